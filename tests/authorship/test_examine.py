"""Verdicts on raw texts, by made-up authors whose habits are known and on real ones."""

import re

import numpy as np
import pytest
from scipy.spatial.distance import cosine
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.svm import LinearSVC

import motiflib as ml
from motiflib import MotiflibError, MotiflibWarning, wan
from motiflib.authorship import Verdict, examine
from motiflib.authorship._trials import Trials
from motiflib.authorship._words import Lexicon, split

pytestmark = pytest.mark.filterwarnings("error")
WORDS = np.array([a + b for a in "бвгдклмнпр" for b in "аеиоуыэюяё"])


class Writers:
    """Zipf's law, bent a little by each author and again by each work."""

    def __init__(self, n, style=0.2, topic=0.1, seed=0):
        self.rng, self.topic = np.random.default_rng(seed), topic
        self.habits = style * self.rng.normal(size=(n, len(WORDS))) - np.log(np.arange(100) + 10)

    def write(self, author, length=3000):
        p = np.exp(self.habits[author] + self.topic * self.rng.normal(size=len(WORDS)))
        return " ".join(self.rng.choice(WORDS, length, p=p / p.sum()))

    def known(self, counts, length=3000):
        return {a: [self.write(a, length) for _ in range(n)] for a, n in enumerate(counts)}

    def unknown(self, authors, each, length):
        return {(a, length, i): self.write(a, length) for a in authors for i in range(each)}


def share_right(verdicts):
    return np.mean([v.ranking[0][0] == key[0] for key, v in verdicts.items()])


@pytest.fixture(scope="module")
def case():
    writers = Writers(4, style=0.4)
    return writers, writers.known([4, 4, 4])


def test_the_distance_is_a_cosine_in_the_metric_of_the_passages():
    writers = Writers(3)
    known, text = writers.known([2, 2, 5], 1000), writers.write(0, 500)
    listed = list(WORDS[:3])
    features = [[w] for w in listed] + [[v, w] for v in listed for w in listed]

    def passages(text):
        rows = np.reshape(text.split(), (-1, 250)).tolist()
        counts = [[sum(r[i : i + len(f)] == f for i in range(250)) for f in features] for r in rows]
        return np.sqrt(np.array(counts) / 250) / [len(f) for f in features]

    rows = [np.vstack([passages(t) for t in texts]) for texts in known.values()]
    S = sum(np.cov(each.T, bias=True) for each in rows)
    root = np.linalg.cholesky(np.linalg.inv(S + np.trace(S) / len(S) * np.eye(len(S))))
    means = np.array([each.mean(axis=0) for each in rows])
    centre = np.average(means, axis=0, weights=1 / (0.4 + 6 / np.array([2, 2, 5])))
    x = passages(text).mean(axis=0)
    expected = {a: cosine((x - centre) @ root, (means[a] - centre) @ root) for a in known}
    verdict = examine(known, {"x": text}, listed, rng=0)["x"]
    assert dict(verdict.ranking) == pytest.approx(expected, abs=1e-4)
    assert [a for a, _ in verdict.ranking] == sorted(expected, key=expected.get)


def test_the_quoted_accuracy_is_that_of_new_texts_of_the_same_length():
    writers, quoted = Writers(6, style=0.15), []
    known = writers.known([12] * 6)
    lengths = 100, 400, 1500
    unknown = {k: text for n in lengths for k, text in writers.unknown(range(6), 60, n).items()}
    every = examine(known, unknown, rng=0)
    for length in lengths:
        verdicts = {key: verdict for key, verdict in every.items() if key[1] == length}
        verdict = verdicts[0, length, 0]
        assert verdict.tested_length == length
        assert verdict.accuracy == pytest.approx(share_right(verdicts), abs=0.07)
        quoted.append(verdict.accuracy)
    assert np.diff(quoted).min() > 0.15


@pytest.mark.parametrize("twice", [False, True])
def test_works_do_not_vouch_for_themselves(twice, recwarn):
    """Works differ greatly and authors not at all, so anything above chance is a leak."""
    writers = Writers(4, style=0, topic=0.5)
    known = {a: texts * (1 + twice) for a, texts in writers.known([10] * 4).items()}
    assert examine(known, {"x": writers.write(0, 500)}, rng=0)["x"].accuracy < 0.45
    assert ["one work" in str(warning.message) for warning in recwarn] == [True] * twice


