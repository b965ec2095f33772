"""Probability of failure of each anomaly, and what drives it."""
