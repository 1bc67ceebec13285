import numpy as np
import pytest
from scipy import sparse
from scipy.cluster import hierarchy as sch
from scipy.spatial.distance import squareform

import motiflib as ml
from motiflib import hierarchy


def random_matrix(seed):
    """Directed, looped, often disconnected, and with tied weights for odd seeds."""
    rng = np.random.default_rng(seed)
    n = rng.integers(2, 12)
    weights = rng.integers(1, 4, (n, n)) if seed % 2 else rng.random((n, n))
    A = weights * (rng.random((n, n)) < rng.uniform(0.05, 0.5))
    A[0, 1] = 1
    return A.astype(float)


def floyd_warshall(M, along, best):
    for z in range(len(M)):
        M = best(M, along(M[:, [z]], M[[z]]))
    return M


@pytest.mark.parametrize("seed", range(40))
def test_everything_follows_the_definitions(seed):
    A = random_matrix(seed)
    S, off = np.maximum(A, A.T), ~np.eye(len(A), dtype=bool)
    widest = floyd_warshall(S, np.minimum, np.maximum)
    np.testing.assert_array_equal(hierarchy.capacity(A), np.where(off, widest, A))

    lengths = np.where(off, np.where(S > 0, A.max() - S, np.inf), 0)
    d = floyd_warshall(lengths, np.add, np.minimum)
    np.testing.assert_allclose(hierarchy.metric(A), d)

    Z, births = hierarchy.treegram(A)
    assert sch.is_valid_linkage(Z) and sch.is_monotonic(Z)
    assert sch.to_tree(Z).count == len(A)  # scipy checks every row's size on the way
    by_scipy = sch.linkage(squareform(np.minimum(d, A.max()), checks=False), "single")
    np.testing.assert_allclose(sch.cophenet(Z), sch.cophenet(by_scipy), atol=1e-12)
    np.testing.assert_array_equal(births, A.max() - np.diag(A))


def test_components_merge_above_every_edge():
    G = sparse.block_diag([np.ones((3, 3)), 0.01 * np.ones((2, 2)), [[0]]])
    Z = hierarchy.linkage(G)
    np.testing.assert_allclose(Z[:, 2], [0, 0, 0.99, 1, 1])
    assert len(set(sch.fcluster(Z, 0.995, "distance"))) == 3


def test_networks_without_edges():
    assert hierarchy.linkage(np.zeros((3, 3)))[:, 2].tolist() == [1, 1]
    assert hierarchy.linkage([[2]]).shape == (0, 4)
    assert hierarchy.capacity([[2]]).tolist() == [[2]]
    assert hierarchy.metric(np.zeros((2, 2))).tolist() == [[0, np.inf], [np.inf, 0]]


def test_capacity_keeps_weights_far_below_the_largest():
    A = np.diag([1.0, 1e-30, 1e-20], k=1)
    assert hierarchy.capacity(A)[[0, 2], 3].tolist() == [1e-30, 1e-20]


def test_linkage_scales_where_square_arrays_are_refused():
    weights = np.random.default_rng(0).random(29_999)
    path = sparse.diags_array(weights, offsets=1)
    np.testing.assert_allclose(hierarchy.linkage(path)[:, 2], np.sort(weights.max() - weights))
    for square in (hierarchy.capacity, hierarchy.metric):
        with pytest.raises(ml.TooLargeError, match="linkage"):
            square(path)
