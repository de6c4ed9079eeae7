"""Pin contact. Expected values come from statics, symmetry or the textbook's elastic method."""

import math

import clarabel
import numpy as np
import pytest
from scipy import linalg, sparse

from tests.fe.joints import load, plate, solve, values
from tests.ids import by_text
from workbench.case.case_file import load_case
from workbench.case.changes import with_changes
from workbench.case.model import Case
from workbench.errors import AnalysisError
from workbench.fe.bolt_springs import double_shear, single_shear
from workbench.fe.elements import edge_loads
from workbench.fe.plane.contact import complementarity
from workbench.fe.plane.contact.equations import ContactEquations
from workbench.fe.plane.contact.grid import overlap
from workbench.fe.plane.joint_model import JointModel, plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.fe.plane.solve import analyse

STRAP = plate([-20, 100], [-20, 20])
ONE_PIN = {"diameter": 10, "at": {"A": [0, 0]}}


def strap(force, **bolts):
    return solve(plates={"p": STRAP}, bolts=ONE_PIN | bolts, loads=[load("right", (force, 0))])


def test_soft_bolts_share_the_load_as_the_hand_method_does():
    """Shigley, Example 8-7 (second-hand)."""
    found = values(analyse(with_changes(load_case("bar-on-rigid-base"), {"bolts.stiffness": 500})))
    forces = [found[f"bolt.{name}.force"] for name in "ABCD"]
    assert forces == pytest.approx([20_973, 20_973, 14_789, 14_789], rel=1e-3)


@pytest.mark.parametrize(("force", "heading"), [(5000, 180), (-5000, 0)])
@pytest.mark.parametrize("clearance", [0, 0.1])
def test_a_pin_pushes_on_one_side_and_never_pulls(force, heading, clearance):
    solution = strap(force, clearance=clearance)
    rim = solution.rims["p", "A"]
    away = np.cos(np.radians(rim.angle - heading)) < -0.5
    assert rim.pressure.min() == 0
    assert not rim.pressure[away].any()
    resultant = np.trapezoid(rim.pressure * np.cos(np.radians(rim.angle)), np.radians(rim.angle))
    assert resultant * (10 + clearance) / 2 * 5 == pytest.approx(-force, rel=2e-3)


def test_the_hoop_stress_in_a_wide_plate_is_that_of_an_infinite_one():
    """There a pressure with harmonics p0 and p1 gives 2 p0 + (3 - nu) / 2 * p1 cos t - p.

    That adds Lame's and the point force's potentials to those of docs/theory.md. Pushing one edge
    and pulling the other leaves no uniform stress at the hole.
    """
    rim = solve(
        plates={"p": plate([-1000, 1000], [-1000, 1000])},
        bolts=ONE_PIN,
        loads=[load("right", (2500, 0)), load("left", (2500, 0))],
    ).rims["p", "A"]
    angles = np.radians(rim.angle)
    p0, p1 = np.trapezoid(rim.pressure, angles) / math.tau, -5000 / (math.pi * 5 * 5)
    expected = 2 * p0 + (3 - 0.3) / 2 * p1 * np.cos(angles) - rim.pressure
    assert rim.hoop == pytest.approx(expected, abs=1e-3 * expected.max())


def test_results_are_proportional_to_load_only_without_clearance():
    def growth(clearance):
        light, heavy = (values(strap(force, clearance=clearance)) for force in (250, 1000))
        return heavy["p.A.bearing"] / light["p.A.bearing"]

    assert growth(0) == pytest.approx(4, rel=1e-6)
    assert growth(0.1) == pytest.approx(2, rel=0.02)  # Hertz: the square root of the load.


def test_a_plate_on_one_pin_neither_drifts_nor_turns():
    field = strap(5000, clearance=0.2, stiffness="rigid").fields()["p"]
    far_end = field.displacement[field.points[:, 0] == 100]
    assert 0.1 < far_end[:, 0].min() < 0.14  # The radial clearance, and a little stretch.
    assert abs(far_end[:, 1].mean()) < 1e-3


def test_a_spring_slips_by_force_over_stiffness():
    def moved(stiffness):
        return strap(5000, stiffness=stiffness).fields()["p"].displacement[:, 0]

    assert moved(20_000) - moved("rigid") == pytest.approx(0.25, rel=1e-4)


