"""Naming a collapse mechanism from where its plastic strain lies, and which way that points."""

from collections.abc import Sequence

import numpy as np

from workbench.case.bearing_cap import bearing_cap
from workbench.case.cuts import clear_distance
from workbench.case.joint import Hole, Plate
from workbench.errors import InputError
from workbench.fe.arrays import Flags, Floats, Points
from workbench.fe.plastic.limit_analysis import Limit
from workbench.fe.plastic.material import ROOT_3, lengths
from workbench.fe.plastic.solution import Mechanism, Mode
from workbench.fe.plastic.structure import Structure
from workbench.geometry.curves import Line
from workbench.geometry.loop import Loop

_ZONE = 0.9  # The plastic zone is the most strained material that does this much of the work.
_NOTABLE = 0.25  # Of the work.
_IDLE = 0.1  # Bolts that do less of the work only fill their holes.
# Tension thins a plate and compression thickens it, by half the strain or more. Shear does neither.
_THINNING = 0.25
_DRAWN = 0.3  # Of the work round a bolt. With less in tension, the metal mainly flows past it.
# The least share of the work in a block's tension face. Tear-out also stretches the outer sides.
_INNER_FACE, _OUTER_FACE = 0.03, 0.12
# A hinge has its neutral axis at least this fraction of the section's depth from either edge.
_OFF_EDGE = 0.25
_NEAR_CAP = 0.8
_NEARBY = 0.25  # Of the clear distance ahead of a bolt.
_MOST_NAMED = 4


def mechanism(structure: Structure, limit: Limit) -> Mechanism:
    """That of the plate which does most of the plastic work."""
    work = structure.dissipation(limit.velocity).sum(axis=1)
    shares = {name: work[own].sum() / work.sum() for name, own in structure.plate_elements.items()}
    for plate in structure.plates:
        if not plate.material.yield_strength and shares[plate.name] > _NOTABLE:
            raise InputError(
                "The plates that have a yield_strength form no mechanism, so nothing collapses: "
                f"give plates.{plate.name}.yield_strength."
            )
    ranked = sorted(structure.plates, key=lambda plate: -round(shares[plate.name], 2))
    flows = [_PlasticFlow(structure, limit, plate) for plate in ranked if shares[plate.name] > 0.1]
    found = [flow.classify() for flow in flows or [_PlasticFlow(structure, limit, ranked[0])]]
    others = [each.mode for each in found if each.mode != found[0].mode]
    place = "; ".join(each.place for each in found if each.mode == found[0].mode)
    return Mechanism(found[0].mode, place, found[0].second_mode or next(iter(others), None))


