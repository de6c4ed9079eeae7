"""The stress field of each plate with its bolt forces, and close-ups of the critical hole.

pyvista renders the fields, and matplotlib adds the axes, arrows and labels.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from matplotlib.patheffects import withStroke

from workbench.case.characteristic import OUTWARDS, why_not_read
from workbench.case.joint import Plate
from workbench.compare.result import Result, run_of
from workbench.fe.arrays import Floats
from workbench.fe.model import Field
from workbench.geometry.curves import cross, dot, unit
from workbench.plotting import canvas
from workbench.plotting.canvas import INK, measure, short
from workbench.quantities import Kind, kinds
from workbench.report.fields.colour_scale import singular_points
from workbench.report.fields.meshes import FIELDS, part_fields
from workbench.report.fields.offscreen import Image, Scene
from workbench.report.figures import scenes
from workbench.report.figures.field_drawing import FOOTER, draw_colour_bar, draw_field
from workbench.report.figures.picture import Picture
from workbench.report.figures.to_scale.plan import Plan, Window, pair
from workbench.units.dimensions import Dimension, System

_ARROW_COLOUR = "#e8112d"  # Not in the colour map.
_MOST_LABELS = 6
_LABELS = FIELDS | {"compression": "Largest compressive stress"}


@dataclass(frozen=True)
class View:
    name: str  # The stem of its file.
    plate: Plate
    hole: str | None  # None for the whole plate.
    field: str
    scene: Scene
    remark: str  # Ends the caption's first sentence.


def views(result: Result) -> list[View]:
    """Each plate, then each of two fields at the hole where what it reveals is largest."""
    run, fields = run_of(result), part_fields(result)
    joint = run.case.joint

    def scene(plate: Plate, field: str, window: Window, to_peak: bool) -> Scene:
        nodal, corners = fields[plate.name], singular_points(joint, plate.name)
        return scenes.scene(nodal, _values(nodal, field), window, corners, to_peak=to_peak)

    def whole(plate: Plate) -> View:
        window = scenes.plate_window(plate)
        is_cut = window != plate.loops[0].bounds
        remark = ", near the holes; its .vtu file has the rest" if is_cut else ""
        field = "max_principal" if plate.material.orthotropic else "von_mises"
        shown = scene(plate, field, window, to_peak=False)
        return View(f"field-{plate.name}", plate, None, field, shown, remark)

    def close_up(name: str, field: str, kind: Kind, in_words: str) -> Iterator[View]:
        sizes = {id_: q.fe or 0.0 for id_, q in run.quantities.items() if id_.kind is kind}
        if max(sizes.values(), default=0.0) > 0:
            worst = max(sizes, key=sizes.__getitem__)
            plate, hole = joint.plates[worst.plate], worst.place
            if field == "von_mises" and plate.material.orthotropic:  # It means nothing there.
                field = "compression"
            shown = scene(plate, field, scenes.hole_window(plate, hole), to_peak=True)
            remark = f" at hole {hole}, which has the highest {in_words}"
            yield View(name, plate, hole, field, shown, remark)

    return [
        *(whole(joint.plates[part]) for part in fields if part in joint.plates),
        *close_up("close-up-bearing", "von_mises", kinds.BEARING, "bearing pressure"),
        *close_up("close-up-hoop", "max_principal", kinds.HOOP, "hoop stress"),
    ]


def _values(nodal: Field, name: str) -> Floats:
    if name == "compression":  # The two principal stresses add up to xx and yy.
        return nodal.max_principal - nodal.stress[:, 0] - nodal.stress[:, 1]
    return np.asarray(getattr(nodal, name))


def pictures(result: Result, views: list[View], images: list[Image] | None) -> Iterator[Picture]:
    """With no `images`, matplotlib draws the fields too."""
    for index, view in enumerate(views):
        plan = _plan(view, result.units)
        drawn_by = draw_field(plan, view.scene, images[index] if images else None)
        plan.shape(view.plate.loops, fill=False, edgecolor=INK, linewidth=0.6, zorder=3)
        label = _LABELS[view.field]
        negatives = f"{'Tension' if view.field == 'compression' else 'Compression'} shares"
        negatives += " the bottom colour."
        subject = f"{label} in plate {view.plate.name}{view.remark}."
        remarks = [
            subject[0].upper() + subject[1:],
            draw_colour_bar(plan, view.scene, label, result.units, negatives=negatives),
            _mark_characteristic_distance(plan, view),
            _draw_forces(plan, result, view),
            _mark_corners(plan, result, view),
            drawn_by,
        ]
        chapter = "holes" if view.hole else "fields"
        yield Picture(view.name, chapter, " ".join(filter(None, remarks)), plan.figure)


def _plan(view: View, system: System) -> Plan:
    title, window = f"Plate {short(view.plate.name)}", (view.scene.low, view.scene.high)
    if not view.hole:
        margin = 22 + 22j
        return Plan(title, window, system, tallest=4.8, padding=(margin, margin), footer=FOOTER)
    title += f", hole {short(view.hole)}"
    return Plan(title, window, system, width=canvas.NARROW, padding=(0j, 0j), footer=FOOTER)


def _mark_characteristic_distance(plan: Plan, view: View) -> str:
    distance = view.plate.material.characteristic_distance
    if not (view.hole and distance) or why_not_read(view.plate, hole := view.plate.hole(view.hole)):
        return ""
    reach = distance.tension if view.field == "max_principal" else distance.compression
    plan.line(list(hole.centre + ((hole.radius or 0.0) + reach) * OUTWARDS), "white", ls="--")
    return "The dashed circle is at the characteristic distance, where strength is checked."


def _draw_forces(plan: Plan, result: Result, view: View) -> str:
    forces = {
        bolt: force
        for fe in run_of(result).fe
        for (plate, bolt), force in fe.forces.items()
        if plate == view.plate.name and force and view.hole in (None, bolt)
    }
    if not forces:
        return ""
    ranked = sorted(forces, key=lambda bolt: -abs(forces[bolt]))
    holes = [view.plate.hole(bolt) for bolt in ranked]
    radius = holes[0].radius or 0.0
    others = [abs(holes[0].centre - hole.centre) for hole in holes[1:]]
    longest = 0.9 * radius if view.hole else min([44 * plan.point, *(0.6 * d for d in others)])
    outline = [withStroke(linewidth=2.6, foreground="white")]
    for hole in holes:
        shaft = forces[hole.name] * longest / abs(forces[ranked[0]])
        plan.arrow(hole.centre, hole.centre + shaft, _ARROW_COLOUR, path_effects=outline)
        if not view.hole:
            plan.reserve(hole.centre, (2 + 2j) * (hole.radius or 0.0) / plan.point)
    for hole in holes[: len(holes) if len(holes) <= _MOST_LABELS else 2]:
        size = measure(abs(forces[hole.name]), Dimension.FORCE, result.units)
        gap = 4 + (0 if view.hole else (hole.radius or 0.0) / plan.point)
        away = _label_side(hole.centre, forces[hole.name], [each.centre for each in holes])
        plan.label(
            f"{short(hole.name)}\n{size}", hole.centre, away, gap=gap, optional=len(holes) > 1
        )
    return "Arrows are the FE forces of the bolts on the plate."


def _label_side(centre: complex, force: complex, centres: list[complex]) -> complex:
    """Beside a single row of bolts; otherwise out of the group and away from the arrow."""
    others = [unit(other - centre) for other in centres if other != centre]
    if others and all(abs(cross(others[0], other)) < 1e-6 for other in others):
        side = 1j * others[0]
        leaning = dot(side, unit(force))
        return -side if (leaning if abs(leaning) > 0.3 else -dot(side, 1 + 2j)) > 0 else side
    outward = -sum(others)
    return (1.2 * unit(outward) if abs(outward) > 1e-6 else 0) - unit(force)


def _mark_corners(plan: Plan, result: Result, view: View) -> str:
    window = plan.box(view.scene.low, view.scene.high).padded(plan.point)
    corners = singular_points(result.case.joint, view.plate.name)
    shown = [corner for corner in corners if window.contains(corner.real, corner.imag)]
    if not shown:
        return ""
    plan.line(shown, _ARROW_COLOUR, linestyle="", marker="o", markersize=9, fillstyle="none")
    plan.label("singular", max(shown, key=pair), 1, colour=_ARROW_COLOUR, gap=7, optional=True)
    return (
        "Ringed corners are singular: elastic stress there grows without limit as the mesh is "
        "refined, so they do not set the scale."
    )
