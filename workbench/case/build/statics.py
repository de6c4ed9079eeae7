"""Whether something resists every load, with the plates taken as rigid and the bolts as pins.

A plate's rigid motion is three numbers: two translations, and a rotation times the joint's size.
Each pin and support offers a few reactions, as forces on those freedoms. Their sizes are fitted to
the loads by least squares, and a residual is a mechanism: a motion in which the loads do work.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from workbench.case.joint import Bolt, Joint, Load, Support
from workbench.case.problems import Problems
from workbench.case.stacks import UNNAMED
from workbench.geometry.curves import cross, dot, unit
from workbench.units.dimensions import Dimension
from workbench.units.formatting import listed

_BALANCE = 1e-6
Vector = list[float]


def check_statics(joint: Joint, problems: Problems) -> None:
    """Refuse each load that nothing resists, saying how its plates would slide or turn."""
    if not joint.has_geometry:
        _check_lone_bolt(joint, problems)
        return
    groups = _joined_groups(joint)
    for group in groups:
        _Linkage(joint, group, problems).check(alone=len(groups) == 1)
    if len(groups) > 1:
        parts = " and ".join(map(_plates, groups))
        problems.warn(f"No bolt joins {parts}: they are solved as separate parts.")


def slides_in_slots(joint: Joint) -> bool:
    """Whether some load meets no resistance until bolts have slid to the ends of their slots."""
    if not any(bolt.slots for bolt in joint.bolts.values()):
        return False
    import numpy as np

    if joint.has_geometry:
        return any(_Linkage(joint, group, Problems()).slides() for group in _joined_groups(joint))
    # With no shapes, the loads on one part are taken by the bolts as one rigid group.
    loads = [load for load in joint.loads if load.plate == joint.loads[0].plate]
    bolts = [bolt for bolt in joint.bolts.values() if bolt.role != "loaded"]
    size = max((abs(bolt.centre) for bolt in bolts), default=0.0) or 1.0
    reactions = [
        (force.real, force.imag, cross(bolt.centre, force) / size)
        for bolt in bolts
        for force in _resisted(bolt, bolt.plates or (UNNAMED,))
    ]
    force, moment = sum(x.force for x in loads), sum(x.moment_about(0) for x in loads)
    applied = [force.real, force.imag, moment / size]
    return bool(np.linalg.norm(_residual(reactions, applied)) > _BALANCE * np.linalg.norm(applied))


def _resisted(bolt: Bolt, plates: Sequence[str | None]) -> tuple[complex, ...]:
    """The directions in which a bolt passes force between these plates, short of a slot's end."""
    axes = [slot.axis for slot in bolt.slots if slot.plate in plates]
    if any(abs(cross(axis, axes[0])) > 1e-9 for axis in axes):
        return ()
    return (1j * axes[0],) if axes else (1, 1j)


def _residual(reactions: Sequence[Sequence[float]], applied: Sequence[float]) -> Vector:
    import numpy as np

    columns = np.reshape(reactions, (-1, len(applied))).T
    sizes = np.linalg.lstsq(columns, applied, rcond=1e-9)[0]
    return [float(each) for each in applied - columns @ sizes]


