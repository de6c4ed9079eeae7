"""Interference fits: Lame's pressure, and the load at which a pin first lifts off its hole."""

import math

from workbench.case.joint import Bolt, Joint, Plate
from workbench.hand.solution import HandSolution
from workbench.hand.working import Term, Working, formula, stated
from workbench.quantities import kinds
from workbench.units.dimensions import Dimension

_LAME = "Lame's thick cylinders: Shigley, press and shrink fits (recalled)"
_WITHOUT_FIT = "The formula leaves out the stress of the fit, which FE's value includes."
_LOOSE_IN_BUSHING = (
    "The formula takes the pin and its bushing as one piece. A bushing round a loose pin bends"
    " instead, and may hold several times as long."
)


def add_interference(joint: Joint, solution: HandSolution) -> None:
    lift_offs, fitted = [], [bolt for bolt in joint.bolts.values() if bolt.keys.has_interference]
    for bolt in fitted:
        for plate in (joint.plates[name] for name in bolt.plates):
            id_ = kinds.FIT_PRESSURE(bolt.name, plate=plate.name)
            if plate.outline is None or bolt.diameter is None:
                solution.omit(id_, "The plate has no shape.")
            elif plate.material.orthotropic:
                solution.omit(id_, "Lame's formula is for an isotropic plate.")
            elif bolt.keys.bushing and bolt.keys.clearance < 0:
                solution.omit(id_, "The formula is for one fit, and the pin swells its bushing.")
            else:
                solution.add(id_, pressure := fit_pressure(joint, plate, bolt))
                _note_yield(solution, plate, bolt, pressure.value)
                if not pressure.value:
                    solution.warn(f"At this temperature the fit is lost in {plate.name}.")
                if joint.first_load and (force := abs(solution.forces[plate.name, bolt.name])):
                    lift_offs.append((_lift_off(joint, plate, bolt, pressure, force), bolt))
    if any(joint.plates[name].material.orthotropic for bolt in fitted for name in bolt.plates):
        solution.omit(kinds.LIFT_OFF(), "The formula is for isotropic plates.")
    elif lift_offs:
        first, bolt = min(lift_offs, key=lambda each: each[0].value)
        solution.add(kinds.LIFT_OFF(), first, _LOOSE_IN_BUSHING * (bolt.keys.clearance > 0))
    pressed = {name for bolt in fitted for name in bolt.plates}
    for id_ in list(solution.values):
        if id_.kind in (kinds.SECTION_MEAN, kinds.SECTION_EDGE) and id_.plate in pressed:
            solution.add_notes(id_, _WITHOUT_FIT)
    if fitted:
        reason = "The static checks leave out the stress of the fit, which only yielding can shed."
        solution.skip_check("fit_stress", reason, could_govern=False)


def fit_pressure(joint: Joint, plate: Plate, bolt: Bolt) -> Working:
    """Of a pin, or of a bushing whose pin is clear of it."""
    keys, material, diameter = bolt.keys, plate.material, bolt.keys.hole_width(bolt.diameter)
    assert bolt.diameter and material.E and material.nu is not None
    inputs = {
        "delta": _interference(joint, plate, bolt),
        "d": Term.length(diameter),
        "D": Term.length(_ring_diameter(plate, bolt)),
        "E": Term.stress(material.E),
        "nu": Term(material.nu),
    }
    compliance = "((D**2 + d**2) / (D**2 - d**2) + nu) / E"
    how = "The plate is a ring that reaches its nearest edge, of diameter D."
    if keys.bushing or keys.pin == "elastic":
        inner = keys.bushing or keys
        bore = bolt.diameter + keys.clearance if keys.bushing else keys.bore
        inputs |= {"E_i": Term.stress(inner.E), "nu_i": Term(inner.nu)}
        inputs |= {"d_i": Term.length(bore)} if bore else {}
        compliance += f" + ({'(d**2 + d_i**2) / (d**2 - d_i**2)' if bore else 1} - nu_i) / E_i"
    else:
        how += " The pin is rigid."
    return formula(
        f"Pressure of the fit of {_tight_part(bolt)} in {plate.name}",
        f"p = delta / (d * ({compliance}))",
        Dimension.STRESS,
        assumption=how,
        source=_LAME,
        **inputs,
    )


def _tight_part(bolt: Bolt) -> str:
    return f"bolt {bolt.name}" + "'s bushing" * bool(bolt.keys.bushing)


def _interference(joint: Joint, plate: Plate, bolt: Bolt) -> Term:
    if bolt.keys.bushing:
        return Term.length(bolt.keys.bushing.interference)
    if not joint.temperature_change:
        return Term.length(-bolt.keys.clearance)
    unlike = bolt.keys.expansion - (plate.material.expansion or 0.0)
    gained = unlike * joint.temperature_change * bolt.keys.hole_width(bolt.diameter)
    label = f"Interference of bolt {bolt.name} in {plate.name}, at temperature"
    how = "As given, plus the pin's thermal growth less that of the hole, and at least nothing."
    return stated(label, "delta", max(gained - bolt.keys.clearance, 0.0), Dimension.LENGTH, how)


def _ring_diameter(plate: Plate, bolt: Bolt) -> float:
    assert plate.outline is not None
    return 2 * plate.outline.distance(bolt.centre)


def _lift_off(joint: Joint, plate: Plate, bolt: Bolt, pressure: Working, force: float) -> Working:
    """A force F on the pin takes 2 F / (pi d t) off the pressure behind it."""
    assert joint.first_load
    size, dimension = joint.first_load
    return formula(
        f"Load at which {_tight_part(bolt)} lifts off its hole in {plate.name}",
        "P_lift = P * pi * d * t * p / (2 * F)",
        dimension,
        assumption="The bolt's force F changes the pressure as a cosine, all round the hole.",
        P=Term(size, dimension),
        d=Term.length(bolt.keys.hole_width(bolt.diameter)),
        t=Term.length(plate.thickness_at(bolt.centre)),
        p=pressure,
        F=Term.force(force),
    )


def _note_yield(solution: HandSolution, plate: Plate, bolt: Bolt, pressure: float) -> None:
    """Von Mises stress at the bore of Lame's ring."""
    ratio = (bolt.keys.hole_width(bolt.diameter) / _ring_diameter(plate, bolt)) ** 2
    stress = pressure * math.sqrt(3 + ratio**2) / (1 - ratio)
    if stress > (plate.material.yield_strength or math.inf):
        solution.warn(
            f"The fit alone yields {plate.name} round its holes. The elastic pressure of the fit, "
            "the load at lift-off and the benefit in fatigue are then too high."
        )
