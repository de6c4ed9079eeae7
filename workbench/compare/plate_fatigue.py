"""The FE side of plate fatigue: the hand's strengths and factors, on FE's cycle round each rim."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from workbench.case.model import Case, in_plane_load_ratio
from workbench.fe.clamp.solution import ClampSolution
from workbench.fe.error_estimates import error_of
from workbench.fe.model import FeSolution, FeValue, RimCycle, find
from workbench.fe.plane.solution import PlaneSolution
from workbench.hand.checks import Check, worst
from workbench.hand.shear.endurance import Notch
from workbench.hand.shear.plate_fatigue import holds_by_friction
from workbench.hand.solution import HandSolution
from workbench.hand.working import Working, stated
from workbench.quantities import kinds
from workbench.quantities.ids import QuantityId
from workbench.units.dimensions import Dimension

_NEAR_ZERO = 0.1  # Of the largest stress at any hole: a lesser one's error is judged against this.


@dataclass
class FeFatigue:
    values: dict[QuantityId, FeValue] = field(default_factory=dict)
    checks: list[Check] = field(default_factory=list)
    failure: str = ""


class _Rim(NamedTuple):
    cycles: list[RimCycle]  # On each refinement.
    hoop: FeValue


class _WorstPoint(NamedTuple):
    alternating: Working
    mean: Working
    check: Check | None  # None where nothing alternates.


def on_fe_stresses(case: Case, hand: HandSolution, solutions: Sequence[FeSolution]) -> FeFatigue:
    plane = find(solutions, PlaneSolution)
    if plane is None or not hand.notches:
        return FeFatigue()
    if not (rims := _rims(case, hand, plane, find(solutions, ClampSolution))):
        return FeFatigue(failure=plane.cycle_failure)
    meshes = min(len(rim.cycles) for rim in rims.values())
    points = {
        at: [_worst_point(hand.notches[at], cycle) for cycle in rim.cycles[-meshes:]]
        for at, rim in rims.items()
    }
    scale = max(abs(line.value) for history in points.values() for line in history[-1][:2])
    found = FeFatigue(checks=[check for each in points.values() if (check := each[-1].check)])

    def add(id_: QuantityId, lines: list[Working], floor: float, least: float = 0.0) -> None:
        history, last = tuple(line.value for line in lines), lines[-1]
        error = max(error_of(history), floor)
        converged = error <= plane.tolerance * max(abs(last.value), least)
        found.values[id_] = FeValue(
            last.value, error, last.dimension, id_.label, history, converged
        )

    floors = {at: _error_floor(hand.notches[at], rim) for at, rim in rims.items()}
    for (plate, hole), history in points.items():
        by_kind = {
            kinds.HOLE_ALTERNATING: [p.alternating for p in history],
            kinds.HOLE_MEAN: [p.mean for p in history],
        }
        errors = _errors_of_angle(hand.notches[plate, hole], rims[plate, hole].cycles[-1])
        for (kind, lines), error in zip(by_kind.items(), errors, strict=True):
            floor = max(floors[plate, hole], error)
            add(kind(hole, plate=plate), lines, floor, _NEAR_ZERO * scale)
    if found.checks and not _fretting_is_worse(hand, found.checks):
        least = [
            min((p.check.factor for p in on_mesh if p.check and p.check.factor), key=_value)
            for on_mesh in zip(*points.values(), strict=True)
        ]
        at = next(at for at, p in points.items() if p[-1].check and p[-1].check.factor is least[-1])
        add(kinds.PLATE_FATIGUE(), least, least[-1].value * floors[at] / points[at][-1][0].value)
    return found


def on_cycles(
    hand: HandSolution, cycles: Mapping[tuple[str, str], RimCycle]
) -> dict[QuantityId, float]:
    """The same values, from a simpler model's cycles."""
    values, factors = {}, []
    for plate, hole in (at for at in hand.notches if at in cycles):
        point = _worst_point(hand.notches[plate, hole], cycles[plate, hole])
        values[kinds.HOLE_ALTERNATING(hole, plate=plate)] = point.alternating.value
        values[kinds.HOLE_MEAN(hole, plate=plate)] = point.mean.value
        factors += [point.check.factor.value] if point.check and point.check.factor else []
    return values | ({kinds.PLATE_FATIGUE(): min(factors)} if factors else {})


