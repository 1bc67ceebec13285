"""A part of a report, built from plain text, tables and figures. Nothing given to it is markup."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape
from io import BytesIO
from typing import Any, NamedTuple, Self

import matplotlib.pyplot as plt
import pandas as pd
from IPython.display import display
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox

_DPI = 130  # a figure 10 inches wide is sharp at the width of the page
_MARGIN = 0.1  # inches


class Finding(NamedTuple):
    """A short claim, and the sentences that give its number, its error and its comparison."""

    claim: str
    evidence: str = ""

    def __str__(self) -> str:
        return f"{self.claim} {self.evidence}".strip()


class Section:
    """Blocks under a heading. As a cell's value it shows them, and an empty one shows nothing.

    Each method adds a block and returns the section. ``str`` gives all its words.
    """

    def __init__(self, heading: str = "", level: int = 2) -> None:
        self.heading, self._level = heading, level
        self._blocks: list[tuple[dict[str, str], dict[str, Any]]] = []

    def text(self, *sentences: str) -> Self:
        """Add a paragraph of the sentences that are not empty."""
        return self._paragraph("<p>{}</p>", sentences)

    def note(self, *sentences: str) -> Self:
        """Add a paragraph that is set off as a caution."""
        return self._paragraph('<p class="note alert alert-warning">{}</p>', sentences)

    def caption(self, *sentences: str) -> Self:
        """Add a paragraph in small print."""
        return self._paragraph('<p class="caption"><small>{}</small></p>', sentences)

    def subheading(self, words: str) -> Self:
        """Add a heading within the section."""
        return self._paragraph("<h3>{}</h3>", [words])

    def items(self, items: Iterable[str | Finding], kind: str = "items") -> Self:
        """Add a list, in which the claim of a finding is bold."""
        items = list(items)
        rows = (
            f"<strong>{escape(item.claim)}</strong> {escape(item.evidence)}"
            if isinstance(item, Finding)
            else escape(item)
            for item in items
        )
        html = "".join(f"<li>{row}</li>" for row in rows)
        return self._html(f'<ul class="{kind}">{html}</ul>', "\n".join(map(str, items)))

    def table(self, table: Any, caption: str = "") -> Self:
        """Add a DataFrame, or rows as dicts, with no index. Format its numbers beforehand."""
        frame = pd.DataFrame(table)
        if frame.empty:
            return self
        rows = [list(map(str, row)) for row in (frame.columns, *frame.itertuples(index=False))]
        head, *body = (
            "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"
            for tag, row in zip(["th"] + ["td"] * len(frame), rows, strict=True)
        )
        html = f"<table><thead>{head}</thead><tbody>{''.join(body)}</tbody></table>"
        return self._html(html, "\n".join(map(" | ".join, rows))).caption(caption)

    def figure(self, drawn: Any, caption: str, alt: str = "") -> Self:
        """Add a figure, or the figure of some axes, and close it. `alt` says what it pictures."""
        png = _png(drawn.figure)
        plt.close(drawn.figure)
        width = round(int.from_bytes(png[16:20]) * 92 / _DPI)
        alt = alt or caption.partition(". ")[0]
        data = {"image/png": b64encode(png).decode(), "text/plain": f"Figure: {alt}"}
        self._blocks.append((data, {"image/png": {"width": width, "alt": alt}}))
        return self.caption(caption)

    def __bool__(self) -> bool:
        return bool(self._blocks)

    def __str__(self) -> str:
        return "\n".join(data["text/plain"] for data, _ in self._outputs())

    def _ipython_display_(self) -> None:
        for data, metadata in self._outputs():
            display(data, metadata=metadata, raw=True)

    def _outputs(self) -> list[tuple[dict[str, str], dict[str, Any]]]:
        if not (self.heading and self._blocks):
            return self._blocks
        tag, anchor = f"h{self._level}", escape(self.heading.replace(" ", "-"))
        html = f'<{tag} id="{anchor}">{escape(self.heading)}</{tag}>'
        return Section()._html(html, self.heading)._blocks + self._blocks

    def _paragraph(self, form: str, sentences: Iterable[str]) -> Self:
        words = " ".join(filter(None, sentences))
        return self._html(form.format(escape(words)), words)

    def _html(self, html: str, words: str) -> Self:
        if words:  # the classes keep JupyterLab from reading a $ as mathematics
            html = f'<div class="tex2jax_ignore mathjax_ignore">{html}</div>'
            self._blocks.append(({"text/html": html, "text/plain": words}, {}))
        return self


def _png(figure: Figure) -> bytes:
    """Crop a figure as ``bbox_inches="tight"`` does, but draw it and measure each part once."""
    figure.set_dpi(_DPI)
    if engine := figure.get_layout_engine():
        engine.execute(figure)
    parts = (part for part in figure.get_children() if part is not figure.patch)
    boxes = [box for part in parts if part.get_visible() and (box := part.get_tightbbox())]
    crop = Bbox.union(boxes).transformed(figure.dpi_scale_trans.inverted()).padded(_MARGIN)
    png = BytesIO()
    with plt.rc_context({"figure.constrained_layout.use": False, "figure.autolayout": False}):
        figure.set_layout_engine(None)  # with any engine, even "none", there is a trial drawing
        figure.savefig(png, format="png", dpi=_DPI, bbox_inches=crop)
    return png.getvalue()
