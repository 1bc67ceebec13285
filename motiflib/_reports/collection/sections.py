"""The figures and tables of the collection report."""

from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.cluster.hierarchy import leaves_list, linkage
from scipy.spatial.distance import squareform

from ... import plots
from ..._lib._wording import label, listed, number, percent, with_error
from ...plots import censuses, collection
from ...plots._style import COLORS, GREY, plain
from ..section import Section
from . import findings
from .accuracy import COUNTS, N_REPEATS, SMALLEST_CLASS, Accuracies
from .clusters import FEWEST_FOR_CLUSTERS
from .comparison import Comparison
from .facts import STEMS, telling_motif
from .measure import N_SHUFFLES, open_entries
from .source import Source

_MOST_LISTED, _MOST_NAMED, _N_PICKED = 100, 40, 30


def gallery(by_macc: Comparison, facts: pd.DataFrame) -> Section:
    """Show the MACCs, and their differences from the average if a common pattern hides those."""
    maccs, which = _picked(by_macc, facts)
    section = Section("Gallery").text(
        f"Draw a walk of {len(next(iter(maccs.values())))} nodes, evenly from all such walks. "
        "Entry (i, j) of the matrix of average clustering coefficients (MACC) is the chance that "
        "its nodes i and j are joined. Networks of any size get a matrix of one shape."
    )
    figure, span = _heat_maps(maccs)
    section.figure(
        figure,
        f"The MACCs, from the highest mean to the lowest.{which} The entries next to the "
        "diagonal are the walk's own edges. Brightness elsewhere means that walks stay among "
        "neighbours. A checkerboard can come from stepping back and forth alone.",
        "A small heat map of the MACC of each network.",
    )
    average = np.mean([macc.value for macc in by_macc.results.values()], axis=0)
    largest = max(np.abs(macc - average).max() for macc in maccs.values())
    if by_macc.varied and len(maccs) > 2 and largest < span / 3:
        top = max(largest, 2 * by_macc.chance)
        section.figure(
            collection.gallery(maccs, _columns(maccs), top, baseline=average),
            "The same, less the collection's average, whose pattern hides the differences above. "
            "Red is more often joined than on average, and blue less. Chance moves a typical "
            f"entry by about {number(by_macc.chance, 2)}.",
            "A small heat map of how each MACC differs from the average.",
        )
    return section


def weights(weighted: Comparison, facts: pd.DataFrame, shuffled: pd.DataFrame) -> Section:
    """Show the weighted MACCs, and what shuffling the weights does to them."""
    maccs, which = _picked(weighted, facts)
    rows = [
        {
            "network": label(name, 30),
            "mean weighted MACC": with_error(
                facts.weighted_macc_mean[name], facts.weighted_macc_stderr[name]
            ),
            "with shuffled weights": with_error(means.mean(), means.std()),
        }
        for name in facts.index
        if name in shuffled.index
        for means in [shuffled.loc[name]]
    ]
    return (
        Section("Weights")
        .text(
            "Each weight is replaced by its rank in its own network, from near 0 for the lightest "
            "edge to near 1 for the heaviest, and directions are ignored. Walks now favour heavy "
            "edges. Entry (i, j) of the weighted MACC is the mean weight between their nodes i and "
            "j, a missing edge counting as 0. It is high where heavy edges lie together."
        )
        .figure(
            _heat_maps(maccs)[0],
            f"The weighted MACCs, from the highest mean to the lowest.{which}",
            "A small heat map of the weighted MACC of each network.",
        )
        .table(
            rows,
            "Shuffling the weights among all of a network's edges leaves what the edges alone "
            "explain. The last column is the mean and standard deviation of "
            f"{N_SHUFFLES} shuffles.",
        )
    )


