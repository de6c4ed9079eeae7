"""Elastic pins, bushings, friction and interference, from the case's keys to the steps."""

import math

import pytest
from pytest import approx

import workbench
from workbench import Case
from workbench.errors import InputError
from workbench.hand.shear.flexibility import Fastener, Layer, huth, swift, tate
from workbench.quantities import assumptions
from workbench.report.html import inputs
from workbench.report.verdicts import shown_assumptions
from workbench.units.formatting import with_unit

STRAP = {"x": [-20, 150], "y": [-25, 25], "thickness": 15, "E": 200_000, "nu": 0.3}
STRONG = {"yield_strength": 350, "ultimate_strength": 500}
TIGHT = {"diameter": 10.004, "clearance": -0.004}


def pinned(strap=None, more=None, **bolt):
    keys = {
        "plates": {"p": STRAP | (strap or {})},
        "bolts": {"diameter": 10, "at": {"A": [0, 0]}} | bolt,
        "loads": [{"edge": "right", "force": [6000, 0]}],
    }
    return Case(**keys | (more or {}))


def by_hand(case):
    return workbench.run(case, hand_only=True)


def test_each_feature_of_the_pin_is_a_step_and_equals_a_run_without_the_later_ones():
    steps = workbench.run(pinned(pin="elastic", friction=0.2, **TIGHT))["p.A.hoop"].steps
    found = {step.assumption: step.value for step in steps}
    last = [assumptions.RIGID_SECTION, assumptions.NO_INTERFERENCE, assumptions.NO_FRICTION]
    assert list(found)[-3:] == last
    # From the unrelated solver of tests/fe/test_general_path.py.
    assert found[assumptions.RIGID_SECTION] == approx(57.3, rel=0.025)
    assert found[assumptions.NO_INTERFERENCE] == approx(53.58, rel=0.015)


def test_lames_pressure_and_the_lift_off_by_hand():
    result = by_hand(pinned(pin="elastic", E=200_000, **TIGHT))
    pressure = 200_000 * 0.004 / (2 * 10) * (1 - (10 / 40) ** 2)  # One material, in a ring.
    assert result["p.A.fit_pressure"].hand == approx(pressure)
    assert result["joint.lift_off"].hand == approx(math.pi * 10 * 15 * pressure / 2)


def test_a_fit_with_no_load_has_both_sides():
    wide = {"x": [-200, 200], "y": [-200, 200]}
    fit = workbench.run(pinned(wide, {"loads": []}, pin="elastic", **TIGHT))["p.A.fit_pressure"]
    assert fit.fe == approx(fit.hand, rel=0.002)


def test_a_fit_that_yields_the_plate_is_warned_of():
    result = by_hand(pinned(STRONG, diameter=10.03, clearance=-0.03))
    assert any("fit alone yields" in warning for warning in result.warnings)


def test_a_fit_that_warming_undoes_is_warned_of():
    result = by_hand(pinned({"expansion": 23e-6}, {"temperature_change": 100}, **TIGHT))
    assert result["p.A.fit_pressure"].hand == 0
    assert any("the fit is lost" in warning for warning in result.warnings)


def test_an_interference_cuts_the_range_of_stress_in_a_step_of_its_own():
    result = workbench.run(pinned(STRONG, {"fatigue": {"load_ratio": 0}}, **TIGHT))
    *_, fitted, tight = result["p.A.fatigue_alternating"].steps
    assert tight.assumption == assumptions.NO_INTERFERENCE
    loose = workbench.run(pinned(STRONG, {"fatigue": {"load_ratio": 0}}))
    assert fitted.value == approx(loose["p.A.fatigue_alternating"].fe, rel=0.01)
    assert tight.value < 0.5 * fitted.value


@pytest.mark.parametrize("fit", [TIGHT, {"friction": 0.2}])
def test_fatigue_does_not_pass_by_hand_on_charts_that_leave_out_the_pins_keys(fit):
    bolt = {"endurance_strength": 300, "allowable": {"shear": 300}} | STRONG

    def summary(**keys):
        return by_hand(pinned(STRONG, {"fatigue": {"load_ratio": 0.8}}, **bolt | keys)).summary

    def open_modes(**keys):
        return {each.mode for each in summary(**keys).not_checked if each.could_govern}

    assert open_modes(**fit) - open_modes() == {"plate_fatigue"}
    assert summary(**fit).status == "incomplete"


