"""Whether the hubs are joined to each other, which their degrees leave open and motifs reflect."""

import math
from typing import Any

import numpy as np

from ..._lib._wording import listed, percent
from ...network import Network
from ..section import Finding
from .ensembles import Ensemble, Measure
from .nodes import degrees, node_name

_FEWEST = 4
_MOSTLY = 0.7  # of the edges
_MOST_PAIRED = 50  # hubs, among which the two with most common neighbours are sought


def find_hubs(G: Network) -> np.ndarray:
    """Give the nodes of twice the mean degree or more, the largest first, and at most √n."""
    degree = degrees(G)
    top = np.argsort(-degree, kind="stable")[: math.isqrt(G.n_nodes)]
    return top[degree[top] >= 2 * degree[degree > 0].mean()]


def spokes(G: Network) -> Finding | None:
    """Describe a network in which nearly all edges join a hub to a node that is none."""
    hubs = find_hubs(G)
    if len(hubs) < 2 or degrees(G)[hubs].sum() < _MOSTLY * G.n_edges:
        return None
    joined = (G.adjacency + G.adjacency.T).sign()
    rows = joined[hubs]
    share = 2 * (rows.nnz - rows[:, hubs].nnz) / joined.nnz
    if share < _MOSTLY:
        return None
    leaves = np.count_nonzero(np.diff(joined.indptr) == 1) / G.n_nodes
    said = f"Of the edges, {percent(share)} join one of {len(hubs):,} hubs to a node that is none"
    said += f", and {percent(leaves)} of the nodes have one neighbour." if leaves > 0.25 else "."
    top = rows[:_MOST_PAIRED]
    apart = top[:, hubs[:_MOST_PAIRED]].toarray() == 0
    shared = np.triu((top @ top.T).toarray() * apart, 1)
    if (most := int(shared.max())) >= _FEWEST:
        pair = listed(node_name(G, hubs[i]) for i in divmod(int(shared.argmax()), len(shared)))
        said += (
            " That is close to two modes, which have squares but no triangles: the "
            f"{most:,} common neighbours of {pair} alone make {math.comb(most, 2):,} squares."
        )
    return Finding("Hubs and spokes.", said)


def measures(G: Network) -> dict[str, Measure]:
    """Give the number of edges among the hubs, which are the same nodes in every rewiring."""
    hubs = find_hubs(G)

    def among(H: Network, _: Network, rng: Any) -> float:
        return H.adjacency[hubs][:, hubs].nnz / (1 if G.directed else 2)

    return {"hub_edges": among} if len(hubs) >= _FEWEST else {}


def findings(G: Network, ensemble: Ensemble) -> list[Finding]:
    """Say whether the hubs form a club, or avoid each other."""
    if "hub_edges" not in ensemble or not (result := ensemble["hub_edges"]).stands_out:
        return []
    hubs, side = find_hubs(G), "more" if result.z > 0 else "less"
    return [
        Finding(
            f"The hubs are joined to each other {side} than their degrees explain.",
            f"Among the {len(hubs):,} nodes with most edges, led by "
            f"{listed(node_name(G, i) for i in hubs[:3])}, the number of edges is "
            f"{ensemble.contrast(result)}. This alone can make some motifs and cycles common, and "
            "others rare.",
        )
    ]
