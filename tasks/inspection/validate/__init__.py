"""The validate stage: the gate between what was read and what is assessed."""
