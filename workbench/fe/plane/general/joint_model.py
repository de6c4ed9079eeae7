"""A whole joint at one refinement, with its contact resolved on the mesh."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from workbench.case.joint import Hole
from workbench.fe.arrays import Floats
from workbench.fe.contact.elastic_joint import ElasticJoint
from workbench.fe.contact.pins import Disc
from workbench.fe.contact.solver import ContactSolver
from workbench.fe.elements.edge_loads import thermal_strain
from workbench.fe.elements.space import Space
from workbench.fe.error_estimates import Measurement, Rate
from workbench.fe.plane.general.contact import NUDGE, MeshContact
from workbench.fe.plane.general.interference import fit_values, lift_off
from workbench.fe.plane.general.load_steps import loaded
from workbench.fe.plane.general.plate_state import GeneralState
from workbench.fe.plane.general.rim_refinement import refined
from workbench.fe.plane.general.zones import LiftingBore
from workbench.fe.plane.loaded_joint import LoadedJoint, Solved, shares_by_path
from workbench.fe.plane.plate_model import MeshedPlate
from workbench.fe.plane.recovery.recovered import Recovered
from workbench.quantities import QuantityId, kinds

_PASSES = 8  # Of meshing for the contact found. Each can resolve arcs some thirty times narrower.


class GeneralModel(LoadedJoint[MeshContact, GeneralState]):
    def contact(self, start: MeshContact | None = None) -> MeshContact:
        """The rims are meshed for the contact of `start`, and again until it is resolved."""
        is_at_hand = start and start.level == self.level and start.solver.model.joint is self.given
        for passes in range(_PASSES):
            solver = start.solver if start and is_at_hand and not passes else self._solver(start)
            guess = start.guess_for(solver) if start else None
            found = loaded(solver, self.level, self.load_factor, guess)
            is_first, bores = not start, start.lifting_bores if start else self._lifting(solver)
            start = MeshContact(
                solver, self.level, found, self.load_factor, self.load, self.is_proportional, bores
            )
            is_resolved = all(zones.is_resolved(self.level) for _, zones in start.interfaces)
            if is_resolved and not (is_first and bores):
                break
        assert start is not None
        return start

    def solved(self, contact: MeshContact) -> Solved[MeshContact, GeneralState]:
        solved, id_ = super().solved(contact), kinds.JOINT_STIFFNESS()
        values = solved.recovered.values
        if (slope := values.get(id_)) and not self.is_proportional:
            values[id_] = replace(slope, error_floor=NUDGE / 5 * slope.value)
        if shares_by_path(self.given):  # The load steps' error is then the largest.
            values |= {key: replace(each, rate=Rate.FIRST_ORDER) for key, each in values.items()}
        return solved

    def values_of_fit(self, contact: MeshContact) -> dict[QuantityId, Measurement]:
        if not self.given.has_interference:
            return {}
        return fit_values(contact.solver, loaded(contact.solver, self.level, 0.0))

    def states(self, contact: MeshContact) -> dict[str, GeneralState]:
        model, found, states = contact.solver.model, contact.found, {}
        applied = contact.load_factor * model.loads
        applied += (found.forces.conj() @ model.interfaces.movement).real
        for name, space in model.spaces.items():
            plate = MeshedPlate(self.meshes[name], space)
            moved = model.of_plate(name, found.displacement) - model.expansion(name).view(float)
            modes = plate.restraint.motions.on_unknowns(space.nodes)
            moved -= modes @ np.linalg.lstsq(modes, moved)[0]
            unbalanced = np.zeros(len(moved))
            if plate.supports:
                internal = model.plate_stiffness[name].matrix @ moved
                unbalanced = internal - model.of_plate(name, applied)
            states[name] = GeneralState(
                plate,
                moved,
                thermal_strain(self.joint, plate.plate),
                {bolt: zones for (own, bolt), zones in contact.rims.items() if own == name},
                unbalanced.view(complex)[plate.restraint.supported],
            )
        return states

    def _motions(
        self, contact: MeshContact, states: Mapping[str, GeneralState]
    ) -> dict[str, Floats]:
        model, motions = contact.solver.model, {}
        settled = model.least_moved(contact.found.displacement, contact.found.forces.real > 0)
        for name, state in states.items():
            rigid = model.of_plate(name, settled) - model.expansion(name).view(float)
            modes = state.model.restraint.motions.on_unknowns(state.model.space.nodes)
            motions[name] = np.linalg.lstsq(modes, rigid - state.displacement)[0]
        return motions

    def _read_hole(self, state: GeneralState, hole: Hole, into: Recovered) -> None:
        state.read_hole(hole, into)

    def _lifting(self, solver: ContactSolver) -> tuple[tuple[Disc, LiftingBore], ...]:
        """The bushings' bores that are partly open under the load at which a fit lifts off."""
        pins, bores = solver.model.pins, solver.model.interfaces.bores
        if not (bores and self.given.has_interference and self.given.first_load):
            return ()
        unloaded = loaded(solver, self.level, 0.0)
        if not 0 < (factor := lift_off(solver, unloaded)) < math.inf:
            return ()
        forces = solver.solve(factor, unloaded, unloaded).forces
        found = {k: LiftingBore.of(pins.rims[k], forces[bores[k]], pins.bolts[k]) for k in bores}
        return tuple((pins.discs[k], bore) for k, bore in found.items() if bore.ends)

    def _solver(self, start: MeshContact | None) -> ContactSolver:
        if start:
            start.solver.forget_factors()
        spaces, every = {}, [*start.interfaces, *start.lifting_bores] if start else []
        for name, meshes in self.meshes.items():
            found = [zones for (plate, _), zones in every if plate == name]
            mesh = refined(meshes.triangulation(self.level), found, self.level)
            spaces[name] = Space(mesh, self.level.order_on(meshes.plate))
        return ContactSolver(ElasticJoint(self.given, spaces))
