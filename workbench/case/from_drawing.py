"""A first case for a drawn or meshed plate: its circles as bolts, and a load to replace."""

import json
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from workbench.case.build.drawn_holes import width
from workbench.case.importers.drawing.drawn_plate import drawn_plate, read_drawing
from workbench.case.importers.meshed_plate import meshed_plate
from workbench.case.joint import Hole, Plate
from workbench.case.parsing.error_messages import printable, validation_problems
from workbench.case.problems import Problems
from workbench.case.schema.joint_tables import PlateTable
from workbench.errors import InputError, Refusal
from workbench.geometry.curves import centroid
from workbench.geometry.outlines import SIDES
from workbench.units.dimensions import INCH, Dimension

_LARGEST_BOLT = 0.4  # Of the plate's least extent. A larger circle is taken for an opening.
_FAR = 100.0  # Times the plate's size.


def first_case(
    path: Path, keys: Mapping[str, Any], file_name: str, key_names: Mapping[str, str]
) -> tuple[str, Plate, Problems]:
    """The case's text, its plate as drawn, and any warnings with the case's system of units.

    `keys` are the plate's: `drawing` or `mesh`, and any that choose its layers, unit or part.
    A refusal speaks of the file and of those keys by the names that the user knows them by.
    """
    try:
        table = PlateTable(thickness=1, **keys)
    except ValidationError as error:
        faults = ((str(each.key[0]), each.text) for each in validation_problems(error, keys))
        lines = (f"{key_names.get(k, k)} is {_quoted(keys[k])}: {why}" for k, why in faults)
        raise InputError(*map(printable, lines)) from None
    blank = Plate("plate", 1.0, table, None)
    try:
        unit = table.drawing_unit or table.mesh_unit
        if table.drawing and not unit:
            unit = (read_drawing(path, table).unit or ("", 1.0))[1]
        problems = Problems("US" if unit in (INCH, 12 * INCH) else "SI", key_names=key_names)
        if table.mesh:
            plate = meshed_plate(blank, path, unit, (), (), problems)
        else:
            plate = drawn_plate(blank, table, path, problems)
    except Refusal as refusal:
        why = str(refusal).removeprefix(f"{path}: ").removeprefix(f"{path.name}: ")
        raise InputError(f"{file_name}: {why}") from None
    assert plate.outline is not None
    origin = plate.outline.bounds[0]
    if table.drawing and abs(origin) > _FAR * plate.outline.size:
        keys = {**keys, "drawing_origin": json.loads(_point(origin, problems, digits=12))}
        table = table.model_copy(update={"drawing_origin": (origin.real, origin.imag)})
        plate = drawn_plate(blank, table, path, Problems())
    return "\n".join(_lines(plate, path.stem, keys, problems)) + "\n", plate, problems


def overall_size(plate: Plate, problems: Problems) -> str:
    """By which to see whether the file's unit was taken rightly."""
    low, high = plate.loops[0].bounds
    return " by ".join(map(problems.echo, ((high - low).real, (high - low).imag)))


def _lines(plate: Plate, title: str, keys: Mapping[str, Any], problems: Problems) -> Iterator[str]:
    is_us = problems.system == "US"
    yield "# The shape is the file's. Each line marked EDIT is a guess: put in your own value."
    yield f"title = {_quoted(title)}"
    yield f'units = "{problems.system}"'
    yield "\n[plates.plate]"
    yield from (f"{key} = {_quoted(value)}" for key, value in keys.items())
    yield f"thickness = {0.25 if is_us else 6}  # EDIT"
    yield f'material = "steel"  # EDIT: a grade, as "{"A36" if is_us else "S355"}", has strengths.'
    low, high = plate.loops[0].bounds
    largest = _LARGEST_BOLT * min((high - low).real, (high - low).imag)
    bolts = [hole for hole in plate.holes if hole.radius and width(hole) <= largest * (1 + 1e-6)]
    yield from _bolts(bolts, problems)
    for hole in (hole for hole in plate.holes if hole not in bolts):
        shape = hole.shape.replace("other", "opening")
        size, at = _length(width(hole), problems), _point(hole.centre, problems)
        yield f"# Left open: {hole.name}, the {shape} {f'of {size} ' * bool(hole.radius)}at {at}."
    yield from _load_and_support(plate, bolts, problems)


def _bolts(holes: list[Hole], problems: Problems) -> Iterator[str]:
    sizes = {hole.name: _length(width(hole), problems) for hole in holes}
    for commonest, _ in Counter(sizes.values()).most_common(1):
        yield "\n# Each bolt fills its hole. Give a smaller one, and the rest is its clearance."
        yield f"[bolts]\ndiameter = {commonest}  # EDIT"
        yield "\n[bolts.at]  # EDIT: take out those that stay open."
        yield from (f"{_bare(hole.name)} = {_point(hole.centre, problems)}" for hole in holes)
        if others := {name: size for name, size in sizes.items() if size != commonest}:
            yield "\n[bolts.each]"
            yield from (f"{_bare(name)} = {{ diameter = {size} }}" for name, size in others.items())


def _load_and_support(plate: Plate, bolts: list[Hole], problems: Problems) -> Iterator[str]:
    """A pull on the edge that is farthest to the right, held by the bolts or by the far edge."""
    names = dict.fromkeys(curve.name for curve in plate.loops[0].curves)
    edges = {name: [c for c in plate.loops[0].curves if c.name == name] for name in names}
    # A side that is in several pieces cannot take a force.
    whole = [name for name, edge in edges.items() if len(edge) == 1 or name not in SIDES]
    whole.sort(key=lambda name: centroid(edges[name]).real)
    loaded = whole[-1] if whole else next(iter(names))
    size = "force = [1000, 0]" if bolts or len(whole) > 1 else "pressure = 1"
    yield f"\n[[loads]]  # EDIT\nedge = {_quoted(loaded)}\n{size}"
    if len(bolts) == 1:
        yield f"at = {_point(bolts[0].centre, problems)}"
    elif not bolts and len(whole) > 1:
        yield f"\n[[supports]]  # EDIT\nedge = {_quoted(whole[0])}"


def _quoted(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _bare(name: str) -> str:
    """As a key. A mesh's holes are named after its groups, which may have any name."""
    return name if re.fullmatch(r"[\w-]+", name, re.ASCII) else _quoted(name.replace(".", "_"))


def _length(value: float, problems: Problems, digits: int = 7) -> str:
    return f"{round(Dimension.LENGTH.from_internal(value, problems.system), 7) + 0:.{digits}g}"


def _point(point: complex, problems: Problems, digits: int = 7) -> str:
    return f"[{', '.join(_length(part, problems, digits) for part in (point.real, point.imag))}]"
