"""Find cell forces and gaps, none negative, such that every cell has one or the other.

The problem is convex. An active set is quick from a fair guess but can circle; an interior point
method is slower, but needs no guess and handles parts that float until contact closes.
See docs/theory.md, "Solving it".
"""

import numpy as np

from workbench.errors import AnalysisError
from workbench.fe.arrays import Flags, Floats
from workbench.fe.plane.contact.equations import UNSETTLED, ContactEquations, NewtonStep

_ACTIVE_SET_STEPS = 25
_INTERIOR_STEPS = 120
_NEGLIGIBLE = 1e-9  # Of the load, or of the stretch that it causes.
_UNBALANCED = 1e-7


def solve_complementarity(
    equations: ContactEquations, touching: Flags | None, position: Floats
) -> tuple[Floats, Floats]:
    """Cell forces and rigid motions, starting from a guess at which cells touch if there is one."""
    settled = None if touching is None else _active_set(equations, touching, position)
    if settled is None:
        touching, position = _interior_point(equations)
        settled = _active_set(equations, touching, position)
    if settled is None:
        raise AnalysisError(UNSETTLED)
    return settled


def _active_set(
    equations: ContactEquations, touching: Flags, position: Floats
) -> tuple[Floats, Floats] | None:
    """Close the touching gaps, free the cells that pull, add those that overlap, and repeat.

    Gives None if the sets go round in a circle, or if the last cannot balance the loads.
    """
    tried = set()
    for _ in range(_ACTIVE_SET_STEPS):
        tried.add(touching.tobytes())
        step, forces = equations.step(touching), np.zeros(len(touching))
        gaps, unbalanced = equations.unloaded(position), equations.applied
        round_off = 1e-14 * (10 + 10 * equations.widest_clearance + np.abs(position).max(initial=0))
        gap_tolerance = _NEGLIGIBLE * equations.least_stretch + round_off
        for _ in range(3):  # Iterative refinement: soft bolts or a wide clearance cost digits.
            more_force, move = step.solve(gaps, unbalanced)
            forces, position = forces + more_force, position + move
            gaps, unbalanced = equations.residuals(forces, position)
            if np.abs(gaps[touching]).max(initial=0) <= gap_tolerance:
                break
        following = np.where(touching, forces > -_NEGLIGIBLE / 100, gaps < -gap_tolerance)
        if np.array_equal(following, touching):
            balanced = np.abs(unbalanced).max(initial=0) < _UNBALANCED
            return (np.where(forces > _NEGLIGIBLE / 100, forces, 0), position) if balanced else None
        if following.tobytes() in tried:
            break
        touching = following
    return None


def _interior_point(equations: ContactEquations) -> tuple[Flags, Floats]:
    """Mehrotra's predictor and corrector. Gives the touching cells and the rigid motions.

    Clarabel is as robust a start, but cannot eliminate rim by rim: it took 5 times as long over 31
    trials, and 8 times on 40 bolts.
    """
    count = equations.cells[-1].slot.stop
    forces, position = np.full(count, 10 / count), np.zeros(len(equations.applied))
    slack = np.full(count, 10 + np.abs(equations.residuals(forces, position)[0]).max())
    for _ in range(_INTERIOR_STEPS):
        gaps, unbalanced = equations.residuals(forces, position)
        if forces @ slack < 1e-12 and np.abs(unbalanced).max(initial=0) < _UNBALANCED:
            break
        step = NewtonStep(equations, np.ones(count, dtype=bool), barrier=slack / forces)
        target = np.zeros(count)  # For force * slack. The predictor step aims at zero.
        for predictor in (True, False):
            more_force, move = step.solve(gaps - target / forces, unbalanced)
            more_slack = (target - slack * more_force) / forces - slack
            shrinking = max((-more_force / forces).max(), (-more_slack / slack).max())
            length = min(1.0, 0.99 / shrinking) if shrinking > 0 else 1.0
            if predictor:
                reached = (forces + length * more_force) @ (slack + length * more_slack)
                centring = (reached / (forces @ slack)) ** 3
                target = centring * (forces @ slack) / count - length * more_force * more_slack
        forces, slack = forces + length * more_force, slack + length * more_slack
        position = position + length * move
    return forces > slack, position
