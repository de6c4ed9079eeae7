"""Choosing a command, and turning its failure into a message and a status."""

import argparse
import os
import sys
import warnings
from collections.abc import Sequence
from importlib import import_module

from workbench.cli.commands.common import Status, complain, is_closed_pipe
from workbench.errors import AnalysisError, InputError, own_fault
from workbench.fe import blas_threads
from workbench.version import VERSION

# Each is a module of `commands` with HELP, execute(arguments), and add_arguments(parser) if any.
COMMANDS = ("run", "cases", "new", "serve", "view", "verify", "sweep", "kt", "schema")

_EXIT_STATUSES = (
    "exit status: 0 done, 1 the analysis could not be completed, 2 bad input,"
    " 3 --require-pass or --fail-above is not met or a reference is missed, 130 interrupted"
)


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command line `argv`, by default the process's own, and return its exit status."""
    if not blas_threads.are_chosen():  # This only works before NumPy is imported.
        os.environ.update(dict.fromkeys(blas_threads.SETTINGS, "1"))
    # A case needs no plugin, and pydantic looks for them in every installed package.
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")
    if os.environ.get("WORKBENCH_DEBUG"):
        return _execute(argv)
    try:
        with warnings.catch_warnings(action="ignore"):
            return _execute(argv)
    except InputError as error:
        return _failed(Status.BAD_INPUT, *error.problems)
    except MemoryError:
        return _failed(Status.NOT_COMPLETED, "out of memory; a looser --tolerance needs less.")
    except KeyboardInterrupt:
        complain("Interrupted.")
        return Status.INTERRUPTED
    except OSError as error:
        if not is_closed_pipe(error):
            return _failed(Status.NOT_COMPLETED, str(error))
        # The reader has gone, as with `| head`. Python flushes once more as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Status.READER_GONE
    except AnalysisError as error:
        return _failed(Status.NOT_COMPLETED, str(error))
    except Exception as error:
        fault = own_fault(error)
        return _failed(Status.NOT_COMPLETED, f"{fault} Set WORKBENCH_DEBUG=1 to see where.")


def _execute(argv: Sequence[str] | None) -> int:
    parser = _parser()
    try:
        arguments = parser.parse_args(argv)
    except SystemExit as stop:  # After --help, --version or a usage message.
        return Status.BAD_INPUT if stop.code else Status.DONE
    if arguments.command is None:
        parser.print_help(sys.stderr)
        return Status.BAD_INPUT
    status: int = arguments.execute(arguments)
    sys.stdout.flush()
    return status


def _parser() -> argparse.ArgumentParser:
    # An abbreviation that works today would break once a like option was added.
    parser = argparse.ArgumentParser(
        prog="workbench",
        description="Check hand calculations of bolted joints against finite elements.",
        epilog=_EXIT_STATUSES,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"workbench {VERSION}")
    commands = parser.add_subparsers(dest="command", title="commands", metavar="COMMAND")
    for name in COMMANDS:
        module = import_module(f"workbench.cli.commands.{name}")
        command = commands.add_parser(
            name, help=module.HELP, description=module.HELP, allow_abbrev=False
        )
        if hasattr(module, "add_arguments"):
            module.add_arguments(command)
        command.set_defaults(execute=module.execute)
    return parser


def _failed(status: Status, *problems: str) -> int:
    for problem in problems:
        complain(f"error: {problem}")
    return status
