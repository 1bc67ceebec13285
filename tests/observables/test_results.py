import numpy as np
import pytest

import motiflib as ml


def profile(levels, values):
    return ml.Profile(np.array(levels), np.array(values), np.zeros(len(levels)), "exact")


def test_intervals_are_normal_or_students():
    assert ml.Estimate(0, 1, "direct").interval() == pytest.approx((-1.95996, 1.95996), abs=1e-5)
    assert ml.Estimate(0, 1, "pivot", n_runs=11).interval(0.9)[1] == pytest.approx(
        1.81246, abs=1e-5
    )
    with pytest.raises(ml.MotiflibError, match="level"):
        ml.Estimate(0, 1, "direct").interval(95)


def test_conversions():
    assert float(ml.Estimate(0.5, 0.0, "exact")) == 0.5
    matrix = ml.Estimate(np.eye(2), np.zeros((2, 2)), "exact")
    assert np.array_equal(np.asarray(matrix), np.eye(2))
    with pytest.raises(TypeError, match="shape"):
        float(matrix)


def test_l1_distance_is_the_area_between_steps():
    p, q = profile([0.2, 0.6], [1, 0.5]), profile([0.4], [0.75])
    assert p.l1_distance(q) == pytest.approx(0.2 * 0.25 + 0.2 * 0.25 + 0.2 * 0.5)


def test_l1_distance_past_one():
    p, q = profile([3.0], [1.0]), profile([0.5], [1.0])
    with pytest.warns(ml.MotiflibWarning, match="above 1"):
        assert p.l1_distance(q) == 0.5
    assert p.l1_distance(q, upto=np.inf) == 2.5
