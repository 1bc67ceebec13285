"""Many networks at once: folders, archives, TU data sets, projects and stacks."""

import gzip
import random

import numpy as np
import pytest
from io_forms import arcs, both_ways, damaged, mat, tarred, written, zipped

import motiflib as ml
from motiflib.io import _limits

pytestmark = pytest.mark.filterwarnings("error")

PROJECT = (
    b"*Partition p\n*Vertices 2\n1\n2\n*Network St.Marks\n*Vertices 2\n*Arcs\n1 2\n"
    b"*Vector v\n*Vertices 2\n1\n1\n*Network sea\n*Vertices 3\n*Edges\n1 2\n2 3\n"
)
FILES = {
    "all/g10.csv": b"a,b\nb,c\nc,a\n",
    "all/g2.edges.gz": gzip.compress(b"a b\n"),
    "all/broken.gml": b"graph [ node [",
    "all/README": b"Hello",
    "all/.DS_Store": b"\0",
    "all/more/g2.txt": b"a b\nb c\n",
    "all/more/g2.net": b"*Vertices 1\n",
    "all/webs.paj": PROJECT,
}
TU = {
    "DS_A.txt": b"1, 2\n2, 1\n4, 5\n5, 4\n5, 6\n6, 5\n",
    "DS_graph_indicator.txt": b"1\n1\n2\n3\n3\n3\n",
    "DS_graph_labels.txt": b"1\n-1\n1\n",
    "DS_node_labels.txt": b"0\n" * 6,
}
STACK = np.arange(1.0, 19).reshape(2, 3, 3)


def laid_out(folder, files, packing=None):
    if packing:
        (folder / "packed").write_bytes(packing(files))
        return folder / "packed"
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


PACKINGS = pytest.mark.parametrize(
    "packing",
    [None, zipped, lambda files: gzip.compress(tarred(files))],
    ids=["folder", "zip", "tgz"],
)


@PACKINGS
def test_every_file_is_read_and_a_failure_is_listed(tmp_path, packing):
    with pytest.warns(ml.MotiflibWarning, match="(?s)1 file left out.*broken: .*GML") as caught:
        networks = ml.read_collection(laid_out(tmp_path, FILES, packing))
    assert len(caught) == 1
    assert [(name, G.n_edges) for name, G in networks.items()] == [
        *(("g2", 1), ("g10", 3), ("more/g2.net", 0), ("more/g2.txt", 2)),
        *(("webs/St.Marks", 1), ("webs/sea", 2)),
    ]
    assert list(networks.failures) == ["broken"] and networks.labels == {}


@PACKINGS
def test_a_tu_data_set_has_labels(tmp_path, packing):
    networks = ml.read_collection(
        laid_out(tmp_path, {f"DS/{k}": v for k, v in TU.items()}, packing)
    )
    assert networks.labels == {"DS_1": 1, "DS_2": -1, "DS_3": 1}
    assert [G.labels for G in networks.values()] == [[1, 2], [3], [4, 5, 6]]
    assert arcs(networks["DS_3"]) == both_ways({(4, 5): 1, (5, 6): 1})


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"DS_A.txt": b"1, 3\n"}, "joins two graphs"),
        ({"DS_A.txt": b"1, 7\n"}, "beyond the 6"),
        ({"DS_A.txt": b"1, x\n"}, "DS_A.txt: .*not valid"),
        ({"DS_graph_labels.txt": b"1\n"}, "1 labels for 3 graphs"),
    ],
)
def test_a_faulty_tu_data_set(tmp_path, change, message):
    with pytest.raises(ml.MotiflibError, match=message):
        ml.read_collection(laid_out(tmp_path, TU | change) / "DS_A.txt")