class _PlasticFlow:
    """The plastic flow of one plate. Strains are over their equivalent value."""

    def __init__(self, structure: Structure, limit: Limit, plate: Plate) -> None:
        self._structure, self._plate, self._velocity = structure, plate, limit.velocity
        own = structure.plate_elements[plate.name]
        strain = structure.by_element(structure.strains.of(limit.velocity))[:, own].reshape(3, -1)
        self._places = structure.by_element(structure.places)[own].ravel()
        work = structure.dissipation(limit.velocity)[own].ravel()
        self._total = float(work.sum())
        self._work: Floats = work / self._total
        rate = np.maximum(lengths(strain), 1e-300)
        self._thinning: Floats = strain[0] / rate
        self._distortion = ROOT_3 * (strain[1] + 1j * strain[2]) / rate
        order = np.argsort(-rate)
        self._zone = rate >= rate[order][np.searchsorted(self._work[order].cumsum(), _ZONE)]
        forces = structure.pins.resultants(limit.contact_forces)
        self._forces = {h: forces[plate.name, h.name] for h in plate.holes if h.bolted}

    def classify(self) -> Mechanism:
        """A bolt's mode if bolts drive the flow. Else by the shares of work in tension and
        compression: little of either is shear, both is bending, and one is a section yielding.
        """
        holes = self._holes_in_zone()
        loaded = [hole for hole in holes if self._forces.get(hole)]
        pulled, squeezed = self._thinning > _THINNING, self._thinning < -_THINNING
        place = self._at(holes) if holes else self._away_from_holes()
        if not holes and (torn := self._round_a_patch()):
            return torn
        if loaded:
            modes = self._modes_near_bolts(loaded)
            if found := self._through_bolts(loaded, modes, place):
                return found
            squeezed &= ~modes["bearing"]
        lesser, greater = sorted([self._share(pulled), self._share(squeezed)])
        if lesser + greater < 0.4 and not loaded:
            return Mechanism("shear", place, None)
        if lesser > 0.2 * (lesser + greater):
            return Mechanism("bending", place, None)
        return Mechanism("net section" if holes else "gross section", place, None)

    def _through_bolts(
        self, holes: Sequence[Hole], modes: dict[Mode, Flags], place: str
    ) -> Mechanism | None:
        """None if a section yields, and the bolts in it take little part."""
        if self._is_block(holes, modes):
            return Mechanism("block shear", place, None)
        shares = {mode: self._share(points) for mode, points in modes.items()}
        first, second = sorted(shares, key=shares.__getitem__, reverse=True)[:2]
        driven, shortened = self._bolt_work(holes), self._shortened_share()
        is_bent = _OFF_EDGE < shortened < 1 - _OFF_EDGE
        is_section = self._share(self._thinning > _THINNING) > _NOTABLE or shortened > 1 - _OFF_EDGE
        if driven < (0.5 if is_section else _IDLE):
            return Mechanism("bending", place, None) if is_bent else None
        # Bolts that pull together bend only the ends ahead of them.
        if first == "net section" and is_bent and not self._pull_together(holes):
            first = "bending"
        return Mechanism(first, place, second if shares[second] > _NOTABLE else None)

    def _shortened_share(self) -> float:
        """Of the changes in length of the outline's pieces. 0 if the zone does not reach them.

        At a hinge it is the depth of the squeezed side over that of the section. The work there
        does not show this, since it is mixed with crushing, and confined metal shears instead.
        """
        outline, name = self._plate.loops[0], self._plate.name
        if not self._zone[self._beside(outline)].any():
            return 0.0
        space = self._structure.spaces[name]
        ends = np.vstack([space.edge_nodes[curve][:, [0, -1]] for curve in outline.curves])
        along_x = 2 * (self._structure.first_nodes[name] + ends)
        velocity = self._velocity[along_x] + 1j * self._velocity[along_x + 1]
        stretch = (np.diff(velocity) * np.conj(np.sign(np.diff(space.nodes[ends])))).real
        return float(-stretch[stretch < 0].sum() / max(np.abs(stretch).sum(), 1e-300))

    def _pull_together(self, holes: Sequence[Hole]) -> bool:
        forces = np.array([self._forces[hole] for hole in holes])
        return bool(abs(forces.sum()) > 0.9 * np.abs(forces).sum())

    def _round_a_patch(self) -> Mechanism | None:
        """A whole patch that is pulled out as a block, and not a section that yields behind it."""
        for patch in self._plate.patches:
            push = sum(f for hole, f in self._forces.items() if patch.outline.encloses(hole.centre))
            ahead = ((self._places - patch.outline.centroid) * np.conj(push)).real > 0
            if self._zone[self._beside(patch.outline)].any() and self._share(ahead) > _NOTABLE:
                place = f"round patch {patch.name} in {self._plate.name}"
                return Mechanism("block shear", place, None)
        return None

    def _holes_in_zone(self) -> list[Hole]:
        beside = {hole: self._beside(hole.rim) for hole in self._plate.holes}
        reached = [self._share(points) for points in beside.values() if self._zone[points].any()]
        least = 0.2 * max(reached, default=np.inf)
        return [h for h, at in beside.items() if self._zone[at].any() or self._share(at) > least]

    def _strain_along(self, direction: Points) -> Floats:
        return np.asarray((self._thinning + (self._distortion * np.conj(direction) ** 2).real) / 2)

    def _share(self, points: Flags) -> float:
        return float(self._work[points].sum())

    def _beside(self, loop: Loop) -> Flags:
        space = self._structure.spaces[self._plate.name]
        rim = np.concatenate([space.edge_nodes[curve].ravel() for curve in loop.curves])
        touching = np.isin(space.cells, rim).any(axis=1)
        return np.asarray(touching.repeat(len(self._work) // len(space.cells)))

    def _bolt_work(self, holes: Sequence[Hole]) -> float:
        """The share of the work that goes into bolts' leaving the backs of their holes."""
        pins, work = self._structure.pins, 0.0
        gaps = pins.contacts @ self._velocity
        for hole in holes:
            own = pins.disc_of == pins.discs.index((self._plate.name, hole.name))
            back = (pins.normals[own] * np.conj(self._forces[hole])).real.argmin()
            work += abs(self._forces[hole]) * gaps[own][back]
        return float(work / self._total)

    def _modes_near_bolts(self, holes: Sequence[Hole]) -> dict[Mode, Flags]:
        """Each point is crushed by its nearest bolt, stretched along its force, or torn aside."""
        pins, plate = self._structure.pins, self._plate.name
        seats = [hole.centre + pins.slid(plate, hole.name) for hole in holes]
        arms = self._places[:, None] - np.array(seats)
        nearest = np.abs(arms).argmin(axis=1)
        arm = arms[np.arange(len(arms)), nearest]
        push = np.sign([self._forces[hole] for hole in holes])[nearest]
        radii = [hole.rim.distance(hole.centre) for hole in holes]
        near = np.abs(arm) < 2 * np.array(radii)[nearest]
        crushed = near & (self._thinning < -0.6) & (self._strain_along(np.sign(arm)) < -0.6)
        stretched = (self._thinning > _THINNING) & (self._strain_along(push) > 0.5)
        torn = ~crushed & ~stretched
        # Confined metal shears as it flows round a pin. Short of the edge ahead, that is no
        # tear-out: it draws the ligaments beside the hole, or near the cap it only makes way.
        for index, hole in enumerate(holes if self._structure.confined else ()):
            if not self._reaches_ahead(hole, arms[:, index]):
                own = nearest == index
                if self._share(own & stretched) > _DRAWN * self._share(own):
                    stretched |= own & torn
                elif abs(self._forces[hole]) > _NEAR_CAP * self._cap(hole):
                    crushed |= own & torn
        torn &= ~crushed & ~stretched
        return {"bearing": crushed, "tear-out": torn, "net section": stretched}

    def _cap(self, hole: Hole) -> float:
        """The force at which a confined hole fails in bearing."""
        joint, plate = self._structure.joint, self._plate
        bolt, strength = joint.bolts[hole.name], plate.material.yield_strength or np.inf
        area = bolt.bearing_diameter * plate.thickness_at(hole.centre)
        return bearing_cap(plate, bolt, joint.plates) * area * strength

    def _reaches_ahead(self, hole: Hole, arms: Points) -> bool:
        """Whether the plastic zone comes near the edge or hole that the bolt pushes towards."""
        force, radius = self._forces[hole], hole.rim.distance(hole.centre)
        local = arms[self._zone] / np.sign(force)
        ahead = (local.real - radius) / clear_distance(self._plate, hole, force)
        return bool(((np.abs(ahead - 1) < _NEARBY) & (np.abs(local.imag) < 2 * radius)).any())

    def _is_block(self, holes: Sequence[Hole], modes: dict[Mode, Flags]) -> bool:
        """Torn along the lines of bolts, and pulled apart on only one side of each line."""
        across = 1j * np.conj(np.sign(sum(self._forces[hole] for hole in holes)))
        lines = [(hole.centre * across).real for hole in holes]
        places, torn = (self._places * across).real, self._share(modes["tear-out"])
        left, right = places <= min(lines), places > max(lines)
        *sides, inner = (
            self._share(modes["net section"] & side) for side in (left, right, ~left & ~right)
        )
        if inner > max(_INNER_FACE, 3 * sum(sides)):
            return torn > _NOTABLE
        is_one_line = np.ptp(lines) < holes[0].rim.distance(holes[0].centre)
        whole = min(sides) if is_one_line else inner
        pull_together = len(holes) > 1 and self._pull_together(holes)
        return bool(pull_together and torn > 0.5 and sum(sides) > max(_OUTER_FACE, 5 * whole))

    def _at(self, holes: Sequence[Hole]) -> str:
        bolts = self._structure.joint.bolts
        are_bolts = all(hole.bolted and not bolts[hole.name].is_notional for hole in holes)
        kind = "bolt" if are_bolts else "hole"
        names = [hole.name for hole in holes]
        if len(names) > _MOST_NAMED + 1:
            names[_MOST_NAMED:] = [f"{len(names) - _MOST_NAMED} more"]
        listed = f"s {', '.join(names[:-1])} and " if len(names) > 1 else " "
        return f"at {kind}{listed}{names[-1]} in {self._plate.name}"

    def _away_from_holes(self) -> str:
        joint, name = self._structure.joint, self._plate.name
        ends = [(s.type, s.edge) for s in joint.supports if s.plate == name and s.type == "clamped"]
        nodes = self._structure.spaces[name]
        for kind, edge in [*ends, *(("loaded", e.edge) for e in joint.loads if e.plate == name)]:
            along = nodes.nodes[np.concatenate([nodes.edge_nodes[curve].ravel() for curve in edge])]
            apart = np.abs(self._places[:, None] - along).min(axis=1)
            span = np.abs(along - along[0]).max() / (1 if isinstance(edge[0], Line) else 4)
            if self._share(apart < 0.4 * span) > 0.7:
                return f"at the {kind} edge of {name}"
        return f"in {name}, away from the holes" if self._plate.holes else f"in {name}"