class _Linkage:
    """Plates that are joined to each other by bolts."""

    def __init__(self, joint: Joint, plates: list[str], problems: Problems) -> None:
        self.joint, self.plates, self.problems = joint, plates, problems
        self.bolts = [bolt for bolt in joint.bolts.values() if bolt.plates[0] in plates]
        self.all_loads = [self._on_a_plate(load) for load in joint.loads]
        self.loads = [load for load in self.all_loads if load.plate in plates]
        self.supports = [support for support in joint.supports if support.plate in plates]
        corners = [at for name in plates for at in joint.plates[name].loops[0].bounds]
        self.is_free = not self.supports and not any(map(joint.is_grounded, self.bolts))
        self.centre = sum(corners) / len(corners)
        self.size = 2 * max(abs(corner - self.centre) for corner in corners)
        self.tolerance = _BALANCE * sum(map(self._magnitude, self.loads))

    def check(self, alone: bool) -> None:
        if self.is_free and not alone and not self.loads:
            text = f"nothing holds or loads {_plates(self.plates)}: no bolt joins it to the rest"
            self.problems.refuse(("plates", self.plates[0]), text)
        elif not self.is_free or self._is_balanced(alone):
            self._refuse_mechanisms(self._unresisted(slots_are_free=False))

    def slides(self) -> bool:
        along = (
            dot(slot.axis, load.force)
            for load in self.loads
            if load.bolt and (slot := self.joint.bolts[load.bolt].slot_in(load.plate or ""))
        )
        return math.hypot(*along, *self._unresisted(slots_are_free=True)) > self.tolerance

    def _on_a_plate(self, load: Load) -> Load:
        """A pin passes its load to any plate that it fits."""
        if load.bolt is None:
            return load
        bolt = self.joint.bolts[load.bolt]
        return replace(load, plate=min(bolt.plates, key=lambda plate: bool(bolt.slot_in(plate))))

    def _is_balanced(self, alone: bool) -> bool:
        force = sum(load.force for load in self.loads)
        moment = sum(load.moment_about(self.centre) for load in self.loads)
        excess = []
        if abs(force) > self.tolerance:
            excess.append(f"a force of {self.problems.point(force, Dimension.FORCE)}")
        if abs(moment) > self.tolerance * self.size:
            about = f" about {self.problems.point(self.centre)}" if excess else ""
            excess.append(f"a moment of {self.problems.echo(moment, Dimension.MOMENT)}{about}")
        if excess:
            fix = "balance the loads" if alone else "a bolt where it overlaps another plate"
            self._refuse(
                self.loads[0],
                f"nothing holds {_plates(self.plates)}, and the loads are out of balance by "
                f"{' and '.join(excess)}: add a support, or {fix}",
            )
        return not excess

    def _unresisted(self, slots_are_free: bool) -> Vector:
        """The part of the loads that no reaction can cancel, which is also the motion it causes."""
        loads = [self._vector(x.plate, x.force, x.at, x.moment) for x in self.loads]
        applied = [sum(load[k] for load in loads) for k in range(3 * len(self.plates))]
        return _residual([*self._support_reactions(), *self._pin_forces(slots_are_free)], applied)

    def _support_reactions(self) -> Iterator[Vector]:
        # A balanced free body may be clamped anywhere, for the clamp then carries nothing.
        for support in [Support(self.plates[0], (), "clamped")] if self.is_free else self.supports:
            clamped = support.type == "clamped"
            yield self._vector(support.plate, 0, self.centre, self.size)
            for force in (1, 1j) if clamped else (1j * unit(support.edge[0].derivative(0)),):
                yield self._vector(support.plate, force, self.centre)

    def _pin_forces(self, slots_are_free: bool) -> Iterator[Vector]:
        """Each an equal and opposite pair, on two plates or on a plate and the base, None."""
        fitted: Counter[tuple[str | None, ...]] = Counter()
        for bolt in self.bolts:
            parts = (*bolt.plates, None) if self.joint.is_grounded(bolt) else bolt.plates
            is_loose = slots_are_free and bolt.slots
            for pair in combinations(parts, 2) if is_loose else pairwise(parts):
                fitted[pair] += not is_loose
                if fitted[pair] > 2:  # Two pins already make two plates one body.
                    continue
                for force in _resisted(bolt, pair if is_loose else ()):
                    action, reaction = (self._vector(name, force, bolt.centre) for name in pair)
                    yield [one - two for one, two in zip(action, reaction, strict=True)]

    def _refuse_mechanisms(self, motion: Vector) -> None:
        if math.hypot(*motion) <= self.tolerance:
            return
        noise = 1e-6 * math.hypot(*motion)
        bodies: dict[tuple[int, ...], tuple[Vector, list[str]]] = {}
        for number, plate in enumerate(self.plates):
            own = motion[3 * number : 3 * number + 3]
            if math.hypot(*own) > noise:
                label = tuple(round(each / noise) for each in own)
                bodies.setdefault(label, (own, []))[1].append(plate)
        for (x, y, spin), plates in bodies.values():
            if loads := [load for load in self.loads if load.plate in plates]:
                if abs(spin) > noise:
                    cause = self._turns(loads, self.centre + 1j * self.size * complex(x, y) / spin)
                else:
                    cause = self._slides(loads, complex(x, y))
                self._refuse(loads[0], f"{_plates(plates)} {cause}")

    def _turns(self, loads: list[Load], pivot: complex) -> str:
        bolts = (b for b in self.joint.bolts.values() if abs(b.centre - pivot) < 1e-6 * self.size)
        place = next((f"bolt {bolt.name}" for bolt in bolts), self.problems.point(pivot))
        return _turning(sum(load.moment_about(pivot) for load in loads), place, self.problems)

    def _slides(self, loads: list[Load], heading: complex) -> str:
        force = unit(heading) * dot(unit(heading), sum(load.force for load in loads))
        size = self.problems.point(force, Dimension.FORCE)
        return (
            f"would slide: nothing resists a force of {size}; "
            "rollers and symmetry supports hold an edge only across it, so add a support"
        )

    def _refuse(self, load: Load, text: str) -> None:
        self.problems.refuse(("loads", self.all_loads.index(load)), text)

    def _vector(self, plate: str | None, force: complex, at: complex, moment: float = 0) -> Vector:
        own = force.real, force.imag, (moment + cross(at - self.centre, force)) / self.size
        return [each if name == plate else 0.0 for name in self.plates for each in own]

    def _magnitude(self, load: Load) -> float:
        return self.joint.pressure_force(load) or abs(load.force) + abs(load.moment) / self.size


def _check_lone_bolt(joint: Joint, problems: Problems) -> None:
    resisting = [bolt for bolt in joint.bolts.values() if bolt.role != "loaded"]
    if len(resisting) != 1 or any(plate.outline for plate in joint.plates.values()):
        return
    (bolt,) = resisting
    for plate in dict.fromkeys(load.plate for load in joint.loads):
        loads = [load for load in joint.loads if load.plate == plate]
        moment = sum(load.moment_about(bolt.centre) for load in loads)
        scale = sum(abs(each.moment) + abs(each.force * (each.at - bolt.centre)) for each in loads)
        if abs(moment) > _BALANCE * scale:
            text = f"the joint {_turning(moment, f'bolt {bolt.name}', problems)}"
            problems.refuse(("loads", joint.loads.index(loads[0])), text)


def _turning(moment: float, place: str, problems: Problems) -> str:
    return (
        f"would turn about {place}: nothing resists a moment of "
        f"{problems.echo(moment, Dimension.MOMENT)}; add a bolt or a support, "
        "or make the force act through that point with `at`"
    )


def _joined_groups(joint: Joint) -> list[list[str]]:
    group_of = {name: frozenset([name]) for name in joint.plates}
    for stack in {bolt.plates for bolt in joint.bolts.values()}:
        union = frozenset(name for plate in stack for name in group_of[plate])
        group_of.update(dict.fromkeys(union, union))
    groups = dict.fromkeys(group_of.values())
    return [[name for name in joint.plates if name in group] for group in groups]


def _plates(names: Sequence[str]) -> str:
    return ("plate " if len(names) == 1 else "plates ") + listed([f'"{n}"' for n in names], 6)
