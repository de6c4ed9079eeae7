"""workbench serve"""

import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace

from workbench.cli.commands.common import Status, say

HELP = "explore a joint in a page of your browser"


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("case", metavar="CASE", nargs="?", help="a case file or a shipped case to open")
    add("--port", type=_port, metavar="N", help="on 127.0.0.1 (default 8350, or else a free one)")


def execute(arguments: Namespace) -> int:
    from workbench.web.server import serve

    def announce(address: str) -> None:
        say(f"The page is at {address}\nOpen it in a browser. Ctrl-C stops it.")
        sys.stdout.flush()  # A script that reads the address through a pipe is waiting for it.

    serve(arguments.case, arguments.port, announce)
    return Status.DONE


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 2**16):
        raise ArgumentTypeError(f"{text!r} is not a port: give a whole number up to 65535")
    return int(text)
