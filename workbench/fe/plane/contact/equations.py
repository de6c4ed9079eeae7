"""The linear equations between the cells' forces f, their gaps, and the rigid motions q.

    gap = unloaded gap + C f + A (correction g + springs F + from_loads + motions q),   g = A' f

`from_loads` includes the change of temperature.
The unloaded gap is half the clearance, plus what the true radii add round a seated pin.
C is each rim's own compliance in an infinite plate, and A has the cells' means of the low
harmonics. The plate's real edges and its other holes act through those harmonics: `correction`
is each plate's compliance there, less the infinite plate's. The bolts' `springs` and the rigid
motions act only through the bolt forces F, which are harmonic 1 of g.
Forces are in units of the load, and lengths in units of what it would stretch a plate by.
See docs/theory.md, "The complementarity problem" and "Solving it".
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest

import numpy as np
from scipy.linalg import lapack

from workbench.errors import AnalysisError
from workbench.fe.arrays import Flags, Floats, Indices
from workbench.fe.plane import harmonics, infinite_plate
from workbench.fe.plane.contact.coupling import Coupling, Rim
from workbench.fe.plane.contact.seating import mean_curvature_gap

UNSETTLED = "the contact between the bolts and their holes did not settle"

# A weak spring on each rigid motion, so that a step can be solved while a part floats free.
_REGULARISATION = 1e-11
_WIDEST_CLEARANCE = 3e8


@dataclass(frozen=True)
class Cells:
    """Of one rim."""

    edges: Floats
    compliance: Floats  # C
    averages: Floats  # A, as (cells, harmonics).
    slot: slice  # Among the joint's cells.


@dataclass(frozen=True)
class PlateBlock:
    """The rims of one plate. Their slices are of the joint's rims, harmonics and bolt forces."""

    rims: slice
    slot: slice
    pins: slice
    force_rows: Indices  # Of the bolt forces among its own harmonics.
    correction: Floats


