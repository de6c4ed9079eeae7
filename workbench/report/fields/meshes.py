"""Each part's mesh and nodal results in the case's units: for pyvista, and as VTU."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from workbench.compare.result import Result, run_of
from workbench.errors import InputError
from workbench.units.dimensions import Dimension, System

if TYPE_CHECKING:
    import pyvista

    from workbench.fe.arrays import Floats, Indices
    from workbench.fe.model import Field

# The arrays of every mesh, and what each shows.
FIELDS = {
    "von_mises": "von Mises stress",
    "max_principal": "Largest principal stress",
    "stress_xx": "Stress xx",
    "stress_yy": "Stress yy",
    "stress_xy": "Stress xy",
    "displacement": "Displacement",
}


def part_fields(result: Result) -> dict[str, Field]:
    """From every FE model that ran, by the name of the part."""
    return {part: field for fe in run_of(result).fe for part, field in fe.fields().items()}


def plate_meshes(result: Result) -> dict[str, pyvista.UnstructuredGrid]:
    """By plate: quadratic triangles with the arrays of FIELDS at their nodes."""
    if not (fields := part_fields(result)):
        raise InputError("there is no mesh to show: the run was hand-only, or no FE model applies")
    import pyvista

    meshes = {}
    for plate, field in fields.items():
        points, triangles, arrays = in_units(field, result.case.units)
        mesh = pyvista.UnstructuredGrid({pyvista.CellType.QUADRATIC_TRIANGLE: triangles}, points)
        mesh.point_data.update(arrays)
        mesh.set_active_scalars("von_mises")
        meshes[plate] = mesh
    return meshes


def in_units(field: Field, system: System) -> tuple[Floats, Indices, dict[str, Floats]]:
    """Its points in space, its triangles, and the arrays at its nodes."""
    return _in_space(field.points, system), field.triangles, _arrays(field, system)


def _in_space(lengths: Floats, system: System) -> Floats:
    """Vectors in the plane get a third component."""
    scaled = lengths * Dimension.LENGTH.from_internal(1.0, system)
    return np.pad(scaled, ((0, 0), (0, 3 - lengths.shape[1])))


def _arrays(field: Field, system: System) -> dict[str, Floats]:
    stresses = (field.von_mises, field.max_principal, *field.stress.T)
    scale = Dimension.STRESS.from_internal(1.0, system)
    arrays = [*(stress * scale for stress in stresses), _in_space(field.displacement, system)]
    more = {name: of * unit.from_internal(1.0, system) for name, (of, unit) in field.more.items()}
    return dict(zip(FIELDS, arrays, strict=True)) | more
