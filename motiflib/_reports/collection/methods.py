"""The methods of the collection report, as paragraphs for a paper."""

from collections.abc import Sequence

from ..._lib._wording import percent
from . import clusters
from .accuracy import N_REPEATS, Accuracies
from .comparison import Comparison
from .measure import N_SHUFFLES, PROFILE, TOLERANCE
from .view import View


def paragraphs(
    view: View, compared: Sequence[Comparison], scores: Accuracies | None, n_typical: int
) -> list[str]:
    """Describe what was done to this collection, and nothing that was not."""
    macc, profile, *weighted = (
        "by sampling where an exact sum was too costly" if each.error else "exactly"
        for each in compared
    )
    kept = f", on its heaviest {percent(view.keep)} of edges if weighted" * (view.keep < 1)
    sampled = any(each.error for each in compared if each.kind != PROFILE)
    typical = f"as the median over {n_typical} networks"
    if n_typical == 1:
        typical = "in one network of median size"
    said = [
        f"Each network was taken without loops{kept}. Its matrix of average clustering "
        "coefficients (MACC; Lyu, Mémoli and Sivakoff, arXiv:1910.09483) for the chain of "
        f"{view.k} nodes, without directions or weights, was computed {macc}. Its connected "
        f"induced {'directed ' * view.directed}subgraphs of {view.motif_size} nodes were counted "
        f"{profile}. "
        + "".join(
            f"Its weighted MACC was computed {how}, after giving each joined pair the mid-rank of "
            "its (larger) weight, scaled to lie between 0 and 1; it was compared with "
            f"{N_SHUFFLES} shuffles of those ranks by a two-sided t-test at 1%. "
            for how in weighted
        )
        + f"Sampled MACCs have standard errors of at most {TOLERANCE}. " * sampled
        + "MACCs were compared by the root mean square difference of the entries that the chain "
        "does not fix, and the shares of the subgraphs by Hellinger distance. The distance by "
        "which chance moves a network was estimated, roughly, by a jackknife that deletes a tenth "
        f"of the edges, {typical}. Two networks that each move by this chance distance lie √2 "
        "times as far apart, which is the figure quoted beside distances."
    ]
    if len(compared[0].names) >= clusters.FEWEST_FOR_OUTLIERS:
        said.append(
            "A network was called an outlier if its distance from the rest (its nearest neighbour, "
            f"or among eight or more its second nearest) exceeded {clusters.BEYOND_SPREAD:g} times "
            f"their root mean square radius and {clusters.BEYOND_CHANCE:g} times the chance "
            "distance."
        )
    if any(each.structure.split for each in compared):
        said[-1] += (
            " Ward's hierarchy of the others was cut into the 2 to 8 parts with the highest mean "
            "silhouette (the sharpness of a split), a part of under three networks joining the "
            "nearest larger one. They were called clusters if the "
            f"silhouette was at least {clusters.WELL_APART}, beat those of {clusters.N_CLOUDS} "
            "samples with one peak (gamma laws along the principal axes, of the same variance and "
            f"skewness, the latter capped at 2) at p ≤ {clusters.LEVEL}, and the centres lay "
            f"over {clusters.CENTRES_BEYOND_CHANCE:g} times the chance distance apart; cuts that "
            "met the first and last of these conditions were preferred."
        )
    if scores:
        said.append(
            "Labels were predicted by L2-regularised logistic regression (C = 1) on standardised "
            f"features, in {N_REPEATS} repeats of stratified {scores.n_folds}-fold "
            "cross-validation, with nothing tuned. The control used the numbers of nodes and edges "
            "and their logarithms. Intervals are Wilson's, with each network counted once; they "
            "leave out the variation between training sets."
        )
    return said
