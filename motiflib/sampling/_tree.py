"""Exact draws from a forest: each node given its parent, for many samples at once.

A child of u is v with chance ∝ link(u, v) · below(v). An alias table for each motif edge would not
fit a large network, so edges share tables built for the mean of their targets, and rejection
corrects the difference. What rejection leaves is drawn by a scan of the row.
"""

import math
from collections.abc import Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from .._lib._jit import STEP, kernel, mix, uniform
from ._messages import Messages
from ._model import Field, Link
from ._rows import Rows, alias_table, column, expect_column, locate_in, pick

_TRIES = 48
_SPAN = 2 * _TRIES + 1  # random numbers set aside for each node of a map
_FREE_CELLS = 2**20  # up to this many cells, every target has a table of its own
_MAX_CELLS = 2**25  # and beyond this many, all but the first share one


class _Step(NamedTuple):
    """A proposal v from row u is kept with chance ratio[v] / ceiling[u], or always if empty.

    A row's ceiling is its largest ratio. It is 0 until a sample first comes to that row.
    """

    link: Link
    target: np.ndarray
    table: np.ndarray
    ratio: np.ndarray
    ceiling: np.ndarray


class Tree:
    """Fills in maps, node by node. A map depends on its own seed and on nothing else.

    The tables together get no more cells than about `n` maps have nodes.
    """

    def __init__(self, messages: Messages, n: float = math.inf) -> None:
        messages.require_homomorphism()
        model = messages.model
        self.order, self.parent = model.order, model.parent
        anywhere = model.factors.anywhere
        links = [anywhere if p < 0 else model.links[p, c] for c, p in enumerate(model.parent)]
        targets: dict[Link, dict[Field, None]] = {}
        for node in reversed(model.order):
            targets.setdefault(links[node], {})[messages.below[node]] = None
        steps = {
            (link, target): step
            for link, fields in targets.items()
            for group in _groups(list(fields), link.matrix.nnz, min(n * model.k, _MAX_CELLS))
            for target, step in zip(group, _share_table(link, group), strict=True)
        }
        self._steps = [steps[key] for key in zip(links, messages.below, strict=True)]

    def draw(
        self, seeds: np.ndarray, first: np.ndarray | None = None, redrawn: Sequence[int] = ()
    ) -> np.ndarray:
        """Return a map for each seed, shape (k, samples), with node 0 at `first` if given.

        Each node in `redrawn` adds a row: a second place for it, drawn from the same parent.
        """
        jobs = [*zip(self.order, self.order, strict=True), *enumerate(redrawn, len(self.order))]
        x = np.zeros((len(jobs) + 1, len(seeds)), np.uint32)  # row -1 is the roots' parent
        pending, scratch = np.empty(len(seeds), np.uint32), np.empty(256, np.uint64)
        for row, node in jobs:
            if row == 0 and first is not None:
                x[0] = first
                continue
            link, target, table, ratio, ceiling = self._steps[node]
            parent, child = x[self.parent[node]], x[row]
            ceiling = ceiling if ceiling.flags.writeable else ceiling.copy()  # in a worker process
            salt = np.uint64(row * _SPAN * int(STEP) % 2**64)
            left = _try(
                link.rows,
                table,
                ratio,
                ceiling,
                _TRIES,
                seeds,
                salt,
                parent,
                child,
                pending,
                scratch,
            )
            if left:
                by_row = pending[:left][np.argsort(parent[pending[:left]])]
                _scan(link.rows, target, seeds, salt, parent, child, by_row, np.empty(len(target)))
        return x[:-1]


def _groups(targets: list[Field], cells: int, most: float) -> list[list[Field]]:
    """Messages settle as they climb from the leaves, so groups can double in size."""
    if cells * len(targets) <= _FREE_CELLS:
        return [[target] for target in targets]
    cuts = [2**power - 1 for power in range(max(2, int(most // cells)))]
    groups = (targets[start:end] for start, end in zip(cuts, [*cuts[1:], None], strict=True))
    return [group for group in groups if group]


def _share_table(link: Link, targets: list[Field]) -> list[_Step]:
    if len(targets) == 1:
        values, nothing = targets[0].values, np.empty(0, np.float32)
        return [_Step(link, values, alias_table(link.rows, values), nothing, nothing)]
    shared = reduce(np.add, (target.values / target.values.sum() for target in targets))
    table, steps = alias_table(link.rows, shared), []
    for target in targets:
        ratio = (target.values / np.where(shared > 0, shared, 1)).astype(np.float32)
        ceiling = np.zeros(link.matrix.shape[0], np.float32)
        steps.append(_Step(link, target.values, table, ratio, ceiling))
    return steps


@kernel
def _try(
    rows: Rows,
    table: np.ndarray,
    ratio: np.ndarray,
    ceiling: np.ndarray,
    tries: int,
    seeds: np.ndarray,
    salt: np.uint64,
    parent: np.ndarray,
    child: np.ndarray,
    pending: np.ndarray,
    scratch: np.ndarray,
) -> int:
    """Draw by rejection, in rounds without branches, so that cache misses overlap.

    Each short loop fills `scratch` for the next: a write to a place that has yet to be read from
    memory would hold up all later reads.
    Returns the number of samples at the front of `pending` that are still to be drawn.
    """
    left = len(child)
    for s in range(left):
        pending[s] = s
    for u in parent if len(ratio) else parent[:0]:
        if ceiling[u] == 0:  # threads that meet here write the same number
            top = np.float32(0)
            for e in range(rows.indptr[u], rows.indptr[u + 1]):
                top = max(top, ratio[rows.indices[e]])
            ceiling[u] = top
    for _ in range(tries if len(ratio) else 1):
        propose, accept = salt + STEP, salt + STEP + STEP
        salt, waiting, left = accept, pending[:left], 0
        for begin in range(0, len(waiting), len(scratch)):
            batch = waiting[begin : begin + len(scratch)]
            for at in range(len(batch)):
                s = batch[at]
                scratch[at] = position = locate_in(rows, parent[s], mix(seeds[s] + propose))
                expect_column(rows, table, position)
            for at in range(len(batch)):
                scratch[at] = column(rows, table, scratch[at])
            for at in range(len(batch)):
                child[batch[at]] = scratch[at]
            for at in range(len(batch) if len(ratio) else 0):
                s = batch[at]
                scratch[at] = uniform(seeds[s] + accept) * ceiling[parent[s]] >= ratio[scratch[at]]
            for at in range(len(batch) if len(ratio) else 0):
                pending[np.uint64(left)] = batch[at]
                left += scratch[at] != 0
    return left


@kernel
def _scan(
    rows: Rows,
    target: np.ndarray,
    seeds: np.ndarray,
    salt: np.uint64,
    parent: np.ndarray,
    child: np.ndarray,
    by_row: np.ndarray,
    cumulative: np.ndarray,
) -> None:
    """Draw the samples `by_row` from running totals, summing each row only once."""
    summed = -1
    for s in by_row:
        start, end = np.int64(rows.indptr[parent[s]]), np.int64(rows.indptr[parent[s] + 1])
        if parent[s] != summed:
            summed, total = parent[s], 0.0
            for e in range(start, end):
                total += rows.data[e] * target[rows.indices[e]]
                cumulative[e - start] = total
        child[s] = rows.indices[start + pick(cumulative, end - start, uniform(seeds[s] + salt))]
