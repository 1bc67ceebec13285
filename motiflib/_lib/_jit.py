"""How kernels are compiled, and the random numbers that they use.

Kernels are serial and release the GIL. They run without numba's memory runtime, so they cannot
allocate and pay for no reference counts: the caller passes every array that they fill.
"""

import gc
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numba
import numpy as np
from llvmlite import ir
from numba import extending, types

_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy"}
_OPTIONS["no_cfunc_wrapper"] = True  # entry points that nothing uses cost a third of compiling
_HELPER_OPTIONS: dict[str, Any] = {**_OPTIONS, "forceinline": True, "no_cpython_wrapper": True}
_intrinsic: Callable[[Any], Any] = extending.intrinsic

#: A random stream is a 64-bit counter that advances by STEP, seen through `mix` (SplitMix64).
STEP = np.uint64(0x9E3779B97F4A7C15)


def kernel(function: Callable[..., Any]) -> Any:
    """Compile on first use, with a disk cache wherever a cache folder can be written."""
    function.__qualname__ += f"_{_helpers_digest(function)}"  # which names the cache files
    try:
        dispatcher: Any = numba.njit(function, cache=True, **_OPTIONS)
    except RuntimeError:
        dispatcher = numba.njit(function, **_OPTIONS)
    dispatcher.compile = _collector_paused()(dispatcher.compile)
    return dispatcher


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Compiling makes millions of objects, which the garbage collector would scan over and over."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


def _helpers_digest(function: Callable[..., Any]) -> str:
    """numba watches only a kernel's own file, and would keep a stale copy of imported helpers."""
    helpers = filter(extending.is_jitted, function.__globals__.values())
    files = {__file__, *(helper.py_func.__code__.co_filename for helper in helpers)}
    return f"{zlib.crc32(b''.join(Path(file).read_bytes() for file in sorted(files))):08x}"


def inline(function: Callable[..., Any]) -> Any:
    """Compile a helper into the kernels that call it.

    It gets no entry point, so a call from Python would crash: call its ``py_func`` instead.
    """
    return numba.njit(function, **_HELPER_OPTIONS)


def seeds(rng: np.random.Generator, n: int) -> np.ndarray:
    """Start `n` streams."""
    return rng.integers(2**64, size=n, dtype=np.uint64)


@inline
def mix(z: np.uint64) -> np.uint64:
    """Turn a counter into 64 random bits."""
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


@inline
def uniform(counter: np.uint64) -> Any:
    """Turn a counter into a number in [0, 1) with 53 random bits."""
    return np.int64(mix(counter) >> np.uint64(11)) * 2.0**-53


@_intrinsic
def count_bits(typing: Any, word: Any) -> Any:
    """Count the ones in a 64-bit word."""
    return types.uint64(types.uint64), lambda context, builder, _, args: builder.ctpop(args[0])


@_intrinsic
def prefetch(typing: Any, array: Any, position: Any) -> Any:
    """Start loading ``array.flat[position]``. A position out of range is harmless."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        data = context.make_array(array)(context, builder, args[0]).data
        address = builder.bitcast(builder.gep(data, [args[1]]), ir.IntType(8).as_pointer())
        hints = [ir.Constant(ir.IntType(32), hint) for hint in (0, 3, 1)]  # read, keep, data
        kind = ir.FunctionType(ir.VoidType(), [address.type, *(hint.type for hint in hints)])
        builder.call(
            builder.module.declare_intrinsic("llvm.prefetch.p0", fnty=kind), [address, *hints]
        )

    return types.void(array, types.int64), emit
