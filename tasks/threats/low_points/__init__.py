"""Corrosion at the low points of a gas line."""
