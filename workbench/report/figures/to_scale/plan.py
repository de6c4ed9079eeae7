"""A view of the joint to scale, with labels that keep out of each other's way.

Everything is drawn in mm; the axes are marked in the case's own unit.
"""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import Any

from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, PathPatch
from matplotlib.path import Path
from matplotlib.ticker import MaxNLocator
from matplotlib.transforms import Bbox

from workbench.geometry.loop import Loop
from workbench.plotting import canvas
from workbench.plotting.canvas import FONT_SIZE, INK
from workbench.plotting.chart_layout import pin_labels
from workbench.units.dimensions import Dimension, System

Window = tuple[complex, complex]  # The lower left and upper right corners.

_INCH = 72.0  # Points.
_LEFT, _BOTTOM, _RIGHT = 50.0, 34.0, 12.0  # The least margins round the axes, in points.
_TICKS = 11.0  # Points between the axes and their labels, besides the numbers.
_TURNS = [cmath.exp(1j * math.radians(a)) for a in (0, 45, -45, 90, -90, 135, -135, 180)]


def bounds(points: Iterable[complex]) -> Window:
    xs, ys = zip(*((point.real, point.imag) for point in points), strict=True)
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def pair(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def text_size(text: str) -> complex:
    """The width and height of a label in points, erring on the large side."""
    lines = text.split("\n")
    return complex(0.62 * max(map(len, lines)) + 0.4, 1.25 * len(lines)) * FONT_SIZE


class Plan:
    """A figure of `window`, as large as fits. `point` is the mm in one printer's point.

    `padding` is the room, in points, left inside the axes below left and above right.
    """

    def __init__(
        self,
        title: str,
        window: Window,
        system: System,
        *,
        width: float = canvas.WIDE,
        tallest: float = 4.6,
        padding: tuple[complex, complex] = (30 + 30j, 30 + 30j),
        footer: float = 0.0,
    ) -> None:
        low, high = window
        span, padded = high - low, sum(padding)
        room = complex(width * _INCH - _LEFT - _RIGHT, tallest * _INCH) - padded
        self.point = max(span.real / room.real, span.imag / room.imag) or 1.0  # In mm.
        size = span / self.point + padded
        spare = max(canvas.NARROW * _INCH - _LEFT - _RIGHT - size.real, 0.0)
        self.low = low - (padding[0] + spare / 2) * self.point
        self.high = high + (padding[1] + spare / 2) * self.point
        self._taken: list[Bbox] = []
        ticks = [
            self._ticks(*ends, system) for ends in zip(pair(self.low), pair(self.high), strict=True)
        ]
        across, upward = (
            max((text_size(t).real for t in each.values()), default=0) for each in ticks
        )
        self._lay_out(title, size + spare, max(_LEFT, upward + 24), max(_RIGHT, across / 2), footer)
        self._mark_axes(ticks, Dimension.LENGTH.unit(system))
        pin_labels(self.axes, left=_TICKS + 0.9 * upward, below=_TICKS + FONT_SIZE)

    def _ticks(self, start: float, end: float, system: System) -> dict[float, str]:
        scale = Dimension.LENGTH.from_internal(1.0, system)
        spacing = max(40, 6 + text_size(canvas.tick_text(round(start * scale))).real)
        locator = MaxNLocator(
            max(2, int((end - start) / self.point / spacing)), steps=[1, 2, 5, 10]
        )
        marks = locator.tick_values(start * scale, end * scale)
        return {
            mark / scale: canvas.tick_text(mark) for mark in marks if start <= mark / scale <= end
        }

    def _lay_out(self, title: str, size: complex, left: float, right: float, footer: float) -> None:
        width = size.real + left + right
        title = canvas.wrapped(title, width / _INCH)
        height = size.imag + _BOTTOM + footer + 10 + 12 * len(title.splitlines())
        self.figure = Figure(figsize=(width / _INCH, height / _INCH), dpi=canvas.DOTS_PER_INCH)
        self.figure.suptitle(title, fontsize=FONT_SIZE + 1, x=0.02, y=1 - 4 / height, ha="left")
        self.axes = self.figure.add_axes(
            (left / width, (_BOTTOM + footer) / height, size.real / width, size.imag / height)
        )

    def _mark_axes(self, ticks: list[dict[float, str]], unit: str) -> None:
        axes = self.axes
        for axis, marks in zip((axes.xaxis, axes.yaxis), ticks, strict=True):
            axis.set_ticks(list(marks), list(marks.values()))
        axes.set(xlim=(self.low.real, self.high.real), ylim=(self.low.imag, self.high.imag))
        axes.spines[["left", "bottom"]].set_color(canvas.GREY)
        canvas.label_axes(axes, f"x ({unit})", f"y ({unit})")

    def line(self, points: Sequence[complex], colour: str = INK, **style: Any) -> None:
        xs, ys = [point.real for point in points], [point.imag for point in points]
        self.axes.plot(xs, ys, color=colour, **{"linewidth": 0.7, **style})

    def shape(self, loops: Iterable[Loop], **style: Any) -> None:
        paths = [
            Path([pair(point) for point in (*loop.polygon, loop.polygon[0])], closed=True)
            for loop in loops
        ]
        # Not `add_patch`, which goes through every segment for limits that are fixed already.
        self.axes.add_artist(PathPatch(Path.make_compound_path(*paths), **style))

    def arrow(self, tail: complex, head: complex, colour: str, **style: Any) -> None:
        length = abs(head - tail) / self.point
        if length < 1:
            return
        style = {"linewidth": 1.4, "arrowstyle": "-|>", "zorder": 5, **style}
        style |= {"shrinkA": 0, "shrinkB": 0, "mutation_scale": min(10.0, 1.5 * length)}
        self.axes.add_artist(FancyArrowPatch(pair(tail), pair(head), color=colour, **style))
        steps = int(length / 6) + 1
        for step in range(steps + 1):
            self.reserve(tail + (head - tail) * step / steps, 4 + 4j)

    def reserve(self, centre: complex, size: complex) -> None:
        """Keep labels off a box whose size is in points."""
        self._taken.append(self._about(centre, size))

    def label(
        self,
        text: str,
        anchor: complex,
        toward: complex = 1 + 1j,
        *,
        colour: str = INK,
        gap: float = 3.0,
        optional: bool = False,
        may_turn: bool = True,
    ) -> None:
        """Beside `anchor`, as nearly in the direction `toward` as there is room for.

        First come, first served: eight directions are tried, then the same further out, until one
        is clear of all that is reserved. If none is, an optional label is left out.
        """
        size = text_size(text)
        spots = [
            anchor + self._beside(toward / abs(toward) * turn, size, gap + further)
            for further in ((0, 5) if optional and may_turn else (0, 6, 12, 24))
            for turn in (_TURNS if may_turn else [1])
        ]
        spot = next((spot for spot in spots if self.is_free(spot, size)), None)
        if spot is None and optional:
            return
        self.write(text, self._inside(spots[0], size) if spot is None else spot, colour)

    def write(self, text: str, centre: complex, colour: str = INK, upright: bool = False) -> None:
        size = text_size(text)
        self.reserve(centre, complex(size.imag, size.real) if upright else size)
        backing = {"facecolor": "white", "alpha": 0.8, "linewidth": 0, "pad": 0.8}
        style: dict[str, Any] = {"ha": "center", "va": "center", "rotation": 90 * upright}
        self.axes.text(
            *pair(centre), text, color=colour, fontsize=FONT_SIZE, bbox=backing, zorder=9, **style
        )

    def is_free(self, centre: complex, size: complex) -> bool:
        is_inside = self._inside(centre, size) == centre
        return is_inside and not self._about(centre, size).count_overlaps(self._taken)

    def _beside(self, heading: complex, size: complex, gap: float) -> complex:
        """From an anchor to a label's centre. On a diagonal, its corner is nearest."""
        across, upward = (min(max(math.sqrt(2) * part, -1), 1) for part in pair(heading))
        return (heading * gap + complex(across * size.real, upward * size.imag) / 2) * self.point

    def _inside(self, centre: complex, size: complex) -> complex:
        low, high = self.low + size * self.point / 2, self.high - size * self.point / 2
        return complex(
            min(max(centre.real, low.real), high.real), min(max(centre.imag, low.imag), high.imag)
        )

    def _about(self, centre: complex, size: complex) -> Bbox:
        return self.box(centre - size * self.point / 2, centre + size * self.point / 2)

    @staticmethod
    def box(low: complex, high: complex) -> Bbox:
        return Bbox([pair(low), pair(high)])