def test_fe_completes_the_fatigue_of_a_fit_but_not_its_fretting_or_the_bolts():
    summary = workbench.run(pinned(STRONG, {"fatigue": {"load_ratio": 0}}, **TIGHT)).summary
    left_out = {each.mode for each in summary.not_checked}
    assert "plate_fatigue" not in left_out and "fretting_fatigue" in left_out
    assert "Bolt fatigue: there is no" in summary.answers[2]


def test_an_assumption_is_shown_with_the_value_after_its_own_step():
    lug = {"x": [-35, 120], "y": [-35, 35], "round_ends": ["left"], "thickness": 12}
    bushing = {"outer_diameter": 26, "interference": 0.03, "E": 110_000}
    load = {"loads": [{"edge": "right", "force": [35_000, 0]}]}
    result = workbench.run(pinned(lug, load, diameter=20, clearance=0.05, bushing=bushing))
    hoop = result["p.A.hoop"]
    (loose,) = (step.value for step in hoop.steps if step.assumption == assumptions.PERFECT_FIT)
    (text,) = (a.text for a in shown_assumptions(result) if a.assumption == "The fit is perfect")
    assert loose != approx(hoop.fe, rel=0.01) and f"to {with_unit(loose, 'MPa')}." in text
    assert "A's bushing lifts off" in result["joint.lift_off"].label
    assert assumptions.RIGID_PIN not in result["p.A.bearing"].notes


def test_the_inputs_show_what_the_pin_and_its_bushing_were_taken_to_be():
    case = pinned(pin="elastic", friction=0.2, bushing={"outer_diameter": 14})
    ((*_, also),) = inputs.bolts(by_hand(case))
    assert also == (
        "elastic pin of E 207,000 MPa, ν 0.3; friction 0.2 in its hole;"
        " bushing of E 207,000 MPa, ν 0.3, interference 0 mm"
    )


def test_the_inputs_and_the_working_show_a_laminates_constants_and_distances():
    """With no contraction, a cross-ply has the mean of E1 and E2 both ways."""
    ply = {"E1": 140_000, "E2": 10_000, "G12": 5000, "nu12": 0, "plies": [0, 90]}
    plate = {key: STRAP[key] for key in ("x", "y", "thickness")} | {"orthotropic": ply}
    plate["characteristic_distance"] = {"tension": 1, "compression": 2}
    result = by_hand(pinned(more={"plates": {"p": plate}}))
    ((*_, also),) = inputs.plates(result)
    assert "Ex 75,000 MPa, Ey 75,000 MPa, Gxy 5,000 MPa, νxy 0;" in also
    assert also.endswith("1 mm in tension, 2 mm in compression")
    for sense, distance in (("tension", 1), ("compression", 2)):
        lines = result[f"p.A.fibre_{sense}"].working
        assert [line.value for line in lines if "Characteristic" in line.description] == [distance]


def test_two_bolts_in_a_laminate_do_not_pass_on_equal_shares():
    ply = {"E1": 140_000, "E2": 10_000, "G12": 5000, "nu12": 0.3, "plies": [0, 45, -45, 90]}
    plate = {key: STRAP[key] for key in ("x", "y", "thickness")} | {"orthotropic": ply}
    pair = {"A": [20, 0], "B": [60, 0]}

    def is_open(case):
        left_out = by_hand(case).summary.not_checked
        return any(each.mode == "uneven_sharing" and each.could_govern for each in left_out)

    assert is_open(pinned(more={"plates": {"p": plate}}, at=pair))
    assert not is_open(pinned(more={"plates": {"p": plate}})) and not is_open(pinned(at=pair))


def test_a_hollow_pin_is_sheared_and_bent_as_a_tube():
    more = {"hand": {"bolt_bending": True}}
    solid, hollow = by_hand(pinned(None, more)), by_hand(pinned(None, more, bore=6))
    assert hollow["bolt.A.shear"].hand == approx(6000 / (math.pi * (100 - 36) / 4))
    assert hollow["bolt.A.bending"].hand == approx(solid["bolt.A.bending"].hand / (1 - 0.6**4))


