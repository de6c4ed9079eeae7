"""Collapse as a user meets it: the result, its files, the command and a sweep."""

import json
import math

import pytest
from pytest import approx

import workbench
from workbench.case.changes import with_changes
from workbench.cli import main
from workbench.plotting.canvas import png
from workbench.report.figures import collapse as figures
from workbench.report.figures import ultimate as ultimate_figures
from workbench.report.html.page import report_html

NET_SECTION = 250 * 5 * (16 - 10)


@pytest.fixture(scope="module")
def narrow(pinned):
    return workbench.run(pinned(width=16, bolts={"size": "M10", "grade": "8.8"}), collapse=True)


def test_the_collapse_load_stands_beside_the_hand_value(narrow):
    load, found = narrow["capacity.collapse"], narrow.collapse
    assert load.hand == approx(NET_SECTION)
    assert load.fe == approx(NET_SECTION, rel=0.015)
    assert 0 < load.fe_error <= 0.01 * load.fe and load.verdict == "holds"
    assert 0 < narrow["capacity.first_yield"].fe < load.fe
    assert (found.mechanism, found.hand_mode) == ("net section", "net section")
    assert (found.governs, found.bolt_capacity) == ("plates", "capacity.bolt_yield")
    assert found.hand_loads["bearing"] == approx(250 * 10 * 5)
    assert found.curve[-1].load == approx(load.fe, rel=0.01)
    assert [p.bolt_forces["A"] for p in found.curve] == approx([p.load for p in found.curve], 2e-3)


def test_a_saved_result_keeps_its_collapse(narrow, tmp_path):
    (tmp_path / "result.json").write_text(narrow.to_json())
    assert workbench.Result.load(tmp_path).collapse == narrow.collapse


def test_units_and_the_size_of_the_load_change_nothing(narrow):
    keys = narrow.case.model_dump()
    strap = {"x": ["-25 mm", "100 mm"], "y": ["-8 mm", "8 mm"], "thickness": "5 mm", "nu": 0.3}
    keys["plates"] = {"strap": strap | {"E": "200 GPa", "yield_strength": "250 MPa"}}
    keys["bolts"] = {"size": "M10", "at": {"A": [0, 0]}}
    keys["loads"] = [{"plate": "strap", "edge": "right", "force": [1e5, 0]}]
    result = workbench.run(workbench.Case(**keys | {"units": "US"}), collapse=True)
    for name in ("capacity.collapse", "capacity.first_yield"):
        assert result[name].fe * 4.448222 == approx(narrow[name].fe, rel=2e-3)
    first, same = result.collapse.curve[0], narrow.collapse.curve[0]
    assert first.displacement * 25.4 == approx(same.displacement, rel=0.01)
    assert result.collapse.governs is None
    assert (result.summary.status, result.summary.governing) == ("fail", "collapse")


def test_the_report_has_the_curve_the_shares_and_the_zones(pinned):
    case = pinned(width=16, bolts={"at": {"A": [0, 0], "B": [40, 0]}})
    result = workbench.run(case, collapse=True, tolerance=0.03)
    curve, shares, zones = figures.pictures(result)
    assert "Hand: net section, 7,500" in [line.get_label() for line in curve.figure.axes[0].lines]
    of_a, of_b, _ = (line.get_ydata() for line in shares.figure.axes[0].lines)
    assert [a + b for a, b in zip(of_a, of_b, strict=True)] == approx([100] * len(of_a))
    assert len(zones.figure.axes) >= 4 and png(zones.figure).startswith(b"\x89PNG")
    assert "Net section at bolt B in strap" in report_html(result, [])


def test_the_report_says_when_the_bolts_outlast_the_collapse_but_break_first(pinned):
    """The net section yields at 7.5 kN and breaks at 30; the bolt gives way between the two."""
    case = pinned(width=16, plate={"ultimate_strength": 1000}, bolts={"grade": "4.6"})
    result = workbench.run(case, collapse=True, tolerance=0.05)
    page = report_html(result, [])
    assert "At collapse, the plates govern." in page
    assert "The bolts break before the plates do." in page
    assert "The net section mode governs.</td>" in page
    (picture,) = ultimate_figures.pictures(result)
    assert [text.get_text() for text in picture.figure.axes[0].texts] == ["A"]


def test_the_lap_joint_by_the_command(capsys):
    assert main(["run", "lap-joint", "--collapse", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    load, crushing = result["quantities"]["capacity.collapse"], 2 / math.sqrt(3) * 250 * 10 * 15
    assert load["fe"] == approx(crushing, abs=load["fe_error"])
    assert "Plane stress understates bearing strength" in load["note"]
    assert (result["collapse"]["mechanism"], result["collapse"]["governs"]) == ("bearing", "bolts")


def test_without_the_flag_there_is_only_the_hand_value():
    result = workbench.run("lap-joint")
    assert result.collapse is None and result["capacity.collapse"].fe is None
    assert "--collapse" in result["capacity.collapse"].note


def test_collapse_can_be_swept(pinned):
    vary = {"plates.strap.yield_strength": [250, 500]}
    table = workbench.sweep(pinned(width=16), vary, collapse=True, jobs=1, tolerance=0.03)
    assert list(table["capacity.collapse.fe"]) == approx([NET_SECTION, 2 * NET_SECTION], rel=0.015)


def test_a_deformation_limit_short_of_first_yield_is_warned_of(cantilever):
    keys = cantilever(force=[1000, 0]).model_dump() | {"collapse": {"deformation_limit": 0.01}}
    result = workbench.run(workbench.Case(**keys), collapse=True, tolerance=0.05)
    assert result["capacity.collapse"].fe == approx(200_000 * 20 * 0.01 / 100, rel=0.01)  # EAu/L
    assert any("still elastic at the deformation limit" in text for text in result.warnings)


def test_plates_that_govern_in_bearing_do_not_clear_the_bolts(pinned, narrow):
    wide = pinned(bolts={"size": "M10", "grade": "8.8"})
    crushed = workbench.run(wide, collapse=True, tolerance=0.05)
    assert (crushed.collapse.mechanism, crushed.collapse.governs) == ("bearing", "plates")
    for result, expected in ((crushed, True), (narrow, False)):
        assert any("may still fail in its bolts" in f.text for f in result.findings) is expected


def test_what_cannot_collapse_is_refused_by_name(pinned):
    for case, options, words in (
        ("open-hole", {}, r"plates\.strip\.yield_strength"),
        ("preloaded-fatigue", {}, "plates with a shape"),
        ("lap-joint", {"hand_only": True}, "--hand-only"),
        (pinned(plate={"tangent_modulus": 200_000}), {}, r"plates\.strap\.tangent_modulus"),
    ):
        with pytest.raises(workbench.InputError, match=words):
            workbench.run(case, collapse=True, **options)


def test_a_capacity_of_the_bolts_alone_says_that_the_plates_yield_sooner():
    result = workbench.run("short-end", hand_only=True)
    assert "Plate strap yields sooner" in result["capacity.governing"].note
    assert result.summary.governing == "tear_out.strap"


def test_first_yield_follows_the_strength_from_one_run_to_the_next():
    """With no clearance, elastic stress is proportional to load."""

    def first_yield(strength):
        case = with_changes(
            workbench.load_case("lap-joint"), {"plates.strap.yield_strength": strength}
        )
        return workbench.run(case, collapse=True, tolerance=0.05)["capacity.first_yield"].fe

    assert first_yield(500) == pytest.approx(2 * first_yield(250), rel=1e-6)
