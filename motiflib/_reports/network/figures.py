"""The figures of the network report."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.offsetbox import AnnotationBbox
from matplotlib.patches import Patch, Rectangle
from matplotlib.ticker import EngFormatter, MaxNLocator
from scipy.cluster.hierarchy import leaves_list, linkage

from ... import plots
from ..._lib._wording import label
from ...network import Network, _sides
from ...nulls import Significance
from ...plots import COLORS, censuses
from ...plots._networks import layout
from ...plots._parts import spaced_nodes, tails, without_chain
from .nodes import by_strength

_NULL, _MORE, _FEWER = "#B4BAC0", COLORS[3], COLORS[0]
_GROUP_COLORS = [*COLORS[:6], COLORS[7], "#666666"]
_MOST_DRAWN, _MOST_IN_A_MATRIX, _MOST_NAMED = 90, 400, 25  # nodes


def overview_curves(G: Network) -> list[str]:
    """Name the curves beside the picture. Where every pair is joined, degrees say nothing."""
    curves = ["degree", "weight"] if G.weighted else ["degree"]
    return curves[-1:] if G.adjacency.nnz == G.n_nodes * (G.n_nodes - 1) else curves


def overview(G: Network, as_matrix: bool) -> Figure:
    """Picture the best-connected part of a network, beside its degrees and weights."""
    A = G.adjacency
    degrees = {"out": np.diff(A.indptr)}
    degrees |= {"in": np.bincount(A.indices, minlength=G.n_nodes)} if G.directed else {}
    panels = overview_curves(G)
    rows: Any = [["network", panel] for panel in panels]
    figure, ax = plt.subplot_mosaic(rows, figsize=(10, 4.8), width_ratios=[2, 1])
    keep = by_strength(G)[: _MOST_IN_A_MATRIX if as_matrix else _MOST_DRAWN]
    shown = G.subnetwork(keep)
    joined = np.flatnonzero(shown.adjacency.sum(axis=0) + shown.adjacency.sum(axis=1))
    shown = shown.subnetwork(joined) if joined.size else shown
    (_matrix if as_matrix else _drawing)(shown, ax["network"])
    if shown.n_nodes < G.n_nodes:
        ax["network"].set_title(f"{shown.n_nodes} of the best-connected nodes")
    if "degree" in panels:
        tails(ax["degree"], degrees, "degree", "nodes")
    if "weight" in panels:
        tails(ax["weight"], {"weight": A.data}, "weight", "edges")
    if len(panels) == 1:
        ax[panels[0]].set_box_aspect(1)
    return figure


def _drawing(G: Network, ax: Axes) -> None:
    """Name the first nodes, as far as there is room, and colour the sides of two modes."""
    xy, sides, n = layout(G), _sides(G), G.n_nodes
    named = range(n) if n <= _MOST_NAMED else spaced_nodes(xy, -np.arange(n))
    names = G.labels if sides is None else [name for _, name in G.labels]
    names = [label(name) if i in named else "" for i, name in enumerate(names)]
    colors = None if sides is None else [COLORS[int(side)] for side in sides]
    plots.network(G, ax, positions=xy, labels=names, colors=colors)


def _matrix(G: Network, ax: Axes) -> None:
    A = G.adjacency.toarray()
    rows = (A + A.T) / A.max()
    np.fill_diagonal(rows, rows.max(axis=1))  # a node is like those that it is most tied to
    order = leaves_list(linkage(np.sqrt(rows).round(9), "ward", metric="euclidean"))
    names = [label(G.labels[i], 20) for i in order] if G.n_nodes <= _MOST_NAMED else None
    how: dict[str, Any] = {"cmap": "Greys", "vmax": 1.4 * A.max(), "colorbar": False}
    if G.weighted:
        wide = A.max() > 30 * A[A > 0].min()
        A, how = (
            np.where(A, A, np.nan),
            {"scale": "log" if wide else "linear", "colorbar": "weight"},
        )
    ends = ("to", "from") if G.directed else ("node", "node")
    plots.heatmap(A[np.ix_(order, order)], ax, labels=names, xlabel=ends[0], ylabel=ends[1], **how)
    if names is None:
        ax.set(xticks=[], yticks=[])


def motif_cards(classes: Sequence[Any]) -> Figure:
    """Draw each class above the histogram of its null counts, with a line at its own count."""
    columns = len(classes) if len(classes) <= 4 else -(-len(classes) // 2)
    rows = -(-len(classes) // columns)
    size = (2.5 * columns, 2.2 * rows + 0.3)
    figure, axs = plt.subplots(2 * rows, columns, figsize=size, squeeze=False)
    figure.set_layout_engine("constrained", wspace=0.1, h_pad=0.06)
    for ax in axs.flat:
        ax.set_axis_off()
    for at, c in enumerate(classes):
        top, ax = axs[2 * (at // columns) :, at % columns][:2]
        picture = censuses._picture(c.motif.matrix, c.directed, 50)
        top.add_artist(AnnotationBbox(picture, (0.5, 0.5), frameon=False))
        top.set_title(textwrap.fill(c.name, 24), size=10, y=1)
        _histogram(ax, c.result, "black" if not c.stands_out else _MORE if c.excess > 0 else _FEWER)
    key = [Line2D([], [], color=color, lw=2.5) for color in (_MORE, _FEWER, "black")]
    words = ["this network: more", "fewer", "no clear gap", "rewired networks"]
    figure.legend(
        [*key, Patch(color=_NULL)], words, loc="outside lower center", ncols=4 if columns > 2 else 2
    )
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
    ax.set(yticks=[], xlim=(low - 0.5 - 2 * width, top + 3 * width), xlabel="copies")
    ax.xaxis.set_major_locator(MaxNLocator(3, integer=True))
    ax.xaxis.set_major_formatter(EngFormatter(sep=""))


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
    ax.bar(j, true, 0.6, color=COLORS[0], label="true cycles")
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
    ax.set(xlabel="weight, as in the file", ylabel="chance of a closing edge", ylim=(0, None))
    ax.set_xscale("log" if weights[-1] > 30 * weights[0] else "linear")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def groups(G: Network, members: Sequence[np.ndarray]) -> Figure:
    """Draw the first members of up to eight groups, as a network and as a matrix."""
    count = len(members)
    members = [nodes[: _MOST_DRAWN // count] for nodes in members]
    keep = np.concatenate(members)
    shown, starts = G.subnetwork(keep), np.cumsum([0, *map(len, members)])
    figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4.4), width_ratios=[3, 2])
    names = [label(x) if i in starts else "" for i, x in enumerate(shown.labels)]
    colors = [color for color, nodes in zip(_GROUP_COLORS, members, strict=False) for _ in nodes]
    A = shown.adjacency.toarray()
    xy = _by_group(A, starts)
    plots.network(shown, left, positions=xy, labels=names, colors=colors)
    plots.heatmap(
        A, right, cmap="Greys", vmin=0, vmax=1.4 * A.max(), colorbar=False, xlabel="", ylabel=""
    )
    for start, size, color in zip(starts, map(len, members), _GROUP_COLORS, strict=False):
        right.add_patch(Rectangle((start - 0.5,) * 2, size, size, fill=False, ec=color, lw=2))
    middles, numbers = (starts[:-1] + starts[1:] - 1) / 2, list(map(str, range(1, count + 1)))
    right.set_xticks(middles, numbers)
    right.set_yticks(middles, numbers)
    right.set(xlabel="group", ylabel="group")
    return figure


def _by_group(A: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Lay out each group on its own, and set the groups around an ellipse."""
    count, places = len(starts) - 1, []
    for g, (start, end) in enumerate(zip(starts[:-1], starts[1:], strict=True)):
        xy, angle = layout(Network(A[start:end, start:end])), 2 * np.pi * g / count
        radius = min(0.8, 2.2 / count) * np.sqrt((end - start) / np.diff(starts).max())
        places.append(xy * radius / np.abs(xy).max() + [-1.4 * np.cos(angle), np.sin(angle)])
    return np.concatenate(places)
