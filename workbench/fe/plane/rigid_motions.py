"""Where each plate lies as a rigid body."""

from collections.abc import Mapping

import numpy as np

from workbench.fe.arrays import Floats
from workbench.fe.elements.body_forces import area_rule
from workbench.fe.plane.contact.coupling import Coupling
from workbench.fe.plane.contact.solve import Contact
from workbench.fe.plane.plate_state import PlateState


def rigid_motions(
    coupling: Coupling, contact: Contact, states: Mapping[str, PlateState]
) -> dict[str, Floats]:
    """Of each plate. Those that nothing resists minimise the mean square of the displacement.

    A loose bolt that carries nothing resists none.
    """
    loose = [] if contact.is_fitted else [rim for rim in coupling.rims if rim.clearance]
    slack = coupling.slack_axes([rim for rim in loose if not contact.forces[rim.key]])
    position = contact.position[: len(slack)]
    if slack.size:
        parts = [
            _products(states[name], slack[own], position[own])
            for name, own in coupling.plate_motions.items()
        ]
        matrix, target = (np.sum(each, axis=0) for each in zip(*parts, strict=True))
        position = position - slack @ np.linalg.solve(matrix, target)
    return {name: position[own] for name, own in coupling.plate_motions.items()}


def _products(state: PlateState, slack: Floats, motion: Floats) -> tuple[Floats, Floats]:
    """Integrals over a plate, of the slack motions times each other and times the displacement."""
    space = state.model.space
    shapes, areas = area_rule(space, space.order + 3)
    points = (space.nodes[space.cells] @ shapes.T).ravel()
    moved = (state.displacement.view(complex)[space.cells] @ shapes.T).ravel()
    moved += state.unstressed_displacement(points, motion)
    modes = state.model.restraint.motions.at(points) @ slack
    weighted = modes.conj().T * areas.ravel()
    return (weighted @ modes).real, (weighted @ moved).real
