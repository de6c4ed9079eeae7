"""A solution carried over to a finer mesh, which saves most of Newton's steps there."""

from dataclasses import replace

import numpy as np
from scipy.sparse.linalg import spsolve
from scipy.spatial import KDTree

from workbench.fe.contact.solver import ContactSolver, Equilibrium, Guess
from workbench.fe.elements.edge_loads import load_size
from workbench.fe.elements.sampling import Sampler
from workbench.fe.plane.general.contact import MeshContact
from workbench.fe.plane.levels import LEVELS

_NODES_AT_ONCE = 400


def carried_over(found: Equilibrium, coarse: ContactSolver, fine: ContactSolver) -> Guess:
    """The same displacements and contact pressures, as a first guess for `fine`."""
    old, new = coarse.model, fine.model
    moved = np.zeros(new.size)
    for name, space in new.spaces.items():
        sampler = Sampler(old.spaces[name], old.joint.plates[name])
        nodal = old.of_plate(name, found.displacement).view(complex)
        neighbours_together = KDTree(space.nodes[:, None].view(float)).indices
        for nodes in np.array_split(neighbours_together, 1 + len(space.nodes) // _NODES_AT_ONCE):
            samples = sampler.among(space.nodes[nodes])
            new.of_plate(name, moved).view(complex)[nodes] = sampler.values(samples, nodal)
    of_pins = found.displacement[2 * old.pins.first_disc : old.pins.size]
    moved[2 * new.pins.first_disc : new.pins.size] = of_pins
    free = fine.equations.free
    pressed = MeshContact(coarse, LEVELS[0], found, 1.0, load_size(old.joint), False).guess_for(
        fine
    )
    assert pressed is not None
    return replace(pressed, unknowns=spsolve((free.T @ free).tocsc(), moved @ free))
