"""The optional ratios of `workbench.kt`. Each test names the source of its expected values."""

import json
import math
from dataclasses import replace

import pytest

import workbench
from workbench.cli import main
from workbench.study.kt.families import FAMILIES
from workbench.study.kt.solver import KtSolver, family_points

pytestmark = pytest.mark.usefixtures("solved_here")

STRAP = {"d/W": 0.2, "e/d": 2}  # 50 x 15, with a 10 mm hole. 6 kN is a bearing stress of 40 MPa.
CARBON = {"E1/E2": 14, "G12/E2": 0.5}


def point(family, ratios, **options):
    (row,) = workbench.kt(family, ratios, **options).rows
    assert row["status"] == "ok"
    return row


def test_an_elastic_pin_in_a_wide_strip_gives_perssons_factor():
    """Persson, 1964 (recalled): 0.909, where a rigid pin has 0.937."""
    study = workbench.kt("pin-strip", {"d/W": 0.002, "Ep/E": 1})
    assert study.rows[0]["Kt_bearing"] == pytest.approx(0.909, rel=0.005)
    assert "elastic pin" in str(study) and "rigid" not in str(study)


def test_friction_agrees_with_an_unrelated_solver():
    """Computed with nine-node elements, which read low in the cusp where contact ends."""
    row = point("pin-strip", STRAP | {"mu": 0.2})
    assert 65.3 < 40 * row["Kt_bearing"] < 65.3 * 1.04
    assert row["Hart-Smith.outside_range"] == row["Peterson.outside_range"] == "mu is above 0"


def test_an_interference_under_next_to_no_load_gives_lames_stress():
    """E i / (2 d), for a pin of the plate's own material."""
    row = point("lug", {"d/W": 0.02, "Ep/E": 1, "i/d": 0.002, "p/E": 1e-7})
    assert row["Kt_bearing"] * 1e-7 == pytest.approx(0.002 / 2, rel=0.005)


@pytest.mark.parametrize(("theta", "along", "nu"), [(0, 14, 0.3), (90, 1 / 14, 0.3 / 14)])
def test_an_orthotropic_plate_gives_lekhnitskiis_factor(theta, along, nu):
    """`along` is the modulus along the load over that across it."""
    over_shear = max(along, 1) / CARBON["G12/E2"]
    expected = 1 + math.sqrt(2 * (math.sqrt(along) - nu) + over_shear)
    row = point("central-hole", {"d/W": 0.01, "theta": theta} | CARBON)
    assert row["Kt_gross"] == pytest.approx(expected, rel=0.005)
    assert row["Lekhnitskii.Kt_net"] / 0.99 == pytest.approx(expected, rel=2e-4)


def test_lekhnitskiis_peak_off_the_axes_agrees_with_fe_and_is_for_a_wide_strip():
    wide, narrow = workbench.kt("central-hole", {"d/W": [0.02, 0.3], "theta": 30} | CARBON).rows
    assert abs(wide["Lekhnitskii.gap"]) < 0.01 and not wide["Lekhnitskii.outside_range"]
    assert "off the material's axes" in narrow["Lekhnitskii.outside_range"]


def test_a_formula_that_holds_at_one_point_of_a_chart_shows_there(monkeypatch):
    from workbench.study.kt import chart

    monkeypatch.setattr(chart, "png", lambda figure: figure)
    study = workbench.kt("pin-strip", {"d/W": 0.3, "i/d": [0, 0.001]})
    (axes,) = chart.kt_figures(study, 0.05)["kt.png"].axes
    marked = [line.get_ydata()[0] for line in axes.lines if line.get_marker() in ("s", "D")]
    assert marked == pytest.approx([study.rows[0][f"{name}.Kt_net"] for name in study.sources])


def test_an_orthotropic_strap_agrees_with_an_unrelated_solver_and_has_no_handbook_value():
    """Computed with nine-node elements: 82.4 MPa."""
    study = workbench.kt("pin-strip", STRAP | {"E1/E2": 7 / 3, "G12/E2": 0.4})
    assert 40 * study.rows[0]["Kt_bearing"] == pytest.approx(82.4, rel=0.01)
    assert not study.to_dict()["sources"]
    assert "Peterson" not in str(study) + json.dumps(study.to_dict())


@pytest.mark.parametrize("theta", [0, 30])
def test_the_ends_of_an_orthotropic_strip_are_far_enough(theta):
    ratios = {"d/W": 0.6, "theta": theta} | CARBON
    points = family_points(FAMILIES["central-hole"], list(ratios.items()))
    solver = KtSolver("central-hole", False, points.keys, tolerance=0.002)
    near, far = (
        each(points.rows[0]).values["Kt_gross"].fe for each in (solver, replace(solver, reach=2))
    )
    assert near == pytest.approx(far, rel=5e-4)


@pytest.mark.parametrize(
    ("ratios", "outside"),
    [
        ({"mu": 0, "Ep/E": 100, "i/d": 0}, ""),
        ({"Ep/E": 3}, "Ep/E is below 100"),
        ({"i/d": 0.001, "mu": 0.1}, "i/d is above 0 and mu is above 0"),
    ],
)
def test_the_handbook_is_marked_wherever_the_pin_is_not_its_own(ratios, outside):
    points = family_points(FAMILIES["pin-strip"], [("d/W", 0.3), *ratios.items()])
    formulas = KtSolver("pin-strip", False, points.keys, 0.01).formulas(points.rows[0])
    assert [each.outside_range for each in formulas.values()] == [outside, outside]


def test_a_study_that_asks_for_no_option_has_none_in_its_table():
    """The ratios are also the keys of saved points."""
    assert family_points(FAMILIES["pin-strip"], []).keys == ("d/W", "e/W", "c/d", "p/E", "nu")
    assert family_points(FAMILIES["central-hole"], []).keys == ("d/W",)


def test_the_function_gives_what_the_command_does(capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    study = workbench.kt("Central hole", {"d/W": [0.2, 0.4]}, on="gross")
    assert isinstance(study, workbench.KtStudy) and not list(tmp_path.iterdir())
    assert main(["kt", "central-hole", "d/W=0.2,0.4", "--on", "gross", "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == study.to_dict()
    workbench.kt("central-hole", {"d/W": 0.2}, out="one")
    assert (tmp_path / "one" / "kt.csv").exists()


@pytest.mark.parametrize(
    ("family", "ratios", "message"),
    [
        ("lug", [("d/W", 0.2)], "give a dict"),
        ("lug", {"c/d": 0.01, "i/d": 0.001}, "not both"),
        ("lug", {"mu": 1.5}, "mu = 1.5 is not between 0 and 1"),
        ("lug", {"theta": 30}, "theta needs E1/E2"),
        ("central-hole", {"nu": 0.2}, "nu needs E1/E2"),
        ("central-hole", {"mu": 0.2}, 'no ratio "mu"'),
        ("central-hole", {"E1/E2": 0.05}, "^nu = 0.3 is nu12, and no material has it above"),
        ("row-across", {"E1/E2": 2}, 'no ratio "E1/E2"'),
    ],
)
def test_refusals(family, ratios, message):
    with pytest.raises(workbench.InputError, match=message):
        workbench.kt(family, ratios)
