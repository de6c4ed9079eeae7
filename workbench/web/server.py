"""Starting and stopping the server, its solvers and its folder of uploads."""

import logging
import os
import signal
import socket
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from functools import partial
from pathlib import Path

from flask import Flask
from waitress.server import create_server

from workbench import interrupts
from workbench.errors import InputError
from workbench.web import solves
from workbench.web.app import Calls, make_app
from workbench.web.given_files import GivenFiles
from workbench.web.guard import HOST, MOST_REQUEST_BYTES
from workbench.web.solver_process import SolverProcess
from workbench.web.starts import open_named

_USUAL_PORT = 8350
_THREADS = 12  # Those of cancelled solves are soon free again.


def serve(case: str | None, port: int | None, announce: Callable[[str], None]) -> None:
    """Until Ctrl-C. `announce` is given the address, once the page can be opened."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    if threading.current_thread() is threading.main_thread():  # So that the uploads are removed.
        for stop in (signal.SIGINT, signal.SIGTERM):
            signal.signal(stop, signal.default_int_handler)
    with closing(_listening(port)) as listener:
        port = int(listener.getsockname()[1])
        with application(case, port) as app:
            server = create_server(
                app,
                sockets=[listener],
                threads=_THREADS,
                max_request_body_size=MOST_REQUEST_BYTES + 1,
                channel_timeout=24 * 3600,
            )
            with suppress(KeyboardInterrupt):
                announce(f"http://{HOST}:{port}/")
                threading.Thread(target=server.run, daemon=True).start()
                while not threading.Event().wait(0.5):  # On Windows a longer wait misses Ctrl-C.
                    pass


@contextmanager
def application(case: str | None, port: int) -> Iterator[Flask]:
    with ExitStack() as stack:
        uploads = tempfile.TemporaryDirectory(prefix="workbench-", ignore_cleanup_errors=True)
        given = GivenFiles(Path(stack.enter_context(uploads)))
        first = None if case is None else partial(open_named, case, given)
        if first:
            first()  # A faulty case is refused here, as by any command.
        with interrupts.deferred():
            coarse = stack.enter_context(closing(SolverProcess(solves.warm_up)))
            full = stack.enter_context(closing(SolverProcess(solves.warm_up)))
        yield make_app(Calls(given, first, (coarse, full)), port)


def _listening(port: int | None) -> socket.socket:
    try:
        return socket.create_server((HOST, _USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return socket.create_server((HOST, 0))
        cause = os.strerror(error.errno or 0)
        raise InputError(f"port {port} cannot be used: {cause}. Give another --port.") from None
