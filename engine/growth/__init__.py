"""Corrosion rates: laws fitted to samples or through sizing noise, and the rate of each anomaly."""
