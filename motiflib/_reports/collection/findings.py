"""What stands out in a collection, in words."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import pandas as pd
from scipy import stats

from ..._lib._wording import counted, label, listed, number, percent, with_error
from ..section import Finding
from . import clusters
from .accuracy import COUNTS, EVERYTHING, STRUCTURE, Accuracies
from .comparison import Comparison
from .facts import STEMS, telling_entry, telling_motif
from .measure import MACC, N_SHUFFLES, PROFILE, WEIGHTED

_MOST_OUTLIERS = 4
_LEAST_EXCESS = 1.5  # of the spread over chance, whose estimate is rough
_STRONG = 0.7  # a rank correlation
_HUB = 5  # times the mean degree
_NO_OUTLIER = "network is far enough from the rest to count as an outlier."


def structure(
    compared: Sequence[Comparison], facts: pd.DataFrame, shares: pd.DataFrame
) -> list[Finding]:
    """Name the clusters and the outliers, or say that there are none."""
    varied = [each for each in compared if each.varied]
    if not varied:
        same = f"All have the same {listed(each.kind for each in compared)}"
        sampled = any(each.error for each in compared)
        return [Finding("Nothing stands out.", same + ", up to sampling error" * sampled + ".")]
    grouped, strays = _clusters(varied, facts, shares), _outliers(varied, facts, shares)
    unclustered = [each for each in varied if not each.structure.clustered]
    found = strays + _differences(unclustered, facts, shares)
    if grouped:
        return grouped + found
    if len(facts) < clusters.FEWEST_FOR_OUTLIERS:
        few = f"That takes {clusters.FEWEST_FOR_OUTLIERS} networks or more."
        found = found or [Finding("No difference stands out from chance.", _beside_chance(varied))]
        return [*found, Finding("They are too few to look for clusters or outliers.", few)]
    if len(facts) < clusters.FEWEST_FOR_CLUSTERS:
        few = f"Clusters are sought among {clusters.FEWEST_FOR_CLUSTERS} networks or more."
        evidence = few if found else f"{_beside_chance(varied)} {few}"
        return found if strays else [*found, Finding(f"No {_NO_OUTLIER}", evidence)]
    claim = "No split is sharp enough to count as clusters"
    if any(each.structure.split and each.structure.split.sharp for each in varied):
        claim = "The only sharp groups are ones that a few edges can make"
    claim += "." if strays else f", and no {_NO_OUTLIER}"
    return [*found, Finding(claim, why_not_clustered(varied, shares, briefly=True))]


def why_not_clustered(
    compared: Sequence[Comparison], shares: pd.DataFrame, briefly: bool = False
) -> str:
    """Say which test each best split failed, and what it rests on if it is sharp."""
    blunt: dict[str, clusters.Split] = {}
    said: list[str] = []
    for each in compared:
        split = each.structure.split
        if split is None:
            said.append(f"By {each.kind}, they do not split into groups of three or more.")
        elif split.p > clusters.LEVEL:
            blunt[f"by {each.kind}"] = split
        elif not split.sharp:
            said.append(
                f"By {each.kind}, the groups of the best split overlap: it scores only "
                f"{split.silhouette:.2f} out of 1."
            )
        else:
            said.insert(0, _slight_groups(each, split, shares))
    if blunt:
        p = min(split.p for split in blunt.values())
        said.append(
            f"The best split {listed(blunt)} is not clearly sharper than that of a single cloud of "
            f"points (p = {number(p, 2)}{' at best' * (len(blunt) > 1)}, where {clusters.LEVEL} is "
            "needed)."
        )
    if not briefly:
        said += [
            f"Its sharpness {by}, out of 1, is {_sharpness(split)} for such clouds."
            for by, split in blunt.items()
        ]
    return " ".join(said)


def prediction(scores: Accuracies) -> Finding:
    """Compare the structure with the counts alone, whichever wins."""
    lead, error = scores.lead(STRUCTURE)
    clear = abs(lead) > stats.t.ppf(0.975, scores.classes.total() - 1) * error
    if not (scores.beats_guessing(STRUCTURE) or scores.beats_guessing(COUNTS)):
        claim = "The labels are not predicted clearly better than by guessing."
    elif not clear:
        claim = "Structure predicts the labels no better than node and edge counts alone."
        if lead > 0:
            claim = "Structure predicts the labels, but not clearly better than the counts alone."
    elif lead > 0:
        claim = "Structure predicts the labels better than node and edge counts alone."
    else:
        claim = "Node and edge counts alone predict the labels better than structure does."
    lower, upper = map(percent, scores.interval(STRUCTURE))
    return Finding(
        claim,
        f"In cross-validation on {scores.classes.total():,} networks, structure (the descriptions "
        f"above) is right for {percent(scores.mean(STRUCTURE))} (95% interval {lower} to {upper}) "
        f"and the counts for {accuracy(scores, COUNTS)}, a difference of {points(lead, error)} "
        f"points. Together they reach {percent(scores.mean(EVERYTHING))}. Always guessing the "
        f"commonest label gives {percent(scores.guessing)}.",
    )


def weights(facts: pd.DataFrame, shuffled: pd.DataFrame) -> Finding:
    """Compare the mean weighted MACC of some networks with that after shuffling their weights.

    `shuffled` has a row for each network and a column for each shuffle.
    """
    own = facts.weighted_macc_mean[shuffled.index]
    gaps = (own - shuffled.mean(axis=1)).round(9)
    error = np.sqrt(shuffled.var(axis=1).sum()) / len(own)
    # The degrees of freedom are those of one network, which may hold nearly all the variance.
    limit = stats.t.ppf(0.995, N_SHUFFLES - 1) * np.sqrt(1 + 1 / N_SHUFFLES) * error
    claim = "The weighted MACC does not tell the weights from shuffled ones."
    if abs(gaps.mean()) > max(limit, 1e-9):
        together = "lie together, or among well-connected nodes, more"
        how = together if gaps.mean() > 0 else "are spread more evenly"
        claim = f"Heavy edges {how} than by chance."
    which = f"In {label(own.index[0])}" if len(own) == 1 else "Over all networks"
    if 1 < len(own) < len(facts):
        which = f"Over {len(own)} weighted networks from across the range of sizes"
    return Finding(
        claim,
        f"{which}, the weighted MACC averages {number(own.mean())}, against "
        f"{with_error(shuffled.to_numpy().mean(), error)} with the weights shuffled among all the "
        "edges." + f" It is higher in {(gaps > 0).sum()} of the {len(own)}." * (len(own) > 1),
    )


def accuracy(scores: Accuracies, features: str) -> str:
    """Write an accuracy with its interval."""
    lower, upper = map(percent, scores.interval(features))
    return f"{percent(scores.mean(features))} ({lower} to {upper})"


def points(lead: float, error: float) -> str:
    """Write a difference of accuracies in percentage points."""
    return f"{100 * lead:+z.1f} ± {100 * error:.1f}".replace("-", "−")


def extremes(compared: Sequence[Comparison]) -> str:
    """Name the most alike pair by all descriptions together, and the most isolated by each."""
    varied, names = [each for each in compared if each.varied], compared[0].names
    if len(names) < 3 or not varied:
        return ""
    joint = np.sum([each.distances / each.distances.mean() for each in varied], axis=0).round(9)
    np.fill_diagonal(joint, np.inf)
    i, j = divmod(int(joint.argmin()), len(names))
    twins = np.flatnonzero(joint.min(axis=1) == 0)
    first = varied[0]
    alike = (
        f"The most alike overall are {label(names[i])} and {label(names[j])}, "
        f"{number(first.distances[i, j], 2)} apart by {first.kind}."
    )
    if twins.size:
        alike = (
            f"{len(twins):,} networks have a twin that no description tells from them, such as "
            f"{label(names[i])} and {label(names[j])}."
        )
    return " ".join([alike, *(_most_isolated(each) for each in varied if each.gaps.any())])


def _most_isolated(found: Comparison) -> str:
    gap = found.gaps.max()
    lonely = [label(found.names[at]) for at in np.flatnonzero(found.gaps == gap)]
    return (
        f"The most isolated by {found.kind} {'are' if len(lonely) > 1 else 'is'} "
        f"{listed(lonely, most=3)}, with no neighbour nearer than {number(gap, 2)} (the median "
        f"pair is {number(found.median, 2)} apart)."
    )


def _sharpness(split: clusters.Split) -> str:
    return f"{split.silhouette:.2f} against {split.cloud_mean:.2f} ± {split.cloud_std:.2f}"


def _slight_groups(found: Comparison, split: clusters.Split, shares: pd.DataFrame) -> str:
    count = split.groups.max()
    trait = f": {_parting_motif(found, shares)}" if found.kind == PROFILE else ""
    return (
        f"By {found.kind} the networks fall into {count} groups{trait}. The "
        f"{'nearest two ' * int(count > 2)}centres lie {number(split.gap, 2)} apart, and "
        f"{_by_chance(found)}."
    )


def _parting_motif(found: Comparison, shares: pd.DataFrame) -> str:
    """Say which motif sets the smallest part of the best split apart."""
    parts = found.best_split()
    last, shares = list(shares.index[parts == parts.max()]), shares[parts > 0]
    motif, inside, outside = telling_motif(shares, last)
    have = shares[motif] > 0
    if set(last) in (set(shares.index[have]), set(shares.index[~have])):
        return f"{have.sum():,} have the motif {motif}, and {(~have).sum():,} do not"
    return (
        f"in a group of {len(last):,}, the motif {motif} makes up {percent(inside)} of the "
        f"subgraphs, against {percent(outside)} elsewhere"
    )


def _by_chance(found: Comparison) -> str:
    return f"chance would put two networks {number(found.chance_apart, 2)} apart"


def _clusters(
    compared: Sequence[Comparison], facts: pd.DataFrame, shares: pd.DataFrame
) -> list[Finding]:
    """Give a finding for each distinct clustering."""
    agreeing: list[list[Comparison]] = []
    for each in (each for each in compared if each.structure.clustered):
        if peers := next((x for x in agreeing if _same_clusters(x[0], each)), None):
            peers.append(each)
        else:
            agreeing.append([each])
    return [_cluster(peers, facts, shares) for peers in agreeing]


def _same_clusters(first: Comparison, second: Comparison) -> bool:
    pairs = np.unique([first.structure.groups, second.structure.groups], axis=1)
    pairs = pairs[:, pairs.all(axis=0)]  # outliers aside
    return all(len(set(row)) == len(row) for row in pairs)


def _cluster(agreeing: list[Comparison], facts: pd.DataFrame, shares: pd.DataFrame) -> Finding:
    found, split = agreeing[0], agreeing[0].structure.split
    assert split is not None
    groups = [found.members(group) for group in range(1, split.groups.max() + 1)]
    sentences = []
    for at, names in enumerate(groups, 1):
        motif, inside, outside = telling_motif(shares.drop(found.members(0)), names)
        trait = (
            f"two nodes along a walk are joined {percent(facts.macc_mean[names].mean())} of the "
            f"time, and the motif {motif} makes up {percent(inside)} of the subgraphs, against "
            f"{percent(outside)} elsewhere"
        )
        if found.kind == WEIGHTED:
            trait = f"their weighted MACCs average {number(facts.weighted_macc_mean[names].mean())}"
        sentences.append(f"Cluster {at} is {listed(map(label, names), most=5)}: {trait}.")
    sentences.append(
        f"The sharpness of the split by {found.kind}, which is at most 1, is {_sharpness(split)} "
        f"for random points with no clusters (p = {split.p:.3f})."
    )
    for column in ("nodes", "edges", "density"):
        spans = sorted((facts[column][names].min(), facts[column][names].max()) for names in groups)
        if all(low[1] < high[0] for low, high in pairwise(spans)):
            measure = column if column == "density" else f"number of {column}"
            sentences.append(f"The {measure} alone separates them too.")
            break
    hubs = []
    for at, names in enumerate(groups, 1):
        hubs += _hub(facts.drop(found.members(0)), names, f"in cluster {at}")
    if not hubs and facts.largest_over_mean_degree.median() >= _HUB:
        hubs = ["These networks have hubs, whose sizes alone can part networks of one kind."]
    sentences += hubs
    if pair := found.touching():
        sentences.append(
            f"{label(pair[0])} and {label(pair[1])}, on either side, are closer than some members "
            "are to any of their own, so this may be a cut through one lopsided cloud."
        )
    by = listed(f"by {each.kind}" for each in agreeing) + " alike" * (len(agreeing) > 1)
    form, touch = ("may form", " that touch") if pair else ("form", "")
    claim = f"The networks {form} {len(groups)} clusters{touch}, {by}."
    return Finding(claim, " ".join(sentences))


def _outliers(
    compared: Sequence[Comparison], facts: pd.DataFrame, shares: pd.DataFrame
) -> list[Finding]:
    said: dict[str, list[str]] = {}
    for each in compared:
        for at, gap, spread, places in each.structure.outliers:
            name, peers = each.names[at], [each.names[place] for place in places]
            whole = len(peers) + len(each.structure.outliers) >= len(each.names)
            nearer = "".join(  # the gap may be that to the second nearest
                f"Only {label(peer)} is nearer, at {number(distance, 2)}. "
                for peer, distance in zip(peers, each.distances[at, places], strict=True)
                if distance < 0.9 * gap
            )
            said.setdefault(name, []).append(
                f"By {each.kind} it is at distance {number(gap, 2)} from "
                f"{'the rest' if whole else 'its nearest cluster'}, whose radius is "
                f"{number(round(spread, 9), 2)}; {_by_chance(each)}. "
                f"{nearer}{_trait(each, name, peers, shares)}"
            )
    found = [
        Finding(f"{label(name)} is an outlier.", " ".join(said[name] + _hub(facts, [name], "here")))
        for name in said
    ]
    if len(found) > _MOST_OUTLIERS + 1:
        rest = [label(name) for name in list(said)[_MOST_OUTLIERS:]]
        more = Finding(f"So are {counted(len(rest), 'other')}.", f"{listed(rest, most=12)}.")
        return [*found[:_MOST_OUTLIERS], more]
    return found


def _hub(facts: pd.DataFrame, names: list[str], where: str) -> list[str]:
    """Say if these networks have far larger hubs than the rest: one node can sway a description."""
    ratios = facts.largest_over_mean_degree
    own, usual = ratios[names].median(), ratios.drop(names).median()
    said = (
        f"A hub may be the cause: the largest degree is {number(own, 2)} times the mean degree "
        f"{where}, against {number(usual, 2)} elsewhere (medians)."
    )
    return [said] if own >= max(_HUB, 2 * usual) else []


def _trait(found: Comparison, name: str, peers: list[str], shares: pd.DataFrame) -> str:
    """Say where an outlier differs most from its peers."""
    if found.kind == PROFILE:
        motif, own, usual = telling_motif(shares.loc[[name, *peers]], [name])
        return (
            f"The motif {motif} makes up {percent(own)} of its subgraphs, against "
            f"{percent(usual)} in those networks."
        )
    macc = found.results[name]
    i, j, usual = telling_entry(macc, [found.results[peer] for peer in peers])
    entry = with_error(round(macc.value[i, j], 12), macc.stderr[i, j])
    return (
        f"Its {found.kind} for nodes {i} and {j} of a walk is {entry}, against {number(usual)} in "
        "those networks."
    )


def _beside_chance(compared: Sequence[Comparison]) -> str:
    """Give the root mean square distance of a pair, which is √2 standard deviations."""
    parts = (
        f"{number(2**0.5 * each.spread, 2)} apart by {each.kind} (chance would give "
        f"{number(each.chance_apart, 2)})"
        for each in compared
    )
    who = "They" if len(compared[0].names) == 2 else "In root mean square, two networks"
    return f"{who} lie {listed(parts)}."


def _differs(found: Comparison) -> bool:
    """Say whether chance cannot explain the spread of the networks, outliers aside."""
    freedom = np.count_nonzero(found.structure.groups) - 1
    excess = max(_LEAST_EXCESS, np.sqrt(stats.chi2.ppf(0.999, freedom) / freedom))
    caution = 2 if found.kind == PROFILE else 1  # in trees, the jackknife understates its chance
    return bool(found.spread > caution * excess * found.chance)


def _differences(
    compared: Sequence[Comparison], facts: pd.DataFrame, shares: pd.DataFrame
) -> list[Finding]:
    """Say how the networks differ, if they do."""
    differing = [each for each in compared if _differs(each)]
    if not differing:
        return []
    other = "other " * any(each.structure.outliers for each in differing)
    ranges = [_range(each, facts, shares) for each in differing]
    evidence = " ".join(filter(None, [*ranges, _beside_chance(differing)]))
    return [Finding(f"The {other}networks differ by more than chance.", evidence)]


def _range(found: Comparison, facts: pd.DataFrame, shares: pd.DataFrame) -> str:
    """Name the networks at the two ends of what varies."""
    inside = found.structure.groups > 0
    if found.kind == PROFILE:
        motif = shares[inside][(shares[inside] ** 0.5).std().round(9).idxmax()]
        return (
            f"The motif {motif.name} makes up {percent(motif.max())} of the subgraphs in "
            f"{label(motif.idxmax())}, and {percent(motif.min())} in {label(motif.idxmin())}."
        )
    means, errors = (facts[inside][f"{STEMS[found.kind]}_{x}"] for x in ("mean", "stderr"))
    if means.nunique() == 1:
        return ""
    high, low = (
        f"{label(name)} ({with_error(means[name], errors[name])})"
        for name in (means.idxmax(), means.idxmin())
    )
    if found.kind != MACC:
        return f"The weighted MACC is highest in {high} and lowest in {low}."
    ends = f"Two nodes along a walk are joined most often in {high} and least often in {low}."
    return f"{ends} {_size_effect(facts[inside])}".strip()


def _size_effect(facts: pd.DataFrame) -> str:
    """Say how closely the mean MACC follows the plain counts."""
    varying = [column for column in ("density", "nodes") if facts[column].nunique() > 1]
    if len(facts) < 8 or not varying:
        return ""
    ranks = facts[varying].corrwith(facts.macc_mean, method="spearman").round(9)
    column = ranks.abs().idxmax()
    counts = {"density": "the density", "nodes": "the number of nodes"}
    if abs(ranks[column]) < _STRONG:
        each = (f"{number(rank, 2)} with {counts[name]}" for name, rank in ranks.items())
        return f"That share has a rank correlation of {listed(each)}."
    trend, rank = "rises" if ranks[column] > 0 else "falls", number(ranks[column], 2)
    return f"That share largely {trend} with {counts[column]} (rank correlation {rank})."
