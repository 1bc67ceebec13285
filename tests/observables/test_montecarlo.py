"""Monte Carlo estimates: their values, their error bars, and what they refuse."""

import tracemalloc

import networkx as nx
import numpy as np
import oracle
import pytest
from cases import CYCLIC, NETWORKS, PAW, case

import motiflib as ml
from motiflib import Motif, motifs

METHODS = ["direct", "sequential", "glauber", "pivot"]
CHAIN = motifs.chain(4)
H = Motif.from_edges(4, [(3, 0), (0, 2, 0.5)])
LEVELS = np.linspace(0.03, 1, 12)


def observe(name, G, F, **options):
    """Return the value and the error of an observable, as arrays."""
    if name == "profile":
        profile = ml.chd_profile(G, H, F, **options)
        return profile(LEVELS), profile.stderr(LEVELS)
    if name == "transform":
        transform = ml.motif_transform(G, F, **options)
        return transform.adjacency.toarray(), transform.stderr.toarray()
    estimate = {
        "density": lambda: ml.hom_density(G, F + H, **options),
        "log": lambda: ml.hom_density(G, F + H, log=True, **options),
        "chd": lambda: ml.chd(G, H, F, **options),
        "macc": lambda: ml.macc(G, F, **options),
        "expectation": lambda: ml.expectation(G, F, lambda x: 1e9 + x, **options),
    }[name]()
    return np.asarray(estimate), np.asarray(estimate.stderr)


OBSERVABLES = ["density", "log", "chd", "macc", "profile", "transform", "expectation"]


@pytest.mark.parametrize("name", OBSERVABLES)
@pytest.mark.parametrize("method", METHODS)
def test_errors_have_the_size_of_the_deviations(name, method):
    _, _, G, F = case("directed", "chain")
    exact, _ = observe(name, G, F, method="exact")
    options = {"method": method, "n_samples": 8003, "n_jobs": 1}
    runs = [observe(name, G, F, rng=seed, **options) for seed in range(40)]
    values, errors = map(np.array, zip(*runs, strict=True))
    noisy = values.std(axis=0) > 1e-12
    ratio = ((values - exact) ** 2).mean(axis=0)[noisy] / (errors**2).mean(axis=0)[noisy]
    assert 0.5 < np.median(ratio) < 1.7
    assert np.all(abs(values.mean(axis=0) - exact) <= 4.5 * errors.mean(axis=0) / 40**0.5 + 1e-12)


@pytest.mark.parametrize("motif", CYCLIC)
@pytest.mark.parametrize("method", ["direct", "sequential", "glauber"])
@pytest.mark.parametrize("injective", [False, True])
def test_motifs_with_cycles(motif, method, injective):
    A, alpha, G, F = case("heavy", motif)
    options = {"method": method, "injective": injective, "rng": 0, "n_jobs": 1}
    for estimate, exact in (
        (ml.macc(G, F, **options), oracle.macc(A, alpha, F.matrix, injective)),
        (ml.hom_density(G, F, **options), oracle.density(A, alpha, F.matrix, injective)),
    ):
        assert np.all(abs(estimate.value - exact) <= 4.2 * estimate.stderr + 1e-9)
        assert np.max(estimate.stderr) < 0.1 * np.max(exact)


@pytest.mark.parametrize("network", NETWORKS)
@pytest.mark.parametrize("method", METHODS)
def test_macc_on_every_kind_of_network(network, method):
    A, alpha, G, F = case(network, "chain")
    estimate = ml.macc(G, F, method=method, rng=0)
    gaps = abs(estimate.value - oracle.macc(A, alpha, F.matrix))
    assert np.all(gaps <= 4 * estimate.stderr + 1e-12)


def coverage(G, F, method, n_samples, trials):
    exact = ml.macc(G, F, method="exact").value
    noisy = np.triu_indices(F.n_nodes, 2)
    hits = []
    for seed in range(trials):
        estimate = ml.macc(G, F, method=method, n_samples=n_samples, rng=seed, n_jobs=1)
        lower, upper = estimate.interval(0.95)
        hits.append(((lower <= exact) & (exact <= upper))[noisy])
    return np.mean(hits)


