"""The plane-stress model's cases for `error_estimates.py`. The tests have seeds 9100 to 9114."""

from benchmarks.random_joints import random_joint
from workbench.case.model import Case
from workbench.fe.model import FeValue
from workbench.fe.plane.joint_model import JointModel, plate_meshes
from workbench.fe.plane.levels import Level
from workbench.fe.plane.solve import analyse
from workbench.quantities.ids import QuantityId

CASES = 140
# Order 8 at half the size, with twice the harmonics and five times the contact cells of a typical
# result.
MUCH_FINER = Level(8, 2.0, 5, 320, size=0.5)

random_case = random_joint


def values(case: Case, tolerance: float) -> dict[QuantityId, FeValue]:
    return analyse(case, tolerance).values


def finer_values(case: Case, level: Level = MUCH_FINER) -> dict[QuantityId, float]:
    model = JointModel(case, plate_meshes(case.joint), level)
    finer = model.solved(model.contact()).recovered.values
    return {id_: measured.value for id_, measured in finer.items()}
