"""Auxiliary solves on the finest model: fields, simpler models, other load levels."""

from dataclasses import replace
from functools import cached_property
from typing import Generic, TypeVar

from workbench.case.joint import BoltForces, Joint
from workbench.fe.model import Field, SimplerModel, Stages
from workbench.fe.plane.contact.solve import Contact
from workbench.fe.plane.fields import plate_fields
from workbench.fe.plane.filled_holes import FilledPlate
from workbench.fe.plane.joint_model import JointModel
from workbench.fe.plane.loaded_joint import AnyJoint, Contacts, Solved
from workbench.fe.plane.plate_state import PlateState
from workbench.fe.plane.recovery.recovered import Recovered
from workbench.fe.plane.stressed_plate import StressedPlate
from workbench.quantities import assumptions

_Model = TypeVar("_Model", bound=AnyJoint)
_Contacts = TypeVar("_Contacts", bound=Contacts)
_State = TypeVar("_State", bound=StressedPlate)


class FinestSolve(Generic[_Model, _Contacts, _State]):
    """Work on either path that reuses the finest solve, and is done only when it is asked for."""

    def __init__(self, model: _Model, solved: Solved[_Contacts, _State], progress: Stages) -> None:
        self._model, self._solved, self._progress = model, solved, progress

    def forces_at(self, load_factor: float) -> BoltForces:
        model, contact = self._model, self._solved.contact
        if model.is_proportional:
            return {key: force * load_factor for key, force in contact.forces.items()}
        other: Contacts = model.at(load_factor).contact(contact)
        return other.forces

    @cached_property
    def fields(self) -> dict[str, Field]:
        return plate_fields(self._solved)


class AuxiliarySolves(FinestSolve[JointModel, Contact, PlateState]):
    def rigid_bolt_forces(self) -> BoltForces:
        if all(bolt.keys.stiffness == "rigid" for bolt in self._model.joint.bolts.values()):
            return self._perfect_fit.forces
        return self._model.rigid_bolt_forces(self._perfect_fit)

    @cached_property
    def _perfect_fit(self) -> Contact:
        model = self._model
        return model.contact(fitted=True) if model.has_clearance else self._solved.contact

    @cached_property
    def simpler_models(self) -> dict[str, SimplerModel]:
        """Those of these three that differ from the next in this joint, by their assumption.

        1. Cosine pressures from the perfect-fit bolt forces, with the other round holes filled in.
        2. The same pressures with every hole open.
        3. True contact with no clearance.

        Where the clearance is what shares out the load, a hand method must allow for it too. Then
        the first two keep the true bolt forces, and there is no third.
        """
        model = self._model
        by_contact = any(bolt.keys.pressure == "contact" for bolt in model.joint.bolts.values())
        drops_clearance = model.has_clearance and not _hangs_on_play(model.joint)
        fitted = model.solved(self._perfect_fit) if drops_clearance else self._solved
        filling = replace(fitted.contact, is_fitted=True)
        cosine = model.solved(filling, cosine=True) if by_contact else fitted
        stages: dict[str, Recovered] = {}
        if isolated := self._isolated(cosine):
            stages[assumptions.LONE_HOLES] = Recovered(cosine.recovered.values | isolated.values)
        if by_contact:
            stages[assumptions.HALF_CONTACT] = cosine.recovered
        if drops_clearance:
            stages[assumptions.PERFECT_FIT] = fitted.recovered
        forces = fitted.contact.forces
        return {
            stage: SimplerModel({name: float(m.value) for name, m in found.values.items()}, forces)
            for stage, found in stages.items()
        }

    def _isolated(self, cosine: Solved[Contact, PlateState]) -> Recovered | None:
        """Each hole, and each section, read with only its own holes open."""
        model, recovered = self._model, Recovered()
        for name, state in cosine.states.items():
            rounds = {hole.name for hole in state.model.round_holes}
            holes = [hole for hole in state.model.plate.holes if rounds - {hole.name}]
            cuts = [c for c in model.joint.sections if c.plate == name and rounds - set(c.holes)]
            if not holes and not cuts:
                continue
            tell = self._progress(f"Solving each hole of plate {name} alone")
            choices = [*([hole.name] for hole in holes), *(cut.holes for cut in cuts)]
            opened = FilledPlate(state).with_open(choices)
            for done, hole in enumerate(holes, 1):
                model.read(next(opened), [hole], [], recovered)
                tell(done / len(holes))
            for cut in cuts:
                model.read(next(opened), [], [cut], recovered)
        return recovered if recovered.values else None


def _hangs_on_play(joint: Joint) -> bool:
    """Whether clearance takes up thermal growth, or leaves loose bolts idle beside fitted ones."""
    fits = {(b.plates, b.is_loose) for b in joint.bolts.values() if b.role != "loaded"}
    return bool(joint.temperature_change) or len(fits) > len({plates for plates, _ in fits})
