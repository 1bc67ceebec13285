"""Files: networks as people save them, results that keep, and tables for spreadsheets."""

from ._read import read_network
from ._store import load, load_metadata, save

__all__ = ["load", "load_metadata", "read_network", "save"]
