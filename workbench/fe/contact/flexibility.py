"""An elastic joint, reduced once to the flexibility of its points of contact."""

import numpy as np

from workbench.fe.arrays import Floats
from workbench.fe.contact.elastic_joint import ElasticJoint
from workbench.fe.sparse_solver import Cholesky


class Flexibility:
    """The forces f on the model's `rows`, and its few `motions` a, are all that is unknown:

        movements of the rows  =  W f + G a + those that the loads cause
        G' f - S a + the loads on the motions  =  0

    W is the flexibility of the plates and rings with their rigid motions taken out, and S is the
    stiffness of the bolts' springs. `matrix` is [W G; G' -S]. Every movement in it is multiplied by
    `model.typical_stiffness`, and so is a force.
    """

    def __init__(self, model: ElasticJoint) -> None:
        self._model, self._scale = model, model.typical_stiffness
        count, columns, first = model.rows.shape[0], model.rows.tocsc(), 0
        self.matrix = np.zeros((count + model.motions.shape[1],) * 2)
        self._plates = []
        for plate in model.plate_stiffness.values():
            left, matrix = plate.held()
            unheld, factors = first + left, Cholesky(matrix)
            self._plates.append((unheld, factors))
            rows = columns[:, unheld].tocsr()
            own = np.flatnonzero(np.diff(rows.indptr))
            self.matrix[np.ix_(own, own)] += factors.compliance(rows[own].T)
            first += plate.free.shape[1]
        for unknowns, compliance in model.rings:
            rows = columns[:, unknowns].tocsr()
            own = np.flatnonzero(np.diff(rows.indptr))
            self.matrix[np.ix_(own, own)] += rows[own] @ (rows[own] @ compliance).T
        self.matrix *= self._scale
        self.matrix[:count, count:] = (model.rows @ model.motions).toarray()
        self.matrix[count:, :count] = self.matrix[:count, count:].T
        last = len(self.matrix) - model.springs.shape[0]
        self.matrix[last:, last:] = -model.springs.toarray() / self._scale

    def of_loads(self, applied: Floats) -> Floats:
        """What forces on the free unknowns add to `matrix` times (f, a)."""
        moved = self._model.rows @ self._deformation(applied)
        return np.append(self._scale * moved, applied @ self._model.motions)

    def unknowns(self, solution: Floats, applied: Floats) -> Floats:
        """The model's free ones, from (f, a)."""
        model = self._model
        forces, motions = np.split(solution, [model.rows.shape[0]])
        deformation = self._deformation(applied + forces @ model.rows)
        return np.asarray(deformation + model.motions @ motions / self._scale)

    def _deformation(self, forces: Floats) -> Floats:
        found = np.zeros(len(forces))
        for unheld, factors in self._plates:
            found[unheld] = factors.solve(forces[unheld])
        for unknowns, compliance in self._model.rings:
            found[unknowns] = compliance @ forces[unknowns]
        return found
