"""Displacement and stress over whole plates, for pictures and for export."""

from typing import Any

import numpy as np

from workbench.fe.arrays import Floats
from workbench.fe.elements import elasticity, shape_functions
from workbench.fe.elements.sampling import in_every_element
from workbench.fe.elements.space import Space, six_node_triangles
from workbench.fe.model import Field
from workbench.fe.plane.loaded_joint import Solved
from workbench.fe.plane.stressed_plate import StressedPlate

_MANY_ELEMENTS = 4000  # With more, each is drawn as 4 six-node triangles and not as 16.


def plate_fields(solved: Solved[Any, Any], order: int = 8) -> dict[str, Field]:
    states = solved.states.items()
    return {name: plate_field(state, solved.motions[name], order) for name, state in states}


def largest_rotation(solved: Solved[Any, Any]) -> float:
    """Of any element, in radians."""
    largest, centre = 0.0, np.array([1 / 3])
    for name, motion in solved.motions.items():
        state = solved.states[name]
        space, modes = state.model.space, state.model.restraint.motions
        by_x, by_y = in_every_element(space, state.displacement.view(complex), centre, centre)
        turns = (by_x.imag - by_y.real) / 2 + modes.rotations @ motion
        largest = max(largest, float(np.abs(turns).max()))
    return largest


def plate_field(state: StressedPlate, motion: Floats, order: int = 8) -> Field:
    """Interpolated to the nodes of this `order`, with stress averaged where elements meet."""
    space = state.model.space
    drawn = Space(space.triangulation, 4 if len(space.cells) > _MANY_ELEMENTS else order)
    _, x, y = shape_functions.barycentric_nodes(drawn.order).T
    nodal = state.displacement.view(complex)
    moved = np.zeros(len(drawn.nodes), dtype=complex)
    moved[drawn.cells] = nodal[space.cells] @ shape_functions.evaluate(space.order, x, y)[0].T
    moved += state.high_harmonic_displacement(drawn.nodes)
    moved += state.unstressed_displacement(drawn.nodes, motion)
    by_element = state.model.material.stress(*in_every_element(space, nodal, x, y))
    summed = np.zeros((len(drawn.nodes), 3))
    np.add.at(summed, drawn.cells, by_element)
    stress = state.corrected(drawn.nodes, summed / np.bincount(drawn.cells.ravel())[:, None])
    return Field(
        np.column_stack([drawn.nodes.real, drawn.nodes.imag]),
        six_node_triangles(drawn),
        np.column_stack([moved.real, moved.imag]),
        stress,
        elasticity.von_mises(stress),
        elasticity.max_principal(stress),
    )
