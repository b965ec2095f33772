"""The ingest stage: a vendor's tally in pigrun's columns and units. It derives nothing and drops nothing."""
