"""A sparse matrix as kernels see it, its products, and alias tables to draw from its rows."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from .._lib._jit import inline, kernel, prefetch
from .._lib._parallel import in_threads

_CACHED, _AHEAD = 2**19, 48
_BLOCK = 2**22  # entries of a product that are worth a thread
_HALF = np.uint64(32)
_ONE = np.ones(1)
_ONE.flags.writeable = False


class Rows(NamedTuple):
    """A CSR matrix. If it is `flat`, all its entries are equal and `data` need not be read."""

    indptr: np.ndarray
    indices: np.ndarray
    data: np.ndarray
    flat: bool


def as_rows(matrix: sparse.csr_array, flat: bool | None = None) -> Rows:
    """View a matrix with one set of array types, so that each kernel is compiled once."""
    indptr, indices = (
        part.astype(np.int32, copy=False).view(np.uint32)
        for part in (matrix.indptr, matrix.indices)
    )
    data = matrix.data.view()
    for array in (indptr, indices, data):
        array.flags.writeable = False
    return Rows(indptr, indices, data, is_flat(data) if flat is None else flat)


def is_flat(values: np.ndarray) -> bool:
    """Say whether all values are equal."""
    return bool(values.size == 0 or values.min() == values.max())


def product(
    rows: Rows, vector: np.ndarray, pattern: bool = False, n_jobs: int | None = 1
) -> np.ndarray:
    """Multiply the matrix by a vector. As a `pattern`, its entries all count as 1."""
    if pattern:
        rows = rows._replace(data=_ONE, flat=True)
    out = np.empty(len(rows.indptr) - 1)
    step = 1 + len(out) // (1 + len(rows.indices) // _BLOCK)

    def fill(start: int) -> None:
        own = rows._replace(indptr=rows.indptr[start : start + step + 1])
        _product(own, vector, out[start : start + step])

    in_threads(fill, range(0, len(out), step), n_jobs)
    return out


@inline
def expect_ahead(rows: Rows, u: Any, vector: np.ndarray) -> None:
    """Start loading what the rows after u will read of a vector that the cache cannot hold."""
    if len(vector) > _CACHED:
        for v in rows.indices[rows.indptr[u] + _AHEAD : rows.indptr[u + 1] + _AHEAD]:
            prefetch(vector, np.int64(v))


@kernel
def _product(rows: Rows, vector: np.ndarray, out: np.ndarray) -> None:
    indptr, indices, data, flat = rows
    for u in range(len(out)):
        total = 0.0
        expect_ahead(rows, u, vector)
        if flat and indptr[u] < indptr[u + 1]:
            for e in range(indptr[u], indptr[u + 1]):
                total += vector[indices[e]]
            total *= data[0]
        else:
            for e in range(indptr[u], indptr[u + 1]):
                total += data[e] * vector[indices[e]]
        out[u] = total


def alias_table(rows: Rows, target: np.ndarray) -> np.ndarray:
    """Prepare to draw, from any row u, a column v with chance ∝ matrix[u, v] · target[v].

    Each entry of the matrix gets a cell (cut, own column, other column). The table is empty where
    the draw is uniform.
    """
    if rows.flat and is_flat(target):
        return np.empty((0, 3), np.uint32)
    table = np.empty((len(rows.indices), 3), np.uint32)
    widest = int(np.diff(rows.indptr).max()) + 1
    _fill_aliases(rows, target, table, np.empty(widest), np.empty((2, widest), np.uint32))
    return table


@kernel
def _fill_aliases(
    rows: Rows, target: np.ndarray, table: np.ndarray, mass: np.ndarray, queues: np.ndarray
) -> None:
    """Walker's method: top up each light cell from the current heavy one."""
    light, heavy = queues[0], queues[1]
    for u in range(len(rows.indptr) - 1):
        start, size = rows.indptr[u], np.int64(rows.indptr[u + 1]) - rows.indptr[u]
        columns, cells = rows.indices[start:], table[start:]
        total = 0.0
        expect_ahead(rows, u, target)
        for e in range(size):
            mass[e] = target[columns[e]] * (1.0 if rows.flat else rows.data[start + e])
            total += mass[e]
        n_light = n_heavy = 0
        for e in range(size):
            mass[e] = mass[e] / total * size if total > 0 else 1.0
            cells[e, 0], cells[e, 1], cells[e, 2] = 0, columns[e], columns[e]
            light[n_light] = heavy[n_heavy] = e
            n_light += mass[e] < 1
            n_heavy += mass[e] >= 1
        h = 0
        for q in range(n_light if n_heavy else 0):
            e, donor = light[q], heavy[h]
            cells[e, 0], cells[e, 2] = np.uint32(mass[e] * 2.0**32), columns[donor]
            mass[donor] -= 1 - mass[e]
            while mass[donor] < 1 and h + 1 < n_heavy:  # the donor has turned light in its turn
                h += 1
                e, donor = donor, heavy[h]
                cells[e, 0], cells[e, 2] = np.uint32(max(mass[e], 0) * 2.0**32), columns[donor]
                mass[donor] -= 1 - mass[e]


@inline
def locate(start: Any, size: Any, bits: np.uint64) -> Any:
    """Turn 64 random bits into a position within a row, in 32.32 fixed point."""
    width = np.uint64(size)
    within = (bits >> _HALF) * width + ((np.uint64(np.uint32(bits)) * width) >> _HALF)
    return (np.uint64(start) << _HALF) + within


@inline
def expect_column(rows: Rows, table: np.ndarray, position: Any) -> None:
    """Start loading what `column` will need."""
    if len(table) == 0:
        prefetch(rows.indices, position >> _HALF)
    else:
        prefetch(table, np.int64(position >> _HALF) * 3 + 1)


@inline
def column(rows: Rows, table: np.ndarray, position: Any) -> Any:
    """Read the column at a position. Its whole part is the cell, and its fraction the coin."""
    e = position >> _HALF
    if len(table) == 0:
        return rows.indices[e]
    return table[e, np.uint64(1) + np.uint64(np.uint32(position) >= table[e, 0])]


@inline
def locate_in(rows: Rows, u: Any, bits: np.uint64) -> Any:
    """Draw a position within row `u`, which is not empty."""
    return locate(rows.indptr[u], rows.indptr[np.uint64(u) + np.uint64(1)] - rows.indptr[u], bits)


@inline
def pick(cumulative: np.ndarray, size: int, u: float) -> int:
    """Draw an index below `size` from running totals, given a uniform number."""
    goal, low, high = u * cumulative[size - 1], 0, size - 1
    while low < high:
        middle = (low + high) // 2
        if cumulative[middle] > goal or cumulative[middle] == cumulative[size - 1]:
            high = middle
        else:
            low = middle + 1
    return low
