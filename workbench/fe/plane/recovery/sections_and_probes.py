"""Stresses within the plate: on tear-out planes, on sections and at probes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from workbench.case.joint import Hole, Probe, Section
from workbench.fe.arrays import Floats
from workbench.fe.elements.elasticity import traction, von_mises
from workbench.fe.elements.line_samples import LineSamples
from workbench.fe.error_estimates import Measurement, Rate
from workbench.fe.mesh.element_sizes import meshed_loops
from workbench.fe.mesh.singular_corners import SingularCorner, is_corner, meets_corner
from workbench.fe.plane.recovery.recovered import LigamentProfile, PressedPeak, Recovered
from workbench.fe.plane.stressed_plate import StressedPlate
from workbench.geometry.curves import Line
from workbench.quantities import kinds

_KINK = 0.2  # Radians. Less is a facet of a smooth curve.
_NOTABLE = 0.1  # Of a peak. One beside a hole often lies just inside the end of the contact.

_Steps = Sequence[SingularCorner]  # The plate's `shear_steps`.


def read_cuts(
    state: StressedPlate,
    planes: Mapping[Hole, Sequence[Line]],
    sections: Sequence[Section],
    steps: _Steps,
    into: Recovered,
) -> None:
    """The tear-out `planes` of some bolts, and some sections."""
    ligaments = [
        [Line(cut.origin + cut.along * a, cut.origin + cut.along * b) for a, b in cut.ligaments]
        for cut in sections
    ]
    read = state.along([line for own in (*planes.values(), *ligaments) for line in own])
    for hole, own in planes.items():
        heading = np.sign(state.bolt_force(hole.name))
        shears = ((along, traction(s, heading).imag) for along, s in map(read.__getitem__, own))
        peak = max((along.peak(shear) for along, shear in shears), default=0.0)
        into.values[kinds.TEAR_OUT(hole.name, plate=state.model.plate.name)] = Measurement(
            peak,
            singular=meets_corner(state.model.corners, own),
            error_floor=state.error_of_contact(hole, peak),
        )
    for cut, own in zip(sections, ligaments, strict=True):
        normal = [(along, traction(s, cut.normal).real) for along, s in map(read.__getitem__, own)]
        into.sections[cut.plate, cut.name] = tuple(
            LigamentProfile(start + (end - start) * along.fractions, stress)
            for (start, end), (along, stress) in zip(cut.ligaments, normal, strict=True)
        )
        into.values |= {
            kinds.SECTION_MEAN(cut.name, plate=cut.plate): _mean(state, own, normal),
            kinds.SECTION_EDGE(cut.name, plate=cut.plate): _edge(state, own, normal, steps),
            kinds.SECTION_PEAK(cut.name, plate=cut.plate): _peak(state, own, normal, steps),
        }
        if pressed := _pressed_peak(state, normal):
            into.pressed_peaks[kinds.SECTION_PEAK(cut.name, plate=cut.plate)] = pressed


def read_probe(state: StressedPlate, probe: Probe, steps: _Steps, into: Recovered) -> None:
    sample = state.model.sampler.at(probe.at)
    (stress,), (element_size,) = state.stress(sample), state.model.sampler.sizes(sample.cells)
    # Even a bounded stress is not smooth at a corner, so the elements there converge slowly.
    is_at_corner = any(
        abs(turn) > _KINK and abs(after.start - probe.at) <= element_size
        for loop in meshed_loops(state.model.plate)
        for _, after, turn in loop.corners()
    )
    on_rim = state.model.round_hole_at(probe.at)
    parts = dict(zip(("xx", "yy", "xy"), stress, strict=True))
    where = f"{probe.stress} in {probe.plate} at {probe.name}"
    signed = Measurement(
        float(parts.get(probe.stress, von_mises(stress))),
        f"Signed stress {where}",
        singular=is_corner([*state.model.corners, *steps], probe.at),
        rate=Rate.FIRST_ORDER if is_at_corner else Rate.STANDARD,
        error_floor=state.error_on_edge(probe.at) if on_rim else 0.0,
    )
    size = replace(signed, value=abs(signed.value), label=f"Stress {where}")
    into.values[kinds.PROBE_STRESS(probe.name, plate=probe.plate)] = size
    if probe.stress in parts:
        into.values[kinds.PROBE_SIGNED(probe.name, plate=probe.plate)] = signed


_Normal = Sequence[tuple[LineSamples, Floats]]  # The normal stress along each ligament.


def _mean(state: StressedPlate, lines: Sequence[Line], normal: _Normal) -> Measurement:
    force = area = 0.0
    for line, (along, stress) in zip(lines, normal, strict=True):
        thicknesses = state.model.sampler.thicknesses[along.cells].repeat(along.per_piece)
        areas = line.length * along.weights * thicknesses
        force, area = force + float(areas @ stress), area + float(areas.sum())
    return Measurement(abs(force) / area)


def _edge(
    state: StressedPlate, lines: Sequence[Line], normal: _Normal, steps: _Steps
) -> Measurement:
    ends = lines[0].start, lines[-1].end
    return Measurement(
        float(max(abs(normal[0][1][0]), abs(normal[-1][1][-1]))),
        singular=any(is_corner([*state.model.corners, *steps], end) for end in ends),
        error_floor=max(state.error_on_edge(end) for end in ends),
    )


def _pressed_peak(state: StressedPlate, normal: _Normal) -> PressedPeak | None:
    points = np.concatenate([along.points for along, _ in normal])
    stresses = np.concatenate([stress for _, stress in normal])
    top = np.abs(stresses).argmax()
    for bolt, pressure in state.pressure_beside(points[top]):
        if pressure > _NOTABLE * abs(stresses[top]):
            return PressedPeak(bolt, bool(0 < -stresses[top] < 2 * pressure))
    return None


def _peak(
    state: StressedPlate, lines: Sequence[Line], normal: _Normal, steps: _Steps
) -> Measurement:
    """An end that is nearly as high could be the true peak, so its error floor counts too.

    The stress at a step in shear grows so slowly that it counts only at such an end.
    """
    peak = max(along.peak(stress) for along, stress in normal)
    high_ends = [
        (abs(float(stress[end])), complex(along.points[end]))
        for along, stress in normal
        for end in (0, -1)
        if abs(stress[end]) > 0.9 * peak
    ]
    floors = (stress + state.error_on_edge(point) - peak for stress, point in high_ends)
    holes = (state.model.round_hole_at(point) for stress, point in high_ends if stress >= peak)
    smooth = any(hole and state.model.has_smooth_open_rim(hole) for hole in holes)
    at_step = any(is_corner(steps, point) for _, point in high_ends)
    return Measurement(
        peak,
        singular=at_step or meets_corner(state.model.corners, lines),
        rate=Rate.SUPERCONVERGENT if smooth else Rate.STANDARD,
        error_floor=max([0.0, *floors]),
    )
