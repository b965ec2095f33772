"""One model of a line's pits, their growth and the tools that read them. Depths are in % of the wall, rates in % a year."""
