"""The load at which the whole joint slides, by limit analysis.

    minimise    the sum over the rings' points of  friction force * |sliding velocity|
    subject to  loads . v = 1,  and v moves each plate rigidly, as its supports and pins allow

With the pressure known, friction is a perfectly plastic law, so the minimum is the load factor
whatever the plates' elasticity and temperature. See docs/clamp-friction.md.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy import linalg, sparse

from workbench.case.joint import Joint
from workbench.fe import cone_program
from workbench.fe.arrays import Floats, Points
from workbench.fe.clamp.clamping import Clamping
from workbench.fe.clamp.rings import Ring
from workbench.fe.elements.edge_loads import load_size
from workbench.fe.elements.restraint import RigidMotions
from workbench.fe.error_estimates import Measurement
from workbench.fe.model import FeValue
from workbench.fe.refinement import ConvergenceStudy
from workbench.geometry.curves import unit
from workbench.quantities import kinds

_RESIDUAL = 1e-8
_RULES = ((3, 12), (4, 24), (6, 48), (9, 96), (13, 192))  # Points across each ring, and round it.
_SOLVER_ERROR = 1e-6
_NO_WORK = 1e-3  # Of the loads' size: above the imbalance that a case's rounding may have.

Friction = tuple[Ring, Points, Floats]  # A ring, its points, and the force at which each slides.


def slip_factor(
    joint: Joint, rings: Sequence[Ring], clamped: Clamping, tolerance: float
) -> FeValue | None:
    """The load factor, on ever more points of the rings. None if the joint cannot slide."""
    study, id_ = ConvergenceStudy(tolerance), kinds.CAPACITY(mode="slip")
    for rule in study.until_converged(_RULES):
        friction = []
        for ring in rings:
            points, areas = ring.quadrature(*rule)
            friction.append((ring, points.ravel(), ring.friction * areas.ravel() / areas.sum()))
        if (found := _least_factor(joint, friction)) is None:
            return None
        factor = clamped.limit(found)
        floor = _SOLVER_ERROR * factor + clamped.error(factor)
        study.record({id_: Measurement(factor, error_floor=floor)})
    return replace(study.values[id_], history=())  # These are not the model's meshes.


def slip_factor_on_points(joint: Joint, rings: Sequence[Ring], clamped: Clamping) -> float | None:
    """With all of each ring's friction at its bolt's centre."""
    friction = [(ring, np.array([ring.centre]), np.array([ring.friction])) for ring in rings]
    found = _least_factor(joint, friction)
    return found and clamped.limit(found)


def _least_factor(joint: Joint, friction: Sequence[Friction]) -> float | None:
    """At the full preload. None if the loads do no work in any way of sliding."""
    bodies = _Bodies(joint, {ring.bolt for ring, _, _ in friction})
    slips = np.vstack([bodies.slip(ring, points) for ring, points, _ in friction])
    limits = np.concatenate([limits for _, _, limits in friction])
    free = bodies.free_motions()
    flow = (limits[:, None] * slips / limits.sum()) @ free
    flow = np.vstack([flow.real, flow.imag])
    loads = bodies.loads()
    resisted = linalg.orth(flow.T, 1e-9) if flow.size else np.zeros((free.shape[1], 0))
    work = loads @ free @ resisted
    # A load that no friction resists, such as a couple on one point, slides the joint at once.
    if np.linalg.norm(loads @ free - resisted @ work) > _NO_WORK * load_size(joint):
        return 0.0
    if (size := float(np.linalg.norm(work))) <= _NO_WORK * load_size(joint):
        return None
    program = cone_program.LeastDissipation(sparse.csr_array(flow @ resisted), 2, work / size)
    return float(program.solve(_RESIDUAL).lower_bound * limits.sum() / size)


class _Bodies:
    """Three rigid motions of each plate, then two of each pin that bears from the start."""

    def __init__(self, joint: Joint, gripping: set[str]) -> None:
        self._joint = joint
        # A loose dowel does not bear until the plates have slid.
        self._pins = [
            bolt
            for bolt in joint.bolts.values()
            if bolt.name not in gripping and (bolt.role != "joining" or bolt.keys.clearance <= 0)
        ]
        self._count = 3 * len(joint.plates) + 2 * len(self._pins)
        centres = np.array([bolt.centre for bolt in joint.bolts.values()])
        size = max(plate.loops[0].size for plate in joint.plates.values())
        self._motions = RigidMotions(complex(centres.mean()), size, np.eye(3))

    def slip(self, ring: Ring, points: Points) -> Points:
        """(points, motions) velocities of one face over the other."""
        moved = self._of_plate(ring.plate, points)
        return moved - self._of_plate(ring.other, points) if ring.other else moved

    def loads(self) -> Floats:
        """The work that they do in each motion."""
        work, names = np.zeros(self._count), list(self._joint.plates)
        for load in self._joint.loads:
            if load.bolt:
                work += (load.force.conjugate() * self._of_pin(load.bolt)).real
            else:
                first = 3 * names.index(str(load.plate))
                moment = load.moment_about(self._motions.centre) / self._motions.size
                work[first : first + 3] += load.force.real, load.force.imag, moment
        return work

    def free_motions(self) -> Floats:
        held = [(along.conjugate() * moved).real for moved, along in self._held()]
        return np.asarray(linalg.null_space(np.array(held), 1e-9) if held else np.eye(self._count))

    def _held(self) -> Iterator[tuple[Points, complex]]:
        """Each velocity that must have no part along a direction."""
        for support in self._joint.supports:
            for curve in support.edge:
                across = 1j * unit(curve.point(0.5) - curve.start)
                for moved in self._of_plate(support.plate, curve.point(np.array([0, 0.5]))):
                    yield moved, across
                    if support.type == "clamped":
                        yield moved, 1j * across
        for pin in self._pins:
            own = self._of_pin(pin.name)
            for plate in pin.plates:
                moved, slot = self._of_plate(plate, np.array([pin.centre]))[0], pin.slot_in(plate)
                yield from ((moved - own, way) for way in ([1j * slot.axis] if slot else [1, 1j]))
            if self._joint.is_grounded(pin):
                yield from ((own, way) for way in (1, 1j))

    def _of_plate(self, name: str, points: Points) -> Points:
        first = 3 * list(self._joint.plates).index(name)
        moved = np.zeros((len(points), self._count), dtype=complex)
        moved[:, first : first + 3] = self._motions.at(points)
        return moved

    def _of_pin(self, name: str) -> Points:
        first = 3 * len(self._joint.plates) + 2 * [pin.name for pin in self._pins].index(name)
        moved = np.zeros(self._count, dtype=complex)
        moved[first : first + 2] = 1, 1j
        return moved
