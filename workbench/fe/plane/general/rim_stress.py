"""The stresses round one hole, from the strain along its rim and the forces of contact on it."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from scipy.interpolate import BarycentricInterpolator

from workbench.case.joint import Hole
from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.contact.rim import lobatto_rule
from workbench.fe.elements.elasticity import from_invariants
from workbench.fe.plane.general.zones import Zones
from workbench.fe.plane.stressed_plate import StressedPlate

_FRACTIONS = np.arange(40) / 40  # Of each edge, at which it is read.
# In elements from an end of contact: the part that the end disturbs, and that which is fitted.
_DISTURBED, _FITTED = 0.8, 4.0
_STUCK_WEIGHT = 0.1  # In that fit. Load steps leave a ripple in the stress where the rim sticks.
_CUSP_ERROR = 0.1  # Of what the fit adds to the stress outside the disturbed part.


@dataclass(frozen=True)
class RimStress:
    """At many places, in the order of the rim. Friction acts on the plate, counter-clockwise."""

    stations: Floats
    places: Points
    normals: Points
    pressure: Floats
    friction: Floats
    hoop: Floats
    # Of the hoop stress. The fit at a cusp scatters from mesh to mesh, so two can agree by chance.
    error_floor: Floats

    @classmethod
    def of(cls, state: StressedPlate, hole: Hole, zones: Zones | None) -> "RimStress":
        boundary, parts, passed = state.model.space.triangulation.boundary, [], 0.0
        for curve in hole.rim.curves:
            t = boundary[curve].parameters(_FRACTIONS).ravel()
            strain, normals = state.tangential_strain(curve, t), 1j * np.sign(curve.derivative(t))
            parts.append((passed + t * curve.length, curve.point(t), normals, strain))
            passed += curve.length
        stations, places, normals, strain = map(np.concatenate, zip(*parts, strict=True))
        traction = np.zeros(len(stations), dtype=complex)
        if zones:
            rim = zones.rim
            at_points = zones.forces / (rim.lengths * state.model.plate.thickness_at(hole.centre))
            traction = (at_points[rim.edges] @ _from_points(rim.order)).ravel()
        material = state.model.material
        hoop = material.stress_along(-1j * normals, strain, -traction.real, traction.imag)
        found = cls(stations, places, normals, traction.real, traction.imag, hoop, 0 * hoop)
        return found._with_sharp_ends(zones) if zones else found

    @property
    def stress(self) -> Floats:
        """(places, 3)"""
        deviator = (self.hoop + self.pressure - 2j * self.friction) * self.normals.conj() ** 2
        return from_invariants(self.hoop - self.pressure, deviator)

    @property
    def error_of_peak(self) -> float:
        """How far a cusp, with its error, may rise above the highest stress that was found."""
        return float((self.hoop + self.error_floor).max(initial=0) - self.hoop.max(initial=0))

    def nearest(self, point: complex) -> tuple[Indices, Floats]:
        """The two samples to either side of a point, and their weights."""
        near = int(np.abs(self.places - point).argmin())
        ahead = ((point - self.places[near]) / (-1j * self.normals[near])).real
        other = (near + (1 if ahead > 0 else -1)) % len(self.places)
        share = min(abs(ahead) / max(abs(self.places[other] - self.places[near]), 1e-300), 1.0)
        return np.array([near, other]), np.array([1 - share, share])

    def _with_sharp_ends(self, zones: Zones) -> "RimStress":
        """No polynomial follows the cusp where contact ends, so it is fitted from further off.

        There the pressure p grows as the root of the distance x, and in any material the hoop
        stress is a smooth function plus a multiple of p. Friction, or anisotropy, adds a root
        of -x outside.
        """
        rim, covered = zones.rim, zones.covers(zones.arcs, self.stations)
        stations, places, hoop = self.stations.copy(), self.places.copy(), self.hoop.copy()
        pressure, friction = self.pressure.clip(0) * covered, self.friction * covered
        floor = self.error_floor.copy()
        for end, inwards, room in zones.ends:
            size = rim.edge_length_at(end)
            x = inwards * (((stations - end) / rim.perimeter + 0.5) % 1 - 0.5)
            x *= rim.perimeter / size
            fitted = (np.abs(x) >= _DISTURBED) & (np.abs(x) <= min(_FITTED, room / size / 2))
            if room < 2 * 2.5 * size:
                continue
            cusp, near = np.abs(x).argmin(), np.abs(x) < _DISTURBED
            stations[cusp] -= inwards * x[cusp] * size
            places[cusp], x[cusp] = rim.point_at(end), 0.0
            inside, outside = np.sqrt(x.clip(0)), np.sqrt((-x).clip(0))
            matched = (x >= _DISTURBED) & (x < 2 * _DISTURBED)
            for values in (pressure, friction):
                values[near] = inside[near] * values[matched].sum() / inside[matched].sum()
            terms = np.array([x**0, x, x**2, pressure, outside]).T
            sticks = zones.covers(zones.stuck, stations[fitted]).any()
            weights = np.where(sticks & (x[fitted] > 0), _STUCK_WEIGHT, 1.0)
            fit = np.linalg.lstsq(terms[fitted] * weights[:, None], hoop[fitted] * weights)[0]
            hoop[near] = terms[near] @ fit
            ripple = np.std(terms[fitted] @ fit - hoop[fitted])
            floor[cusp] = max(_CUSP_ERROR * abs(fit[-1]) * _DISTURBED**0.5, ripple)
        limit = zones.friction * pressure  # A polynomial overshoots it where the slip reverses.
        friction = friction.clip(-limit, limit)
        changed = {"pressure": pressure, "friction": friction, "hoop": hoop}
        return replace(self, stations=stations, places=places, error_floor=floor, **changed)


@cache
def _from_points(order: int) -> Floats:
    """(points of contact, fractions): the polynomial through values at an edge's points."""
    through = BarycentricInterpolator(lobatto_rule(order)[0], np.eye(order + 1))
    return np.asarray(through(_FRACTIONS).T)