def test_a_bolt_that_the_clearance_keeps_loose_carries_nothing():
    """Under a couple, the middle bolt of three stays at the centre of rotation."""
    solution = solve(
        plates={"p": plate([-60, 120], [-25, 25])},
        bolts={"diameter": 10, "clearance": 0.5, "at": {"A": [-40, 0], "B": [0, 0], "C": [40, 0]}},
        loads=[load("right", moment=80_000)],
    )
    found = values(solution)
    assert [found[f"bolt.{name}.force"] for name in "AC"] == pytest.approx([1000, 1000], rel=1e-3)
    assert found["bolt.B.force"] == found["p.B.bearing"] == found["p.B.contact_arc"] == 0


@pytest.mark.parametrize("clearance", [0, 0.05])
def test_two_balanced_plates_need_no_support(clearance):
    """The joint is the same when turned half round, so its two bolts carry alike."""
    solution = solve(
        plates={"p": plate([-45, 120], [-20, 20]), "q": plate([-120, 45], [-20, 20])},
        bolts={"diameter": 10, "clearance": clearance, "at": {"A": [-25, 0], "B": [25, 0]}},
        loads=[load("right", (8000, 0)), load("left", (-8000, 0), on="q")],
    )
    found = values(solution)
    assert [found["bolt.A.force"], found["bolt.B.force"]] == pytest.approx([4000, 4000], rel=1e-4)
    assert found["p.A.hoop"] == pytest.approx(found["q.B.hoop"], rel=2e-3)
    assert solution.imbalance < 1e-6


def test_double_shear_puts_half_of_the_load_in_each_strap():
    side = plate([-100, 20], [-20, 20])
    solution = solve(
        plates={"top": side, "p": STRAP, "bottom": side},
        bolts=ONE_PIN,
        loads=[load("right", (6000, 0))],
        supports=[{"plate": name, "edge": "left"} for name in ("top", "bottom")],
    )
    expected = {("top", "A"): 3000, ("p", "A"): -6000, ("bottom", "A"): 3000}
    assert solution.forces == pytest.approx(expected, abs=0.01)
    assert by_text(solution.values)["bolt.A.force"].value == pytest.approx(6000)


def test_a_squeezed_hole_grips_its_pin_on_two_sides():
    solution = solve(
        plates={"p": plate([-60, 60], [-30, 30])},
        bolts=ONE_PIN,
        loads=[load("right", (-30_000, 0)), load("left", (30_000, 0))],
    )
    rim = solution.rims["p", "A"]
    left, top, right = np.interp([180, 90, 0], rim.angle, rim.pressure)
    assert left == pytest.approx(right, rel=1e-3)
    assert (left > 100, top) == (True, 0)
    assert by_text(solution.values)["bolt.A.force"].value < 0.01


def test_a_joint_with_no_stress_at_its_bolts_settles():
    solution = solve(
        plates={"p": plate([-20, 100], [-20, 20]), "q": plate([-100, 50], [-20, 20])},
        bolts={"diameter": 10, "at": {"A": [0, 0], "B": [30, 0]}},
        loads=[load("right", (100, 0)), load("right", (-100, 0))],
        supports=[{"plate": "q", "edge": "left"}],
    )
    assert max(values(solution).values()) == pytest.approx(0, abs=1e-6)


def test_contact_that_does_not_settle_is_an_error(monkeypatch):
    monkeypatch.setattr(complementarity, "_ACTIVE_SET_STEPS", 1)
    monkeypatch.setattr(complementarity, "_INTERIOR_STEPS", 1)
    with pytest.raises(AnalysisError, match="did not settle"):
        strap(5000)


def test_a_solve_out_of_balance_is_an_error(monkeypatch):
    true_forces = edge_loads.nodal_forces
    monkeypatch.setattr(edge_loads, "nodal_forces", lambda *given: 1.01 * true_forces(*given))
    with pytest.raises(AnalysisError, match=r"plate p is out of balance by 1 %"):
        strap(5000)


