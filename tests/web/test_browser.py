"""The page, used in Chromium as a person would use it."""

import re
import tomllib
from contextlib import contextmanager

import pytest

import workbench
from tests.processes import wait_until
from tests.web.calls import MESHES, serving

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with serving("template-lap", cwd=tmp_path_factory.mktemp("empty")) as (address, _):
        yield address


@pytest.fixture
def lap(tab, address):
    """Whatever a test does, the console stays empty and nothing is fetched from elsewhere."""
    tab.page.goto(address)
    tab.await_stage("final")
    yield tab
    assert tab.console == []
    assert [url for url in tab.requests if not url.removeprefix("blob:").startswith(address)] == []


def keys(tab):
    return tomllib.loads(tab.page.input_value("#text"))


def cell(tab, quantity, side):
    return tab.page.inner_text(f'tr[data-id="{quantity}"] :is(td, span).{side}')


def number(text):
    return float(text.replace(",", "").replace("−", "-").removeprefix("≈ "))


def field(name):
    return f'[id="field-{name}"]'


def test_a_dragged_bolt_is_followed_by_hand_then_roughly_then_in_full(lap, tmp_path):
    lap.drag("bolt B", 0, -25, release=False)
    lap.await_stage("coarse")
    assert keys(lap)["bolts"]["at"]["B"][1] > 5
    assert number(cell(lap, "bolt.B.force", "hand")) != 20_000
    assert cell(lap, "bolt.B.force", "fe").startswith("≈")
    assert cell(lap, "bolt.B.force", "error") == ""
    assert lap.page.is_disabled("#download-report")
    lap.page.mouse.up()
    lap.await_stage("final")

    (tmp_path / "lap.toml").write_bytes(lap.download("#download-case"))
    result = workbench.run(tmp_path / "lap.toml")
    assert number(cell(lap, "bolt.B.force", "fe")) == round(result["bolt.B.force"].fe)
    assert cell(lap, "bolt.B.force", "error").startswith("±")
    assert lap.page.locator("#answers dd").all_inner_texts() == list(result.summary.answers)
    report = lap.download("#download-report").decode()
    assert result.summary.answers[0] in report and "data:image/png" in report

    lap.page.click("#undo")
    lap.await_stage("final")
    assert keys(lap)["bolts"]["at"]["B"] == [60, 0]


def test_a_slider_a_dragged_load_and_the_text_keep_in_step(lap):
    lap.page.locator(f".field:has({field('loads.0.force.0')}) [type=range]").press("ArrowLeft")
    lap.await_stage("final")
    assert keys(lap)["loads"][0]["force"] == ["39 kN", 0]
    assert number(cell(lap, "bolt.A.force", "hand")) == 19_500

    lap.drag("load 1", 0, 12)
    lap.await_stage("final")
    assert re.fullmatch(r"-[\d.]+ kN", lap.page.input_value(field("loads.0.force.1")))

    lap.page.fill("#text", lap.page.input_value("#text").replace("= 10", "= 12", 1))
    lap.await_stage("final")
    assert lap.page.input_value(field("plates.upper.thickness")) == "12"
    lap.page.reload()
    lap.await_stage("final")
    assert keys(lap)["plates"]["upper"]["thickness"] == 12


def test_a_bad_value_is_marked_and_the_last_result_stays_as_out_of_date(lap):
    before, thickness = cell(lap, "bolt.A.force", "fe"), field("plates.upper.thickness")
    lap.page.fill(thickness, "-3")
    assert lap.page.get_attribute("body", "data-stage") != "final"
    lap.await_stage("bad")
    assert lap.page.get_attribute(thickness, "aria-invalid") == "true"
    assert "greater than 0" in lap.page.inner_text(f".field:has({thickness})")
    assert cell(lap, "bolt.A.force", "fe.stale") == before
    assert "Out of date" in lap.page.inner_text("#provisional")
    assert lap.page.get_attribute("#view", "data-field") == "stale"
    assert lap.page.is_disabled("#download-report")

    lap.page.fill(thickness, "1 cm")
    lap.await_stage("final")
    assert lap.page.get_attribute(thickness, "aria-invalid") == "false"
    assert cell(lap, "bolt.A.force", "fe") == before


