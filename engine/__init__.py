"""Pure numerics on arrays: no files, no orchestration, no configuration objects."""
