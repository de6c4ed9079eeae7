"""J3.7 to J3.11: bolts in shear, tension and slip, and the plates' bearing and tear-out."""

from collections.abc import Iterator
from functools import partial

from workbench.case.joint import Bolt, Plate
from workbench.hand.checks import BOLTS, NotChecked, Place
from workbench.hand.codes.aisc import tables
from workbench.hand.codes.aisc.tables import clause
from workbench.hand.codes.clauses import Action, Finding, least
from workbench.hand.codes.connection import (
    Connection,
    diameter,
    has_strengths,
    strengths,
    stress_area,
)
from workbench.hand.codes.groups import Group, group_checks, over_share, weakest_plane
from workbench.hand.codes.holes import HoleKind
from workbench.hand.shear import fits
from workbench.hand.shear.holes import is_backed
from workbench.hand.working import Term, Working, formula, stated
from workbench.units.dimensions import Dimension

_SLIP_FACTORS = {  # phi and Omega.
    HoleKind.STANDARD: (1.0, 1.5),
    HoleKind.SHORT_ACROSS: (1.0, 1.5),
    HoleKind.OVERSIZE: (0.85, 1.76),
    HoleKind.SHORT_ALONG: (0.85, 1.76),
    HoleKind.LONG_ACROSS: (0.7, 2.14),
    HoleKind.LONG_ALONG: (0.7, 2.14),
}
_HIGH_STRENGTH = 720  # MPa. Weaker bolts than group 120's largest are not pretensioned.


def bolt_checks(connection: Connection) -> Iterator[Finding]:
    for group in connection.groups:
        yield from _in_bearing(connection, group)
    for group in connection.friction_groups:
        if all(_pretension(connection, bolt) for bolt in group.bolts):
            number = "J3.9, J3.10" if connection.tensions else "J3.9"
            slip = partial(_slip, connection, group)
            yield from group_checks(group, clause(connection, number), "slip", slip)
        else:
            reason = 'J3.9 is only for high-strength bolts: give a grade such as "A325".'
            yield NotChecked("slip", BOLTS, reason)
    for name, tension in connection.tensions.items():
        if (bolt := connection.bolts.get(name)) and tension.value > 0:
            yield from _in_tension(connection, bolt, tension)


def _in_bearing(connection: Connection, group: Group) -> Iterator[Finding]:
    """Each limit state alone, after the group's own strength: each bolt at the least of them."""
    shear = partial(_shear, connection, group)

    def holes(bolt: Bolt, push: complex, only: str = "") -> Iterator[tuple[str, Working]]:
        for plate, share in connection.bearing_plates(group, bolt):
            if has_strengths(plate) and only in ("", plate.name):
                for mode, resistance in _at_hole(connection, plate, bolt, share * push):
                    yield mode, over_share(resistance, abs(share), f"Plate {plate.name}")

    def effective(bolt: Bolt, push: complex) -> Working:
        rivals = [shear(bolt, push), *(resistance for _, resistance in holes(bolt, push))]
        return least(f"Effective strength of bolt {bolt.name}", rivals, f"{tables.CODE}, J3.7")

    def of_plate(plate: str, mode: str, bolt: Bolt, push: complex) -> Working:
        """A hole that cannot tear out counts with its bearing."""
        found = dict(holes(bolt, push, plate))
        return found.get(mode, found["bearing"])

    if all(map(tables.stresses, group.loaded)):
        yield from group_checks(group, clause(connection, "J3.7, J3.11"), "bolt_group", effective)
        yield from group_checks(group, clause(connection, "J3.7"), "bolt_shear", shear)
    bearing = {p.name: p for b in group.loaded for p, _ in connection.bearing_plates(group, b)}
    for plate in filter(has_strengths, bearing.values()):
        for mode in ("bearing", "tear_out") if plate.outline else ("bearing",):
            strength = partial(of_plate, plate.name, mode)
            yield from group_checks(group, clause(connection, "J3.11"), mode, strength, plate.name)


