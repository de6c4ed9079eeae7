"""The weak form of linear isotropic plane stress.

Find the displacement u that the supports allow, such that for every such displacement v

    integral over the plate of  t stress(u) : strain(v)  =  integral along its edges of  f . v

where t is the thickness and f the load per unit length, which `edge_loads` integrates. Like any
scikit-fem form, this one assembles on a `Space`:

    plane_stress.assemble(space.basis(components=2), E=200e3, nu=0.3, thickness=10)

A thickness that varies is an (elements, 1) array, from `Triangulation.thicknesses`. A change of
temperature adds `thermal_load` to the right-hand side, and the stress is then that of the strain
less the free thermal strain.
"""

from functools import cache
from typing import Any

import numpy as np
from skfem import BilinearForm, LinearForm
from skfem.helpers import ddot, div, eye, sym_grad, trace
from skfem.quadrature import get_quadrature
from skfem.refdom import RefTri

from workbench.fe.arrays import Floats, Points
from workbench.fe.elements import shape_functions
from workbench.fe.elements.elasticity import PlaneStress

_VOIGT = np.array([[0, 2], [2, 1]])  # The place of each component of a tensor among xx, yy, xy.


@BilinearForm  # type: ignore[untyped-decorator]
def plane_stress(u: Any, v: Any, w: Any) -> Any:
    strain = sym_grad(u)
    stress = w.E / (1 - w.nu**2) * ((1 - w.nu) * strain + w.nu * eye(trace(strain), 2))
    return w.thickness * ddot(stress, sym_grad(v))


@BilinearForm  # type: ignore[untyped-decorator]
def anisotropic_plane_stress(u: Any, v: Any, w: Any) -> Any:
    """`law` is any `PlaneStress.matrix`, as a tuple of its rows."""
    of_u, of_v = (np.array([e[0, 0], e[1, 1], 2 * e[0, 1]]) for e in (sym_grad(u), sym_grad(v)))
    return w.thickness * np.einsum("i...,ij,j...", of_v, w.law, of_u)


@LinearForm  # type: ignore[untyped-decorator]
def thermal_load(v: Any, w: Any) -> Any:
    """`strain` is the free thermal strain: the expansion times the change of temperature."""
    return w.thickness * w.E / (1 - w.nu) * w.strain * div(v)


def plane_stress_matrices(
    basis: Any, material: PlaneStress, thicknesses: Floats | None = None
) -> Floats:
    """The element matrices of both forms above, from a scalar basis. A test holds them equal.

    `thicknesses` has one for each element of the basis, in place of the material's own.
    scikit-fem evaluates a form for each pair of shape functions. Here the law is split as R R', and
    one matrix product of R' times the strains integrates them all, which is many times faster.
    """
    thickness = material.thickness if thicknesses is None else thicknesses[:, None]
    gradients = np.array([each[0].grad for each in basis.basis]) * np.sqrt(thickness * basis.dx)
    # Each row takes the x and y slopes of one component of displacement to an entry of R' strain.
    root = np.linalg.cholesky(material.matrix)[_VOIGT].transpose(0, 2, 1).reshape(6, 2)
    strains = (root @ gradients.transpose(2, 0, 1, 3)).reshape(len(basis.dx), 2 * basis.Nbfun, -1)
    return np.asarray(strains @ strains.transpose(0, 2, 1))


def straight_matrices(
    corners: Points, order: int, material: PlaneStress, thicknesses: Floats
) -> Floats:
    """The same for straight-sided elements, from their (elements, 3) corners.

    Their Jacobians are constant. So the law is turned to the axes of the reference triangle, and
    each matrix is a sum of sixteen that are integrated there once and for all.
    """
    first, second = (corners[:, 1:] - corners[:, :1]).T
    areas = (first.conj() * second).imag
    slopes = (np.column_stack([-1j * second, 1j * first]) / areas[:, None]).view(float)
    law = material.matrix[_VOIGT][:, :, _VOIGT].transpose(1, 3, 0, 2).reshape(4, 4)
    slopes = slopes.reshape(-1, 2, 2)  # Of reference axis a by x_j.
    turned = np.einsum("eaj,ebm->eabjm", slopes, slopes).reshape(-1, 4) @ law
    weights = turned.reshape(-1, 16) * (thicknesses * np.abs(areas))[:, None]
    reference = _reference_matrices(order)
    return np.asarray(weights @ reference.reshape(16, -1)).reshape(-1, *reference.shape[1:])


@cache
def _reference_matrices(order: int) -> Floats:
    """(16, unknowns, unknowns): integrals of component i by axis a, times component k by axis b.

    Their round-off is the same in every element, so it would add up along a slender plate, as
    springs to the ground. They are therefore rounded to numbers whose sums are exact, and then
    made to give a translation no force at all.
    """
    (x, y), weights = get_quadrature(RefTri, 2 * order)
    slopes = np.hstack(shape_functions.evaluate(order, x, y)[1:])
    products = (slopes.T * weights) @ slopes
    step = np.spacing(np.abs(products).sum(axis=1).max())
    products = np.round((products + products.T) / (2 * step)) * step
    blocks = [block for row in np.vsplit(products, 2) for block in np.hsplit(row, 2)]
    for block in blocks:
        block[0] -= block.sum(axis=0)
        block[:, 0] -= block.sum(axis=1)
    return np.array([np.kron(block, ik) for block in blocks for ik in np.eye(4).reshape(4, 2, 2)])
