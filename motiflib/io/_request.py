"""What the caller asked of a reader, and the reader's account of what it found."""

import copy
import numbers
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from .._lib import _checks
from ..errors import MotiflibError

_DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "space": " "}


class Unsettled(MotiflibError):
    """A question that only the caller can answer, with the options of the likeliest answer."""

    def __init__(self, question: str, **answer: Any) -> None:
        super().__init__(question)
        self.answer = answer


class Several(Unsettled):
    """A file holds several networks, and the caller has chosen none."""

    def __init__(self, what: str, names: list[str]) -> None:
        super().__init__(
            f"More than one {what} could be the network: {listing(names)}. "
            f"Choose one, as in part={names[0]!r}, or read them all with read_collection.",
            part=names[:1],
        )
        self.names = names


@dataclass
class Account:
    """How a file was understood."""

    notes: list[str] = field(default_factory=list)  # every sentence, the doubts among them
    doubts: dict[str, dict[str, Any]] = field(default_factory=dict)  # with the other reading
    format: str = ""
    directed: bool | None = None  # what the file itself says
    two_mode: bool = False  # by the file's word or the caller's
    relations: list[str] = field(default_factory=list)  # all that it holds, read or not
    relations_read: list[str] = field(default_factory=list)
    loops_dropped: int = 0
    label: Any = None  # of the whole network, in a TU data set
    code_page: str | None = None  # if it was guessed


@dataclass
class Request:
    """The options of `read_network`, checked, with the account that reading leaves."""

    directed: bool | None = None
    weighted: bool | None = None
    format: str | None = None
    columns: Any = None
    header: bool | None = None
    skip_lines: int | None = None
    delimiter: str | None = None
    decimal: str | None = None
    comment: str | None = None
    encoding: str | None = None
    part: Any = ()  # becomes the list of the parts that are still to be found
    repeats: str | None = None
    negative: str | None = None
    missing: Any = None
    loops: str = "keep"
    two_mode: bool | None = None
    name: str = ""  # of the innermost file, in lower case
    collecting: bool = False  # whether every network in the file is wanted
    relations_apart: bool = False  # whether each relation then counts as a network
    parsed: dict[str, Any] = field(default_factory=dict)  # kept from one part to the next
    account: Account = field(default_factory=Account)

    def __post_init__(self) -> None:
        for name in ("directed", "weighted", "header", "two_mode"):
            value = getattr(self, name)
            if value not in (None, True, False):
                raise MotiflibError(f"{name} must be True, False or None; got {value!r}.")
            setattr(self, name, None if value is None else bool(value))
        for name in ("format", "delimiter", "comment", "encoding"):
            if not isinstance(value := getattr(self, name), str | None):
                raise MotiflibError(f"{name} must be a string or None; got {value!r}.")
        choices = {
            "decimal": (".", ","),
            "repeats": ("sum", "mean", "max", "min", "first", "last"),
            "negative": ("drop", "abs"),
        }
        for name, options in choices.items():
            if getattr(self, name) is not None:
                _checks.one_of(name, getattr(self, name), options)
        _checks.one_of("loops", self.loops, ("keep", "drop"))
        if self.skip_lines is not None:
            self.skip_lines = _checks.whole("skip_lines", self.skip_lines)
        self.missing = _missing(self.missing)
        self.delimiter = _delimiter(self.delimiter)
        self.columns = _columns(self.columns)
        self.part = _parts(self.part)

    def but(self, **options: Any) -> "Request":
        """Return the request with some options changed. It writes to the same account."""
        changed = copy.copy(self)
        vars(changed).update(options)
        return changed

    def afresh(self, part: Iterable[str] = (), **options: Any) -> "Request":
        """Return the request for another reading, with further parts and an empty account."""
        return self.but(part=[*self.part, *part], account=Account(), **options)

    def once(self, key: str, parse: Callable[[], Any]) -> Any:
        """Parse a file once, however many of its parts are read."""
        key = f"{self.name} {key}"
        if key not in self.parsed:
            self.parsed[key] = parse(), self.account.code_page
        content, self.account.code_page = self.parsed[key]
        return content

    def note(self, sentence: str) -> None:
        """Record something that was found or decided."""
        self.account.notes.append(sentence)

    def doubt(self, sentence: str, **other_reading: Any) -> None:
        """Record a decision that may be wrong, to be given as a warning.

        If the reading then fails, the options in `other_reading` are the first to be advised.
        """
        self.note(sentence)
        self.account.doubts[sentence] = other_reading

    def take(self, names: list[str]) -> str | None:
        """Return the one of `names` that `part` asks for, if any, and tick it off."""
        chosen = next((part for part in self.part if part in names), None)
        if chosen is not None:
            self.part.remove(chosen)
        return chosen

    def choose(self, what: str, names: list[str], likely: list[str]) -> str:
        """Pick a member, sheet or variable: the one that `part` names, or the one likely one."""
        if (chosen := self.take(names)) is not None:
            return chosen
        if len(likely) == 1:
            return likely[0]
        if self.part and not self.collecting:
            raise MotiflibError(f"There is no {what} {self.part[0]!r}, only {listing(names)}.")
        if not likely:
            found = f" among {listing(names)}" if names else ""
            raise MotiflibError(f"There is no {what} that could be a network{found}.")
        raise Several(what, likely)


def quote(value: object) -> str:
    """Show something from a file in a message: quoted, escaped and short."""
    shown = repr(value)
    return shown if len(shown) <= 70 else f"{shown[:66]}…{shown[-1]}"


def listing(values: Iterable[object], most: int = 8) -> str:
    """Show the first few of some values."""
    first = [quote(value) for value in islice(values, most + 1)]
    return ", ".join(first[:most] + ["…"] * (len(first) > most))


def _parts(value: Any) -> list[str]:
    given = () if value is None else value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(part, str | numbers.Integral) for part in given):
        raise MotiflibError(f"part must be a name, a number or a tuple of them; got {value!r}.")
    return [str(part) for part in given]


def _missing(value: Any) -> float | None:
    if value is None:
        return None
    if isinstance(value, str) and value == "drop":
        return 0.0
    if isinstance(value, numbers.Real) and 0 <= float(value) < float("inf"):
        return float(value)
    raise MotiflibError(f"missing must be 'drop' or a weight from 0 up; got {value!r}.")


def _delimiter(value: str | None) -> str | None:
    if value is None:
        return None
    mark = _DELIMITERS.get(value, value)
    if not re.fullmatch(r'[^"\r\n\0]|[^\w\s"\0]{2,3}', mark) or not mark.isascii():
        raise MotiflibError(
            f"delimiter must be a mark such as '|', or comma, semicolon, tab or space; "
            f"got {value!r}."
        )
    return mark


def _columns(value: Any) -> list[str | int] | None:
    if value is None:
        return None
    given = value.split(",") if isinstance(value, str) else value
    if not (
        isinstance(given, list | tuple)
        and len(given) in (2, 3)
        and all(isinstance(column, str | numbers.Integral) for column in given)
    ):
        raise MotiflibError(
            "columns must give the source, the target and perhaps the weight, by name or by "
            f"position from 0, as in ('from', 'to') or (0, 1, 3); got {value!r}."
        )
    return [column.strip() if isinstance(column, str) else int(column) for column in given]
