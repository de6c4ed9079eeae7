"""The corners of a supported plate at which elastic stress is unbounded."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Literal

from workbench.case.joint import Plate, Support
from workbench.geometry.curves import Curve

# A drawn kink smaller than this is round-off; in a user's mesh, the facets of a smooth curve.
_DRAWN_KINK = math.radians(1)
_MESHED_KINK = math.radians(10)


@dataclass(frozen=True)
class SingularCorner:
    at: complex
    cause: Literal["re-entrant", "supported", "patch", "load"]
    reach: float  # The length of the shorter edge that meets there.


def singular_corners(plate: Plate, supports: Sequence[Support]) -> list[SingularCorner]:
    held: dict[Curve, str] = {curve: support.type for support in supports for curve in support.edge}
    kink = least_kink(plate)
    found = []
    for loop in plate.loops:
        for before, after, turn in loop.corners():
            kinds = [held[curve] for curve in (before, after) if curve in held]
            if _is_singular(turn, kinds, kink):
                cause: Literal["re-entrant", "supported"] = "supported" if kinds else "re-entrant"
                found.append(SingularCorner(after.start, cause, min(before.length, after.length)))
    for patch in plate.patches:  # A step in thickness is singular wherever its outline has a kink.
        found += [
            SingularCorner(after.start, "patch", min(before.length, after.length))
            for before, after, turn in patch.outline.corners()
            if abs(turn) > kink
        ]
    return found


def least_kink(plate: Plate) -> float:
    """In radians. A boundary that turns by no more is smooth."""
    return _MESHED_KINK if plate.mesh else _DRAWN_KINK


def is_corner(corners: Sequence[SingularCorner], point: complex) -> bool:
    return any(abs(corner.at - point) <= 1e-5 * corner.reach for corner in corners)


def meets_corner(corners: Sequence[SingularCorner], curves: Sequence[Curve]) -> bool:
    pairs = product(corners, curves)
    return any(is_corner([each], curve.point(curve.nearest(each.at))) for each, curve in pairs)


def _is_singular(turn: float, supports: list[str], kink: float) -> bool:
    """`turn` is the boundary's change of direction, which is negative at a re-entrant corner."""
    rollers = sum(kind != "clamped" for kind in supports)
    if len(supports) == 1 and not rollers:
        return True  # A clamp that meets a free edge; only an acute wedge would escape.
    if rollers == 2 and abs(turn) <= kink:
        return False
    # A roller acts as a mirror, which doubles the corner's angle.
    return turn < (math.pi / 2 if rollers else 0) - kink
