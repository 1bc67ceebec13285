"""The MACC of walks and of paths, which tells true cycles from walking back and forth."""

from typing import Any

import numpy as np

from ..._lib._wording import percent, with_error
from ...motifs import chain
from ...network import Network
from ...observables import macc
from ...sampling import sample
from ..section import Finding, Section
from . import figures
from .effort import Effort
from .ensembles import Ensemble, Measure, strongest
from .view import View
from .walks import share_of_paths, without_weights

_WALKS = 20_000  # that are taken apart into true cycles and the rest
_MANY_PATHS = 0.03  # of all walks: then drawing walks until one is a path is the quickest way


def measures(view: View, effort: Effort) -> dict[str, Measure]:
    """Give the MACC of the edges alone, over walks and over paths."""
    walk, path, how = chain(view.k), chain(view.path_k), effort.paths
    if share_of_paths(without_weights(view.G), view.path_k) > _MANY_PATHS:
        how = {"method": "direct", "n_samples": 2 * how["n_samples"]}

    def of_walks(_: Network, edges: Network, rng: Any) -> Any:
        return macc(edges, walk, rng=rng, **effort.walks)

    def of_paths(_: Network, edges: Network, rng: Any) -> Any:
        return macc(edges, path, injective=True, rng=rng, **how)

    wanted = {"macc_walks": (view.k, of_walks), "macc_paths": (view.path_k, of_paths)}
    return {name: measure for name, (k, measure) in wanted.items() if k > 2}


def true_shares(view: View, rng: Any) -> np.ndarray:
    """For each j, of the walks with an edge from node 0 to node j: the share with no repeat so far.

    It is NaN where no such walk was seen.
    """
    walks = sample(without_weights(view.G), chain(view.k), _WALKS, rng=rng)
    distinct, shares = np.ones(len(walks), bool), np.full(view.k, np.nan)
    for j in range(1, view.k):
        distinct &= (walks[:, :j] != walks[:, [j]]).all(axis=1)
        if (closed := view.G.adjacency[walks[:, 0], walks[:, j]] > 0).any():
            shares[j] = distinct[closed].mean()
    return shares


def findings(view: View, ensemble: Ensemble, motifs_found: bool) -> list[Finding]:
    """Say whether paths close more or less often than in the nulls, or else whether walks do.

    Where motifs stand out, only cycles too long for a motif are news.
    """
    spans = np.abs(np.subtract(*np.indices((view.path_k,) * 2)))
    news = spans >= 4 * motifs_found
    if "macc_paths" in ensemble and (at := strongest(paths := ensemble["macc_paths"], news)):
        ends = (0, view.path_k - 1)
        i, j = at = ends if paths.stands_out[ends] else at
        size = abs(i - j) + 1
        directed = f"have shortcuts across {size - 1} steps"
        what = directed if view.G.directed and i < j else f"close into cycles of {size} nodes"
        return [
            Finding(
                f"Paths {what} {'more' if paths.z[at] > 0 else 'less'} often than the degrees "
                "explain.",
                f"On a random path of {view.path_k} distinct nodes, the chance of "
                f"{_edge(at, view)} is {ensemble.contrast(paths[at], 100, '%')}.",
            )
        ]
    if motifs_found or "macc_walks" not in ensemble:
        return []
    if at := strongest(walks := ensemble["macc_walks"]):
        return [
            Finding(
                f"Walks come back near where they were {'more' if walks.z[at] > 0 else 'less'} "
                "often than the degrees explain.",
                f"On a random walk of {view.k} nodes, the chance of {_edge(at, view)} is "
                f"{ensemble.contrast(walks[at], 100, '%')}. This counts walking back and forth; "
                "on paths, which cannot do that, nothing stands out.",
            )
        ]
    return []


def forest_finding(view: View, ensemble: Ensemble | None) -> Finding:
    """Say that a forest has no cycle, whatever its MACC seems to say."""
    trees = np.count_nonzero(np.bincount(view.G.components()) > 1)
    shape = "a tree" if trees == 1 else f"a forest of {trees:,} trees"
    evidence = f"Its edges form {shape}, with no triangle, square or longer cycle."
    if ensemble and view.k > 3 and (entry := ensemble["macc_walks"][0, 3]).observed:
        evidence += (
            f" Its MACC(0, 3) of {with_error(round(entry.observed, 2), 0)} is all backtracking: "
            "walks that go back and forth along an edge."
        )
    return Finding("The network has no cycle.", evidence)


def section(view: View, ensemble: Ensemble, shares: np.ndarray) -> Section:
    """Show both MACCs beside the nulls, and how much of the first is true cycles."""
    page, directed = Section("Walks and cycles"), view.one_way
    names = {"macc_walks": "walks", "macc_paths": "paths"}
    results = {title: ensemble[name] for name, title in names.items() if name in ensemble}
    if not results:
        return page
    if view.acyclic and view.k == view.path_k:
        results.pop("walks")  # its walks are paths
    page.text(
        f"Pick a walk of {view.k} nodes at random, and number them from 0. Entry (i, j) of the",
        "matrix of average clustering coefficients, or MACC, is the chance of an edge from node i",
        "to node j.",
        "With no directed cycle, every walk here is a path: it never repeats a node."
        if view.acyclic
        else "A walk may go back and forth, which raises the MACC with no cycle at all. A path "
        "never repeats a node, so its MACC counts true cycles only.",
        "Weights play no part here." * view.G.weighted,
    )
    gaps = any(result.stands_out.any() for result in results.values())
    page.figure(
        figures.macc_grid(results, "rewirings", directed),
        f"The MACC of this network, and its mean over {ensemble.name}. The diagonal and the "
        "steps themselves are grey. "
        + "Above the diagonal are shortcuts, and below it edges that lead back. " * directed
        + (
            "On the right, only differences that stand out are coloured, red for more."
            if gaps
            else "No entry differs by more than chance, so no difference is drawn."
        ),
        f"Heat maps of the MACC over {' and '.join(results)}, for the network and its rewirings",
    )
    walks = ensemble["macc_walks"]
    if not view.acyclic and walks.observed[0, 3:].any():
        j = 3 + int(np.argmax(walks.observed[0, 3:] > 0))
        entry = f"MACC(0, {j}) over walks is {with_error(walks.observed[0, j], walks.stderr[0, j])}"
        if not view.n_cycles:
            page.text(f"{entry}, and all of it is backtracking, since there is no cycle.")
        elif not np.isnan(shares[j]):
            page.text(
                f"{entry}. Of {_WALKS:,} random walks, take those with an edge from node 0 to node",
                f"{j}. In {percent(shares[j])} of them that edge closes a true cycle of {j + 1} "
                f"nodes{', if directions are ignored' * directed}. In the other",
                f"{percent(1 - shares[j])} the walk has backtracked, or repeated a node.",
            )
        page.figure(
            figures.first_row(walks, shares),
            "The first row of the MACC over walks, split into true cycles and walks that repeat a "
            "node. The marks give the whole bar's mean in the rewirings, with two standard "
            "deviations.",
            "Stacked bars of the chance of an edge from a walk's first node to each later one",
        )
    return page


def _edge(entry: tuple[int, ...], view: View) -> str:
    i, j = entry
    if view.G.directed:
        return f"an edge from its {_ordinal(i + 1)} node to its {_ordinal(j + 1)}"
    first, second = sorted((i + 1, j + 1))
    return f"an edge between its {_ordinal(first)} and {_ordinal(second)} nodes"


def _ordinal(n: int) -> str:
    return (
        f"{n}{'th' if n % 100 in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(n % 10, 'th')}"
    )
