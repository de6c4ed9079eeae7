"""One plate's stiffness matrix, among the unknowns of a whole joint."""

from typing import Any

import numpy as np
from scipy import linalg, sparse

from workbench.case.joint import Plate
from workbench.fe.arrays import Floats, Indices
from workbench.fe.elements.assembly import Assembler
from workbench.fe.elements.condensation import condensed_elements
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.restraint import Restraint
from workbench.fe.elements.space import Space


class PlateStiffness:
    """The elements' inner nodes are condensed out, unless something is to act on them."""

    def __init__(self, plate: Plate, space: Space, restraint: Restraint, keep_inner: bool) -> None:
        kept = 2 * space.cells.shape[1] if keep_inner else 6 * space.order  # Of one element.
        material, thicknesses = PlaneStress.of(plate), space.triangulation.thicknesses(plate)
        matrices, self._inner_from_kept = condensed_elements(space, material, thicknesses, kept)
        self._kept, self._inner = np.hsplit(space.cell_unknowns, [kept])
        # Sparse, on all of the plate's unknowns.
        self.matrix = Assembler([self._kept], sparse.eye_array(space.unknowns)).matrix([matrices])
        # Sparse (unknowns, those that are solved for). The inner ones come last.
        self.free = restraint.free[:, : restraint.free.shape[1] - self._inner.size]
        # (those that are solved for, rigid motions)
        self.motions: Floats = self.free.T @ restraint.motions.on_unknowns(space.nodes)

    def free_matrix(self) -> Any:
        return self.free.T @ self.matrix @ self.free

    def held(self) -> tuple[Indices, Any]:
        """The unknowns left if a well-separated one is fixed for each motion, and their matrix."""
        left, count = np.arange(len(self.motions)), self.motions.shape[1]
        if count:
            left = np.sort(linalg.qr(self.motions.T, mode="r", pivoting=True)[1][count:])
        return left, self.free[:, left].T @ self.matrix @ self.free[:, left]

    def fill_in(self, displacement: Floats) -> None:
        """Set the condensed unknowns from the others."""
        inner = self._inner_from_kept @ displacement[self._kept][:, :, None]
        displacement[self._inner] = inner[:, :, 0]
