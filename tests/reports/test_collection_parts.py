"""The statistics and the label files behind the collection report."""

import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform
from sklearn.metrics import silhouette_score

import motiflib as ml
from motiflib._reports.collection import accuracy, clusters, findings, measure, sections
from motiflib._reports.collection.comparison import Comparison
from motiflib._reports.collection.labels import read_labels
from motiflib._reports.collection.view import View


def test_the_silhouette_is_scikit_learns():
    points = np.random.default_rng(0).random((12, 3))
    groups = np.array([1] * 6 + [2] * 5 + [3])
    ours = clusters.silhouette(squareform(pdist(points)), groups)
    assert ours == pytest.approx(silhouette_score(points, groups))


def test_a_long_thin_cloud_is_seldom_cut_or_trimmed():
    rng = np.random.default_rng(0)
    found = [clusters.find(rng.normal(size=(20, 3)) * [1, 0.1, 0.1], 0, rng) for _ in range(20)]
    assert np.median([each.split.silhouette for each in found]) > clusters.WELL_APART
    assert sum(each.clustered or bool(each.outliers) for each in found) <= 2


def test_three_clusters_a_stray_beside_them_and_a_stray_pair():
    rng = np.random.default_rng(0)
    centres = [(0, 0)] * 10 + [(10, 0)] * 8 + [(0, 10)] * 6 + [(-9, -9), (90, 90), (90, 90)]
    points = centres + rng.normal(0, 0.3, (27, 2))
    assert clusters.find(points, 0.3, rng).groups.tolist() == [1] * 10 + [2] * 8 + [3] * 6 + [0] * 3
    assert clusters.find(points, 50, rng).groups.tolist() == [1] * 27


def test_fine_parts_within_chance_do_not_hide_two_clusters():
    rng = np.random.default_rng(0)
    points = np.repeat([[0.0], [1], [20], [21]], 6, axis=0) + rng.normal(0, 0.001, (24, 2))
    assert clusters.find(points, 0.1, rng).groups.max() == 4
    assert clusters.find(points, 1, rng).groups.tolist() == [1] * 12 + [2] * 12


def flat_maccs(levels, kind=measure.MACC, chance=0):
    """Compare MACCs of one value each, so that distances are differences of `levels`."""
    maccs = {
        str(at): ml.Estimate(np.full((4, 4), x), np.zeros((4, 4)), "exact")
        for at, x in enumerate(levels)
    }
    return Comparison(kind, maccs, chance, 0)


def plain_facts(found, **columns):
    sizes = {"nodes": 9, "edges": 9, "density": 0.25, "largest_over_mean_degree": 2}
    return pd.DataFrame(sizes | columns, found.names)


def test_an_outliers_distance_does_not_hide_a_nearer_neighbour():
    found = flat_maccs([*np.linspace(0, 0.1, 10), 0.15, 0.4], chance=0.05)
    said = str(findings.structure([found], plain_facts(found), None)[0])
    assert said.startswith("11 is an outlier. By MACC it is at distance 0.3 from the rest")
    assert "Only 10 is nearer, at 0.25." in said


def test_clusters_by_one_description_do_not_hide_the_range_of_another():
    even, parted = np.linspace(0.1, 0.3, 12), np.tile([0.1, 0.5], 6) + np.arange(12) / 1000
    compared = [flat_maccs(even, chance=0.001), flat_maccs(parted, measure.WEIGHTED, 0.001)]
    facts = plain_facts(compared[0], macc_mean=even, macc_stderr=0, weighted_macc_mean=parted)
    grouped, spread = map(str, findings.structure(compared, facts, facts[["density"]]))
    assert grouped.startswith("The networks form 2 clusters, by weighted MACC.")
    assert "most often in 11 (0.3) and least often in 0 (0.1)" in spread
    rms = np.sqrt(np.mean(pdist(even[:, None]) ** 2))
    assert f"In root mean square, two networks lie {rms:.3f} apart by MACC" in spread


def test_the_most_isolated_are_named_by_each_description():
    compared = [flat_maccs([0, 0.1, 0.2, 0.5]), flat_maccs([0.9, 0.6, 0, 0.1], measure.WEIGHTED)]
    said = findings.extremes(compared)
    assert "by MACC is 3, with no neighbour nearer than 0.3" in said
    assert "by weighted MACC are 0 and 1, with no neighbour nearer than 0.3" in said


