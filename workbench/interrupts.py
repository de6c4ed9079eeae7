"""Ctrl-C. Elsewhere it is Python's own KeyboardInterrupt, which the command line reports."""

import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager


@contextmanager
def deferred() -> Iterator[None]:
    """Hold Ctrl-C back until the block has ended, and from any process started in the block."""
    pressed: list[int] = []
    try:
        with ExitStack() as undo:
            # Whichever thread receives the signal, Python runs its handler on the main one.
            on_main_thread = threading.current_thread() is threading.main_thread()
            if on_main_thread and signal.getsignal(signal.SIGINT) is not None:
                handler = signal.signal(signal.SIGINT, lambda number, _: pressed.append(number))
                undo.callback(signal.signal, signal.SIGINT, handler)
            if hasattr(signal, "pthread_sigmask"):  # A new process inherits only the mask.
                mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
                undo.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
            yield
    finally:
        if pressed:
            signal.raise_signal(signal.SIGINT)


def leave_to_parent() -> None:
    """For a worker: a terminal sends Ctrl-C to it too, but it is for its parent to end it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


@contextmanager
def handlers_kept() -> Iterator[None]:
    """Undo what a library in the block does to the handling of the signals that end a process.

    Without Python's own setting for SIGPIPE, writing to a closed pipe or socket is fatal. The
    `signal` module cannot see such a change, and works only on the main thread; its C API can.
    """
    from ctypes import PYFUNCTYPE, c_int, c_void_p, pythonapi

    get = PYFUNCTYPE(c_void_p, c_int)(("PyOS_getsig", pythonapi))
    put = PYFUNCTYPE(c_void_p, c_int, c_void_p)(("PyOS_setsig", pythonapi))
    names = "SIGHUP", "SIGPIPE", "SIGQUIT", "SIGTERM"
    before = {number: get(number) for number in signal.Signals if number.name in names}
    try:
        yield
    finally:
        for number, handler in before.items():
            if get(number) != handler:
                put(number, handler)
