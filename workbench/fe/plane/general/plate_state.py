"""One plate of a joint whose contact was solved on the mesh."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.case.joint import Hole
from workbench.fe.arrays import Floats, Points
from workbench.fe.elements.elasticity import von_mises
from workbench.fe.error_estimates import Measurement, Rate
from workbench.fe.mesh.singular_corners import meets_corner
from workbench.fe.plane.general.rim_stress import RimStress
from workbench.fe.plane.general.zones import Zones
from workbench.fe.plane.plate_model import ON_RIM, MeshedPlate
from workbench.fe.plane.recovery.recovered import Recovered, RimProfile
from workbench.fe.plane.stressed_plate import UNDER_RIM, StressedPlate
from workbench.quantities import kinds

_END_ERROR = 0.2  # In where contact ends, over the spacing of its points.


@dataclass(frozen=True)
class GeneralState(StressedPlate):
    model: MeshedPlate
    displacement: Floats
    thermal_strain: float
    zones: Mapping[str, Zones]  # By bolt.
    at_supports: Points  # K u less the loads and the forces of contact, at each supported node.

    @cached_property
    def rims(self) -> dict[str, RimStress]:
        holes = self.model.plate.holes
        return {hole.name: RimStress.of(self, hole, self.zones.get(hole.name)) for hole in holes}

    def read_hole(self, hole: Hole, into: Recovered) -> None:
        plate, stress, zones = (
            self.model.plate.name,
            self.rims[hole.name],
            self.zones.get(hole.name),
        )
        peak = max(0.0, float(stress.hoop.max()))
        into.values[kinds.HOOP(hole.name, plate=plate)] = Measurement(
            peak,
            singular=meets_corner(self.model.corners, hole.rim.curves),
            error_floor=stress.error_of_peak,
        )
        if zones:
            bearing, width = float(stress.pressure.max()), sum(b - a for a, b in zones.arcs)
            unsure = sum(zones.rim.edge_length_at(end) for end, *_ in zones.ends) / zones.rim.order
            arc, floor = (
                math.degrees(each / zones.rim.radius) for each in (width, unsure * _END_ERROR)
            )
            into.values[kinds.CONTACT_ARC(hole.name, plate=plate)] = Measurement(
                arc, error_floor=floor
            )
            into.values[kinds.BEARING(hole.name, plate=plate)] = Measurement(
                bearing,
                singular=zones.is_on_a_corner,
                rate=Rate.FIRST_ORDER if zones.has_kink else Rate.STANDARD,
                error_floor=self.error_of_contact(hole, bearing),
            )
        angles = np.degrees(np.angle(stress.places - hole.centre)) % 360
        order = np.argsort(angles)
        shear = sticks = None
        if zones and zones.friction:
            shear, sticks = (
                stress.friction[order],
                zones.covers(zones.stuck, stress.stations[order]),
            )
        stresses = stress.pressure[order], stress.hoop[order]
        into.rims[plate, hole.name] = RimProfile(
            angles[order], *stresses, shear, sticks, stress.error_floor[order]
        )

    def reactions(self) -> Points:
        return self.at_supports

    def bolt_force(self, bolt: str) -> complex:
        return complex(self.zones[bolt].forces @ self.zones[bolt].rim.normals)

    def bolt_moment(self, bolt: str) -> float:
        zones = self.zones[bolt]
        return float((zones.rim.places.conj() @ (zones.forces * zones.rim.normals)).imag)

    def pressure_beside(self, point: complex) -> Iterator[tuple[str, float]]:
        for bolt, zones in self.zones.items():
            if zones.rim.depth(np.array([point]))[0] < (UNDER_RIM - 1) * zones.rim.radius:
                samples, weights = self.rims[bolt].nearest(point)
                yield bolt, float(weights @ self.rims[bolt].pressure[samples])

    def von_mises_on_rims(self) -> Iterator[tuple[Points, Floats]]:
        for hole in self.model.plate.holes:
            if hole.radius or hole.bolted:
                yield self.rims[hole.name].places, von_mises(self.rims[hole.name].stress)

    def error_on_edge(self, point: complex) -> float:
        """Beside an end of contact, the pressure's change if that end were misplaced."""
        for bolt, _ in self.pressure_beside(point):
            stress, zones = self.rims[bolt], self.zones[bolt]
            station = float(stress.stations[stress.nearest(point)[0][0]])
            for end, *_ in zones.ends:
                if abs(zones.rim.point_at(end) - point) > (size := zones.rim.edge_length_at(end)):
                    continue
                around = station + size / zones.rim.order * np.array([0, -_END_ERROR, _END_ERROR])
                near = np.interp(
                    around, stress.stations, stress.pressure, period=zones.rim.perimeter
                )
                return float(np.abs(near - near[0]).max())
        return 0.0

    def error_of_contact(self, hole: Hole, stress: float) -> float:
        return stress if hole.bolted and self.zones[hole.name].is_coarse else 0.0

    def _with_recovered_rims(self, points: Points, stress: Floats) -> Floats:
        stress = stress.copy()
        for bolt, zones in self.zones.items():
            on_rim = np.flatnonzero(np.abs(zones.rim.depth(points)) < ON_RIM * zones.rim.radius)
            recovered = self.rims[bolt].stress if len(on_rim) else stress
            for k in on_rim:
                samples, weights = self.rims[bolt].nearest(points[k])
                stress[k] = weights @ recovered[samples]
        return stress
