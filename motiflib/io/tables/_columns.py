"""Which columns of an edge table are the source, the target, the weight and the relation."""

import math
import re
from itertools import combinations

import numpy as np

from ...errors import MotiflibError
from .._entries import lists_all_pairs
from .._request import Request, Unsettled, listing, quote
from . import _cells, _names
from ._table import Table, pd

_NUMERIC = ("number", "time")


def choose(table: Table, request: Request) -> tuple[int, int, int | None]:
    """Return the positions of the source, the target and the weight, and note the choice."""
    if table.width < 2:
        raise MotiflibError(
            f"An edge list needs two columns, but there is one ({table.place(0)}: "
            f"{quote(table.sample(0)[0])}). Name the separator with delimiter=."
        )
    weight: int | None
    if request.columns is not None:
        given = [_position(table, column) for column in request.columns]
        if len(set(given)) < len(given):
            raise MotiflibError(f"columns must name different columns; got {request.columns}.")
        source, target, weight = given[0], given[1], given[2] if given[2:] else None
    else:
        source, target = _ends(table, request)
        weight = _weight(table, (source, target), request)
    chosen = (source, target, weight)
    request.note(
        f"Edges run from column {table.title(source)} to column {table.title(target)}, "
        + (
            "and no column gives weights."
            if weight is None
            else f"weighted by column {table.title(weight)}."
        )
    )
    if unread := [table.title(j) for j in range(table.width) if j not in chosen]:
        request.note(f"Columns not read as nodes or weights: {', '.join(unread[:20])}.")
    return chosen


def kinds_of_edge(table: Table, taken: tuple[int | None, ...], request: Request) -> list[int]:
    """Find the columns named for the kind of an edge, or else one of few words, or with `part`."""
    rest = [j for j in range(min(table.width, 30)) if j not in taken]
    if table.names:
        found = [j for j in rest if _names.is_relation(table.names[j])]
    else:
        words = [j for j in rest if table.kind(j) == "text"]
        few = len(words) == 1 and len(set(sample := table.sample(words[0]))) < min(len(sample), 30)
        layers = 0 in rest and _numbers_layers(table.column(0))
        found = words if few else [0] * layers
    if request.part and not found:
        return [j for j in rest if not set(request.part).isdisjoint(table.sample(j, None))][:1]
    return found


def _numbers_layers(column: np.ndarray) -> bool:
    """Say whether a column runs through a few numbers from 1, as in files of multiplex networks."""
    if column.dtype.kind != "i" or column[0] != 1 or column[-1] > min(len(column) / 5, 50):
        return False
    return bool(np.isin(np.diff(column), (0, 1)).all())


def _position(table: Table, column: str | int) -> int:
    names = table.names or []
    for spelling in (names, [name.lower() for name in names]):
        for wanted in (column, column.lower()) if isinstance(column, str) else ():
            if wanted in spelling:
                return spelling.index(wanted)
    if str(column).isdecimal() and int(column) < table.width:
        return int(column)
    raise MotiflibError(
        f"columns asks for {column!r}, but the table has "
        f"{listing(names) + ', at ' if names else ''}positions 0 to {table.width - 1}."
    )


