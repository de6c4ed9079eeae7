"""The values and stress profiles recovered from one solve. It loads no numerical library."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from workbench.fe.error_estimates import Measurement
from workbench.quantities import QuantityId

if TYPE_CHECKING:
    from workbench.fe.arrays import Flags, Floats


@dataclass(frozen=True)
class RimProfile:
    """Stresses round a hole, by the angle in degrees from +x, which rises from 0 to 360."""

    angle: Floats
    pressure: Floats
    hoop: Floats
    shear: Floats | None = None  # Friction on the plate, counter-clockwise, where there is any.
    sticks: Flags | None = None  # Where that is below its limit.
    error_floor: Floats | None = None  # Of the hoop stress, where that is fitted at a cusp.


@dataclass(frozen=True)
class LigamentProfile:
    """Normal stress, tension positive, at positions along one ligament of a section."""

    position: Floats
    stress: Floats


@dataclass(frozen=True)
class PressedPeak:
    """A section's peak that lies where a bolt presses on its hole."""

    bolt: str
    is_the_pressure: bool  # It is a compression, and the pressure makes up most of it.


@dataclass
class Recovered:
    values: dict[QuantityId, Measurement] = field(default_factory=dict)
    rims: dict[tuple[str, str], RimProfile] = field(default_factory=dict)
    sections: dict[tuple[str, str], tuple[LigamentProfile, ...]] = field(default_factory=dict)
    pressed_peaks: dict[QuantityId, PressedPeak] = field(default_factory=dict)
