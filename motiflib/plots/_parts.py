"""Parts of figures that the tour and the network report share."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator


def spaced_nodes(xy: np.ndarray, strength: np.ndarray) -> list[int]:
    """Pick up to ten strong nodes whose names will not collide."""
    room, chosen = np.ptp(xy, axis=0).max() * np.array([0.17, 0.04]), np.empty(0, int)
    for i in np.argsort(-strength, kind="stable")[:20]:
        if (np.abs(xy[chosen] - xy[i]) > room).any(axis=1).all():
            chosen = np.append(chosen, i)
    return chosen[:10].tolist()


def tails(ax: Axes, samples: Mapping[str, np.ndarray], quantity: str, things: str) -> None:
    """Draw the share of each sample that reaches each value, on log axes if they range widely."""
    for name, sample in samples.items():
        values, counts = np.unique(sample, return_counts=True)
        share = counts[::-1].cumsum()[::-1] / len(sample)
        ax.step(values, share, where="pre", marker="o" if len(values) < 30 else "", label=name)
    positive = np.concatenate([sample[sample > 0] for sample in samples.values()])
    if positive.max() > 30 * positive.min():
        ax.set_xscale("log", nonpositive="mask")
        ax.set_yscale("log")
        ax.locator_params("x", numticks=5)
        for axis in (ax.xaxis, ax.yaxis):
            axis.set_major_formatter("{x:g}")
    else:
        ax.set_ylim(0, 1.05)
        ax.xaxis.set_major_locator(MaxNLocator(5, integer=quantity == "degree", min_n_ticks=1))
    ax.set(xlabel=quantity, ylabel=f"share of {things}\nwith at least this")
    if len(samples) > 1:
        ax.legend()


def without_chain(values: np.ndarray, directed: bool) -> np.ndarray:
    """Blank the entries of a MACC that are the chain's own edges."""
    chain = np.eye(len(values), k=1, dtype=bool)
    return np.where(chain if directed else chain | chain.T, np.nan, values)
