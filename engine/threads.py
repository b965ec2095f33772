"""Sharing work among cores. NumPy, Arrow and the compiled kernels let go of the interpreter's lock."""

import contextvars
import operator
import os
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

T = TypeVar("T")
U = TypeVar("U")


def thread_count() -> int:
    """The cores that this process may use. As for NumPy and Arrow, OMP_NUM_THREADS sets fewer.

    >>> thread_count() >= 1
    True
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    wanted = os.environ.get("OMP_NUM_THREADS", "")
    return min(max(int(wanted), 1), cores) if wanted.isdecimal() else cores


def in_threads(function: Callable[..., T], *arguments: Iterable[Any], threads: int | None = None) -> list[T]:
    """Like `map`, with the caller's context variables. Results, and the first error, come in order.

    >>> in_threads(pow, [2, 3], [3, 2])
    [8, 9]
    """
    calls = list(zip(*arguments, strict=True))
    if (threads := min(threads or thread_count(), len(calls))) < 2:
        return [function(*call) for call in calls]
    pool = ThreadPoolExecutor(threads)
    try:
        futures = [pool.submit(contextvars.copy_context().run, function, *call) for call in calls]
        return [future.result() for future in futures]
    finally:
        pool.shutdown(cancel_futures=True)


def side_by_side(first: Callable[[], T], second: Callable[[], U]) -> tuple[T, U]:
    """The results of two calls that do not depend on each other.

    >>> side_by_side(list, str)
    ([], '')
    """
    results: list[Any] = in_threads(operator.call, [first, second])
    return results[0], results[1]
