"""Contact on the mesh, against the fast path, closed forms and an unrelated solver."""

import cmath
import math
from dataclasses import dataclass

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq
from scipy.special import ellipk

from tests.fe.joints import load, plate, solve, values
from tests.hand.real_joints import bracket
from workbench import Case, load_case
from workbench.compare.plate_fatigue import on_fe_stresses
from workbench.errors import AnalysisError
from workbench.fe.contact import active_set, multipliers, solver
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.forms import anisotropic_plane_stress, plane_stress_matrices
from workbench.fe.elements.space import Space
from workbench.fe.plane import paths
from workbench.fe.plane.general.joint_model import GeneralModel
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.fe.plane.solve import analyse
from workbench.hand.calculation import calculate
from workbench.quantities import kinds

STRAP = plate([-20, 150], [-25, 25], thickness=15)
WIDE = plate([-300, 300], [-300, 300])
OF_THE_PLATE = {"pin": "elastic", "E": 200_000}


def pinned(strap=STRAP, force=6000, **bolt):
    bolts = {"diameter": 10, "at": {"A": [0, 0]}} | bolt
    return {"plates": {"p": strap}, "bolts": bolts, "loads": [load("right", (force, 0))]}


def assert_paths_agree(case, monkeypatch):
    fast = analyse(case)
    monkeypatch.setattr(paths, "needs_general_path", lambda _: True)
    general = analyse(case)
    assert general.values.keys() == fast.values.keys()
    assert type(general.auxiliary) is not type(fast.auxiliary)
    for id_, found in general.values.items():
        expected = fast.values[id_]
        if not found.singular:
            assert found.converged, id_
            assert found.value == approx(expected.value, abs=found.error + expected.error), id_


@pytest.mark.parametrize(
    "name",
    [
        "lap-joint",
        "lap-joint-clearance",
        "open-hole",
        "padeye",
        *(
            pytest.param(name, marks=pytest.mark.slow)
            for name in ("bar-on-channel", "bar-on-rigid-base", "bolt-row")
        ),
    ],
)
def test_the_two_paths_agree_within_their_errors(name, monkeypatch):
    assert_paths_agree(load_case(f"cases/{name}.toml"), monkeypatch)


def test_the_two_paths_agree_on_a_warmed_plate_between_a_pin_and_a_clamp(monkeypatch):
    case = Case(
        plates={"p": STRAP | {"expansion": 2e-5}},
        bolts={"diameter": 10, "at": {"A": [0, 0]}},
        supports=[{"plate": "p", "edge": "right"}, {"bolt": "A"}],
        probes={"middle": {"plate": "p", "at": [60, 10], "stress": "xx"}},
        temperature_change=30,
    )
    assert_paths_agree(case, monkeypatch)


# Computed, not published: nine-node elements, 480 round the hole, with node-to-node contact. Each
# value has its tolerance. That solver reads 1 to 2 % low where the hoop stress peaks in a cusp.
@pytest.mark.parametrize(
    ("bolt", "bearing", "hoop", "arc"),
    [
        ({"pin": "elastic"}, 44.35, (57.3, 0.025), 174.4),
        ({"pin": "elastic", "diameter": 9.9, "clearance": 0.1}, 164.5, (62.3, 0.015), 36.0),
        ({"friction": 0.2}, 37.18, (65.3, 0.04), 177.9),
        ({"pin": "elastic", "diameter": 10.004, "clearance": -0.004}, 56.95, (53.58, 0.015), 360),
    ],
    ids=["elastic", "loose", "friction", "interference"],
)
def test_pins_match_an_unrelated_solver(bolt, bearing, hoop, arc):
    found = values(solve(**pinned(**bolt)))
    assert found["p.A.bearing"] == approx(bearing, rel=0.015)
    assert found["p.A.hoop"] == approx(hoop[0], rel=hoop[1])
    assert found["p.A.contact_arc"] == approx(arc, rel=0.03)


