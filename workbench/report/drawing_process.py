"""A child process that renders the stress fields, and takes a share of the other files.

VTK kills its process where there is no usable OpenGL, and warns about the missing X server where
there is, so it must run in a child whose output is thrown away. That child has matplotlib loaded
too, and another core to run on. Started before the solve, it is ready by the end of it.

Jobs and answers pass as files, and only their names through a pipe. So neither side waits for the
other to read, and no thread is needed.
"""

import gc
import pickle
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

from workbench import interrupts
from workbench.plotting.quick_import import skip_matplotlib_docstrings

T = TypeVar("T")

_TIME_LIMIT = 120  # Seconds. A broken driver can hang as well as crash.
_QUEUE = 3  # Jobs: enough to keep the child busy while its parent draws a figure.
_POLL = 0.002  # Seconds.
# Not `multiprocessing`, whose children run the user's script again where there is no fork.
_SCRIPT = f"import sys; _, folder, *sys.path = sys.argv; import {__name__} as m; m.serve(folder)"


@dataclass(frozen=True)
class Job(Generic[T]):
    """A call that was handed to the child."""

    answer: Path
    child: subprocess.Popen[bytes]

    def result(self) -> T | None:
        """Wait for what the call returns. None if the child has ended without an answer."""
        deadline = time.monotonic() + _TIME_LIMIT
        while self.child.poll() is None and not self.answer.exists():
            if time.monotonic() > deadline:
                self.child.kill()
            time.sleep(_POLL)
        return pickle.loads(self.answer.read_bytes()) if self.answer.exists() else None


class DrawingProcess:
    """Use it in a `with` block, from one thread. The child starts with the first job."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._child: subprocess.Popen[bytes] | None = None
        self._jobs: list[Job[Any]] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        with interrupts.deferred():
            if self._child:
                self._child.kill()
                self._child.communicate()
            if self._folder:
                shutil.rmtree(self._folder, ignore_errors=True)

    def warm_up(self) -> None:
        """Start the child now, so that it loads its libraries while the caller solves."""
        self.submit(_load_libraries)

    def share(self, function: Callable[..., bytes], *arguments: object) -> Callable[[], bytes]:
        """Make a file's content here and now, or in the child if that would otherwise run idle.

        Call what this returns for the content.
        """
        if self._has_room() and (job := self.submit(function, *arguments)):
            return lambda: job.result() or function(*arguments)
        content = function(*arguments)
        return lambda: content

    def submit(self, function: Callable[..., T], *arguments: object) -> Job[T] | None:
        """Queue a call. None if it will not pickle, or the child has ended or cannot start."""
        name = str(len(self._jobs))
        try:
            call = pickle.dumps((function, arguments), pickle.HIGHEST_PROTOCOL)
            folder, child = self._started()
            (folder / name).write_bytes(call)
            # Asked first, as a broken pipe is fatal in a process that has started gmsh itself.
            if child.stdin is None or child.poll() is not None:
                return None
            child.stdin.write(f"{name}\n".encode())
        except (OSError, pickle.PicklingError, AttributeError):  # The last, of a local function.
            return None
        self._jobs.append(Job(folder / f"{name}.answer", child))
        return self._jobs[-1]

    def _has_room(self) -> bool:
        """Only once it has answered, since it takes as long to start as to draw every figure."""
        waiting = sum(not job.answer.exists() for job in self._jobs)
        return waiting < min(len(self._jobs), _QUEUE)

    def _started(self) -> tuple[Path, subprocess.Popen[bytes]]:
        with interrupts.deferred():
            self._folder = self._folder or Path(tempfile.mkdtemp(prefix="workbench-"))
            self._child = self._child or subprocess.Popen(
                [sys.executable, "-P", "-c", _SCRIPT, self._folder, *map(str, sys.path)],
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
        return self._folder, self._child


def serve(folder: str) -> None:
    """The child's whole life. Any error ends it, and the parent then does the work itself."""
    interrupts.leave_to_parent()
    gc.disable()  # It draws a few dozen figures at most.
    skip_matplotlib_docstrings()
    for line in sys.stdin:
        path = Path(folder, line.strip())
        function, arguments = pickle.loads(path.read_bytes())
        path.write_bytes(pickle.dumps(function(*arguments), pickle.HIGHEST_PROTOCOL))
        path.rename(path.with_suffix(".answer"))  # So that no answer is seen half written.
    shutil.rmtree(folder)  # The pipe has closed, so the parent was killed and cannot do this.


def _load_libraries() -> None:
    import meshio  # noqa: F401

    from workbench.plotting import canvas
    from workbench.report.fields import offscreen

    offscreen.warm_up()
    canvas.warm_up()
