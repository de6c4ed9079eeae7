"""Closed forms for pressure in a round hole of an infinite plate.

Harmonic n of a rim pressure dies away like (radius / r)^n. The high ones therefore never feel the
rest of the plate, and these formulas supply them exactly; the mesh supplies the low ones. With z in
radii and the pressure Re sum(P_n exp(-i n angle)), all come from Muskhelishvili's potentials

    Phi = -1/2 sum(P_n z^-n),   Psi = -Phi' / z

docs/theory.md derives them, under "A hole in an infinite plate" and "Stress and displacement".
"""

import math

import numpy as np

from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements.elasticity import PlaneStress, from_invariants
from workbench.fe.plane import harmonics

_DISPLACEMENT_HARMONICS = 96


def harmonic_compliance(material: PlaneStress, highest: int) -> Floats:
    """Radial displacement per unit load for each harmonic: k_n / (2 pi E thickness).

    Harmonics 0 and 1 take the value of harmonic 2: any positive value serves, because the mesh's
    own compliance replaces all of these.
    """
    n = np.maximum(harmonics.orders(highest), 2)
    k_n = (3 - material.nu) / (n - 1) + (1 + material.nu) / (n + 1)
    return np.asarray(k_n / (math.tau * material.E * material.thickness))


def cell_compliance(material: PlaneStress, edges: Floats) -> Floats:
    """(cells, cells) mean radial displacement of each per unit force spread over each other.

    A point force moves the rim at an angle x from it by K(x) = sum(k_n cos nx), over 2 pi E
    thickness. The mean of K over two cells is a second difference, between their `edges`, of

        W(x) = -integral from 0 to x of (x - s) K(s) ds = sum(k_n (cos nx - 1) / n^2),   n >= 2

    docs/theory.md sums it, under "The compliance of the cells".
    """
    nu, widths = material.nu, np.diff(edges)
    below = np.tri(len(edges), k=-1, dtype=bool)  # W is even and periodic, and W(0) = 0.
    x = (edges[:, None] - edges)[below]
    x = np.maximum(np.minimum(x, math.tau - x), 1e-100)
    tangent = np.tan(x / 2)
    sine = 2 * tangent / (1 + tangent**2)
    versine = sine * tangent  # 1 - cos x, without cancellation in a narrow cell.
    W = np.zeros(below.shape)
    W[below] = versine * (2 * np.log(2 * versine) + (2.5 * nu - 5.5)) + (1 - nu) * (
        math.pi * (x - sine) + x * (sine - x / 2)
    )
    half = np.diff(np.diff(W, axis=0), axis=1)
    mean_kernel = (half + half.T) / np.outer(widths, widths)
    lowest = harmonics.cell_averages(edges, 1)
    below_two = (lowest * harmonic_compliance(material, 1)) @ lowest.T
    return np.asarray(mean_kernel / (math.tau * material.E * material.thickness) + below_two)


def stress_above(highest: int, edges: Floats, pressures: Floats, at: Points) -> Floats:
    """(points, 3) stresses from the harmonics above `highest` of a pressure given by cells.

    `at` is measured from the centre, in radii. Over all n, Phi is the sum over the cells' edges of
    drop * log(1 - edge / z) / (2 pi i). The terms up to `highest` are taken off that.
    """
    z = at * np.maximum(1, (1 + 1e-9) / np.abs(at))
    drops, where = _pressure_drops(edges, pressures)
    inverse, n = 1 / z, np.arange(1, highest + 1)
    # x + iy = 1 - edge / z, in real arrays, whose functions are several times faster.
    parts = np.array([inverse.real, inverse.imag]).T
    x, y = 1 - parts @ [where.real, -where.imag], parts @ [-where.imag, -where.real]
    arguments = np.arctan(y / x) @ drops  # As x > 0. Only the real part of Phi is a stress.
    squares = x * x + y * y
    reciprocals = (x / squares) @ drops - drops.sum() - 1j * ((y / squares) @ drops)
    P = _coefficients(drops, where, n)
    low, low_slope = np.array([P, n * P]) @ harmonics.powers(inverse, highest)[1:]
    Phi_prime = (reciprocals / (1j * math.pi) - low_slope) * inverse / 2
    total = 2 * (arguments / math.pi + low.real)
    return from_invariants(total, 2 * (z.conj() - inverse) * Phi_prime)


def displacement_above(
    highest: int, edges: Floats, pressures: Floats, at: Points, material: PlaneStress
) -> Points:
    """The displacement that goes with `stress_above`, in radii, by Kolosov's formula.

    Its terms fall as 1 / n^2 or faster, so phi and psi, the potentials' integrals, are cut short.
    """
    n = np.arange(highest + 1, highest + _DISPLACEMENT_HARMONICS + 1)
    terms = -_coefficients(*_pressure_drops(edges, pressures), n) / 2  # Of Phi.
    series = np.array([terms, terms / (1 - n), -terms * n / (n + 1)])
    Phi, phi, psi = series @ harmonics.powers(1 / at, n[-1])[highest + 1 :]
    moved = material.kolosov * at * phi - at * Phi.conj() - (psi / at).conj()
    return np.asarray(moved / (2 * material.shear_modulus))


def _pressure_drops(edges: Floats, pressures: Floats) -> tuple[Floats, Points]:
    """How far the pressure drops at each cell edge, and where that is on the unit circle."""
    drops = np.append(pressures[-1], pressures[:-1]) - pressures
    return drops[drops != 0], np.exp(1j * edges[:-1][drops != 0])


def _coefficients(drops: Floats, where: Points, n: Indices) -> Points:
    """P_n = integral of pressure * exp(i n angle) / pi, taken by parts."""
    return np.asarray(harmonics.powers(where, n[-1])[n] @ drops / (1j * math.pi * n))
