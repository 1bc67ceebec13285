"""The groups that the triangle transform sets apart: single linkage, cut where it does best."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ..._lib._jit import kernel
from ..._lib._wording import counted, label, listed, percent
from ...errors import NoHomomorphismError, TooLargeError
from ...motifs import clique
from ...network import Network
from ...observables import motif_transform
from ..section import Finding, Section
from . import figures
from .ensembles import Ensemble, Measure
from .nodes import by_strength, node_name
from .view import is_dense

LEVELS = 20  # of the hierarchy, at most
_SMALLEST = 3  # nodes in a group
_LEAST_MODULARITY = 0.1  # below this, groups hold hardly more weight than any sets of their size
_MOST_LISTED, _MOST_NAMES = 12, 150  # groups, and their members in all
_FEW = 8  # nodes in no group, which are then named


class Groups(NamedTuple):
    """The group of each node, from the largest down or −1 for none, and their modularity."""

    G: Network  # that was cut, without directions
    of_node: np.ndarray
    modularity: float

    @property
    def sizes(self) -> np.ndarray:
        return np.bincount(self.of_node[self.of_node >= 0])

    def members(self, count: int) -> list[np.ndarray]:
        """Give the nodes of the largest groups, those best connected within their group first."""
        order = by_strength(self.G)
        groups = (order[self.of_node[order] == g] for g in range(min(count, len(self.sizes))))
        return [nodes[by_strength(self.G.subnetwork(nodes))] for nodes in groups]


class Trial(NamedTuple):
    """Groups from the edges against rewirings, or from the weights against shuffles."""

    groups: Groups
    ensemble: Ensemble

    @property
    def tested(self) -> bool:
        return "modularity" in self.ensemble

    @property
    def basis(self) -> str:
        return "With the weights" if self.ensemble.null == "weights" else "From the edges alone"

    @property
    def score(self) -> str:
        return self.ensemble.contrast(self.ensemble["modularity"])


def find_groups(G: Network) -> Groups | None:
    """Cut the triangle transform. None if there is no triangle, or too many to sum.

    Node weights fall with the root of the degree, or the triangles of hubs would join all groups.
    """
    either = _ties(G)
    degrees = either.adjacency.sum(axis=1)
    damped = G.node_weights / np.sqrt(np.where(degrees, degrees, 1))
    try:
        transform = motif_transform(Network(either.adjacency, damped), clique(3), method="exact")
    except (NoHomomorphismError, TooLargeError):
        return None
    return best_cut(either, transform)


def best_cut(G: Network, strength: Network) -> Groups:
    """Cut each branch of the single-linkage hierarchy of `strength` where it best divides `G`.

    Modularity is a sum over groups. So, from the top level down, a cluster becomes a group if it
    scores more than the best groups within it.
    """
    edges, degrees = sparse.triu(G.adjacency, format="coo"), G.adjacency.sum(axis=1)
    group, score = np.full(G.n_nodes, -1), np.zeros(G.n_nodes)  # each node's part of its group's
    for level, piece in enumerate(_clusters(strength)):
        sizes, tail = np.bincount(piece), piece[edges.row]
        inside = np.bincount(tail, edges.data * (tail == piece[edges.col]), len(sizes))
        own = inside / edges.data.sum() - (np.bincount(piece, degrees) / degrees.sum()) ** 2
        better = ((own > np.bincount(piece, score) + 1e-9) & (sizes >= _SMALLEST))[piece]
        group[better] = level * G.n_nodes + piece[better].astype(int)
        score[better] = (own / sizes)[piece[better]]
    _, which, sizes = np.unique(group[group >= 0], return_inverse=True, return_counts=True)
    group[group >= 0] = np.argsort(np.argsort(-sizes, kind="stable"))[which]
    return Groups(G, group, float(score.sum()))


def _clusters(strength: Network) -> Iterator[np.ndarray]:
    """Yield the component of each node, as weaker and weaker edges are let in."""
    ties = sparse.triu(strength.adjacency, 1, format="csr")
    ties.data = 1 - np.log(ties.data / ties.data.max()).round(9)  # the strongest is the shortest
    forest = csgraph.minimum_spanning_tree(ties, overwrite=True).tocoo()
    ends, nodes = np.column_stack(forest.coords).astype(np.int64), np.arange(strength.n_nodes)
    first, before = nodes.copy(), -np.inf
    for level in np.unique(np.quantile(forest.data, np.linspace(0, 1, LEVELS), method="lower")):
        _join(first, ends[(before < forest.data) & (forest.data <= level)])
        before = level
        yield np.cumsum(first == nodes)[first] - 1


@kernel
def _join(first: np.ndarray, edges: np.ndarray) -> None:
    """Add edges by union–find. `first` holds the lowest node of each node's component."""
    for e in range(len(edges)):
        u, v = edges[e, 0], edges[e, 1]
        while first[u] != u or first[v] != v:
            first[u], first[v] = first[first[u]], first[first[v]]
            u, v = first[u], first[v]
        first[max(u, v)] = min(u, v)
    for u in range(len(first)):
        first[u] = first[first[u]]


