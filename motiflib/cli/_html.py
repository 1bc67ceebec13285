"""An executed notebook as one self-contained page."""

import re
from collections.abc import Iterator, Mapping
from html import escape, unescape
from itertools import groupby
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader
from pygments.formatters import HtmlFormatter

from .._lib._version import __version__
from . import _markdown

_TEMPLATES = Environment(loader=FileSystemLoader(Path(__file__).parent), autoescape=True)
_WARNING = re.compile(r"^\S+:\d+: \w*Warning: (.*)\n(?:  .*\n)?", re.MULTILINE)
SOLUTION_LABELS = re.compile(
    r"\A(# Solution\n+|<details><summary>Solution</summary>\s*)?(\*\*Solution\.\*\*\s*)?"
    r"|\s*</details>\Z"
)
_COLOUR = re.compile(r"\x1b\[[\d;]*m")


def page(notebook: Any) -> str:
    """Render a notebook, with its code folded away and without its links to other files.

    A notebook with a cell tagged "report" shows its outputs alone.
    """
    if is_report(notebook):
        outputs = (output for cell in notebook.cells for output in cell.get("outputs", []))
        body = "\n".join(_output(output) for output in outputs)
    else:
        body = "\n".join(_cells(notebook.cells))
    title = re.search(r"<h1[^>]*>(.*?)</h1>", body, re.DOTALL)
    sections = re.findall(r'<h2 id="([^"]*)">(.*?)</h2>', body, re.DOTALL)
    return _TEMPLATES.get_template("page.html.j2").render(
        title=_markdown.text_of(title[1]) if title else "motiflib",
        body=body,
        sections=[(unescape(name), heading) for name, heading in sections],
        colours=HtmlFormatter(style="default").get_token_style_defs("pre"),
        version=__version__,
    )


def is_report(notebook: Any) -> bool:
    """Say whether some cell is tagged "report"."""
    return any("report" in _tags(cell) for cell in notebook.cells)


def _tags(cell: Any) -> list[str]:
    return list(cell.metadata.get("tags", []))


def _cells(cells: list[Any]) -> Iterator[str]:
    """Render each cell, with the prose and the code of a solution in one fold."""
    for is_solution, run in groupby(cells, lambda cell: "solution" in _tags(cell)):
        html = "\n".join(map(_cell, run))
        fold = f'<details class="solution"><summary>Solution</summary>{html}</details>'
        yield fold if is_solution else html


def _cell(cell: Any) -> str:
    tags = _tags(cell)
    source = SOLUTION_LABELS.sub("", cell.source) if "solution" in tags else cell.source
    if cell.cell_type == "markdown":
        return _markdown.render(source)
    if cell.cell_type != "code" or not source.strip():
        return ""
    code = f'<pre class="code">{_markdown.python(source)}</pre>'
    if "solution" not in tags and "injected-parameters" not in tags:
        label = "default parameters" if "parameters" in tags else "code"
        code = f'<details class="source"><summary>{label}</summary>{code}</details>'
    return code + "".join(map(_output, cell.outputs))


def _output(output: Any) -> str:
    if output.get("name") == "stderr":
        return _text(_WARNING.sub(r"Warning: \1\n", output.text), "warning")
    if output.output_type == "stream":
        return _text(output.text)
    if output.output_type == "error":
        return _text(f"{output.ename}: {output.evalue}", "warning")
    data = output.data
    for kind in ("text/html", "image/svg+xml"):
        if kind in data:
            return f'<div class="output">{data[kind]}</div>'
    for kind in ("text/markdown", "text/latex"):
        if kind in data:
            return _markdown.render(data[kind])
    for kind in ("image/png", "image/jpeg"):
        if kind in data:
            source = f"data:{kind};base64,{data[kind].strip()}"
            return _figure(source, data.get("text/plain", ""), output.metadata.get(kind, {}))
    return _text(data.get("text/plain", ""))


def _figure(source: str, text: str, metadata: Mapping[str, Any]) -> str:
    caption = ""
    if explorer := re.fullmatch(r"<Explorer: (.*)>", text, re.DOTALL):
        caption = (
            f"<figcaption>The explorer at <code>{escape(explorer[1])}</code>. "
            "Run the notebook in JupyterLab to move its controls.</figcaption>"
        )
    alt = escape(str(metadata.get("alt", "Figure, described in the text")))
    width = f' width="{escape(str(metadata["width"]))}"' if "width" in metadata else ""
    image = f'<img alt="{alt}"{width} src="{escape(source)}">'
    return f"<figure>{image}{caption}</figure>"


def _text(text: str, kind: str = "output") -> str:
    lines = (line.rstrip("\r").rpartition("\r")[2] for line in _COLOUR.sub("", text).split("\n"))
    shown = "\n".join(lines).rstrip()  # a progress bar keeps its last state only
    return f'<pre class="{kind}">{escape(shown)}</pre>' if shown else ""
