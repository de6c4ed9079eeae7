"""3.6 to 3.9: bolts in shear, tension and slip, and the resistance of their group."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from workbench.case.joint import Bolt
from workbench.hand.checks import BOLTS, Check, NotChecked, Place
from workbench.hand.codes.clauses import Action, Finding, least
from workbench.hand.codes.connection import (
    Connection,
    diameter,
    has_strengths,
    strengths,
    stress_area,
)
from workbench.hand.codes.eurocode import tables
from workbench.hand.codes.eurocode.bearing import Bearing
from workbench.hand.codes.eurocode.tables import clause
from workbench.hand.codes.groups import (
    Group,
    Sharing,
    Strength,
    bolt_force,
    group_checks,
    over_share,
    place_of,
    weakest_plane,
)
from workbench.hand.codes.holes import ROUNDING, HoleKind
from workbench.hand.shear import fits
from workbench.hand.working import Term, Working, formula, stated
from workbench.units.dimensions import Dimension

_SLIP_FACTORS = {
    HoleKind.STANDARD: 1.0,
    HoleKind.OVERSIZE: 0.85,
    HoleKind.SHORT_ACROSS: 0.85,
    HoleKind.SHORT_ALONG: 0.76,
    HoleKind.LONG_ACROSS: 0.7,
    HoleKind.LONG_ALONG: 0.63,
}
_PRELOADABLE = 800  # MPa: classes 8.8 and 10.9.
_DUCTILE = ("class 4.6", "class 5.6")


def bolt_checks(connection: Connection) -> Iterator[Finding]:
    for group in connection.groups:
        yield from _in_bearing(connection, group)
    for group in connection.friction_groups:
        grades = map(tables.bolt_class, group.bolts)
        if all(grade and grade.ultimate >= _PRELOADABLE for grade in grades):
            slip = partial(_slip, connection, group)
            yield from group_checks(group, clause(connection, "3.9"), "slip", slip)
        else:
            yield NotChecked("slip", BOLTS, "3.9 is only for bolts of classes 8.8 and 10.9.")
    for name, tension in connection.tensions.items():
        if (bolt := connection.bolts.get(name)) and tension.value > 0:
            yield from _in_tension(connection, bolt, tension)


def _in_bearing(connection: Connection, group: Group) -> Iterator[Check]:
    plates = {p.name: p for b in group.loaded for p, _ in connection.bearing_plates(group, b)}
    holes = {n: Bearing(connection, group, p) for n, p in plates.items() if has_strengths(p)}
    rule, shear = clause(connection, "table 3.4"), partial(_shear, connection, group)

    def on_plate(plate: str, bolt: Bolt, push: complex) -> Working:
        share = group.plate_shares(bolt)[plate]
        resistance = holes[plate].resistance(bolt, share * push)
        return over_share(resistance, abs(share), f"Plate {plate}")

    def bearings(bolt: Bolt, push: complex) -> list[Working]:
        return [on_plate(name, bolt, push) for name in group.plate_shares(bolt) if name in holes]

    def either(bolt: Bolt, push: complex) -> Working:
        return least(f"Resistance of bolt {bolt.name}", [shear(bolt, push), *bearings(bolt, push)])

    if all(map(tables.bolt_class, group.loaded)):
        # Only if every hole gives way before its bolt can the bolts share the load out.
        is_ductile = group.sharing is not Sharing.PLASTIC or all(
            either(bolt, group.heading).value < shear(bolt, 0j).value for bolt in group.bolts
        )
        if is_ductile:
            yield from group_checks(group, clause(connection, "3.7"), "bolt_group", either)
        else:
            yield _by_the_weakest(connection, group, either)
        yield from group_checks(group, rule, "bolt_shear", shear)
    for name in holes:
        yield from group_checks(group, rule, "bearing", partial(on_plate, name), name)


def _by_the_weakest(connection: Connection, group: Group, strength: Strength) -> Check:
    """Bolts that differ in size count by their shares. For equal ones, n times the least."""
    rule = clause(connection, "3.7")
    counts = {bolt: abs(group.load.force / group.force(bolt)) for bolt in group.bolts}
    each = {bolt: strength(bolt, group.heading) for bolt in group.bolts}
    weakest = min(each, key=lambda bolt: counts[bolt] * each[bolt].value)
    capacity = rule.line(
        f"Resistance of {group.name}",
        "R_d = n * R_min",
        Dimension.FORCE,
        how="A bolt would shear before its hole gives way, so the weakest counts for all.",
        n=Term(counts[weakest]),
        R_min=each[weakest],
    )
    return rule.check("bolt_group", place_of(group), group.demand(), capacity)


def _shear(connection: Connection, group: Group, bolt: Bolt, _push: complex) -> Working:
    label = f"Shear resistance of bolt {bolt.name}"
    return weakest_plane(label, group, bolt, partial(_one_plane, connection, group, bolt))


def _one_plane(connection: Connection, group: Group, bolt: Bolt, plane: int) -> Working:
    grade, is_threaded = tables.bolt_class(bolt), connection.is_threaded(bolt, plane)
    assert grade is not None
    label = f"Shank area of bolt {bolt.name}"
    shank = formula(label, "A = pi * d**2 / 4", Dimension.AREA, d=diameter(bolt))
    reductions = {line.symbol: line for line in _reductions(connection, group, bolt)}
    return clause(connection, "table 3.4", "gamma_M2").resistance(
        f"Shear resistance of one plane of bolt {bolt.name}",
        " * ".join([*reductions, "alpha_v * f_ub * A"]),
        how=f"The {'thread' if is_threaded else 'shank'} is in the shear plane.",
        alpha_v=Term(grade.shear_factor if is_threaded else 0.6),
        f_ub=Term.stress(grade.ultimate),
        A=stress_area(bolt) if is_threaded else shank,
        **reductions,
    )


def _reductions(connection: Connection, group: Group, bolt: Bolt) -> Iterator[Working]:
    d = diameter(bolt)
    if group.length > 15 * d.value:
        equation = "beta_Lf = max(1 - (L_j - 15 * d) / (200 * d), 0.75)"
        label, length = "Factor for a long joint", Term.length(group.length)
        yield clause(connection, "3.8").line(label, equation, L_j=length, d=d)
    if (packing := sum(connection.packing(bolt))) > d.value / 3:
        equation = "beta_p = 9 * d / (8 * d + 3 * t_p)"
        label, thickness = "Factor for packing", Term.length(packing)
        yield clause(connection, "3.6.1(12)").line(label, equation, d=d, t_p=thickness)
    is_loose = d.value < 15 and connection.widths[bolt.name] > d.value + 1 + ROUNDING
    if is_loose and bolt.keys.grade not in _DUCTILE:
        label = "Factor for a small bolt in a 2 mm clearance"
        yield stated(
            label, "beta_h", 0.85, Dimension.NONE, "", clause(connection, "3.6.1(5)").source
        )


def _in_tension(connection: Connection, bolt: Bolt, tension: Working) -> Iterator[Check]:
    rule, place = clause(connection, "table 3.4", "gamma_M2"), Place(bolt=bolt.name)
    for name in dict.fromkeys(bolt.plates[:1] + bolt.plates[-1:]):
        if (plate := connection.joint.plates.get(name)) and has_strengths(plate):
            punching = rule.resistance(
                f"Punching resistance of {name}",
                "0.6 * pi * d_m * t * f_u",
                how="d_m is the mean across the flats and corners of a head 1.5 d wide.",
                d_m=Term.length(1.5 * 1.077 * diameter(bolt).value),
                t=Term.length(plate.thickness_at(bolt.centre)),
                f_u=strengths(plate)[1],
            )
            yield rule.check("punching", replace(place, plate=name), tension, punching)
    if (grade := tables.bolt_class(bolt)) is None:
        return
    alone = rule.resistance(
        f"Tension resistance of {place}",
        "0.9 * f_ub * A_s",
        how="The head is not countersunk.",
        f_ub=Term.stress(grade.ultimate),
        A_s=stress_area(bolt),
    )
    yield rule.check("bolt_tension", place, tension, alone)
    for group in (group for group in connection.groups if bolt in group.loaded):
        ratio = rule.line(
            f"Interaction of shear and tension in {place}",
            "u = F_v / R_v + F_t / (1.4 * R_t)",
            F_v=bolt_force(group, bolt),
            R_v=_shear(connection, group, bolt, 0j),
            F_t=tension,
            R_t=alone,
        )
        yield rule.check("bolt_combined", place, ratio, Term(1.0))


def _slip(connection: Connection, group: Group, bolt: Bolt, push: complex) -> Working:
    table, grade = connection.case.slip, tables.bolt_class(bolt)
    assert table is not None
    assert grade is not None
    rule = clause(connection, "3.9", "gamma_M3")
    specified = rule.line(
        f"Preload of bolt {bolt.name}",
        "F_p = 0.7 * f_ub * A_s",
        Dimension.FORCE,
        f_ub=Term.stress(grade.ultimate),
        A_s=stress_area(bolt),
    )
    kinds = (connection.hole_kind(bolt, plate, push) for plate in fits.stack(bolt))
    kind, ratio = min(kinds, key=_SLIP_FACTORS.__getitem__), connection.table.service_ratio
    how = f"The bolt is in {kind.value}." + " k_s is as recalled." * (kind is not HoleKind.STANDARD)
    clamp, inputs = "F_p", dict[str, Term]()
    if (tension := connection.tensions.get(bolt.name)) and tension.value > 0:
        clamp = "max(F_p - 0.8 * F_t, 0)"
        inputs["F_t"] = Action(ratio * tension.value, Dimension.FORCE)
    if ratio < 1:
        clamp, inputs["r"] = f"{clamp} / r", Term(ratio)
        how += " Slip is checked in service, at r times the loads: category B."
    one_face = rule.resistance(
        f"Slip resistance of one face at bolt {bolt.name}",
        f"k_s * mu * {clamp}",
        how=how,
        k_s=Term(_SLIP_FACTORS[kind]),
        mu=Term(table.friction),
        F_p=connection.pretension(bolt, specified),
        **inputs,
    )
    return over_share(one_face, connection.face_share(group, bolt), "This face")
