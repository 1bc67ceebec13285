"""Each null model keeps what it promises, and is uniform over the networks that do the same."""

from collections import Counter
from itertools import combinations, permutations, product

import networkx as nx
import numpy as np
import pytest
from scipy import stats

import motiflib as ml

pytestmark = pytest.mark.filterwarnings("error")


def nulls(G, null, n):
    matrix = lambda G, rng: G.adjacency.toarray()  # noqa: E731
    return ml.significance(G, matrix, null, n, rng=0, n_jobs=1).null_values


def degrees(A):
    """Out-, in- and mutual degrees, of one matrix or of a stack."""
    A = A > 0
    return np.stack([A.sum(-1), A.sum(-2), (A & A.swapaxes(-1, -2)).sum(-1)], axis=-1)


def alike(A, pairs, ties):
    """Every network on these pairs of nodes that has the degrees of A, by brute force."""
    choices = np.array(list(product(ties, repeat=len(pairs))))
    stack, (tails, heads) = np.zeros((len(choices), *A.shape)), np.transpose(pairs)
    stack[:, tails, heads], stack[:, heads, tails] = choices & 1, choices >> 1
    return stack[(degrees(stack) == degrees(A)).all(axis=(1, 2))]


def assert_uniform(draws, possible):
    seen = Counter(A.tobytes() for A in draws)
    assert len(possible) > 1 and set(seen) == {A.tobytes() for A in possible}
    assert stats.chisquare(list(seen.values())).pvalue > 0.001


def network(n, arcs="", mutual=""):
    A = np.zeros((n, n))
    for edge in [*arcs.split(), *mutual.split(), *mutual[::-1].split()]:
        A[int(edge[0]), int(edge[1])] = 1
    return A


@pytest.mark.parametrize(
    "A",
    [
        network(6, mutual="01 02 03 12 34 45"),
        network(3, "01 12 20"),  # no swap reverses it
        network(4, "01 12 23"),  # its one swap would make a mutual edge
        network(4, "01 12 23 30"),
        network(4, "01 12 23 30", mutual="02 13"),  # each kind of edge blocks the other
        network(4, "01 12 20 03", mutual="13"),
    ],
)
def test_degrees_is_uniform(A):
    pairs = list(combinations(range(len(A)), 2))
    possible = alike(A, pairs, [0, 3] if (A == A.T).all() else range(4))
    assert_uniform(nulls(A, "degrees", 25 * len(possible) + 100), possible)


@pytest.mark.parametrize(
    "A", [network(6, mutual="03 04 14 15 25"), network(6, "03 14 25 50", mutual="04 13")]
)
def test_two_mode_is_uniform(A):
    possible = alike(
        A, list(product(range(3), range(3, 6))), [0, 3] if (A == A.T).all() else range(4)
    )
    assert_uniform(nulls(A, "two_mode", 25 * len(possible) + 100), possible)


@pytest.mark.parametrize("directed", [False, True])
def test_weights_is_uniform(directed):
    def weighted(weights):
        A = np.diag([9.0, 0, 0, 0])
        A[[0, 1, 1, 2], [1, 2, 3, 3]] = weights
        return A if directed else np.maximum(A, A.T)

    possible = [weighted(order) for order in permutations([1, 2, 3, 4])]
    assert_uniform(nulls(possible[0], "weights", 600), possible)


def test_weights_moves_mutual_pairs_whole():
    def weighted(first, second, one_way):
        A = np.diag([9.0, 0, 0, 0])
        A[[0, 3, 1, 2, 1, 3], [3, 0, 2, 1, 0, 2]] = [*first, *second, *one_way]
        return A

    possible = [
        weighted(first, second, one_way)
        for a, b in permutations([(1, 2), (3, 4)])
        for first in permutations(a)
        for second in permutations(b)
        for one_way in permutations([5, 6])
    ]
    assert_uniform(nulls(possible[0], "weights", 400), possible)


def test_degrees_keeps_all_but_the_wiring():
    rng = np.random.default_rng(0)
    A = rng.random((150, 150)) * (rng.random((150, 150)) < 0.04)
    A += A.T * rng.random(A.shape) * (rng.random(A.shape) < 0.3)
    G, drawn = ml.Network(A, rng.random(150) + 0.1, range(500, 650)), []
    ml.significance(G, lambda H, rng: drawn.append(H) or 0, n=19, rng=0, n_jobs=1)
    for H in drawn[1:]:
        B = H.adjacency.toarray()
        np.testing.assert_array_equal(degrees(B), degrees(A))
        np.testing.assert_array_equal(np.sort(B, axis=None), np.sort(A, axis=None))
        np.testing.assert_array_equal(B.diagonal(), A.diagonal())
        np.testing.assert_array_equal(H.node_weights, G.node_weights)
        assert H.labels == G.labels and np.count_nonzero(A * B) < 0.12 * np.count_nonzero(A)


def test_a_dense_network_is_rewired_for_longer():
    A = ml.generators.erdos_renyi(120, 0.8, rng=0).adjacency.toarray()
    gaps = np.triu(1 - A, 1)
    still_gaps = 1 - (nulls(A, "degrees", 19) * gaps).sum(axis=(1, 2)) / gaps.sum()
    assert still_gaps.mean() < 0.23  # about 0.2 if all memory of the network is lost


def test_sides_come_from_labels_or_networkx_where_edges_cannot_tell():
    A, second = network(4, mutual="01 23"), [False, True, True, False]
    labels = [("event" if side else "person", i) for i, side in enumerate(second)]
    graph = nx.Graph(A)
    nx.set_node_attributes(graph, dict(enumerate(second)), "bipartite")
    for G in (ml.Network(A, labels=labels), graph):
        assert_uniform(nulls(G, "two_mode", 60), [A, network(4, mutual="02 13")])
    with pytest.warns(ml.MotiflibWarning, match="do not settle the two sides"):
        nulls(A, "two_mode", 19)
    with pytest.warns(ml.MotiflibWarning, match='null="two_mode" keeps the sides'):
        nulls(ml.Network(A, labels=labels), "degrees", 19)
    with pytest.raises(ml.MotiflibError, match="odd length"):
        nulls(nx.cycle_graph(5), "two_mode", 19)


def nearly_complete():
    A = np.triu(np.random.default_rng(0).random((30, 30)), 1)
    return np.where(A + A.T > 0.03, A + A.T, 0)


@pytest.mark.parametrize(
    ("G", "null", "message"),
    [
        (np.arange(1.0, 26).reshape(5, 5), "degrees", 'cannot move.*null="weights"\\) shuffles'),
        (nx.star_graph(9), "degrees", "cannot move.*erdos_renyi"),
        (nx.complete_bipartite_graph(3, 4), "two_mode", "cannot move"),
        (nearly_complete(), "degrees", 'hardly move.*null="weights"'),
        (nx.cycle_graph(9), "weights", 'cannot move.*null="degrees"'),
        (np.array([[0, 2, 1], [2, 0, 1], [0, 0, 0]]), "weights", "cannot move.*mutual pairs"),
        (np.eye(3), "degrees", "cannot move"),
    ],
)
def test_a_null_that_cannot_move_names_one_that_can(G, null, message):
    with pytest.warns(ml.MotiflibWarning, match=message):
        nulls(G, null, 19)
