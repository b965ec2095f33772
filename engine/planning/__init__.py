"""Choosing repairs and digs."""
