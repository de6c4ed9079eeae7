"""Hooke's law in plane stress, and measures of a stress given as (..., 3) xx, yy, xy."""

from dataclasses import dataclass

import numpy as np

from workbench.case.joint import Plate
from workbench.case.schema import elastic_law
from workbench.case.schema.orthotropic_keys import Orthotropic
from workbench.fe.arrays import Floats, Points


@dataclass(frozen=True)
class PlaneStress:
    """A plate's material and thickness."""

    E: float
    nu: float
    thickness: float

    @classmethod
    def of(cls, plate: Plate, at: complex | None = None) -> "PlaneStress":
        """With the thickness at a point, or else that outside any patch."""
        thickness = plate.thickness if at is None else plate.thickness_at(at)
        if keys := plate.material.orthotropic:
            return OrthotropicPlaneStress(*elastic_law.mean_constants(keys), thickness, keys)
        assert plate.material.E is not None and plate.material.nu is not None
        return cls(plate.material.E, plate.material.nu, thickness)

    @property
    def shear_modulus(self) -> float:
        return self.E / (2 * (1 + self.nu))

    @property
    def kolosov(self) -> float:
        return (3 - self.nu) / (1 + self.nu)

    @property
    def matrix(self) -> Floats:
        """(3, 3): the stress xx, yy, xy from the strain xx, yy and the engineering shear strain."""
        return self.stress(np.array([1, 0, 1j]), np.array([0, 1j, 0]))

    def stress_along(
        self, tangents: Points, strain: Floats, normal: Floats | float, shear: Floats | float = 0.0
    ) -> Floats:
        """On an edge, from the strain along it and the tractions, whatever `matrix` is.

        `shear` is that in axes along the tangent and to its left.
        """
        turned = np.sign(tangents) ** 2
        along, across = from_invariants(1.0, -turned.conj()), from_invariants(1.0, turned.conj())
        sheared = from_invariants(0.0, 2j * turned.conj())
        stretching = along @ np.linalg.inv(self.matrix)  # The strain along, per unit of stress.
        of_along, of_across, of_shear = ((stretching * s).sum(-1) for s in (along, across, sheared))
        return np.asarray((strain - of_across * normal - of_shear * shear) / of_along)

    def stress(self, by_x: Points, by_y: Points) -> Floats:
        """From the displacement's derivatives by x and by y."""
        modulus = self.E / (1 - self.nu**2)
        xx = modulus * (by_x.real + self.nu * by_y.imag)
        yy = modulus * (by_y.imag + self.nu * by_x.real)
        return np.stack([xx, yy, self.shear_modulus * (by_x.imag + by_y.real)], axis=-1)


@dataclass(frozen=True)
class OrthotropicPlaneStress(PlaneStress):
    """Its E and nu are means over all directions, fit only to set a scale."""

    keys: Orthotropic

    @property
    def shear_modulus(self) -> float:
        raise TypeError("an isotropic formula was given an orthotropic plate")

    def stress(self, by_x: Points, by_y: Points) -> Floats:
        strain = np.stack([by_x.real, by_y.imag, by_x.imag + by_y.real], axis=-1)
        return np.asarray(strain @ elastic_law.stiffness(self.keys))


def traction(stress: Floats, normal: complex) -> Points:
    """On a cut, in its own axes: the normal stress, plus i times the shear stress."""
    xx, yy, xy = stress[..., 0], stress[..., 1], stress[..., 2]
    resolved: Points = (xx + yy) / 2 + ((xx - yy) / 2 + 1j * xy) * normal.conjugate() ** 2
    return resolved


def von_mises(stress: Floats) -> Floats:
    xx, yy, xy = np.moveaxis(stress, -1, 0)
    return np.asarray(np.sqrt(xx**2 - xx * yy + yy**2 + 3 * xy**2))


def max_principal(stress: Floats) -> Floats:
    xx, yy, xy = np.moveaxis(stress, -1, 0)
    return np.asarray((xx + yy) / 2 + np.hypot((xx - yy) / 2, xy))


def from_invariants(total: Floats | float, deviator: Points) -> Floats:
    """The stress, from xx + yy and yy - xx + 2i xy."""
    parts = [total - deviator.real, total + deviator.real, deviator.imag]
    return np.stack(parts, axis=-1) / 2
