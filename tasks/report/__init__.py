"""What people read: the page, the workbook and the map. All are made from a run's tables and manifest alone."""
