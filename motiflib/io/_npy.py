"""numpy's array files, read without pickle and without trusting a declared size."""

import io
import math
import sys
from typing import Any

import numpy as np
from numpy.lib import format as npy

from ..errors import MotiflibError
from . import _files, _limits


def read_npy(raw: bytes) -> np.ndarray:
    """Return the array in an ``.npy`` file, as a read-only view of its bytes."""
    stream = io.BytesIO(raw)
    with _files.parsing("numpy data"):
        old = npy.read_magic(stream) == (1, 0)
        header = npy.read_array_header_1_0 if old else npy.read_array_header_2_0
        shape, fortran, dtype = header(stream)
        if dtype.hasobject:
            raise MotiflibError(
                "It holds pickled Python objects, which are never loaded since they can run code. "
                "Save an array of numbers, or a sparse matrix with scipy.sparse.save_npz."
            )
        count, held = math.prod(shape), len(raw) - stream.tell()
        if min(shape, default=0) < 0 or count * max(dtype.itemsize, 1) > held:
            raise ValueError(f"it declares the shape {shape}, but holds {held:,} bytes")
        array = np.frombuffer(raw, dtype, count, stream.tell())
        array = array.astype(dtype.newbyteorder("="), copy=False)
        if dtype.kind == "U" and array.view(np.uint32).max(initial=0) > sys.maxunicode:
            raise ValueError("its text is not Unicode")
        return array.reshape(shape, order="F" if fortran else "C")


def read_npz(raw: bytes) -> dict[str, np.ndarray]:
    """Return the arrays in an ``.npz`` file by name."""
    archive = _files.open_zip(raw)
    names = [name for name in archive.namelist() if name.endswith(".npy")]
    return {name[:-4]: read_npy(_files.read_member(archive, name)) for name in names}


def checked_sparse(matrix: Any) -> Any:
    """Return a sparse matrix from a file, once its size and indices are known to be sound."""
    _limits.check_nodes(max(matrix.shape), matrix.data.size + len(getattr(matrix, "indptr", ())))
    if hasattr(matrix, "check_format"):
        if (np.diff(matrix.indptr) < 0).any():
            raise ValueError("its index pointers are out of order")
        matrix.check_format()
    return matrix
