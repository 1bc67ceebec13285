"""The sections that follow the verdicts: trust, evidence, and the known texts."""

import math
from collections.abc import Mapping

import matplotlib.pyplot as plt
from matplotlib.axes import Axes

from ..._lib._wording import label, listed, number, percent
from ...authorship import Verdict
from ...plots import words as word_plots
from ...plots._style import plain
from ..section import Section
from .verdicts import BETWEEN, MOST_IN_FULL, accuracy, conclusion, names_an_author, trial_words

_MOST_DRAWN = 12
_LEGEND = {"threshold": "cut-off for “none of these”", "author left out": "outsiders"}


def overview(verdicts: Mapping[str, Verdict]) -> Section:
    """List the verdicts, if they were too many for the opening."""
    section = Section("Every verdict")
    if len(verdicts) <= MOST_IN_FULL:
        return section
    rows = [
        {
            "text": label(name),
            "words": f"{verdict.length:,}",
            "verdict": conclusion(verdict),
            "nearest": _placed(verdict, 0),
            "next": _placed(verdict, 1),
            "right at this length": accuracy(verdict) * verdict.comparable,
        }
        for name, verdict in verdicts.items()
    ]
    caption = "Distances are in brackets; smaller is more alike. Accuracies have 95% intervals."
    notes = [f"{label(name)}: {note}" for name, v in verdicts.items() for note in v.own_notes]
    return section.table(rows, caption).items(notes)


def trust(verdicts: Mapping[str, Verdict]) -> Section:
    """Say how the method fared on the known texts, at each length that was tried."""
    section = Section("How far to trust it")
    judged = _comparable(verdicts)
    tested = {name: verdict for name, verdict in judged.items() if verdict.n_tested}
    by_length = {verdict.tested_length: verdict for verdict in tested.values()}
    if tested:
        outsiders = any(verdict.outsider_matches.size for verdict in tested.values())
        section.text(
            "We cut the known texts down to about the length of each unknown one, as far as their "
            "own lengths allow, and judged these trials in the same way, each without the work "
            "that it came from.",
            "We then judged them without their author too, as outsiders." * outsiders,
            "A text of another genre or period than its "
            "author's known ones may be harder than these trials.",
        )
        rows = [_trial_row(by_length[length]) for length in sorted(by_length)]
        section.table(
            [{key: cell for key, cell in row.items() if cell} for row in rows],
            "The brackets hold a 95% interval. To guess is always to name the author with most "
            "texts in the trials. The cut-off for “none of these” was set on "
            "these same trials, so new texts may cross it more often."
            + " An outsider that is not caught gets a wrong name."
            * outsiders,
        )
        _draw_trials(section, dict(list(tested.items())[:_MOST_DRAWN]))
        section.caption(f"Only the first {_MOST_DRAWN} are drawn." * (len(tested) > _MOST_DRAWN))
    notes = (note for v in judged.values() for note in v.notes if note not in v.own_notes)
    lengths = sorted(judged.values(), key=lambda verdict: verdict.tested_length)
    for note in dict.fromkeys(notes):
        concerned = dict.fromkeys(trial_words(v) for v in lengths if note in v.notes)
        everywhere = len(concerned) == len(set(map(trial_words, lengths)))
        limit = f"That holds only for trials of {listed(concerned)} words."
        section.note(note, limit * (not everywhere))
    return section


def evidence(verdicts: Mapping[str, Verdict]) -> Section:
    """Show for each text the ranking, and the words that speak for the author who is named."""
    section, verdicts = Section("The evidence"), _comparable(verdicts)
    if any(names_an_author(verdict) for verdict in verdicts.values()):
        section.text(
            "Words are shown as they were counted: in lower case (ß as ss), and parted at "
            "apostrophes and hyphens, which can leave single letters. Names, subject matter and an "
            "editor's spelling can weigh as much as an author's habits; the parameter words takes "
            "a list of the words to count."
        )
    if len(verdicts) > _MOST_DRAWN:
        section.text(
            f"These are the first {_MOST_DRAWN} of {len(verdicts):,} texts; save_to writes the "
            "evidence for all."
        )
    for name, verdict in list(verdicts.items())[:_MOST_DRAWN]:
        section.subheading(label(name))
        if not names_an_author(verdict):
            section.figure(
                word_plots.ranking(verdict, plt.subplots(figsize=(6, 2.8))[1]),
                "The distance of the text from each author. Someone always comes first, but here "
                "that is no verdict.",
                f"The distances of {label(name)} from the authors.",
            )
            continue
        first, second = (label(author) for author, _ in verdict.ranking[:2])
        left, right = plt.subplots(1, 2, figsize=(10, 3.8))[1]
        word_plots.ranking(verdict, left, title="The nearest authors")
        word_plots.evidence(verdict.evidence, (first, second), right, title="What parts the two")
        section.figure(
            left,
            "Left, the distance of the text from each author. Right, the words and pairs (→) that "
            f"do most to put {first} before {second}, or the reverse. A word can speak for an "
            "author by being rare in the text.",
            f"The distances of {label(name)} from the authors, and bars for the telling words.",
        )
        caption = f"Uses per 1,000 words, where the text is more like {first} than {second}."
        section.table(_habits(verdict), caption)
    return section


