"""The figures of the network report."""

import textwrap
from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.offsetbox import AnnotationBbox
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import MaxNLocator
from scipy.cluster.hierarchy import leaves_list, linkage

from ... import plots
from ..._lib._wording import label, listed
from ...network import Network, _sides
from ...nulls import Significance
from ...plots import COLORS, censuses
from ...plots._networks import _MAX_ARROWS, layout
from ...plots._parts import spaced_nodes, tails, without_chain
from ...plots._style import plain
from .nodes import by_strength, degrees
from .view import is_dense

_NULL, _MORE, _FEWER = "#B4BAC0", COLORS[3], COLORS[0]
_GROUP_COLORS = [*(COLORS[i] for i in (5, 1, 2, 4, 7, 3, 0)), "#888888"]  # pale first, for labels
_SIDE_COLORS = COLORS[5], COLORS[1]
_MOST_PICTURED, _MOST_NAMED = 500, 40  # nodes, in a network that is shown whole
_MOST_DRAWN, _MOST_IN_A_MATRIX = 90, 200  # nodes, in the part that is shown of a larger one
_CROWDED = 4  # edges for each node, beyond which a drawing is a hairball
_UNITS = (1e12, "trillions of "), (1e9, "billions of "), (1e6, "millions of "), (1, "")
_CURVES = {
    "degree": "the share of the nodes that have at least a given degree (number of edges)",
    "weight": "the share of the edges that have at least a given weight",
}


def overview(G: Network) -> tuple[Figure, str]:
    """Picture a network or its best-connected part, beside its degrees and weights. Caption it."""
    A = G.adjacency
    panels = ["degree", "weight"] if G.weighted else ["degree"]
    panels = panels[-1:] if A.nnz == G.n_nodes * (G.n_nodes - 1) else panels  # degrees say nothing
    rows: Any = [["network", panel] for panel in panels]
    figure, ax = plt.subplot_mosaic(rows, figsize=(10, 4.8), width_ratios=[2, 1])
    picture = _picture(G, ax["network"])
    if "degree" in panels:
        out = np.diff(A.indptr)
        counts = {"out": out, "in": degrees(G) - out} if G.directed else {"out": out}
        tails(ax["degree"], counts, "degree", "nodes")
    if "weight" in panels:
        tails(ax["weight"], {"weight": A.data}, "weight", "edges")
    if len(panels) == 1:
        ax[panels[0]].set_box_aspect(1)
    return figure, f"{picture} Beside it, {listed(_CURVES[name] for name in panels)}."


def _picture(G: Network, ax: Axes) -> str:
    """Draw as much of a network as is legible, or its matrix if it is crowded. Say which."""
    order, degree = by_strength(G), degrees(G)
    whole = np.count_nonzero(degree) <= _MOST_PICTURED
    shown = _joined(G.subnetwork(order[:_MOST_PICTURED]))
    n, pairs = shown.n_nodes, (shown.adjacency + shown.adjacency.T).nnz / 2
    as_matrix = (n > _MOST_NAMED and pairs > _CROWDED * n) or (n > 10 and is_dense(shown))
    if whole:
        said = "The network" + ", without its isolated nodes," * (n < G.n_nodes)
    else:
        keep = order[: _MOST_IN_A_MATRIX if as_matrix else _MOST_DRAWN]
        part = G.subnetwork(keep)
        shown = _joined(Network(part.adjacency, degree[keep], part.labels))
        most = "the largest total weight" if G.weighted else "most edges"
        said = f"The edges among the {len(keep)} of the {G.n_nodes:,} nodes that have {most},"
    if as_matrix:
        _matrix(shown, ax)
        return f"{said} as {'its' if whole else 'a'} matrix, with similar nodes side by side."
    _drawing(shown, ax)
    said += " as a drawing" + " with no arrows" * (shown.directed and shown.n_edges > _MAX_ARROWS)
    return f"{said}." + " A larger node has more edges in the whole network." * (not whole)


def _joined(G: Network) -> Network:
    """Keep the nodes that have an edge, if any do."""
    joined = np.flatnonzero(degrees(G))
    return G.subnetwork(joined) if joined.size else G


def _drawing(G: Network, ax: Axes) -> None:
    """Name the first nodes, as far as there is room, and colour the sides of two modes."""
    xy, sides, n = layout(G), _sides(G), G.n_nodes
    named = range(n) if n <= _MOST_NAMED else spaced_nodes(xy, -np.arange(n))
    names = G.labels if sides is None else [name for _, name in G.labels]
    names = [label(name) if i in named else "" for i, name in enumerate(names)]
    colors = None if sides is None else [_SIDE_COLORS[int(side)] for side in sides]
    plots.network(G, ax, positions=xy, labels=names, colors=colors)
    if sides is not None:
        key = [Line2D([], [], ls="", marker="o", color=color) for color in _SIDE_COLORS]
        kinds = plain(label(G.labels[i][0]) for i in (0, np.argmax(sides)))
        ax.legend(key, kinds, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2)


