"""The assess stage: burst pressure and ERF of the last run's anomalies, alone and in groups."""
