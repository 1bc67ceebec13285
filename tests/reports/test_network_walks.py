"""What the network report says of walks, cycles and weights."""

import re

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

import motiflib as ml
from motiflib._reports.network import NetworkReport, cycles
from motiflib._reports.network.view import choose_view
from motiflib._reports.section import Section


@pytest.fixture
def report(tmp_path, monkeypatch):
    def undrawn(section, drawn, caption, alt):
        plt.close(drawn.figure)
        return section.text(f"Figure: {alt}").caption(caption)

    def make(graph, **parameters):
        nx.write_graphml(graph, tmp_path / "net.graphml")
        made = NetworkReport({"network": tmp_path / "net.graphml", "nulls": 19, **parameters})
        made.compute()
        return made

    monkeypatch.setattr(Section, "figure", undrawn)
    with plt.rc_context():
        yield make


def opening(made):
    return " ".join(map(str, made.findings()))


def test_equal_weights_both_ways_are_no_pattern_of_heavy_edges(report):
    rng, graph = np.random.default_rng(0), nx.DiGraph()
    for at, (u, v) in enumerate(nx.gnp_random_graph(40, 0.4, seed=0).edges):
        graph.add_edges_from([(u, v), (v, u)][: 1 + bool(at % 20)], weight=rng.gamma(2))
    made = report(graph, k=4)
    assert not made.shuffles["macc_weighted"].stands_out.any()
    assert abs(made.shuffles["heavy_triangles"].z) < 3


def test_the_opening_quotes_no_entry_that_the_body_calls_chance(report):
    """The planted triangles weigh just enough to be heavy, which hardly moves a mean weight."""
    graph = nx.gnm_random_graph(150, 300, seed=0)
    nx.set_edge_attributes(graph, 1.0, "weight")
    for a in range(0, 90, 3):
        nx.add_cycle(graph, [a, a + 1, a + 2], weight=1.01)
    made = report(graph, k=4)
    assert "Heavy edges lie together in triangles more" in opening(made)
    assert "mean weight" not in opening(made) and "MACC" not in opening(made)
    assert "which weigh 1.01, the number" in opening(made)


def test_the_share_of_true_cycles_has_an_honest_error():
    A = nx.to_numpy_array(nx.karate_club_graph(), weight=None)
    closed = np.einsum("ab,bc,cd,ad->abcd", A, A, A, A)
    different = 1 - np.eye(len(A))
    exact = np.einsum("abcd,ac,bd->", closed, different, different) / closed.sum()
    view = choose_view(ml.Network(A), 4)
    shares = [cycles.true_shares(view, seed) for seed in range(30)]
    z = [(share.value[3] - exact) / share.stderr[3] for share in shares]
    assert 0.6 < np.sqrt(np.mean(np.square(z))) < 1.4


def test_a_forest_has_no_panel_of_paths_or_true_cycles(report):
    said = str(report(nx.balanced_tree(3, 2)).walks_and_cycles())
    assert "all of it is backtracking" in said
    assert "paths" not in said and "true cycle" not in said


def test_rewirings_of_the_same_shape_test_nothing(report):
    made = report(nx.DiGraph([(1, 2), (1, 3), (2, 4), (2, 5), (1, 1)]))
    assert "no cycle apart from its loops" in opening(made)
    assert "There is nothing to test" in opening(made) and not made.walks_and_cycles()


def test_shuffles_of_the_same_shape_test_nothing(report):
    made = report(nx.Graph((i, i + 7, {"weight": 1.0 + i}) for i in range(7)))
    assert "shuffles" not in opening(made) and not made.weights()


def test_the_one_free_entry_of_a_short_acyclic_network_is_printed(report):
    graph = nx.DiGraph([(a, b) for a in "abc" for b in "mn"] + ["mx", "my", "nz", "ax", "bz"])
    paths = [(a, c) for a, b in graph.edges for c in graph[b]]
    said = str(report(graph).walks_and_cycles())
    share = float(re.search(r"1st node to its 3rd is ([\d.]+)%", said)[1])
    assert share == pytest.approx(100 * np.mean([graph.has_edge(*x) for x in paths]), abs=0.1)
    assert "Figure" not in said


@pytest.mark.parametrize(
    ("graph", "news"),
    [
        (nx.watts_strogatz_graph(80, 6, 0.05, seed=0), []),
        (nx.hexagonal_lattice_graph(9, 9, with_positions=False), ["cycles of 6 nodes"]),
    ],
)
def test_long_cycles_are_news_only_without_short_ones(report, graph, news):
    assert re.findall(r"cycles of \d nodes", opening(report(graph))) == news
