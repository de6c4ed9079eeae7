"""Equilibrium at the end of one load step.

The step minimises a convex energy, so Newton's method with a line search converges from anywhere.
"""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy import optimize, sparse

from workbench.fe.arrays import Floats
from workbench.fe.elements.edge_loads import load_size
from workbench.fe.plastic.material import History, Moduli, Response, dots, lengths
from workbench.fe.plastic.structure import Structure
from workbench.fe.plastic.tangent import Tangent
from workbench.fe.sparse_solver import NotPositiveDefinite

_ITERATIONS = 50
_SEATINGS = 12
_SEATED = 1e-5  # Of the work, most of which only takes up the clearance.
_FLAT_ENOUGH = 0.3  # The slope at which a line search stops, over that at its start.
_OPEN_CONTACT = 0.01  # Of a contact's mean force: what closes an open one, at a residual of one.
_SECANT = 0.1  # The share of the plastic softening that is left out, at a residual of one.


@dataclass(frozen=True)
class State:
    displacement: Floats
    strain: Floats  # Less the thermal strain.
    response: Response
    unloaded_gaps: Floats
    gaps: Floats
    contact_forces: Floats
    internal_forces: Floats


@dataclass(frozen=True)
class Equilibrium:
    state: State
    factor: float  # Of the loads.
    work: float  # That the unscaled loads do on the displacement.
    residuals: tuple[float, ...]  # After each iteration, over the load.