@pytest.mark.parametrize("rate", [0.05, 0.25])
def test_none_of_these_comes_at_the_stated_rates(rate):
    writers = Writers(32, style=0.2)
    unknown = writers.unknown(range(12), 30, 500) | writers.unknown(range(12, 32), 15, 500)
    verdicts = examine(writers.known([10] * 12), unknown, rng=0, false_alarms=rate)
    none = np.array([verdict.author is None for verdict in verdicts.values()])
    assert none[:360].mean() == pytest.approx(rate, rel=0.5)
    assert none[360:].mean() == pytest.approx(verdicts[0, 500, 0].detection, abs=0.1)
    assert none[360:].mean() > 3 * rate


def test_an_author_of_many_texts_does_not_set_the_threshold_for_the_rest():
    matches = [np.linspace(0.5, 0.6, 100)] * 38 + [np.linspace(0.1, 0.2, 100)] * 2
    trials = Trials(500, owners=[0] * 38 + [1] * 2, present=matches)
    assert trials.threshold(0.1) == pytest.approx(0.12, abs=0.002)  # a fifth of author 1's trials


def test_more_texts_help_their_author_and_spare_the_others():
    found = []
    for seed in range(4):
        writers = Writers(3, style=0.12, seed=seed)
        known = writers.known([20, 2, 2], 2000)
        unknown = writers.unknown(range(3), 30, 2000)
        for n in (2, 20):
            verdicts = examine(known | {0: known[0][:n]}, unknown, rng=0)
            right = [v.ranking[0][0] == key[0] for key, v in verdicts.items()]
            found.append([np.mean(right[:30]), np.mean(right[30:])])
    (few, others_then), (many, others_now) = np.reshape(found, (4, 2, 2)).mean(axis=0)
    assert many >= few and others_now > others_then - 0.1


def test_evidence_adds_up_and_names_a_planted_word_and_pair():
    writers = Writers(3, style=0)

    def write(author):  # all add the same two words, in an order that only author 0 reverses
        extra = "ба ва upon" if author == 0 else "ва ба"
        return re.sub(r"((?:\S+ ){40})", rf"\1{extra} ", writers.write(author))

    verdict = examine({a: [write(a) for _ in range(4)] for a in range(3)}, {"x": write(0)})["x"]
    assert verdict.author == 0
    assert sum(share for _, share in verdict.evidence) == pytest.approx(verdict.margin, rel=1e-3)
    assert {("upon",), ("ба", "ва")} <= {feature for feature, _ in verdict.evidence[:5]}
    here, own, rival = verdict.usage["upon",]
    assert (here, own, rival) == pytest.approx((1000 / 43, 1000 / 43, 0), rel=0.03)
    assert 'much "upon"' in str(verdict)


def test_short_texts_are_all_listed_and_the_rest_goes_on(case):
    writers, known = case
    known = known | {0: [*known[0], "ба ва"], "mute": {"empty.txt": ""}}
    with pytest.warns(MotiflibWarning, match="4 of 0 .length 2.*'empty.txt'.*for 'mute'.*'note'"):
        verdicts = examine(known, {"note": "ба", "x": writers.write(1)}, rng=0)
    assert {name: verdict.ranking[0][0] for name, verdict in verdicts.items()} == {"x": 1}


def test_a_known_text_is_not_used_to_judge_a_part_of_itself(case):
    writers, known = case
    stranger = writers.write(1)
    with pytest.warns(MotiflibWarning, match="overlap 'x'"):
        verdict = examine(known | {0: [*known[0], stranger]}, {"x": stranger[:4500]}, rng=0)["x"]
    assert verdict.ranking[0][0] == 1 and "not used" in verdict.notes[0]
    assert verdict.own_notes == verdict.notes[:1] and verdict.comparable


def test_another_language_is_none_of_these(case):
    verdict = examine(case[1], {"x": "the cat sat on the mat " * 50}, rng=0)["x"]
    assert verdict.author is None and "language" in str(verdict)


