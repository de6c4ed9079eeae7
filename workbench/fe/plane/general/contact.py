"""A joint's contact as solved on one mesh, and what the next mesh takes from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.case.joint import BoltForces
from workbench.fe.contact.pins import Disc
from workbench.fe.contact.solver import ContactSolver, Equilibrium, Guess
from workbench.fe.plane.contact.solve import NO_FORCE
from workbench.fe.plane.general.zones import LiftingBore, Zones
from workbench.fe.plane.levels import Level

NUDGE = 0.005  # Of the loads: the step over which the stiffness is measured, with friction.
_BRUSHING = 1e-7  # Of the load. Less on a whole rim, or a hundredth of it at a point, is round-off.


@dataclass(frozen=True)
class MeshContact:
    solver: ContactSolver
    level: Level
    found: Equilibrium
    load_factor: float
    load: float
    is_proportional: bool
    lifting_bores: tuple[tuple[Disc, LiftingBore], ...] = ()  # As found on the first mesh.

    @cached_property
    def forces(self) -> BoltForces:
        found = self.solver.pin_forces(self.found)
        return {key: force * (abs(force) > NO_FORCE * self.load) for key, force in found.items()}

    @property
    def work(self) -> float:
        return self._work_on(self.found)

    @cached_property
    def tangent_work(self) -> float:
        if self.is_proportional or not self.load_factor:
            return self.work
        if not len(self.solver.model.rubbing):
            return self.load_factor**2 * self.solver.work_at_fixed_contact(self.found)
        further = self.solver.solve((1 + NUDGE) * self.load_factor, self.found, self.found)
        return (self._work_on(further) - self.work) / NUDGE

    @cached_property
    def rims(self) -> dict[Disc, Zones]:
        pins = self.solver.model.pins
        return {disc: self._zones(k, pins.slices[k]) for k, disc in enumerate(pins.discs)}

    @cached_property
    def interfaces(self) -> list[tuple[Disc, Zones]]:
        """The plates' rims and then the bushings' bores, which is the order of the points."""
        model = self.solver.model
        bores = model.interfaces.bores.items()
        return [*self.rims.items(), *((model.pins.discs[k], self._zones(k, b)) for k, b in bores)]

    def guess_for(self, solver: ContactSolver) -> Guess | None:
        """The same tractions at another mesh's points. None if that has other interfaces."""
        if solver is self.solver:
            return self.found
        pins, bores = solver.model.pins, solver.model.interfaces.bores
        rims = [*pins.rims, *(pins.rims[k] for k in bores)]
        if len(rims) != len(self.interfaces):
            return None
        forces = []
        for rim, (_, zones) in zip(rims, self.interfaces, strict=True):
            old, period = zones.rim, zones.rim.perimeter
            traction = np.interp(
                rim.stations, old.stations, zones.forces / old.lengths, period=period
            )
            forces.append(traction * rim.lengths * zones.covers(zones.arcs, rim.stations))
        return Guess(pins.joined(forces).astype(complex), self.found.places, None)

    def _zones(self, disc: int, points: slice) -> Zones:
        pins, forces = self.solver.model.pins, self.found.forces[points]
        least = _BRUSHING * self.load
        counted = (forces.real > least / 100) & (forces.real.sum() > least)
        keys = pins.bolts[disc].keys
        faces_pin = not keys.bushing or points != pins.slices[disc]
        is_loose = faces_pin and keys.clearance > 0
        return Zones(pins.rims[disc], forces * counted, keys.friction, is_loose)

    def _work_on(self, found: Equilibrium) -> float:
        return self.load_factor * float(self.solver.model.loads @ found.displacement)