def at_rest(**bolt):
    return values(solve(**pinned(WIDE, **bolt) | {"loads": []}))


def test_an_interference_in_one_material_gives_lames_pressure():
    found = at_rest(diameter=10.01, clearance=-0.01, **OF_THE_PLATE)
    for name in ("fit_pressure", "bearing", "hoop"):
        assert found[f"p.A.{name}"] == approx(200_000 * 0.01 / (2 * 10), rel=2e-3)


def test_a_hollow_pin_and_a_bushing_are_lames_thick_cylinder():
    tube = ((10**2 + 7**2) / (10**2 - 7**2) - 0.34) / 110_000
    expected = 0.01 / (10 * (1.3 / 200_000 + tube))
    metal = {"E": 110_000, "nu": 0.34}
    hollow = at_rest(diameter=10.01, clearance=-0.01, pin="elastic", bore=7.007, **metal)
    bushing = {"outer_diameter": 10, "interference": 0.01, **metal}
    bushed = at_rest(diameter=6.9, clearance=0.1, bushing=bushing)
    assert hollow["p.A.fit_pressure"] == approx(expected, rel=2e-3)
    assert bushed["p.A.fit_pressure"] == approx(expected, rel=2e-3)


def test_a_stiff_bushing_is_a_rigid_pin_of_its_own_size():
    bushed = values(solve(**pinned(diameter=6, bushing={"outer_diameter": 10, "E": 2e8})))
    plain = values(solve(**pinned()))
    for name in ("bearing", "hoop", "contact_arc"):
        assert bushed[f"p.A.{name}"] == approx(plain[f"p.A.{name}"], rel=0.01)


@pytest.mark.slow
def test_bushed_pins_share_a_load_and_balance_it():
    bushing = {"outer_diameter": 10, "interference": 0.01, "E": 110_000}
    at = {"A": [0, -5], "B": [35, 8]}
    solution = solve(0.1, **pinned(diameter=7, clearance=0.02, bushing=bushing, at=at))
    assert sum(solution.forces.values()) == approx(-6000, abs=0.1)


def test_warming_changes_an_interference_by_the_unlike_growth():
    keys = pinned(WIDE | {"expansion": 23e-6}, diameter=10.01, clearance=-0.01, expansion=13e-6)
    found = values(solve(**keys | {"loads": [], "temperature_change": 40}))
    assert found["p.A.fit_pressure"] == approx(200_000 / 1.3 * (0.01 - 0.004) / 10, rel=2e-3)


def test_a_pin_is_closed_just_below_its_lift_off_load_and_open_just_above():
    tight = {"diameter": 10.004, "clearance": -0.004}
    lift_off = values(solve(**pinned(**tight)))["joint.lift_off"]
    below, above = (values(solve(**pinned(force=k * lift_off, **tight))) for k in (0.99, 1.01))
    assert below["p.A.contact_arc"] == approx(360)
    assert above["p.A.contact_arc"] < 355
    assert above["joint.lift_off"] == approx(lift_off, rel=2e-3)


def test_an_elastic_pin_takes_its_own_bearing_out_of_the_spring():
    def spring(pin):
        moved = (values(solve(**pinned(pin=pin, stiffness=each))) for each in ("elastic", "rigid"))
        return -np.diff([each["joint.displacement"] for each in moved])[0] / 6000

    assert spring("rigid") - spring("elastic") == approx(1 / (15 * 207_000), rel=1e-3)


@pytest.mark.parametrize("friction", [0.05, 0.8])
def test_friction_obeys_coulombs_law_and_sticks_in_line_with_the_load(friction):
    rim = solve(**pinned(friction=friction)).rims["p", "A"]
    slips = (rim.pressure > 0.2 * rim.pressure.max()) & ~rim.sticks
    assert np.median(np.abs(rim.shear[slips]) / rim.pressure[slips]) == approx(friction, rel=1e-3)
    assert rim.angle[rim.sticks].mean() == approx(180, abs=3)
    # The pin drags the rim forwards: counter-clockwise on the upper side.
    assert rim.shear[slips & (rim.angle < 170)].mean() > 0


