"""The table of file formats."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from . import _arrays, _files, _matlab
from ._entries import Entries
from ._request import Request


class Format(NamedTuple):
    recognises: Callable
    read: Callable


def _edges(raw, request):
    from .._text import decode

    lines = [x.replace(",", " ").split() for x in decode(raw).splitlines() if x[:1] not in "#%"]
    labels, ends = np.unique([x[:2] for x in lines], return_inverse=True)
    w = np.array([float(x[2]) for x in lines]) if len(lines[0]) > 2 else None
    request.note("An edge list.")
    return Entries(len(labels), *ends.reshape(-1, 2).T, w, labels.tolist())


FORMATS = {
    "mat": Format(_matlab.recognises, _matlab.read),
    "npy": Format(lambda raw, name: raw.startswith(b"\x93NUMPY"), _arrays.read_array),
    "npz": Format(lambda raw, name: raw.startswith(b"PK"), _arrays.read_arrays),
    "edgelist": Format(lambda raw, name: True, _edges),
}


def named(request: Request) -> Format | None:
    return FORMATS.get(request.format or "")


def unpacked(source: Path, request: Request) -> bytes:
    request.name = source.name.lower()
    return _files.unpack(_files.read_bytes(source), request, lambda raw: True)


def recognise(raw: bytes, request: Request) -> Format:
    return next(f for f in FORMATS.values() if f.recognises(raw, request.name))
