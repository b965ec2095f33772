"""The one reader for every table that users bring: file, then grid, then header, then values."""
