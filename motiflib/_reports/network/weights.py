"""What the weights add to the edges: the weighted MACC and a profile, against shuffled weights."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ..._lib._wording import number, percent, with_error
from ...counting import count
from ...motifs import Motif, chain, clique
from ...network import Network
from ...nulls import Significance
from ...nulls._models import shuffled_weights
from ...observables import Estimate, chd_profile, macc
from ..section import Finding, Section
from . import figures
from .cycles import differences, edge_words, worth_drawing
from .effort import Effort
from .ensembles import Ensemble, Measure, strongest
from .nodes import count_pairs
from .view import View
from .walks import without_weights

_LEVELS = 30
_HEAVY = 0.25  # the share of the edges that count as heavy, as nearly as ties allow
_SLIGHT = 0.1  # of the mean of the shuffles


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
    """Say how the placing of the weights differs from a shuffle. Quote only what stands out."""
    if "macc_weighted" not in ensemble:
        return []
    result, triangles = ensemble["macc_weighted"], ensemble.results.get("heavy_triangles")
    if triangles is not None and triangles.stands_out:
        claim = f"Heavy edges lie together in triangles {_side(triangles)} than by chance."
        evidence = f"{_heavy_triangles(view)} {ensemble.contrast(triangles)}."
        if (entry := result[0, 2]).stands_out and not _slight(entry):
            evidence += f" {_entry(view, (0, 2))} {ensemble.contrast(entry)}."
        return [Finding(claim, evidence)]
    if at := _telling_entry(ensemble):
        entry, claim = result[at], "Where the heavy edges lie is not chance."
        if at[1] == at[0] + 2:
            side = "heavier" if entry.z > 0 else "lighter"
            claim = f"Two heavy steps in a row have a {side} shortcut than by chance."
        elif at[0] == at[1] + 1 and not view.G.directed:
            claim = f"Heavy edges share a node {_side(entry)} often than by chance."
        return [Finding(claim, f"{_entry(view, at)} {ensemble.contrast(entry)}.{_slight(entry)}")]
    if closure and (at := strongest(ensemble["profile"])):
        level = ensemble["profile"][at]
        claim = f"Heavy paths close into cycles {_side(level)} often than by chance."
        evidence = f"{_closing(view, closure, at)} {ensemble.contrast(level, 100, '%')}."
        return [Finding(claim, evidence)]
    return []


def section(
    view: View, shuffles: Ensemble, rewirings: Ensemble | None, closure: Closure | None
) -> Section:
    """Show the weighted MACC, its two causes, and the profile."""
    page = Section("Weights")
    if "macc_weighted" not in shuffles:
        return page
    result = shuffles["macc_weighted"]
    at = _telling_entry(shuffles) or ((0, closure.k - 1) if closure else (1, 0))
    entry = result[at]
    if not (entry.observed or entry.mean or worth_drawing(result)):
        return page
    page.text(
        f"Pick a walk of {view.k} nodes in proportion to the product of its weights, and number",
        "its positions from 0. Entry (i, j) of the weighted matrix of average clustering",
        "coefficients, or MACC, is the mean weight of the edge from the node at position i to the",
        "node at position j, with 0 for none. Weights are",
        "ranks, from 0 to 1." if view.ranked else "divided by the largest.",
        "Shuffling them over the same edges shows what their placing adds.",
        "The two weights of a mutual pair move together, to another such pair."
        * (view.G.directed and count_pairs(view.G) > 0),
    )
    if worth_drawing(result):
        page.figure(
            figures.macc_grid({"weighted": result}, "shuffles", directed=True),
            f"The weighted MACC, and its mean over {shuffles.name}. Grey entries are left out. "
            + "Just below the diagonal is the mean weight of a step. " * (not view.G.directed)
            + differences(result.stands_out.any()),
            "Heat maps of the weighted MACC, for the network and for shuffled weights",
        )
    if entry.observed or entry.mean:
        page.text(
            f"{_entry(view, at)} {shuffles.judged(entry)}.{_slight(entry)} This is entry {at}."
        )
        if rewirings and "baseline" in rewirings:
            _causes(page, rewirings["baseline"][at], entry, at)
    if "heavy_triangles" in shuffles:
        page.text(f"{_heavy_triangles(view)} {shuffles.judged(shuffles['heavy_triangles'])}.")
    if closure:
        _profile(page, view, shuffles, closure)
    return page


def _causes(page: Section, base: Significance, entry: Significance, at: tuple[int, ...]) -> None:
    rows = [
        ("the degrees: edges rewired, weights shuffled", with_error(base.mean, base.std)),
        ("the edges: weights shuffled", with_error(entry.mean, entry.std)),
        ("the edges and their weights", with_error(entry.observed, entry.stderr)),
    ]
    page.table(
        [{"what is kept": kept, f"weighted MACC{at}": value} for kept, value in rows],
        "The first two rows differ only in where the edges lie, and the last two only in where "
        "the weights lie.",
    )


def _profile(page: Section, view: View, shuffles: Ensemble, closure: Closure) -> None:
    """Draw the profile, and read it where it is farthest from the shuffles."""
    result = shuffles["profile"]
    narrow, dots = result.std.max() < 0.01 * result.observed.max(), result.stands_out.any()
    page.figure(
        figures.profile(result, closure.weights),
        f"The profile: the chance that a weighted path of {closure.k} nodes is closed by an edge "
        f"of at least a given weight. The band{', here very narrow,' * bool(narrow)} spans two "
        "standard deviations of the shuffles on either side of their mean. "
        + ("A dot marks a level that stands out." if dots else "No level stands out."),
        "A falling curve for the network, beside a band for shuffled weights",
    )
    at = strongest(result) or (int(np.argmax(np.abs(result.z).round(6))),)
    counted = "heavy_triangles" in shuffles and shuffles["heavy_triangles"].stands_out
    page.text(
        "In standard deviations, the profile is farthest from the shuffles at the weight "
        f"{number(closure.weights[at])}." * bool(result.z[at]),
        f"{_closing(view, closure, at)} {shuffles.judged(result[at], 100, '%')}.",
        "The profile takes in light paths too, so it can miss what the count of triangles finds."
        * bool(counted and not dots),
    )


def _heavy_level(G: Network) -> float:
    """Give the least weight of a heavy edge. The lightest edges are never heavy."""
    weights, counts = np.unique(G.adjacency.data, return_counts=True)
    reaching = 1 - counts.cumsum()[:-1] / counts.sum()
    return weights[1 + np.argmin(np.abs(reaching - _HEAVY))]


def _heavy_triangles(view: View) -> str:
    """Begin the sentence that gives the number of heavy triangles."""
    weights = view.original.adjacency.data
    n = np.count_nonzero(view.G.adjacency.data >= _heavy_level(view.G))
    return (
        f"Among the heaviest {percent(n / len(weights))} of the edges, which weigh "
        f"{_at_least(view, np.partition(weights, -n)[-n])}, the number of triangles"
        f"{' (ignoring directions)' * view.G.directed} is"
    )


def _closing(view: View, closure: Closure, at: tuple[int, ...]) -> str:
    """Begin the sentence that gives a level of the profile."""
    return (
        f"On a path of {closure.k} nodes, picked in proportion to its weights, the chance that an "
        f"edge of weight {_at_least(view, closure.weights[at])} joins the ends is"
    )


def _at_least(view: View, weight: Any) -> str:
    return number(weight) + " or more" * bool(weight < view.original.adjacency.data.max())


def _entry(view: View, at: tuple[int, ...]) -> str:
    """Begin the sentence that gives an entry of the weighted MACC."""
    step = abs(at[0] - at[1]) == 1 and not view.G.directed
    scale = "0 for none, " * (not step) + "1 for the heaviest"
    return (
        f"On a walk that favours heavy edges, the mean {'rank' if view.ranked else 'weight'} of "
        f"the edge {edge_words(at, view.G.directed)} ({scale}) is"
    )


def _slight(result: Significance) -> str:
    """Own up to a gap that stands out and yet is small."""
    change = abs(result.observed / result.mean - 1) if result.mean else np.inf
    if result.stands_out and change < _SLIGHT:
        return f" The difference is slight: {percent(change)}."
    return ""


def _telling_entry(ensemble: Ensemble) -> tuple[int, ...] | None:
    """Prefer an entry across two steps, which backtracking cannot raise, and then one step."""
    result = ensemble["macc_weighted"]
    if result.stands_out[0, 2]:
        return 0, 2
    two_steps, step_back = (np.eye(len(result.z), k=k, dtype=bool) for k in (2, -1))
    return strongest(result, two_steps) or strongest(result, step_back) or strongest(result)


def _side(result: Significance) -> str:
    return "more" if result.z > 0 else "less"
