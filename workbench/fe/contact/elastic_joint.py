"""A whole elastic joint on one set of meshes: its linear equations, and the rows of its contact."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import linalg, sparse

from workbench.case.joint import Joint
from workbench.fe.arrays import Flags, Floats, Points
from workbench.fe.contact.interfaces import Interfaces
from workbench.fe.contact.laws import Ties
from workbench.fe.contact.pins import Pins
from workbench.fe.contact.plate_stiffness import PlateStiffness
from workbench.fe.elements.body_forces import areas_and_moments
from workbench.fe.elements.edge_loads import nodal_forces, thermal_strain
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.restraint import restrain
from workbench.fe.elements.space import Space

_UNRESISTED = 1e-12  # Of the largest sum of squared movements that a rigid motion causes.


class Loading(NamedTuple):
    load_factor: float
    warmth: float  # The share of the change of temperature.
    size: float  # A typical force.


class ElasticJoint:
    """The unknowns are those of `Interfaces`. A hole whose bolt is not in `joint.bolts` is open."""

    def __init__(
        self,
        joint: Joint,
        spaces: Mapping[str, Space],
        ties: Ties | None = None,
    ) -> None:
        """`ties` act on the plates' unknowns, which come first and in the order of `spaces`."""
        self.joint, self.spaces = joint, spaces
        self.pins = pins = Pins(joint, spaces)
        self.interfaces = interfaces = Interfaces(pins)
        self.size, self.ties = interfaces.size, ties or Ties.none(pins.size)
        self.restraints = {
            name: restrain(space, (each for each in joint.supports if each.plate == name))
            for name, space in spaces.items()
        }
        self.plate_stiffness = {
            name: PlateStiffness(joint.plates[name], space, self.restraints[name], bool(ties))
            for name, space in spaces.items()
        }
        self.tie_rows = self._widened(self.ties.slip)
        self.of_pins = pins.free_motions(rigid=False)  # Sparse: from their free unknowns.
        self.rubbing = np.flatnonzero(interfaces.friction)  # The points that have friction.
        movement = interfaces.movement
        # Sparse (gaps and then slips of the rubbing points, unknowns).
        self.rows = sparse.vstack([movement.real, movement.imag[self.rubbing]], format="csr")
        self.rows.eliminate_zeros()
        slips = (pins.springs[:, 2 * pins.first_disc :] @ self.of_pins).toarray()
        # Sparse, on the free unknowns of the pins.
        self.springs = sparse.csr_array((slips.T * pins.spring_stiffness) @ slips)
        # Each spring has one of `motions` that is its unit slip. They are counted from the end.
        self._sprung = np.nonzero(slips > 0.5)[1] - slips.shape[1]
        laws = (PlaneStress.of(joint.plates[p], joint.bolts[b].centre) for p, b in pins.discs)
        self.disc_stiffness = np.array([law.E * law.thickness for law in laws])  # Of its plate.
        self.typical_stiffness = float(self.disc_stiffness.max(initial=0.0))

    @cached_property
    def motions(self) -> Any:
        """Sparse (unknowns, motions) that deform no plate or ring. Those of `springs` come last."""
        rigidly = [self.restraints[n].motions.on_unknowns(s.nodes) for n, s in self.spaces.items()]
        added = [(unknown, np.ones((1, 1))) for unknown in self.interfaces.rigid_unknowns]
        firsts = [2 * node for node in self.pins.first_nodes.values()]
        of_pins = 2 * self.pins.first_disc, self.of_pins.toarray()
        return _side_by_side([*zip(firsts, rigidly, strict=True), *added, of_pins], self.size)

    @cached_property
    def moved_by_motions(self) -> Floats:
        """(rows, motions)"""
        return np.asarray((self.rows @ self.motions).toarray())

    def unknowns_of(self, name: str) -> slice:
        """Those of one plate."""
        first = 2 * self.pins.first_nodes[name]
        return slice(first, first + self.spaces[name].unknowns)

    def of_plate(self, name: str, vector: Floats) -> Floats:
        """A view of one plate's part."""
        return vector[self.unknowns_of(name)]

    @cached_property
    def loads(self) -> Floats:
        """On every unknown."""
        loads = np.append(self.pins.loads, np.zeros(self.size - self.pins.size))
        for name, space in self.spaces.items():
            own = (load for load in self.joint.loads if load.plate == name)
            self.of_plate(name, loads)[:] = nodal_forces(
                space, own, self.joint.plates[name].thickness
            )
        return loads

    def forces(self, load_factor: float, warmth: float) -> Floats:
        """On every unknown, under a multiple of the loads and of the change of temperature."""
        return np.asarray(load_factor * self._balanced_loads + warmth * self._thermal_loads)

    def expansion(self, name: str) -> Points:
        """Of each node of a plate, if nothing held it."""
        strain = thermal_strain(self.joint, self.joint.plates[name])
        return strain * self.restraints[name].motions.expansion(self.spaces[name].nodes)

    def least_moved(self, displacement: Floats, touching: Flags) -> Floats:
        """With the rigid motions that these points leave free set so that the plates move least."""
        slack = self._unresisted_motions(np.append(touching, touching[self.rubbing]))
        if not slack.size:
            return displacement
        areas = np.zeros(self.size)
        for name, space in self.spaces.items():
            by_node = np.bincount(space.cells.ravel(), areas_and_moments(space)[0].ravel())
            self.of_plate(name, areas).reshape(-1, 2).T[:] = by_node
        weighted = slack.T * areas / max(areas.sum(), 1e-300)
        # A bolt that floats by itself moves no plate, and `pinv` leaves it where it is.
        drift = linalg.pinvh(weighted @ slack, atol=1e-12) @ (weighted @ displacement)
        return np.asarray(displacement - slack @ drift)

    def _unresisted_motions(self, rows: Flags | slice = slice(None)) -> Floats:
        """(unknowns, motions): rigid ones that move no spring, no tie and none of these rows."""
        rigid = np.delete(np.eye(self.motions.shape[1]), self._sprung, axis=1)
        if not rigid.size:
            return np.zeros((self.size, 0))
        moved, squares = self.moved_by_motions[rows] @ rigid, 0.0
        if self.tie_rows.shape[0]:
            slipped = self.tie_rows @ self.motions
            squares = rigid.T @ (slipped.T @ slipped) @ rigid
        sums, axes = linalg.eigh(squares + moved.T @ moved)
        return np.asarray(self.motions @ (rigid @ axes[:, sums <= _UNRESISTED * max(sums[-1], 1)]))

    @cached_property
    def _balanced_loads(self) -> Floats:
        """Less any rounding that would drive a motion which nothing can resist."""
        idle = self._unresisted_motions()
        work = self.loads @ idle
        idle[2 * self.pins.first_disc :] = 0  # The plates take it, on the sides of their elements.
        for name, space in self.spaces.items():
            self.of_plate(name, idle)[space.outer_unknowns :] = 0
        # A bushing that turns by itself moves no plate, and `atol` leaves that motion out.
        excess = idle @ (linalg.pinvh(idle.T @ idle, atol=1e-8) @ work)
        return np.asarray(self.loads - excess)

    @cached_property
    def _thermal_loads(self) -> Floats:
        forces = np.zeros(self.size)
        if self.joint.temperature_change:
            for name, plate in self.plate_stiffness.items():
                self.of_plate(name, forces)[:] = plate.matrix @ self.expansion(name).view(float)
        return forces

    def _widened(self, matrix: Any) -> Any:
        own = sparse.csr_array(matrix)
        return sparse.csr_array((own.data, own.indices, own.indptr), (own.shape[0], self.size))


def _side_by_side(blocks: list[tuple[int, Floats]], height: int) -> Any:
    """Sparse, with the columns of each block in turn, from its own first row down."""
    columns = [(first, column) for first, block in blocks for column in block.T]
    rows = [first + column.nonzero()[0] for first, column in columns]
    values = np.concatenate([np.zeros(0), *(column[column != 0] for _, column in columns)])
    starts = np.cumsum([0, *map(len, rows)])
    entries = values, np.concatenate([np.zeros(0, dtype=int), *rows]), starts
    return sparse.csc_array(entries, (height, len(columns))).tocsr()
