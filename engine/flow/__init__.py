"""What flows in the line: its properties, its pressure and temperature, and the liquid that it leaves behind."""
