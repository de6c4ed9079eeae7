"""A first picture of a joint: its coarsest solve alone, with no error estimate and no steps."""

from dataclasses import dataclass

from workbench.case.joint import BoltForces
from workbench.case.model import Case
from workbench.fe.error_estimates import Measurement
from workbench.fe.model import Field
from workbench.fe.plane.fields import plate_fields
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.fe.plane.model import refuse_if_out_of_reach
from workbench.fe.plane.paths import joint_model
from workbench.quantities import QuantityId

_DRAWN_ORDER = 4  # Enough to show the cubic elements of this solve.


@dataclass(frozen=True)
class Preview:
    """In N, mm and MPa. Its values may be out by several per cent, and must be shown as rough."""

    values: dict[QuantityId, Measurement]
    fields: dict[str, Field]  # By plate.
    forces: BoltForces


def preview(case: Case) -> Preview:
    """For one load case, to which the plane-stress model applies.

    An analysis of the same plates that follows uses its meshes again, and on the fast path its
    factors too.
    """
    refuse_if_out_of_reach(case)
    model = joint_model(case, plate_meshes(case.joint), LEVELS[0])
    solved = model.solved(model.contact())
    return Preview(
        solved.recovered.values, plate_fields(solved, _DRAWN_ORDER), solved.contact.forces
    )