def _overlap(table: Table, i: int, j: int) -> float:
    """Return the Jaccard index of two columns. The ends of edges draw on the same nodes."""
    a, b = (set(map(str, table.frame.iloc[:: 1 + table.n_rows // 2000, k])) for k in (i, j))
    return len(a & b) / len(a | b)


def _unsure(table: Table, why: str, columns: tuple[int, ...] = ()) -> MotiflibError:
    """Ask for the columns, and offer only such as the data speaks for."""
    first = listing(table.names or (table.sample(j, 1)[0] for j in range(table.width)))
    question = (
        f"The table starts with {first}, and {why}. Name the source, the target and any weight, "
        "by name or position, with columns="
    )
    cells = [np.array(table.sample(j)) for j in range(min(table.width, 12))]
    pairs = [
        (i, j)
        for i, j in combinations(range(len(cells)), 2)
        if _overlap(table, i, j) > 0.15 and np.mean(cells[i] == cells[j]) < 0.2
        if not any(set(cells[k]) <= {"0", "1", ""} for k in (i, j))
    ]
    columns = columns or max(pairs, key=lambda pair: _overlap(table, *pair), default=())
    if not columns:
        return MotiflibError(f"{question}.")
    return Unsettled(f"{question}{columns}, for instance.", columns=columns)


def _ends(table: Table, request: Request) -> tuple[int, int]:
    """Take the columns that are named as ends, or else the first two that can hold nodes."""
    names, free = table.names or [], list(range(min(table.width, 22)))
    if found := _names.ends(names) or _names.twins(names):
        return found
    if table.width == 2:
        if names and "weight" in names[1].lower():
            raise _unsure(table, "so lists weights of nodes (for node_weights=), not edges")
        if not names and table.kind(0) == "text" and table.has_fractions(1):
            raise _unsure(
                table, "its second column looks like weights, as if delimiter= were wrong"
            )
        return 0, 1
    if names:
        free = _names.could_be_ends(names[:22])
        if len(free) < 2 or not (names[0] or all(map(_cells.is_whole, table.sample(0)))):
            raise _unsure(table, "its names do not tell which columns are the nodes")
    if len(free) > 2 and _comes_before_ends(table, free, request):
        return free[1], free[2]
    i, j, *others = free
    for k in (k for k in others if table.kind(k) == "text"):
        if not _overlap(table, i, j) or _overlap(table, i, k) or _overlap(table, j, k):
            raise _unsure(table, "more than two of its columns could hold nodes")
    return i, j


def _comes_before_ends(table: Table, free: list[int], request: Request) -> bool:
    """Say whether the first column is a time or an index, and warn where that is in doubt.

    Such a column rises, or moves in the ticks of a clock, while the next two share their nodes.
    """
    kinds = [table.kind(j) for j in free[:3]]
    if kinds[0] not in _NUMERIC or (kinds[0] == "time" and "time" in kinds[1:]):
        return False
    first = pd.to_numeric(table.column(free[0]), errors="coerce")
    shared, rises = _overlap(table, *free[:2]), bool((first[1:] >= first[:-1]).all())
    joined = _overlap(table, *free[1:3]) > max(0.3, 2 * shared)
    if kinds[0] == "time":  # a date, or a number as large as a Unix time, which an id can be
        return not shared and (rises or joined or kinds[2] != "number" or np.isnan(first[0]))
    counts_rows = rises and bool((np.diff(first) == 1).all())
    if kinds[1:] == ["text", "text"]:
        return counts_rows or (rises and joined)
    second, third = table.column(free[1]), table.column(free[2])
    is_time = rises and joined and first[0] < first[-1] and (second != third).all()
    is_clock = shared < 0.1 and _tick(first) >= 5 > _tick(second)
    is_index = counts_rows and _recur(second, third) and not np.array_equal(first[1:], second[:-1])
    if table.n_rows < 5 or not (is_time or is_clock or is_index):
        return False
    columns = tuple(free[1:4] if len(free) == 4 and table.kind(free[3]) == "number" else free[1:3])
    how = "only ever rises" if rises else f"moves in steps of {_tick(first)}"
    sign = f"Column {table.title(free[0])} {how}, as if it is a time or counts the rows"
    if joined and (is_clock or first[-1] > 2 * pd.to_numeric(third, errors="coerce").max()):
        request.doubt(f"{sign}, so it is passed over. To confirm that, pass columns={columns}.")
        return True
    if request.weighted is None:
        advice = f"If it holds none, pass columns={columns}."
        request.doubt(f"{sign}, but it is read as nodes. {advice}", columns=columns)
    return False


def _tick(column: np.ndarray) -> int:
    """Return the step that divides all differences of whole numbers, if there are five or more."""
    steps = np.diff(np.unique(column[:2000])).tolist() if column.dtype.kind == "i" else []
    return math.gcd(*steps) if len(steps) >= 5 else 0


def _recur(column: np.ndarray, other: np.ndarray) -> bool:
    """Say whether a column has several values, of which half are in another too."""
    values, others = (set(map(str, x[:1000].tolist())) for x in (column, other))
    return 2 * len(values & others) >= len(values) > 2


def _weight(table: Table, ends: tuple[int, int], request: Request) -> int | None:
    """Take the column that is named as a weight, or else the one column of plain numbers."""
    names = table.names or [""] * table.width
    rest = [j for j in range(table.width) if j not in ends]
    named = [rest[j] for j in _names.weights([names[j] for j in rest])]
    named = [j for j in named if "weight" in names[j].lower() or table.kind(j) in _NUMERIC]
    if len(named) == 1:
        return named[0]
    rest = [j for j in rest if j > min(ends) or _names.ends(names) or _names.twins(names)][:20]
    rest = [j for j in rest if not (table.names and _names.is_aside(names[j]))]
    times = [j for j in rest if table.kind(j) == "time"] if request.weighted else []
    found = named or [j for j in rest if table.kind(j) == "number"] or times[:1]
    if len(found) > 1 and not (table.names and request.weighted is False):
        why = f"any of the columns {', '.join(map(table.title, found))} could be the weight"
        raise _unsure(table, why if table.names else f"has no header: {why}", (*ends, found[0]))
    if len(found) != 1 or request.weighted:
        return found[0] if len(found) == 1 else None
    j, cells = found[0], table.sample(found[0])
    # In a table of all pairs, only the zeros tell which of them are no edges.
    needed = not {"0", "0.0"}.isdisjoint(cells) and lists_all_pairs(*map(table.spelling, ends))
    if request.weighted is False:
        return j if needed else None
    years = all(_cells.is_whole(cell) and 1800 <= int(cell) <= 2100 for cell in cells)
    if not years and re.fullmatch(r"([VX]?\d)?", names[j]):  # R's and pandas' names say nothing
        return j
    why = "could hold years or weights" if years else "holds numbers, but is not called a weight"
    other = "; its zeros are then no edges" if needed else ", or weighted=False to ignore it"
    raise Unsettled(
        f"Column {table.title(j)} {why}. Pass weighted=True to weigh the edges by it{other}.",
        weighted=True,
    )
