"""Files with several kinds of edge: which are read, and whether some repeat others backwards."""

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from ..errors import MotiflibError
from ._entries import Entries
from ._request import Request, Several, listing

_MOST_NAMED = 30  # relations
_SAMPLE = 20_000  # entries, in which to look for a relation that reverses another
_FEWEST_REVERSED = 10


def chosen_relations(entries: Entries, request: Request) -> Entries:
    """Keep the relations that `part` names, by name or by number from 1, or else all."""
    names = request.account.relations = list(entries.relations)
    parts = ([part] if part in names or not names else part.split(",") for part in request.part)
    chosen = sorted({_index(each, names) for several in parts for each in several})
    read = request.account.relations_read = [names[k] for k in chosen] or names
    if chosen:
        assert entries.relation is not None
        entries = entries.only(np.flatnonzero(np.isin(entries.relation, chosen)))
        done = "is read" if len(read) == 1 else "are merged"
        which = f"only {listing(read, _MOST_NAMED)} {done}."
        request.note(f"Of the relations {listing(names, _MOST_NAMED)}, {which}")
    if len(read) < 2:
        return replace(entries, relation=None)
    how = "A pair that is in several counts once; repeats='sum' adds them up."
    if request.repeats:
        how = f"A pair that is in several is merged by {request.repeats}."
    elif entries.weights is not None and request.weighted is not False and _vary(entries.weights):
        how = how.replace("counts once", "keeps its largest weight")
    if chosen:
        request.note(how)
    elif request.relations_apart:
        raise Several("relation", names)
    else:
        request.doubt(
            f"{len(names):,} relations are merged: {listing(names, _MOST_NAMED)}. {how} To choose, "
            f"pass a name or a list of names, as in part={names[0]!r}."
        )
    if entries.directed if request.directed is None else request.directed:
        _doubt_reversed(entries, request)
    return entries


def _vary(weights: np.ndarray) -> bool:
    return bool((weights != weights[:1]).any())


def _index(part: str, names: list[str]) -> int:
    numbers = [str(k + 1) for k in range(len(names))]
    if part in names + numbers:
        return (names + numbers).index(part) % len(names)
    if names:
        raise MotiflibError(f"There is no relation {part!r}, only {listing(names, _MOST_NAMED)}.")
    raise MotiflibError(f"There is no file, sheet, variable or relation {part!r} in it.")


def _doubt_reversed(entries: Entries, request: Request) -> None:
    """Warn of relations such as "sends" and "receives", which together lose the directions."""
    assert entries.relation is not None
    step = 1 + len(entries.source) // _SAMPLE
    sampled = (entries.source + entries.target) % step == 0  # which takes an arc with its reverse
    rows = np.flatnonzero(sampled & (entries.relation < _MOST_NAMED))[: 10 * _SAMPLE]
    arcs: dict[int, set[tuple[int, int]]] = defaultdict(set)
    columns = (x[rows].tolist() for x in (entries.relation, entries.source, entries.target))
    for k, a, b in zip(*columns, strict=True):
        arcs[k].add((a, b))
    times = Counter(arc for each in arcs.values() for arc in each)
    found = []
    for k, own in sorted(arcs.items()):
        again = sum(times[arc] > 1 for arc in own)
        one_way = [(a, b) for a, b in own if (b, a) not in own]
        backwards = sum((b, a) in times for a, b in one_way)
        # In a dense file, nearly every arc recurs, forwards as well as backwards.
        if backwards >= max(0.95 * len(one_way), _FEWEST_REVERSED) and again < 0.8 * len(own):
            found.append(entries.relations[k])
    if found:
        request.doubt(
            f"Merging makes one-way edges mutual, since those of {listing(found)} are also listed "
            "backwards, under another relation. To keep the directions, choose with part=."
        )
