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
    "A distance is 0 for the same habits with common words, and about 1 for unrelated ones. Short "
    "texts tend to lie further from everyone, so the trials' length is chosen for each. "
    "A trial judges a passage of a known text without the work that it came from. To stand for an "
    "unlisted author, it is judged without its author too."
)
BETWEEN = (
    f"A text beyond the cut-off that is still nearer than {percent(1 - _CLEAR)} of the outsiders "
    "can keep its nearest author, with a “perhaps”."
)
RELIABLE, WORTH_NAMING = 0.8, 0.6  # accuracies below these give a "perhaps", and no name
_ENOUGH_TEXTS = 10  # with fewer, a new work is often further off than all the trials
_CLOSE_CALL = 0.25  # of the trials' usual margin


def conclusion(verdict: Verdict) -> str:
    """Put a verdict in a few words."""
    nearest = label(verdict.ranking[0][0])
    if not verdict.comparable:
        return "cannot be compared"
    if _is_between(verdict) and names_an_author(verdict):
        return f"perhaps {nearest}, or someone who writes alike"
    if verdict.author is None:
        tested = verdict.n_tested >= _ENOUGH_TEXTS and verdict.detection >= 0.5
        firm = tested and _as_far(verdict) <= _CLEAR and not _is_between(verdict)
        return f"{'probably' if firm else 'perhaps'} none of these authors"
    if not verdict.n_tested:
        return f"nearest to {nearest}, but untested"
    if not names_an_author(verdict):
        return "no verdict can be trusted"
    shaky = verdict.accuracy < RELIABLE or verdict.interval()[0] <= verdict.guessing
    named = f"perhaps {nearest}" if shaky else nearest
    if _is_undecided(verdict):
        named = f"perhaps {nearest} or {label(verdict.ranking[1][0])}"
    return named + ("" if verdict.p_outsider <= _CLEAR else ", if it is by one of these authors")


def names_an_author(verdict: Verdict) -> bool:
    """Say whether the conclusion has a name in it."""
    if verdict.author is None and not _is_between(verdict):
        return False
    if not verdict.n_tested:
        return True
    # With few texts, or most by one author, even a perfect record does not clearly beat guessing.
    worst = min(share for share in verdict.accuracy_by_author.values() if not math.isnan(share))
    beats_guessing = verdict.interval()[0] > verdict.guessing
    return worst >= RELIABLE or (beats_guessing and verdict.accuracy >= WORTH_NAMING)


def findings(verdicts: Mapping[str, Verdict]) -> list[Finding]:
    """Give a finding for each text, or for each conclusion if the texts are many."""
    if len(verdicts) <= MOST_IN_FULL:
        return [_finding(name, verdict) for name, verdict in verdicts.items()]
    said = {name: conclusion(verdict) for name, verdict in verdicts.items()}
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
                sentences.append(_trust(worst, at_worst=len(lengths) > 1))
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


def _finding(name: str, verdict: Verdict) -> Finding:
    claim = f"{label(name)}: {conclusion(verdict)}."
    if not verdict.comparable:
        return Finding(claim, " ".join(verdict.own_notes))
    (first, nearest), (second, next_nearest) = verdict.ranking[:2]
    sentences = [
        f"Its {verdict.length:,} words are nearest to {label(first)} (distance {nearest:.2f}), "
        f"then to {label(second)} ({next_nearest:.2f})."
    ]
    if verdict.author is None:
        sentences.append(_misfit(verdict, "it"))
        if names_an_author(verdict):
            sentences.append(
                f"So it is unlike the known works of {label(first)}, yet nearer than an unlisted "
                "author usually comes: it may be of another genre or period."
            )
        else:
            sentences.append("A listed author in another genre or period can look like this too.")
    elif not verdict.n_tested:
        sentences.append("The known texts are too few to show how often the nearest is right.")
    elif names_an_author(verdict):
        sentences += [*_reservations(verdict), _trust(verdict), _outsiders(verdict)]
    else:
        sentences += [_trust(verdict), "That is too unsure to name anyone."]
    return Finding(claim, " ".join(sentences + verdict.own_notes))


def _trust(verdict: Verdict, at_worst: bool = False) -> str:
    lower, upper = map(percent, verdict.interval())
    return (
        f"{'At worst, in' if at_worst else 'In'} trials of {trial_words(verdict)} words from "
        f"{counted(verdict.n_tested, 'known text')}, the nearest author is right "
        f"{percent(verdict.accuracy)} of the time (95% interval {lower} to {upper}), against "
        f"{percent(verdict.guessing)} for guessing."
    )


def _outsiders(verdict: Verdict) -> str:
    if math.isnan(verdict.p_outsider):
        return "Whether someone else wrote it could not be tested."
    share = _of(verdict.p_outsider, "passages").capitalize()
    weighing = ", counting each known text once" * (verdict.p_outsider > 1e-12)
    return f"{share} by an unlisted author come so near to a listed one{weighing}."


def _reservations(verdict: Verdict) -> list[str]:
    """Say what the overall accuracy does not cover: a close call, an ill-tested author."""
    said = []
    if _is_undecided(verdict):
        said.append(
            f"The known texts cannot settle which: the lead is {number(verdict.margin, 2)}, where "
            f"a trial usually has {number(verdict.usual_margin, 2)}."
        )
    if math.isnan(verdict.accuracy_by_author[verdict.author]):
        said.append(f"None of the trials is by {label(verdict.author)}, who has too few works.")
    rival = verdict.ranking[1][0]
    if (recognised := verdict.accuracy_by_author[rival]) < WORTH_NAMING:
        said.append(
            f"A text by {label(rival)} is easily missed: {_of(recognised, 'trials')} of this "
            "length by that author get the right name."
        )
    return said


def _misfit(verdict: Verdict, which: str) -> str:
    """Give the grounds for "none of these"."""
    said = (
        f"In trials of {trial_words(verdict)} words, {_of(_as_far(verdict), 'passages')} by a "
        f"listed author are as far from their nearest author as {which} is"
    )
    if math.isnan(verdict.p_outsider):
        return f"{said}. Unlisted authors could not be tried."
    return f"{said}; {_of(1 - verdict.p_outsider, 'passages')} by an unlisted author are."


def _as_far(verdict: Verdict) -> float:
    """Give the share of trials, with their author known, that match no better than this text."""
    return float((verdict.known_matches <= verdict.match).mean())


def _is_between(verdict: Verdict) -> bool:
    """Say whether a text is too far for a known author, but too near for an outsider."""
    return verdict.comparable and verdict.author is None and verdict.p_outsider <= _CLEAR


def _is_undecided(verdict: Verdict) -> bool:
    """Say whether the lead is slight, or is a modest one over an author who is easily missed."""
    missed = verdict.accuracy_by_author[verdict.ranking[1][0]] < WORTH_NAMING
    return verdict.margin < (1 if missed else _CLOSE_CALL) * verdict.usual_margin


def _of(share: float, things: str) -> str:
    return f"{percent(share) if share > 1e-12 else 'none'} of the {things}"
