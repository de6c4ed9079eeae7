"""The way to plastic collapse: the load against its displacement, and the bolts' shares."""

from collections.abc import Iterator
from itertools import cycle

from matplotlib.axes import Axes

from workbench.compare.result import Collapse, Result, run_of
from workbench.plotting import canvas
from workbench.plotting.canvas import FE, GREY, HAND, INK, axis_label, chart, legend
from workbench.quantities import kinds, mode_in_words
from workbench.report.figures import plastic_zones
from workbench.report.figures.picture import Picture
from workbench.units.dimensions import Dimension
from workbench.units.formatting import number

_HEADROOM = 2.0  # A hand capacity more than this many times the curve's top is off the chart.
_DASHES = ("--", "-.", (0, (6, 1.5, 1, 1.5, 1, 1.5)), (0, (9, 3)))
_SHARE_COLOURS = (*canvas.SERIES, canvas.UNSAFE, canvas.INK, "#8c6d31")
_MOST_NAMED = len(_SHARE_COLOURS)


def pictures(result: Result) -> Iterator[Picture]:
    if result.collapse and result.collapse.curve:
        yield _curve(result, result.collapse)
        if len(_sharing(result)) > 1:
            yield _shares(result, result.collapse)
        yield from plastic_zones.pictures(result)


def _curve(result: Result, found: Collapse) -> Picture:
    quantities = run_of(result).quantities
    load, onset = quantities[kinds.COLLAPSE()], quantities[kinds.FIRST_YIELD()]
    across = axis_label("Displacement of the load", Dimension.LENGTH.unit(result.units))
    upward = axis_label("Load", load.unit)
    figure, axes = chart("Load against displacement", across, upward, height=4)
    xs, ys = [p.displacement for p in found.curve], [p.load for p in found.curve]
    bolts = result.case.joint.bolts.values()
    if not any(bolt.keys.clearance or bolt.slots for bolt in bolts):
        xs, ys = [0.0, *xs], [0.0, *ys]
    axes.plot(xs, ys, color=FE, marker="o", markersize=2.5, label="FE", zorder=4)
    _level(axes, "FE collapse", load.fe or 0.0, FE, ":")
    if onset.fe and not onset.singular:
        _level(axes, "FE first yield", onset.fe, GREY, ":")
    levels = [
        (mode, size, HAND, dashes)
        for (mode, size), dashes in zip(sorted(found.hand_loads.items()), cycle(_DASHES))
    ]
    for id_, capacity in quantities.items():
        if capacity.id == found.bolt_capacity:
            name = "bolt allowable" if id_.mode == "bolt_shear" else mode_in_words(id_.mode)
            levels.append((name, capacity.hand or 0.0, INK, "--"))
    highest = _HEADROOM * max(ys)
    for name, size, colour, dashes in levels:
        if size <= highest:
            _level(axes, f"Hand: {name}", size, colour, dashes)
    axes.set(xlim=(0, None), ylim=(0, None))
    legend(figure)
    caption = (
        "The first load, with all the loads scaled together, and the hand capacities across it."
    )
    if any(bolt.keys.clearance > 0 for bolt in bolts):
        caption += " The displacement includes taking up the clearance."
    if found.deformation_limit is None:
        caption += " The curve is traced on a coarser mesh than the collapse load."
    if above := [f"{name} {number(size)}" for name, size, _, _ in levels if size > highest]:
        caption += f" Above the chart: {', '.join(above)}."
    return Picture("collapse-curve", "collapse", caption, figure)


def _level(axes: Axes, name: str, load: float, colour: str, dashes: object) -> None:
    style = {"color": colour, "linestyle": dashes, "linewidth": 1.1}
    axes.axhline(load, label=f"{name}, {number(load)}").set(**style)


def _sharing(result: Result) -> list[str]:
    """A loaded pin brings the load in, and has no share of it."""
    return [name for name, bolt in result.case.joint.bolts.items() if bolt.role != "loaded"]


def _shares(result: Result, found: Collapse) -> Picture:
    across = axis_label("Load", run_of(result).quantities[kinds.COLLAPSE()].unit)
    figure, axes = chart("How the bolts share the load", across, "Share (%)", height=4)
    points = [point for point in found.curve if any(point.bolt_forces.values())] or found.curve
    first = {bolt: points[0].bolt_forces[bolt] for bolt in _sharing(result)}
    totals = [sum(point.bolt_forces[bolt] for bolt in first) or 1.0 for point in points]
    ranked = sorted(first, key=first.__getitem__)
    named = {*ranked[: _MOST_NAMED // 2], *ranked[-_MOST_NAMED // 2 :]}
    styles = zip(_SHARE_COLOURS, "o^sDv<>x", strict=True)
    for bolt in first:
        shares = [
            100 * p.bolt_forces[bolt] / total for p, total in zip(points, totals, strict=True)
        ]
        (line,) = axes.plot([p.load for p in points], shares, color="#cccccc", linewidth=1.1)
        if bolt in named:
            colour, marker = next(styles)
            label = " " + canvas.short(bolt, 10)  # A leading "_" would hide it.
            line.set(color=colour, marker=marker, markersize=3, zorder=3, label=label)
    axes.axhline(100 / len(first), color=GREY, linestyle=":", linewidth=1.1, label="Equal")
    axes.set(xlim=(0, None), ylim=(0, 1.1 * axes.get_ylim()[1]))
    legend(figure, columns=3)
    caption = "Each bolt's force, as a share of the sum of them all, as the load rises."
    return Picture("collapse-shares", "collapse", caption, figure)
