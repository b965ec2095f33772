"""Soil corrosion as a random field, after Sahraoui, Chateauneuf and Khelif (2014)."""
