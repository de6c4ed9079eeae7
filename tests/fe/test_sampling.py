"""Reading a curved mesh at points and along lines, against fields that are known everywhere."""

import numpy as np
import pytest

from tests.fe.joints import load, plate
from workbench.case.model import Case
from workbench.fe.elements import shape_functions
from workbench.fe.elements.sampling import Sampler
from workbench.fe.elements.space import Space
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.geometry.curves import Line

# From the rim to the round end, along a tangent to the rim, and right across the plate.
LINES = [Line(-5 + 0j, -20 + 0j), Line(5j, 60 + 5j), Line(30 - 20j, 45 + 20j)]


def lug(order):
    case = Case(
        plates={"p": plate([-20, 60], [-20, 20], round_ends=["left"])},
        bolts={"diameter": 10, "at": {"A": [0, 0]}},
        loads=[load("right", (1000, 0))],
    )
    meshes = plate_meshes(case.joint)["p"]
    space = Space(meshes.triangulation(LEVELS[0]), order)
    return space, Sampler(space, meshes.plate)


def along(sampler, lines):
    return sampler.along(lines, np.zeros((len(lines), 0)))


@pytest.mark.parametrize("order", [2, 5, 8])
def test_monomials_give_what_the_shape_functions_do(order):
    random = np.random.default_rng(order)
    values = random.normal(size=(1, 2 * len(shape_functions.lattice(order)))).view(complex)
    x, y = random.uniform(0, 0.5, (2, 20))
    expected = np.array(shape_functions.evaluate(order, x, y)) @ values[0]
    found = shape_functions.Interpolants(order, values).at(x[None], y[None])[:, 0]
    assert found == pytest.approx(expected, abs=1e-10 * np.abs(expected).max())


@pytest.mark.parametrize("order", [3, 8])
def test_a_uniform_strain_is_read_exactly_in_curved_and_straight_elements(order):
    def moved(z):
        return 1e3 + (2 + 1j) * z.real + (0.5 - 3j) * z.imag

    space, sampler = lug(order)
    samples, _ = along(sampler, LINES)
    assert set(space.is_curved[samples.cells]) == {True, False}
    by_x, by_y = sampler.derivatives(samples, moved(space.nodes))
    assert np.abs([by_x - (2 + 1j), by_y - (0.5 - 3j)]).max() < 1e-7
    assert sampler.values(samples, moved(space.nodes)) == pytest.approx(moved(samples.points))


def test_a_line_is_read_the_same_alone_and_among_others():
    sampler = lug(4)[1]
    together, owners = along(sampler, LINES)
    for number, line in enumerate(LINES):
        alone, own = along(sampler, [line])[0], np.flatnonzero(owners == number)
        among = together.pieces(own[0], own[-1] + 1)
        assert np.array_equal(alone.cells, among.cells)
        assert np.array_equal(alone.points, among.points)


def test_the_points_give_the_mean_and_the_peak_of_a_parabola():
    samples, _ = lug(3)[1].along(LINES[2:], np.array([[0.25, -1, 7]]))
    t = samples.fractions
    assert (t[0], t[-1]) == (0, pytest.approx(1)) and 0.25 in t
    assert samples.weights @ (t * (0.9 - t)) == pytest.approx(0.9 / 2 - 1 / 3)
    assert samples.peak(t * (0.9 - t)) == pytest.approx(0.45**2, rel=1e-6)