@pytest.mark.slow
def test_a_narrow_contact_that_grows_with_friction_has_spences_zone_of_stick():
    """Spence's rigid indenter (recalled): K(c') / K(c) = atanh(beta) / atan(mu)."""
    solution = solve(0.05, **pinned(force=60, diameter=9.5, clearance=0.5, friction=0.3))
    rim, ratio = solution.rims["p", "A"], math.atanh((1 - 0.3) / 2) / math.atan(0.3)
    expected = brentq(lambda c: ellipk(1 - c**2) / ellipk(c**2) - ratio, 0.01, 0.99)
    stuck = np.ptp(rim.angle[rim.sticks]) / values(solution)["p.A.contact_arc"]
    assert stuck == approx(expected, abs=0.04)


def test_the_peak_where_slip_parts_behind_a_tight_pin_is_not_missed():
    """Where it sticks to a rigid pin, the rim keeps the strain of the fit: hoop + nu p = E e."""
    strap = plate([-20, 110], [-35, 35], thickness=10)
    solution = solve(**pinned(strap, 8000, diameter=10.011, clearance=-0.011, friction=0.07))
    at_rest = solve(**pinned(strap, 1e-3, diameter=10.011, clearance=-0.011)).rims["p", "A"]
    rim = solution.rims["p", "A"]
    assert not rim.sticks[(rim.angle > 2) & (rim.angle < 90)].any()
    expected = at_rest.hoop[0] + 0.3 * at_rest.pressure[0]
    assert rim.hoop[0] + 0.3 * rim.pressure[0] == approx(expected, rel=0.01)


LOOSE = {"diameter": 9.9, "clearance": 0.1}
BUSHED = {"diameter": 8, "bushing": {"outer_diameter": 10, "interference": 0.01, "E": 110_000}}


def on_the_first_mesh(**keys):
    case = Case(**keys)
    return GeneralModel(case, plate_meshes(case.joint), LEVELS[0]).contact()


@pytest.mark.parametrize(
    "bolt",
    [
        LOOSE | {"pin": "elastic"},
        {"friction": 0.3, "at": {"A": [0, -5], "B": [35, 8]}},
        BUSHED | {"friction": 0.1},
    ],
    ids=["loose", "two", "bushed"],
)
def test_the_slow_method_takes_over_from_the_quick_one_with_the_same_forces(bolt, monkeypatch):
    quick = on_the_first_mesh(**pinned(**bolt))
    monkeypatch.setattr(active_set, "_TRIALS", 0)
    sure = on_the_first_mesh(**pinned(**bolt))
    assert quick.found.unknowns is None and sure.found.unknowns is not None
    assert sure.found.forces == approx(quick.found.forces, abs=1e-4 * abs(quick.found.forces).max())
    assert (sure.work, sure.tangent_work) == approx((quick.work, quick.tangent_work), rel=1e-3)


def test_loose_pins_that_come_to_bear_one_by_one_obey_coulombs_law_without_the_slow_method():
    at = {"A": [0, -5], "B": [35, 8], "C": [70, 0]}
    contact = on_the_first_mesh(**pinned(**LOOSE, at=at, friction=0.4))
    forces, gaps = contact.found.forces, contact.found.gaps
    assert "equations" not in vars(contact.solver)
    assert sum(contact.forces.values()) == approx(-6000, abs=1e-3)
    assert forces.real.min() > -1e-6 and gaps.min() > -1e-9
    assert forces.real @ gaps == approx(0, abs=1e-6)
    assert (abs(forces.imag) <= 0.4 * forces.real + 1e-6).all()


