"""The general path's fields, simpler models and other load levels."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property
from typing import Any

from workbench.case.cuts import load_paths_of
from workbench.case.joint import BoltForces, Joint
from workbench.case.schema.bolt_tables import BoltKeys
from workbench.fe.model import SimplerModel
from workbench.fe.plane.auxiliary_solves import AuxiliarySolves, FinestSolve
from workbench.fe.plane.general.contact import MeshContact
from workbench.fe.plane.general.joint_model import GeneralModel
from workbench.fe.plane.general.plate_state import GeneralState
from workbench.fe.plane.general.scope import needs_general_path
from workbench.fe.plane.joint_model import JointModel
from workbench.fe.plane.load_cycle import LoadCycle
from workbench.fe.plane.loaded_joint import Solved
from workbench.quantities import assumptions

_Changes = Callable[[BoltKeys], dict[str, Any]]


def _no_interference(keys: BoltKeys) -> dict[str, Any]:
    bushing = keys.bushing and keys.bushing.model_copy(update={"interference": 0.0})
    return {"clearance": max(keys.clearance, 0.0), "bushing": bushing}


# What each assumption does to a bolt's keys, from the last that is dropped to the first.
_SIMPLIFICATIONS: dict[str, _Changes] = {
    assumptions.NO_FRICTION: lambda _: {"friction": 0.0},
    assumptions.NO_INTERFERENCE: _no_interference,
    assumptions.RIGID_SECTION: lambda _: {"pin": "rigid"},
    assumptions.NO_BUSHING: lambda _: {"bushing": None},
}


class GeneralAuxiliarySolves(FinestSolve[GeneralModel, MeshContact, GeneralState]):
    def rigid_bolt_forces(self) -> BoltForces:
        joint = self._model.given
        for changes in (
            *_SIMPLIFICATIONS.values(),
            lambda _: {"stiffness": "rigid", "clearance": 0},
        ):
            joint = _with_keys(joint, changes)
        model = self._model_of(joint)
        if isinstance(model, JointModel):
            return model.contact().forces
        return model.contact(self._solved.contact).forces

    @cached_property
    def simpler_models(self) -> dict[str, SimplerModel]:
        """Each makes one more assumption, down to those of the fast path if that then applies."""
        contact, found = self._solved.contact, dict[str, SimplerModel]()
        for assumption, simpler in _simpler_joints(self._model.given):
            self._progress(f"Solving again as if {assumption}")(0.0)
            model = self._model_of(simpler)
            solved: Solved[Any, Any]
            if isinstance(model, JointModel):
                solved = model.solved(model.contact())
                found |= AuxiliarySolves(model, solved, self._progress).simpler_models
            else:
                solved = model.solved(contact := model.contact(contact))
            values = {name: float(each.value) for name, each in solved.recovered.values.items()}
            cycle = LoadCycle(model.case)
            cycle.record(model, solved.recovered.rims)
            cycles = cycle.history[0] if cycle.history else {}
            found[assumption] = SimplerModel(values, solved.contact.forces, cycles)
        return found

    def _model_of(self, joint: Joint) -> GeneralModel | JointModel:
        path = GeneralModel if needs_general_path(joint) else JointModel
        meshes = {name: own.made_of(joint.plates[name]) for name, own in self._model.meshes.items()}
        return path(self._model.case, meshes, self._model.level, joint)


def _simpler_joints(joint: Joint) -> Iterator[tuple[str, Joint]]:
    """Each assumption that changes the joint, with the joint that makes it and those before."""
    if joint.has_orthotropy:
        plates = {
            name: replace(p, material=p.material.as_isotropic([*load_paths_of(joint, p), 1][0]))
            for name, p in joint.plates.items()
        }
        yield assumptions.ISOTROPIC, (joint := replace(joint, plates=plates))
    for assumption, changes in _SIMPLIFICATIONS.items():
        if (simpler := _with_keys(joint, changes)) is not joint:
            yield assumption, (joint := simpler)


def _with_keys(joint: Joint, changes: _Changes) -> Joint:
    """The joint itself, if that changes nothing."""
    bolts = {}
    for name, bolt in joint.bolts.items():
        update = changes(bolt.keys)
        if any(getattr(bolt.keys, key) != value for key, value in update.items()):
            bolts[name] = replace(bolt, keys=bolt.keys.model_copy(update=update))
    return replace(joint, bolts=joint.bolts | bolts) if bolts else joint
