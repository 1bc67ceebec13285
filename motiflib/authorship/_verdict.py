"""What `examine` concludes about one text."""

import dataclasses
import math
import textwrap
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._validate import wilson

_CLEAR = 0.05  # the chance of an outsider's matching as well, below which a verdict is clear
_N_HABITS = 6


@dataclass(frozen=True, eq=False, repr=False)
class Verdict:
    """Who wrote a text, how far to trust that, and why. Printing it says so in words.

    A *trial* is a stretch of a known text, judged without any part of its work. An *outsider* is
    a trial judged without its author, too. A rate that the known texts cannot give is NaN.

    Attributes
    ----------
    author : object or None
        None stands for "none of these".
    ranking : list of (author, float)
        Every known author with a distance from 0 to 2, the nearest first.
    accuracy : float
        How often the nearest author is the right one, in trials of this length. A trial has
        fewer of its author's works to go by, so this tends to be low where they have only a few.
    accuracy_by_author : dict
        The same for each author's own trials.
    n_tested : int
        The number of known texts behind `accuracy`.
    length, tested_length : int
        The words in this text and in a trial. Trials are shorter if the known texts are.
    match : float
        The cosine with the nearest author: 1 minus the first distance.
    threshold : float
        A match below it gives "none of these".
    false_alarms : float
        At most this share of texts by a known author get "none of these".
    detection : float
        The share of outsiders that get "none of these". The rest are given a wrong name.
    p_outsider : float
        The share of outsiders that match at least as well as this text.
    known_matches, outsider_matches : ndarray
        The match of every trial, and of every outsider.
    evidence : list of (tuple, float)
        Each ``(word,)`` and ``(word, next word)`` with its share of the margin between the two
        nearest authors, the largest first. A positive share speaks for the nearest.
    usage : dict
        For the first and last 20 of these, the uses per 1,000 words by this text, the nearest
        author and the next.
    notes : list of str
        What was left out, and what limits this verdict.
    own_notes : list of str
        Those of `notes` that are about this very text, and not about the known ones.
    comparable : bool
        False if the text has too few of the known texts' words for its distances to mean anything.
    usual_margin : float
        The median `margin` of the trials. A text with far less is a close call.
    guessing : float
        The accuracy, in the same trials, of always naming the author with most texts among them.
    """

    author: Any
    ranking: list[tuple[Any, float]]
    accuracy: float
    accuracy_by_author: dict[Any, float]
    n_tested: int
    length: int
    tested_length: int
    match: float
    threshold: float
    false_alarms: float
    detection: float
    p_outsider: float
    known_matches: np.ndarray
    outsider_matches: np.ndarray
    evidence: list[tuple[tuple[str, ...], float]]
    usage: dict[tuple[str, ...], tuple[float, float, float]]
    notes: list[str]
    own_notes: list[str] = dataclasses.field(default_factory=list)
    comparable: bool = True
    usual_margin: float = math.nan
    guessing: float = math.nan

    @property
    def margin(self) -> float:
        """The distance of the second author minus that of the first."""
        return self.ranking[1][1] - self.ranking[0][1]

    def interval(self, level: float = 0.95) -> tuple[float, float]:
        """Give Wilson's interval for `accuracy`, counting each tested text once.

        Parameters
        ----------
        level : float
            The coverage, between 0 and 1.

        Returns
        -------
        lower, upper : float
        """
        return wilson(self.accuracy, max(self.n_tested, 1), level)

    def to_dict(self) -> dict[str, Any]:
        """Give the attributes as a dict, which `motiflib.save` takes.

        Returns
        -------
        dict
            ``Verdict(**it)`` is this verdict again.
        """
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    def __repr__(self) -> str:
        name = "none of these" if self.author is None else self.author
        rate = f"{self.accuracy:.0%} right" if self.n_tested else "untested"
        return f"<Verdict: {name} ({rate} at {self.tested_length:,} words)>"

    def __str__(self) -> str:
        paragraphs = [self._finding(), self._trust(), self._reasons(), *self.notes]
        return "\n".join(textwrap.fill(text, 80) for text in paragraphs if text)

    def _finding(self) -> str:
        (first, nearest), (second, next_nearest) = self.ranking[:2]
        order = f"{first} is nearest ({nearest:.2f}), then {second} ({next_nearest:.2f})."
        if self.author is None:
            return f"Verdict: none of these. {order}"
        if math.isnan(self.p_outsider):
            return f"Verdict: {first}. {order}"
        doubt = "" if self.p_outsider <= _CLEAR else ", if it is one of these"
        return (
            f"Verdict: {first}{doubt}. {order} Texts whose author is left out match as well "
            f"{self.p_outsider:.0%} of the time."
        )

    def _trust(self) -> str:
        if not self.n_tested:
            return ""
        lower, upper = self.interval()
        caught = f", and of {self.detection:.0%} of texts by others" if self.detection >= 0 else ""
        return (
            f"Trust: at {self.tested_length:,} words, the nearest author is right for "
            f"{self.accuracy:.0%} of {self.n_tested} known texts (95% interval {lower:.0%} to "
            f'{upper:.0%}). "None of these" is said of at most {self.false_alarms:.0%} of texts by '
            f"these authors{caught}."
        )

    def _habits(self) -> list[tuple[str, ...]]:
        """List the strongest evidence for the nearest author that shows in the plain rates."""
        return [
            feature
            for feature, share in self.evidence[: len(self.usage) // 2]
            for here, first, second in [self.usage[feature]]
            if share > 0 and abs(here - first) < abs(here - second)
        ][:_N_HABITS]

    def _reasons(self) -> str:
        habits = [
            f'{"much" if first > second else "little"} "{" ".join(feature)}"'
            for feature in self._habits()
            for _, first, second in [self.usage[feature]]
        ]
        (first, _), (second, _) = self.ranking[:2]
        return f"Evidence for {first} over {second}: {', '.join(habits) or 'none'}."
