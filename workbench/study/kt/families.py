"""The ready families, and the ratios that describe each."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from workbench.study.kt import handbook, models
from workbench.study.kt.models import Model, Ratios


@dataclass(frozen=True)
class Ratio:
    name: str
    meaning: str
    least: float
    most: float
    default: str = ""  # Values, as they would be typed.
    instead_of: str = ""  # Another ratio, which this one takes the place of if it is given.
    unit: str = ""
    needs: str = ""  # Another ratio, without which this one has no meaning and no default.


# A study has none of these unless it asks for them, so they are in no other study's table.
ORTHOTROPY = (
    Ratio("E1/E2", "makes the plate orthotropic, with E1 for E", 0.02, 50),
    Ratio("G12/E2", "its shear modulus over E2", 0.05, 20, "0.5", needs="E1/E2"),
    Ratio("theta", "from the load to direction 1", -90, 90, "0", unit="deg", needs="E1/E2"),
    Ratio("nu", "its Poisson's ratio nu12", 0, 0.5, "0.3", needs="E1/E2"),
)
REAL_PIN = (
    Ratio("Ep/E", "makes the pin elastic: its Young's modulus over the plate's", 0.05, 1000),
    Ratio("mu", "the coefficient of friction between pin and hole", 0, 1),
    Ratio("i/d", "diametral interference over hole diameter", 0, 0.02, instead_of="c/d"),
)


@dataclass(frozen=True)
class Family:
    title: str
    basic: tuple[Ratio, ...]
    model: Callable[[Ratios, bool, float], Model]
    formulas: Callable[[Ratios, bool], handbook.Formulas] = handbook.none
    bends: bool = False
    options: tuple[Ratio, ...] = ORTHOTROPY
    orthotropic_formulas: Callable[[Ratios, bool], handbook.Formulas] = handbook.none

    @property
    def ratios(self) -> dict[str, Ratio]:
        """By name. Where an option has the name of a basic ratio, the basic one holds."""
        basic = {ratio.name: ratio for ratio in self.basic}
        return basic | {ratio.name: ratio for ratio in self.options if ratio.name not in basic}


_WIDTH = Ratio("d/W", "hole diameter over strip width", 0.002, 0.98, "0.05:0.75:15")
_NEAR_EDGE = Ratio(
    "r/c", "radius over the centre's distance to the near edge", 0.01, 0.98, "0.1:0.7:13"
)
_FAR_EDGE = Ratio("c/f", "that distance over the one to the far edge", 0.01, 1, "0.5")
_ELLIPSE_WIDTH = replace(_WIDTH, meaning="the hole's width across the strip, over strip width")
_ELLIPSE_SHAPE = Ratio("a/b", "its axis across the strip over its axis along it", 0.05, 20, "2")
_PITCH = Ratio("d/l", "hole diameter over the distance between centres", 0.01, 0.98, "0.1:0.9:9")
_PINNED_WIDTH = replace(_WIDTH, default="0.15:0.75:13")
_END = Ratio("e/W", "distance from the hole's centre to the end, over width", 0.002, 20, "1")
_END_BY_HOLE = Ratio("e/d", "the same distance over hole diameter", 0.51, 1000, instead_of="e/W")
_PIN_SHARE = Ratio("B/P", "the pin's share of the load; the rest bypasses it", 0.01, 1, "0.1:1:10")
_FIT = (
    Ratio("c/d", "diametral clearance over hole diameter", 0, 0.25, "0"),
    Ratio(
        "p/E", "bearing stress over Young's modulus; matters with c/d or i/d", 1e-7, 0.02, "0.001"
    ),
    Ratio("nu", "Poisson's ratio", 0, 0.5, "0.3"),
)

FAMILIES = {
    "central-hole": Family(
        "Strip with a central hole",
        (_WIDTH,),
        models.central_hole,
        handbook.central_hole,
        bends=True,
        orthotropic_formulas=handbook.orthotropic_central_hole,
    ),
    "eccentric-hole": Family(
        "Strip with an eccentric hole",
        (_NEAR_EDGE, _FAR_EDGE),
        models.eccentric_hole,
        handbook.eccentric_hole,
        bends=True,
    ),
    "elliptical-hole": Family(
        "Strip with a central elliptical hole",
        (_ELLIPSE_WIDTH, _ELLIPSE_SHAPE),
        models.elliptical_hole,
        handbook.elliptical_hole,
        bends=True,
    ),
    "two-holes": Family(
        "Two equal holes in a wide plate",
        (_PITCH, Ratio("angle", "from the load to the line of centres", 0, 90, "0", unit="deg")),
        models.two_holes,
        handbook.two_holes,
    ),
    "row-along": Family(
        "Strip with an endless row of holes along it",
        (_PITCH, replace(_WIDTH, default="0.25")),
        models.row_along,
    ),
    "row-across": Family(
        "Wide plate with an endless row of holes across the load",
        (_PITCH,),
        models.row_across,
        options=(),  # Its lines of symmetry need a plate that neither narrows nor shears.
    ),
    "pin-strip": Family(
        "Square-ended strip pulled by a rigid pin",
        (_PINNED_WIDTH, _END, _END_BY_HOLE, *_FIT),
        models.pin_strip,
        handbook.pin_strip,
        options=REAL_PIN + ORTHOTROPY,
    ),
    "lug": Family(
        "Round-ended lug pulled by a rigid pin",
        (_PINNED_WIDTH, replace(_END, default="0.5"), _END_BY_HOLE, *_FIT),
        models.lug,
        options=REAL_PIN + ORTHOTROPY,
    ),
    "bearing-bypass": Family(
        "Long strip whose load is partly taken by a rigid pin",
        (replace(_WIDTH, default="0.25"), _PIN_SHARE, *_FIT),
        models.bearing_bypass,
        options=REAL_PIN + ORTHOTROPY,
    ),
}
