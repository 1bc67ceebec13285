"""Null models: each turns a network into a function that draws null networks from a generator."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from .._lib import _checks
from ..errors import MotiflibError
from ..generators._rewire import has_unequal_weights, no_swap_advice
from ..generators._swaps import Wiring
from ..network import Network, _as_network, _NetworkLike, _sides

Draw: TypeAlias = Callable[[np.random.Generator], Network]

NAMES = ("degrees", "weights", "two_mode")
_SWAPS_PER_EDGE = 5  # accepted, between two networks
_MOST_SWEEPS = 200  # attempts for each edge, however many are refused
_FEWEST_ATTEMPTS = 8000
_HARDLY_MOVED = 0.9  # the share of the edges that a null network has in common with the given one


def null_model(given: _NetworkLike, G: Network, null: Any, rng: np.random.Generator) -> Draw:
    """Prepare the null model of `G`, which was converted from `given`."""
    if callable(null):
        return partial(_from_function, null, G)
    if not isinstance(null, str) or null not in NAMES:
        raise MotiflibError(
            f"null must be one of {', '.join(NAMES)}, or a function of (G, rng) that returns a "
            f"network; got {null!r}."
        )
    if null == "weights":
        if not any(at.size and np.ptp(G.adjacency.data[at]) for at in _places(G)):
            apart = " (mutual pairs and one-way edges taken apart)" * has_unequal_weights(G)
            _checks.warn(
                f'null="weights" cannot move this network, whose edges all weigh the same{apart}, '
                'so nothing can stand out. null="degrees" rewires the edges instead.'
            )
        return partial(shuffled_weights, G)
    if null == "degrees" and _sides(G) is not None:
        _checks.warn(
            'This network has two modes, and null="degrees" also joins nodes of the same side. '
            'null="two_mode" keeps the sides apart.'
        )
    return _Rewirings(G, _second_side(given, G) if null == "two_mode" else None, rng)


class _Rewirings:
    """Rewirings by the parallel method of Besag and Clifford (1989).

    One run of the swap chain leads from the network to a hub, and each null network is a run of
    the same length from that hub. The chain is reversible, so a network that obeys the null is
    exchangeable with them all, and a test by ranks keeps its level even if the chain mixes slowly.
    """

    def __init__(self, G: Network, second_side: np.ndarray | None, rng: np.random.Generator):
        self._wiring = wiring = Wiring(G, mutual=True, second_side=second_side)
        trial = max(wiring.n_edges, _FEWEST_ATTEMPTS)
        acceptance = max(wiring.shuffle(wiring.ends.copy(), trial, rng), 1) / trial
        sweeps = min(_SWAPS_PER_EDGE / acceptance, _MOST_SWEEPS)
        self._attempts = max(math.ceil(sweeps * wiring.n_edges), _FEWEST_ATTEMPTS)
        self._hub = wiring.ends.copy()
        accepted = wiring.shuffle(self._hub, self._attempts, rng)
        if not accepted:
            _checks.warn(f"Rewiring cannot move this network. {no_swap_advice(G)}")
        elif wiring.n_edges > 100 and (kept := _kept(G, wiring.network(self._hub))) > _HARDLY_MOVED:
            _checks.warn(
                f"Rewiring can hardly move this network: {math.floor(100 * kept)}% of the edges "
                f"stay where they are. {no_swap_advice(G)}"
            )

    def __call__(self, rng: np.random.Generator) -> Network:
        ends = self._hub.copy()
        self._wiring.shuffle(ends, self._attempts, rng)
        return self._wiring.network(ends)


def _kept(G: Network, other: Network) -> float:
    """Return the share of the edges of `G`, loops apart, that `other` has too."""
    common = G.adjacency.sign().multiply(other.adjacency).count_nonzero()
    return (common - G.n_loops) / (G.adjacency.nnz - G.n_loops)


def shuffled_weights(G: Network, rng: np.random.Generator) -> Network:
    """Deal the weights out again: one-way edges among themselves, and mutual pairs whole.

    The two weights of a pair are often alike. Parting them would make more pairs heavy.
    """
    matrix, (one_way, pairs) = G.adjacency.copy(), _places(G)
    weights = matrix.data[pairs[rng.permutation(len(pairs))]]
    matrix.data[pairs] = rng.permuted(weights, axis=1) if G.directed else weights
    matrix.data[one_way] = rng.permutation(matrix.data[one_way])
    return Network(matrix, G.node_weights, G._labels)


def _places(G: Network) -> tuple[np.ndarray, np.ndarray]:
    """Find the stored weights of the one-way edges, and the two of each mutual pair."""
    A = G.adjacency
    tails, heads = np.repeat(np.arange(G.n_nodes), np.diff(A.indptr)), A.indices
    mutual = A[heads, tails] > 0 if G.directed else np.ones(A.nnz, bool)
    upper, lower = (np.flatnonzero(mutual & half) for half in (tails < heads, tails > heads))
    back = np.empty_like(upper)  # by rows, the lower half is the upper half by columns
    back[np.argsort(heads[upper], kind="stable")] = lower
    return np.flatnonzero(~mutual), np.column_stack([upper, back])


def _from_function(null: Callable[..., Any], G: Network, rng: np.random.Generator) -> Network:
    drawn = null(G, rng)
    try:
        return _as_network(drawn)
    except MotiflibError as error:
        raise MotiflibError(
            f"null must return a network, but returned this {type(drawn).__name__}. {error}"
        ) from error


def _second_side(given: _NetworkLike, G: Network) -> np.ndarray:
    """Mark one side: by two-mode labels, by networkx's attribute, or else by 2-colouring."""
    A = G.adjacency.tocoo()
    tails, heads = A.row[A.row != A.col], A.col[A.row != A.col]
    sides = _sides(G)
    if sides is None and _checks.is_networkx(given):
        marks = [mark for _, mark in given.nodes(data="bipartite")]
        sides = np.array(marks) if None not in marks and len(set(marks)) == 2 else None
    second = _two_colouring(G.n_nodes, tails, heads) if sides is None else sides != sides[0]
    if (within := np.flatnonzero(second[tails] == second[heads])).size:
        u, v = (G.labels[ends[within[0]]] for ends in (tails, heads))
        fault = "it has a cycle of odd length" if sides is None else f"{u!r} is joined to {v!r}"
        raise MotiflibError(
            f'null="two_mode" needs a network whose edges all lie between two sides, but {fault}. '
            'Use null="degrees".'
        )
    return second


def _two_colouring(n: int, tails: np.ndarray, heads: np.ndarray) -> np.ndarray:
    """Colour by the double cover, in which the two copies of a bipartite component fall apart."""
    from scipy.sparse.csgraph import connected_components

    if not np.isin(tails, heads).any():  # every arc leads from one side to the other
        return np.isin(np.arange(n), heads)
    places = np.concatenate([tails, tails + n]), np.concatenate([heads + n, heads])
    cover = sparse.coo_array((np.ones(2 * len(tails)), places), shape=(2 * n, 2 * n))
    part = connected_components(cover, directed=False)[1]
    lowest = np.unique(part, return_index=True)[1][part]  # of each copy's component
    second = lowest[:n] > lowest[n:]
    linked = np.union1d(tails, heads)
    several = np.unique(np.minimum(lowest[:n], lowest[n:])[linked]).size > 1
    bipartite = (second[tails] != second[heads]).all()
    if bipartite and several and (np.diff(second[linked].astype(int)) < 0).any():
        _checks.warn(
            "The network is disconnected, so its edges do not settle the two sides: the first "
            "node of each component is put on the first side. To settle them, list the nodes of "
            "one side first, or read the file with two_mode=True."
        )
    return second
