"""Trials on the known texts: how often a verdict is right, and when to say "none of these"."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from ._case import Case
from ._features import spread
from ._model import Model, Passages

_MOST_FOLDS = 10
_N_TRIALS = 600  # about so many at each length, and at least one for each text
_MOST_FOR_A_TEXT = 20
_NEARLY = 0.7  # a text may be tried at a length of which it has this share
_LONG = 10_000  # words; a text so long may stand in for any longer one


@dataclass
class Trials:
    """Stretches of one length from the known texts, each judged without its own work.

    `present` holds an array for each text: the match of each stretch, which is its cosine with the
    nearest author. In `absent`, the text's author was left out as well. `margins` are each
    text's median lead of the nearest author over the next.
    """

    length: int
    owners: list[int] = field(default_factory=list)
    right: list[float] = field(default_factory=list)
    margins: list[float] = field(default_factory=list)
    present: list[np.ndarray] = field(default_factory=list)
    absent: list[np.ndarray] = field(default_factory=list)

    def add(self, model: Model, whitened: np.ndarray, owner: int, has_other_works: bool) -> None:
        """Judge the stretches of a text on which `model` was not fitted."""
        if has_other_works:
            cosines = model.cosines(whitened)
            self.owners.append(owner)
            self.right.append(float(np.mean(cosines.argmax(axis=1) == owner)))
            self.margins.append(float(np.median(np.diff(np.sort(cosines))[:, -1])))
            self.present.append(cosines.max(axis=1))
        if len(model.means) > 2:
            self.absent.append(model.cosines(whitened, without=owner).max(axis=1))

    def threshold(self, false_alarms: float) -> float:
        """Return the match below which the verdict is "none of these".

        At most `false_alarms` of the trials with the author present fall below it, whether every
        text counts the same or every author does. Where outsiders match worse still, it is
        lowered to halfway between the two kinds.
        """
        if not self.present:
            return -np.inf
        by_author = 1 / np.bincount(self.owners)[self.owners]
        highest = min(_quantile(self.present, false_alarms, say) for say in (None, by_author))
        if not self.absent:
            return highest
        enough = -_quantile([-each for each in self.absent], false_alarms / 2)
        return min(highest, (highest + enough) / 2)


def shortest_tried(length: int) -> int:
    """Return the fewest words with which a text is tried, whole, among trials of `length`."""
    return min(round(_NEARLY * length), _LONG)


def share_below(matches: list[np.ndarray], level: float) -> float:
    """Return the share of trials below a level. Every text counts the same."""
    return float(np.mean([np.mean(each < level) for each in matches])) if matches else np.nan


def _quantile(matches: list[np.ndarray], share: float, say: np.ndarray | None = None) -> float:
    """Return the highest match up to which lies at most `share` of the weight, else the lowest."""
    values = np.concatenate(matches)
    sizes = np.array([len(each) for each in matches])
    weights = np.repeat((1 if say is None else say) / sizes, sizes)
    order = np.argsort(values)
    n_within = np.searchsorted(np.cumsum(weights[order]), share * weights.sum() + 1e-9)
    return float(values[order[max(int(n_within) - 1, 0)]])


def deal(case: Case, rng: np.random.Generator) -> np.ndarray:
    """Give each known text a fold, so that copies stay together and an author's works apart.

    Where authors have equally many works, each fold holds one of each, so that none is at a loss.
    """
    first = np.unique(case.works, return_index=True)[1]
    turn = rng.permutation(len(case.authors))[case.owners[first]]
    fold, n_folds = np.empty(len(first), int), np.clip(np.bincount(turn).max(), 2, _MOST_FOLDS)
    fold[np.lexsort((rng.random(len(first)), turn))] = np.arange(len(first)) % n_folds
    return fold[case.works]


def run(
    case: Case,
    passages: Passages,
    lengths: set[int],
    folds: np.ndarray,
    advance: Callable[[float], None],
) -> dict[int, Trials]:
    """Hold out each fold in turn, and try its texts at each length."""
    trials = {length: Trials(length) for length in lengths}
    most = int(np.clip(_N_TRIALS // len(case.known), 1, _MOST_FOR_A_TEXT))
    for fold in np.unique(folds):
        held = np.flatnonzero(folds == fold)
        model = passages.fit(held)
        for length in lengths:
            tried = held[case.lengths[held] >= shortest_tried(length)]
            vectors = [_stretches(case.known[at], passages, length, most) for at in tried]
            whitened = model.whiten(np.vstack([passages.means[:0], *vectors]))
            each = np.split(whitened, np.cumsum([len(rows) for rows in vectors], dtype=int))
            for owner, rows in zip(case.owners[tried].tolist(), each, strict=False):
                trials[length].add(model, rows, owner, owner in case.owners[folds != fold])
        advance(1 / (folds.max() + 1))
    return trials


def _stretches(text: np.ndarray, passages: Passages, length: int, most: int) -> np.ndarray:
    starts = spread(len(text), length, min(max(len(text) // length, 1), most))
    return passages.vectors(text, starts, length)
