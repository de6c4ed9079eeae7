"""A plate's stiffness, on its supports, factorised by substructures."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from scipy import linalg, sparse

from workbench.fe.arrays import Floats, Points
from workbench.fe.elements.condensation import condensed_elements
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.restraint import Restraint, projectors
from workbench.fe.elements.space import Space, unknowns_of
from workbench.fe.elements.substructures import Substructures
from workbench.fe.mesh.dissection import Substructure

_SOLVES_AT_ONCE = 32  # They share one pass through the factors, but each takes memory.


class Stiffness:
    """Loads must act on edges: a force on an element's interior node is not seen."""

    def __init__(
        self,
        space: Space,
        material: PlaneStress,
        thicknesses: Floats,
        restraint: Restraint,
        dissection: Sequence[Substructure],
    ) -> None:
        matrices, self._inner_from_outer = condensed_elements(
            space, material, thicknesses, 6 * space.order
        )
        nodes = space.cells[:, : 3 * space.order]
        self._outer = unknowns_of(nodes)
        self._supported = restraint.supported.repeat(2)
        touching = restraint.supported[nodes].any(axis=1)
        self._at_supports = self._outer[touching], matrices[touching]
        directions = _solved_for(space, restraint)
        held = (directions == 0).any(axis=1)[nodes].any(axis=1)
        matrices[held] = _restrained(matrices[held], projectors(directions[nodes[held]]))
        self._factors = Substructures(dissection, nodes, matrices)
        self._free = _projection(directions)

    def solve(self, forces: Floats, imposed: Floats | None = None) -> Floats:
        """The displacement of every unknown, under nodal forces and a movement of the supports."""
        size = self._free.shape[0]
        if imposed is not None:
            forces = forces - self._internal_forces(imposed)
        outer = self._factors.solve(self._free @ forces[:size])
        return self._filled_in(outer if imposed is None else outer + imposed[:size])

    def solve_each(self, loads: Any, sizes: Floats) -> Iterator[Floats]:
        """The displacement under the sparse `loads` combined by each column of `sizes` in turn."""
        loads = self._on_free(loads)
        for first in range(0, sizes.shape[1], _SOLVES_AT_ONCE):
            outer = self._factors.solve(loads @ sizes[:, first : first + _SOLVES_AT_ONCE])
            yield from self._filled_in(outer).T

    def reactions(self, displacement: Floats, forces: Floats) -> Points:
        """K u - f at each supported node."""
        left_over = self._internal_forces(displacement) - forces
        return np.asarray(left_over[self._supported]).view(complex)

    def compliance_of(self, loads: Any) -> Floats:
        """The work that each column of sparse nodal forces does on each other's displacement."""
        return self._factors.compliance(self._on_free(loads))

    def _on_free(self, loads: Any) -> Any:
        return self._free @ loads.tocsr()[: self._free.shape[0]]

    def _filled_in(self, outer: Floats) -> Floats:
        """One displacement or columns of them, with the unknowns inside the elements."""
        inner = self._inner_from_outer @ outer.reshape(len(outer), -1)[self._outer]
        return np.concatenate([outer, inner.reshape(-1, *outer.shape[1:])])

    def _internal_forces(self, displacement: Floats) -> Floats:
        """K u, from the elements that touch a support."""
        unknowns, matrices = self._at_supports
        internal = (matrices @ displacement[unknowns][:, :, None]).ravel()
        return np.bincount(unknowns.ravel(), internal, len(displacement)).astype(float)


def _solved_for(space: Space, restraint: Restraint) -> Points:
    """The free directions of the nodes on the elements' sides, less one for each rigid-body mode.

    Fixing one degree of freedom for each mode makes K non-singular, and takes no reaction once the
    plate's forces balance. A pivoted QR of the modes picks ones that are well separated.
    """
    motions = restraint.motions
    directions = restraint.directions[: space.outer_unknowns // 2].copy()
    if motions.count:
        corners = space.triangulation.points  # They are the first nodes.
        modes = (directions[: len(corners), :, None].conj() * motions.at(corners)[:, None]).real
        pivots = linalg.qr(modes.reshape(-1, motions.count).T, mode="r", pivoting=True)[1]
        directions.flat[pivots[: motions.count]] = 0
    return directions


def _projection(directions: Points) -> Any:
    """The sparse matrix that leaves of nodal forces only their parts along these directions."""
    blocks, held = np.tile(np.eye(2), (len(directions), 1, 1)), (directions == 0).any(axis=1)
    blocks[held] = projectors(directions[held])
    columns = unknowns_of(np.arange(len(directions)).repeat(2))
    matrix = sparse.csr_array((blocks.ravel(), columns, np.arange(0, blocks.size + 1, 2)))
    matrix.eliminate_zeros()
    return matrix


def _restrained(matrices: Floats, free: Floats) -> Floats:
    """P K P + k (I - P), with P from the nodes' `free` projectors and k any stiffness.

    What is held is thus cut loose from the rest, and stays still as long as it is given no force.
    """
    P = np.einsum("enij,nm->enimj", free, np.eye(free.shape[1])).reshape(matrices.shape)
    return np.asarray(P @ matrices @ P + matrices[:, :1, :1] * (np.eye(matrices.shape[1]) - P))
