"""The matrix of average clustering coefficients."""

import math
from functools import partial

import numpy as np

from .._lib._checks import Seed
from .._lib._jit import kernel, prefetch
from .._lib._progress import Progress
from ..errors import NoHomomorphismError
from ..motifs import Motif, _as_motif
from ..network import _NetworkLike
from ..sampling._exact._paths import Paths
from ..sampling._exact._sums import log_density
from ..sampling._lookup import Lookup, cell, expect, expect_bit, gather, marked
from ..sampling._messages import Messages, no_homomorphism
from ..sampling._model import Model
from ..sampling._plans import NO_PLAN, Plan
from ..sampling._pruning import pruned
from ..sampling._request import prepare
from ..sampling._runs import find_maps
from ._density import zero_by_convention
from ._engine import evaluate
from ._estimate import Estimate
from ._observable import Observable, Sums
from ._options import Options, documented

_PLANNING_COST = 5e4  # of the Python that handles one entry
_SETUP_COST = 1000  # of planning one density, for each edge of the network


@documented
def macc(
    G: _NetworkLike,
    F: Motif,
    *,
    method: str = "auto",
    n_samples: int | None = None,
    tol: float | None = None,
    rng: Seed = None,
    n_jobs: int | None = None,
    progress: Progress = None,
    lookahead: int | None = None,
    injective: bool = False,
    rtol: float | None = None,
) -> Estimate:
    """Compute the matrix of average clustering coefficients (MACC).

    Entry (i, j) is 1 where F has that edge, and otherwise the mean of A(xᵢ, xⱼ).

    Parameters
    ----------
    G : Network
    F : Motif
    {options}
    {lookahead}
    {injective}
    {rtol}

    Returns
    -------
    Estimate
        Of shape (k, k). All 0, with a warning, where t(F, G) = 0.

    Examples
    --------
    >>> import motiflib as ml
    >>> ml.macc(1 - np.eye(5), ml.motifs.chain(3)).value.round(2).tolist()
    [[0.0, 1.0, 0.75], [1.0, 0.0, 1.0], [0.75, 1.0, 0.0]]
    """
    options = Options(method, n_samples, tol, rng, n_jobs, progress, lookahead, rtol)
    model = prepare(G, F, injective, lookahead)
    try:
        return evaluate(_Macc(model, _as_motif(F).matrix, lookahead is None), model, options)
    except NoHomomorphismError:
        return zero_by_convention(np.zeros((model.k, model.k)))