def measures(G: Network, found: Groups | None, weighted: bool) -> dict[str, Measure]:
    """Give the modularity of the best cut, if the network's own groups are worth a test."""

    def modularity(H: Network, edges: Network, rng: Any) -> float:
        groups = found if H is G else find_groups(H if weighted else edges)
        return groups.modularity if groups else 0.0

    worth_it = found and len(found.sizes) > 1 and found.modularity >= _LEAST_MODULARITY
    return {"modularity": modularity} if worth_it else {}


def winner(trials: list[Trial]) -> Trial | None:
    """Of the groupings that stand out, give the one with the highest modularity."""
    results = [(t, t.ensemble["modularity"]) for t in trials if t.tested]
    passed = [t for t, result in results if result.stands_out and result.z > 0]
    return max(passed, key=lambda t: t.groups.modularity, default=None)


def findings(G: Network, trials: list[Trial]) -> list[Finding]:
    """Name the largest groups by their best-connected nodes, if they stand out."""
    if (best := winner(trials)) is None:
        return []
    groups, sizes = best.groups, best.groups.sizes
    heavy = best.ensemble.null == "weights"
    largest = (f"{len(x):,} nodes around {node_name(groups.G, x[0])}" for x in groups.members(3))
    share = sizes.sum() / groups.G.n_nodes
    held = (
        "Every node is in one" if share == 1 else f"The groups hold {percent(share)} of the nodes"
    )
    return [
        Finding(
            f"{'Heavy triangles' if heavy else 'Triangles'} set {len(sizes):,} groups apart.",
            f"{'The largest' if len(sizes) > 3 else 'They'} are {listed(largest)}. {held}. "
            "Their modularity (0 for no division)"
            + ", counting only weight above the median," * (heavy and is_dense(G))
            + f" is {best.score}."
            + " An excess of triangles alone can raise it." * (not heavy),
        )
    ]


def section(G: Network, trials: list[Trial]) -> Section:
    """List and draw the groups if they stand out, and otherwise say that they do not."""
    page, best = Section("Groups"), winner(trials)
    if not trials:
        return page
    page.text(
        "The triangle transform weighs each edge by the triangles that it lies in, and triangles",
        "through hubs count for less. Edges inside a close group gain, and stray edges vanish.",
        "Dropping the weakest edges then splits the network. Each part is cut where the modularity",
        "is highest: the share of the edge weight that lies inside groups, less the share that the",
        "degrees would put there.",
        "Most pairs are joined here, so an edge counts only by its weight above the median."
        * (G.weighted and is_dense(G)),
    )
    scores = [
        f"{t.basis}, the best cut has a modularity of {t.score}."
        if t.tested
        else f"{t.basis}, no cut gives two groups and a modularity of {_LEAST_MODULARITY} or more."
        for t in trials
    ]
    if best is None:
        return page.text(
            *scores,
            "So no group is named. That does not rule out looser communities, which a few strong",
            "ties can chain together.",
        )
    groups, sizes, members = best.groups, best.groups.sizes, best.groups.members(_MOST_LISTED)
    loose, heavy = np.flatnonzero(groups.of_node < 0), best.ensemble.null == "weights"
    page.text(
        *scores,
        f"The groups below were found {best.basis.lower()}." * (len(trials) > 1),
        "An excess of triangles alone can raise this score, so the groups need not be sharp."
        * (not heavy),
        f"Nodes in no group ({len(loose):,} here) add nothing to it, so a method that places every "
        "node, such as Louvain, tends to score higher. A node in few or light triangles is left "
        "out even if all its edges go to one group." * bool(len(loose)),
    )
    figure, caption = figures.groups(groups.G, members)
    page.figure(
        figure,
        caption
        + " Only weight above the median is shown." * (heavy and is_dense(G))
        + " Directions are ignored." * G.directed,
        "A network with its nodes coloured by group, beside its matrix sorted by group",
    )
    each = _MOST_NAMES // len(members) if sizes.sum() > _MOST_NAMES else _MOST_NAMES
    rows = [
        {
            "group": number,
            "nodes": f"{len(nodes):,}",
            "members": listed((label(groups.G.labels[i], 40) for i in nodes), each),
        }
        for number, nodes in enumerate(members, start=1)
    ]
    rest = len(sizes) - len(rows)
    return page.table(rows).caption(
        "The members that are best connected within their group come first.",
        f"The list leaves out {counted(rest, 'more group')}." * bool(rest),
        f"In no group: {listed(node_name(groups.G, i) for i in loose[:_FEW])}."
        * (0 < len(loose) <= _FEW),
        "With -p save_to FOLDER, nodes.csv gives the group of every node."
        * bool(rest or sizes[0] > each + 1),
    )


def _ties(G: Network) -> Network:
    """Drop the directions and, where most pairs are joined, the weight that most of them have."""
    floored = G.weighted and is_dense(G)
    if not (floored or G.directed):
        return G
    A = G.adjacency.maximum(G.adjacency.T)
    if floored and (floor := np.median(A.data)) < A.data.max():
        A.data = np.maximum(A.data - floor, 0)
    return Network(A, G.node_weights, G._labels)
