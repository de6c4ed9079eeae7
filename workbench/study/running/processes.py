"""Solving points in processes on this machine.

loky starts them afresh without importing the caller's script, so a script needs no `__main__`
guard and a notebook works too. Each has a pool to itself: a death breaks a whole pool, and this
way the point that caused it is known and no other is lost.
"""

import os
from collections import deque
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from multiprocessing import resource_tracker

import loky

from workbench import interrupts
from workbench.study.plan import Outcome, Outcomes, Point, PointSolver
from workbench.study.running import worker

_THREAD_SETTINGS = (
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "BLIS_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
)
# An empty PYTHONFAULTHANDLER keeps a dying worker's traceback off the terminal.
_ENVIRONMENT = dict.fromkeys(_THREAD_SETTINGS, "1") | {"PYTHONFAULTHANDLER": ""}
_IDLE_SECONDS = 300  # After which a worker leaves, even where it cannot see that its parent has.
_POLL = 0.1  # Seconds for which Ctrl-C may have to wait.


def solve(solver: PointSolver, points: Sequence[Point], jobs: int | None) -> Outcomes:
    """A point whose worker died is tried again in a new one, before it counts as crashed."""
    waiting = deque(points)
    workers = [_Worker(solver) for _ in range(min(jobs or loky.cpu_count(), len(points)))]
    try:
        running = {each.start(waiting.popleft()): each for each in workers}
        while running:
            with interrupts.deferred():  # Ctrl-C could leave a future locked, and its pool stuck.
                done = wait(running, _POLL, FIRST_COMPLETED).done
            for future in done:
                each = running.pop(future)
                try:
                    outcome = future.result()
                except BrokenExecutor:
                    each.stop()
                    if not each.is_retrying:  # It may have been killed through no fault of its own.
                        running[each.start(each.point, is_retrying=True)] = each
                        continue
                    outcome = worker.CRASHED
                point, is_needed = each.point, bool(waiting)
                if is_needed:  # First, so that the worker does not idle while its point is saved.
                    running[each.start(waiting.popleft())] = each
                yield point, outcome
                if not is_needed:
                    each.stop()
    finally:
        with interrupts.deferred():
            for each in workers:
                each.stop()


def lone_worker(idle_seconds: float = _IDLE_SECONDS) -> loky.ProcessPoolExecutor:
    """A pool of one process, which leaves Ctrl-C to this one and does not outlive it."""
    if os.name == "posix":  # Or the worker's start would do this, and let Ctrl-C through.
        resource_tracker.ensure_running()
    return loky.ProcessPoolExecutor(
        max_workers=1,
        timeout=idle_seconds,
        context=loky.backend.get_context("loky"),
        initializer=worker.serve,
        initargs=(os.getpid(),),
        env=_ENVIRONMENT,
    )


class _Worker:
    point: Point
    is_retrying: bool

    def __init__(self, solver: PointSolver) -> None:
        self._task = solver
        self._pool: loky.ProcessPoolExecutor | None = None

    def start(self, point: Point, is_retrying: bool = False) -> Future[Outcome]:
        self.point, self.is_retrying = point, is_retrying
        if self._pool is None:
            self._pool = lone_worker()
        future: Future[Outcome] = Future()
        try:
            with interrupts.deferred():  # Ctrl-C must not break the worker's start-up.
                future = self._pool.submit(worker.attempt, self._task, point)
        except BrokenExecutor as error:
            future.set_exception(error)
        return future

    def stop(self) -> None:
        if self._pool is not None:
            self._pool.shutdown(kill_workers=True)
            self._pool = None