def _matrix(G: Network, ax: Axes) -> None:
    A = G.adjacency.toarray()
    rows = (A + A.T) / A.max()
    np.fill_diagonal(rows, rows.max(axis=1))  # a node is like those that it is most tied to
    order = leaves_list(linkage(np.sqrt(rows).round(9), "ward", metric="euclidean"))
    names = [label(G.labels[i], 20) for i in order] if G.n_nodes <= _MOST_NAMED else None
    ends = ("to", "from") if G.directed else ("node", "node")
    _shade(A[np.ix_(order, order)], ax, "weight", labels=names, xlabel=ends[0], ylabel=ends[1])
    if names is None:
        ax.set(xticks=[], yticks=[])


def _shade(A: np.ndarray, ax: Axes, quantity: str, **how: Any) -> None:
    """Show a matrix in grey or, if its weights differ, in colours with a bar."""
    least = A[A > 0].min(initial=np.inf)
    if least >= A.max():
        plots.heatmap(A > 0, ax, cmap="Greys", vmin=0, vmax=1.4, colorbar=False, **how)
    else:
        scale = "log" if A.max() > 30 * least else "linear"
        plots.heatmap(np.where(A, A, np.nan), ax, scale=scale, colorbar=quantity, **how)


def motif_cards(classes: Sequence[Any]) -> Figure:
    """Draw each class above the histogram of its null counts, with a line at its own count."""
    columns = len(classes) if len(classes) <= 4 else -(-len(classes) // 2)
    rows = -(-len(classes) // columns)
    size = (2.5 * columns, 2.2 * rows + 0.3)
    figure, axs = plt.subplots(2 * rows, columns, figsize=size, squeeze=False)
    figure.set_layout_engine("constrained", wspace=0.1, h_pad=0.06)
    for ax in axs.flat:
        ax.set_axis_off()
    colors = ["black" if not c.stands_out else _MORE if c.excess > 0 else _FEWER for c in classes]
    for at, c in enumerate(classes):
        top, ax = axs[2 * (at // columns) :, at % columns][:2]
        picture = censuses._picture(c.motif.matrix, c.directed, 50)
        top.add_artist(AnnotationBbox(picture, (0.5, 0.5), frameon=False))
        top.set_title(textwrap.fill(c.name, 24), size=10, y=1, pad=11)
        _histogram(ax, c.result, colors[at])
    words = {
        _MORE: "more in this network",
        _FEWER: "fewer in this network",
        "black": "not established",
    }
    key = [Line2D([], [], color=x, lw=2.5, label=words[x]) for x in words if x in colors]
    handles = [*key, Patch(color=_NULL, label="rewired networks")]
    figure.legend(handles=handles, loc="outside lower center", ncols=4 if columns > 2 else 2)
    return figure


def _histogram(ax: Axes, result: Significance, color: str) -> None:
    low, top = (
        min(result.null_values.min(), result.observed),
        max(result.null_values.max(), result.observed, 4),
    )
    low = 0 if low < 0.7 * top else np.floor(low - 0.2 * (top - low) - 1)  # zoom in on a slight gap
    width = np.ceil((top - low) / 40)
    bins = np.arange(low - 0.5, top + width, width)
    ax.stairs(*np.histogram(result.null_values, bins), fill=True, color=_NULL)
    ax.axvline(result.observed, color=color, lw=2.5)
    ax.set_axis_on()
    ax.spines["left"].set_visible(False)
    unit, words = next(each for each in _UNITS if top >= each[0])
    margin = 0.5 + 0.04 * (top - low)
    ax.set(yticks=[], xlim=(low - margin, top + margin), xlabel=f"{words}copies")
    ax.xaxis.set_major_locator(MaxNLocator(3, integer=True))
    ax.xaxis.set_major_formatter(lambda x, _: f"{x / unit:,.7g}" * bool(x >= 0))


def macc_grid(results: Mapping[str, Significance], nulls: str, directed: bool) -> Figure:
    """Give each MACC a row: the network, the nulls' mean and, if any stands out, the gaps."""
    columns = 2 + any(result.stands_out.any() for result in results.values())
    size = (3.3 * columns, 2.8 * len(results))
    figure, axs = plt.subplots(len(results), columns, figsize=size, squeeze=False)
    for row, (name, result) in zip(axs, results.items(), strict=True):
        own, usual = (without_chain(x, directed) for x in (result.observed, result.mean))
        np.fill_diagonal(own, np.nan)
        np.fill_diagonal(usual, np.nan)
        scale: dict[str, Any] = {"vmin": 0, "vmax": np.nanmax([own, usual]) or 1}
        plots.heatmap(own, row[0], colorbar=False, **scale)
        plots.heatmap(usual, row[1], **scale)
        titles = [f"{name}: this network", f"{name}: {nulls}"]
        if result.stands_out.any():
            titles.append("difference")
            gap = (own - usual) * result.stands_out
            plots.heatmap(gap, row[2], scale="signed")
        elif columns == 3:
            row[2].text(0.5, 0.5, "no entry stands out", ha="center", color="#555555")
            row[2].set_axis_off()
        for ax, title in zip(row, titles, strict=False):
            ax.set_title(title, y=1)  # or each pass of the layout measures all ticks to place it
    return figure


def first_row(walks: Significance, true_shares: np.ndarray) -> Axes:
    """Split MACC(0, j) into true cycles and the rest."""
    j, ax = np.arange(2, len(true_shares)), plt.subplots(figsize=(7, 2.8))[1]
    whole = walks.observed[0, j]
    true = whole * np.nan_to_num(true_shares[j])
    ax.use_sticky_edges = False  # or the foot of an upper bar can become the top of the axes
    if true.any():
        ax.bar(j, true, 0.6, color=COLORS[0], label="no node is repeated")
    ax.bar(j, whole - true, 0.6, bottom=true, color=COLORS[1], label="a node is repeated")
    ax.errorbar(j, walks.mean[0, j], 2 * walks.std[0, j], fmt="kD", lw=1, label="rewirings")
    ax.set(xlabel="$j$", ylabel="MACC$(0, j)$", ylim=(0, None))
    ax.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def profile(result: Significance, weights: np.ndarray) -> Axes:
    """Draw a profile at some levels, over the band of the nulls."""
    ax, out = plt.subplots(figsize=(7, 3))[1], result.stands_out
    low, high = np.maximum(result.mean - 2 * result.std, 0), result.mean + 2 * result.std
    ax.fill_between(weights, low, high, step="pre", color=_NULL, lw=0, label="shuffled weights")
    ax.step(weights, result.mean, color="#666666", lw=1)
    ax.step(weights, result.observed, color=COLORS[0], label="this network")
    ax.plot(weights[out], result.observed[out], "o", color=_MORE)
    ax.set(xlabel="weight, as it was read", ylabel="chance of a closing edge", ylim=(0, None))
    ax.set_xscale("log" if weights[-1] > 30 * weights[0] else "linear")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def groups(G: Network, members: Sequence[np.ndarray]) -> tuple[Figure, str]:
    """Draw the first members of some groups, as a network and as a matrix. Caption them."""
    count, in_all = len(members), sum(map(len, members))
    if in_all > _MOST_DRAWN:
        members = [nodes[: _MOST_DRAWN // count] for nodes in members]
    shown, starts = G.subnetwork(np.concatenate(members)), np.cumsum([0, *map(len, members)])
    figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4.4), width_ratios=[5, 4])
    n, A = shown.n_nodes, shown.adjacency.toarray()
    names = [label(x) for x in shown.labels]
    if sum(map(len, names)) > 2 * _MOST_NAMED or n > _MOST_NAMED:
        names = [name * (i in starts) for i, name in enumerate(names)]
    colors = [color for color, nodes in zip(cycle(_GROUP_COLORS), members) for _ in nodes]
    least = np.sort(A)[:, -3]  # each node's three heaviest edges, or the faint ones pile up
    heavy = A * (np.minimum.outer(least, least) <= A)
    plots.network(Network(heavy), left, positions=_by_group(A, starts), labels=names, colors=colors)
    _shade(A, right, "relative weight", xlabel="group", ylabel="group")
    for start, nodes in zip(starts, members, strict=False):
        corner, size = (start - 0.5,) * 2, len(nodes)
        right.add_patch(Rectangle(corner, size, size, fill=False, ec=colors[start], lw=2))
    middles, numbers = (starts[:-1] + starts[1:] - 1) / 2, list(map(str, range(1, count + 1)))
    right.set_xticks(middles, numbers, size=8)
    right.set_yticks(middles, numbers, size=8)
    return figure, (
        f"{f'Up to {_MOST_DRAWN // count}' if n < in_all else 'The'} members of each group listed "
        "below, and the edges among them: as a drawing"
        f"{' of the heavier ones' * bool((heavy != A).any())}, and as a matrix in which each group "
        "is a block on the diagonal."
    )


def _by_group(A: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Lay out each group on its own, and set the groups around an ellipse."""
    count, places = len(starts) - 1, []
    for g, (start, end) in enumerate(zip(starts[:-1], starts[1:], strict=True)):
        group, angle = Network(A[start:end, start:end]), 2 * np.pi * g / count
        ring = 2 * np.pi * np.arange(end - start) / (end - start)  # springs make a clique a blot
        xy = np.c_[np.sin(ring), np.cos(ring)] if is_dense(group) else layout(group)
        radius = min(0.8, 2.2 / count) * np.sqrt((end - start) / np.diff(starts).max())
        places.append(xy * radius / np.abs(xy).max() + [-1.4 * np.cos(angle), np.sin(angle)])
    return np.concatenate(places)
