"""How many triangles a plate's mesh will have, without making it."""

import math
from collections.abc import Callable

import numpy as np

from workbench.case.joint import Plate
from workbench.fe.arrays import Flags, Floats, Indices, Points
from workbench.fe.mesh.element_sizes import SizeField
from workbench.geometry.loop import Loop

# The area of a triangle of unit size. It is well below an equilateral one's, as gmsh takes the size
# for an upper bound, and is set so that counts err on the high side.
_TRIANGLE_AREA = 0.255
_CELL = 1.4  # Of the element size. A larger cell could hide a small feature in its corner.
_NEAREST_DISCS = 12
_QUADRANTS = np.array([1 + 1j, 1 - 1j, -1 + 1j, -1 - 1j]) / 4


def estimated_triangles(plate: Plate, sizes: SizeField) -> float:
    """The integral of dA / (area of a triangle), and one more for each edge of a round hole's ring.

    The largest size is integrated exactly and only the excess by cells, so that a slender plate
    takes no longer than a square one.
    """
    assert plate.outline is not None
    centres, sides, local = _cells(plate.outline, sizes)
    excess = sides**2 * (local**-2 - sizes.largest**-2) / _TRIANGLE_AREA
    rings = sum(
        math.tau * hole.radius / sizes.at(np.array(hole.centre))
        for hole in plate.holes
        if hole.radius
    )
    return plain_triangles(plate, sizes) + float(excess[_in_material(plate, centres)].sum() + rings)


def plain_triangles(plate: Plate, sizes: SizeField) -> float:
    """If all had the largest size, which follows the plate's width."""
    return sum(map(_area, plate.loops)) / (_TRIANGLE_AREA * sizes.largest**2)


def _cells(outline: Loop, sizes: SizeField) -> tuple[Points, Floats, Floats]:
    """The centre, side and element size of each square of a quadtree where elements are small."""
    if not len(sizes.centres):
        return np.zeros(0, dtype=complex), np.zeros(0), np.zeros(0)
    nearest = _nearest_among(sizes.centres)
    centres, side, leaves = np.array([sum(outline.bounds) / 2]), outline.size, []
    while len(centres):
        discs = nearest(centres)
        beyond = np.maximum(np.abs(centres[:, None] - sizes.centres[discs]) - sizes.radii[discs], 0)
        local = (sizes.sizes[discs] + sizes.growth[discs] * beyond).min(axis=1)
        coarse = side > _CELL * local
        kept = ~coarse & (local < sizes.largest)
        leaves.append((centres[kept], np.full(kept.sum(), side), local[kept]))
        centres, side = (centres[coarse, None] + side * _QUADRANTS).ravel(), side / 2
    centres, sides, local = map(np.concatenate, zip(*leaves, strict=True))
    return centres, sides, local


def _nearest_among(discs: Points) -> Callable[[Points], Indices]:
    """Gives a row of the nearest discs for each point, or one row of them all if they are few."""
    if len(discs) <= _NEAREST_DISCS:
        return lambda _: np.arange(len(discs))[None]
    from scipy.spatial import KDTree  # Its import takes longer than meshing a small joint.

    tree = KDTree(np.column_stack([discs.real, discs.imag]))
    return lambda points: tree.query(np.column_stack([points.real, points.imag]), _NEAREST_DISCS)[1]


def _area(loop: Loop) -> float:
    """Negative for a hole."""
    corners = np.array(loop.polygon) - loop.polygon[0]
    return float((corners[:-1].conj() * corners[1:]).imag.sum() / 2)


def _in_material(plate: Plate, points: Points) -> Flags:
    """Where a ray towards +x crosses the boundary an odd number of times."""
    by_height = np.argsort(points.imag)
    x, y = points.real[by_height], points.imag[by_height]
    inside = np.zeros(len(points), dtype=bool)
    for loop in plate.loops:
        low, high = loop.bounds
        band = np.arange(*np.searchsorted(y, [low.imag, high.imag]))
        near = band[(low.real < x[band]) & (x[band] < high.real)]
        starts = np.array(loop.polygon)
        ends = np.roll(starts, -1)
        for some in np.array_split(near, 1 + len(near) * len(starts) // 1_000_000):
            point = points[by_height[some], None]
            rising = ends.imag > point.imag
            passed = rising != (starts.imag > point.imag)
            on_left = ((ends - starts).conj() * (point - starts)).imag > 0
            inside[by_height[some]] ^= (passed & (on_left == rising)).sum(axis=1) % 2 == 1
    return inside