def ids_with_friction(case: Case, hand: HandSolution, clamp: ClampSolution) -> list[QuantityId]:
    """Those whose FE side is of the joint as it holds by friction."""
    holes = clamp.cycles[-1] if clamp.cycles and _holds_throughout(case, hand) else ()
    stresses = kinds.HOLE_ALTERNATING, kinds.HOLE_MEAN
    ids = [kind(hole, plate=plate) for plate, hole in holes for kind in stresses]
    return [*ids, kinds.PLATE_FATIGUE()] if ids else []


def _rims(
    case: Case, hand: HandSolution, plane: PlaneSolution, clamp: ClampSolution | None
) -> dict[tuple[str, str], _Rim]:
    """While friction holds, an open hole has that model's cycle, and a loaded pin still bears."""
    rims, holds = {}, _holds_throughout(case, hand)
    for at in hand.notches:
        plate, hole = at
        pin = case.joint.bolts.get(hole)
        if plane.cycles and (not holds or (pin and pin.role == "loaded")):
            hoop = plane.values[kinds.HOOP(hole, plate=plate)]
            rims[at] = _Rim([on_mesh[at] for on_mesh in plane.cycles], hoop)
        elif holds and clamp and clamp.cycles and at in clamp.cycles[-1]:
            hoop = clamp.values[kinds.CLAMPED_HOOP(hole, plate=plate)]
            rims[at] = _Rim([on_mesh[at] for on_mesh in clamp.cycles], hoop)
    return rims


def _holds_throughout(case: Case, hand: HandSolution) -> bool:
    return holds_by_friction(case, hand, in_plane_load_ratio(case) or 0.0)


def _fretting_is_worse(hand: HandSolution, by_fe: Sequence[Check]) -> bool:
    """Than the holes, on either side. FE then has no factor of the joint's to set beside it."""
    by_hand = [check for check in hand.checks if check.mode == by_fe[0].mode]
    fretting = [check for check in by_hand if check.no_fe_reason]
    return bool(fretting) and any(
        worst([*fretting, *side]) in fretting for side in (by_hand, by_fe)
    )


def out_of_plane_notes(hand: HandSolution, ids: Sequence[QuantityId]) -> dict[QuantityId, str]:
    """A small mesh error beside a peak must not pass for its accuracy."""
    plates, notes = {plate for plate, _ in hand.out_of_plane}, {}
    for id_ in (id_ for id_ in ids if id_.kind.elastic_peak and id_.plate in plates):
        factor = hand.out_of_plane.get((id_.plate, id_.place)) if id_.kind is kinds.HOOP else None
        size = f"about {factor.value:.1f} times this" if factor else "higher"
        notes[id_] = f"The FE error is the mesh's only. In single shear the real peak is {size}."
    return notes


def _error_floor(notch: Notch, rim: _Rim) -> float:
    """Half the error of the static peak goes to each stress, as half the peak does.

    A cusp at either end of the cycle has its own, which counts if it could be the worst point.
    """
    cycle = rim.cycles[-1]
    errors = cycle.error_floor + 0 * cycle.angle
    index = _worst_index(notch, replace(cycle, largest=cycle.largest + errors))
    return notch.multiplier * max(rim.hoop.error, float(errors[index])) / 2


def _errors_of_angle(notch: Notch, cycle: RimCycle) -> Iterator[float]:
    """Of the alternating and the mean stress, since the worst point is only the nearest sample.

    A stress that has no peak of its own there may be out by half its change to the next sample.
    """
    index = _worst_index(notch, cycle)
    around = [index - 1, index, (index + 1) % len(cycle.angle)]
    for stress in cycle.alternating, cycle.mean:
        before, at, after = map(float, stress[around])
        is_sloping = (at - before) * (after - at) > 0
        yield notch.multiplier * is_sloping * max(abs(at - before), abs(after - at)) / 2


def _worst_index(notch: Notch, cycle: RimCycle) -> int:
    return int(notch.strengths.utilisation(cycle.alternating, cycle.mean.clip(0)).argmax())


def _worst_point(notch: Notch, cycle: RimCycle) -> _WorstPoint:
    index = _worst_index(notch, cycle)
    how = f"The FE hoop stress at the rim's worst point, {cycle.angle[index]:.0f} degrees from x."

    def extreme(name: str, symbol: str, value: float) -> Working:
        label = f"{name} stress of the cycle at {notch.place}, by FE"
        return stated(label, symbol, float(value), Dimension.STRESS, how)

    stresses = notch.stresses(
        extreme("Largest", "sigma_max", cycle.largest[index]),
        extreme("Least", "sigma_min", cycle.least[index]),
    )
    return _WorstPoint(*stresses, notch.check(*stresses) if stresses[0].value > 0 else None)


def _value(line: Working) -> float:
    return line.value
