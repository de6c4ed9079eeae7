"""A group of bolts: how it shares its load, and its resistance from that of each bolt."""

from collections.abc import Callable, Container
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property

from workbench.case.joint import Bolt, BoltForces, Joint
from workbench.geometry.curves import dot, unit
from workbench.hand.checks import Check, Place
from workbench.hand.codes.clauses import Clause, least, total
from workbench.hand.shear import fits, instantaneous_centre
from workbench.hand.shear.bolt_group import driving_plate, group_shear
from workbench.hand.solution import GroupShear
from workbench.hand.working import Term, Working, formula, stated
from workbench.units.dimensions import Dimension

# A bolt's resistance, as the force that it puts on its group's plate in the given direction.
Strength = Callable[[Bolt, complex], Working]
_NOTHING = 1e-6  # Of the largest force.
_CONCENTRIC = 2e-3  # The secondary shear, over the primary, that is only rounding in the input.


class Sharing(Enum):
    PLASTIC = auto()  # The load is concentric, and every bolt reaches its resistance.
    CENTRE = auto()  # By the instantaneous centre.
    ELASTIC = auto()  # The first bolt to reach its resistance decides.


@dataclass(frozen=True)
class Group:
    bolts: tuple[Bolt, ...]
    plate: str  # The one that puts most on the group.
    load: GroupShear
    is_concentric: bool
    sharing: Sharing
    forces: BoltForces
    planes: dict[str, tuple[complex, ...]]
    origin: str = "By the elastic method, on rigid plates."  # Of the forces.

    def under(self, forces: BoltForces, planes: dict[str, tuple[complex, ...]]) -> "Group":
        origin = "Taken from the finite-element solve."
        return replace(self, sharing=Sharing.ELASTIC, forces=forces, planes=planes, origin=origin)

    @property
    def heading(self) -> complex:
        """The way in which the bolts together push on the plate; zero under a couple."""
        return -unit(self.load.force) if self.load.force else 0j

    @cached_property
    def length(self) -> float:
        """Between the end bolts, along the force."""
        stations = [dot(self.heading, bolt.centre) for bolt in self.bolts]
        return max(stations) - min(stations)

    @cached_property
    def loaded(self) -> list[Bolt]:
        if self.sharing is not Sharing.ELASTIC:
            return list(self.bolts)
        noise = _NOTHING * abs(self.force(self._most_loaded))
        return [bolt for bolt in self.bolts if abs(self.force(bolt)) > noise]

    def force(self, bolt: Bolt) -> complex:
        """On the group's plate, unless this bolt puts much more on another."""
        own = self.forces[self.plate, bolt.name]
        most = max((self.forces[plate, bolt.name] for plate in fits.stack(bolt)), key=abs)
        return own if abs(own) >= abs(most) / 2 else most

    def plate_shares(self, bolt: Bolt) -> dict[str, complex]:
        """The force on each plate that takes any, over `force`."""
        bolt = self._stand_in(bolt)
        shares = {p: self.forces[p, bolt.name] / self.force(bolt) for p in fits.stack(bolt)}
        return {plate: share for plate, share in shares.items() if abs(share) > _NOTHING}

    def plane_shares(self, bolt: Bolt) -> list[float]:
        bolt = self._stand_in(bolt)
        return [abs(shear / self.force(bolt)) for shear in self.planes[bolt.name]]

    def demand(self) -> Working:
        label, load = f"Load on {self.name}", self.load
        if load.force:
            return stated(label, "V", abs(load.force), Dimension.FORCE, "From statics.")
        return stated(label, "M", abs(load.moment), Dimension.MOMENT, "From statics.")

    @property
    def name(self) -> str:
        first, last = self.bolts[0].name, self.bolts[-1].name
        if len(self.bolts) == 1:
            return f"bolt {first}"
        return f"bolts {first} {'and' if len(self.bolts) == 2 else 'to'} {last}"

    def _stand_in(self, bolt: Bolt) -> Bolt:
        """Unless the sharing is elastic all have the same shares, even one that is idle by it."""
        return bolt if self.sharing is Sharing.ELASTIC else self._most_loaded

    @cached_property
    def _most_loaded(self) -> Bolt:
        return max(self.bolts, key=lambda bolt: abs(self.force(bolt)))

    @cached_property
    def turning(self) -> instantaneous_centre.Ultimate:
        """The instantaneous centre's solution for bolts of unit strength."""
        return self.ultimate([1.0] * len(self.bolts))

    def ultimate(self, strengths: list[float]) -> instantaneous_centre.Ultimate:
        points = [bolt.centre - self.load.centroid for bolt in self.bolts]
        return instantaneous_centre.ultimate(points, strengths, self.load.force, self.load.moment)


