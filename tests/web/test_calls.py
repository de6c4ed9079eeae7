"""What the page is given. It must be what `workbench run` gives for the same text."""

import base64
import json
import os
import re
import tomllib

import numpy as np
import pytest

import workbench
from tests.product.manual import text_of
from tests.web.calls import MESHES, PORT, Page, row
from workbench.case.shipped import shipped_cases
from workbench.web.server import application
from workbench.web.starts import menu

SCRIPT = "<img src=x onerror=alert(1)>"


@pytest.mark.parametrize("name", shipped_cases())
def test_every_shipped_case_opens_with_the_hand_values_of_a_run(page, name):
    reply, result = page.open(name), workbench.run(name, hand_only=True)
    assert {each["id"]: each["hand"] for each in reply["readout"]["rows"]} == {
        id_: quantity.hand for id_, quantity in result.items()
    }
    sliders = [f["slider"] for g in reply["form"] for f in g["fields"] if f.get("slider")]
    assert sliders and all(each["min"] <= each["value"] <= each["max"] for each in sliders)


def test_the_full_result_is_that_of_the_downloaded_file(page, tmp_path):
    page.open("template-lap")
    page.change({"key": ["bolts", "at", "B"], "vector": [55, 8]})
    (tmp_path / "lap.toml").write_text(page.draft["text"], encoding="utf-8")
    result, coarse, shown = (
        workbench.run(tmp_path / "lap.toml"),
        *map(page.call, ("coarse", "full")),
    )
    assert result.case.joint.bolts["B"].centre == 55 + 8j
    assert {each["id"]: each["fe"] or 0 for each in shown["rows"]} == pytest.approx(
        {id_: quantity.fe or 0 for id_, quantity in result.items()}, rel=1e-6, abs=1e-6
    )
    assert json.loads(page.call("json"))["summary"]["answers"] == list(result.summary.answers)
    for quantity in ("bolt.A.force", "upper.B.bearing"):
        assert coarse["values"][quantity]["fe"] == pytest.approx(result[quantity].fe, rel=0.05)
        assert coarse["values"][quantity]["fe_text"].startswith("≈")
    working = page.call("detail", quantity="upper.B.bearing", is_final=True)["html"]
    assert "<math" in working
    assert all(step.assumption in working for step in result["upper.B.bearing"].steps[1:])
    assert "Utilisation" in page.call("detail", check=shown["checks"][0])["html"]


def test_the_field_is_in_the_cases_units(page):
    """A plain strip has F / A everywhere: 3,000 lbf on 2 by 0.25 in is 6,000 psi."""
    page.type(
        'units = "US"\nplates.p = { x = [0, 8], y = [0, 2], thickness = 0.25, E = 3e7, nu = 0.3 }\n'
        'loads = [{ edge = "right", force = [3000, 0] }, { edge = "left", force = [-3000, 0] }]'
    )
    for stage in ("coarse", "full"):
        (picture,) = page.call(stage)["pictures"]
        (part,) = picture["parts"]
        stress = np.frombuffer(base64.b64decode(part["values"]["stress_xx"]), "<f4")
        points = np.frombuffer(base64.b64decode(part["points"]), "<f8").reshape(-1, 2)
        assert picture["unit"] == "psi" and stress == pytest.approx(6000, rel=1e-4)
        assert points.max(axis=0) == pytest.approx([8, 2])


def test_the_hand_result_does_not_speak_for_fe(page):
    readout = page.open("lug")["readout"]
    assert "FE has not answered" in readout["html"]
    assert not any(each["fe"] or each["verdict"] for each in readout["rows"])
    assert "come with the FE result" in page.call("detail", quantity="lug.pin.bearing")["html"]


def test_a_joint_that_holds_by_friction_has_no_rough_values_of_bearing(page):
    page.open("friction-bracket")
    coarse = page.call("coarse")
    assert not coarse["values"] and "Only after slip" in coarse["pictures"][0]["caption"]


def test_a_bad_value_keeps_its_field_and_has_its_key_and_line(page):
    page.open("template-lug")
    reply = page.change({"key": ["plates", "lug", "thickness"], "typed": "thick"})
    (problem,) = reply["problems"]
    assert "readout" not in reply
    assert problem["id"] == page.field("plates", "lug", "thickness")["id"]
    assert reply["text"].split("\n")[problem["line"] - 1] == 'thickness = "thick"'
    assert "does not start with a number" in problem["cause"]
    assert page.type("title = 'a'\nx = [")["problems"][0]["line"] == 2


