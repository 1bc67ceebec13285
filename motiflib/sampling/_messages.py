"""Messages on a model's spanning forest: its total weight and marginals, in time linear in k."""

import math
from collections import Counter
from functools import cached_property

import numpy as np

from .._lib import _checks
from ..errors import MotiflibError, NoHomomorphismError
from ._model import Field, Link, Model, Pair, safe_log
from ._rows import product


class Messages:
    """The message from a to b sums out a's side of the forest, as a function of x_b.

    Branches of the same shape share their vectors, so a star costs one sparse product.
    """

    def __init__(self, model: Model, n_jobs: int | None = 1) -> None:
        self.model, self._n_jobs = model, n_jobs
        self.roots = [node for node in model.order if model.parent[node] < 0]
        self.root_of = list(range(model.k))
        for node in model.order:
            if model.parent[node] >= 0:
                self.root_of[node] = self.root_of[model.parent[node]]
        self._sent: dict[Pair, Field] = {}
        self._inbox: list[Counter[Field]] = [Counter() for _ in range(model.k)]
        self._known: dict[tuple, Field] = {}
        self._complete = False
        #: For each node, the weight of its subtree given its own place: α·h in the usual notation.
        self.below: list[Field] = list(model.fields)
        for node in reversed(model.order):
            self.below[node] = self._gathered(node, ())
            if model.parent[node] >= 0:
                self._send(node, model.parent[node])

    def log_weight(self, root: int) -> float:
        """Return the log of the total weight of the tree with this root."""
        return self.below[root].log + safe_log(self.below[root].values.sum())

    @cached_property
    def log_density(self) -> float:
        """The log of the forest's homomorphism density."""
        log = self.model.log + sum(self.log_weight(root) for root in self.roots)
        if log == -math.inf and (self.model.factors.lost_edges() or _fits(self.model)):
            raise out_of_range()
        return log

    @property
    def log_ceiling(self) -> float:
        """The log of the model's density if every other edge always had its largest weight."""
        return self.log_density + sum(self.model.links[pair].log for pair in self.model.closing)

    @property
    def fewest_maps(self) -> float:
        """A lower bound on the number of maps, as none outweighs the product of the scales."""
        log = self.log_density - self.model.log_scale if self.model.is_forest else -math.inf
        return math.exp(min(log, 700))

    def require_homomorphism(self) -> None:
        if self.log_density == -math.inf:
            raise no_homomorphism(self.model)

    def field(self, node: int, *ignored: int) -> Field:
        """Multiply a node's own field by the messages from all its neighbours but `ignored`."""
        if not self._complete:
            self._complete = True
            for child in self.model.order:
                if self.model.parent[child] >= 0:
                    self._send(self.model.parent[child], child)
        return self._gathered(node, ignored)

    def marginal(self, node: int) -> np.ndarray:
        """Return the law of one node's place."""
        values = (self.below[node] if node in self.roots else self.field(node)).values
        return values / values.sum()

    def _send(self, source: int, to: int) -> None:
        key = (self.model.links[to, source], self._gathered(source, (to,)))
        if key not in self._known:
            self._known[key] = carry(*key, self._n_jobs)
        self._sent[source, to] = self._known[key]
        self._inbox[to][self._known[key]] += 1

    def _gathered(self, node: int, ignored: tuple[int, ...]) -> Field:
        counts = dict(self._inbox[node])
        for other in ignored:
            if (other, node) in self._sent:
                counts[self._sent[other, node]] -= 1
        parts = [part for part in counts.items() if part[1]]
        field = self.model.fields[node]
        if (key := (field, frozenset(parts))) not in self._known:
            for message, count in parts:
                field = message if field.is_one and count == 1 else field.times(message, count)
            self._known[key] = field
        return self._known[key]


def carry(link: Link, field: Field, n_jobs: int | None = 1) -> Field:
    """Sum a field out through a link."""
    return Field(product(link.rows, field.values, n_jobs=n_jobs), link.log + field.log)


def feasible(model: Model, order: list[int], parent: list[int]) -> list[np.ndarray]:
    """Give each node's field, with 0 at the places from which its subtree cannot be completed."""
    fields = [field.values for field in model.fields]
    known: dict[tuple, tuple[np.ndarray, ...]] = {}  # holds on to the arrays whose ids it uses
    for node in reversed(order):
        if (above := parent[node]) >= 0:
            link, own, theirs = model.links[above, node], fields[node], fields[above]
            if (key := (link, id(own), id(theirs))) not in known:
                stuck = product(link.rows, np.sign(own)) == 0
                known[key] = (theirs * ~stuck if theirs[stuck].any() else theirs), own, theirs
            fields[above] = known[key][0]
    return fields


def _fits(model: Model) -> bool:
    """Say whether the spanning forest has a homomorphism, without the risk of underflow."""
    return all(field.any() for field in feasible(model, model.order, model.parent))


def require_tree(model: Model, user: str) -> None:
    """Refuse a motif with a cycle."""
    if model.closing:
        i, j = model.closing[0]
        raise MotiflibError(
            f"{user} needs a tree motif, but the edge between nodes {i} and {j} closes a cycle. "
            "The other methods take any motif."
        )


def no_homomorphism(model: Model) -> MotiflibError:
    """Explain a sum that came out 0."""
    if model.factors.lost_edges():
        return out_of_range()
    if model.injective:
        return NoHomomorphismError(
            "There is no injective map from this motif into this network: t(F, G) = 0 over "
            "distinct nodes. Try a smaller motif, or injective=False."
        )
    return NoHomomorphismError(
        "There is no homomorphism from this motif into this network: t(F, G) = 0. "
        "Check the directions and loops of the motif's edges, or try a smaller motif."
    )


def out_of_range() -> MotiflibError:
    return MotiflibError(
        "The weights span too wide a range for floating point with this motif. "
        "Use a smaller motif, or weights that are closer together."
    )


def looking_ahead(model: Model, depth: int | None) -> Model:
    """Return the law of the approximate pivot, whose messages stop `depth` edges down.

    Each node is still drawn given its parent, so the law is a model on the same tree with other
    fields, and every method can work with it. Places that lead to a dead end stay excluded.
    """
    if depth is None:
        return model
    depth = _checks.whole("lookahead", depth)
    require_tree(model, "lookahead")
    exact = Messages(model)
    exact.require_homomorphism()
    own = [
        Field(field.values * (below.values > 0))
        for field, below in zip(model.fields, exact.below, strict=True)
    ]
    targets = own
    for _ in range(min(depth, model.k - 1)):
        targets = _times_children(model, own, targets)
    totals = _times_children(model, [model.factors.one] * model.k, targets)
    distinct: dict[bytes, Field] = {}
    fields = []
    for target, total in zip(targets, totals, strict=True):
        ratio = target.values / np.where(total.values > 0, total.values, np.inf)
        fields.append(distinct.setdefault(ratio.tobytes(), Field(ratio)))
    return model.with_factors(fields)


def _times_children(model: Model, fields: list[Field], targets: list[Field]) -> list[Field]:
    result = list(fields)
    for child, parent in enumerate(model.parent):
        if parent >= 0:
            result[parent] = result[parent].times(carry(model.links[parent, child], targets[child]))
    return result


def bias_note(model: Model, depth: int | None) -> str:
    """Return the words that label a result of `looking_ahead`, if it is biased."""
    if depth is None:
        return ""
    level = [0] * model.k
    for node in model.order:
        level[node] = 0 if model.parent[node] < 0 else level[model.parent[node]] + 1
    biased = _checks.whole("lookahead", depth) < max(level)
    return f", lookahead={int(depth)}, biased" if biased else ""
