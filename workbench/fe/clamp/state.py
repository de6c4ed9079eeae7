"""A clamped joint on one set of meshes: where it first slips, and its state under the loads."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy import optimize

from workbench.case.joint import BoltForces, Joint
from workbench.fe.arrays import Flags, Floats, Points
from workbench.fe.clamp.clamping import Clamping
from workbench.fe.clamp.faces import Faces
from workbench.fe.clamp.levels import Level, Spot
from workbench.fe.clamp.rings import Ring
from workbench.fe.clamp.warm_start import carried_over
from workbench.fe.contact.elastic_joint import ElasticJoint
from workbench.fe.contact.solver import ContactSolver, Equilibrium, Guess
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.space import Space

_NEVER = 1e-9  # Of the friction: loads that ask less of it do not reach the rings.


class ClampedJoint:
    """The pins that `bear` meet their holes. The other bolts stand clear, and only clamp."""

    def __init__(
        self,
        joint: Joint,
        rings: Sequence[Ring],
        clamping: Clamping,
        level: Level,
        spaces: Mapping[str, Space],
        bearing: Collection[str],
    ) -> None:
        self.joint, self.level, self.spaces, self._clamping = joint, level, spaces, clamping
        self.faces = Faces(joint, rings, spaces, *level.points)
        self._ties = self.faces.ties()
        self._clear = self._solver_with(bearing)
        self._solver = self._clear
        self._guess: Guess | None = None

    def start_from(self, coarser: "ClampedJoint") -> None:
        """One in which the same bolts bear."""
        self._guess = carried_over(coarser.loaded, coarser._solver, self._solver)

    def let_every_bolt_bear(self) -> None:
        self._solver = self._solver_with(self.joint.bolts)
        vars(self).pop("loaded", None)

    @property
    def has_slid(self) -> bool:
        return self._solver is not self._clear

    @property
    def model(self) -> ElasticJoint:
        return self._solver.model

    @cached_property
    def first_slip(self) -> tuple[float, Ring] | None:
        """The load factor at which any point first slips, and its ring. None if none ever does.

        Until then the joint is linear, so the tractions of the loads scale, and add to the heat's.
        """
        of_loads = warm = self._demand(self._clear, self._stuck)
        if self.joint.temperature_change:
            of_loads = self._demand(self._clear, self._solve(self._clear, np.inf, warmth=0.0))
        if (peak := float(np.abs(of_loads).max())) < _NEVER:
            return None

        def demand(factor: float) -> Floats:
            return np.abs(warm + (factor - 1) * of_loads)

        def excess(factor: float) -> float:
            return float(demand(factor).max()) - self._clamping.left(factor)

        above = 3 * max(self._clamping.at_rest, 0.0) / peak
        found = 0.0 if excess(0.0) >= 0 else optimize.brentq(excess, 0.0, above, xtol=1e-9 * above)
        return found, self.faces.rings[int(demand(found).max(axis=(1, 2)).argmax())]

    @cached_property
    def loaded(self) -> Equilibrium:
        """Under the case's loads, which are taken to have risen together."""
        left = self._clamping.left(1.0)
        if not self.has_slid and np.abs(self._demand(self._clear, self._stuck)).max() <= left:
            return self._stuck
        start = None if self.has_slid else self._stuck
        return self._solve(self._solver, left, start=self._guess or start)

    def unloaded_to(self, load_factor: float) -> Equilibrium:
        """From the case's loads. Each point keeps its slip, and sticks again as the load turns."""
        kept = self.slips.reshape(2, -1) + self._elastic_slips()
        left = self._clamping.left(load_factor)
        return self._solve(self._solver, left, load_factor, start=self.loaded, kept=kept)

    @property
    def slips(self) -> Floats:
        return np.asarray(self.model.tie_rows @ self.loaded.displacement)

    @property
    def demand(self) -> Floats:
        """(rings, around, across): the traction that would hold each point, over its limit."""
        return np.abs(self.faces.demand(self.slips)) / max(self._clamping.left(1.0), _NEVER)

    @property
    def pin_forces(self) -> BoltForces:
        return self._solver.pin_forces(self.loaded)

    @property
    def needs_bolts(self) -> bool:
        """Whether a ring has slipped all over, and by more than its bolt's clearance."""
        has_slid = self.demand.min(axis=(1, 2)) > 1
        return any(has_slid & self.have_closed)

    @property
    def have_closed(self) -> Flags:
        """By ring: whether its plates have moved far enough for the bolt to touch both."""
        at_rims = np.abs(self.faces.by_ring(self.slips))[:, :, 0].max(axis=1)
        play = [
            self.joint.bolts[r.bolt].keys.clearance / 2 * len(r.sides) for r in self.faces.rings
        ]
        return np.asarray(at_rims > play)

    def pressed_spots(self) -> Iterator[Spot]:
        """With Hertz's width, for a rigid pin."""
        pins = self.model.pins
        for (name, _), bolt, rim, own in zip(
            pins.discs, pins.bolts, pins.rims, pins.slices, strict=True
        ):
            forces, plate = self.loaded.forces[own].real, self.joint.plates[name]
            misfit = 1.0 if rim.half_travel else bolt.keys.clearance / (2 * rim.radius)
            if misfit > 0 and forces.any():
                stiffness = PlaneStress.of(plate).E * plate.thickness_at(bolt.centre)
                width = np.sqrt(4 * forces.sum() * rim.radius / (np.pi * stiffness * misfit))
                yield Spot(name, bolt.centre + np.average(rim.places, weights=forces), width)

    @cached_property
    def _stuck(self) -> Equilibrium:
        return self._solve(self._clear, np.inf)

    def _elastic_slips(self) -> Floats:
        """Less those, what is left of a slip is permanent."""
        stiffness = self._ties.stiffness
        return np.asarray(self.loaded.tie_forces / np.where(stiffness > 0, stiffness, 1.0))

    def _demand(self, solver: ContactSolver, found: Equilibrium) -> Points:
        return self.faces.demand(solver.model.tie_rows @ found.displacement)

    def _solver_with(self, bearing: Collection[str]) -> ContactSolver:
        pins = {name: bolt for name, bolt in self.joint.bolts.items() if name in bearing}
        # Whether a bolt stands in the base depends on the others, so it is settled before they go.
        pins |= {n: replace(b, role="held") for n, b in pins.items() if self.joint.is_grounded(b)}
        joint = replace(self.joint, bolts=pins, on_base=False)
        return ContactSolver(ElasticJoint(joint, self.spaces, self._ties))

    def _solve(
        self,
        solver: ContactSolver,
        left: float,
        load_factor: float = 1.0,
        *,
        warmth: float = 1.0,
        start: Guess | None = None,
        kept: Floats | float = 0.0,
    ) -> Equilibrium:
        """With the share `left` of the friction, which may be infinite."""
        limits = self._ties.limits * left if left < np.inf else self._ties.limits + np.inf
        solver.model.ties = replace(self._ties, limits=limits, offset=kept)
        return solver.solve(load_factor, start, warmth=warmth)
