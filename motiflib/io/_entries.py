"""From what a file lists to a network: the rules on weights, directions and repeats.

Every reader returns `Entries`, so these rules are the same for all formats.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from ..errors import MotiflibError
from ..network import Network, _count
from ._request import Request, quote

_MERGE: dict[str, Any] = {"sum": np.add, "mean": np.add, "max": np.maximum, "min": np.minimum}


@dataclass
class Entries:
    """Edges as a file lists them, before any is checked, merged or mirrored."""

    n: int
    source: np.ndarray  # node indices
    target: np.ndarray
    weights: np.ndarray | None = None  # NaN where one is missing
    labels: Sequence[Any] | None = None
    directed: bool | None = None  # what the file says, if anything; the caller may overrule it
    mutual: np.ndarray | bool = False  # the entries that go both ways, whatever the caller says
    place: Callable[[int], str] | None = None  # where entry i stands, as in "line 7"
    node_weights: Sequence[Any] | None = None
    cells: bool = False  # whether these are cells of a matrix, where a blank need not be an edge

    def only(self, kept: np.ndarray) -> "Entries":
        """Keep the entries at some positions."""
        place = self.place
        return replace(
            self,
            source=self.source[kept],
            target=self.target[kept],
            weights=None if self.weights is None else self.weights[kept],
            mutual=self.mutual[kept] if isinstance(self.mutual, np.ndarray) else self.mutual,
            place=None if place is None else lambda i: place(int(kept[i])),
        )

    def describe(self, i: int) -> str:
        """Name entry i for a message."""
        ends = (int(self.source[i]), int(self.target[i]))
        a, b = (quote(end if self.labels is None else self.labels[end]) for end in ends)
        return f"{a} to {b}" + (f" ({self.place(i)})" if self.place else "")


def from_matrix(matrix: Any, labels: Sequence[Any] | None = None) -> Entries:
    """List the entries of a square matrix, dense or sparse, that are not zero."""
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise MotiflibError(
            f"An adjacency matrix is square, but this one has shape {matrix.shape}. "
            "Save a square matrix or a list of edges."
        )
    if matrix.dtype.kind not in "biuf":
        raise MotiflibError(f"Weights must be real numbers, but these are {matrix.dtype}.")
    coo = sparse.coo_array(matrix, dtype=np.float64)
    coo.sum_duplicates()
    coo.eliminate_zeros()
    return Entries(coo.shape[0], coo.row, coo.col, coo.data, labels, directed=True, cells=True)


def build(entries: Entries, request: Request) -> Network:
    """Apply the caller's options to the entries."""
    if entries.n == 0:
        raise MotiflibError("It holds no node and no edge.")
    entries = _with_checked_weights(entries, request)
    directed = bool(entries.directed if request.directed is None else request.directed)
    if request.directed is None and entries.directed is None:
        request.note("Nothing says that edges have a direction; directed=True gives them one.")
    directed = directed and not (len(entries.source) and np.all(entries.mutual))
    matrix = _merged(entries, directed, request)
    if not directed:
        matrix = matrix + _without_loops(matrix).T
    return Network(matrix, entries.node_weights, entries.labels)


def _with_checked_weights(entries: Entries, request: Request) -> Entries:
    if entries.weights is None:
        if request.weighted and len(entries.source):
            raise MotiflibError(
                "weighted=True was given, but no weights were found. Leave it out, "
                "or name their column with columns=."
            )
        return entries
    w = given = entries.weights
    ignored, kept = request.weighted is False, None
    if not w.min(initial=1.0) > 0:
        w = _settle_negative(_settle_missing(w, entries, request), entries, request)
        if zeros := np.count_nonzero(given == 0):
            request.note(f"A weight of 0 is no edge; entries left out for that: {zeros:,}.")
        # A written 0 stays for now, since it can contradict a repeat of its edge.
        kept = np.flatnonzero((w != 0) | ((given == 0) & (not ignored)))
    if ignored:
        request.note("Weights are ignored: every edge weighs 1.")
    elif w.max(initial=0.0) == np.inf:
        raise MotiflibError(
            f"The weight from {entries.describe(int(w.argmax()))} is infinite. "
            "Correct it, or pass weighted=False to ignore all weights."
        )
    entries = replace(entries, weights=None if ignored else w)
    return entries if kept is None else entries.only(kept)


def _settle_missing(w: np.ndarray, entries: Entries, request: Request) -> np.ndarray:
    absent = np.isnan(w)
    if not absent.any():
        return w
    if request.missing is not None:
        request.note(f"{_count(absent.sum(), 'missing weight')} taken as {request.missing:g}.")
        return np.where(absent, request.missing, w)
    if request.weighted is False and not entries.cells:
        return np.where(absent, 1.0, w)
    raise MotiflibError(
        f"The weight from {entries.describe(int(absent.argmax()))} is missing or NaN "
        f"({absent.sum():,} in all). Fill it in, or pass missing='drop' for no edge there, "
        "or a weight, as in missing=1."
    )


