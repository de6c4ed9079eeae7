"""Contact by the method of multipliers, on the whole sparse mesh: docs/contact-on-the-mesh.md.

With the multipliers and the limits of friction fixed, the energy is convex, so Newton's method with
a line search finds its minimum from anywhere.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from scipy import optimize

from workbench.errors import AnalysisError
from workbench.fe.arrays import Flags, Floats
from workbench.fe.contact.elastic_joint import ElasticJoint, Loading
from workbench.fe.contact.free_equations import FreeEquations
from workbench.fe.contact.laws import Bounded
from workbench.fe.contact.pins import UNSETTLED

_PENALTY = 100.0  # Of each point, over E t. It sets how the answer is reached, not what it is.
_NEWTON_STEPS = 600  # Over all the updates under one set of loads.
_ROUND_OFF = 1e-14  # Of a movement, most of which may only take up a clearance.
_BALANCED = 1e-8


class Multipliers:
    """For one set of loads. `unknowns` are the free ones, or at first a guess at them."""

    def __init__(
        self,
        model: ElasticJoint,
        equations: FreeEquations,
        loading: Loading,
        unknowns: Floats | None,
    ) -> None:
        self._model, self._equations, self._size = model, equations, loading.size
        self._applied = model.forces(loading.load_factor, loading.warmth) @ equations.free
        self.unknowns = unknowns
        by_point = _PENALTY * model.disc_stiffness[model.interfaces.disc_of]
        self._penalties = np.append(by_point, by_point[model.rubbing])
        self._steps = 0

    def displacer(self) -> Callable[[], Floats]:
        """What gives the displacement of every unknown."""
        assert self.unknowns is not None
        return partial(self._equations.displacement, self.unknowns)

    def tie_forces(self) -> Floats:
        return self._model.ties.forces(self._equations.tie_rows @ self.unknowns)

    def hold(self, touching: Flags) -> None:
        """Solve with just these points keeping their gaps, and no friction."""
        stiffness = self._penalties * np.append(touching, np.zeros(len(self._model.rubbing)))
        self.unknowns = self._equations.solver(stiffness, np.zeros(0))(self._applied)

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
        start = self._as_guessed(law) if self.unknowns is None else self.unknowns
        self.unknowns = self._minimise(law, start)
        found = law.forces(moved := self._equations.rows @ self.unknowns)
        return found, moved, _ROUND_OFF * float(law.stiffness(found) @ np.abs(moved))

    def _as_guessed(self, law: Bounded) -> Floats:
        """The displacement if just those points touched and stuck that do so in the multipliers."""
        if not law.multipliers.any():
            return np.zeros(len(self._applied))
        equations, unmoved = self._equations, np.zeros(self._model.tie_rows.shape[0])
        stiffness = law.stiffness(law.multipliers * 1.001)
        forces = law.multipliers - stiffness * law.offsets
        return equations.solver(stiffness, unmoved)(self._applied + forces @ equations.rows)

    def _minimise(self, law: Bounded, unknowns: Floats) -> Floats:
        equations, ties = self._equations, self._model.ties
        while self._steps < _NEWTON_STEPS:
            moved, slips = equations.rows @ unknowns, equations.tie_rows @ unknowns
            forces, elastic = law.forces(moved), self._applied - equations.stiffness @ unknowns
            residual = (
                elastic + forces @ equations.rows + ties.forces(slips).ravel() @ equations.tie_rows
            )
            if np.abs(residual).max() <= _BALANCED * (self._size + np.abs(forces).sum()):
                return unknowns
            self._steps += 1
            stiffness = law.stiffness(forces)
            step = equations.solver(stiffness, slips)(residual)
            if not np.isfinite(step).all():
                break
            length = self._line_search(law, moved, slips, elastic, step)
            unknowns = unknowns + length * step
            is_linear = length == 1 and not len(slips)
            if is_linear and np.array_equal(
                law.stiffness(law.forces(equations.rows @ unknowns)), stiffness
            ):
                return unknowns
        raise AnalysisError(UNSETTLED)

    def _line_search(
        self, law: Bounded, moved: Floats, slips: Floats, elastic: Floats, step: Floats
    ) -> float:
        """The share of the step at which the energy is least. `elastic` is the loads less K u."""
        equations, ties = self._equations, self._model.ties
        moving, slipping = equations.rows @ step, equations.tie_rows @ step
        first, curvature = -float(elastic @ step), float(step @ (equations.stiffness @ step))

        def slope(length: float) -> float:
            work = law.forces(moved + length * moving) @ moving
            if len(slips):
                work += ties.forces(slips + length * slipping).ravel() @ slipping
            return first + length * max(curvature, 0.0) - float(work)

        falling = slope(0.0)
        if falling >= 0 or slope(1.0) <= -1e-3 * falling:
            return 1.0
        return float(optimize.brentq(slope, 0.0, 1.0, xtol=1e-30, rtol=1e-9, disp=False))