class ContactEquations:
    def __init__(self, coupling: Coupling, load: float, fitted: bool = False) -> None:
        """`load` is the size of the loads in `coupling`. If `fitted`, no bolt has clearance."""
        self.rims = coupling.rims
        self.force_rows = np.r_[tuple(rim.force_slot for rim in self.rims)]
        self.motions = coupling.motions[self.force_rows]
        stiffnesses = [rim.material.E * rim.material.thickness for rim in self.rims]
        self._stiffness = min(stiffnesses)
        self.least_stretch = min(stiffnesses) / max(stiffnesses)  # That of the stiffest plate.
        self.force_unit = load
        self.length_unit = self.force_unit / self._stiffness
        self.plates = list(self._plate_blocks(coupling))
        self.springs = coupling.springs * self._stiffness
        self.from_loads = (coupling.from_loads + coupling.from_heat) / self.length_unit
        self.applied = coupling.applied / load
        self.radial_clearances = [
            0.0 if fitted else rim.clearance / 2 / self.length_unit for rim in self.rims
        ]
        self.widest_clearance = max(self.radial_clearances)
        if self.widest_clearance > _WIDEST_CLEARANCE:
            raise AnalysisError(
                "the load is so light for the clearance that the arcs of contact, of under a "
                "hundredth of a degree, cannot be resolved"
            )
        self.cells: list[Cells] = []
        self.unloaded_gaps: Floats = np.zeros(0)
        self._last_step: NewtonStep | None = None

    def _plate_blocks(self, coupling: Coupling) -> Iterator[PlateBlock]:
        first = 0
        for name, group in groupby(self.rims, lambda rim: rim.plate):
            rims = list(group)
            local = [infinite_plate.harmonic_compliance(rim.material, rim.highest) for rim in rims]
            correction = coupling.compliances[name] - np.diag(np.concatenate(local))
            own = slice(first, first := first + len(rims))
            slot, pins = (
                slice(rims[0].slot.start, rims[-1].slot.stop),
                slice(2 * own.start, 2 * own.stop),
            )
            force_rows = self.force_rows[pins] - slot.start
            yield PlateBlock(own, slot, pins, force_rows, correction * self._stiffness)

    def step(self, touching: Flags) -> "NewtonStep":
        """With whatever the last one can lend."""
        self._last_step = NewtonStep(self, touching, earlier=self._last_step)
        return self._last_step

    def set_cells(self, edges: Sequence[Floats], seats: Sequence[complex]) -> None:
        """Use these cells and seats from now on. Edges that are the same array keep their C."""
        previous, self.cells, count = self.cells, [], 0
        made: dict[Hashable, tuple[Floats, Floats]] = {}  # At first all the rims have even cells.
        for rim, angles, old in zip_longest(self.rims, edges, previous):
            slot = slice(count, count := count + len(angles) - 1)
            if old is not None and old.edges is angles:
                self.cells.append(replace(old, slot=slot))
            else:
                key = rim.material, rim.highest, angles.tobytes()
                if key not in made:
                    compliance = infinite_plate.cell_compliance(rim.material, angles)
                    averages = harmonics.cell_averages(angles, rim.highest)
                    made[key] = compliance * self._stiffness, averages
                self.cells.append(Cells(angles, *made[key], slot))
        self.unloaded_gaps = np.zeros(count)
        loose = zip(self.rims, self.cells, self.radial_clearances, seats, strict=True)
        for rim, cells, gap, seat in loose:
            if gap:
                added = mean_curvature_gap(cells.edges, gap * seat, rim.radius / self.length_unit)
                self.unloaded_gaps[cells.slot] = gap + added

    def harmonics(self, forces: Floats, position: Floats) -> tuple[Floats, Floats]:
        """The rims' loads g, and their movement less that from their own cells' forces."""
        loads = np.concatenate([forces[cells.slot] @ cells.averages for cells in self.cells])
        moved = np.concatenate([plate.correction @ loads[plate.slot] for plate in self.plates])
        moved[self.force_rows] += self.springs @ loads[self.force_rows] + self.motions @ position
        return loads, moved + self.from_loads

    def unloaded(self, position: Floats) -> Floats:
        """The gap of every cell with no force on any."""
        moved = self.from_loads.copy()
        moved[self.force_rows] += self.motions @ position
        return self.unloaded_gaps + self.at_cells(moved)

    def at_cells(self, moved: Floats) -> Floats:
        """Each cell's mean of a movement that is given by harmonics."""
        pairs = zip(self.rims, self.cells, strict=True)
        return np.concatenate([cells.averages @ moved[rim.slot] for rim, cells in pairs])

    def residuals(self, forces: Floats, position: Floats) -> tuple[Floats, Floats]:
        """The gap of every cell, and the force left over on every rigid motion."""
        loads, moved = self.harmonics(forces, position)
        own = np.concatenate([cells.compliance @ forces[cells.slot] for cells in self.cells])
        unbalanced = loads[self.force_rows] @ self.motions + self.applied
        return self.unloaded_gaps + own + self.at_cells(moved), unbalanced


