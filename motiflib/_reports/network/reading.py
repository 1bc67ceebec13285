"""Reading the file, and saying how it was understood."""

from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

from ..._lib._flags import hint
from ..._lib._wording import counted, listed, number
from ...io._build import NO_DIRECTIONS
from ...io._read import Reading, read
from ...io._request import Request
from ...network import Network, _sides
from ..section import Section
from . import figures
from .nodes import degrees, node_name
from .view import View

EXAMPLE = "Les Misérables"
_CREDIT = (
    "No file was given, so this is an example: the characters of the novel, joined by the number "
    "of chapters that they share (Knuth's count, as networkx ships it)."
)
_COUNTED = (
    "The rows repeat the same pairs many times, so each edge weighs its number of rows. "
    "repeats='first' would count it once."
)


def read_input(path: Path | None, options: dict[str, Any]) -> Reading:
    """Read a file, with the sides of a two-mode network in its labels, or else the example."""
    if path is None:
        reading = read(nx.to_pandas_edgelist(nx.les_miserables_graph()), **options)
        reading.account.notes.insert(0, _CREDIT)
        return reading
    reading = read(path, **options)
    if reading.account.two_mode and _sides(reading.network) is None and "two_mode" not in options:
        options = options | {"two_mode": True}
        reading = read(path, **options)
    return _with_repeats_counted(path, options, reading) or reading


def _with_repeats_counted(path: Path, options: dict[str, Any], plain: Reading) -> Reading | None:
    """Read a log of events, such as contacts or messages, with their numbers as the weights."""
    doubts = len(plain.account.doubts)
    if not doubts or plain.network.weighted or {"repeats", "weighted"} & set(options):
        return None
    summed = read(path, **options, repeats="sum")
    many = summed.network.weighted and summed.network.adjacency.data.mean() >= 2
    if not many or len(summed.account.doubts) >= doubts:
        return None
    summed.account.notes.append(_COUNTED)
    return summed


def summary(reading: Reading, view: View) -> str:
    """Say in a line what was read, and what is analysed."""
    said, notes = f"{describe(reading.network)}.", reading.account.notes
    if _COUNTED in notes:
        said += " Each edge weighs its number of rows in the file."
    if NO_DIRECTIONS in notes and not (_CREDIT in notes or view.two_mode):
        said += " The file does not say whether edges have a direction."
    if view.changes:
        said += f" It is analysed {listed(view.changes)}."
    if view.traits:
        said += f" It has {listed(view.traits)}."
    if doubts := [doubt.split(". ")[0].rstrip(".") + "." for doubt in reading.account.doubts]:
        said += f" Check “What was read”: {' '.join(doubts)}"
    return said


def describe(G: Network) -> str:
    """Give the kind and the size of a network."""
    weights = G.adjacency.data
    kind = "A directed" if G.directed else "An undirected"
    said = f"{kind} network of {counted(G.n_nodes, 'node')} and {counted(G.n_edges, 'edge')}"
    if G.n_loops:
        said += " (loops included)"
    if weights.min() < weights.max():
        said += f", with weights from {number(weights.min())} to {number(weights.max())}"
    return said


def section(reading: Reading, view: View) -> Section:
    """Give the reader's account and doubts, what would distort the rest, and a picture."""
    page, account, G = Section("What was read"), reading.account, view.original
    page.text(*(note for note in account.notes if note not in account.doubts))
    if G.directed:
        page.text(_an_arrow(G))
    for doubt in account.doubts:
        page.note(doubt)
    if flags := hint(" ".join(account.notes), dict.fromkeys(vars(Request()))):
        page.caption(flags)
    return page.items(view.remarks).figure(
        *figures.overview(G),
        "A picture of the network, beside curves of how its edges are spread",
    )


def _an_arrow(G: Network) -> str:
    """Show which way the edges were read, by one at the node that has most."""
    hub, (tails, heads) = np.argmax(degrees(G)), G.adjacency.tocoo().coords
    at = np.argmax((tails == hub) | (heads == hub))
    arrow = " → ".join(node_name(G, ends[at]) for ends in (tails, heads))
    return f"Edges point as they do in the file, for example {arrow}."
