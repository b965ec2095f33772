"""What every stage stands on: the stage object, messages, run folders, Parquet and loading."""
