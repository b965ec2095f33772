"""The growth stage: a rate law, and a rate for each anomaly of the last run."""