def test_the_pointer_reads_the_field_and_a_click_gives_the_working(lap):
    """Far from the holes the stress is F / A: 40 kN on 80 by 10 mm is 50 MPa."""
    x, y = lap.middle_of("the line of action of load 1")
    lap.page.select_option("#stress", "stress_xx")
    lap.page.mouse.move(x - 20, y + 15)
    assert re.match(r"Stress xx 50(\.[01])? MPa\nupper", lap.page.inner_text("#pointer"))

    lap.page.click("#rows tr[data-id$='.bearing']")
    lap.page.wait_for_selector("#working .steps")
    assert "Hand working" in lap.page.inner_text("#working")
    lap.page.click("#close-detail")
    lap.page.click("#checks a")
    lap.page.wait_for_selector("#working :text('Utilisation')")


def test_an_uploaded_drawing_becomes_a_report_with_no_typing_of_toml(lap):
    lap.page.click("#open")
    lap.page.set_input_files("#files", MESHES / "bracket.dxf")
    lap.page.wait_for_selector("#note:has-text('guesses')")
    lap.page.fill(field("plates.plate.material"), "S355")
    lap.page.fill(field("bolts.grade"), "8.8")
    lap.page.select_option("[aria-label='Remove bolt']", label="hole5")
    lap.page.select_option("[aria-label='Acts on']", label="hole5")
    lap.await_stage("final")
    assert lap.page.inner_text("#answers .status") == "PASS"
    assert "bracket.dxf" in lap.download("#download-report").decode()


def test_the_users_text_stays_text(lap):
    markup = "<img src=x onerror=alert(1)>"
    text = lap.page.input_value("#text").replace("Lap joint on two bolts", markup)
    lap.page.fill("#text", text.replace("B = [", f'"{markup}" = ['))
    lap.await_stage("final")
    lap.page.click(f'tr[data-id="bolt.{markup}.force"]')
    lap.page.wait_for_selector("#working .steps")
    assert lap.page.inner_text("h1") == markup
    lap.page.fill("#text", markup)
    lap.await_stage("bad")
    assert markup in lap.page.inner_text("#problems")
    assert lap.page.locator("img").count() == 0
    lap.page.fill("#text", text.replace("thickness =", "Thickness = 1\nthickness =", 1))
    lap.await_stage("bad")
    assert lap.page.inner_text("#problems code").lower() == "thickness"


@pytest.mark.parametrize(("width", "height"), [(1366, 768), (1024, 768), (1920, 1080)])
def test_the_page_fits_a_laptop_and_a_projector(lap, width, height):
    lap.page.set_viewport_size({"width": width, "height": height})
    lap.page.check("#present")
    overflows = """names => names.filter(name => {
        const box = document.querySelector(name);
        return box.scrollWidth > box.clientWidth;
    })"""
    assert lap.page.evaluate(overflows, ["html", "#form", "#quantities", "#results"]) == []
    assert lap.page.evaluate("document.documentElement.scrollHeight") <= height


@contextmanager
def delayed(tab, name):
    """The calls of that name get no answer until the block ends. Gives the list of them."""
    held, is_over = [], []
    tab.page.route(
        f"**/api/{name}", lambda call: call.continue_() if is_over else held.append(call)
    )
    yield held
    is_over.append(True)
    for call in held:
        call.continue_()


def await_call(tab, calls):
    wait_until(lambda: tab.page.wait_for_timeout(10) or calls)  # Playwright listens as it waits.


def test_a_change_on_its_way_is_not_lost_to_typing_in_the_text(lap):
    with delayed(lap, "hand"):
        lap.page.fill(field("plates.upper.thickness"), "12.5")
        lap.page.focus("#text")
        lap.page.keyboard.press("Control+End")
        lap.page.keyboard.type("# one")
    lap.page.keyboard.type(" and two", delay=40)
    lap.await_stage("final")
    assert keys(lap)["plates"]["upper"]["thickness"] == 12.5
    assert lap.page.input_value("#text").endswith("\n# one and two")


