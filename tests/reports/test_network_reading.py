"""What the network report says of its input, of mutual pairs, and of its own methods."""

import re

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

import motiflib as ml
from motiflib._reports.network import NetworkReport, hubs, mutual, reading
from motiflib._reports.network.effort import choose_effort
from motiflib._reports.network.view import choose_view


@pytest.fixture
def report(tmp_path):
    def make(graph):
        nx.write_graphml(graph, tmp_path / "net.graphml")
        made = NetworkReport({"network": tmp_path / "net.graphml", "nulls": 19})
        made.compute()
        return made

    with plt.rc_context():
        yield make


def view_of(graph):
    return choose_view(ml.Network.from_networkx(graph), None)


def test_returned_edges_lead_the_opening(report):
    graph = nx.gnm_random_graph(40, 100, seed=0, directed=True)
    graph.add_edges_from([(v, u) for u, v in graph.edges][::3])
    made = report(graph)
    first, *others = made.findings()
    pairs = round(nx.reciprocity(graph) * len(graph.edges) / 2)
    assert "returned more often" in first.claim and f"is {pairs}, against" in first.evidence
    assert "Nothing stands out." not in [other.claim for other in others]
    assert "keep only the in- and out-degrees" in str(made.methods())


def test_mutual_pairs_that_a_busy_core_explains_are_no_finding():
    rng, fitness = np.random.default_rng(0), np.arange(1, 101) ** -0.9
    odds = 40 * np.outer(fitness, fitness) * (1 - np.eye(100))
    view = choose_view(ml.Network(rng.random(odds.shape) < odds / (1 + odds)), None)
    assert mutual.worth_testing(view)
    ensemble = mutual.compared(view, choose_effort(view.G, 19, "auto", None), rng, None)
    assert not mutual.findings(ensemble, merged=False)


def test_a_tree_is_not_said_to_have_the_cycles_of_its_rewirings(report):
    made = report(nx.random_labeled_tree(30, seed=0))
    opening, methods = str(made.what_stands_out()), str(made.methods())
    assert "No motif is clearly more or less" in opening and "computed exactly" not in opening
    assert not re.search("The (wedge|triangle|paw|diamond|chordless)", opening)
    assert "walks of 8 nodes (exactly)" in methods and "once one passed" not in methods


@pytest.mark.parametrize(("size", "can_join"), [(2, False), (3, True)])
def test_only_pieces_with_cycles_can_be_joined_by_rewiring(size, can_join):
    view = view_of(nx.disjoint_union_all([nx.complete_graph(size)] * 5))
    assert ("Rewiring can join" in str(view.remarks[0])) == can_join


def test_hubs_with_shared_leaves_are_described():
    graph = nx.Graph([("a", i) for i in range(40)] + [("b", i) for i in range(30, 70)] + [(0, 1)])
    said = str(view_of(graph).remarks[0])
    squares = sum(len(cycle) == 4 for cycle in nx.simple_cycles(graph, 4))
    assert f"10 common neighbours of a and b alone make {squares} squares" in said
    assert hubs.spokes(ml.Network.from_networkx(nx.barabasi_albert_graph(200, 3, 0))) is None


def test_the_opening_gives_whole_warnings_and_says_what_the_weights_are(tmp_path):
    pairs = np.random.default_rng(0).integers(6, size=(200, 2))
    rows = (f"{1000 + 20 * t} {u} {v}" for t, (u, v) in enumerate(pairs) if u != v)
    (tmp_path / "log.txt").write_text("\n".join(rows))
    read = reading.read_input(tmp_path / "log.txt", {})
    said = reading.summary(read, choose_view(read.network, None))
    assert "weighs its number of rows" in said and "whether edges have a direction" in said
    assert re.search(r"Column 0 .* so it is passed over\.", said)


def test_the_count_of_edges_says_that_it_includes_loops():
    G = ml.Network.from_networkx(nx.DiGraph([(0, 0), (0, 1)]))
    assert "2 edges (loops included)" in reading.describe(G)
