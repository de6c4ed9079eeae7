"""The ultimate load on both sides. Loads are in units of d t S_u, which is 20 kN here."""

import pytest

import workbench
from workbench.case.model import Case
from workbench.fe.plastic.ultimate import analyse
from workbench.hand.calculation import calculate
from workbench.quantities import kinds

ULTIMATE, UNIT = kinds.ULTIMATE(), 20_000
STEEL = {"thickness": 5, "E": 200_000, "nu": 0.3, "yield_strength": 250, "ultimate_strength": 400}


def strip(width, end, force=10_000, plate=None, bolts=None, **keys):
    """Sizes are in diameters."""
    return Case(
        plates={
            "bar": {"x": [-120, 10 * end], "y": [-5 * width, 5 * width], **STEEL, **(plate or {})}
        },
        bolts={"diameter": 10, "at": {"A": [0, 0]}, **(bolts or {})},
        loads=[{"plate": "bar", "edge": "left", "force": [-force, 0]}],
        **keys,
    )


def by_hand(case):
    found = calculate(case).values[ULTIMATE]
    return pytest.approx(found.value / UNIT), found.mode


def by_fe(case):
    found = analyse(case, 0.03)
    return found.values[ULTIMATE].value / UNIT, found.mechanism.mode


ROW = {"at": {"A": [0, 0], "B": [-40, 0]}}
BLOCK = {"at": {"A": [0, 10], "B": [-30, 10], "C": [0, -10], "D": [-30, -10]}}
CHEEK = {"patches": {"cheek": {"thickness": 10, "at": [0, 0], "diameter": 20}}}


@pytest.mark.parametrize(
    ("case", "load", "mode"),
    [
        (strip(2, 3), 2 - 1, "net section"),
        (strip(6, 1), 1.4 * 0.5, "tear-out"),
        (strip(6, 2), 2, "tear-out"),
        (strip(6, 1.5, bolts={"clearance": 2}), 1.4 * 0.9, "tear-out"),
        (strip(8, 4), 2.4, "bearing"),
        (strip(8, 4, plate={"thickness": 0.625}), 2.4 * (2.4 / 3) / 8, "bearing"),
        (strip(8, 2, bolts=ROW), 2 + 2.4, "tear-out"),
        (strip(20, 2, bolts=BLOCK), 1 + 0.6 * 2 * (5 + 3.5) / 2, "block shear"),
        (strip(8, 1.5, plate=CHEEK), 1.4 * 1.5, "tear-out"),
        (strip(8, 4, bolts={"slot": {"length": 15, "angle": 90}}), 2.0, "bearing"),
    ],
)
def test_each_hand_formula_as_worked_by_hand(case, load, mode):
    assert by_hand(case) == (load, mode)


def stack(**thicknesses):
    """Two bolts in line, with ends of 1.5 diameters. The second plate pulls on the others."""
    names = list(thicknesses)
    plates = {
        name: {**STEEL, "thickness": thickness, "y": [-60, 60], "x": [-55, 100]}
        for name, thickness in thicknesses.items()
    }
    plates[names[1]]["x"] = [-140, 15]
    return Case(
        plates=plates,
        bolts={"diameter": 10, **ROW},
        loads=[{"plate": names[1], "edge": "left", "force": [-10_000, 0]}],
        supports=[{"plate": name, "edge": "right"} for name in names if name != names[1]],
    )


def test_each_bolt_of_a_lap_joint_tears_out_of_the_plate_whose_end_is_near():
    assert by_hand(stack(lower=5, upper=5)) == (2 * 1.4, "tear-out")


def test_a_plate_between_two_others_bears_more():
    assert by_hand(stack(top=10, main=5, bottom=10)) == (1.4 + 3.0, "tear-out")


def test_a_plate_that_only_yields_leaves_no_ultimate_load():
    solution = calculate(strip(4, 2, plate={"ultimate_strength": None}))
    assert ULTIMATE not in solution.values


@pytest.mark.parametrize(
    ("width", "end", "load", "mode"),
    [
        (2, 2, 1.0, "net section"),  # Closed form: the net area at S_u.
        (8, 4, 2.4, "bearing"),  # Closed form: the cap.
        # Regression values, which are those of docs/ultimate.md.
        (3, 3, 1.67, "net section"),
        (4, 1, 0.94, "tear-out"),
        (8, 3, 2.31, "tear-out"),
        (4, 4, 2.06, "bearing"),
    ],
)
def test_the_mechanism_follows_the_width_and_the_end_distance(width, end, load, mode):
    assert by_fe(strip(width, end)) == (pytest.approx(load, rel=0.01), mode)


@pytest.mark.parametrize(
    ("case", "load"),
    [
        (strip(12, 6, bolts={"clearance": 1}), 2.4),
        (strip(20, 9, bolts={"at": {"A": [0, 50], "B": [0, -50]}}), 2 * 2.4),
        (
            strip(24, 12, plate={"patches": {"c": {**CHEEK["patches"]["cheek"], "diameter": 80}}}),
            4.8,
        ),
    ],
)
def test_far_from_any_edge_each_pin_bears_the_cap(case, load):
    """Closed form: C d t S_u, with the pin's own diameter and the thickness that it bears on."""
    assert by_fe(case) == (pytest.approx(load, rel=0.02), "bearing")


