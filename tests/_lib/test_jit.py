"""Compiling a kernel leaves the interpreter as it found it."""

import gc

import pytest
from numba.core.errors import TypingError

from motiflib._lib._jit import kernel


@pytest.mark.parametrize("running", [True, False])
def test_the_garbage_collector_is_left_as_it_was(running):
    @kernel
    def refused(x):
        return x.no_such_field

    (gc.enable if running else gc.disable)()
    try:
        with pytest.raises(TypingError):
            refused(1)
        assert gc.isenabled() == running
    finally:
        gc.enable()
