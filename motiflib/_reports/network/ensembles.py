"""All measures of a network against one ensemble of null networks, and which stand out."""

import warnings
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

import numpy as np
from scipy.special import stdtrit

from ..._lib._progress import Progress
from ..._lib._wording import number, with_error
from ...counting import Census
from ...generators import rewire
from ...network import Network
from ...nulls import Significance, significance
from ...nulls._ranks import FEWEST_NULLS, LEVEL, stands_out, without_rounding
from ...observables import Estimate
from .acyclic import AcyclicRewirings
from .effort import Effort
from .walks import without_weights

#: Called with a network, the same without weights, and a generator.
Measure: TypeAlias = Callable[[Network, Network, np.random.Generator], Any]

LEAST_Z = 3.5  # a report makes up to four tests, so it asks more than each does
LEAST_Z_OF_OTHERS = 5  # the measures that are not main ones are many, and have long tails
FEWEST_COPIES = 3  # more or fewer than in the nulls: less is an anecdote


@dataclass(frozen=True)
class Ensemble:
    """Each measure beside its values on `n` null networks."""

    null: str
    n: int
    results: dict[str, Significance]

    def __getitem__(self, name: str) -> Significance:
        return self.results[name]

    def __contains__(self, name: str) -> bool:
        return name in self.results

    @property
    def name(self) -> str:
        """The null networks, as they stand in a sentence."""
        return f"{self.n} {'shuffles of the weights' if self.null == 'weights' else 'rewirings'}"

    def all_alike(self, ignored: Collection[str] = ()) -> bool:
        """Say whether every null measures just as the network does, so that nothing is tested."""
        kept = (result for name, result in self.results.items() if name not in ignored)
        return not any(np.any(result.std) or np.any(result.z) for result in kept)

    def contrast(self, result: Significance, scale: float = 1, unit: str = "") -> str:
        """Write one entry with its error, and what it was compared with."""
        found = with_error(scale * result.observed, scale * result.stderr)
        if not result.stderr and 0 < result.std < 1e-3 * result.observed < 1e-2:
            found = number(scale * result.observed, 5)  # or the gap would be rounded away
        usual = with_error(scale * result.mean, scale * result.std)
        each = "" if result.std else "each of "
        return f"{found}{unit}, against {usual}{unit} in {each}{self.name}"

    def judged(self, result: Significance, scale: float = 1, unit: str = "") -> str:
        """Write the contrast, and whether it passed the test."""
        unsure = "not established among so many tests"
        verdict = "within chance" if within_chance(result) else unsure
        verdict = "which stands out" if result.stands_out else f"a gap that is {verdict}"
        return self.contrast(result, scale, unit) + f", {verdict}" * bool(result.z)


def within_chance(result: Significance) -> bool:
    """Say whether a value is an ordinary one for a null network, even if tested alone."""
    inside = result.null_values.min() <= result.observed <= result.null_values.max()
    return bool(inside and abs(result.z) < 2)


