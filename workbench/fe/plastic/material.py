"""Von Mises plasticity in plane stress, with linear isotropic hardening.

Stress and strain are held in axes where elasticity is diagonal and the yield surface a sphere:

    stress  ((xx + yy) / 2,  sqrt(3) (xx - yy) / 2,  sqrt(3) xy)
    strain  (xx + yy,  (xx - yy) / sqrt(3),  gamma / sqrt(3))

Their dot product is still work. The length of a stress is its von Mises value, and the length of
a plastic strain is the equivalent plastic strain.
"""

import math
from dataclasses import dataclass

import numpy as np

from workbench.case.joint import Plate
from workbench.fe.arrays import Floats, Indices
from workbench.fe.elements.elasticity import PlaneStress

ROOT_3 = math.sqrt(3)
PEAK_STRESS = 2 / ROOT_3  # The largest principal stress on the yield surface, over the strength.
_RETURN_ITERATIONS = 50
_LAST_RESIDUAL = 1e-7  # Of the return mapping. The step from there squares it.


def lengths(vectors: Floats) -> Floats:
    return np.asarray(np.sqrt(dots(vectors, vectors)))


def dots(first: Floats, second: Floats) -> Floats:
    """Of arrays of shape (components, points)."""
    return np.asarray(np.einsum("ij,ij->j", first, second))


@dataclass(frozen=True)
class History:
    plastic_strain: Floats  # (3, points)
    accumulated: Floats  # The equivalent plastic strain.

    @classmethod
    def virgin(cls, points: int) -> "History":
        return cls(np.zeros((3, points)), np.zeros(points))


@dataclass(frozen=True)
class Moduli:
    """At each point, the symmetric matrix diag(diagonal) - outer(softening, softening)."""

    diagonal: Floats  # (3, points)
    softening: Floats  # (3, points)

    def times(self, strain: Floats) -> Floats:
        return self.diagonal * strain - self.softening * dots(self.softening, strain)


@dataclass(frozen=True)
class Response:
    stress: Floats  # (3, points)
    tangent: Moduli  # The exact derivative of the return mapping.
    history: History


@dataclass(frozen=True)
class Material:
    """The properties at each of many points."""

    elastic: Floats  # (3, points)
    strength: Floats  # Infinite where the plate stays elastic.
    hardening: Floats  # The slope of strength against plastic strain.

    @classmethod
    def of(cls, plates: list[Plate], points: list[int]) -> "Material":
        columns = np.array([_properties(plate) for plate in plates]).T.repeat(points, axis=1)
        return cls(columns[:3], columns[3], columns[4])

    def stress(self, strain: Floats, before: History) -> Floats:
        """As `respond` gives it, for less work."""
        return self._return_mapping(strain, before)[0]

    def respond(self, strain: Floats, before: History) -> Response:
        """The stress, tangent and history at a total strain."""
        stress, at, multiplier = self._return_mapping(strain, before)
        elastic, hardening, returned = self.elastic[:, at], self.hardening[at], stress[:, at]
        size = lengths(returned)

        diagonal, softening = self.elastic.copy(), np.zeros_like(stress)
        diagonal[:, at] = elastic / (1 + multiplier * elastic)
        normal = diagonal[:, at] * returned
        resistance = dots(normal, returned) + hardening * size**2 / (1 - hardening * multiplier)
        softening[:, at] = normal / np.sqrt(resistance)

        after = History(before.plastic_strain.copy(), before.accumulated.copy())
        after.plastic_strain[:, at] += multiplier * returned
        after.accumulated[at] += multiplier * size
        return Response(stress, Moduli(diagonal, softening), after)

    def _return_mapping(self, strain: Floats, before: History) -> tuple[Floats, Indices, Floats]:
        """A backward Euler step: the stress, the points that yield, and their plastic multipliers.

        Where the elastic trial stress is past yield, stress = trial / (1 + multiplier * elastic),
        with the multiplier that puts it on the yield surface.
        """
        stress = self.elastic * (strain - before.plastic_strain)
        strength = self.strength + self.hardening * before.accumulated
        at = np.flatnonzero(lengths(stress) > strength)
        trial, elastic = stress.take(at, axis=1), self.elastic.take(at, axis=1)
        multiplier = _plastic_multiplier(trial, elastic, strength[at], self.hardening[at])
        stress[:, at] = trial / (1 + multiplier * elastic)
        return stress, at, multiplier


def _properties(plate: Plate) -> list[float]:
    material, slope = PlaneStress.of(plate), plate.material.tangent_modulus or 0.0
    shear = 3 * material.shear_modulus
    strength = plate.material.yield_strength or math.inf
    return [
        material.E / (2 - 2 * material.nu),
        shear,
        shear,
        strength,
        slope / (1 - slope / material.E),
    ]


def _plastic_multiplier(
    trial: Floats, elastic: Floats, strength: Floats, hardening: Floats
) -> Floats:
    """The root of strength / |stress| + hardening * multiplier - 1.

    That is concave and almost straight, so Newton's method rises to it in a few steps. They are
    written out since the residual and its slope share most of their work.
    """
    multiplier = np.zeros(len(strength))
    for _ in range(_RETURN_ITERATIONS):
        reduction = 1 / (1 + multiplier * elastic)
        squares = (trial * reduction) ** 2
        size_squared = squares.sum(axis=0)
        ratio = strength / np.sqrt(size_squared)
        residual = ratio + hardening * multiplier - 1
        slope = ratio * dots(squares, elastic * reduction) / size_squared + hardening
        multiplier -= residual / slope
        if np.abs(residual).max(initial=0) < _LAST_RESIDUAL:
            break
    return multiplier
