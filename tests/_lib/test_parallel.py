"""One seed gives one result, whichever joblib backend shares out the blocks."""

import os

import joblib
import numpy as np
import pytest
from scipy import sparse

import motiflib as ml
from motiflib._lib._parallel import map_blocks
from motiflib.sampling import _rows

G, F = ml.generators.erdos_renyi(200, 0.1, rng=0), ml.motifs.chain(8)
OPTIONS = {"method": "direct", "rng": 1}


def results(n_jobs):
    macc = ml.macc(G, F, n_samples=300_000, n_jobs=n_jobs, **OPTIONS)
    mean = ml.expectation(G, F, lambda x: x[:, 0], n_samples=300_000, n_jobs=n_jobs, **OPTIONS)
    maps = ml.sample(G, F, 300_000, n_jobs=n_jobs, **OPTIONS)
    return macc.value, macc.stderr, mean.value, mean.stderr, maps


@pytest.mark.parametrize("backend", ["threading", "loky", "multiprocessing"])
def test_every_backend_gives_the_same_results(backend):
    expected = results(1)
    with joblib.parallel_config(backend=backend):
        np.testing.assert_equal(results(2), expected)


def test_n_jobs_may_be_a_numpy_integer():
    found = [ml.sample(G, F, 9, n_jobs=n_jobs, **OPTIONS) for n_jobs in (np.int64(-1), 1)]
    np.testing.assert_equal(*found)


def test_multiprocessing_keeps_the_order_and_uses_other_processes():
    with joblib.parallel_config(backend="multiprocessing", n_jobs=2):
        blocks, pids = zip(*map_blocks(lambda at: (at, os.getpid()), range(300), None), strict=True)
    assert blocks == tuple(range(300))
    assert os.getpid() not in pids


@pytest.mark.parametrize("backend", ["threading", "loky"])
def test_a_product_in_blocks_is_filled_whatever_the_backend(backend, monkeypatch):
    A = sparse.random_array((101, 101), density=0.1, format="csr", rng=0)
    monkeypatch.setattr(_rows, "_BLOCK", 70)
    vector = np.arange(101.0)
    with joblib.parallel_config(backend):
        assert _rows.product(_rows.as_rows(A), vector, n_jobs=2) == pytest.approx(A @ vector)