def profiles(by_profile: Comparison, shares: pd.DataFrame) -> Section:
    """Show each network's shares of the motifs."""
    section, like = Section("Motif profiles"), next(iter(by_profile.results.values()))
    if not shares.to_numpy().any():
        return section.text(f"No network has {like.k} connected nodes.")
    names, which = _spread_over(shares.index[leaves_list(_tree(by_profile))], by_profile)
    occurring = np.flatnonzero(shares.any())
    shown = shares.loc[names].iloc[:, occurring].to_numpy()
    excess = np.sqrt(shown) - np.sqrt(shares.iloc[:, occurring].to_numpy().mean(axis=0))
    top = 1.5 * max(np.abs(excess).max(), 2 * by_profile.chance, 1e-6)
    size = min(10, 3.5 + 0.7 * len(occurring)), 1.2 + (len(occurring) > 13) + 0.2 * len(names)
    ax = plt.subplots(figsize=size)[1]
    ax.imshow(excess, cmap="RdBu_r", vmin=-top, vmax=top, aspect="auto")
    for (row, column), share in np.ndenumerate(100 * shown):
        digits = "<0.1" if 0 < share < 0.05 else f"{share:.{int(0 < share < 9.95)}f}"
        ax.text(column, row, digits, ha="center", va="center", size=8)
    censuses._with_pictures(ax, like, occurring, None)
    ax.set_yticks(range(len(names)), plain(names, 30), size=8)
    ax.set(xlabel="")
    ax.spines[:].set_visible(False)
    empty = [label(name) for name in shares.index[~shares.any(axis=1)]]
    return section.text(
        f"Every connected set of {like.k} nodes forms one of {len(like)} motifs. A network's "
        "profile is the share of each. Denser networks have more of the denser motifs, so the "
        "shares say what is there, and not what is surprising.",
        f"There is no such set in {listed(empty, most=5)}; an empty profile lies 0.71 from every "
        "other, which says nothing more." * bool(empty),
    ).figure(
        ax,
        f"The shares in percent, with like networks in neighbouring rows.{which} Red is more than "
        "the collection's average, and blue less."
        + " The codes are the usual ones of the triad census." * like.directed
        + " Motifs that were found in no network are left out." * (len(occurring) < len(like))
        + " A column of zeros is a motif of networks not shown." * (not shown.any(axis=0).all()),
        "A table of shares, with a row for each network and a drawn motif under each column.",
    )


def maps(compared: Sequence[Comparison], labels: Mapping[str, Any]) -> Section:
    """Place the networks on a page by each description."""
    section = Section("Maps")
    for each in (each for each in compared if each.varied and len(each.names) > 2):
        xy, variance = each.map()
        named = set(each.names)
        if len(named) > _MOST_NAMED:
            ends = [each.names[at] for at in (*xy.argmin(axis=0), *xy.argmax(axis=0))]
            lonely = [each.names[at] for at in np.argsort(-each.gaps, kind="stable")[:12]]
            named = {*ends, *lonely, *each.members(0)[:20]}
        groups, title = _colouring(each, labels)
        ax = plt.subplots(figsize=(9, 4.8))[1]
        ax.set(title=f"By {each.kind}")
        ax.set_aspect("equal", adjustable="datalim")
        across, up = (f"{share:.0%} of the variance" for share in variance)
        names = [label(name) * (name in named) for name in each.names]
        legend = title if len(set(groups)) > 1 else None
        collection.scatter(xy, names, groups, ax, xlabel=across, ylabel=up, legend=legend)
        if key := ax.get_legend():  # hollow marks, so that no group hides another
            plt.setp([*ax.lines, *key.get_lines()], markerfacecolor="none", markeredgewidth=1.2)
        moral = "so shorter gaps mean little"
        if each.chance_apart > each.median:
            moral = f"which is more than the median pair here ({number(each.median, 2)})"
        section.figure(
            ax,
            f"Networks that are alike by {each.kind} lie close together. The axes are the two "
            "directions in which they differ most (principal components). Chance would put two "
            f"networks about {number(each.chance_apart, 2)} apart, {moral}.",
            f"A scatter plot of the networks by {each.kind}.",
        )
    return section


