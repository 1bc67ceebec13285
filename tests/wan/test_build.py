"""Networks of texts, against sums by hand, a naive loop and the published matrices."""

import re
import unicodedata

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from motiflib import MotiflibError, MotiflibWarning, wan


def matrix(text, words, **options):
    return wan.from_text(text, words, if_short="ignore", **options).adjacency.toarray()


def naive(text, words, window, discount, ends):
    text = text.lower().replace("--", " ").replace("-", "").replace("'", "")
    M = np.zeros((len(words), len(words)))
    for sentence in re.split(f"[{re.escape(ends)}]", text) if ends else [text]:
        found = re.findall("[a-z0-9]+", sentence)
        for i, first in enumerate(found):
            for d, second in enumerate(found[i + 1 : i + 1 + window], start=1):
                if first in words and second in words:
                    M[words.index(first), words.index(second)] += discount ** (d - 1)
    return M


def test_a_sentence_by_hand():
    G = wan.from_text("The cat and the dog; and THE end", ["the", "and", "of"], if_short="ignore")
    assert G.labels == ["the", "and", "of"]
    assert np.allclose(G.node_weights, 1 / 3)
    assert np.allclose(G.adjacency.toarray(), [[0.64, 0.8, 0], [2, 0, 0], [0, 0, 0]])


@given(
    st.lists(
        st.sampled_from([*"ab A    x7-'.?!;:(),_\n", "--", " a ", " b ", " ab "]), max_size=90
    ),
    st.integers(1, 12),
    st.sampled_from([0.3, 0.8, 1]),
    st.sampled_from([".?!;:()", "", "!", "\n"]),
)
def test_agrees_with_a_naive_loop(pieces, window, discount, ends):
    text, words = "b a " + "".join(pieces), ["a", "b", "ab"]
    found = matrix(text, words, window=window, discount=discount, sentence_ends=ends)
    assert np.allclose(found, naive(text, words, window, discount, ends))


def test_plain_counts():
    found = matrix("the. " * 30, ["the"], discount=1, sentence_ends="")
    assert found == sum(30 - d for d in range(1, 11))


def test_max_words_counts_every_word_and_no_punctuation():
    assert matrix("a. x, a a a", ["a"], max_words=4) == 1
    assert wan.frequencies("a. x, a a a", ["a", "b"], max_words=4).tolist() == [0.75, 0]


@pytest.mark.parametrize(
    "text",
    [
        "It’s the well‐known—“of course”… the end of it",
        "It's the™ well-known № of course. the end of it",
        "It`s the well-known – 'of course'... the end of it",
        "ＩＴ'Ｓ the well\u00adknown\u00a0_of_ course. the end of\u200bit",
    ],
)
def test_typography_does_not_matter(text):
    words = ["it's", "the", "of", "it"]
    plain = matrix('It\'s the well-known--"of course"... the end of it', words)
    assert np.array_equal(matrix(text, words), plain)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("И слово В. и", ["и", "в"]),
        ("ΤΗΣ λέξη ΚΑΙ\u037e της", ["της", "και"]),
        ("में किताब है। में", ["में", "है"]),
        ("في كتاب من؟ في", ["في", "من"]),
        ("的 书 了。的", ["的", "了"]),
        ("İÇİN söz ve! için", ["için", "ve"]),
        ("DASS Wort für: daß", ["daß", "für"]),
        (unicodedata.normalize("NFD", "À côté où? à"), ["à", "où"]),
    ],
)
def test_other_alphabets(text, words):
    assert np.allclose(matrix(text, words), [[0, 0.8], [0, 0]])


def test_a_passage_gives_the_network_of_that_stretch():
    words, text = ["a", "b"], "b b. A x b; a-b a--b a! b b"
    assert np.array_equal(matrix(wan.passage(text, 2, 6), words), matrix("A x b; ab a b", words))
    assert wan.passage(text, 100, 5) == ""


def test_short_and_foreign_texts_are_named_with_their_counts():
    with pytest.warns(MotiflibWarning, match=r"note\.txt is too short.* 4 words, 2 of them"):
        wan.from_text("The cat, the dog", name="note.txt")
    with pytest.raises(MotiflibError, match="Faust has hardly any.* 1,000 words, 50 of them"):
        wan.from_text("ach " * 950 + "in " * 50, name="Faust", if_short="raise")
    with pytest.raises(MotiflibError, match="0 words"):
        wan.from_text(" ... ", if_short="ignore")


@pytest.mark.filterwarnings("error")
def test_the_bundled_list_has_distinct_single_words():
    G = wan.from_text("The end of the day. " * 100)
    assert G.labels == wan.function_words()
    assert G.adjacency[G.labels.index("of"), G.labels.index("the")] == 100


def test_a_list_of_ones_own(tmp_path):
    (tmp_path / "words").write_text("# articles\nle, la\r\nà où # more\n", encoding="utf-16")
    assert wan.function_words(tmp_path / "words") == ["le", "la", "à", "où"]
    with pytest.warns(MotiflibWarning, match="left out: it's, The"):
        G = wan.from_text("It's the", ["its", "it's", "the", "The"], if_short="ignore")
    assert (G.labels, G.adjacency[0, 1]) == (["its", "the"], 1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"text": b"the"}, "must be a string"),
        ({"words": "the"}, "list of words"),
        ({"words": []}, "at least one"),
        ({"words": ["in spite"]}, "'in spite' is not"),
        ({"window": 0}, "window"),
        ({"discount": 0}, "discount"),
        ({"discount": 1.5}, "discount"),
        ({"max_words": 0}, "max_words"),
        ({"sentence_ends": False}, "sentence_ends"),
        ({"if_short": "no"}, "if_short"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(MotiflibError, match=message):
        wan.from_text(**({"text": "the end"} | options))


def test_reproduces_the_published_matrices(real_data):
    words = wan.function_words(real_data("wans/functionwords_list.txt"))
    yet, errors = words.index("yet"), {}
    for file in real_data("novels").glob("*_[1-5].txt"):
        published = np.loadtxt(real_data(f"wans/{file.name}"))
        ours = 100 * matrix(wan.read_text(file), words, max_words=100_000)
        ours[yet] = ours[:, yet] = 0
        errors[file.stem] = np.abs(ours - published).sum() / published.sum()
        if file.stem == "aldrich_1":
            assert np.abs(ours - published - 0.5).max() <= 0.5 + 1e-9
    assert len(errors) == 45
    assert np.median(list(errors.values())) <= 0.01
