"""The methods, each as a judge that measures how far unknown texts are from each author."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

import numpy as np
from scipy import sparse

from .. import _checks, motifs
from ..network import Network
from . import _ridge
from ._ridge import commonest, unit, z_scores
from ._texts import Named, Texts, word_frequencies

# judge(known rows, their authors, unknown rows) has a row for each unknown, a column for each author.
Judge: TypeAlias = Callable[[np.ndarray, np.ndarray, np.ndarray], np.ndarray]
_Gap: TypeAlias = Callable[[int, int], float]  # from an unknown text to a known one

_DELTA_WORDS = 150
_PSEUDOCOUNT = 0.005  # half the step in which the paper's matrices are recorded


def judge(named: Named, method: str) -> Judge:
    """Prepare a method on these texts. Whatever is fitted is fitted anew in each call."""
    if _checks.one_of("method", method, ("auto", "cosine", "delta", *_GAPS)) == "delta":
        return partial(_delta, word_frequencies(named))
    texts = Texts(named)
    if method == "auto":
        return lambda *split: _ridge.fit(texts, *split).distances()
    if method == "cosine":
        return partial(_cosine, np.sqrt(texts.pairs[1]))
    return partial(_pairwise, _GAPS[method](texts.networks), np.full((len(named),) * 2, np.nan))


def _nearest(gaps: np.ndarray, owners: np.ndarray) -> np.ndarray:
    return np.stack([gaps[:, owners == a].min(axis=1) for a in range(owners.max() + 1)], axis=1)


def _delta(
    table: np.ndarray, known: np.ndarray, owners: np.ndarray, unknown: np.ndarray
) -> np.ndarray:
    m = len(known)
    z = z_scores(table[np.ix_([*known, *unknown], commonest(table, known, _DELTA_WORDS))], m)
    means = np.array([z[:m][owners == a].mean(axis=0) for a in range(owners.max() + 1)])
    return np.abs(z[m:, None] - means).mean(axis=2)


def _cosine(
    roots: np.ndarray, known: np.ndarray, owners: np.ndarray, unknown: np.ndarray
) -> np.ndarray:
    m = len(known)
    z = unit(z_scores(roots[[*known, *unknown]], m))
    return _nearest(np.maximum(1 - z[m:] @ z[:m].T, 0), owners)


def _pairwise(
    gap: _Gap, seen: np.ndarray, known: np.ndarray, owners: np.ndarray, unknown: np.ndarray
) -> np.ndarray:
    """Find the nearest texts by a fixed distance, each computed once and kept in `seen`."""
    block = np.ix_(unknown, known)
    for i, j in np.argwhere(np.isnan(seen[block])):
        seen[unknown[i], known[j]] = gap(unknown[i], known[j])
    return _nearest(seen[block], owners)


def _profile(networks: list[Network], given: motifs.Motif) -> _Gap:
    from ..observables import chd_profile

    loop = motifs.self_loop()
    found = [chd_profile(G.normalized("rows"), loop, given=given, method="exact") for G in networks]
    return lambda i, j: found[i].l1_distance(found[j])


def _kl(networks: list[Network], pseudocount: float) -> _Gap:
    rows = [_kernel(G.adjacency, pseudocount) for G in networks]
    logs = [np.log(P, out=np.zeros_like(P), where=P > 0) for P in rows]
    return lambda i, j: float((rows[i] * (rows[j] > 0)) @ (logs[i] - logs[j]))


def _frobenius(networks: list[Network]) -> _Gap:
    rows = [_kernel(G.adjacency, 0) for G in networks]
    return lambda i, j: float(np.linalg.norm(rows[i] - rows[j]))


def _kernel(A: sparse.csr_array, pseudocount: float) -> np.ndarray:
    """Return the row-normalised matrix, flat. Empty rows stay empty."""
    M = A.toarray() + pseudocount
    sums = M.sum(axis=1, keepdims=True)
    return (M / np.where(sums > 0, sums, 1)).ravel()


_GAPS: dict[str, Callable[[list[Network]], _Gap]] = {
    "profile": partial(_profile, given=motifs.self_loop()),
    "profile_uniform": partial(_profile, given=motifs.chain(1)),
    "kl": partial(_kl, pseudocount=_PSEUDOCOUNT),
    "kl_dropped": partial(_kl, pseudocount=0),
    "frobenius": _frobenius,
}
