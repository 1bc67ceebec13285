"""The stored survey of the schools, against fresh computations from the real files."""

import numpy as np
import pandas as pd
import pytest

import motiflib as ml
from motiflib import survey

FAR = np.triu_indices(21, 2)
CHAIN = ml.motifs.chain(21)


@pytest.fixture(scope="module")
def stored():
    return survey.stored()


def test_every_school_is_accurate(stored):
    assert len(stored.maccs) == 89 and stored.maccs.keys() <= set(ml.datasets.schools())
    assert list(stored.maccs) == list(stored.recipe) == list(stored.table.index)
    assert max(estimate.stderr.max() for estimate in stored.maccs.values()) <= 0.001


def test_the_protocol_is_whole_and_shuffled_labels_score_a_half(stored):
    assert stored.scores("stated").shape == (21 * 10, 11)
    np.testing.assert_allclose(stored.scores("shuffled").mean(), 0.5, atol=0.015)


@pytest.mark.parametrize("name", ["Caltech36", "Simmons81", "Northeastern19", "UCLA26"])
def test_maccs_agree_with_a_fresh_computation(stored, real_data, name):
    G = ml.read_network(real_data(f"facebook100/{name}.mat"), weighted=False)
    how = {"method": "exact"} if G.n_nodes < 2000 else {"method": "direct", "tol": 0.002, "rng": 1}
    old, new = stored.maccs[name], ml.macc(G, CHAIN, **how)
    z = (old.value - new.value)[FAR] / np.hypot(old.stderr, new.stderr)[FAR]
    assert abs(z).max() < 4.5 and np.mean(z**2) < 4
    assert stored.table.loc[name, ["nodes", "edges"]].tolist() == [G.n_nodes, G.n_edges]


def test_one_pair_agrees_with_a_fresh_run(stored, real_data):
    """The walks depend only on the seed and the name, so the first trial comes out again."""
    pair = ["Caltech36", "Simmons81"]
    files = {name: real_data(f"facebook100/{name}.mat") for name in pair}
    fresh = survey.run(files, compare=pair, trials=1, larger=[], progress=False)
    for experiment in ("stated", "further"):
        new = fresh.scores(experiment)
        pd.testing.assert_frame_equal(stored.scores(experiment).loc[new.index], new, atol=0.002)
    for name in pair:
        errors = [(s.recipe[name] - s.maccs[name].value)[FAR] for s in (stored, fresh)]
        assert all(0.005 < np.sqrt(np.mean(error**2)) < 0.15 for error in errors)


def test_the_comparison_with_the_published_results_is_current(stored, real_data):
    folder = real_data("published")
    column = np.load(folder / "list_schools.npy").tolist().index("Simmons81.txt")
    theirs = np.load(folder / "MACC_mx_fb.npy")[:, column].reshape(21, 21)
    error = np.sqrt(np.mean((theirs - stored.maccs["Simmons81"].value)[FAR] ** 2))
    assert stored.published["schools"]["error"]["Simmons81"] == pytest.approx(error, abs=1e-4)
    for part, table in survey.against_published(stored).items():
        old = pd.DataFrame(stored.published[part])
        pd.testing.assert_frame_equal(old, pd.DataFrame(table), atol=0.002)
