"""Entries that name the same pair of nodes: what they suggest, and how they become one edge."""

from dataclasses import replace
from typing import Any

import numpy as np
from scipy import sparse

from ._entries import Entries
from ._request import Request, Unsettled

_MERGE: dict[str, Any] = {"sum": np.add, "mean": np.add, "max": np.maximum, "min": np.minimum}


def merged(entries: Entries, directed: bool, request: Request) -> sparse.csr_array:
    """Return the matrix with one weight for each pair; only its upper triangle if undirected."""
    listed, weights = _sorted(entries, directed), entries.weights
    order, columns, starts = listed.data, listed.indices, listed.indptr
    fresh = _fresh(columns, starts)
    if not fresh.all():
        _question_repeats(entries, order, fresh, directed, request)
        how = f"merged by {request.repeats}" if request.repeats else "counted once"
        way = "" if directed else ", in either direction"
        within = "" if entries.relation is None else " within a relation"
        request.note(f"Rows that repeat a pair of nodes{within}{way}: {np.sum(~fresh):,}, {how}.")
    if entries.relation is not None:
        columns = columns // len(entries.relations)
        fresh = _fresh(columns, starts)
    repeats = np.flatnonzero(~fresh)
    if repeats.size:
        columns, starts = columns[fresh], starts - np.searchsorted(repeats, starts)
    if request.repeats == "sum" and weights is None:
        weights = np.ones(len(entries.source))
    if weights is None:
        data = np.ones(len(columns), dtype=np.int8)
    elif not repeats.size or (request.repeats is None and entries.relation is None):
        data = weights[order[fresh] if repeats.size else order]
    else:
        data = _one_weight(weights, order, np.flatnonzero(fresh), request.repeats or "max")
    indices = (part.astype(np.int32, copy=False) for part in (columns, starts))
    return sparse.csr_array((data, *indices), shape=(entries.n, entries.n))


def _sorted(entries: Entries, directed: bool) -> sparse.csr_array:
    """Return the matrix of the entries' positions, with repeats side by side.

    An undirected edge is put in the upper triangle, and each node has a column for each relation.
    The sort by row is scipy's conversion from CSR to CSC, which takes linear time and, unlike that
    from COO, adds nothing up.
    """
    a, b = (ends.astype(np.int32, copy=False) for ends in (entries.source, entries.target))
    m, back, width = len(a), np.empty(0, np.intp), entries.n
    if not directed:
        a, b = np.minimum(a, b), np.maximum(a, b)
    elif np.any(entries.mutual):
        back = np.flatnonzero(entries.mutual & (a != b))
        a, b = np.append(a, b[back]), np.append(b, a[back])
    if entries.relation is not None:
        width *= len(entries.relations)
        kind: Any = np.int32 if width < 2**31 else np.int64
        b = b.astype(kind) * len(entries.relations)
        b += np.append(entries.relation, entries.relation[back])
    steps = np.arange(len(a) + 1, dtype=np.int32)
    by_row = sparse.csr_array((b, a, steps), shape=(len(a), entries.n)).tocsc()
    positions = np.append(steps[:m], back)[by_row.indices] if back.size else by_row.indices
    matrix = sparse.csr_array((positions, by_row.data, by_row.indptr), shape=(entries.n, width))
    matrix.sort_indices()
    return matrix


def _fresh(columns: np.ndarray, starts: np.ndarray) -> np.ndarray:
    """Mark the first of each run of equal columns in a row."""
    fresh = np.ones(len(columns) + 1, dtype=bool)
    np.not_equal(columns[1:], columns[:-1], out=fresh[1:-1])
    fresh[starts] = True
    return fresh[:-1]


def _question_repeats(
    entries: Entries, order: np.ndarray, fresh: np.ndarray, directed: bool, request: Request
) -> None:
    """Refuse repeats that disagree, and warn where directions or counts are being lost."""
    repeated = ~(fresh & np.append(fresh[1:], True))
    rows, fresh = order[repeated], fresh[repeated]
    may_direct = not (directed or request.directed is False or np.any(entries.mutual))
    if request.repeats is None and entries.weights is not None:
        w = entries.weights[rows]
        if (clashes := np.flatnonzero(~fresh[1:] & (w[1:] != w[:-1]))).size:
            raise _clash(entries, rows[clashes], rows[clashes + 1], may_direct)
    runs = np.flatnonzero(fresh)
    forward = np.add.reduceat((entries.source <= entries.target)[rows], runs, dtype=np.int32)
    backward = np.diff(runs, append=len(rows)) - forward
    both = np.count_nonzero(np.minimum(forward, backward))
    if both and may_direct and entries.directed is None:
        loops = np.count_nonzero(entries.source == entries.target)
        looped = entries.source[rows[runs]] == entries.target[rows[runs]]
        pairs = len(order) - len(rows) + len(runs)
        if one_way := pairs - both - (loops - int((forward[looped] - 1).sum())):
            request.doubt(
                f"Some pairs of nodes come in both orders ({both:,}) and others in one "
                f"({one_way:,}), as arcs do, but they are read as undirected. Pass directed=True "
                "to keep the directions, or directed=False to confirm."
            )
    times = np.maximum(forward, backward)
    counted_once = request.repeats is None and request.weighted is not False
    if counted_once and entries.repeats_count and times.max() > 1:
        example = replace(entries, place=None).describe(int(rows[runs[times.argmax()]]))
        request.doubt(
            f"Edges that are listed more than once count once: {np.sum(times > 1):,}, such as "
            f"{example}. Pass repeats='sum' to add "
            "them up as weights, or repeats='first' to confirm."
        )


def _clash(entries: Entries, first: np.ndarray, second: np.ndarray, may_direct: bool) -> Unsettled:
    assert entries.weights is not None
    reverse = (entries.source[first] != entries.source[second]) & may_direct
    i, j = sorted(int(side[reverse.argmax()]) for side in (first, second))
    fault = (
        f"An edge is repeated with different weights: {entries.weights[i]:.15g} from "
        f"{entries.describe(i)} and {entries.weights[j]:.15g} from {entries.describe(j)}."
    )
    w, unnamed = entries.weights, not (entries.called_weights or entries.cells or entries.own_nodes)
    if unnamed and len(w) > 5 and (w[1:] >= w[:-1]).all():
        advice = f"The values only ever rise, as times do; columns={entries.columns} ignores them."
        return Unsettled(f"{fault} {advice}", columns=entries.columns)
    if reverse.any():
        return Unsettled(
            f"{fault} If direction matters, pass directed=True; if not, repeats='sum' or 'max'.",
            directed=True,
        )
    return Unsettled(
        f"{fault} To merge repeats, pass repeats='sum', 'mean' or 'max'.", repeats="sum"
    )


def _one_weight(weights: np.ndarray, order: np.ndarray, runs: np.ndarray, how: str) -> np.ndarray:
    """Reduce each run of repeats in `order` to one weight."""
    if how in ("first", "last"):
        return weights[(np.minimum if how == "first" else np.maximum).reduceat(order, runs)]
    reduced = _MERGE[how].reduceat(weights[order], runs)
    return reduced / np.diff(runs, append=len(order)) if how == "mean" else reduced
