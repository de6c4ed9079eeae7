"""Lagrange triangles of any order, evaluated for every node at once."""

from functools import cache, lru_cache
from typing import Any

import numpy as np
import skfem
from skfem.refdom import RefTri

from workbench.fe.arrays import Floats, Indices

_BUILT_IN = {2: skfem.ElementTriP2, 3: skfem.ElementTriP3, 4: skfem.ElementTriP4}


@cache
def element(order: int) -> Any:
    """scikit-fem's element class; past its own quartic, one made here on the same pattern."""
    if order in _BUILT_IN:
        return _BUILT_IN[order]

    class ElementTriPn(skfem.ElementH1):  # type: ignore[misc]
        nodal_dofs, facet_dofs, interior_dofs = 1, order - 1, (order - 1) * (order - 2) // 2
        dofnames = ["u"] * (order + interior_dofs)
        refdom, maxdeg, doflocs = RefTri, order, lattice(order) / order

        def lbasis(self, points: Floats, node: int) -> tuple[Floats, Floats]:
            x, y = points.reshape(2, -1)
            values, *slopes = _evaluate_again(order, x.tobytes(), y.tobytes())
            gradient = np.array([slope[:, node] for slope in slopes])
            return values[:, node].reshape(points.shape[1:]), gradient.reshape(points.shape)

    return ElementTriPn


@cache
def lattice(order: int) -> Indices:
    """(nodes, 2) positions in steps of 1 / order: the corners, each side in turn, the inside."""
    steps = range(1, order)
    return np.array(
        [(0, 0), (order, 0), (0, order)]
        + [(k, 0) for k in steps]
        + [(order - k, k) for k in steps]
        + [(0, k) for k in steps]
        + [(i, j) for j in steps for i in range(1, order - j)]
    )


def barycentric_nodes(order: int) -> Floats:
    """(nodes, 3): the weights of the three corners in each node's position."""
    x, y = lattice(order).T / order
    return np.column_stack([1 - x - y, x, y])


def evaluate(order: int, x: Floats, y: Floats) -> tuple[Floats, Floats, Floats]:
    """(points, nodes) values and the two derivatives, at points of the reference triangle.

    Silvester's form, a product of one factor for each barycentric weight, keeps full precision
    at orders where sums of monomials would not.
    """
    weights = order * np.array([1 - x - y, x, y])
    factors, slopes = np.ones((order + 1, *weights.shape)), np.zeros((order + 1, *weights.shape))
    for k in range(order):
        term = (weights - k) / (k + 1)
        slopes[k + 1] = slopes[k] * term + order / (k + 1) * factors[k]
        factors[k + 1] = factors[k] * term
    i, j = lattice(order).T
    rest = order - i - j
    first, second, third = factors[rest, 0], factors[i, 1], factors[j, 2]
    both = second * third
    falling = slopes[rest, 0] * both
    by_x, by_y = first * slopes[i, 1] * third - falling, first * second * slopes[j, 2] - falling
    return (first * both).T, by_x.T, by_y.T


def along_edge(order: int, fractions: Floats) -> tuple[Floats, Floats]:
    """(points, nodes) values and derivatives of an edge's functions, with its nodes in order."""
    values, slopes, _ = evaluate(order, fractions, 0 * fractions)
    nodes = [0, *range(3, order + 2), 1]
    return values[:, nodes], slopes[:, nodes]


@cache
def gauss_points(count: int) -> tuple[Floats, Floats]:
    """Positions and weights on the interval from 0 to 1."""
    positions, weights = np.polynomial.legendre.leggauss(count)
    return (positions + 1) / 2, weights / 2


@cache
def at_gauss_points(order: int, count: int) -> Floats:
    """(points, nodes) values of an edge's functions."""
    return along_edge(order, gauss_points(count)[0])[0]


@lru_cache(maxsize=32)
def _evaluate_again(order: int, x: bytes, y: bytes) -> tuple[Floats, Floats, Floats]:
    """For quadrature points, which are asked for once for each node."""
    return evaluate(order, np.frombuffer(x), np.frombuffer(y))
