"""Fatigue of welds and their inspection, after Abdelbaki, Bouali, Bouzid and Gaceb (2007)."""
