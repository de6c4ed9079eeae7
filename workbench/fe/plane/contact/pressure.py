"""The pressure on one rim, constant within each of its cells."""

import cmath
import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from workbench.fe.arrays import Floats, Points
from workbench.fe.elements.sampling import interpolated_peak
from workbench.fe.plane import harmonics, infinite_plate
from workbench.fe.plane.contact.grid import Patch, cell_edges, covered

_FEWEST_TO_EXTRAPOLATE = 12


@dataclass(frozen=True)
class RimPressure:
    edges: Floats  # Angles that rise through one full turn.
    forces: Floats  # On each cell.
    rim_area: float  # Radius times thickness: the area of one radian.
    low_loads: Floats = field(default_factory=lambda: np.zeros(0))  # Those of `loads`, if known.

    @classmethod
    def cosine(
        cls, force: complex, rim_area: float, pin_over_hole: float, cells: int
    ) -> "RimPressure":
        """The classical assumption: a cosine over the half of the pin that faces the force.

        Each point of the pin presses on the rim straight ahead of it, so a pin that is smaller
        than its hole covers less than half of that.
        """
        heading, reach = cmath.phase(force), math.asin(pin_over_hole)
        edges = cell_edges([Patch(heading - reach, heading + reach)], cells)
        on_rim = edges[: cells + 1] - edges[0] - reach
        on_pin = np.arcsin((np.sin(on_rim) / pin_over_hole).clip(-1, 1))
        ahead = np.diff(on_pin + np.sin(on_pin) * np.cos(on_pin))  # Each cell's push along force.
        shape = np.zeros(len(edges) - 1)
        shape[:cells] = ahead * np.diff(on_rim) / np.diff(np.sin(on_rim))
        return cls(edges, shape * abs(force) / abs(cls(edges, shape, rim_area).resultant), rim_area)

    @cached_property
    def pressures(self) -> Floats:
        return self.forces / (self.rim_area * np.diff(self.edges))

    @cached_property
    def centres(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @cached_property
    def resultant(self) -> complex:
        return complex(*self.loads(1)[1:])

    def loads(self, highest: int) -> Floats:
        """The integrals of the load against each harmonic."""
        if len(self.low_loads) > 2 * highest:
            return self.low_loads[: 2 * highest + 1]
        return self.forces @ harmonics.cell_averages(self.edges, highest)

    def series(self, highest: int) -> Floats:
        """The pressure's Fourier coefficients."""
        return self.loads(highest) / (self.rim_area * harmonics.norms(highest))

    def stress_above(self, highest: int, at: Points) -> Floats:
        """(points, 3) stresses from the harmonics above `highest`, at points given in radii.

        Nearer to the rim than a cell is wide, the steps between cells would show. There the stress
        is a parabola through two deeper points and the rim, where it is a plain pressure.
        """
        angles, depths = np.angle(at), np.maximum(np.abs(at) - 1, 0)
        turned = (angles - self.edges[0]) % math.tau + self.edges[0]
        cells = np.searchsorted(self.edges[1:-1], turned)
        steps = np.where(self.forces[cells] > 0, np.diff(self.edges)[cells], 0)
        shallow = depths < steps
        points = np.where(shallow, (1 + steps) * np.exp(1j * angles), at)
        deeper = ((1 + 2 * steps) * np.exp(1j * angles))[shallow]
        both = infinite_plate.stress_above(
            highest, self.edges, self.pressures, np.concatenate([points, deeper])
        )
        stress = both[: len(at)]
        if shallow.any():
            angles, t = angles[shallow], (depths[shallow] / steps[shallow])[:, None]
            high = self.at(angles) - harmonics.summed(self.series(highest), angles)
            stress[shallow] = (
                np.outer(high, [-1, -1, 0]) * (t - 1) * (t - 2) / 2
                + stress[shallow] * t * (2 - t)
                + both[len(at) :] * t * (t - 1) / 2
            )
        return stress

    @cached_property
    def patches(self) -> list[Patch]:
        """The arcs that touch, with each end placed within its cell."""
        touching = self.forces > 0
        if touching.all():
            return [Patch(self.edges[0], self.edges[0] + math.tau)]
        edges = np.concatenate([self.edges[:-1], self.edges + math.tau])  # An arc may wrap round.
        pressures, found = np.concatenate([self.pressures] * 2), []
        for first in np.flatnonzero(touching & ~touching[np.arange(len(touching)) - 1]):
            last = first + int(np.argmin(pressures[first:] > 0))
            inside, within = pressures[first:last], edges[first : last + 1]
            found.append(Patch(_arc_end(within, inside), _arc_end(within[::-1], inside[::-1])))
        return found

    @property
    def arc(self) -> float:
        return sum(patch.width for patch in self.patches)

    @cached_property
    def peak(self) -> float:
        angles, pressures = self._wrapped_knots
        top = int(pressures[1:-1].argmax())
        return interpolated_peak(angles[top : top + 3], pressures[top : top + 3])

    def at(self, angles: Floats) -> Floats:
        """The pressure. Its square is interpolated, as that is straight near the end of an arc."""
        knots, pressures = self._wrapped_knots
        return np.asarray(np.sqrt(np.interp(angles % math.tau, knots, pressures**2)))

    def error_floor_at(self, angle: float) -> float:
        """The pressure's change within half of the finest cell: an arc's end is no surer."""
        near = self.at(angle + np.diff(self.edges).min() * np.array([0, -0.5, 0.5]))
        return float(np.abs(near - near[0]).max())

    @cached_property
    def _wrapped_knots(self) -> tuple[Floats, Floats]:
        """In order from 0 to a full turn, and one more beyond each end."""
        angles, pressures = self._knots()
        order = np.argsort(angles % math.tau)
        order = np.concatenate([order[-1:], order, order[:1]])
        angles = angles[order] % math.tau
        angles[[0, -1]] += [-math.tau, math.tau]
        return angles, pressures[order]

    def _knots(self) -> tuple[Floats, Floats]:
        """Angles and pressures: the touching cells' centres and the arcs' ends."""
        if not self.patches or self.patches[0].width >= math.tau:
            return self.centres, self.pressures
        inside = covered(self.patches, self.edges) & (self.forces > 0)
        if inside.sum() >= _FEWEST_TO_EXTRAPOLATE:  # The cells that an end disturbs are left out.
            inner = inside & np.roll(inside, 2) & np.roll(inside, -2)
            inside = inner | (inside & (self.pressures > self.pressures.max() / 2))
        ends = np.array([end for patch in self.patches for end in (patch.start, patch.end)])
        return np.append(self.centres[inside], ends), np.append(self.pressures[inside], 0 * ends)


def _arc_end(edges: Floats, pressures: Floats) -> float:
    """Where an arc ends, given its cells from that end inwards.

    The pressure rises from there like a square root, so the angle is extrapolated as a parabola in
    its square. The first cells are skipped: they are the ones that the true end disturbs.
    """
    if len(pressures) < _FEWEST_TO_EXTRAPOLATE:
        return float(edges[0])
    a, b, c = (pressures[2:5] ** 2).tolist()
    if not 1.1 * a < b < c / 1.1:
        return float(edges[0])
    lagrange = [b / (b - a) * c / (c - a), a / (a - b) * c / (c - b), a / (a - c) * b / (b - c)]
    end = (edges[2:5] + edges[3:6]) @ lagrange / 2
    return float(end if abs(end - edges[0]) <= 1.5 * abs(edges[1] - edges[0]) else edges[0])
