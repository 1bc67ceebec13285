"""`read_network`: unpack a file, recognise its format, read its entries and apply the rules."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from .._lib import _checks
from .._lib._paths import as_path
from ..errors import MotiflibError
from ..network import Network
from . import _files
from ._build import build
from ._entries import SIDES, Entries
from ._request import Account, Request, Several, Unsettled, quote
from .formats import _registry
from .tables import _cells

_MOST_QUESTIONS = 8
_SHEET_ERROR = re.compile(r"\n(#(N/A|NAME\?|(REF|VALUE|DIV/0|NUM|NULL)!))\n")


class Reading(NamedTuple):
    """A network, and how its file was understood."""

    network: Network
    account: Account


def read_network(
    path: str | os.PathLike[str] | Any,
    directed: bool | None = None,
    weighted: bool | None = None,
    format: str | None = None,
    *,
    node_weights: str | os.PathLike[str] | Mapping[Any, float] | None = None,
    columns: str | Sequence[str | int] | None = None,
    header: bool | None = None,
    skip_lines: int | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    comment: str | None = None,
    encoding: str | None = None,
    part: str | int | Sequence[str | int] | None = None,
    repeats: str | None = None,
    negative: str | None = None,
    missing: str | float | None = None,
    loops: str = "keep",
    two_mode: bool | None = None,
    explain: Callable[[str], object] | None = None,
) -> Network:
    """Read a network from a file or a pandas table.

    An ordinary file needs no option. Where a file can be read in two ways, the error names
    every option that is needed. Where the data speaks against the reading, there is a warning.

    Parameters
    ----------
    path : path or pandas.DataFrame
        An edge list, a matrix or an adjacency list as text, a workbook, or a Matrix Market,
        MATLAB, numpy, GML, GraphML, GEXF, JSON, Pajek, UCINET DL, SIF, METIS or LGL file, plain
        or compressed. The content decides, and the name only where the content cannot.
    directed : bool, optional
        By default as the file says. An edge list that says nothing is undirected, and a matrix
        is taken as it stands. False makes every edge go both ways.
    weighted : bool, optional
        False gives every edge the weight 1. True insists on weights, and takes them from a
        column whose meaning is in doubt.
    format : str, optional
        "edgelist", "matrix", "xlsx", "xls", "ods", "mtx", "mat", "npy", "npz", "gml", "graphml",
        "gexf", "json", "pajek", "dl", "sif", "adjlist", "metis" or "lgl". The first two also say
        how to read a sheet, an array or a pandas table.
    node_weights : path or mapping, optional
        A label and a positive weight for each node. Labels without an edge become isolated nodes.
    columns : sequence or str, optional
        The source, the target and perhaps the weight, by name or by position from 0:
        ``("from", "to", "km")``, ``(0, 1)`` or ``"from,to,km"``.
    header : bool, optional
        Whether the first row holds names or counts, and so is not data.
    skip_lines : int, optional
        How many lines stand above the table.
    delimiter : str, optional
        A mark such as "|" or "::", or "comma", "semicolon", "tab" or "space" (any run of blanks).
    decimal : {".", ","}, optional
        The decimal mark.
    comment : str, optional
        The characters that start a comment line; "" for none. By default ``#`` and ``%``.
    encoding : str, optional
        The code page of a text that is not Unicode. By default it is guessed, with a warning.
    part : str, int or tuple, optional
        The file in an archive, the sheet, the variable, the network of a project, the slice of a
        stack or the relation, where there are several. A tuple names one within another,
        or the relations to merge. By default all relations are merged, with a warning.
    repeats : {"sum", "mean", "max", "min", "first", "last"}, optional
        How to merge rows that name the same edge. By default they must agree, and count once.
    negative : {"drop", "abs"}, optional
        What to do with negative weights. By default they are refused.
    missing : "drop" or float, optional
        What a missing weight stands for. By default it is refused.
    loops : {"keep", "drop"}
        What to do with edges from a node to itself.
    two_mode : bool, optional
        True if the two columns of a list, or the rows and the columns of a matrix, are different
        kinds of node, such as readers and books, or to put the sides that a file states into
        its labels. False confirms the plain labels.
    explain : callable, optional
        Called with each sentence of an account of how the file was understood, as in
        ``explain=print``.

    Returns
    -------
    Network
        Its labels are the file's: integers if all are plain whole numbers, else strings.
        Those of a two-mode network are pairs (side, label), with the first side first.

    Raises
    ------
    MotiflibError
        If the file is missing, damaged, ambiguous or past a limit.
    """
    options = dict(locals())
    if not (options.pop("explain") is None or callable(explain)):
        raise MotiflibError(f"explain must be a function, such as print; got {explain!r}.")
    G, account = read(**options)
    for sentence in account.doubts:
        _checks.warn(sentence)
    if explain is not None:
        for sentence in account.notes:
            explain(sentence)
    return G


def read(path: Any, node_weights: Any = None, **options: Any) -> Reading:
    """Read as `read_network` does, but return the account and leave the warnings in it."""
    request = Request(**options)
    _registry.check_format(request)
    if hasattr(path, "iloc"):
        from .tables._edge_table import from_frame

        G, account = settled(lambda asked: from_frame(path, asked), request)
    else:
        source = as_path(path)
        with _files.blaming(source):
            request.name, raw = source.name.lower(), _files.read_bytes(source)
            G, account = settled(
                lambda asked: _registry.read(_registry.unpacked(raw, asked), asked), request
            )
    if node_weights is not None:
        from ._node_weights import attach

        G = attach(G, node_weights, request.but(account=account))
    return Reading(G, account)


def settled(parse: Callable[[Request], Entries | Network], request: Request) -> Reading:
    """Read a file, or raise one error with all its questions.

    Each question is given its likeliest answer and the file is read again, so that the error
    holds the later questions too, and the options that it ends with are known to work.
    """
    questions: list[str] = []
    answers: dict[str, Any] = {}
    while len(questions) < _MOST_QUESTIONS:
        trial = request.afresh(**answers)
        try:
            reading = Reading(_finish(parse(trial), trial), trial.account)
        except Unsettled as error:
            if isinstance(error, Several) and request.collecting and not questions:
                raise
            # A doubted reading is the likelier cause of whatever went wrong after it.
            causes = [doubt for doubt in trial.account.doubts.items() if doubt[1]]
            question, answer = causes[0] if causes else (str(error), error.answer)
            if question in questions:
                break
            questions.append(question)
            parts = [*answers.get("part", ()), *answer.get("part", ())]
            answers |= answer | ({"part": parts} if parts else {})
        except MotiflibError as error:
            if not questions:
                raise
            questions.append(f"Even then it is refused: {error}")
            break
        else:
            if not questions:
                return reading
            if len(questions) > 1:
                questions.append(f"Together, these read it: {_spelt(answers)}.")
            if of_parts := [doubt for doubt in trial.account.doubts if "part=" in doubt]:
                questions += ["Then note:", *of_parts]
            break
    raise MotiflibError(" ".join(questions))


def _spelt(answers: dict[str, Any]) -> str:
    shown = {name: tuple(x) if isinstance(x, list) else x for name, x in answers.items()}
    if len(shown.get("part", ())) == 1:
        shown["part"] = shown["part"][0]
    if "missing" in shown:
        shown["missing"] = "drop"
    return ", ".join(f"{name}={value!r}" for name, value in shown.items())


def _finish(found: Entries | Network, request: Request) -> Network:
    if isinstance(found, Network) or (found.cells and found.labels is None):
        request.note("Nodes are numbered from 0, so node 0 is the first row of the matrix.")
    elif found.cells and found.labels and found.labels[0] == (SIDES[0], 0):
        request.note("Rows and columns are numbered from 0.")
    if isinstance(found, Network):
        request.account.directed = True
        return found
    _doubt_code_page(found.labels or (), request)
    _doubt_names(found.labels or (), request)
    return build(found, request)


def _doubt_code_page(labels: Sequence[Any], request: Request) -> None:
    if (page := request.account.code_page) is None:
        return
    guess = f"The text is not UTF-8, so its code page was guessed: encoding={page!r}"
    if (odd := next((x for x in labels if not str(x).isascii()), None)) is None:
        return request.note(f"{guess}.")
    request.doubt(f"{guess} gives labels such as {quote(odd)}. Confirm it, or name another.")


def _doubt_names(labels: Sequence[Any], request: Request) -> None:
    """Point out a spreadsheet's error among the labels, and two that may be one node."""
    if not labels or isinstance(labels[0], int):
        return
    names = [label for label in labels if isinstance(label, str)]
    text = "\n".join(names)
    if error := _SHEET_ERROR.search(f"\n{text}\n"):
        request.doubt(f"{error[1]!r}, an error in a spreadsheet, is read as a node. Correct it.")
    if _cells.as_seen(text).casefold() == text:  # so no two are alike
        return
    seen: dict[str, str] = {}
    for label in names:
        other = seen.setdefault(_cells.as_seen(label).casefold(), label)
        if other != label and _cells.as_seen(other) == _cells.as_seen(label):
            pair = f"{other[:60]!a} and {label[:60]!a}"
            return request.doubt(f"{pair} look alike, but are two nodes. Spell one name one way.")
        if other != label:
            return request.note(f"{quote(other)} and {quote(label)} differ in case: two nodes.")
