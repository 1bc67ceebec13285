"""The motifs that are over- or under-represented, and the nodes that lie in most of them."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ... import counting
from ..._lib._wording import label, listed, number, percent, with_error
from ...network import Network, _sides
from ...nulls import Significance
from ...observables import Estimate
from ..section import Finding, Section
from . import figures
from .effort import Effort
from .ensembles import Ensemble, Measure, within_chance
from .names import cause, meaning, motif_name
from .nodes import degrees, node_name

SIZES = {"motifs_3": 3, "motifs_4": 4}
_MOST_DRAWN, _MOST_NODES = 8, 6
_HANDFUL = 10  # copies: a gap of fewer can stand out, but should not lead


class Class(NamedTuple):
    """One class of connected subgraphs, beside the null networks."""

    name: str
    named: bool
    motif: Any
    directed: bool
    result: Significance

    @property
    def stands_out(self) -> bool:
        return bool(self.result.stands_out)

    @property
    def excess(self) -> float:
        return float(self.result.observed - self.result.mean)

    @property
    def is_tree(self) -> bool:
        joined = self.motif.matrix + self.motif.matrix.T
        return bool(np.count_nonzero(joined) < 2 * self.motif.n_nodes)


def measures(G: Network, effort: Effort) -> dict[str, Measure]:
    """Give a census for each size that the network can hold."""

    def of_size(k: int) -> Measure:
        return lambda _, edges, rng: counting.census(edges, k, rng=rng, **effort.census)

    return {name: of_size(k) for name, k in SIZES.items() if k <= G.n_nodes}


def ranked(ensemble: Ensemble) -> list[Class]:
    """List the classes that differ at all from the nulls, the most telling first.

    The degrees fix the number of small trees, so a tree class mostly mirrors the denser ones.
    """
    classes = []
    for result in (ensemble[name] for name in SIZES if name in ensemble):
        assert (census := result.census) is not None
        for i, (usual, motif) in enumerate(zip(census._usual_names, census.motifs, strict=True)):
            if result.z[i]:
                name = motif_name(motif.matrix, census.directed)
                classes.append(Class(name, bool(usual), motif, census.directed, result[i]))

    def order(c: Class) -> tuple[Any, ...]:
        if not c.stands_out:
            return 1, not c.named, -round(abs(c.result.z), 6)
        factor = abs(np.log((c.result.observed + _HANDFUL) / (c.result.mean + _HANDFUL)))
        return 0, c.is_tree, not c.named, c.motif.n_nodes, -round(factor, 9)

    return sorted(classes, key=order)


def leading(classes: list[Class]) -> list[Class]:
    """Pick the few classes that the opening names: two in excess, and one that is scarce.

    Of three nodes it is the one with most extra copies. Of four it is the first, since there the
    most numerous is a triangle with some tail; if its excess is slight, another of three follows.
    """
    out = [c for c in classes if c.stands_out]
    out = [c for c in out if not c.is_tree] or out
    more = [[c for c in out if c.excess > 0 and c.motif.n_nodes == k] for k in SIZES.values()]
    picked = sorted(more[0], key=lambda c: -round(c.excess, 6))[:1]
    others = [c for c in more[1] if c.named] + [c for c in more[0] if c is not picked[0]]
    others = [c for c in others if c.excess >= max(_HANDFUL, c.result.mean / 2)]
    picked += (others if picked else more[1])[:1] + [c for c in out if c.excess < 0][:1]
    return [c for c in picked if c.named] or picked[:1]


def only_trees(classes: list[Class]) -> bool:
    """Say whether only stars and paths stand out, which tell little on their own."""
    return {c.is_tree for c in classes if c.stands_out} == {True}


def members(G: Network, classes: list[Class], effort: Effort, rng: Any) -> dict[str, Estimate]:
    """Count the copies that each node lies in, for the leading classes in excess."""
    how = {"n_samples": 5 * effort.census["n_samples"], "rng": rng}
    return {
        c.name: counting.count(G, c.motif, induced=True, per_node=True, **how)
        for c in leading(classes)
        if c.excess > 0
    }


def findings(
    G: Network, ensemble: Ensemble, classes: list[Class], copies: dict[str, Estimate]
) -> list[Finding]:
    """Give a finding for each leading class."""
    found, second = [], _sides(G)
    sides = [] if second is None else [label(G.labels[i][0]) for i in (0, np.argmax(second))]
    for c in leading(classes):
        said = [
            meaning(c.name, c.motif.matrix, sides),
            f"Its count is {ensemble.contrast(c.result)}{_ratio(c.result)}.",
            cause(c.motif.matrix, c.excess > 0) if c.is_tree else _crowded_out(c, classes),
        ]
        if c.name in copies and (top := _clear_leaders(copies[c.name])):
            said.append(f"It occurs most around {listed(node_name(G, i) for i in top)}.")
        side = "over" if c.excess > 0 else "under"
        found.append(Finding(f"The {c.name} is {side}-represented.", " ".join(filter(None, said))))
    return found


def largest_gap(ensemble: Ensemble, classes: list[Class]) -> str:
    """Where no motif stands out, give the well-known one that comes nearest."""
    named = [c for c in classes if c.named]
    if not (pool := [c for c in named if not c.is_tree] or named):
        return ""
    c = max(pool, key=lambda c: round(abs(c.result.z), 6))
    count = f"a count of {ensemble.contrast(c.result)}"
    if within_chance(c.result):
        return f"The {c.name}, for one, has {count}."
    return f"The {c.name} has {count}: a gap too small to trust among so many tests."


def section(
    G: Network, ensemble: Ensemble, classes: list[Class], copies: dict[str, Estimate]
) -> Section:
    """Draw the classes that stand out, or else those that come nearest."""
    page, out = Section("Motifs"), [c for c in classes if c.stands_out]
    if not classes:
        return page
    first, scarce = leading(classes), [c for c in out if c.excess < 0]
    shown = list({c.name: c for c in first + scarce[:2] + classes}.values())[:_MOST_DRAWN]
    shown.sort(key=lambda c: (not c.stands_out, c.stands_out and c.excess < 0))
    shown = shown if len(out) < 4 else shown[: len(out)]
    more = len(out) - len(scarce)
    page.text(
        "Every connected set of three or four nodes forms one pattern, or motif.",
        "Weights play no part here." * G.weighted,
        f"Against {ensemble.name}, in which every node keeps its number of edges,",
        f"{more or 'none'} {'is' if more < 2 else 'are'} over-represented and "
        f"{len(scarce) or 'none'} under-represented."
        if out
        else "no motif stands out.",
        f"Of the {len(classes)} that occur in either, {len(shown)} are shown, chosen for large "
        "gaps and usual names. With -p save_to FOLDER, motifs.csv lists them all."
        * (len(classes) > len(shown)),
    )
    page.figure(
        figures.motif_cards(shown),
        "Each motif's count in this network (the line) beside its counts in the rewirings (grey). "
        "Each set of nodes counts for one motif only, so more of a dense motif can mean fewer of "
        "a sparse one.",
        f"Drawings of {listed(c.name for c in shown)}, each above a histogram of null counts",
    )
    page.table(map(_row, shown)).caption(
        "z is the gap divided by the rewirings' standard deviation"
        + ", combined with the error of a sampled count" * any(c.result.stderr for c in shown)
        + ".",
        "The verdicts allow for how much was tested, and ask more of rare motifs, whose counts",
        "come in clumps.",
        "“Undecided” is an unusual count that falls short of that bar."
        * any(not (c.stands_out or within_chance(c.result)) for c in shown),
        "A motif with no usual name has its number in motiflib's census."
        * any(not c.named for c in shown),
    )
    for c in (c for c in first if c.name in copies):
        page.subheading(f"The nodes in most copies of the {c.name}")
        page.table(_member_rows(G, copies[c.name], c.motif.n_nodes))
    return page.caption(
        "A node with many edges tends to lie in many copies, so its edges are given too."
        * bool(copies)
    )


def table(ensemble: Ensemble) -> pd.DataFrame:
    """List every class, with the verdicts of the page."""
    parts = [
        ensemble[name].to_table().assign(nodes=k) for name, k in SIZES.items() if name in ensemble
    ]
    whole = pd.concat(parts).rename_axis("pattern").reset_index()
    return whole.rename(columns={"mean": "null_mean", "std": "null_std"})


def _crowded_out(c: Class, classes: list[Class]) -> str:
    """Warn that a scarce class may only have gained an edge, where a denser one is in excess."""
    denser = (
        other.motif.n_nodes == c.motif.n_nodes and other.motif.matrix.sum() > c.motif.matrix.sum()
        for other in classes
        if other.stands_out and other.excess > 0
    )
    said = "With a further edge it counts as a denser motif, and some of those are in excess."
    return said * (c.excess < 0 and any(denser))


def _ratio(result: Significance) -> str:
    ratio = result.observed / result.mean if result.mean >= 1 else 0
    return f", or about {number(float(f'{ratio:.2g}'))} times as many" if ratio >= 1.5 else ""


def _row(c: Class) -> dict[str, str]:
    result, verdict = c.result, "over-represented" if c.excess > 0 else "under-represented"
    if not c.stands_out:
        verdict = "within chance" if within_chance(c.result) else "undecided"
    unseen = not result.observed and result.stderr
    return {
        "motif": c.name,
        "copies": "none seen" if unseen else with_error(result.observed, result.stderr),
        "in rewirings": with_error(result.mean, result.std),
        "z": number(round(result.z, 1)),
        "verdict": verdict,
    }


def _clear_leaders(copies: Estimate) -> list[int]:
    """Give up to three nodes that lead the next by more than the errors: none if many tie."""
    order = np.argsort(-copies.value, kind="stable")[:4]
    value, error = copies.value[order], copies.stderr[order]
    clear = np.flatnonzero(value[:-1] - value[1:] > 2 * np.hypot(error[:-1], error[1:]))
    return order[: clear[-1] + 1].tolist() if clear.size else []


def _member_rows(G: Network, copies: Estimate, k: int) -> list[dict[str, str]]:
    total, out = copies.value.sum() / k, np.diff(G.adjacency.indptr)
    edges = {"edges in": degrees(G) - out, "edges out": out} if G.directed else {"edges": out}
    share = "estimated share" if copies.stderr.any() else "share"
    return [
        {
            "node": label(G.labels[i]),
            "copies": with_error(copies.value[i], copies.stderr[i]),
            f"{share} of all copies": percent(copies.value[i] / total),
            **{name: f"{counts[i]:,}" for name, counts in edges.items()},
        }
        for i in np.argsort(-copies.value, kind="stable")[:_MOST_NODES]
        if copies.value[i]
    ]