def _area(bolt: Bolt) -> Working:
    return formula(
        f"Nominal area of {Place(bolt=bolt.name)}",
        "A_b = pi * d**2 / 4",
        Dimension.AREA,
        d=diameter(bolt),
    )


def _shear(connection: Connection, group: Group, bolt: Bolt, _push: complex) -> Working:
    label = f"Shear strength of bolt {bolt.name}"
    return weakest_plane(label, group, bolt, partial(_one_plane, connection, group, bolt))


def _one_plane(connection: Connection, group: Group, bolt: Bolt, plane: int) -> Working:
    stresses, rule = tables.stresses(bolt), clause(connection, "J3.7")
    assert stresses is not None
    is_threaded = connection.is_threaded(bolt, plane)
    stress = stresses.threads_included if is_threaded else stresses.threads_excluded
    reductions = {line.symbol: line for line in _reductions(connection, group, bolt)}
    return rule.resistance(
        f"Shear strength of one plane of bolt {bolt.name}",
        " * ".join([*reductions, "F_nv * A_b"]),
        how=f"Table J3.2, with the threads {'in' if is_threaded else 'out of'} the shear plane.",
        F_nv=Term.stress(stress),
        A_b=_area(bolt),
        **reductions,
    )


def _reductions(connection: Connection, group: Group, bolt: Bolt) -> Iterator[Working]:
    if group.length > (longest := tables.length(bolt, 38, 950)):
        how = f"The pattern is longer than {connection.shown(Term.length(longest))}."
        source = f"{tables.CODE}, table J3.2"
        yield stated("Factor for a long joint", "k_L", 0.833, Dimension.NONE, how, source)
    if (fillers := sum(connection.packing(bolt))) > (thin := tables.length(bolt, 0.25, 6)):
        yield clause(connection, "J5.2").line(
            "Factor for fillers",
            "k_f = max(1 - (t - t_0) / t_1, 0.85)",
            how="The fillers are not developed.",
            t=Term.length(fillers),
            t_0=Term.length(thin),
            t_1=Term.length(tables.length(bolt, 1 / 0.4, 1 / 0.0154)),
        )
    grip = sum(connection.joint.plates[name].thickness_at(bolt.centre) for name in bolt.plates)
    if bolt.keys.grade == "ASTM A307" and grip > 5 * diameter(bolt).value:
        yield clause(connection, "table J3.2", reading="recalled").line(
            "Factor for a long grip",
            "k_g = max(1 - 0.01 * (g - 5 * d) / g_1, 0)",
            g=Term.length(grip),
            d=diameter(bolt),
            g_1=Term.length(tables.length(bolt, 1 / 16, 2)),
        )


def _at_hole(
    connection: Connection, plate: Plate, bolt: Bolt, push: complex
) -> Iterator[tuple[str, Working]]:
    rule, where = clause(connection, "J3.11"), Place(plate.name, bolt.name)
    factor, how = 1.5, "Deformation at the hole is not a design consideration."
    if connection.hole_kind(bolt, plate.name, push) is HoleKind.LONG_ACROSS:
        factor, how = 1.0, "The bolt is in a long slot, across the force."
    elif connection.table.hole_deformation_matters:
        factor, how = 1.2, "Deformation at the hole is a design consideration."
    t, ultimate = Term.length(plate.thickness_at(bolt.centre)), strengths(plate)[1]
    label, nominal = f"Bearing strength at {where}", f"{2 * factor} * d * t * F_u"
    yield "bearing", rule.resistance(label, nominal, how=how, d=diameter(bolt), t=t, F_u=ultimate)
    if plate.outline and not is_backed(connection.joint, plate, bolt, push):
        clear, thickness = connection.ahead_of(plate, bolt, push)
        width = connection.shown(Term.length(connection.widths[bolt.name]))
        measured = f"Along the force, from the rim of a {width} hole to the edge or the next hole."
        l_c = stated(f"Clear distance at {where}", "l_c", clear, Dimension.LENGTH, measured)
        label, nominal = f"Tear-out strength at {where}", f"{factor} * l_c * t * F_u"
        t = Term.length(thickness)
        yield "tear_out", rule.resistance(label, nominal, how=how, l_c=l_c, t=t, F_u=ultimate)


