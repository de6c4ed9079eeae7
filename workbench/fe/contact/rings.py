"""An elastic pin or a bushing: a meshed ring, reduced to its points of contact.

Its nodes match those of the rim that it faces. Its displacement is a rigid motion, which is the
mean over its section, plus a deformation. Forces on its faces are thus balanced by a uniform body
force, which is how a bolt's shear enters one slice of it.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import linalg, sparse

from workbench.case.joint import Hole, Plate
from workbench.case.schema.material_keys import MaterialKeys
from workbench.fe.arrays import Floats
from workbench.fe.contact.rim import Rim
from workbench.fe.elements.body_forces import areas_and_moments
from workbench.fe.elements.condensation import condensed_elements
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.space import Space
from workbench.fe.elements.substructures import Substructures
from workbench.fe.mesh.dissection import dissect
from workbench.fe.mesh.element_sizes import SizeField
from workbench.fe.mesh.gmsh_mesher import triangulate
from workbench.geometry.curves import Arc, Curve
from workbench.geometry.loop import Loop

_GROWTH = 0.7  # Of the elements' size, per unit of distance from the faces.


@dataclass(frozen=True)
class _Matching(SizeField):
    """Sizes that divide every circle as one rim is divided."""

    parameters: Floats

    def divide(self, curve: Curve) -> Floats:
        return self.parameters


def ring_compliance(
    rim: Rim, material: PlaneStress, bore: float, parts: list[complex], inside_too: bool = False
) -> Floats:
    """The dense flexibility of the deformation at the rim's points, along each of `parts`.

    A part is 1 for the normal or i for the tangent. With `inside_too`, the same for the
    bore follows. `bore` is its radius over the outer one, or zero: size has no effect.
    """
    faces, space = _meshed(rim, bore)
    nodes = space.nodes[: space.outer_unknowns // 2]  # Those inside the elements are condensed out.
    weights = (Rim(space, face).interpolation(0, len(nodes)) for face in faces[: 1 + inside_too])
    moved = map(rim.in_own_axes, weights)
    loads = sparse.vstack([(own / part).real for own in moved for part in parts], format="csr").T
    rigid = np.array([0 * nodes + 1, 0 * nodes + 1j, 1j * nodes]).view(float).T
    matrices, body_forces, inner_work = _condensed(space, material)
    balancing = np.linalg.solve(rigid.T @ body_forces, rigid.T @ loads)
    # With those body forces taken off, springs on three well-separated unknowns take no force.
    for held in linalg.qr(rigid.T, mode="r", pivoting=True)[1][:3]:
        cell, local = np.argwhere(space.cell_unknowns == held)[0]
        matrices[cell, local, local] *= 2
    outer = space.cells[:, : 3 * space.order]
    factors = Substructures(dissect(space.triangulation), outer, matrices)
    # (L - B W)' inv(K) (L - B W), multiplied out so that the many loads L stay sparse.
    sagging = factors.solve(body_forces)
    work = body_forces.T @ sagging + inner_work
    mixed = (loads.T @ sagging - balancing.T @ work / 2) @ balancing
    return np.asarray(factors.compliance(loads) - mixed - mixed.T)


def _condensed(space: Space, material: PlaneStress) -> tuple[Floats, Floats, Floats]:
    """On the elements' sides: their matrices, and the (unknowns, 3) body forces of rigid motions.

    Last is the work that those body forces do within the elements, while their sides are held.
    """
    thicknesses, unknowns = np.full(len(space.cells), material.thickness), space.cell_unknowns
    full, _ = condensed_elements(space, material, thicknesses, unknowns.shape[1])
    areas, moments = areas_and_moments(space)
    forces = np.array([areas, 1j * areas, 1j * moments]).view(float).transpose(1, 2, 0)
    outer = 6 * space.order
    coupling = np.concatenate([full[:, outer:, :outer], forces[:, outer:]], axis=2)
    lost = coupling.transpose(0, 2, 1) @ (np.linalg.inv(full[:, outer:, outer:]) @ coupling)
    body_forces = np.zeros((space.outer_unknowns, 3))
    np.add.at(body_forces, unknowns[:, :outer], forces[:, :outer] - lost[:, :outer, outer:])
    matrices = full[:, :outer, :outer] - lost[:, :outer, :outer]
    return matrices, body_forces, lost[:, outer:, outer:].sum(axis=0)


def _meshed(rim: Rim, bore: float) -> tuple[list[Hole], Space]:
    """Its outer face and any bore, which both run the way of the rim, and its elements."""
    (circle,) = rim.hole.rim.curves
    assert isinstance(circle, Arc)
    arcs = [replace(circle, centre=0j, radius=radius) for radius in (1.0, bore) if radius]
    faces = [Hole(rim.hole.name, 0j, Loop((arc,)), "other") for arc in arcs]
    parameters = np.append(rim.stations[rim.edges[:, 0]], rim.stations[0] + rim.perimeter)
    parameters /= rim.perimeter
    middles = (parameters[1:] + parameters[:-1]) / 2
    centres = np.concatenate([arc.point(middles) for arc in arcs])
    sizes = np.concatenate([np.diff(parameters) * math.tau * arc.radius for arc in arcs])
    field = _Matching(centres, sizes / 2, sizes, 0 * sizes + _GROWTH, 0.7, parameters)
    ring = Plate(rim.hole.name, 1.0, MaterialKeys(), faces[0].rim, tuple(faces[1:]))
    return faces, Space(triangulate(ring, field), rim.order)
