"""The forces across an interface: one-sided contact, Coulomb friction, and clamped faces.

Each is the slope of a convex energy of the interface's movement, once the limits of friction are
fixed. So each gives its forces, and the stiffness with which they change.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse

from workbench.fe.arrays import Floats

STICKS = 0.999  # Of the limit of friction: a point with less is taken to stick.


@dataclass(frozen=True)
class Ties:
    """Points of two clamped faces, which stick elastically and then slide in any direction."""

    slip: Any  # Sparse (2 * points, unknowns): every x and then every y, of one face on the other.
    limits: Floats  # The force at which each point slides. It may be infinite.
    stiffness: Floats  # Of each, while it sticks.
    offset: Floats | float = 0.0  # (2, points): slip that is kept from an earlier load.

    @classmethod
    def none(cls, size: int) -> "Ties":
        return cls(sparse.csr_array((0, size)), np.zeros(0), np.zeros(0))

    def forces(self, slips: Floats) -> Floats:
        """(2, points), on the first face, by radial return."""
        trial, share = self._trial(slips)
        return trial * share

    def tangent(self, slips: Floats) -> Any:
        """Sparse. A point that slides resists only a change in the direction of sliding."""
        trial, share = self._trial(slips)
        x, y = np.where(share < 1, trial / np.maximum(np.hypot(*trial), 1e-300), 0.0)
        blocks = [[1 - x * x, -x * y], [-x * y, 1 - y * y]]
        secant = self.stiffness * share
        return sparse.block_array([[sparse.diags_array(secant * b) for b in row] for row in blocks])

    def _trial(self, slips: Floats) -> tuple[Floats, Floats]:
        """The forces if every point stuck, and the share of those that is within the limits."""
        trial = -self.stiffness * (slips.reshape(2, -1) - self.offset)
        return trial, np.minimum(self.limits / np.maximum(np.hypot(*trial), 1e-300), 1.0)


@dataclass(frozen=True)
class Bounded:
    """Augmented Lagrangian forces: each is its multiplier less a penalty on its movement, clipped.

    A contact force lies between zero and infinity, and its movement is the gap. A force of friction
    lies between plus and minus its limit, and its movement is the slip. When the forces equal their
    multipliers, those within their bounds have no movement, whatever the penalty.
    """

    multipliers: Floats
    offsets: Floats  # The movements when nothing is displaced.
    penalties: Floats
    lower: Floats
    upper: Floats

    def forces(self, displaced: Floats) -> Floats:
        trial = self.multipliers - self.penalties * (self.offsets + displaced)
        return np.minimum(np.maximum(trial, self.lower), self.upper)

    def stiffness(self, forces: Floats) -> Floats:
        return np.asarray(self.penalties * ((self.lower < forces) & (forces < self.upper)))
