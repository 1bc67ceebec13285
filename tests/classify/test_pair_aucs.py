"""The protocol of the classification, on features whose best AUC is known."""

import networkx as nx
import numpy as np
import pytest
from scipy import stats
from sklearn.linear_model import LogisticRegression
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import motiflib as ml
from motiflib import classify


def gaussians(rows, **shifts):
    rng = np.random.default_rng(0)
    return {
        name: {
            "x": 1e-6 * rng.normal(shift, size=(rows, 1)),
            "y": rng.normal(shift, size=(rows, 1)),
            "noise": rng.normal(size=(rows, 40)),
        }
        for name, shift in shifts.items()
    }


def test_aucs_match_the_closed_form_for_gaussians():
    models = {"x": ["x"], "both": ["x", "y"]}
    aucs = classify.pair_aucs(gaussians(4000, a=0, b=1, c=0), 4, models=models)
    means = aucs.groupby(["first", "second"]).mean()
    apart = stats.norm.cdf([0.5**0.5, 1])
    assert list(means.index) == [("a", "b"), ("a", "c"), ("b", "c")]
    np.testing.assert_allclose(means, [apart, [0.5, 0.5], apart], atol=0.025)


def test_shuffled_labels_and_pure_noise_score_a_half():
    features = gaussians(2000, a=0, b=5)
    plain = classify.pair_aucs(features, 20).mean()
    assert plain["x"] > 0.99
    assert plain["noise"] == pytest.approx(0.5, abs=0.04)  # on its training half it scores 0.9
    shuffled = classify.pair_aucs(features, 20, shuffle=True, rng=0)
    np.testing.assert_allclose(shuffled.mean(), 0.5, atol=0.04)


def test_the_scaler_sees_only_the_training_half():
    a, b = np.random.default_rng(0).normal(size=(2, 100, 5))
    b[:, 0] += 1
    a[-1, 0] = -1e6  # held out: a scaler that saw it would flatten the one useful feature
    model = make_pipeline(StandardScaler(), LogisticRegression(tol=1e-8))
    model.fit(np.r_[a[:50], b[:50]], np.repeat([0, 1], 50))
    expected = np.mean(model.decision_function(a[50:])[:, None] < model.decision_function(b[50:]))
    found = classify.pair_aucs({"a": {"f": a}, "b": {"f": b}}, 1)
    assert found["f"].item() == pytest.approx(expected, abs=0.002)


def test_subgraph_features_describe_the_same_walks():
    G = nx.karate_club_graph()
    found = classify.subgraph_features(G, 3, 10, ks=[4], walk_ks=[5], rng=0)
    graphs = classify.walk_subgraphs(G, 3, 10, rng=0)
    assert [value.shape for value in found.values()] == [(3, 1)] * 7 + [(3, 3), (3, 6)]
    assert found["density"].ravel() == pytest.approx([H.n_edges / 45 for H in graphs])
    walk = classify.MACCFeatures(5, lookahead=0).transform(graphs)
    assert np.array_equal(found["walk MACC 5"], walk)


@pytest.mark.parametrize(
    ("features", "options", "message"),
    [
        (gaussians(40, a=0), {}, "two or more"),
        (gaussians(39, a=0, b=1), {}, "too few for 10 trials"),
        (gaussians(40, a=0, b=1), {"models": {"m": ["z"]}}, "asks for"),
    ],
)
def test_refusals(features, options, message):
    with pytest.raises(ml.MotiflibError, match=message):
        classify.pair_aucs(features, **options)
