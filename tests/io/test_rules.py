"""What holds in every format: loops, relations, two modes, stated facts and contradictions."""

import json
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from io_forms import FORMS, arcs, both_ways, mat, written, zipped
from scipy import sparse

import motiflib as ml
from motiflib.io._read import read as read_with_account
from motiflib.network import _sides

pytestmark = pytest.mark.filterwarnings("error")

B = np.array([[2, 0, 1], [0, 0, 0], [0, 3, 1], [1, 0, 0], [0, 1, 1]])
VISITS = pd.DataFrame(B, list("pqrst"), ["bee", "fly", "ant"])


@pytest.mark.parametrize("form", FORMS)
def test_loops_are_dropped_in_every_format(read, form):
    A = np.array([[0, 1.5, 0, 2], [1, 0, 0, 0], [0, 3, 4, 0], [0, 0, 1, 5]])
    G = read(FORMS[form](A, list("abcd")), loops="drop", directed=True)
    assert (G.n_nodes, G.n_edges, G.n_loops, G.adjacency.sum()) == (4, 5, 0, 8.5)


def test_a_node_with_only_a_loop_stays(read):
    assert read("a b\nc c\n", loops="drop").labels == list("abc")


LINKS = [("a", "b", "likes"), ("b", "c", "hates"), ("a", "b", "hates")]
RELATIONS = {
    "named.csv": "source,target,type\n" + "".join(",".join(row) + "\n" for row in LINKS),
    "nameless.txt": "".join(" ".join(row) + "\n" for row in LINKS),
    "a.sif": "a likes b\nb hates c\na hates b\n",
    "headings.net": '*Vertices 3\n1 a\n2 b\n3 c\n*Arcs :1 "likes"\n1 2\n'
    "*Arcslist :2 hates\n2 3\n1 2",
    "lines.net": "*Vertices 3\n1 a\n2 b\n3 c\n*Arcs :4 likes\n*Arcs :7 hates\n*Arcs\n"
    "7: 2 3 1 [1-5]\n4: 1 2\n7: 1 2 [3]\n",
    "matrices.net": "*Vertices 3\n1 a\n2 b\n3 c\n*Matrix 1: likes\n0 1 0\n0 0 0\n0 0 0\n"
    "*Matrix 2: hates\n0 1 0\n0 0 1\n0 0 0\n",
    "matrices.dl": "dl n=3 nm=2 labels: a b c matrix labels: likes,hates data:\n"
    "0 1 0 0 0 0 0 0 0\n0 1 0 0 0 1 0 0 0",
    "lists.dl": "dl n=3 nm=2 format=el1 labels embedded\nlevel labels:\nlikes hates\ndata:\n"
    "a b\n!\nb c\na b\n",
    "a.json": json.dumps([{"source": a, "target": b, "relation": r} for a, b, r in LINKS]),
    "a.gexf": '<gexf><graph defaultedgetype="directed"><edges>'
    + "".join(f'<edge source="{a}" target="{b}" kind="{r}"/>' for a, b, r in LINKS)
    + "</edges></graph></gexf>",
}


@pytest.mark.parametrize("name", RELATIONS)
def test_part_picks_a_relation_and_merging_warns(read, tmp_path, name):
    def reading(**options):
        return read(RELATIONS[name], name, directed=True, **options)

    assert arcs(G := reading(part="likes")) == {("a", "b"): 1}
    assert G.labels == list("abc")
    assert arcs(reading(part=2)) == {("a", "b"): 1, ("b", "c"): 1}
    with pytest.warns(ml.MotiflibWarning, match="2 relations.*'likes', 'hates'.*part="):
        assert arcs(reading()) == {("a", "b"): 1, ("b", "c"): 1}
        assert arcs(reading(repeats="sum")) == {("a", "b"): 2, ("b", "c"): 1}
    with pytest.raises(ml.MotiflibError, match="no relation 'loves', only 'likes', 'hates'"):
        reading(part="loves")
    apart = ml.read_collection(tmp_path / name)
    assert {key: G.n_edges for key, G in apart.items()} == {"likes": 1, "hates": 2}


