"""One plate at one refinement: meshed, factorised, and reduced to its bolt holes' harmonics.

Nothing here depends on the loads, so a model serves every load on the same plate.
"""

import math
from collections.abc import Mapping, Sequence
from copy import copy
from functools import cached_property

import numpy as np

from workbench.case.joint import Hole, Plate, Support
from workbench.fe.arrays import Floats
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.restraint import restrain
from workbench.fe.elements.sampling import Sampler
from workbench.fe.elements.space import Space
from workbench.fe.elements.stiffness import Stiffness
from workbench.fe.mesh.dissection import Substructure, dissect
from workbench.fe.mesh.element_count import estimated_triangles, plain_triangles
from workbench.fe.mesh.element_sizes import SizeField, size_field
from workbench.fe.mesh.gmsh_mesher import triangulate
from workbench.fe.mesh.singular_corners import singular_corners
from workbench.fe.mesh.triangulation import Triangulation, from_given_mesh
from workbench.fe.plane import harmonics
from workbench.fe.plane.levels import Level
from workbench.fe.plane.surroundings import surroundings

ON_RIM = 1e-6  # Of the radius.
_KEPT_UNKNOWNS = 300_000  # Coarser models with more than this in all give way to the next one.
_NODES_PER_WAVE = 5  # The fewest with which a rim is asked to carry a harmonic.


class PlateMeshes:
    """A supported plate, and its meshes and models as they are asked for."""

    def __init__(self, plate: Plate, supports: Sequence[Support], outputs: Sequence[complex]):
        """`outputs` are points away from the rims where stress is read."""
        self.plate = plate
        self.supports = tuple(supports)
        self.corners = singular_corners(plate, supports)
        self.surroundings = surroundings(plate)
        self.harmonics = {name: near.harmonics for name, near in self.surroundings.items()}
        self._outputs = outputs
        self._triangulations: dict[float, Triangulation] = {}
        self._dissections: dict[float, list[Substructure]] = {}
        self._size_fields: dict[float, SizeField] = {}
        self.models: dict[Level, PlateModel] = {}

    def made_of(self, plate: Plate) -> "PlateMeshes":
        """The same meshes, for a plate that differs at most in its material."""
        if plate.material == self.plate.material:
            return self
        other = copy(self)
        other.plate, other.models = plate, {}
        return other

    @cached_property
    def expected_elements(self) -> float:
        """Of the first mesh, before it is made."""
        if self.plate.mesh:
            return len(self.plate.mesh.triangles)
        return estimated_triangles(self.plate, self._sizes(1.0))

    @property
    def plain_elements(self) -> float:
        """Those of `expected_elements` that a drawn plate needs for its length alone."""
        return plain_triangles(self.plate, self._sizes(1.0))

    def _sizes(self, scale: float) -> SizeField:
        if scale not in self._size_fields:
            wanted = self.corners, self.harmonics, self._outputs
            self._size_fields[scale] = size_field(self.plate, *wanted, scale)
        return self._size_fields[scale]

    def triangulation(self, level: Level) -> Triangulation:
        if level.size not in self._triangulations:
            if self.plate.mesh is None:
                made = triangulate(self.plate, self._sizes(level.size))
            else:
                made = from_given_mesh(self.plate)
                for _ in range(level.subdivisions):
                    made = made.split(np.arange(len(made.triangles)))
            self._triangulations[level.size] = made
        return self._triangulations[level.size]

    def dissection(self, level: Level) -> list[Substructure]:
        if level.size not in self._dissections:
            self._dissections[level.size] = dissect(self.triangulation(level))
        return self._dissections[level.size]

    def model(self, level: Level) -> "PlateModel":
        if (model := self.models.get(level)) is None:
            model = self.models[level] = PlateModel(self, level)
        return model


def plate_models(meshes: Mapping[str, PlateMeshes], level: Level) -> dict[str, "PlateModel"]:
    """A small joint keeps the models of its other levels, for the next load on it."""
    if any(level not in each.models for each in meshes.values()):
        kept = sum(m.space.unknowns for each in meshes.values() for m in list(each.models.values()))
        if kept > _KEPT_UNKNOWNS:
            for each in meshes.values():
                each.models.clear()
    return {name: each.model(level) for name, each in meshes.items()}