@pytest.mark.parametrize(
    "text",
    [
        "bolts = 3\nloads = [1, [2]]\nplates = { p = { x = 1, thickness = [] } }",
        "[bolts]\ndiameter = inf\nclearance = nan\nat = [[1, 2]]\ncount = true",
        f"[[loads]]\nforce = [1e308, {'9' * 400}]\nmoment = '1e999 N'\nedge = 1979-05-27",
        "title = '\ud800'\n[[supports]]\nedge = []\ntype = 3",
    ],
)
def test_any_toml_gets_its_problems_and_its_fields(page, text):
    page.open("lug")
    reply = page.type(text)
    assert reply["problems"] and reply["form"]
    assert "workbench itself" not in str(reply["problems"])


def test_a_slider_is_in_the_unit_that_was_written(page):
    page.open("template-lap")
    slider = page.field("loads", 0, "force", 0)["slider"]
    assert slider == {"min": -80, "max": 80, "step": 1, "value": 40, "unit": "kN"}
    assert page.field("loads", 0, "force", 1)["slider"]["max"] == 80_000


def test_dragging_one_bolt_of_a_grid_leaves_the_others_and_their_names(page):
    before = page.open("friction-bracket")["readout"]["drawing"]
    moved = {"key": before["bolts"][1]["key"], "vector": [40, -30]}
    after = page.change(*before["spelt_out"], moved)["readout"]["drawing"]
    assert {bolt["name"]: bolt["at"] for bolt in after["bolts"]} == {
        "B1": [-35, -35],
        "B2": [40, -30],
        "B3": [-35, 35],
        "B4": [35, 35],
    }


def test_the_load_that_is_drawn_is_the_one_that_is_dragged(page):
    drawing = page.open("drawn-bracket")["readout"]["drawing"]
    assert not any(bolt["key"] for bolt in drawing["bolts"])  # The holes are the drawing's.
    page.draft["load_case"] = "swing"
    (load,) = page.change()["readout"]["drawing"]["loads"]
    assert (load["force"], load["at_key"]) == ([-8000, -6000], None)
    readout = page.change({"key": load["force_key"], "vector": [3000, 4000]})["readout"]
    assert row(readout, "bolt.hole5.force")["hand"] == pytest.approx(5000)


def test_a_drawing_becomes_a_checked_joint_by_fields_and_menus_alone(page):
    files = page.upload(r"C:\work\my bracket.DXF", (MESHES / "bracket.dxf").read_bytes())
    assert page.open(files=files)["reads"] == ["my bracket.DXF"]
    page.choose("Bolts", "Remove bolt", "hole5")
    page.choose("Load 1", "Acts on", "hole5")
    size = page.field("bolts", "size")
    reply = page.change(
        {"key": size["key"], "value": "M16"},
        *size["replaced"],
        {"key": ["bolts", "grade"], "value": "8.8"},
        {"key": ["plates", "plate", "material"], "value": "S355"},
    )
    assert "Passes at a utilisation" in reply["readout"]["html"]
    page.choose("Bolts", "Remove bolt", "hole2")
    reply = page.choose("Add", "A bolt", "in hole2 of plate")
    assert len(reply["readout"]["drawing"]["bolts"]) == 5  # With the pin of the load.


def test_supports_and_bolts_are_added_and_removed(page):
    page.open("template-bracket")
    page.choose("Add", "A bolt", "beside bolt B")
    page.choose("Add", "A support at", "edge top")
    reply = page.choose("Support 1", "As", "roller")
    assert tomllib.loads(reply["text"])["supports"] == [
        {"plate": "bracket", "edge": "top", "type": "roller"}
    ]
    drawing = page.choose("Support 1", "Remove this support")["readout"]["drawing"]
    assert (len(drawing["bolts"]), drawing["supports"]) == (3, [])


@pytest.mark.parametrize("mesh", ["lug.msh", "lug.inp"])
def test_a_mesh_starts_a_case(page, mesh):
    reply = page.open(files=page.upload(mesh, (MESHES / mesh).read_bytes()))
    (bolt,) = reply["readout"]["drawing"]["bolts"]
    assert bolt["at"] == pytest.approx([0, 0], abs=1e-6) and bolt["radius"] == pytest.approx(10)


