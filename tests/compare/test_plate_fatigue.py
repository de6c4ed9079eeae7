"""Fatigue of the plates at their holes, and a single lap's factor. Values are closed forms."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_bvp

import workbench
from tests.hand.joints import single_lap, solution_of
from workbench.case.case_file import build_case
from workbench.errors import AnalysisError, InputError
from workbench.fe.plane.load_cycle import LoadCycle
from workbench.fe.plane.solve import analyse
from workbench.hand.working import FUNCTIONS

STEEL = {"E": 200_000, "nu": 0.3, "yield_strength": 300, "ultimate_strength": 500}
GIVEN = STEEL | {"endurance_limit": 200, "notch_sensitivity": 1}


def run(keys, hand_only=False):
    return workbench.run(workbench.Case(**keys), hand_only=hand_only)


def kirsch(stress, material=GIVEN, hole=None, **fatigue):
    """A small hole in a wide plate, whose rim sees 3 times the stress and -1 times."""
    plate = {"x": [-400, 400], "y": [-200, 200], "thickness": 1, **material}
    pulls = (("right", 400 * stress), ("left", -400 * stress))
    return {
        "plates": {"sheet": plate},
        "holes": {"H": {"plate": "sheet", "at": [0, 0], **(hole or {"diameter": 8})}},
        "loads": [{"plate": "sheet", "edge": edge, "force": [f, 0]} for edge, f in pulls],
        "fatigue": fatigue,
    }


def cyclic(keys, ratio):
    return keys | {"fatigue": {"load_ratio": ratio}}


def omitted(result):
    return {each.mode: each for each in result.summary.not_checked}


def line_of(keys, id_, symbol):
    values = {str(name): each for name, each in solution_of(build_case(keys)).values.items()}
    return next(line.value for line in values[id_].working.lines() if line.symbol == symbol)


@pytest.mark.parametrize(
    ("stress", "fatigue", "factor"),
    [
        (40, {}, 1 / (60 / 200 + 60 / 500)),
        (40, {"load_ratio": 0.5}, 1 / (30 / 200 + 90 / 500)),
        (40, {"load_ratio": -1}, 200 / 120),
        (40, {"load_ratio": -2}, 200 / 180),
        (-40, {}, 200 / 60),
        (40, {"criterion": "gerber"}, (math.sqrt(0.3**2 + 4 * 0.12**2) - 0.3) / (2 * 0.12**2)),
        (40, {"criterion": "soderberg"}, 1 / (60 / 200 + 60 / 300)),
        (40, {"criterion": "asme-elliptic"}, 1 / math.hypot(60 / 200, 60 / 300)),
    ],
)
def test_both_sides_follow_kirsch(stress, fatigue, factor):
    result = run(kirsch(stress, **fatigue))
    safety = result.quantities["safety.plate_fatigue"]
    assert (safety.hand, safety.fe) == approx((factor, factor), rel=0.01)
    assert safety.converged and safety.comparison == "like for like"
    assert "safety.fatigue" not in result.quantities


def test_the_estimated_strength_and_sensitivity_are_shigleys():
    keys, ksi = kirsch(40, STEEL), 500 / 6.894757
    root_a = 0.246 - 3.08e-3 * ksi + 1.51e-5 * ksi**2 - 2.67e-8 * ksi**3
    notch = 1 + 2 / (1 + root_a / math.sqrt(4 / 25.4))
    limit = 4.51 * 500**-0.265 * 0.85 * 250
    safety = run(keys).quantities["safety.plate_fatigue"]
    expected = 1 / (20 * notch * (1 / limit + 1 / 500))
    assert (safety.hand, safety.fe) == approx((expected, expected), rel=0.01)


def test_a_plate_that_passes_statically_can_fail_in_fatigue():
    assert run(kirsch(40)).summary.status == "pass"
    summary = run(kirsch(120)).summary
    assert (summary.status, summary.governing) == ("fail", "plate_fatigue.sheet")
    with_factor = run(kirsch(40) | {"hand": {"design_factor": 2}}).checks[0]
    assert (with_factor.hand_utilisation, with_factor.fe_utilisation) == approx(
        [0.84] * 2, rel=0.01
    )


@pytest.mark.parametrize(("ratio", "clearance"), [(-1, 0), (-0.5, 0.5), (0.3, 0.5)])
def test_the_other_end_of_the_cycle_is_a_solve_of_its_own(ratio, clearance):
    def rim(force):
        found = analyse(build_case(single_lap(2, force, clearance=clearance))).rims["upper", "B2"]
        opening = np.maximum(found.hoop, np.minimum(found.hoop + found.pressure, 0))
        return np.interp(cycle.angle, found.angle, opening)

    keys = cyclic(single_lap(2, clearance=clearance), ratio)
    cycle = analyse(build_case(keys)).cycles[-1]["upper", "B2"]
    top, bottom = rim(10_000), rim(10_000 * ratio)
    states = [top, bottom, *[0 * top] * (ratio < 0)]
    assert cycle.largest == approx(np.max(states, axis=0), abs=0.01 * top.max())
    assert cycle.least == approx(np.min(states, axis=0), abs=0.01 * top.max())
    assert np.abs(bottom - ratio * top).max() > 0.05 * top.max()


@pytest.mark.parametrize("ratio", [0, -1])
def test_bearing_and_bypass_agree_with_fe_in_a_row_of_fitted_bolts(ratio):
    safety = run(cyclic(single_lap(3), ratio)).quantities["safety.plate_fatigue"]
    assert safety.hand == approx(safety.fe, rel=0.05)


def test_every_plate_counts_with_its_own_worse_side():
    keys = cyclic(single_lap(1, clearance=1), -1)
    keys["plates"]["lower"]["thickness"] = 12
    result = run(keys)
    checks = [check for check in result.checks if check.mode == "plate_fatigue"]
    assert [check.id for check in checks] == ["plate_fatigue.upper", "plate_fatigue.lower"]
    for check, id_ in zip(checks, ("upper.B1", "lower.B1"), strict=True):
        assert check.by == "FE" and check.utilisation > 1.1 * check.hand_utilisation
        assert check.demand == approx(result.quantities[f"{id_}.fatigue_alternating"].fe)
    assert "plate_fatigue" not in omitted(result)
    assert checks[0].utilisation == approx(1 / result.quantities["safety.plate_fatigue"].fe)


def test_the_squeeze_under_a_loose_bolt_is_not_taken_for_the_cycle():
    found = run(cyclic(single_lap(1, clearance=1), 0)).quantities
    assert found["upper.B1.bearing"].fe > 3 * found["upper.B1.hoop"].fe
    mean, alternating = (found[f"upper.B1.fatigue_{name}"].fe for name in ("mean", "alternating"))
    assert mean == approx(alternating)  # From zero to a tension.


def test_a_failed_second_solve_leaves_the_hand_check_and_a_warning(monkeypatch):
    def fail(*_):
        raise AnalysisError("the contact did not settle")

    monkeypatch.setattr(LoadCycle, "_rims_at", fail)
    result = run(cyclic(single_lap(1), -1))
    safety = result.quantities["safety.plate_fatigue"]
    assert safety.hand and safety.fe is None
    assert any("other end" in warning for warning in result.warnings)


def test_a_friction_grip_joint_is_checked_on_its_gross_section_until_it_slips():
    def result(force, ratio):
        grip = {"preload": {"force": 50_000}, "slip": {"friction": 0.4}}
        keys = single_lap(2, force, size="M12", grade="10.9") | grip
        return run(cyclic(keys | {"hand": {"secondary_bending": False}}, ratio))

    held = result(10_000, -1)
    safety = held.quantities["safety.plate_fatigue"]
    assert safety.hand == approx(110 / (2 * 20_000 / 480)) and safety.fe is None
    assert "upper.B2.fatigue_alternating" not in held.quantities
    for slipped in (result(30_000, 0), result(10_000, -3)):
        assert slipped.quantities["upper.B2.fatigue_alternating"].fe


@pytest.mark.parametrize(
    ("keys", "mode", "words", "could_govern"),
    [
        (kirsch(40, {"E": 200_000, "nu": 0.3}), "plate_fatigue", "ultimate_strength", True),
        (kirsch(40, {"material": "Ti-6Al-4V"}), "plate_fatigue", "endurance_limit", True),
        (kirsch(20, {"material": "6061-T6"}), "infinite_life", "5e8 cycles", False),
        (kirsch(40, hole={"shape": "rectangle", "size": [9, 9]}), "notch_fatigue", "corner", True),
        (kirsch(40) | {"holes": {}}, "plate_fatigue", "has none", True),
        (cyclic(single_lap(1, clearance=1), 0), "plate_fatigue", "close fit", True),
        (single_lap(1), "fatigue", "static", False),
        (single_lap(1), "secondary_bending", "1.7 times", False),
    ],
)
def test_what_is_not_checked_is_said(keys, mode, words, could_govern):
    omission = omitted(run(keys, hand_only=True))[mode]
    assert words in omission.reason and omission.could_govern == could_govern


def test_a_hole_that_statics_cannot_reach_is_left_to_fe():
    keys = kirsch(40)
    keys["loads"] = [{"plate": "sheet", "edge": "top", "force": [0, 20_000]}]
    keys["supports"] = [{"plate": "sheet", "edge": edge} for edge in ("left", "right")]
    assert omitted(run(keys, hand_only=True))["plate_fatigue"].could_govern
    result = run(keys)
    assert "plate_fatigue" not in omitted(result)
    assert next(check for check in result.checks if check.mode == "plate_fatigue").by == "FE"


def test_an_endurance_limit_above_the_ultimate_strength_is_refused():
    with pytest.raises(InputError, match="endurance_limit is not below"):
        build_case(kirsch(40, STEEL | {"endurance_limit": 600}))


def test_only_an_eccentric_stack_has_a_factor():
    assert "secondary_bending" not in omitted(workbench.run("butt-splice", hand_only=True))
    on_base = single_lap(3) | {"supports": []}
    del on_base["plates"]["lower"]
    held_flat = single_lap(3) | {"hand": {"secondary_bending": False}}
    for keys in (on_base, held_flat):
        assert line_of(keys, "upper.secondary_bending", "sigma_sb") == 0
        assert 1.3 < line_of(keys, "upper.secondary_bending", "K_sb") < 1.4
    in_a_clevis = run(on_base | {"hand": {"shear_planes": 2}}, hand_only=True)
    assert "upper.secondary_bending" not in in_a_clevis.quantities


def test_the_offset_solves_the_beam_equation_for_unequal_plates():
    """EI w'' = P w in each plate, w from the load's line, solved numerically from each hinge."""
    keys = single_lap(3)
    keys["plates"]["lower"]["thickness"] = 12
    stiffness = np.array([[210_000 * 60 * t**3 / 12] for t in (8, 12)])

    def slopes(_, state):
        return np.vstack([state[2:], 30_000 * state[:2] / stiffness])

    def ends(hinges, bolts):
        return [*hinges[:2], bolts[2] - bolts[3], bolts[0] + bolts[1] + 100 * bolts[2] - 10]

    beams = solve_bvp(slopes, ends, np.linspace(0, 150, 30), np.zeros((4, 30)))
    assert line_of(keys, "upper.secondary_bending", "e_1") == approx(beams.y[0, -1], rel=1e-4)


