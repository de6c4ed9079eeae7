"""Bolts that take the holes which a drawing has at their centres."""

from collections.abc import Iterable
from dataclasses import replace

from workbench.case.joint import Bolt, Hole, Plate, Slot
from workbench.case.problems import Problems
from workbench.errors import Refusal
from workbench.geometry.curves import Line, cross, unit

_CENTRED = 0.02  # Of the hole's radius: a centre that was read off a drawing is rounded.
_SAME_SIZE = 1e-3


def hole_at(plate: Plate, centre: complex) -> Hole | None:
    """The round hole or slot of a drawn plate that is centred there."""
    for hole in plate.holes_near(centre, 1, length=0.0) if not plate.mesh else ():
        is_centred = abs(hole.centre - centre) <= _CENTRED * width(hole) / 2
        if is_centred and hole.shape in ("circle", "slot"):
            return hole
    return None


def width(hole: Hole) -> float:
    return 2 * (hole.radius or hole.rim.distance(hole.centre))


def fitted_to_drawings(bolt: Bolt, plates: Iterable[Plate], problems: Problems) -> Bolt:
    """The bolt with the clearance and the slots of its drawn holes, unless its own keys say so."""
    is_settled = "clearance" in bolt.keys.model_fields_set or bool(bolt.keys.bushing)
    for plate in plates if bolt.diameter else ():
        if (hole := hole_at(plate, bolt.centre)) is None:
            continue
        bolt = replace(bolt, is_in_drawn_hole=True)
        assert bolt.diameter is not None
        clearance = width(hole) - bolt.diameter
        if abs(width(hole) - bolt.keys.hole_width(bolt.diameter)) > _SAME_SIZE * width(hole):
            if is_settled or clearance < 0:
                total = problems.echo(bolt.keys.hole_width(bolt.diameter))
                raise Refusal(
                    f'the hole in the drawing of plate "{plate.name}" is '
                    f"{problems.echo(width(hole))} across, but the diameter and clearance of bolt "
                    f"{bolt.name} add up to {total}"
                )
            bolt = replace(bolt, keys=bolt.keys.model_copy(update={"clearance": clearance}))
        is_settled = True
        if hole.shape == "slot":
            side = next(curve for curve in hole.rim.curves if isinstance(curve, Line))
            slot = Slot(plate.name, unit(side.end - side.start), side.length + width(hole))
            if (typed := bolt.slot_in(plate.name)) and not _is_like(typed, slot):
                raise Refusal(
                    f'the slot in the drawing of plate "{plate.name}" is not as the `slot` of bolt '
                    f"{bolt.name} says: leave that key out"
                )
            others = (each for each in bolt.slots if each.plate != plate.name)
            bolt = replace(bolt, slots=(*others, slot))
    return bolt


def _is_like(one: Slot, other: Slot) -> bool:
    return max(abs(one.length / other.length - 1), abs(cross(one.axis, other.axis))) < _CENTRED
