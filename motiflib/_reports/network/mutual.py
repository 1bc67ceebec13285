"""Whether edges are returned more than the degrees explain. The main rewirings hold that fixed."""

import math
from typing import Any

import numpy as np

from ..._lib._progress import Progress
from ...network import Network
from ..section import Finding
from .effort import Effort
from .ensembles import Ensemble, compare
from .nodes import count_pairs
from .view import View
from .walks import without_weights


def worth_testing(view: View) -> bool:
    """Say whether mutual pairs are clearly commoner than among edges placed at random."""
    if not view.one_way or view.two_mode:
        return False
    n, m = view.G.n_nodes, view.G.n_edges
    expected = m * (m - 1) / (n * (n - 1) - 1) / 2
    spread = math.sqrt(expected) * (1 - m / (n * (n - 1)))
    return count_pairs(view.G) > expected + 2 * spread


def compared(view: View, effort: Effort, rng: np.random.Generator, progress: Progress) -> Ensemble:
    """Count them in rewirings that keep only the in- and out-degrees."""

    def pairs(_: Network, edges: Network, rng: Any) -> float:
        return count_pairs(edges)

    edges = without_weights(view.G)
    return compare(edges, {"mutual_pairs": pairs}, "in_and_out", effort, rng, progress)


def findings(ensemble: Ensemble | None, merged: bool) -> list[Finding]:
    """Say so if the number of mutual pairs stands out. Several relations may have been `merged`."""
    if not ensemble or not (result := ensemble["mutual_pairs"]).stands_out:
        return []
    return [
        Finding(
            f"Edges are returned {'more' if result.z > 0 else 'less'} often than the degrees "
            "explain.",
            f"The number of pairs that are joined both ways is {ensemble.contrast(result)} that "
            "are free to break such pairs. All other rewirings here keep their number."
            + " An edge counts as returned even if it comes back in another relation."
            * merged,
        )
    ]
