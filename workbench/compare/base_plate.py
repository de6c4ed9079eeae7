"""The checks of a base plate and its bolts, made again on what the bending model found."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from workbench.case.base_plate import why_no_base_plate
from workbench.case.model import Case, in_plane_load_ratio
from workbench.compare.preloaded import FeFactors
from workbench.fe.bending.solution import BendingSolution
from workbench.fe.model import FeSolution, FeValue, find
from workbench.hand.capacity import add_capacities, on_one_basis
from workbench.hand.checks import (
    BOLTS,
    Basis,
    Check,
    NotChecked,
    Place,
    by_factor,
    checks_by_mode,
    worst,
)
from workbench.hand.design_checks import design_checks
from workbench.hand.solution import HandSolution
from workbench.hand.tension.all_bolts import add_all_bolts
from workbench.hand.tension.base_plate import bending_check
from workbench.hand.tension.fastener import Fastener
from workbench.hand.working import Working, formula, stated
from workbench.quantities import Group, QuantityId, kinds
from workbench.units.dimensions import Dimension
from workbench.units.formatting import brief_percent

FOLLOWS = (
    "The FE side is the same formula on the bending model's tensions and stress, which have the "
    "verdicts."
)
_BY_FE = "From the bending model."
_WITH_PRYING = "With prying, from the bending model."
_TENSIONS = (kinds.BOLT_TENSION, kinds.TENSION_WITH_PRYING)
_OF_A_SNUG_BOLT = (kinds.TOTAL_BOLT_FORCE, kinds.TOTAL_BOLT_STRESS)
_LOADS = (Group.CAPACITY, Group.CODE_RESISTANCE)
_ROOM_TO_PRY = 0.6  # A utilisation. In a thin plate, FE has found 1.6 times a T-stub's tension.
_HELD_DOWN = 1.02  # The most force, over its preload, in a bolt whose plate has not lifted.
_LIGHTLY_LOADED = 0.5  # Of the largest pull or push on a bolt by hand.
_WORTH_A_WARNING = 1.05  # FE's tension over a T-stub's.


def on_fe_tensions(
    case: Case, hand: HandSolution, fe: BendingSolution, known: Mapping[QuantityId, FeValue]
) -> FeFactors:
    """`known` may have the same values on FE's shear and the hand's tension. The worse counts."""
    again = _calculated_again(case, hand, fe)
    before, counted = _all_checks(hand), {c.mode for c in design_checks(case, hand).checks}
    checks = [
        replace(check, notes=(*check.notes, _WITH_PRYING))
        for mode, alike in checks_by_mode(_all_checks(again)).items()
        if mode in counted and not _is_among(worst(alike), before)
        for check in alike
    ]
    for check in filter(None, (_against_proof(case, fe, name) for name in fe.preloads)):
        again.add_check(check)
        checks += [] if hand.code else [check]  # A code has its own rules for tightening.
    values = {
        id_: min(each, known.get(id_, each), key=lambda value: value.value)
        for id_, each in _factors(case, hand, again, fe).items()
    }
    return FeFactors(values, checks, [*_with_a_t_stub_only(case, hand, fe)])


def _calculated_again(case: Case, hand: HandSolution, fe: BendingSolution) -> HandSolution:
    """It has all the values of `hand`, but only the checks of the bolts and of plate bending."""
    again = replace(
        hand,
        # A check only ever lowers the factor of its mode, so those must go.
        values={id_: each for id_, each in hand.values.items() if id_.kind is not kinds.SAFETY},
        omitted={},
        asked_for=set(),
        checks=[],
        not_checked=[],
        cautions=[],
        diagrams=[],
    )
    add_all_bolts(case, {name: _tension(hand, fe, name) for name in fe.base.anchors}, again)
    if fe.worst_strip:
        stress = _line(fe, kinds.BENDING_STRESS(plate=fe.base.plate.name), "sigma")
        again.checks += filter(None, [bending_check(case, fe.base, fe.worst_strip.bolt, stress)])
    add_capacities(case, again)
    for id_ in map(kinds.TENSION_WITH_PRYING, fe.base.anchors):
        again.add(id_, _line(fe, id_, "P"))
    if case.code:
        from workbench.hand.codes.calculation import add_code_checks

        add_code_checks(case, again, None)
    return again


def _all_checks(solution: HandSolution) -> list[Check]:
    return [*solution.checks, *(solution.code.checks if solution.code else ())]


def _is_among(check: Check, others: list[Check]) -> bool:
    alike = (other for other in others if other.mode == check.mode)
    return any(math.isclose(check.utilisation, other.utilisation) for other in alike)


def _factors(
    case: Case, hand: HandSolution, again: HandSolution, fe: BendingSolution
) -> dict[QuantityId, FeValue]:
    """The factors and capacities that FE's values change, each as rough as the roughest of them."""
    # With a change of temperature, a capacity is searched for and is no plain ratio.
    groups = (Group.SAFETY_FACTOR, *(() if case.joint.temperature_change else _LOADS))
    others = (kinds.SAFETY_BY_CRITERION, *(() if fe.preloads else _OF_A_SNUG_BOLT))
    lines = {
        id_: each.working
        for id_, each in again.values.items()
        if id_.kind.group in groups or id_.kind in others
        if id_ in hand.values and not math.isclose(each.value, hand.values[id_].value)
    }
    if any(id_.kind is kinds.CAPACITY for id_ in lines):
        # The hand's least is among them, since the worse of the two sides counts in the checks.
        changed = [
            of for m, of in on_one_basis(case, again).items() if kinds.CAPACITY(mode=m) in lines
        ]
        loads = [*changed, hand.values[kinds.GOVERNING_CAPACITY()]]
        lines[kinds.GOVERNING_CAPACITY()] = min(loads, key=lambda load: load.value).working
    leading = [
        max(of_kind, key=lambda each: each.value)
        for kind in (kinds.BOLT_TENSION, kinds.BENDING_STRESS)
        if (of_kind := [each for id_, each in fe.values.items() if id_.kind is kind and each.value])
    ]
    share = max((each.error / each.value for each in leading), default=0.0)
    converged = all(each.converged for each in leading)
    return {
        id_: FeValue(line.value, share * line.value, line.dimension, id_.label, (), converged)
        for id_, line in lines.items()
    }


