"""Motif transforms by paths and cycles of any length, and their limit.

All rest on the matrix B = diag(√α) A diag(√α), and work on dense arrays.

A network may have up to 5,000 nodes.
"""

import math

import numpy as np
from scipy import linalg, sparse
from scipy.sparse import csgraph

from ._lib import _checks
from ._lib._dense import check_size
from .errors import MotiflibError, NoHomomorphismError, TooLargeError
from .network import Network, _as_network, _NetworkLike
from .sampling._pruning import _Components

__all__ = ["cycle_transform", "path_transform", "power", "spectrum", "transitive_closure"]

_MAX_NODES = 5000
_MAX_PERIOD = 5000
_TIE = 1e-12  # the relative gap below which two top eigenvalues count as equal


def spectrum(G: _NetworkLike) -> tuple[np.ndarray, np.ndarray]:
    """Decompose an undirected network's kernel: A(i, j) = Σ λ f(i) f(j).

    Parameters
    ----------
    G : Network

    Returns
    -------
    eigenvalues : ndarray, shape (n,)
        Those of B, from the largest down.
    eigenfunctions : ndarray, shape (n, n)
        A column f for each, with Σ α f² = 1, so that √α f is a unit eigenvector of B. Its first
        entry that is not nearly 0 is positive.

    Examples
    --------
    >>> spectrum([[0, 1], [1, 0]])[0].round(6).tolist()
    [0.5, -0.5]
    """
    G = _small(G, "spectrum")
    if G.directed:
        raise MotiflibError("spectrum needs an undirected network; try A + A.T.")
    values, vectors = np.linalg.eigh(_operator(G))
    leading = vectors[(abs(vectors) > 1e-6).argmax(axis=0), np.arange(G.n_nodes)]
    return values[::-1], (vectors * np.sign(leading) / np.sqrt(G.node_weights)[:, None])[:, ::-1]


def power(G: _NetworkLike, m: int) -> Network:
    """Compose a network's kernel with itself: A (diag(α) A)^(m − 1), the graphon power.

    Parameters
    ----------
    G : Network
    m : int
        The number of edges in a walk, at least 1.

    Returns
    -------
    Network
        Not normalised: its kernel integrates to the density of the chain on m + 1 nodes. It
        therefore underflows for large m, where `path_transform` does not.
    """
    G, m = _small(G, "power"), _checks.whole("m", m, 1)
    A = G.adjacency.toarray()
    return _like(G, A @ np.linalg.matrix_power(G.node_weights[:, None] * A, m - 1))


def path_transform(G: _NetworkLike, k: int) -> Network:
    """Compute the motif transform by the chain on k nodes, in about log k matrix products.

    Parameters
    ----------
    G : Network
    k : int
        At least 2.

    Returns
    -------
    Network
        With weights that sum to 1.

    Examples
    --------
    >>> path_transform([[0, 1], [1, 0]], 10**9 + 1).adjacency.toarray().tolist()
    [[0.5, 0.0], [0.0, 0.5]]
    """
    G, k = _small(G, "path_transform"), _checks.whole("k", k, 2)
    return _like(G, _ends(G, _scaled_power(_operator(G), k - 1)[0], f"chain on {k} nodes"))


def cycle_transform(G: _NetworkLike, k: int) -> Network:
    """Compute the motif transform by the cycle on k nodes, in about log k matrix products.

    Parameters
    ----------
    G : Network
    k : int
        At least 2.

    Returns
    -------
    Network
        With weights that sum to 1. Entry (i, j) is positive only where G has the edge from j to i.
    """
    G, k = _small(G, "cycle_transform"), _checks.whole("k", k, 2)
    B, closed = _operator(G.normalized()), np.zeros((G.n_nodes, G.n_nodes))
    # A closed walk stays in one strong component. Each has its own scale, or would drown others.
    count, component = csgraph.connected_components(G.adjacency, connection="strong")
    scales = np.full(count, -np.inf)
    for c in range(count):
        block = np.ix_(component == c, component == c)
        walks, log = _scaled_power(B[block], k - 1)
        closed[block] = walks * B[block].T
        if peak := closed[block].max():
            closed[block], scales[c] = closed[block] / peak, log + math.log(peak)
    root = np.sqrt(G.node_weights)
    if closed.any():
        closed *= np.exp(scales - scales.max())[component, None] / np.outer(root, root)
    return _like(G, _ends(G, closed, f"cycle on {k} nodes"))


def transitive_closure(G: _NetworkLike) -> Network:
    """Compute the limit of `path_transform` as k grows.

    Only the components with the largest top eigenvalue, to 12 digits, keep any weight, along with
    the nodes that lead to or from them in a directed network.

    A network with no cycle raises an error.

    Parameters
    ----------
    G : Network

    Returns
    -------
    Network
        With weights that sum to 1.

    Warns
    -----
    MotiflibWarning
        If the transforms cycle for ever, as on a bipartite network. The result is then the limit
        of their running mean.

    Examples
    --------
    >>> transitive_closure([[1, 0], [0, 0.99]]).adjacency.toarray().tolist()
    [[1.0, 0.0], [0.0, 0.0]]
    """
    G = _small(G, "transitive_closure")
    B = _operator(G.normalized())
    radius, classes = _top_classes(B)
    if not radius:
        raise NoHomomorphismError(
            "This network has no cycle, so long chains do not fit and it has no transitive "
            "closure. Use path_transform with a small k."
        )
    B /= radius
    periods = _Components(sparse.csr_array(B)).period
    period = math.lcm(*(periods[nodes[0]] for nodes, _ in classes))
    if period == 1:
        return _like(G, _ends(G, _leading_term(B, classes)))
    return _like(G, _mean_over_period(G, B, period))


