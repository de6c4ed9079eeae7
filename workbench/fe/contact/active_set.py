"""Contact by trial and correction of which points touch and stick: docs/contact-on-the-mesh.md.

Each trial is one dense linear solve, in which Coulomb's law holds exactly. That is quick, but it is
not sure to end.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import linalg

from workbench.fe.arrays import Flags, Floats
from workbench.fe.contact.elastic_joint import ElasticJoint, Loading
from workbench.fe.contact.flexibility import Flexibility
from workbench.fe.contact.laws import STICKS

_TRIALS = 300
_WEAK = 1e-12  # A spring on each motion, so that a floating part can be solved. It ends unloaded.
_NEGLIGIBLE = 1e-10  # Of the load: a force or an overlap that is not worth another trial.
_BALANCED = 1e-8
_ROUND_OFF = 1e-14  # Of a movement, most of which may only take up a clearance.


class Undecided(Exception):
    """The trials go round in a circle, or take too long."""


class _States(NamedTuple):
    touching: Flags  # By point.
    ways: Floats  # By point with friction: the sign of its force if it slips, and 0 if it sticks.


class ActiveSet:
    """For one set of loads."""

    unknowns = None  # It needs none of the mesh's.

    def __init__(self, model: ElasticJoint, flexibility: Flexibility, loading: Loading) -> None:
        self._model, self._flexibility, self._loading = model, flexibility, loading
        self._size, self._friction = loading.size, np.zeros(len(model.rubbing))
        self._count, self._rows = len(model.interfaces.normals), model.rows.shape[0]
        self._of_loads = flexibility.of_loads(loading)
        self._solution = np.zeros(len(self._of_loads))
        self._states: _States | None = None
        self._factorised, self._trials = b"", 0

    def displacer(self) -> Callable[[], Floats]:
        """What gives the displacement of every unknown, if that is ever wanted."""
        return partial(self._flexibility.displacement, self._solution, self._loading)

    def tie_forces(self) -> Floats:
        """It takes no ties."""
        return np.zeros((2, 0))

    def hold(self, touching: Flags) -> None:
        """Solve with just these points keeping their gaps, and no friction."""
        self._solution, _ = self._tried(_States(touching, np.ones(len(self._friction))), 0.0)

    def update(
        self, offsets: Floats, friction: Floats, forces: Floats
    ) -> tuple[Floats, Floats, float]:
        """As `Multipliers.update`, but exact for these offsets."""
        scale, rows = self._model.typical_stiffness, self._rows
        if not np.array_equal(friction, self._friction):
            self._friction, self._states, self._factorised = friction, None, b""
        states, offsets = self._states or self._shown_by(forces), scale * offsets
        least = _NEGLIGIBLE * self._size + _ROUND_OFF * float(np.abs(offsets).max(initial=0))
        before, seen, circles = offsets, set[bytes](), False
        while self._trials < _TRIALS:
            self._trials += 1
            solution, moved = self._tried(states, offsets)
            if (stop := self._first_stop(states, before, moved)) is not None:
                states, before = stop
                continue
            corrected, before = self._corrected(states, solution, moved, least), moved
            if self._key(corrected) == self._key(states):
                unbalanced = _WEAK * np.abs(solution - self._solution)[rows:].max(initial=0)
                self._solution, self._states = solution, states
                if unbalanced <= _BALANCED * self._size:
                    return solution[:rows].copy(), (moved - offsets) / scale, least * rows
            circles = circles or self._key(states) in seen
            seen.add(self._key(states))
            states = self._in_part(states, corrected) if circles else corrected
        raise Undecided

    def _key(self, states: _States) -> bytes:
        ways = states.ways * states.touching[self._model.rubbing]
        return states.touching.tobytes() + ways.astype(np.int8).tobytes()

    def _shown_by(self, forces: Floats) -> _States:
        pressing, rubbing = np.split(forces, [self._count])
        sticks = np.abs(rubbing) < STICKS * self._friction * pressing[self._model.rubbing]
        return _States(pressing > 0, np.where(sticks, 0.0, np.copysign(1.0, rubbing)))

    def _tried(self, states: _States, offsets: Floats | float) -> tuple[Floats, Floats]:
        """The forces and motions, and the gaps and slips, if the points are in these states."""
        matrix, rubbing, rows = self._flexibility.matrix, self._model.rubbing, self._rows
        rubs, motions = states.touching[rubbing], np.arange(rows, len(matrix))
        held = np.concatenate([states.touching, rubs & (states.ways == 0)])
        unknown = np.append(np.flatnonzero(held), motions)
        # The force along a point that slips is a multiple of that across it.
        slipping = np.flatnonzero(rubs & (states.ways != 0) & (self._friction > 0))
        shares, along = (states.ways * self._friction)[slipping], self._count + slipping
        if self._key(states) != self._factorised:
            columns = matrix[unknown]
            columns[np.searchsorted(unknown, rubbing[slipping])] += shares[:, None] * matrix[along]
            columns = columns.take(unknown, axis=1)
            last = np.arange(len(unknown) - len(motions), len(unknown))
            columns[last, last] -= _WEAK
            self._factors = linalg.lu_factor(columns.T, overwrite_a=True, check_finite=False)
            self._factorised = self._key(states)
        known, solution = self._of_loads.copy(), np.zeros(len(matrix))
        known[:rows] += offsets
        known[rows:] += _WEAK * self._solution[rows:]
        solution[unknown] = linalg.lu_solve(self._factors, -known[unknown], check_finite=False)
        solution[along] = shares * solution[rubbing[slipping]]
        return solution, matrix[:rows] @ solution + known[:rows]

    def _corrected(self, states: _States, forces: Floats, moved: Floats, least: float) -> _States:
        """Each point that breaks the law goes into the state that it asks for."""
        count, rubbing, friction = self._count, self._model.rubbing, self._friction
        touching = np.where(states.touching, forces[:count] >= -least, moved[:count] < -least)
        along, slips, ways = forces[count : self._rows], moved[count:], states.ways.copy()
        yields = (ways == 0) & (np.abs(along) > friction * forces[rubbing] + least)
        ways[(ways * slips > least) & (friction > 0)] = 0
        ways[yields] = np.copysign(1.0, along[yields])
        meeting = np.where(np.abs(slips) < -friction * moved[rubbing], 0, np.copysign(1.0, -slips))
        ways = np.where(states.touching[rubbing], ways, meeting)
        return _States(touching, ways)

    def _first_stop(
        self, states: _States, before: Floats, moved: Floats
    ) -> tuple[_States, Floats] | None:
        """A part that nothing holds flies far off. It is stopped by the first points that it meets.

        Gives the states and the movements then, or None if no part flies.
        """
        rubbing, model = self._model.rubbing, self._model
        rubs = states.touching[rubbing] & (self._friction > 0)
        signs = np.append(np.where(states.touching, 0.0, 1.0), -states.ways * rubs)
        room, left = (signs * before).clip(0), signs * moved
        far = max((rim.radius for rim in model.pins.rims), default=0.0) * model.typical_stiffness
        if not (passed := left < -far).any():
            return None
        shares = np.full(len(room), np.inf)
        shares[passed] = room[passed] / (room - left)[passed]
        meets, sticks = np.split(shares <= 1.001 * shares.min(), [self._count])
        ways = np.where((sticks | meets[rubbing]) & (self._friction > 0), 0.0, states.ways)
        return _States(states.touching | meets, ways), before + shares.min() * (moved - before)

    def _in_part(self, states: _States, corrected: _States) -> _States:
        """About half of the corrections, drawn by lot, which breaks a circle."""
        draw = np.random.default_rng(self._trials).random
        touching, ways = (
            np.where(draw(len(a)) < 0.5, a, b) for a, b in zip(states, corrected, strict=True)
        )
        return _States(touching, ways)
