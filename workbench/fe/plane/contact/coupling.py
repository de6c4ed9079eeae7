"""The whole joint, condensed onto the low harmonics of its bolt holes' rims.

With rim loads g, the rims move by  compliance g + from_loads + from_heat + motions q  relative to
their pins. The compliance is that of each plate, and of the bolts' springs between them; q holds
the rigid motions of the free plates and of the bolts. Each of those motions is
in equilibrium when  motions' g + applied = 0. See docs/theory.md, "The complementarity
problem".
"""

from collections.abc import Mapping
from itertools import accumulate

import numpy as np

from workbench.case.joint import Bolt, Hole, Joint
from workbench.case.stacks import UNBALANCED
from workbench.errors import AnalysisError
from workbench.fe.arrays import Floats
from workbench.fe.bolt_springs import compliance_matrix
from workbench.fe.elements.edge_loads import load_size, thermal_strain
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.plane.plate_model import PlateModel

_IDLE = 1e-12  # The squared shift of the rims, under a rigid motion that does not move them.


class Rim:
    """One bolt hole of one plate. Its harmonics start at `first` among the joint's."""

    def __init__(self, model: PlateModel, hole: Hole, bolt: Bolt, first: int) -> None:
        assert hole.radius is not None
        self.key = self.plate, self.bolt = model.plate.name, hole.name
        self.material, self.radius = PlaneStress.of(model.plate, hole.centre), hole.radius
        self.clearance = clearance_of(bolt)
        self.highest = model.highest[hole.name]
        self.cells_per_arc = model.contact_cells[hole.name]
        self.slot = slice(first, first + 2 * self.highest + 1)
        self.force_slot = slice(first + 1, first + 3)
        self.shifts = model.restraint.motions.at(np.array([hole.centre]))[0]  # By rigid motion.


def clearance_of(bolt: Bolt) -> float:
    return 0.0 if bolt.is_notional else bolt.keys.clearance


class Coupling:
    """`edge_forces` are nodal, by plate.

    The plates' and bolts' own rigid motions are `axes` @ q. Those that close no gap are left out
    of q: a turn about a lone pin, a drift of the whole joint, or the swing of a linkage.

    The loads do the work  direct_work + heat_work + from_loads . g + applied . q.
    """

    def __init__(
        self,
        joint: Joint,
        models: Mapping[str, PlateModel],
        edge_forces: Mapping[str, Floats],
        rigid_bolts: bool = False,
    ) -> None:
        self.rims: list[Rim] = []
        for model in models.values():
            for hole in model.bolt_holes:
                first = self.rims[-1].slot.stop if self.rims else 0
                self.rims.append(Rim(model, hole, joint.bolts[hole.name], first))
        self.compliances = {name: model.compliance for name, model in models.items()}
        self.springs = np.zeros((2 * len(self.rims),) * 2)  # Between the rims' resultants.
        if not rigid_bolts:
            self._add_springs(joint)

        from_loads, self.direct_work = [], 0.0
        for name, model in models.items():
            forces = edge_forces[name]
            moved = model.stiffness.solve(forces) if forces.any() else forces
            from_loads.append(moved @ model.bolt_loads)
            self.direct_work += float(forces @ moved)
        self.from_loads = np.concatenate(from_loads)
        self.from_heat, self.heat_work = np.zeros(len(self.from_loads)), 0.0
        if joint.temperature_change:
            self._add_heat(joint, models, edge_forces)

        firsts = [0, *accumulate(model.restraint.motions.count for model in models.values())]
        self.plate_motions = dict(zip(models, map(slice, firsts, firsts[1:]), strict=True))
        self._first_bolt = firsts[-1]
        self._shifts, applied = self._rigid_motions(joint, models, edge_forces)
        eigenvalues, axes = np.linalg.eigh(self._shifts.T @ self._shifts)
        idle = eigenvalues < _IDLE
        if np.abs(applied @ axes[:, idle]).max(initial=0) > 10 * UNBALANCED * load_size(joint):
            raise AnalysisError(
                "the joint is a mechanism, and the loads would set it moving. Hold another pin or "
                "an edge, or give loads that balance."
            )
        self.axes: Floats = axes[:, ~idle] / np.sqrt(eigenvalues[~idle])
        self.motions, self.applied = self._shifts @ self.axes, applied @ self.axes

    def slack_axes(self, loose: list[Rim]) -> Floats:
        """Combinations of the plates' own rigid motions that close no gap but at `loose` rims."""
        shifts = self._shifts.copy()
        for rim in loose:
            shifts[rim.force_slot] = 0
        eigenvalues, axes = np.linalg.eigh(shifts.T @ shifts)
        of_plates = axes[: self._first_bolt, eigenvalues < _IDLE]  # A bolt may float by itself.
        sizes, combinations = np.linalg.eigh(of_plates @ of_plates.T)
        return np.asarray(combinations[:, sizes > _IDLE])

    def _add_springs(self, joint: Joint) -> None:
        numbers = {rim.key: k for k, rim in enumerate(self.rims)}
        for name, bolt in joint.bolts.items():
            own = 2 * np.array([numbers[plate, name] for plate in bolt.plates])
            springs = compliance_matrix(joint, bolt)
            for rows in (own, own + 1):
                self.springs[rows[:, None], rows] = springs

    def _add_heat(
        self, joint: Joint, models: Mapping[str, PlateModel], edge_forces: Mapping[str, Floats]
    ) -> None:
        """Free expansion moves each hole. It also widens it, but its pin keeps the same fit."""
        from_heat = []
        for name, model in models.items():
            strain = thermal_strain(joint, model.plate)
            grown = model.restraint.motions.expansion(model.space.nodes).view(float)
            from_heat.append(strain * model.held_back @ model.bolt_loads)
            self.heat_work += strain * edge_forces[name] @ (grown + model.held_back)
        self.from_heat = np.concatenate(from_heat)
        for rim in self.rims:
            model = models[rim.plate]
            shift = model.restraint.motions.expansion(np.array([joint.bolts[rim.bolt].centre]))
            self.from_heat[rim.force_slot] += thermal_strain(joint, model.plate) * shift.view(float)

    def _rigid_motions(
        self,
        joint: Joint,
        models: Mapping[str, PlateModel],
        edge_forces: Mapping[str, Floats],
    ) -> tuple[Floats, Floats]:
        """How each of the plates' and bolts' motions shifts the rims, and the loads' work on it."""
        first_bolt = self._first_bolt
        moving = [name for name, bolt in joint.bolts.items() if not joint.is_grounded(bolt)]
        columns = {
            n: slice(first_bolt + 2 * k, first_bolt + 2 * k + 2) for k, n in enumerate(moving)
        }
        count = first_bolt + 2 * len(moving)
        shifts, applied = np.zeros((len(self.from_loads), count)), np.zeros(count)
        for name, model in models.items():
            forces = edge_forces[name].view(complex)
            moved = model.restraint.motions.at(model.space.nodes[forces != 0])
            applied[self.plate_motions[name]] = (forces[forces != 0].conj() @ moved).real
        for load in joint.loads:
            if load.bolt in columns:
                applied[columns[load.bolt]] += [load.force.real, load.force.imag]
        for rim in self.rims:
            rows = shifts[rim.force_slot]
            rows[:, self.plate_motions[rim.plate]] = [rim.shifts.real, rim.shifts.imag]
            if rim.bolt in columns:
                rows[:, columns[rim.bolt]] = -np.eye(2)
        return shifts, applied
