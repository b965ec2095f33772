"""What goes in and what comes out: the line file, table schemas, suites and vocabularies."""
