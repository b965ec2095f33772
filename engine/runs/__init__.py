"""Comparing two pig runs: alignment, then matching."""
