"""Lagrange triangles of any order, evaluated for every node at once."""

from functools import cache, lru_cache
from typing import Any

import numpy as np
import skfem
from skfem.refdom import RefTri

from workbench.fe.arrays import Floats, Indices, Points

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


class Interpolants:
    """The polynomials through (elements, nodes) values, for reading at other points in each.

    They are held as sums of monomials, which is several times quicker than `evaluate` and good to
    ten digits at order 8.
    """

    def __init__(self, order: int, values: Points) -> None:
        self._order = order
        self._terms = ((values - values[:, :1]) @ _to_monomials(order)).reshape(len(values), -1, 3)
        self._terms[:, 0, 0] += values[:, 0]  # Kept apart, as it may dwarf the differences.

    def at(self, x: Floats, y: Floats) -> Points:
        """(3, elements, points): the value and its two derivatives, at (elements, points)."""
        summed = _monomials(self._order, x, y).transpose(1, 2, 0) @ self._terms.view(float)
        return np.asarray(summed.view(complex).transpose(2, 0, 1))


def _monomials(order: int, x: Floats, y: Floats) -> Floats:
    """(as many as there are nodes, ...), about the centroid. The first is 1."""
    powers = np.ones((order + 1, 2, *x.shape))
    powers[1] = x - 1 / 3, y - 1 / 3
    for k in range(1, order):
        np.multiply(powers[k], powers[1], out=powers[k + 1])
    i, j = lattice(order).T
    return np.asarray(powers[i, 0] * powers[j, 1])


@cache
def _to_monomials(order: int) -> Points:
    """(nodes, 3 for each monomial): its term in the node's function, and in its two derivatives."""
    x, y = lattice(order).T / order
    terms = np.linalg.solve(_monomials(order, x, y).T, np.array(evaluate(order, x, y)))
    return np.asarray(terms.transpose(2, 1, 0).reshape(len(x), -1), dtype=complex)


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
