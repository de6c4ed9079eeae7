"""Where one interface touches and sticks, and how small its elements must therefore be."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.case.joint import Bolt
from workbench.fe.arrays import Flags, Floats, Indices, Points
from workbench.fe.contact.laws import STICKS
from workbench.fe.contact.rim import Rim
from workbench.fe.plane.levels import Level

_FEWEST_POINTS = 12  # With fewer, the pressure on an arc is not known.
_SMALLEST = 1e-6  # Of the radius: the least that an element is asked to be.
_NARROWEST_STICK = 2e-3  # Of the radius. No surface is smooth enough for less to mean much.

Span = tuple[float, float]  # Stations. The second is the greater, and may pass the perimeter.


@dataclass(frozen=True)
class Zones:
    rim: Rim
    forces: Points  # At its points: pressing, plus i times friction.
    friction: float
    is_loose: bool  # Whether its contact grew from a point as the load rose.

    @cached_property
    def touching(self) -> Flags:
        """High-order elements can leave a point or two open just inside the end of an arc."""
        touching = self.forces.real > 0
        runs = _runs(touching)
        for (first, last), (start, end) in zip(runs, [*runs[1:], *runs[:1]], strict=True):
            between = (start - last) % len(touching)
            if len(runs) > 1 and between <= 3 and min(last - first, end - start) < 2:
                touching[np.arange(last, last + between) % len(touching)] = True
        return touching

    @cached_property
    def arcs(self) -> list[Span]:
        spans = self._spans(self.touching)
        if self.is_closed:
            return spans
        return [
            (
                start + self._shift(start, np.arange(a, b)),
                end + self._shift(end, np.arange(b, a, -1)),
            )
            for (start, end), (a, b) in zip(spans, _runs(self.touching), strict=True)
        ]

    @cached_property
    def stuck(self) -> list[Span]:
        return self._spans(self._sticks)

    @cached_property
    def partings(self) -> list[Span]:
        """Where friction pulls the rim both ways, from the last point that slips to the next.

        The hoop tension there grows as the logarithm of the distance, until the rim sticks.
        """
        rim, slipping = self.rim, np.flatnonzero(~self._sticks)
        ways = np.sign(self.forces.imag[slipping])
        parts = (ways > 0) & (np.roll(ways, -1) < 0)
        starts, ends = rim.stations[slipping[parts]], rim.stations[np.roll(slipping, -1)[parts]]
        return list(zip(starts, starts + (ends - starts) % rim.perimeter, strict=True))

    @property
    def is_closed(self) -> bool:
        return bool(self.touching.all())

    @property
    def is_coarse(self) -> bool:
        return bool(0 < self.touching.sum() < _FEWEST_POINTS)

    @property
    def has_kink(self) -> bool:
        """In the pressure, where a loose pin first stuck."""
        return self.is_loose and self.friction > 0

    @property
    def is_on_a_corner(self) -> bool:
        """Whether it spans where a slot's side meets its end: the pressure has no limit there."""
        curves = self.rim.hole.rim.curves
        meetings = [
            sum(curve.length for curve in curves[:k])
            for k in range(len(curves))
            if type(curves[k]) is not type(curves[k - 1])
        ]
        return bool(self.covers(self.arcs, np.array(meetings)).any())

    @cached_property
    def ends(self) -> list[tuple[float, int, float]]:
        """Each end of contact, the way into its arc, and the room before the next end."""
        stations = [] if self.is_closed else [end for arc in self.arcs for end in arc]
        apart = np.diff([*stations, *(first + self.rim.perimeter for first in stations[:1])])
        return [(end, (-1) ** k, min(apart[k - 1], apart[k])) for k, end in enumerate(stations)]

    def covers(self, spans: list[Span], stations: Floats) -> Flags:
        inside = [(stations - start) % self.rim.perimeter <= end - start for start, end in spans]
        return np.asarray(np.any([np.zeros(len(stations), dtype=bool), *inside], axis=0))

    def wanted_sizes(self, level: Level) -> Iterator[tuple[float, float, float]]:
        """A station, how far to either side of it, and the largest element there.

        The pressure falls like a square root at each end, so the elements shrink towards it.
        """
        least = _SMALLEST * self.rim.radius
        widest = max((end - start for start, end in self.arcs), default=0.0)
        widest, fineness = min(widest, np.pi * self.rim.radius), level.contact_cells**1.5 / 3
        for start, end in self.arcs:
            size = max(end - start, widest / 8) / 3 * level.size
            yield (start + end) / 2, (end - start) / 2, max(size, least)
            if self.has_kink:
                yield (start + end) / 2, 0.0, max(widest / 12, least)
        for station, _, room in self.ends:
            yield station, 0.0, max(min(max(room, widest / 4), widest) / fineness, least)
        for span in self.stuck:
            for station in span if span[1] - span[0] < 0.999 * self.rim.perimeter else ():
                yield station, 0.0, max(8 * widest / fineness, least)
        for start, end in self.partings:
            size = max((end - start) / 2, _NARROWEST_STICK * self.rim.radius)
            yield (start + end) / 2, (end - start) / 2, size

    def is_resolved(self, level: Level) -> bool:
        """An end may have moved into the next element, which is up to twice as large."""
        wanted = self.wanted_sizes(level)
        return all(self.rim.edge_length_at(station) <= 2.5 * size for station, _, size in wanted)

    @cached_property
    def _sticks(self) -> Flags:
        return np.abs(self.forces.imag) < STICKS * self.friction * self.forces.real

    def _shift(self, end: float, inwards: Indices) -> float:
        """From between two points to where the square of the pressure extrapolates to zero."""
        rim = self.rim
        if len(inwards) < 6 * rim.order:
            return 0.0
        points = inwards[rim.order - 1 : 3 * rim.order] % len(rim)
        squares = (self.forces.real[points] / rim.lengths[points]) ** 2
        beyond = (
            rim.stations[points] - end + rim.perimeter / 2
        ) % rim.perimeter - rim.perimeter / 2
        shift = float(np.linalg.lstsq(np.vander(squares / squares.max(), 3), beyond)[0][-1])
        return shift if abs(shift) < rim.edge_length_at(end) / rim.order else 0.0

    def _spans(self, flags: Flags) -> list[Span]:
        """Each ends midway between a point that is in it and one that is not."""
        stations, perimeter = self.rim.stations, self.rim.perimeter
        twice = np.concatenate([stations[-1:] - perimeter, stations, stations + perimeter])
        middles = (twice[1:] + twice[:-1]) / 2
        return [(float(middles[first]), float(middles[last + 1])) for first, last in _runs(flags)]


@dataclass(frozen=True)
class LiftingBore(Zones):
    """A bushing's bore, under the load at which its outside lifts off.

    That starts behind an end of the pin's contact, in a dip of pressure as narrow as the wall.
    """

    wall: float

    @classmethod
    def of(cls, rim: Rim, forces: Points, bolt: Bolt) -> "LiftingBore":
        assert bolt.diameter
        return cls(rim, forces, bolt.keys.friction, False, rim.radius - bolt.diameter / 2)

    def wanted_sizes(self, level: Level) -> Iterator[tuple[float, float, float]]:
        for station, *_ in self.ends:
            yield station, self.wall, self.wall * level.size


def _runs(flags: Flags) -> list[tuple[int, int]]:
    """The first and last index of each run round a circle. The last may pass the end."""
    if flags.all():
        return [(0, len(flags) - 1)]
    twice, firsts = np.tile(flags, 2), np.flatnonzero(flags & ~np.roll(flags, 1))
    return [(int(first), int(first + np.argmin(twice[first:])) - 1) for first in firsts]
