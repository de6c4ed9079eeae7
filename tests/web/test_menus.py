"""What can be done to a joint with no knowledge of its keys."""

import tomllib

import pytest

from tests.web.calls import row
from workbench.case.shipped import shipped_cases

NO_SHAPES = """
plates.a = { thickness = 10, material = "S275" }
bolts = { size = "M16", grade = "8.8", circle = { count = 4, diameter = 100 } }
loads = [{ force = [0, -8000] }]
"""


@pytest.mark.parametrize("name", shipped_cases())
def test_another_system_of_units_leaves_the_joint_as_it_is(page, name):
    """Where the menu is offered at all. An inch is 25.4 mm, and a pound-force 4.448222 N."""
    before = page.open(name)
    if before["form"][-1]["label"] != "System of units":
        assert not name.startswith("template-")
        return
    (other,) = (each for each in before["form"][-1]["menus"][0]["options"] if not each["is_chosen"])
    after = page.change(*other["changes"])["readout"]
    assert after["drawing"]["unit"] != before["readout"]["drawing"]["unit"]
    sizes = {"": 1, "N": 1, "mm": 1, "MPa": 1, "lbf": 4.448222, "in": 25.4, "psi": 6.894757e-3}

    def in_si(readout):
        rows = (each for each in readout["rows"] if each["hand"] and each["unit"] in sizes)
        return {each["id"]: each["hand"] * sizes[each["unit"]] for each in rows}

    assert in_si(after) == pytest.approx(in_si(before["readout"]), rel=1e-4, abs=1e-2)


def test_units_are_not_offered_where_a_number_with_no_field_would_change_its_meaning(page):
    page.open("template-lap")
    for written, is_offered in ((3e5, False), ("3e5", False), ("300 kN/mm", True)):
        form = page.change({"key": ["bolts", "stiffness"], "value": written})["form"]
        assert (form[-1]["label"] == "System of units") == is_offered


def test_a_bolt_of_a_circle_is_removed_and_the_others_stay(page):
    page.type(NO_SHAPES)
    bolts = page.choose("Bolts", "Remove bolt", "C2")["readout"]["drawing"]["bolts"]
    assert {b["name"]: b["at"] for b in bolts} == {"C1": [50, 0], "C3": [-50, 0], "C4": [0, -50]}


def test_plates_with_no_shape_take_another_load_and_a_moment(page):
    page.type(NO_SHAPES)
    readout = page.choose("Add", "A load on", "the bolts")["readout"]
    assert row(readout, "bolt.C1.force")["hand"] == pytest.approx(9000 / 4)
    readout = page.change({"key": page.field("loads", 0, "moment")["key"], "typed": "1e5"})[
        "readout"
    ]
    assert row(readout, "bolt.C1.force")["hand"] == pytest.approx(9000 / 4 - 1e5 / (4 * 50))


def test_a_line_of_action_gets_fields_where_it_already_lies(page):
    before = page.open("template-bracket")["readout"]["rows"]
    assert page.choose("Load 1", "Set its line of action")["readout"]["rows"] == before
    assert page.field("loads", 0, "at", 0)["text"] == "200"


def test_a_hole_is_added_and_removed(page):
    page.open("template-bracket")
    (hole,) = page.choose("Add", "A hole in", "bracket")["readout"]["drawing"]["holes"]
    reply = page.choose(f"Hole {hole['name']}", "Remove this hole")
    assert not reply["readout"]["drawing"]["holes"]
    assert not tomllib.loads(reply["text"]).get("holes")
