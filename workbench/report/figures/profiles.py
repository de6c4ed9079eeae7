"""Hand against FE round the rim of a hole and along a section.

Only the critical places are drawn, so that a big joint gets no more figures than a small one.
"""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MultipleLocator

from workbench.case.joint import Section
from workbench.compare.result import Result, Run, run_of
from workbench.fe.arrays import Flags, Floats
from workbench.fe.model import find
from workbench.fe.plane.solution import PlaneSolution
from workbench.plotting import canvas
from workbench.plotting.canvas import FE, GREY, HAND, axis_label, chart, legend, short
from workbench.quantities import Kind, kinds
from workbench.report.figures.picture import Picture
from workbench.units.dimensions import Dimension

Place = tuple[str, str]  # A plate, and one of its holes or sections.

_MOST_FIGURES = 4
_HOOP, _HAND_HOOP = canvas.SAFE, canvas.PURPLE
_STUCK = "#cfe6f5"


def pictures(result: Result) -> Iterator[Picture]:
    if fe := find(run_of(result).fe, PlaneSolution):
        for plate, hole in _critical_holes(fe):
            yield _rim(result, fe, plate, hole)
        sections = {(cut.plate, cut.name): cut for cut in result.case.joint.sections}
        for place in _critical_sections(fe):
            yield _section(result, fe, sections[place])


def _rim(result: Result, fe: PlaneSolution, plate: str, hole: str) -> Picture:
    rim, force = fe.rims[plate, hole], fe.forces.get((plate, hole), 0j)
    scale = Dimension.STRESS.from_internal(1.0, result.units)
    figure, axes = chart(
        f"Round hole {short(hole)} in plate {short(plate)}",
        "Angle counter-clockwise from +x (deg)",
        axis_label("Stress", Dimension.STRESS.unit(result.units)),
    )
    # Centred on the bolt's force, so that the contact is not cut in two.
    start = math.degrees(cmath.phase(force)) - 180 if force else 0.0
    angles = start + (rim.angle - start) % 360
    order = np.argsort(angles, kind="stable")
    axes.axhline(0, color=GREY, linewidth=0.6)
    caption = f"Stress round hole {hole} in plate {plate}. Hoop stress is positive in tension."
    if force or rim.pressure.any():
        axes.plot(angles[order], scale * rim.pressure[order], color=FE, label="Pressure, FE")
        if _draw_uniform_pressure(axes, run_of(result), plate, hole, start):
            caption += " By hand the pressure is uniform over half the hole."
    if rim.shear is not None and rim.sticks is not None:
        axes.plot(angles[order], scale * rim.shear[order], color=canvas.INK, label="Friction, FE")
        _shade_zones(axes, angles[order], rim.pressure[order] > 0, rim.sticks[order])
        caption += " Friction on the plate is positive counter-clockwise."
    axes.plot(angles[order], scale * rim.hoop[order], color=_HOOP, label="Hoop stress, FE")
    hoop = run_of(result).quantities.get(kinds.HOOP(hole, plate=plate))
    if hoop and hoop.hand is not None:
        axes.axhline(hoop.hand, color=_HAND_HOOP, linestyle="--", label="Peak hoop stress, hand")
    axes.set_xlim(start, start + 360)
    axes.xaxis.set_major_locator(MultipleLocator(45))
    axes.xaxis.set_major_formatter(FuncFormatter(_within_a_turn))
    legend(figure)
    return Picture(f"rim-{plate}-{hole}", "holes", caption, figure)


def _within_a_turn(angle: float, _position: int | None) -> str:
    return f"{angle % 360:.0f}"


def _shade_zones(axes: Axes, angles: Floats, touches: Flags, sticks: Flags) -> None:
    across = axes.get_xaxis_transform()
    for label, where, colour in (
        ("Slips", touches & ~sticks, canvas.SHADE),
        ("Sticks", sticks, _STUCK),
    ):
        if where.any():
            style: dict[str, Any] = {"color": colour, "linewidth": 0, "zorder": 0, "label": label}
            axes.fill_between(angles, 0, 1, where=where.tolist(), transform=across, **style)


