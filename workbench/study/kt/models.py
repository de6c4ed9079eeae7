"""The FE model of each family, at given ratios. Each hole is 10 mm across the load."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from workbench.errors import InputError
from workbench.units.formatting import brief

Ratios = Mapping[str, float]

DIAMETER = 10.0
_THICKNESS = 1.0
_MODULUS = 200_000.0
_STRESS = 1.0  # On the gross section. Without clearance, Kt does not depend on it.
# What keeps the ends from affecting Kt. In a strip their effect dies away exponentially, and in a
# wide plate with the square of the distance.
_END_WIDTHS = 2.0
_WIDE_DIAMETERS = 150.0
_MOST_HOLES = 81


class Nominal(NamedTuple):
    stress: float
    formula: str


@dataclass(frozen=True)
class Model:
    """Kt is the peak hoop stress at hole H of plate P, over each nominal stress."""

    keys: dict[str, Any]  # Of a case.
    nominals: dict[str, Nominal]


def central_hole(ratios: Ratios, bending: bool, reach: float) -> Model:
    half = DIAMETER / ratios["d/W"] / 2
    return _hole_in_strip({"diameter": DIAMETER}, half, half, 0, bending, reach)


def eccentric_hole(ratios: Ratios, bending: bool, reach: float) -> Model:
    return _hole_in_strip({"diameter": DIAMETER}, *edge_distances(ratios), 0, bending, reach)


def elliptical_hole(ratios: Ratios, bending: bool, reach: float) -> Model:
    half, length = DIAMETER / ratios["d/W"] / 2, DIAMETER / ratios["a/b"]
    hole = {"shape": "ellipse", "size": [length, DIAMETER]}
    return _hole_in_strip(hole, half, half, length / 2, bending, reach)


def two_holes(ratios: Ratios, _bending: bool, reach: float) -> Model:
    centre = cmath.rect(DIAMETER / ratios["d/l"] / 2, math.radians(ratios["angle"]))
    half = abs(centre) + reach * _WIDE_DIAMETERS * DIAMETER
    keys = _plate(-half, half, -half, half) | _pulled(2 * half)
    keys["holes"] = {"H": _round_hole(centre), "other": _round_hole(-centre)}
    return Model(keys, {"gross": Nominal(_STRESS, "the remote stress")})


def row_along(ratios: Ratios, _bending: bool, reach: float) -> Model:
    """The middle hole of a row that is long enough to count as endless."""
    width, pitch = DIAMETER / ratios["d/W"], DIAMETER / ratios["d/l"]
    each_side = math.ceil(reach * _END_WIDTHS * width / pitch)
    if 2 * each_side + 1 > _MOST_HOLES * reach:
        raise InputError(
            f"so close a row in so wide a strip needs more than {_MOST_HOLES} holes to count as"
            " endless: raise d/W or lower d/l"
        )
    end = each_side * pitch + reach * _END_WIDTHS * width
    keys = _plate(-end, end, -width / 2, width / 2) | _pulled(width)
    places = range(-each_side, each_side + 1)
    keys["holes"] = {f"H{place or ''}": _round_hole(place * pitch) for place in places}
    return Model(keys, _in_tension(_STRESS * width * _THICKNESS, width))


def row_across(ratios: Ratios, _bending: bool, reach: float) -> Model:
    """One pitch of an endless row, between two lines of symmetry.

    Those would also stop the plate from narrowing, so Poisson's ratio is zero. The stresses round
    unloaded holes do not depend on it.
    """
    pitch = DIAMETER / ratios["d/l"]
    end = reach * _END_WIDTHS * pitch
    keys = _plate(-end, end, -pitch / 2, pitch / 2, nu=0) | _pulled(pitch)
    keys["holes"] = {"H": _round_hole(0)}
    keys["supports"] = [{"plate": "P", "edge": e, "type": "symmetry"} for e in ("top", "bottom")]
    return Model(keys, _in_tension(_STRESS * pitch * _THICKNESS, pitch, "l"))


def pin_strip(ratios: Ratios, _bending: bool, reach: float) -> Model:
    return _pinned(ratios, end_distance(ratios), reach)


def lug(ratios: Ratios, _bending: bool, reach: float) -> Model:
    return _pinned(ratios, end_distance(ratios), reach, round_ends="left")


def bearing_bypass(ratios: Ratios, _bending: bool, reach: float) -> Model:
    return _pinned(ratios, reach * _END_WIDTHS * DIAMETER / ratios["d/W"], reach)


def edge_distances(ratios: Ratios) -> tuple[float, float]:
    near = DIAMETER / 2 / ratios["r/c"]
    return near, near / ratios["c/f"]


def end_distance(ratios: Ratios) -> float:
    return DIAMETER * (ratios["e/d"] if "e/d" in ratios else ratios["e/W"] / ratios["d/W"])


def material(ratios: Ratios) -> dict[str, Any]:
    """The keys of an orthotropic plate whose E1 is the isotropic plate's E."""
    if ratios["nu"] >= 0.999 * (most := math.sqrt(ratios["E1/E2"])):
        raise InputError(
            f"nu = {ratios['nu']:g} is nu12, and no material has it above sqrt(E1/E2), which is"
            f" {brief(most, 3)}: lower nu, or give E1/E2 above 1 with theta=90"
        )
    across = _MODULUS / ratios["E1/E2"]
    moduli = {"E1": _MODULUS, "E2": across, "G12": ratios["G12/E2"] * across}
    return moduli | {"nu12": ratios["nu"], "angle": ratios["theta"]}


