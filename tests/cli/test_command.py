"""The motiflib command, on a small notebook of its own."""

import re
import shlex
import signal
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
from images import images
from product import code_cells, printed

from motiflib._lib._flags import hint, typed
from motiflib.cli import main

SCRIPT = """\
# %% tags=["parameters"]
file = None
steps, exact, name = 1, False, 0
label: str = "a"

# %% [markdown]
# ## Reading

# %%
print(open(file).read(), repr([steps, exact, name, label]))
"""


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("sub").mkdir()
    Path("sub/small.py").write_text(SCRIPT)


def test_run_types_its_values_and_reads_from_the_callers_folder(capsys):
    Path("it's here.txt").write_text("found")
    values = {
        "file": "it's here.txt",
        "steps": "-1e5",
        "exact": "true",
        "name": "007",
        "label": "1",
    }
    words = [word for pair in values.items() for word in ("-p", *pair)]
    assert main(["run", "sub/small.py", *words, "-o", "new/out.ipynb"]) == 0
    last = code_cells(nbformat.read("new/out.ipynb", 4))[-1]
    assert printed(last) == "found [-100000.0, True, '007', '1']\n"
    assert capsys.readouterr() == ("Wrote new/out.ipynb\n", "small: Reading\n")


def test_a_failing_cell_gives_its_cause_in_a_line_and_keeps_the_old_report(capsys):
    Path("small.html").write_text("old")
    assert main(["run", "sub/small.py", "-p", "file", "absent"]) == 1
    cause = capsys.readouterr().err.splitlines()[1:]
    assert len(cause) == 1 and 'small failed in "Reading": FileNotFoundError' in cause[0]
    assert Path("small.html").read_text() == "old"


def test_advice_about_a_parameter_is_put_in_the_terms_of_the_command(capsys):
    Path("advice.py").write_text(SCRIPT.replace("print(", "raise ValueError('Pass exact=True.') #"))
    assert main(["run", "advice.py"]) == 1
    assert capsys.readouterr().err.endswith("write exact=True as -p exact true\n")


@pytest.mark.parametrize(
    ("advice", "values"),
    [
        ("Pass part=True, or part=False.", [True, False]),
        ("Choose one, as in part='Sheet 1', or part='2019'.", ["Sheet 1", "2019"]),
        ("""Pass part="Ann's $HOME", or part=''.""", ["Ann's $HOME", ""]),
        ("Pass part=(0, 2), or part=1.", [[0, 2], 1]),
        ("Name it with part=. Pass other=3.", ["VALUE"]),
    ],
)
def test_a_pasted_hint_gives_the_value_that_was_advised(advice, values):
    words = shlex.split(re.sub(r"(write|, and) part=.*? as ", " ", hint(advice, {"part": None})))
    pasted = [words[i + 1 : i + 3] for i, word in enumerate(words) if word == "-p"]
    assert [(name, typed(text, None)) for name, text in pasted] == [("part", x) for x in values]


def test_a_hint_keeps_the_advice_that_follows_the_options():
    advice = (
        "Together, these read it: weighted=True. Then note: pass part='a', or choose with part=."
    )
    said = hint(advice, {"part": None, "weighted": None})
    assert "-p part a," in said and said.endswith("-p weighted true") and "VALUE" not in said


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("run 00_tour -p netwrok x", "no parameter 'netwrok'. It has network, k,"),
        ("run tour", "one of 00_tour"),
        ("run 00_tour -o report.pdf", ".html or .ipynb"),
        ("run 00_tour -o broken.ipynb/report.html", "not a folder"),
        ("run broken.ipynb -o broken.ipynb", "would overwrite"),
        ("run broken.ipynb", "cannot be read as a notebook"),
        ("run plain.py -p k 1", 'cell tagged "parameters"'),
        ("report network 007 -p sede 1", "no parameter 'sede'. It has network, save_to, seed,"),
        ("report network a.csv -p network b.csv", "given twice"),
        ("report network broken.ipynb -o broken.ipynb", "would overwrite"),
        ("notebooks plain.py", "is a file"),
    ],
)
def test_refusals_take_one_line(words, message, capsys):
    Path("broken.ipynb").write_text("{")
    Path("plain.py").write_text("k = 2")
    assert main(words.split()) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert message in line


@pytest.mark.parametrize("backend", ["Agg", "misspelt"])
def test_figures_appear_whatever_the_callers_backend(backend, monkeypatch):
    Path("figure.py").write_text("import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()")
    monkeypatch.setenv("MPLBACKEND", backend)
    assert main(["run", "figure.py", "-o", "out.ipynb"]) == 0
    assert len(images(nbformat.read("out.ipynb", 4).cells[-1])) == 1


# A shell starts background jobs with SIGINT ignored, and their children inherit that.
AS_IN_A_TERMINAL = """
import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
runpy.run_module("motiflib", run_name="__main__")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_stops_a_run_without_a_traceback():
    Path("slow.py").write_text("import time\nopen('started', 'w').close()\ntime.sleep(600)")
    command = [sys.executable, "-c", AS_IN_A_TERMINAL, "run", "slow.py"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            while process.poll() is None and not Path("started").exists():
                time.sleep(0.1)
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60)[1] == "motiflib: interrupted.\n"
        finally:
            process.kill()
    assert process.returncode == 130 and not Path("slow.html").exists()
