"""What a picture of a stress field shows: which part of the plate, and on what colour scale."""

import numpy as np

from workbench.case.joint import Plate
from workbench.fe.arrays import Floats
from workbench.fe.model import QUARTERS, Field
from workbench.report.fields.colour_scale import bands
from workbench.report.fields.offscreen import Scene
from workbench.report.figures.to_scale.plan import Window, bounds, pair


def plate_window(plate: Plate) -> Window:
    """The whole plate, unless its holes would be too small to see."""
    assert plate.outline is not None
    low, high = plate.outline.bounds
    if not plate.holes:
        return low, high
    near, far = bounds(corner for hole in plate.holes for corner in hole.rim.bounds)
    reach = (1 + 1j) * max(5 * max(hole.rim.size for hole in plate.holes), 0.2 * abs(far - near))
    near, far = near - reach, far + reach
    near = complex(max(near.real, low.real), max(near.imag, low.imag))
    far = complex(min(far.real, high.real), min(far.imag, high.imag))
    return (near, far) if abs(far - near) < 0.35 * abs(high - low) else (low, high)


def hole_window(plate: Plate, hole: str) -> Window:
    low, high = plate.hole(hole).rim.bounds
    reach = (1 + 1j) * 1.05 * max((high - low).real, (high - low).imag)
    return (low + high) / 2 - reach, (low + high) / 2 + reach


def scene(
    field: Field, values: Floats, window: Window, corners: list[complex], *, to_peak: bool
) -> Scene:
    """The field's flat triangles that reach into the window, with a colour scale to suit them."""
    triangles = field.triangles[:, QUARTERS].reshape(-1, 3)
    points = field.points @ np.array([1, 1j])
    low, high = map(pair, window)
    beyond = np.hstack([field.points < low, field.points > high])  # Each side of the window.
    first, second, third = triangles.T
    triangles = triangles[~(beyond[first] & beyond[second] & beyond[third]).any(axis=1)]
    levels = bands(points[triangles], values[triangles], corners, to_peak=to_peak)
    return Scene(field.points, triangles, values, levels, *window)
