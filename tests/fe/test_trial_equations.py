"""A trial that is adapted from other factors, against the conditions that it must meet."""

import numpy as np
from pytest import approx

from workbench.fe.contact.trial_equations import Conditions, TrialEquations

POINTS = 40
PRESSING = np.tile(np.arange(POINTS), 2)


def joint():
    """Any positive flexibility, with two motions that only the contact holds, and any loads."""
    rng = np.random.default_rng(0)
    root, motions = rng.normal(size=(2 * POINTS,) * 2), rng.normal(size=(2 * POINTS, 2))
    flexibility = root @ root.T / POINTS + np.eye(2 * POINTS)
    matrix = np.block([[flexibility, motions], [motions.T, np.zeros((2, 2))]])
    return matrix, rng.normal(size=len(matrix))


def conditions(states):
    """A letter for each point: open, stuck, or slipping one way or the other."""
    states = np.array(list(states.ljust(POINTS, "s")))
    shares = 0.3 * (states == "+") - 0.3 * (states == "-")
    return Conditions(np.append(states != "o", states == "s"), np.append(0 * shares, shares))


def test_every_change_of_state_is_met_exactly():
    matrix, known = joint()
    equations = TrialEquations(matrix, PRESSING, conditions("oooo++++----ssss"))
    for states in ("o+-s" * 4, "s-+o" * 4, "oooo++++----ssss"):
        held, shares = new = conditions(states)
        found = equations.adapted(equations.solve(known), new, 1e-10)
        solution, moved = np.split(found, [len(matrix)])
        forces = solution[: len(held)]
        assert matrix @ solution + known == approx(np.append(moved, [0, 0]), abs=1e-10)
        assert moved[held] == approx(0, abs=1e-10)
        assert np.array_equal(forces[~held], (shares * forces[PRESSING])[~held])


def test_many_changes_need_new_factors():
    matrix, known = joint()
    equations = TrialEquations(matrix, PRESSING, conditions(""))
    assert equations.adapted(equations.solve(known), conditions("o" * 20), 1e-10) is None


def test_a_part_that_floats_needs_new_factors():
    matrix, known = joint()
    matrix[1:-1, -1] = matrix[-1, 1:-1] = 0  # Only the first point holds the last motion.
    for before, after in ("os", "so"):
        equations = TrialEquations(matrix, PRESSING, conditions(before))
        assert equations.adapted(equations.solve(known), conditions(after), 1e-10) is None
