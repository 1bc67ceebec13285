"""Executing a notebook in this Python, and leaving it fit to be read without a kernel."""

import re
import sys
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode, from_dict
from tqdm import tqdm

from ..errors import MotiflibError

_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def execute(notebook: NotebookNode, folder: Path, name: str) -> None:
    """Run every cell in `folder`, showing progress. A failure's ``__cause__`` has the traceback."""
    # With no kernel folders to search, "python3" can only mean this interpreter.
    specs = KernelSpecManager(kernel_dirs=[])
    manager = AsyncKernelManager(kernel_spec_manager=specs, transport_encryption="auto")
    client = NotebookClient(
        notebook, manager, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    with _Progress(name, len(notebook.cells)) as progress:
        client.on_cell_start = progress.start
        try:
            client.execute(cwd=str(folder), cleanup_kc=True)
        except CellExecutionError as error:
            kind = "" if error.ename == "MotiflibError" else f"{error.ename}: "
            raise MotiflibError(f"{progress.place()}: {kind}{_brief(error.evalue)}") from error
        except DeadKernelError as error:
            raise MotiflibError(f"{progress.place()}: Python was stopped from outside.") from error
    notebook.metadata = from_dict(_METADATA)
    for cell in notebook.cells:
        _tidy(cell)


class _Progress(tqdm):
    """A bar over the cells on a terminal, and elsewhere a line for each section."""

    def __init__(self, name: str, cells: int) -> None:
        form = "{percentage:3.0f}%|{bar:20}| {elapsed} {desc}"
        super().__init__(desc=name, total=cells, leave=False, disable=None, bar_format=form)
        self.name, self.section = name, ""

    def start(self, cell: NotebookNode, cell_index: int) -> None:
        heading = re.match(r"## +(.+)", cell.source) if cell.cell_type == "markdown" else None
        if heading:
            self.section = heading[1]
            if self.disable:
                print(f"{self.name}: {self.section}", file=sys.stderr, flush=True)
        if not self.disable:
            self.n = cell_index
            self.set_description_str(f"{self.name}: {self.section}".rstrip(": "))

    def place(self) -> str:
        return f"{self.name} failed" + (f' in "{self.section}"' if self.section else "")


def _brief(message: str) -> str:
    text = " ".join(message.split())
    return text if len(text) <= 600 else text[:600] + " …"


def _tidy(cell: Any) -> None:
    """Fold a solution away, and keep only the still picture of an explorer."""
    if cell.cell_type == "code" and "solution" in cell.metadata.get("tags", []):
        hidden = {"source_hidden": True, "outputs_hidden": True}
        cell.metadata.update(collapsed=True, jupyter=hidden)
    for output in cell.get("outputs", []):
        output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
