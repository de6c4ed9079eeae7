"""A plate's outline, from its extents, its vertices, its drawing or its mesh."""

from dataclasses import replace

from workbench.case import limits
from workbench.case.folder import Folder
from workbench.case.joint import Plate
from workbench.case.problems import Problems
from workbench.case.schema.joint_tables import DRAWING_KEYS, SHAPE_KEYS, PatchTable, PlateTable
from workbench.case.schema.top_level import CaseKeys
from workbench.errors import Refusal
from workbench.geometry import outlines
from workbench.geometry.loop import RESOLUTION, Loop
from workbench.spelling import match
from workbench.units.dimensions import Dimension


def blank_plate(name: str, case: CaseKeys, folder: Folder, problems: Problems) -> Plate:
    """A plate before any hole is drilled in it. A mesh or a drawing comes with its holes."""
    table = case.plates[name]
    ways = [key for key in SHAPE_KEYS if getattr(table, key) is not None]
    if ways in (["x"], ["y"]):
        raise Refusal("a rectangle needs both `x` and `y`", ways[0])
    if len(ways) > 1 and ways != ["x", "y"]:
        text = "give the shape in one way only: `x` and `y`, `outline`, `drawing` or `mesh`"
        raise Refusal(text, ways[-1])
    for key in DRAWING_KEYS if table.drawing is None else ():
        if key in table.model_fields_set:
            raise Refusal("this plate has no `drawing`", key)
    if table.round_ends and ways != ["x", "y"]:
        raise Refusal("only a plate given by `x` and `y` has ends to round", "round_ends")
    if table.mesh_unit and table.mesh is None:
        raise Refusal("this plate has no `mesh`", "mesh_unit")
    if table.gap and name == next(iter(case.plates)):
        raise Refusal("a gap lies before its plate in the stack, and this plate is first", "gap")
    plate = Plate(name, table.thickness, table, None, gap=table.gap)
    if table.mesh is not None:
        from workbench.case.importers.meshed_plate import meshed_plate

        path = folder.file(table.mesh, "mesh")
        loads = [each for each in case.loads if match(each.plate or name, case.plates) == name]
        supports = [
            each for each in case.supports if match(each.plate or name, case.plates) == name
        ]
        wanted = {each.edge for each in (*loads, *supports) if each.edge}
        rollers = {each.edge for each in supports if each.edge and each.type != "clamped"}
        plate = meshed_plate(plate, path, table.mesh_unit, wanted, rollers, problems)
    elif table.drawing is not None:
        from workbench.case.importers.drawing.drawn_plate import drawn_plate

        plate = drawn_plate(plate, table, folder.file(table.drawing, "drawing"), problems)
    elif ways:
        plate = replace(plate, outline=typed_outline(table, problems))
    least, most = limits.MAGNITUDES[Dimension.LENGTH]
    if (outline := plate.outline) and not least <= outline.size <= 3 * most:
        raise Refusal(f"the plate is {problems.echo(outline.size)} across: check the units")
    if outline and outline.size < 10 * RESOLUTION * abs(outline.bounds[0]):
        fix = "give `drawing_origin`" if table.drawing else "move the origin to it"
        raise Refusal(f"the plate is too far from the origin for its size: {fix}")
    return plate


def typed_outline(table: PlateTable | PatchTable, problems: Problems) -> Loop:
    if table.x and table.y:
        (left, right), (bottom, top) = sorted(table.x), sorted(table.y)
        extents = {"x": right - left, "y": top - bottom}
        for key, extent in extents.items():
            if extent <= RESOLUTION * max(extents.values()):
                raise Refusal("the plate has no width: give its two extremes, as [from, to]", key)
        ends = table.round_ends if isinstance(table, PlateTable) else ()
        return outlines.rectangle(complex(left, bottom), complex(right, top), ends)
    corners = [
        outlines.Corner(complex(*v.at), v.fillet, v.edge, v.through and complex(*v.through))
        for v in table.outline or ()
    ]
    try:
        return outlines.polygon(corners, problems.system)
    except Refusal as refusal:
        raise Refusal(str(refusal), "outline", *refusal.key) from None
