"""Tables as networks: a list of edges, unless the table is a matrix."""

from typing import Any

import numpy as np

from ..._lib._wording import counted
from ...errors import MotiflibError
from .._entries import Entries
from .._request import Request
from . import _columns, _matrix_table, _names
from ._table import Table, pd

# Whether an edge goes both ways, by Gephi's column "Type" or by one called "directed".
_DIRECTIONS = {"directed": False, "undirected": True, "mutual": True}
_FLAGS = {"true": False, "false": True, "1": False, "0": True}


def from_frame(frame: Any, request: Request) -> Entries:
    """Read a pandas table of edges, or a labelled matrix."""
    if not isinstance(frame, pd.DataFrame) or frame.empty:
        raise MotiflibError("The table must be a pandas DataFrame with at least one row.")
    if request.format not in (None, "edgelist", "matrix"):
        raise MotiflibError("The format of a pandas table can only be 'edgelist' or 'matrix'.")
    if frame.index.nlevels == 2:  # as left by groupby(["source", "target"]) or stack()
        frame = frame.reset_index(allow_duplicates=True)
    index, columns = frame.index, frame.columns.tolist()
    names = None if columns == list(range(len(columns))) else [str(name) for name in columns]
    table = Table(frame, names, lambda i: f"row {index[i]}", decimal=request.decimal)
    square = len(index) == len(columns) and request.format != "edgelist" and not request.columns
    if square and (names or request.format) and set(map(str, index)) == set(map(str, columns)):
        return _matrix_table.labelled(table, 0, index.tolist(), columns, request)
    said = request.two_mode and not (request.format or request.columns or _names.ends(names or ()))
    if pd.api.types.is_string_dtype(index) and (said or _matrix_table.holds_cells(table, request)):
        return _matrix_table.labelled(table, 0, index.tolist(), columns, request)
    return _matrix_table.read(table, request) or edges(table, request)


def edges(table: Table, request: Request) -> Entries:
    """Read each row of a table as an edge."""
    request.account.format = request.account.format or "edgelist"
    request.note(f"An edge list of {counted(table.n_rows, 'row')}.")
    i, j, k = _columns.choose(table, request)
    source, target, labels = table.nodes(i, j, request)
    _refuse_second_header(table, (i, j), (source, target), labels)
    weights = None if k is None else table.numbers([k])[:, 0]
    entries = Entries(len(labels), source, target, weights, labels, place=table.place)
    entries.columns = (i, j)
    entries.called_weights = k is not None and "weight" in table.title(k).lower()
    if table.names and len({table.names[i], table.names[j]} - {""}) == 2:
        entries.sides = (table.names[i], table.names[j])
    for column in _columns.kinds_of_edge(table, (i, j, k), request):
        _read_kinds(table, column, entries, request)
    return entries


def _read_kinds(table: Table, j: int, entries: Entries, request: Request) -> None:
    """Read a column of relations, or Gephi's column of directions."""
    codes, found = pd.factorize(table.frame.iloc[:, j], use_na_sentinel=False)
    merged, kinds = pd.factorize(np.array([str(kind).strip() for kind in found], dtype=object))
    meanings = _FLAGS if table.title(j).lower() == "'directed'" else _DIRECTIONS
    mutual = [meanings.get(kind.lower()) for kind in kinds]
    if None not in mutual:
        request.note(f"Column {table.title(j)} gives the directions.")
        entries.directed = not all(mutual)
        entries.mutual = entries.directed and np.array(mutual)[merged[codes]]
    elif entries.relation is None:
        request.note(f"Column {table.title(j)} gives the relations.")
        entries.relations, entries.relation = kinds.tolist(), merged[codes]


def _refuse_second_header(
    table: Table, columns: tuple[int, int], ends: tuple[np.ndarray, np.ndarray], labels: list[Any]
) -> None:
    """Catch files that were joined end to end, each with its header."""
    names = [table.names[j] for j in columns] if table.names and table.spelt else []
    if not (names and isinstance(labels[0], str) and all(name in labels for name in names)):
        return
    hits = (ends[0] == labels.index(names[0])) & (ends[1] == labels.index(names[1]))
    if hits.any() and (_names.ends(names) or _names.twins(names)):
        raise MotiflibError(
            f"The header is repeated ({table.place(int(hits.argmax()))}). Remove it there, "
            "or pass header=False if both are edges."
        )
