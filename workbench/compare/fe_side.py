"""All that the FE models give to the comparison, whichever of them ran."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol

from workbench.case.model import Case
from workbench.compare import (
    base_plate,
    derived,
    friction,
    plate_fatigue,
    preloaded,
    relevance,
    thread,
)
from workbench.compare.options import Options
from workbench.compare.result import Step
from workbench.compare.stack_steps import StackExplanation
from workbench.compare.steps import Explanation
from workbench.errors import AnalysisError
from workbench.fe.axisymmetric.stack.solution import StackSolution
from workbench.fe.bending.solution import BendingSolution
from workbench.fe.clamp.solution import ClampSolution
from workbench.fe.model import FeSolution, FeValue, find
from workbench.fe.plane.solution import PlaneSolution
from workbench.hand.calculation import calculate
from workbench.hand.checks import Check
from workbench.hand.shear.composite import FIBRE_MODES, fibre_check
from workbench.hand.solution import HandSolution
from workbench.hand.working import stated
from workbench.quantities import Group, QuantityId, kinds
from workbench.units.dimensions import Dimension
from workbench.units.formatting import listed

_BY_CODE = (
    "On FE's elastic forces the first bolt to reach its resistance decides. The code counts on "
    "the holes yielding and sharing the load out, so the gap gets no verdict."
)


class Explains(Protocol):
    def steps(self, id_: QuantityId, hand: float, fe: float) -> tuple[Step, ...]: ...


@dataclass
class FeSide:
    """By id, and in internal units."""

    values: dict[QuantityId, FeValue] = field(default_factory=dict)
    omitted: dict[QuantityId, str] = field(default_factory=dict)  # Why an id has no value.
    notes: dict[QuantityId, str] = field(default_factory=dict)
    absent: str = ""  # Why there was no solve at all, or none by a model that the joint calls for.
    has_run: bool = False
    is_skipped: bool = False  # A model applies, but only the hand calculation was asked for.
    derived: set[QuantityId] = field(default_factory=set)  # Hand formulas on the FE forces.
    statical: set[QuantityId] = field(default_factory=set)  # Fixed by equilibrium alone.
    explanations: dict[QuantityId, Explains] = field(default_factory=dict)
    unjudged: dict[QuantityId, str] = field(default_factory=dict)  # Why an id gets no verdict.
    rigid_bolts: dict[QuantityId, float] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)  # On FE's own values. They always count.
    on_fe_forces: HandSolution | None = None  # The hand calculation again, on the FE bolt forces.


def gather(
    case: Case, hand: HandSolution, solutions: Sequence[FeSolution], options: Options
) -> FeSide:
    """What the models measured, what follows from their forces, and what explains both."""
    side = FeSide(has_run=True)
    on_request = kinds.COLLAPSE(), kinds.ULTIMATE()
    if case.joint.has_orthotropy:
        side.omitted |= dict.fromkeys(on_request, "FE cannot find it with an orthotropic plate.")
    elif case.joint.has_geometry:
        side.omitted |= dict.fromkeys(on_request, "--collapse finds the FE value.")
    for solution in solutions:
        _add_measured(solution, side)
    sharing = next((each for each in solutions if each.forces), find(solutions, PlaneSolution))
    if sharing:
        _add_derived(case, hand, sharing, side, options.in_brief)
    side.unjudged |= {i: _BY_CODE for i in side.derived if i.kind.group is Group.CODE_RESISTANCE}
    side.unjudged |= thread.unjudged(hand, solutions)
    side.unjudged |= base_plate.unjudged(hand, solutions)
    side.checks += _fibre_checks(case, side)
    following = [*side.derived, *_add_plate_fatigue(case, hand, solutions, side)]
    following += _add_second_formulas(hand, side)
    if stack := find(solutions, StackSolution):
        _add_stack(case, hand, stack, side, options.explain)
    for solution in [each for each in solutions if options.explain and each is not stack]:
        ids = [*solution.values, *(following if solution is sharing else ())]
        _add_explanation(case, hand, solution, ids, side)
    if bending := find(solutions, BendingSolution):
        _add_prying(case, hand, bending, side)
    if clamp := find(solutions, ClampSolution):
        _add_friction(case, hand, clamp, side, options.explain)
    return side


def add_independent(
    case: Case, hand: HandSolution, solution: FeSolution, side: FeSide, options: Options
) -> None:
    """A solution that comes after `gather`, and from which nothing else follows."""
    _add_measured(solution, side)
    if options.explain:
        _add_explanation(case, hand, solution, list(solution.values), side)


def _add_measured(solution: FeSolution, side: FeSide) -> None:
    side.values |= solution.values
    side.omitted |= solution.omitted
    side.notes |= solution.notes
    side.warnings += solution.warnings


def _fibre_checks(case: Case, side: FeSide) -> list[Check]:
    checks = []
    for id_, measured in side.values.items():
        if id_.kind in FIBRE_MODES:
            strain = stated(id_.label, "epsilon_max", measured.value, Dimension.NONE, "By FE.")
            checks.append(fibre_check(case.joint.plates[id_.plate], id_, strain))
    return [check for check in checks if check]


def _add_second_formulas(hand: HandSolution, side: FeSide) -> list[QuantityId]:
    """Those hand values that are compared with another id's FE value. Gives their ids."""
    ids = [id_ for id_ in hand.values if id_.kind.measured_as and id_.as_measured in side.values]
    for id_ in ids:
        side.values[id_] = side.values[id_.as_measured]
        side.notes[id_] = f"The FE value is that of {id_.as_measured}."
    return ids


