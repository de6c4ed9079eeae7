"""Fourier series round a circular rim, in the order 1, cos t, sin t, cos 2t, sin 2t, ...

A rim load is held as its integrals against these functions (in N), and a rim displacement as its
coefficients (in mm). Their dot product is the work done. Loads 1 and 2 are the resultant force.
"""

import math
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from workbench.case.joint import Hole
from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements.space import Space, unknowns_of


def powers(z: Points, highest: int) -> Points:
    """(highest + 1, ...): 1, z, z^2 and so on. Doubling the table is quicker than `np.vander`."""
    table = np.empty((highest + 1, *z.shape), dtype=complex)
    table[0], table[1:2], known = 1, z, 1
    while known < highest:
        more = min(known, highest - known)
        np.multiply(table[1 : more + 1], table[known], out=table[known + 1 : known + more + 1])
        known += more
    return table


def functions(angles: Floats, highest: int) -> Floats:
    """(..., 2 * highest + 1) values of the harmonics, as powers of exp(i angle)."""
    waves = powers(np.exp(1j * angles.ravel()), highest).T.copy()
    values = waves.view(float)[:, 1:]
    values[:, 0] = 1  # In the place of sin 0t.
    return values.reshape(*angles.shape, 2 * highest + 1)


def summed(series: Floats, angles: Floats) -> Floats:
    """A series, at each of these angles."""
    waves = powers(np.exp(1j * angles), len(series) // 2)[1:]
    return np.asarray(series[0] + ((series[1::2] - 1j * series[2::2]) @ waves).real)


@cache
def orders(highest: int) -> Floats:
    return np.asarray((np.arange(2 * highest + 1) + 1) // 2, dtype=float)


@cache
def norms(highest: int) -> Floats:
    """The integral of each function's square."""
    return np.where(orders(highest) == 0, math.tau, math.pi)


def cell_averages(edges: Floats, highest: int) -> Floats:
    """(cells, functions) means between neighbouring angles: mid-cell value times a sinc."""
    averages = functions((edges[1:] + edges[:-1]) / 2, highest)
    half_turns = (edges[1:, None] - edges[:-1, None]) * (np.arange(1, highest + 1) / 2)
    averages[:, 1:] *= (np.sin(half_turns) / half_turns).repeat(2, axis=1)
    return averages


class RimLoads(NamedTuple):
    """A rim's nodes, and their (nodes, functions) forces under unit radial loads."""

    nodes: Indices
    forces: Points

    def turned(self) -> "RimLoads":
        """Under tangential loads."""
        return RimLoads(self.nodes, 1j * self.forces)


def load_matrix(space: Space, rims: Iterable[RimLoads]) -> Any:
    """Sparse (unknowns, functions of each rim in turn).

    The transpose takes nodal displacements to their coefficients.
    """
    entries, rows, counts = [np.zeros(0)], [np.zeros(0, dtype=int)], [0]
    for nodes, forces in rims:
        entries.append(forces.T.copy().view(float).ravel())
        rows.append(np.tile(unknowns_of(nodes), forces.shape[1]))
        counts += [2 * len(nodes)] * forces.shape[1]
    columns = (np.concatenate(entries), np.concatenate(rows), np.cumsum(counts))
    return sparse.csc_array(columns, shape=(space.unknowns, len(counts) - 1))


def hoop_strain(hole: Hole, loads: RimLoads) -> tuple[Indices, Points]:
    """The rim's nodes, and weights w: the coefficients are the real part of displacement . w.

    The strain is (u_r + d u_theta / d theta) / radius, and the derivative is taken on the series,
    so that none is taken of the mesh's displacement. See docs/theory.md, "Hoop stress".
    """
    assert hole.radius is not None
    nodes, radial = loads
    n, weights = np.arange(1, radial.shape[1] // 2 + 1), radial.copy()
    weights[:, 1::2] += n * 1j * radial[:, 2::2]
    weights[:, 2::2] -= n * 1j * radial[:, 1::2]
    return nodes, weights.conj() / hole.radius


def rim_loads(space: Space, hole: Hole, highest: int) -> RimLoads:
    """Each is the integral round the rim of shape function * harmonic * radial direction / norm."""
    (circle,) = hole.rim.curves
    rule = space.quadrature(circle, 14)
    angles = np.angle(circle.point(rule.parameters) - hole.centre)
    weights = rule.weights * math.tau * np.exp(1j * angles)
    forces = rule.shapes.T @ (weights[..., None] * functions(angles, highest) / norms(highest))
    forces[:, 0] += np.roll(forces[:, -1], 1, axis=0)  # Each edge starts where the last one ends.
    return RimLoads(rule.nodes[:, :-1].ravel(), forces[:, :-1].reshape(-1, 2 * highest + 1))
