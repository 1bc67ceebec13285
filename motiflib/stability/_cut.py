"""The cut norm of a matrix of masses: the largest |sum| over a set of rows and one of columns."""

from typing import Any

import numpy as np
from scipy import linalg, sparse

BUDGET = 5e8  # additions that one exhaustive search may take
MAX_DENSE = 2500  # rows and columns up to which the semidefinite bound is computed
_RANK = 24
_BLOCK = 2**18


def exact_cost(rows: int, columns: int) -> float:
    """Count the additions that `exact` takes for one matrix."""
    return 2.0 ** min(rows, 100) * columns


def exact(masses: np.ndarray) -> np.ndarray:
    """Try every set of rows, for each matrix of a stack. The best columns are those of one sign."""
    count, rows, columns = masses.shape
    totals = np.concatenate([masses, masses.sum(axis=2, keepdims=True)], axis=2)
    split = min(rows, 12)
    first, second = _subsets(split).T, _subsets(rows - split)
    best, step = np.zeros(count), max(1, _BLOCK // (2**split * (columns + 1)))
    for start in range(0, count, step):
        stack, found = totals[start : start + step], best[start : start + step]
        low = stack[:, :split].transpose(0, 2, 1) @ first
        for chosen in second:
            sums = low + (chosen @ stack[:, split:])[:, :, None]
            np.maximum(found, np.abs(sums, out=sums).sum(axis=1).max(axis=1), out=found)
    return best / 2  # the larger of the positive and the negative part is (Σ|c| + |Σc|) / 2


def bracket(masses: Any, share: float = 1) -> tuple[float, float]:
    """Give (lower, upper) for one dense or sparse matrix, equal if a share of the budget allows."""
    M = sparse.csr_array(masses)
    scale = float(abs(M.data).max(initial=0.0))
    if not scale:
        return 0.0, 0.0
    M = M[abs(M).sum(axis=1) > 0][:, abs(M).sum(axis=0) > 0] / scale
    M = M if M.shape[0] <= M.shape[1] else M.T
    upper = (abs(M.data).sum() + abs(M.data.sum())) / 2
    if M.data.min() >= 0 or M.data.max() <= 0:
        lower = upper
    elif exact_cost(*M.shape) <= share * BUDGET and M.shape[1] <= MAX_DENSE:
        lower = upper = exact(M.toarray()[None])[0]
    elif M.shape[1] <= MAX_DENSE:
        dense = M.toarray()
        relaxed, starts = _relaxation(dense)
        lower, upper = climb(dense, starts), min(upper, relaxed)
    else:
        lower = climb(M)
    lower = upper if lower > upper * (1 - 1e-12) else lower
    return float(lower * scale), float(upper * scale)


def climb(M: Any, starts: np.ndarray | None = None, rounds: int = 30) -> float:
    """Find a good cut, and so a lower bound, by choosing the best rows and columns in turn."""
    if starts is None:
        starts = np.random.default_rng(0).random((M.shape[1], 3)) < 0.5
    entries = M.data if sparse.issparse(M) else M
    zero = 1e-9 * abs(entries).max(initial=0.0)  # so that rounding does not decide a tie
    columns = np.tile(np.column_stack([np.ones(M.shape[1]), starts]), 2)
    signs, best = np.repeat([1.0, -1.0], columns.shape[1] // 2), np.zeros(columns.shape[1])
    for _ in range(rounds):
        sums = M.T @ (M @ columns * signs > zero).astype(float) * signs
        columns, before, best = (sums > zero).astype(float), best, sums.clip(min=0).sum(axis=0)
        if (best <= before + zero).all():
            break
    return float(best.max())


def _relaxation(M: np.ndarray) -> tuple[float, np.ndarray]:
    """Give an upper bound from Alon and Naor's semidefinite relaxation, and cuts rounded from it.

    Once a row and a column are added to make all sums 0, the cut norm is a quarter of the largest
    xᵀMy over vectors of signs. For any positive p and q, that is at most √(Σp Σq) times the
    largest singular value of M(i, j) / √(p(i) q(j)). The iteration only looks for good p and q,
    so the bound holds whether or not it converges.
    """
    M = np.vstack([M, -M.sum(axis=0)])
    M = np.column_stack([M, -M.sum(axis=1)])
    rng = np.random.default_rng(0)
    Y = rng.standard_normal((M.shape[1], _RANK))
    for _ in range(100):
        X, p = _unit_rows(M @ Y)
        Y, q = _unit_rows(M.T @ X)
    p, q = p + 1e-6 * p.mean(), q + 1e-6 * q.mean()
    scaled = M / np.sqrt(np.outer(p, q))
    top = linalg.eigvalsh(scaled @ scaled.T, driver="evd")[-1]
    sides = Y @ rng.standard_normal((_RANK, 64)) > 0
    return float(np.sqrt(top * p.sum() * q.sum()) / 4), sides[:-1] != sides[-1]


def _unit_rows(X: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    lengths = np.linalg.norm(X, axis=1)
    return X / np.where(lengths > 0, lengths, 1)[:, None], lengths


def _subsets(n: int) -> np.ndarray:
    return (np.arange(2**n)[:, None] >> np.arange(n) & 1).astype(float)
