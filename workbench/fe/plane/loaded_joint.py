"""A joint at one refinement and one multiple of its loads, whichever path solves its contact."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, Protocol, Self, TypeVar

from workbench.case.cuts import tear_out_planes
from workbench.case.joint import BoltForces, Hole, Joint, Section
from workbench.case.model import Case
from workbench.fe.arrays import Floats
from workbench.fe.contact.pins import prestress_size
from workbench.fe.elements import edge_loads
from workbench.fe.error_estimates import Measurement, Rate
from workbench.fe.mesh.singular_corners import SingularCorner
from workbench.fe.plane.contact.solve import NO_FORCE
from workbench.fe.plane.equilibrium import checked_imbalance
from workbench.fe.plane.levels import Level
from workbench.fe.plane.plate_model import PlateMeshes
from workbench.fe.plane.recovery.at_distance import read_at_distance
from workbench.fe.plane.recovery.displacements import read_flexibility, read_probe_displacement
from workbench.fe.plane.recovery.edges import read_fillets
from workbench.fe.plane.recovery.recovered import Recovered
from workbench.fe.plane.recovery.sections_and_probes import read_cuts, read_probe
from workbench.fe.plane.recovery.shear_steps import shear_steps
from workbench.fe.plane.stressed_plate import StressedPlate
from workbench.geometry.curves import Line
from workbench.quantities import QuantityId, kinds


class Contacts(Protocol):
    """The solved contact of every bolt."""

    @property
    def forces(self) -> BoltForces: ...

    @property
    def work(self) -> float:
        """Of the loads, on the whole displacement."""

    @property
    def tangent_work(self) -> float:
        """The same, were all the displacement made at the present stiffness."""


_Contacts = TypeVar("_Contacts", bound=Contacts)
_State = TypeVar("_State", bound=StressedPlate)


@dataclass(frozen=True)
class Solved(Generic[_Contacts, _State]):
    contact: _Contacts
    states: Mapping[str, _State]
    motions: Mapping[str, Floats]  # Each plate's rigid motions.
    recovered: Recovered
    imbalance: float


class LoadedJoint(ABC, Generic[_Contacts, _State]):
    def __init__(
        self,
        case: Case,
        meshes: Mapping[str, PlateMeshes],
        level: Level,
        joint: Joint | None = None,
    ) -> None:
        """`joint` stands in for the case's own: the same plates, with simpler bolts."""
        self.case, self.meshes, self.level = case, meshes, level
        self.given = joint or case.joint
        bolts = self.given.bolts.values()
        self.has_clearance = any(bolt.keys.clearance > 0 or bolt.slots for bolt in bolts)
        self._apply_loads(1.0)

    def at(self, load_factor: float) -> Self:
        """Under a multiple of the case's loads, which may reverse them. The temperature stays."""
        other = copy(self)
        other._apply_loads(load_factor)
        return other

    def _apply_loads(self, factor: float) -> None:
        self.load_factor = factor
        self.joint = replace(self.given, loads=tuple(x.times(factor) for x in self.given.loads))
        vars(self).pop("_shear_steps", None)
        self.load = max(edge_loads.load_size(self.joint), prestress_size(self.joint))

    @property
    def is_prestressed(self) -> bool:
        """Whether there can be stress with no load."""
        return self.given.has_interference or bool(self.joint.temperature_change)

    @property
    def is_proportional(self) -> bool:
        """Whether everything scales with the loads, so long as they do not reverse."""
        return not (self.has_clearance or self.is_prestressed)

    @abstractmethod
    def contact(self, start: _Contacts | None = None) -> _Contacts:
        """From a similar solution, such as that on a coarser mesh, if there is one."""

    @abstractmethod
    def states(self, contact: _Contacts) -> Mapping[str, _State]:
        """By plate."""

    @abstractmethod
    def _motions(self, contact: _Contacts, states: Mapping[str, _State]) -> dict[str, Floats]:
        """By plate: so much of each of its rigid motions."""

    @abstractmethod
    def _read_hole(self, state: _State, hole: Hole, into: Recovered) -> None:
        """Its peak hoop stress and rim profile and, under a bolt, its peak pressure and arc."""

    def solved(self, contact: _Contacts) -> Solved[_Contacts, _State]:
        """Checked for equilibrium, with every value read."""
        states = self.states(contact)
        imbalance = checked_imbalance(self.joint, states, self.load)
        motions = self._motions(contact, states)
        recovered = Recovered(_bolt_forces(self.joint, contact.forces))
        for name, state in states.items():
            self._read_plate(state, motions[name], recovered)
        read_flexibility(self.joint, contact.work, contact.tangent_work, recovered)
        return Solved(contact, states, motions, recovered, imbalance)

    def values_of_fit(self, contact: _Contacts) -> dict[QuantityId, Measurement]:
        """Those of an interference, which take solves under other loads."""
        return {}

    def read(
        self, state: _State, holes: Sequence[Hole], sections: Sequence[Section], into: Recovered
    ) -> None:
        """The stresses at these holes of one plate, and on these sections of it."""
        for hole in holes:
            self._read_hole(state, hole, into)
            read_at_distance(state, hole, into)
        planes = {hole: self._tear_out_planes(state, hole) for hole in holes if hole.bolted}
        read_cuts(state, planes, sections, self._shear_steps[state.model.plate.name], into)

    @cached_property
    def _shear_steps(self) -> dict[str, list[SingularCorner]]:
        """By plate."""
        plates = self.joint.plates.items()
        return {name: shear_steps(plate, self.joint.loads) for name, plate in plates}

    def _tear_out_planes(self, state: _State, hole: Hole) -> Sequence[Line]:
        """A bolt with no force pushes in no direction, so it has none."""
        if abs(force := state.bolt_force(hole.name)) <= NO_FORCE * self.load:
            return ()
        return tear_out_planes(state.model.plate, hole, force, self.case.hand.tear_out)

    def _read_plate(self, state: _State, motion: Floats, into: Recovered) -> None:
        joint, plate = self.joint, state.model.plate
        self.read(state, plate.holes, [c for c in joint.sections if c.plate == plate.name], into)
        read_fillets(state, [load for load in joint.loads if load.plate == plate.name], into)
        for probe in joint.probes:
            if probe.plate == plate.name:
                read_probe(state, probe, self._shear_steps[plate.name], into)
                read_probe_displacement(state, motion, probe, into)


AnyJoint = LoadedJoint[Any, Any]


def shares_by_path(joint: Joint) -> bool:
    """Whether loose pins with friction share a load: they come to bear one by one, and roll."""
    keys = [bolt.keys for bolt in joint.bolts.values()]
    return len(keys) > 1 and any(each.friction and each.clearance > 0 for each in keys)


def force_rate(joint: Joint) -> Rate:
    """A thermal force follows from displacements, and converges only as they do."""
    is_slow = joint.temperature_change or shares_by_path(joint)
    return Rate.FIRST_ORDER if is_slow else Rate.SUPERCONVERGENT


def _bolt_forces(joint: Joint, forces: BoltForces) -> dict[QuantityId, Measurement]:
    largest = {n: max(abs(forces[p, n]) for p in bolt.plates) for n, bolt in joint.bolts.items()}
    rate = force_rate(joint)
    return {kinds.BOLT_FORCE(name): Measurement(size, rate=rate) for name, size in largest.items()}
