"""Every point at which a rim, a bushing or a pin may touch another, and what moves it.

The unknowns of `Pins` are followed by those that only some bolts have: the turn of a pin with
friction, the rigid motion of a bushing, and the deformation of each elastic ring.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from scipy import sparse

from workbench.case.joint import Bolt
from workbench.fe.arrays import Flags, Floats, Points
from workbench.fe.contact.pins import Pins
from workbench.fe.contact.rim import Rim
from workbench.fe.contact.rings import ring_compliance
from workbench.fe.contact.slots import Places
from workbench.fe.elements.elasticity import PlaneStress

_Term = tuple[int, Any]  # The first of some unknowns, and (points, those unknowns) movements.


class Interfaces:
    """The points are those of `pins`, on the plates' rims, and then those in the bushings' bores.

    A movement or a force is complex: along the rim's normal, plus i times that counter-clockwise.
    It is that of the outer body, or on it.
    """

    def __init__(self, pins: Pins) -> None:
        self.pins, self.size = pins, pins.size
        self.rigid_unknowns: list[int] = []  # Those added that deform nothing.
        self.rings: list[tuple[slice, Floats]] = []  # The unknowns of each, and their flexibility.
        self._turns: dict[str, int] = {}
        self.bores: dict[int, slice] = {}  # The points of each bushing, by the index of its disc.
        self._pin_points = list(pins.slices)
        outer, inner, discs = [], [], [pins.disc_of]
        for k, (rim, bolt) in enumerate(zip(pins.rims, pins.bolts, strict=True)):
            on_rim = [(0, pins.rim_movement(k))]
            if bolt.keys.bushing:
                outside, inside = self._bushing(k, rim, bolt)
                outer.append((on_rim, outside))
                inner.append((inside, self._pin(k, rim, bolt)))
                first = sum(map(len, discs))
                self.bores[k] = self._pin_points[k] = slice(first, first + len(rim))
                discs.append(np.full(len(rim), k))
            else:
                outer.append((on_rim, self._pin(k, rim, bolt)))
        rows = [self._summed(first) - self._summed(second) for first, second in outer + inner]
        # Sparse (points, unknowns).
        self.movement = sparse.vstack([sparse.csr_array((0, self.size)), *rows], format="csr")
        self.disc_of = np.concatenate(discs)
        self.normals: Points = np.concatenate(
            [pins.normals, *(pins.rims[k].normals for k in self.bores)]
        )
        self.friction: Floats = np.array([bolt.keys.friction for bolt in pins.bolts])[self.disc_of]

    def unloaded(self, forces: Points, places: Places, warmth: float) -> Points:
        """The gaps before anything moves, plus i times the slips that crossing to a seat undoes.

        The pins are seated by these forces, and a slot turns freely on its pin.
        `warmth` is the share of the change of temperature.
        """
        pins, found = self.pins, np.zeros(len(self.normals), dtype=complex)
        pressing = (complex(forces[own].real @ self.normals[own]) for own in self._pin_points)
        seats = pins.seats(dict(zip(pins.discs, pressing, strict=True)), places.travels)
        found[: len(pins.normals)] = pins.unloaded_gaps(seats, warmth)
        for k, bore in self.bores.items():
            rim, bolt = pins.rims[k], pins.bolts[k]
            assert bolt.keys.bushing and bolt.diameter
            scale, play = _bore(rim, bolt), bolt.keys.clearance / 2
            found[bore] = play + scale * rim.gaps(0.0, seats[k] / scale)
            found[pins.slices[k]] = -bolt.keys.bushing.interference / 2
            found[pins.slices[k]] -= warmth * pins.thermal_growth(k)
        for disc, rim, own, seat in zip(
            pins.discs, pins.rims, self._pin_points, seats, strict=True
        ):
            found[own] += 1j * (seat * self.normals[own].conj()).imag
            if disc in places.tilts:
                pivot = places.travels.get(disc, 0.0) * rim.axis
                found[own] -= places.tilts[disc] * rim.tilting(pivot)
        return found

    def adrift(self, forces: Points) -> Flags:
        """The points round each loose pin that bears no force, and so has no seat yet."""
        found = np.zeros(len(forces), dtype=bool)
        for play, own in zip(self.pins.radial_clearances, self._pin_points, strict=True):
            found[own] = play > 0 and not forces[own].any()
        return found

    def without_crossing(self, slips: Floats, forces: Points) -> Floats:
        """The slip at each point, less that of a pin adrift on its way across its hole."""
        slips, adrift = slips.copy(), self.adrift(forces)
        for rim, own in zip(self.pins.rims, self._pin_points, strict=True):
            if adrift[own].any():
                shift = 2 * np.average(slips[own] * rim.normals, weights=rim.lengths)
                slips[own] -= (shift * rim.normals.conj()).real
        return slips

    def _pin(self, disc: int, rim: Rim, bolt: Bolt) -> list[_Term]:
        terms = [(0, self.pins.disc_movement(disc))]
        if bolt.keys.friction:
            if bolt.name not in self._turns:
                self._turns[bolt.name] = self._add_rigid(1)
            terms.append((self._turns[bolt.name], _turning(rim) * _bore(rim, bolt)))
        if bolt.keys.pin == "elastic":
            assert bolt.diameter
            material = PlaneStress(bolt.keys.E, bolt.keys.nu, self._thickness(disc))
            terms += self._add_ring(rim, bolt, material, bolt.keys.bore / bolt.diameter, False)
        return terms

    def _bushing(self, disc: int, rim: Rim, bolt: Bolt) -> tuple[list[_Term], list[_Term]]:
        """How its outside moves, and its bore."""
        bushing, bore = bolt.keys.bushing, _bore(rim, bolt)
        assert bushing
        first, shifting = self._add_rigid(3), np.outer(rim.normals.conj(), [1, 1j])
        outside, inside = (np.hstack([shifting, _turning(rim) * radius]) for radius in (1, bore))
        material = PlaneStress(bushing.E, bushing.nu, self._thickness(disc))
        of_outside, of_inside = self._add_ring(rim, bolt, material, bore, True)
        return [(first, outside), of_outside], [(first, inside), of_inside]

    def _add_ring(
        self, rim: Rim, bolt: Bolt, material: PlaneStress, bore: float, inside_too: bool
    ) -> list[_Term]:
        """The deformation of each face. Without friction, only that along the normal matters."""
        parts: list[complex] = [1, 1j] if bolt.keys.friction else [1]
        compliance = ring_compliance(rim, material, bore, parts, inside_too)
        first, own = self._add(len(compliance)), sparse.kron([parts], sparse.eye_array(len(rim)))
        self.rings.append((slice(first, self.size), compliance))
        return [(first + face * own.shape[1], own) for face in range(1 + inside_too)]

    def _add_rigid(self, count: int) -> int:
        self.rigid_unknowns += range(self.size, self.size + count)
        return self._add(count)

    def _add(self, count: int) -> int:
        """Further unknowns. Gives the first of them."""
        self.size += count
        return self.size - count

    def _thickness(self, disc: int) -> float:
        plate = self.pins.joint.plates[self.pins.discs[disc][0]]
        return plate.thickness_at(self.pins.bolts[disc].centre)

    def _summed(self, terms: Sequence[_Term]) -> Any:
        placed = []
        for first, movements in terms:
            own = sparse.csr_array(movements, dtype=complex)
            entries = own.data, own.indices + first, own.indptr
            placed.append(sparse.csr_array(entries, (own.shape[0], self.size)))
        return sum(placed[1:], placed[0])


def _turning(rim: Rim) -> Points:
    """(points, 1): a turn that moves the rim by about one."""
    return 1j * rim.meshed_radii[:, None] / rim.radius


def _bore(rim: Rim, bolt: Bolt) -> float:
    """The radius of the hole that the pin is in, over that of the plate's."""
    assert bolt.diameter
    return (bolt.diameter + bolt.keys.clearance) / (2 * rim.radius) if bolt.keys.bushing else 1.0
