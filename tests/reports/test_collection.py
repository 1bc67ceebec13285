"""The collection report finds what was planted, and nothing in like random networks."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import motiflib as ml
from motiflib._reports.collection import CollectionReport
from motiflib.generators import barabasi_albert, erdos_renyi, watts_strogatz

SECTIONS = "summary prediction gallery profiles weights maps clusters neighbours files methods"


def written(folder, networks):
    for name, G in networks.items():
        ml.save(folder / f"{name}.npz", G if isinstance(G, ml.Network) else ml.Network(G))
    return folder


def report(folder, networks=None, **given):
    study = CollectionReport({"collection": written(folder, networks or {}), **given})
    study.compute()
    return study


def page(study):
    return "\n".join(str(getattr(study, name)()) for name in SECTIONS.split())


def randoms(count, n=80):
    return {f"random{s}": erdos_renyi(n, 6 / n, rng=s) for s in range(count)}


def rings(count, n=80):
    return {f"ring{s}": watts_strogatz(n, 6, 0.05, rng=s) for s in range(count)}


def test_two_planted_groups_are_named_and_saved(tmp_path):
    study = report(tmp_path / "two kinds", randoms(6) | rings(5), save_to=tmp_path / "out")
    opening = str(study.summary())
    assert opening.startswith("two kinds\n11 networks of 80 nodes")
    assert "The networks form 2 clusters, by MACC and by motif profile alike." in opening
    assert "Cluster 2 is ring0, ring1, ring2, ring3 and ring4:" in opening
    assert not any(words in opening for words in ("outlier", "separates them too", "hub"))
    whole = page(study)
    assert not any(word in whole for word in ("Predicting", "The files", "Estimate", "eighted"))

    table = pd.read_csv(tmp_path / "out" / "networks.csv", index_col="network")
    assert table.cluster_by_macc.tolist() == [1] * 6 + [2] * 5
    assert (table.nearest_by_profile.str[:4] == table.index.str[:4]).all()
    A = rings(1)["ring0"].adjacency.toarray()
    walks = np.linalg.matrix_power(A, 8).sum(axis=1)
    closed = ((A @ A * A) @ walks).sum() / (A @ A @ walks).sum()
    saved = ml.load(tmp_path / "out" / "maccs.npz")["ring0"]
    assert saved.value[0, 2] == pytest.approx(closed, abs=4 * saved.stderr[0, 2] + 1e-9)


def test_a_planted_outlier_is_named(tmp_path):
    opening = str(report(tmp_path, randoms(9) | rings(1)).summary())
    assert "ring0 is an outlier." in opening and opening.count("is an outlier") == 1
    assert "No split is sharp enough to count as clusters." in opening
    assert "differ by more" not in opening
    assert "hub" not in opening


def test_a_hub_behind_an_outlier_is_pointed_out(tmp_path):
    A = erdos_renyi(80, 0.04, rng=9).adjacency.toarray()
    A[0, 1:] = A[1:, 0] = 1
    opening = str(report(tmp_path, randoms(4) | {"wheel": A}, k=4).summary())
    assert "wheel is an outlier" in opening
    assert f"the largest degree is {79 / A.sum(axis=1).mean():.0f} times the mean" in opening


def test_groups_that_size_alone_would_give_are_said_to_be_so(tmp_path):
    dense = {f"dense{s}": erdos_renyi(40, 0.5, rng=s) for s in range(6)}
    assert "The number of nodes alone separates" in str(
        report(tmp_path, randoms(6) | dense).summary()
    )


@pytest.mark.parametrize(
    "draw, count",
    [
        (lambda s: erdos_renyi(15, 0.2, rng=s), 12),
        (lambda s: erdos_renyi(100, 0.02, rng=s), 40),  # some have a triangle and some have none
        (lambda s: barabasi_albert(60, 2, rng=s), 6),
        (lambda s: nx.to_numpy_array(nx.gnp_random_graph(25, 0.1, s, directed=True)), 10),
    ],
)
def test_nothing_stands_out_among_like_networks(tmp_path, draw, count):
    opening = str(report(tmp_path, {f"g{s}": draw(1000 + s) for s in range(count)}).summary())
    assert opening.splitlines()[2].split(" is far enough from the rest")[0] in (
        "No split is sharp enough to count as clusters, and no network",
        "The only sharp groups are ones that a few edges can make, and no network",
    )


def test_groups_that_one_edge_makes_are_described_and_not_denied(tmp_path):
    def comb(n, ring):
        G = nx.path_graph(n)
        G.add_edges_from([(at, n + at) for at in range(1, n, 2)] + [(0, 4)] * ring)
        return nx.to_numpy_array(G)

    study = report(tmp_path, {f"comb{s}": comb(12 + s // 2, s in range(2, 12)) for s in range(14)})
    opening = str(study.summary())
    assert "The only sharp groups are ones that a few edges can make" in opening
    assert "2 groups: 10 have the motif 5-cycle, and 4 do not." in opening


def test_groups_that_differ_in_directions_alone(tmp_path):
    def oriented(seed, acyclic):
        A = np.triu(erdos_renyi(40, 0.4, rng=seed).adjacency.toarray())
        flip = np.random.default_rng(seed).random(A.shape) < (0 if acyclic else 0.5)
        return A * ~flip + (A * flip).T

    networks = {f"{'dag' if s < 6 else 'any'}{s}": oriented(s, s < 6) for s in range(11)}
    study = report(tmp_path, networks | {"mutual": erdos_renyi(40, 0.4, rng=99)})
    opening = str(study.summary())
    assert (
        "2 clusters, by motif profile." in opening and "030C feedback loop makes up 0%" in opening
    )
    assert "mutual is an outlier" in opening and "11 of them have directions" in opening
    triads = nx.triadic_census(nx.DiGraph(erdos_renyi(40, 0.4, rng=99).to_networkx()))
    assert study.shares.loc["mutual", "300"] == triads["300"] / (triads["300"] + triads["201"])


def test_complete_networks_are_told_apart_by_their_weights(tmp_path):
    def complete(seed, planted):
        W = np.random.default_rng(seed).random((30, 30))
        W += planted * np.kron(np.eye(5), np.ones((6, 6)))
        return W + W.T

    networks = {f"{'blocks' if s < 5 else 'flat'}{s}": complete(s, s < 5) for s in range(10)}
    opening = str(report(tmp_path, networks).summary())
    assert "form 2 clusters" in opening and "the heaviest 20% in each are kept" in opening
    assert "87 edges kept" in opening and "All have loops, which are dropped." in opening
    assert "Heavy edges lie together" in opening
    whole = report(tmp_path, keep=1, k=4)
    assert "nearest by weighted MACC" in str(whole.neighbours())
    assert "nearest by MACC" not in str(whole.neighbours())


def weighted(seed, blocks):
    """Give a random network with skewed weights, which are far heavier within any blocks."""
    W = np.random.default_rng(seed).lognormal(0, 2, (30, 30))
    W *= 1e6 ** (blocks * np.kron(np.eye(3), np.ones((10, 10))))
    W = np.triu(W * erdos_renyi(30, 0.4, rng=seed).adjacency.toarray())
    return W + W.T


def test_heavy_edges_that_lie_together_are_found_whatever_their_unit(tmp_path):
    networks = {f"g{s}": weighted(s, True) for s in range(3)} | {"tonnes": weighted(0, True) / 1e9}
    study = report(tmp_path / "in", networks, k=4, save_to=tmp_path / "out")
    assert "Heavy edges lie together" in str(study.summary()) and "tonnes | " in page(study)
    assert "twin that no description tells from them, such as g0 and tonnes" in str(study.summary())

    W = networks["g0"]
    heavier = np.sort(W[np.triu(W) > 0])
    R = (W > 0) * (np.searchsorted(heavier, W) + 0.5) / len(heavier)
    squares = np.trace(np.linalg.matrix_power(R, 4)) / np.linalg.matrix_power(R, 3).sum()
    saved = ml.load(tmp_path / "out" / "weighted_maccs.npz")["g0"]
    assert saved.value[0, 3] == pytest.approx(squares)


def test_weights_that_fell_at_random_do_not_stand_out(tmp_path):
    study = report(tmp_path, {f"g{s}": weighted(s, False) for s in range(3)}, k=4)
    assert "does not tell the weights from shuffled ones" in str(study.summary())


def test_identical_networks_get_no_map_and_no_neighbours(tmp_path):
    study = report(tmp_path, dict.fromkeys("abcd", rings(1, 20)["ring0"]))
    assert "Nothing stands out." in str(study.summary())
    assert not (study.maps() or study.clusters() or study.neighbours())


def test_labels_in_the_folder_are_predicted_by_structure(tmp_path):
    networks = randoms(10, 40) | rings(10, 40)
    networks = {  # with equal counts
        name: G if "ring" in name else nx.to_numpy_array(nx.gnm_random_graph(40, 120, at))
        for at, (name, G) in enumerate(networks.items())
    }
    lines = [f"{name}.npz,{name[:4]}" for name in networks]
    (tmp_path / "kinds.csv").write_text("\n".join(["file,kind", *lines]))
    study = report(tmp_path, networks, labels=tmp_path / "kinds.csv")
    opening = str(study.summary())
    assert "20 networks" in opening and "Left out" not in opening
    assert "Structure predicts the labels better than node and edge counts alone." in opening
    assert "100% (95% interval 84% to 100%) and the counts for 50% (30% to 70%)" in opening
    assert "come from kinds.csv" in str(study.prediction())
    assert "ring | 10 | 40 | 120 |" in str(study.prediction())


def test_networks_without_a_label_and_rare_labels_are_named(tmp_path):
    lines = [f"random{s},{'ab'[s % 2]}" for s in range(6)] + ["random6,solo", "ghost,a"]
    (tmp_path / "labels.csv").write_text("\n".join(lines))
    said = str(report(tmp_path / "in", randoms(8, 20), labels=tmp_path / "labels.csv").prediction())
    assert "no label: random7." in said and "under 3 networks: solo." in said


def test_the_counts_win_where_subfolders_differ_in_size_alone(tmp_path):
    def padded(seed, extra):
        return np.pad(erdos_renyi(14, 0.3, rng=seed).adjacency.toarray(), (0, extra))

    networks = {f"{'ab'[s % 2]}/g{s}": padded(s, 10 * (s % 2)) for s in range(24)}
    assert "counts alone predict the labels better" in str(report(tmp_path, networks).summary())


def test_a_second_run_resumes_from_the_store(tmp_path):
    given = {"folder": tmp_path / "in", "store": tmp_path / "store"}
    first = report(networks=randoms(3, 20), **given)
    second = report(networks=randoms(4, 20), **given)
    assert "from the store" not in str(first.methods())
    assert "3 results came from the store" in str(second.methods())
    assert "from the store" not in str(report(k=5, **given).methods())


def test_dask_gives_the_same_numbers(tmp_path):
    distributed = pytest.importorskip("distributed")
    here = report(tmp_path, randoms(3, 20))
    options = {"host": "127.0.0.1", "dashboard_address": None, "protocol": "tcp://"}
    with distributed.LocalCluster(n_workers=1, processes=False, **options) as cluster:
        there = report(tmp_path, scheduler=cluster.scheduler_address)
        assert cluster.workers[0].state.executed_count >= 3
    assert str(there.summary()) == str(here.summary()) and there.facts.equals(here.facts)


def test_tiny_and_broken_files_and_odd_names(tmp_path):
    (tmp_path / "broken.graphml").write_text("<graphml")
    networks = {"<b>$x^$": 1 - np.eye(2), "_path": nx.to_numpy_array(nx.path_graph(6))}
    study = report(
        tmp_path, networks | {"star": nx.to_numpy_array(nx.star_graph(5)), "loop": [[1]]}
    )
    whole = page(study)
    assert "too few to look for clusters" in whole and "Left out: broken and loop." in whole
    assert "loop was left out. It has no edge" in whole and "<b>$x^$ | 2 | 1" in whole


def test_two_networks_are_said_to_differ_only_if_they_do(tmp_path):
    assert "No difference stands out" in str(report(tmp_path, randoms(2)).summary())
    opening = str(report(tmp_path, {"random1": rings(1)["ring0"]}).summary())
    assert "differ by more than chance" in opening and "most often in random1" in opening


def test_one_network_is_no_collection(tmp_path):
    with pytest.raises(ml.MotiflibError, match="two or more.*motiflib report network"):
        report(tmp_path, randoms(1))
