"""The first and third of a result's opening answers: does it pass, and what was not checked."""

import math
from collections.abc import Iterator, Sequence

from workbench.compare.judgement import Judged, Judgement
from workbench.compare.result import Finding, Run, Verdict
from workbench.compare.summary import Omission
from workbench.compare.wording import clause, joined, sentence
from workbench.hand.capacity import reference_load
from workbench.hand.checks import BOLTS, Basis, Check, Gives, NotChecked, mode_name
from workbench.hand.working import Term
from workbench.quantities import QuantityId, kinds
from workbench.units.formatting import brief, factor, listed

# Modes with a factor of safety that is a multiple of the load, so that they have a capacity in it.
_LOAD_FACTORS = ("slip", "load", "separation", "bolt_strength")
_MARGIN = 1.5  # A usual design factor: with it, an unfactored check this near could govern.
_STATUS = {"pass": "Passes", "fail": "Fails", "incomplete": "Incomplete"}


def does_it_pass(run: Run, judgement: Judgement) -> Finding:
    governing, status = judgement.governing, judgement.status
    open_modes = [each for each in judgement.not_checked if each.could_govern]
    if governing is None:
        return Finding(f"Incomplete: {_why_nothing_is_checked(run)}")
    sentences = [_STATUS[status] + _against_capacity(run, governing, status == "incomplete")]
    if judgement.holds_by_friction:
        slip = next(mode.check for mode in judgement.modes if mode.check.mode == "slip")
        assert slip.factor is not None
        sentences.append(
            f"It holds by friction, with a factor of {factor(slip.factor.value)} against slip,"
            + (
                f" but {listed(sorted(run.hand.always_bear), 4)} must still bear."
                if run.hand.always_bear
                else " so the bolts do not bear."
            )
        )
    sentences += _qualifications(run, judgement, governing)
    conditions = [each.condition for each in judgement.not_checked if each.condition]
    if conditions and status != "fail":
        sentences.append(f"That holds only if {', and '.join(dict.fromkeys(conditions))}.")
    if status == "incomplete":
        if unchecked := [each for each in open_modes if each.mode != "code_scope"]:
            names = joined([*dict.fromkeys(map(_name, unchecked))])
            sentences.append(sentence(f"{names} could govern, and {_was(unchecked)} not checked"))
        if len(unchecked) < len(open_modes):
            sentences.append("Part of the joint is beyond the code's scope.")
    about = quantity_of(run, governing.check)
    verdict: Verdict | None = "unsafe" if status == "fail" else None
    return Finding(" ".join(sentences), verdict, str(about) if about else None)


def what_was_not_checked(omitted: Sequence[NotChecked | Omission]) -> Finding:
    """Modes with one reason share a sentence, and those that could govern come first."""
    by_reason: dict[str, list[NotChecked | Omission]] = {}
    for each in sorted(omitted, key=lambda each: not each.could_govern):
        by_reason.setdefault(each.reason, []).append(each)
    sentences = [
        sentence(f"{_subject(alike)}: {clause(reason)}") for reason, alike in by_reason.items()
    ]
    if not sentences:
        return Finding("No mode that is known to matter for this joint was left out.")
    return Finding(" ".join(["Not checked.", *sentences]))


def _name(omitted: NotChecked | Omission) -> str:
    """Under a cyclic load the plates' fatigue is a mode of its own, and may have been checked."""
    is_of_bolts = omitted.mode == "fatigue" and omitted.could_govern
    return "bolt fatigue" if is_of_bolts else mode_name(omitted.mode)


def _was(omitted: list[NotChecked]) -> str:
    return "was" if len({each.mode for each in omitted}) == 1 else "were"


def _subject(alike: list[NotChecked | Omission]) -> str:
    modes = joined([*dict.fromkeys(map(_name, alike))])
    parts = [*dict.fromkeys(each.part for each in alike if each.part not in (BOLTS, ""))]
    return f"{modes} in {joined(parts)}" if parts else modes


def _why_nothing_is_checked(run: Run) -> str:
    if reference_load(run.case) is None and not (run.case.tipping or run.hand.thermal_forces):
        if run.case.joint.temperature_change and kinds.THERMAL_PRELOAD() not in run.hand.values:
            return "the case has no load, and its change of temperature loads no bolt."
        return "the case has no load to check a capacity against."
    return "no strength or allowable is given for what carries the load, so nothing is checked."


def _against_capacity(run: Run, governing: Judged, is_incomplete: bool) -> str:
    check, units = governing.check, run.case.units
    if check.mode == "bolt_size":
        return f": {clause(check.notes[0])}"
    if check.basis is Basis.DETAILING:
        return _broken_rule(run, check)
    opening = ", with what was checked" * is_incomplete
    if check.capacity.value > 0:
        opening += f" at a utilisation of {_utilisation(check)}"
    side = " by FE" * governing.is_by_fe
    where = f" {'on' if check.place.section else 'at'} {check.place}"
    where *= str(check.place) not in ("the joint", "a bolt")
    mode = f"{check.name}{where}, against {_basis(run, check)}"
    load = reference_load(run.case)
    if load and (capacity := _capacity_in_load(run, governing, load)) is not None:
        return (
            f"{opening}: the load is {load.in_units(units)} and the capacity {capacity}{side}."
            f" The governing mode is {mode}."
        )
    under = f" under a load of {load.in_units(units)}" if load and not check.at_assembly else ""
    return (
        f"{opening}{under}. The governing mode is {mode}: {check.demand.in_units(units)}{side},"
        f" for a capacity of {check.capacity.in_units(units)}."
    )


