"""The metal loss that the last run lists: its burst pressure, its Pf, and the rules on it."""
