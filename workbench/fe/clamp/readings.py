"""Stresses from the displacement of a clamped plate: round its free rims, and over all of it."""

import math

import numpy as np

from workbench.case.joint import Hole
from workbench.fe.arrays import Floats, Points
from workbench.fe.contact.elastic_joint import ElasticJoint
from workbench.fe.elements.edge_loads import thermal_strain
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.model import Field
from workbench.fe.plane import harmonics
from workbench.fe.plane.fields import plate_field
from workbench.fe.plane.general.plate_state import GeneralState
from workbench.fe.plane.general.rim_stress import RimStress
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.plate_model import MeshedPlate
from workbench.fe.plane.recovery.recovered import RimProfile

_RIM_ANGLES = np.linspace(0, math.tau, 721)
_NODES_PER_WAVE = 4  # The fewest from which a harmonic of the rim's displacement is read.


def free_rim(model: ElasticJoint, displacement: Floats, plate: str, hole: Hole) -> RimProfile:
    """The hoop stress is E times the strain along the rim, since nothing presses on it.

    Round a circle it comes from the Fourier series of the displacement, which converges faster.
    """
    space = model.spaces[plate]
    if hole.radius is None:
        rim = RimStress.of(_stressed(model, displacement, plate), hole, None)
        angles = np.angle(rim.places - hole.centre) % math.tau
        angles, hoop = np.sort(angles), rim.hoop[np.argsort(angles)]
    else:
        longest = np.diff(space.triangulation.boundary[hole.rim.curves[0]].spans).max()
        highest = math.floor(space.order / (longest * _NODES_PER_WAVE) + 1e-6)
        nodes, weights = harmonics.hoop_strain(hole, harmonics.rim_loads(space, hole, highest))
        series = (_stressing(model, displacement, plate)[nodes] @ weights).real
        angles, modulus = _RIM_ANGLES, PlaneStress.of(model.joint.plates[plate]).E
        hoop = modulus * harmonics.functions(angles, highest) @ series
    return RimProfile(np.degrees(angles), np.zeros(len(angles)), hoop)


def clamped_field(model: ElasticJoint, displacement: Floats, plate: str) -> Field:
    state = _stressed(model, displacement, plate)
    return plate_field(state, np.zeros(state.model.restraint.motions.count))


def _stressed(model: ElasticJoint, displacement: Floats, plate: str) -> GeneralState:
    meshed = MeshedPlate(plate_meshes(model.joint)[plate], model.spaces[plate])
    moved = _stressing(model, displacement, plate).view(float)
    return GeneralState(meshed, moved, thermal_strain(model.joint, meshed.plate), {}, 0 * moved)


def _stressing(model: ElasticJoint, displacement: Floats, plate: str) -> Points:
    """A plate's displacement, less its free expansion."""
    return np.asarray(model.of_plate(plate, displacement).view(complex) - model.expansion(plate))
