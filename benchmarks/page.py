"""From a moved bolt to its first FE picture in Chromium, over a whole `run --json` process.

python -m benchmarks.page
"""

import statistics
import tempfile
from pathlib import Path

from benchmarks.against_release import CHECKOUT, RELEASE, ROWS, checked_out, timed
from tests import chromium
from tests.web.calls import serving

MOVES = 7
# From the last move of the pointer until the frame after the one that has the new field.
STOPWATCH = """() => {
    let moved = 0;
    window.waits = [];
    addEventListener("pointermove", (event) => (moved = event.timeStamp), true);
    const view = document.getElementById("view");
    new MutationObserver(([{ oldValue }]) => {
        if (oldValue === "current" || view.dataset.field !== "current") return;
        requestAnimationFrame(() => waits.push(performance.now() - moved));
    }).observe(view, { attributeFilter: ["data-field"], attributeOldValue: true });
}"""


def first_pictures(case: str, bolt: str) -> list[float]:
    """Each move is to a new place, so that nothing can be used again."""
    with serving(case) as (address, _), chromium.launched() as browser:
        tab = chromium.Tab(browser)
        tab.page.goto(address)
        tab.await_stage("final")
        tab.page.evaluate(STOPWATCH)
        for move in range(MOVES):
            tab.drag(f"bolt {bolt}", -4, 3, steps=1)
            tab.page.wait_for_function("count => waits.length > count", arg=move, polling=200)
            tab.await_stage("final")
        return [milliseconds / 1000 for milliseconds in tab.page.evaluate("waits")]


if __name__ == "__main__":
    picture = statistics.median(first_pictures("bar-on-channel", "B"))
    with tempfile.TemporaryDirectory() as scratch:
        for name, version in ("this", CHECKOUT), (RELEASE, checked_out(RELEASE, Path(scratch))):
            whole = statistics.median(timed(version, ROWS["json"]).wall for _ in range(MOVES))
            print(f"{picture:.2f} s over {whole:.2f} s for version {name}: {picture / whole:.2f}")
