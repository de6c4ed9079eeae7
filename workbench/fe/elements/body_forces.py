"""Integrals over a mesh's area, such as the nodal forces of a load that is spread over it."""

import numpy as np
from skfem.quadrature import get_quadrature
from skfem.refdom import RefTri

from workbench.fe.arrays import Floats, Points
from workbench.fe.elements import shape_functions
from workbench.fe.elements.space import Space


def area_rule(space: Space, degree: int) -> tuple[Floats, Floats]:
    """A quadrature: the (points, nodes) shape functions, and the (elements, points) areas."""
    (x, y), weights = get_quadrature(RefTri, degree)
    shapes, *slopes = shape_functions.evaluate(space.order, x, y)
    nodes = space.nodes[space.cells]
    first, second = ((nodes - nodes[:, :1]) @ slope.T for slope in slopes)
    return shapes, np.abs((first.conj() * second).imag) * weights


def areas_and_moments(space: Space) -> tuple[Floats, Points]:
    """(elements, nodes of one): the integral of each shape function, and of it times x + i y."""
    shapes, areas = area_rule(space, 2 * space.order)
    return areas @ shapes, (areas * (space.nodes[space.cells] @ shapes.T)) @ shapes
