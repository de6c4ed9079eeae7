"""Static condensation of the elements' inner unknowns."""

from collections.abc import Iterator

import numpy as np

from workbench.fe.arrays import Flags, Floats, Indices
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.forms import plane_stress_matrices, straight_matrices
from workbench.fe.elements.space import Space

_ENTRIES_AT_ONCE = 100_000  # Of element matrices; more would fall out of the processor's cache.
_SAME = 1e-11  # Of an element's size.


def condensed_elements(
    space: Space, material: PlaneStress, thicknesses: Floats, outer: int
) -> tuple[Floats, Floats]:
    """Each element's matrix on its first `outer` unknowns, and its other ones in terms of those."""
    every, originals = 2 * space.cells.shape[1], _originals(space, thicknesses)
    is_copy = originals != np.arange(len(originals))
    matrices = np.empty((len(space.cells), outer, outer))
    inner = np.empty((len(space.cells), every - outer, outer))
    for cells, full in _element_matrices(space, material, thicknesses, ~is_copy):
        inner[cells] = own = -np.linalg.inv(full[:, outer:, outer:]) @ full[:, outer:, :outer]
        matrices[cells] = full[:, :outer, :outer] + full[:, :outer, outer:] @ own
    for each in matrices, inner:
        each[is_copy] = each[originals[is_copy]]
    return matrices, inner


def _originals(space: Space, thicknesses: Floats) -> Indices:
    """For each element, the first with the same matrix, as those of the holes' rings often have.

    In plane stress that depends on an element's shape and attitude, but not on its place or size.
    """
    outer = space.nodes[space.cells[:, : 3 * space.order]]
    offsets = outer[:, 1:] - outer[:, :1]
    shapes = np.round((offsets / np.abs(offsets[:, :1])).view(float) / _SAME).astype(np.int64)
    keys = np.column_stack([shapes, thicknesses.view(np.int64)])
    _, firsts, kinds = np.unique(
        keys.view(f"V{keys[0].nbytes}").ravel(), return_index=True, return_inverse=True
    )
    return np.asarray(firsts[kinds])


def _element_matrices(
    space: Space, material: PlaneStress, thicknesses: Floats, wanted: Flags
) -> Iterator[tuple[Indices, Floats]]:
    """Some elements at a time, with their matrices. Only curved ones need a quadrature."""
    count = _ENTRIES_AT_ONCE // (2 * space.cells.shape[1]) ** 2
    straight, curved = (
        np.flatnonzero(wanted & ~space.is_curved),
        np.flatnonzero(wanted & space.is_curved),
    )
    for first in range(0, len(straight), count):
        cells = straight[first : first + count]
        corners = space.nodes[space.cells[cells, :3]]
        yield cells, straight_matrices(corners, space.order, material, thicknesses[cells])
    for first in range(0, len(curved), 4 * count):  # A basis is slow to set up.
        cells = curved[first : first + 4 * count]
        yield cells, plane_stress_matrices(space.basis(cells), material, thicknesses[cells])