def _broken_rule(run: Run, check: Check) -> str:
    sizes = [term.in_units(run.case.units) for term in (check.demand, check.capacity)]
    is_a_most = check.mode in ("hole_size", "slot_length")
    found, limit = sizes if is_a_most else sizes[::-1]
    return (
        f" a rule of detailing: the {check.name} at {check.place} is {found}, and"
        f" {_basis(run, check)} {'allows at most' if is_a_most else 'asks for'} {limit}."
    )


def _utilisation(check: Check) -> str:
    """Never rounded to 1.00 from the failing side."""
    is_close = check.fails and factor(check.utilisation) == factor(1)
    return f"{check.utilisation:.4f}" if is_close else factor(check.utilisation)


def _capacity_in_load(run: Run, governing: Judged, load: Term) -> str | None:
    check = governing.check
    if check.at_assembly or (check.factor and check.mode not in _LOAD_FACTORS):
        return None
    if check.basis is Basis.CODE and not governing.is_by_fe:
        of_mode = run.hand.values.get(kinds.CODE_MODE(mode=check.mode))
        # Where tension lowers the resistance, load over that capacity is not the utilisation.
        if of_mode and math.isclose(of_mode.value * check.utilisation, load.value, rel_tol=1e-3):
            return of_mode.working.in_units(run.case.units)
        return None
    # With clearance or a temperature the shares change with the load, so this one is searched for.
    searched = run.quantities.get(kinds.CAPACITY(mode=check.mode))
    value = searched and (searched.fe if governing.is_by_fe else searched.hand)
    is_warmed = run.hand.thermal_forces or (
        governing.is_by_fe and run.case.joint.temperature_change
    )
    if (
        (governing.is_by_fe or is_warmed)
        and check.gives is Gives.ALLOWABLE_LOAD
        and searched
        and value
    ):
        return f"{brief(value)} {searched.unit}"
    if is_warmed and check.mode not in ("collapse", "rupture") and check.basis is not Basis.PRELOAD:
        return None  # Part of the demand does not grow with the load.
    return Term(load.value / check.utilisation, load.dimension).in_units(run.case.units)


def _basis(run: Run, check: Check) -> str:
    if check.clause and run.hand.code:
        is_its_own = not check.clause.startswith(("EN", "AISC"))
        return f"{run.hand.code.title}, {check.clause}" if is_its_own else check.clause
    design_factor = run.case.hand.design_factor or 1  # As [sizing] takes it, where none is given.
    if check.basis is Basis.YIELD_OVER_FACTOR or check.design_factor:
        strength = Basis.YIELD if check.basis is Basis.YIELD_OVER_FACTOR else check.basis
        return f"{strength.limit}, over a factor of {design_factor:g}"
    return check.basis.limit + ", with no factor" * (not check.basis.has_margin)


def _qualifications(run: Run, judgement: Judgement, governing: Judged) -> Iterator[str]:
    check = governing.check
    if governing.is_by_fe and governing.by_hand:
        by_hand = factor(governing.by_hand.utilisation)
        if by_hand != factor(check.utilisation):
            yield f"By hand it is {by_hand}. {governing.why_fe_counts}"
    if check.basis is Basis.BUCKLING:  # It rests on end conditions that the user should judge.
        yield from check.notes
    if check.fails and check.basis.has_margin and not check.clause:
        yield from _reserve(run, check)
    others = [mode.check for mode in judgement.modes if mode is not governing]
    failing = {c.name: c for c in reversed(others) if c.fails and c.name != check.name}
    if also := [f"{name} ({_utilisation(c)})" for name, c in reversed(failing.items())]:
        yield f"It also fails in {joined(also)}."
    bare = [c for c in others if not (c.basis.has_margin or c.design_factor or c.at_assembly)]
    if check.basis.has_margin and bare and not check.fails:
        other = bare[0]
        if _MARGIN * other.utilisation > check.utilisation:
            yield sentence(
                f"{other.name} is at {factor(other.utilisation)} of {other.basis.limit} with no"
                " factor, which cannot be ranked against an allowable: give hand.design_factor"
            )


def _reserve(run: Run, check: Check) -> Iterator[str]:
    """An allowable that is passed at a hole or at a section's edge is not yet collapse."""
    for twin in run.hand.checks_giving(Gives.COLLAPSE_LOAD):
        if (twin.mode, twin.place) == (check.mode, check.place) and twin.after_yield:
            if check.mode == "bearing":
                yield "That limit is on the hole's elongation, and is not rupture."
            elif (reserve := twin.after_yield.capacity.value / twin.capacity.value) > 1.05:
                yield (
                    "That limit is on the stress at the section's edge; fully plastic, it carries"
                    f" {factor(reserve)} times its load at first yield."
                )
            return


def quantity_of(run: Run, check: Check) -> QuantityId | None:
    """The capacity or factor of safety that a check gives, if it gives one."""
    if check.clause:
        return kinds.CODE_CAPACITY() if kinds.CODE_CAPACITY() in run.quantities else None
    least = run.hand.values.get(kinds.GOVERNING_CAPACITY())
    candidates = [
        *[kinds.COLLAPSE()] * (check.mode == "collapse"),
        *[kinds.ULTIMATE()] * (check.mode == "rupture"),
        *[kinds.GOVERNING_CAPACITY()] * bool(least and least.mode == check.mode),
        *[kinds.PLATE_FATIGUE()] * (check.mode == "plate_fatigue"),
        kinds.CAPACITY(mode=check.mode),
        kinds.SAFETY(mode=check.mode),
    ]
    return next((id_ for id_ in candidates if id_ in run.quantities), None)