@pytest.mark.parametrize(
    "content",
    [
        written(lambda file: np.save(file, STACK)),
        written(lambda file: np.savez(file, adj=np.moveaxis(STACK, 0, 2), ages=[[30, 40, 50]])),
        mat({"adj": np.moveaxis(STACK, 0, 2)}, do_compression=True),
        mat({"adj": np.fromiter(STACK, object)}),
        written(lambda file: np.savez(file, first=STACK[0], second=STACK[1])),
    ],
    ids=["npy", "npz", "mat", "cell array", "variables"],
)
def test_a_stack_of_matrices(tmp_path, content):
    networks = ml.read_collection(laid_out(tmp_path, {"scans": content}) / "scans")
    assert np.array_equal([G.adjacency.toarray() for G in networks.values()], STACK)


def test_a_cube_is_sliced_as_its_language_does(read):
    cube = np.arange(27.0).reshape(3, 3, 3)
    assert np.array_equal(read(mat({"A": cube}), part=1).adjacency.toarray(), cube[:, :, 1])
    assert np.array_equal(
        read(written(lambda f: np.save(f, cube)), part=1).adjacency.toarray(), cube[1]
    )


def test_a_project_gives_its_first_network_or_the_named_one(read):
    with pytest.warns(ml.MotiflibWarning, match="2 networks.*read, 'St.Marks'.*'sea'"):
        assert read(PROJECT).n_nodes == 2
    assert read(PROJECT, part="sea").n_nodes == 3
    with pytest.raises(ml.MotiflibError, match="no network 'lake', only 'St.Marks', 'sea'"):
        read(PROJECT, part="lake")


def test_options_reach_every_file_and_doubts_make_one_warning(tmp_path):
    folder = laid_out(tmp_path, dict.fromkeys("pq", b"a b\nb a\nb c\nc c\n"))
    with pytest.warns(
        ml.MotiflibWarning, match="(?s)2 networks.*p: .*directed=True.*q: "
    ) as caught:
        ml.read_collection(folder)
    assert len(caught) == 1
    networks = ml.read_collection(folder, directed=True, loops="drop")
    assert [G.n_edges for G in networks.values()] == [3, 3]


def test_refusals(tmp_path):
    for path, options, message in [
        (tmp_path, {}, "no network"),
        (tmp_path / "gone", {}, "no such file"),
        (tmp_path, {"colour": 1}, "no option 'colour'"),
        (tmp_path, {"loops": "no"}, "loops must be"),
    ]:
        with pytest.raises(ml.MotiflibError, match=message):
            ml.read_collection(path, **options)


def test_nesting_and_the_total_that_is_unpacked_are_limited(tmp_path, monkeypatch):
    content = b"a b\n"
    for _ in range(4):
        content = zipped({"inner": content})
    with pytest.raises(ml.MotiflibError, match="nested deeper than the limit"):
        ml.read_collection(laid_out(tmp_path, {"deep": content}) / "deep")
    monkeypatch.setattr(_limits, "UNPACKED_BYTES", 100_000)
    member = gzip.compress(b"a b\n" + b"\n" * 60_000)
    path = laid_out(tmp_path, {f"g{i}.gz": member for i in range(9)}, zipped)
    with pytest.warns(ml.MotiflibWarning, match="unpacks to more"):
        assert len(ml.read_collection(path)) < 5


@pytest.mark.usefixtures("recwarn")
def test_no_damaged_file_stops_the_rest(tmp_path):
    rng = random.Random(0)
    for _ in range(20):
        files = {name: damaged(content, rng) for name, content in (FILES | TU).items()}
        networks = ml.read_collection(laid_out(tmp_path, files | {"sound": b"a b\n"}, zipped))
        assert "sound" in networks and networks.failures


@pytest.mark.usefixtures("recwarn")
def test_real_collections(real_data):
    molecules = ml.read_collection(real_data("MUTAG"))
    assert (len(molecules), list(molecules.labels.values()).count(1)) == (188, 125)
    assert np.sum([(G.n_nodes, G.n_edges) for G in molecules.values()], 0).tolist() == [3371, 3721]
    webs = ml.read_collection(real_data("foodwebs"))
    assert (len(webs), webs["Florida"].n_nodes, webs["Florida"].n_edges) == (13, 128, 2106)
    scans = ml.read_collection(real_data("networks/connectomes.mat"))
    assert [G.n_nodes for G in scans.values()] == [219] * 8
