"""The joint with its geometry worked out. Points and vectors are complex numbers, x + iy."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

from workbench.case.schema.bolt_tables import BoltKeys
from workbench.case.schema.joint_tables import StressComponent
from workbench.case.schema.material_keys import MaterialKeys
from workbench.geometry.curves import Arc, Curve, Line, cross
from workbench.geometry.loop import Loop
from workbench.units.dimensions import Dimension

FITTED = 0.01  # The largest clearance of a fitted bolt, in diameters: about that of an H11 hole.

# The force that each bolt puts on each plate, by (plate, bolt).
BoltForces = dict[tuple[str, str], complex]


@dataclass(frozen=True)
class Slot:
    """A bolt's hole in one plate, drawn out along `axis`. The bolt starts in the middle of it."""

    plate: str  # "" where the case lists no plates.
    axis: complex  # A unit vector.
    length: float  # Overall, from end to end.


@dataclass(frozen=True)
class Hole:
    """An opening in a plate. A bolt's hole has the bolt's name, and includes the clearance."""

    name: str
    centre: complex
    rim: Loop
    shape: Literal["circle", "ellipse", "slot", "rectangle", "other"]
    radius: float | None = None  # Circles only.
    bolted: bool = False
    slot: Slot | None = None  # Of a bolt's slotted hole.

    @classmethod
    def circle(cls, name: str, centre: complex, radius: float, bolted: bool = False) -> "Hole":
        rim = Loop((Arc(centre, radius, 0.0, -math.tau, name),))
        return cls(name, centre, rim, "circle", radius, bolted)


@dataclass(frozen=True)
class GivenMesh:
    """A user's triangles. Each boundary edge is (start node, end node, the curve between them)."""

    points: tuple[complex, ...]
    triangles: tuple[tuple[int, int, int], ...]
    boundary: tuple[tuple[int, int, Curve], ...]
    precision: float = 0.0  # How far the file's rounding may have moved a node.
    refused_edges: tuple[tuple[str, str], ...] = ()  # Names that the case uses in vain, and why.


@dataclass(frozen=True)
class Patch:
    """A region of another thickness, such as a padeye's cheek plates, symmetric about the plate.

    Its outline is clear of the plate's, of other patches and of every rim, and may surround holes.
    """

    name: str
    outline: Loop
    thickness: float  # In all, with that of the plate.
    # The leg of the fillet round it, on each face of the plate. None if the case does not say.
    weld: float | Literal["integral"] | None = None


