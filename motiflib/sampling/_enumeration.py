"""Every homomorphism with its weight, in batches of bounded size."""

from collections.abc import Iterator

import numpy as np

from ..errors import TooLargeError
from ..motifs import Motif
from ..network import _NetworkLike
from ._lookup import gather
from ._messages import Messages, count_maps, no_homomorphism
from ._sample import prepare

_MAX_PLACES = 2**27


def homomorphisms(G: _NetworkLike, F: Motif) -> tuple[np.ndarray, np.ndarray]:
    """List all homomorphisms from F into G, with the law π.

    Parameters
    ----------
    G : Network
    F : Motif

    Returns
    -------
    x : ndarray of int, shape (m, k)
        In lexicographic order.
    p : ndarray, shape (m,)
        Their probabilities.

    Examples
    --------
    >>> import motiflib as ml
    >>> x, p = ml.homomorphisms([[0, 3], [1, 0]], ml.motifs.chain(2))
    >>> x.tolist(), p.round(2).tolist()
    ([[0, 1], [1, 0]], [0.75, 0.25])
    """
    model = prepare(G, F)
    if (count := count_maps(model)) * model.k > _MAX_PLACES:
        raise TooLargeError(f"There are too many maps to list ({count:.2g}); sample them instead.")
    batches = list(enumerate_maps(Messages(model)))
    if not batches:
        raise no_homomorphism()
    x, p = (np.concatenate(parts, axis=-1) for parts in zip(*batches, strict=True))
    order = np.lexsort(x[::-1])
    return x.T[order].astype(np.intp), p[order] / p.sum()


def enumerate_maps(
    messages: Messages, most: int = 2**16
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Yield maps, shape (k, m), with weights that sum to t(F, G) / t(spanning forest, G)."""
    model = messages.model
    if messages.log_density == -np.inf:
        return
    most = max(1, min(most, 2**24 // model.k**2))
    stack = [(0, np.zeros((model.k + 1, 1), np.uint32), np.ones(1))]  # row -1: the roots' parent
    while stack:
        depth, x, weight = stack.pop()
        if len(weight) > most:
            half = len(weight) // 2
            stack += [(depth, x[:, half:], weight[half:]), (depth, x[:, :half], weight[:half])]
        elif depth == model.k:
            yield x[:-1], weight
        else:
            stack += _extend(messages, depth, x, weight, most)


def _extend(messages: Messages, depth: int, x: np.ndarray, weight: np.ndarray, most: int) -> list:
    """Place one more node in every possible way, for as many of the maps as fit a batch."""
    model, node = messages.model, messages.model.order[depth]
    parent = model.parent[node]
    matrix = (model.factors.anywhere if parent < 0 else model.links[parent, node]).matrix
    sizes = matrix.indptr[x[parent] + 1] - matrix.indptr[x[parent]]
    taken = max(1, int(np.searchsorted(np.cumsum(sizes), most)))
    later = [(depth, x[:, taken:], weight[taken:])] if taken < len(weight) else []
    choices = matrix[x[parent, :taken]]
    origin = np.repeat(np.arange(taken), sizes[:taken])
    chance = choices.data * messages.below[node].values[choices.indices]
    weight = weight[origin] * chance / np.bincount(origin, chance)[origin]
    x = x.take(origin, axis=1)
    x[node] = choices.indices
    for other in set(model.neighbours[node]).intersection(model.order[:depth]) - {parent}:
        weight *= gather(model.links[other, node].lookup, x[other], x[node])
    alive = np.flatnonzero(weight)
    return [*later, (depth + 1, x.take(alive, axis=1), weight[alive])] if alive.size else later
