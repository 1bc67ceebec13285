"""The ``motiflib`` command: write a report, run a notebook, or copy the notebooks out."""

import argparse
import atexit
import gc
import re
import sys
from collections.abc import Sequence

from .._lib._extras import needs
from .._lib._version import __version__
from ..errors import MotiflibError
from ._chapters import bundled, copy_out

__all__ = ["main"]

# What each report is about, and the parameters that it takes by position.
_REPORTS = {
    "network": (
        "what stands out in one network",
        {"network": ("FILE", "a network, in any format that motiflib reads")},
    ),
    "collection": (
        "how the networks of a collection differ",
        {"collection": ("PATH", "a folder, an archive, a TU data set or a stack of matrices")},
    ),
    "authorship": (
        "who wrote some texts",
        {
            "corpus": ("CORPUS", "a folder of texts whose authors are known"),
            "unknown": ("UNKNOWN", "a text, or a folder of texts"),
        },
    ),
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the ``motiflib`` command.

    Parameters
    ----------
    argv : sequence of str, optional
        Its arguments; by default those of this process.

    Returns
    -------
    int
        The exit status: 0, 1 after a failure, or 130 after Ctrl-C.
    """
    args = _parser().parse_args(argv)
    if argv is None:
        _trim_process()
    try:
        if args.command == "notebooks":
            print(copy_out(args.folder))
        else:
            with needs("notebooks"):
                from ._run import run

                paths = {name: getattr(args, name) for name in args.inputs}
                print(f"Wrote {run(args.notebook, dict(args.parameters), args.output, paths)}")
    except (MotiflibError, OSError) as error:
        print(f"motiflib: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("motiflib: interrupted.", file=sys.stderr)
        return 130
    return 0


def _trim_process() -> None:
    """Spare a process that is the command's own some work at its start and at its end."""
    # JupyterLab installs this parser of web addresses, and jsonschema then spends over a second on
    # importing it. It is optional, and checks nothing in a notebook.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    atexit.register(gc.freeze)  # no search for garbage on the way out


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="motiflib", description="Motif sampling on networks, as notebooks that run."
    )
    parser.add_argument("--version", action="version", version=f"motiflib {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    about = "say what stands out in your own data, as one HTML file"
    reports = commands.add_parser("report", help=about, description=f"S{about[1:]}.")
    kinds = reports.add_subparsers(dest="kind", required=True)
    for kind, (about, inputs) in _REPORTS.items():
        report = kinds.add_parser(
            kind,
            help=about,
            description=f"Report {about}.",
            epilog="-p save_to FOLDER keeps the numbers too. A wrong NAME lists the parameters.",
        )
        for name, (metavar, meaning) in inputs.items():
            report.add_argument(name, metavar=metavar, help=meaning)
        report.set_defaults(notebook=f"reports/{kind}", inputs=list(inputs))
        _add_options(report, f"{kind}.html")
    run = commands.add_parser(
        "run",
        help="execute a notebook and write it as a page",
        description="Execute a notebook in the current folder and write it as a page.",
        epilog="example: motiflib run 00_tour -p k 21 -o tour.html",
    )
    run.set_defaults(inputs=[])
    run.add_argument(
        "notebook",
        metavar="NOTEBOOK",
        help=f"an .ipynb or .py file, or one of {', '.join(bundled())}",
    )
    _add_options(run, "NOTEBOOK.html")
    copy = commands.add_parser(
        "notebooks",
        help="copy the chapters and the reports into a folder",
        description="Copy the notebooks into a folder. Files that are there already are kept.",
    )
    copy.add_argument("folder", metavar="DIR")
    return parser


def _add_options(run: argparse.ArgumentParser, output: str) -> None:
    run._negative_number_matcher = re.compile(r"-\.?\d")  # so that -1e-3 is a value
    run.add_argument(
        "-p",
        dest="parameters",
        nargs=2,
        metavar=("NAME", "VALUE"),
        action="append",
        default=[],
        help="set a parameter; may be repeated",
    )
    run.add_argument(
        "-o", dest="output", metavar="FILE", help=f"an .html or .ipynb file (default: {output})"
    )
