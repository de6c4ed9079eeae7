"""The mechanism in which each plate breaks."""

from collections.abc import Iterator
from dataclasses import replace

from matplotlib.axes import Axes

from workbench.case.joint import Plate
from workbench.compare.result import Result, run_of
from workbench.fe.model import find
from workbench.fe.plastic.solution import UltimateSolution
from workbench.plotting import canvas
from workbench.quantities import kinds
from workbench.report.figures.picture import Picture
from workbench.report.figures.plastic_zones import draw_zone, window_round
from workbench.units.formatting import with_unit

_LEVELS = (0.01, 0.03, 0.1, 0.3, 0.6, 1.0)
_MOST_NAMED = 24  # With more holes, their names would hide the mechanism.


def pictures(result: Result) -> Iterator[Picture]:
    run = run_of(result)
    if (found := find(run.fe, UltimateSolution)) is None:
        return
    load = run.quantities[kinds.ULTIMATE()]
    for name, zone in found.zones.items():
        plate = result.case.joint.plates[name]
        low, high = window = window_round(plate, replace(zone, level=zone.level - _LEVELS[1]))
        height = min(canvas.WIDE * (high - low).imag / (high - low).real, 3.5) + 1.3
        title = f"How {canvas.short(name, 40)} breaks, at {with_unit(load.fe, load.unit)}"
        figure = canvas.new_figure(title, canvas.WIDE, height)
        axes = figure.add_subplot()
        bands = draw_zone(axes, plate, zone, window, _LEVELS)
        _name_holes(axes, plate)
        bar = figure.colorbar(bands, ax=axes, location="bottom", aspect=50, shrink=0.7)
        bar.set_ticks(_LEVELS, labels=[f"{each:g}" for each in _LEVELS], fontsize=canvas.FONT_SIZE)
        bar.set_label("Relative rate of plastic strain", fontsize=canvas.FONT_SIZE)
        caption = (
            f"The mechanism at the ultimate load: {found.mechanism.mode} {found.mechanism.place}. "
            "Grey parts move as rigid bodies. A mechanism has a shape but no size, so only the "
            "ratios of strain mean anything."
        )
        yield Picture(f"ultimate-{name}", "collapse", caption, figure)


def _name_holes(axes: Axes, plate: Plate) -> None:
    """As the caption names them. An annotation is not drawn outside the view."""
    for hole in plate.holes if len(plate.holes) <= _MOST_NAMED else ():
        at = hole.centre.real, hole.centre.imag
        name = canvas.short(hole.name, 6)
        axes.annotate(name, at, ha="center", va="center", fontsize=canvas.FONT_SIZE - 1, zorder=5)
