"""Executing a notebook in this Python, and leaving it fit to be read without a kernel."""

import asyncio
import os
import re
import sys
from pathlib import Path
from typing import Any

import zmq
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, DeadKernelError
from nbformat import NotebookNode, from_dict
from tqdm import tqdm

from ..errors import MotiflibError
from ._html import is_report

_METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def execute(notebook: NotebookNode, folder: Path, name: str) -> None:
    """Run every cell in `folder`, showing progress. A failure's ``__cause__`` has the traceback."""
    with _Progress(name, len(notebook.cells)) as progress:
        try:
            asyncio.run(_run_cells(notebook, folder, progress))
        except CellExecutionError as error:
            kind = "" if error.ename == "MotiflibError" else f"{error.ename}: "
            raise MotiflibError(f"{progress.place()}: {kind}{_brief(error.evalue)}") from error
        except DeadKernelError as error:
            raise MotiflibError(f"{progress.place()}: Python died. Is memory short?") from error
    notebook.metadata = from_dict(_METADATA)
    for cell in notebook.cells:
        _tidy(cell)


async def _run_cells(notebook: NotebookNode, folder: Path, progress: "_Progress") -> None:
    """Drive nbclient cell by cell, since its own loop turns Ctrl-C into a traceback."""
    # Or older versions of ipykernel print a notice about their debugger, here and in the kernel.
    os.environ.setdefault("PYDEVD_DISABLE_FILE_VALIDATION", "1")
    specs = KernelSpecManager(kernel_dirs=[])  # so "python3" can only mean this interpreter
    manager = AsyncKernelManager(kernel_spec_manager=specs)
    if manager.has_trait("transport_encryption") and zmq.has("curve"):  # recent versions only
        manager.transport_encryption = "auto"
    client = _Client(notebook, manager, record_timing=False, coalesce_streams=True)
    client.progress = progress
    task, clock = asyncio.current_task(), asyncio.create_task(progress.tick())
    # The caller's backend would draw the figures somewhere other than in the notebook.
    environment = {name: value for name, value in os.environ.items() if name != "MPLBACKEND"}
    await client.async_start_new_kernel(cwd=str(folder), env=environment)
    try:
        await client.async_start_new_kernel_client()
        for index, cell in enumerate(notebook.cells):
            progress.start(cell, index)
            await client.async_execute_cell(cell, index, client.code_cells_executed + 1)
        if is_report(notebook) and client.kc is not None:
            # A report closes its files, so Python need not search its garbage on the way out.
            await client.async_wait_for_reply(client.kc.execute("import gc; gc.freeze()"))
    finally:
        clock.cancel()
        interrupted = task is not None and task.cancelling() > 0
        if client.kc is not None:
            client.kc.stop_channels()
        await manager.shutdown_kernel(now=interrupted)
        if interrupted:
            raise asyncio.CancelledError  # nbclient reports it as a dead kernel


class _Client(NotebookClient):
    """Passes on what a report says that it is doing."""

    progress: "_Progress"

    def process_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        if state := msg["content"].get("metadata", {}).get("motiflib_progress"):
            self.progress.enter(state["task"], state["count"])
        return super().process_message(msg, cell, cell_index)


class _Progress(tqdm):
    """A bar over the cells on a terminal, and elsewhere a line for each section."""

    def __init__(self, name: str, cells: int) -> None:
        form = "{percentage:3.0f}%|{bar:20}| {elapsed} {desc}"
        super().__init__(desc=name, total=cells, leave=False, disable=None, bar_format=form)
        self.name, self.section = name, ""

    def start(self, cell: NotebookNode, index: int) -> None:
        self.n = index
        headings = re.findall(r"(?m)^## +(.+)", cell.source)
        if headings and cell.cell_type == "markdown":
            self.enter(headings[-1])

    def enter(self, section: str, count: str = "") -> None:
        if self.disable and section != self.section:
            print(f"{self.name}: {section}", file=sys.stderr, flush=True)
        self.section = section
        self.desc = f"{self.name}: {section}" + (f", {count}" if count else "")

    async def tick(self) -> None:
        while True:
            self.refresh()
            await asyncio.sleep(0.25)

    def place(self) -> str:
        return f"{self.name} failed" + (f' in "{self.section}"' if self.section else "")


def _brief(message: str) -> str:
    text = " ".join(message.split())
    return text if len(text) <= 1200 else f"{text[:600]} … {text[-600:]}"  # advice comes last


def _tidy(cell: NotebookNode) -> None:
    """Fold solutions and plumbing away, and keep only the still picture of an explorer."""
    tags = cell.metadata.get("tags", [])
    if cell.cell_type == "code" and "solution" in tags:
        hidden = {"source_hidden": True, "outputs_hidden": True}
        cell.metadata.update(collapsed=True, jupyter=hidden)
    elif "hide-input" in tags:
        cell.metadata.update(jupyter={"source_hidden": True})
    for output in cell.get("outputs", []):
        output.get("data", {}).pop("application/vnd.jupyter.widget-view+json", None)
