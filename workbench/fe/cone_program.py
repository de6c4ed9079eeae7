"""The second-order cone program of every limit analysis, which Clarabel solves.

    minimise    the sum over points of |flow(v)|,  plus the cost of any overlaps
    subject to  loads . v = 1,  and gaps(v) + overlaps >= 0

The minimum is the load factor, and v is the mechanism. The dual problem seeks the largest load that
forces within their limits can balance, and gives the contact forces.
"""

from dataclasses import dataclass
from typing import Any

import clarabel
import numpy as np
from scipy import sparse

from workbench.errors import AnalysisError
from workbench.fe.arrays import Floats
from workbench.fe.background import in_background, is_abandoned

_ITERATIONS = 100


@dataclass(frozen=True)
class Optimum:
    velocity: Floats  # The loads do unit work on it.
    lower_bound: float
    contact_forces: Floats


class LeastDissipation:
    """`flow` is sparse (components * points, unknowns), already weighted by each point's strength.

    A gap with a finite force limit may overlap, at the cost of that force's work. The program's
    unknowns are v, a bound on the dissipation at each point, and those overlaps. Clarabel keeps
    `constant - matrix @ unknowns` in the cones. Rows are scaled to a size of about one.
    """

    def __init__(
        self,
        flow: Any,
        components: int,
        loads: Floats,
        gaps: Any = None,
        force_limits: Floats | None = None,
    ) -> None:
        if gaps is None or force_limits is None:
            gaps, force_limits = sparse.csr_array((0, len(loads))), np.zeros(0)
        limited = np.flatnonzero(np.isfinite(force_limits))
        load_scale, flow_scale = np.abs(loads).sum(), abs(flow).max(axis=1).mean()
        points, contacts = flow.shape[0] // components, gaps.shape[0]
        cone_rows = sparse.block_array(
            [[None, sparse.eye_array(points)], [flow / flow_scale, None]]
        )
        by_point = np.arange(cone_rows.shape[0]).reshape(-1, points).T.ravel()
        linear_rows = sparse.vstack([sparse.csr_array(loads[None] / load_scale), gaps], "csr")
        linear_rows.resize(1 + contacts + len(limited), cone_rows.shape[1])
        rows = sparse.vstack([linear_rows, cone_rows.tocsr()[by_point]])
        unit = sparse.eye_array(rows.shape[0], format="csc")
        overlaps = unit[:, 1 + limited] + unit[:, 1 + contacts + np.arange(len(limited))]
        matrix = -sparse.hstack([rows, overlaps]).tocsc()
        constant = np.append(-1.0, np.zeros(matrix.shape[0] - 1))
        cost = np.concatenate(
            [np.zeros(len(loads)), np.ones(points), force_limits[limited] / flow_scale]
        )
        cones = [clarabel.ZeroConeT(1), clarabel.NonnegativeConeT(contacts + len(limited))]
        cones += [clarabel.SecondOrderConeT(1 + components)] * points

        self._loads, self._contacts = loads, contacts
        self._load_scale, self._flow_scale = load_scale, flow_scale
        self._settings = settings = clarabel.DefaultSettings()
        settings.verbose, settings.max_threads, settings.max_iter = False, 1, _ITERATIONS
        settings.iterative_refinement_enable = False  # A third of the time, for digits not needed.
        quadratic = sparse.csc_array((len(cost), len(cost)))
        self._solver = clarabel.DefaultSolver(quadratic, cost, matrix, constant, cones, settings)
        self._solver.set_termination_callback(lambda _: is_abandoned())

    def solve(self, residual: float) -> Optimum:
        """Each solve starts afresh, but shares the scaling and the symbolic factorisation."""
        self._settings.tol_feas = self._settings.tol_gap_rel = residual
        self._solver.update(settings=self._settings)
        # Clarabel would swallow Ctrl-C. So this thread waits, and stops it at its next iteration.
        with in_background(self._solver.solve) as solving:
            found = solving.result()
        if found.status not in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved):
            raise AnalysisError("the limit analysis did not converge, so it gives no load")
        velocity = np.array(found.x[: len(self._loads)])
        return Optimum(
            velocity / (self._loads @ velocity),
            float(found.obj_val_dual * self._flow_scale / self._load_scale),
            self._flow_scale * np.array(found.z[1 : 1 + self._contacts]),
        )
