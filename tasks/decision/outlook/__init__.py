"""What to do short of digging: at what pressure to run, and when to inspect again."""
