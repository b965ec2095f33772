"""What can make the line fail: a package for each threat, behind one interface."""