class _Macc(Observable):
    """The entries that are not known beforehand. Those equal by symmetry are pooled into one.

    An entry that is its own mirror image has no partner in its pool, and would double the samples
    that `tol` calls for. It gets one from a second draw of one of its nodes.
    """

    def __init__(self, model: Model, exponents: np.ndarray, unbiased: bool) -> None:
        self._link, network, k = model.factors.scaled, model.factors.network, model.k
        self._unit = float(model.factors.raw.matrix.data.max(initial=0) if network.weighted else 1)
        self.bound, self.heavy_tailed = float(self._link.matrix.nnz > 0), model.factors.heavy_tailed
        self._known, self._exponents = np.where(exponents > 0, 1.0, np.nan), exponents
        labels = np.arange(k * k).reshape(k, k)
        if not network.directed:
            exponents, labels = exponents + exponents.T, np.minimum(labels, labels.T)
        if self._link.rows.flat:
            self._known[np.isnan(self._known) & (exponents > 0)] = self._unit
        if not network.n_loops:
            np.fill_diagonal(self._known, 0)
        self._open = np.isnan(self._known)
        pairs = np.unique(labels[self._open])
        self._pairs = np.column_stack(np.divmod(pairs, k)).astype(np.uint32)
        labels = _pooled(labels, exponents) if unbiased else labels
        pools, self._pool_of_entry = np.unique(labels[self._open], return_inverse=True)
        pool_of_pair = np.searchsorted(pools, labels.flat[pairs])
        self._pairs = self._pairs[np.argsort(pool_of_pair, kind="stable")]
        self._starts = np.cumsum([0, *np.bincount(pool_of_pair)])
        self.batch, self.cost = max(1, 2**28 // max(len(pairs), 2**12)), 15.0 * len(pairs)
        alone = self._starts[:-1][np.diff(self._starts) == 1]
        self._alone = alone if len(alone) < len(pools) else alone[:0]
        order = list(model.order)  # a later node is no ancestor of an earlier one
        self.redrawn = [max(pair, key=order.index) for pair in self._pairs[self._alone].tolist()]

    def prepare(self, x: np.ndarray) -> None:
        self._lookup = self._link.lookup
        if len(x) > (k := len(self._known)):
            pairs, rows = self._pairs[self._alone], np.arange(k, len(x))
            partners = np.where(pairs == np.c_[self.redrawn], np.c_[rows], pairs)
            self._pairs = np.insert(self._pairs, self._alone + 1, partners, axis=0)
            self._starts = self._starts + np.searchsorted(self._alone, self._starts)

    def weighted_sum(self, x: np.ndarray, weights: np.ndarray) -> np.ndarray:
        pairs = self._pairs[self._starts[:-1]]
        return np.array([weights @ gather(self._lookup, x[i], x[j]) for i, j in pairs])

    def sums(self, x: np.ndarray, n_runs: int) -> Sums:
        out = np.zeros((3, len(self._starts) - 1))
        only_bits = self._lookup.flat and self._lookup.bits.size
        cells = np.empty(x.shape[1] // n_runs, np.uint64)
        places = np.empty((len(x) if only_bits else 0, len(cells)), np.uint32)
        _sum_pools(self._lookup, x, places, self._pairs, self._starts, cells, out)
        return Sums(*out)

    def plan(self, messages: Messages, n_jobs: int | None, budget: float) -> Plan:
        model, A, root_of = messages.model, self._link.matrix, messages.root_of
        if not len(self._pairs):
            return Plan(0, partial(find_maps, messages)).then(lambda _: np.empty(0))
        if (planning := _PLANNING_COST * model.k**2) > budget:
            return NO_PLAN
        pairs = self._pairs[self._starts[:-1]].tolist()
        if not model.is_forest:
            return self._by_densities(messages, pairs, n_jobs, budget)
        in_one_tree = [(i, j) for i, j in pairs if i != j and root_of[i] == root_of[j]]
        joined = sorted({(min(pair), max(pair)) for pair in in_one_tree})
        paths = Paths(messages, joined, budget)

        def run() -> np.ndarray:
            matrices = [A] if self._link.symmetric else [A, self._link.flipped.matrix]
            means = paths.means(matrices, n_jobs)
            found = {(j, i): mean for (i, j), mean in zip(joined, means[-1], strict=True)}
            found.update(zip(joined, means[0], strict=True))
            for i, j in pairs:
                if (i, j) not in found:
                    others = A.diagonal() if i == j else A @ messages.marginal(j)
                    found[i, j] = messages.marginal(i) @ others
            return np.array([found[i, j] for i, j in pairs])

        return Plan(planning + paths.cost + 10.0 * A.nnz * (len(pairs) - len(in_one_tree)), run)

    def present(self, mean: np.ndarray, stderr: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        value, error = self._known.copy(), np.zeros(self._known.shape)
        value[self._open] = self._unit * mean[self._pool_of_entry]
        error[self._open] = self._unit * stderr[self._pool_of_entry]
        return value, error

    def _by_densities(
        self, messages: Messages, pairs: list[list[int]], n_jobs: int | None, budget: float
    ) -> Plan:
        """Each entry is a ratio of two densities."""
        model, log_unit = messages.model, self._link.log

        def plan_entry(i: int, j: int) -> Plan:
            edge = Motif.from_edges(model.k, [(i, j)]).matrix
            both = pruned(model.times(edge), self._exponents + edge)
            return log_density(Messages(both), n_jobs, budget / len(pairs) * 4)

        def run() -> np.ndarray:
            if (denominator := below.run()) == -math.inf:
                raise no_homomorphism(model)
            return np.exp([plan_entry(i, j).run() - denominator - log_unit for i, j in pairs])

        each = 20 * _PLANNING_COST * len(model.links) + _SETUP_COST * self._link.matrix.nnz
        if each * len(pairs) > budget:
            return NO_PLAN
        below = log_density(messages, n_jobs, budget / len(pairs))
        cost = below.cost + each * len(pairs)
        for i, j in pairs:
            if below.cost * len(pairs) > budget or cost > budget:
                return NO_PLAN
            if (entry := plan_entry(i, j).cost) > budget / len(pairs) * 4:
                return NO_PLAN
            cost += entry
        return Plan(cost, run)


def _pooled(labels: np.ndarray, exponents: np.ndarray) -> np.ndarray:
    """Give one label to the entries that turning or reversing the motif makes equal."""
    if np.array_equal(exponents, np.roll(exponents, 1, (0, 1))):
        for doubling in range(len(labels).bit_length()):
            labels = np.minimum(labels, np.roll(labels, 2**doubling, (0, 1)))
    if np.array_equal(exponents, exponents[::-1, ::-1]):
        labels = np.minimum(labels, labels[::-1, ::-1])
    return labels


@kernel
def _sum_pools(
    lookup: Lookup,
    x: np.ndarray,
    places: np.ndarray,
    pairs: np.ndarray,
    starts: np.ndarray,
    cells: np.ndarray,
    out: np.ndarray,
) -> None:
    """Fill the rows of `out` with the three `Sums`. A pool's value is the mean of its pairs.

    Where edges need only be counted, `places` has room for a run's columns in the bit matrix.
    """
    length = len(cells)
    uncached = lookup.bits.size > 2**17
    for run in range(x.shape[1] // length):
        begin, end = run * length, (run + 1) * length
        for i in range(len(places)):
            for s in range(length):
                places[i, s] = lookup.places[x[i, begin + s]]
        for pool in range(len(starts) - 1):
            total = squares = 0.0
            for p in range(starts[pool], starts[pool + 1]):
                u, v = x[pairs[p, 0], begin:end], x[pairs[p, 1], begin:end]
                if len(places):
                    hits, v = np.uint64(0), places[pairs[p, 1]]
                    ahead = pairs[min(p + 1, len(pairs) - 1)]
                    next_u, next_v = x[ahead[0], begin:end], places[ahead[1]]
                    for s in range(len(u)):
                        if uncached:
                            expect_bit(lookup.bits, next_u[s], next_v[s])
                        hits += marked(lookup.bits, u[s], v[s])
                    total += hits * lookup.values[1]
                    squares += hits * lookup.values[1] ** 2
                else:
                    for s in range(len(u)):
                        expect(lookup, u[s], v[s])
                    for s in range(len(u)):
                        cells[s] = cell(lookup, u[s], v[s])
                        prefetch(lookup.values, cells[s])
                    for s in range(len(u)):
                        weight = lookup.values[cells[s]]
                        total, squares = total + weight, squares + weight * weight
            size = starts[pool + 1] - starts[pool]
            out[0, pool] += total / size
            out[1, pool] += squares / size
            out[2, pool] += (total / size) ** 2
