"""How near other edges and patches come to each round hole, and so what its rim must resolve."""

import math
from dataclasses import dataclass

import numpy as np

from workbench.case.joint import Hole, Plate
from workbench.fe.mesh.element_sizes import bounding_disc, meshed_loops
from workbench.geometry.curves import Curve

_MOST_HARMONICS = 64


@dataclass(frozen=True)
class Surroundings:
    harmonics: int  # The highest that feels the rest of the boundary.
    pointwise: bool  # A neighbour makes the hoop stress vary too sharply for a series.
    truncated_at: complex | None  # The nearest edge, if higher harmonics of contact still feel it.


def surroundings(plate: Plate) -> dict[str, Surroundings]:
    curves = [curve for loop in meshed_loops(plate) for curve in loop.curves]
    middles, radii = map(np.array, zip(*map(bounding_disc, curves), strict=True))
    starts, found = np.array([curve.start for curve in curves]), {}
    for hole in plate.holes:
        if hole.radius is not None:
            # The decay at a distance c lies between log(c / radius) and log(2 c / radius), so a
            # curve over twice as far as another never governs. The nearest start is the rim's own.
            reach = 2 * np.partition(np.abs(starts - hole.centre), 1)[1]
            near = np.flatnonzero(np.abs(middles - hole.centre) - radii <= reach)
            others = [curves[k] for k in near if curves[k] is not hole.rim.curves[0]]
            found[hole.name] = _around(hole, hole.radius, others)
    return found


def _around(hole: Hole, radius: float, others: list[Curve]) -> Surroundings:
    """Beyond the two harmonics of a uniform stress, a smooth load's are followed to a thousandth.

    Contact is not smooth. Its harmonic n reaches an edge at c from the centre as (radius / c)^n,
    which is followed to a hundredth. See docs/theory.md, "Mesh and closed form".
    """
    feet = [(curve, curve.nearest(hole.centre)) for curve in others]
    nearest = min((curve.point(t) for curve, t in feet), key=lambda z: abs(z - hole.centre))
    decay = min(_decay(hole.centre, radius, curve, t) for curve, t in feet)
    smooth = 2 + math.ceil(math.log(1000) / decay)
    ratio = max(abs(nearest - hole.centre) / radius, 1 + 1e-12)
    contact = 2 + math.ceil(math.log(100) / math.log(ratio)) if hole.bolted else 0
    pointwise = smooth > _MOST_HARMONICS
    highest = min(_MOST_HARMONICS, max(16 if pointwise else smooth, contact))
    return Surroundings(highest, pointwise, nearest if contact > _MOST_HARMONICS else None)


def _decay(centre: complex, radius: float, curve: Curve, t: float) -> float:
    """Each harmonic of a smooth load is exp(-decay) of the last: the rim's bipolar coordinate.

    The neighbour, at its nearest point `t`, is a line, a circle of radius `other` or a point.
    """
    distance, curvature = abs(curve.point(t) - centre), curve.curvature(t)
    at_corner = not 0 < t < 1 and abs(curve.end - curve.start) > 1e-9 * curve.length
    if not at_corner and curvature >= 0:
        return math.acosh(max(distance / radius, 1 + 1e-12))
    other = 0.0 if at_corner else -1 / curvature
    apart = distance + other
    return math.acosh(max((apart**2 + radius**2 - other**2) / (2 * apart * radius), 1 + 1e-12))
