import html
import re
from dataclasses import replace

import pytest
from matplotlib.colors import to_rgba

import workbench
from workbench.plotting.canvas import UNSAFE
from workbench.report.figures.waterfall import waterfall
from workbench.report.html.page import html_summary, report_html
from workbench.units.formatting import brief, typographic


def words(page):
    return " ".join(
        html.unescape(re.sub(r"<style>.*?</style>|<[^>]+>", " ", page, flags=re.S)).split()
    )


def unopened(page):
    """What is shown before the reader asks for more."""
    return re.sub(r"<details>.*?</details>", "", page, flags=re.S)


@pytest.mark.parametrize("render", [html_summary, lambda result: report_html(result, [])])
def test_the_status_and_the_three_answers_come_first(solved, render):
    result = solved("bar-on-channel")
    text = words(render(result).split("</header>")[-1])
    order = [result.summary.status.upper(), *result.summary.answers, "bolt.A.force"]
    places = [text.index(part) for part in order]
    assert places == sorted(places)
    assert text[: places[0]].strip() in (result.title, "Answers")


@pytest.mark.parametrize("name", ["template-lug", "padeye", "bth-lifting-lug"])
def test_no_backtick_is_shown(solved, name):
    result = solved(name, True)
    assert "`" not in report_html(result, []) + html_summary(result)


def test_a_key_is_shown_as_code_and_the_users_text_as_text(solved):
    result = replace(solved("lug", True), title="`a`", warnings=("Give `gap` for `<b>`.",))
    page = html_summary(result)
    assert "Give <code>gap</code> for `&lt;b&gt;`." in page and "<h3>`a`</h3>" in page


def test_each_check_has_its_row_and_its_working(solved):
    """6,000 N on a 10 mm shank is 76.39 MPa, and the case allows 80."""
    result = solved("lap-joint")
    text = words(report_html(result, []))
    assert "Bolt shear bolt A 76.39 80.00 MPa 0.95 governs" in text
    assert "76.39 MPa / 80.00 MPa = 0.95 passes" in text
    assert all(f"Check of {check.label}, {check.place}" in text for check in result.checks)


def test_peaks_raise_no_alarm_in_a_joint_whose_hand_values_hold(solved):
    result = solved("light-splice")
    page = unopened(report_html(result, []))
    assert 'class="verdict unsafe"' not in page
    assert "From nominal to peak: stress concentration ×" in words(page)
    (axes,) = waterfall(result["main.net_B.peak"]).figure.axes
    assert to_rgba(UNSAFE) not in [bar.get_facecolor() for bar in axes.patches]


def test_the_figures_of_a_joint_that_holds_by_friction_say_that_they_are_after_slip(files_of):
    page = files_of("friction-grip")["report.html"].decode()
    captions = dict(re.findall(r'data-file="(.*?)".*?<figcaption>(.*?)</', page, flags=re.S))
    of_fe = [name for name in captions if name.startswith(("field", "rim", "close", "bolt-f"))]
    of_fe.remove("close-up-clamped.png")
    assert "after slip" not in captions["close-up-clamped.png"] + captions["stick-and-slip-a-b.png"]
    assert len(of_fe) > 3
    assert all(captions[name].startswith("Only after slip.") for name in of_fe)
    assert 'class="verdict unsafe"' not in page


def test_the_title_block_has_the_cases_words_as_text():
    block = {"project": '"</style><b>', "author": "AB", "checker": "CD", "revision": '</style>"'}
    case = workbench.Case(**workbench.load_case("lap-joint").source, **block)
    page = report_html(workbench.run(case, hand_only=True), [])
    assert page.count("</style>") == 1
    assert re.search(
        r'Project "</style><b> Revision </style>" Calculated on \d{4}-\d\d-\d\d'
        rf" Prepared by AB .* Checked by CD .* workbench {workbench.__version__}",
        words(page[: page.index("<main>")]),
    )


def test_every_quantity_note_and_verdict_is_in_the_report(solved):
    result = solved("bar-on-channel")
    text = words(report_html(result, []))
    for quantity in result.values():
        assert quantity.id in text
        assert all(sentence in text for sentence in quantity.note.split(". "))
    assert all(verdict.text in text for verdict in result.assumptions)


def test_the_working_has_the_numbers_put_in(solved):
    """Shigley, Example 8-7 (second-hand): 20,973 N on 10 x 16 mm is 131.1 MPa."""
    text = words(report_html(solved("bar-on-channel", True), []))
    assert re.search(r"F t d = 20972\.6 10 × 16 = 131\.1 MPa", text)


def test_a_value_that_missed_the_tolerance_is_named(solved):
    result = solved("bar-on-channel")
    missed = replace(result["bar.AB.peak"], converged=False)
    page = report_html(replace(result, quantities={**result, missed.id: missed}), [])
    assert re.search(r"These missed it: [^:]*bar\.AB\.peak", words(page))
    assert "not converged" in words(page)


@pytest.mark.parametrize("render", [html_summary, lambda result: report_html(result, [])])
def test_names_stay_text(solved, render):
    page = render(solved("awkward-names"))
    assert "<script" not in page
    assert "<i>" not in page
    assert "<script>alert(1)</script>" in words(page)


def test_a_big_joint_shows_its_critical_bolts_and_keeps_the_rest(solved):
    result = solved("24-bolts", True)
    page = report_html(result, [])
    forces = [id_ for id_ in result if re.fullmatch(r"bolt\.\w+\.force", id_)]
    shown = [id_ for id_ in forces if f">{id_}<" in unopened(page)]
    assert len(forces) == 24
    assert max(forces, key=lambda id_: result[id_].hand) in shown
    assert len(shown) <= 6
    assert all(f">{id_}<" in page for id_ in forces)


def test_a_hand_only_report_claims_no_check():
    text = words(report_html(workbench.run("preloaded-fatigue", hand_only=True), []))
    assert "not checked against finite elements" in text
    assert "Convergence" not in text


def test_a_saved_result_still_displays_itself(solved, tmp_path):
    result = solved("bar-on-channel")
    (tmp_path / "result.json").write_text(result.to_json(), encoding="utf-8")
    assert html_summary(workbench.Result.load(tmp_path)) == html_summary(result)


@pytest.mark.parametrize(
    ("value", "text"), [(100.0, "100"), (20972.6, "20,973"), (-0.375, "−0.375"), (2e-7, "2e−7")]
)
def test_brief_numbers(value, text):
    assert typographic(brief(value)) == text
