"""The figures of a census show its numbers, and a picture of each class."""

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest
from matplotlib.offsetbox import AnnotationBbox

import motiflib as ml
from motiflib.plots import censuses

KARATE = nx.karate_club_graph()


@pytest.fixture(autouse=True)
def _close():
    yield
    plt.close("all")


def drawn(ax):
    """The heights of the bars from left to right, and the number of pictures."""
    ax.figure.canvas.draw()
    bars = sorted(ax.patches, key=lambda bar: bar.get_x())
    return [bar.get_height() for bar in bars], len(ax.findobj(AnnotationBbox))


def test_counts_shows_all_of_a_few_classes_and_the_commonest_of_many():
    assert drawn(censuses.counts(ml.census(KARATE, 4))) == ([1098, 681, 452, 36, 85, 11], 6)
    assert drawn(censuses.counts(ml.census(KARATE, 4), classes=[5, 2])) == ([11, 452], 2)
    heights, pictures = drawn(censuses.counts(sixes := ml.census(KARATE, 6)))
    assert pictures == 24 and sorted(heights) == sorted(sixes.counts.value)[-24:]


def test_an_unseen_class_is_marked_at_its_bound():
    census = ml.census(nx.cycle_graph(50), 3, method="direct", n_samples=1000, rng=0)
    (marks,) = [line for line in censuses.counts(census).lines if line.get_marker() == "v"]
    assert marks.get_ydata().tolist() == [census["triangle"].interval()[1]]


def test_z_scores_and_profiles():
    result = ml.significance(KARATE, lambda G, rng: ml.census(G, 4), n=19, rng=0)
    assert drawn(censuses.z_scores(result)) == (result.z.tolist(), 6)
    ax = censuses.profiles({"$a": result.z, "b": -result.z}, result.census)
    assert drawn(ax)[1] == 6
    np.testing.assert_array_equal([line.get_ydata() for line in ax.lines], [result.z, -result.z])
    with pytest.raises(ml.MotiflibError, match="of a census"):
        censuses.z_scores(result[0])
    with pytest.raises(ml.MotiflibError, match="one number for each class"):
        censuses.profiles({"a": [1, 2]}, result.census)