@dataclass(frozen=True)
class Plate:
    name: str
    thickness: float
    material: MaterialKeys
    outline: Loop | None  # None where the case gives a thickness but no shape.
    holes: tuple[Hole, ...] = ()
    mesh: GivenMesh | None = None
    patches: tuple[Patch, ...] = ()
    gap: float = 0.0  # Along a bolt, from the face of the plate before it in that bolt's stack.

    def thickness_at(self, point: complex) -> float:
        """At a hole's centre, this is the thickness on which its bolt bears.

        On a step it is that of the thinner side, where the stress is higher.
        """
        for patch in self.patches:
            if patch.outline.distance(point) <= 1e-9 * patch.outline.size:
                return min(patch.thickness, self.thickness)
            if patch.outline.encloses(point):
                return patch.thickness
        return self.thickness

    @cached_property
    def loops(self) -> tuple[Loop, ...]:
        return (self.outline, *(hole.rim for hole in self.holes)) if self.outline else ()

    def hole(self, name: str) -> Hole:
        return self._holes_by_name[name]

    def holes_near(
        self, origin: complex, direction: complex, margin: float = 0.0, length: float | None = None
    ) -> list[Hole]:
        """Those that may come within `margin` of a straight line, or of `length` of it."""
        if not self.holes:
            return []
        centres, radii = self._bounding_circles
        local = (centres - origin) / direction
        near = abs(local.imag) <= radii + margin
        if length is not None:
            near &= abs(local.real - length / 2) <= length / 2 + radii + margin
        return [self.holes[index] for index in near.nonzero()[0]]

    def contains(self, point: complex) -> bool:
        """Whether there is material at `point`; the outline itself counts."""
        near = self.holes_near(point, 1, length=0.0)
        return self._is_within_outline(point) and not any(h.rim.encloses(point) for h in near)

    def ligaments(self, origin: complex, direction: complex) -> list[tuple[float, float]]:
        """The parts of a straight line that lie in material, as distances from `origin`."""
        if (origin, direction) not in self._known_ligaments:
            self._known_ligaments[origin, direction] = self._find_ligaments(origin, direction)
        return list(self._known_ligaments[origin, direction])

    @cached_property
    def _known_ligaments(self) -> dict[tuple[complex, complex], list[tuple[float, float]]]:
        """The hand calculation is repeated on the same cuts, with several sets of forces."""
        return {}

    def _find_ligaments(self, origin: complex, direction: complex) -> list[tuple[float, float]]:
        if self.outline is None:
            return []
        met = [(along, None) for along in self.outline.crossings(origin, direction)]
        rims = [hole.rim for hole in self.holes_near(origin, direction)]
        ends = [*met, *((along, rim) for rim in rims for along in rim.crossings(origin, direction))]
        shortest = 1e-9 * self.outline.size
        parts: list[tuple[float, float]] = []
        for (start, rim), (end, _) in pairwise(sorted(ends, key=lambda each: each[0])):
            middle = origin + direction * (start + end) / 2
            in_hole = rim is not None and rim.encloses(middle)  # Holes never overlap.
            if end - start > shortest and not in_hole and self._is_within_outline(middle):
                joined = parts and start - parts[-1][1] <= shortest
                parts.append((parts.pop()[0] if joined else start, end))
        return parts

    def parts_of(self, line: Line) -> list[Line]:
        """The parts of a line of finite length that lie in material."""
        length = line.length
        whole = self.ligaments(line.start, (line.end - line.start) / length)
        clipped = ((max(start / length, 0.0), min(end / length, 1.0)) for start, end in whole)
        return [line.part(start, end) for start, end in clipped if end - start > 1e-9]

    def _is_within_outline(self, point: complex) -> bool:
        if self.outline is None:
            return False
        size = self.outline.size
        return self.outline.encloses(point) or self.outline.distance(point) <= 1e-9 * size

    @cached_property
    def _holes_by_name(self) -> dict[str, Hole]:
        return {hole.name: hole for hole in self.holes}

    @cached_property
    def _bounding_circles(self) -> tuple[Any, Any]:
        """The centre and radius of a circle round each hole, as arrays."""
        import numpy as np

        low, high = np.array([hole.rim.bounds for hole in self.holes]).T
        return (low + high) / 2, abs(high - low) / 2


@dataclass(frozen=True)
class Bolt:
    name: str
    centre: complex
    diameter: float | None  # None where the case leaves the size to be found.
    plates: tuple[str, ...]  # In stacking order.
    is_placed: bool = True  # Bolts that are only counted all stand at their centroid, the origin.
    keys: BoltKeys = field(
        default_factory=BoltKeys, compare=False
    )  # [bolts], with its own over it.
    slots: tuple[Slot, ...] = ()
    # A pin that is loaded or held meets a part that is not modelled. Any other only joins its
    # plates to each other, or a lone plate to its base.
    role: Literal["joining", "loaded", "held"] = "joining"
    # The close-fitting rigid pin that brings a load into an open hole. It is never checked itself.
    is_notional: bool = False
    is_in_drawn_hole: bool = field(default=False, compare=False)

    @property
    def bearing_diameter(self) -> float:
        """What the plates bear on: its own or its bushing's. Zero if it has no size."""
        return self.keys.bushing.outer_diameter if self.keys.bushing else self.diameter or 0.0

    @property
    def is_loose(self) -> bool:
        """Whether it stands idle beside a fitted bolt, until the plates have moved a good way."""
        return self.keys.clearance > FITTED * (self.diameter or math.inf)

    def slot_in(self, plate: str) -> Slot | None:
        return next((slot for slot in self.slots if slot.plate == plate), None)


@dataclass(frozen=True)
class Load:
    """A force through `at` and a couple. For a pressure these are its resultant."""

    plate: str | None
    edge: tuple[Curve, ...]  # Empty with no shape, and for a load on a pin.
    force: complex
    at: complex
    moment: float
    pressure: float = 0.0  # Positive pushes on the edge.
    bolt: str | None = None  # The pin that takes the force, through its centre. `plate` is None.

    def moment_about(self, point: complex) -> float:
        return self.moment + cross(self.at - point, self.force)

    def times(self, factor: float) -> "Load":
        force, moment = self.force * factor, self.moment * factor
        return replace(self, force=force, moment=moment, pressure=self.pressure * factor)


