"""workbench run"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from workbench.cli.commands import common
from workbench.cli.commands.common import Status, busy, complain, say
from workbench.cli.quick_import import defer_numpy_tools
from workbench.errors import InputError
from workbench.plotting.quick_import import skip_matplotlib_docstrings
from workbench.units.formatting import setting

if TYPE_CHECKING:
    from workbench.api import Result
    from workbench.compare.result import Quantity
    from workbench.report.drawing_process import DrawingProcess

HELP = "calculate a joint by hand and by FE, and compare the two"


def add_arguments(parser: ArgumentParser) -> None:
    common.add_case(parser)
    add = parser.add_argument
    add("--out", type=Path, metavar="DIR", help="the folder to write (default results/CASE)")
    add("--json", action="store_true", help="print only the JSON; write files only with --out")
    add("--hand-only", action="store_true", help="leave out the FE solve")
    add("--collapse", action="store_true", help="also find the collapse and ultimate loads")
    common.add_load_case(parser, "run this load case alone, and not the envelope of all")
    common.add_tolerance(parser)
    common.add_threshold(parser, "the gap up to which a hand value holds")
    add("--all", action="store_true", help="show every check, quantity, finding and note")
    add("--working", action="store_true", help="show the hand working, and the steps to FE")
    add("--require-pass", action="store_true", help="exit with status 3 unless the joint passes")
    add(
        "--fail-above",
        type=common.fraction,
        metavar="GAP",
        help="exit with status 3 if a gap on the unsafe side is larger, such as 0.1 or 10%%",
    )
    add(
        "--check",
        action="append",
        default=[],
        metavar="PATTERN",
        help="the ids for --fail-above, such as 'bolt.*.force'; may be repeated (default all)",
    )


def execute(arguments: Namespace) -> int:
    from workbench.report.drawing_process import DrawingProcess

    _refuse_contradictions(arguments)
    with DrawingProcess() as child:
        if not arguments.hand_only and (arguments.out or not arguments.json):
            child.warm_up()
        return _run(arguments, child)


def _run(arguments: Namespace, child: DrawingProcess) -> int:
    with common.uncollected():
        from workbench import api
        from workbench.case.case_file import load_case
        from workbench.compare import gate
        from workbench.report import output_folder

        if not arguments.hand_only:
            defer_numpy_tools()
        case = load_case(arguments.case)
    folder = arguments.out or (None if arguments.json else output_folder.default_folder(case))
    if folder:
        output_folder.check_folder(folder)
    result = api.run(case, progress=False if arguments.json else None, **common.options(arguments))
    checked = [] if arguments.fail_above is None else gate.choose(result, arguments.check)
    if arguments.json:
        if folder:
            _save(result, folder, complain, child)
        sys.stdout.write(result.to_json())
    else:
        assert folder is not None
        _show_and_save(result, folder, arguments, child)
    sys.stdout.flush()  # So that in a log the outcomes follow the results.
    met = [_gaps_are_within(checked, arguments.fail_above)] if checked else []
    met += [_passes(result)] if arguments.require_pass else []
    return Status.DONE if all(met) else Status.CHECK_FAILED


def _refuse_contradictions(arguments: Namespace) -> None:
    if arguments.check and arguments.fail_above is None:
        raise InputError("--check chooses the quantities for --fail-above, which is missing.")
    if arguments.hand_only and arguments.fail_above is not None:
        raise InputError("--fail-above needs the FE values that --hand-only leaves out.")


def _show_and_save(
    result: Result, folder: Path, arguments: Namespace, child: DrawingProcess
) -> None:
    from workbench.report import output_folder
    from workbench.report.terminal import printout

    try:
        printout.show(result, sys.stdout, everything=arguments.all, working=arguments.working)
        sys.stdout.flush()
    except OSError as error:
        if common.is_closed_pipe(error):  # The files are wanted even if the table is not.
            _save(result, folder, None, child)
        raise
    lines: list[str] = []
    with busy("Writing the report"):
        written = _save(result, folder, lines.append, child)
    lines.append(f"Wrote {folder / output_folder.REPORT} and {len(written) - 1} more beside it.")
    say("\n".join(lines))


def _save(
    result: Result, folder: Path, tell: Callable[[str], None] | None, child: DrawingProcess
) -> list[Path]:
    from workbench.report import output_folder

    with common.uncollected():
        skip_matplotlib_docstrings()
        return output_folder.save(result, folder, tell, child)


def _passes(result: Result) -> bool:
    assert result.summary is not None
    if result.summary.status != "pass":
        complain(f"A pass is required. {result.summary.answers[0]}")
    return result.summary.status == "pass"


def _gaps_are_within(checked: list[Quantity], limit: float) -> bool:
    from workbench.compare import gate

    failures = gate.failures(checked, limit)
    outcome = f"{len(failures)} of {len(checked)} failed" if failures else f"{len(checked)} passed"
    complain(f"Gaps checked against {setting(limit)}: {outcome}.")
    for failure in failures:
        complain(f"  {failure}")
    return not failures
