"""How the report counts, ranks and names the nodes."""

import numpy as np

from ..._lib._wording import label
from ...network import Network


def degrees(G: Network) -> np.ndarray:
    """Count each node's edges, in and out."""
    A = G.adjacency
    return np.diff(A.indptr) + G.directed * np.bincount(A.indices, minlength=G.n_nodes)


def count_pairs(G: Network) -> int:
    """Count the pairs of nodes that are joined both ways."""
    joined = G.adjacency.sign()
    return joined.multiply(joined.T).nnz // 2


def by_strength(G: Network) -> np.ndarray:
    """Order the nodes by total weight, the largest first. Rounding breaks no tie."""
    strength = G.adjacency.sum(axis=0) + G.adjacency.sum(axis=1)
    return np.argsort(-(strength / strength.max()).astype("float32"), kind="stable")


def node_name(G: Network, node: int) -> str:
    """Name a node in a sentence, where a bare number would read as a count."""
    name = label(G.labels[node], 40)
    return f"node {name}" if name.isdigit() else name
