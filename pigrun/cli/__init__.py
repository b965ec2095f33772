"""The command line."""

from pigrun.cli.commands import main

__all__ = ["main"]
