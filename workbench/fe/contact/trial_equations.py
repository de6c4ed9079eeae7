"""The linear equations of one trial of which points touch and stick: docs/contact-on-the-mesh.md.

Most trials differ from an earlier one in a few rows. They are solved from its factors, by the force
method: release those rows, find the response to a unit value at each, and add so much of each
response that the new conditions hold.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from workbench.fe.arrays import Flags, Floats, Indices

WEAK = 1e-12  # A spring on each motion, so that a floating part can be solved. It ends unloaded.
# Of the unknowns: with more rows changed, new factors are the quicker. The second limits memory.
_MOST_CHANGED, _MOST_RELEASED = 0.3, 0.5
_ROUND_OFF = 1e-15  # Of the terms of a sum. They are huge if a part floats.


class Conditions(NamedTuple):
    """By row of contact: either it is `held` still, or its force is a share of its pressure."""

    held: Flags
    shares: Floats  # Zero, except along a point that slips.


class TrialEquations:
    """`Flexibility.matrix`, factorised under one set of conditions.

    A solution has the forces and motions (f, a), and then the movements of the rows.
    `pressing` is, by row, that of the pressure at the same point.
    """

    def __init__(self, matrix: Floats, pressing: Indices, conditions: Conditions) -> None:
        self._matrix, self._pressing, self._conditions = matrix, pressing, conditions
        rows, slipping = len(pressing), conditions.shares.nonzero()[0]
        self._unknown = np.append(conditions.held.nonzero()[0], np.arange(rows, len(matrix)))
        effects = matrix[self._unknown]  # Of each unknown, with the friction that it causes.
        causes = self._unknown.searchsorted(pressing[slipping])
        effects[causes] += conditions.shares[slipping, None] * matrix[slipping]
        self._moving = (~conditions.held).nonzero()[0]
        square, self._on_moving = (
            effects.take(own, axis=1) for own in (self._unknown, self._moving)
        )
        motions = np.arange(conditions.held.sum(), len(square))
        square[motions, motions] -= WEAK
        self._factors = lapack.dgetrf(square.T, overwrite_a=True)[:2]
        self._responses: dict[int, Floats] = {}
        self._largest = np.zeros(rows)  # In each response.

    def solve(self, known: Floats) -> Floats:
        """Under its own conditions. `known` is what is added to `matrix` times (f, a), or rows."""
        rows, size = len(self._pressing), len(self._matrix)
        values = lapack.dgetrs(*self._factors, -known[..., self._unknown].T)[0].T
        found = np.zeros((*known.shape[:-1], size + rows))
        found[..., self._unknown] = values
        found[..., :rows] += self._conditions.shares * found[..., self._pressing]
        found[..., size + self._moving] = values @ self._on_moving + known[..., self._moving]
        return found

    def adapted(self, found: Floats, conditions: Conditions, error: float) -> Floats | None:
        """What it has `found`, under other conditions.

        None if new factors would be quicker, or if round-off could exceed the `error`.
        """
        (held, shares), own = conditions, self._conditions
        changed = ((held != own.held) | (shares != own.shares)).nonzero()[0]
        if not len(changed):
            return found
        if (responses := self._responses_to(changed)) is None:
            return None
        zeroed, pressing = changed + len(self._matrix) * held[changed], self._pressing[changed]
        effects, misfits = (
            each[..., zeroed] - shares[changed] * each[..., pressing] for each in (responses, found)
        )
        *_, sizes, is_singular = lapack.dgesv(effects.T, -misfits)
        terms = np.abs(found).max() + np.abs(sizes) @ self._largest[changed]
        if is_singular or not _ROUND_OFF * terms <= error:
            return None
        found = found + sizes @ responses
        forces = found[: len(held)]  # Those at open points must be exactly zero.
        forces *= held
        forces += shares * forces[self._pressing]
        return np.asarray(found)

    def _responses_to(self, changed: Indices) -> Floats | None:
        """By row: to a unit movement if it is held, and otherwise to a unit force."""
        rows, count = changed.tolist(), len(self._unknown)
        new = [row for row in rows if row not in self._responses]
        released = len(self._responses) + len(new)
        if len(rows) > _MOST_CHANGED * count or released > _MOST_RELEASED * count:
            return None
        if new:
            self._release(np.array(new))
        return np.array([self._responses[row] for row in rows])

    def _release(self, rows: Indices) -> None:
        held, each, size = self._conditions.held[rows], np.arange(len(rows)), len(self._matrix)
        known = self._matrix[rows] * ~held[:, None]
        known[each, rows] -= held
        found = self.solve(known)
        found[each, rows + size * held] += 1
        self._largest[rows] = np.abs(found).max(axis=1)
        self._responses.update(zip(rows.tolist(), found, strict=True))
