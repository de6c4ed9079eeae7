"""An elastic joint, reduced once to the flexibility of its points of contact."""

from itertools import pairwise, product
from typing import Any

import numpy as np

from workbench.fe.arrays import Floats, Indices
from workbench.fe.contact.elastic_joint import ElasticJoint, Loading
from workbench.fe.contact.trial_equations import TrialEquations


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
        self._plates = {name: plate.factorised() for name, plate in model.plate_stiffness.items()}
        count, columns = model.rows.shape[0], model.rows.tocsc()
        self.matrix = np.zeros((count + model.motions.shape[1],) * 2)
        for name, plate in self._plates.items():
            own, rows = _moved_by(columns[:, model.unknowns_of(name)])
            _add(self.matrix, own, plate.compliance_of(rows.T))
        for unknowns, compliance in model.interfaces.rings:
            own, rows = _moved_by(columns[:, unknowns])
            _add(self.matrix, own, rows @ (rows @ compliance).T)
        self.matrix *= self._scale
        self.matrix[:count, count:] = model.moved_by_motions
        self.matrix[count:, :count] = self.matrix[:count, count:].T
        last = len(self.matrix) - model.springs.shape[0]
        self.matrix[last:, last:] = -model.springs.toarray() / self._scale
        self._of_loads, self._of_heat = (self._effect(model.forces(*each)) for each in np.eye(2))
        self.factorised: TrialEquations | None = None  # The last, which the next solve starts from.

    def of_loads(self, loading: Loading) -> Floats:
        """What they add to `matrix` times (f, a)."""
        return loading.load_factor * self._of_loads + loading.warmth * self._of_heat

    def displacement(self, solution: Floats, loading: Loading) -> Floats:
        """Of every unknown, from (f, a)."""
        model = self._model
        forces, motions = np.split(solution, [model.rows.shape[0]])
        applied = model.forces(loading.load_factor, loading.warmth) + forces @ model.rows
        return np.asarray(self._deformation(applied) + model.motions @ motions / self._scale)

    def _effect(self, applied: Floats) -> Floats:
        moved = self._model.rows @ self._deformation(applied)
        return np.append(self._scale * moved, applied @ self._model.motions)

    def _deformation(self, forces: Floats) -> Floats:
        found = np.zeros(len(forces))
        for name, plate in self._plates.items():
            if forces[own := self._model.unknowns_of(name)].any():
                found[own] = plate.solve(forces[own])
        for unknowns, compliance in self._model.interfaces.rings:
            found[unknowns] = compliance @ forces[unknowns]
        return found


def _moved_by(columns: Any) -> tuple[Indices, Any]:
    """Which rows have an entry in these sparse columns, and those rows."""
    rows = columns.tocsr()
    own = np.flatnonzero(np.diff(rows.indptr))
    return own, rows[own]


def _add(matrix: Floats, rows: Indices, block: Floats) -> None:
    """To these rows and the same columns. They lie in a few runs, and slices are much quicker."""
    bounds = [*np.flatnonzero(np.diff(rows, prepend=-2) > 1), len(rows)]
    runs = [(slice(rows[a], rows[a] + b - a), slice(a, b)) for a, b in pairwise(bounds)]
    for (down, own_down), (across, own_across) in product(runs, repeat=2):
        matrix[down, across] += block[own_down, own_across]