def _in_tension(connection: Connection, bolt: Bolt, tension: Working) -> Iterator[Finding]:
    if (stresses := tables.stresses(bolt)) is None:
        return
    rule, place = clause(connection, "J3.7"), Place(bolt=bolt.name)
    nominal, area = Term.stress(stresses.tension), _area(bolt)
    alone = rule.resistance(f"Tensile strength of {place}", "F_nt * A_b", F_nt=nominal, A_b=area)
    yield rule.check("bolt_tension", place, tension, alone)
    for group in (group for group in connection.groups if bolt in group.loaded):
        rule = clause(connection, "J3.8")
        reduced = rule.line(
            f"Nominal tensile stress of {place}, with shear",
            "F_nt_v = max(min(1.3 * F_nt - F_nt * V / R_v, F_nt), 0)",
            Dimension.STRESS,
            how="V is the bolt's share by the elastic method, and R_v its available strength.",
            F_nt=nominal,
            V=Action(abs(group.force(bolt)), Dimension.FORCE),
            R_v=_shear(connection, group, bolt, 0j),
        )
        label = f"Tensile strength of {place}, with shear"
        capacity = rule.resistance(label, "F_nt_v * A_b", F_nt_v=reduced, A_b=area)
        yield rule.check("bolt_combined", place, tension, capacity)


def _pretension(connection: Connection, bolt: Bolt) -> Working | None:
    label, ultimate = f"Pretension of bolt {bolt.name}", bolt.keys.strengths_of(bolt.name).ultimate
    if listed := tables.listed_pretension(bolt):
        source = f"{tables.CODE}, table J3.1"
        specified = stated(label, "T_b", listed, Dimension.FORCE, "", source)
    elif ultimate and ultimate >= _HIGH_STRENGTH:
        specified = clause(connection, "table J3.1").line(
            label,
            "T_b = 0.7 * F_u * A_s",
            Dimension.FORCE,
            how="The bolt is not in the table, whose values are found in this way.",
            F_u=Term.stress(ultimate),
            A_s=stress_area(bolt),
        )
    else:
        return None
    return connection.pretension(bolt, specified)


def _slip(connection: Connection, group: Group, bolt: Bolt, push: complex) -> Working:
    table, pretension = connection.case.slip, _pretension(connection, bolt)
    assert table is not None
    assert pretension is not None
    kinds = (connection.hole_kind(bolt, plate, push) for plate in fits.stack(bolt))
    kind = min(kinds, key=_SLIP_FACTORS.__getitem__)
    nominal, inputs = "mu * D_u * h_f * T_b", dict[str, Term]()
    if (tension := connection.tensions.get(bolt.name)) and tension.value > 0:
        nominal += " * k_sc"
        inputs["k_sc"] = clause(connection, "J3.10").line(
            f"Factor for tension on bolt {bolt.name}",
            f"k_sc = max(1 - {'1.5 * ' * (connection.table.method == 'ASD')}T / (D_u * T_b), 0)",
            T=Action(tension.value, Dimension.FORCE),
            D_u=Term(1.13),
            T_b=pretension,
        )
    one_face = clause(connection, "J3.9", *_SLIP_FACTORS[kind]).resistance(
        f"Slip resistance of one face at bolt {bolt.name}",
        nominal,
        how=f"The bolt is in {kind.value}.",
        mu=Term(table.friction),
        D_u=Term(1.13),
        h_f=Term(0.85 if len(connection.packing(bolt)) > 1 else 1.0),
        T_b=pretension,
        **inputs,
    )
    return over_share(one_face, connection.face_share(group, bolt), "This face")
