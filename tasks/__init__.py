"""The stages, grouped by job. Each reads tables, calls the engine, and writes tables."""
