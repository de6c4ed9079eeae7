"""The nodal forces of a load that is spread over a mesh."""

import numpy as np
from skfem.quadrature import get_quadrature
from skfem.refdom import RefTri

from workbench.fe.arrays import Floats, Points
from workbench.fe.elements import shape_functions
from workbench.fe.elements.space import Space


def areas_and_moments(space: Space) -> tuple[Floats, Points]:
    """(elements, nodes of one): the integral of each shape function, and of it times x + i y."""
    (x, y), weights = get_quadrature(RefTri, 2 * space.order)
    shapes, *slopes = shape_functions.evaluate(space.order, x, y)
    nodes = space.nodes[space.cells]
    first, second = ((nodes - nodes[:, :1]) @ slope.T for slope in slopes)
    areas = np.abs((first.conj() * second).imag) * weights
    return areas @ shapes, (areas * (nodes @ shapes.T)) @ shapes
