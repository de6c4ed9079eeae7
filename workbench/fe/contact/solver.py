"""Equilibrium of an elastic joint: docs/contact-on-the-mesh.md.

One of two methods finds the forces of contact for given seats of the loose pins. The seats are then
brought up to date, until the forces stop changing.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.case.joint import BoltForces
from workbench.errors import AnalysisError
from workbench.fe.arrays import Floats, Points
from workbench.fe.contact.active_set import ActiveSet, Undecided
from workbench.fe.contact.elastic_joint import ElasticJoint, Loading
from workbench.fe.contact.flexibility import Flexibility
from workbench.fe.contact.free_equations import FreeEquations
from workbench.fe.contact.multipliers import Multipliers
from workbench.fe.contact.pins import UNSETTLED, prestress_size
from workbench.fe.contact.slots import Places, places_in_slots
from workbench.fe.elements.edge_loads import load_size, thermal_load_size

MOST_DENSE = 6000  # Forces of contact. With more, the whole sparse mesh is the quicker to solve.
_UPDATES = 300
_RESEATINGS = 40  # A pin that only grazes can change its seat for ever, without moving any force.
_SETTLED = 1e-6  # The change in all the forces, over their size.
_SLID = 1e-4  # Of the load: what shows that a pin bears on the end of its slot.


@dataclass(frozen=True)
class Guess:
    """What can be taken from a solution on another mesh."""

    forces: Points  # At each point of `Interfaces`: pressing, plus i times friction.
    places: Places
    unknowns: Floats | None  # Those of `FreeEquations`, if it was solved by them.


@dataclass(frozen=True)
class Equilibrium(Guess):
    gaps: Floats  # At each point.
    slips: Floats  # The same, and zero where there is no friction.
    tie_forces: Floats  # (2, points)
    displacer: Callable[[], Floats]

    @cached_property
    def displacement(self) -> Floats:
        """Of every unknown. A load step on the way never needs it."""
        return self.displacer()


class ContactSolver:
    def __init__(self, model: ElasticJoint) -> None:
        self.model = model
        is_small = 0 < model.rows.shape[0] <= MOST_DENSE and not model.tie_rows.shape[0]
        self._flexibility = Flexibility(model) if is_small else None
        self._load_size, self._prestress_size = load_size(model.joint), prestress_size(model.joint)

    @cached_property
    def equations(self) -> FreeEquations:
        return FreeEquations(self.model)

    @cached_property
    def assembled(self) -> Equilibrium:
        """An interference is assembled first, with no friction."""
        return self.solve(0.0, warmth=0.0, with_friction=False)

    def forget_factors(self) -> None:
        """Those of the last trial are large, and only save time."""
        if self._flexibility:
            self._flexibility.factorised = None

    def pin_forces(self, found: Equilibrium) -> BoltForces:
        """Of each bolt on each of its plates."""
        return self.model.pins.resultants(found.forces[: len(self.model.pins.normals)])

    def solve(
        self,
        load_factor: float = 1.0,
        start: Guess | None = None,
        before: Equilibrium | None = None,
        warmth: float = 1.0,
        with_friction: bool = True,
        insist: bool = True,
    ) -> Equilibrium:
        """Under a multiple of the loads, and the share `warmth` of the change of temperature.

        `start` is a guess. Friction resists the slip since `before`, or else all of it.
        Raises AnalysisError unless the contact settles, or `Undecided` if the quick method fails
        and the caller does not `insist` on the slow one.
        """
        model, size = self.model, max(abs(load_factor) * self._load_size, self._prestress_size)
        loading, count = Loading(load_factor, warmth, size), len(model.interfaces.normals)
        start = start or Guess(np.zeros(count, dtype=complex), Places({}, {}), None)
        friction = model.interfaces.friction * with_friction
        if self._flexibility:
            # An interference that was assembled `before` closes nothing more.
            push = abs(load_factor) * self._load_size + warmth * thermal_load_size(model.joint)
            try:
                quick = ActiveSet(
                    model, self._flexibility, loading, push if before and push else size
                )
                return self._settled(quick, loading, start, before, friction)
            except Undecided:
                if not insist:
                    raise
        sure = Multipliers(model, self.equations, loading, start.unknowns)
        return self._settled(sure, loading, start, before, friction)

    def work_at_fixed_contact(self, found: Equilibrium) -> float:
        """The loads' work on what they alone would displace, with no friction and this contact."""
        model, loading = self.model, Loading(1.0, 0.0, self._load_size)
        method: ActiveSet | Multipliers
        if self._flexibility:
            method = ActiveSet(model, self._flexibility, loading, loading.size)
        else:
            method = Multipliers(model, self.equations, loading, None)
        method.hold(found.forces.real > 0)
        return float(model.loads @ method.displacer()())

    def _settled(
        self,
        method: ActiveSet | Multipliers,
        loading: Loading,
        start: Guess,
        before: Equilibrium | None,
        friction: Floats,
    ) -> Equilibrium:
        model, forces, places = self.model, start.forces, start.places
        count, found = len(forces), np.append(forces.real, forces.imag[model.rubbing])
        interfaces, rubbing = model.interfaces, model.rubbing
        # A pin does not rub until it has crossed its hole. Its slip counts from that first seat.
        carried = before.forces if before else 0 * forces
        adrift = interfaces.adrift(carried)
        origins = interfaces.without_crossing(before.slips if before else np.zeros(count), carried)
        for update in range(_UPDATES):
            if update < _RESEATINGS:
                unloaded = interfaces.unloaded(forces, places, loading.warmth)
                lands = adrift & ~interfaces.adrift(forces) & (update > 0)
                origins, adrift = origins - lands * unloaded.imag, adrift & ~lands
            offsets, rough = np.append(unloaded.real, -origins[rubbing]), friction * ~adrift
            last, (found, moved, noise) = found, method.update(offsets, rough[rubbing], found)
            forces = found[:count].astype(complex)
            forces.imag[rubbing] = found[count:]
            total = loading.size + np.abs(found).sum()
            assumed, places = places, places_in_slots(model.pins, moved, forces, _SLID * total)
            is_steady = update and np.abs(found - last).sum() <= _SETTLED * total + noise
            if is_steady and places.travels.keys() == assumed.travels.keys():
                gaps, slips = unloaded.real + moved[:count], np.zeros(count)
                slips[rubbing] = moved[count:]
                ties, displacer = method.tie_forces(), method.displacer()
                return Equilibrium(forces, places, method.unknowns, gaps, slips, ties, displacer)
        raise AnalysisError(UNSETTLED)
