"""The network that is analysed: the one read, less what would distort every measure of it."""

from dataclasses import dataclass, field

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..._lib._wording import counted, label, listed, percent
from ...errors import MotiflibError
from ...network import Network, _sides
from ..section import Finding
from . import hubs, walks
from .acyclic import would_gain_cycles
from .nodes import count_pairs, node_name

DEFAULT_K = 8
_LONGEST_PATH = 6
_CYCLES_FOR_TWO_MODES = 10  # so many independent cycles are all even by a chance of 1 in 1,000
_FEW_EDGES = 0.03  # of all


@dataclass
class View:
    """A network with no loops, and why it differs from the file's."""

    original: Network  # with the file's weights
    G: Network  # with weights up to 1, or their ranks
    k: int = DEFAULT_K  # nodes in a walk
    path_k: int = _LONGEST_PATH  # nodes in a path
    ranked: bool = False
    null: str = "degrees"  # for the edges; or "two_mode", or "acyclic"
    n_loops: int = 0  # that were left out
    n_cycles: int = 0  # independent ones, ignoring directions
    acyclic: bool = False  # directed, with no directed cycle
    remarks: list[Finding] = field(default_factory=list)
    changes: list[str] = field(default_factory=list)  # in a few words each
    traits: list[str] = field(default_factory=list)  # likewise: what it "has"

    @property
    def two_mode(self) -> bool:
        """Whether every edge joins two sides, so that there is no triangle."""
        return self.null == "two_mode"

    @property
    def one_way(self) -> bool:
        """Whether some edge has no reverse, whatever the weights."""
        return self.G.directed and walks.without_weights(self.G).directed

    @property
    def complete(self) -> bool:
        """Whether every pair of nodes that has edges is joined both ways."""
        n = np.count_nonzero(np.diff(self.G.adjacency.indptr))
        return self.G.adjacency.nnz == n * (n - 1) and not self.one_way


def is_dense(G: Network) -> bool:
    """Say whether most pairs of nodes are joined."""
    return G.adjacency.nnz > G.n_nodes * (G.n_nodes - 1) / 2


def choose_view(read: Network, k: int | None) -> View:
    """Set aside loops, stray fragments and runaway weights. With no `k`, choose that too."""
    if read.n_edges == read.n_loops:
        raise MotiflibError(f"network has no edge between two nodes, so no report: {read}.")
    G = read.without_loops() if read.n_loops else read
    view = View(G, G, n_loops=read.n_loops)
    if read.n_loops:
        _loops(view, read, k or DEFAULT_K)
    view.k = walks.longest_chain(G, k or DEFAULT_K, common=k is None)
    _fragments(view)
    view.G = view.original.normalized("max") if view.original.weighted else view.original
    if view.G.weighted:
        _heavy_edges(view)
    _cycles(view)
    _mutual_pairs(view)
    if view.n_cycles and not view.two_mode and (spokes := hubs.spokes(view.G)):
        view.traits.append("most of its edges between a few hubs and the rest")
        view.remarks.append(spokes)
    longest = _LONGEST_PATH - view.G.directed  # a directed MACC has twice the entries to sum
    view.path_k = walks.longest_chain(view.G, min(view.k, longest), injective=True, common=True)
    if view.k < (asked := k or DEFAULT_K):
        why = f"Walks of more than {view.k} nodes are {'absent' if k else 'rare or absent'}"
        used = f"any measure of walks takes {view.k} nodes and not {asked}"
        view.remarks.append(Finding("Short walks.", f"{why}, so {used}."))
    return view


def _loops(view: View, read: Network, k: int) -> None:
    tails, heads, shares = walks.steps(read, k)
    share = shares[tails == heads].sum()
    held = f"would hold {percent(share)} of the steps of all walks"
    loops = counted(read.n_loops, "loop")
    view.changes.append(f"without its {loops}" + f", which {held}" * bool(share > 0.1))
    view.remarks.append(
        Finding(
            "Loops.",
            f"The network has {loops}, from a node to itself, which {held} of {k} nodes. A step "
            "along a loop looks like a triangle, so loops are left out from here on.",
        )
    )


def _fragments(view: View) -> None:
    G, piece = view.original, view.original.components()
    sizes = np.bincount(piece)
    if len(sizes) == 1:
        return
    tails, _, shares = walks.steps(walks.without_weights(G), view.k)
    visited, largest = shares[piece[tails] == 0].sum(), sizes[0] / G.n_nodes
    if sizes[1] > 1 and not G.directed:  # another piece has walks, though too few to be summed
        visited = min(visited, 1 - 1e-9)
    alone = int(np.count_nonzero(sizes == 1))
    facts = (
        f"The network falls into {len(sizes):,} pieces"
        + (f", counting {counted(alone, 'node')} with no edge to another. " if alone else ". ")
        + f"The largest holds {percent(largest)} of the nodes and {percent(visited)} of the walks."
    )
    if largest > 0.5 > visited > 0 and not G.directed:
        view.original = G.subnetwork(np.flatnonzero(piece == 0))
        view.changes.append("in its largest piece alone")
        choice = "Smaller pieces would speak for the whole, so only the largest is analysed."
    elif sizes[0] <= sizes[sizes > 1].sum() / 2:
        view.traits.append(f"{len(sizes):,} separate pieces")
        choice = "All are kept."
        if _count_cycles(G):  # or else no rewiring has fewer pieces
            choice += " Rewiring can join them, so being in pieces can itself stand out."
    else:
        choice = "All are kept."
    view.remarks.append(Finding("Fragments.", f"{facts} {choice}"))


