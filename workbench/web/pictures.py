"""Stress fields for the page to paint, in the case's units, with the report's colour bands."""

import base64
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from workbench.case.joint import BoltForces
from workbench.case.model import Case
from workbench.fe.arrays import Floats
from workbench.fe.model import QUARTERS, Field
from workbench.report.fields.colour_scale import bands, singular_points
from workbench.report.fields.meshes import FIELDS, in_units
from workbench.units.dimensions import Dimension
from workbench.web.case_terms import point_in
from workbench.web.drawing import bolt_forces

_COLOURS, _SIGNED_COLOURS = "viridis", "RdBu_r"
_HALF_SECTION = "Half of a section through the bolt, whose axis is on the left."
_OF_REVOLUTION = {
    "stress_xx": "Radial stress",
    "stress_yy": "Axial stress",
    "stress_xy": "Shear stress",
    "stress_hoop": "Hoop stress",
}
_STRESSES = {*FIELDS, *_OF_REVOLUTION} - {"displacement"}


def picture(
    case: Case, fields: Mapping[str, Field], forces: BoltForces, caption: str
) -> dict[str, Any]:
    """The parts of one FE model, on one colour scale for each stress."""
    stresses = {name: _stresses(case, field) for name, field in fields.items()}
    is_revolved = any("stress_hoop" in field.more for field in fields.values())
    labels = FIELDS | (_OF_REVOLUTION if is_revolved else {})
    plates = {name: _plate_of(case, name, is_revolved) for name in fields}
    corners = {name: singular_points(case.joint, plates[name]) for name in fields}
    length = Dimension.LENGTH.from_internal(1.0, case.units)
    return {
        "caption": _HALF_SECTION if is_revolved else caption,
        "forces": bolt_forces(case, forces),
        "is_in_plan": not is_revolved,  # Whether it lies under the drawing of the joint.
        "unit": Dimension.STRESS.unit(case.units),
        "parts": [
            {
                "name": name,
                "plate": plates[name],
                "points": _packed(field.points * length, "<f8"),
                "triangles": _packed(field.triangles[:, QUARTERS], "<u4"),
                "values": {key: _packed(of, "<f4") for key, of in stresses[name].items()},
                "singular": [point_in(case, corner) for corner in corners[name]],
            }
            for name, field in fields.items()
        ],
        "scales": [
            {"key": key, "label": labels[key]}
            | _scale([(fields[n], stresses[n][key], corners[n]) for n in fields], key)
            for key in next(iter(stresses.values()))
        ],
    }


def _plate_of(case: Case, part: str, is_revolved: bool) -> str:
    """A model other than the plane one adds a word to the plate's name."""
    owners = (name for name in case.joint.plates if part.startswith(name) and not is_revolved)
    return max(owners, key=len, default="")


def _stresses(case: Case, field: Field) -> dict[str, Floats]:
    _, _, arrays = in_units(field, case.units)
    return {key: of for key, of in arrays.items() if key in _STRESSES}


def _scale(parts: list[tuple[Field, Floats, list[complex]]], key: str) -> dict[str, Any]:
    """Singular corners and very small peaks do not set it, so values may lie beyond its ends."""
    each = (
        bands(_vertices(field), abs(of)[field.triangles], corners, to_peak=False)
        for field, of, corners in parts
    )
    levels = max(each, key=lambda levels: levels[-1])
    top, count, is_signed = float(levels[-1]), len(levels) - 1, key != "von_mises"
    count += count % 2 * is_signed
    colours = colormaps[_SIGNED_COLOURS if is_signed else _COLOURS](np.linspace(0, 1, count))
    return {
        "low": -top if is_signed else 0.0,
        "high": top,
        "is_exceeded": any(bool(abs(of).max() > top) for _, of, _ in parts),
        "colours": [to_hex(colour) for colour in colours],
    }


def _vertices(field: Field) -> Any:
    return field.points[field.triangles[:, :3]] @ (1, 1j)


def _packed(array: Any, dtype: str) -> str:
    return base64.b64encode(np.ascontiguousarray(array, dtype).tobytes()).decode()
