"""The soil stages: the corrosion model by zone, and its correlation as an inspected line shows it."""
