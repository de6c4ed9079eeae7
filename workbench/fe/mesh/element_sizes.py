"""How large the elements may be: small at holes, fillets, thin ligaments and sharp corners."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from workbench.case.joint import Plate
from workbench.fe.arrays import Floats, Points
from workbench.fe.mesh.singular_corners import SingularCorner
from workbench.geometry.curves import Arc, Curve, cross, dot, unit
from workbench.geometry.loop import Loop

_ANGLE_PER_EDGE = math.tau / 14
_GROWTH = 0.7  # Of the size, per unit of distance from the feature that sets it.
_EDGES_PER_HARMONIC = 1.6
_OUTPUT_SIZE = 0.45  # Of the size that a point where stress is read would otherwise have.
# Of the edges that meet there.
_CORNER_SIZE = {"supported": 1 / 40, "re-entrant": 1 / 200, "patch": 1 / 20}

Disc = tuple[complex, float, float]  # Its centre, its radius, and the size within it.


@dataclass(frozen=True)
class SizeField:
    """Discs, each of which wants a size within it and lets the size grow outside it."""

    centres: Points
    radii: Floats
    sizes: Floats
    growth: Floats
    largest: float

    def at(self, points: Points) -> Floats:
        beyond = np.maximum(np.abs(points[..., None] - self.centres) - self.radii, 0)
        return np.asarray((self.sizes + self.growth * beyond).min(axis=-1, initial=self.largest))

    def divide(self, curve: Curve) -> Floats:
        """Parameters from 0 to 1 that split a curve at equal steps of the integral of ds / size."""
        t = np.linspace(0, 1, 17)
        while True:
            density = np.abs(curve.derivative(t)) / self.at(curve.point(t))
            edges = np.diff(t) * (density[1:] + density[:-1]) / 2
            coarse = np.diff(t) * np.maximum(density[1:], density[:-1]) > 0.5
            if not coarse.any():
                break
            t = np.sort(np.concatenate([t, (t[1:] + t[:-1])[coarse] / 2]))
        running = np.concatenate([[0], np.cumsum(edges)])
        count = max(1, math.ceil(running[-1] - 0.05))
        return np.asarray(np.interp(np.linspace(0, running[-1], count + 1), running, t))


def meshed_loops(plate: Plate) -> tuple[Loop, ...]:
    """Those that element edges follow: the outline, the rims, and then the patches' outlines."""
    return (*plate.loops, *(patch.outline for patch in plate.patches))


def size_field(
    plate: Plate,
    corners: Sequence[SingularCorner],
    harmonics: dict[str, int],
    output_points: Sequence[complex],
    scale: float,
) -> SizeField:
    """Sizes for a plate, all times `scale`, and smaller at `output_points`, where stress is read.

    `harmonics` is the highest Fourier term that each round hole's rim must resolve at `scale` 1.
    """
    assert plate.outline is not None
    largest = _typical_width(plate) * 0.7
    discs: list[Disc] = []
    for hole in plate.holes:
        if hole.slot:  # Its bolt bears on the middle of its sides.
            half_width = hole.rim.distance(hole.centre)
            discs.append((hole.centre, 0.5 * half_width, half_width * _ANGLE_PER_EDGE))
        if hole.radius is None:
            discs += [disc for curve in hole.rim.curves for disc in _by_curvature(curve)]
        else:
            turn = min(_ANGLE_PER_EDGE, math.tau / (_EDGES_PER_HARMONIC * harmonics[hole.name]))
            discs.append((hole.centre, hole.radius, hole.radius * turn))
    outlines = (plate.outline, *(patch.outline for patch in plate.patches))
    for curve in (curve for outline in outlines for curve in outline.curves):
        discs += _by_curvature(curve)
        if curve.length < largest:  # It may carry a load.
            discs.append((curve.point(0.5), curve.length / 2, curve.length / 2))
    discs += _in_ligaments(plate)
    there = _field(discs, [], largest, 1.0).at(np.array(output_points, dtype=complex))
    points = [(z, 0.0, size * _OUTPUT_SIZE) for z, size in zip(output_points, there, strict=True)]
    # A corner's error falls slowly with size, so its size shrinks faster than the rest.
    for corner in corners:
        size = min(corner.reach, largest) * _CORNER_SIZE[corner.cause] * scale**2
        points.append((corner.at, 0.0, size))
    return _field(discs, points, largest, scale)


def _field(discs: list[Disc], points: list[Disc], largest: float, scale: float) -> SizeField:
    centres, radii, sizes = np.array(discs + points, dtype=complex).reshape(-1, 3).T
    growth = np.array([_GROWTH] * len(discs) + [1.0] * len(points))
    return SizeField(centres, radii.real, sizes.real * scale, growth * scale, largest * scale)


def _typical_width(plate: Plate) -> float:
    """Twice the area over the perimeter: a long strip's width, or half a square's."""
    assert plate.outline is not None
    points = [point - plate.outline.polygon[0] for point in plate.outline.polygon]
    return sum(map(cross, points, points[1:])) / sum(c.length for c in plate.outline.curves)


def _by_curvature(curve: Curve) -> Iterator[Disc]:
    if isinstance(curve, Arc):
        slenderness = max(curve.aspect, 1 / curve.aspect)
        for t in np.linspace(0, 1, 1 + 4 * math.ceil(abs(curve.sweep) * slenderness)):
            curvature = curve.curvature(t)
            # Concave arcs concentrate stress, and it is read there point by point.
            turn = _ANGLE_PER_EDGE * (0.6 if curvature < 0 else 1.0)
            yield curve.point(t), 0.0, turn / abs(curvature)


def _in_ligaments(plate: Plate) -> Iterator[Disc]:
    """Walk along each hole and arc, and keep elements no longer than its ligament is wide."""
    curves = [curve for loop in meshed_loops(plate) for curve in loop.curves]
    assert plate.outline is not None
    seams = {curve for patch in plate.patches for curve in patch.outline.curves}
    straight_outline = {curve for curve in plate.outline.curves if not isinstance(curve, Arc)}
    middles, radii = map(np.array, zip(*map(bounding_disc, curves), strict=True))
    for index, curve in enumerate(curves):
        if curve in straight_outline:
            continue
        apart = np.abs(middles - middles[index]) - radii - radii[index]
        near = [curves[k] for k in np.flatnonzero(apart < radii[index] / 2)]
        near = [other for other in near if not _touch(curve, other)]
        t = 0.0
        while near and t <= 1:
            point, velocity = curve.point(t), curve.derivative(t)
            gaps = [other.point(other.nearest(point)) - point for other in near]
            for gap in gaps:
                across = dot(1j * unit(velocity), gap)  # A seam has material on both sides.
                across = abs(across) if curve in seams else across
                if radii[index] / 2 > abs(gap) and across > 0.7 * abs(gap):
                    yield point + gap / 2, 0.75 * abs(gap), 0.8 * abs(gap)
            # No step is longer than the way to the nearest edge, so none passes over a neck.
            t += min(max(0.8 * min(map(abs, gaps)) / abs(velocity), 2e-4), 1 / 8)


def bounding_disc(curve: Curve) -> tuple[complex, float]:
    if isinstance(curve, Arc) and abs(curve.sweep) > 2:
        return curve.centre, curve.radius * max(1.0, curve.aspect)
    return curve.point(0.5), curve.length / 2


def _touch(first: Curve, second: Curve) -> bool:
    ends = (first.start - second.end, first.end - second.start)
    return first is second or min(map(abs, ends)) < 1e-6 * first.length
