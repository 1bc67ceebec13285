"""A collection as seen through one description: its distances, map, neighbours and structure."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.spatial.distance import pdist, squareform

from . import clusters
from .measure import point, sampling_error


class Comparison:
    """Holds the `results` of one `kind` for all networks, and what follows from them.

    `spread` is their standard deviation about their centre, outliers aside, and `chance` the same
    for networks that differ by chance alone. `error` is the largest distance by which sampling is
    expected to have moved one. They are `varied` if they differ by more than that.
    """

    def __init__(self, kind: str, results: Mapping[str, Any], chance: float, seed: int) -> None:
        self.kind, self.results, self.names = kind, results, list(results)
        self.points = np.array([point(result) for result in results.values()])
        self.error = max(map(sampling_error, results.values()))
        self.chance = float(np.hypot(chance, self.error))
        self.distances = squareform(pdist(self.points).round(12))
        self.varied = _spread(self.points) > 1.5 * self.error
        self.structure = clusters.find(self.points, self.chance, np.random.default_rng(seed))
        self.spread = _spread(self.points[self.structure.groups > 0])
        others = self.distances.copy()
        np.fill_diagonal(others, np.inf)
        self.nearest, self.gaps = others.argmin(axis=1), others.min(axis=1)

    @property
    def median(self) -> float:
        """The median distance between two networks."""
        return float(np.median(squareform(self.distances)))

    @property
    def chance_apart(self) -> float:
        """The distance between two networks that chance has each moved."""
        return float(np.sqrt(2) * self.chance)

    def map(self) -> tuple[np.ndarray, np.ndarray]:
        """Project on two principal components; give each one's share of the variance too."""
        left, sizes, axes = np.linalg.svd(self.points - self.points.mean(0), full_matrices=False)
        signs = np.sign(axes[np.arange(len(axes)), np.abs(axes).argmax(axis=1)])
        xy = (left * sizes * signs)[:, :2].round(12)
        return xy, sizes[:2] ** 2 / (np.sum(sizes**2) or 1)

    def best_split(self) -> np.ndarray:
        """Number the parts of the best split, whether or not they count as clusters."""
        groups, _, split, clustered = self.structure
        parts = groups.copy()
        if split and not clustered:
            parts[groups > 0] = split.groups
        return parts

    def touching(self) -> tuple[str, str] | None:
        """Name the closest pair across two clusters, if a gap within the clusters is wider."""
        inside = np.flatnonzero(self.structure.groups)
        groups, distances = self.structure.groups[inside], self.distances[np.ix_(inside, inside)]
        same = groups[:, None] == groups
        across = np.where(same, np.inf, distances)
        within = np.where(same & ~np.eye(len(same), dtype=bool), distances, np.inf).min(axis=1)
        i, j = divmod(int(across.argmin()), len(inside))
        touch = across[i, j] < within.max()
        return (self.names[inside[i]], self.names[inside[j]]) if touch else None

    def members(self, group: int) -> list[str]:
        """Name the networks of one cluster, or with 0 the outliers."""
        return [self.names[at] for at in np.flatnonzero(self.structure.groups == group)]


def _spread(points: np.ndarray) -> float:
    return float(np.sqrt(points.var(axis=0, ddof=1).sum()).round(12))
