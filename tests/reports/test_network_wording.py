"""What the network report says of motifs and groups, and what its pictures show."""

import re

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pytest

import motiflib as ml
from motiflib._reports.network import NetworkReport, census, figures, groups, names
from motiflib._reports.network.ensembles import Ensemble
from motiflib._reports.section import Section
from motiflib.nulls import Significance

ENSEMBLE = Ensemble("degrees", 20, {})
TRIANGLE = ml.Network.from_networkx(nx.complete_graph(3))


@pytest.fixture(autouse=True)
def figures_are_not_rendered(monkeypatch):
    monkeypatch.setattr(Section, "figure", lambda page, _, caption, alt: page.caption(caption))
    yield
    plt.close("all")


def result(observed, nulls, stderr=0.0, stands_out=False):
    nulls = np.array(nulls, float)
    mean, std = nulls.mean(), nulls.std(ddof=1)
    z = (observed - mean) / np.hypot(std, stderr)
    return Significance(observed, stderr, mean, std, z, 1.0, stands_out, nulls, "degrees")


def motif(*numbers, name="triangle", k=3, **more):
    return census.Class(name, True, ml.motifs.clique(k), False, result(*numbers, **more))


def motifs_page(*classes):
    return str(census.section(TRIANGLE, ENSEMBLE, list(classes), {}))


@pytest.mark.parametrize(
    ("observed", "nulls", "verdict"),
    [
        (20, range(3, 40), "within chance"),
        (2, range(3, 40), "undecided"),  # beyond them all, at z = −1.8
        (39, [20] * 19 + [40], "undecided"),  # within their range, at z = 4
    ],
)
def test_only_an_ordinary_count_is_within_chance(observed, nulls, verdict):
    c = motif(observed, nulls)
    assert f"| {verdict}" in motifs_page(c)
    assert ("“Undecided” is" in motifs_page(c)) == (verdict == "undecided")
    assert ("for one" in census.largest_gap(ENSEMBLE, [c])) == (verdict == "within chance")


@pytest.mark.parametrize("stderr", [0, 50])
def test_z_is_said_to_include_a_sampling_error(stderr):
    assert ("error of a sampled count" in motifs_page(motif(500, range(20), stderr))) == (
        stderr > 0
    )


def test_a_ratio_is_rough():
    c = motif(18_160, range(21), stands_out=True)
    assert "about 1,800 times" in census.findings(TRIANGLE, ENSEMBLE, [c], {})[0].evidence


def test_a_scarce_motif_is_shown_and_a_handful_of_copies_does_not_lead():
    many = [motif(90, range(20), name=f"motif {i}", stands_out=True) for i in range(9)]
    rare = motif(5, [0, 1], name="rare", k=4, stands_out=True)
    scarce = motif(0, range(80, 99), name="scarce", stands_out=True)
    assert [c.name for c in census.leading([*many, rare, scarce])] == [
        "motif 0",
        "motif 1",
        "scarce",
    ]
    assert "scarce | 0 |" in motifs_page(*many, scarce)


def test_a_slight_excess_gives_way_to_a_strong_one():
    common, strong = (
        motif(n, [m, m + 1], name=str(n), stands_out=True) for n, m in [(900, 500), (60, 5)]
    )
    slight = motif(1170, [1000, 1001], name="slight", k=4, stands_out=True)
    assert [c.name for c in census.leading([strong, common, slight])] == ["900", "60"]


@pytest.mark.parametrize("count", [0, 500])
def test_a_scarce_motif_is_said_to_be_crowded_out_only_by_an_excess(count):
    few = result(5, range(80, 99), stands_out=True)
    square = census.Class("chordless 4-cycle", True, ml.motifs.cycle(4), False, few)
    denser = motif(count, range(80, 99), k=4, stands_out=True)
    said = census.findings(TRIANGLE, ENSEMBLE, [square, denser], {})
    assert ("With a further edge" in " ".join(map(str, said))) == (count > 0)


def test_a_zigzag_is_not_called_a_directed_path():
    zigzag = ml.Motif.from_edges(4, [(0, 1), (0, 2), (3, 2)]).matrix
    assert names.motif_name(zigzag, True).startswith("4-path with arrows")


