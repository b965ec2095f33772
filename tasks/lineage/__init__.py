"""What lets an auditor check a run, and lets the next run reuse it."""
