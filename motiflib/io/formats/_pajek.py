"""Pajek's networks and projects.

networkx's reader stops after the first section of edges, knows no lists of neighbours and passes
over bad lines in silence, so the format, which is small, is read here.
"""

import re
from typing import Any, NamedTuple

import numpy as np

from ...errors import MotiflibError
from .. import _files, _limits
from .._entries import Entries, between, number_by_size
from .._request import Request, listing, quote
from ..tables import _cells
from . import _words
from ._attributes import distinct_names
from ._words import Words

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_PREFIX = re.compile(r"[0-9]{1,9}:")
_UNNAMED = -1  # the relation of edges that state none
_EDGE_SECTIONS = ("*edges", "*arcs", "*links", "*edgeslist", "*arcslist", "*matrix")
_OTHER_OBJECTS = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


class _Section(NamedTuple):
    """A heading such as ``*Arcs :1 "likes"``, and the text from the end of its line on."""

    line: int
    kind: str
    rest: list[str]
    body: bytes

    def fault(self, why: str) -> MotiflibError:
        return _bad(self.line, [self.kind.title(), *self.rest], why)


class _Vertices(NamedTuple):
    """What ``*Vertices`` declares."""

    names: list[str]
    n_first: int  # on the first of two sides, or 0
    start: int  # the number of the first: 1, though some programs write 0


class _Edges(NamedTuple):
    """What one section lists."""

    source: np.ndarray
    target: np.ndarray
    lines: np.ndarray
    weights: np.ndarray | None


def read(raw: bytes, request: Request) -> Entries:
    """Read the vertices of one network, and all its sections of edges and arcs."""
    networks = request.once("pajek", lambda: _networks(_files.as_utf8(raw, request)))
    top, *sections = _chosen(networks, request)
    names, n_first, start = vertices = _vertices(top, len(raw))
    entries = _entries(sections, vertices, request)
    mixed = np.any(entries.mutual) and not np.all(entries.mutual)
    request.note("A Pajek file" + (": *Arcs go one way, and *Edges both ways." if mixed else "."))
    second = np.arange(len(names)) >= n_first
    if n_first and (second[entries.source] != second[entries.target]).all():
        entries.second = second
        rectangles = all(section.kind == "*matrix" for section in sections)
        if rectangles and not second[entries.source].any():
            entries.target, entries.directed = entries.target - n_first, False
            first = _labels(names[:n_first], start, request)
            return between(entries, first, _labels(names[n_first:], start + n_first, request))
        if request.two_mode:  # then a name may be on both sides
            entries.labels = _labels(names[:n_first], start, request)
            entries.labels += _labels(names[n_first:], start + n_first, request)
            return entries
    entries.labels = _labels(names, start, request)
    return entries


def _chosen(networks: dict[str, list[_Section]], request: Request) -> list[_Section]:
    names = list(networks)
    has_relations = any(":" in "".join(section.rest) for section in networks[names[0]])
    asked = request.part and not (has_relations and set(request.part).isdisjoint(names))
    if len(names) < 2 or request.collecting or asked:
        return networks[request.choose("network", names, names)]
    request.doubt(
        f"The project holds {len(names):,} networks, and only the first is read, {names[0]!r}. "
        f"It also holds {listing(names[1:])}. "
        f"Choose one, as in part={names[1]!r}, or read them all with read_collection."
    )
    return networks[names[0]]


def _networks(data: bytes) -> dict[str, list[_Section]]:
    """Group the sections by network, each starting with its vertices, and leave out the rest."""
    networks: dict[str, list[_Section]] = {}
    title, owner, current = "", "", None
    for section in _sections(data):
        if section.kind == "*network":
            title, current = " ".join(section.rest), None
        elif section.kind == "*vertices" and owner not in _OTHER_OBJECTS:
            name = title or str(len(networks) + 1)
            name = f"{name} ({len(networks) + 1})" if name in networks else name
            title, current = "", networks.setdefault(name, [section])
        elif section.kind in _EDGE_SECTIONS and current is not None:
            current.append(section)
        elif section.kind in _EDGE_SECTIONS:
            raise section.fault("comes before *Vertices")
        elif section.kind not in (*_OTHER_OBJECTS, "*vertices", "*description"):
            raise section.fault("starts a section that Pajek does not have")
        owner = section.kind
    if not networks:
        raise MotiflibError(
            "It is a Pajek file, but holds no network, which starts with *Vertices."
        )
    return networks


def _sections(data: bytes) -> list[_Section]:
    data = re.sub(rb"\n[ \t]*+(?:[%#]|/\*).*", b"\n", b"\n" + data)
    above, *pieces = re.split(rb"\n[ \t]*+(\*[^\s:]*)(.*)", data)
    if stray := re.search(rb"\S.*", above):
        line = above.count(b"\n", 0, stray.start())
        raise _bad(line, [stray[0].decode()], "comes before *Vertices")
    sections, line = [], above.count(b"\n") + 1
    for kind, rest, body in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=True):
        sections.append(_Section(line, kind.decode().lower(), _split(rest.decode()), body))
        line += body.count(b"\n") + 1
    return sections