def test_loose_pins_that_rub_in_two_plates_find_their_seats_at_once(monkeypatch):
    """Slip that moved with the seats would push them further, and they would never come to rest."""
    monkeypatch.setattr(solver, "_UPDATES", 12)
    contact = on_the_first_mesh(
        plates={"a": plate([-100, 60], [-40, 40]), "b": plate([-25, 150], [-40, 40])},
        bolts=LOOSE | {"friction": 0.2, "at": {"A": [0, -20], "B": [0, 20], "C": [35, 10]}},
        loads=[{"plate": "b", "edge": "right", "force": [18_000, 0]}],
        supports=[{"plate": "a", "edge": "left"}],
    )
    assert sum(contact.forces["b", bolt] for bolt in "ABC") == approx(-18_000, abs=0.01)


def test_load_steps_lock_no_sawtooth_into_a_growing_zone_of_stick():
    """Of like materials, the shear is smooth: it rises from the middle to one peak on each side."""
    solution = solve(**pinned(**LOOSE, pin="elastic", friction=0.2))
    rim = solution.rims["p", "A"]
    shear = np.interp(np.linspace(180, 190, 21), rim.angle, np.abs(rim.shear))
    assert np.abs(np.diff(shear)).sum() < 1.1 * np.ptp(shear)
    assert len(solution.refinements) <= 4
    assert all(each.converged for each in solution.values.values())


def test_the_kink_of_pressure_where_a_loose_pin_first_stuck_is_resolved():
    """A regression value: order 8 gives 904.2, with edges of 1/36 of the arc at the kink."""
    solution = solve(**pinned(force=100_000, clearance=0.1, friction=0.3))
    peak = solution.values[kinds.BEARING("A", plate="p")]
    assert peak.converged
    assert peak.value == approx(904.2, rel=0.003)


LUG = plate([-18, 70], [-16, 16], thickness=6, E=71_000, nu=0.33)


@pytest.mark.parametrize(
    ("force", "clearance", "friction", "finest"),
    [(12_000, 0.01, 0.5, 449.6), (5000, -0.008, 0.3, 125.58), (-5000, 0.03, 0.4, 100.75)],
)
def test_the_error_of_a_hoop_stress_in_a_cusp_covers_its_scatter(
    force, clearance, friction, finest
):
    """Regression values, from the last refinement. Earlier ones agree by chance on others."""
    solution = solve(**pinned(LUG, force, diameter=12, clearance=clearance, friction=friction))
    peak = solution.values[kinds.HOOP("A", plate="p")]
    assert peak.converged
    assert peak.value == approx(finest, abs=peak.error)


def test_the_error_of_a_fatigue_stress_covers_a_cusp_at_the_other_end_of_the_cycle():
    """A regression value, from the fifth mesh. The push that is given has a far milder cusp."""
    strengths = {"yield_strength": 300, "ultimate_strength": 500}
    lug = LUG | strengths | {"endurance_limit": 200, "notch_sensitivity": 1}
    case = Case(**pinned(lug, -5000, diameter=12, friction=0.5), fatigue={"load_ratio": -1})
    values = on_fe_stresses(case, calculate(case), [analyse(case)]).values
    stress = values[kinds.HOLE_ALTERNATING("A", plate="p")]
    assert stress.converged
    assert stress.value == approx(133.06, abs=stress.error)


def test_the_load_at_lift_off_with_friction_does_not_depend_on_the_load_given():
    """Half of 5200 is just short of it, and a straight line from no load then overshoots."""
    tight = {"diameter": 12, "clearance": -0.008, "friction": 0.3}
    found = [values(solve(**pinned(LUG, f, **tight)))["joint.lift_off"] for f in (1e-3, 500, 5200)]
    assert found == approx([found[1]] * 3, rel=1e-3)


def test_a_thin_bushings_lift_off_converges_on_three_meshes():
    solution = solve(**pinned(**BUSHED, friction=0.2))
    assert len(solution.refinements) == 3
    assert all(each.converged for each in solution.values.values())