def test_a_hollow_pin_is_a_softer_spring_by_its_area_and_second_moment():
    bolt, layer = Fastener(10, 200_000, bore=8), Layer(5, 200_000)
    shear = 4 * 10 / (9 * 200_000 / 2.6 * math.pi * (10**2 - 8**2) / 4)
    bending = 12 * 5**3 / (40 * 200_000 * math.pi * (10**4 - 8**4) / 64)
    assert tate(bolt, layer, layer, 1).value == approx(4 / (5 * 200_000) + shear + bending)
    assert huth(bolt, layer, layer, 1) is swift(bolt, layer, layer, 1) is None
    solid, hollow = (by_hand(pinned(bore=bore))["joint.displacement"].hand for bore in (0, 8))
    assert hollow > 1.05 * solid


def test_a_hollow_pin_beside_a_solid_one_takes_a_share_by_its_area():
    result = by_hand(pinned(at={"A": [0, 0], "B": [40, 0]}, each={"B": {"bore": 8}}))
    assert result["bolt.B.force"].hand == approx(6000 * 36 / 136)


@pytest.mark.parametrize(
    ("keys", "mode", "could_govern"),
    [
        ({"bore": 4}, "pin_ovalisation", False),
        ({"bore": 9}, "pin_ovalisation", True),
        ({"bushing": {"outer_diameter": 14}}, "bushing_stress", False),
    ],
)
def test_the_stress_in_a_ring_is_named_as_not_checked(keys, mode, could_govern):
    left_out = {each.mode: each for each in by_hand(pinned(STRONG, **keys)).summary.not_checked}
    assert left_out[mode].could_govern == could_govern


def test_the_inputs_show_a_bore_and_a_bushing():
    (row,) = inputs.holes(by_hand(pinned(bore=6, bushing={"outer_diameter": 14})))
    assert " ".join(row[3].split()) == "10 mm, bore 6 mm, bushing 14 mm"


def test_a_bushed_plate_breaks_in_bearing_as_on_a_pin_of_the_bushings_size():
    wide = STRONG | {"x": [-100, 300], "y": [-100, 100]}
    bushed, plain = pinned(wide, bushing={"outer_diameter": 14}), pinned(wide, diameter=14)
    for case in (bushed, plain):
        assert by_hand(case)["capacity.ultimate"].hand == approx(2.4 * 14 * 15 * 500)


def test_a_plate_bears_on_the_outside_of_a_bushing():
    result = by_hand(pinned(bushing={"outer_diameter": 14}))
    assert result["p.A.bearing"].hand == approx(6000 / (15 * 14))
    assert result["p.net.mean"].hand == approx(6000 / (15 * (50 - 14)))


def test_lengths_of_a_fit_follow_the_units_of_the_case():
    bushing = {"outer_diameter": 0.5, "interference": 0.001}
    bolts = {"diameter": 0.375, "bore": 0.2, "clearance": -0.0005, "bushing": bushing}
    keys = Case(units="US", bolts=bolts | {"at": {"A": [0, 0]}}, loads=[{"force": [1, 0]}]).bolts
    found = keys.bore, keys.clearance, keys.bushing.outer_diameter, keys.bushing.interference
    assert found == approx((5.08, -0.0127, 12.7, 0.0254))


@pytest.mark.slow
def test_collapse_says_which_keys_it_leaves_out():
    result = workbench.run(pinned(STRONG, friction=0.2, **TIGHT), collapse=True, tolerance=0.03)
    notes = " ".join(result["capacity.collapse"].notes)
    assert "`friction` are left out" in notes
    assert "interference leaves a limit load as it is" in notes


@pytest.mark.parametrize(
    ("bolt", "message"),
    [
        ({"clearance": -12}, "far past yield"),
        ({"friction": -0.1}, "friction"),
        ({"bore": 10}, "a wall"),
        ({"bore": 4, "size": "M10"}, "plain pin"),
        ({"bushing": {"outer_diameter": 10}}, "must exceed"),
        ({"friction": 0.2, "pressure": "cosine"}, "true contact"),
        ({"pin": "elastic", "slot": {"length": 20}}, "in a slot"),
    ],
)
def test_a_fit_that_cannot_be_solved_is_refused(bolt, message):
    with pytest.raises(InputError, match=message):
        pinned(**bolt)
