"""What a reader of the FE values must be told."""

from collections.abc import Iterator, Mapping

from workbench.case.joint import Bolt, Joint, Plate
from workbench.case.model import Case, in_plane_load_ratio
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.error_estimates import missed
from workbench.fe.model import FeValue
from workbench.fe.plane.levels import LEVELS, MOST_GIGABYTES, MOST_UNKNOWNS
from workbench.fe.plane.loaded_joint import AnyJoint
from workbench.fe.plane.recovery.recovered import PressedPeak
from workbench.quantities import QuantityId, kinds
from workbench.units.dimensions import Dimension
from workbench.units.formatting import amount, brief, point, setting

_LARGE_ROTATION = 0.05  # Radians.
_SLIGHT_FIT = 5e-5  # Of the diameter. In steel, such an interference brings 5 MPa.


def cautions(
    model: AnyJoint, values: Mapping[QuantityId, FeValue], tolerance: float, rotation: float
) -> Iterator[str]:
    case = model.case
    if short := missed(values):
        yield (
            f"The tolerance of {setting(tolerance)} was not met within the budget of "
            f"{len(LEVELS)} refinements, {brief(MOST_UNKNOWNS)} unknowns and {MOST_GIGABYTES} GB "
            f"by: {', '.join(map(str, short))}."
        )
    if singular := [str(name) for name, value in values.items() if value.singular]:
        yield (
            "Taken at a sharp or clamped corner, or where a load on a curved edge ends. Elastic "
            "stress has no limit there, so the value only reflects the mesh: "
            f"{', '.join(singular)}."
        )
    for name, plate in model.meshes.items():
        if corners := [corner.at for corner in plate.corners if corner.cause == "re-entrant"]:
            places = ", ".join(point(corner, case.units, digits=4) for corner in corners[:6])
            yield (
                f"Plate {name} has a sharp re-entrant corner at {places}"
                f"{' and elsewhere' if len(corners) > 6 else ''}. Elastic stress has no limit "
                "there: round it to get a peak stress."
            )
    if rotation > _LARGE_ROTATION:
        causes = "the clearance, E and the loads" if model.has_clearance else "E and the loads"
        yield (
            f"Part of the joint turns by {brief(rotation, 2)} rad. The deflections are too large "
            f"for small-displacement theory, so the FE values are in doubt: check {causes}."
        )
    yield from _changes_of_fit(case)
    for probe in case.joint.probes:
        if probe.stress == "von_mises" and case.joint.plates[probe.plate].material.orthotropic:
            yield (
                f"Probe {probe.name} reads the von Mises stress, which is no measure of strength "
                f"in orthotropic plate {probe.plate}: give it a component as its `stress`."
            )
    has_friction = any(bolt.keys.friction for bolt in case.joint.bolts.values())
    if has_friction and in_plane_load_ratio(case) not in (None, 1):
        yield (
            "FE reaches each end of the cycle by loading from rest. Friction on the pins would in "
            "truth lag as the load falls, and its fretting is not checked."
        )


def _changes_of_fit(case: Case) -> Iterator[str]:
    """The model keeps each bolt's fit at any temperature. These are the worst real changes."""
    joint, tighter, looser = case.joint, [], []
    for bolt in joint.bolts.values() if joint.temperature_change else ():
        assert bolt.diameter is not None
        is_modelled = bolt.is_notional or (bolt.keys.clearance < 0 and not bolt.keys.bushing)
        for plate in () if is_modelled else (joint.plates[name] for name in bolt.plates):
            unlike = (plate.material.expansion or 0.0) - bolt.keys.expansion
            gained = unlike * joint.temperature_change * bolt.diameter
            place, clearance = f"bolt {bolt.name} in {plate.name}", bolt.keys.clearance
            if (overlap := -gained - clearance) > _SLIGHT_FIT * bolt.diameter:
                tighter.append((_shrink_pressure(overlap, bolt, plate), overlap, place))
            elif gained > _SLIGHT_FIT * bolt.diameter + clearance / 4:
                looser.append((clearance + gained, place))
    kept = "FE keeps each bolt's fit as it is given. At this temperature"
    if tighter:
        pressure, overlap, place = max(tighter)
        yield (
            f"{kept} {place} really has an interference of "
            f"{amount(overlap, Dimension.LENGTH, case.units, 2)}. By itself that brings a pressure "
            f"and a hoop stress of about {amount(pressure, Dimension.STRESS, case.units, 2)}, "
            "which the FE values leave out."
        )
    if looser:
        clearance, place = max(looser)
        yield (
            f"{kept} {place} really has a clearance of "
            f"{amount(clearance, Dimension.LENGTH, case.units, 2)}, which narrows the contact and "
            "eases any thermal force. Give that as its `clearance` to see how much."
        )


def _shrink_pressure(interference: float, bolt: Bolt, plate: Plate) -> float:
    """Lame's solution for an elastic pin in a wide plate."""
    assert bolt.diameter is not None
    material = PlaneStress.of(plate)
    compliance = (1 + material.nu) / material.E + (1 - bolt.keys.nu) / bolt.keys.E
    return interference / bolt.diameter / compliance


def displacement_notes(joint: Joint) -> dict[QuantityId, str]:
    """What each displacement is measured from, and what it includes."""
    limits = "It is in the plane alone, with no friction between the plates."
    notes = {
        kinds.JOINT_DISPLACEMENT(): (
            "By FE, the work of all the loads over the size of the first. It includes any "
            f"clearance that is taken up, and any thermal growth. {limits}"
        ),
        kinds.JOINT_STIFFNESS(): (
            f"By FE, the slope of the first load against joint.displacement, at that load. {limits}"
        ),
    }
    clamped = {support.plate for support in joint.supports if support.type == "clamped"}
    for probe in joint.probes:
        for kind in (kinds.PROBE_DISPLACEMENT_X, kinds.PROBE_DISPLACEMENT_Y):
            if probe.plate not in clamped:
                notes[kind(probe.name, plate=probe.plate)] = (
                    "Any rigid motion that nothing resists is set so that the joint moves least."
                )
    return notes


def pressed_peak_note(peak: PressedPeak) -> str:
    place = f"The FE peak lies where bolt {peak.bolt} presses on its hole"
    if peak.is_the_pressure:
        return f"{place}: it is that contact pressure, not a stress concentration of the section."
    return f"{place}, so it comes from that contact pressure as well as the section's own load."
