"""Metal loss beyond the single burst formula: interaction, effective area, DNV Part A and POF classes."""
