"""The joint for the page to draw to scale, in the case's units, with the key that a drag sets."""

from collections.abc import Iterable
from typing import Any

from workbench.case.joint import Bolt, BoltForces, Load, Plate
from workbench.case.model import Case, under_load_case
from workbench.case.problems import Key
from workbench.geometry.curves import Curve, centroid
from workbench.geometry.loop import Loop
from workbench.units.dimensions import Dimension
from workbench.units.formatting import amount, typographic
from workbench.web.case_terms import load_keys, point_in
from workbench.web.menus import patterns_spelt_out


def drawing(whole: Case, load_case: str | None) -> dict[str, Any]:
    case = under_load_case(whole, load_case)
    joint, keys = case.joint, load_keys(whole, load_case)
    return {
        "unit": Dimension.LENGTH.unit(case.units),
        "load_case": load_case,
        "plates": [_plate(case, plate) for plate in joint.plates.values() if plate.outline],
        "bolts": [_bolt(case, bolt) for bolt in joint.bolts.values() if bolt.is_placed],
        "holes": [
            {"name": name, "at": point_in(case, complex(*hole.at)), "key": ("holes", name, "at")}
            for name, hole in case.holes.items()
        ],
        "loads": [_load(case, load, next(keys, None)) for load in joint.loads],
        "supports": [
            {"type": support.type, "edge": _lines(case, support.edge)} for support in joint.supports
        ],
        "sections": [
            _points(case, (cut.origin + cut.along * end for end in ligament))
            for cut in joint.sections
            if cut.name in case.sections
            for ligament in cut.ligaments
        ],
        "spelt_out": patterns_spelt_out(case),
    }


def bolt_forces(case: Case, forces: BoltForces) -> dict[str, dict[str, list[float]]]:
    """That of each bolt on each plate, by plate and then by bolt."""
    by_plate: dict[str, dict[str, list[float]]] = {}
    for (plate, bolt), force in forces.items():
        by_plate.setdefault(plate, {})[bolt] = point_in(case, force, Dimension.FORCE)
    return by_plate


def _plate(case: Case, plate: Plate) -> dict[str, Any]:
    edges: dict[str, list[Curve]] = {}
    for curve in plate.loops[0].curves:
        edges.setdefault(curve.name, []).append(curve)
    return {
        "name": plate.name,
        "loops": [_points(case, loop.polygon) for loop in plate.loops],
        "patches": [_points(case, patch.outline.polygon) for patch in plate.patches],
        "names": [
            *([name, point_in(case, c[len(c) // 2].point(0.5))] for name, c in edges.items()),
            *([hole.name, point_in(case, hole.centre)] for hole in plate.holes if not hole.bolted),
        ],
    }


def _bolt(case: Case, bolt: Bolt) -> dict[str, Any]:
    """One in a hole of a drawing or a mesh stays there."""
    is_meshed = any(case.plates[name].mesh for name in bolt.plates if name in case.plates)
    is_fixed = bolt.is_notional or bolt.is_in_drawn_hole or is_meshed
    return {
        "name": bolt.name,
        "at": point_in(case, bolt.centre),
        "radius": Dimension.LENGTH.from_internal((bolt.diameter or 0.0) / 2, case.units),
        "is_held": bolt.role == "held",
        "key": None if is_fixed else ("bolts", "at", bolt.name),
        "is_in_pattern": bool(case.bolts) and bolt.name not in getattr(case.bolts, "at", ()),
    }


def _load(case: Case, load: Load, key: Key | None) -> dict[str, Any]:
    sizes = (
        [(load.pressure, Dimension.STRESS)]
        if load.pressure
        else [(abs(load.force), Dimension.FORCE), (abs(load.moment), Dimension.MOMENT)]
    )
    label = ", ".join(amount(size, dimension, case.units) for size, dimension in sizes if size)
    return {
        "label": typographic(label),
        "at": point_in(case, load.at),
        "force": point_in(case, 0j if load.pressure else load.force, Dimension.FORCE),
        "moment": 0.0 if load.pressure else load.moment,
        "pressure": load.pressure,
        "edge": _lines(case, load.edge),
        "middle": point_in(case, centroid(load.edge) if load.edge else load.at),
        "force_key": key and (*key, "force"),
        "at_key": None if load.bolt else key and (*key, "at"),
    }


def _lines(case: Case, curves: Iterable[Curve]) -> list[list[list[float]]]:
    return [_points(case, (*Loop((curve,)).polygon, curve.end)) for curve in curves]


def _points(case: Case, points: Iterable[complex]) -> list[list[float]]:
    return [point_in(case, point) for point in points]
