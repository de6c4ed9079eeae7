"""The report opened in headless Chromium."""

import pytest

LAPTOP, PHONE = 1280, 360

pytestmark = pytest.mark.slow


def opened(tab, path, width):
    tab.page.set_viewport_size({"width": width, "height": 800})
    tab.page.goto(path.as_uri())
    tab.page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")


@pytest.mark.parametrize("width", [LAPTOP, PHONE])
@pytest.mark.parametrize(
    ("case", "hand_only"),
    [
        ("bar-on-channel", False),
        ("awkward-names", False),
        ("24-bolts", True),
        ("preloaded-fatigue", True),
    ],
)
def test_report_is_whole_quiet_and_offline(tab, files_of, tmp_path, case, hand_only, width):
    files, page = files_of(case, hand_only), tmp_path / "report.html"
    page.write_bytes(files["report.html"])
    opened(tab, page, width)

    drawn = tab.page.evaluate(
        "[...document.images].filter(image => image.naturalWidth && image.clientHeight)"
        ".map(image => image.closest('figure').dataset.file)"
    )
    assert drawn
    assert sorted(drawn) == sorted(name for name in files if name.endswith(".png"))
    assert tab.console == []
    assert tab.requests == [page.as_uri()]
    assert tab.page.evaluate("document.documentElement.scrollWidth") <= width


def test_the_browser_would_notice_an_error_and_a_request(tab, tmp_path):
    page = tmp_path / "faulty.html"
    page.write_text("<img src='missing.png'><script>throw 1</script>")
    opened(tab, page, LAPTOP)
    assert tab.console
    assert (tmp_path / "missing.png").as_uri() in tab.requests
