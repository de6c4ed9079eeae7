"""Redraw the picture of the page, with Chromium: python -m docs.make_page_image"""

import io
from pathlib import Path

from PIL import Image

from tests import chromium
from tests.web.calls import serving

if __name__ == "__main__":
    with serving("bar-on-channel") as (address, _), chromium.launched() as browser:
        tab = chromium.Tab(browser, 1440, 760)
        tab.page.goto(address)
        tab.await_stage("final")
        x, y = tab.middle_of("bolt B")
        tab.page.mouse.move(x + 30, y - 30)
        image = Image.open(io.BytesIO(tab.page.screenshot())).convert("RGB")
    image.save(Path(__file__).parent / "images/page.png", optimize=True)