class NewtonStep:
    """The equations of the `touching` cells, factorised, with `barrier` added to C's diagonal.

    Each rim's forces are eliminated, and then each plate's harmonics. That leaves a small system in
    the bolt forces F and the rigid motions q, where K is the plates' stiffness at their pins:

        I + K springs    K motions
        motions'         -regularisation

    An `earlier` step with no barrier lends the factors of each rim and plate that has not changed.
    LAPACK is called directly, since SciPy's checks take longer than these small blocks do.
    """

    def __init__(
        self,
        equations: ContactEquations,
        touching: Flags,
        barrier: Floats | None = None,
        earlier: "NewtonStep | None" = None,
    ) -> None:
        self._equations = equations
        self._rims: list[_RimFactors] = []
        for k, (rim, cells) in enumerate(zip(equations.rims, equations.cells, strict=True)):
            own = touching[cells.slot]
            if earlier and earlier._rims[k].is_for(cells, own):
                self._rims.append(earlier._rims[k])
            else:
                added = None if barrier is None else barrier[cells.slot]
                self._rims.append(_RimFactors(rim, cells, own, added))
        self._plates: list[_PlateFactors] = []
        for k, plate in enumerate(equations.plates):
            rims = self._rims[plate.rims]
            is_same = earlier and earlier._rims[plate.rims] == rims
            self._plates.append(
                earlier._plates[k] if earlier and is_same else _PlateFactors(plate, rims)
            )
        self._shifts = np.hstack([equations.springs, equations.motions])
        size = len(self._shifts)
        matrix = np.zeros((self._shifts.shape[1],) * 2)
        for plate, factors in zip(equations.plates, self._plates, strict=True):
            matrix[plate.pins] = factors.response[plate.force_rows] @ self._shifts[plate.pins]
        matrix[size:, :size] = equations.motions.T
        spring = _REGULARISATION / (1 + equations.widest_clearance)
        matrix.flat[:: len(matrix) + 1] += np.where(np.arange(len(matrix)) < size, 1, -spring)
        self._solve = _lu_solver(matrix)

    def solve(self, gaps: Floats, unbalanced: Floats) -> tuple[Floats, Floats]:
        """The changes of force and position that close the touching gaps and restore balance."""
        equations = self._equations
        by_rim = list(zip(equations.cells, self._rims, strict=True))
        open_by = [gaps[cells.slot][rim.inside] for cells, rim in by_rim]
        right = -np.concatenate(
            [own @ rim.response for own, rim in zip(open_by, self._rims, strict=True)]
        )
        by_plate = list(zip(equations.plates, self._plates, strict=True))
        loads = np.concatenate([factors.solve(right[plate.slot]) for plate, factors in by_plate])
        solved = self._solve(np.append(loads[equations.force_rows], -unbalanced))
        shifts, moved = self._shifts @ solved, np.zeros(len(loads))
        for plate, factors in by_plate:
            own = loads[plate.slot] - factors.response @ shifts[plate.pins]
            moved[plate.slot] = plate.correction @ own
        moved[equations.force_rows] += shifts
        forces = np.zeros(len(gaps))
        for own, (cells, rim) in zip(open_by, by_rim, strict=True):
            forces[cells.slot][rim.inside] = rim.closing_forces(own, moved)
        return forces, solved[len(shifts) :]


class _RimFactors:
    """C on the touching cells of one rim, and Y = A' inverse(C) A."""

    def __init__(self, rim: Rim, cells: Cells, touching: Flags, barrier: Floats | None) -> None:
        self._edges, self._touching, self._slot = cells.edges, touching.tobytes(), rim.slot
        self.inside = inside = touching.nonzero()[0]
        self.response = averages = cells.averages[inside]  # To become inverse(C) A.
        if len(inside):
            compliance = cells.compliance.take(inside, axis=0).take(inside, axis=1)
            if barrier is not None:
                compliance.flat[:: len(inside) + 1] += barrier[inside]
            self._factor, self.response, failed = lapack.dposv(
                compliance.T, averages, lower=True, overwrite_a=True
            )
            if failed:
                raise AnalysisError(f"the contact at bolt {rim.bolt} could not be resolved")
        self.stiffness = averages.T @ self.response  # Y

    def is_for(self, cells: Cells, touching: Flags) -> bool:
        return cells.edges is self._edges and touching.tobytes() == self._touching

    def closing_forces(self, gaps: Floats, moved: Floats) -> Floats:
        """On the touching cells, which have these gaps before the harmonics have `moved`."""
        if not len(gaps):
            return gaps
        alone = lapack.dpotrs(self._factor, gaps, lower=True)[0]
        return np.asarray(-alone - self.response @ moved[self._slot])


class _PlateFactors:
    """I + Y correction, and the `response` of the rims' loads to a unit advance of each pin."""

    def __init__(self, plate: PlateBlock, rims: Sequence[_RimFactors]) -> None:
        matrix = np.empty(plate.correction.shape)
        pushed, first = np.zeros((len(matrix), 2 * len(rims))), 0
        for k, rim in enumerate(rims):
            rows = slice(first, first := first + len(rim.stiffness))
            np.matmul(rim.stiffness, plate.correction[rows], out=matrix[rows])
            pushed[rows, 2 * k : 2 * k + 2] = rim.stiffness[:, 1:3]
        matrix.flat[:: len(matrix) + 1] += 1
        self.solve = _lu_solver(matrix)
        self.response = self.solve(pushed)


def _lu_solver(matrix: Floats) -> Callable[[Floats], Floats]:
    """It overwrites the matrix."""
    factors, pivots, singular = lapack.dgetrf(matrix.T, overwrite_a=True)
    if singular:
        raise AnalysisError(UNSETTLED)
    return lambda right: lapack.dgetrs(factors, pivots, right, trans=1)[0]