def _with_a_t_stub_only(case: Case, hand: HandSolution, fe: BendingSolution) -> Iterator[str]:
    """Warnings for the results that are not worked out again, where FE's tension would matter."""
    ids = [kinds.TENSION_WITH_PRYING(name) for name in fe.base.anchors]
    by_hand, by_fe = (max(side[id_].value for id_ in ids) for side in (hand.values, fe.values))
    if not 0 < by_hand < by_fe:
        return
    more = f"FE finds {brief_percent(by_fe / by_hand - 1, 2)} more tension than the T-stub"
    factor = hand.values.get(kinds.CHOSEN_FACTOR())
    if case.sizing and factor and by_fe / by_hand > factor.value / case.sizing.safety_factor:
        yield (
            f"{more} by which the size was chosen, and that size has less to spare. Give it as "
            "bolts.size and read FE's factors, or take the next."
        )
    has_scatter = any(id_.kind.group is Group.RELIABLE_LOAD for id_ in hand.values)
    if has_scatter and by_fe > _WORTH_A_WARNING * by_hand:
        yield f"{more} on which the bolts' reliabilities rest."


def left_out(case: Case, solutions: Sequence[FeSolution], by_hand: list[Check]) -> list[NotChecked]:
    """The prying that neither a T-stub nor the bending model has covered."""
    if why_no_base_plate(case):
        return []
    if find(solutions, BendingSolution) is None:
        reason = (
            "A base plate that bends presses on the wall nearer its bolts and its footprint than "
            "the hand method takes it to, which adds to the bolts' tension. Only FE shows it."
        )
    elif (in_plane_load_ratio(case) or 0.0) < 0:
        reason = "FE bends the plate under the loads as given; reversed, it is only a T-stub."
    else:
        return []
    usage = (c.utilisation for c in by_hand if c.part == BOLTS and not c.at_assembly)
    return [NotChecked("further_prying", BOLTS, reason, max(usage, default=0.0) > _ROOM_TO_PRY)]


def unjudged(hand: HandSolution, solutions: Sequence[FeSolution]) -> dict[QuantityId, str]:
    """The tensions whose gaps decide nothing, however large they are."""
    fe = find(solutions, BendingSolution)
    if fe is None:
        return {}
    ids = [id_ for id_ in hand.values if id_.kind in _TENSIONS and id_ in fe.values]
    light = _LIGHTLY_LOADED * max([0.0, *(abs(hand.values[id_].value) for id_ in ids)])
    reasons = {
        kinds.BOLT_TENSION(bolt): "Preload holds the plate down, so the bolt feels no prying yet."
        for bolt, preload in fe.preloads.items()
        if _whole_force(fe, bolt).value <= _HELD_DOWN * preload
    }
    return reasons | {
        id_: "This bolt carries too little to get a verdict."
        for id_ in ids
        if max(hand.values[id_].value, fe.values[id_].value) <= light
    }


def _tension(hand: HandSolution, fe: BendingSolution, bolt: str) -> Working:
    """The external load for the formulas: they must not fall short of FE's preloaded force."""
    snug, constant = (
        _line(fe, kinds.BOLT_TENSION(bolt), "P"),
        hand.values.get(kinds.JOINT_CONSTANT()),
    )
    if not (constant and constant.value) or bolt not in fe.preloads:
        return snug
    equivalent = formula(
        f"External tension that gives bolt {bolt} its force with prying and preload",
        "P = min((F_b - F_i) / C, F_b)",
        Dimension.FORCE,
        F_b=_whole_force(fe, bolt),
        F_i=stated("Largest preload", "F_i", fe.preloads[bolt], Dimension.FORCE),
        C=constant.working,
    )
    return max(snug, equivalent, key=lambda line: line.value)


def _against_proof(case: Case, fe: BendingSolution, bolt: str) -> Check | None:
    """It needs no joint constant, so it is made even where the hand calculation has none."""
    fastener, force = Fastener(case.joint.bolts[bolt].keys, bolt), _whole_force(fe, bolt)
    strength, area = fastener.proof or fastener.yield_strength, fastener.stressed_area
    if strength is None or area is None or force.value <= 0:
        return None
    label, basis = (
        "Largest nominal stress in the bolt",
        Basis.PROOF if fastener.proof else Basis.YIELD,
    )
    stress = formula(label, "sigma_b = F_b / A_t", Dimension.STRESS, F_b=force, A_t=area)
    label = f"Factor of safety against {basis.limit}"
    factor = formula(label, "n = S / sigma_b", S=strength, sigma_b=stress)
    check = by_factor(basis.value, Place(bolt=bolt), stress, factor, basis, "With prying.")
    return replace(check, at_assembly=True)


def _whole_force(fe: BendingSolution, bolt: str) -> Working:
    return _line(fe, kinds.TENSION_WITH_PRELOAD(bolt), "F_b")


def _line(fe: BendingSolution, id_: QuantityId, symbol: str) -> Working:
    found = fe.values[id_]
    return stated(id_.label, symbol, found.value, found.dimension, _BY_FE)