class MeshedPlate:
    """What both the fast path and the general one know of a plate."""

    def __init__(self, meshes: PlateMeshes, space: Space) -> None:
        self.plate, self.corners, self.supports = meshes.plate, meshes.corners, meshes.supports
        self.material, self.space = PlaneStress.of(self.plate), space
        self.restraint = restrain(space, meshes.supports)
        self.round_holes = [hole for hole in self.plate.holes if hole.radius is not None]

    @cached_property
    def sampler(self) -> Sampler:
        return Sampler(self.space, self.plate)

    def round_hole_at(self, point: complex) -> Hole | None:
        """The one on whose rim a point lies."""
        for hole in self.round_holes:
            if math.isclose(abs(point - hole.centre), hole.radius or 0, rel_tol=ON_RIM):
                return hole
        return None

    def has_smooth_open_rim(self, hole: Hole) -> bool:
        """Whether its hoop stress is read from a series, and so converges twice as fast."""
        return False


class PlateModel(MeshedPlate):
    """`highest` is, by round hole, the highest harmonic of rim load that the mesh carries."""

    def __init__(self, meshes: PlateMeshes, level: Level) -> None:
        super().__init__(meshes, Space(meshes.triangulation(level), level.order_on(meshes.plate)))
        self.surroundings = meshes.surroundings
        self.bolt_holes = [hole for hole in self.round_holes if hole.bolted]
        resolved = {hole.name: self._resolved(hole) for hole in self.round_holes}
        self.highest = {
            name: min(level.harmonics(needed), resolved[name])
            for name, needed in meshes.harmonics.items()
        }
        self.contact_cells = {name: level.cells(n) for name, n in meshes.harmonics.items()}
        # Above those of its load, a bolt hole's harmonics would hold mostly the mesh's own error.
        read = resolved | {hole.name: self.highest[hole.name] for hole in self.bolt_holes}
        loads = {
            hole: harmonics.rim_loads(self.space, hole, read[hole.name])
            for hole in self.round_holes
        }
        self.hoop_strains = {
            hole.name: harmonics.hoop_strain(hole, own)
            for hole, own in loads.items()
            if not self.surroundings[hole.name].pointwise
        }
        self.bolt_loads = harmonics.load_matrix(self.space, (loads[h] for h in self.bolt_holes))
        self.thicknesses = self.space.triangulation.thicknesses(self.plate)  # By element.
        self.stiffness = Stiffness(
            self.space, self.material, self.thicknesses, self.restraint, meshes.dissection(level)
        )
        self.compliance = self.stiffness.compliance_of(self.bolt_loads)

    @cached_property
    def held_back(self) -> Floats:
        """The displacement by which the supports undo a free thermal strain of 1.

        Free expansion brings no stress. So the stress is that of pushing the supported edges back.
        """
        if not self.supports:
            return np.zeros(self.space.unknowns)
        grown, free = (
            self.restraint.motions.expansion(self.space.nodes).view(float),
            self.restraint.free,
        )
        return self.stiffness.solve(np.zeros(len(grown)), free @ (free.T @ grown) - grown)

    def with_fewer_harmonics(self, level: Level) -> "PlateModel":
        """For contact alone: the same factors, with no more harmonics than a coarser level has."""
        fewer, kept = copy(self), [np.zeros(0, dtype=bool)]
        fewer.highest = {
            name: min(highest, level.harmonics(self.surroundings[name].harmonics))
            for name, highest in self.highest.items()
        }
        for hole in self.bolt_holes:
            kept.append(harmonics.orders(self.highest[hole.name]) <= fewer.highest[hole.name])
        columns = np.concatenate(kept).nonzero()[0]
        fewer.bolt_loads = self.bolt_loads[:, columns]
        fewer.compliance = self.compliance[np.ix_(columns, columns)]
        return fewer

    def has_smooth_open_rim(self, hole: Hole) -> bool:
        return not hole.bolted and hole.name in self.hoop_strains

    def _resolved(self, hole: Hole) -> int:
        """The highest harmonic that the rim's nodes can represent."""
        longest = np.diff(self.space.triangulation.boundary[hole.rim.curves[0]].spans).max()
        return max(2, math.floor(self.space.order / (longest * _NODES_PER_WAVE) + 1e-6))
