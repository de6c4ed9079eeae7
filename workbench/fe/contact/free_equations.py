"""An elastic joint's sparse equations, on the unknowns that its supports leave free."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import linalg, sparse

from workbench.fe.arrays import Floats
from workbench.fe.contact.elastic_joint import ElasticJoint
from workbench.fe.sparse_solver import Cholesky

# Of the diagonal, added to it so that a floating part can be solved. It enters no residual.
_REGULARISATION = 1e-12


class FreeEquations:
    """`rows` and `tie_rows` are the model's, and `free` is sparse (unknowns, free unknowns)."""

    def __init__(self, model: ElasticJoint) -> None:
        self._model, plates = model, model.plate_stiffness.values()
        added = sparse.eye_array(model.size - model.pins.size)
        self.free = sparse.block_diag([*(p.free for p in plates), model.of_pins, added], "csr")
        self.rows, self.tie_rows = model.rows @ self.free, model.tie_rows @ self.free
        own = (plate.free.T @ plate.matrix @ plate.free for plate in plates)
        self.stiffness = sparse.block_diag([*own, model.springs, *self._of_rings()], "csr")
        self._last: tuple[Floats, Cholesky] | None = None

    def displacement(self, free: Floats) -> Floats:
        """Of every unknown, from the free ones."""
        every = self.free @ free
        for name, plate in self._model.plate_stiffness.items():
            plate.fill_in(self._model.of_plate(name, every))
        return np.asarray(every)

    def solver(self, stiffness: Floats, slips: Floats) -> Callable[[Floats], Floats]:
        """With this stiffness on each row, and that of the ties at these slips.

        The last factors serve again while the same points touch and stick.
        """
        last = self._last
        if len(slips) or not (last and np.array_equal(last[0], stiffness)):
            added = self.rows.T @ (sparse.diags_array(stiffness) @ self.rows)
            if len(slips):
                added += self.tie_rows.T @ self._model.ties.tangent(slips) @ self.tie_rows
            diagonal = self.stiffness.diagonal() + added.diagonal()
            added += sparse.diags_array(_REGULARISATION * np.maximum(diagonal, np.median(diagonal)))
            factors = Cholesky(self.stiffness + added, last[1].ordering if last else None)
            last = self._last = stiffness, factors
        return last[1].solve

    def _of_rings(self) -> list[Any]:
        """Blocks for the added unknowns. Those between the rings are rigid motions."""
        blocks, first = [], self._model.pins.size
        for unknowns, compliance in self._model.interfaces.rings:
            blocks += [sparse.csr_array((unknowns.start - first,) * 2), linalg.inv(compliance)]
            first = unknowns.stop
        return [*blocks, sparse.csr_array((self._model.size - first,) * 2)]
