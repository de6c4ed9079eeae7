"""Stresses along the boundary: the rims of holes, fillets and notches."""

import math
from collections.abc import Sequence

import numpy as np

from workbench.case.joint import Hole, Load
from workbench.fe.arrays import Floats
from workbench.fe.elements.edge_loads import normal_stress
from workbench.fe.elements.sampling import interpolated_peak
from workbench.fe.error_estimates import Measurement, Rate
from workbench.fe.mesh.singular_corners import meets_corner
from workbench.fe.plane.plate_state import PlateState
from workbench.fe.plane.recovery.recovered import Recovered, RimProfile
from workbench.fe.plane.stressed_plate import StressedPlate
from workbench.geometry.curves import Arc, Curve
from workbench.quantities import kinds

_RIM_ANGLES = np.linspace(0, math.tau, 721)
_EDGE_FRACTIONS = np.arange(40) / 40


def read_hole(state: PlateState, hole: Hole, into: Recovered) -> None:
    """Its peak hoop stress and rim profile and, under a bolt, its peak pressure and arc."""
    plate = state.model.plate.name
    if pressure := state.pressures.get(hole.name):
        floor = state.error_of_contact(hole, pressure.peak)
        bearing, arc = Measurement(pressure.peak, error_floor=floor), math.degrees(pressure.arc)
        into.values[kinds.BEARING(hole.name, plate=plate)] = bearing
        into.values[kinds.CONTACT_ARC(hole.name, plate=plate)] = Measurement(arc)
    profile, peak = _shaped_rim(state, hole) if hole.radius is None else _round_rim(state, hole)
    into.rims[plate, hole.name] = profile
    into.values[kinds.HOOP(hole.name, plate=plate)] = Measurement(
        max(0.0, peak),
        singular=meets_corner(state.model.corners, hole.rim.curves),
        rate=Rate.SUPERCONVERGENT if state.model.has_smooth_open_rim(hole) else Rate.STANDARD,
        error_floor=state.error_of_contact(hole, peak),
    )


def read_fillets(state: StressedPlate, loads: Sequence[Load], into: Recovered) -> None:
    """The peak stress along each concave arc. `loads` are this plate's."""
    plate = state.model.plate
    assert plate.outline is not None
    held = {curve for support in state.model.supports for curve in support.edge}
    by_name: dict[str, list[Curve]] = {}
    for curve in plate.outline.curves:
        if isinstance(curve, Arc) and curve.sweep < 0 and curve not in held:
            by_name.setdefault(curve.name, []).append(curve)
    for name, curves in by_name.items():
        peak, material = 0.0, state.model.material
        for curve in curves:
            t, own = edge_parameters(state, curve), [load for load in loads if curve in load.edge]
            across = sum(normal_stress(load, curve, t, plate.thickness) for load in own)
            strain = state.tangential_strain(curve, t)
            along = material.stress_along(curve.derivative(t), strain, across)
            peak = max(peak, float(along.max()))
        label = f"Peak stress in {plate.name} along edge {name}"
        # A force or couple has a shear traction that stops short at the ends of its edge.
        sheared = any(
            curve in load.edge and not load.pressure for load in loads for curve in curves
        )
        singular = sheared or meets_corner(state.model.corners, curves)
        into.values[kinds.HOOP(name, plate=plate.name)] = Measurement(peak, label, singular)


def _round_rim(state: PlateState, hole: Hole) -> tuple[RimProfile, float]:
    angles = _RIM_ANGLES
    if state.model.surroundings[hole.name].pointwise:
        (circle,) = hole.rim.curves
        on_edges = circle.point(edge_parameters(state, circle)) - hole.centre
        angles = np.union1d(angles, np.angle(on_edges) % math.tau)
    if pressure := state.pressures.get(hole.name):
        ends = [end for patch in pressure.patches for end in (patch.start, patch.end)]
        angles = np.sort(np.append(angles, np.append(pressure.centres, ends) % math.tau))
    pushing, hoop = state.round_rim(hole, angles)
    # The end of contact is a cusp and one of the angles, so no parabola is fitted there.
    peak = float(hoop.max()) if pushing.any() else interpolated_peak(angles, hoop)
    return RimProfile(np.degrees(angles), pushing, hoop), peak


def _shaped_rim(state: PlateState, hole: Hole) -> tuple[RimProfile, float]:
    points, stresses, peaks = [], [], []
    for curve in hole.rim.curves:
        parameters = edge_parameters(state, curve)
        points.append(curve.point(parameters))
        stresses.append(state.model.material.E * state.tangential_strain(curve, parameters))
        peaks.append(interpolated_peak(parameters, stresses[-1]))
    angles = np.degrees(np.angle(np.concatenate(points) - hole.centre)) % 360
    order = np.argsort(angles)
    return RimProfile(angles[order], 0 * angles, np.concatenate(stresses)[order]), max(peaks)


def edge_parameters(state: StressedPlate, curve: Curve) -> Floats:
    stretch = state.model.space.triangulation.boundary[curve]
    return np.append(stretch.parameters(_EDGE_FRACTIONS), stretch.spans[-1, 1])
