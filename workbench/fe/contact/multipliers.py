"""Contact by the method of multipliers, on the whole sparse mesh: docs/contact-on-the-mesh.md.

With the multipliers and the limits of friction fixed, the energy is convex, so Newton's method with
a line search finds its minimum from anywhere.
"""

from collections.abc import Callable

import numpy as np
from scipy import optimize, sparse

from workbench.errors import AnalysisError
from workbench.fe.arrays import Flags, Floats
from workbench.fe.contact.elastic_joint import ElasticJoint
from workbench.fe.contact.laws import Bounded
from workbench.fe.contact.pins import UNSETTLED
from workbench.fe.sparse_solver import Cholesky

_PENALTY = 100.0  # Of each point, over E t. It sets how the answer is reached, not what it is.
_NEWTON_STEPS = 600  # Over all the updates under one set of loads.
_ROUND_OFF = 1e-14  # Of a movement, most of which may only take up a clearance.
_BALANCED = 1e-8
# Of the diagonal, added to it so that a floating part can be solved. It enters no residual.
_REGULARISATION = 1e-12


class Tangent:
    """The last factors serve again while the same points touch and stick."""

    def __init__(self, model: ElasticJoint) -> None:
        self._model = model
        self._last: tuple[Floats, Cholesky] | None = None

    def solver(self, stiffness: Floats, slips: Floats) -> Callable[[Floats], Floats]:
        """With this stiffness on each row, and that of the ties at these slips."""
        model, last = self._model, self._last
        if len(slips) or not (last and np.array_equal(last[0], stiffness)):
            added = model.rows.T @ (sparse.diags_array(stiffness) @ model.rows)
            if len(slips):
                added += model.tie_rows.T @ model.ties.tangent(slips) @ model.tie_rows
            diagonal = model.stiffness.diagonal() + added.diagonal()
            added += sparse.diags_array(_REGULARISATION * np.maximum(diagonal, np.median(diagonal)))
            factors = Cholesky(model.stiffness + added, last[1].ordering if last else None)
            last = self._last = stiffness, factors
        return last[1].solve


class Multipliers:
    """For one set of loads, of about the given `size`. `start` is a guess at the free unknowns."""

    def __init__(
        self,
        model: ElasticJoint,
        tangent: Tangent,
        applied: Floats,
        size: float,
        start: Floats | None,
    ) -> None:
        self._model, self._tangent, self._applied = model, tangent, applied
        self._size, self._unknowns = size, start
        by_point = _PENALTY * model.disc_stiffness[model.interfaces.disc_of]
        self._penalties = np.append(by_point, by_point[model.rubbing])
        self._steps = 0

    def unknowns(self) -> Floats:
        assert self._unknowns is not None
        return self._unknowns

    def held_at(self, touching: Flags) -> Floats:
        """The unknowns if just these points keep their gaps, with no friction."""
        stiffness = self._penalties * np.append(touching, np.zeros(len(self._model.rubbing)))
        return self._tangent.solver(stiffness, np.zeros(0))(self._applied)

    def update(
        self, offsets: Floats, friction: Floats, forces: Floats
    ) -> tuple[Floats, Floats, float]:
        """Better forces on the rows, the rows' movements, and the sum of the forces' rounding.

        `offsets` are the gaps and slips when nothing is displaced. `friction` is by rubbing point.
        """
        model, count = self._model, len(self._model.interfaces.normals)
        limits = friction * forces[model.rubbing].clip(0)
        lower, upper = np.append(np.zeros(count), -limits), np.append([np.inf] * count, limits)
        law = Bounded(forces, offsets, self._penalties, lower, upper)
        start = self._as_guessed(law) if self._unknowns is None else self._unknowns
        self._unknowns = self._minimise(law, start)
        found = law.forces(moved := model.rows @ self._unknowns)
        return found, moved, _ROUND_OFF * float(law.stiffness(found) @ np.abs(moved))

    def _as_guessed(self, law: Bounded) -> Floats:
        """The displacement if just those points touched and stuck that do so in the multipliers."""
        if not law.multipliers.any():
            return np.zeros(len(self._applied))
        model, unmoved = self._model, np.zeros(self._model.tie_rows.shape[0])
        stiffness = law.stiffness(law.multipliers * 1.001)
        forces = law.multipliers - stiffness * law.offsets
        return self._tangent.solver(stiffness, unmoved)(self._applied + forces @ model.rows)

    def _minimise(self, law: Bounded, unknowns: Floats) -> Floats:
        model, ties = self._model, self._model.ties
        while self._steps < _NEWTON_STEPS:
            moved, slips = model.rows @ unknowns, model.tie_rows @ unknowns
            forces, elastic = law.forces(moved), self._applied - model.stiffness @ unknowns
            residual = elastic + forces @ model.rows + ties.forces(slips).ravel() @ model.tie_rows
            if np.abs(residual).max() <= _BALANCED * (self._size + np.abs(forces).sum()):
                return unknowns
            self._steps += 1
            stiffness = law.stiffness(forces)
            step = self._tangent.solver(stiffness, slips)(residual)
            if not np.isfinite(step).all():
                break
            length = self._line_search(law, moved, slips, elastic, step)
            unknowns = unknowns + length * step
            is_linear = length == 1 and not len(slips)
            if is_linear and np.array_equal(
                law.stiffness(law.forces(model.rows @ unknowns)), stiffness
            ):
                return unknowns
        raise AnalysisError(UNSETTLED)

    def _line_search(
        self, law: Bounded, moved: Floats, slips: Floats, elastic: Floats, step: Floats
    ) -> float:
        """The share of the step at which the energy is least. `elastic` is the loads less K u."""
        model = self._model
        moving, slipping = model.rows @ step, model.tie_rows @ step
        first, curvature = -float(elastic @ step), float(step @ (model.stiffness @ step))

        def slope(length: float) -> float:
            work = law.forces(moved + length * moving) @ moving
            if len(slips):
                work += model.ties.forces(slips + length * slipping).ravel() @ slipping
            return first + length * max(curvature, 0.0) - float(work)

        falling = slope(0.0)
        if falling >= 0 or slope(1.0) <= -1e-3 * falling:
            return 1.0
        return float(optimize.brentq(slope, 0.0, 1.0, xtol=1e-30, rtol=1e-9, disp=False))
