"""The command line."""

from interlingua.cli.main import main

__all__ = ["main"]
