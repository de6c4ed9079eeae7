"""The layout of a figure with one pair of axes, a title above them and a legend below."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.layout_engine import LayoutEngine
from matplotlib.transforms import Bbox, offset_copy

Rectangle = tuple[float, float, float, float]  # Left, bottom, width and height, as fractions.

_PAD = 3 / 72  # Inches, as in matplotlib's constrained layout.


class ChartLayout(LayoutEngine):
    """The constrained layout's result for this simple case, measuring each text once, not thrice.

    One pass is enough because a chart's ticks do not depend on the size of its axes.
    """

    _adjust_compatible = False
    _colorbar_gridspec = False

    def __init__(self) -> None:
        super().__init__()
        self._rect: Rectangle = (0, 0, 1, 1)

    def set(self, *, rect: Rectangle = (0, 0, 1, 1), **_: Any) -> None:
        self._rect = rect

    def execute(self, fig: Figure) -> None:
        (axes,) = fig.axes
        pad = _PAD * fig.dpi
        frame, whole = axes.bbox.frozen(), axes.get_tightbbox(for_layout_only=True)
        assert whole is not None
        title = fig.texts[0].get_window_extent()
        legend = sum(each.get_window_extent().height + 2 * pad for each in fig.legends)
        room = Bbox.from_bounds(*self._rect).transformed(fig.transFigure).padded(-pad)
        place = Bbox.from_extents(
            room.x0 + frame.x0 - whole.x0,
            room.y0 + frame.y0 - whole.y0 + legend,
            room.x1 + frame.x1 - whole.x1,
            room.y1 + frame.y1 - whole.y1 - title.height - 2 * pad,
        )
        fig.texts[0].set_y(room.y1 / fig.bbox.height)
        below = frame.y0 - axes.xaxis.label.get_position()[1]
        left = frame.x0 - axes.yaxis.label.get_position()[0]
        axes.set_position(place.transformed(fig.transFigure.inverted()))
        pin_labels(axes, 72 * left / fig.dpi, 72 * below / fig.dpi)


def pin_labels(axes: Axes, left: float, below: float) -> None:
    """Put the axes' labels so many points outside them, or each drawing measures every tick."""
    figure = axes.get_figure()
    assert isinstance(figure, Figure)
    axes.xaxis.set_label_coords(0.5, 0, offset_copy(axes.transAxes, figure, 0, -below, "points"))
    axes.yaxis.set_label_coords(0, 0.5, offset_copy(axes.transAxes, figure, -left, 0, "points"))