def orthotropic(model: Model, ratios: Ratios) -> Model:
    """The same model, of that material."""
    shape = {key: each for key, each in model.keys["plates"]["P"].items() if key not in ("E", "nu")}
    plate = shape | {"orthotropic": material(ratios)}
    return Model(model.keys | {"plates": {"P": plate}}, model.nominals)


def orthotropic_reach(ratios: Ratios) -> float:
    """How many times further an end is felt than in an isotropic plate.

    That grows as the root of E1 / G12 along stiff fibres. To hold at any angle, this takes the
    largest and the least of three moduli that isotropy would make equal.
    """
    moduli = ratios["E1/E2"], 1, 2 * (1 + ratios["nu"]) * ratios["G12/E2"]
    return math.sqrt(max(moduli) / min(moduli))


def _hole_in_strip(
    hole: dict[str, Any], near: float, far: float, extent: float, bending: bool, reach: float
) -> Model:
    """The near edge is the top one, which bending puts in tension."""
    width = near + far
    end = extent + reach * _END_WIDTHS * width
    keys = _plate(-end, end, -far, near) | {"holes": {"H": {"plate": "P", "at": [0, 0], **hole}}}
    if not bending:
        return Model(keys | _pulled(width), _in_tension(_STRESS * width * _THICKNESS, width))
    moment = _STRESS * _THICKNESS * width**2 / 6
    ends = (("left", moment), ("right", -moment))
    keys["loads"] = [{"plate": "P", "edge": edge, "moment": couple} for edge, couple in ends]
    centroid = (near**2 - far**2) / 2 / (width - DIAMETER)
    inertia = _THICKNESS * ((near**3 + far**3) / 3 - DIAMETER**3 / 12)
    inertia -= _THICKNESS * (width - DIAMETER) * centroid**2
    nominals = {
        "net": Nominal(moment * (near - centroid) / inertia, "M y / I_net at the strip's edge"),
        "gross": Nominal(_STRESS, "6 M / (W^2 t)"),
        "rim": Nominal(moment * (DIAMETER / 2 - centroid) / inertia, "M y / I_net at the rim"),
    }
    return Model(keys, nominals)


def _pinned(ratios: Ratios, end: float, reach: float, **shape: str) -> Model:
    width = DIAMETER / ratios["d/W"]
    if end < 0.51 * DIAMETER:
        raise InputError(f"e/d = {brief(end / DIAMETER, 3)} leaves no material beyond the hole")
    bearing = ratios["p/E"] * _MODULUS
    on_pin = bearing * DIAMETER * _THICKNESS
    total = on_pin / ratios.get("B/P", 1)
    keys = _plate(-end, reach * _END_WIDTHS * width, -width / 2, width / 2, ratios["nu"], **shape)
    keys["bolts"] = {"at": {"H": [0, 0]}, "stiffness": "rigid"} | _pin(ratios)
    ends = (("right", total), ("left", on_pin - total))
    keys["loads"] = [{"plate": "P", "edge": e, "force": [force, 0]} for e, force in ends if force]
    formula = "B / (d t)" if "B/P" in ratios else "P / (d t)"
    return Model(keys, _in_tension(total, width) | {"bearing": Nominal(bearing, formula)})


def _pin(ratios: Ratios) -> dict[str, Any]:
    clearance = DIAMETER * (ratios["c/d"] if "c/d" in ratios else -ratios["i/d"])
    pin: dict[str, Any] = {"diameter": DIAMETER - clearance, "clearance": clearance}
    if "Ep/E" in ratios:
        pin |= {"pin": "elastic", "E": ratios["Ep/E"] * _MODULUS, "nu": ratios["nu"]}
    if "mu" in ratios:
        pin["friction"] = ratios["mu"]
    return pin


def _plate(
    left: float, right: float, bottom: float, top: float, nu: float = 0.3, **shape: str
) -> dict[str, Any]:
    plate = {"x": [left, right], "y": [bottom, top], "thickness": _THICKNESS, "E": _MODULUS}
    return {
        "plates": {"P": plate | {"nu": nu} | shape},
        # With no section given, one would be found and refined at every hole.
        "sections": {"net": {"plate": "P", "x": 0}},
    }


def _pulled(width: float) -> dict[str, Any]:
    force = _STRESS * width * _THICKNESS
    ends = (("left", -force), ("right", force))
    return {"loads": [{"plate": "P", "edge": edge, "force": [pull, 0]} for edge, pull in ends]}


def _round_hole(centre: complex) -> dict[str, Any]:
    return {"plate": "P", "at": [centre.real, centre.imag], "diameter": DIAMETER}


def _in_tension(force: float, width: float, symbol: str = "W") -> dict[str, Nominal]:
    return {
        "net": Nominal(force / ((width - DIAMETER) * _THICKNESS), f"P / (({symbol} - d) t)"),
        "gross": Nominal(force / (width * _THICKNESS), f"P / ({symbol} t)"),
    }
