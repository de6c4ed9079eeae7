"""Meshes that follow the mechanism."""

from collections.abc import Callable, Iterator

import numpy as np

from workbench.case.joint import Joint
from workbench.fe.arrays import Floats
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.fe.plastic.size import UNKNOWNS_THAT_FIT
from workbench.fe.plastic.structure import Meshes, Structure
from workbench.fe.refinement import FEWEST_MESHES

_MOST_MESHES = 9
_SHARE = 0.85  # Of the dissipation, which the elements that are split must hold.


def first_meshes(joint: Joint) -> Meshes:
    """The coarsest of the elastic analysis."""
    return {name: each.triangulation(LEVELS[0]) for name, each in plate_meshes(joint).items()}


def adapted_meshes(
    structure: Structure, velocity_on: Callable[[Structure], Floats], most_unknowns: int
) -> Iterator[Structure]:
    """`structure`, then each refined for the velocity on the one before, within the budget."""
    yield structure
    for solved in range(1, _MOST_MESHES):
        structure = _refined(structure, velocity_on(structure))
        budget = most_unknowns if solved >= FEWEST_MESHES else UNKNOWNS_THAT_FIT
        if solved > 1 and structure.size > budget:
            return
        yield structure


def _refined(structure: Structure, velocity: Floats) -> Structure:
    """With the elements that dissipate most halved in size (bulk marking)."""
    work = structure.dissipation(velocity).sum(axis=1)
    ranked = np.sort(work)[::-1]
    # The margin keeps elements that are alike together, whatever the rounding.
    marked = work >= 0.999 * ranked[np.searchsorted(ranked.cumsum(), _SHARE * work.sum())]
    cut = structure.pins.overlapping_nodes(velocity)  # The sides of loose pins need it too.
    marked |= np.isin(structure.strains.unknowns, 2 * cut).any(axis=1)
    meshes = {
        name: structure.meshes[name].split(np.flatnonzero(marked[own]))
        for name, own in structure.plate_elements.items()
    }
    return structure.rebuilt(meshes, structure.pins.seating)
