"""One plate's stiffness, among the unknowns of a whole joint."""

from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from workbench.case.joint import Plate
from workbench.fe.arrays import Floats
from workbench.fe.elements.assembly import Assembler
from workbench.fe.elements.condensation import condensed_elements
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.restraint import Restraint
from workbench.fe.elements.space import Space
from workbench.fe.elements.stiffness import Stiffness
from workbench.fe.mesh.dissection import dissect


class PlateStiffness:
    """The elements' inner nodes are condensed out, unless something is to act on them."""

    def __init__(self, plate: Plate, space: Space, restraint: Restraint, keep_inner: bool) -> None:
        self._elements = space, PlaneStress.of(plate), space.triangulation.thicknesses(plate)
        self._space, self._restraint = space, restraint
        kept = 2 * space.cells.shape[1] if keep_inner else 6 * space.order  # Of one element.
        self._kept, self._inner = np.hsplit(space.cell_unknowns, [kept])

    def factorised(self) -> Stiffness:
        """By itself, with each rigid motion held."""
        return Stiffness(*self._elements, self._restraint, dissect(self._space.triangulation))

    @cached_property
    def matrix(self) -> Any:
        """Sparse, on all of the plate's unknowns."""
        every = sparse.eye_array(self._space.unknowns)
        return Assembler([self._kept], every).matrix([self._condensed[0]])

    @cached_property
    def free(self) -> Any:
        """Sparse (unknowns, those that are solved for). The inner ones come last."""
        return self._restraint.free[:, : self._restraint.free.shape[1] - self._inner.size]

    def fill_in(self, displacement: Floats) -> None:
        """Set the condensed unknowns from the others."""
        inner = self._condensed[1] @ displacement[self._kept][:, :, None]
        displacement[self._inner] = inner[:, :, 0]

    @cached_property
    def _condensed(self) -> tuple[Floats, Floats]:
        return condensed_elements(*self._elements, self._kept.shape[1])