def _mean_over_period(G: Network, B: np.ndarray, period: int) -> np.ndarray:
    if period > _MAX_PERIOD:
        raise TooLargeError(
            f"The path transforms of this network repeat only every {period:,} steps. "
            "Take its components one at a time."
        )
    C = np.linalg.matrix_power(B, period)
    walks, step = _leading_term(C, _top_classes(C)[1]), sparse.csr_array(B)
    first, mean = _ends(G, walks), np.zeros_like(B)
    for _ in range(period):
        walks = walks @ step
        mean += _ends(G, walks) / period
    if abs(mean - first).sum() > 1e-9:
        _checks.warn(
            f"The path transforms have no limit: they cycle with period {period} (2 is typical of "
            "a bipartite network). This is their mean; path_transform gives each of them."
        )
    return mean


def _top_classes(B: np.ndarray) -> tuple[float, list[tuple[np.ndarray, np.ndarray]]]:
    """Find the spectral radius, and the strong components that reach it with their projectors."""
    count, component = csgraph.connected_components(sparse.csr_array(B), connection="strong")
    members = [np.flatnonzero(component == c) for c in range(count)]
    found = [(nodes, *_perron(B[np.ix_(nodes, nodes)])) for nodes in members]
    radius = max(value for _, value, _ in found)
    return radius, [(nodes, P) for nodes, value, P in found if value >= radius * (1 - _TIE)]


def _perron(B: np.ndarray) -> tuple[float, np.ndarray]:
    """Give the top eigenvalue of an irreducible matrix, and the projector on its eigenvector."""
    if np.array_equal(B, B.T):
        values, left = np.linalg.eigh(B)
        right = left
    else:
        values, left, right = linalg.eig(B, left=True)
    top = values.real.argmax()
    u, v = abs(left[:, top]), abs(right[:, top])
    return float(values[top].real), np.outer(v, u) / (u @ v)


def _leading_term(B: np.ndarray, classes: list[tuple[np.ndarray, np.ndarray]]) -> np.ndarray:
    """Give the direction of Bᵐ for large m, if the top classes are aperiodic and of radius 1.

    A long walk enters a top class, lingers in as many of them as it can visit in turn, and leaves.
    """
    linger, between = np.zeros_like(B), B.copy()
    for nodes, projector in classes:
        linger[np.ix_(nodes, nodes)], between[np.ix_(nodes, nodes)] = projector, 0
    if np.array_equal(B, B.T):
        return linger
    rest = np.setdiff1d(np.arange(len(B)), np.concatenate([nodes for nodes, _ in classes]))
    detours = _geometric_sum(B[np.ix_(rest, rest)])
    enter, leave = np.eye(len(B)), np.eye(len(B))
    enter[rest] += detours @ B[rest]
    leave[:, rest] += B[:, rest] @ detours
    onward, walks = between @ enter @ linger, linger
    while (longer := walks @ onward).any():
        walks = longer / longer.max()
    return enter @ walks @ leave


def _geometric_sum(B: np.ndarray) -> np.ndarray:
    """Sum all powers of B by doubling, which unlike an inverse keeps exact zeros."""
    total = np.eye(len(B))
    for _ in range(50):  # 2⁵⁰ terms are enough for any radius below 1 − _TIE
        if not B.any():
            break
        total, B = total + total @ B, B @ B
    return total


def _scaled_power(B: np.ndarray, m: int) -> tuple[np.ndarray, float]:
    """Give Bᵐ, scaled on the way so that it does not underflow, and the log of its scale."""
    log = log_step = math.log(B.max() or 1)
    result = B = B / (B.max() or 1)
    for bit in f"{m:b}"[1:]:
        result = result @ result @ B if bit == "1" else result @ result
        log = 2 * log + int(bit) * log_step + math.log(result.max() or 1)
        result /= result.max() or 1
    return result, log


def _small(G: _NetworkLike, name: str) -> Network:
    G = _as_network(G)
    check_size(G.n_nodes, _MAX_NODES, name, "Take a subnetwork, or sample with motif_transform.")
    return G


def _operator(G: Network) -> np.ndarray:
    root = np.sqrt(G.node_weights)
    return G.adjacency.toarray() * np.outer(root, root)


def _ends(G: Network, walks: np.ndarray, motif: str = "chain") -> np.ndarray:
    """Turn a power of B into the law of a walk's two ends."""
    root = np.sqrt(G.node_weights)
    law = walks * np.outer(root, root)
    if not law.any():
        raise NoHomomorphismError(f"The {motif} does not fit into this network; try another k.")
    return law / law.sum()


def _like(G: Network, matrix: np.ndarray) -> Network:
    """Put new weights on the nodes of G, without letting rounding make them directed."""
    return Network(matrix if G.directed else (matrix + matrix.T) / 2, G.node_weights, G.labels)
