"""The figures of a result. A module's `pictures(result)` yields those that apply to it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import islice
from types import ModuleType

from workbench.compare.after_slip import holds_by_friction
from workbench.compare.result import Result, in_detail
from workbench.plotting.canvas import FONT_SIZE, INK, mark_margin
from workbench.report.drawing_process import DrawingProcess
from workbench.report.fields.offscreen import render
from workbench.report.figures import (
    base_plate,
    bolt_forces,
    bolt_group,
    collapse,
    convergence,
    interference,
    preload,
    profiles,
    sketch,
    stack_curves,
    stack_fields,
    stick_and_slip,
    stress_fields,
    thread_fields,
    thread_shares,
    ultimate,
    waterfall,
)
from workbench.report.figures.picture import Picture

_CHARTS = (
    sketch,
    waterfall,
    bolt_group,
    bolt_forces,
    profiles,
    preload,
    stack_curves,
    thread_shares,
    interference,
    collapse,
    ultimate,
    convergence,
)
# Each has `views(result)`, whose scenes pyvista renders, and `pictures(result, views, images)`.
_FIELDS: tuple[ModuleType, ...] = (
    stress_fields,
    stack_fields,
    thread_fields,
    base_plate,
    stick_and_slip,
)
_OF_BOLTS_THAT_BEAR = (bolt_forces, profiles, collapse, ultimate, stress_fields)
_BOX = {"facecolor": "white", "edgecolor": INK, "linewidth": 0.6, "pad": 2}
_NO_OPENGL = (
    "The stress fields were drawn with matplotlib, because pyvista found no usable OpenGL."
    " The values are not affected."
)


def pictures(
    result: Result, child: DrawingProcess, tell: Callable[[str], None] | None = None
) -> Iterator[Picture]:
    """Of an envelope, those of its governing load case, each marked with that name."""
    name = result.summary and result.summary.load_case
    for picture in _drawn(in_detail(result), child, tell):
        if name:
            mark_margin(picture.figure, f"load case {name}")
        yield replace(picture, caption=f'Under "{name}". {picture.caption}') if name else picture


def _drawn(
    result: Result, child: DrawingProcess, tell: Callable[[str], None] | None
) -> Iterator[Picture]:
    """The fields come last, so that they are rendered while the caller deals with the charts."""
    views = {module: module.views(result) for module in _FIELDS}
    scenes = [view.scene for each in views.values() for view in each]
    rendering = child.submit(render, scenes) if scenes else None
    for module in _CHARTS:
        drawn = module.pictures(result)
        yield from _marked(drawn, result) if module in _OF_BOLTS_THAT_BEAR else drawn
    images = rendering.result() if rendering else None
    if tell and scenes and not images:
        tell(_NO_OPENGL)
    rendered = iter(images or ())
    for module, each in views.items():
        drawn = module.pictures(result, each, list(islice(rendered, len(each))) or None)
        yield from _marked(drawn, result) if module in _OF_BOLTS_THAT_BEAR else drawn


def _marked(drawn: Iterator[Picture], result: Result) -> Iterator[Picture]:
    """A figure may be pasted elsewhere without its caption, so it carries the mark itself."""
    for picture in drawn:
        if holds_by_friction(result):
            picture.figure.text(
                0.99, 0.985, "only after slip", ha="right", va="top", size=FONT_SIZE, bbox=_BOX
            )
            picture = replace(picture, caption=f"Only after slip. {picture.caption}")
        yield picture
