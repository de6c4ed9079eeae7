"""Stress fields rendered by pyvista with no display. Call this only in a `DrawingProcess`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import pyvista

Image = NDArray[np.uint8]

COLOUR_MAP = "viridis"
_LONGEST_SIDE = 900  # Pixels.


@dataclass(frozen=True)
class Scene:
    """A scalar on flat triangles, seen from above between the corners `low` and `high`."""

    points: NDArray[np.float64]
    triangles: NDArray[np.int64]
    values: NDArray[np.float64]
    levels: NDArray[np.float64]  # Evenly spaced bounds of the colour bands.
    low: complex
    high: complex


def render(scenes: Sequence[Scene]) -> list[Image] | None:
    """One image for each scene, or None where the driver reports success and draws nothing."""
    images = [_image(scene) for scene in scenes]
    return None if any(image.min() == image.max() for image in images) else images


def warm_up() -> None:
    """The first picture takes ten times as long as the next: it starts OpenGL and its shaders."""
    corners, ends = np.array([[0.0, 0], [1, 0], [0, 1]]), np.array([0.0, 1])
    _image(Scene(corners, np.array([[0, 1, 2]]), corners[:, 0], ends, 0j, 1 + 1j))


def _image(scene: Scene) -> Image:
    """Drawn in pixels about the view's centre, so that OpenGL's single precision is enough."""
    import pyvista

    span, centre = scene.high - scene.low, (scene.high + scene.low) / 2
    extent = np.array([span.real, span.imag])
    size = np.maximum(np.round(extent * _LONGEST_SIDE / extent.max()), 16)
    points = (scene.points - (centre.real, centre.imag)) * size / extent
    plotter = _plotter()
    plotter.add_mesh(
        pyvista.PolyData.from_regular_faces(np.pad(points, ((0, 0), (0, 1))), scene.triangles),
        name="plate",  # Replaces the previous scene's.
        scalars=scene.values,
        cmap=COLOUR_MAP,
        clim=(scene.levels[0], scene.levels[-1]),
        n_colors=len(scene.levels) - 1,
        lighting=False,
        show_scalar_bar=False,
        reset_camera=False,
        render=False,
    )
    plotter.render_window.SetSize(*size.astype(int).tolist())  # `window_size` would render.
    plotter.camera_position = [(0, 0, 1000), (0, 0, 0), (0, 1, 0)]
    plotter.camera.parallel_scale = size[1] / 2
    plotter.camera.clipping_range = (500, 1500)
    plotter.render()
    return np.array(plotter.screenshot(return_img=True))


@cache
def _plotter() -> pyvista.Plotter:
    import pyvista

    plotter = pyvista.Plotter(off_screen=True, lighting="none")
    plotter.set_background("white")
    plotter.enable_parallel_projection()
    # It would take four times as long, and smooth only the edges that the outline then covers.
    plotter.disable_anti_aliasing()
    return plotter