def groups_of(
    joint: Joint,
    names: Container[str],
    forces: BoltForces,
    planes: dict[str, tuple[complex, ...]],
    *,
    by_centre: bool,
    in_friction: bool = False,
) -> list[Group]:
    """The loaded groups among the named bolts. In bearing, a loose or slotted bolt may be idle."""
    groups = []
    noise = _NOTHING * max(map(abs, forces.values()), default=0.0)
    for whole in fits.bolts_by_stack(joint):
        bolts = [bolt for bolt in whole if bolt.name in names and planes[bolt.name]]
        carrying = [b for b in bolts if any(abs(forces[p, b.name]) > noise for p in fits.stack(b))]
        if not carrying:
            continue
        fit_alike = in_friction or not (
            fits.loose_beside_fitted(whole) or any(bolt.slots for bolt in whole)
        )
        bolts = bolts if fit_alike else carrying
        plate = driving_plate(joint, bolts, forces)
        load = group_shear(joint, bolts, plate, forces)
        is_concentric = all(
            abs(forces[plate, name] + share) <= _CONCENTRIC * abs(share)
            for name, share in load.primary.items()
        )
        sharing = Sharing.ELASTIC
        if _move_as_one(bolts, plate, forces):
            if is_concentric:
                sharing = Sharing.PLASTIC
            elif by_centre and fit_alike and (load.force or load.moment):
                sharing = Sharing.CENTRE
        groups.append(Group(tuple(bolts), plate, load, is_concentric, sharing, forces, planes))
    return groups


def _move_as_one(bolts: list[Bolt], plate: str, forces: BoltForces) -> bool:
    """Whether each plate's forces are one multiple of the group's plate's, at every bolt."""
    first = max(bolts, key=lambda bolt: abs(forces[plate, bolt.name])).name
    scale = forces[plate, first]
    return all(
        abs(forces[other, b.name] - forces[other, first] / scale * forces[plate, b.name])
        <= _CONCENTRIC * abs(scale)
        for b in bolts
        for other in fits.stack(b)
    )


def over_share(resistance: Working, share: float, of: str) -> Working:
    """A resistance of one plane or plate, as a force on the whole bolt."""
    if abs(share - 1) < 1e-9:
        return resistance
    label, how = f"{resistance.description}, as a force on the bolt", f"{of} takes s of that force."
    return formula(
        label, "R_b = R_d / s", Dimension.FORCE, assumption=how, R_d=resistance, s=Term(share)
    )


def weakest_plane(
    label: str, group: Group, bolt: Bolt, of_plane: Callable[[int], Working]
) -> Working:
    """The force on a bolt at which the first of its shear planes reaches its resistance."""
    planes = [
        over_share(of_plane(index), share, "This plane")
        for index, share in enumerate(group.plane_shares(bolt))
        if share > _NOTHING
    ]
    return least(label, planes)


def group_checks(
    group: Group, clause: Clause, mode: str, strength: Strength, plate: str = ""
) -> list[Check]:
    """One for the group or, if its sharing is elastic, one for each bolt."""
    if group.sharing is Sharing.ELASTIC:
        return [
            clause.check(
                mode,
                Place(plate, bolt.name),
                bolt_force(group, bolt),
                strength(bolt, unit(group.force(bolt))),
            )
            for bolt in group.loaded
            if not plate or plate in group.plate_shares(bolt)
        ]
    if group.sharing is Sharing.PLASTIC:
        each = [strength(bolt, group.heading) for bolt in group.bolts]
        how = "The load is concentric, and each bolt reaches its own resistance."
        capacity = total(f"Resistance of {group.name}", each, how)
    else:
        capacity = _by_centre(group, strength)
    return [clause.check(mode, place_of(group, plate), group.demand(), capacity)]


def place_of(group: Group, plate: str = "") -> Place:
    if len(group.bolts) == 1:
        return Place(plate, group.bolts[0].name)
    return Place(plate, block=group.name)


def bolt_force(group: Group, bolt: Bolt) -> Working:
    size = abs(group.force(bolt))
    return stated(f"Force on bolt {bolt.name}", "F", size, Dimension.FORCE, group.origin)


def _by_centre(group: Group, strength: Strength) -> Working:
    """C times the bolts' mean resistance, as the Design Examples have it.

    That is unsafe where the weak bolts are those that resist the moment. So the group is also
    solved with each bolt's own resistance in its own direction, and the lesser is taken.
    """
    demand, label = group.demand(), f"Resistance of {group.name}"
    pushes = (-unit(force) if force else group.heading or 1 for force in group.turning.forces)
    own = [strength(bolt, push) for bolt, push in zip(group.bolts, pushes, strict=True)]
    weaker = [
        min(strength(bolt, group.heading), each, key=lambda r: r.value) if group.heading else each
        for bolt, each in zip(group.bolts, own, strict=True)
    ]
    coefficient = stated(
        f"Instantaneous-centre coefficient of {group.name}",
        "C",
        group.turning.factor * demand.value,
        Dimension.NONE if group.load.force else Dimension.LENGTH,
        "The ultimate load over one bolt's strength, by iteration.",
        instantaneous_centre.SOURCE,
    )
    averaged = formula(
        label,
        "R_d = C * R_sum / n",
        demand.dimension,
        assumption="Each bolt's resistance is the lesser of those along the load and along its "
        "own force.",
        C=coefficient,
        R_sum=total(f"Sum of the resistances of {group.name}", weaker),
        n=Term(len(group.bolts)),
    )
    values = [each.value for each in own]
    if min(values) >= max(values) * (1 - 1e-9):
        return averaged
    exact = group.ultimate([max(value, 1e-6 * max(values)) for value in values]).factor
    if exact * demand.value >= averaged.value:
        return averaged
    how = "The instantaneous centre again, with each bolt's own resistance, over R_mean."
    ratio = Term(exact * demand.value / averaged.value)
    unequal = stated(
        "Factor for bolts of unequal resistance", "k", ratio.value, ratio.dimension, how
    )
    return formula(label, "R_d = k * R_mean", demand.dimension, k=unequal, R_mean=averaged)
