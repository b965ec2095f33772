"""The Prefect server that a run talks to, and `pigrun serve`."""
