"""Rigid frictionless pins in plates that yield.

A pin that is smaller than its hole reaches only the rim that lies within its own width, ahead of
its seat and behind it. See docs/collapse.md, "Loose pins".
"""

from collections.abc import Mapping

import numpy as np

from workbench.case.bearing_cap import bearing_cap
from workbench.case.joint import BoltForces, Joint
from workbench.fe.arrays import Floats, Indices
from workbench.fe.contact.pins import Pins
from workbench.fe.contact.rim import Rim
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.space import Space
from workbench.fe.plastic.material import PEAK_STRESS
from workbench.geometry.curves import dot

# Of the contact per radian of rim, over E t. It adds about 0.3 % to a hole's own flexibility,
# and nothing to a collapse load.
_PENALTY = 100.0
_ALONG_SLOT = 0.01  # Of the largest bolt force: what shows that a pin bears on its slot's end.


class BeddingPins(Pins):
    def __init__(
        self, joint: Joint, spaces: Mapping[str, Space], seating: BoltForces, confined: bool
    ) -> None:
        """Each pin sits towards its force in `seating`. With none, it reaches the whole rim."""
        super().__init__(joint, spaces)
        self.seating = seating
        least = _ALONG_SLOT * max(map(abs, seating.values()), default=0.0)
        self._travels, reach = {}, []
        for disc, rim, play in zip(self.discs, self.rims, self.radial_clearances, strict=True):
            force = seating.get(disc, 0j)
            if joint.slides_in_slots and abs(push := dot(rim.axis, force)) > least:
                self._travels[disc] = float(np.copysign(rim.half_travel, push))
            if rim.half_travel:
                ends_too = joint.slides_in_slots and not force
                reach.append(_in_slot(rim, play, force, self._travels.get(disc, 0.0), ends_too))
            else:
                reach.append(_round(rim, play, force))
        self.reach: Floats = self.joined(reach).round(9)  # The share of each point's length.

        holes = [(joint.plates[plate], joint.bolts[bolt].centre) for plate, bolt in self.discs]
        areas = self.lengths * self.at_points([plate.thickness_at(at) for plate, at in holes])
        moduli = self.at_points([PlaneStress.of(plate).E for plate, _ in holes])
        radii = self.at_points([rim.radius for rim in self.rims])
        self.contact_stiffness: Floats = _PENALTY * moduli * areas / radii
        self.play: Floats = self.at_points(self.radial_clearances).clip(0)
        strength = self.at_points([plate.material.yield_strength or np.inf for plate, _ in holes])
        caps = [
            bearing_cap(joint.plates[plate], joint.bolts[bolt], joint.plates)
            if confined
            else PEAK_STRESS
            for plate, bolt in self.discs
        ]
        pressure = self.at_points(caps) * np.where(self.reach > 0, strength, 0)
        self._crushing = pressure * self.reach * areas
        self.force_limits = self._force_limits()

    def seated_gaps(self, forces: BoltForces) -> Floats:
        """The unloaded gaps, with the pins seated towards these forces."""
        return self.unloaded_gaps(self.seats(forces, self._travels))

    def contact_forces(self, gaps: Floats) -> Floats:
        return np.asarray((-self.contact_stiffness * gaps).clip(0, self.force_limits))

    def slid(self, plate: str, bolt: str) -> complex:
        """From the middle of its slot to where the pin sits."""
        axis = self.rims[self.discs.index((plate, bolt))].axis
        return self._travels.get((plate, bolt), 0.0) * axis

    def _force_limits(self) -> Floats:
        """On an element where a pin's reach ends, a node takes no more than would crush its arc.

        Left unlimited, those nodes would draw on the strength of the whole element, and the load
        would jump about as the mesh is refined.
        """
        limits = np.full(len(self.reach), np.inf)
        for rim, own in zip(self.rims, self.slices, strict=True):
            edges = own.start + rim.edges
            partial = edges[self.reach[edges].min(axis=1) < 1]
            limits[partial] = self._crushing[partial]
        return limits

    def overlapping_nodes(self, velocity: Floats) -> Indices:
        """Those at the ends of a pin's reach that the pin moves into."""
        at_ends = (self.force_limits > 0) & np.isfinite(self.force_limits)
        nearest = [
            self.first_nodes[plate] + rim.nodes[np.arange(len(rim)), rim.shapes.argmax(axis=1)]
            for (plate, _), rim in zip(self.discs, self.rims, strict=True)
        ]
        return np.asarray(self.joined(nearest)[at_ends & (self.contacts @ velocity < 0)], dtype=int)

    def excess_work(self, contact_forces: Floats, velocity: Floats) -> float:
        """Of forces above the crushing pressure, which a coarse mesh allows beside a loose pin."""
        advance = np.zeros(len(self.discs))  # Of each pin: how fast it leaves the back of its hole.
        np.maximum.at(advance, self.disc_of, self.contacts @ velocity)
        excess = np.maximum(contact_forces - self._crushing, 0)
        is_loose = np.isin(self.disc_of, self.disc_of[self.reach < 1])
        return float((excess * is_loose) @ advance[self.disc_of])


def _round(rim: Rim, radial_clearance: float, force: complex) -> Floats:
    """The share of each point's arc that is not in the band to either side of the pin."""
    seat, arcs = np.sign(force), rim.lengths / rim.radius
    half_band = abs(seat) * np.arccos(1 - max(radial_clearance, 0) / rim.radius)
    from_side = np.arcsin((seat * rim.normals.conj()).real.clip(-1, 1))
    first, last = ((from_side + end * arcs).clip(-half_band, half_band) for end in (-0.5, 0.5))
    return np.asarray(1 - (last - first) / arcs)


def _in_slot(
    rim: Rim, radial_clearance: float, force: complex, travel: float, ends_too: bool
) -> Floats:
    """The sides within the pin's width of its line of force, and the end that it has slid to."""
    along = (rim.places / rim.axis).real
    half_width = rim.radius - radial_clearance
    if travel:
        half_width *= abs((np.sign(force) / rim.axis).imag)
    sides = (0.5 + (half_width - np.abs(along - travel)) / rim.lengths).clip(0, 1)
    sides *= (rim.normals * np.conj(force)).real >= 0  # Both would grip the pin as if square.
    on_an_end = np.abs(along) > rim.half_travel + 1e-9 * rim.radius
    if travel:
        ahead = (rim.normals * np.conj(force)).real > 0
        on_its_end = _round(rim, radial_clearance, force) * ahead
        return np.where(along * np.sign(travel) > rim.half_travel * (1 - 1e-9), on_its_end, sides)
    return np.where(on_an_end, float(ends_too), sides)
