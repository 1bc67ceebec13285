"""The three ways to measure the gap between two kernels.

Each norm can be computed exactly on a stack of small overlays, bracketed on one overlay of any
size, and bounded below over all overlays by quantities that no relabelling changes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from ..network import Network
from . import _cut
from ._overlay import cells


class Cut:
    """The cut norm of the difference."""

    def cost(self, size: int) -> float:
        return _cut.exact_cost(size, size)

    def exact(self, U: np.ndarray, W: np.ndarray, areas: np.ndarray) -> np.ndarray:
        return _cut.exact((U - W) * areas)

    def guess(self, U: Any, W: Any, widths: np.ndarray) -> float:
        return _cut.climb(masses(U - W, widths), rounds=5)

    def bracket(self, U: Any, W: Any, widths: np.ndarray) -> tuple[float, float]:
        return _cut.bracket(masses(U - W, widths))

    def floor(self, G1: Network, G2: Network) -> float:
        small = max(G1.n_nodes, G2.n_nodes) <= _cut.MAX_DENSE
        return max(*_degree_floors(G1, G2), *(_structure_floors(G1, G2) if small else ()))


@dataclass
class Power:
    """The p-norm of the difference."""

    p: float

    def cost(self, size: int) -> float:
        return 10.0 * size**2

    def exact(self, U: np.ndarray, W: np.ndarray, areas: np.ndarray) -> np.ndarray:
        return self._mean((U - W).reshape(len(U), -1), areas.reshape(len(U), -1))

    def guess(self, U: Any, W: Any, widths: np.ndarray) -> float:
        D = (U - W).tocoo()
        return float(self._mean(D.data, widths[D.row] * widths[D.col]))

    def bracket(self, U: Any, W: Any, widths: np.ndarray) -> tuple[float, float]:
        value = self.guess(U, W, widths)
        return value, value

    def floor(self, G1: Network, G2: Network) -> float:
        first, second = _weight_law(G1), _weight_law(G2)
        if self.p < 1:  # then it is the p-th power that obeys the triangle inequality
            gap = first[0] ** self.p @ first[1] - second[0] ** self.p @ second[1]
            return float(abs(gap) ** (1 / self.p))
        return max(float(self._mean(*_sorted_gaps(*first, *second))), Cut().floor(G1, G2))

    def _mean(self, values: np.ndarray, areas: np.ndarray) -> np.ndarray:
        sizes = np.abs(values) * (areas > 0)
        top = sizes.max(axis=-1, initial=0.0, keepdims=True)  # scaled, or a large p overflows
        powers = (sizes / np.where(top > 0, top, 1)) ** self.p
        return top[..., 0] * (powers * areas).sum(axis=-1) ** (1 / self.p)


class Filtration:
    """The integral over t of the cut norm of 1(U ≥ t) − 1(W ≥ t)."""

    def __init__(self, G1: Network, G2: Network) -> None:
        self.levels = np.unique(np.concatenate([[0.0], G1.adjacency.data, G2.adjacency.data]))

    def cost(self, size: int) -> float:
        return len(self.levels) * Cut().cost(size)

    def exact(self, U: np.ndarray, W: np.ndarray, areas: np.ndarray) -> np.ndarray:
        total = np.zeros(len(U))
        for low, high in pairwise(self.levels):
            total += Cut().exact(U.clip(low, high), W.clip(low, high), areas)
        return total

    def guess(self, U: Any, W: Any, widths: np.ndarray) -> float:
        return Power(1).guess(U, W, widths)

    def bracket(self, U: Any, W: Any, widths: np.ndarray) -> tuple[float, float]:
        """Add up bands of levels, comparing each level with the mean of its band.

        An entry that differs over a share s of a band is 2s(1 − s) from its mean, on average.
        """
        if self.cost(len(widths)) <= _cut.BUDGET:
            value = self.exact(U.toarray()[None], W.toarray()[None], np.outer(widths, widths))[0]
            return float(value), float(value)
        most = int(np.clip(2e10 / len(widths) ** 3, 4, 48))
        marks = np.unique(np.linspace(0, len(self.levels) - 1, most + 1).round().astype(int))
        lower = upper = 0.0
        for low, high in pairwise(self.levels[marks]):
            mean = (_band(U, low, high) - _band(W, low, high)) / (high - low)
            M = masses(mean, widths)
            least, greatest = _cut.bracket(M, 1 / len(marks))
            slack = 2 * abs(M - M.multiply(abs(mean))).sum()
            lower += (high - low) * least
            upper += (high - low) * min(greatest + slack, abs(M).sum())
        return float(min(lower, upper)), float(upper)

    def floor(self, G1: Network, G2: Network) -> float:
        return Power(1).floor(G1, G2)  # each of its bounds compares whole levels, or one cut


def masses(kernel: Any, widths: np.ndarray) -> Any:
    """Integrate a dense or sparse step kernel over each of its rectangles."""
    return kernel * widths * widths[:, None]


def _band(kernel: Any, low: float, high: float) -> Any:
    part = kernel.copy()
    part.data = part.data.clip(low, high) - low
    return part


def _weight_law(G: Network) -> tuple[np.ndarray, np.ndarray]:
    """The kernel's values, 0 included, and the area that each covers."""
    A, alpha = G.adjacency.tocoo(), G.node_weights
    values, which = np.unique(A.data, return_inverse=True)
    areas = np.bincount(which, alpha[A.row] * alpha[A.col])
    empty = 0.0 if A.nnz == G.n_nodes**2 else max(0.0, 1 - areas.sum())
    return np.append(values, 0.0), np.append(areas, empty)


def _sorted_gaps(
    x: np.ndarray, alpha: np.ndarray, y: np.ndarray, beta: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Match two step functions in rising order, which is best for any convex cost of the gaps."""
    a, b = np.argsort(x), np.argsort(y)
    i, j, widths = cells(alpha[a], beta[b])
    return x[a[i]] - y[b[j]], widths


def _degree_floors(G1: Network, G2: Network) -> Iterator[float]:
    """Cuts with all of [0, 1] on one side see only the out-degrees, or the in-degrees."""
    A, alpha, B, beta = G1.adjacency, G1.node_weights, G2.adjacency, G2.node_weights
    for x, y in ((A @ alpha, B @ beta), (alpha @ A, beta @ B)):
        gaps, widths = _sorted_gaps(x, alpha, y, beta)
        yield float(abs(gaps) @ widths + abs(gaps @ widths)) / 2


def _structure_floors(G1: Network, G2: Network) -> Iterator[float]:
    """The counting lemma for triangles, and the triangle inequality through a constant kernel."""
    top = max(G.adjacency.max() for G in (G1, G2)) or 1.0
    kernels = [(G.adjacency.toarray() / top, G.node_weights) for G in (G1, G2)]
    first, second = (masses((U * alpha) @ U * U, alpha).sum() for U, alpha in kernels)
    yield float(top * abs(first - second) / 3)
    level = np.mean([masses(U, alpha).sum() for U, alpha in kernels])
    first, second = (_cut.bracket(masses(U - level, alpha)) for U, alpha in kernels)
    yield float(top * max(first[0] - second[1], second[0] - first[1]))