def grid(ys, xs):
    return {"at": {f"B{i}{j}": [x, y] for i, y in enumerate(ys) for j, x in enumerate(xs)}}


@pytest.mark.parametrize(
    ("case", "mode"),
    [
        (strip(24, 2, bolts=grid([10, -10], [0, -30, -60, -90])), "block shear"),  # Long, narrow.
        (strip(13, 2, bolts=grid([48, -48], [0, -30])), "block shear"),  # The two outer blocks.
        (strip(24, 1.5, bolts=grid([35, -35], [0, -30])), "tear-out"),
    ],
)
def test_a_group_has_the_mechanism_that_the_hand_formulas_give(case, mode):
    assert analyse(case, 0.08).mechanism.mode == by_hand(case)[1] == mode


@pytest.mark.parametrize(
    ("depth", "rows", "force", "mode"),
    [
        (40, [0], [0, -1000], "bending"),
        (120, [-40, 0, 40], [0, -1000], "bending"),  # Its bolts bear as it turns.
        (120, [-40, 0, 40], [1000, -200], "net section"),  # The pull outweighs the moment.
        (40, [0], [-1000, 0], "net section"),
    ],
)
def test_a_section_through_bolts_is_named_by_what_it_carries(depth, rows, force, mode):
    """By statics, a load across the bracket leaves the first line of holes no net pull."""
    case = Case(
        plates={"bracket": {"x": [-42, 125], "y": [-depth / 2, depth / 2], **STEEL}},
        bolts={"diameter": 10, "clearance": 1, **grid(rows, [-22, 22])},
        loads=[{"edge": "right", "force": force}],
    )
    assert analyse(case, 0.08).mechanism.mode == mode


@pytest.mark.parametrize(
    ("case", "governing", "cap"),
    [
        (strip(8, 5, 4_000, plate={"thickness": 0.5}), "bearing.bar", 0.1 * 2.4 * 2 / 3),
        (strip(8, 5, 44_000, bolts={"slot": {"length": 15, "angle": 90}}), "rupture", 2.0),
        (strip(8, 5, 60_000, plate={"E": 70_000}), "rupture", 2.4),
        (strip(2, 3, 30_000, plate={"yield_strength": None}), "rupture", 1.0),
    ],
)
def test_by_hand_alone_a_load_above_the_ultimate_fails(case, governing, cap):
    summary = workbench.run(case, hand_only=True).summary
    assert (summary.status, summary.governing) == ("fail", governing)
    assert summary.utilisation == pytest.approx(abs(case.joint.loads[0].force) / (cap * UNIT))


def run(case):
    return workbench.run(case, collapse=True, tolerance=0.05)


def test_a_joint_is_not_condemned_for_crushing_at_its_hole():
    result = run(strip(4, 1.4, force=15_000))
    assert result["capacity.collapse"].fe < 15_000 < result["capacity.ultimate"].fe
    assert not [check.id for check in result.checks if not check.passes]
    assert result.collapse.ultimate_mechanism == "tear-out"


def test_a_load_above_the_ultimate_fails_a_metal_with_no_known_limit_in_bearing():
    result = run(strip(8, 5, force=50_000, plate={"E": 70_000}))
    assert (result.summary.status, result.summary.governing) == ("fail", "rupture")
    assert result.summary.utilisation == pytest.approx(50_000 / (2.4 * UNIT), rel=0.01)
    assert "ultimate load" not in result.summary.answers[1]  # FE was given that cap.
    assert any("FE does not check it" in finding.text for finding in result.findings)


def test_a_plate_that_breaks_fails_the_joint_though_another_has_yet_to_yield():
    """Closed form: the net area of the weak plate, 10 by 5, at 150 MPa."""
    narrow = {**STEEL, "y": [-10, 10]}
    weak = {**narrow, "x": [-20, 60], "yield_strength": None, "ultimate_strength": 150}
    case = Case(
        plates={"bar": {**narrow, "x": [-60, 20]}, "weak": weak},
        bolts={"diameter": 10, "at": {"A": [0, 0]}},
        loads=[{"plate": "bar", "edge": "left", "force": [-10_000, 0]}],
        supports=[{"plate": "weak", "edge": "right"}],
    )
    summary = run(case).summary
    assert (summary.status, summary.governing) == ("fail", "rupture")
    assert summary.utilisation == pytest.approx(10_000 / 7_500, rel=0.02)


def test_past_a_collapse_that_is_partly_crushing_only_the_ultimate_load_can_decide():
    result = run(strip(2.1, 3, 13_500, {"ultimate_strength": None}, {"grade": "10.9"}))
    assert result.collapse.second_mechanism == "bearing"
    assert result["capacity.collapse"].fe < 13_500
    assert result.summary.status == "incomplete"
    assert "collapse" in [each.mode for each in result.summary.not_checked]


def test_the_margin_over_a_code_is_the_ratio_of_the_two_loads():
    result = run(strip(2, 3, bolts={"grade": "10.9"}, code={"name": "EN 1993-1-8"}))
    margin = result["capacity.ultimate"].fe / result["capacity.code"].hand
    assert result.collapse.code_margin == pytest.approx(margin)
    assert any("times the code's resistance" in finding.text for finding in result.findings)
    assert "rupture" not in [check.id for check in result.checks]
