"""The pinned versions, the conda environment and the citation agree with pyproject.toml."""

import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from product import ROOT

import motiflib as ml

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]


def wanted(*extras):
    """The requirements of the core and of those extras."""
    found = set(map(Requirement, PROJECT["dependencies"]))
    for extra in extras:
        for each in map(Requirement, PROJECT["optional-dependencies"][extra]):
            found |= wanted(*each.extras) if each.name == "motiflib" else {each}
    return found


def test_conda_gets_the_ranges_of_the_notebooks_extra():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text(encoding="utf-8"))
    python, *packages, pip, by_pip = conda["dependencies"]
    assert python == "python" + PROJECT["requires-python"]
    assert (pip, by_pip) == ("pip", {"pip": ["-e ."]})
    assert set(map(Requirement, packages)) == wanted("notebooks")


def test_every_requirement_is_pinned_within_its_range():
    lines = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    pins = {}
    for pin in (Requirement(line) for line in lines if not line.startswith("#")):
        (exact,) = pin.specifier
        assert exact.operator == "==" and pin.url is None
        pins.setdefault(pin.name, []).append(exact.version)
    for each in wanted(*PROJECT["optional-dependencies"]):
        assert all(version in each.specifier for version in pins[canonicalize_name(each.name)])


def test_citation_has_this_version_and_credits_the_paper():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text(encoding="utf-8"))
    assert (citation["version"], citation["license"]) == (ml.__version__, PROJECT["license"])
    authors = citation["preferred-citation"]["authors"]
    assert [author["family-names"] for author in authors] == ["Lyu", "Mémoli", "Sivakoff"]