def test_an_uploaded_case_asks_for_its_mesh_and_then_finds_it_by_name(page):
    text = shipped_cases()["lug-mesh"].read_text(encoding="utf-8")
    (problem,) = page.open(files=page.upload("mine.toml", text.encode("utf-16")))["problems"]
    assert 'add "lug.msh"' in problem["text"]
    page.draft["files"] = page.upload("lug.msh", (MESHES / "lug.msh").read_bytes())
    assert row(page.change()["readout"], "lug.pin.bearing")["hand"] == pytest.approx(100)


@pytest.mark.parametrize(
    ("name", "cause"), [("a.pdf", "give one case file"), ("a.dxf", "a.dxf: "), ("a.msh", "a.msh: ")]
)
def test_a_file_that_cannot_be_opened_is_refused_by_its_own_name(page, name, cause):
    (problem,) = page.open(files=page.upload(name, b"nonsense"))["problems"]
    assert problem["text"].startswith(cause)


def test_the_users_text_is_never_markup(page):
    text = shipped_cases()["lug"].read_text(encoding="utf-8")
    page.type(text.replace("pin = [", f'"{SCRIPT}" = ['))
    quantity = f"bolt.{SCRIPT}.force"
    for html in (page.reply["readout"]["html"], page.call("detail", quantity=quantity)["html"]):
        assert "&lt;img" in html and "<img" not in html


def test_the_lessons_are_those_of_the_manual():
    listed = re.findall(r"\| \[(.*)\]\((.*)\) \| (.*) \|", text_of("docs/lessons/README.md"))
    commands = (re.search("workbench run (.*)", text_of(f"docs/lessons/{p}")) for _, p, _ in listed)
    assert [
        (each["title"], each["assumption"], each["case"] + " --collapse" * ("collapse" in each))
        for each in menu()["lessons"]
    ] == [(title, tested, run[1]) for (title, _, tested), run in zip(listed, commands, strict=True)]


@pytest.mark.parametrize("lesson", menu()["lessons"], ids=lambda lesson: lesson["case"])
def test_what_a_lesson_says_to_watch_is_in_its_table(page, lesson):
    ids = {each["id"] for each in page.open(lesson["case"])["readout"]["rows"]}
    assert set(lesson["watch"]) <= ids


def test_a_load_table_that_changes_on_the_disk_is_read_again(tmp_path):
    text = shipped_cases()["template-lap"].read_text(encoding="utf-8")
    table = '[load_table]\nfile = "loads.csv"\nplate = "upper"\nedge = "right"\n'
    (tmp_path / "lap.toml").write_text(re.sub(r"\[\[loads\]\](\n.+)+", table, text))
    (tmp_path / "loads.csv").write_text("Load case,Fx [N]\npull,1000\n")
    with application(str(tmp_path / "lap.toml"), PORT) as app:
        page = Page(app)
        assert row(page.open()["readout"], "bolt.A.force")["hand"] == pytest.approx(500)
        (tmp_path / "loads.csv").write_text("Load case,Fx [N]\npull,3000\n")
        os.utime(tmp_path / "loads.csv", (1, 1))
        assert row(page.change()["readout"], "bolt.A.force")["hand"] == pytest.approx(1500)


def test_the_working_of_a_full_result_has_its_steps_whatever_was_solved_since(page):
    page.open("template-lug")
    assert (
        "From hand to FE" in page.call("detail", quantity="lug.pin.bearing", is_final=True)["html"]
    )
    assert "From hand to FE" not in page.call("detail", quantity="lug.pin.bearing")["html"]


def test_the_users_own_words_are_not_taken_for_a_key(page):
    files = page.upload("give `layer`.dxf", (MESHES / "bracket.dxf").read_bytes())
    (problem,) = page.open(files=files, drawing_part="7")["problems"]
    assert problem["text"].startswith("give `layer`.dxf: it has one part")


def test_an_opened_file_is_spoken_of_by_its_size_and_by_the_pages_boxes(page):
    files = page.upload("lug.msh", (MESHES / "lug.msh").read_bytes())
    page.open(files=files, unit="cm")
    assert "by 500 mm" in page.draft["note"]  # It is 50 units wide.
    (problem,) = page.open(files=files, unit="kg")["problems"]
    assert problem["text"].startswith('the Unit above is "kg": ')
    files = page.upload("bracket.dxf", (MESHES / "bracket.dxf").read_bytes())
    (problem,) = page.open(files=files, drawing_part="7")["problems"]
    assert problem["text"].endswith("give its number as the Part above")
