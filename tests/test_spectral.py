import networkx as nx
import numpy as np
import oracle
import pytest
from scipy import linalg, sparse

import motiflib as ml
from motiflib import spectral


def dense(G):
    return G.adjacency.toarray()


def random_network(seed, n=4, density=0.7):
    """Undirected for even seeds. One loop lets every chain and cycle fit."""
    rng = np.random.default_rng(seed)
    A = rng.random((n, n)) * (rng.random((n, n)) < density)
    A[0, 0] = 0.3
    return ml.Network(A if seed % 2 else np.triu(A) + np.triu(A, 1).T, rng.random(n) + 0.2)


def three_nodes(s, eps):
    return ml.Network([[1, s, 0], [s, 1, s], [0, s, 1]], [(1 - eps) / 2, eps, (1 - eps) / 2])


@pytest.mark.parametrize("k", [2, 3, 4, 6])
@pytest.mark.parametrize("seed", range(4))
def test_transforms_and_powers_match_brute_force(seed, k):
    G, chain = random_network(seed), ml.motifs.chain(k).matrix
    A, alpha = dense(G), G.node_weights
    expected = oracle.transform(A, alpha, chain)
    np.testing.assert_allclose(dense(spectral.path_transform(G, k)), expected)
    np.testing.assert_allclose(
        dense(spectral.power(G, k - 1)) * np.outer(alpha, alpha),
        expected * oracle.density(A, alpha, chain),
    )
    cycle = spectral.cycle_transform(G, k)
    np.testing.assert_allclose(dense(cycle), oracle.transform(A, alpha, ml.motifs.cycle(k).matrix))
    assert G.directed or not cycle.directed


@pytest.mark.parametrize("seed", [0, 2, 4])
def test_spectrum_decomposes_the_kernel(seed):
    G = random_network(seed)
    (values, f), alpha = spectral.spectrum(G), G.node_weights
    assert (np.diff(values) <= 0).all() and (f[0] > -1e-5).all()
    np.testing.assert_allclose(f.T * alpha @ f, np.eye(4), atol=1e-12)
    np.testing.assert_allclose(f * values @ f.T, dense(G), atol=1e-12)
    density = oracle.density(dense(G), alpha, ml.motifs.chain(5).matrix)
    assert values**4 @ (alpha @ f) ** 2 == pytest.approx(density)


def test_three_node_example():
    assert spectral.spectrum(three_nodes(0.5, 1e-4))[0][0] == pytest.approx(0.500000005, abs=1e-11)
    s, eps = 0.5, 1e-5
    corners = np.outer([1, 0, 1], [1, 0, 1])
    slope = (dense(spectral.transitive_closure(three_nodes(s, eps))) - corners / 4) / eps
    np.testing.assert_allclose(slope, [[-s, s, -s], [s, 0, s], [-s, s, -s]], atol=1e-3)


@pytest.mark.filterwarnings("ignore:The path transforms have no limit")
@pytest.mark.parametrize("seed", range(60))
def test_closure_is_the_mean_of_long_path_transforms(seed):
    G = random_network(seed, n=6, density=0.25)
    expected = np.mean([dense(spectral.path_transform(G, 10**6 + r)) for r in range(60)], axis=0)
    np.testing.assert_allclose(dense(spectral.transitive_closure(G)), expected, atol=1e-9)


@pytest.mark.filterwarnings("ignore:The path transforms have no limit")
@pytest.mark.parametrize("seed", range(40))
def test_closure_of_digraphs_whose_classes_tie(seed):
    """Such transforms converge only like 1/k."""
    rng = np.random.default_rng(seed)
    cycles = linalg.block_diag(*(np.roll(np.eye(n), 1, 1) for n in rng.integers(1, 4, 3)), 0, 0)
    block = sparse.csgraph.connected_components(cycles)[1]
    rank = rng.permutation(5)[block]
    A = cycles + rng.random(cycles.shape) * (rng.random(cycles.shape) < 0.3) * (
        rank[:, None] < rank
    )
    expected = np.mean([dense(spectral.path_transform(A, 10**9 + r)) for r in range(6)], axis=0)
    np.testing.assert_allclose(dense(spectral.transitive_closure(A)), expected, atol=1e-4)


@pytest.mark.filterwarnings("error")
def test_tied_components_share_the_closure_and_weaker_ones_vanish():
    edge, triangle = 1 - np.eye(2), 1 - np.eye(3)
    closure = spectral.transitive_closure(linalg.block_diag(triangle, np.ones((2, 2)), edge))
    expected = linalg.block_diag(np.full((3, 3), 1 / 15), np.full((2, 2), 1 / 10), 0 * edge)
    np.testing.assert_allclose(dense(closure), expected)
    assert not closure.directed


def test_bipartite_networks_warn_and_give_the_mean():
    with pytest.warns(ml.MotiflibWarning, match="period 2"):
        closure = spectral.transitive_closure(nx.star_graph(2))
    np.testing.assert_allclose(dense(closure) * 24, [[4, 3, 3], [3, 2, 2], [3, 2, 2]])


@pytest.mark.parametrize("scale", [1e-200, 1e200])
def test_the_scale_of_the_weights_does_not_matter(scale):
    A = dense(random_network(1))
    for transform in (spectral.transitive_closure, lambda G: spectral.cycle_transform(G, 999)):
        np.testing.assert_allclose(dense(transform(A * scale)), dense(transform(A)), atol=1e-12)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: spectral.spectrum([[0, 1], [0, 0]]), "undirected"),
        (lambda: spectral.transitive_closure([[0, 1], [0, 0]]), "no cycle"),
        (lambda: spectral.transitive_closure([[0]]), "no cycle"),
        (lambda: spectral.path_transform([[0, 1], [0, 0]], 3), "does not fit"),
        (lambda: spectral.cycle_transform([[0, 1], [1, 0]], 3), "does not fit"),
        (lambda: spectral.path_transform([[1]], 1), "at least 2"),
        (lambda: spectral.power([[1]], 0), "at least 1"),
        (lambda: spectral.transitive_closure(sparse.eye_array(5001)), "subnetwork"),
        (
            lambda: spectral.transitive_closure(
                linalg.block_diag(*(np.roll(np.eye(n), 1, 1) for n in (17, 19, 23)))
            ),
            "7,429",
        ),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.MotiflibError, match=message):
        call()
