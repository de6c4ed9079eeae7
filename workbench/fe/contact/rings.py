"""An elastic pin or a bushing: a meshed ring, reduced to its points of contact.

Its nodes match those of the rim that it faces. Its displacement is a rigid motion, which is the
mean over its section, plus a deformation. Forces on its faces are thus balanced by a uniform body
force, which is how a bolt's shear enters one slice of it.
"""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import linalg, sparse
from skfem import LinearForm

from workbench.case.joint import Hole, Plate
from workbench.case.schema.material_keys import MaterialKeys
from workbench.fe.arrays import Floats
from workbench.fe.contact.rim import Rim
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.forms import plane_stress_matrices
from workbench.fe.elements.space import Space
from workbench.fe.elements.substructures import Substructures
from workbench.fe.mesh.dissection import dissect
from workbench.fe.mesh.element_sizes import SizeField
from workbench.fe.mesh.gmsh_mesher import triangulate
from workbench.geometry.curves import Arc, Curve
from workbench.geometry.loop import Loop

_GROWTH = 0.7  # Of the elements' size, per unit of distance from the faces.


@LinearForm  # type: ignore[untyped-decorator]
def _body_force(v: Any, w: Any) -> Any:
    return w.intensity * v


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
    weights = (
        Rim(space, face).interpolation(0, len(space.nodes)) for face in faces[: 1 + inside_too]
    )
    rows = [(rim.in_own_axes(own) / part).real for own in weights for part in parts]
    basis, loads = space.basis(), sparse.csr_array(sparse.vstack(rows).T)
    rigid = np.array([0 * space.nodes + 1, 0 * space.nodes + 1j, 1j * space.nodes]).view(float).T
    places = (basis.interpolate(part) for part in (space.nodes.real, space.nodes.imag))
    area, x, y = (_body_force.assemble(basis, intensity=each) for each in (1.0, *places))
    body_forces = np.array([area, 1j * area, 1j * x - y]).view(float).T
    balancing = np.linalg.solve(rigid.T @ body_forces, rigid.T @ loads)
    # With those body forces taken off, springs on three well-separated unknowns take no force.
    matrices, unknowns = plane_stress_matrices(basis, material), space.cell_unknowns
    for held in linalg.qr(rigid.T, mode="r", pivoting=True)[1][:3]:
        cell, local = np.argwhere(unknowns == held)[0]
        matrices[cell, local, local] *= 2
    factors = Substructures(dissect(space.triangulation), space.cells, matrices)
    # (L - B W)' inv(K) (L - B W), multiplied out so that the many loads L stay sparse.
    sagging = factors.solve(body_forces)
    mixed = (loads.T @ sagging - balancing.T @ (body_forces.T @ sagging) / 2) @ balancing
    return np.asarray(factors.compliance(loads) - mixed - mixed.T)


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
