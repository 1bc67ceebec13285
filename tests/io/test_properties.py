"""Any network reads back from any form; any damage gives a network or a MotiflibError."""

import contextlib
import random

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from io_forms import EDGE_LISTS, FORMS, UNLABELLED, WRAPPINGS, arcs, damaged

import motiflib as ml

AWKWARD = ["007", "7", "NA", "null", "C# dev", "a,b", "x;y", "1.0", "1,5", "北京", "zoë", "<&>"]
NAMES = st.sampled_from(AWKWARD) | st.text("abÅж-_.:' ", min_size=1, max_size=5).map("n{}n".format)
WEIGHTS = st.sampled_from([0, 0, 1, 2]) | st.floats(1e-9, 1e6).map(lambda w: float(f"{w:.15g}"))


@st.composite
def networks(draw):
    labels = draw(
        st.lists(NAMES, min_size=2, max_size=6, unique=True)
        | st.lists(st.integers(-5, 10**9), min_size=2, max_size=6, unique=True)
    )
    n = len(labels)
    A = np.array(draw(st.lists(WEIGHTS, min_size=n * n, max_size=n * n)), float).reshape(n, n)
    A[0, 1] = 0.5  # an edge list needs an edge
    return (np.maximum(A, A.T) if draw(st.booleans()) else A), labels


@pytest.mark.parametrize("form", FORMS)
@settings(max_examples=15, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(network=networks(), wrapping=st.sampled_from(list(WRAPPINGS)))
def test_any_network_reads_back_equal(read, form, network, wrapping):
    A, labels = network
    raw = WRAPPINGS[wrapping](FORMS[form](A, labels))
    if form in EDGE_LISTS:  # which hold no isolated node, and do not say that they are directed
        G = read(raw, directed=True if (A != A.T).any() else None)
        expected = {(str(labels[i]), str(labels[j])): A[i, j] for i, j in np.argwhere(A)}
        assert {(str(a), str(b)): w for (a, b), w in arcs(G).items()} == expected
    else:
        G = read(raw)
        assert np.array_equal(G.adjacency.toarray(), A)
        assert form in UNLABELLED or G.labels == labels


@pytest.mark.filterwarnings("ignore::motiflib.MotiflibWarning")
@pytest.mark.parametrize("form", FORMS)
def test_any_damage_gives_a_network_or_our_error(read, form):
    rng = random.Random(form)
    A = np.array([[0, 1.5, 0, 2], [1, 0, 0, 0], [0, 3, 4, 0], [0, 0, 1, 0]])
    raw, refused = FORMS[form](A, ["ann", "b, b", "zoë", "007"]), 0
    files = [damaged(raw, rng) for _ in range(60)]
    for content in files + [damaged(wrap(raw), rng) for wrap in WRAPPINGS.values()]:
        refused += 1
        with contextlib.suppress(ml.MotiflibError):
            assert isinstance(read(content, directed=True), ml.Network)
            refused -= 1
    assert refused > 10
