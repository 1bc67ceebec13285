"""Walks against their exact law, baselines against networkx, MACC features against brute force."""

import pickle
from collections import Counter

import networkx as nx
import numpy as np
import oracle
import pytest
from scipy import stats
from sklearn.base import clone
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import GridSearchCV, cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import motiflib as ml
from motiflib.classify import MACCFeatures, baselines, walk_subgraphs


def test_walks_follow_their_law_and_avoid_small_components():
    # On the path a-b-c-d, a walk that went b, c finds d before a with chance q = 1/2 + q/4.
    G = nx.union(nx.path_graph("abcd"), nx.path_graph("yz"))
    G.add_node("alone")
    seen = Counter("".join(H.labels) for H in walk_subgraphs(G, 2000, 3, rng=0))
    from_b = {"bac": 1 / 2, "bca": 1 / 6, "bcd": 1 / 3}
    from_c = {"cdb": 1 / 2, "cbd": 1 / 6, "cba": 1 / 3}
    law = {"abc": 1, "dcb": 1} | from_b | from_c
    assert seen.keys() == law.keys()
    assert stats.chisquare([seen[x] for x in law], [500 * p for p in law.values()]).pvalue > 0.01


def test_subgraphs_are_connected_and_induced_with_their_weights_and_directions():
    G = nx.gnp_random_graph(40, 0.05, seed=0, directed=True)
    nx.set_edge_attributes(G, {edge: 1 + sum(edge) for edge in G.edges}, "weight")
    for H in walk_subgraphs(G, 10, 12, rng=0):
        assert H.n_nodes == 12 and nx.is_weakly_connected(G.subgraph(H.labels))
        assert np.array_equal(H.adjacency.toarray(), nx.to_numpy_array(G, H.labels))


def test_a_subgraph_too_large_for_any_component_is_refused():
    with pytest.raises(ml.MotiflibError, match="largest component has 5"):
        walk_subgraphs(nx.disjoint_union(nx.cycle_graph(5), nx.cycle_graph(4)), size=6)


def test_baselines_agree_with_networkx():
    graphs = [H.to_networkx() for H in walk_subgraphs(nx.les_miserables_graph(), 8, 20, rng=0)]
    expected = [
        [
            nx.density(G),
            min(degree for _, degree in G.degree),
            max(degree for _, degree in G.degree),
            nx.diameter(G),
            nx.degree_assortativity_coefficient(G),
            nx.max_weight_clique(G, weight=None)[1],
            nx.average_clustering(G),
        ]
        for G in graphs
    ]
    np.testing.assert_allclose(baselines(graphs), expected, atol=1e-12)


def test_baselines_of_degenerate_graphs_are_finite():
    two_rings = nx.disjoint_union(nx.cycle_graph(4), nx.cycle_graph(4))
    found = baselines([[[1]], nx.empty_graph(3), two_rings]).to_numpy().tolist()
    assert found == [[0, 0, 0, 0, 0, 1, 0]] * 2 + [[2 / 7, 2, 2, 2, 0, 2, 0]]


def test_macc_features_match_brute_force():
    graphs = [np.random.default_rng(n).random((n, n)) for n in (3, 5)]
    expected = [oracle.macc(A, None, np.eye(4, k=1))[[0, 0, 1], [2, 3, 3]] for A in graphs]
    np.testing.assert_allclose(MACCFeatures(4).fit_transform(graphs), expected)
    table = MACCFeatures(4).set_output(transform="pandas").fit_transform(graphs)
    assert list(table) == ["macc_0_2", "macc_0_3", "macc_1_3"]


def test_lookahead_zero_is_the_simple_random_walk():
    A = nx.to_numpy_array(nx.lollipop_graph(3, 2))
    P = A / A.sum(axis=1, keepdims=True)
    expected = np.mean((P @ P * A).sum(axis=1))
    assert MACCFeatures(3, lookahead=0).transform([A]).item() == pytest.approx(expected)


def test_sampled_features_are_near_the_exact_ones_and_ignore_the_order():
    graphs = [nx.karate_club_graph(), nx.lollipop_graph(5, 3)]
    graphs = [nx.to_numpy_array(G, weight=None) for G in graphs]
    sampler = MACCFeatures(4, method="direct", tol=0.005)
    sampled = sampler.transform(graphs)
    assert 0 < abs(sampled - MACCFeatures(4).transform(graphs)).max() < 0.02
    assert np.array_equal(sampler.transform(graphs[::-1]), sampled[::-1])


def test_the_transformer_works_in_scikit_learn():
    graphs = [nx.watts_strogatz_graph(n, 4, p, seed=n) for p in (0.05, 1) for n in range(24, 30)]
    labels = np.repeat([0, 1], 6)
    model = make_pipeline(MACCFeatures(5, lookahead=0), StandardScaler(), LogisticRegression())
    assert clone(model)[0].get_params() == model[0].get_params()
    assert cross_val_score(model, graphs, labels, cv=3, scoring="roc_auc").min() == 1
    search = GridSearchCV(model, {"maccfeatures__k": [3, 4]}, cv=2).fit(graphs, labels)
    assert np.array_equal(pickle.loads(pickle.dumps(search)).predict(graphs), labels)
    assert make_pipeline(MACCFeatures(3)).transform(graphs).shape == (12, 1)


@pytest.mark.parametrize("X", [[], np.eye(3), nx.path_graph(3), ml.Network(np.eye(3))])
def test_one_graph_is_not_a_list_of_graphs(X):
    with pytest.raises(ml.MotiflibError, match=r"pass \[G\]"):
        MACCFeatures().transform(X)


def test_a_chain_with_no_shortcut_is_refused():
    with pytest.raises(ml.MotiflibError, match="k must be"):
        MACCFeatures(2).fit([np.eye(3)])
