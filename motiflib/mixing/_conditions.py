"""The hypotheses of the convergence theorems, checked on a given network and motif."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ..motifs import Motif, _as_motif
from ..network import Network, _as_network, _NetworkLike
from ._transitions import reversible_chain


@dataclass(frozen=True, repr=False)
class Conditions:
    """What `conditions` found. It prints as a report.

    Attributes
    ----------
    tree : bool
        F is a tree without loops, whatever the directions of its edges.
    connected : bool
        G is connected, ignoring directions. The paper says "irreducible".
    bidirectional : bool
        Every edge of G has a reverse edge, of any weight.
    odd_cycle : bool
        The two-way edges of G hold an odd cycle. A loop counts.
    no_dead_ends : bool
        An edge leaves every node of G.
    glauber_irreducible : bool or None
        The Glauber chain can reach every homomorphism, and so it mixes. None where the theorem
        is silent; `mixing_time` decides small cases.
    pivot_irreducible : bool or None
        The pivot chain can reach every homomorphism, so its time averages converge. None unless
        F is a tree.
    pivot_aperiodic : bool or None
        The pivot can return in an odd number of steps. With irreducibility, the chain mixes.
    """

    tree: bool
    connected: bool
    bidirectional: bool
    odd_cycle: bool
    no_dead_ends: bool
    glauber_irreducible: bool | None
    pivot_irreducible: bool | None
    pivot_aperiodic: bool | None

    def __repr__(self) -> str:
        facts = {
            "F is a tree": self.tree,
            "G is connected": self.connected,
            "G is bidirectional": self.bidirectional,
            "G has an odd cycle": self.odd_cycle,
            "G has no dead ends": self.no_dead_ends,
        }
        lines = [f"{fact:<20}{'yes' if holds else 'no'}" for fact, holds in facts.items()]
        glauber = _VERDICTS[self.glauber_irreducible]
        pivot = _VERDICTS[self.pivot_irreducible]
        if self.pivot_irreducible and not self.pivot_aperiodic:
            pivot = "periodic: time averages converge, but it never mixes"
        return "\n".join([*lines, f"{'Glauber chain':<20}{glauber}", f"{'pivot chain':<20}{pivot}"])


_VERDICTS = {
    True: "mixes, and time averages converge",
    False: "reducible: one run cannot reach every homomorphism",
    None: "not covered by the theorem",
}


def conditions(G: _NetworkLike, F: Motif) -> Conditions:
    """Report which hypotheses of Theorems 2.1 to 2.3 hold, and what follows for each chain.

    The time is linear in the number of edges.

    Parameters
    ----------
    G : Network
    F : Motif

    Returns
    -------
    Conditions

    Examples
    --------
    >>> from motiflib.motifs import chain
    >>> conditions([[0, 1], [1, 0]], chain(3))
    F is a tree         yes
    G is connected      yes
    G is bidirectional  yes
    G has an odd cycle  no
    G has no dead ends  yes
    Glauber chain       reducible: one run cannot reach every homomorphism
    pivot chain         periodic: time averages converge, but it never mixes
    """
    G, F = _as_network(G), _as_motif(F)
    A = G.adjacency
    skeleton, leaves = A.minimum(A.T), np.diff(A.indptr) > 0
    tree, bidirectional, odd = _is_tree(F), skeleton.nnz == A.nnz, _has_odd_cycle(skeleton)
    walk = reversible_chain(G, F, "walk")[0] if tree else None
    glauber = None
    if F.n_nodes == 1:
        glauber = True
    elif tree and bidirectional:  # isolated nodes hold no homomorphism, so they do no harm
        glauber = odd and _is_connected(A[leaves][:, leaves])
    return Conditions(
        tree=tree,
        connected=_is_connected(A),
        bidirectional=bidirectional,
        odd_cycle=odd,
        no_dead_ends=bool(leaves.all()),
        glauber_irreducible=glauber,
        pivot_irreducible=None if walk is None else _is_connected(walk),
        pivot_aperiodic=None if walk is None else _has_odd_cycle(walk),
    )


def obstacle(P: sparse.csr_array) -> str | None:
    """Say why a reversible chain never mixes, or return None if it does."""
    if not _is_connected(P):
        return "the chain is reducible (if G is disconnected, take G.largest_component())"
    if not _has_odd_cycle(P):
        return "the chain is periodic, though its time averages converge"
    return None


def glauber_obstacle(G: Network, F: Motif) -> str | None:
    """Name a structural hypothesis of the Glauber bound that fails, or return None."""
    report = conditions(G, F)
    if not report.tree:
        return "the motif is not a tree"
    if not report.bidirectional:
        return "some edge of the network has no reverse edge"
    if not report.glauber_irreducible:
        return "the network is disconnected or bipartite, so the chain is reducible"
    return None


def _is_tree(F: Motif) -> bool:
    links = sparse.csr_array(F.matrix + F.matrix.T)
    return links.nnz == 2 * (F.n_nodes - 1) and _is_connected(links)


def _is_connected(A: sparse.csr_array) -> bool:
    return bool(_n_components(A) == 1)


def _has_odd_cycle(A: sparse.csr_array) -> bool:
    """A component with an odd cycle stays in one piece in the bipartite double cover."""
    return bool(_n_components(sparse.block_array([[None, A], [A, None]])) < 2 * _n_components(A))


def _n_components(A: sparse.csr_array) -> int:
    return int(connected_components(A, directed=False, return_labels=False))