def compare(
    G: Network,
    measures: Mapping[str, Measure],
    null: str,
    effort: Effort,
    rng: np.random.Generator,
    progress: Progress = None,
    untested: Collection[str] = (),
) -> Ensemble:
    """Measure the network and its nulls alike. Only warnings about the network itself are kept.

    The `untested` measures serve for their null values alone.
    """
    observed: dict[str, Any] = {}

    def together(H: Network, rng: np.random.Generator) -> Estimate:
        edges = without_weights(H)
        found = {name: measure(H, edges, rng) for name, measure in measures.items()}
        if not observed:
            observed.update(found)
            own.extend(caught)
        results = [x.counts if isinstance(x, Census) else x for x in found.values()]
        values = [np.ravel(np.asarray(x, float)) for x in results]
        errors = [np.ravel(getattr(x, "stderr", 0.0)) for x in results]
        return Estimate(np.concatenate(values), np.concatenate(errors), "joint")

    own: list[warnings.WarningMessage] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        model: Any = AcyclicRewirings(G, rng) if null == "acyclic" else null
        model = rewire if null == "in_and_out" else model  # which may break mutual pairs
        joint = significance(G, together, model, effort.nulls, rng, effort.n_jobs, progress)
    for each in own:
        warnings.warn(each.message, stacklevel=1)
    main = {name: _main_entries(value) for name, value in observed.items()}
    tested = [np.full(each.size, name not in untested) for name, each in main.items()]
    passed = _test(joint, np.concatenate(tested), np.concatenate([*map(np.ravel, main.values())]))
    joint, results, start = replace(joint, stands_out=passed), {}, 0
    for name, value in observed.items():
        entries = start + np.arange(main[name].size).reshape(main[name].shape)
        results[name] = replace(joint[entries], census=value if isinstance(value, Census) else None)
        start += entries.size
        if isinstance(value, Census) and value.k == 3 and results[name].stands_out.any():
            # Too few open triads are too many closed ones: one fact, so one verdict.
            results[name] = replace(results[name], stands_out=_far(results[name], LEAST_Z))
    return Ensemble(null, effort.nulls, results)


def strongest(result: Significance, among: Any = True) -> tuple[int, ...] | None:
    """Find the entry with the largest |z| of those that stand out, the first if several tie."""
    size = np.where(result.stands_out & among, np.abs(result.z).round(6), -1)
    at = np.unravel_index(np.argmax(size), size.shape)
    return tuple(map(int, at)) if size[at] >= 0 else None


def _main_entries(result: Any) -> np.ndarray:
    """Mark the few entries that are of interest beforehand: single numbers and named motifs."""
    if isinstance(result, Census):
        return np.array(result._usual_names) != ""
    return np.full(np.asarray(result).shape, not np.asarray(result).ndim)


def _test(joint: Significance, tested: np.ndarray, main: np.ndarray) -> np.ndarray:
    """Test all entries together, and the main ones together on their own.

    Rare patterns come in clumps, so some null network nearly always has a wild count of one. That
    would set the bar for all, and hide a plain excess of triangles. Hence the second test, and the
    allowance that every count is given.
    """
    values = without_rounding(np.vstack([joint.observed, joint.null_values]))
    counts = (values % 1 == 0).all(axis=0)
    errors = np.broadcast_to(np.hypot(joint.stderr, counts * FEWEST_COPIES / 2), values.shape)
    test = stands_out if len(joint.null_values) >= FEWEST_NULLS else _by_student
    passed = np.zeros(len(tested), bool)
    for family in (tested, tested & main):
        if family.any():
            passed[family] |= test(values[:, family], errors[:, family])
    return passed & _far(joint, np.where(main, LEAST_Z, LEAST_Z_OF_OTHERS))


def _far(result: Significance, least_z: Any) -> np.ndarray:
    """Mark the entries that are so far from the nulls, and for a count a few copies too."""
    counts = (result.null_values % 1 == 0).all(axis=0) & (result.observed % 1 == 0)
    anecdote = counts & (np.abs(result.observed - result.mean) < FEWEST_COPIES)
    return (np.abs(result.z) >= least_z) & ~anecdote


def _by_student(values: np.ndarray, errors: np.ndarray) -> np.ndarray:
    """With too few null networks for ranks: prediction intervals, with Bonferroni's correction.

    A count varies at least as a Poisson count does, even if these few networks agree.
    """
    n, mean = len(values) - 1, values[1:].mean(axis=0)
    gap = np.abs(values[0] - mean) * (np.ptp(values, axis=0) > 0)
    least = (values % 1 == 0).all(axis=0) * (mean + 1)
    variance = np.maximum(values[1:].var(axis=0, ddof=1), least) * (1 + 1 / n) + errors[0] ** 2
    bar = stdtrit(n - 1, 1 - LEVEL / 2 / max(int(np.count_nonzero(gap)), 1))
    return gap > bar * np.sqrt(variance)