def test_weights_may_differ_between_relations_but_not_within_one(read):
    text = "from,to,layer,weight\na,b,x,2\nb,a,y,5\nb,c,y,1\n"
    with pytest.warns(ml.MotiflibWarning, match="largest weight"):
        assert arcs(read(text)) == both_ways({("a", "b"): 5, ("b", "c"): 1})
    with pytest.raises(ml.MotiflibError, match="different weights: 2 .* and 3 "):
        read(text + "a,b,x,3\n")


def test_a_tuple_names_a_part_within_a_part(read):
    content = zipped({"one.sif": RELATIONS["a.sif"], "two.sif": "x pp y\n"})
    assert read(content, part=("one.sif", "likes")).n_edges == 1


@pytest.mark.parametrize(
    ("content", "options"),
    [
        (VISITS.to_csv(), {}),
        (VISITS.to_csv(sep=" ", index_label=False, quoting=2), {}),
        (written(VISITS.to_excel), {}),
        (VISITS.to_csv(index_label="plant"), {"two_mode": True}),
        (VISITS.to_csv(header=False), {"two_mode": True}),
        (VISITS.to_csv(index=False), {"two_mode": True, "format": "matrix"}),
        (written(lambda f: np.save(f, B)), {"two_mode": True, "format": "matrix"}),
        (mat({"B": sparse.csc_array(B)}), {"two_mode": True}),
        (written(lambda f: scipy.io.mmwrite(f, B)), {"two_mode": True}),
        (written(lambda f: scipy.io.mmwrite(f, sparse.coo_array(B))), {"two_mode": True}),
        ("*Vertices 8 5\n*Matrix\n" + VISITS.to_csv(sep=" ", index=False, header=False), {}),
        ("dl nr=5, nc=3 labels embedded data:\n" + VISITS.to_csv(), {}),
        (
            "dl nr=5 nc=3 format=edgelist2 data:\n"
            + "".join(f"{i + 1} {j + 1} {B[i, j]}\n" for i, j in np.argwhere(B)),
            {},
        ),
    ],
)
def test_a_rectangular_matrix_has_two_modes(read, content, options):
    G = read(content, **options)
    assert np.array_equal(
        G.adjacency.toarray(), np.block([[0 * np.eye(5), B], [B.T, 0 * np.eye(3)]])
    )
    assert [side for side, _ in G.labels] == ["row"] * 5 + ["column"] * 3
    assert _sides(G).tolist() == [False] * 5 + [True] * 3


def test_a_rectangular_pandas_table_and_a_square_one():
    assert arcs(ml.read_network(VISITS, two_mode=True))[("row", "r"), ("column", "fly")] == 3
    assert ml.read_network(VISITS[:3], two_mode=True).n_nodes == 6


def test_the_sides_of_a_list_take_the_names_of_its_columns(read):
    G = read("who,book\nann,1\n1,1\n", two_mode=True, directed=True, header=True)
    assert G.labels == [("who", "ann"), ("who", "1"), ("book", 1)]
    assert G.adjacency.toarray().tolist() == [[0, 0, 1], [0, 0, 1], [0, 0, 0]]


@pytest.mark.parametrize("write", [nx.write_gml, nx.write_graphml_xml, nx.write_gexf])
def test_stated_sides_go_into_the_labels_on_request(read, write):
    graph = nx.Graph([("x", "a"), ("a", "y"), ("b", "y")])
    nx.set_node_attributes(graph, {"a": 0, "b": 0, "x": 1, "y": 1}, "bipartite")
    content = written(lambda file: write(graph, file))
    with pytest.warns(ml.MotiflibWarning, match="two modes, of 2 and 2.*two_mode=True"):
        assert read(content).labels == list("xayb")
    assert read(content, two_mode=False).labels == list("xayb")
    G = read(content, two_mode=True)
    assert G.labels == [("row", "a"), ("row", "b"), ("column", "x"), ("column", "y")]
    assert {(a[1], b[1]) for a, b in arcs(G)} == set(graph.to_directed().edges)


