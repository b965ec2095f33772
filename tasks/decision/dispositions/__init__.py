"""Features that pigrun does not assess, and the record that an engineer has."""
