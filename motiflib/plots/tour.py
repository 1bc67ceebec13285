"""The figures of the tour, which stay readable for a network of any size and kind."""

from collections.abc import Mapping
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from .. import hierarchy
from ..network import Network, _as_network
from ..observables import Estimate
from ._charts import dendrogram, heatmap
from ._networks import layout, network
from ._parts import spaced_nodes, tails, without_chain
from ._style import COLORS, GREY

__all__ = ["dendrograms", "errors", "maccs", "overview"]


def overview(G: Network, max_nodes: int = 80) -> Figure:
    """Draw a network beside the distributions of its degrees and weights.

    Parameters
    ----------
    G : Network
    max_nodes : int
        Of a larger network, only this many of the best-connected nodes are drawn.

    Returns
    -------
    matplotlib.figure.Figure
    """
    G = _as_network(G)
    rows: Any = [["network", "degree"]] + [["network", "weight"]] * G.weighted
    figure, ax = plt.subplot_mosaic(rows, figsize=(10, 4.8), width_ratios=[2, 1])
    keep = _strongest(G, max_nodes)
    shown = G.subnetwork(keep)
    xy = layout(shown)
    named = range(len(keep)) if len(keep) <= 25 else spaced_nodes(xy, _strength(G)[keep])
    names = [label if i in named else "" for i, label in enumerate(shown.labels)]
    title = f"the {max_nodes} best-connected nodes" if G.n_nodes > max_nodes else None
    network(shown, ax["network"], positions=xy, labels=names, title=title)
    edges = G.adjacency > 0
    degrees = {"out": edges.sum(axis=1)} | ({"in": edges.sum(axis=0)} if G.directed else {})
    tails(ax["degree"], degrees, "degree", "nodes")
    if G.weighted:
        tails(ax["weight"], {"weight": G.adjacency.data}, "weight", "edges")
    else:
        ax["degree"].set_box_aspect(1)
    return figure


def maccs(estimates: Mapping[str, Estimate], directed: bool) -> Figure:
    """Show two MACCs of a chain on one colour scale, and their difference.

    Parameters
    ----------
    estimates : dict of str to Estimate
        Two, by title.
    directed : bool
        The chain's own edges are greyed out, and so are their reverses unless this is true.

    Returns
    -------
    matplotlib.figure.Figure
    """
    first, second = (without_chain(m.value, directed) for m in estimates.values())
    figure, axs = _two_above_one()
    top = np.nanmax([first, second]) or 1
    for ax, name, values in zip(axs, estimates, (first, second), strict=False):
        heatmap(values, ax, title=name, vmin=0, vmax=top, colorbar=ax is axs[1])
    gap = (first - second) * ~np.isclose(first, second, rtol=1e-9, atol=1e-12 * top)  # not rounding
    heatmap(gap, axs[2], title=" − ".join(estimates), scale="signed")
    return figure


def errors(sampled: Mapping[str, Estimate], known: Mapping[str, Estimate]) -> Figure:
    """Show the standard errors of two sampled MACCs, and their first rows with 95% intervals.

    Parameters
    ----------
    sampled : dict of str to Estimate
        Two, by title.
    known : dict of str to Estimate
        Under the same titles; those that are exact are drawn as lines.

    Returns
    -------
    matplotlib.figure.Figure
    """
    figure, axs = _two_above_one()
    top, row = max(m.stderr.max() for m in sampled.values()) or 1, axs[2]
    for ax, color, marker, (name, m) in zip(axs, COLORS, "os", sampled.items(), strict=False):
        title, bar = f"standard error, {name}", ax is axs[1]
        heatmap(m.stderr, ax, title=title, vmin=0, vmax=top, cmap="magma", colorbar=bar)
        j = np.arange(2, len(m.value))
        half = (m.interval()[1] - m.value)[0, j]
        row.errorbar(j, m.value[0, j], half, fmt=marker, ms=3, capsize=3, color=color, label=name)
        if not known[name].n_samples:
            row.plot(j, known[name].value[0, j], color=color, lw=0.8)
    row.set(title="first row, 95% intervals", xlabel="$j$", ylabel="MACC$(0, j)$", ylim=(0, None))
    row.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    row.legend()
    return figure


