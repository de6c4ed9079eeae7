"""Which path solves a joint's contact: the fast one in closed form, or the general one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from workbench.case.joint import Joint
from workbench.case.model import Case
from workbench.fe.model import Stages
from workbench.fe.plane.auxiliary_solves import AuxiliarySolves
from workbench.fe.plane.general.scope import needs_general_path
from workbench.fe.plane.joint_model import JointModel
from workbench.fe.plane.levels import Level
from workbench.fe.plane.loaded_joint import AnyJoint, Solved
from workbench.fe.plane.plate_model import PlateMeshes
from workbench.fe.plane.size import Rims

# The general path is imported only for a joint that needs it, as it brings much of SciPy along.
if TYPE_CHECKING:
    from workbench.fe.plane.general.auxiliary_solves import GeneralAuxiliarySolves


def meshed_rims(joint: Joint) -> Rims:
    if not needs_general_path(joint):
        return None
    return [bolt.keys for bolt in joint.bolts.values() for _ in bolt.plates]


def joint_model(case: Case, meshes: Mapping[str, PlateMeshes], level: Level) -> AnyJoint:
    if not needs_general_path(case.joint):
        return JointModel(case, meshes, level)
    from workbench.fe.plane.general.joint_model import GeneralModel

    return GeneralModel(case, meshes, level)


def auxiliary_solves(
    model: AnyJoint, solved: Solved[Any, Any], progress: Stages
) -> AuxiliarySolves | GeneralAuxiliarySolves:
    if isinstance(model, JointModel):
        return AuxiliarySolves(model, solved, progress)
    from workbench.fe.plane.general.auxiliary_solves import GeneralAuxiliarySolves
    from workbench.fe.plane.general.joint_model import GeneralModel

    assert isinstance(model, GeneralModel)
    return GeneralAuxiliarySolves(model, solved, progress)
