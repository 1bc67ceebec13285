"""The book's pages link up, and their mathematics renders with no connection."""

import re
import subprocess
import sys
from urllib.parse import unquote, urlsplit

import pytest
from bs4 import BeautifulSoup
from product import CHAPTERS, NOTEBOOKS, browser_page, code_cells, committed, each_chapter

PAGES = ["index", *CHAPTERS, "reference", "data"]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    subprocess.run([sys.executable, NOTEBOOKS / "_book.py", folder], check=True)
    return {
        path: BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
        for path in (folder / f"{name}.html" for name in PAGES)
    }


def page_of(book, name):
    return next(page for path, page in book.items() if path.stem == name)


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(book, name):
    here = next(path for path in book if path.stem == name)
    contents = [link["href"] for link in book[here].select("nav > ul > li > a")]
    assert contents == [path.name for path in book]
    for link in book[here].select("a[href]"):
        parts = urlsplit(link["href"])
        if not parts.scheme:
            target = (here.parent / unquote(parts.path)).resolve() if parts.path else here
            assert target.exists(), link
            assert not parts.fragment or book[target].find(id=unquote(parts.fragment)), link


@pytest.mark.parametrize("name", PAGES)
def test_all_mathematics_is_converted(book, name):
    page = page_of(book, name)
    assert page.select(".bad-math") == []
    assert [math.text for math in page.select("math") if re.search(r"\\\w|&", math.text)] == []
    prose = page.main.find_all(string=re.compile(r"\$"))
    assert [text for text in prose if not text.find_parent(["pre", "code"])] == []


@each_chapter
def test_no_formula_runs_across_the_lines_of_a_quotation(chapter):
    """JupyterLab and the book would both show the next line's > as part of the formula."""
    prose = "\n".join(c.source for c in committed(chapter).cells if c.cell_type == "markdown")
    formulas = re.findall(r"(?s)\$\$.+?\$\$|\$.+?\$", re.sub(r"`.*?`|\\\$", "", prose))
    assert [formula for formula in formulas if "\n>" in formula] == []


@each_chapter
def test_pictures_show_and_solutions_are_folded(book, chapter):
    page, notebook = page_of(book, chapter), committed(chapter)
    outputs = [output for cell in code_cells(notebook) for output in cell.outputs]
    assert len(page.select("figure img")) == sum("image/png" in o.get("data", {}) for o in outputs)
    assert len(page.select("details.solution:not([open])")) == len(code_cells(notebook, "solution"))


def test_pages_display_offline(book):
    with browser_page() as page:
        for path in book:
            page.goto(path.as_uri())
            assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
            assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), path.name
        assert page.blocked == []