def clusters(compared: Sequence[Comparison], shares: pd.DataFrame) -> Section:
    """Give each description's clusters and outliers, and the hierarchies that were cut."""
    section, names = Section("Clusters and outliers"), [label(name) for name in compared[0].names]
    varied = [each for each in compared if each.varied]
    if len(names) < 4 or not varied:
        return section
    for each in varied:
        found = each.structure
        if found.clustered:
            section.text(f"By {each.kind}:").items(
                f"Cluster {group}: {listed(map(label, each.members(group)), most=_MOST_LISTED)}."
                for group in range(1, found.groups.max() + 1)
            )
        strays = listed(map(label, each.members(0)), most=_MOST_LISTED)
        section.text(f"Outliers by {each.kind}: {strays}." if strays else "")
    if len(names) >= FEWEST_FOR_CLUSTERS:
        unclustered = [each for each in varied if not each.structure.clustered]
        section.text(findings.why_not_clustered(unclustered, shares))
    leaves = len(names) if len(names) <= _MOST_LISTED else _N_PICKED
    size = (min(5 * len(varied), 10), 1.3 + (0.2 if leaves <= 30 else 0.125) * leaves)
    figure, grid = plt.subplots(1, len(varied), figsize=size, squeeze=False)
    for ax, each in zip(grid[0], varied, strict=True):
        tree, title = _tree(each), f"By {each.kind}"
        plots.dendrogram(
            tree, ax, labels=names, title=title, max_leaves=leaves, orientation="right"
        )
    return section.figure(
        figure,
        "The more alike two branches are, the further left they join (Ward's method). Any data "
        "give such a tree, with clusters or without."
        + " A number in brackets counts networks."
        * (leaves < len(names)),
        "Dendrograms of the networks.",
    )


def neighbours(compared: Sequence[Comparison], facts: pd.DataFrame) -> Section:
    """List each network's nearest by each description."""
    varied = [each for each in compared if each.varied]
    shown, which = np.arange(len(facts) if varied else 0), ""
    if len(shown) > _MOST_LISTED:
        shown = np.argsort(-varied[0].gaps, kind="stable")[:20]
        which = (
            f"These are the 20 furthest from any other by {varied[0].kind} (save_to writes all). "
        )
    rows = [
        {
            "network": label(facts.index[at], 30),
            "nodes": f"{facts.nodes.iloc[at]:,}",
            "edges": f"{facts.edges.iloc[at]:,}",
            **{
                f"nearest by {x.kind}": f"{label(x.names[x.nearest[at]], 30)} ({x.gaps[at]:.3f})"
                for x in varied
            },
        }
        for at in shown
    ]
    medians = listed(f"{x.median:.3f} by {x.kind}" for x in varied)
    caption = f"{which}Distances, in brackets, run from 0 to 1. The median pair has {medians}."
    return Section("Nearest neighbours").table(rows, caption)