def test_a_group_is_led_by_its_own_centre_and_not_by_a_hub():
    graph = nx.disjoint_union(nx.wheel_graph(8), nx.complete_graph(5))
    graph.add_edges_from((3, leaf) for leaf in range(13, 23))
    of_node = np.repeat([0, 1, -1], [8, 5, 10])
    assert groups.Groups(ml.Network.from_networkx(graph), of_node, 0.3).members(1)[0][0] == 0


def test_a_modularity_of_weights_above_the_median_is_called_that():
    G = ml.Network(np.kron(np.eye(2) + 1, np.ones((5, 5))) * (1 - np.eye(10)))
    found = groups.find_groups(G)
    tested = {"modularity": result(found.modularity, [0, 0.1], stands_out=True)}
    trials = [groups.Trial(found, Ensemble("weights", 2, tested))]
    assert "only weight above the median" in groups.findings(G, trials)[0].evidence
    assert "Only weight above the median is shown" in str(groups.section(G, trials))


def test_the_nodes_of_a_directed_network_have_edges_in_and_out():
    graph = nx.DiGraph(["ab", "ac", "bc", "dc"])
    G, loop = ml.Network.from_networkx(graph), ml.Motif(np.triu(np.ones((3, 3)), 1))
    copies = ml.count(G, loop, induced=True, per_node=True)
    found = {x["node"]: (x["edges in"], x["edges out"]) for x in census._member_rows(G, copies, 3)}
    assert found == {x: (str(graph.in_degree[x]), str(graph.out_degree[x])) for x in "abc"}


def test_hubs_that_join_leaves_lower_the_count_of_paths_as_is_said():
    """Both networks have the same degrees, and no cycle."""
    leaves = [(hub, f"{hub}{i}") for hub in "ab" for i in range(3)]
    apart, joined = ([*leaves, *pairs] for pairs in (["ax", "by"], ["ab", "xy"]))
    path = nx.to_numpy_array(nx.path_graph(4))
    counts = [ml.census(nx.Graph(edges), 4)["4-path"].value for edges in (apart, joined)]
    assert counts == [0, 9]
    assert "join those with few" in names.cause(path, in_excess=False)
    assert "join each other" in names.cause(path, in_excess=True)


def test_modularity_is_given_no_ceiling_and_loose_nodes_are_counted():
    graph = nx.disjoint_union(nx.complete_graph(12), nx.complete_graph(12))
    graph.add_edges_from([(0, 24), (12, 25)])
    G = ml.Network.from_networkx(graph)
    found = groups.find_groups(G)
    tested = {"modularity": result(found.modularity, [0, 0.1], stands_out=True)}
    trials = [groups.Trial(found, Ensemble("degrees", 2, tested))]
    assert "perfect" not in groups.findings(G, trials)[0].evidence
    said = str(groups.section(G, trials))
    assert "no group (2 here)" in said and "excess of triangles" in said
    assert "In no group: node 24 and node 25." in said
    listed = re.findall(r"\d+", " ".join(re.findall(r"\| 12 \| (.*)", said)))
    assert sorted(map(int, listed)) == list(range(24))


@pytest.mark.parametrize(
    ("graph", "nodes", "words"),
    [
        (nx.path_graph(120), 120, "The network as a drawing."),
        (nx.star_graph(599), 90, "the 90 of the 600 nodes that have most edges"),
        (nx.disjoint_union(nx.path_graph(5), nx.empty_graph(2)), 5, "without its isolated nodes"),
        (nx.gnm_random_graph(100, 900, seed=0), 100, "as its matrix"),
    ],
)
def test_the_first_caption_says_how_much_is_pictured(graph, nodes, words):
    figure, caption = figures.overview(ml.Network.from_networkx(graph))
    ax = figure.axes[0]
    pictured = ax.images[0].get_array() if ax.images else ax.collections[-1].get_offsets()
    assert len(pictured) == nodes and words in caption


def test_the_factions_of_the_karate_club_come_before_its_paths(tmp_path):
    nx.write_edgelist(nx.karate_club_graph(), tmp_path / "club.txt", data=False)
    with plt.rc_context():
        made = NetworkReport({"network": tmp_path / "club.txt", "nulls": 39})
    made.compute()
    scarce = result(0, range(80, 99), stands_out=True)  # its own lies too near the bar for a test
    made._classes = [census.Class("4-path", True, ml.motifs.chain(4), False, scarce)]
    claims = [finding.claim for finding in made.findings()]
    assert claims[:2] == ["Triangles set 2 groups apart.", "The 4-path is under-represented."]
