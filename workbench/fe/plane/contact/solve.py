"""Contact for a whole joint, on cells that follow the arcs as they are found."""

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.case.joint import BoltForces
from workbench.errors import AnalysisError
from workbench.fe.arrays import Floats, Points
from workbench.fe.plane.contact import grid
from workbench.fe.plane.contact.complementarity import solve_complementarity
from workbench.fe.plane.contact.coupling import Coupling
from workbench.fe.plane.contact.equations import UNSETTLED, ContactEquations
from workbench.fe.plane.contact.pressure import RimPressure

NO_FORCE = 1e-6  # Of the load. A smaller resultant is round-off.
_PASSES = 60
_PATIENCE = 8  # After so many passes, steady bolt forces are enough.
_STEADY = 1e-4  # Of the load.
_UNLOADED = 1e-8  # Of the load. A rim with less is only brushed by a loose bolt.
_UNLOADED_BY_HEAT = 1e-5  # A clamp's hold on a warmed plate fades along it, but never to nothing.


@dataclass(frozen=True)
class Contact:
    pressures: Mapping[tuple[str, str], RimPressure]  # By (plate, bolt).
    position: Floats  # The rigid motions, before the coupling's change of axes.
    load: float
    is_fitted: bool  # Whether the bolts' clearances were left out.
    work: float  # Of the loads, on the whole displacement.
    tangent_work: float  # The same, were all the displacement made at the present stiffness.

    @cached_property
    def forces(self) -> BoltForces:
        found = {key: pressure.resultant for key, pressure in self.pressures.items()}
        return {key: force * (abs(force) > NO_FORCE * self.load) for key, force in found.items()}


def solve_contact(
    coupling: Coupling,
    load: float,
    start: Contact | None = None,
    fitted: bool = False,
    forces_only: bool = False,
) -> Contact:
    """The pressure on every rim, under loads whose size is `load`. `fitted` drops the clearances.

    The cells are laid for the arcs of `start`, a similar solution such as that on a coarser mesh,
    and laid again for the arcs found until those stay put: docs/theory.md, "Placing the cells".
    The seats of loose pins are found in the same passes.

    The bolt forces settle long before the ends of the arcs do. So for `forces_only`, half the cells
    serve, and the passes end as soon as the forces are steady.
    """
    if not coupling.rims:
        work = coupling.direct_work
        return Contact(
            {}, np.zeros(len(coupling.axes)), load, fitted, work + coupling.heat_work, work
        )
    equations = ContactEquations(coupling, load, fitted)
    arcs = [start.pressures[rim.key].patches if start else [] for rim in coupling.rims]
    cells = [rim.cells_per_arc // (2 if forces_only else 1) for rim in coupling.rims]
    patience = 1 if forces_only else _PATIENCE
    edges = list(map(grid.cell_edges, arcs, cells))
    position, touching = np.zeros(len(coupling.applied)), None
    previous = np.array(
        [start.forces[rim.key] / start.load if start else 0j for rim in coupling.rims]
    )
    seats = np.sign(previous).tolist()
    if start:
        touching = np.concatenate(list(map(grid.covered, arcs, edges)))
    elif not equations.widest_clearance:
        touching = np.ones(sum(len(angles) - 1 for angles in edges), dtype=bool)
    least = _UNLOADED_BY_HEAT if coupling.from_heat.any() else _UNLOADED
    for passes in range(_PASSES):
        equations.set_cells(edges, seats)
        forces, position = solve_complementarity(equations, touching, position)
        pressures = _pressures(equations, forces, least)
        loads, moved = equations.harmonics(forces, position)
        resultants = np.array([complex(*loads[rim.force_slot]) for rim in coupling.rims])
        resultants *= np.abs(resultants) > NO_FORCE
        seated = _is_seated(equations, resultants, seats)
        stale, seats = {}, np.sign(resultants).tolist()
        for k, (rim, gap) in enumerate(
            zip(coupling.rims, equations.radial_clearances, strict=True)
        ):
            if found := pressures[rim.key].patches:
                if not grid.resolves(arcs[k], found, cells[k]):
                    stale[k] = found
            elif gap and (found := grid.overlap(moved[rim.slot], gap)):
                stale[k], seats[k] = found, cmath.rect(1, found[0].start + found[0].width / 2)
        # An arc that only grazes can come and go for ever, without moving any force.
        steady = passes >= patience and np.abs(resultants - previous).max() < _STEADY
        if steady or (seated and not stale):
            break
        guesses = [forces[each.slot] > 0 for each in equations.cells]
        for k, found in stale.items():
            arcs[k], edges[k] = found, grid.cell_edges(found, cells[k])
            guesses[k] = grid.covered(found, edges[k])
        touching, previous = np.concatenate(guesses), resultants
    else:
        raise AnalysisError(UNSETTLED)
    work = tangent_work = _work(coupling, equations, loads, position)
    if equations.widest_clearance or coupling.from_heat.any():
        tangent_work = _work(coupling, equations, *_rates(coupling, equations, forces))
    motions = coupling.axes @ position * equations.length_unit
    return Contact(pressures, motions, load, fitted, work + coupling.heat_work, tangent_work)


def _pressures(
    equations: ContactEquations, forces: Floats, least: float
) -> dict[tuple[str, str], RimPressure]:
    pressures = {}
    for rim, cells in zip(equations.rims, equations.cells, strict=True):
        own = forces[cells.slot] * (forces[cells.slot].sum() > least) * equations.force_unit
        area = rim.radius * rim.material.thickness
        pressures[rim.key] = RimPressure(cells.edges, own, area, own @ cells.averages)
    return pressures


def _is_seated(equations: ContactEquations, forces: Points, assumed: Sequence[complex]) -> bool:
    """A seat that is out by some angle turns its pin's force by (R - r) / r of that angle."""
    gaps = np.array(equations.radial_clearances) * equations.length_unit
    pins = np.array([rim.radius for rim in equations.rims]) - gaps
    return bool(
        (np.abs(forces - np.abs(forces) * np.array(assumed)) * gaps <= NO_FORCE * pins).all()
    )


def _rates(
    coupling: Coupling, equations: ContactEquations, forces: Floats
) -> tuple[Floats, Floats]:
    """Of the rims' loads and the rigid motions, as the loads grow and the same cells touch."""
    gaps = equations.at_cells(coupling.from_loads / equations.length_unit)
    more_force, move = equations.step(forces > 0).solve(gaps, equations.applied)
    return equations.harmonics(more_force, move)[0], move


def _work(
    coupling: Coupling, equations: ContactEquations, loads: Floats, position: Floats
) -> float:
    """Of the joint's loads. `loads` on the rims and `position` are in the equations' units."""
    on_rims = coupling.from_loads @ loads * equations.force_unit
    return float(
        coupling.direct_work + on_rims + coupling.applied @ position * equations.length_unit
    )
