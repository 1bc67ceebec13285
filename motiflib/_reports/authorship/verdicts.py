"""A verdict in words, no firmer than its trials allow."""

import math
from collections import Counter
from collections.abc import Mapping

from ..._lib._wording import counted, label, listed, number, percent
from ...authorship import Verdict
from ...authorship._trials import shortest_tried
from ...authorship._verdict import _CLEAR
from ..section import Finding

MOST_IN_FULL = 8  # beyond so many texts, the opening counts the verdicts and a table lists them
TERMS = (
    "A distance is 0 for the same habits with common words, and about 1 for unrelated ones. A "
    "trial is a stretch of a known text, judged without its own work. An outsider is a trial whose "
    "author was taken off the list."
)
RELIABLE, WORTH_NAMING = 0.8, 0.6  # accuracies below these give a "perhaps", and no name
_ENOUGH_TEXTS = 10  # with fewer, a new work is often further off than all the trials
_CLOSE_CALL = 0.25  # of the trials' usual margin


def conclusion(verdict: Verdict, guessing: float) -> str:
    """Put a verdict in a few words. `guessing` is the accuracy of always naming one author."""
    nearest = label(verdict.ranking[0][0])
    if not verdict.comparable:
        return "cannot be compared"
    if _is_between(verdict) and names_an_author(verdict, guessing):
        return f"perhaps {nearest}, or someone who writes alike"
    if verdict.author is None:
        tested = verdict.n_tested >= _ENOUGH_TEXTS and verdict.detection >= 0.5
        firm = tested and _as_far(verdict) <= _CLEAR and not _is_between(verdict)
        return f"{'probably' if firm else 'perhaps'} none of these authors"
    if not verdict.n_tested:
        return f"nearest to {nearest}, but untested"
    if not names_an_author(verdict, guessing):
        return "no verdict can be trusted"
    shaky = verdict.accuracy < RELIABLE or verdict.interval()[0] <= guessing
    perhaps = "perhaps " if shaky or _is_close(verdict) else ""
    clear = verdict.p_outsider <= _CLEAR
    return f"{perhaps}{nearest}" + ("" if clear else ", if it is by one of these authors")


def names_an_author(verdict: Verdict, guessing: float) -> bool:
    """Say whether the conclusion has a name in it."""
    if verdict.author is None and not _is_between(verdict):
        return False
    if not verdict.n_tested:
        return True
    # With few texts, or most by one author, even a perfect record does not clearly beat guessing.
    worst = min(share for share in verdict.accuracy_by_author.values() if not math.isnan(share))
    beats_guessing = verdict.interval()[0] > guessing
    return worst >= RELIABLE or (beats_guessing and verdict.accuracy >= WORTH_NAMING)


def findings(verdicts: Mapping[str, Verdict], guessing: float) -> list[Finding]:
    """Give a finding for each text, or for each conclusion if the texts are many."""
    if len(verdicts) <= MOST_IN_FULL:
        return [_finding(name, verdict, guessing) for name, verdict in verdicts.items()]
    said = {name: conclusion(verdict, guessing) for name, verdict in verdicts.items()}
    found = []
    for words, n in Counter(said.values()).most_common():
        group = {name: verdicts[name] for name in said if said[name] == words}
        sentences = [f"{listed(map(label, group), most=12)}."]
        if tested := [each for each in group.values() if each.n_tested and each.comparable]:
            if tested[0].author is None:
                sentences.append(
                    _misfit(
                        max(tested, key=_as_far),
                        "even the best-fitting of these" if n > 1 else "it",
                    )
                )
            else:
                worst = min(tested, key=lambda verdict: verdict.interval()[0])
                lengths = {each.tested_length for each in tested}
                sentences.append(_trust(worst, guessing, at_worst=len(lengths) > 1))
        found.append(Finding(f"{counted(n, 'text')}: {words}.", " ".join(sentences)))
    return found


def accuracy(verdict: Verdict) -> str:
    """Write the accuracy with its interval."""
    lower, upper = map(percent, verdict.interval())
    return f"{percent(verdict.accuracy)} ({lower} to {upper})" if verdict.n_tested else "untested"