def test_both_methods_give_up_after_so_many_solves(monkeypatch):
    monkeypatch.setattr(active_set, "_TRIALS", 1)
    monkeypatch.setattr(multipliers, "_NEWTON_STEPS", 2)
    with pytest.raises(AnalysisError, match="did not settle"):
        solve(**pinned(**LOOSE, friction=0.2))


def test_contact_that_does_not_settle_is_an_error(monkeypatch):
    monkeypatch.setattr(solver, "_UPDATES", 1)
    with pytest.raises(AnalysisError, match="did not settle"):
        solve(**pinned(friction=0.2))


def test_a_pin_slides_to_the_end_of_its_slot_and_bears_as_hertz_says():
    found = values(solve(0.03, **pinned(force=600, clearance=1, slot={"length": 24})))
    radius = 1 / (1 / 5 - 1 / 5.5)
    assert found["joint.displacement"] == approx((24 - 10) / 2, abs=0.02)
    assert found["p.A.bearing"] == approx(math.sqrt(40 * 200_000 / (math.pi * radius)), rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("clearance", [0, 1])
def test_columns_of_slots_resist_a_moment_by_vertical_forces_alone(clearance):
    """With soft bolts they share as a rigid plate does: P / 4 and M / (4 x), for x = 40."""
    solution = solve(**bracket(slot={"length": 30}, stiffness=5000, clearance=clearance))
    for bolt, force in {"A": -10_000j, "B": 15_000j, "C": 15_000j, "D": -10_000j}.items():
        assert solution.forces["arm", bolt] == approx(force, rel=0.003)
        assert solution.forces["arm", bolt].real == approx(0, abs=1e-3)
    assert len(solution.refinements) == 3
    found = values(solution)
    arm = Case(**bracket()).joint.plates["arm"]
    hertz = math.sqrt(15_000 / arm.thickness * arm.material.E / (math.pi * 6))
    assert found["arm.B.bearing"] == approx(hertz, rel=0.02)


@pytest.mark.slow
def test_bolts_so_soft_that_they_reach_their_slots_ends_are_solved_and_warned_of():
    solution = solve(**bracket(slot={"length": 30}, stiffness=1000, clearance=1))
    assert sum(solution.forces.values()) == approx(10_000j, abs=0.1)
    assert all(force.real for force in solution.forces.values())
    assert len(solution.refinements) <= 4
    assert any("too large for small-displacement" in warning for warning in solution.warnings)


@dataclass(frozen=True)
class Anisotropic(PlaneStress):
    matrix = np.array([[9e4, 2e4, 1e4], [2e4, 4e4, -5e3], [1e4, -5e3, 2e4]])


def test_the_element_matrices_are_the_form_for_any_law():
    meshes = plate_meshes(Case(**pinned()).joint)["p"]
    space, law = Space(meshes.triangulation(LEVELS[0]), 2), Anisotropic(0, 0, 3)
    rows = tuple(map(tuple, law.matrix))
    stiffness = anisotropic_plane_stress.assemble(space.basis(components=2), law=rows, thickness=3)
    moved = np.random.default_rng(0).normal(size=space.unknowns)
    local, matrices = moved[space.cell_unknowns], plane_stress_matrices(space.basis(), law)
    assert np.einsum("ei,eij,ej", local, matrices, local) == approx(moved @ stiffness @ moved)


def test_the_stress_along_an_edge_is_recovered_for_any_law():
    law, tangent, stress = Anisotropic(0, 0, 1), cmath.rect(1, 0.4), np.array([30.0, -12, 7])
    xx, yy, gamma = np.linalg.solve(law.matrix, stress)
    axes = np.array([[tangent.real, tangent.imag], [-tangent.imag, tangent.real]])
    strain = axes @ [[xx, gamma / 2], [gamma / 2, yy]] @ axes.T
    turned = axes @ stress[[[0, 2], [2, 1]]] @ axes.T
    found = law.stress_along(np.array([tangent]), strain[0, :1], turned[1, 1], turned[0, 1])
    assert found == approx(turned[0, 0])
