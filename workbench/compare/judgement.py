"""Whether the joint passes: the design checks, each on the hand values and on FE's.

A ductile plate yields at its most loaded hole and passes load to the others, so an uneven elastic
share does not fail it. The FE value counts where nothing can redistribute: in fatigue, in a
joint with a composite plate, and for bolts that would shear before their holes yield.
"""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import NamedTuple

from workbench.case.model import with_supports
from workbench.compare import base_plate, collapse, ultimate
from workbench.compare.result import Run
from workbench.compare.summary import CheckResult, Omission, Status, Summary
from workbench.compare.working_lines import working_lines
from workbench.hand.calculation import calculate
from workbench.hand.checks import BOLTS, Basis, Check, Gives, NotChecked, worst
from workbench.hand.design_checks import (
    Design,
    design_checks,
    is_replaced_by_code,
    with_design_factor,
)
from workbench.hand.solution import HandSolution
from workbench.hand.working import Term, Working
from workbench.units.dimensions import System

_UNSTRESSED = (
    1e-3  # Of the highest utilisation. A mode that is below it by hand and by FE is left out.
)
_SAME_LOAD = 1.001  # Two limit loads that differ by less are one.
_NOTHING_BY_HAND = 1e-6  # Of the FE utilisation: rigid plates see no load here at all.


@dataclass(frozen=True)
class Judged:
    """One mode in one part, at its worst place on each side."""

    by_hand: Check | None
    by_fe: Check | None = None
    why_fe_counts: str = ""  # Empty where the FE value is only a caution.

    @property
    def check(self) -> Check:
        return worst(self.sides if self.why_fe_counts else self.sides[:1])

    @property
    def sides(self) -> list[Check]:
        return [side for side in (self.by_hand, self.by_fe) if side]

    @property
    def is_by_fe(self) -> bool:
        return self.check is not self.by_hand

    @property
    def id(self) -> str:
        return self.check.mode + f".{self.check.part}" * (self.check.part not in (BOLTS, ""))


@dataclass(frozen=True)
class Judgement:
    modes: list[Judged]  # The governing one first.
    not_checked: list[NotChecked]
    holds_by_friction: bool
    code: str = ""  # The design code, if one decides.

    @property
    def governing(self) -> Judged | None:
        """A bolt is meant to be tightened near its limit, so that alone governs nothing."""
        first = self.modes[0] if self.modes else None
        return first if first and _can_govern(first) else None

    @property
    def status(self) -> Status:
        if self.governing and self.governing.check.fails:
            return "fail"
        is_whole = self.governing and not any(each.could_govern for each in self.not_checked)
        return "pass" if is_whole else "incomplete"

    def summary(self, answers: tuple[str, str, str]) -> Summary:
        governing = self.governing
        return Summary(
            self.status,
            _finite(governing.check) if governing else None,
            governing.id if governing else None,
            tuple(Omission(n.mode, n.reason, n.part, n.could_govern) for n in self.not_checked),
            answers,
        )

    def results(self, units: System) -> tuple[CheckResult, ...]:
        return tuple(_result(mode, units, self.code) for mode in self.modes)


def judge(run: Run, on_fe_stresses: list[Check], on_fe_forces: HandSolution | None) -> Judgement:
    """`on_fe_stresses` are checks made on FE's own stresses, and not only on its forces."""
    design = design_checks(run.case, run.hand)
    by_hand, again = _worst_of_each(design.checks), _on_fe_forces(run, design, on_fe_forces)
    if code := run.hand.code:
        on_fe_stresses = [c for c in on_fe_stresses if not is_replaced_by_code(code, c)]
    measured = _worst_of_each([with_design_factor(run.case, check) for check in on_fe_stresses])
    by_fe = {key: c for key, c in again.checks.items() if not _repeats(c, by_hand.get(key))}
    for key, check in measured.items():
        # A bolt's check may be made on FE's shear and on FE's tension. The worse of those counts.
        rival = by_fe.get(key) if check.part == BOLTS else None
        counts = _why_fe_counts(by_hand.get(key), rival, again, is_measured=False)
        by_fe[key] = worst([check, rival]) if rival and counts else check
    modes = [
        Judged(
            _named_truly(run, by_hand.get(key)),
            _named_truly(run, by_fe.get(key)),
            _why_fe_counts(by_hand.get(key), by_fe.get(key), again, is_measured=key in measured),
        )
        for key in by_hand | by_fe
    ]
    if not code:
        modes = _with_limit_loads(run, modes, design.holds_by_friction)
    loaded = (mode.check.utilisation for mode in modes if not mode.check.at_assembly)
    least = _UNSTRESSED * min(max(loaded, default=0.0), 1.0)
    modes = [mode for mode in modes if max(side.utilisation for side in mode.sides) > least]
    modes.sort(key=lambda mode: (not _can_govern(mode), -float(f"{mode.check.utilisation:.9g}")))
    left_out = [
        each
        for each in design.not_checked
        if each not in again.settled and (each.mode, each.part) not in measured
    ]
    left_out += [] if code else collapse.left_open(run)
    slides = any(mode.check.fails for mode in modes if mode.check.mode == "slip")
    return Judgement(
        modes,
        left_out + _without_fe(run, design) + base_plate.left_out(run.case, run.fe, design.checks),
        design.holds_by_friction and not slides,
        code.title if code else "",
    )


