"""Redraw docs/images from the shipped cases: python docs/make_images.py"""

import io
from functools import cache
from pathlib import Path

from PIL import Image

import workbench
from workbench.report.output_folder import result_files

# Each image is figures of one case, side by side.
IMAGES = {
    "net-section": ("open-hole", "close-up-hoop", "section-strip-net"),
    "bearing": ("lap-joint-clearance", "rim-strap-A", "steps-strap.A.bearing"),
    "end-bolts": ("bolt-row", "field-upper", "bolt-forces"),
    "eccentric-bracket": ("bar-on-channel", "bolt-group", "bolt-forces"),
    "bending": ("beam-with-holes", "section-beam-on_axis", "section-beam-near_edge"),
    "collapse": ("bolt-row-yielding", "collapse-curve", "collapse-shares"),
    "separation": ("bolt-through-separation", "stack-preloaded", "stack-bolt-force"),
    "thread": ("thread-shares", "thread-shares", "thread-field", "thread-root"),
    "prying": ("bracket-prying", "base-plate-lift", "base-plate-contact"),
    "slip": ("friction-bracket", "stick-and-slip-bracket-base", "close-up-clamped"),
    "tear-out": ("short-end", "collapse-zones-strap"),
}
COLLAPSED = {"bolt-row-yielding", "short-end"}
GUTTER = 30  # Pixels.


@cache
def files_of(case: str) -> dict[str, bytes]:
    return result_files(workbench.run(case, collapse=case in COLLAPSED))


def side_by_side(case: str, *figures: str) -> Image.Image:
    parts = [Image.open(io.BytesIO(files_of(case)[f"{figure}.png"])) for figure in figures]
    width = sum(part.width + GUTTER for part in parts) - GUTTER
    sheet = Image.new("RGB", (width, max(part.height for part in parts)), "white")
    left = 0
    for part in parts:
        sheet.paste(part, (left, 0))
        left += part.width + GUTTER
    return sheet.quantize(256, dither=Image.Dither.NONE)


if __name__ == "__main__":
    for name, contents in IMAGES.items():
        side_by_side(*contents).save(Path(__file__).parent / f"images/{name}.png", optimize=True)
