"""Where the peaks count: fatigue of each plate at its holes, under a cyclic load in its plane."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from workbench.case.joint import Hole, Plate
from workbench.case.model import Case, in_plane_load_ratio
from workbench.hand.checks import Check, Place, worst
from workbench.hand.design_checks import design_checks
from workbench.hand.shear import endurance
from workbench.hand.shear.endurance import MODE, Notch, Strengths
from workbench.hand.shear.hole_stress import (
    Flank,
    FlankStress,
    flanks,
    has_notched_outline,
    root_radius,
)
from workbench.hand.shear.secondary_bending import add_secondary_bending, laps_of, load_line_offset
from workbench.hand.solution import HandSolution
from workbench.hand.working import Term, Working, formula, stated
from workbench.quantities import kinds
from workbench.units.dimensions import Dimension

_FRETTING_THRESHOLD = 110.0  # MPa of range on the gross section.
_BY_TEST = "The limit for fretting is on the gross stress, and comes from tests."
_FRETTING_SOURCE = "AISC 360, Appendix 3, category B (not checked against the standard)"


class _Point(NamedTuple):
    """A point of a rim: its stress under the loads as given, and under the loads reversed."""

    peak: Working
    reversed: Working | None  # None where it is simply the opposite.
    nominal: float


def add_plate_fatigue(case: Case, solution: HandSolution) -> None:
    joint, ratio = case.joint, in_plane_load_ratio(case)
    if not (joint.first_load and joint.plates) and ratio in (None, 1):
        return
    by_friction = holds_by_friction(case, solution, ratio or 0.0)
    sides = {
        name: flanks(joint, plate, solution.forces)
        for name, plate in joint.plates.items()
        if ratio not in (None, 1) or laps_of(case, plate, solution.forces)
    }
    if not by_friction:
        add_secondary_bending(case, solution, sides)
    if ratio is None or ratio == 1 or not joint.first_load:
        return
    if not joint.plates:
        solution.skip_check(MODE, "The case describes no plate: give [plates].", "")
    for name, plate in joint.plates.items():
        _add_plate(case, solution, plate, sides[name], ratio, by_friction)
    if checks := [check for check in solution.checks if check.mode == MODE]:
        least = worst(checks)
        assert least.factor is not None
        id_, notes = kinds.PLATE_FATIGUE(), (f"By hand it is least at {least.place}.", *least.notes)
        factor = replace(least.factor, description=id_.label)  # FE's may be at another hole.
        solution.add(id_, factor, *notes, no_fe=least.no_fe_reason)


def note_static_load(case: Case, solution: HandSolution) -> None:
    is_pull_cyclic = bool(case.tension and case.tension.least is not None)
    if (case.joint.first_load or case.tension) and not (case.fatigue or is_pull_cyclic):
        reason = "The load is taken as static. If it cycles, give [fatigue]."
        solution.skip_check("fatigue", reason, could_govern=False)


def holds_by_friction(case: Case, solution: HandSolution, ratio: float) -> bool:
    """At both ends of the cycle."""
    design = design_checks(case, solution) if case.slip else None
    if design is None or not design.holds_by_friction:
        return False
    return ratio >= -1 or all(
        c.utilisation <= -1 / ratio for c in design.checks if c.mode == "slip"
    )


def _add_plate(
    case: Case,
    solution: HandSolution,
    plate: Plate,
    sides: dict[str, list[Flank]],
    ratio: float,
    by_friction: bool,
) -> None:
    def skip(reason: str, mode: str = MODE, could_govern: bool = True) -> None:
        solution.skip_check(mode, reason, plate.name, could_govern=could_govern)

    if plate.material.orthotropic:
        return skip("The method is for metals, and the plate is orthotropic.")
    if plate.outline is None:
        return skip("It needs the plate's shape: give x and y, or an outline.")
    holes = [hole for hole in plate.holes if root_radius(hole)]
    if has_notched_outline(plate) or len(holes) < len(plate.holes):
        reason = "Only rounded holes are checked, and not a notch, fillet or sharp corner."
        skip(reason, "notch_fatigue")
    elif not holes:
        skip("Only holes are checked, and the plate has none.")
    if plate.patches:
        skip("Only holes are checked, and not the step or the weld round a patch.", "patch_fatigue")
    if by_friction:
        gripped = {hole.name for hole in holes if hole.bolted} - solution.always_bear
        clamped = [side for h in holes if h.name in gripped for side in sides.get(h.name, ())]
        holes = [hole for hole in holes if hole.name not in gripped]
        if clamped and endurance.metal_of(plate) == "steel" and all(s.sections for s in clamped):
            found = (_fretting(case, solution, side, ratio) for side in clamped)
            solution.checks += [check for check in found if check]
        elif clamped:
            reason = "The limit for clamped plates is for steel, on a section that statics gives."
            skip(reason, "fretting_fatigue")
    if not holes:
        return None
    assert case.fatigue is not None
    strengths = endurance.strengths_of(plate, case.fatigue.criterion)
    if isinstance(strengths, str):
        return skip(f"It needs the plate's {strengths}.")
    for hole in holes:
        _add_hole(solution, plate, hole, sides.get(hole.name, []), strengths, ratio)
    if not all(any(side.sections for side in sides.get(hole.name, ())) for hole in holes):
        skip("Statics cannot give the load that passes every hole, so it needs FE.")
    bolts = [case.joint.bolts[hole.name] for hole in holes if hole.bolted]
    if any(bolt.keys.clearance > 0 or bolt.slot_in(plate.name) for bolt in bolts):
        skip("The charts are for a close fit. With clearance it needs FE.")
    if any(bolt.keys.friction for bolt in bolts):
        skip("The charts leave out the pin's friction, which raises the peak, so it needs FE.")
    if any(bolt.keys.has_interference for bolt in bolts):
        skip("The charts leave out the fit, which raises the mean stress, so it needs FE.")
        reason = "A tight pin or bushing rubs its hole, which can undo the fit's gain in fatigue."
        skip(reason, "fretting_fatigue", could_govern=False)
    if endurance.metal_of(plate) == "aluminium" and not plate.material.endurance_limit:
        reason = "Aluminium has no endurance limit, so the check is for 5e8 cycles."
        skip(reason, "infinite_life", could_govern=False)
    return None


def _add_hole(
    solution: HandSolution,
    plate: Plate,
    hole: Hole,
    sides: list[Flank],
    strengths: Strengths,
    ratio: float,
) -> None:
    sensitivity = endurance.notch_sensitivity(plate, root_radius(hole))
    place = Place(plate.name, hole=hole.name)
    out_of_plane = solution.out_of_plane.get((plate.name, hole.name))
    found = []
    for point in _points(solution, plate, hole, sides):
        notch = Notch(place, strengths, _relief(place, sensitivity, point), out_of_plane)
        alternating, mean = notch.stresses(*_extremes(place, point, ratio))
        if alternating.value > 0:
            found.append((notch.check(alternating, mean), notch, mean))
    how = "By hand the hole has no stress, so the whole of Kt counts."
    whole = stated(f"Kf over Kt at {place}", "k_f", 1.0, Dimension.NONE, how)
    notch = Notch(place, strengths, whole, out_of_plane)
    if found:
        check, notch, mean = max(found, key=lambda each: each[0].utilisation)
        solution.checks.append(check)
        solution.add(kinds.HOLE_ALTERNATING(hole.name, plate=plate.name), check.demand)
        solution.add(kinds.HOLE_MEAN(hole.name, plate=plate.name), mean)
    solution.notches[plate.name, hole.name] = notch


def _points(
    solution: HandSolution, plate: Plate, hole: Hole, sides: list[Flank]
) -> Iterator[_Point]:
    """An open hole takes the chart that fits it. That gives tension, so not a pressed flank."""
    stresses = [FlankStress(side, 1) for side in sides]
    chart = None if hole.bolted else solution.values.get(kinds.HOOP(hole.name, plate=plate.name))
    if chart:
        yield _Point(chart.working, None, max((each.nominal for each in stresses), default=0.0))
    for stress in stresses:
        if not chart or stress.peak.value < -chart.value:
            back = FlankStress(stress.flank, -1).peak if hole.bolted else None
            yield _Point(stress.peak, back, stress.nominal)


def _relief(place: Place, sensitivity: Working, point: _Point) -> Working:
    concentration = stated(
        f"Kt at {place}",
        "K_t",
        max(abs(point.peak.value) / point.nominal, 1.0) if point.nominal else 1.0,
        Dimension.NONE,
        "The size of the peak over the nominal net stress, and no less than 1.",
        sigma_p=point.peak,
        sigma_nom=Term.stress(point.nominal),
    )
    notch = formula(
        f"Fatigue notch factor at {place}",
        "K_f = 1 + q * (K_t - 1)",
        Dimension.NONE,
        q=sensitivity,
        K_t=concentration,
    )
    return formula(
        f"Kf over Kt at {place}",
        "k_f = K_f / K_t",
        Dimension.NONE,
        assumption="Times a peak, it gives Kf times the nominal stress.",
        K_f=notch,
        K_t=concentration,
    )


def _extremes(place: Place, point: _Point, ratio: float) -> tuple[Working, Working]:
    inputs = {"sigma_p": point.peak, "R": Term(ratio)}
    ends, how = "sigma_p, R * sigma_p", "R is the least load over the largest."
    if ratio < 0 and point.reversed:
        inputs["sigma_r"], ends = point.reversed, "sigma_p, 0, -R * sigma_r"
        how += " On the way back the bolt lets go, and then bears on the other side."

    def line(name: str, extreme: str) -> Working:
        label, equation = f"{name} stress of the cycle at {place}", f"{extreme}({ends})"
        equation = f"sigma_{extreme} = {equation}"
        return formula(label, equation, Dimension.STRESS, assumption=how, source="", **inputs)

    return line("Largest", "max"), line("Least", "min")


def _fretting(case: Case, solution: HandSolution, side: Flank, ratio: float) -> Check | None:
    """Clamped plates do not crack at the hole, but ahead of it, where their faces rub."""
    plate, cut = side.plate, side.cut
    place, low, high = (
        Place(plate.name, section=cut.name),
        cut.ligaments[0][0],
        cut.ligaments[-1][1],
    )
    carried = max(side.sections, key=lambda section: section.edge.value).carried
    laps = laps_of(case, plate, solution.forces)
    offset = load_line_offset(case, solution.forces, laps, side) if laps else Term.length(0.0)
    stress_range = formula(
        f"Range of the gross stress on {place}",
        "sigma_r = (1 - R) * (N * (1 + 6 * e_h / t) + 6 * M / W) / (W * t)",
        Dimension.STRESS,
        assumption="Friction carries the load: the bolts do not bear, and the holes do not count.",
        R=Term(ratio),
        N=Term.force(abs(carried.normal)),
        e_h=offset,
        M=Term.moment(abs(carried.moment_about((low + high) / 2))),
        W=Term.length(high - low),
        t=Term.length(plate.thickness),
    )
    if not stress_range.value:
        return None
    factor = formula(
        f"Factor of safety in fatigue on {place}",
        "n_f = F_TH / sigma_r",
        Dimension.NONE,
        assumption="F_TH is the threshold of a slip-critical steel joint, with its fretting.",
        source=_FRETTING_SOURCE,
        F_TH=Term.stress(_FRETTING_THRESHOLD),
        sigma_r=stress_range,
    )
    check = endurance.plate_check(place, stress_range, factor)
    notes = ["On the gross section, since the joint holds by friction."]
    if offset.value:
        notes.append("It includes the lap's bending: see hand.secondary_bending.")
    return replace(check, notes=tuple(notes), no_fe_reason=_BY_TEST)
