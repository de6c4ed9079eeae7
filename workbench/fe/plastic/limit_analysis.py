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
from workbench.fe.cone_program import LeastDissipation
from workbench.fe.plastic.structure import Structure

_RESIDUAL_PER_GAP = 0.02  # The bounds end some tens of times Clarabel's residual apart.
_ROUGH_GAP = 0.03


@dataclass(frozen=True)
class Limit:
    factor: float  # Of the loads: midway between the bounds.
    gap: float  # Between the bounds.
    velocity: Floats  # The loads do unit work on it.
    contact_forces: Floats


class LimitAnalysis:
    def __init__(self, structure: Structure) -> None:
        self._structure, pins = structure, structure.pins
        self._free = free = structure.free_motions(rigid_bolts=True)
        self._reached = reached = pins.force_limits > 0
        self._force_limits, self._gaps = pins.force_limits[reached], pins.contacts[reached] @ free
        weights = sparse.diags_array(np.tile(structure.yield_weights, 3))
        thinning, resistances = _confinement(structure)
        self._program = LeastDissipation(
            weights @ structure.strains.matrix @ free,
            3,
            free.T @ structure.loads,
            sparse.vstack([self._gaps, thinning @ free]),
            np.append(self._force_limits, resistances),
        )

    def solve(self, gap: float) -> Limit:
        """By an interior-point method, until the bounds are about the fraction `gap` apart."""
        found, limits = self._program.solve(_RESIDUAL_PER_GAP * gap), self._force_limits
        velocity, limited = self._free @ found.velocity, np.isfinite(limits)
        overlap = np.maximum(-(self._gaps @ found.velocity)[limited], 0)
        upper = float(self._structure.dissipation(velocity).sum() + limits[limited] @ overlap)
        contact_forces = np.zeros(len(self._reached))
        contact_forces[self._reached] = found.contact_forces[: len(limits)]
        lower = found.lower_bound
        return Limit((upper + lower) / 2, abs(upper - lower), velocity, contact_forces)

    def competing_mechanisms(self) -> Floats:
        """The velocity of a solve stopped early, in which mechanisms almost as weak still show.

        The mesh is refined for these too, since one of them may prove the weakest on a finer mesh.
        """
        return self.solve(_ROUGH_GAP).velocity


def limit_load(structure: Structure, gap: float) -> Limit:
    return LimitAnalysis(structure).solve(gap)


def _confinement(structure: Structure) -> tuple[Any, Floats]:
    """The thinning of each confined point, scaled to be like a gap, and the force against it."""
    points = np.flatnonzero(structure.face_pressures)
    thinning = structure.strains.matrix[points]
    sizes = np.sqrt(thinning.power(2).sum(axis=1))
    resistances = (structure.face_pressures * structure.yield_weights)[points] * sizes
    return sparse.diags_array(1 / sizes, shape=(len(points),) * 2) @ thinning, resistances
