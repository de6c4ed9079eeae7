"""A whole joint at one refinement: its plates, loads and bolts, solved together."""

import threading
from collections.abc import Hashable, Mapping
from dataclasses import replace
from functools import cached_property

from workbench.case.joint import BoltForces, Hole, Joint
from workbench.case.model import Case
from workbench.fe.arrays import Floats
from workbench.fe.elements import edge_loads
from workbench.fe.plane.contact.coupling import Coupling
from workbench.fe.plane.contact.pressure import RimPressure
from workbench.fe.plane.contact.solve import Contact, solve_contact
from workbench.fe.plane.levels import LEVELS, Level
from workbench.fe.plane.loaded_joint import LoadedJoint, Solved
from workbench.fe.plane.plate_model import PlateMeshes, plate_models
from workbench.fe.plane.plate_state import PlateState
from workbench.fe.plane.recovery.edges import read_hole
from workbench.fe.plane.recovery.recovered import Recovered
from workbench.fe.plane.rigid_motions import rigid_motions

_COSINE_CELLS = 192  # Where the case asks for one. That of a step is only as fine as the contact.

_recent: dict[Hashable, PlateMeshes] = {}
_recent_lock = threading.Lock()


def plate_meshes(joint: Joint) -> dict[str, PlateMeshes]:
    """By plate. Those that the last joint had too are used again, with their factors."""
    found: dict[Hashable, PlateMeshes] = {}
    with _recent_lock:
        for plate in joint.plates.values():
            supports = tuple(support for support in joint.supports if support.plate == plate.name)
            outputs = _output_points(joint, plate.name)
            key = (plate, supports, outputs)
            found[key] = _recent.get(key) or PlateMeshes(plate, supports, outputs)
        _recent.clear()
        _recent.update(found)
    return {meshes.plate.name: meshes for meshes in found.values()}


def _output_points(joint: Joint, plate: str) -> tuple[complex, ...]:
    """The probes, and the outer ends of the sections."""
    ends = (
        cut.origin + cut.along * position
        for cut in joint.meshed_sections or joint.sections
        if cut.plate == plate
        for position in (cut.ligaments[0][0], cut.ligaments[-1][1])
    )
    return (*ends, *(probe.at for probe in joint.probes if probe.plate == plate))


def forget_plates() -> None:
    """Make the next analysis start from nothing."""
    with _recent_lock:
        _recent.clear()


class JointModel(LoadedJoint[Contact, PlateState]):
    """The fast path: rigid frictionless pins in round holes of isotropic plates."""

    def __init__(
        self,
        case: Case,
        meshes: Mapping[str, PlateMeshes],
        level: Level,
        joint: Joint | None = None,
    ) -> None:
        self.models = plate_models(meshes, level)
        super().__init__(case, meshes, level, joint)

    def _apply_loads(self, factor: float) -> None:
        super()._apply_loads(factor)
        self.edge_forces = {}
        for name, model in self.models.items():
            own = [load for load in self.joint.loads if load.plate == name]
            self.edge_forces[name] = edge_loads.nodal_forces(
                model.space, own, model.plate.thickness
            )
        vars(self).pop("coupling", None)

    @cached_property
    def coupling(self) -> Coupling:
        return Coupling(self.joint, self.models, self.edge_forces)

    def contact(self, start: Contact | None = None, fitted: bool = False) -> Contact:
        """From a similar solution, if there is one. If `fitted`, no bolt has clearance."""
        return solve_contact(self.coupling, self.load, start, fitted)

    def rigid_bolt_forces(self, start: Contact) -> BoltForces:
        """Forces converge long before stresses do, so the second level's harmonics serve."""
        models = {name: each.with_fewer_harmonics(LEVELS[1]) for name, each in self.models.items()}
        coupling = Coupling(self.joint, models, self.edge_forces, rigid_bolts=True)
        return solve_contact(coupling, self.load, start, fitted=True, forces_only=True).forces

    def states(self, contact: Contact) -> dict[str, PlateState]:
        states = {}
        for name, model in self.models.items():
            own = {hole.name: contact.pressures[name, hole.name] for hole in model.bolt_holes}
            strain = edge_loads.thermal_strain(self.joint, model.plate)
            states[name] = PlateState.under(model, self.edge_forces[name], own, strain)
        return states

    def solved(self, contact: Contact, cosine: bool = False) -> Solved[Contact, PlateState]:
        """With `cosine`, every bolt presses as one, and not only those whose keys say so."""
        return super().solved(self._with_cosines(contact, every=cosine))

    def _motions(self, contact: Contact, states: Mapping[str, PlateState]) -> dict[str, Floats]:
        return rigid_motions(self.coupling, contact, states)

    def _read_hole(self, state: PlateState, hole: Hole, into: Recovered) -> None:
        read_hole(state, hole, into)

    def _with_cosines(self, contact: Contact, every: bool) -> Contact:
        """Each such bolt keeps its force."""
        cosines = {}
        for rim in self.coupling.rims:
            if every or self.joint.bolts[rim.bolt].keys.pressure == "cosine":
                found = contact.pressures[rim.key]
                fill = 1.0 if contact.is_fitted else 1 - rim.clearance / (2 * rim.radius)
                cells = rim.cells_per_arc if every else _COSINE_CELLS
                cosine = RimPressure.cosine(found.resultant, found.rim_area, fill, cells)
                cosines[rim.key] = replace(cosine, low_loads=cosine.loads(rim.highest))
        return replace(contact, pressures={**contact.pressures, **cosines}) if cosines else contact