def _with_limit_loads(run: Run, modes: list[Judged], holds_by_friction: bool) -> list[Judged]:
    """No joint passes above the load at which it is expected to break."""
    limit, rupture, why = collapse.check(run), ultimate.check(run), "It is the limit load."
    if limit:
        # Limit analysis takes in every mode of the plates at yield, which by hand are estimates.
        modes = [mode for mode in modes if not _is_estimate_of_collapse(mode.check)]
        modes.append(Judged(None, limit, why))
    if rupture is None:
        return modes
    if ultimate.is_by_fe(run):
        is_sooner = not limit or rupture.utilisation > _SAME_LOAD * limit.utilisation
        return modes + [Judged(None, rupture, why)] * is_sooner
    highest = max((mode.check.utilisation for mode in modes if _can_govern(mode)), default=0.0)
    is_missed = not holds_by_friction and rupture.utilisation > _SAME_LOAD * highest
    return modes + [Judged(rupture)] * is_missed


def _named_truly(run: Run, check: Check | None) -> Check | None:
    """A load in an open hole enters through a notional pin, which is no bolt of the user's."""
    pin = check and run.case.joint.bolts.get(check.place.bolt or "")
    if check and pin and pin.is_notional:
        return replace(check, place=replace(check.place, hole=pin.name))
    return check


class _OnFeForces(NamedTuple):
    checks: dict[tuple[str, str], Check]
    settled: list[NotChecked]  # What the hand calculation left open for want of these forces.
    bolts_go_first: bool
    has_orthotropy: bool = False


def _on_fe_forces(run: Run, by_hand: Design, solution: HandSolution | None) -> _OnFeForces:
    """The hand checks again, on FE's bolt forces and support reactions.

    `solution` is on the forces alone, which will do where there are no reactions.
    """
    fe = next((solution for solution in run.fe if solution.forces or solution.supports), None)
    if fe is None or not (run.case.joint.first_load or run.case.joint.temperature_change):
        return _OnFeForces({}, [], True)
    if solution is None or any(support.reactions for support in fe.supports):
        solution = calculate(with_supports(run.case, fe.supports), fe.forces)
    design = design_checks(run.case, solution)
    still_open = {(each.mode, each.part) for each in design.not_checked}
    settled = [
        each
        for each in by_hand.not_checked
        if (each.lacks_fe_forces or each.lacks_data) and (each.mode, each.part) not in still_open
    ]
    # A bolt's shear is part of checks that FE cannot make whole, such as shear with tension.
    checks = [
        check
        for check in design.checks
        if not check.no_fe_reason or (check.part == BOLTS and check.basis is not Basis.PRELOAD)
    ]
    if by_hand.holds_by_friction:  # The bolts do not bear as they do in FE.
        checks = [check for check in checks if _rests_on_reactions(check, settled)]
    bolts_go_first = _bolts_shear_before_holes_yield(solution)
    return _OnFeForces(
        _worst_of_each(checks), settled, bolts_go_first, run.case.joint.has_orthotropy
    )


def _rests_on_reactions(check: Check, settled: list[NotChecked]) -> bool:
    return check.place.bolt is None and any(each.part == check.part for each in settled)


