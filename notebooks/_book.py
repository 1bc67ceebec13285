"""Render the chapters, with their committed outputs, and the manuals as linked pages.

python notebooks/_book.py FOLDER
"""

import os
import re
import sys
from functools import partial
from pathlib import Path

import nbformat

from motiflib.cli import _chapters, _html

FOLDER = Path(__file__).resolve().parent
PAGES = {
    FOLDER / "README.md": "index.html",
    **{path: f"{name}.html" for name, path in _chapters.chapters().items()},
    FOLDER.parent / "motiflib" / "README.md": "reference.html",
    FOLDER.parent / "data" / "README.md": "data.html",
}


def read(path):
    """Read a notebook, or a manual as a notebook of one cell."""
    if path.suffix == ".ipynb":
        return nbformat.read(path, 4)
    cell = nbformat.v4.new_markdown_cell(path.read_text(encoding="utf-8"))
    return nbformat.v4.new_notebook(cells=[cell])


def title(notebook):
    """Give the first heading as plain text."""
    return re.sub(r"[`$]", "", re.match(r"# (.+)", notebook.cells[0].source)[1])


def relink(source, target, link):
    """Point a link at the book's page for that file, or else at the file in the clone."""
    path = (source.parent / link).resolve()
    return PAGES.get(path) or Path(os.path.relpath(path, target)).as_posix()


def build(target):
    """Write every page into the folder `target`."""
    target.mkdir(parents=True, exist_ok=True)
    notebooks = {path: read(path) for path in PAGES}
    book = {PAGES[path]: title(notebook) for path, notebook in notebooks.items()}
    for path, notebook in notebooks.items():
        page = _html.page(notebook, book, PAGES[path], partial(relink, path, target))
        (target / PAGES[path]).write_text(page, encoding="utf-8")


if __name__ == "__main__":
    build(Path(sys.argv[1]).resolve())
    print(f"Wrote {Path(sys.argv[1], 'index.html')}")
