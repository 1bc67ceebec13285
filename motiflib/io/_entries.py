"""From what a file lists to a network: the rules on weights, directions and repeats.

Every reader returns `Entries`, so these rules are the same for all formats.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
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
    coo = sparse.coo_array(matrix.astype(np.float64, copy=False))
    coo.sum_duplicates()
    coo.eliminate_zeros()
    return Entries(coo.shape[0], coo.row, coo.col, coo.data, labels, directed=True, cells=True)


def build(entries: Entries, request: Request) -> Network:
    """Apply the caller's options to the entries."""
    if entries.n == 0:
        raise MotiflibError("It holds no node and no edge.")
    weights = _checked_weights(entries, request)
    directed = bool(entries.directed if request.directed is None else request.directed)
    if request.directed is None and entries.directed is None:
        request.note("Nothing says that edges have a direction; directed=True gives them one.")
    directed = directed and not (len(entries.source) and np.all(entries.mutual))
    matrix = _merged(entries, weights, directed, request)
    if not directed:
        matrix = matrix + _without_loops(matrix).T
    return Network(matrix, entries.node_weights, entries.labels)


def _checked_weights(entries: Entries, request: Request) -> np.ndarray | None:
    if entries.weights is None:
        if request.weighted and len(entries.source):
            raise MotiflibError("weighted=True was given, but it holds no weights. Leave that out.")
        return None
    w = np.asarray(entries.weights, dtype=np.float64)
    ignored = request.weighted is False
    if not w.min(initial=1.0) > 0:
        w = _settle_missing(w, entries, request)
        w = _settle_negative(w, entries, request)
        if zeros := np.count_nonzero(w == 0):
            request.note(f"A weight of 0 is no edge: {_count(zeros, 'row')} left out.")
    if ignored:
        request.note("Weights are ignored: every edge weighs 1.")
        return None if w.all() else (w != 0).astype(np.float64)
    if w.max(initial=0.0) == np.inf:
        raise MotiflibError(
            f"The weight from {entries.describe(int(w.argmax()))} is infinite. "
            "Correct it, or pass weighted=False to ignore all weights."
        )
    return w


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


def _keys(entries: Entries, directed: bool) -> tuple[np.ndarray, np.ndarray]:
    """Give each entry a number that sorts by row, then column; also list those added in reverse."""
    a, b = entries.source, entries.target
    back = np.flatnonzero(entries.mutual & (a != b) if directed and np.any(entries.mutual) else [])
    if not directed:
        a, b = np.minimum(a, b), np.maximum(a, b)
    elif back.size:
        a, b = np.append(a, b[back]), np.append(b, a[back])
    keys = a.astype(np.int64)
    keys <<= 32
    keys |= b
    return keys, back


def _merged(
    entries: Entries, weights: np.ndarray | None, directed: bool, request: Request
) -> sparse.csr_array:
    """Return the matrix with one entry for each pair; only its upper triangle if undirected."""
    keys, back = _keys(entries, directed)
    if weights is None:
        keys.sort()
    else:
        order = np.argsort(keys)
        keys = keys[order]
        if back.size:
            order = np.append(np.arange(len(weights)), back)[order]
    fresh = np.ones(len(keys), dtype=bool)
    np.not_equal(keys[1:], keys[:-1], out=fresh[1:])
    repeats = len(keys) - np.count_nonzero(fresh)
    if repeats:
        keys = keys[fresh]
        _note_repeats(repeats, entries, directed, request)
    if weights is not None:
        data = _one_weight(weights, order, fresh, entries, request) if repeats else weights[order]
    elif request.repeats == "sum":
        data = np.diff(np.flatnonzero(fresh), append=len(fresh)).astype(np.float64)
    else:
        data = np.ones(len(keys), dtype=np.int8)
    starts = np.searchsorted(keys, np.arange(entries.n + 1, dtype=np.int64) << 32)
    parts = (data, keys.astype(np.int32), starts.astype(np.int32))
    return sparse.csr_array(parts, shape=(entries.n, entries.n))


def _note_repeats(count: int, entries: Entries, directed: bool, request: Request) -> None:
    how = f"merged by {request.repeats}" if request.repeats else "counted once"
    way = "" if directed else ", in either direction"
    request.note(f"Rows that repeat a pair of nodes{way}: {count:,}, {how}.")


def _one_weight(
    weights: np.ndarray, order: np.ndarray, fresh: np.ndarray, entries: Entries, request: Request
) -> np.ndarray:
    """Reduce each run of repeats, which `order` lists and `fresh` starts, to one weight."""
    starts, how = np.flatnonzero(fresh), request.repeats
    if how in ("first", "last"):
        return weights[(np.minimum if how == "first" else np.maximum).reduceat(order, starts)]
    w = weights[order]
    if how is not None:
        merged = _MERGE[how].reduceat(w, starts)
        return merged / np.diff(starts, append=len(w)) if how == "mean" else merged
    clashes = np.flatnonzero(~fresh[1:] & (w[1:] != w[:-1]))
    if clashes.size == 0:
        return w[starts]
    i, j = sorted(order[clashes[0] : clashes[0] + 2].tolist())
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
