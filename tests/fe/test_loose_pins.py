"""Pins that are smaller than their holes, against Hertz's closed form and plane geometry."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from tests.fe.joints import load, plate, solve, values
from workbench.case.case_file import load_case
from workbench.fe.plane.contact.pressure import RimPressure
from workbench.fe.plane.contact.seating import curvature_gap
from workbench.fe.plane.solve import analyse

STRAP = plate([-60, 100], [-60, 60])


def hertz(force, pin, hole, thickness=5, modulus=200_000):
    """The peak pressure and the arc in degrees, for a rigid pin. `pin` and `hole` are radii."""
    half_width = math.sqrt(4 * force / (math.pi * thickness * modulus * (1 / pin - 1 / hole)))
    return 2 * force / (math.pi * thickness * half_width), math.degrees(2 * half_width / hole)


def peak_and_arc(found, place):
    return found[f"{place}.bearing"], found[f"{place}.contact_arc"]


def test_the_gap_is_the_distance_between_the_two_circles():
    normals, offset = np.exp(1j * np.linspace(0, math.tau, 50)), 3 * np.exp(0.7j)
    linear = 3 - (offset * normals.conj()).real
    assert linear + curvature_gap(normals, offset, 5) == approx(np.abs(5 * normals - offset) - 2)


def test_the_gap_becomes_linear_as_the_clearance_vanishes():
    for clearance in (1e-2, 1e-5, 1e-8):
        assert curvature_gap(np.array([1j]), clearance, 1) == approx(clearance**2 / 2, 1e-3, 0)


@pytest.mark.parametrize("ratio", [0.9, 0.4])
def test_a_narrow_contact_is_hertzs(ratio):
    bolts = {"diameter": 10, "clearance": 10 / ratio - 10, "at": {"A": [0, 0]}}
    solution = solve(plates={"p": STRAP}, bolts=bolts, loads=[load("right", (1000, 0))])
    assert peak_and_arc(values(solution), "p.A") == approx(hertz(1000, 5, 5 / ratio), rel=0.01)
    assert solution.warnings == ()


@pytest.mark.parametrize("ratio", [0.9, 0.4])
def test_each_pin_of_a_group_finds_its_seat(ratio):
    """Statics does not give these forces' directions. Each is along its pin's travel, so with
    light loads the travels of the three, all of one length, must be those of one rigid motion.
    """
    centres = {"A": -60 + 0j, "B": 40 + 50j, "C": 30 - 45j}
    at = {name: [centre.real, centre.imag] for name, centre in centres.items()}
    solution = solve(
        plates={"p": plate([-120, 200], [-100, 100])},
        bolts={"diameter": 10, "clearance": 10 / ratio - 10, "at": at},
        loads=[load("right", (0, 10), moment=20_000)],
    )
    found, pushes = values(solution), {name: solution.forces["p", name] for name in centres}
    for name, push in pushes.items():
        assert peak_and_arc(found, f"p.{name}") == approx(hertz(abs(push), 5, 5 / ratio), rel=0.01)
    for one, other in ("AB", "BC", "CA"):
        stretch = np.sign(pushes[one]) - np.sign(pushes[other])
        assert (stretch / np.sign(centres[one] - centres[other])).real == approx(0, abs=2e-3)


def test_a_pin_in_an_oversize_hole():
    """A pin of 1 in, in a hole of 2.5 in, under 10 kip."""
    case = load_case(Path(__file__).parents[1] / "data/faults/oversize-hole.toml")
    expected = hertz(44_482, 12.7, 31.75, 12.7, case.joint.plates["p"].material.E)
    assert peak_and_arc(values(analyse(case)), "p.pin") == approx(expected, rel=0.01)


@pytest.mark.parametrize("ratio", [1, 0.9, 0.4])
def test_a_cosine_pressure_lies_on_the_pins_own_width(ratio):
    """Its peak is 4 F / (pi d t) in any hole. Here F = 5, d = 2 and t = 1."""
    pressure = RimPressure.cosine(3 + 4j, 1 / ratio, ratio, 192)
    assert pressure.resultant == approx(3 + 4j)
    assert pressure.peak == approx(10 / math.pi, rel=1e-3)
    assert pressure.arc == approx(2 * math.asin(ratio), rel=1e-3)