@pytest.mark.parametrize("clearance", [0, 0.05])
def test_the_contact_forces_minimise_the_complementary_energy(clearance):
    """Clarabel is given the quadratic programme of docs/theory.md, with its matrices in full."""
    bolts = {"diameter": 10, "clearance": clearance, "at": {"A": [0, 0], "B": [35, 4]}}
    case = Case(plates={"p": STRAP}, bolts=bolts, loads=[load("right", (5000, 400))])
    model = JointModel(case, plate_meshes(case.joint), LEVELS[0])
    equations = ContactEquations(model.coupling, model.load)
    equations.set_cells([np.linspace(0, math.tau, 41)] * 2, seats=[-1, -1])
    found, _ = complementarity.solve_complementarity(equations, None, np.zeros(3))

    A = linalg.block_diag(*(cells.averages for cells in equations.cells))
    C = linalg.block_diag(*(cells.compliance for cells in equations.cells))
    R, pins = equations.plates[0].correction.copy(), equations.force_rows
    R[np.ix_(pins, pins)] += equations.springs
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.tol_gap_abs, settings.tol_gap_rel = False, 1e-12, 1e-12
    expected = clarabel.DefaultSolver(
        sparse.triu(C + A @ R @ A.T, format="csc"),
        equations.unloaded_gaps + A @ equations.from_loads,
        sparse.csc_array(np.vstack([(A[:, pins] @ equations.motions).T, -np.eye(80)])),
        np.concatenate([-equations.applied, np.zeros(80)]),
        [clarabel.ZeroConeT(3), clarabel.NonnegativeConeT(80)],
        settings,
    ).solve()
    assert found == pytest.approx(expected.x, abs=1e-7)


def test_a_loose_pin_that_overlaps_its_rim_between_samples_is_found():
    """The pin is off centre by a millionth more than the clearance, at 0.05 rad."""
    offset = 1e6 + 1
    (patch,) = overlap(-offset * np.array([0, math.cos(0.05), math.sin(0.05)]), 1e6)
    half_width = math.acos(1e6 / offset)
    assert [patch.start, patch.end] == pytest.approx([0.05 - half_width, 0.05 + half_width], 1e-5)
    assert overlap(np.array([0, 1e6 - 1, 0]), 1e6) == []


def test_the_elastic_bolt_is_tates_less_the_plates_terms():
    """NACA TN 1051 (second-hand) gives 1/437 in/kip in all, for a shear modulus not stated."""
    plates = 1 / (0.1875 * 10_500) + 2 / (0.3125 * 10_500)
    assert double_shear(0.1875, 0.3125, 0.25, 29_000, 0.3) + plates == pytest.approx(
        1 / 437, rel=0.02
    )
    by_hand = 2 / 8 + 32 * 1.3 * 16 / (9 * math.pi * 144) + 8 * 12 * 512 / (5 * math.pi * 12**4)
    assert single_shear(8, 8, 12, 1, 0.3) == pytest.approx(by_hand)


def test_contact_is_resolved_in_a_plate_far_stiffer_than_its_partner():
    """Once the partner is much the softer, making it softer still changes nothing."""

    def bearing(modulus):
        solution = solve(
            0.001,
            plates={
                "p": plate([-30, 180], [-25, 25], E=modulus),
                "q": plate([-100, 70], [-25, 25]),
            },
            bolts={"diameter": 12, "at": {"A": [0, 0], "B": [40, 0]}},
            loads=[load("right", (1, 0.1))],
            supports=[{"plate": "q", "edge": "left"}],
        )
        return by_text(solution.values)["q.A.bearing"].value

    assert bearing(5) == pytest.approx(bearing(50), rel=0.002)


@pytest.mark.parametrize("moment", [1e3, 2e4])
def test_equal_bolts_in_wide_holes_share_even_a_light_couple(moment):
    """Six bolts on a circle, in a plate so stiff that each takes the couple over six radii."""
    solution = solve(
        plates={"p": plate([-200, 200], [-200, 200], thickness=20)},
        bolts={"diameter": 16, "clearance": 1, "circle": {"count": 6, "diameter": 120}},
        loads=[load("right", moment=moment)],
    )
    assert list(map(abs, solution.forces.values())) == pytest.approx([moment / 360] * 6, rel=0.1)


def test_a_load_too_light_for_its_clearance_is_refused():
    with pytest.raises(AnalysisError, match="so light for the clearance"):
        strap(1e-4, clearance=2)
