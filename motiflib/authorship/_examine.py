"""From raw texts to verdicts."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from .._lib import _checks
from .._lib._progress import Progress, reporting
from . import _trials
from ._case import SHORTEST, Case, listed, prepare
from ._features import Features, spread
from ._model import Model, Passages
from ._texts import Corpus
from ._verdict import Verdict

_PASSAGE_LENGTHS = (250, 100, 50, SHORTEST)
# Trials have these lengths. Beyond a few thousand words, accuracy changes slowly.
_TRIAL_LENGTHS = np.array(
    [SHORTEST]
    + [step * scale for scale in (1, 10) for step in (30, 40, 50, 60, 80, 100, 120, 150, 200, 250)]
    + [3000, 4000, 5000, 7000, 10_000, 20_000, 50_000, 100_000]
)
_MOST_STRETCHES = 200
_N_SHOWN = 20
_MANY_TEXTS = 200


def examine(
    known: Corpus,
    unknown: Mapping[Any, str],
    words: Iterable[str] | None = None,
    rng: _checks.Seed = None,
    *,
    false_alarms: float = 0.1,
    progress: Progress = None,
) -> dict[Any, Verdict]:
    """Say who wrote each unknown text, or that none of the known authors did.

    Texts are compared by their common words and pairs, in passages no longer than the unknown
    text. The known texts are then cut to its length and judged in the same way, without their own
    work and without their author, which shows how far to trust the verdict.

    Texts that are too short are left out, with one warning that lists them. A known text that
    overlaps an unknown one is not used to judge it.

    Parameters
    ----------
    known : dict
        ``{author: [text, ...]}`` or ``{author: {title: text}}``, as from `wan.read_corpus`. Give
        each work as one text: chapters given apart vouch for each other, and flatter the accuracy.
    unknown : dict
        ``{name: text}``.
    words : iterable of str, optional
        The words to count. By default, the 2,000 that the known texts use most widely.
    rng : int or numpy.random.Generator, optional
        Deals the works into folds. The ranking does not depend on it.
    false_alarms : float
        The greatest share of texts by a known author that may get "none of these". A higher rate
        catches more outsiders.
    progress : bool or callable, optional
        A bar, or a function of (done, total). By default there is a bar from 200 texts up.

    Returns
    -------
    dict
        ``{name: Verdict}``.

    Notes
    -----
    It counts the words, and 500 pairs of neighbours at half weight, in passages of 250 words.
    Apostrophes and hyphens part words, and in scripts without spaces each sign is a word. The
    distance is a cosine to each author's mean, in a metric that discounts whatever varies within an
    author. The limits:

    - With one work for each author there is no accuracy, and no "none of these".
    - An outsider who writes like a candidate, in the same genre or period, is seldom caught, and
      `Verdict.detection` can overstate the chance.
    - Further texts help their author at some cost to rivals who have very little.
    - A change of genre can outweigh the author, and the counted words include some of subject
      matter. Pass `words` to count function words alone. Prefaces and footnotes in plain text count
      as the author's.

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> def write(habits):
    ...     return " ".join(rng.choice(list("abcdefgh") + habits, 2000))
    >>> known = {"A": [write(["upon"]) for _ in range(5)], "B": [write(["on"]) for _ in range(5)]}
    >>> examine(known, {"letter": write(["on"])}, rng=0)["letter"].ranking[0][0]
    'B'
    """
    false_alarms = _checks.positive("false_alarms", false_alarms, below=1)
    generator = _checks.generator(rng)
    if progress is None:
        progress = _n_texts(known) >= _MANY_TEXTS
    with reporting(progress, "percent") as report:
        done = 0.0

        def advance(percent: float) -> None:
            nonlocal done
            done += percent
            report(round(done), 100)

        case = prepare(known, unknown, lambda share: advance(50 * share))
        features, folds = Features(case, words), _trials.deal(case, generator)
        judge, verdicts = _Judge(case, features, false_alarms), {}
        plan = _plan(case)
        for passage_length, lengths in plan.items():
            passages = Passages(case, features, passage_length)
            trials = _trials.run(
                case, passages, set(lengths.values()), folds, lambda s: advance(50 * s / len(plan))
            )
            fit = lru_cache(2)(lambda out, passages=passages: passages.fit(np.array(out, int)))
            for name, length in lengths.items():
                model = fit(tuple(judge.withheld(name)))
                verdicts[name] = judge.verdict(name, passages, model, trials[length])
    if copies := [repr(name) for name, sources in case.sources.items() if sources.size]:
        _checks.warn(f"The known texts overlap {listed(copies)}; see the notes of each verdict.")
    return {name: verdicts[name] for name in case.unknown}


def _n_texts(known: Any) -> int:
    each = known.values() if isinstance(known, Mapping) else ()
    return sum(len(texts) for texts in each if isinstance(texts, list | tuple | Mapping))


def _plan(case: Case) -> dict[int, dict[Any, int]]:
    """Group the unknown texts by the length of their passages, and give each that of its trials."""
    lengths = case.lengths
    # Short passages lack more words than long ones, which must not pass for an author's style.
    # So nine tenths of each author's words lie in texts that fill a passage.
    by_author = [np.sort(lengths[case.owners == a]) for a in range(len(case.authors))]
    room = min(own[np.searchsorted(own.cumsum(), own.sum() / 10)] for own in by_author)
    longest = max(np.median(lengths), room)
    plan: dict[int, dict[Any, int]] = {}
    for name, text in case.unknown.items():
        passage = next(n for n in _PASSAGE_LENGTHS if n <= min(len(text), room))
        trial = _TRIAL_LENGTHS[np.abs(np.log(_TRIAL_LENGTHS / min(len(text), longest))).argmin()]
        plan.setdefault(passage, {})[name] = int(trial)
    return plan


class _Judge:
    """Puts a verdict together from a model and its trials."""

    def __init__(self, case: Case, features: Features, false_alarms: float) -> None:
        self.case, self.features, self.false_alarms = case, features, false_alarms
        rates = np.vstack([features.rates(text, len(text)) for text in case.known])
        self.usage = np.array([rates[case.owners == a].mean(0) for a in range(len(case.authors))])
        self.coverage = float(np.median(rates[:, : features.n_words].sum(axis=1)))

    def withheld(self, name: Any) -> list[int]:
        """Return the known texts that overlap this one, unless their author has no others."""
        sources, owners = self.case.sources[name], self.case.owners
        return [at for at in sources if owners[at] in np.delete(owners, sources)]

    def verdict(
        self, name: Any, passages: Passages, model: Model, trials: _trials.Trials
    ) -> Verdict:
        text, authors = self.case.unknown[name], self.case.authors
        # A text far longer than the trials is judged in stretches like theirs, so that it compares.
        n_stretches = max(round(len(text) / trials.length), 1)
        stretch = len(text) // n_stretches
        starts = spread(len(text), stretch, min(n_stretches, _MOST_STRETCHES))
        whitened = model.whiten(passages.vectors(text, starts, stretch))
        cosines = model.cosines(whitened).mean(axis=0).astype(float)
        order = np.argsort(-cosines, kind="stable")
        match, threshold = float(cosines.max()), trials.threshold(self.false_alarms)
        foreign = self.features.coverage(text) < self.coverage / 3

        labels, shares = self.features.labels, model.shares(whitened, *order[:2])
        ranked = np.argsort(-shares, kind="stable")
        usage = 1000 * np.vstack([self.features.rates(text, len(text)), self.usage[order[:2]]])
        right, owners = np.array(trials.right), np.array(trials.owners)
        named = not foreign and match >= threshold
        own_notes = list(self._on_the_text(name, trials, foreign, named))
        return Verdict(
            author=authors[order[0]] if named else None,
            ranking=[(authors[a], float(1 - cosines[a])) for a in order],
            accuracy=_mean(right),
            accuracy_by_author={name: _mean(right[owners == a]) for a, name in enumerate(authors)},
            n_tested=len(right),
            guessing=max(_mean(owners == a) for a in range(len(authors))),
            length=len(text),
            tested_length=trials.length,
            match=match,
            threshold=threshold,
            # So few texts cannot vouch for a lower rate: a new one is the worst of n + 1 so often.
            false_alarms=max(self.false_alarms, 1 / (len(right) + 1)) if right.size else 0.0,
            detection=_trials.share_below(trials.absent, threshold),
            p_outsider=1 - _trials.share_below(trials.absent, match),
            known_matches=np.concatenate([[], *trials.present]),
            outsider_matches=np.concatenate([[], *trials.absent]),
            evidence=[(labels[at], float(shares[at])) for at in ranked],
            usage={
                labels[at]: tuple(usage[:, at].tolist())
                for at in (*ranked[:_N_SHOWN], *ranked[-_N_SHOWN:])
            },
            notes=[*own_notes, *self._on_the_trials(trials), *self.case.notes],
            own_notes=own_notes,
            comparable=not foreign,
            usual_margin=float(np.median(trials.margins)) if right.size else np.nan,
        )

    def _on_the_text(
        self, name: Any, trials: _trials.Trials, foreign: bool, named: bool
    ) -> Iterable[str]:
        case = self.case
        if foreign:
            yield "It has few of the known texts' words. Check its language and its encoding."
        for at in case.sources[name]:
            yield f"It overlaps {case.names[at]}, " + (
                "which was therefore not used to judge it."
                if at in self.withheld(name)
                else "and that author has no other work. So the text vouches for itself."
            )
        if named and trials.right and len(case.unknown[name]) > 2 * trials.length:
            yield "It is far longer than the trials, so the accuracy is likely an understatement."

    def _on_the_trials(self, trials: _trials.Trials) -> Iterable[str]:
        authors = self.case.authors
        works = f"two works, one of them of {_trials.shortest_tried(trials.length):,} words or more"
        untested = [str(a) for at, a in enumerate(authors) if at not in trials.owners]
        if not trials.right:
            yield (
                'No accuracy could be measured, and "none of these" is never said: that takes an '
                f"author with {works}."
            )
        elif untested:
            yield f"For want of {works}, {listed(untested)} went untested."
        if len(authors) == 2:
            yield "With two authors none can be left out, so outsiders could not be tried."


def _mean(values: np.ndarray) -> float:
    return float(values.mean()) if values.size else np.nan
