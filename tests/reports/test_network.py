"""The network report finds what was planted, and nothing in random networks."""

import re

import matplotlib.pyplot as plt
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import motiflib as ml
from motiflib._reports.network import (
    NetworkReport,
    acyclic,
    census,
    ensembles,
    groups,
    names,
    reading,
    walks,
)
from motiflib._reports.network.effort import Effort, choose_effort
from motiflib._reports.network.view import choose_view
from motiflib._reports.section import Section

SECTIONS = [
    "what_stands_out",
    "what_was_read",
    "motifs",
    "walks_and_cycles",
    "weights",
    "groups",
    "methods",
]


@pytest.fixture
def report(tmp_path):
    def make(graph, **parameters):
        nx.write_graphml(graph, tmp_path / "net.graphml")
        made = NetworkReport({"network": tmp_path / "net.graphml", "nulls": 19, **parameters})
        made.compute()
        return made

    with plt.rc_context():
        yield make


def claims(made):
    return [finding.claim for finding in made.findings()]


def page(made):
    words = "\n".join(str(getattr(made, name)()) for name in SECTIONS)
    assert not re.search(r"<Estimate|\bnan\b|undefined|np\.", words)
    return words


def weighted(graph, weigh):
    nx.set_edge_attributes(graph, {edge: float(weigh(*edge)) for edge in graph.edges}, "weight")
    return graph


def ordered(n, p, seed):
    return nx.DiGraph(nx.gnp_random_graph(n, p, seed=seed).edges)


def with_loops_planted(n_loops, seed):
    """About 27 feed-forward loops arise by chance, and the planted ones share no hub."""
    graph, rng = nx.gnm_random_graph(200, 600, seed, directed=True), np.random.default_rng(seed)
    for _ in range(n_loops):
        a, b, c = rng.choice(200, 3, replace=False).tolist()
        graph.add_edges_from([(a, b), (a, c), (b, c)])
    return graph


def test_scattered_loops_are_mostly_found():
    """The plant lies about five standard deviations out, so chance hides it in some networks."""
    results = []
    for seed in range(6):
        G = ml.Network.from_networkx(with_loops_planted(35, seed))
        effort, rng = choose_effort(G, 39, "auto", None), np.random.default_rng(seed)
        ensemble = ensembles.compare(G, census.measures(G, effort), "degrees", effort, rng)
        results.append(ensemble["motifs_3"]["030T"])
    assert sum(x.stands_out for x in results) > len(results) / 2
    assert all(x.stands_out for x in results if x.z > 5)


def test_planted_feed_forward_loops_lead_with_their_hub_and_are_saved(report, tmp_path):
    graph = nx.gnm_random_graph(400, 400, seed=0, directed=True)
    for i in range(0, 40, 2):
        graph.add_edges_from([("=hub", i), ("=hub", i + 1), (i, i + 1)])
    made, copies = report(graph, save_to=tmp_path / "out"), nx.triadic_census(graph)["030T"]
    first = made.findings()[0]
    assert first.claim == "The feed-forward loop is over-represented."
    assert f"is {copies}, against" in first.evidence and "=hub" in first.evidence
    row = pd.read_csv(tmp_path / "out/motifs.csv").set_index("name").loc["030T feed-forward loop"]
    assert row.observed == copies and row.stands_out
    assert ml.load(tmp_path / "out/motifs_3_rewired.npz")["030T"].observed == copies
    nodes = pd.read_csv(tmp_path / "out/nodes.csv", index_col="node")
    assert nodes["copies of the feed-forward loop"].idxmax() == "'=hub"
    assert "nodes.csv" in page(made)


def test_planted_groups_are_named(report):
    graph = nx.planted_partition_graph(3, 15, 0.7, 0.02, seed=0)
    made = report(nx.relabel_nodes(nx.Graph(graph.edges), lambda i: f"{'abc'[i // 15]}{i}"))
    assert claims(made)[0] == "The triangle is over-represented."
    assert claims(made)[-1] == "Triangles set 3 groups apart."
    assert sorted(re.findall(r"1[2-5] nodes around (\w)", made.findings()[-1].evidence)) == list(
        "abc"
    )


@pytest.mark.parametrize("seed", range(3))
def test_the_clusters_of_each_level_are_the_components_of_its_edges(seed):
    rng = np.random.default_rng(seed)
    graph = weighted(nx.gnm_random_graph(60, 70, seed), lambda u, v: rng.integers(1, 5))
    levels = list(groups._clusters(ml.Network.from_networkx(graph)))
    for least, piece in zip((4, 3, 2, 1), levels, strict=True):
        strong = nx.empty_graph(60)
        strong.add_edges_from((u, v) for u, v, w in graph.edges(data="weight") if w >= least)
        found = [set(np.flatnonzero(piece == i)) for i in range(piece.max() + 1)]
        assert found == sorted(nx.connected_components(strong), key=min)


