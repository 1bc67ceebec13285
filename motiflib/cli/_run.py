"""``motiflib run``: check the request, set the parameters, execute, and write the report."""

import ast
import os
import re
from pathlib import Path
from typing import Any

import jupytext
import nbformat

from .._lib._flags import hint, typed
from .._lib._paths import as_path
from ..errors import MotiflibError
from . import _chapters, _html
from ._execute import execute


def run(name: str, values: dict[str, str], output: str | None, paths: dict[str, str]) -> Path:
    """Execute a notebook in the working folder, and return the path of the page.

    `paths` are parameters that stay text, even if they look like numbers.
    """
    source = _chapters.find(name)
    target = as_path(output or f"{source.stem}.html")
    _check_target(target, [source.with_suffix(".ipynb"), *map(Path, paths.values())])
    if twice := [key for key in values if key in paths]:
        raise MotiflibError(f"{twice[0]} is given twice; leave out -p {twice[0]}.")
    notebook = _read(source)
    known = _defaults(notebook)
    if unknown := [key for key in values if key not in known]:
        offer = f"It has {', '.join(known)}" if known else 'It needs a cell tagged "parameters"'
        raise MotiflibError(f"{source.stem} has no parameter {unknown[0]!r}. {offer}.")
    if values or paths:
        _inject(notebook, paths | {key: typed(text, known[key]) for key, text in values.items()})
    try:
        execute(notebook, Path.cwd(), source.stem)
    except MotiflibError as error:
        message = str(error).replace("read_collection", "`motiflib report collection`")
        raise MotiflibError(f"{message}\n{hint(message, known)}".rstrip()) from error
    target.parent.mkdir(parents=True, exist_ok=True)
    text = _html.page(notebook) if target.suffix == ".html" else nbformat.writes(notebook)
    target.write_text(text, encoding="utf-8")
    return target


def _tagged(notebook: nbformat.NotebookNode, tag: str) -> list[nbformat.NotebookNode]:
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]


def _defaults(notebook: nbformat.NotebookNode) -> dict[str, Any]:
    """Give the names that the parameters cell assigns, with their values if these are constant."""
    source = "".join(cell.source for cell in _tagged(notebook, "parameters")[:1])
    try:
        statements = ast.parse(re.sub(r"(?m)^[%!].*", "", source)).body
    except SyntaxError as error:
        raise MotiflibError(f"The parameters cell is not valid Python: {error}.") from error
    found = {}
    for statement in statements:
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
            for name in (node for target in targets for node in ast.walk(target)):
                if isinstance(name, ast.Name):
                    found[name.id] = getattr(statement.value, "value", None)
    return found


def _check_target(target: Path, inputs: list[Path]) -> None:
    if target.suffix not in (".html", ".ipynb") or target.is_dir():
        raise MotiflibError(f"The output must be an .html or .ipynb file; got {target}.")
    if target.exists() and target.resolve() in [path.resolve() for path in inputs]:
        raise MotiflibError(f"The output would overwrite {target}; give it another name.")
    nearest = next(path for path in (target, *target.absolute().parents) if path.exists())
    if not os.access(nearest, os.W_OK) or (nearest != target and not nearest.is_dir()):
        raise MotiflibError(f"Cannot write {target}: {nearest} is read-only or not a folder.")


def _read(source: Path) -> nbformat.NotebookNode:
    try:
        notebook = jupytext.read(source)
        nbformat.validate(notebook, relax_add_props=True)
    except (ValueError, AttributeError, KeyError, TypeError, nbformat.ValidationError) as error:
        cause = str(error).partition("\n")[0]
        raise MotiflibError(f"{source} cannot be read as a notebook: {cause}") from error
    return nbformat.v4.upgrade(notebook)


def _inject(notebook: nbformat.NotebookNode, values: dict[str, Any]) -> None:
    """Set the values in a cell after the parameters cell, in place of any earlier such cell."""
    for earlier in _tagged(notebook, "injected-parameters"):
        notebook.cells.remove(earlier)
    cell = nbformat.v4.new_code_cell("\n".join(f"{key} = {values[key]!r}" for key in values))
    cell.metadata.tags = ["injected-parameters"]
    notebook.cells.insert(notebook.cells.index(_tagged(notebook, "parameters")[0]) + 1, cell)
