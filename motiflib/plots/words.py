"""Figures for word networks and authorship."""

from collections.abc import Mapping, Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..authorship import Validation, Verdict
from ..observables import Profile
from ._charts import profile
from ._style import COLORS, GREY, axes, plain

__all__ = ["evidence", "margins", "profiles_by_author", "ranking", "trials"]


def profiles_by_author(
    profiles: Mapping[str, Mapping[str, Profile]], *, title: str | None = None
) -> Figure:
    """Draw a panel for each author, with the profile of each work.

    Parameters
    ----------
    profiles : dict
        ``{author: {title: profile}}``.
    title : str, optional

    Returns
    -------
    matplotlib.figure.Figure
    """
    rows = -(-len(profiles) // 2)
    figure, grid = plt.subplots(rows, 2, figsize=(6.6, 2.1 * rows + 0.4), sharex=True, sharey=True)
    for ax, (author, works) in zip(grid.flat, profiles.items(), strict=False):
        profile(works, ax, title=author, lw=1.1)
        ax.legend(ax.lines, plain(works, 30), fontsize=7, loc=1, handlelength=1, labelspacing=0.15)
        ax.label_outer()
    for ax in grid.flat[len(profiles) :]:
        ax.remove()
    for ax in figure.axes[-2:]:  # the lowest panel of each column
        ax.tick_params(labelbottom=True)
    grid.flat[0].set(ylim=(0, 1.15), yticks=[0, 0.5, 1])  # with room for the legends
    if title is not None:
        figure.suptitle(title)
    return figure


def evidence(
    shares: Sequence[tuple[tuple[Any, ...], float]],
    between: Sequence[Any],
    ax: Axes | None = None,
    *,
    top: int = 8,
    title: str | None = None,
) -> Axes:
    """Draw the words or pairs that speak most for each of two authors.

    Parameters
    ----------
    shares : list of (tuple, float)
        As from `motiflib.authorship.explain`, or a verdict's `evidence`.
    between : (author, author)
    ax : matplotlib.axes.Axes, optional
    top : int
        The most bars for each author.
    title : str, optional

    Returns
    -------
    matplotlib.axes.Axes
    """
    ax = axes(ax, (5.0, 3.8), title)
    sides = [s for s in shares if s[1] > 0][:top], [s for s in shares if s[1] < 0][-top:]
    names: list[str] = []
    bars = []
    for side, color in zip(sides, COLORS, strict=False):
        places = len(names) + np.arange(len(side))
        bars.append(ax.barh(places, [share for _, share in side], color=color))
        names += [" → ".join(plain(words)) for words, _ in side]
    ax.set_yticks(range(len(names)), names)
    ax.invert_yaxis()
    ax.axvline(0, color=GREY, lw=0.8)
    ax.locator_params(axis="x", nbins=5)
    ax.set_xlabel("contribution to the gap between the two")
    ax.legend(bars, [f"for {name}" for name in plain(between)], loc="lower right")
    return ax


def ranking(
    verdict: Verdict, ax: Axes | None = None, *, top: int = 12, title: str | None = None
) -> Axes:
    """Draw the distance of a text from the nearest authors.

    Parameters
    ----------
    verdict : Verdict
        From `motiflib.authorship.examine`.
    ax : matplotlib.axes.Axes, optional
    top : int
        The most authors to show.
    title : str, optional

    Returns
    -------
    matplotlib.axes.Axes
    """
    authors, distances = zip(*verdict.ranking[:top], strict=True)
    ax = axes(ax, (5.0, 1.2 + 0.28 * len(authors)), title)
    colors = [COLORS[0] if author == verdict.author else GREY for author in authors]
    ax.scatter(distances, range(len(authors)), s=45, c=colors)
    ax.set_yticks(range(len(authors)), plain(authors))
    ax.set(xlabel="distance (smaller is more alike)", ylim=(len(authors) - 0.5, -0.5))
    ax.grid(axis="y")
    return ax


def trials(verdict: Verdict, ax: Axes | None = None, *, title: str | None = None) -> Axes:
    """Draw a text's match among those of known texts, judged with and without their author.

    Parameters
    ----------
    verdict : Verdict
        From `motiflib.authorship.examine`.
    ax : matplotlib.axes.Axes, optional
    title : str, optional

    Returns
    -------
    matplotlib.axes.Axes
    """
    ax = axes(ax, (6.0, 3.2), title)
    kinds = {"author known": verdict.known_matches, "author left out": verdict.outsider_matches}
    bins = np.histogram_bin_edges(np.concatenate([[verdict.match], *kinds.values()]), 30).tolist()
    for (label, matches), color in zip(kinds.items(), COLORS, strict=False):
        if len(matches):
            weights = np.full(len(matches), 1 / len(matches))
            ax.hist(matches, bins, weights=weights, color=color, alpha=0.6, label=label)
    if np.isfinite(verdict.threshold):
        ax.axvline(verdict.threshold, color=GREY, ls="--", label="threshold")
    ax.axvline(verdict.match, color="black", label="this text")
    ax.set(xlabel="match with the nearest author", ylabel="share of trials")
    ax.legend()
    return ax


def margins(result: Validation, ax: Axes | None = None, *, title: str | None = None) -> Axes:
    """Draw each held-out text's margin in a row for its author. Left of 0, the verdict is wrong.

    Parameters
    ----------
    result : Validation
        From `motiflib.authorship.cross_validate`.
    ax : matplotlib.axes.Axes, optional
    title : str, optional

    Returns
    -------
    matplotlib.axes.Axes
    """
    ax = axes(ax, (6.0, 1.2 + 0.28 * len(result.authors)), title)
    right = result.margins > 0
    for chosen, color, marker in ((right, COLORS[0], "o"), (~right, COLORS[3], "X")):
        ax.scatter(result.margins[chosen], result.truth[chosen], c=color, marker=marker, alpha=0.7)
    ax.axvline(0, color=GREY, lw=0.8)
    ax.set_yticks(range(len(result.authors)), plain(result.authors))
    ax.set(xlabel="margin of the true author", ylim=(len(result.authors) - 0.5, -0.5))
    ax.grid(axis="y")
    return ax
