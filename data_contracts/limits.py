"""Sizes beyond which input is refused at once. All lie well above real use."""

FILE_BYTES = 2 * 1024**3
UNPACKED_BYTES = 4 * 1024**3
PACKING_RATIO = 200  # unpacked over packed size, for a part of over 50 MiB
ARCHIVE_FILES = 1_000
ARCHIVE_DEPTH = 2
ROWS = 20_000_000
COLUMNS = 1_000
CELLS = 300_000_000
SHEET_CELLS = 100_000_000  # a worksheet is held in memory as a full rectangle
LINE_LENGTH_KM = 20_000
WELDS = 20_000_000
JOBS_A_YEAR = 1_000_000_000  # digs, or welds to inspect

YAML_BYTES = 5 * 1024**2
YAML_DEPTH = 20
YAML_NODES = 500_000  # once aliases are expanded