def test_a_name_can_be_on_both_sides_of_a_pajek_file(read):
    text = "*Vertices 4 2\n1 a\n2 b\n3 a\n4 c\n*Edges\n1 3\n2 3\n2 4\n"
    with pytest.warns(ml.MotiflibWarning, match="two modes"):
        assert read(text).labels == ["a", "b", "a (2)", "c"]
    G = read(text, two_mode=True)
    assert G.labels == [("row", "a"), ("row", "b"), ("column", "a"), ("column", "c")]


def test_the_labels_of_konect_tell_the_sides_either_way(read):
    assert read("% bip\n1 1\n1 2\n").labels == ["left 1", "right 1", "right 2"]
    assert read("% bip\n1 1\n", two_mode=True).labels == [("left", 1), ("right", 1)]


def test_two_modes_are_refused_where_declared_nodes_have_no_sides(read):
    with pytest.raises(ml.MotiflibError, match="does not join two sides"):
        read("*Vertices 3\n*Edges\n1 2\n2 3\n3 1\n", two_mode=True)


@pytest.mark.parametrize(
    ("comment", "directed"),
    [
        ("# Directed, unweighted", True),
        ("% This graph is directed.", True),
        ("# directed: true", True),
        ("Directed network of loans", True),
        ("# directed=False", False),
        ("# not directed", False),
        ("# Undirected, though the survey was directed", False),
        ("# films directed by two people", False),
        ("# symmetrised from a directed graph", False),
    ],
)
def test_a_stated_direction_is_believed(read, comment, directed):
    assert read(f"{comment}\n1 2\n2 3\n3 1\n").directed == directed


def test_other_statements_are_believed(read):
    assert arcs(read("# weighted, directed\nfrom,to,km\na,b,3\n")) == {("a", "b"): 3}
    assert arcs(read("from,to,directed\na,b,TRUE\n")) == {("a", "b"): 1}
    assert arcs(read("# undirected\n,a,b\na,0,2\nb,0,0\n")) == both_ways({("a", "b"): 2})


@pytest.mark.parametrize("order", ["by time", "two days", "shuffled"])
def test_a_clock_in_the_first_column_is_no_node(read, order):
    rng = np.random.default_rng(0)
    pairs = [tuple(rng.choice(range(1100, 1110), 2, replace=False).tolist()) for _ in range(40)]
    ticks = {"by time": range(40), "two days": [*range(20)] * 2, "shuffled": rng.permutation(40)}
    text = "".join(f"{20 * t} {a} {b}\n" for t, (a, b) in zip(ticks[order], pairs, strict=True))
    with pytest.warns(ml.MotiflibWarning, match=r"passed over.*columns=\(1, 2\)"):
        assert arcs(read(text, directed=True, repeats="sum")) == Counter(pairs)


def test_ids_as_large_as_times_are_nodes(read):
    a, b, c = 959984586, 7858122, 618399143
    assert arcs(read(f"{a} {b} 156\n{c} {b} 243\n")) == both_ways({(a, b): 156, (c, b): 243})


def test_layers_that_are_numbered_in_the_first_column_are_relations(read):
    text = "".join(f"{k} {i} {i + k} 1\n" for k in (1, 2) for i in range(6))
    with pytest.warns(ml.MotiflibWarning, match="2 relations"):
        assert read(text, columns=(1, 2, 3)).n_edges == 12
    assert read(text, columns=(1, 2, 3), part=2).n_edges == 6


def test_part_finds_its_column_under_any_name(read):
    assert arcs(read("from,to,what\na,b,kin\nb,c,work\n", part="kin")) == both_ways({("a", "b"): 1})


RATINGS = "".join(f"{1 + i % 12} {1 + i % 25}\n" for i in range(40))


