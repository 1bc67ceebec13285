"""The kernels of conditioning: messages on a forest, given the place of one anchor node.

Messages are sparse, so an anchor costs only the part of the network that its walks reach. Each
has its own scale, and its entries are kept above a floor so that underflow never makes a zero.
"""

import math
from typing import NamedTuple

import numpy as np

from ..._lib._jit import STEP, inline, kernel, uniform
from .._rows import Rows, pick


class Forest(NamedTuple):
    """Branches, children first. A branch is a node with its subtree; equal ones are listed once.

    Offsets point into a stack of links. A row of `children` holds a branch, how often it occurs,
    and the offsets of the links from it and to it. The last branch stands for the anchor: its
    children are the roots.
    """

    tie: np.ndarray  # the offset of the link from the anchor, or -1
    kind: np.ndarray  # the row of `fields`
    first: np.ndarray  # the first row of `children`
    children: np.ndarray
    fields: np.ndarray
    is_one: np.ndarray  # for each row of `fields`
    floor: float


class Workspace(NamedTuple):
    """A sparse vector for each branch. The last is free for a message on its way."""

    values: np.ndarray
    supports: np.ndarray
    sizes: np.ndarray
    logs: np.ndarray
    notes: np.ndarray  # the entries read, and whether any value was raised to the floor

    @staticmethod
    def of(forest: Forest) -> "Workspace":
        count, n = len(forest.tie), forest.fields.shape[1]
        vectors = np.zeros((count, n)), np.empty((count, n + 1), np.uint32)
        return Workspace(*vectors, np.zeros(count, np.int64), np.zeros(count), np.zeros(2))


@kernel
def solve(rows: Rows, forest: Forest, u: int, space: Workspace) -> float:
    """Fill in every branch's weights given the anchor's place, and return the log of the total."""
    last = len(forest.tie) - 1
    incoming, reached = space.values[last], space.supports[last]
    for b in range(last):
        values, support = space.values[b], space.supports[b]
        for v in support[: space.sizes[b]]:
            values[v] = 0.0
        size, tied = 0, forest.tie[b] >= 0
        space.logs[b] = 0.0
        if tied:
            for e in range(rows.indptr[forest.tie[b] + u], rows.indptr[forest.tie[b] + u + 1]):
                support[size], values[rows.indices[e]] = rows.indices[e], rows.data[e]
                size += 1
        for c in range(forest.first[b], forest.first[b + 1]):
            child, power = forest.children[c, 0], forest.children[c, 1]
            if tied:
                _pull(rows, forest.children[c, 3], space, child, support[:size], incoming)
                touched = support[:0]
            else:
                touched = reached[: _push(rows, forest.children[c, 2], space, child, last)]
                if c == forest.first[b]:
                    size = len(touched)
                    for at in range(size):
                        support[at], values[touched[at]] = touched[at], 1.0
            space.logs[b] += power * space.logs[child]
            space.sizes[b] = size
            _multiply(space, b, incoming, power, forest.floor, tied)
            size = space.sizes[b]
            for v in touched:
                incoming[v] = 0.0
        space.sizes[b] = size
        if forest.is_one[forest.kind[b]] and forest.first[b] < forest.first[b + 1]:
            space.notes[0] += 2 * size  # nothing to do; counted so that node weights change no plan
            continue
        once, keep = np.int64(1), np.bool_(0)  # plain constants would compile it a second time
        _multiply(space, b, forest.fields[forest.kind[b]], once, forest.floor, keep)
    log = np.log(forest.fields[forest.kind[last], u])
    for c in range(forest.first[last], forest.first[last + 1]):
        root, total = forest.children[c, 0], 0.0
        for v in space.supports[root, : space.sizes[root]]:
            total += space.values[root, v]
        log += forest.children[c, 1] * (space.logs[root] + np.log(total))
    return log


@inline
def _push(rows: Rows, offset: int, space: Workspace, child: int, to: int) -> int:
    """Spread a child's weights along its rows, and return the number of places reached.

    Once it has read many entries, one scan at the end finds those places faster than noting each.
    """
    out, reached, size = space.values[to], space.supports[to], 0
    support, entries = space.supports[child, : space.sizes[child]], 0.0
    for u in support:
        entries += rows.indptr[offset + u + 1] - rows.indptr[offset + u]
    space.notes[0] += entries + 4.0 * len(support)
    sparse = entries < len(out) / 2
    for u in support:
        weight = space.values[child, u]
        for e in range(rows.indptr[offset + u], rows.indptr[offset + u + 1]):
            v = rows.indices[e]
            if sparse:
                reached[np.uint64(size)] = v
                size += out[v] == 0
            out[v] += weight if rows.flat else weight * rows.data[e]
    for at in range(0 if sparse else len(out)):
        reached[np.uint64(size)] = at
        size += out[at] != 0
    return size


