"""Work on another thread, which ends when whoever started it stops waiting."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

from workbench import interrupts

_Result = TypeVar("_Result")

# Of the job on this thread, and of those that started it.
_stops: ContextVar[tuple[threading.Event, ...]] = ContextVar("stops", default=())


@contextmanager
def in_background(job: Callable[[], _Result]) -> Iterator[Future[_Result]]:
    """However the block is left, the job is then abandoned and its thread is waited for.

    So a long job must ask `is_abandoned` now and then.
    """
    stop = threading.Event()
    with ThreadPoolExecutor(1, initializer=_stops.set, initargs=((*_stops.get(), stop),)) as thread:
        try:
            with interrupts.deferred():  # A thread that is only half started is not waited for.
                future = thread.submit(job)
            yield future
        finally:
            stop.set()


def is_abandoned() -> bool:
    """Whether nobody wants the result of this thread's job any more."""
    return any(stop.is_set() for stop in _stops.get())
