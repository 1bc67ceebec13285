from xml.etree import ElementTree

import pytest

import motiflib as ml
from motiflib import Motif, motifs


@pytest.mark.parametrize(
    ("F", "k", "edges"),
    [
        (motifs.chain(1), 1, []),
        (motifs.chain(3), 3, [(0, 1), (1, 2)]),
        (motifs.star(4), 4, [(0, 1), (0, 2), (0, 3)]),
        (motifs.cycle(3), 3, [(0, 1), (1, 2), (2, 0)]),
        (motifs.clique(3), 3, [(0, 1), (0, 2), (1, 2)]),
        (motifs.wedge(), 3, [(0, 1), (0, 2)]),
        (motifs.self_loop(), 1, [(0, 0)]),
        (motifs.two_armed_path(2, 1), 4, [(0, 1), (0, 3), (1, 2)]),
        (motifs.arm_closure(2, 1), 4, [(2, 3)]),
        (motifs.arm_closure(0, 2), 3, [(0, 2)]),
        (motifs.arm_closure(0, 0), 1, [(0, 0)]),
    ],
)
def test_standard_motifs(F, k, edges):
    assert (F.n_nodes, F.edges, F.matrix.sum()) == (k, edges, len(edges))
    picture = ElementTree.fromstring(F._repr_svg_())
    assert len(picture.findall("{*}circle")) == k
    assert len(picture.findall("{*}path")) == len(edges)


def test_sum_adds_exponents():
    assert motifs.chain(2) + Motif([[0, 0.5], [1, 0]]) == Motif([[0, 1.5], [1, 0]])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: motifs.chain(0), "at least 1"),
        (lambda: motifs.chain(2.5), "whole"),
        (lambda: motifs.clique(10**6), "at most"),
        (lambda: motifs.chain(2) + motifs.chain(3), "different sizes"),
        (lambda: Motif([[0, -1], [0, 0]]), "negative"),
        (lambda: Motif.from_edges(2, [(0, 2)]), "from 0 to 1"),
        (lambda: Motif.from_edges(2, [0, 1]), r"\(i, j\)"),
    ],
)
def test_refusal(call, cause):
    with pytest.raises(ml.MotiflibError, match=cause):
        call()
