"""Solving points on a Dask cluster."""

import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager
from typing import Any, cast

from workbench.errors import AnalysisError, InputError
from workbench.fe import blas_threads
from workbench.study.plan import Outcome, Outcomes, Point, PointSolver
from workbench.study.running import worker
from workbench.version import VERSION

CONNECT_SECONDS = 10.0
_QUEUED = 8  # Points for each thread: enough to keep it busy and an adaptive cluster growing.


def require_dask() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(
            "A scheduler needs Dask, which is not installed. Install the workbench with its"
            ' "dask" extra, or run: pip install distributed'
        ) from None
    return distributed


def check_address(address: object) -> None:
    addressing = require_dask().comm.addressing
    try:
        if not isinstance(address, str):
            raise ValueError("this is not text")
        host, port = addressing.get_address_host_port(address)
        if not host or not 0 < port < 2**16:
            raise ValueError("a host and a port are needed")
    except (ValueError, ImportError) as error:
        advice = "Give an address such as tcp://127.0.0.1:8786."
        raise InputError(f"scheduler = {address!r}: {error}. {advice}") from None


def solve(
    solver: PointSolver, points: Sequence[Point], address: str, tell: Callable[[str], None]
) -> Outcomes:
    """A point whose worker died is tried again alone, before it counts as crashed."""
    with _connected(address) as client:
        if not client.nthreads():
            tell(f"The scheduler at {address} has no workers yet. Waiting for one.")
        suspects = []
        for point, outcome in _solve(client, solver, points):
            if outcome is worker.CRASHED:
                suspects.append(point)
            else:
                yield point, outcome
        # Dask also blames the points that were waiting on a worker when it died.
        for point in suspects:
            yield from _solve(client, solver, [point])


def _solve(client: Any, solver: PointSolver, points: Sequence[Point]) -> Outcomes:
    distributed = require_dask()
    shared = client.submit(lambda: solver, pure=False)  # Sent once, however large.
    waiting = deque(points)
    submitted: dict[str, Point] = {}
    finished = distributed.as_completed(loop=client.loop)
    room = 0
    while waiting or submitted:
        if len(submitted) <= room // 2:
            room = _QUEUED * max(sum(client.nthreads().values()), 2)
            while waiting and len(submitted) < room:
                point = waiting.popleft()
                future = client.submit(_attempt, shared, point, VERSION, pure=False)
                submitted[future.key] = point
                finished.add(future)
        future = next(finished)
        yield submitted.pop(future.key), _outcome(future)


def _outcome(future: Any) -> Outcome:
    try:
        return cast(Outcome, future.result())
    except require_dask().KilledWorker:
        return worker.CRASHED
    except (AnalysisError, CancelledError, OSError):
        raise
    except Exception as error:
        raise AnalysisError(
            f"the cluster cannot run this sweep ({type(error).__name__}: {error}). Its scheduler"
            f" and workers need workbench {VERSION} and the same Python as this process."
        ) from error


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    distributed = require_dask()
    # Dask logs a traceback for each fault that it then raises, and those are reported here.
    log = logging.getLogger("distributed.client")
    log.addFilter(_silence)
    with ExitStack() as stack:
        stack.callback(log.removeFilter, _silence)
        try:
            client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except OSError as error:
            raise AnalysisError(
                f"no Dask scheduler answered at {address} within {CONNECT_SECONDS:g} s."
                " Check the address, and that `dask scheduler` is running there."
            ) from error
        except (ValueError, TypeError, RuntimeError) as error:  # As when TLS is not set up.
            raise AnalysisError(f"cannot connect to {address}: {error}") from error
        stack.callback(client.close)
        try:
            yield client
        except (CancelledError, OSError, distributed.client.ClosedClientError) as error:
            raise AnalysisError(
                "the connection to the scheduler was lost. Run the sweep again to resume it."
            ) from error


def _silence(_record: logging.LogRecord) -> bool:
    return False


def _attempt(solver: PointSolver, point: Point, wanted_version: str) -> Outcome:
    if wanted_version != VERSION:
        raise AnalysisError(
            f"a Dask worker has workbench {VERSION}, and this sweep needs {wanted_version}."
        )
    with blas_threads.only_one():
        return worker.attempt(solver, point)
