"""A Kt chart over the handbook's curves, and a map of each formula's gap."""

from contextlib import suppress
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from workbench.errors import InputError
from workbench.plotting import canvas
from workbench.plotting.canvas import drawing, png
from workbench.study.charts import curves
from workbench.study.charts.data import Floats, Parameter, Results, style_axes
from workbench.study.charts.figures import abscissa
from workbench.study.charts.gap_map import gap_map
from workbench.study.kt.handbook import on_nominal
from workbench.study.kt.results import KtResults

_DASHES = ((0, (5, 2)), (0, (1, 1.2)), (0, (6, 1.5, 1, 1.5)))
_COLOURS = (canvas.HAND, canvas.SAFE, canvas.PURPLE)
_MARKERS = ("s", "D", "^")


@drawing()
def kt_figures(study: KtResults, threshold: float) -> dict[str, bytes]:
    every = (Parameter(r.name, r.unit, _column(study, r.name)) for r in study.solver.ratios)
    parameters = [parameter for parameter in every if len(parameter.levels) > 1]
    if not parameters:
        return {}
    x, others = abscissa(parameters)
    figures = {"kt.png": _chart(study, x, others)}
    for name in study.sources if len(others) == 1 else ():
        outside = np.array([bool(row[f"{name}.outside_range"]) for row in study.rows])
        title = f"{study.solver.title}\nFE against {name}'s formula. {study.conditions()}"
        if figure := gap_map(title, x, others[0], _results(study, name), threshold, outside):
            figures[f"kt-{name.lower()}-gap.png"] = figure
    return {name: png(figure) for name, figure in figures.items()}


def _chart(study: KtResults, x: Parameter, others: list[Parameter]) -> Figure:
    figure = canvas.new_figure(f"{study.solver.title}\n{study.conditions()}".strip(), height=5.2)
    axes, results = figure.add_subplot(), _results(study, "")
    along = curves.curves_along(x, others) or []
    fe_colour = canvas.INK if others else canvas.FE
    handles: list[Any] = [Line2D([], [], color=fe_colour, marker="o", ms=3, label="FE ± error")]
    for curve in along:
        curves.draw_fe(axes, x, curve, results.fe, results.error, results.doubtful)
    at = (np.geomspace if x.is_logarithmic else np.linspace)(x.levels[0], x.levels[-1], 121)
    pins_differ = {"Ep/E", "mu"} & set(study.varying)
    scope = "ignoring Ep/E and mu" if pins_differ else "in its range"
    for name, dashes, own_colour, marker in zip(
        study.sources, _DASHES, _COLOURS, _MARKERS, strict=False
    ):
        lines = [_handbook_curve(study, name, x.name, at, curve.rows[0]) for curve in along]
        holds = np.asarray(np.isfinite(lines).any(axis=0))
        drawn = np.array(lines)[:, holds]
        if not drawn.size:
            continue
        # A formula that ignores the other ratios is one curve, and takes no colour from them.
        shared = np.allclose(np.nanmin(drawn, axis=0), np.nanmax(drawn, axis=0))
        colour = own_colour if shared else canvas.INK
        # A formula may hold only at lone points, such as mu = 0, where a line would not show.
        style: dict[str, Any] = {"linestyle": dashes}
        if not (holds[1:] & holds[:-1]).any():
            style = {"linestyle": "", "marker": marker, "markerfacecolor": "none"}
        for curve, line in zip(along, lines, strict=True):
            axes.plot(at, line, color=colour if shared else curve.colour, zorder=3, **style)
        handles.append(Line2D([], [], color=colour, label=f"{name}, {scope}", **style))
    if results.doubtful.any():
        handles.append(Line2D([], [], label=canvas.DOUBT_LABEL, **canvas.DOUBT_MARKER))
    style_axes(axes, x, "")
    label = f"Kt on the {study.nominal} stress: {study.nominals[study.nominal]}"
    axes.set_ylabel(label.replace("^2", "²"), fontsize=canvas.FONT_SIZE)
    curves.legend(figure, handles, along)
    return figure


def _handbook_curve(study: KtResults, name: str, key: str, at: Floats, row: int) -> Floats:
    """NaN outside the formula's range."""
    values = np.full(len(at), np.nan)
    for index, value in enumerate(at.tolist()):
        point = tuple(value if each == key else study.rows[row][each] for each in study.solver.keys)
        with suppress(InputError):
            model, factor = study.solver.model(point), study.solver.formulas(point).get(name)
            if factor and not factor.outside_range:
                values[index] = on_nominal(factor, model, study.nominal)
    return values


def _results(study: KtResults, formula: str) -> Results:
    column = study.column
    names = f"{formula}.{column}", column, f"{column}.error", f"{formula}.gap"
    hand, fe, error, gap = (_column(study, name) for name in names)
    doubtful = np.array([row["status"] == "doubtful" for row in study.rows])
    return Results(column, hand, fe, error, gap, doubtful)


def _column(study: KtResults, name: str) -> Floats:
    return np.array([row.get(name) for row in study.rows], dtype=float)
