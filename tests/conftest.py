"""Fixtures that the whole suite shares."""

import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")

_DATA = Path(os.environ["MOTIFLIB_DATA"]).resolve() if os.environ.get("MOTIFLIB_DATA") else None


@pytest.fixture(scope="session")
def real_data():
    """Give the path of a file or folder under MOTIFLIB_DATA, or skip the test."""

    def find(name):
        if _DATA is None or not (_DATA / name).exists():
            pytest.skip(f"needs the real data: set MOTIFLIB_DATA to a folder that holds {name}")
        return _DATA / name

    return find


def pytest_make_parametrize_id(val, argname):
    """Keep file contents out of test names: archives hold the time, and workers must agree."""
    if isinstance(val, bytes) or (isinstance(val, str) and len(val) > 60):
        return argname
    return None
