"""The Chromium on PATH, driven by Playwright."""

import shutil
from contextlib import contextmanager
from pathlib import Path

PATH = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
_PATIENCE = 180_000  # Milliseconds. A busy machine is no failure.


@contextmanager
def launched():
    from playwright.sync_api import sync_playwright

    assert PATH, "no Chromium on PATH"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=PATH, args=["--disable-quic"])
        yield browser
        browser.close()


class Tab:
    """A page, with all that it has written to the console and all that it has fetched."""

    def __init__(self, browser, width=1366, height=768):
        self.page = browser.new_page(viewport={"width": width, "height": height})
        self.page.set_default_timeout(_PATIENCE)
        self.console, self.requests = [], []
        self.page.on("console", lambda message: self.console.append(message.text))
        self.page.on("pageerror", lambda error: self.console.append(str(error)))
        self.page.on("request", lambda request: self.requests.append(request.url))

    def await_stage(self, stage):
        self.page.wait_for_selector(f"body[data-stage={stage}]", state="attached")

    def middle_of(self, handle):
        """Its shape is replaced whenever the view is drawn, so it is found and measured at once."""
        return self.page.evaluate(
            """name => {
                const handle = document.querySelector(`[data-handle="${name}"]`);
                const box = handle.getBoundingClientRect();
                return [box.x + box.width / 2, box.y + box.height / 2];
            }""",
            handle,
        )

    def drag(self, handle, across, down, *, steps=4, release=True):
        x, y = self.middle_of(handle)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + across, y + down, steps=steps)
        if release:
            self.page.mouse.up()

    def download(self, button):
        with self.page.expect_download() as download:
            self.page.click(button)
        return Path(download.value.path()).read_bytes().lstrip()
