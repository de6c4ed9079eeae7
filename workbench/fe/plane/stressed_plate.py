"""A solved plate, as the recovery reads it: the same for the fast path and the general one."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence

import numpy as np

from workbench.case.joint import Hole
from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements import shape_functions
from workbench.fe.elements.line_samples import LineSamples, Samples
from workbench.fe.plane.plate_model import MeshedPlate
from workbench.geometry.curves import Curve, Line

UNDER_RIM = 1.1  # Radii. So near a rim, its pressure has hardly spread.
_PAIRS_AT_ONCE = 1_000_000  # Each line is tried against every element, which takes memory.

AlongLines = dict[Line, tuple[LineSamples, Floats]]  # With the (points, 3) stresses.


class StressedPlate(ABC):
    model: MeshedPlate
    displacement: Floats  # The mesh's, less any rigid motion and free expansion.
    thermal_strain: float  # That of the plate if it were free.

    @abstractmethod
    def reactions(self) -> Points:
        """At each supported node."""

    @abstractmethod
    def bolt_force(self, bolt: str) -> complex:
        """On this plate."""

    def bolt_moment(self, bolt: str) -> float:
        """About the centre of its hole."""
        return 0.0

    @abstractmethod
    def pressure_beside(self, point: complex) -> Iterator[tuple[str, float]]:
        """Each bolt whose rim is just beside a point, with its pressure there."""

    @abstractmethod
    def von_mises_on_rims(self) -> Iterator[tuple[Points, Floats]]:
        """Round each rim that is read more accurately than the elements are."""

    @abstractmethod
    def error_on_edge(self, point: complex) -> float:
        """That of a stress on the boundary which two refinements could share, and so not show."""

    @abstractmethod
    def error_of_contact(self, hole: Hole, stress: float) -> float:
        """The same, of a stress that a bolt's pressure sets."""

    @abstractmethod
    def _with_recovered_rims(self, points: Points, stress: Floats) -> Floats:
        """With better values at those points that lie on a rim."""

    def _with_high_harmonics(self, points: Points, mesh_stress: Floats) -> Floats:
        """With whatever the mesh does not carry."""
        return mesh_stress

    def high_harmonic_displacement(self, points: Points) -> Points:
        return np.zeros(len(points), dtype=complex)

    def _splits(self, lines: Sequence[Line]) -> Floats:
        """For each line a row of fractions, within elements, at which it needs more samples."""
        return np.zeros((len(lines), 0))

    def unstressed_displacement(self, points: Points, motion: Floats) -> Points:
        """The free expansion, with so much of each rigid motion."""
        modes = self.model.restraint.motions
        return np.asarray(self.thermal_strain * modes.expansion(points) + modes.at(points) @ motion)

    def displacement_at(self, samples: Samples, motion: Floats) -> Points:
        """The whole of it."""
        points = samples.points
        meshed = self.model.sampler.values(samples, self.displacement.view(complex))
        others = (
            self.high_harmonic_displacement(points),
            self.unstressed_displacement(points, motion),
        )
        return np.asarray(meshed + sum(others))

    def stress(self, samples: Samples) -> Floats:
        """(points, 3)"""
        return self.corrected(samples.points, self._mesh_stress(samples))

    def along(self, lines: Sequence[Line]) -> AlongLines:
        """The stresses along each line; reading them together is much quicker."""
        read: AlongLines = {}
        count = 1 + _PAIRS_AT_ONCE // len(self.model.space.cells)
        for first in range(0, len(lines), count):
            some = lines[first : first + count]
            samples, owners = self.model.sampler.along(some, self._splits(some))
            pieces = owners.searchsorted(np.arange(len(some) + 1))
            stresses = np.split(self._stress_on(samples, pieces), pieces[1:-1] * samples.per_piece)
            by_line = zip(map(samples.pieces, pieces, pieces[1:]), stresses, strict=True)
            read.update(zip(some, by_line, strict=True))
        return read

    def _stress_on(self, samples: LineSamples, pieces: Indices) -> Floats:
        """Each line has the pieces from its own entry in `pieces` up to the next."""
        points, bounds = samples.points, pieces * samples.per_piece
        stress = self._with_high_harmonics(points, self._mesh_stress(samples))
        ends = np.array([bounds[:-1], bounds[1:] - 1])
        recovered = self._with_recovered_rims(points[ends.ravel()], stress[ends.ravel()])
        corrections = recovered.reshape(2, -1, 3) - stress[ends]
        # The mesh's error at a rim fades within a thin layer, and so must its correction.
        layers = self.model.sampler.boundary_layer(samples.cells[ends // samples.per_piece])
        owners = np.arange(len(bounds) - 1).repeat(np.diff(bounds))
        fading = np.exp(-np.abs(points - points[ends][:, owners]) / layers[:, owners])
        return np.asarray(stress + np.einsum("ep,eps->ps", fading, corrections[:, owners]))

    def corrected(self, points: Points, mesh_stress: Floats) -> Floats:
        """The whole stress at points, from the mesh's part of it."""
        return self._with_recovered_rims(points, self._with_high_harmonics(points, mesh_stress))

    def _mesh_stress(self, samples: Samples) -> Floats:
        derivatives = self.model.sampler.derivatives(samples, self.displacement.view(complex))
        return self.model.material.stress(*derivatives)

    def tangential_strain(self, curve: Curve, parameters: Floats) -> Floats:
        """The mesh's strain along a curve of the boundary."""
        space = self.model.space
        spans = space.triangulation.boundary[curve].spans
        parameters = np.where(parameters < spans[0, 0] - 1e-6, parameters + 1, parameters)
        edges = np.searchsorted(spans[1:, 0], parameters)
        fractions = (parameters - spans[edges, 0]) / (spans[edges, 1] - spans[edges, 0])
        _, slopes = shape_functions.along_edge(space.order, fractions)
        nodes = space.edge_nodes[curve][edges]
        moved = (self.displacement.view(complex)[nodes] * slopes).sum(axis=1)
        return np.asarray((moved / (space.nodes[nodes] * slopes).sum(axis=1)).real)
