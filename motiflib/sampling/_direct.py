"""Direct sampling: exact, independent draws, by whichever exact method costs least."""

import math
from collections.abc import Sequence

import numpy as np

from .._lib._jit import seeds
from ._cliques import oriented
from ._exact._conditioning import Conditioning
from ._exact._enumeration import Enumeration
from ._maps import Maps
from ._messages import Messages
from ._model import Model, distinct
from ._plans import TRIVIAL
from ._tree import Tree

BLOCK = 2**19  # node places drawn at a time
COMMON = 0.01  # rejection that accepts this much is affordable for any number of draws
_PLACE_COST = 40
_PILOT = 3e7  # node places spent at most on measuring the acceptance rate


class Rejection:
    """Draw from the spanning forest, and keep a map with the chance that the rest gives it."""

    redrawn: Sequence[int] = ()

    def __init__(self, messages: Messages, n: float) -> None:
        self.model = messages.model
        self.tree = Tree(messages, n if self.model.is_forest else n / COMMON)
        self._each = _PLACE_COST * (self.model.k + 2)
        self.acceptance, self._tried, self._kept = float(self.model.is_forest), 0, 0
        self._pilot_rng = np.random.default_rng(0)  # so that the method does not depend on a seed

    def measure(self, n: float, budget: float) -> None:
        """Estimate the acceptance rate, or show that n draws would cost more than `budget`."""
        needed = min(COMMON, n * self._each / max(budget, 1))
        most = min(30 / max(needed, 1e-12), _PILOT / max(self.model.k, 16))
        while not self.model.is_forest and self._kept < 100 and self._tried < most:
            proposals = min(max(self._tried, 512), BLOCK // self.model.k)
            self._kept += self._accepted(self._pilot_rng, proposals).shape[1]
            self._tried += proposals
            self.acceptance = self._kept / self._tried if self._kept >= 5 else 0.0

    def cost_of(self, n: float, block: int) -> float:
        return n * self._each / self.acceptance if self.acceptance else math.inf

    def prepare(self, n_jobs: int | None) -> None:
        """Nothing is left to set up."""

    def draw(self, rng: np.random.Generator, n: int) -> np.ndarray:
        if self.model.is_forest:
            return self.tree.draw(seeds(rng, n), redrawn=self.redrawn)
        found: list[np.ndarray] = []
        while (missing := n - sum(x.shape[1] for x in found)) > 0:
            found.append(self._accepted(rng, math.ceil(1.1 * missing / self.acceptance) + 16))
        return np.ascontiguousarray(np.hstack(found)[:, :n])

    def _accepted(self, rng: np.random.Generator, proposals: int) -> np.ndarray:
        x = self.tree.draw(seeds(rng, min(proposals, BLOCK // self.model.k)))
        for pair in self.model.closing:
            x = x[:, rng.random(x.shape[1]) < self.model.product([pair], x)]
            if not x.size:
                break
        return x[:, distinct(x)] if self.model.injective else x


Sampler = Rejection | Conditioning | Enumeration


class Direct:
    """Plans n draws from π. If `affordable`, `prepare` it and then `draw`."""

    stride, weighted = 1, False  # steps for each map returned; whether runs differ in weight

    def __init__(self, messages: Messages, n: float, budget: float) -> None:
        messages.require_homomorphism()
        self.model = model = messages.model
        self.block = max(1, BLOCK // max(model.k, 16))
        self._parts: list[tuple[list[int], Sampler, bool]] = []
        self.affordable, self.effort = True, 0.0
        for nodes, part in model.parts() if model.closing else [(list(range(model.k)), model)]:
            reduced = oriented(part)
            sampler = self._cheapest(messages if reduced is model else Messages(reduced), n, budget)
            self._parts.append((nodes, sampler, reduced is not part))
            common = isinstance(sampler, Rejection) and sampler.acceptance >= COMMON
            self.affordable &= common or sampler.cost_of(n, self.block) <= budget
            self.effort += sampler.cost_of(2**20, self.block) / 2**20
        rates = [s.acceptance for _, s, _ in self._parts if isinstance(s, Rejection)]
        self.block = max(1, int(self.block * min(rates, default=1)))

    def prepare(self, n_jobs: int | None) -> "Direct":
        for _, sampler, _ in self._parts:
            sampler.prepare(n_jobs)
        return self

    def redraw(self, nodes: Sequence[int]) -> None:
        """Add a second place for these nodes to each map, if the motif is a forest."""
        if self.model.is_forest and isinstance(sampler := self._parts[0][1], Rejection):
            sampler.redrawn = nodes

    def run_length(self, total: int) -> int:
        """Return the number of draws to sum as one run; any length gives a valid error."""
        return max(1, min(total // 1024, 128, self.block))

    def runs(self, rng: np.random.Generator, n_runs: int, length: int) -> Maps:
        return Maps(self.draw(rng, n_runs * length), 0.0, np.arange(n_runs * length))

    def draw(self, rng: np.random.Generator, n: int) -> np.ndarray:
        """Return `n` maps, shape (k, n)."""
        if self.model.is_forest:
            return self._parts[0][1].draw(rng, n)
        x = np.empty((self.model.k, n), np.uint32)
        for nodes, sampler, shuffled in self._parts:
            x[nodes] = (
                rng.permuted(sampler.draw(rng, n), axis=0) if shuffled else sampler.draw(rng, n)
            )
        return x

    def _cheapest(self, messages: Messages, n: float, budget: float) -> Sampler:
        model: Model = messages.model
        best: Sampler = (rejection := Rejection(messages, n))
        rejection.measure(n, 0)
        if rejection.acceptance >= 10 * COMMON:
            return best
        for method in (Conditioning, Enumeration):
            if (cost := best.cost_of(n, self.block)) > TRIVIAL:
                other = method(model, min(budget, cost))
                best = other if other.cost_of(n, self.block) < cost else best
        if best is not rejection or not rejection.acceptance:
            rejection.measure(n, min(budget, best.cost_of(n, self.block)))
        return min(best, rejection, key=lambda sampler: sampler.cost_of(n, self.block))
