"""A rendered field on a plan, and its colour bar."""

import numpy as np
import PIL.Image
from matplotlib import colormaps
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.ticker import FuncFormatter
from matplotlib.transforms import Bbox
from matplotlib.tri import Triangulation

from workbench.plotting import canvas
from workbench.plotting.canvas import FONT_SIZE, GREY, measure
from workbench.report.fields.offscreen import COLOUR_MAP, Image, Scene
from workbench.report.figures.to_scale.plan import Plan
from workbench.units.dimensions import Dimension, System

WITHOUT_OPENGL = "Drawn with matplotlib, because pyvista found no usable OpenGL."
FOOTER = 44.0  # Points, for the colour bar.


class _Bitmap(Artist):
    """An image over a box of the axes. `imshow` takes ten times as long, in floating point."""

    zorder = 0

    def __init__(self, image: Image, box: Bbox) -> None:
        super().__init__()
        self._image, self._box = image, box

    def draw(self, renderer: RendererBase) -> None:
        x0, y0, x1, y1 = map(round, self._box.transformed(self.get_transform()).extents)
        size = max(x1 - x0, 1), max(y1 - y0, 1)
        fitted = PIL.Image.fromarray(self._image).resize(size, PIL.Image.Resampling.BILINEAR)
        renderer.draw_image(renderer.new_gc(), x0, y0, np.asarray(fitted.convert("RGBA"))[::-1])


def draw_field(plan: Plan, scene: Scene, image: Image | None) -> str:
    """With no image, matplotlib draws the field. Gives what the caption must say of that."""
    low, high = scene.low, scene.high
    if image is not None:
        plan.axes.add_artist(_Bitmap(image, plan.box(low, high)))
        return ""
    levels = scene.levels
    inset = 1e-9 * (levels[-1] - levels[0])
    contours = plan.axes.tricontourf(
        Triangulation(scene.points[:, 0], scene.points[:, 1], scene.triangles),
        np.clip(scene.values, levels[0] + inset, levels[-1] - inset),
        levels=levels,
        colors=colormaps[COLOUR_MAP](np.linspace(0, 1, len(levels) - 1)),
    )
    contours.set_clip_box(plan.box(low, high).transformed(plan.axes.transData))
    plan.figure.text(0.99, 0.005, "no OpenGL", ha="right", size=FONT_SIZE - 2, color=GREY)
    return WITHOUT_OPENGL


def draw_colour_bar(
    plan: Plan,
    scene: Scene,
    label: str,
    system: System,
    dimension: Dimension = Dimension.STRESS,
    negatives: str = "Compression shares the bottom colour.",
) -> str:
    """The plan needs a FOOTER for it. Gives what the caption must say of the scale."""
    shown = scene.values[scene.triangles]
    is_capped = bool(shown.max() > scene.levels[-1])
    has_negatives = bool(shown.min() < 0)
    levels = scene.levels * dimension.from_internal(1.0, system)
    colours = colormaps[COLOUR_MAP].resampled(len(levels) - 1)
    width, height = 72 * plan.figure.get_size_inches()
    length = min(width - 80, 320) / width
    bar = plan.figure.colorbar(
        ScalarMappable(Normalize(levels[0], levels[-1]), colours),
        cax=plan.figure.add_axes((0.52 - length / 2, 32 / height, length, 8 / height)),
        orientation="horizontal",
        extend=("neither", "max", "min", "both")[is_capped + 2 * has_negatives],
        format=FuncFormatter(canvas.tick_text),
    )
    bar.locator.set_params(nbins=6)  # type: ignore[call-arg]
    label = canvas.axis_label(label, dimension.unit(system))
    canvas.label_colour_bar(bar, label)
    top = measure(scene.levels[-1], dimension, system)
    above = f"The scale stops at {top}: small areas are stressed more, and share its top colour."
    return " ".join([above] * is_capped + [negatives] * has_negatives)
