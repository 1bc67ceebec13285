"""The paragraph on methods, which says only what was done for this network."""

import numpy as np

from ..._lib._version import __version__
from ..._lib._wording import listed
from ...io._request import Account, quote
from ...nulls._ranks import FEWEST_NULLS
from .effort import Effort
from .ensembles import FEWEST_COPIES, LEAST_Z, LEAST_Z_OF_OTHERS, Ensemble
from .groups import LEVELS
from .nodes import count_pairs
from .view import View, is_dense


def paragraph(
    account: Account,
    view: View,
    effort: Effort,
    rewirings: Ensemble | None,
    shuffles: Ensemble | None,
    unpaired: Ensemble | None,
) -> str:
    """Describe the view, the measures, the null models and the test."""
    said = [
        f"The network was analysed with motiflib {__version__}, following Lyu, Mémoli and "
        "Sivakoff (arXiv:1910.09483)."
    ]
    if len(account.relations_read) > 1:
        said.append(f"The relations {listed(map(quote, account.relations_read), 8)} were merged.")
    said += [f"It was taken {listed(view.changes)}."] if view.changes else []
    ensembles = [each for each in (rewirings, shuffles) if each]
    if rewirings:
        said += _census(rewirings)
    said += _maccs(view, effort, ensembles)
    if rewirings and "hub_edges" in rewirings:
        said.append(
            "Edges were counted among the hubs: the nodes of at least twice the mean degree, at "
            "most the top √n."
        )
    if any("modularity" in each for each in ensembles):
        floored = ", edge weights less their median" * (view.G.weighted and is_dense(view.G))
        said.append(
            "Groups are the single-linkage clusters of three or more nodes in the triangle "
            f"transform (directions ignored, node weights divided by √degree{floored}), chosen "
            f"among up to {LEVELS} levels to maximise modularity, and afresh in each null network."
        )
    if rewirings:
        kept = "in-, out- and mutual degree" if view.G.directed else "degree"
        said.append(
            f"The null model for the edges was {rewirings.n} rewirings by edge swaps that keep "
            f"each node's {kept}{' and side' * view.two_mode}"
            + ", and a random topological order of the network" * (view.null == "acyclic")
            + "."
        )
    if shuffles:
        said.append(
            f"The null model for the weights was {shuffles.n} permutations of them over the same "
            "edges."
        )
        if view.G.directed and count_pairs(view.G):
            said.append("Mutual pairs were permuted whole, and one-way edges among themselves.")
    if unpaired:
        said.append(
            f"The number of mutual pairs was compared with {unpaired.n} rewirings that keep only "
            "the in- and out-degrees."
        )
    return " ".join(said + [_test(effort, rewirings)] * bool(ensembles or unpaired))


def _maccs(view: View, effort: Effort, ensembles: list[Ensemble]) -> list[str]:
    results = {name: result for each in ensembles for name, result in each.results.items()}
    samples = (
        f"to a standard error of {effort.walks['tol']:g}"
        if "tol" in effort.walks
        else f"with {effort.walks['n_samples']:,} samples"
    )
    kinds = {
        "macc_walks": (f"walks of {view.k} nodes", f"by Monte Carlo {samples}"),
        "macc_weighted": (f"weighted walks of {view.k} nodes", f"by Monte Carlo {samples}"),
        "macc_paths": (f"paths of {view.path_k} distinct nodes", "by Monte Carlo"),
    }
    done = [
        f"over {what} ({sampled if np.any(results[name].stderr) else 'exactly'})"
        for name, (what, sampled) in kinds.items()
        if name in results
    ]
    macc = "The matrix of average clustering coefficients (MACC)"
    return [f"{macc} was computed {listed(done)}."] * bool(done)


def _census(rewirings: Ensemble) -> list[str]:
    sizes: dict[str, list[str]] = {}
    for census in (each.census for each in rewirings.results.values() if each.census is not None):
        draws = census.counts.n_samples
        how = f"estimated from {draws:,} sampled sets" if draws else "counted exactly"
        sizes.setdefault(how, []).append(str(census.k))
    return [
        f"Connected induced subgraphs on {listed(k)} nodes were {how}." for how, k in sizes.items()
    ]


def _test(effort: Effort, rewirings: Ensemble | None) -> str:
    test = (
        "a max-statistic rank test (Westfall and Young, 1993)"
        if effort.nulls >= FEWEST_NULLS
        else "Student's prediction intervals with Bonferroni's correction, which take the null "
        "values to be about normal,"
    )
    motifs = rewirings is not None and "motifs_3" in rewirings
    said = (
        f"Under each null model, two families were tested by {test} at a family-wise level of 5%: "
        f"all measures, and the main ones ({'named motifs and ' * motifs}single-number summaries) "
        "on their own. "
        f"A result was reported only if it also lay {LEAST_Z} standard deviations from the null "
        f"mean ({LEAST_Z_OF_OTHERS} if it was not a main one) and, for an exact count, "
        f"differed from it by {FEWEST_COPIES} or more."
    )
    if rewirings and motifs and rewirings["motifs_3"].stands_out.any():
        said += (
            " The counts of three-node motifs depend on each other, so once one passed, the "
            f"others needed only the {LEAST_Z} standard deviations."
        )
    return said