class Newton:
    def __init__(self, structure: Structure, tolerance: float = 5e-4) -> None:
        self._structure, self._tolerance, pins = structure, tolerance, structure.pins
        free = structure.free_motions(rigid_bolts=False)
        links = sparse.vstack([pins.contacts, pins.springs], format="csr")
        self._tangent = Tangent(structure.strains.unknowns, links, free)
        self._on_free = free.T.tocsr()
        self._on_nodes = sparse.vstack([structure.strains.matrix, links], format="csr").T
        self._force_per_contact = load_size(structure.joint) / max(len(pins.normals), 1)

    def at_rest(self) -> Equilibrium:
        virgin = History.virgin(len(self._structure.volumes))
        gaps = self._structure.pins.seated_gaps(self._structure.pins.seating)
        state = self._state(np.zeros(self._structure.size), virgin, gaps)
        # Nothing has yet moved to let the plates expand, so any thermal yield here is not real.
        unyielded = replace(state.response, history=virgin)
        return Equilibrium(replace(state, response=unyielded), 0.0, 0.0, ())

    def solve(
        self, before: Equilibrium, guess: Floats, factor: float, load_is_fixed: bool
    ) -> Equilibrium | None:
        """The step from `before`, iterated from the displacement `guess`. None if that fails.

        Either the load factor is fixed, or it is solved for and the work stays that of `guess`.
        Loose pins sit where the last step left them. The first step finds their seats by repeating.
        """
        history, pins = before.state.response.history, self._structure.pins
        start = self._state(guess, history, self._gaps_after(before))
        found = self._iterate(start, before.state, factor, load_is_fixed)
        is_first = load_is_fixed and not before.factor
        for _ in range(_SEATINGS if is_first and pins.have_play else 0):
            if (last := found) is None:
                break
            start = self._state(last.state.displacement, history, self._gaps_after(last))
            found = self._iterate(start, before.state, factor, load_is_fixed)
            if found and abs(found.work - last.work) <= _SEATED * abs(last.work):
                break
        return found

    def _gaps_after(self, step: Equilibrium) -> Floats:
        """The unloaded gaps, with each loose pin seated towards its force in that step."""
        pins, state = self._structure.pins, step.state
        if not step.factor:
            return state.unloaded_gaps
        return pins.seated_gaps(pins.resultants(state.contact_forces))

    def _iterate(
        self, state: State, before: State, factor: float, load_is_fixed: bool
    ) -> Equilibrium | None:
        structure, history = self._structure, before.response.history
        loads, residuals, residual = structure.loads, [], 1.0
        load_norm = np.linalg.norm(self._on_free @ loads)
        predicted_stress, predicted_forces = state.response.stress, before.contact_forces
        for _ in range(_ITERATIONS):
            moduli = _moduli(state.response, predicted_stress, min(residual, 1))
            contacts = self._contact_stiffness(state, predicted_forces, min(residual, 1) * factor)
            try:
                self._factorise(moduli, contacts)
            except NotPositiveDefinite:
                break
            forces = np.array([factor * loads - state.internal_forces, loads])
            step, under_loads = self._tangent.solve(forces.T).T
            if not load_is_fixed:
                change = -float(loads @ step) / float(loads @ under_loads)
                step, factor = step + change * under_loads, factor + change
            if not np.isfinite(step).all():
                break
            predicted_stress = state.response.stress + moduli.times(structure.strains.of(step))
            predicted_forces = state.contact_forces - contacts * (structure.pins.contacts @ step)
            moved = state.displacement + self._step_length(state, step, factor, history) * step
            state = self._state(moved, history, state.unloaded_gaps)
            unbalanced = np.linalg.norm(self._on_free @ (factor * loads - state.internal_forces))
            residual = float(unbalanced / (abs(factor) * load_norm))
            residuals.append(residual)
            if residual <= self._tolerance:
                work = float(loads @ state.displacement)
                return Equilibrium(state, factor, work, tuple(residuals))
        return None

    def _state(self, displacement: Floats, history: History, unloaded_gaps: Floats) -> State:
        structure, pins = self._structure, self._structure.pins
        strain = structure.strains.of(displacement) - structure.thermal_strain
        response = structure.material.respond(strain, history)
        gaps = unloaded_gaps + pins.contacts @ displacement
        contact_forces = pins.contact_forces(gaps)
        spring_forces = pins.spring_stiffness * (pins.springs @ displacement)
        internal_forces = self._on_nodes @ np.concatenate(
            [(response.stress * structure.volumes).ravel(), -contact_forces, spring_forces]
        )
        return State(
            displacement, strain, response, unloaded_gaps, gaps, contact_forces, internal_forces
        )

    def _contact_stiffness(self, state: State, predicted: Floats, unbalanced: float) -> Floats:
        """An open contact resists a little, and fades with the `unbalanced` load factor.

        If it was predicted to carry a force, it is at least so stiff that this would just close it.
        """
        pins, opening = self._structure.pins, state.gaps.clip(0)
        closing_force = _OPEN_CONTACT * abs(unbalanced) * self._force_per_contact
        per_force = np.where(opening > 0, (opening + pins.play) / closing_force, 0)
        at = (opening > 0) & (predicted > 0)
        per_force[at] = np.minimum(per_force[at], opening[at] / predicted[at])
        resisting = state.contact_forces < pins.force_limits
        return np.asarray(resisting / (1 / pins.contact_stiffness + per_force))

    def _factorise(self, moduli: Moduli, contacts: Floats) -> None:
        structure, volumes = self._structure, self._structure.volumes
        plates = structure.strains.element_matrices(
            moduli.diagonal * volumes, moduli.softening * np.sqrt(volumes)
        )
        self._tangent.factorise(plates, np.append(contacts, structure.pins.spring_stiffness))

    def _step_length(self, state: State, step: Floats, factor: float, history: History) -> float:
        """The whole step, unless the energy rises steeply at its end: then near its lowest."""
        structure, pins = self._structure, self._structure.pins
        strain, opening = structure.strains.of(step), pins.contacts @ step
        strain_volumes = strain * structure.volumes
        of_springs = pins.spring_stiffness @ (pins.springs @ step) ** 2
        at_start = float(step @ (state.internal_forces - factor * structure.loads))

        @cache
        def slope(length: float) -> float:
            """Zero wherever it is flat enough, so that the root finder stops there."""
            if not length:
                return at_start
            stress = structure.material.stress(state.strain + length * strain, history)
            forces = pins.contact_forces(state.gaps + length * opening)
            rise = np.vdot(stress - state.response.stress, strain_volumes) + length * of_springs
            exact = at_start + float(rise - (forces - state.contact_forces) @ opening)
            return exact if abs(exact) > _FLAT_ENOUGH * abs(at_start) else 0.0

        overshoots = at_start < 0 < slope(1.0)
        return float(optimize.brentq(slope, 0.0, 1.0, disp=False)) if overshoots else 1.0


def _moduli(response: Response, predicted: Floats, residual: float) -> Moduli:
    """The consistent tangent, leaning towards the secant so that no step runs away.

    It leans by a share of the residual, and further at a point where the stress that the last
    iteration `predicted` falls short of the true one, or points another way, as in a primal-dual
    Newton method. Both fade near the solution, which keeps the convergence quadratic.
    """
    stress, tangent = response.stress, response.tangent
    size = lengths(stress)
    scale = size * np.maximum(size, lengths(predicted))
    agreement = np.divide(dots(stress, predicted), scale, out=np.zeros_like(scale), where=scale > 0)
    kept = agreement.clip(0, 1 - _SECANT * residual)
    return Moduli(tangent.diagonal, tangent.softening * np.sqrt(kept))
