from pathlib import Path

import numpy as np
import pytest

from motiflib import MotiflibError, parameters
from motiflib.parameters import choice, flag, integer, names, number, path, text


@pytest.mark.parametrize(
    ("read", "given", "options", "meant"),
    [
        (integer, 1e5, {}, 100_000),
        (integer, " 1e5", {}, 100_000),
        (integer, np.int64(3), {"least": 3, "most": 3}, 3),
        (integer, str(2**80 + 1), {}, 2**80 + 1),
        (number, "1e-3", {"above": 0}, 0.001),
        (number, 1, {"most": 1}, 1.0),
        (flag, "true", {}, True),
        (flag, "No", {}, False),
        (flag, 0, {}, False),
        (choice, "GLAUBER", {"options": ["glauber"]}, "glauber"),
        (choice, "3", {"options": [2, 3]}, 3),
        (names, "a, b,", {}, ["a", "b"]),
        (names, "['a', \"b c\"]", {}, ["a", "b c"]),
        (names, 7, {}, ["7"]),
        (names, (5, 10), {}, ["5", "10"]),
        (names, "reed98", {"options": ["Reed98"]}, ["Reed98"]),
        (path, "new.csv", {"exists": False}, Path("new.csv")),
        (text, " ", {}, " "),
        (text, 2020, {}, "2020"),
        (text, "None", {}, None),
    ],
)
def test_values_as_typed(read, given, options, meant):
    found = read("name", given, **options)
    assert found == meant and type(found) is type(meant)


@pytest.mark.parametrize(
    ("read", "given", "options"),
    [
        *((integer, bad, {}) for bad in (2.5, -1, True, "many", "nan", "inf", None, [1])),
        (integer, 5, {"most": 4}),
        (number, 0, {"above": 0}),
        (number, 1, {"below": 1}),
        (number, 2, {"below": 1}),
        (number, 10**400, {}),
        (flag, "maybe", {}),
        (choice, "gibbs", {"options": ["glauber"]}),
        *((names, bad, {}) for bad in ("", "a,a", None, {"a": 1})),
        (names, "a", {"least": 2}),
        (names, "a,z", {"options": "abc"}),
        *((path, bad, {}) for bad in ("no/such/file", "", True, 1.5)),
        (text, [1], {}),
    ],
)
def test_a_bad_value_is_refused_by_name(read, given, options):
    with pytest.raises(MotiflibError, match="^steps must be"):
        read("steps", given, **options)


@pytest.mark.parametrize("kind", ["integer", "number", "flag", "path", "names"])
@pytest.mark.parametrize("given", [None, "none", ""])
def test_optional_values_may_be_absent(kind, given):
    assert getattr(parameters, kind)("name", given, optional=True) is None


def test_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    (tmp_path / "edges.csv").touch()
    assert path("network", "~/edges.csv") == tmp_path / "edges.csv"
