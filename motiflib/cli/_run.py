"""``motiflib run``: check the request, set the parameters, execute, and write the report."""

import ast
import json
import os
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from papermill.translators import PythonTranslator

from ..errors import MotiflibError
from . import _chapters, _html
from ._execute import execute


def run(name: str, values: dict[str, str], output: str | None) -> Path:
    """Execute a notebook in the working folder, and return the path of the report."""
    source = _chapters.find(name)
    target = Path(os.path.expanduser(output or f"{source.stem}.html"))
    _check_target(target, source)
    notebook = _read(source)
    if values:
        _inject(notebook, values, source.stem)
    execute(notebook, Path.cwd(), source.stem)
    target.parent.mkdir(parents=True, exist_ok=True)
    text = _html.page(notebook) if target.suffix == ".html" else nbformat.writes(notebook)
    target.write_text(text, encoding="utf-8")
    return target


def defaults(cell: nbformat.NotebookNode) -> dict[str, Any]:
    """Give the names that a parameters cell assigns, with their values where these are constant."""
    found = {}
    for statement in ast.parse(cell.source).body:
        if isinstance(statement, ast.Assign | ast.AnnAssign):
            targets = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
            for name in (node for target in targets for node in ast.walk(target)):
                if isinstance(name, ast.Name):
                    found[name.id] = getattr(statement.value, "value", None)
    return found


def _check_target(target: Path, source: Path) -> None:
    if target.suffix not in (".html", ".ipynb") or target.is_dir():
        raise MotiflibError(f"The output must be an .html or .ipynb file; got {target}.")
    if target.resolve() == source.with_suffix(".ipynb").resolve() and target.exists():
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


def _inject(notebook: nbformat.NotebookNode, values: dict[str, str], name: str) -> None:
    """Put the values in a cell after the parameters cell, as papermill does."""
    tagged = [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]
    if not tagged:
        raise MotiflibError(f'{name} takes no parameters: no cell is tagged "parameters".')
    try:
        known = defaults(tagged[0])
    except SyntaxError as error:
        raise MotiflibError(f"The parameters cell of {name} is not plain Python: {error}") from None
    if unknown := [key for key in values if key not in known]:
        raise MotiflibError(f"{name} has no parameter {unknown[0]!r}. It has {', '.join(known)}.")
    typed = {key: _typed(text, known[key]) for key, text in values.items()}
    cell = nbformat.v4.new_code_cell(PythonTranslator.codify(typed))
    cell.metadata.tags = ["injected-parameters"]
    kept = [old for old in notebook.cells if old.metadata.get("tags") != cell.metadata.tags]
    kept.insert(kept.index(tagged[0]) + 1, cell)
    notebook.cells = kept


def _typed(text: str, default: Any) -> Any:
    """Read numbers, truth values and lists, unless the parameter is text. ``007`` stays text."""
    if isinstance(default, str):
        return text
    try:
        spelt = {"True": "true", "False": "false", "None": "null"}.get(text, text)
        return json.loads(spelt, parse_constant=str)
    except ValueError:
        return text
