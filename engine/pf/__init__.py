"""Probability of failure of single anomalies, year by year."""
