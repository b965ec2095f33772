"""What crews found and did, from filled copies of the dig list. It serves as excavations and as a repair log."""