@pytest.mark.parametrize(
    ("content", "message", "confirmation"),
    [
        ("a b\nb a\nb c\n", "both orders .1. and others in one .1.", {"directed": False}),
        ("a b\na b\nb c\n", "more than once.*repeats='sum'", {"repeats": "first"}),
        ("a b 0\nb c 2\nc d 1\n", r"leaves out 1 of.*columns=\(0, 1\)", {"weighted": True}),
        ("zoë b\n".encode("cp1252"), "guessed: encoding='cp1252'", {"encoding": "cp1252"}),
        ("id,to,from,score\n7,a,b,0\n8,b,c,2\n", r"columns=\(2, 1\)", {"weighted": True}),
        (RATINGS, "counts 12 things.*two_mode=True", {"two_mode": False}),
        ("# bipartite\n1 1\n1 2\n2 3\n", "two modes.*two_mode=True", {"two_mode": False}),
        ("20 1 2\n40 2 3\n60 3 1\n80 1 4\n90 4 2\n", "only ever rises", {"columns": (1, 2)}),
    ],
)
def test_a_contradiction_warns_until_the_reading_is_confirmed(read, content, message, confirmation):
    with pytest.warns(ml.MotiflibWarning, match=message):
        doubted = read(content)
    assert arcs(read(content, **confirmation)) == arcs(doubted)


@pytest.mark.parametrize(
    "content",
    [
        "a b\nb a\nb c\nc b\nc c\n",
        "# caf\xe9\na b\n".encode("cp1252"),
        "user_id,friend_id\n1,2\n2,3\n3,1\n",
        "employee,manager\n2,1\n3,1\n4,2\n",
        "1 2 3\n1 3 1\n2 3 2\n2 4 3\n3 4 1\n4 5 2\n",
    ],
)
def test_nothing_warns_where_nothing_contradicts(read, content):
    assert not read(content).directed


def test_the_account_says_how_a_file_was_understood(tmp_path):
    (path := tmp_path / "a.net").write_text(RELATIONS["headings.net"] + "\n3 3\n")
    _, account = read_with_account(path, loops="drop")
    assert (account.format, account.directed, account.two_mode) == ("pajek", True, False)
    assert (account.relations, account.loops_dropped) == (["likes", "hates"], 1)
    assert len(account.doubts) == 1 and set(account.doubts) < set(account.notes)


@pytest.mark.usefixtures("recwarn")
@pytest.mark.parametrize(
    ("name", "options", "nodes", "edges"),
    [
        ("ecoli.net", {"loops": "drop"}, 423, 519),
        ("HighTech.paj", {"part": "reports_to"}, 21, 20),
        ("Zachary_Karate_Club.dl", {"part": "ZACHE"}, 34, 78),
        ("DeepSouth.paj", {}, 32, 89),
        ("user_artists.dat", {"two_mode": True}, 19_524, 92_834),
        ("starwars.json", {}, 20, 46),
    ],
)
def test_real_files_have_their_published_sizes(real_data, name, options, nodes, edges):
    G = ml.read_network(real_data(f"networks/{name}"), **options)
    assert (G.n_nodes, G.n_edges) == (nodes, edges)


@pytest.mark.usefixtures("recwarn")
def test_real_lists_agree_with_pandas(real_data):
    contacts = pd.read_csv(path := real_data("networks/tij_InVS15.dat"), sep="\t", header=None)
    assert arcs(ml.read_network(path, repeats="sum", directed=True)) == dict(
        contacts.value_counts([1, 2])
    )
    links = pd.read_csv(path := real_data("networks/galFiltered.sif"), sep="\t", header=None)
    assert set(arcs(ml.read_network(path, directed=True))) == set(
        zip(links[0], links[2], strict=True)
    )
    table = pd.read_excel(path := real_data("networks/NeuronConnect.xls"), engine="calamine")
    sent = table[table["Type"] == "S"].groupby(["Neuron 1", "Neuron 2"])["Nbr"].sum()
    assert arcs(ml.read_network(path, True, True, part="S")) == dict(sent)
