"""One run: both calculations of a case, and their comparison."""

from workbench.case.model import Case, load_cases_of, title_of
from workbench.compare import (
    answers,
    collapse,
    critical,
    findings,
    friction,
    trust,
    ultimate,
    verdicts,
)
from workbench.compare.expected import with_expected
from workbench.compare.fe_side import FeSide, add_independent, gather
from workbench.compare.judgement import judge
from workbench.compare.load_cases.each import compare_each
from workbench.compare.options import Options
from workbench.compare.pairing import pair
from workbench.compare.result import Result, Run, inputs_of
from workbench.fe import blas_threads, models
from workbench.fe.model import FeSolution, Request, Stages, unwatched
from workbench.hand.calculation import calculate
from workbench.hand.solution import HandSolution
from workbench.quantities import Kind, QuantityId, kinds
from workbench.version import VERSION


def compare(case: Case, options: Options, progress: Stages = unwatched) -> Result:
    """Calculate by hand, solve each FE model that applies, and pair the two sides.

    `progress` is told how far a long analysis has got.
    """
    if load_cases_of(case):
        return compare_each(case, options, progress, compare)
    request = Request(
        tolerance=options.tolerance,
        collapse=options.collapse,
        explain=options.explain,
        progress=progress,
    )
    reasons = models.why_not(case, request)
    if not options.hand_only:
        models.refuse_if_out_of_reach(case, request)
    hand = calculate(case)
    solutions, side = ((), FeSide()) if options.hand_only else _by_fe(case, hand, request, options)
    if options.hand_only and not all(reasons):
        side.absent = "FE was not run: only the hand calculation was asked for."
        side.is_skipped = True
    else:
        _say_why_not(case, hand, side, models.left_out(case, request), reasons)
    return assemble(case, hand, solutions, side, options)


def _by_fe(
    case: Case, hand: HandSolution, request: Request, options: Options
) -> tuple[tuple[FeSolution, ...], FeSide]:
    with blas_threads.one_unless_chosen(), models.solving_independent(case, request) as pending:
        solutions = models.solve(case, request)
        side = gather(case, hand, solutions, options) if solutions else FeSide()
        for finish in pending:
            solutions += (finish(),)
            add_independent(case, hand, solutions[-1], side, options)
    return solutions, side


def _say_why_not(
    case: Case,
    hand: HandSolution,
    side: FeSide,
    left_out: dict[Kind | QuantityId, tuple[str, str]],
    reasons: list[str],
) -> None:
    """Only the models that could have checked a hand value of this joint are spoken of."""
    missed = {
        id_: left_out[id_.kind]
        for id_, value in hand.values.items()
        if id_.kind in left_out and not value.no_fe_reason and id_ not in side.values
    }
    missed |= {id_: left_out[id_] for id_ in hand.values if id_ in left_out}
    if all(reasons):
        whys = dict.fromkeys(why for _, why in missed.values()) or reasons[:1]
        side.absent = f"FE was not run: {'; '.join(whys)}."
        side.omitted |= {id_: f"FE was not run: {why}." for id_, (_, why) in missed.items()}
    else:
        said = {id_: f"The {name} model was not run: {why}." for id_, (name, why) in missed.items()}
        telling = (text for id_, text in said.items() if _is_missed(case, hand, id_))
        side.absent = " ".join(dict.fromkeys(telling))
        side.omitted |= said


def _is_missed(case: Case, hand: HandSolution, id_: QuantityId) -> bool:
    """Not what an unloaded hole has, nor the equal shares of a pull on a stack of plates."""
    if id_.kind is kinds.BOLT_TENSION and len(case.joint.plates) > 1 and not case.tipping:
        return False
    return id_.kind is not kinds.CONTACT_ARC and hand.values[id_].value != 0


def assemble(
    case: Case, hand: HandSolution, fe: tuple[FeSolution, ...], side: FeSide, options: Options
) -> Result:
    quantities = pair(case, hand, side, options.threshold)
    unmatched: list[str] = []
    if options.explain:  # The user's values are of one joint, and not of every point of a sweep.
        quantities, unmatched = with_expected(
            case, case.expected, hand, quantities, fe_skipped=side.is_skipped
        )
    run = Run(case, hand, fe, quantities)
    collapsed = collapse.record(run)
    judgement = judge(run, side.checks, side.on_fe_forces)
    passes = answers.does_it_pass(run, judgement)
    trusted = trust.what_fe_says(run, judgement, side.absent)
    left_out = answers.what_was_not_checked(judgement.not_checked)
    further = (
        *(collapse.findings(run, collapsed) if collapsed else ()),
        *ultimate.findings(run),
        *friction.findings(run),
        *findings.further(run, options.threshold, judgement.holds_by_friction),
    )
    return Result(
        title=title_of(case),
        quantities={quantity.id: quantity for quantity in quantities.values()},
        findings=(passes, trusted, left_out, *further),
        assumptions=verdicts.judge(quantities, options.threshold),
        warnings=tuple(
            dict.fromkeys((*case.joint.warnings, *hand.warnings, *side.warnings, *unmatched))
        ),
        critical=tuple(map(str, critical.shown_first(case, quantities))),
        threshold=float(options.threshold),
        tolerance=float(options.tolerance) if fe else None,
        units=case.units,
        inputs=inputs_of(case),
        version=VERSION,
        _run=run,
        collapse=collapsed,
        summary=judgement.summary((passes.text, trusted.text, left_out.text)),
        checks=judgement.results(case.units),
    )
