"""What all reports are made of."""

import warnings
from io import BytesIO

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import motiflib as ml
from motiflib._lib._wording import label
from motiflib._reports.report import Report
from motiflib._reports.section import Finding, Section, _png
from motiflib.cli import _html

MARKUP = "<b>$a$</b> & *c*"


@pytest.fixture(autouse=True)
def _own_style():
    with plt.rc_context():
        yield


def page(*sections):
    blocks = [block for section in sections for block in section._outputs()]
    outputs = [new_output("display_data", data, metadata=more) for data, more in blocks]
    guide = new_markdown_cell("# How to run this", metadata={"tags": ["report"]})
    notebook = new_notebook(cells=[guide, new_code_cell("plumbing()", outputs=outputs)])
    return BeautifulSoup(_html.page(notebook), "html.parser")


def test_a_page_holds_only_the_sections_that_have_something_to_say():
    opening = Report({}).opening("edges.csv", "Four nodes.", [Finding("A claim.", "Why.")])
    shown = page(opening, Section("Empty").text("").items([]).table([]), Section("Full").text("x"))
    assert shown.title.text == "edges.csv" and [a.text for a in shown.select("nav a")] == ["Full"]
    assert not any(word in shown.body.text for word in ("Empty", "plumbing", "How to run"))


def test_every_string_stays_text():
    section = Section(MARKUP).text(MARKUP).note(MARKUP).items([MARKUP, Finding(MARKUP, MARKUP)])
    section.table([{MARKUP: MARKUP}]).figure(plt.subplots()[1], MARKUP)
    shown = page(Report({}).opening(MARKUP, "words", []), section)
    assert shown.title.text == shown.img["alt"] == MARKUP
    assert shown.main.text.count(MARKUP) == 10 and not shown.select("b, em, math")
    assert label("a\n\u202eb\0" + "c" * 99, 8) == "a \ufffdb\ufffdcc…"


def test_the_closing_gives_cautions_settings_and_what_was_saved(tmp_path):
    report = Report({"network": tmp_path / "edges.csv", "seed": 7, "part": None}, tmp_path / "out")
    with report.step("Working"):
        for _ in range(2):
            warnings.warn("Mind this.", ml.MotiflibWarning, stacklevel=1)
    report.save("sizes", table={"name": ["a"], "size": [2]}, result={"a": 2})
    said = str(report.closing("We counted."))
    assert said.count("Mind this.") == 1 and "network = edges.csv; seed = 7\n" in said
    assert (
        ml.__version__ in said and "sizes.csv and sizes.npz" in said and str(tmp_path) not in said
    )
    assert ml.load(tmp_path / "out/sizes.npz") == {"a": 2}
    assert ml.io.load_metadata(tmp_path / "out/sizes.npz")["seed"] == 7
    assert pd.read_csv(tmp_path / "out/sizes.csv").to_dict("list") == {"name": ["a"], "size": [2]}


def test_a_folder_that_cannot_be_written_is_refused_before_the_work(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(ml.MotiflibError, match="save_to"):
        Report({}, tmp_path / "file" / "out")


@pytest.mark.parametrize("layout", ["constrained", None])
def test_a_figure_is_cropped_as_matplotlib_would_crop_it(layout):
    def draw():
        figure, (left, right) = plt.subplots(1, 2, figsize=(5, 2), layout=layout)
        ml.plots.heatmap(np.eye(3), left, title="A title")
        right.plot([0, 1], label="a line")
        right.legend(loc="upper left", bbox_to_anchor=(1, 1))
        figure.text(0.5, -0.2, "below the edge")
        plt.close(figure)
        return figure

    draw().savefig(expected := BytesIO(), dpi=130, bbox_inches="tight")
    expected.seek(0)
    assert np.allclose(plt.imread(BytesIO(_png(draw()))), plt.imread(expected), atol=0.1)
