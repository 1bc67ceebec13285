"""`significance`: measure a network and its null networks alike, and compare."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import joblib
import numpy as np

from .._lib import _checks
from .._lib._parallel import check_jobs, map_blocks
from .._lib._progress import Progress, reporting
from ..counting import Census
from ..errors import MotiflibError
from ..network import Network, _as_network, _NetworkLike
from ..observables import Estimate
from . import _ranks
from ._models import Draw, null_model
from ._result import Significance

_OWN_ERRORS = 2  # an entry that stands out is at least this many of its standard errors away


def significance(
    G: _NetworkLike,
    observable: Callable[..., Any],
    null: str | Callable[..., Any] = "degrees",
    n: int = 100,
    rng: _checks.Seed = None,
    n_jobs: int | None = None,
    progress: Progress = None,
) -> Significance:
    """Compare an observable of a network with its values on null networks.

    Parameters
    ----------
    G : Network
    observable : callable
        Called as ``observable(G, rng=generator)``, on `G` and on each null network. It returns a
        number, an array, an `Estimate` or a `Census`.
    null : {"degrees", "weights", "two_mode"} or callable
        "degrees" rewires the edges, keeping each node's in-, out- and mutual degree; weights
        travel with their edges. "two_mode" does the same between the two sides of a two-mode or
        bipartite network. "weights" shuffles the weights over the same edges: those of one-way
        edges among themselves, and the two of a mutual pair together, to another pair. Loops stay
        as they are. A function is called as ``null(G, rng)``, and returns a network.
    n : int
        The number of null networks. Nothing can stand out against fewer than 19.
    rng : int or numpy.random.Generator, optional
    n_jobs : int, optional
        Threads; every core by default. It does not change the result.
    progress : bool or callable, optional
        True shows a bar; a function is called with the null networks done and `n`.

    Returns
    -------
    Significance

    Notes
    -----
    An entry stands out if it beats the most extreme entry of nearly every null network (Westfall
    and Young), and lies over two of its own standard errors from the mean. Rewirings branch from
    one common rewiring (Besag and Clifford), so the 5% level holds even where swaps mix slowly; the
    mean and the standard deviation may then still reflect the network. A null that cannot move the
    network warns, and names one that can.

    Examples
    --------
    >>> import motiflib as ml
    >>> ring = ml.generators.watts_strogatz(60, 4, 0.1, rng=0)
    >>> triangles = lambda G, rng: ml.count(G, ml.motifs.clique(3), rng=rng)
    >>> ml.significance(ring, triangles, rng=0).stands_out
    True
    """
    _check_observable(observable)
    network, n = _as_network(G), _checks.whole("n", n, 2)
    random, n_jobs = _checks.generator(rng), check_jobs(n_jobs)
    with reporting(progress, "networks") as report:
        draw = null_model(G, network, null, random)
        seeds = random.integers(2**63, size=n + 1).tolist()
        report(0, n)
        with joblib.parallel_config(**({} if n_jobs is None else {"n_jobs": n_jobs})):
            observed = observable(network, rng=np.random.default_rng(seeds[0]))
        readings = [_read(observed)]
        work = partial(_on_null, observable, draw, readings[0].value.shape)
        for reading in map_blocks(work, seeds[1:], n_jobs):
            readings.append(reading)
            report(len(readings) - 1, n)
    if n < _ranks.FEWEST_NULLS:
        _checks.warn(
            f"Nothing can stand out at the 5% level against {n} null networks. "
            f"Raise n to at least {_ranks.FEWEST_NULLS}."
        )
    name = null if isinstance(null, str) else getattr(null, "__name__", "function")
    return _compare(readings, name, observed if isinstance(observed, Census) else None)


class _Reading(NamedTuple):
    """What an observable gave for one network, as arrays of one shape."""

    value: np.ndarray
    stderr: np.ndarray


def _on_null(
    observable: Callable[..., Any], draw: Draw, shape: tuple[int, ...], seed: int
) -> _Reading:
    rng = np.random.default_rng(seed)
    with joblib.parallel_config(backend="sequential"):  # the ensemble already fills the cores
        reading = _read(observable(draw(rng), rng=rng))
    if reading.value.shape != shape:
        raise MotiflibError(
            f"observable gave shape {shape} for the network, but {reading.value.shape} for a null "
            "network. It must give the same entries for both; for a census, both must be directed "
            "or both undirected."
        )
    return reading


def _read(result: Any) -> _Reading:
    result = result.counts if isinstance(result, Census) else result
    if isinstance(result, list | tuple) and any(isinstance(x, Estimate) for x in result):
        parts = [_read(part) for part in result]
        if len({part.value.shape for part in parts}) == 1:
            return _Reading(*map(np.array, zip(*parts, strict=True)))
    value, stderr = (result.value, result.stderr) if isinstance(result, Estimate) else (result, 0)
    try:
        array = np.asarray(None if isinstance(value, Network) else value)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "biuf" or not array.size:
        raise MotiflibError(
            "observable must return a number, an array of numbers, an Estimate or a Census; "
            f"it returned this {type(result).__name__}."
        )
    return _Reading(array.astype(float), np.zeros(array.shape) + stderr)


def _compare(readings: list[_Reading], null: str, census: Census | None) -> Significance:
    shape = readings[0].value.shape
    raw, errors = (np.reshape(part, (len(readings), -1)) for part in zip(*readings, strict=True))
    undefined = np.isnan(raw).any(axis=0)
    if undefined.any():
        _checks.warn(
            f"The observable is NaN on some network in {undefined.sum():,} of its "
            f"{undefined.size:,} entries. These get no z or p, and do not stand out."
        )
    values = _ranks.without_rounding(np.where(undefined, 0, raw))
    errors = np.where(np.isnan(errors) | np.isinf(values), 0, errors)
    with np.errstate(invalid="ignore", divide="ignore"):
        mean, std = _mean_and_std(values[1:])
        gap = np.where(values[0] == mean, 0, values[0] - mean)
        z = np.where(gap == 0, 0, gap / np.hypot(std, errors[0]))
    beyond_own_error = ~(np.abs(gap) <= _OWN_ERRORS * errors[0]) | (errors[0] == 0)
    stands_out = _ranks.stands_out(values, errors) & beyond_own_error
    mean, std, z, p = np.where(undefined, np.nan, [mean, std, z, _ranks.p_values(values)])
    fields = [raw[0], errors[0], mean, std, z, p, stands_out]
    shaped = [field.reshape(shape) if shape else field.item() for field in fields]
    return Significance(*shaped, raw[1:].reshape(-1, *shape), null, census)  # type: ignore[call-arg]


def _mean_and_std(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A constant gets itself and exactly 0, and tiny densities do not underflow when squared."""
    constant, unit = (values == values[0]).all(axis=0), np.abs(values).max(axis=0)
    std = (values / unit).std(axis=0, ddof=1) * unit
    return np.where(constant, values[0], values.mean(axis=0)), np.where(constant, 0, std)


def _check_observable(observable: Any) -> None:
    try:
        inspect.signature(observable).bind(None, rng=None)
    except ValueError:  # a compiled function may have no signature
        pass
    except TypeError as error:
        raise MotiflibError(
            "observable must be a function that can be called as observable(G, rng=...), such as "
            f"lambda G, rng: ml.census(G, 3, rng=rng); with this one: {error}."
        ) from error
