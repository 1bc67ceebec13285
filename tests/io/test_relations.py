"""Choosing several relations, and noticing one that is another backwards."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import motiflib as ml

TABLE = pd.DataFrame(
    [("a", "b", "x", 2), ("a", "b", "y", 5), ("b", "c", "y", 1), ("c", "a", "z", 7)],
    columns=["source", "target", "type", "weight"],
)


def weights(G):
    return {(u, v): w for u, v, w in G.to_networkx().edges(data="weight")}


@pytest.mark.parametrize("part", [["x", "y"], ("y", "x"), [1, "y", "x"], "x,y"])
def test_a_list_merges_the_relations_that_it_names(part):
    said = []
    G = ml.read_network(TABLE, True, part=part, explain=said.append)
    assert weights(G) == {("a", "b"): 5, ("b", "c"): 1}
    assert "'x', 'y' are merged" in " ".join(said) and "repeat a pair" not in " ".join(said)
    assert weights(ml.read_network(TABLE, True, part=part, repeats="sum"))["a", "b"] == 7


def test_no_item_of_the_list_is_passed_over():
    with pytest.raises(ml.MotiflibError, match="no relation 'w', only 'x', 'y', 'z'"):
        ml.read_network(TABLE, part=["x", "w"])


@pytest.mark.parametrize("n_arcs", [40, 15_000])
def test_a_relation_that_reverses_another_is_pointed_out(n_arcs):
    arcs, others = (nx.gnm_random_graph(500, n_arcs, seed, directed=True).edges for seed in (0, 1))
    rows = [(u, v, "sends") for u, v in arcs] + [(v, u, "gets") for u, v in arcs]
    table = pd.DataFrame(rows + [(u, v, "knows") for u, v in others], columns=TABLE.columns[:3])
    with pytest.warns(ml.MotiflibWarning, match="'sends', 'gets' are also listed backwards"):
        ml.read_network(table, True, part=["sends", "gets"])
    assert ml.read_network(table, True, part=["sends", "knows"]).n_edges == len(arcs | others)


def test_the_synapses_of_c_elegans_are_listed_from_both_ends(real_data):
    path, how = real_data("networks/NeuronConnect.xls"), {"weighted": True, "repeats": "sum"}
    with pytest.warns(ml.MotiflibWarning, match="'Sp', 'R', 'Rp', 'S' are also listed backwards"):
        ml.read_network(path, True, part=["S", "Sp", "R", "Rp"], **how)
    assert ml.read_network(path, True, part=["S", "Sp"], **how).n_edges == 2194


def test_a_refusal_names_the_relations_that_its_advice_would_merge():
    with pytest.raises(ml.MotiflibError, match="weighted=True.*3 relations are merged.*part='x'"):
        ml.read_network(TABLE.rename(columns={"weight": "Nbr"}))


def test_the_account_says_how_the_rows_of_a_bare_matrix_are_numbered(tmp_path):
    np.save(tmp_path / "a.npy", [[0, 1, 1], [0, 0, 0], [0, 0, 0]])
    said = []
    assert set(weights(ml.read_network(tmp_path / "a.npy", explain=said.append))) == {
        (0, 1),
        (0, 2),
    }
    assert "node 0 is the first row" in " ".join(said)
