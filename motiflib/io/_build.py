"""From entries to a network: the rules on relations, loops, weights and directions.

Every reader returns `Entries`, so these rules are the same for all formats.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse

from .._lib._wording import counted
from ..errors import MotiflibError
from ..network import Network
from ._entries import Entries, lists_all_pairs
from ._modes import with_sides
from ._relations import chosen_relations
from ._repeats import merged
from ._request import Request, Unsettled

NO_DIRECTIONS = "Nothing says that edges have a direction; directed=True gives them one."


def build(entries: Entries, request: Request) -> Network:
    """Apply the caller's options to the entries."""
    if entries.n == 0:
        raise MotiflibError("It holds no node and no edge.")
    request.account.directed = entries.directed
    entries = chosen_relations(with_sides(entries, request), request)
    if request.loops == "drop":
        entries = _without_loops(entries, request)
    entries = _with_checked_weights(entries, request)
    directed = bool(entries.directed if request.directed is None else request.directed)
    if request.directed is None and entries.directed is None:
        request.note(NO_DIRECTIONS)
    directed = directed and not (len(entries.source) and np.all(entries.mutual))
    matrix = merged(entries, directed, request)
    if not directed:
        matrix = matrix + _off_diagonal(matrix).T
    return Network(matrix, entries.node_weights, entries.labels)


def _without_loops(entries: Entries, request: Request) -> Entries:
    loop = entries.source == entries.target
    listed = loop if entries.weights is None else loop & (entries.weights != 0)
    request.account.loops_dropped = len(np.unique(entries.source[listed]))
    request.note(f"{counted(request.account.loops_dropped, 'loop')} dropped.")
    return entries.only(np.flatnonzero(~loop)) if loop.any() else entries


def _with_checked_weights(entries: Entries, request: Request) -> Entries:
    if entries.weights is None:
        if request.weighted and len(entries.source) and request.repeats != "sum":
            raise MotiflibError(
                "weighted=True was given, but no weights were found. Leave it out, "
                "or name their column with columns=."
            )
        return entries
    w = given = entries.weights
    ignored, kept = request.weighted is False, None
    if not w.min(initial=1.0) > 0:
        w = _settle_negative(_settle_missing(w, entries, request), entries, request)
        _tell_zeros(int(np.count_nonzero(given == 0)), entries, request)
        # A written 0 stays for now, since it can contradict a repeat of its edge.
        kept = np.flatnonzero((w != 0) | ((given == 0) & (not ignored)))
    if ignored:
        request.note("Weights are ignored: every edge weighs 1.")
    elif w.max(initial=0.0) == np.inf:
        raise _infinite(w, entries)
    entries = replace(entries, weights=None if ignored else w)
    return entries if kept is None else entries.only(kept)


def _tell_zeros(zeros: int, entries: Entries, request: Request) -> None:
    sentence = f"A weight of 0 is no edge, which leaves out {zeros:,} of the entries."
    meant = entries.called_weights or request.weighted or request.columns
    if zeros and not (meant or lists_all_pairs(entries.source.tolist(), entries.target.tolist())):
        request.doubt(
            f"{sentence} If the values are not weights, pass columns={entries.columns}; "
            "weighted=True confirms them."
        )
    elif zeros:
        request.note(sentence)


def _infinite(w: np.ndarray, entries: Entries) -> MotiflibError:
    fault = f"The weight from {entries.describe(int(w.argmax()))} is infinite. Correct it"
    if (entries.source == entries.target)[w == np.inf].all():
        return Unsettled(f"{fault}, or pass loops='drop'.", loops="drop")
    if entries.cells:  # where it may well stand for no edge
        return MotiflibError(f"{fault}.")
    return Unsettled(f"{fault}, or pass weighted=False to ignore all weights.", weighted=False)


def _settle_missing(w: np.ndarray, entries: Entries, request: Request) -> np.ndarray:
    absent = np.isnan(w)
    if not absent.any():
        return w
    if request.missing is not None:
        request.note(f"{counted(absent.sum(), 'missing weight')} taken as {request.missing:g}.")
        return np.where(absent, request.missing, w)
    if request.weighted is False and not entries.cells:
        return np.where(absent, 1.0, w)
    fault = (
        f"The weight from {entries.describe(int(absent.argmax()))} is missing or NaN "
        f"({absent.sum():,} in all). Fill it in, or pass missing='drop' for no edge there"
    )
    if not entries.cells:
        raise Unsettled(f"{fault}, or a weight, as in missing=1.", missing=0.0)
    halves = (entries.source < entries.target, entries.source > entries.target)
    blank = max(np.count_nonzero(absent & half) for half in halves)
    if request.directed is None and 2 * blank == entries.n * (entries.n - 1):
        mirror = "and directed=False to mirror the half that is filled"
        raise Unsettled(f"{fault}, {mirror}.", missing=0.0, directed=False)
    raise Unsettled(f"{fault}.", missing=0.0)


def _settle_negative(w: np.ndarray, entries: Entries, request: Request) -> np.ndarray:
    below = w < 0
    if not below.any():
        return w
    if request.negative is not None:
        done = "dropped" if request.negative == "drop" else "made positive"
        request.note(f"{counted(below.sum(), 'negative weight')} {done}.")
        return np.maximum(w, 0) if request.negative == "drop" else np.abs(w)
    if request.weighted is False:
        return w
    first, some_left = int(below.argmax()), bool((w > 0).any())
    drop = "negative='drop' to leave such edges out, or " * some_left
    raise Unsettled(
        f"The weight from {entries.describe(first)} is negative, {w[first]:g} "
        f"({below.sum():,} in all), as in a signed network or a correlation matrix. Pass "
        f"{drop}negative='abs' to take absolute values.",
        negative="drop" if some_left else "abs",
    )


def _off_diagonal(upper: sparse.csr_array) -> sparse.csr_array:
    """Zero the diagonal of an upper triangle, where a loop is the first entry of its row."""
    rows = np.flatnonzero(np.diff(upper.indptr))
    first = upper.indptr[rows]
    data = upper.data.copy()
    data[first[upper.indices[first] == rows]] = 0
    return sparse.csr_array((data, upper.indices, upper.indptr), shape=upper.shape)