@pytest.mark.parametrize("method", METHODS)
def test_coverage_on_a_disconnected_network(method):
    """No chain can leave its component, nor change sides in the bipartite one."""
    parts = [nx.complete_graph(5), nx.complete_bipartite_graph(3, 5), nx.wheel_graph(9)]
    G = ml.Network.from_networkx(nx.disjoint_union_all([*parts, nx.empty_graph(2)]))
    assert 0.925 < coverage(G, motifs.chain(6), method, 20_000, 300) < 0.975


@pytest.mark.parametrize("method", METHODS)
def test_coverage_on_a_school(method, real_data):
    G = ml.read_network(real_data("facebook100/Caltech36.mat"))
    n_samples = 50_000 if method == "glauber" else 5000
    assert 0.935 < coverage(G, motifs.chain(21), method, n_samples, 60) < 0.965


@pytest.mark.parametrize("name", OBSERVABLES)
@pytest.mark.parametrize("method", METHODS)
def test_tol_is_reached_without_waste(name, method):
    _, _, G, F = case("directed", "chain")
    tol = observe(name, G, F, method=method, n_samples=200_000, rng=0)[1].max()
    assert 0.6 * tol < observe(name, G, F, method=method, tol=tol, rng=1)[1].max() <= tol


@pytest.mark.parametrize("network", ["heavy", "paw"])
@pytest.mark.parametrize(
    "edges",
    [
        [(0, 1), (1, 2), (2, 3), (3, 4)],
        [(0, 3), (3, 2), (2, 1), (1, 4)],
        [(0, 1), (3, 4)],
    ],
)
def test_entries_that_mirror_themselves_are_right_to_tol(network, edges):
    G, F = ml.Network(*NETWORKS[network]), Motif.from_edges(5, edges)
    exact = ml.macc(G, F, method="exact").value
    runs = [ml.macc(G, F, method="direct", tol=0.1, rng=seed, n_jobs=1) for seed in range(60)]
    for entry in [(0, 4), (1, 3)]:
        z = np.array([(run.value[entry] - exact[entry]) / run.stderr[entry] for run in runs])
        assert abs(z.mean()) < 0.45 and 0.7 < z.std() < 1.3


def test_tol_takes_fewer_samples_than_a_plain_proportion_would():
    G = nx.gnp_random_graph(60, 0.4, seed=0)
    found = ml.macc(G, motifs.chain(7), method="direct", tol=0.002, rng=0)
    p = found.value[2, 4]
    assert found.stderr.max() <= 0.002
    assert found.n_samples < 0.7 * p * (1 - p) / 0.002**2


@pytest.mark.parametrize("name", ["density", "log", "chd", "macc", "transform", "expectation"])
@pytest.mark.parametrize("method", ["direct", "sequential"])
def test_rtol_is_reached_without_waste(name, method):
    _, _, G, F = case("heavy", "chain")
    rtol = {"transform": 0.03, "expectation": 4e-12}.get(name, 0.004)
    value, stderr = observe(name, G, F, method=method, rtol=rtol, rng=1)
    worst = np.max(stderr / (1 if name == "log" else np.where(stderr > 0, value, 1)))
    assert 0.5 * rtol < worst <= rtol


@pytest.mark.parametrize("method", METHODS)
def test_one_seed_gives_one_result(method):
    def run(**options):
        estimate = ml.macc(PAW, CHAIN, method=method, tol=1e-3, **options)
        return estimate.value.tolist(), ml.sample(PAW, CHAIN, 70_000, method, **options).tolist()

    assert run(rng=1, n_jobs=1) == run(rng=1, n_jobs=3) != run(rng=2, n_jobs=1)


def test_effective_sample_size_of_a_two_state_chain():
    """A pivot that swaps with chance q has autocorrelation time (1 − q) / q."""
    A, q = np.array([[0.8, 0.2], [0.2, 0.8]]), 0.2
    estimate = ml.expectation(A, CHAIN, lambda x: x[:, 0], method="pivot", n_samples=10**6, rng=0)
    assert estimate.n_samples == 10**6
    assert estimate.ess == pytest.approx(10**6 * q / (1 - q), rel=0.08)


def test_direct_error_is_binomial():
    estimate = ml.chd(PAW, motifs.arm_closure(1, 1), motifs.wedge(), method="direct", rng=0)
    assert estimate.ess == estimate.n_samples == 100_000
    assert estimate.stderr == pytest.approx((2 / 9 / 100_000) ** 0.5, rel=0.08)


