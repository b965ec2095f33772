"""Many lines together, and what Prefect is told of them."""
