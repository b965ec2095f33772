"""From vendors' files to what is known of the pipe: its anomalies, their growth, and the repairs made."""
