"""Changes to a case's text. The expected texts are written out by the rules of TOML."""

import tomllib

import pytest

from workbench import InputError
from workbench.web.edits import Change, edited

CASE = """\
# A comment that must survive.
[Plates.strap]
THICKNESS = 15  # of the strap

[bolts]
at = { A = ["2 cm", 0], "b c" = [30, 0] }

[[loads]]
force = [0, "-8 kN"]
"""


def changed(text=CASE, **change):
    return edited(text, [Change(**change)], "joint.toml")


@pytest.mark.parametrize(
    ("typed", "written"),
    [
        ("12", "12"),
        (" 6.000 ", "6.000"),
        ("1/2 in", '"1/2 in"'),
        ("1,5", '"1,5"'),
        ("true", '"true"'),
        ("3 # x", '"3 # x"'),
        ('"\n[x]', r'"\"\n[x]"'),
    ],
)
def test_a_typed_value_changes_nothing_but_itself(typed, written):
    text = changed(key=("plates", "strap", "thickness"), typed=typed)
    assert text == CASE.replace("= 15", f"= {written}")


def test_a_drag_keeps_the_unit_that_was_written():
    assert '["0.5 kN", "-9.25 kN"]' in changed(key=("loads", 0, "force"), vector=(500, -9250))
    assert 'A = ["3.5 cm", 0]' in changed(key=("bolts", "at", "A"), vector=(35, 0))
    assert '"b c" = [35, -0.3]' in changed(key=("bolts", "at", "b c"), vector=(35, -0.1 - 0.2))


def test_a_drag_in_a_us_case_is_in_its_units():
    text = changed(f'units = "US"\n{CASE}', key=("loads", 0, "force"), vector=(0, 1000))
    assert '[0, "4.44822 kN"]' in text  # 1 lbf is 4.448222 N.


@pytest.mark.parametrize(
    "text",
    [
        "",
        CASE,
        "bolts = { diameter = 3 }\nloads = [{ moment = 1 }]\n",
        "bolts.diameter = 3\n[[loads]]\nmoment = 1",
        "[bolts.each.A]\ndiameter = 3\n[hand]\n[bolts]\ndiameter = 4\n[bolts.at]\nA = [0, 0]\n",
    ],
)
def test_keys_are_added_and_removed_however_their_tables_are_written(text):
    before = tomllib.loads(text)
    loads, bolts = before.get("loads", []), before.get("bolts", {})
    changes = [
        Change(key=("bolts", "at", "N"), value=[1, 2]),
        Change(key=("bolts", "grade"), value="8.8"),
        Change(key=("loads", len(loads)), value={"edge": "top"}),
        Change(key=("title",), value="T"),
        Change(key=("holes", "H", "at")),
    ]
    after = edited(text, changes, "joint.toml")
    assert tomllib.loads(after) == before | {
        "title": "T",
        "loads": [*loads, {"edge": "top"}],
        "bolts": bolts | {"grade": "8.8", "at": bolts.get("at", {}) | {"N": [1, 2]}},
    }
    assert tomllib.loads(changed(after, key=("loads", len(loads)))).get("loads", []) == loads


def test_a_case_with_typographic_quotes_can_be_changed():
    text = changed(CASE.replace('"-8 kN"', "“−8 kN”"), key=("title",), value="T")
    assert tomllib.loads(text)["loads"] == [{"force": [0, "-8 kN"]}]


def test_a_change_that_has_no_place_is_refused():
    with pytest.raises(InputError, match=r"loads\.5\.force: change this in the case's text"):
        changed(key=("loads", 5, "force"), vector=(1, 1))
    with pytest.raises(InputError, match="line 1: x =: not valid TOML"):
        changed("x =", key=("title",), value="T")