def test_one_work_each_gives_a_ranking_and_claims_no_accuracy(case):
    writers, known = case
    verdict = examine({a: known[a][:1] for a in (0, 1)}, {"x": writers.write(1)})["x"]
    assert verdict.author == 1 and np.isnan(verdict.accuracy) and "No accuracy" in str(verdict)


def test_seed_progress_and_saving(case, tmp_path):
    writers, known = case
    unknown, seen = {"x": writers.write(2, 800)}, []
    verdict = examine(known, unknown, rng=1, progress=lambda *done: seen.append(done))["x"]
    assert seen == sorted(seen) and seen[-1] == (100, 100)
    np.testing.assert_equal(examine(known, unknown, rng=1)["x"].to_dict(), verdict.to_dict())
    ml.save(tmp_path / "verdict.npz", verdict.to_dict())
    assert str(Verdict(**ml.load(tmp_path / "verdict.npz"))) == str(verdict)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("L'âne qu’il mène n'a l'air, dit-il.", "l âne qu il mène n a l air dit il"),
        ("We're late, it's far; WERE we?", "we re late it s far were we"),
        ("ὁ δ᾽ ἵππος καὶ ΚΥΩΝ· καί", "ὁ δ ἵππος καί κυων καί"),
        ("„Daß“ e\u0301té—ŁÓDŹ 他说。", "dass été łódź 他 说"),
    ],
)
def test_words(text, words):
    lexicon = Lexicon()
    numbers = lexicon.encode(text)
    assert [list(lexicon.numbers)[n] for n in numbers] == split(text) == words.split()


def test_the_shortcut_for_plain_words_changes_no_letter():
    for letter in map(chr, range(0x500)):
        lexicon = Lexicon()
        numbers = lexicon.encode(f"a{letter}b")
        assert [list(lexicon.numbers)[n] for n in numbers] == split(f"a{letter}b")


TEXT = " ".join(WORDS)
TWO = {"a": [TEXT], "b": [TEXT[::-1]]}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (({"a": [TEXT]}, {"x": TEXT}), "two authors"),
        ((TWO | {"c": TEXT}, {"x": TEXT}), "list of texts"),
        ((TWO, TEXT), "unknown must be"),
        ((TWO, {"x": b"bytes"}), "read_text"),
        ((TWO, {"x": "ба"}), "too short"),
        ((TWO, {"x": TEXT}, "words.txt"), "function_words"),
        ((TWO, {"x": TEXT}, ["the"]), "their language"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(MotiflibError, match=message):
        examine(*arguments)


def test_german_passages_are_judged_at_least_as_well_as_by_a_linear_svm(real_data):
    corpus = {a: list(t.values()) for a, t in wan.read_corpus(real_data("german")).items()}
    known = {author: texts[1:] for author, texts in corpus.items()}
    unknown = {
        (author, start): " ".join(words[start : start + 2000])
        for author, texts in corpus.items()
        for words in [texts[0].split()]
        for start in range(1000, 25_000, 3000)
    }
    counter = TfidfVectorizer(max_features=1000, use_idf=False, norm="l1", token_pattern=r"\w+")
    svm = make_pipeline(counter, StandardScaler(with_mean=False), LinearSVC(dual=False))
    svm.fit([t for texts in known.values() for t in texts], np.repeat(list(known), 2))
    baseline = svm.score(list(unknown.values()), [author for author, _ in unknown])
    assert share_right(examine(known, unknown, rng=0)) >= max(baseline, 0.95)


def test_guessing_counts_only_the_texts_that_were_tried():
    rng = np.random.default_rng(0)

    def texts(count, length):
        return {str(i): " ".join(rng.choice(list("abcdefgh"), length)) for i in range(count)}

    known = {
        "ann": texts(3, 1100),
        "bo": texts(4, 1100),
        "cy": texts(4, 1100) | {"short": texts(1, 500)["0"]},
    }
    verdict = examine(known, {"letter": texts(1, 1000)["0"]})["letter"]
    assert verdict.n_tested == 11 and verdict.guessing == pytest.approx(4 / 11)