def _settle_negative(w: np.ndarray, entries: Entries, request: Request) -> np.ndarray:
    below = w < 0
    if not below.any():
        return w
    if request.negative is not None:
        done = "dropped" if request.negative == "drop" else "made positive"
        request.note(f"{_count(below.sum(), 'negative weight')} {done}.")
        return np.maximum(w, 0) if request.negative == "drop" else np.abs(w)
    if request.weighted is False:
        return w
    first = int(below.argmax())
    raise MotiflibError(
        f"The weight from {entries.describe(first)} is negative, {w[first]:g} "
        f"({below.sum():,} in all), as in a signed network or a correlation matrix. Pass "
        "negative='drop' to leave such edges out, or negative='abs' to take absolute values."
    )


def _sorted(entries: Entries, directed: bool) -> sparse.csr_array:
    """Return the matrix of the entries' positions, with repeats side by side.

    An undirected edge is put in the upper triangle. The sort by row is scipy's conversion from
    CSR to CSC, which takes linear time and, unlike that from COO, adds nothing up.
    """
    a, b = (ends.astype(np.int32, copy=False) for ends in (entries.source, entries.target))
    m, back = len(a), np.empty(0, np.intp)
    if not directed:
        a, b = np.minimum(a, b), np.maximum(a, b)
    elif np.any(entries.mutual):
        back = np.flatnonzero(entries.mutual & (a != b))
        a, b = np.append(a, b[back]), np.append(b, a[back])
    steps = np.arange(len(a) + 1, dtype=np.int32)
    by_row = sparse.csr_array((b, a, steps), shape=(len(a), entries.n)).tocsc()
    positions = np.append(steps[:m], back)[by_row.indices] if back.size else by_row.indices
    matrix = sparse.csr_array((positions, by_row.data, by_row.indptr), shape=(entries.n,) * 2)
    matrix.sort_indices()
    return matrix


def _merged(entries: Entries, directed: bool, request: Request) -> sparse.csr_array:
    """Return the matrix with one weight for each pair; only its upper triangle if undirected."""
    listed, weights = _sorted(entries, directed), entries.weights
    order, columns, starts = listed.data, listed.indices, listed.indptr
    fresh = np.ones(len(order) + 1, dtype=bool)
    np.not_equal(columns[1:], columns[:-1], out=fresh[1:-1])
    fresh[starts] = True
    repeats, fresh = np.flatnonzero(~fresh), fresh[:-1]
    if repeats.size:
        _note_repeats(repeats.size, directed, request)
        columns, starts = columns[fresh], starts - np.searchsorted(repeats, starts)
    if request.repeats == "sum" and weights is None:
        weights = np.ones(len(entries.source))
    if weights is None:
        data = np.ones(len(columns), dtype=np.int8)
    elif request.repeats is None:
        data = weights[order]
        _refuse_clash(repeats[data[repeats] != data[repeats - 1]], order, weights, entries)
        data = data[fresh] if repeats.size else data
    else:
        data = _one_weight(weights, order, np.flatnonzero(fresh), request.repeats)
    return sparse.csr_array((data, columns, starts.astype(np.int32)), shape=listed.shape)


def _note_repeats(count: int, directed: bool, request: Request) -> None:
    how = f"merged by {request.repeats}" if request.repeats else "counted once"
    way = "" if directed else ", in either direction"
    request.note(f"Rows that repeat a pair of nodes{way}: {count:,}, {how}.")


def _one_weight(weights: np.ndarray, order: np.ndarray, runs: np.ndarray, how: str) -> np.ndarray:
    """Reduce each run of repeats in `order` to one weight."""
    if how in ("first", "last"):
        return weights[(np.minimum if how == "first" else np.maximum).reduceat(order, runs)]
    merged = _MERGE[how].reduceat(weights[order], runs)
    return merged / np.diff(runs, append=len(order)) if how == "mean" else merged


def _refuse_clash(
    clashes: np.ndarray, order: np.ndarray, weights: np.ndarray, entries: Entries
) -> None:
    if clashes.size == 0:
        return
    i, j = sorted(order[clashes[0] - 1 : clashes[0] + 1].tolist())
    reverse = entries.source[i] != entries.source[j] and not np.any(entries.mutual)
    raise MotiflibError(
        f"An edge is repeated with different weights: {weights[i]:.15g} from "
        f"{entries.describe(i)} and {weights[j]:.15g} from {entries.describe(j)}. "
        + ("If direction matters, pass directed=True. " if reverse else "")
        + "To merge repeats, pass repeats='sum', 'mean', 'max', 'min', 'first' or 'last'."
    )


def _without_loops(upper: sparse.csr_array) -> sparse.csr_array:
    """Zero the diagonal of an upper triangle, where a loop is the first entry of its row."""
    rows = np.flatnonzero(np.diff(upper.indptr))
    first = upper.indptr[rows]
    data = upper.data.copy()
    data[first[upper.indices[first] == rows]] = 0
    return sparse.csr_array((data, upper.indices, upper.indptr), shape=upper.shape)