def prediction(
    scores: Accuracies, source: Source, facts: pd.DataFrame, shares: pd.DataFrame
) -> Section:
    """Describe the classes, and show the accuracy of each set of features."""
    ax = plt.subplots(figsize=(7, 2.4))[1]
    for at, features in enumerate(scores.right):
        color = COLORS[features == COUNTS]
        ax.plot(100 * np.array(scores.interval(features)), [at, at], color=color)
        ax.plot(100 * scores.mean(features), at, "o", ms=7, color=color)
    ax.axvline(100 * scores.guessing, color=GREY, ls="--")
    ax.set_yticks(range(len(scores.right)), list(scores.right))
    ax.set(xlabel="cross-validated accuracy (%)", ylim=(len(scores.right) - 0.5, -0.5))
    rows = [
        {
            "features": features,
            "accuracy": findings.accuracy(scores, features),
            "points over the counts": findings.points(*scores.lead(features))
            * (features != COUNTS),
        }
        for features in scores.right
    ]
    unlabelled = [label(name) for name in facts.index if name not in source.labels]
    given = (source.labels[name] for name in facts.index if name in source.labels)
    rare = [label(x) for x in dict.fromkeys(given) if x not in scores.classes]
    return (
        Section("Predicting the labels")
        .text(
            f"The labels come from {source.labels_from}.",
            f"Left out for having no label: {listed(unlabelled, most=8)}." * bool(unlabelled),
            f"Labels left out for having under {SMALLEST_CLASS} networks: {listed(rare, most=8)}."
            * bool(rare),
        )
        .table(
            _classes(scores, source, facts, shares),
            "Nodes and edges are medians, and the rest means. The last column is the motif whose "
            "share differs most from that under the other labels; some motif always does.",
        )
        .text(
            "Each network's label was predicted by a logistic regression that had not seen it, in "
            f"{scores.n_folds} folds, {N_REPEATS} times over. Structure is all the descriptions "
            "together. If the counts do as well, the structure may only reflect the size."
        )
        .figure(
            ax,
            "Accuracies with 95% intervals. The dashed line is guessing the commonest label.",
            "The accuracy of each set of features, beside guessing.",
        )
        .table(rows, "Differences are paired by network, and given with one standard error.")
    )


def _classes(
    scores: Accuracies, source: Source, facts: pd.DataFrame, shares: pd.DataFrame
) -> list[dict[str, str]]:
    tested = [name for name in facts.index if source.labels.get(name) in scores.classes]
    rows = []
    for value, n in scores.classes.most_common(_MOST_NAMED):
        names = [name for name in tested if source.labels[name] == value]
        motif, inside, outside = telling_motif(shares.loc[tested], names)
        rows.append(
            {
                "label": label(value, 30),
                "networks": f"{n:,}",
                "nodes": number(facts.nodes[names].median()),
                "edges": number(facts.edges[names].median()),
                "MACC": f"{facts.macc_mean[names].mean():.3f}",
                "motif": f"{motif}: {percent(inside)}, against {percent(outside)}",
            }
        )
    return rows


def _tree(found: Comparison) -> np.ndarray:
    return np.asarray(linkage(squareform(found.distances), "ward"))


def _spread_over(names: Sequence[str], found: Comparison) -> tuple[list[str], str]:
    """Thin out too long a list evenly, but keep the outliers. Give a sentence that says so."""
    if len(names) <= _MOST_LISTED:
        return list(names), ""
    places = np.linspace(0, len(names) - 1, _N_PICKED).astype(int)
    picked = {names[at] for at in places} | set(found.members(0)[:10])
    which = f" These are {len(picked)} of the {len(names):,}, taken from the whole range."
    return [name for name in names if name in picked], which


def _picked(found: Comparison, facts: pd.DataFrame) -> tuple[dict[str, np.ndarray], str]:
    means = facts[f"{STEMS[found.kind]}_mean"].sort_values(ascending=False, kind="stable")
    names, which = _spread_over(means.index, found)
    return {name: found.results[name].value for name in names}, which


def _columns(maccs: Mapping[str, np.ndarray]) -> int:
    return 10 if len(maccs) > 21 else 7 if len(maccs) > 12 else 6


def _heat_maps(maccs: Mapping[str, np.ndarray]) -> tuple[Figure, float]:
    """Draw a gallery on a scale that fits the open entries, and give the scale's length."""
    entries = np.array([open_entries(macc) for macc in maccs.values()])
    top = entries.max() or 1
    bottom = min(entries.min(), 0.8 * top)
    return collection.gallery(maccs, _columns(maccs), top, vmin=bottom), top - bottom


def _colouring(found: Comparison, labels: Mapping[str, Any]) -> tuple[list[str], str]:
    """Give each network's group for a legend, and its title: the labels, if they are few."""
    given = [label(labels.get(name, "(none)")) for name in found.names]
    if 1 < len(set(given)) <= len(COLORS):
        return given, "label"
    inside = "cluster {}" if found.structure.clustered else "most"
    return [inside.format(group) if group else "outlier" for group in found.structure.groups], ""
