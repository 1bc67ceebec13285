"""Plans for exact densities and marginals: by messages, by products along a path, or in general."""

import math

import numpy as np
from scipy import sparse

from ..sampling._enumeration import enumerate_maps
from ..sampling._messages import Messages, count_maps, no_homomorphism
from ..sampling._model import Model, safe_log
from ._contraction import contraction
from ._engine import PLACE_COST, TRIVIAL
from ._observable import NO_PLAN, Plan, cheapest
from ._paths import Paths

_MAX_ENTRIES = 2**26  # in a joint law


def log_density(messages: Messages, n_jobs: int | None) -> Plan:
    """Plan the log of a model's total weight."""
    model, forest = messages.model, messages.log_density
    if not model.closing or forest == -math.inf:
        return Plan(0, lambda: forest)
    closing = [model.links[pair] for pair in model.closing]
    offset = forest + sum(link.log for link in closing)
    if len(closing) == 1:
        paths = Paths(messages, model.closing)
        plan = Plan(paths.cost, lambda: paths.means([closing[0].matrix], n_jobs).item())
        return plan.then(lambda mean: offset + safe_log(mean))
    plan = contraction(model, ()).then(lambda result: result[1] + safe_log(result[0]))
    if plan.cost <= TRIVIAL:
        return plan
    listed = Plan(
        count_maps(model) * model.k * PLACE_COST,
        lambda: offset + safe_log(sum(weights.sum() for _, weights in enumerate_maps(messages))),
    )
    return cheapest(plan, listed)


def joint_law(
    messages: Messages, i: int, j: int, support: sparse.csr_array | None, n_jobs: int | None
) -> Plan:
    """Plan the law of (xᵢ, xⱼ) as a sparse matrix. Entries outside `support` may be left out."""
    model = messages.model
    if i == j and not model.closing:
        return Plan(0, lambda: sparse.diags_array(messages.marginal(i)).tocsr())
    if (i, j) in model.links and len(model.closing) <= 1:
        rest = Messages(model.without([(i, j)])) if model.closing else messages
        if not rest.model.closing:
            return _across_link(rest, model, i, j, n_jobs)
    if model.closing:
        return contraction(model, (i,) if i == j else (i, j)).then(lambda out: _normalised(out[0]))
    if messages.root_of[i] != messages.root_of[j]:
        return _independent(messages.marginal(i), messages.marginal(j), support)
    paths = Paths(messages, [(i, j)])
    fits = support is not None or paths.size <= _MAX_ENTRIES
    return Plan(paths.cost, lambda: paths.law(support, n_jobs)) if fits else NO_PLAN


def _across_link(forest: Messages, model: Model, i: int, j: int, n_jobs: int | None) -> Plan:
    """The pair is linked, in the forest itself or by the one edge that the forest lacks."""
    paths, link = Paths(forest, [(i, j)]), model.links[i, j].matrix
    plan = Plan(paths.cost, lambda: paths.law(link, n_jobs))
    return plan.then(lambda law: _normalised(law * link)) if model.closing else plan


def _independent(first: np.ndarray, second: np.ndarray, support: sparse.csr_array | None) -> Plan:
    if support is not None:
        return Plan(0, lambda: sparse.csr_array(support.sign() * first[:, None] * second))
    size = np.count_nonzero(first) * np.count_nonzero(second)
    column, row = sparse.csr_array(first[:, None]), sparse.csr_array(second[None])
    return Plan(100.0 * size, lambda: column @ row) if size <= _MAX_ENTRIES else NO_PLAN


def _normalised(weights: np.ndarray | sparse.csr_array) -> sparse.csr_array:
    if not (total := weights.sum()):
        raise no_homomorphism()
    return sparse.csr_array((sparse.diags_array(weights) if weights.ndim == 1 else weights) / total)
