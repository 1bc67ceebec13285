"""Independent blocks of work, spread over threads or the active joblib backend."""

import numbers
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import Any

from . import _checks

_WAVE = 256  # blocks handed out at a time, which bounds the results held in memory


def check_jobs(n_jobs: Any) -> int | None:
    """Validate `n_jobs`: None, a count, or a negative number as joblib reads it."""
    if n_jobs is None:
        return None
    if isinstance(n_jobs, numbers.Integral) and int(n_jobs) < 0:
        return int(n_jobs)
    return _checks.whole("n_jobs", n_jobs, 1)


def map_blocks(work: Callable[[Any], Any], blocks: Iterable[Any], n_jobs: int | None) -> Iterator:
    """Yield ``work(block)`` for each block, in order. `n_jobs=None` means every core."""
    blocks = iter(blocks)
    while wave := list(islice(blocks, _WAVE)):
        if n_jobs == 1 or len(wave) == 1:
            yield from map(work, wave)
        else:
            yield from _in_parallel(work, wave, n_jobs)


def in_threads(work: Callable[[Any], None], blocks: Sequence[Any], n_jobs: int | None) -> None:
    """Call ``work(block)`` for each block in this process, so that it can fill a shared array."""
    if n_jobs == 1 or len(blocks) < 2:
        for block in blocks:
            work(block)
        return
    import joblib

    pool(n_jobs, "list", require="sharedmem")(map(joblib.delayed(work), blocks))


def portable(work: Callable[..., Any]) -> Callable[..., Any]:
    """Let lambdas and closures reach the "multiprocessing" backend, which uses plain pickle."""
    import joblib

    if isinstance(joblib.parallel.get_active_backend()[0], joblib.parallel.MultiprocessingBackend):
        return joblib.wrap_non_picklable_objects(work, keep_wrapper=False)
    return work


def pool(n_jobs: int | None, return_as: str, **options: Any) -> Any:
    """Set up joblib's workers. A backend that has no generators returns a list."""
    import joblib

    backend, configured = joblib.parallel.get_active_backend()
    options["return_as"] = return_as if backend.supports_return_generator else "list"
    return joblib.Parallel(n_jobs or configured or -1, prefer="threads", **options)


def _in_parallel(work: Callable[[Any], Any], wave: list[Any], n_jobs: int | None) -> Iterable:
    import joblib

    work = portable(work)
    return pool(n_jobs, "generator")(joblib.delayed(_call)(work, block) for block in wave)


def _call(work: Callable[[Any], Any], block: Any) -> Any:
    return work(block)  # as an argument, `work` and its arrays go to a cluster only once
