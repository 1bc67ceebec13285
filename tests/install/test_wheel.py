"""The wheel, installed read-only in a new environment outside the checkout."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from product import CHAPTERS, PIP, REPORTS, ROOT, need_package_index

PINS = ["--constraint", ROOT / "requirements.txt"]
CORE = """
import motiflib as ml
triangle, F = [[0, 1, 1], [1, 0, 1], [1, 1, 0]], ml.motifs.chain(3)
assert "site-packages" in ml.__file__
assert abs(ml.macc(triangle, F, method="exact").value[0, 2] - 0.5) < 1e-12
assert ml.sample(triangle, F, 5, rng=0).shape == (5, 3)
assert ml.hierarchy.linkage(triangle).shape == (2, 4)
ml.save("saved.npz", ml.Network(triangle))
assert ml.load("saved.npz").n_edges == 3

import importlib, pkgutil
for module in pkgutil.walk_packages(ml.__path__, "motiflib."):
    if "._" not in module.name:
        try:
            importlib.import_module(module.name)
        except ImportError as error:
            assert "motiflib[" in str(error), (module.name, error)
"""


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    build = [sys.executable, "-m", "hatchling", "build", "--target=wheel", "--directory", folder]
    subprocess.run(build, cwd=ROOT, check=True)
    return next(folder.glob("*.whl"))


def test_wheel_holds_the_chapters_and_their_data(wheel):
    names = set(zipfile.ZipFile(wheel).namelist())
    expected = {
        f"_notebooks/{name}.{kind}" for name in CHAPTERS + REPORTS for kind in ("py", "ipynb")
    }
    expected |= {f"_data/{path.name}" for path in (ROOT / "data").glob("[!.]*.*")}
    expected |= {"py.typed", "_notebooks/README.md", "cli/page.css"}
    assert {f"motiflib/{name}" for name in expected} <= names
    assert all(
        name.startswith("motiflib") and not name.endswith((".pyc", ".nbi")) for name in names
    )


def make_read_only(package):
    """A file in the place of each cache folder keeps even the superuser from writing a cache."""
    for folder in {path.parent for path in package.rglob("*.py")}:
        shutil.rmtree(folder / "__pycache__", ignore_errors=True)
        (folder / "__pycache__").touch()
    for path in package.rglob("*.*"):
        path.chmod(0o555)


def test_core_alone_and_then_with_notebooks(wheel, tmp_path):
    need_package_index()
    environment, work = tmp_path / "environment", tmp_path / "work"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", environment], check=True)
    python, command = environment / "bin" / "python", environment / "bin" / "motiflib"
    work.mkdir()
    dropped = ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE", "MOTIFLIB_DATA", "NUMBA_CACHE_DIR")
    env = {name: value for name, value in os.environ.items() if name not in dropped}

    def install(what):
        words = [*PIP, "--python", python, "install", "--no-compile", *PINS, what]
        subprocess.run(words, check=True, env=env)

    def run(*words, status=0, **more):
        done = subprocess.run(words, cwd=work, env=env | more, capture_output=True, text=True)
        assert done.returncode == status, done.stderr
        return done.stderr

    install(wheel)
    package = next(environment.glob("lib/*/site-packages/motiflib"))
    make_read_only(package)
    contents = set(package.rglob("*"))
    run(python, "-c", CORE, HOME=os.devnull, XDG_CACHE_HOME=os.devnull)
    assert "motiflib[notebooks]" in run(command, "run", "00_tour", status=1)
    (work / "edges.csv").write_text("from,to\na,b\nb,c\nc,a\nc,d\n")
    reading = "import motiflib; motiflib.read_network('edges.csv')"
    assert "motiflib[io]" in run(python, "-c", reading, status=1)
    run(command, "notebooks", "class")
    assert all(path.stat().st_mode & 0o200 for path in (work / "class").iterdir())

    install(f"{wheel}[notebooks]")
    cache = str(tmp_path / "cache")
    run(command, "report", "network", "edges.csv", XDG_CACHE_HOME=cache)
    assert "4 nodes and 4 edges" in (work / "network.html").read_text(encoding="utf-8")
    run(command, "run", "class/06_facebook.ipynb", XDG_CACHE_HOME=cache)  # it reads bundled data
    assert set(package.rglob("*")) == contents
    shutil.rmtree(environment)