@pytest.mark.parametrize("chance, apart, small", [(0.01, "0.014", True), (0.2, "0.28", False)])
def test_a_map_and_the_opening_have_one_yardstick(chance, apart, small):
    found = flat_maccs([0.1, 0.2, 0.3], chance=chance)
    opening = findings.structure([found], plain_facts(found, macc_mean=0, macc_stderr=0), None)
    caption = str(sections.maps([found], {}))
    assert f"chance would give {apart})" in opening[0].evidence
    assert f"two networks about {apart} apart" in caption and ("mean little" in caption) == small


def test_a_moderate_effect_of_size_is_given():
    levels, nodes = np.linspace(0.1, 0.3, 8), [5, 8, 7, 2, 6, 1, 4, 3]
    found = flat_maccs(levels, chance=0.001)
    facts = plain_facts(found, macc_mean=levels, macc_stderr=0, nodes=nodes)
    rank = -np.corrcoef(levels, nodes)[0, 1]  # both are linear in their ranks
    said = findings.structure([found], facts, None)[0].evidence
    assert f"rank correlation of −{rank:.2f} with the number of nodes" in said


@pytest.mark.parametrize("start, pair", [(0.07, ("19", "20")), (0.4, None)])
def test_the_tail_of_a_lopsided_cloud_is_said_to_touch_it(start, pair):
    levels = [*np.linspace(0, 0.05, 20), *(start + np.array([0, 0.03, 0.06, 0.09]))]
    found = flat_maccs(levels)
    found.structure = found.structure._replace(groups=np.repeat([1, 2], [20, 4]))
    assert found.touching() == pair
    facts = plain_facts(found, macc_mean=levels)
    claim = findings._cluster([found], facts, facts[["density"]]).claim
    assert ("may form" in claim) == bool(pair)


def test_the_jackknife_is_of_the_size_of_the_spread_among_like_networks():
    rng, view = np.random.default_rng(0), View(7, 4, False, 1.0)
    networks = [ml.generators.erdos_renyi(40, 0.2, rng=rng) for _ in range(40)]
    results = [measure.measure(G, rng, view) for G in networks]
    chances = [measure.chance(G, rng, view) for G in networks[:8]]
    for kind in (measure.MACC, measure.PROFILE):
        spread = np.sqrt(np.var([measure.point(x[kind]) for x in results], axis=0).sum())
        assert 0.7 < np.median([x[kind] for x in chances]) / spread < 2


def test_many_noisy_features_predict_nothing():
    rng = np.random.default_rng(0)
    points, counts = {"MACC": rng.random((40, 200))}, rng.integers(5, 50, (40, 2))
    scores = accuracy.cross_validate(points, counts, ["a", "b"] * 19 + ["rare", None], 0)
    assert scores.classes == {"a": 19, "b": 19}
    assert "not predicted clearly better than by guessing" in findings.prediction(scores).claim
    assert accuracy.cross_validate(points, counts, ["a"] * 38 + ["b"] * 2, 0) is None


@pytest.mark.parametrize(
    "text",
    [
        "name,kind\ng.1,x\nh,y",
        "h\ty\tmore\ng.1.txt.gz\tx",
        '\ufeff"g.1";x\r\nh.csv;y',
        "g.1  x\nh y",
        "x\ny\n",
    ],
)
def test_label_files(tmp_path, text):
    (tmp_path / "labels").write_text(text, encoding="utf-8")
    assert read_labels(tmp_path / "labels", ["g.1", "h"]) == {"g.1": "x", "h": "y"}


@pytest.mark.parametrize(
    "text, cause", [("a,x\nb,y", "named g and h"), ("g,x\ng,y", "g two labels")]
)
def test_label_files_that_do_not_fit(tmp_path, text, cause):
    (tmp_path / "labels").write_text(text)
    with pytest.raises(ml.MotiflibError, match=cause):
        read_labels(tmp_path / "labels", ["g", "h"])


def test_the_tail_of_a_skewed_cloud_is_seldom_cut_off():
    rng = np.random.default_rng(0)
    clouds = (rng.exponential(size=(24, 2)) * [1, 0.1] for _ in range(25))
    assert sum(clusters.find(points, 0, rng).clustered for points in clouds) <= 5
