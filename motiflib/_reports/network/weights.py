"""What the weights add to the edges: the weighted MACC and a profile, against shuffled weights."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ..._lib._wording import number, percent, with_error
from ...counting import count
from ...motifs import Motif, chain, clique
from ...network import Network
from ...nulls._models import shuffled_weights
from ...observables import Estimate, chd_profile, macc
from ..section import Finding, Section
from . import figures
from .effort import Effort
from .ensembles import Ensemble, Measure, strongest
from .view import View
from .walks import without_weights

_LEVELS = 30
_HEAVY = 0.25  # the share of the edges that count as heavy, as nearly as ties allow


class Closure(NamedTuple):
    """The shortest path that an edge can close, and the levels at which its profile is read."""

    k: int
    levels: np.ndarray  # as the view has them
    weights: np.ndarray  # the same, as the file has them


def find_closure(view: View, effort: Effort, rng: Any) -> Closure | None:
    """Look for triangles, and then for squares."""
    edges, shares = without_weights(view.G), np.linspace(0, 1, _LEVELS, endpoint=False)
    for k in range(3, min(view.path_k, 4) + 1):
        if macc(edges, chain(k), injective=True, rng=rng, **effort.paths).value[0, k - 1]:
            levels, weights = (
                np.quantile(G.adjacency.data, [*shares, 0.99], method="lower")
                for G in (view.G, view.original)
            )
            distinct = np.unique(levels, return_index=True)[1]
            return Closure(k, levels[distinct], weights[distinct])
    return None


def measures(view: View, effort: Effort, closure: Closure | None) -> dict[str, Measure]:
    """Give the weighted MACC and, where paths are closed, the profile and the heavy triangles."""
    level, walk, triangle = _heavy_level(view.G), chain(view.k), clique(3)

    def heavy_triangles(G: Network, _: Network, rng: Any) -> Any:
        heavy = sparse.csr_array(G.adjacency >= level)
        return count(Network(heavy + heavy.T), triangle, rng=rng, **effort.census)

    def weighted(G: Network, _: Network, rng: Any) -> Any:
        return macc(G, walk, rng=rng, **effort.walks)

    def profile(G: Network, _: Network, rng: Any) -> Any:
        assert closure is not None
        H, F = Motif.from_edges(closure.k, [(0, closure.k - 1)]), chain(closure.k)
        f = chd_profile(G, H, F, injective=True, rng=rng, **effort.paths)
        return Estimate(f(closure.levels), f.stderr(closure.levels), f.method)

    found: dict[str, Measure] = {"macc_weighted": weighted} if view.k > 2 else {}
    if closure:
        found["profile"] = profile
    if closure and closure.k == 3:
        found["heavy_triangles"] = heavy_triangles
    return found


def baseline(view: View, effort: Effort) -> dict[str, Measure]:
    """Give the weighted MACC after a shuffle: on a rewiring, nothing but the degrees is left."""

    def shuffled(G: Network, _: Network, rng: Any) -> Any:
        return macc(shuffled_weights(G, rng), chain(view.k), rng=rng, **effort.walks)

    return {"baseline": shuffled} if view.k > 2 and view.G.weighted else {}


def findings(view: View, ensemble: Ensemble, closure: Closure | None) -> list[Finding]:
    """Say how the placing of the weights differs from a shuffle, if it does."""
    if "macc_weighted" not in ensemble:
        return []
    triangles, at = ensemble.results.get("heavy_triangles"), _telling_entry(ensemble)
    if triangles is not None and triangles.stands_out:
        claim = f"Heavy edges lie together in triangles {_side(triangles)} than by chance."
        evidence = f"{_heavy_triangles(view, ensemble)} {_entry(view, ensemble, (0, 2))}"
        return [Finding(claim, evidence)]
    if at:
        side = _side(ensemble["macc_weighted"][at])
        claim = "Where the heavy edges lie is not chance."
        if at[1] == at[0] + 2:
            claim = f"Heavy edges lie together in triangles {side} than by chance."
        elif at[0] == at[1] + 1 and not view.G.directed:
            claim = f"Heavy edges meet each other {side} than by chance."
        return [Finding(claim, _entry(view, ensemble, at))]
    if closure and (at := strongest(ensemble["profile"])):
        result = ensemble["profile"][at]
        return [
            Finding(
                f"Heavy paths close into cycles {_side(result)} often than by chance.",
                f"On a path of {closure.k} nodes, picked in proportion to its weights, the chance "
                f"that an edge of weight {number(closure.weights[at])} or more joins the ends is "
                f"{ensemble.contrast(result, 100, '%')}.",
            )
        ]
    return []


def section(
    view: View, shuffles: Ensemble, rewirings: Ensemble | None, closure: Closure | None
) -> Section:
    """Show the weighted MACC, its two causes, and the profile."""
    page = Section("Weights")
    if "macc_weighted" not in shuffles:
        return page
    result = shuffles["macc_weighted"]
    at = _telling_entry(shuffles) or (0, min(closure.k if closure else 3, view.k) - 1)
    page.text(
        f"Pick a walk of {view.k} nodes in proportion to the product of its weights, and number",
        "them from 0. Entry (i, j) of the weighted matrix of average clustering coefficients, or",
        "MACC, is the mean weight of the edge from node i to node j, with 0 for none. Weights are",
        "ranks, from 0 to 1." if view.ranked else "divided by the largest.",
        "Shuffling them over the same edges shows what their placing adds.",
    )
    page.figure(
        figures.macc_grid({"weighted": result}, "shuffles", directed=True),
        f"The weighted MACC, and its mean over {shuffles.name}. "
        + "Just below the diagonal is the mean weight of a step. " * (not view.G.directed)
        + (
            "On the right, only differences that stand out are coloured, red for more."
            if result.stands_out.any()
            else "No entry differs by more than chance, so there is no difference to draw."
        ),
        "Heat maps of the weighted MACC, for the network and for shuffled weights",
    )
    if rewirings and (result.observed[at] or result.mean[at]):
        base, entry = rewirings["baseline"][at], result[at]
        rows = [
            ("the degrees: edges rewired, weights shuffled", with_error(base.mean, base.std)),
            ("the edges: weights shuffled", with_error(entry.mean, entry.std)),
            ("the edges and their weights", with_error(entry.observed, entry.stderr)),
        ]
        page.table(
            [{"what is kept": kept, f"weighted MACC{at}": value} for kept, value in rows],
            "The change from the first row to the second is due to where the edges lie, and that "
            "from the second to the third to where the weights lie.",
        )
    if "heavy_triangles" in shuffles:
        page.text(_heavy_triangles(view, shuffles))
    if closure:
        page.figure(
            figures.profile(shuffles["profile"], closure.weights),
            f"The profile: the chance that a weighted path of {closure.k} nodes is closed by an "
            "edge of at least a given weight. The band spans two standard deviations of the "
            "shuffles on either side of their mean, and a dot marks a level that stands out.",
            "A falling curve for the network, beside a band for shuffled weights",
        )
    return page


def _heavy_level(G: Network) -> float:
    """Give the least weight of a heavy edge. The lightest edges are never heavy."""
    weights, counts = np.unique(G.adjacency.data, return_counts=True)
    reaching = 1 - counts.cumsum()[:-1] / counts.sum()
    return weights[1 + np.argmin(np.abs(reaching - _HEAVY))]


def _heavy_triangles(view: View, ensemble: Ensemble) -> str:
    weights = view.original.adjacency.data
    n = np.count_nonzero(view.G.adjacency.data >= _heavy_level(view.G))
    return (
        f"Among the heaviest {percent(n / len(weights))} of the edges, which weigh "
        f"{number(np.partition(weights, -n)[-n])} or more, the number of triangles is "
        f"{ensemble.contrast(ensemble['heavy_triangles'])}."
    )


def _entry(view: View, ensemble: Ensemble, at: tuple[int, ...]) -> str:
    """Give an entry of the weighted MACC, with what it means."""
    (i, j), result = at, ensemble["macc_weighted"][at]
    meaning = f"the mean weight of the edge from node {i} of a walk to node {j}"
    if j == i + 2:
        meaning = "the mean weight of the edge across two steps of a walk"
    elif i == j + 1 and not view.G.directed:
        meaning = "the mean weight of a step of a walk"
    change = abs(result.observed / result.mean - 1) if result.mean else np.inf
    slight = f", a difference of only {percent(change)}" if change < 0.1 else ""
    return (
        f"The weighted MACC{at}, {meaning} (1 for the heaviest), is "
        f"{ensemble.contrast(result)}{slight}."
    )


def _telling_entry(ensemble: Ensemble) -> tuple[int, ...] | None:
    """Prefer an entry across two steps, which backtracking cannot raise, and then one step."""
    result = ensemble["macc_weighted"]
    if result.stands_out[0, 2]:
        return 0, 2
    two_steps, step_back = (np.eye(len(result.z), k=k, dtype=bool) for k in (2, -1))
    return strongest(result, two_steps) or strongest(result, step_back) or strongest(result)


def _side(result: Any) -> str:
    return "more" if result.z > 0 else "less"
