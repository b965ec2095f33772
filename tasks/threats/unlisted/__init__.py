"""Corrosion that the last run did not list: missed, under its threshold, or not yet born."""