def dendrograms(networks: Mapping[str, Network], max_leaves: int = 50) -> Figure:
    """Draw single-linkage dendrograms side by side, against capacity on a logarithmic axis.

    Parameters
    ----------
    networks : dict of str to Network
        By title, all on the same nodes.
    max_leaves : int
        Only this many of the first network's best-connected nodes are shown. Their capacities
        are still those of the whole network.

    Returns
    -------
    matplotlib.figure.Figure
    """
    first = next(iter(networks.values()))
    leaves = _strongest(first, max_leaves)
    size = (5 * len(networks), 1.6 + 0.125 * len(leaves))
    figure, axs = plt.subplots(1, len(networks), figsize=size, squeeze=False)
    for ax, (title, G) in zip(axs[0], networks.items(), strict=True):
        Z = _prune(hierarchy.linkage(G.normalized("max")), leaves)
        _by_capacity(ax, Z, [first.labels[i] for i in leaves])
        ax.set(title=title, xlabel="capacity, as a share of the heaviest edge")
    return figure


def _two_above_one() -> tuple[Figure, list[Axes]]:
    """Three panels in two rows, which can still be read on a phone."""
    figure, axs = plt.subplot_mosaic("AB;CC", figsize=(6.5, 5.6))
    return figure, list(axs.values())


def _by_capacity(ax: Axes, Z: np.ndarray, labels: list[Any]) -> None:
    """Draw a linkage whose heights are 1 − capacity, with capacity 0 beyond the last decade."""
    apart = Z[:, 2] >= 1
    Z[~apart, 2] = -np.log10(1 - Z[~apart, 2])
    span = Z[~apart, 2].max(initial=np.log10(2))
    Z[apart, 2] = 1.2 * span
    dendrogram(Z, ax, labels=labels, orientation="right")
    if not Z[:, 2].any():
        ax.text(0.55, 0.5, "all merge at once", ha="center", color=GREY, transform=ax.transAxes)
    levels = (
        [1, 0.5, 0.2, 0.1, 0.05, 0.02] if span < 2 else 0.1 ** np.arange(0, span, 1 + span // 6)
    )
    ticks = {-np.log10(t): f"{t:g}" for t in levels if -np.log10(t) < 1.05 * span}
    ticks |= {1.2 * span: "0"} if apart.any() else {}
    ax.set_xticks(list(ticks), ticks.values())
    ax.hlines(ax.get_yticks(), -0.06 * span, 0, color=COLORS[0], lw=1)
    ax.set_xlim(-0.06 * span, 1.03 * max(span, *ticks))


def _strength(G: Network) -> np.ndarray:
    return G.adjacency.sum(axis=0) + G.adjacency.sum(axis=1)


def _strongest(G: Network, most: int) -> np.ndarray:
    """The nodes of greatest total weight, in their own order."""
    return np.sort(np.argsort(-_strength(G), kind="stable")[:most])


def _prune(Z: np.ndarray, leaves: np.ndarray) -> np.ndarray:
    """Keep the merges that join some of the leaves, renumbered as a linkage of those alone."""
    kept = {leaf: (i, 1) for i, leaf in enumerate(leaves.tolist())}
    merges: list[Any] = []
    for cluster, (a, b, height, _) in enumerate(Z.tolist(), start=len(Z) + 1):
        parts = [kept.pop(side) for side in (a, b) if side in kept]
        if len(parts) == 2:
            (left, m), (right, n) = sorted(parts, key=lambda part: part[1])
            parts = [(len(leaves) + len(merges), m + n)]
            merges.append((left, right, height, m + n))
        if parts:
            kept[cluster] = parts[0]
    return np.array(merges, dtype=float)
