"""The line file: its model, its quantities and its loader."""
