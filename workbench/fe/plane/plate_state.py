"""One plate under its edge loads and rim pressures: its stress anywhere.

That is the mesh's stress, plus the closed form for the pressures' high harmonics, which the mesh
does not carry. On a round rim both give way to the more accurate values of `round_rim`.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.case.joint import Hole
from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements.elasticity import from_invariants, von_mises
from workbench.fe.elements.line_samples import flagged_columns, starts_and_spans
from workbench.fe.plane import harmonics, infinite_plate
from workbench.fe.plane.contact.pressure import RimPressure
from workbench.fe.plane.plate_model import ON_RIM, PlateModel
from workbench.fe.plane.stressed_plate import UNDER_RIM, StressedPlate
from workbench.geometry.curves import Arc, Line

_NEGLIGIBLE = 1e-4  # A harmonic that has decayed to this is left out.
_SPLITS = np.outer([-1, 1], 4.0 ** np.arange(8)).ravel()  # Geometric grading about a point.


@dataclass(frozen=True)
class PlateState(StressedPlate):
    model: PlateModel
    forces: Floats  # Nodal: the edge loads and the low harmonics of the pressures.
    displacement: Floats  # Less any rigid motion, free expansion and the high harmonics.
    pressures: Mapping[str, RimPressure]  # By bolt.
    thermal_strain: float = 0.0  # That of the plate if it were free.
    filled: frozenset[str] = frozenset()  # Holes that `forces` hold shut: their rims are not free.

    @classmethod
    def under(
        cls,
        model: PlateModel,
        edge_forces: Floats,
        pressures: Mapping[str, RimPressure],
        thermal_strain: float = 0.0,
    ) -> "PlateState":
        loads = [pressures[hole.name].loads(model.highest[hole.name]) for hole in model.bolt_holes]
        forces = edge_forces + model.bolt_loads @ np.concatenate([[], *loads])
        moved = model.stiffness.solve(forces)
        if thermal_strain:
            moved += thermal_strain * model.held_back
        return cls(model, forces, moved, pressures, thermal_strain)

    def reactions(self) -> Points:
        return self.model.stiffness.reactions(self.displacement, self.forces)

    def bolt_force(self, bolt: str) -> complex:
        return self.pressures[bolt].resultant

    def pressure_beside(self, point: complex) -> Iterator[tuple[str, float]]:
        for hole, _, local in self.near_pressures(np.array([point])):
            if abs(local[0]) < UNDER_RIM:
                yield hole.name, float(self.pressures[hole.name].at(np.angle(local))[0])

    def von_mises_on_rims(self) -> Iterator[tuple[Points, Floats]]:
        for hole in self.model.round_holes:
            angles = np.linspace(0, math.tau, 721)
            for patch in self.pressures[hole.name].patches if hole.bolted else ():
                angles = np.append(angles, np.linspace(patch.start, patch.end, 61) % math.tau)
            pressure, hoop = self.round_rim(hole, angles)
            points = hole.centre + (hole.radius or 0) * np.exp(1j * angles)
            yield points, np.sqrt(hoop**2 + hoop * pressure + pressure**2)

    def error_on_edge(self, point: complex) -> float:
        """Of the stress at a point on the boundary.

        On a bolt's rim it is the pressure, which is steep where contact ends. On any other edge it
        is the high harmonics that still reach there, since they take no notice of the edge.
        """
        own, floor = self.model.round_hole_at(point), 0.0
        for hole, _, local in self.near_pressures(np.array([point])):
            pressure, highest = self.pressures[hole.name], self.model.highest[hole.name]
            if hole is own:
                floor += pressure.error_floor_at(float(np.angle(local[0])))
            else:
                floor += float(von_mises(pressure.stress_above(highest, local))[0])
        return floor

    def error_of_contact(self, hole: Hole, stress: float) -> float:
        """The cells' own error, and that of any harmonics too high to follow to a near edge."""
        if not hole.bolted:
            return 0.0
        edge = self.model.surroundings[hole.name].truncated_at
        beyond = 0.0 if edge is None else self.error_on_edge(edge)
        return 2 * stress / self.model.contact_cells[hole.name] ** 2 + beyond

    def _splits(self, lines: Sequence[Line]) -> Floats:
        """Where a line passes the end of an arc of contact, stress varies within one element."""
        ends, finest, radii = self._contact_ends
        starts, spans = starts_and_spans(lines)
        local = (ends - starts) / spans
        nearest = local.real.clip(0, 1)
        least, most = (
            np.maximum(np.abs(local - nearest), finest / abs(spans)),
            radii / abs(4 * spans),
        )
        close = np.arange(len(lines))[:, None], flagged_columns(least < most)
        steps = least[close][..., None] * _SPLITS
        is_wanted = np.abs(steps) < most[close][..., None]
        return np.asarray((nearest[close][..., None] + steps) * is_wanted).reshape(len(lines), -1)

    @cached_property
    def _contact_ends(self) -> tuple[Points, Floats, Floats]:
        """Their positions, the finest detail worth following there, and their holes' radii."""
        found = [
            (hole.centre + radius * np.exp(1j * end), radius * patch.width / 30, radius)
            for hole in self.model.bolt_holes
            if (radius := hole.radius) and hole.name in self.pressures
            for patch in self.pressures[hole.name].patches
            for end in (patch.start, patch.end)
        ]
        ends, finest, radii = np.array(found, dtype=complex).reshape(-1, 3).T
        return ends, finest.real, radii.real

    def _with_high_harmonics(self, points: Points, mesh_stress: Floats) -> Floats:
        stress = mesh_stress.copy()
        for hole, near, local in self.near_pressures(points):
            highest = self.model.highest[hole.name]
            stress[near] += self.pressures[hole.name].stress_above(highest, local)
        return stress

    def _with_recovered_rims(self, points: Points, stress: Floats) -> Floats:
        stress = stress.copy()
        for hole in (hole for hole in self.model.round_holes if hole.name not in self.filled):
            assert hole.radius is not None
            local = (points - hole.centre) / hole.radius
            if len(on_rim := (np.abs(np.abs(local) - 1) < ON_RIM).nonzero()[0]):
                contact, hoop = self.round_rim(hole, np.angle(local[on_rim]))
                deviator = (hoop + contact) * local[on_rim].conj() ** 2
                stress[on_rim] = from_invariants(hoop - contact, deviator)
        return stress

    def high_harmonic_displacement(self, points: Points) -> Points:
        moved = np.zeros(len(points), dtype=complex)
        for hole, near, local in self.near_pressures(points):
            assert hole.radius is not None
            pressure, highest = self.pressures[hole.name], self.model.highest[hole.name]
            moved[near] += hole.radius * infinite_plate.displacement_above(
                highest, pressure.edges, pressure.pressures, local, self.model.material
            )
        return moved

    def round_rim(self, hole: Hole, angles: Floats) -> tuple[Floats, Floats]:
        """Contact pressure and hoop stress.

        The hoop stress has a cusp where contact ends, but its sum with the pressure is smooth: no
        high harmonic adds to it. That sum comes from integrals of the rim's displacement, which
        converge twice as fast as stresses at points.
        """
        material, highest = self.model.material, self.model.highest[hole.name]
        pressure, series = self.pressures.get(hole.name), np.zeros(1)
        hoop = contact = np.zeros(len(angles))
        if hole.name in self.model.hoop_strains:
            nodes, weights = self.model.hoop_strains[hole.name]
            series = material.E * (self.displacement.view(complex)[nodes] @ weights).real
        else:
            (circle,) = hole.rim.curves
            assert isinstance(circle, Arc)
            parameters = (angles - circle.start_angle) / circle.sweep % 1
            hoop = material.E * self.tangential_strain(circle, parameters)
        if pressure:
            contact, series = (
                pressure.at(angles),
                series + (1 - material.nu) * pressure.series(highest),
            )
        return contact, hoop + harmonics.summed(series, angles) - contact

    def near_pressures(self, points: Points) -> Iterator[tuple[Hole, Indices, Points]]:
        """For each bolt, the points that its high harmonics reach, and where they are in radii."""
        for hole in self.model.bolt_holes:
            assert hole.radius is not None
            if hole.name in self.pressures:
                reach = hole.radius * _NEGLIGIBLE ** (-1 / (self.model.highest[hole.name] + 1))
                abreast = (np.abs(points.real - hole.centre.real) < reach).nonzero()[0]
                near = abreast[np.abs(points[abreast] - hole.centre) < reach]
                if near.size:
                    yield hole, near, (points[near] - hole.centre) / hole.radius