@dataclass(frozen=True)
class Support:
    plate: str
    edge: tuple[Curve, ...]  # One straight line, unless clamped.
    type: Literal["clamped", "roller", "symmetry"]
    # Points of the edge with the force on the plate at each, once FE has found them.
    reactions: tuple[tuple[complex, complex], ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Section:
    """A straight cut. Positions along it are distances from `origin` in the direction `along`."""

    name: str
    plate: str
    origin: complex
    normal: complex
    along: complex
    ligaments: tuple[tuple[float, float], ...]
    holes: tuple[str, ...]  # Those that it passes through.
    is_partial: bool = False  # Whether it leaves out material that its line crosses.


@dataclass(frozen=True)
class Probe:
    name: str
    plate: str
    at: complex
    stress: StressComponent


@dataclass(frozen=True)
class Joint:
    plates: dict[str, Plate]  # In stacking order.
    bolts: dict[str, Bolt]
    loads: tuple[Load, ...]
    supports: tuple[Support, ...]
    sections: tuple[Section, ...]  # A plate's given cuts, or its net cuts where none is given.
    net_cuts: tuple[Section, ...]  # One through every row of holes, across the load path.
    probes: tuple[Probe, ...]
    on_base: bool  # A lone plate with no supported edge is pinned to a rigid base.
    warnings: tuple[str, ...] = ()
    temperature_change: float = 0.0  # Of every part. It is not scaled with the loads.
    slides_in_slots: bool = False  # Nothing resists the loads until bolts reach their slots' ends.
    # The sections of every load case, for which one mesh is made. Empty with no load cases.
    meshed_sections: tuple[Section, ...] = ()

    def is_grounded(self, bolt: Bolt) -> bool:
        """Whether a bolt stands in the rigid base, by a support of its own or by default."""
        return bolt.role == "held" or (
            self.on_base and bolt.role == "joining" and not self._has_held
        )

    def entry_plates(self, bolt: Bolt) -> tuple[str, ...]:
        """Those beside the part that loads or holds a pin, which share its force equally.

        That part is in the stack's widest gap, as in a clevis, or else at both ends, as a shackle.
        """
        pairs = [pair for pair in pairwise(bolt.plates) if self.plates[pair[1]].gap]
        ends = tuple(dict.fromkeys(bolt.plates[:1] + bolt.plates[-1:]))
        return max(pairs, key=lambda pair: self.plates[pair[1]].gap, default=ends)

    @property
    def has_interference(self) -> bool:
        return any(bolt.keys.has_interference for bolt in self.bolts.values())

    @cached_property
    def _has_held(self) -> bool:
        return any(bolt.role == "held" for bolt in self.bolts.values())

    @property
    def first_load(self) -> tuple[float, Dimension] | None:
        """The size by which all the loads, scaled together, are measured. None with no load."""
        for load in self.loads:
            # A pressure all round a plate has no resultant but rounding.
            if abs(load.force) > 1e-9 * self.pressure_force(load):
                return abs(load.force), Dimension.FORCE
            if load.pressure:
                return abs(load.pressure), Dimension.STRESS
            if load.moment:
                return abs(load.moment), Dimension.MOMENT
        return None

    def attached_edges(self, plate: str) -> list[Curve]:
        """Those that are loaded or held, and so are not free."""
        attachments: tuple[Load | Support, ...] = (*self.loads, *self.supports)
        return [curve for each in attachments if each.plate == plate for curve in each.edge]

    def pressure_force(self, load: Load) -> float:
        """A pressure times the area that it acts on, however that curves. Zero for other loads."""
        if not (load.pressure and load.plate):
            return 0.0
        length = sum(curve.length for curve in load.edge)
        return abs(load.pressure) * length * self.plates[load.plate].thickness

    @property
    def has_orthotropy(self) -> bool:
        return any(plate.material.orthotropic for plate in self.plates.values())

    @property
    def has_geometry(self) -> bool:
        """Whether there is anything to mesh."""
        return bool(self.plates) and all(plate.outline for plate in self.plates.values())
