"""The MACC of walks and of paths, which tells true cycles from walking back and forth."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..._lib._wording import listed, with_error
from ...motifs import chain
from ...network import Network
from ...nulls import Significance
from ...observables import Estimate, macc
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
    """Give the MACC of the edges alone, over walks and, where that says more, over paths."""
    walk, path, how = chain(view.k), chain(view.path_k), effort.paths

    def of_walks(_: Network, edges: Network, rng: Any) -> Any:
        return macc(edges, walk, rng=rng, **effort.walks)

    def of_paths(_: Network, edges: Network, rng: Any) -> Any:
        return macc(edges, path, injective=True, rng=rng, **how)

    found: dict[str, Measure] = {"macc_walks": of_walks} if view.k > 2 else {}
    if view.path_k > 2 and view.n_cycles and not view.acyclic:
        found["macc_paths"] = of_paths
        if share_of_paths(without_weights(view.G), view.path_k) > _MANY_PATHS:
            how = {"method": "direct", "n_samples": 2 * how["n_samples"]}
    return found


def true_shares(view: View, rng: Any) -> Estimate:
    """For each j, of the walks with an edge from node 0 to node j: the share with no repeat so far.

    It is NaN where no such walk was seen.
    """
    walks = sample(without_weights(view.G), chain(view.k), _WALKS, rng=rng)
    distinct, (shares, errors) = np.ones(len(walks), bool), np.full((2, view.k), np.nan)
    for j in range(1, view.k):
        distinct &= (walks[:, :j] != walks[:, [j]]).all(axis=1)
        if (seen := distinct[view.G.adjacency[walks[:, 0], walks[:, j]] > 0]).size:
            hedged = (seen.sum() + 1) / (seen.size + 2)  # so that 0% and 100% have an error too
            shares[j], errors[j] = seen.mean(), np.sqrt(hedged * (1 - hedged) / seen.size)
    return Estimate(shares, errors, "direct")


def findings(view: View, ensemble: Ensemble, motifs_found: bool) -> list[Finding]:
    """Say whether paths close more or less often than in the nulls, or else whether walks do.

    Where motifs stand out, a cycle is news only if it is too long for a motif, and no shorter one
    stands out: short cycles join up into long ones.
    """
    results = _results(view, ensemble)
    if "paths" in results and (at := _shortest(results["paths"])):
        span, side = abs(at[0] - at[1]), "more" if results["paths"].z[at] > 0 else "less"
        if motifs_found and span < 4:
            return []
        cycles = f"{'directed ' * view.one_way}cycles of {span + 1} nodes"
        what = f"close into {cycles}" if span > 1 else "use mutual pairs"
        if view.one_way and at[0] < at[1]:
            what = f"have shortcuts across {span} steps"
        evidence = f"{_chance(view, results, 'paths', at)} "
        evidence += f"{ensemble.contrast(results['paths'][at], 100, '%')}."
        return [Finding(f"Paths {what} {side} often than the degrees explain.", evidence)]
    if not motifs_found and "walks" in results and (at := _shortest(walks := results["walks"])):
        return [
            Finding(
                f"Walks come back near where they were {'more' if walks.z[at] > 0 else 'less'} "
                "often than the degrees explain.",
                f"{_chance(view, results, 'walks', at)} {ensemble.contrast(walks[at], 100, '%')}. "
                "This counts walking back and forth, so it need not mean cycles.",
            )
        ]
    return []


def forest_finding(view: View) -> Finding:
    """Say that a forest has no cycle."""
    trees = np.count_nonzero(np.bincount(view.G.components()) > 1)
    shape = "a tree" if trees == 1 else f"a forest of {trees:,} trees"
    mutual = view.G.directed and not view.acyclic
    apart = listed(["its loops"] * bool(view.n_loops) + ["mutual pairs"] * mutual)
    return Finding(
        f"The network has no cycle{f' apart from {apart}' * bool(apart)}.",
        f"Its edges form {shape}, with no triangle, square or longer cycle.",
    )


def section(view: View, ensemble: Ensemble, shares: Estimate) -> Section:
    """Show the MACCs beside the nulls, read one entry, and say how much is true cycles."""
    page, results = Section("Walks and cycles"), _results(view, ensemble)
    if not results:
        return page
    page.text(
        f"Pick a walk of {view.k} nodes, evenly from all such walks, and number its positions from",
        "0. Entry (i, j) of the matrix of average clustering coefficients, or MACC, is the chance",
        "of an edge from the node at position i to the node at position j.",
        "Positions an even number apart lie on one side, and so are never joined." * view.two_mode,
        "No walk here can come back to a node, so each is a path."
        if view.acyclic
        else "A walk may go back and forth, which raises the MACC with no cycle at all.",
        f"A path, here of {view.path_k} nodes, never repeats one, so its MACC counts true cycles"
        f"{' and shortcuts' * view.one_way}." * (len(results) > 1),
        "Weights play no part here." * view.G.weighted,
    )
    if drawn := {kind: result for kind, result in results.items() if worth_drawing(result)}:
        page.figure(
            figures.macc_grid(drawn, "rewirings", view.one_way),
            f"The MACC of this network, and its mean over {ensemble.name}. The diagonal and the "
            "steps themselves are grey. "
            + "Above the diagonal are shortcuts. " * view.one_way
            + "Below it no edge can lead back, so that half is grey too. " * view.acyclic
            + "Below it are edges that lead back. " * (view.one_way and not view.acyclic)
            + differences(any(result.stands_out.any() for result in drawn.values())),
            f"Heat maps of the MACC over {' and '.join(drawn)}, for the network and its rewirings",
        )
    if "paths" in results:
        paths = results["paths"]
        at = _shortest(paths) or (0, 2 + int(np.argmax(paths.mean[0, 2:] > 0)))
        page.text(
            f"{_chance(view, results, 'paths', at)} {ensemble.judged(paths[at], 100, '%')}.",
            f"This is entry {at} for paths.",
        )
    if "walks" in results and results["walks"].observed[0, 3:].any():
        _backtracking(page, view, results["walks"], shares)
    return page


def worth_drawing(result: Significance) -> bool:
    """Say whether a MACC holds more than a sentence could: several entries, and not all 0."""
    k = len(result.z)
    free = ~np.eye(k, k=1, dtype=bool)
    return k > 3 and bool(np.nansum((result.observed + result.mean)[free]))


def differences(any_stands_out: bool) -> str:
    """End the caption of a grid of MACCs."""
    if any_stands_out:
        return "On the right, only differences that stand out are coloured, red for more."
    return "No entry stands out, so no difference is drawn."


def edge_words(entry: tuple[int, ...], directed: bool) -> str:
    """Name the ends of the edge that an entry of a MACC looks at."""
    first, second = (_ordinal(at + 1) for at in (entry if directed else sorted(entry)))
    if directed:
        return f"from its {first} node to its {second}"
    return f"between its {first} and {second} nodes"


def _results(view: View, ensemble: Ensemble) -> dict[str, Significance]:
    """Give the MACCs by kind. With no directed cycle, walks are paths and no edge leads back."""
    kinds = {"walks": "macc_walks", "paths": "macc_paths"}
    results = {kind: ensemble[name] for kind, name in kinds.items() if name in ensemble}
    if not (view.acyclic and results):
        return results
    walks, back = results["walks"], np.tri(view.k, dtype=bool)
    observed, mean = (np.where(back, np.nan, values) for values in (walks.observed, walks.mean))
    paths = replace(walks, observed=observed, mean=mean, stands_out=walks.stands_out & ~back)
    return {"paths": paths} if view.n_cycles else {}


def _shortest(result: Significance) -> tuple[int, ...] | None:
    """Find the entry of fewest steps that stands out. Single steps come last."""
    spans = np.abs(np.subtract(*np.indices(result.z.shape)))
    entries = (strongest(result, spans == span) for span in (*range(2, len(spans)), 1))
    return next(filter(None, entries), None)


def _chance(view: View, results: dict[str, Significance], kind: str, at: tuple[int, ...]) -> str:
    return (
        f"On a random {kind.removesuffix('s')} of {len(results[kind].z)} nodes, the chance of an "
        f"edge {edge_words(at, view.one_way)} is"
    )


def _backtracking(page: Section, view: View, walks: Significance, shares: Estimate) -> None:
    """Split the first row of the MACC into true cycles and walks that repeat a node."""
    j = 3 + int(np.argmax(walks.observed[0, 3:] > 0))
    entry = f"MACC(0, {j}) over walks is {with_error(walks.observed[0, j], walks.stderr[0, j])}"
    if not view.n_cycles:
        page.text(f"{entry}, and all of it is backtracking, since there is no cycle.")
        return
    if not np.isnan(shares.value[j]):
        page.text(
            f"{entry}. Of the walks that it counts,",
            f"{with_error(100 * shares.value[j], 100 * shares.stderr[j])}% close a true cycle of",
            f"{j + 1} nodes{', if directions are ignored' * view.one_way}; the rest repeat a node.",
        )
    page.figure(
        figures.first_row(walks, shares.value),
        "The first row of the MACC over walks, split by whether the walk has repeated a node "
        f"so far, from a sample of {_WALKS:,} walks. The marks give the whole bar's mean in the "
        "rewirings, with two standard deviations.",
        "Stacked bars of the chance of an edge from a walk's first node to each later one",
    )


def _ordinal(n: int) -> str:
    return (
        f"{n}{'th' if n % 100 in (11, 12, 13) else {1: 'st', 2: 'nd', 3: 'rd'}.get(n % 10, 'th')}"
    )
