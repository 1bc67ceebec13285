"""The Glauber chain: redraw one node of the motif, chosen at random, given all the others.

A step proposes from the shortest row that constrains the node and tests the other rows. If that
takes as long as reading the whole row would, it reads the whole row.
"""

import math
from typing import Any

import numpy as np

from .._jit import STEP, inline, kernel, mix, uniform
from ._constraints import Constraints, lay_out
from ._lookup import Lookup, entry
from ._model import Model
from ._rows import Rows, alias_table, pick, propose

_SLICE = 2**22  # entries read in one call of the kernel


class Glauber:
    """The transition rule."""

    def __init__(self, model: Model) -> None:
        self.k, self._n = model.k, model.n
        self.stride = model.k  # estimators look at the state once a sweep
        self._constraints, self._stack = lay_out(model)
        self._table = alias_table(self._stack.rows, model.factors.network.node_weights.copy())
        self._lookup = self._stack.lookup
        flat = self._stack.rows.flat
        self._peaks = np.empty(0) if flat else self._stack.matrix.max(axis=1).toarray().ravel()

    def advance(self, x: np.ndarray, streams: np.ndarray, n: int, thin: int) -> np.ndarray:
        """Move the chains in the columns of `x`, and return `n` states of each, chain by chain."""
        k = len(x)
        states = np.zeros((len(streams), k + 1), np.uint32)
        states[:, :k] = x.T
        out, cursor = np.empty((len(streams) * n, k), np.uint32), np.zeros(2, np.int64)
        rule = (self._constraints, self._stack.rows, self._table, self._lookup, self._peaks)
        scratch = (np.empty(k, np.uint32), np.empty(self._n))
        while cursor[0] < len(out):
            _run(*rule, *scratch, states, streams, thin, out, cursor)
        x[:] = states[:, :k].T
        return np.ascontiguousarray(out.T)


@kernel
def _run(
    constraints: Constraints,
    rows: Rows,
    table: np.ndarray,
    lookup: Lookup,
    peaks: np.ndarray,
    tests: np.ndarray,
    cumulative: np.ndarray,
    states: np.ndarray,
    streams: np.ndarray,
    thin: int,
    out: np.ndarray,
    cursor: np.ndarray,
) -> None:
    """Step on from `cursor` (states recorded, steps since) until `out` is full or time is up."""
    first, other, offset, kind, fields, bias, biased = constraints
    k, n, budget = out.shape[1], len(out) // len(states), _SLICE
    recorded, since = cursor[0], cursor[1]
    while recorded < len(out) and budget > 0:
        chain = recorded // n
        x, stream = states[chain], streams[chain]
        while recorded < (chain + 1) * n and budget > 0:
            stream += STEP
            i = np.uint64(uniform(stream) * k)
            row = offset[first[i]] + x[other[first[i]]]
            size, n_tests = rows.indptr[row + 1] - rows.indptr[row], 0
            for c in range(first[i] + 1, first[i + 1]):
                rival = offset[c] + x[other[c]]
                rival_size = rows.indptr[rival + 1] - rows.indptr[rival]
                tests[n_tests] = row if rival_size < size else rival
                row, size = rival if rival_size < size else row, min(size, rival_size)
                n_tests += 1
            for _ in range(size):
                stream += STEP + STEP
                b = propose(rows, table, row, mix(stream - STEP))
                chance = bias[kind[i], b] if biased[i] else 1.0
                for c in range(n_tests):
                    chance *= entry(lookup, tests[c], b) / (peaks[tests[c]] if len(peaks) else 1.0)
                budget -= n_tests + 1
                if chance > 0 and (chance >= 1 or uniform(stream) < chance):
                    break
            else:
                stream += STEP
                own = fields[kind[i]]
                b = _scan(rows, lookup, row, tests[:n_tests], own, cumulative, uniform(stream))
            x[i], since = b, since + 1
            if since == thin:
                for j in range(k):
                    out[recorded, j] = x[j]
                recorded, since = recorded + 1, 0
        streams[chain] = stream
    cursor[0], cursor[1] = recorded, since


@inline
def _scan(
    rows: Rows,
    lookup: Lookup,
    row: Any,
    tests: np.ndarray,
    own: np.ndarray,
    cumulative: np.ndarray,
    u: float,
) -> Any:
    """Draw from the exact conditional law, in logarithms since a node may have many edges."""
    start = np.int64(rows.indptr[row])
    size, top = rows.indptr[row + 1] - start, -math.inf
    for e in range(size):
        b = rows.indices[start + e]
        log, part = 0.0, rows.data[start + e] * own[b]
        for test in tests:
            if 0 < part < 1e-100:
                log, part = log + math.log(part), 1.0
            part *= entry(lookup, test, b)
        cumulative[e] = log + math.log(part) if part > 0 else -math.inf
        top = max(top, cumulative[e])
    total = 0.0
    for e in range(size):
        if cumulative[e] > -math.inf:
            total += math.exp(cumulative[e] - top)
        cumulative[e] = total
    return rows.indices[start + pick(cumulative, size, u)]
