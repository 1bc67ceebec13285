import math

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from mixing_cases import literal_chain, random_case
from scipy.signal import lfilter

import motiflib as ml
from motiflib import mixing

seeds, chains = st.integers(0, 10**6), st.sampled_from(["glauber", "pivot"])


def law_of_counts(P, start, kind, n_steps):
    """The exact joint law of the numbers of visits to states of kind 1 and of kind 2."""
    law = np.zeros((len(P), n_steps + 1, 1 + n_steps * (kind.max() == 2)))
    law[:, 0, 0] = start
    for _ in range(n_steps):
        law = np.tensordot(P.T, law, 1)
        for axis in (1, 2):
            law[kind == axis] = np.roll(law[kind == axis], 1, axis)
    return law.sum(axis=0)


@given(seeds, chains, st.booleans())
def test_scalar_bound_holds(seed, name, burn_in):
    G, F = random_case(seed)
    time, (P, p), n = mixing.mixing_time(G, F, name), literal_chain(G, F, name), 400
    assume(time < 40)
    kind, start = 1 * (np.arange(len(p)) < len(p) / 2), p
    if burn_in:
        start = np.linalg.matrix_power(P, mixing.mixing_time(G, F, name, 0.01))[p.argmin()]
    law = law_of_counts(P, start, kind, n)[:, 0]
    errors = 7 * np.abs(np.arange(n + 1) / n - p @ kind)
    bound = mixing.Concentration(time, spread=7, start_error=0.01 * burn_in)
    for delta in np.linspace(0.1, 7, 30):
        assert law[errors >= delta].sum() <= bound.tail(delta, n) + 1e-12


@given(seeds, chains)
def test_vector_bound_holds(seed, name):
    """g is one of three unit vectors, so its average is a vector of frequencies."""
    G, F = random_case(seed)
    time, (P, p), n = mixing.mixing_time(G, F, name), literal_chain(G, F, name), 60
    assume(time < 12 and len(p) > 2)
    kind = 3 * np.arange(len(p)) // len(p)
    law = law_of_counts(P, p, kind, n)
    first, second = np.indices(law.shape) / n - np.bincount(kind, p)[1:, None, None]
    errors = np.sqrt(first**2 + second**2 + (first + second) ** 2)
    assert (law * errors**2).sum() <= 1.5 * 2 * time / n  # the bound's allowance for the mean
    bound = mixing.Concentration(time, spread=math.sqrt(2), vector=True)
    for delta in np.linspace(0.05, 1.4, 30):
        assert law[errors >= delta].sum() <= bound.tail(delta, n) + 1e-12


@pytest.mark.parametrize("vector", [False, True])
@pytest.mark.parametrize("swap", [0.5, 0.1, 0.01, 1 / 1001])
def test_bounds_hold_on_the_chain_that_is_slow_for_its_mixing_time(swap, vector):
    A, n = np.array([[1 - swap, swap], [swap, 1 - swap]]), 2000
    time = mixing.mixing_time(A, ml.motifs.chain(2), "pivot")
    law = law_of_counts(A, [0.5, 0.5], np.array([0, 1]), n)[:, 0]
    errors = np.abs(2 * np.arange(n + 1) / n - 1)
    bound = mixing.Concentration(time, spread=2, vector=vector)
    for delta in np.linspace(0.02, 1, 50):
        assert law[errors >= delta].sum() <= bound.tail(delta, n) + 1e-12


@given(st.floats(1, 1e4), st.booleans(), st.floats(1e-3, 0.5), st.floats(0.5, 0.98))
def test_tail_width_and_sample_size_are_inverses(time, vector, delta, level):
    bound = mixing.Concentration(time, spread=3, vector=vector, start_error=0.01)
    n = bound.sample_size(delta, level)
    assert bound.half_width(n, level) <= delta * (1 + 1e-13)
    assert delta <= bound.half_width(n - 1, level) * (1 + 1e-13)
    assert bound.tail(bound.half_width(n, level), n) == pytest.approx(1 - level)


def test_intervals():
    half = math.sqrt(9 * 2 * math.log(40) / (2 * 1000))
    assert mixing.Concentration(2).interval([0, 1] * 500) == pytest.approx((0.5 - half, 0.5 + half))
    lower, upper = mixing.Concentration(2, spread=2, vector=True).interval(np.eye(2).repeat(9, 0))
    np.testing.assert_allclose(lower + upper, [1, 1])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: mixing.Concentration(math.inf), "do not apply"),
        (lambda: mixing.Concentration(0.5), "at least 1"),
        (lambda: mixing.Concentration(1, spread=0), "spread"),
        (lambda: mixing.Concentration(1, start_error=-1), "start_error"),
        (lambda: mixing.Concentration(1, start_error=0.05).half_width(10), "Burn in"),
        (lambda: mixing.Concentration(1).interval([0, 5]), "spans 5"),
        (lambda: mixing.Concentration(1).interval(np.eye(2)), "vector=True"),
        (lambda: mixing.Concentration(1, vector=True).interval(np.eye(2)), "spans 1.41"),
        (lambda: mixing.autocorrelation_time(np.full(100, 0.1)), "constant"),
        (lambda: mixing.r_hat([[1, 2], [3, 4]]), "at least 4"),
        (lambda: mixing.r_hat([[1, 2, 3, 4], [3]]), "regular"),
        (lambda: mixing.autocorrelation([1, 2, np.nan, 3]), "finite"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ml.MotiflibError, match=message):
        call()


def autoregression(phi, shape):
    return lfilter([1], [1, -phi], np.random.default_rng(0).standard_normal(shape))


@pytest.mark.parametrize("phi", [-0.3, 0, 0.9])
def test_diagnostics_of_an_autoregression(phi):
    traces = autoregression(phi, (4, 100_000))
    np.testing.assert_allclose(mixing.autocorrelation(traces)[:9], phi ** np.arange(9), atol=0.012)
    assert mixing.autocorrelation_time(traces) == pytest.approx((1 + phi) / (1 - phi), rel=0.05)
    assert mixing.r_hat(traces) == pytest.approx(1, abs=1e-3)


def test_short_or_disagreeing_runs_are_noticed():
    with pytest.warns(ml.MotiflibWarning, match="too short"):
        mixing.autocorrelation_time(autoregression(0.99, 500))
    apart = autoregression(0, (2, 20_000)) + [[-1], [1]]
    with pytest.warns(ml.MotiflibWarning, match="too short"):
        mixing.autocorrelation_time(apart)
    assert mixing.r_hat(apart) == pytest.approx(math.sqrt(1 + 4 / 3), rel=0.01)
    assert mixing.r_hat(apart.ravel()) == pytest.approx(math.sqrt(1 + 2), rel=0.01)
