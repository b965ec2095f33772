"""Whether the line may run at its MAOP. Nothing else decides it."""
