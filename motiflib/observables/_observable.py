"""What every observable is: a function g of a homomorphism, whose mean under π is wanted.

To add one, subclass `Observable`, define `values`, and pass it to `_engine.evaluate`. It then
works by enumeration and by every sampler. Define `plan` too if algebra can do better.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..sampling._messages import Messages
from ..sampling._plans import NO_PLAN, Plan
from ._estimate import Estimate


class Sums(NamedTuple):
    """Sums over a block of runs, entry by entry: of g, of g², and of the runs' squared totals."""

    total: Any
    squares: Any
    run_squares: Any
    peak: Any = 0.0  # the largest |g|, where it is not known beforehand


class Origin(NamedTuple):
    """The fields that every result has."""

    method: str
    n_samples: int = 0
    ess: float = math.inf
    n_runs: int = 0


class Observable:
    """A vector-valued function of maps. Maps are the columns of an array `x` of shape (k, m)."""

    #: The largest value of an entry, which bounds what a run that saw no change may have missed.
    bound: float = 0.0
    #: Whether the values can have a heavy tail that reaches up to `bound`.
    heavy_tailed: bool = False
    #: Whether g stays the same when the nodes of a map change places.
    symmetric: bool = False
    #: Nodes for which a second place, drawn from the same parent, would lower the largest error.
    #: A sampler may add these places as further rows of `x`.
    redrawn: Sequence[int] = ()
    #: The number of maps that `values` should be given at most, and the cost of each.
    batch: int = 2**16
    cost: float = 100.0

    def values(self, x: np.ndarray) -> Any:
        """Return g for each map, shape (m, entries)."""
        raise NotImplementedError

    def prepare(self, x: np.ndarray) -> None:
        """Set up for `values` and `sums`, before any threads start. `x` holds a few maps."""

    def weighted_sum(self, x: np.ndarray, weights: np.ndarray) -> Any:
        return weights @ self.values(x)

    def sums(self, x: np.ndarray, n_runs: int) -> Sums:
        """Reduce a block whose runs lie one after another."""
        return sum_runs(self.values(x), n_runs)

    def plan(self, messages: Messages, n_jobs: int | None, budget: float) -> Plan:
        """Plan the exact mean by algebra. Planning may stop once the cost passes `budget`."""
        return NO_PLAN

    def present(self, mean: Any, stderr: Any) -> tuple[Any, Any]:
        """Turn the mean and its error into the caller's shape and units."""
        return mean, stderr

    def watched(self, value: np.ndarray) -> np.ndarray | bool:
        """Mark the entries of a presented value that `tol` and `rtol` apply to."""
        return True

    def doubt(self, varied: np.ndarray, n_maps: int) -> str:
        """Say what else speaks against the errors, given which entries ever changed."""
        return ""

    def result(self, value: Any, stderr: Any, origin: Origin) -> Any:
        """Wrap up what `present` gave."""
        if np.ndim(value) == 0:
            value, stderr = float(value), float(stderr)
        return Estimate(value, stderr, *origin)


def sum_runs(values: np.ndarray, n_runs: int) -> Sums:
    """Reduce values of shape (maps, entries)."""
    runs = values.reshape(n_runs, len(values) // n_runs, -1).sum(axis=1)
    return Sums(runs.sum(axis=0), (values**2).sum(axis=0), (runs**2).sum(axis=0))
