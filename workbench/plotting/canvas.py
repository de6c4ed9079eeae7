"""The look of every figure, in reports and in studies: colours, sizes, axes and labels.

Only matplotlib's object interface is used, so a caller's own pyplot figures are left alone.
Make figures inside `drawing()`, and save them with `png`.
"""

import textwrap
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colorbar import Colorbar
from matplotlib.figure import Figure
from matplotlib.layout_engine import ConstrainedLayoutEngine
from matplotlib.ticker import FuncFormatter, NullFormatter

from workbench.plotting import png_file
from workbench.plotting.chart_layout import ChartLayout
from workbench.units.dimensions import Dimension, System
from workbench.units.formatting import amount, brief, typographic

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
HAND, FE, UNSAFE, SAFE, PURPLE = "#e69f00", "#0072b2", "#d55e00", "#009e73", "#cc79a7"
SERIES = (FE, SAFE, PURPLE, "#56b4e9", HAND)
INK, GREY, SHADE = "#222222", "#777777", "#ededed"
OPEN_MARKER: dict[str, Any] = {"color": INK, "markerfacecolor": "white", "markersize": 5}
DOUBT_MARKER: dict[str, Any] = {"marker": "x", "color": UNSAFE, "linestyle": "none", "zorder": 5}
DOUBT_LABEL = "not converged, or singular"
FONT_SIZE = 8.5
DOTS_PER_INCH = 160
NARROW, MEDIUM, WIDE = 4.4, 6.4, 7.2  # Inches. The report sets two narrow figures side by side.
# matplotlib shares its font and text caches among figures, and does not guard them.
_one_at_a_time = threading.RLock()
_STYLE = {"text.parse_math": False}  # A dollar sign in a user's name is not mathematics.


def new_figure(title: str, width: float = MEDIUM, height: float = 4.4) -> Figure:
    figure = Figure(figsize=(width, height), dpi=DOTS_PER_INCH, layout="constrained")
    lines = (wrapped(line, width) for line in title.split("\n"))
    figure.suptitle("\n".join(lines), fontsize=FONT_SIZE + 1, x=0.02, ha="left")
    return figure


def chart(
    title: str, x_label: str, y_label: str, width: float = NARROW, height: float = 3.3
) -> tuple[Figure, Axes]:
    """A figure with one pair of axes."""
    figure = new_figure(title, width, height)
    figure.set_layout_engine(ChartLayout())
    axes = figure.add_subplot()
    style_axes(axes, x_label, y_label)
    axes.locator_params(nbins=6)
    return figure, axes


def style_axes(axes: Axes, x_label: str, y_label: str) -> None:
    """Labels, a grid and plain numbers. Set a logarithmic scale first, as it resets the numbers."""
    label_axes(axes, x_label, y_label)
    axes.grid(color="#e6e6e6", linewidth=0.6)
    axes.set_axisbelow(True)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(tick_text))
        axis.set_minor_formatter(NullFormatter())


def label_axes(axes: Axes, x_label: str, y_label: str) -> None:
    axes.set_xlabel(x_label, fontsize=FONT_SIZE)
    axes.set_ylabel(y_label, fontsize=FONT_SIZE)
    axes.tick_params(labelsize=FONT_SIZE - 0.5, color=GREY)
    axes.spines[["top", "right"]].set_visible(False)


def label_colour_bar(bar: Colorbar, label: str) -> None:
    bar.set_label(label, fontsize=FONT_SIZE)
    bar.ax.tick_params(labelsize=FONT_SIZE - 0.5)


def legend(figure: Figure, columns: int = 2, handles: list[Any] | None = None) -> None:
    """Under the axes, where it cannot cover a curve. By default, of all that has a label."""
    entries: dict[str, Any] = {"handles": handles, "ncols": columns, "fontsize": FONT_SIZE}
    figure.legend(loc="outside lower center", frameon=False, **entries)


def mark_margin(figure: Figure, text: str) -> None:
    """Down the right edge, in a strip that the layout then leaves free."""
    if isinstance(engine := figure.get_layout_engine(), ConstrainedLayoutEngine | ChartLayout):
        engine.set(rect=(0, 0, 1 - 0.2 / figure.get_figwidth(), 1))
    figure.text(0.998, 0.5, short(text, 40), rotation=270, ha="right", va="center", size=FONT_SIZE)


def axis_label(name: str, unit: str) -> str:
    return f"{name} ({typographic(unit)})" if unit else name


def tick_text(value: float, _position: int | None = None) -> str:
    return typographic(brief(round(value, 12), digits=7))


def measure(value: float, dimension: Dimension, system: System) -> str:
    """A value in N, mm and MPa, as a label in the case's units."""
    return typographic(amount(value, dimension, system))


def wrapped(title: str, width: float) -> str:
    capitals = sum(map(str.isupper, title)) / max(len(title), 1)  # They are wider.
    return textwrap.fill(title, int(width * (12.5 - 2 * capitals)), max_lines=2, placeholder="…")


def short(name: str, longest: int = 18) -> str:
    """A user's name, cut to the room that a figure has. Its end often tells it from others."""
    tail = longest // 3
    return name if len(name) <= longest else f"{name[: longest - tail - 1]}…{name[-tail:]}"


@contextmanager
def drawing() -> Iterator[None]:
    """Hold this while making figures. It also decorates a function that makes them."""
    # From the default, since a user's dark style would draw white on white.
    with _one_at_a_time, style.context(["default", _STYLE]):
        yield


def png(figure: Figure) -> bytes:
    with drawing(), warnings.catch_warnings():
        # A name in a script that the font lacks is still right in the text beside the figure.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not")
        surface: Any = FigureCanvasAgg(figure)
        if engine := figure.get_layout_engine():
            engine.execute(figure)
            figure.set_layout_engine("none")
        surface.draw()
    return png_file.encode(np.asarray(surface.buffer_rgba()), figure.dpi)


def warm_up() -> None:
    """Load the fonts, and whatever else the first figure would wait for."""
    with drawing():
        png(chart("Title", "x", "y")[0])