def _heavy_edges(view: View) -> None:
    """Rank the weights if a handful of edges would hold most steps, or a few nearly all."""
    G, many = view.G, max(3, round(_FEW_EDGES * view.G.n_edges))
    if G.n_edges < 6 * many:
        return
    (tails, heads, shares), each = walks.steps(G, view.k), 1 if G.directed else 2
    for few, bar in ((min(many, 10), 2 / 3), (many, 0.9)):
        if (held := _top(shares, each * few).sum()) >= bar:
            break
    else:
        return
    if held < 2 * _top(walks.steps(walks.without_weights(G), view.k).shares, each * few).sum():
        return  # the edges crowd the walks, whatever they weigh
    A = G.adjacency
    _, which, ties = np.unique(A.data, return_inverse=True, return_counts=True)
    ranks = sparse.csr_array((ties.cumsum()[which] / A.nnz, A.indices, A.indptr), A.shape)
    view.G, view.ranked = Network(ranks, G.node_weights, G._labels), True
    view.changes.append("with its weights replaced by their ranks")
    few = min(few, 1 + int(np.searchsorted(_top(shares, each * few).cumsum(), 0.99 * held)) // each)
    held = _top(shares, each * few).sum()
    busiest = np.argmax(shares.astype("float32"))
    ends = [node_name(G, end[busiest]) for end in (tails, heads)]
    view.remarks.append(
        Finding(
            "Heavy edges.",
            f"Just {few:,} of the {G.n_edges:,} edges would hold {percent(held)} of the steps "
            f"of weighted walks, led by {(' → ' if G.directed else ' – ').join(ends)} with "
            f"{percent(each * shares[busiest])}. So each "
            "weight is replaced by its rank: the share of the edges that weigh no more.",
        )
    )


def _top(values: np.ndarray, n: int) -> np.ndarray:
    """Give the n largest, in falling order."""
    return np.sort(np.partition(values, -n)[-n:])[::-1]


def _either_way(G: Network) -> sparse.csr_array:
    return (G.adjacency + G.adjacency.T) if G.directed else G.adjacency


def _count_cycles(G: Network) -> int:
    """Count the independent cycles, ignoring directions."""
    either = _either_way(G)
    return either.nnz // 2 - G.n_nodes + connected_components(either, directed=False)[0]


def _cycles(view: View) -> None:
    G = view.G
    view.n_cycles = _count_cycles(G)
    if G.directed:
        view.acyclic = connected_components(G.adjacency, connection="strong")[0] == G.n_nodes
    if (second := _sides(G)) is not None:
        sides = (
            f"{np.count_nonzero(side):,} on the side “{label(G.labels[np.argmax(side)][0])}”"
            for side in (~second, second)
        )
        why = f"The nodes are of two kinds, {listed(sides)}, and every edge joins the two."
    elif view.n_cycles >= _CYCLES_FOR_TWO_MODES and _is_bipartite(_either_way(G)):
        why = "The nodes fall into two sides, and every edge joins the two."
    else:
        why = ""
    if why:
        view.null = "two_mode"
        view.traits.append("two modes")
        choice = "The rewirings keep the sides apart. Groups need triangles, so none are sought."
        view.remarks.append(Finding("Two modes.", f"{why} {choice}"))
    elif view.acyclic and view.n_cycles:
        none = "no directed cycle" + " apart from its loops" * bool(view.n_loops)
        view.traits.append(none)
        choice = "With these degrees a random network has few too, so plain rewirings are fair."
        if would_gain_cycles(G):
            view.null = "acyclic"
            choice = "So the rewirings have none either: they keep an order of the nodes."
        view.remarks.append(Finding("Acyclic.", f"The network has {none}. {choice}"))


def _mutual_pairs(view: View) -> None:
    if not view.one_way:
        return
    if pairs := count_pairs(view.G):
        share = percent(2 * pairs / view.G.n_edges)
        view.traits.append(f"{share} of its edges in mutual pairs")
        view.remarks.append(
            Finding(
                "Mutual pairs.",
                f"Of the edges, {share} are returned. Motifs are judged against rewirings that "
                "keep each node's number of mutual pairs, so that these alone make none stand out.",
            )
        )


def _is_bipartite(A: sparse.csr_array) -> bool:
    """Colour each node by the parity of its distance from the first node of its component."""
    firsts = np.unique(connected_components(A, directed=False)[1], return_index=True)[1]
    distance = sparse.csgraph.dijkstra(A, indices=firsts, unweighted=True, min_only=True)
    odd = distance % 2 == 1
    return bool((np.repeat(odd, np.diff(A.indptr)) != odd[A.indices]).all())