def trial_words(verdict: Verdict) -> str:
    """Write the length of the trials, as a bound if far shorter texts may stand in for them."""
    length = verdict.tested_length
    return f"{'up to ' * (2 * shortest_tried(length) <= length)}{length:,}"


def _finding(name: str, verdict: Verdict, guessing: float) -> Finding:
    claim = f"{label(name)}: {conclusion(verdict, guessing)}."
    if not verdict.comparable:
        return Finding(claim, " ".join(verdict.own_notes))
    (first, nearest), (second, next_nearest) = verdict.ranking[:2]
    sentences = [
        f"Its {verdict.length:,} words are nearest to {label(first)} (distance {nearest:.2f}), "
        f"then to {label(second)} ({next_nearest:.2f})."
    ]
    if verdict.author is None:
        sentences.append(_misfit(verdict, "it"))
        if names_an_author(verdict, guessing):
            sentences.append(
                f"So it is unlike the known works of {label(first)}, yet nearer than an outsider "
                "usually comes: it may be of another genre or period."
            )
        else:
            sentences.append("A listed author in another genre or period can look like this too.")
    elif not verdict.n_tested:
        sentences.append("The known texts are too few to show how often the nearest is right.")
    else:
        sentences.append(_trust(verdict, guessing))
        if names_an_author(verdict, guessing):
            sentences += _reservations(verdict)
        else:
            sentences.append("That is too unsure to name anyone.")
    return Finding(claim, " ".join(sentences + verdict.own_notes))


def _trust(verdict: Verdict, guessing: float, at_worst: bool = False) -> str:
    lower, upper = map(percent, verdict.interval())
    return (
        f"{'At worst, in' if at_worst else 'In'} trials of {trial_words(verdict)} words from "
        f"{counted(verdict.n_tested, 'known text')}, the nearest author is right "
        f"{percent(verdict.accuracy)} of the time (95% interval {lower} to {upper}), against "
        f"{percent(guessing)} for guessing."
    )


def _reservations(verdict: Verdict) -> list[str]:
    """Say what the accuracy does not cover: outsiders, a close call, an ill-tested author."""
    said = ["Whether someone else wrote it could not be tested."]
    if not math.isnan(verdict.p_outsider):
        said = [f"{_of(verdict.p_outsider, 'outsiders').capitalize()} come so near to an author."]
    if _is_close(verdict):
        said.append(
            f"It is a close call: the lead is {number(verdict.margin, 1)}, where a trial usually "
            f"has {number(verdict.usual_margin, 1)}."
        )
    if math.isnan(verdict.accuracy_by_author[verdict.author]):
        said.append(f"None of the trials is by {label(verdict.author)}, who has too few works.")
    rival = verdict.ranking[1][0]
    if (recognised := verdict.accuracy_by_author[rival]) < WORTH_NAMING:
        said.append(
            f"A text by {label(rival)} is easily missed: {_of(recognised, 'trials')} by that "
            "author get the right name."
        )
    return said


def _misfit(verdict: Verdict, which: str) -> str:
    """Give the grounds for "none of these"."""
    said = (
        f"At {trial_words(verdict)} words, {_of(_as_far(verdict), 'trials')} by a listed author "
        f"lie as far from everyone as {which} does"
    )
    if math.isnan(verdict.p_outsider):
        return f"{said}. Outsiders could not be tried."
    return f"{said}, against {_of(1 - verdict.p_outsider, 'outsiders')}."


def _as_far(verdict: Verdict) -> float:
    """Give the share of trials, with their author known, that match no better than this text."""
    return float((verdict.known_matches <= verdict.match).mean())


def _is_between(verdict: Verdict) -> bool:
    """Say whether a text is too far for a known author, but too near for an outsider."""
    return verdict.comparable and verdict.author is None and verdict.p_outsider <= _CLEAR


def _is_close(verdict: Verdict) -> bool:
    return verdict.margin < _CLOSE_CALL * verdict.usual_margin


def _of(share: float, things: str) -> str:
    return f"{percent(share) if share > 1e-12 else 'none'} of the {things}"
