"""The stresses all round a hole by Lekhnitskii's solution, under the loads that statics gives."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.case import characteristic, cuts
from workbench.case.joint import Joint, Plate
from workbench.case.schema import elastic_law
from workbench.geometry.curves import dot
from workbench.hand.kt import width_factor_tan
from workbench.hand.lekhnitskii import SOURCE, Floats, InfinitePlate, Points
from workbench.hand.shear.free_body import LoadedPlate
from workbench.hand.shear.hole_stress import Flank
from workbench.hand.shear.sections import both_sides
from workbench.hand.working import Term, Working, formula, stated
from workbench.quantities import Kind, QuantityId, kinds
from workbench.units.dimensions import Dimension

_IN_TENSION = (kinds.HOOP_AT_DISTANCE, kinds.FIBRE_TENSION)
_MEAN = (
    "By beam theory on the gross width of the hole's strip: the mean of its two sides, since an "
    "infinite plate takes half of a pin's force each way."
)


@dataclass(frozen=True)
class HoleField:
    """In the axes of the flank's cut, with x across it."""

    flank: Flank
    wide_plate: InfinitePlate
    crosswise: float  # The gross stress along the cut.

    @cached_property
    def values(self) -> dict[Kind, float]:
        plate, hole = self.flank.plate, self.flank.hole
        assert hole.radius
        outwards = characteristic.OUTWARDS
        if self.flank.push:  # The peak is often the cusp where contact ends.
            outwards = outwards * self.flank.push / abs(self.flank.push)
        rim = self._stress_at(np.asarray(hole.centre + hole.radius * outwards))
        found = {kinds.HOOP: max(float(characteristic.normal_stress(rim, 1j * outwards).max()), 0)}
        if plate.material.characteristic_distance and not characteristic.why_not_read(plate, hole):
            found |= characteristic.readings(plate, hole, self._stress_at)
        return found

    def working(self, id_: QuantityId) -> Working:
        how = (
            "The largest all round the hole, in an infinite plate under these remote stresses"
            + ", with the bearing stress as a cosine on half the rim" * bool(self.flank.push)
            + "."
        )
        inputs = self._remote | ({"sigma_b": self._bearing} if self.flank.push else {})
        if id_.kind is not kinds.HOOP:
            inputs["d_0"] = self._distance(id_.kind)
        dimension = id_.kind.dimension or Dimension.NONE
        symbol = "sigma_max" if dimension is Dimension.STRESS else "epsilon_max"
        return stated(id_.label, symbol, self.values[id_.kind], dimension, how, SOURCE, **inputs)

    def _distance(self, kind: Kind) -> Working:
        plate = self.flank.plate
        sense = "tension" if kind in _IN_TENSION else "compression"
        distance = getattr(plate.material.characteristic_distance, sense)
        label = f"Characteristic distance of {plate.name} in {sense}"
        return stated(label, "d_0", distance, Dimension.LENGTH, "From the rim, as given.")

    def _stress_at(self, points: Points) -> Floats:
        """In the joint's axes."""
        hole, axis, push = self.flank.hole, self.flank.cut.normal, self.flank.push
        assert hole.radius
        remote = np.array([term.value for term in self._remote.values()])
        bearing = self._bearing.value * push / abs(push) / axis if push else 0j
        local = (points - hole.centre) / (hole.radius * axis)
        xx, yy, xy = self.wide_plate.stress(local, remote, bearing).T
        mean, deviator = (xx + yy) / 2, ((xx - yy) / 2 + 1j * xy) * axis**2
        return np.column_stack([mean + deviator.real, mean - deviator.real, deviator.imag])

    @cached_property
    def _bearing(self) -> Working:
        return formula(
            f"Bearing stress on {self.flank.place}",
            "sigma_b = F / (t * d)",
            Dimension.STRESS,
            F=Term.force(abs(self.flank.push)),
            t=Term.length(self.flank.thickness),
            d=Term.length(self.flank.opening),
        )

    @cached_property
    def _remote(self) -> dict[str, Working]:
        flank, cut, stress = self.flank, self.flank.cut, Dimension.STRESS
        share = (1 - flank.opening / flank.width) / len(flank.sections)
        normal = sum(s.stress.at_origin + s.stress.slope * flank.position for s in flank.sections)
        shear = sum(s.carried.shear / s.area.value for s in flank.sections)
        shear *= dot(cut.along, 1j * cut.normal)
        gross = stated(f"Gross stress at {flank.place}", "sigma_g", share * normal, stress, _MEAN)
        open_hole = self.wide_plate.open_hole_kt
        along = formula(
            f"Remote stress along the load at {flank.place}",
            "sigma_x = f_w * sigma_g",
            stress,
            f_w=width_factor_tan(flank.opening, flank.width, open_hole, flank.place),
            sigma_g=gross,
        )
        return {
            "sigma_x": along,
            "sigma_y": stated("Remote stress across the load", "sigma_y", self.crosswise, stress),
            "tau_xy": stated("Remote shear stress", "tau_xy", share * shear, stress),
        }


def wide_plate(plate: Plate, x_axis: complex) -> InfinitePlate:
    material = plate.material
    if material.orthotropic is None:
        return InfinitePlate.isotropic(material.nu or 0.0)
    return InfinitePlate(elastic_law.compliance(material.orthotropic, x_axis))


def hole_fields(joint: Joint, body: LoadedPlate, sides: list[Flank]) -> Iterator[HoleField]:
    """One for each flank of a hole at which statics gives the loads."""
    for side in sides:
        if side.sections and (crosswise := _crosswise_stress(joint, body, side)) is not None:
            yield HoleField(side, wide_plate(side.plate, side.cut.normal), crosswise)


def _crosswise_stress(joint: Joint, body: LoadedPlate, side: Flank) -> float | None:
    """Zero between free edges; None where statics cannot give it."""
    cut, plate = side.cut, side.plate
    if not any(c.crossings(cut.origin, cut.along) for c in joint.attached_edges(plate.name)):
        return 0.0
    across = cuts.section("", plate, side.hole.centre, 1j * cut.normal)
    if not (sections := both_sides(body, across)):
        return None
    area = (across.ligaments[-1][1] - across.ligaments[0][0]) * plate.thickness
    return sum(section.carried.normal for section in sections) / len(sections) / area
