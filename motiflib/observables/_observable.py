"""What every observable is: a function g of a homomorphism, whose mean under π is wanted.

To add one, subclass `Observable`, define `values`, and pass it to `_engine.evaluate`. It then
works by enumeration and by every sampler. Define `plan` too if algebra can do better.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..sampling._messages import Messages
from ._results import Estimate


class Plan(NamedTuple):
    """An exact computation that has not been run. A unit of cost is one dense multiply-add."""

    cost: float
    run: Callable[[], Any]

    def then(self, function: Callable[[Any], Any]) -> "Plan":
        return Plan(self.cost, lambda: function(self.run()))


def _impossible() -> None:
    raise AssertionError("a plan of infinite cost was run")


NO_PLAN = Plan(math.inf, _impossible)


def cheapest(*plans: Plan) -> Plan:
    return min(plans, key=lambda plan: plan.cost)


class Sums(NamedTuple):
    """Sums over a block of runs, entry by entry: of g, of g², and of the runs' squared totals."""

    total: Any
    squares: Any
    run_squares: Any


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
    #: The number of maps that `values` should be given at most.
    batch: int = 2**16

    def values(self, x: np.ndarray) -> Any:
        """Return g for each map, shape (m, entries)."""
        raise NotImplementedError

    def prepare(self, x: np.ndarray) -> None:
        """Set up for `values` and `sums`, before any threads start. `x` holds one map."""

    def weighted_sum(self, x: np.ndarray, weights: np.ndarray) -> Any:
        return weights @ self.values(x)

    def sums(self, x: np.ndarray, n_runs: int) -> Sums:
        """Reduce a block whose runs lie one after another."""
        values = self.values(x)
        runs = values.reshape(n_runs, len(values) // n_runs, -1).sum(axis=1)
        return Sums(runs.sum(axis=0), (values**2).sum(axis=0), (runs**2).sum(axis=0))

    def plan(self, messages: Messages, n_jobs: int | None, budget: float) -> Plan:
        """Plan the exact mean by algebra. Planning may stop once the cost passes `budget`."""
        return NO_PLAN

    def present(self, mean: Any, stderr: Any) -> tuple[Any, Any]:
        """Turn the mean and its error into the caller's shape and units."""
        return mean, stderr

    def result(self, mean: Any, stderr: Any, origin: Origin) -> Any:
        value, error = self.present(mean, stderr)
        if np.ndim(value) == 0:
            value, error = float(value), float(error)
        return Estimate(value, error, *origin)