def _add_derived(
    case: Case, hand: HandSolution, sharing: FeSolution, side: FeSide, in_brief: bool
) -> None:
    again = side.on_fe_forces = calculate(case, sharing.forces) if sharing.forces else None
    values, omitted = derived.derive(case, hand, sharing, side.values, again, in_brief)
    side.values |= values
    side.omitted |= omitted
    side.derived = set(values)
    side.statical = derived.fixed_by_statics(case, hand, sharing.forces, again)
    side.unjudged = relevance.idle_tear_outs(case, hand.forces, sharing.forces)
    if rough := [str(id_) for id_, value in values.items() if not value.converged]:
        side.warnings.append(
            f"The error of the FE bolt forces puts these outside the tolerance: {listed(rough)}."
        )


def _add_stack(
    case: Case, hand: HandSolution, stack: StackSolution, side: FeSide, explain: bool
) -> None:
    factors = preloaded.on_fe_curve(case, hand, stack)
    side.values |= factors.values
    side.checks += factors.checks
    side.warnings += factors.warnings
    if explain:
        explanation = StackExplanation(case, hand, stack)
        side.explanations |= dict.fromkeys(stack.values | factors.values, explanation)


def _add_prying(case: Case, hand: HandSolution, bending: BendingSolution, side: FeSide) -> None:
    factors = base_plate.on_fe_tensions(case, hand, bending, side.values)
    side.values |= factors.values
    side.checks += factors.checks
    side.warnings += factors.warnings
    side.unjudged |= dict.fromkeys(factors.values, base_plate.FOLLOWS)
    side.statical -= factors.values.keys()
    side.derived -= factors.values.keys()
    for id_ in factors.values:
        side.explanations.pop(id_, None)
    if case.joint.temperature_change and (least := kinds.GOVERNING_CAPACITY()) in side.values:
        del side.values[least]
        side.omitted[least] = "With a change of temperature, only the checks have FE's prying."


def _add_friction(
    case: Case, hand: HandSolution, clamp: ClampSolution, side: FeSide, explain: bool
) -> None:
    side.checks += friction.slip_checks(case, hand, clamp)
    own = {*clamp.values, *plate_fatigue.ids_with_friction(case, hand, clamp)}
    if least := friction.governing_capacity(case, hand, side.values):
        mode, side.values[kinds.GOVERNING_CAPACITY()] = least
        own |= {kinds.GOVERNING_CAPACITY()} if mode == friction.SLIP.mode else set()
    side.statical -= own
    side.derived -= own
    if explain:
        side.explanations |= dict.fromkeys(own, friction.FrictionExplanation(case, clamp))


def _add_plate_fatigue(
    case: Case, hand: HandSolution, solutions: Sequence[FeSolution], side: FeSide
) -> list[QuantityId]:
    """Gives the ids that it adds."""
    for id_, note in plate_fatigue.out_of_plane_notes(hand, list(side.values)).items():
        side.notes[id_] = f"{side.notes.get(id_, '')} {note}".strip()
    fatigue = plate_fatigue.on_fe_stresses(case, hand, solutions)
    side.values |= fatigue.values
    side.checks += fatigue.checks
    if fatigue.failure:
        side.warnings.append(f"Plate fatigue is checked by hand alone. {fatigue.failure}")
    return list(fatigue.values)


def _add_explanation(
    case: Case, hand: HandSolution, solution: FeSolution, ids: list[QuantityId], side: FeSide
) -> None:
    lost = "steps and limits"
    try:
        side.explanations |= dict.fromkeys(ids, Explanation(case, hand, solution))
        lost = "rigid-bolt limits"
        forces = solution.rigid_bolt_forces() if len(case.joint.bolts) > 1 else {}
    except AnalysisError as failure:  # The comparison itself still stands.
        side.warnings.append(f"The {lost} are left out: a simpler model failed: {failure}")
        return
    for (_, bolt), force in forces.items():
        id_ = kinds.BOLT_FORCE(bolt)
        side.rigid_bolts[id_] = max(side.rigid_bolts.get(id_, 0.0), abs(force))
