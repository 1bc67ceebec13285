"""Files: networks as people save them, results that keep, and tables for spreadsheets."""

from ._export import to_labels, to_table, write_table
from ._read import read_network
from ._store import load, load_metadata, save
from ._sweep import sweep

__all__ = [
    "load",
    "load_metadata",
    "read_network",
    "save",
    "sweep",
    "to_labels",
    "to_table",
    "write_table",
]