def known_texts(known: Mapping[str, Mapping[str, str]], verdicts: Mapping[str, Verdict]) -> Section:
    """List the candidates, with how well each is recognised in the shortest and longest trials."""
    tested = [verdict for verdict in _comparable(verdicts).values() if verdict.n_tested]
    tested.sort(key=lambda verdict: verdict.tested_length)
    rows = []
    for author, works in known.items():
        words = float(f"{sum(len(text.split()) for text in works.values()):.2g}")
        row = {"author": label(author), "texts": len(works), "words, about": number(words)}
        for verdict in tested[:1] + tested[-1:]:
            share = verdict.accuracy_by_author.get(author, math.nan)
            said = "untested" if math.isnan(share) else percent(share)
            row[f"recognised at {trial_words(verdict)} words"] = said
        rows.append(row)
    caption = "An author is recognised in a trial of their own if they come first." * bool(tested)
    return Section("The known texts").table(rows, caption)


def _placed(verdict: Verdict, place: int) -> str:
    author, distance = verdict.ranking[place]
    return f"{label(author)} ({distance:.2f})" if verdict.comparable else ""


def _comparable(verdicts: Mapping[str, Verdict]) -> dict[str, Verdict]:
    return {name: verdict for name, verdict in verdicts.items() if verdict.comparable}


def _trial_row(verdict: Verdict) -> dict[str, str]:
    caught = "" if math.isnan(verdict.detection) else percent(verdict.detection)
    return {
        "words in a trial": trial_words(verdict),
        "known texts": f"{verdict.n_tested:,}",
        "nearest author is right": accuracy(verdict),
        "guessing is right": percent(verdict.guessing),
        "wrongly “none of these”": percent((verdict.known_matches < verdict.threshold).mean()),
        "outsiders caught": caught,
    }


def _draw_trials(section: Section, verdicts: Mapping[str, Verdict]) -> None:
    columns = min(len(verdicts), 2 if len(verdicts) <= 4 else 3)
    rows = -(-len(verdicts) // columns)
    size = (min(10, 6.5 * columns), 0.5 + 2.7 * rows)
    figure, grid = plt.subplots(
        rows, columns, figsize=size, squeeze=False, gridspec_kw={"hspace": 0.1}
    )
    for ax, title, verdict in zip(grid.flat, plain(verdicts, 34), verdicts.values(), strict=False):
        _distances(ax, verdict)
        ax.set(title=title, xlabel="distance from the nearest author")
    for ax in grid.flat[len(verdicts) :]:
        ax.remove()
    handles, names = grid.flat[0].get_legend_handles_labels()
    names = [_LEGEND.get(name, name) for name in names]
    figure.legend(handles, names, loc="outside lower center", ncols=4)
    on_outsiders = (
        f"Where the histograms overlap, an outsider can pass for one. {BETWEEN} The bars count "
        "trials, of which a long text gives more. The shares of outsiders quoted above count each "
        "known text once, so they can differ from the bars."
    )
    section.figure(
        figure,
        "Each text among the trials of its length. The further left the black line, the better the "
        "text fits one of the authors. "
        + on_outsiders
        * any(verdict.outsider_matches.size for verdict in verdicts.values()),
        "Histograms of the trials' distances from their nearest author, with a line for the text.",
    )


def _distances(ax: Axes, verdict: Verdict) -> None:
    """Draw the trials by distance, which is 1 minus the match."""
    word_plots.trials(verdict, ax).legend().remove()
    ax.invert_xaxis()
    ax.locator_params(axis="x", nbins=5, steps=[1, 2, 5, 10])
    ax.xaxis.set_major_formatter(lambda match, _: number(round(1 - match, 6)))


def _habits(verdict: Verdict) -> list[dict[str, str]]:
    columns = ["this text", *(f"by {label(author)}" for author, _ in verdict.ranking[:2])]
    return [
        {"word or pair": label(feature)}
        | {key: f"{rate:.2f}" for key, rate in zip(columns, verdict.usage[feature], strict=True)}
        for feature in verdict._habits()
    ]
