"""Stages about what flows: hydraulics, accumulation, and corrosion at low points."""
