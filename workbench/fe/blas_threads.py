"""One thread for the linear algebra libraries, whose matrices here are too small to gain from more.

NumPy and SciPy each bring a pool of threads that spin as they wait. On a busy machine those make a
solve more than ten times slower.
"""

import os
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cache
from typing import Any

SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")

# The limit is the whole process's, so the first solve to begin sets it and the last lifts it.
_lock, _limit, _solves = threading.Lock(), ExitStack(), set[object]()


def are_chosen() -> bool:
    """Whether the environment says how many threads to use."""
    return any(name in os.environ for name in SETTINGS)


@contextmanager
def one_unless_chosen() -> Iterator[None]:
    with nullcontext() if are_chosen() else only_one():
        yield


@contextmanager
def only_one() -> Iterator[None]:
    this = object()
    try:
        with _lock:
            if not _solves:
                _limit.enter_context(_pools().limit(limits=1))
            _solves.add(this)
        yield
    finally:
        with _lock:
            _solves.discard(this)
            if not _solves:
                _limit.close()


@cache
def _pools() -> Any:
    from threadpoolctl import ThreadpoolController

    import workbench.fe.sparse_solver  # noqa: F401  Only a library that is loaded can be limited.

    return ThreadpoolController().select(user_api="blas")
