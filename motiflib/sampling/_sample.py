"""Samples of homomorphisms, and the subgraphs that they induce."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from .._lib import _checks
from .._lib._checks import Seed
from .._lib._parallel import check_jobs, map_blocks
from ..errors import MotiflibError, TooLargeError
from ..motifs import Motif
from ..network import _as_network, _NetworkLike
from ._exact._enumeration import reservoir
from ._maps import Source, effective_number
from ._messages import Messages, looking_ahead
from ._plans import PATIENT, WORTH_IT
from ._request import prepare
from ._runs import METHODS, Block, blocks, choose_source, not_found, some_maps

_MAX_BYTES = 2**32
_POOL, _SMALLEST_POOL = 16, 2**14  # maps in all populations: for each row, and at least


def sample(
    G: _NetworkLike,
    F: Motif,
    n: int,
    method: str = "auto",
    injective: bool = False,
    rng: Seed = None,
    *,
    lookahead: int | None = None,
    n_jobs: int | None = None,
) -> np.ndarray:
    """Draw random homomorphisms from F into G.

    Parameters
    ----------
    G : Network
    F : Motif
    n : int
        The number of samples.
    method : {"auto", "direct", "sequential", "glauber", "pivot"}
        Direct draws are exact and independent. Sequential ones come from weighted populations, so
        rows can share an ancestor. The other two return the states of many short chains, one
        chain after another, Glauber's once every k steps. "auto" is direct where that takes
        seconds, and otherwise sequential, with a warning that gives the effective number of rows.
    injective : bool
        Draw only maps whose k nodes are distinct.
    rng : int or numpy.random.Generator, optional
    lookahead : int, optional
        Draw from the biased law of the approximate pivot; see `PivotChain`.
    n_jobs : int, optional
        Threads; every core by default. It does not change the result.

    Returns
    -------
    ndarray of int, shape (n, k)
        Node indices.

    Notes
    -----
    "direct" is refused if it would take more than about a minute, and so is a result of over 4 GiB.
    The effective number of sequential rows counts those with a common ancestor as one.

    Examples
    --------
    >>> import motiflib as ml
    >>> one_way = [[0, 1, 0], [0, 0, 1], [0, 0, 0]]
    >>> ml.sample(one_way, ml.motifs.chain(3), 2).tolist()
    [[0, 1, 2], [0, 1, 2]]
    """
    model = prepare(G, F, injective, lookahead)
    random, n_jobs = _checks.generator(rng), check_jobs(n_jobs)
    _checks.one_of("method", method, ("auto", *METHODS))
    out, messages = empty_sample(n, model.k), Messages(looking_ahead(model, lookahead), n_jobs)
    _, source = choose_source(messages, method, len(out), n_jobs, PATIENT)
    if not source.weighted:
        filled = 0
        for x in map_blocks(partial(_rows, source), blocks(source, len(out), random), n_jobs):
            out[filled : filled + len(x)], filled = x, filled + len(x)
    elif len(out):
        some_maps(source, 1, random)
        effective = _fill_from_populations(out, source, random, n_jobs)
        if method == "auto" or effective < len(out) / 2:
            _checks.warn(
                f"These {len(out):,} rows come from the sequential sampler, and are worth about "
                f"{effective:,.0f} independent ones: their effective number."
                + " Exact draws would take too long."
                * (method == "auto")
            )
    return out


def induced_subgraphs(G: _NetworkLike, samples: ArrayLike) -> np.ndarray:
    """Read off the weights between the nodes of each sample.

    Parameters
    ----------
    G : Network
    samples : array_like of int, shape (n, k) or (k,)

    Returns
    -------
    ndarray, shape (n, k, k) or (k, k)
        Entry (i, j) is A(xᵢ, xⱼ).

    Examples
    --------
    >>> induced_subgraphs([[0, 2, 0], [0, 0, 3], [0, 0, 0]], [2, 1]).tolist()
    [[0.0, 0.0], [3.0, 0.0]]
    """
    network = _as_network(G)
    x = _checks.node_indices("samples", samples, network.n_nodes)
    if x.ndim not in (1, 2):
        raise MotiflibError(f"samples must have shape (n, k) or (k,); got {x.shape}.")
    k = x.shape[-1]
    out = _allocate((*x.shape, k), np.float64)
    if out.size:
        A, x, step = network.adjacency, x.reshape(-1, k), 2**20 // k**2 + 1
        for done in range(0, len(x), step):
            part = x[done : done + step]
            weights = A[np.repeat(part, k), np.tile(part, k).ravel()]
            out.reshape(-1, k, k)[done : done + step] = weights.reshape(-1, k, k)
    return out


def empty_sample(n: int, k: int) -> np.ndarray:
    """Check a caller's number of samples, and make room for them."""
    return _allocate((_checks.whole("n", n), k), np.intp)


def _allocate(shape: tuple[int, ...], dtype: type) -> np.ndarray:
    size = 8 * np.prod(shape, dtype=float)
    if size > _MAX_BYTES:
        raise TooLargeError(
            f"These samples would take {size / 2**30:,.1f} GiB, over the limit of "
            f"{_MAX_BYTES >> 30}. Work in batches, or use expectation, which keeps no samples."
        )
    return np.empty(shape, dtype)


def _rows(source: Source, block: Block) -> np.ndarray:
    return np.ascontiguousarray(block.draw(source).x.T)


def _fill_from_populations(
    out: np.ndarray, source: Source, rng: np.random.Generator, n_jobs: int | None
) -> float:
    """Draw the rows by weight from a larger pool of maps, and return their effective number.

    Rows that descend from one first node count as one. While they are few, the pool grows.
    """

    def batches(pool: int) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        work, families = partial(Block.draw, source=source), 0
        for x, log_weight, founders in map_blocks(work, blocks(source, pool, rng), n_jobs):
            if x.size:
                yield np.vstack([x, founders + families]), np.full(len(founders), log_weight)
                families += founders.max() + 1

    n, affordable = len(out), int(WORTH_IT / source.effort)
    pool = max(min(_POOL * n, affordable), 2 * n, _SMALLEST_POOL)
    while True:
        drawn = reservoir(batches(pool), n, rng)
        families = np.unique(drawn[-1:], return_counts=True)[1]
        effective = effective_number(families) if drawn.size else 0.0
        if effective >= n / 2 or pool > affordable / 2:
            break
        pool *= 4
    if not drawn.size:
        raise not_found()
    out[:] = drawn[:-1].T
    return effective
