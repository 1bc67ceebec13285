"""Every inequality, on random small networks, with the gaps taken from the oracle."""

import numpy as np
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st

import motiflib as ml
from motiflib import stability

CHAIN, CLOSE = ml.motifs.chain(3), ml.Motif.from_edges(3, [(0, 2)])
ROUNDING = 1e-12


@st.composite
def cases(draw):
    """Two networks, near or unrelated, motifs with a simple sum, and whether to relabel."""
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    n, m, k = draw(st.integers(1, 4)), draw(st.integers(1, 3)), draw(st.integers(2, 4))
    A, B = (rng.random((s, s)) ** 0.3 * (rng.random((s, s)) < 0.85) for s in (n, m))
    A[0, 0] = B[0, 0] = 0.9
    alpha, beta = rng.random(n) ** 3 + 0.01, rng.random(m) + 0.01
    if draw(st.booleans()):
        B, beta = np.clip(A + rng.normal(0, 0.02, A.shape), 0, 1), alpha
    role, flip = np.triu(rng.integers(0, 3, (k, k)), 1), rng.random((k, k)) < 0.5
    role = role * ~flip + (role * flip).T
    networks = ml.Network(A, alpha), ml.Network(B, beta)
    return networks, 1 * (role == 1), 1 * (role == 2), draw(st.booleans())


def both(observable, networks, *arguments):
    return [observable(G.adjacency.toarray(), G.node_weights, *arguments) for G in networks]


def gap(*arguments):
    return abs(np.subtract(*both(*arguments)))


@given(cases())
def test_counting_lemma(case):
    networks, _, F, relabel = case
    bound = stability.density_bound(*networks, F, relabel=relabel)
    assert gap(oracle.density, networks, F) <= bound + ROUNDING


@given(cases())
def test_conditional_densities_are_stable(case):
    networks, H, F, relabel = case
    bound = stability.chd_bound(*networks, H, F, relabel=relabel)
    assert gap(oracle.chd, networks, H, F) <= bound + ROUNDING


@given(cases())
def test_maccs_are_stable(case):
    networks, _, F, relabel = case
    bound = stability.macc_bound(*networks, F, relabel=relabel)
    assert (gap(oracle.macc, networks, F) <= bound + ROUNDING).all()


@given(cases())
def test_profiles_are_stable(case):
    networks, H, F, relabel = case
    levels = np.unique(np.concatenate([[0, 1], *(G.adjacency.data for G in networks)]))
    area = gap(oracle.profile, networks, H, F, levels[1:]) @ np.diff(levels)
    assert area <= stability.profile_bound(*networks, H, F, relabel=relabel) + ROUNDING


@given(cases())
def test_transforms_are_stable(case):
    networks, _, F, relabel = case
    kernels = [stability.transform_kernel(G, F) for G in networks]
    for kernel, law in zip(kernels, both(oracle.transform, networks, F), strict=True):
        areas = np.outer(kernel.node_weights, kernel.node_weights)
        np.testing.assert_allclose(kernel.adjacency.toarray() * areas, law, atol=ROUNDING)
    bound = stability.transform_bound(*networks, F, relabel=relabel)
    assert stability.cut_distance(*kernels, relabel)[1] <= bound + ROUNDING


@given(cases())
def test_the_distances_are_ordered(case):
    networks, *_, relabel = case
    distances = stability.cut_distance, stability.filtration_distance, stability.p_distance
    values = [distance(*networks, relabel)[1] for distance in distances]
    assert (np.diff([*values, stability.p_distance(*networks, relabel, p=2)[1]]) > -ROUNDING).all()


def test_the_constants():
    U, W = [[0.5]], [[0.4]]
    assert stability.density_bound(U, W, CHAIN) == pytest.approx(0.2)
    assert stability.chd_bound(U, W, CLOSE, given=CHAIN) == pytest.approx(2)
    assert stability.transform_bound(U, W, CHAIN) == pytest.approx(1.6)
    expected = [[np.inf, 0, 2], [np.inf, np.inf, 0], [2, np.inf, np.inf]]
    np.testing.assert_allclose(stability.macc_bound(U, W, CHAIN), expected)
    # The cut distance is 1/8, the 1-distance 1/2, and the larger density 1/4.
    assert stability.profile_bound(np.eye(2), U, CLOSE, given=CHAIN) == pytest.approx(4)
    assert stability.chd_bound([[0]], [[0]], CLOSE, given=CHAIN) == np.inf


def test_the_edges_of_the_condition_must_be_counted():
    networks = [ml.Network([[0, 1], [1, loop]], [0.99, 0.01]) for loop in (0, 1)]
    bound = stability.chd_bound(*networks, CLOSE, given=CHAIN)
    assert 2 / 5 * bound < gap(oracle.chd, networks, CLOSE.matrix, CHAIN.matrix) < bound


def test_the_transform_bound_is_attained():
    edge, networks = ml.motifs.chain(2), ([[1, 0], [0, 0]], [[0.9, 0.1], [0.1, 0]])
    kernels = (stability.transform_kernel(G, edge) for G in networks)
    assert stability.cut_distance(*kernels)[1] == pytest.approx(2 / 11)
    assert stability.transform_bound(*networks, edge) == pytest.approx(2 / 11)


@pytest.mark.parametrize(
    "F", [ml.motifs.self_loop(), ml.motifs.cycle(2), CHAIN + CHAIN, [[0, 0.5], [0.5, 0]]]
)
def test_motifs_that_are_not_simple_are_refused(F):
    with pytest.raises(ml.MotiflibError, match="simple"):
        stability.density_bound([[1]], [[1]], F)


def test_other_failed_hypotheses_are_refused():
    with pytest.raises(ml.MotiflibError, match="at most 1"):
        stability.macc_bound([[1]], [[2]], CHAIN)
    with pytest.raises(ml.MotiflibError, match="H \\+ given"):
        stability.profile_bound([[1]], [[1]], CHAIN, given=CHAIN)
