"""The plan stage: rules, thresholds, repairs and digs; and what follows from them."""