@pytest.mark.parametrize(
    ("graph", "curves"),
    [
        (weighted(nx.complete_graph(5), max), ["weight"]),
        (weighted(nx.cycle_graph(5), max), ["degree", "weight"]),
        (nx.complete_graph(5), ["degree"]),
    ],
)
def test_the_first_caption_names_the_curves_that_are_drawn(graph, curves, report, monkeypatch):
    drawn = []

    def figure(section, figure, caption, alt):
        drawn.append(([ax.get_xlabel() for ax in figure.axes], caption))
        plt.close(figure)
        return section

    monkeypatch.setattr(Section, "figure", figure)
    report(graph).what_was_read()
    [(axes, caption)] = drawn
    assert [name for name in axes if name in ("degree", "weight")] == curves
    assert re.findall(r"a given (\w+)", caption) == curves


def test_a_complete_network_is_judged_by_its_weights(report):
    made = report(weighted(nx.complete_graph(10), lambda u, v: 1 if u // 5 == v // 5 else 0.05))
    assert "0.673, against 0.3" in made.findings()[0].evidence
    assert "the number of triangles is 20, against" in made.findings()[0].evidence
    assert "Heavy triangles set 2 groups apart." in claims(made)
    assert not made.motifs() and "rewirings" not in page(made)


def test_groups_are_found_above_a_floor_of_weight(report):
    noise = np.random.default_rng(0).random
    made = report(weighted(nx.complete_graph(30), lambda u, v: 9 + noise() + (u % 3 == v % 3)))
    assert "Heavy triangles set 3 groups apart." in claims(made)
    assert "as its matrix" in page(made)


def test_a_log_of_contacts_is_weighted_by_its_rows(tmp_path):
    pairs = ["a b"] * 9 + ["b c"] * 4 + ["c d", "a c"]
    (tmp_path / "log.txt").write_text("\n".join(pairs))
    for options, heaviest in (({}, 9), ({"repeats": "first"}, 1)):
        read = reading.read_input(tmp_path / "log.txt", options)
        assert read.network.adjacency.max() == heaviest


def by_fitness(join, n=600):
    """Draw each edge with a chance that follows the product of its ends' heavy-tailed fitness."""
    fitness = np.arange(1, n + 1) ** -0.8
    product = np.outer(fitness, fitness) * 5 * n / fitness.sum() ** 2
    return nx.Graph(np.triu(np.random.default_rng(0).random((n, n)) < join(product), 1))


def test_the_hubs_of_a_chung_lu_network_are_called_a_club(report):
    """Its chances min(x, 1) favour edges among hubs; x / (1 + x) favours nothing but degrees."""
    graph = by_fitness(lambda x: x)
    (club,) = (x for x in report(graph).findings() if "hubs are joined to each other more" in x[0])
    hubs = sorted(graph, key=graph.degree, reverse=True)[: int(re.search(r"\d+", club[1])[0])]
    assert f"edges is {len(graph.subgraph(hubs).edges)}, against" in club.evidence


def test_every_directed_motif_has_a_name_of_its_own():
    G = ml.Network.from_networkx(ordered(8, 0.5, 0))
    motifs = [motif for k in (3, 4) for motif in ml.census(G, k).motifs]
    assert len({names.motif_name(motif.matrix, True) for motif in motifs}) == 13 + 199
    tailed = nx.to_numpy_array(nx.DiGraph(["ab", "bc", "ca", "cd"]))
    assert names.motif_name(tailed, True).startswith("feedback loop with a tail")


RANDOM = {
    "heavy tail": lambda: by_fitness(lambda x: x / (1 + x)),
    "uniform": lambda: nx.gnm_random_graph(120, 400, seed=0),
    "directed": lambda: nx.gnm_random_graph(120, 300, seed=0, directed=True),
    "hubs": lambda: nx.double_edge_swap(nx.barabasi_albert_graph(150, 2, 0), 5000, 10**6, seed=0),
    "two modes": lambda: nx.Graph(nx.bipartite.random_graph(40, 60, 0.12, seed=0).edges),
    "acyclic": lambda: ordered(200, 0.05, 0),
    "weighted": lambda: weighted(
        nx.gnm_random_graph(80, 300, seed=0), lambda *edge: np.random.default_rng(edge).gamma(2)
    ),
}


@pytest.mark.parametrize("kind", RANDOM)
def test_nothing_stands_out_in_a_random_network(report, kind):
    assert claims(report(RANDOM[kind]())) == ["Nothing stands out."]


def test_a_tree_has_backtracking_and_no_squares(report):
    said = page(report(nx.balanced_tree(2, 2)))
    assert "is 0.854, and all of it is backtracking" in said and "Groups" not in said


def test_loops_are_set_aside(report):
    made = report(nx.DiGraph([(1, 2), (1, 3), (2, 4), (2, 5), (1, 1), (2, 2)]))
    assert "without its 2 loops, which would hold 80% of the steps" in page(made)
    assert ml.macc(made.view.G, ml.motifs.chain(3)).value[0, 2] == 0


def test_rounding_is_no_difference(report):
    made = report(weighted(nx.Graph((i, i + 7) for i in range(7)), lambda u, _: 1 + 2 * (u == 1)))
    assert claims(made)[1] == "Nothing else stands out." and "are coloured" not in page(made)


@pytest.mark.parametrize("graph", [nx.path_graph(2), nx.star_graph(6), nx.complete_graph(4)])
def test_what_cannot_be_compared_says_so(report, graph):
    assert "There is nothing to test" in page(report(graph))


def test_loops_alone_are_refused(report):
    with pytest.raises(ml.MotiflibError, match="no edge between two nodes"):
        report(nx.Graph([(0, 0)]))


def test_a_runaway_weight_gives_ranks_and_a_dense_fragment_is_left_out():
    ring = weighted(nx.cycle_graph(40), lambda u, v: 1000 if u + v == 1 else 1 + u / 40)
    view = choose_view(ml.Network.from_networkx(ring), None)
    assert view.ranked and "led by node 0 – node 1" in str(view.remarks[0])
    assert np.median(view.G.adjacency.data) == pytest.approx(0.5, abs=0.03)
    pieces = nx.disjoint_union(nx.cycle_graph(40), nx.complete_graph(8))
    assert choose_view(ml.Network.from_networkx(pieces), None).G.n_nodes == 40


def test_the_shares_of_steps_are_those_of_all_walks():
    A = np.random.default_rng(0).random((4, 4))
    law = np.einsum("ab,bc,cd->abcd", A, A, A)
    expected = (law.sum((2, 3)) + law.sum((0, 3)) + law.sum((0, 1))) / 3 / law.sum()
    assert walks.steps(ml.Network(A), 4).shares == pytest.approx(expected.ravel())


def test_modularity_is_that_of_networkx():
    graph = nx.relaxed_caveman_graph(5, 6, 0.1, seed=0)
    found = groups.find_groups(ml.Network.from_networkx(graph).without_loops())
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    parts = [set(np.flatnonzero(found.of_node == g).tolist()) for g in range(len(found.sizes))]
    alone = np.flatnonzero(found.of_node < 0).tolist()
    whole = nx.community.modularity(graph, parts + [{node} for node in alone])
    penalty = sum((graph.degree[node] / 2 / len(graph.edges)) ** 2 for node in alone)
    assert len(parts) == 5 and found.modularity == pytest.approx(whole + penalty)


def test_acyclic_rewirings_keep_the_degrees_and_gain_no_cycle():
    graph, rng = ordered(60, 0.15, 0), np.random.default_rng(0)
    G = ml.Network.from_networkx(graph)
    null = acyclic.AcyclicRewirings(G, rng)(G, rng).to_networkx()
    assert nx.is_directed_acyclic_graph(null) and len(null.edges & graph.edges) < G.n_edges / 2
    assert dict(null.in_degree) == dict(graph.in_degree)
    assert dict(null.out_degree) == dict(graph.out_degree)


@pytest.mark.parametrize("rewired", [0.05, 1])
def test_the_five_nulls_of_a_huge_network_still_decide(rewired):
    G = ml.generators.watts_strogatz(2000, 6, rewired, rng=0)
    measures = {"triads": lambda _, edges, rng: ml.census(edges, 3)}
    found = ensembles.compare(
        G, measures, "degrees", Effort(5, 1, {}, {}, {}), np.random.default_rng(0)
    )
    assert found["triads"]["triangle"].stands_out == (rewired < 1)


def test_e_coli_opens_with_its_two_known_motifs(real_data):
    with plt.rc_context():
        made = NetworkReport({"network": real_data("networks/ecoli.net"), "nulls": 39})
    made.compute()
    loops, fans = map(str, made.findings()[:2])
    assert "feed-forward loop is over" in loops and "is 42, against" in loops
    assert "bi-fan is over" in fans and "is 209, against" in fans