def _draw_uniform_pressure(axes: Axes, run: Run, plate: str, hole: str, start: float) -> bool:
    bearing = run.quantities.get(kinds.BEARING(hole, plate=plate))
    force = run.hand.forces.get((plate, hole))
    if not (bearing and bearing.hand and force):
        return False
    angles = np.linspace(start, start + 360, 1441)
    touches = np.cos(np.radians(angles) - cmath.phase(force)) > 0
    axes.plot(angles, bearing.hand * touches, color=HAND, linestyle="--", label="Pressure, hand")
    return True


def _section(result: Result, fe: PlaneSolution, section: Section) -> Picture:
    place, system = (section.plate, section.name), result.units
    length = Dimension.LENGTH.from_internal(1.0, system)
    stress = Dimension.STRESS.from_internal(1.0, system)
    figure, axes = chart(
        f"Across section {short(section.name)} of plate {short(section.plate)}",
        axis_label(_coordinate(section), Dimension.LENGTH.unit(system)),
        axis_label("Normal stress", Dimension.STRESS.unit(system)),
    )
    axes.axhline(0, color=GREY, linewidth=0.6)
    hand, ligaments = run_of(result).hand.sections.get(place), fe.sections[place]
    for index, ligament in enumerate(ligaments):
        unlisted = "_" * bool(index)  # Keeps a line out of the legend.
        axes.plot(
            length * ligament.position, stress * ligament.stress, color=FE, label=unlisted + "FE"
        )
        if hand:
            ends = ligament.position[[0, -1]]
            linear = stress * (hand.at_origin + hand.slope * ends)
            axes.plot(length * ends, linear, color=HAND, linestyle="--", label=unlisted + "Hand")
        if index:
            hole = length * ligaments[index - 1].position[-1], length * ligament.position[0]
            axes.axvspan(*hole, color=canvas.SHADE, zorder=0, label="Hole" if index == 1 else None)
    legend(figure, columns=3)
    caption = (
        f"Normal stress across section {section.name} of plate {section.plate}, "
        "positive in tension."
    )
    if not hand:
        caption += " It has no hand value: the table of quantities says why."
    return Picture(f"section-{section.plate}-{section.name}", "sections", caption, figure)


def _coordinate(section: Section) -> str:
    for name, direction in (("x", 1), ("y", 1j)):
        if cmath.isclose(section.along, direction):
            return name
    return "Position along the cut"


def _critical_holes(fe: PlaneSolution) -> list[Place]:
    """The most stressed first."""
    return _chosen(
        fe.rims, lambda place: _largest(fe, place, kinds.BEARING, kinds.HOOP), all_up_to=2
    )


def _critical_sections(fe: PlaneSolution) -> list[Place]:
    drawable = [place for place, ligaments in fe.sections.items() if ligaments]
    return _chosen(
        drawable, lambda place: _largest(fe, place, kinds.SECTION_PEAK), all_up_to=_MOST_FIGURES
    )


def _largest(fe: PlaneSolution, place: Place, *wanted: Kind) -> float:
    ids = (kind(place[1], plate=place[0]) for kind in wanted)
    return max((fe.values[id_].value for id_ in ids if id_ in fe.values), default=0.0)


def _chosen(
    places: Iterable[Place], stress: Callable[[Place], float], all_up_to: int
) -> list[Place]:
    """All where there are few, and otherwise the worst of each plate."""
    ranked = sorted(places, key=stress, reverse=True)
    if len(ranked) <= all_up_to:
        return ranked
    worst: dict[str, Place] = {}
    for place in ranked:
        worst.setdefault(place[0], place)
    return list(worst.values())[:_MOST_FIGURES]
