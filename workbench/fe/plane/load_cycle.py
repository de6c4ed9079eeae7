"""The hoop stress round every hole through a cycle of the loads, point by point."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from workbench.case.model import Case, in_plane_load_ratio
from workbench.errors import AnalysisError
from workbench.fe.arrays import Floats
from workbench.fe.model import RimCycle
from workbench.fe.plane.loaded_joint import AnyJoint
from workbench.fe.plane.recovery.recovered import RimProfile

Rims = Mapping[tuple[str, str], RimProfile]


class LoadCycle:
    """Follows a refinement, and solves each mesh again at the other end of the cycle."""

    def __init__(self, case: Case) -> None:
        self._ratio = in_plane_load_ratio(case)
        self._contacts: dict[float, Any] = {}  # The last at each factor on the loads.
        self.history: list[dict[tuple[str, str], RimCycle]] = []
        self.failure = ""

    def record(self, model: AnyJoint, rims: Rims) -> None:
        """`rims` are those of `model`, under the loads as given."""
        if self._ratio is None or self._ratio == 1 or self.failure:
            return
        # Both ends of a reversal may pull on a point, and between them the load passes zero.
        factors = [self._ratio, 0.0] if self._ratio < 0 else [self._ratio]
        try:
            stages = [rims, *(self._rims_at(factor, model, rims) for factor in factors)]
        except AnalysisError as error:  # The solution under the given loads still stands.
            self.history, self.failure = [], f"FE could not solve the cycle's other end: {error}."
            return
        self.history.append({at: _cycle([stage[at] for stage in stages]) for at in rims})

    def _rims_at(self, factor: float, model: AnyJoint, rims: Rims) -> Rims:
        # A fitted bolt's contact scales with the load, but does not reverse.
        scales = factor == 0 or not model.joint.bolts or (factor > 0 and model.is_proportional)
        if scales and not model.is_prestressed:
            return {
                at: RimProfile(rim.angle, factor * rim.pressure, factor * rim.hoop)
                for at, rim in rims.items()
            }
        other = model.at(factor)
        self._contacts[factor] = other.contact(self._contacts.get(factor))
        return other.solved(self._contacts[factor]).recovered.rims


def _cycle(stages: list[RimProfile]) -> RimCycle:
    angle, stresses = stages[0].angle, list(map(_opening, stages))
    if not all(np.array_equal(angle, rim.angle) for rim in stages):  # Each has its own cusps.
        angle = np.unique(np.concatenate([rim.angle for rim in stages]))
        stresses = [np.interp(angle, rim.angle, _opening(rim)) for rim in stages]
    floors = [0 * angle]
    for rim in stages:
        if rim.error_floor is not None:
            floors.append(np.interp(angle, rim.angle, rim.error_floor))
    largest, least = np.max(stresses, axis=0), np.min(stresses, axis=0)
    return RimCycle(angle, largest, least, np.max(floors, axis=0))


def _opening(rim: RimProfile) -> Floats:
    """The hoop stress, less any compression that only matches the bolt's pressure.

    Under a narrow contact the metal is pressed equally both ways, as Hertz found. That is by far
    the largest range on a loose bolt's rim, but it opens no crack through the plate.
    """
    return np.asarray(np.clip(0.0, rim.hoop, rim.hoop + rim.pressure))
