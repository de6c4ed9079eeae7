"""What the commands share: exit statuses, arguments and plain messages."""

import atexit
import errno
import gc
import math
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum
from typing import Any, TextIO

from workbench.compare.options import Options
from workbench.report.terminal.printable import printable


class Status(IntEnum):
    DONE = 0
    NOT_COMPLETED = 1
    BAD_INPUT = 2
    CHECK_FAILED = 3
    INTERRUPTED = 130  # As a shell reports SIGINT.
    READER_GONE = 141  # And SIGPIPE.


def add_case(parser: ArgumentParser) -> None:
    parser.add_argument("case", metavar="CASE", help="a case file, or the name of a shipped case")


def add_tolerance(parser: ArgumentParser) -> None:
    text = "refine until the estimated FE error is within this (default %(default)s)"
    parser.add_argument(
        "--tolerance", type=fraction, default=Options.tolerance, metavar="FRACTION", help=text
    )


def add_threshold(parser: ArgumentParser, meaning: str) -> None:
    text = f"{meaning} (default %(default)s)"
    parser.add_argument(
        "--threshold", type=fraction, default=Options.threshold, metavar="GAP", help=text
    )


def add_study_arguments(parser: ArgumentParser) -> None:
    """Those of both `sweep` and `kt`."""
    add_tolerance(parser)
    add_threshold(parser, "the gap that the figures mark")
    add = parser.add_argument
    add("--jobs", type=int, metavar="N", help="how many processes (default one for each core)")
    add("--scheduler", metavar="ADDRESS", help="solve on the Dask cluster at this address")


def add_load_case(parser: ArgumentParser, purpose: str) -> None:
    parser.add_argument("--load-case", metavar="NAME", help=purpose)


def options(arguments: Namespace) -> dict[str, Any]:
    """The keywords of a run or a sweep, from whichever of these flags the command has."""
    names = "hand_only", "collapse", "tolerance", "threshold", "load_case"
    return {name: getattr(arguments, name) for name in names if name in arguments}


def assignment(text: str) -> tuple[str, str]:
    key, _, values = (part.strip() for part in text.rpartition("="))
    if not key or not values:
        raise ArgumentTypeError(f"{text!r} is not a name, an equals sign and its values")
    return key, values


def fraction(text: str) -> float:
    """
    >>> fraction("0.05"), fraction("5%")
    (0.05, 0.05)
    """
    try:
        value = float(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
    except ValueError:
        value = math.nan
    if not 0 <= value < math.inf:
        raise ArgumentTypeError(f"{text!r} is not a fraction such as 0.05 or 5%")
    return value


def say(text: str, stream: TextIO | None = None) -> None:
    stream = stream or sys.stdout
    for line in text.split("\n"):
        print(printable(line, stream.encoding), file=stream)


def is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument. So it does a bad path, but that has a name."""
    return isinstance(error, BrokenPipeError) or (
        error.errno == errno.EINVAL and not error.filename
    )


def complain(text: str) -> None:
    say(text, sys.stderr)


@contextmanager
def uncollected() -> Iterator[None]:
    """Imports and figures live until exit, and searching them for garbage is a fifth of a run."""
    atexit.register(gc.freeze)  # Nor is it worth a last search, as the process ends.
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@contextmanager
def busy(activity: str) -> Iterator[None]:
    """Say what is taking the time, to somebody who is watching, and then take it back."""
    watched = sys.stderr.isatty()
    if watched:
        print(f"{activity}...", end="\r", file=sys.stderr, flush=True)
    try:
        yield
    finally:
        if watched:
            print(" " * (len(activity) + 3), end="\r", file=sys.stderr, flush=True)
