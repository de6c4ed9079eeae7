"""The bolts: in each plate a disc, which the rim may not enter, joined to the next by a spring.

The unknowns of a joint are the x and y of every node: those of the plates, then one for each disc,
then a hub for each bolt. The hub stands for the part that loads or holds the pin, if there is one.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import accumulate, pairwise
from typing import Any

import numpy as np
from scipy import sparse

from workbench.case.joint import Bolt, BoltForces, Joint
from workbench.fe.arrays import Floats, Points
from workbench.fe.bolt_springs import entry_compliance, entry_shares, plane_compliances
from workbench.fe.contact.rim import Rim
from workbench.fe.elements.edge_loads import thermal_load_size
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.elements.space import Space

Disc = tuple[str, str]  # (plate, bolt)

UNSETTLED = "the contact between the bolts and their holes did not settle"


class Pins:
    """Arrays by point have those of every rim, in the order of `discs`."""

    def __init__(self, joint: Joint, spaces: Mapping[str, Space]) -> None:
        self.joint, bolts = joint, joint.bolts.values()
        *starts, self.first_disc = accumulate((len(s.nodes) for s in spaces.values()), initial=0)
        self.first_nodes = dict(zip(spaces, starts, strict=True))
        self.discs: list[Disc] = [(plate, bolt.name) for bolt in bolts for plate in bolt.plates]
        self.disc_nodes = {disc: self.first_disc + k for k, disc in enumerate(self.discs)}
        self.hubs = {b.name: self.first_disc + len(self.discs) + k for k, b in enumerate(bolts)}
        self.size = 2 * (self.first_disc + len(self.discs) + len(self.hubs))
        self.rims = [Rim(spaces[p], joint.plates[p].hole(bolt)) for p, bolt in self.discs]
        self.bolts = [joint.bolts[name] for _, name in self.discs]
        self.radial_clearances = [bolt.keys.clearance / 2 for bolt in self.bolts]

        counts = list(map(len, self.rims))
        self.slices = [slice(*ends) for ends in pairwise(accumulate(counts, initial=0))]
        self.disc_of = np.arange(len(counts)).repeat(counts)
        self.normals: Points = self.joined([rim.normals for rim in self.rims]).astype(complex)
        self.lengths: Floats = self.joined([rim.lengths for rim in self.rims])

        self._links = {bolt.name: _links(joint, bolt) for bolt in bolts}
        # Sparse (slips, unknowns), for the x and y of each spring.
        self.springs, self.spring_stiffness = self._springs()
        self.loads: Floats = np.zeros(self.size)
        for load in joint.loads:
            if load.bolt:
                self.loads.view(complex)[self.hubs[load.bolt]] += load.force

    @cached_property
    def contacts(self) -> Any:
        """Sparse (points, unknowns): how far each point of a rim moves off its disc."""
        rows = ((self.rim_movement(k) - self.disc_movement(k)).real for k in range(len(self.discs)))
        return sparse.vstack([sparse.csr_array((0, self.size)), *rows], format="csr")

    @property
    def have_play(self) -> bool:
        """Whether any pin must move before it bears."""
        slotted = any(rim.half_travel for rim in self.rims)
        return slotted or any(clearance > 0 for clearance in self.radial_clearances)

    @staticmethod
    def joined(by_rim: Sequence[Any]) -> Any:
        return np.concatenate([np.zeros(0), *by_rim])

    def at_points(self, by_disc: Sequence[Any]) -> Any:
        return np.array(by_disc)[self.disc_of]

    def rim_movement(self, disc: int) -> Any:
        """Sparse (points, unknowns), of one rim and in its own axes."""
        rim = self.rims[disc]
        return rim.in_own_axes(
            rim.interpolation(self.first_nodes[self.discs[disc][0]], self.size // 2)
        )

    def disc_movement(self, disc: int) -> Any:
        """The same, of the disc that faces it."""
        count = len(self.rims[disc])
        entries = np.ones(count), np.full(count, self.first_disc + disc), np.arange(count + 1)
        return self.rims[disc].in_own_axes(sparse.csr_array(entries, (count, self.size // 2)))

    def seats(self, forces: BoltForces, travels: Mapping[Disc, float]) -> list[complex]:
        """Where each pin sits in its hole: along any slot, and then towards its force."""
        return [
            travels.get(disc, 0.0) * rim.axis + max(play, 0) * complex(np.sign(forces.get(disc, 0)))
            for disc, rim, play in zip(self.discs, self.rims, self.radial_clearances, strict=True)
        ]

    def unloaded_gaps(self, seats: Sequence[complex], warmth: float = 1.0) -> Floats:
        """At each point. `warmth` is the share of the change of temperature."""
        gaps = [
            rim.gaps(self.radial_clearances[k], seats[k]) - warmth * self.thermal_growth(k)
            for k, rim in enumerate(self.rims)
        ]
        return np.asarray(self.joined(gaps))

    def thermal_growth(self, disc: int) -> Floats:
        """Of a pin's radius, at each point. That of its plate is a displacement.

        A pin grows with its hole and so keeps its fit, unless that fit is an interference.
        """
        keys, plate = self.bolts[disc].keys, self.joint.plates[self.discs[disc][0]]
        expansion = (keys if keys.clearance < 0 and not keys.bushing else plate.material).expansion
        return self.joint.temperature_change * (expansion or 0.0) * self.rims[disc].meshed_radii

    def resultants(self, contact_forces: Any) -> BoltForces:
        """Of each disc on its plate. Friction is the imaginary part of a point's force."""
        summed = np.zeros(len(self.discs), dtype=complex)
        np.add.at(summed, self.disc_of, contact_forces * self.normals)
        return dict(zip(self.discs, map(complex, summed), strict=True))

    def free_motions(self, rigid: bool) -> Any:
        """Sparse (unknowns of discs and hubs, free unknowns).

        The free ones are the slips of the springs and the movements of the hubs that are not held.
        A stiff spring and a soft one then never meet in one entry of a matrix.
        """
        columns = [np.zeros((self.size // 2 - self.first_disc, 0))]
        for name, (slips, compliances) in self._links.items():
            bolt = self.joint.bolts[name]
            moved = np.linalg.inv(np.vstack([slips, np.eye(slips.shape[1])[-1]]))
            is_free = np.append((compliances > 0) & (not rigid), not self.joint.is_grounded(bolt))
            columns.append(self._nodes_of(bolt).T @ moved[:, is_free])
        return sparse.csc_array(np.kron(np.hstack(columns), np.eye(2)))

    def _springs(self) -> tuple[Any, Floats]:
        rows, stiffness = [np.zeros((0, self.size // 2 - self.first_disc))], []
        for name, (slips, compliances) in self._links.items():
            flexible = compliances > 0
            rows.append(slips[flexible] @ self._nodes_of(self.joint.bolts[name]))
            stiffness.append(1 / compliances[flexible].repeat(2))
        own = sparse.csr_array(np.kron(np.vstack(rows), np.eye(2)))
        entries = own.data, own.indices + 2 * self.first_disc, own.indptr
        return sparse.csr_array(entries, (own.shape[0], self.size)), self.joined(stiffness)

    def _nodes_of(self, bolt: Bolt) -> Floats:
        """(its discs and then its hub, all discs and hubs)"""
        nodes = [*(self.disc_nodes[p, bolt.name] for p in bolt.plates), self.hubs[bolt.name]]
        return np.equal.outer(nodes, np.arange(self.first_disc, self.size // 2)).astype(float)


def prestress_size(joint: Joint) -> float:
    """A force that stands for the change of temperature and the interference fits."""
    sizes = [thermal_load_size(joint)]
    for bolt in (bolt for bolt in joint.bolts.values() if bolt.keys.has_interference):
        keys, laws = bolt.keys, (PlaneStress.of(joint.plates[name]) for name in bolt.plates)
        overlap = max(-keys.clearance, keys.bushing.interference if keys.bushing else 0.0)
        sizes += [overlap / 2 * law.E * law.thickness for law in laws]
    return max(sizes)


def _links(joint: Joint, bolt: Bolt) -> tuple[Floats, Floats]:
    """Each slip as weights on the discs and the hub, and its compliance.

    The slips are those of the shear planes, and that between the hub and the discs where it enters.
    The hub of a bolt that only joins plates just follows the first of them.
    """
    count, shares = len(bolt.plates), entry_shares(joint, bolt)
    planes = np.eye(count - 1, count + 1) - np.eye(count - 1, count + 1, 1)
    entry = np.append(shares if shares.any() else np.eye(count)[0], -1)
    compliances = [*plane_compliances(joint, bolt), entry_compliance(joint, bolt)]
    return np.vstack([planes, entry]), np.array(compliances)
