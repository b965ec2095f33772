"""Stages about what flows: the hydraulic profile, and liquid accumulation."""
