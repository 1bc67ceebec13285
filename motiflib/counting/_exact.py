"""The exact census, in the cheapest of three ways.

- A tiny network has few sets of k nodes, and all are listed.
- Every connected subgraph but a star holds a spanning tree that is no star, or is a triangle.
  Those are listed, and stars are counted from the degrees, so that a hub costs little.
- Where the classes are few, the injective maps of each follow from numbers of homomorphisms.
"""

import math
from functools import lru_cache, partial

import numpy as np
from scipy.special import comb

from .._lib._progress import Report
from ..motifs import chain
from ..observables._options import Options
from ..sampling._cliques import oriented
from ..sampling._exact._enumeration import Enumeration
from ..sampling._plans import CHEAP, NO_PLAN, Plan, cheapest
from ._classes import Classes, classes
from ._graph import Graph
from ._hits import Classifier, classifying_cost
from ._quotients import injective_maps


def exact_census(graph: Graph, table: Classes, options: Options, report: Report | None) -> Plan:
    """Plan the number of induced copies of each class, within the budget of the options."""
    planners = [partial(listed_census, graph, table, report)]
    if options.budget > CHEAP and table.k <= 5 and not graph.directed:
        planners.append(partial(_by_algebra, graph, table, options.n_jobs))
    return cheapest(options.budget, *planners)


def listed_census(graph: Graph, table: Classes, report: Report | None, budget: float) -> Plan:
    """Plan the census by the cheaper of the two listings, which are quick to weigh up."""
    if table.k > graph.n:
        return Plan(0, lambda: np.zeros(len(table)))
    planners = (partial(each, graph, table, report) for each in (_by_subsets, _by_spanning_trees))
    return cheapest(budget, *planners)


def listed_hits(
    listing: Enumeration, classify: Classifier, size: int, report: Report | None = None
) -> np.ndarray:
    """Count the maps that land on each of `size` classes."""
    hits = np.zeros(size + 1)
    for x, _ in listing.batches():
        hits += np.bincount(classify(x), minlength=size + 1)
        if report:
            report(done := int(hits.sum()), max(done, int(listing.count)))
    return hits[:-1]


def _by_subsets(graph: Graph, table: Classes, report: Report | None, budget: float) -> Plan:
    def run() -> np.ndarray:
        return listed_hits(_subsets(graph.n, table.k), Classifier(graph, table), len(table), report)

    return Plan(math.comb(graph.n, table.k) * 2 * classifying_cost(table), run)


@lru_cache(maxsize=1)  # for the null networks of a test
def _subsets(n: int, k: int) -> Enumeration:
    """The sets of k nodes are the k-chains of the network in which u → v whenever u < v."""
    return Enumeration(Graph(np.triu(np.ones((n, n)), 1)).model(chain(k).matrix), math.inf)


def _by_spanning_trees(graph: Graph, table: Classes, report: Report | None, budget: float) -> Plan:
    plain, listings, cost = classes(table.k, False), {}, 0.0
    spare_degree = max(graph.edges.matrix.nnz / graph.n - table.k, 0)
    if table.k > 3 and graph.n * spare_degree ** (table.k - 1) * classifying_cost(table) > budget:
        return NO_PLAN  # even with all degrees equal, there would be too many paths
    for shape in plain.trees[1:] if table.k > 3 else [1]:  # class 0 is the star
        model = graph.skeleton.model(plain.matrices[shape], injective=True)
        listings[shape] = listing = Enumeration(oriented(model), budget - cost)
        if (cost := cost + listing.cost + listing.count * classifying_cost(table)) > budget:
            return NO_PLAN

    def run() -> np.ndarray:
        hits, landings = np.zeros(len(table)), np.zeros(len(table))
        for shape, listing in listings.items():
            known = None if graph.directed else plain.matrices[shape]
            hits += listed_hits(listing, Classifier(graph, table, known), len(table), report)
            repeats = 6 if table.k == 3 else 1  # an oriented triangle stands for six maps
            landings += plain.embeddings(shape)[table.skeletons] / repeats
        return _with_stars(graph, table, hits / np.maximum(landings, 1))

    return Plan(cost, run)


def _with_stars(graph: Graph, table: Classes, counts: np.ndarray) -> np.ndarray:
    """Fill in the stars: all ways to pick a node and k − 1 neighbours, less the other classes."""
    A = graph.network.adjacency
    mutual = A.multiply(A.T).sum(axis=1)
    degrees = np.array([A.sum(axis=1) - mutual, A.sum(axis=0) - mutual, mutual], np.intp)
    edges = table.matrices if table.directed else table.matrices + table.matrices.mT
    both = edges * edges.mT
    ties = np.stack([(edges - both).sum(axis=2), (edges - both).sum(axis=1), both.sum(axis=2)], -1)
    ways = comb(np.arange(degrees.max() + 1), np.arange(table.k)[:, None]).round()
    for star in np.flatnonzero(table.skeletons == 0):
        leaves = ties[star, ties[star].sum(axis=1).argmax()]  # out, in and mutual
        centres = (ties == leaves).all(axis=2).sum(axis=1)
        picks = ways[leaves.astype(np.intp)[:, None], degrees].prod(axis=0)
        counts[star] = picks.sum() - centres @ counts
    return counts


def _by_algebra(graph: Graph, table: Classes, n_jobs: int | None, budget: float) -> Plan:
    """From the densest class down, take from its injective maps those into denser classes."""

    def induced(maps: list[int]) -> np.ndarray:
        counts = np.zeros(len(table))
        for index, total in zip(reversed(range(len(table))), maps, strict=True):
            counts[index] = (total - table.embeddings(index) @ counts) / table.symmetries[index]
        return counts

    if budget < CHEAP:
        return NO_PLAN
    return injective_maps(graph, table.matrices[::-1], n_jobs, budget).then(induced)