@inline
def _pull(
    rows: Rows, offset: int, space: Workspace, child: int, places: np.ndarray, out: np.ndarray
) -> None:
    """Sum a child's weights over the rows of a few places."""
    weights = space.values[child]
    for u in places:
        start, end, total = rows.indptr[offset + u], rows.indptr[offset + u + 1], 0.0
        space.notes[0] += (end - start) / 2 + 4.0
        for e in range(start, end):
            total += weights[rows.indices[e]] * (1.0 if rows.flat else rows.data[e])
        out[u] = total


@kernel
def _multiply(
    space: Workspace, b: int, factor: np.ndarray, power: int, floor: float, clear: bool
) -> None:
    """Multiply a branch by a power of a vector, and rescale it unless its range is harmless."""
    values, support = space.values[b], space.supports[b]
    for turn in range(power):
        size, peak, faint = 0, 0.0, False
        for v in support[: space.sizes[b]]:
            values[v] = max(values[v] * factor[v], 1e-305) if factor[v] > 0 else 0.0
            support[size], peak = v, max(peak, values[v])
            faint |= 0 < values[v] < floor
            size += factor[v] > 0
            if clear and turn + 1 == power:
                factor[v] = 0.0
        space.notes[0] += 2 * space.sizes[b]
        space.sizes[b] = size
        if 1 <= peak <= 1e30 and not faint:
            continue
        least, scale = 1.0, 1 / peak
        for v in support[:size]:
            least = min(least, values[v] * scale, values[v] * 1e10)
            values[v] = max(values[v] * scale, floor)
        space.notes[1] += least < floor
        space.logs[b] += math.log(peak) if size else 0.0


@kernel
def weigh(
    rows: Rows,
    forest: Forest,
    anchors: np.ndarray,
    space: Workspace,
    logs: np.ndarray,
    ends: np.ndarray,
    places: np.ndarray,
    shares: np.ndarray,
) -> int:
    """Weigh the anchors. If there is room in `places`, note the law of the first root for each.

    Returns the number of anchors done before that room ran out.
    """
    root, filled = forest.children[forest.first[len(forest.tie) - 1], 0], 0
    for at in range(len(anchors)):
        if 0 < len(places) < filled + forest.fields.shape[1]:
            return at
        logs[at] = solve(rows, forest, np.int64(anchors[at]), space)
        for v in space.supports[root, : space.sizes[root] if len(places) else 0]:
            places[filled], shares[filled] = v, space.values[root, v]
            filled += 1
        ends[at] = filled
    return len(anchors)


@kernel
def complete(
    rows: Rows,
    forest: Forest,
    u: int,
    space: Workspace,
    steps: np.ndarray,
    stream: np.uint64,
    cumulative: np.ndarray,
    x: np.ndarray,
) -> None:
    """Draw the other nodes of maps, the rows of `x`, whose anchor is at u.

    A step is a node, its parent (-1 for a root), the offset of their link, and its branch. A
    pendant node has no branch, and gives the complement of its row of `fields` instead.
    """
    solve(rows, forest, u, space)
    for step in range(len(steps)):
        node, parent, offset, b = steps[step, 0], steps[step, 1], steps[step, 2], steps[step, 3]
        weights = space.values[b] if b >= 0 else forest.fields[~b]
        summed, start, size = -1, np.int64(0), 0
        for s in range(len(x)):
            if summed != (row := 0 if parent < 0 else offset + x[s, parent]):
                summed, total = row, 0.0
                start = np.int64(0 if parent < 0 else rows.indptr[row])
                size = space.sizes[b] if parent < 0 else rows.indptr[row + 1] - start
                for at in range(size):
                    if parent < 0:
                        total += weights[space.supports[b, at]]
                    else:
                        total += rows.data[start + at] * weights[rows.indices[start + at]]
                    cumulative[at] = total
            stream += STEP
            at = pick(cumulative, size, uniform(stream))
            x[s, node] = space.supports[b, at] if parent < 0 else rows.indices[start + at]
