"""The welds stage: fatigue, detection and the inspection schedule."""
