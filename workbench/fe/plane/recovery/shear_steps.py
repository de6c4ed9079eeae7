"""The points of a smooth boundary at which a load's shear traction stops short.

The stress along the boundary grows there as the logarithm of the distance, as it does at the ends
of a uniform shear on a half plane. See docs/theory.md, "Singular corners".
"""

from collections.abc import Iterable

import numpy as np

from workbench.case.joint import Load, Plate
from workbench.fe.elements.edge_loads import edge_stress
from workbench.fe.mesh.singular_corners import SingularCorner, least_kink

_START_MIDDLE_END = np.array([0.0, 0.5, 1.0])
_NEGLIGIBLE = 1e-3  # Of the traction on the edges that meet.


def shear_steps(plate: Plate, loads: Iterable[Load]) -> list[SingularCorner]:
    """`loads` may be those of the whole joint."""
    own = [load for load in loads if load.plate == plate.name and not load.pressure]
    found = []
    for before, after, turn in (corner for loop in plate.loops[:1] for corner in loop.corners()):
        if abs(turn) > least_kink(plate):
            continue
        step = largest = 0.0
        for load in own:
            for curve, other, end, sign in (before, after, -1, -1), (after, before, 0, 1):
                if curve in load.edge and other not in load.edge:
                    stress = edge_stress(load, curve, _START_MIDDLE_END, plate.thickness)
                    step, largest = step + sign * stress[end].imag, max(largest, *abs(stress))
        if abs(step) > _NEGLIGIBLE * largest:
            found.append(SingularCorner(after.start, "load", min(before.length, after.length)))
    return found