def _split(line: str) -> list[str]:
    return [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()


def _bad(line: int, words: list[str], why: str) -> MotiflibError:
    return MotiflibError(f"Line {line}, {quote(' '.join(words))}, {why}. Correct or remove it.")


def _whole(words: list[str]) -> int:
    """Return the number that some words start with, or -1."""
    return int(words[0]) if words and words[0].isdecimal() and len(words[0]) < 19 else -1


def _vertices(section: _Section, size: int) -> _Vertices:
    lines = enumerate(map(_split, section.body.decode().split("\n")), section.line)
    rows = {line: words for line, words in lines if words}
    if (n := _whole(section.rest) if section.rest else len(rows)) < 1:
        raise section.fault("lacks a number of vertices")
    _limits.check_nodes(n, size // 4)
    start = int(all(map(_whole, rows.values())))
    numbers, names = range(start, start + n), dict[int, str]()
    for line, words in rows.items():
        if (i := _whole(words)) not in numbers:
            raise _bad(line, words, f"lacks a vertex number from {start} to {numbers[-1]:,}")
        if i in names:
            raise _bad(line, words, "repeats a vertex")
        names[i] = "".join(words[1:2])
    n_first = _whole(section.rest[1:])
    return _Vertices([names.get(i) or str(i) for i in numbers], n_first * (0 < n_first < n), start)


def _labels(names: list[str], start: int, request: Request) -> list[Any]:
    if labels := distinct_names(names, names, request):
        return labels
    request.note("Vertices go by their numbers, since most names are repeated.")
    return list(range(start, start + len(names)))


def _entries(sections: list[_Section], vertices: _Vertices, request: Request) -> Entries:
    """Join the sections, which may differ in their direction and their relation."""
    parts, keys, titles = list[_Edges](), list[np.ndarray](), dict[int, str]()
    sections = sections or [_Section(0, "*arcs", [], b"")]
    for section in sections:
        # A relation is stated in a heading, as :1 "likes", or before a line, as 1:.
        stated = re.match(r"(?::\s*(\d{1,9})|(\d{1,9})\s*:)\s*(.*)", " ".join(section.rest))
        key = int(stated[1] or stated[2]) if stated else _UNNAMED
        if stated and (stated[3] or key not in titles):
            titles[key] = stated[3] or str(key)
        words = _words.split(section.body, lines_above=section.line - 1)
        prefixes = words.where(_PREFIX.fullmatch) & (words.positions == 0)
        read_section = _matrix if section.kind == "*matrix" else _edges
        parts.append(read_section(section, words.without(prefixes), vertices, request))
        key_of_line = np.full(section.body.count(b"\n") + 1, key, np.int32)
        key_of_line[words.lines[prefixes] - section.line] = [
            int(word[:-1]) for word in words[prefixes].tolist()
        ]
        keys.append(key_of_line[parts[-1].lines - section.line])
    source, target, lines = (np.concatenate([part[j] for part in parts]) for j in range(3))
    entries = Entries(len(vertices.names), source, target, directed=True, own_nodes=True)
    mutual = [section.kind.startswith(("*edges", "*links")) for section in sections]
    entries.mutual = np.repeat(mutual, [len(part.source) for part in parts])
    entries.place = lambda i: f"line {lines[i]}"
    if any(part.weights is not None for part in parts):
        weights = [np.ones(len(x.source)) if x.weights is None else x.weights for x in parts]
        entries.weights = np.concatenate(weights)
    _name_relations(np.concatenate(keys), titles, entries)
    return entries


def _name_relations(keys: np.ndarray, titles: dict[int, str], entries: Entries) -> None:
    """Relations with one title are one, and those with none go by their numbers."""
    if titles or (keys != _UNNAMED).any():
        ranks, used = number_by_size(keys)
        for key in used.tolist():
            titles.setdefault(key, "unnamed" if key == _UNNAMED else str(key))
        index = {title: k for k, title in enumerate(dict.fromkeys(titles.values()))}
        entries.relations = list(index)
        entries.relation = np.array([index[titles[key]] for key in used.tolist()], np.int32)[ranks]


def _matrix(section: _Section, cells: Words, vertices: _Vertices, request: Request) -> _Edges:
    n = len(vertices.names)
    n_first = vertices.n_first * (len(cells) != n * n)  # two modes need only their rectangle
    rows, width = n_first or n, n - n_first
    if len(cells) != rows * width:
        raise section.fault(f"is followed by {len(cells):,} cells, not {rows:,} × {width:,}")
    values = cells.numbers(request, ",")
    at = np.flatnonzero(values)
    weights = None if len(request.columns or ()) == 2 else values[at]
    return _Edges(at // width, n_first + at % width, cells.lines[at], weights)


def _edges(section: _Section, words: Words, vertices: _Vertices, request: Request) -> _Edges:
    weights = None
    if not section.kind.endswith("list"):
        words.refuse((words.positions == 0) & words.ends_line(), "lacks a second vertex")
        # What stands in place of a weight may be a time, as in [1-5], or a style, as in c Blue.
        style = words.where(lambda word: word.isalpha() and not _cells.is_value(word))
        other = words.where(lambda word: word.startswith("[")) | (style & ~words.ends_line())
        words = words.without((words.positions > 2) | (other & (words.positions == 2)))
        if len(request.columns or ()) != 2:
            weights = words.weights(np.flatnonzero(words.positions == 1), request, ",")
        words = words.without(words.positions == 2)
    names = vertices.names
    by_name = words.codes.min(initial=0) < 0 and len(set(names)) == len(names)
    index = words.indices(len(names), vertices.start, names if by_name else ())
    at = np.flatnonzero(words.positions)
    return _Edges(index[at - words.positions[at]], index[at], words.lines[at], weights)
