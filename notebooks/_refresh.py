"""Execute chapter scripts and write their paired notebooks, with quiet diffs.

    python notebooks/_refresh.py [NN_name ...]

With no name, every chapter but the benchmark is refreshed: its outputs come from `make bench`.
The script is the source. It is written back the way JupyterLab would save it.
"""

import hashlib
import sys
from collections import Counter
from pathlib import Path

import jupytext
import nbformat
from jupytext.config import load_jupytext_configuration_file
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from traitlets.config import Config

FOLDER = Path(__file__).resolve().parent
CONFIG = load_jupytext_configuration_file(str(FOLDER / "jupytext.toml"))
BENCHMARK = "10_performance"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(name):
    """Execute one script, and write the pair if no cell fails."""
    script = FOLDER / f"{name}.py"
    before = script.read_text(encoding="utf-8")
    notebook = jupytext.reads(before, "py:percent")
    notebook.metadata = nbformat.from_dict(METADATA)
    text = jupytext.writes(notebook, "py:percent", config=CONFIG)
    options = {"record_timing": False, "store_widget_state": False, "coalesce_streams": True}
    options["config"] = Config({"KernelManager": {"transport_encryption": "auto"}})
    NotebookClient(notebook, resources={"metadata": {"path": FOLDER}}, **options).execute()
    notebook.metadata = nbformat.from_dict(METADATA)
    seen = Counter()
    for cell in notebook.cells:
        seen[cell.source] += 1
        cell.id = hashlib.sha256(f"{seen[cell.source]}{cell.source}".encode()).hexdigest()[:8]
        tidy(cell)
    nbformat.write(notebook, script.with_suffix(".ipynb"))
    if text != before == script.read_text(encoding="utf-8"):
        script.write_text(text, encoding="utf-8")
    script.touch()  # JupyterLab refuses a pair whose notebook is newer than its script


def tidy(cell):
    """Fold a solution away, keep an explorer's still picture only, and pass on warnings."""
    if "solution" in cell.metadata.get("tags", []) and cell.cell_type == "code":
        cell.metadata.update(
            collapsed=True, jupyter={"source_hidden": True, "outputs_hidden": True}
        )
    for output in cell.get("outputs", []):
        output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
        if output.get("name") == "stderr":
            print(f"cell {cell.execution_count} wrote to stderr: {output.text}", file=sys.stderr)


if __name__ == "__main__":
    chapters = [script.stem for script in sorted(FOLDER.glob("[0-9][0-9]_*.py"))]
    asked = [Path(name).stem for name in sys.argv[1:]]
    if unknown := set(asked) - set(chapters):
        sys.exit(f"No chapter {min(unknown)}; the chapters are {', '.join(chapters)}.")
    for chapter in asked or [name for name in chapters if name != BENCHMARK]:
        print(chapter, flush=True)
        try:
            refresh(chapter)
        except CellExecutionError as error:
            sys.exit(str(error))
