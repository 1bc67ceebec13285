"""Clusters and outliers among points, claimed only where one cloud would not give them."""

from typing import NamedTuple

import numpy as np
from scipy.cluster.hierarchy import fcluster, linkage
from scipy.spatial.distance import pdist, squareform

FEWEST_FOR_CLUSTERS, FEWEST_FOR_OUTLIERS = 6, 5
N_CLOUDS, LEVEL = 199, 0.025  # for each description
WELL_APART = 0.5  # Kaufman and Rousseeuw's silhouette for a reasonable structure
BEYOND_CHANCE, BEYOND_SPREAD = 3.0, 3.0  # for an outlier
CENTRES_BEYOND_CHANCE = 2.0  # a centre averages several networks, so chance moves it less
_MOST_CLUSTERS, _SMALLEST_CLUSTER = 8, 3
_LARGEST_CLOUD, _MOST_AXES = 150, 20


class Split(NamedTuple):
    """Ward's best split, numbered from 1 by size, beside those of single clouds."""

    groups: np.ndarray
    silhouette: float
    cloud_mean: float
    cloud_std: float
    p: float
    gap: float  # between the two nearest centres

    @property
    def sharp(self) -> bool:
        """Whether the parts lie well apart, and more so than those of one cloud."""
        return self.silhouette >= WELL_APART and self.p <= LEVEL


class Outlier(NamedTuple):
    """A point, its `gap` to its `peers`, and their RMS distance from their centre."""

    at: int
    gap: float
    spread: float
    peers: np.ndarray


class Structure(NamedTuple):
    """`groups` is 0 for an outlier, and 1 for all others unless the `split` is `clustered`."""

    groups: np.ndarray
    outliers: list[Outlier]
    split: Split | None
    clustered: bool


def find(points: np.ndarray, chance: float, rng: np.random.Generator) -> Structure:
    """Set outliers aside, test the rest for clusters, then seek outliers within each cluster.

    `chance` is the distance by which chance alone moves a point.
    """
    groups = np.ones(len(points), int)
    outliers = _outliers(points, np.arange(len(points)), chance)
    groups[[outlier.at for outlier in outliers]] = 0
    split = _tested_split(points[groups > 0], CENTRES_BEYOND_CHANCE * chance, rng)
    if split is None or not split.sharp or split.gap <= CENTRES_BEYOND_CHANCE * chance:
        return Structure(groups, outliers, split, False)
    groups[groups > 0] = split.groups
    for group in range(1, groups.max() + 1):
        outliers += _outliers(points, np.flatnonzero(groups == group), chance)
    groups[[outlier.at for outlier in outliers]] = 0
    return Structure(groups, outliers, split, True)


def silhouette(distances: np.ndarray, groups: np.ndarray) -> float:
    """Average Rousseeuw's silhouette. scikit-learn's checks cost more than this, on small data."""
    member = groups[:, None] == np.unique(groups)
    sums, sizes = distances @ member, member.sum(axis=0)
    within = (sums / np.maximum(sizes - 1, 1))[member]
    between = np.where(member, np.inf, sums / sizes).min(axis=1)
    widths = (between - within) / np.maximum(np.maximum(within, between), 1e-300)
    return float(np.mean(widths * (member @ sizes > 1)))


def _outliers(points: np.ndarray, among: np.ndarray, chance: float) -> list[Outlier]:
    """Find the points that are far from all their peers, or from all but one other stray."""
    if len(among) < FEWEST_FOR_OUTLIERS:
        return []
    distances = squareform(pdist(points[among]))
    strays = 2 if len(among) >= 8 else 1
    gaps = np.partition(distances, strays, axis=1)[:, strays]
    order = np.argsort(-gaps, kind="stable")
    suspects, bulk = np.split(order, [max(strays, len(among) // 10)])
    spread = float(np.sqrt(points[among[bulk]].var(axis=0, ddof=1).sum()))
    least = max(BEYOND_SPREAD * spread, BEYOND_CHANCE * chance, 1e-9)
    far = suspects[gaps[suspects] > least]
    peers = np.delete(among, far)
    return [Outlier(int(among[at]), float(gaps[at]), spread, peers) for at in far]


def _tested_split(points: np.ndarray, least_gap: float, rng: np.random.Generator) -> Split | None:
    """Compare the best silhouette with those of single clouds of the same shape.

    Cuts whose parts lie over `least_gap` apart come first, so that a finer one cannot hide them.
    """
    if len(points) < FEWEST_FOR_CLUSTERS or not (cuts := _cuts(points)):
        return None
    wide = [cut for cut in cuts if cut[0] >= WELL_APART and _gap(points, cut[1]) > least_gap]
    score, parts = max(wide or cuts, key=lambda cut: cut[0])
    by_size = np.lexsort((np.unique(parts, return_index=True)[1], -np.bincount(parts)))
    clouds = map(_cuts, _clouds(points, rng))
    scores = np.array([max(cut[0] for cut in cloud) for cloud in clouds if cloud])
    p = (1 + np.sum(scores >= score)) / (1 + N_CLOUDS)  # a cloud with no cut counts as beaten
    groups = 1 + np.argsort(by_size)[parts]
    return Split(groups, score, scores.mean(), scores.std(), p, _gap(points, parts))


def _clouds(points: np.ndarray, rng: np.random.Generator) -> np.ndarray:
    """Draw sets of points with one peak, from a gamma law along each principal axis of these.

    Each axis keeps its spread and, up to that of an exponential law, its skewness: hubs draw
    networks of one kind out into a tail, which a cut would part from a Gaussian cloud.
    """
    places, axes, _ = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    skewness = np.sqrt(len(points)) * np.abs(np.sum(places[:, :_MOST_AXES] ** 3, axis=0))
    shape = 4 / np.clip(skewness, 0.01, 2) ** 2
    size = min(len(points), _LARGEST_CLOUD)  # fewer points only make it stricter
    return rng.gamma(shape, axes[:_MOST_AXES] / np.sqrt(shape), (N_CLOUDS, size, len(shape)))


def _gap(points: np.ndarray, parts: np.ndarray) -> float:
    return float(pdist([points[parts == part].mean(axis=0) for part in np.unique(parts)]).min())


def _cuts(points: np.ndarray) -> list[tuple[float, np.ndarray]]:
    """Give the silhouette and the parts of each cut of Ward's tree that has two large parts."""
    condensed = pdist(points).round(12)  # so that rounding never parts equal points
    tree, distances = linkage(condensed, "ward"), squareform(condensed)
    scored = []
    for count in range(2, min(_MOST_CLUSTERS, len(points) // 2) + 1):
        cut = fcluster(tree, count, "maxclust")
        large = np.flatnonzero(np.bincount(cut) >= _SMALLEST_CLUSTER)
        if len(large) > 1:
            member = cut[:, None] == large
            nearest = (distances @ member / member.sum(axis=0)).argmin(axis=1)
            parts = np.where(member.any(axis=1), member.argmax(axis=1), nearest)  # strays join one
            scored.append((silhouette(distances, parts), parts))
    return scored
