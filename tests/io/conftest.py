"""Fixtures for reading files that a test writes."""

import pytest

import motiflib as ml


@pytest.fixture
def read(tmp_path):
    """Write text or bytes to a file, and read it as a network."""

    def write_and_read(content, name="network.txt", **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return ml.read_network(path, **options)

    return write_and_read
