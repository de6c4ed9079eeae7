"""The B matrix: strain as a linear map of the displacement."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse
from skfem.quadrature import get_quadrature_tri

from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements import shape_functions
from workbench.fe.elements.space import Space
from workbench.fe.plastic.material import ROOT_3


@dataclass(frozen=True)
class Operator:
    """B, element by element. Its values are arrays of shape (components, all points)."""

    unknowns: Indices  # (elements, unknowns of one)
    local: Floats  # (components, elements, points of one, unknowns of one)
    size: int  # The unknowns of the whole joint.

    @cached_property
    def matrix(self) -> Any:
        columns = np.broadcast_to(self.unknowns[:, None], self.local.shape).ravel()
        starts = np.arange(0, len(columns) + 1, self.unknowns.shape[1])
        return sparse.csr_array(
            (self.local.flatten(), columns, starts), (len(starts) - 1, self.size)
        )

    def of(self, displacement: Floats) -> Floats:
        return np.asarray(self.matrix @ displacement).reshape(len(self.local), -1)

    def element_matrices(self, diagonal: Floats, softening: Floats | None = None) -> Floats:
        """B' D B, summed over each element's points, for D = diag(diagonal) - outer(softening)."""
        rows, shape = self._by_element, self.local.shape[:3]
        weighted = rows * diagonal.reshape(shape).transpose(1, 2, 0)[..., None]
        if softening is not None:
            axis = softening.reshape(shape).transpose(1, 2, 0)[..., None]
            weighted -= axis * (axis.swapaxes(2, 3) @ rows)
        stacked = len(rows), -1, rows.shape[-1]
        return np.asarray(rows.reshape(stacked).swapaxes(1, 2) @ weighted.reshape(stacked))

    @cached_property
    def _by_element(self) -> Floats:
        """(elements, points of one, components, unknowns of one)."""
        return np.ascontiguousarray(self.local.transpose(1, 2, 0, 3))


def strain_rows(space: Space) -> tuple[Floats, Floats, Points]:
    """One plate's `Operator.local` for strain, and the area and place of each integration point.

    Strain is in the axes of `material`. The rule is the least that is exact for elastic stiffness.
    """
    (x, y), weights = get_quadrature_tri(2 * space.order - 2)
    values, by_xi, by_eta = shape_functions.evaluate(space.order, x, y)
    nodes = space.nodes[space.cells]
    xi_axis, eta_axis = ((nodes @ slopes.T)[..., None] for slopes in (by_xi, by_eta))
    jacobian = (xi_axis.conj() * eta_axis).imag
    # Each is d/dx + i d/dy of a shape function, and so holds the columns of a node's x and y.
    gradient = 1j * (xi_axis * by_eta - eta_axis * by_xi) / jacobian
    rows = np.array([gradient, gradient.conj() / ROOT_3, 1j * gradient.conj() / ROOT_3])
    areas = np.abs(jacobian[..., 0]) * weights
    return rows.view(float), areas.ravel(), (nodes @ values.T).ravel()
