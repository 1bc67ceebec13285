"""The tour adapts to the kind of network. Its script runs here without a kernel."""

import matplotlib.pyplot as plt
import numpy as np
import pytest
from product import code_cells, committed

import motiflib as ml


@pytest.fixture
def tour(tmp_path):
    def run(rows, **parameters):
        (tmp_path / "edges.csv").write_text("from,to,weight\n" + "\n".join(rows.split()))
        first, *rest = code_cells(committed("00_tour"))
        scope = {}
        exec(first.source, scope)
        scope |= {"network": str(tmp_path / "edges.csv"), "tol": 0.02, **parameters}
        with plt.rc_context():
            for cell in rest:
                if "solution" not in cell.metadata.get("tags", []):
                    exec(cell.source, scope)
        return scope

    return run


def test_a_single_edge_has_short_paths_and_no_transform(tour, capsys):
    found = tour("a,b,1")
    said = capsys.readouterr().out
    assert "rare or absent. These have 2" in said and "no such triangle" in said
    assert found["maccs"]["network"].value[0].tolist() == pytest.approx([0, 1] * 4)


def test_a_directed_weighted_network_without_long_walks_lowers_k(tour, capsys):
    found = tour("$^$,b,4 b,c,2 $^$,c,1 x,y,1", directed="true")
    said = capsys.readouterr().out
    assert "components: 2" in said and "k is 3 from here on" in said and "$^$ to c: 1\n" in said
    assert found["maccs"]["network"].value[0, 2] == pytest.approx(1 / 4)


def test_the_readers_options_reach_it(tour):
    with pytest.raises(ml.MotiflibError, match="negative"):
        tour("a,b,-1")
    with pytest.raises(ml.MotiflibError, match="two nodes and an edge"):
        tour("a,b,-1", negative="drop")


def test_the_story_is_told_of_the_novel_alone(tour, capsys):
    tour("a,b,1 b,c,2 c,a,3 c,d,1 d,e,2 e,f,1")
    assert "Markdown" not in capsys.readouterr().out  # as display prints one, outside a kernel
    notebook = committed("00_tour")
    prose = " ".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    assert "Valjean" not in prose and "Misérables" not in prose
    assert any("Valjean meets" in str(cell.outputs) for cell in code_cells(notebook))


@pytest.mark.filterwarnings("always::motiflib.MotiflibWarning")
def test_warnings_advise_only_its_own_parameters(tour, capsys):
    weights = np.random.default_rng(0).pareto(1.2, 120) + 1
    rows = (f"a{i // 2},a{(i // 2 + 1 + i % 2) % 60},{w}" for i, w in enumerate(weights))
    G = tour(" ".join(rows))["G"]
    capsys.readouterr()
    ml.macc(G, ml.motifs.chain(8), method="direct", n_samples=1000, rng=0)
    said = capsys.readouterr().out
    assert "heavy tail" in said and "weighted=false" in said and "n_samples" not in said
