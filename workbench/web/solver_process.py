"""A process that solves one thing at a time. A solve cannot be stopped from inside."""

import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor, Future, wait
from contextlib import suppress
from typing import Any, TypeVar

from workbench.errors import AnalysisError
from workbench.study.running.processes import lone_worker

_Answer = TypeVar("_Answer")

_POLL = 0.01  # Seconds.
# A cancelled solve may run on for so many seconds before its process is killed, since a new
# process takes longer than that to load its libraries.
_GRACE = 1.0
_IDLE = 8 * 3600.0  # The page may be left open through a lecture.


class Cancelled(Exception):
    """Something newer was asked for."""


class SolverProcess:
    def __init__(self, warm_up: Callable[[], None]) -> None:
        self._warm_up = warm_up
        self._in_use = threading.Lock()
        self._is_closed = False
        self._start()

    def solve(
        self,
        work: Callable[..., _Answer],
        *arguments: Any,
        is_stale: Callable[[], bool] = lambda: False,
    ) -> _Answer:
        """Raises `Cancelled` if the work becomes stale before it is nearly done."""
        return self._run(lambda: self._is_closed or is_stale(), work, arguments)

    def close(self) -> None:
        self._is_closed = True
        self._pool.shutdown(kill_workers=True)

    def _run(
        self, is_cancelled: Callable[[], bool], work: Callable[..., _Answer], arguments: Any
    ) -> _Answer:
        while not self._in_use.acquire(timeout=_POLL):
            if is_cancelled():
                raise Cancelled
        try:
            if not _ends(self._ready, is_cancelled) or is_cancelled():
                raise Cancelled
            future = self._submit(work, arguments)
            if not (_ends(future, is_cancelled) or wait([future], _GRACE).done):
                self._restart()
                raise Cancelled
            return future.result()
        except BrokenExecutor:
            self._restart()
            raise AnalysisError(
                "the solver's process died. It may have run out of memory."
            ) from None
        finally:
            self._in_use.release()

    def _submit(self, work: Callable[..., _Answer], arguments: Any) -> Future[_Answer]:
        with suppress(BrokenExecutor):
            return self._pool.submit(work, *arguments)  # type: ignore[no-any-return]
        self._restart()  # It died while it was idle, through no fault of this work.
        return self._pool.submit(work, *arguments)  # type: ignore[no-any-return]

    def _start(self) -> None:
        self._pool = lone_worker(_IDLE)
        self._ready = self._pool.submit(self._warm_up)  # Its failure would recur in a solve.

    def _restart(self) -> None:
        self._pool.shutdown(kill_workers=True)
        if not self._is_closed:
            self._start()


def _ends(future: Future[Any], is_cancelled: Callable[[], bool]) -> bool:
    """Wait for it. False if the wait is cancelled first."""
    while not wait([future], _POLL).done:
        if is_cancelled():
            return False
    return True