def test_a_click_on_a_bolt_does_not_cancel_its_own_solve(lap):
    with delayed(lap, "full") as calls:
        lap.drag("bolt B", -20, 0, steps=1)
        await_call(lap, calls)
        lap.drag("bolt A", 0, 0)
        lap.page.wait_for_timeout(600)
        assert len(calls) == 1
    lap.await_stage("final")


def test_no_full_solve_starts_for_a_case_that_is_being_changed(lap):
    """The coarse solve of one change ends while the next is on its way to the server."""
    thickness = field("plates.upper.thickness")
    with delayed(lap, "coarse") as coarse:
        lap.page.fill(thickness, "11")
        lap.await_stage("hand")
        await_call(lap, coarse)
        with delayed(lap, "full") as full, delayed(lap, "hand") as hand:
            lap.page.fill(thickness, "12")
            await_call(lap, hand)
            coarse.pop(0).continue_()
            lap.page.wait_for_timeout(1500)
            assert full == []
    lap.await_stage("final")
    assert keys(lap)["plates"]["upper"]["thickness"] == 12


@pytest.mark.parametrize("name", ["coarse", "full"])
def test_a_call_that_was_overtaken_is_the_one_that_is_cancelled(lap, name):
    thickness, held = field("plates.upper.thickness"), []
    lap.page.route(f"**/api/{name}", lambda call: call.continue_() if held else held.append(call))
    lap.page.fill(thickness, "11")
    await_call(lap, held)
    lap.page.fill(thickness, "12")
    lap.await_stage("final")
    held[0].continue_()
    assert held[0].request.response().json() == {"is_cancelled": True}


def test_a_wobbly_drag_stays_in_line_and_comes_back_from_a_bad_place(lap):
    x, y = lap.middle_of("bolt B")
    lap.drag("bolt B", 0, -130, release=False)
    lap.await_stage("bad")
    lap.page.mouse.move(x - 30, y + 4)
    lap.page.mouse.up()
    lap.await_stage("final")
    moved = keys(lap)["bolts"]["at"]["B"]
    assert moved[0] < 55 and moved[1] == 0
    for shortcut, at in (("Control+z", [60, 0]), ("Control+Shift+z", moved)):
        lap.page.keyboard.press(shortcut)
        assert keys(lap)["bolts"]["at"]["B"] == at


def test_the_bolts_of_a_grid_keep_their_order_when_one_is_dragged(lap):
    grid = "grid = { count = [2, 1], pitch = [60, 0], centre = [30, 0] }"
    lap.page.fill("#text", re.sub("at = {.*}", grid, lap.page.input_value("#text")))
    lap.await_stage("final")
    lap.drag("bolt B1", 0, -12, steps=1)
    lap.await_stage("final")
    (first, moved), second = keys(lap)["bolts"]["at"].items()
    assert (first, moved[0], second) == ("B1", 0, ("B2", [60, 0])) and moved[1] > 0


def test_work_outlasts_the_server(tab, tmp_path):
    """Also a change that is made while it is away, and the mesh that the case reads."""
    thickness = field("plates.lug.thickness")
    with serving("lug-mesh", cwd=tmp_path) as (address, _):
        tab.page.goto(address)
        tab.await_stage("final")
    port = address.rstrip("/").rsplit(":", 1)[1]
    tab.page.fill(thickness, "17")
    tab.await_stage("offline")
    assert "Out of date" in tab.page.inner_text("#provisional")
    assert tab.page.get_attribute("#view", "data-field") == "stale"
    with serving("lug-mesh", port=port, cwd=tmp_path):
        tab.page.click("#try-again")
        tab.await_stage("final")
        tab.page.reload()
        tab.await_stage("final")
        assert keys(tab)["plates"]["lug"]["thickness"] == 17
    with serving("template-lap", port=port, cwd=tmp_path):
        tab.page.reload()
        tab.page.wait_for_selector("#note:has-text('Undo')")
        assert "upper" in keys(tab)["plates"]
        tab.page.click("#undo")
        assert keys(tab)["plates"]["lug"]["thickness"] == 17