def test_an_unseen_event_keeps_an_error():
    A = np.array([[0, 1], [1, 1e-9]])
    estimate = ml.chd(A, Motif([[0, 0], [0, 1]]), Motif([[0, 1], [0, 0]]), method="direct", rng=0)
    assert abs(estimate.value - 5e-10) < 4 * estimate.stderr
    profile = ml.chd_profile(A, Motif(np.eye(2)), motifs.chain(2), method="direct", rng=0)
    assert profile(1e-9) == 0 < profile.stderr(1e-9)


@pytest.mark.parametrize("name", ["macc", "profile", "transform"])
def test_memory_does_not_grow(name):
    def peak(n_samples):
        tracemalloc.start()
        observe(name, PAW, CHAIN, method="direct", n_samples=n_samples, n_jobs=1)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    small = peak(200_000)
    assert peak(2_000_000) < 1.2 * small


def test_auto_goes_by_cost():
    assert ml.macc(PAW, CHAIN, tol=0.01).method == "exact"
    large = ml.Network.from_networkx(nx.gnm_random_graph(8000, 80_000, seed=0))
    assert ml.macc(large, motifs.chain(21), tol=0.01).method == "direct"
    assert ml.hom_density(large, motifs.chain(21)).method == "exact"
    with pytest.raises(ml.TooLargeError, match="exact sum is too large"):
        ml.hom_density(large, nx.grid_2d_graph(4, 4), method="exact")
    with pytest.raises(ml.TooLargeError, match="exact sum is too large"):
        ml.expectation(large, motifs.chain(21), np.sin, method="exact")


def test_progress_is_reported():
    calls = []
    ml.macc(PAW, CHAIN, method="glauber", n_samples=400_000, progress=lambda *c: calls.append(c))
    assert len(calls) > 1
    assert calls == sorted(calls)
    assert calls[-1] == (400_000, 400_000)


@pytest.mark.parametrize("method", ["auto", "exact", "direct", "sequential", "glauber"])
@pytest.mark.parametrize(
    ("G", "F"), [(np.zeros((2, 2)), motifs.chain(3)), (nx.cycle_graph(6), motifs.cycle(3))]
)
def test_without_a_homomorphism(method, G, F):
    with pytest.warns(ml.MotiflibWarning, match=r"t\(F, G\) = 0"):
        assert not ml.macc(G, F, method=method).value.any()
    with pytest.warns(ml.MotiflibWarning, match=r"t\(F, G\) = 0"):
        assert ml.chd(G, F, F, method=method).value == 0
    with pytest.raises(ml.NoHomomorphismError):
        ml.chd_profile(G, F, F, method=method)
    with pytest.raises(ml.NoHomomorphismError):
        ml.motif_transform(G, F, method=method)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "glauber", "n_samples": 200}, "too short"),
        ({"method": "direct", "n_samples": 1}, "too short"),
        ({"method": "direct", "n_samples": 5000, "tol": 1e-4}, "ran out"),
    ],
)
def test_warning(options, cause):
    with pytest.warns(ml.MotiflibWarning, match=cause) as caught:
        ml.macc(PAW, CHAIN, **options)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: ml.chd(PAW, motifs.chain(3), CHAIN), "different sizes"),
        (lambda: ml.chd_profile(PAW, motifs.chain(3), CHAIN), "different sizes"),
        (lambda: ml.macc(PAW, motifs.cycle(3), method="pivot"), "tree motif"),
        (lambda: ml.macc(PAW, CHAIN, method="fast"), "method"),
        (lambda: ml.macc(PAW, CHAIN, n_samples=0), "n_samples"),
        (lambda: ml.macc(PAW, CHAIN, tol=float("nan")), "tol"),
        (lambda: ml.macc(PAW, CHAIN, rtol=0), "rtol"),
        (lambda: ml.macc(PAW, CHAIN, method="direct", tol=1e-12), "out of reach"),
        (lambda: ml.macc(PAW, CHAIN, method="direct", progress="yes"), "progress"),
        (lambda: ml.motif_transform(PAW, motifs.self_loop()), "two nodes"),
        (lambda: ml.expectation(PAW, CHAIN, 3), "function"),
        (lambda: ml.expectation(PAW, CHAIN, np.sum), "one row for each"),
        (lambda: ml.expectation(PAW, CHAIN, lambda x: x * np.nan), "finite"),
    ],
)
def test_refusal(call, cause):
    with pytest.raises(ml.MotiflibError, match=cause):
        call()
