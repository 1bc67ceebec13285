"""The authorship report opens with the planted author, and claims no more than it tested."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

import motiflib as ml
from motiflib._reports.authorship import AuthorshipReport, sections
from motiflib._reports.authorship.verdicts import conclusion, findings

WORDS = [a + b for a in "bcdfg" for b in "aeiou"]
HABITS = {"ann": WORDS[:3], "bo": WORDS[3:6], "<i>$y": WORDS[6:9], "di": WORDS[9:12]}


def report(folder, habits, unknown, works=5, **given):
    """Write texts of random words, in which each author favours some, and judge `unknown`."""
    rng = np.random.default_rng(0)
    texts = {f"known/{a}_{n}": (liked, 1000) for a, liked in habits.items() for n in range(works)}
    for name, (liked, length) in (texts | {f"asked/{n}": x for n, x in unknown.items()}).items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / f"{name}.txt").write_text(" ".join(rng.choice(WORDS + 2 * liked, length)))
    study = AuthorshipReport({"corpus": folder / "known", "unknown": folder / "asked", **given})
    study.compute()
    return study


@pytest.fixture(scope="module")
def clear_verdict(tmp_path_factory):
    study = report(tmp_path_factory.mktemp("texts"), HABITS, {"letter": (HABITS["bo"], 500)})
    return study.verdicts["letter.txt"]


def test_the_verdicts_come_first_then_trust_and_evidence(tmp_path):
    unknown = {"letter": (HABITS["bo"], 500), "other": (WORDS[20:23], 500), "note": ([], 5)}
    study = report(tmp_path, HABITS, unknown, save_to=tmp_path / "out")
    title, _, letter, other, note, _ = str(study.summary()).splitlines()
    assert title == "Who wrote the texts in asked?"
    assert letter.startswith("letter.txt: bo. Its 500 words")
    assert "500 words from 20 known texts" in letter and "against 25% for guessing" in letter
    assert other.startswith("other.txt: probably none of these authors.")
    assert note.startswith("note.txt: too short to judge.")
    assert "500 | 20 | 100% (84% to 100%)" in str(study.trust()) and not study.overview()
    assert all(f"\n{word} | " in str(study.evidence()) for word in HABITS["bo"])
    assert "<i>$y | 5 | 5,000 | 100%" in str(study.known_texts())

    saved = ml.authorship.Verdict(**ml.load(tmp_path / "out" / "verdicts.npz")["letter.txt"])
    table = pd.read_csv(tmp_path / "out" / "verdicts.csv", index_col="text")
    assert saved.author == table.verdict["letter.txt"] == "bo"
    assert table.verdict["note.txt"] == "too short to judge"
    assert "note.txt" not in str(study.trust())


def test_authors_who_write_alike_get_no_name(tmp_path):
    unknown = {f"t{n}": ([], 500) for n in range(5)}
    opening = str(report(tmp_path, {author: [] for author in HABITS}, unknown).summary())
    claims = {line.split(": ")[1].split(".")[0] for line in opening.splitlines()[2:-1]}
    assert claims <= {"no verdict can be trusted", "perhaps none of these authors"}


def test_with_one_work_each_nothing_is_tested(tmp_path):
    study = report(tmp_path, HABITS, {"letter": (HABITS["di"], 500)}, works=1)
    assert "letter.txt: nearest to di, but untested." in str(study.summary())
    assert "No accuracy could be measured" in str(study.trust())
    assert "cross-validation" not in str(study.methods())


def test_with_two_authors_an_outsider_is_not_ruled_out(tmp_path):
    two = {author: HABITS[author] for author in ("ann", "bo")}
    study = report(tmp_path, two, {"letter": (HABITS["ann"], 500)})
    assert "letter.txt: ann, if it is by one of these authors." in str(study.summary())
    assert "outsiders caught" not in str(study.trust())


def test_another_language_gets_no_evidence(tmp_path):
    study = report(tmp_path, HABITS, {"foreign": (["zu", "wy"] * 200, 500)})
    assert "foreign.txt: cannot be compared. It has few of" in str(study.summary())
    assert not study.evidence()


def test_many_texts_are_counted_and_listed(tmp_path):
    study = report(tmp_path, HABITS, {f"t{n}": (HABITS["di"] * 2, 300) for n in range(9)})
    assert "9 texts: di. t0.txt, t1.txt" in str(study.summary())
    assert "300 words from 20 known texts" in str(study.summary())
    assert "t8.txt | 300 | di |" in str(study.overview())


@pytest.mark.parametrize(
    "changes, words",
    [
        ({"accuracy": 0.55, "accuracy_by_author": {"bo": 0.55}}, "no verdict can be trusted"),
        ({"n_tested": 1}, "perhaps bo"),
        (
            {"author": None, "match": -1, "p_outsider": 0.5, "n_tested": 6},
            "perhaps none of these authors",
        ),
        ({"accuracy": 0.7}, "perhaps bo"),
        ({"ranking": [("bo", 0.30), ("di", 0.31)]}, "perhaps bo or di"),
        ({"author": None, "match": -1}, "perhaps bo, or someone who writes alike"),
        ({"author": None, "match": -1, "p_outsider": 0.5}, "probably none of these authors"),
        (
            {"author": None, "match": -1, "p_outsider": 0.9, "detection": 0.2},
            "perhaps none of these authors",
        ),
    ],
)
def test_a_conclusion_is_no_firmer_than_its_trials(clear_verdict, changes, words):
    assert conclusion(clear_verdict) == "bo"
    assert conclusion(replace(clear_verdict, **changes)) == words


def test_a_runner_up_who_is_seldom_recognised_is_pointed_out(clear_verdict):
    rival = clear_verdict.ranking[1][0]
    missed = replace(clear_verdict, accuracy_by_author={"bo": 1, rival: 0.25})
    assert "easily missed" not in findings({"letter": clear_verdict})[0].evidence
    assert f"{rival} is easily missed: 25% of" in findings({"letter": missed})[0].evidence


@pytest.mark.parametrize(
    "lead, recognised, words", [(0.1, 0, "perhaps bo or di"), (0.1, 0.9, "bo"), (0.3, 0, "bo")]
)
def test_a_modest_lead_over_an_author_who_is_missed_names_both(
    clear_verdict, lead, recognised, words
):
    verdict = replace(
        clear_verdict,
        ranking=[("bo", 0.3), ("di", 0.3 + lead)],
        accuracy_by_author={"bo": 1, "di": recognised},
        usual_margin=0.2,
    )
    claim, evidence = findings({"letter": verdict})[0]
    assert claim == f"letter: {words}."
    assert ("easily missed" in evidence.partition("is right")[0]) == (not recognised)


def test_the_histograms_caption_says_where_the_verdicts_depart_from_it(clear_verdict):
    doubtful = {"letter": replace(clear_verdict, p_outsider=0.1)}
    assert "so near to a listed one, counting each known text once" in str(findings(doubtful))
    caption = str(sections.trust(doubtful))
    assert "The bars count trials" in caption
    assert "beyond the cut-off that is still nearer than 95% of the outsiders" in caption


def test_a_note_on_some_trials_names_their_length(clear_verdict):
    short = replace(clear_verdict, notes=["Of all."])
    long = replace(clear_verdict, notes=["Of some.", "Of all."], tested_length=5000)
    said = str(sections.trust({"short": short, "long": long})).splitlines()
    assert said[-2:] == ["Of all.", "Of some. That holds only for trials of 5,000 words."]


def test_long_trials_are_not_said_to_be_longer_than_their_texts(tmp_path):
    rng = np.random.default_rng(0)
    for (author, liked), size in zip(HABITS.items(), (20_000, 20_000, 10_000, 9_000), strict=True):
        for n in range(3 if size == 20_000 else 2):
            words = rng.choice(WORDS + 2 * liked, size)
            (tmp_path / f"{author}_{n}.txt").write_text(" ".join(words))
    (tmp_path / "asked").mkdir()
    for name, liked in {"own": HABITS["bo"], "other": WORDS[20:23]}.items():
        words = rng.choice(WORDS + 2 * liked, 50_000)
        (tmp_path / "asked" / f"{name}.txt").write_text(" ".join(words))
    study = AuthorshipReport({"corpus": tmp_path, "unknown": tmp_path / "asked"})
    study.compute()
    other, own = str(study.summary()).splitlines()[2:4]
    assert "trials of up to 20,000 words from 8 known texts" in own and "understatement" in own
    assert "none of these" in other and "accuracy" not in other
    assert "one of them of 10,000 words or more, di went untested" in str(study.trust())


def test_one_author_is_refused_by_name(tmp_path):
    with pytest.raises(ml.MotiflibError, match="one author only, ann"):
        report(tmp_path, {"ann": HABITS["ann"]}, {"letter": ([], 500)})


def test_a_corpus_needs_an_unknown_text(tmp_path):
    with pytest.raises(ml.MotiflibError, match="both corpus and unknown"):
        AuthorshipReport({"corpus": tmp_path})
