"""Figures of a census and of what stands out in it, with a picture of each class on the axis."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.offsetbox import AnnotationBbox, DrawingArea
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike

from .._lib._svg import ring_layout
from ..counting import Census
from ..counting._result import MOST_SHOWN
from ..errors import MotiflibError
from ..nulls import Significance
from ._style import COLORS, GREY, axes, plain

__all__ = ["counts", "profiles", "z_scores"]

_LIGHT = "#C8C8C8"


def counts(
    census: Census,
    ax: Axes | None = None,
    *,
    title: str | None = None,
    classes: Sequence[int] | None = None,
) -> Axes:
    """Show the counts on a log scale, with 95% intervals; of over 24 classes, the commonest.

    A class that sampling never met is marked at its upper bound.

    Parameters
    ----------
    census : Census
    ax : matplotlib.axes.Axes, optional
    title : str, optional
    classes : sequence of int, optional
        Show just these classes, given by their places in the census.

    Returns
    -------
    matplotlib.axes.Axes
    """
    commonest = np.sort(np.argsort(-census.counts.value, kind="stable")[:MOST_SHOWN])
    shown = commonest if classes is None else np.asarray(classes)
    ax, x = _with_pictures(ax, census, shown, title), np.arange(len(shown))
    value, upper = census.counts.value[shown], census.counts.interval()[1][shown]
    ax.bar(x, value, 0.6, color=COLORS[0])
    if (sampled := (value > 0) & (upper > value)).any():
        half = (upper - value)[sampled]
        ax.errorbar(x[sampled], value[sampled], half, ls="none", color="black", lw=1, capsize=2)
    if (unseen := (value == 0) & (upper > 0)).any():
        ax.plot(x[unseen], upper[unseen], "v", color=COLORS[3], label="not seen: upper bound")
        ax.legend()
    ax.set_yscale("symlog", linthresh=1, linscale=0.8)
    ax.set(ylabel="induced copies", ylim=(0, 2 * max(upper[np.isfinite(upper)].max(initial=1), 1)))
    return ax


def z_scores(result: Significance, ax: Axes | None = None, *, title: str | None = None) -> Axes:
    """Show each class's z, in colour if it stands out; of over 24 classes, those that differ most.

    Parameters
    ----------
    result : Significance
        Of a census. An infinite z runs to the edge, and is marked ∞.
    ax : matplotlib.axes.Axes, optional
    title : str, optional

    Returns
    -------
    matplotlib.axes.Axes
    """
    if not isinstance(result, Significance) or result.census is None:
        raise MotiflibError("z_scores needs the significance of a census.")
    shown = np.sort(result._most_different())
    ax, x = _with_pictures(ax, result.census, shown, title), np.arange(len(shown))
    z, marked = result.z[shown], result.stands_out[shown]
    edge = 1.15 * np.abs(z[np.isfinite(z)]).max(initial=3)
    for chosen, color, label in ((marked, COLORS[3], "stands out"), (~marked, _LIGHT, "does not")):
        if chosen.any():
            label = label if marked.any() else "nothing stands out"
            ax.bar(x[chosen], np.clip(z[chosen], -edge, edge), 0.6, color=color, label=label)
    for at in np.flatnonzero(np.isinf(z)).tolist():
        ax.text(at, 0.9 * edge * np.sign(z[at]), "∞", ha="center", va="center")
    ax.axhline(0, color=GREY, lw=0.8)
    ax.set(ylabel="$z$", ylim=(-edge, edge))
    ax.legend(loc="lower right", ncols=2)
    return ax


def profiles(
    values: Mapping[Any, ArrayLike],
    like: Census,
    ax: Axes | None = None,
    *,
    title: str | None = None,
    ylabel: str = "",
    colors: Sequence[Any] | None = None,
) -> Axes:
    """Draw a line across the classes for each network.

    Parameters
    ----------
    values : dict
        For each network, a number for each class.
    like : Census
        A census of those classes, of which there may be at most 24.
    ax : matplotlib.axes.Axes, optional
    title, ylabel : str, optional
    colors : sequence, optional
        A colour for each network. Without it, up to eight networks get a legend.

    Returns
    -------
    matplotlib.axes.Axes
    """
    if len(like) > MOST_SHOWN or any(np.shape(row) != (len(like),) for row in values.values()):
        raise MotiflibError(
            f"profiles needs one number for each class, and at most {MOST_SHOWN} classes; "
            f"this census has {len(like):,}."
        )
    ax, named = _with_pictures(ax, like, np.arange(len(like)), title), len(values) <= len(COLORS)
    for at, (name, row) in enumerate(zip(plain(values), values.values(), strict=True)):
        color = colors[at] if colors is not None else COLORS[at if named else 0]
        ax.plot(np.asarray(row), "o-", color=color, label=name, lw=1.5 if named else 0.8, ms=3)
    ax.set_ylabel(ylabel)
    if named and colors is None:
        ax.legend()
    return ax


def _with_pictures(ax: Axes | None, census: Census, shown: np.ndarray, title: str | None) -> Axes:
    """Label the horizontal axis with a picture of each class, and its name where that fits."""
    ax = axes(ax, (min(10, 2 + 0.7 * len(shown)), 3.6 if len(shown) < 14 else 4.6), title)
    room = 0.85 * ax.get_window_extent().width * 72 / ax.figure.dpi / max(len(shown), 1)
    size = min(30.0, 0.85 * room)  # in points
    place: dict[str, Any] = {"xycoords": ("data", "axes fraction"), "boxcoords": "offset points"}
    for at, matrix in enumerate(census._classes.matrices[shown]):
        picture = _picture(matrix, census.directed, size)
        ax.add_artist(AnnotationBbox(picture, (at, 0), (0, -size / 2 - 4), frameon=False, **place))
    names = [census._usual_names[index] for index in shown]
    if census.directed and census.k == 3:
        names = [name.split()[0] for name in names]
    upright = max(map(len, names), default=0) * 4.6 > room
    ax.set_xticks(range(len(shown)), names, rotation=90 if upright else 0, size=8)
    ax.tick_params(axis="x", length=0, pad=size + 7)
    ax.set(xlim=(-0.6, len(shown) - 0.4), xlabel="class")
    return ax


def _picture(matrix: np.ndarray, directed: bool, size: float) -> DrawingArea:
    area, places = DrawingArea(size, size), size * (0.5 + 0.5j + 0.42 * ring_layout(matrix))
    for i, j in np.argwhere(matrix):
        area.add_artist(Line2D(places[[i, j]].real, places[[i, j]].imag, color="#555555", lw=0.8))
        if directed:
            along = size * (places[j] - places[i]) / abs(places[j] - places[i])
            tip = places[j] - along * np.array([0.06, 0.24 + 0.08j, 0.24 - 0.08j])
            area.add_artist(Polygon(np.column_stack([tip.real, tip.imag]), color="#555555", lw=0))
    area.add_artist(Line2D(places.real, places.imag, ls="", marker="o", ms=size / 9, c=COLORS[0]))
    return area
