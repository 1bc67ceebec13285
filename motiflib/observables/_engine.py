"""The one route from an observable to its result: choose a method, and run it."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .._lib import _checks
from ..errors import NoHomomorphismError
from ..sampling._cliques import oriented
from ..sampling._direct import Direct
from ..sampling._exact._enumeration import Enumeration
from ..sampling._exact._sums import log_density
from ..sampling._maps import Source
from ..sampling._messages import Messages, bias_note, looking_ahead, no_homomorphism
from ..sampling._model import Model
from ..sampling._plans import LIMIT, NO_PLAN, Plan, cheapest, require_affordable
from ..sampling._runs import choose_source, some_maps
from ..sampling._sequential._populations import Sequential
from ..sampling._sequential._reweighted import Reweighted
from . import _montecarlo
from ._observable import Observable, Origin
from ._options import Options
from ._tally import Tally, Totals, scaled

_PILOT = 256  # maps from which an observable learns its shape and scale


def evaluate(observable: Observable, model: Model, options: Options) -> Any:
    """Return the observable's mean under the model's law."""
    note = bias_note(model, options.lookahead)
    messages = Messages(looking_ahead(model, options.lookahead), options.n_jobs)
    messages.require_homomorphism()

    def exact(budget: float) -> Plan:
        def listed(budget: float) -> Plan:
            if messages.fewest_maps > budget:
                return NO_PLAN
            return _listed(observable, messages.model, budget).then(lambda both: both[0])

        plan = cheapest(budget, partial(observable.plan, messages, options.n_jobs), listed)
        return plan.then(lambda mean: observable.present(mean, mean * 0.0))

    def sampler() -> tuple[str, Source, Tally]:
        wanted = options.wanted(model.k)
        method, source = choose_source(messages, options.method, wanted, options.n_jobs)
        if options.tol and isinstance(source, Direct):
            source.redraw(observable.redrawn)
        observable.prepare(some_maps(source, _PILOT, options.random))
        return method, source, Tally(observable)

    value, stderr, origin = _answer(exact, sampler, options)
    return observable.result(value, stderr, origin._replace(method=origin.method + note))


def total(observable: Observable, model: Model, options: Options, log: bool = False) -> Any:
    """Return the sum of an observable over all maps, each with its weight, or that sum's log.

    For g = 1 it is t(F, G). The observable's values are at least 0, and its `present` is linear.
    """
    messages, anywhere = Messages(model, options.n_jobs), np.zeros((model.k, 1), np.uint32)
    observable.prepare(anywhere)
    zero = observable.sums(anywhere, 1).total * 0.0

    def shown(mean: Any, log_mass: float) -> tuple[Any, Any]:
        return scaled(*observable.present(mean, zero), log_mass, log, warn=True)

    def exact(budget: float) -> Plan:
        if (mean := observable.plan(messages, options.n_jobs, budget)).cost > budget:
            return _listed(observable, model, budget).then(lambda both: shown(*both))
        density = log_density(messages, options.n_jobs, budget)
        return Plan(mean.cost + density.cost, lambda: shown(mean.run(), density.run()))

    def sampler() -> tuple[str, Source, Tally]:
        tally = Totals(observable, zero, messages.log_ceiling, log)
        if options.method in ("auto", "sequential"):
            if not (source := Sequential(model)).is_possible:
                raise no_homomorphism(model)
            return "sequential", source, tally
        forest, wanted = Messages(model.without(model.closing)), options.wanted(model.k)
        method, maps = choose_source(forest, options.method, wanted, options.n_jobs)
        tally.heavy_tailed = model.factors.heavy_tailed and bool(model.closing)
        return method, Reweighted(messages, maps), tally

    try:
        messages.require_homomorphism()
        return observable.result(*_answer(exact, sampler, options))
    except NoHomomorphismError:
        return observable.result(*shown(zero, -math.inf), Origin("exact"))


def _answer(
    exact: Callable[[float], Plan],
    sampler: Callable[[], tuple[str, Source, Tally]],
    options: Options,
) -> tuple[Any, Any, Origin]:
    """Sum exactly if that is cheap, or turns out cheaper than the samples that are still needed."""
    tried = 0.0

    def exact_within(budget: float) -> Plan | None:
        nonlocal tried
        if options.method not in ("auto", "exact") or (budget := min(budget, LIMIT)) < 2 * tried:
            return None
        tried, plan = budget, exact(budget)
        if options.method == "exact":
            require_affordable(plan, 'Use method="auto" with tol, rtol or n_samples.')
        return plan if plan.cost <= budget else None

    if (plan := exact_within(options.budget)) is None:
        method, source, tally = sampler()
        plan, doubt = _montecarlo.run(tally, source, options, exact_within)
    if plan is not None:
        value, stderr = plan.run()
        return value, stderr, Origin("exact")
    value, stderr = tally.presented(warn=True)
    if doubt:
        _checks.warn(doubt)
    return value, stderr, tally.origin(method, source.stride)


def _listed(observable: Observable, model: Model, budget: float) -> Plan:
    """Plan the mean and the log of the total weight, from a list of all maps."""
    listing = Enumeration(oriented(model) if observable.symmetric else model, budget)

    def run() -> tuple[Any, float]:
        for x, _ in listing.batches(1):
            observable.prepare(x)
            return listing.mean(observable.weighted_sum, observable.batch)
        raise no_homomorphism(model)

    return Plan(listing.cost + observable.cost * listing.count, run)
