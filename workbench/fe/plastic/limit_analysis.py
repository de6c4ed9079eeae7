"""The limit load of one mesh, by the upper-bound theorem, as a second-order cone program.

    minimise    the sum over integration points of  strength * volume * |strain rate(v)|
    subject to  loads . v = 1,  and no rim node within reach of its bolt moves into it

Elasticity, temperature, the gaps and the bolts' springs do not enter: they change the way to
collapse, but not the load. A node with a limit on its contact force may move into the bolt, at the
cost of that force's work. A confined point may thicken in the same way, against its face pressure.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from workbench.fe.arrays import Floats
from workbench.fe.cone_program import least_dissipation
from workbench.fe.plastic.structure import Structure

_RESIDUAL_PER_GAP = 0.02  # The bounds end some tens of times Clarabel's residual apart.
_ROUGH_GAP = 0.03


@dataclass(frozen=True)
class Limit:
    factor: float  # Of the loads: midway between the bounds.
    gap: float  # Between the bounds.
    velocity: Floats  # The loads do unit work on it.
    contact_forces: Floats


def limit_load(structure: Structure, gap: float) -> Limit:
    """By an interior-point method, until the bounds are about the fraction `gap` apart."""
    free, pins = structure.free_motions(rigid_bolts=True), structure.pins
    reached = pins.force_limits > 0
    force_limits, gaps = pins.force_limits[reached], pins.contacts[reached] @ free
    flow = sparse.diags_array(np.tile(structure.yield_weights, 3)) @ structure.strains.matrix @ free
    loads = free.T @ structure.loads
    thinning, resistances = _confinement(structure)
    one_sided = sparse.vstack([gaps, thinning @ free]), np.append(force_limits, resistances)
    found = least_dissipation(flow, 3, loads, _RESIDUAL_PER_GAP * gap, *one_sided)
    velocity, limited = free @ found.velocity, np.isfinite(force_limits)
    overlap = np.maximum(-(gaps @ found.velocity)[limited], 0)
    upper = float(structure.dissipation(velocity).sum() + force_limits[limited] @ overlap)
    contact_forces = np.zeros(len(reached))
    contact_forces[reached] = found.contact_forces[: len(force_limits)]
    lower = found.lower_bound
    return Limit((upper + lower) / 2, abs(upper - lower), velocity, contact_forces)


def _confinement(structure: Structure) -> tuple[Any, Floats]:
    """The thinning of each confined point, scaled to be like a gap, and the force against it."""
    points = np.flatnonzero(structure.face_pressures)
    thinning = structure.strains.matrix[points]
    sizes = np.sqrt(thinning.power(2).sum(axis=1))
    resistances = (structure.face_pressures * structure.yield_weights)[points] * sizes
    return sparse.diags_array(1 / sizes, shape=(len(points),) * 2) @ thinning, resistances


def competing_mechanisms(structure: Structure) -> Floats:
    """The velocity of a solve that is stopped early, in which mechanisms almost as weak still show.

    The mesh is refined for these too, since one of them may prove the weakest on a finer mesh.
    """
    return limit_load(structure, _ROUGH_GAP).velocity