@pytest.mark.parametrize("keys", [cyclic(single_lap(3), -1), kirsch(40, STEEL, criterion="gerber")])
def test_the_working_holds_in_us_units(keys):
    values = solution_of(build_case(keys)).values.values()
    for line in (line for value in values for line in value.working.lines() if line.equation):
        printed = eval(line.substitution("US", digits=15), dict(FUNCTIONS))
        assert printed == approx(line.dimension.from_internal(line.value, "US"), abs=1e-9)


def test_the_errors_cover_where_between_two_samples_the_worst_point_lies(monkeypatch):
    """At an idle bolt's hole, under a reversal, neither stress peaks at the worst point.

    The reference is the same model with its rims sampled twenty times as closely.
    """
    grid = {"count": [3, 2], "pitch": [30, 30], "centre": [30, 0]}
    fitted = {name: {"clearance": 0} for name in ("B1", "B6")}
    keys = {
        "plates": {"p": {"x": [-20, 110], "y": [-35, 35], "thickness": 6, **STEEL}},
        "bolts": {"diameter": 12, "grid": grid, "clearance": 1, "each": fitted},
        "loads": [{"edge": "right", "force": [2000, -900]}],
    }
    usual = run(cyclic(keys, -1))
    angles = np.linspace(0, math.tau, 14_401)
    monkeypatch.setattr("workbench.fe.plane.recovery.edges._RIM_ANGLES", angles)
    close = run(cyclic(keys, -1))
    for id_ in (id_ for id_ in usual if ".fatigue_" in id_):
        assert usual[id_].converged
        assert usual[id_].fe == approx(close[id_].fe, abs=usual[id_].fe_error), id_
