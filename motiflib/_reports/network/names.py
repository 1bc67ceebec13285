"""What the report calls each motif, and how it explains the name."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from ...counting._classes import classes
from ...counting._names import names

_RENAMED = {
    "111D": "edge into a mutual pair",
    "111U": "edge out of a mutual pair",
    "201": "chain of two mutual pairs",
    "120D": "mutual pair with a common source",
    "120U": "mutual pair with a common target",
    "120C": "cycle through a mutual pair",
    "210": "triangle with two mutual pairs",
    "300": "fully mutual triangle",
    "4-cycle": "chordless 4-cycle",
}
_DIRECTED = {"4-cycle": "four-node feedback loop", "4-clique": "fully mutual 4-clique"}
_SHAPES = {  # by their degrees
    (1, 1, 1, 3): "4-star",
    (1, 1, 2, 2): "4-path",
    (2, 2, 2, 2): "square",
    (3, 3, 3, 3): "4-clique",
}
_MEANINGS = {
    "wedge": "two nodes that share a neighbour but are not joined",
    "4-path": "four nodes in a line, with no other edge",
    "4-star": "a node with three neighbours, no two of them joined",
    "paw": "a triangle with a tail, and no other edge",
    "diamond": "two triangles on one edge, and no other edge",
    "chordless 4-cycle": "a square with no diagonal",
    "4-clique": "four nodes that are all joined",
    "bi-fan": "two nodes that both point to the same two others, with no other edge",
    "triangle": "",  # these need no words
    "fully mutual triangle": "",
    "fully mutual 4-clique": "",
}


def motif_name(matrix: np.ndarray, directed: bool) -> str:
    """Give the usual name, or else a description and the number of the class in the census."""
    k = len(matrix)
    index = int(classes(k, directed).index(matrix))
    if usual := names(k, directed)[index]:
        code, _, words = usual.partition(" ")
        return words or (_RENAMED | _DIRECTED if directed else _RENAMED).get(code, code)
    return f"{_shape(matrix)} (no. {index})"


def meaning(name: str, matrix: np.ndarray, sides: Sequence[str] = ()) -> str:
    """Say in a sentence what a motif is. A two-mode network gives the names of its `sides`."""
    if sides and name == "chordless 4-cycle":
        return f"In it, two nodes of the side “{sides[0]}” share two of the side “{sides[1]}”."
    edges = ", ".join(f"{'abcd'[i]}→{'abcd'[j]}" for i, j in np.argwhere(matrix))
    words = _MEANINGS.get(name, f"the edges {edges}, and no other")
    return words and f"It consists of {words}."


def cause(matrix: np.ndarray, in_excess: bool) -> str:
    """Say what moves the count of a star or a path, when the degrees are fixed."""
    if ((matrix + matrix.T) > 0).sum(axis=1).max() == len(matrix) - 1:
        often = "less" if in_excess else "more"
        return f"This means that a node's neighbours are joined to each other {often} often."
    partners, closed = ("each other", "fewer") if in_excess else ("those with few", "more")
    return (
        f"This means that nodes with many edges tend to join {partners}, or that {closed} paths "
        "close into short cycles."
    )


def _shape(matrix: np.ndarray) -> str:
    """Describe a directed pattern on four nodes by its outline, or by its triangles."""
    joined = (matrix + matrix.T) > 0
    if shape := _SHAPES.get(tuple(sorted(joined.sum(axis=1).tolist()))):
        return f"{shape} with arrows"
    trios = (np.ix_(trio, trio) for trio in combinations(range(4), 3))
    inside = [motif_name(matrix[trio], True) for trio in trios if joined[trio].sum() == 6]
    loop = inside[0] if len(set(inside)) == 1 and inside[0].endswith("loop") else "triangle"
    return f"{loop} with a tail" if len(inside) == 1 else f"pair of {loop}s"
