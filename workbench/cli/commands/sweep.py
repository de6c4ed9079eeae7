"""workbench sweep"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from workbench.cli.commands import common
from workbench.cli.commands.common import Status, complain, say
from workbench.compare.options import Options

HELP = "calculate a case over ranges of its keys, and chart where the hand values hold"


def add_arguments(parser: ArgumentParser) -> None:
    common.add_case(parser)
    add = parser.add_argument
    add(
        "--vary",
        type=common.assignment,
        action="append",
        default=[],
        metavar="KEY=VALUES",
        help="START:STOP:COUNT[:log], a list A,B,C, or LOW:HIGH with --samples; may be repeated",
    )
    add("--points", type=Path, metavar="CSV", help="a table of points, with keys as its header")
    add("--samples", type=int, metavar="N", help="a Latin hypercube of the LOW:HIGH keys")
    add("--seed", type=int, default=0, help="of the Latin hypercube (default %(default)s)")
    add("--out", type=Path, metavar="DIR", help="the folder to write (default results/CASE-sweep)")
    add("--hand-only", action="store_true", help="leave out the FE solves")
    add("--collapse", action="store_true", help="also find the plastic collapse load")
    plots = parser.add_mutually_exclusive_group()
    plots.add_argument(
        "--plot",
        action="append",
        metavar="PATTERN",
        help="the ids to draw, such as '*.hoop'; may be repeated (default a few that matter)",
    )
    plots.add_argument("--no-plots", action="store_true", help="write only the table")
    common.add_study_arguments(parser)


def execute(arguments: Namespace) -> int:
    with common.uncollected():
        from workbench.case.case_file import load_case
        from workbench.report.output_folder import default_folder
        from workbench.study import summary
        from workbench.study.running.runner import Execution
        from workbench.study.sweep import CSV, Design, run_sweep

    case = load_case(arguments.case)
    folder = arguments.out or Path(f"{default_folder(case)}-sweep")
    design = Design(arguments.vary, arguments.points, arguments.samples, arguments.seed)
    plot = [] if arguments.no_plots else arguments.plot
    options = Options(**common.options(arguments))
    execution = Execution(jobs=arguments.jobs, scheduler=arguments.scheduler, tell=complain)
    try:
        sweep = run_sweep(case, design, options, execution, folder, plot)
    except KeyboardInterrupt:
        complain("The finished points are saved: the same command goes on from there.")
        raise
    say("\n".join(summary.sweep_lines(sweep, plot or None)))
    say(f"Wrote {folder / CSV}{' and figures beside it' if any(folder.glob('*.png')) else ''}.")
    return Status.DONE if {"ok", "doubtful"} & set(sweep["status"]) else Status.NOT_COMPLETED