def _worst_of_each(checks: list[Check]) -> dict[tuple[str, str], Check]:
    places = defaultdict(list)
    for check in checks:
        places[check.mode, check.part].append(check)
    return {key: worst(alike) for key, alike in places.items()}


def _repeats(by_fe: Check, by_hand: Check | None) -> bool:
    return bool(by_hand and math.isclose(by_fe.utilisation, by_hand.utilisation, rel_tol=1e-4))


def _bolts_shear_before_holes_yield(solution: HandSolution) -> bool:
    """On strengths if the case has them, and else on allowables. With neither, they may."""
    for shear_mode, gives in (
        ("bolt_yield", Gives.COLLAPSE_LOAD),
        ("bolt_shear", Gives.ALLOWABLE_LOAD),
    ):
        shears = [check for check in solution.checks if check.mode == shear_mode]
        holes = [check for check in solution.checks_giving(gives) if check.mode == "bearing"]
        if shears and holes:
            bolt = worst(shears)
            own = (hole.utilisation for hole in holes if hole.place.bolt == bolt.place.bolt)
            return bolt.utilisation >= max(own, default=0.0)
    return True


def _why_fe_counts(
    by_hand: Check | None, by_fe: Check | None, again: _OnFeForces, *, is_measured: bool
) -> str:
    if by_fe is None:
        return ""
    if by_fe.basis is Basis.ENDURANCE:
        return "In fatigue nothing yields to share the load out."
    if is_measured:
        return "FE finds this for itself, with fewer assumptions."
    if _rests_on_reactions(by_fe, again.settled):
        return "Statics cannot give the load on this plate, so FE's reactions are used."
    if by_hand is None or by_hand.utilisation <= _NOTHING_BY_HAND * by_fe.utilisation:
        return "Rigid plates put no load here."
    if by_fe.basis is Basis.CODE:  # The code has its own rules for sharing.
        return ""
    if again.has_orthotropy:
        return "An orthotropic plate is not taken to yield and share the load out."
    if again.bolts_go_first and by_fe.part == BOLTS and by_fe.mode != "bolt_bearing":
        return "The bolts may shear before their holes yield, so an uneven share counts."
    return ""


def _is_estimate_of_collapse(check: Check) -> bool:
    return check.gives is Gives.COLLAPSE_LOAD and check.mode != "bearing"


def _can_govern(mode: Judged) -> bool:
    return mode.check.fails or not mode.check.at_assembly


def _without_fe(run: Run, design: Design) -> list[NotChecked]:
    joint = run.case.joint
    is_shared = any(solution.forces for solution in run.fe)
    sharing = sum(bolt.role != "loaded" for bolt in joint.bolts.values())
    is_settled = is_shared or design.holds_by_friction or run.hand.code
    # Two bolts share unevenly too, but a ductile plate soon evens that out.
    if is_settled or sharing < (2 if joint.has_orthotropy else 3) or not joint.first_load:
        return []
    reason = "Stretch and clearance may put more on one bolt than by hand. Only FE shows it."
    return [NotChecked("uneven_sharing", BOLTS, reason, could_govern=joint.has_orthotropy)]


def _result(mode: Judged, units: System, code: str) -> CheckResult:
    check = mode.check
    terms = (check.demand, check.capacity)
    return CheckResult(
        id=mode.id,
        mode=check.mode,
        place=str(check.place),
        basis=check.basis.value
        + f", {code}" * bool(check.clause)
        + " over a factor" * (check.design_factor is not None),
        demand=_shown(check.demand, units),
        capacity=_shown(check.capacity, units),
        unit=check.demand.dimension.unit(units),
        utilisation=_finite(check),
        passes=not check.fails,
        label=check.name + f" ({check.clause})" * bool(check.clause),
        by="FE" if mode.is_by_fe else "hand",
        hand_utilisation=_finite(mode.by_hand),
        fe_utilisation=_finite(mode.by_fe),
        at_assembly=check.at_assembly,
        note=" ".join(filter(None, (*check.notes, mode.why_fe_counts * mode.is_by_fe))),
        working=working_lines([term for term in terms if isinstance(term, Working)], units),
    )


def _shown(term: Term, units: System) -> float:
    return term.dimension.from_internal(float(term.value), units)


def _finite(check: Check | None) -> float | None:
    return float(check.utilisation) if check and math.isfinite(check.utilisation) else None
