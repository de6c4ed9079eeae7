"""A plate from a drawing: which loop is its outline, and which are its holes."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import combinations
from pathlib import Path

from workbench.case import limits
from workbench.case.importers.drawing.chains import Tangle, chained, joining_tolerance
from workbench.case.importers.drawing.dxf import Strokes, read_dxf
from workbench.case.importers.drawing.nesting import Nest, nested, pitch_circles
from workbench.case.importers.drawing.shapes import as_hole, named_outline, reading_order
from workbench.case.joint import Hole, Plate
from workbench.case.parsing.error_messages import printable
from workbench.case.parsing.text_files import read_bytes
from workbench.case.problems import Problems
from workbench.case.schema.joint_tables import PlateTable
from workbench.errors import InputError, Refusal
from workbench.geometry.curves import Curve, Line, bounds
from workbench.geometry.intersections import loops_meet, self_crossing
from workbench.geometry.loop import Loop
from workbench.units.formatting import listed

_LIKELY_SIZES = 15.0, 2500.0  # mm. A plate outside them may be in another unit than its file says.
_MANY_FACETS = 8


def drawn_plate(blank: Plate, table: PlateTable, path: Path, problems: Problems) -> Plate:
    """The plate with the outline and the open holes, hole1 onwards, of one part in a DXF file."""
    found = read_drawing(path, table)
    drawing = _Drawing(blank.name, found, table, problems)
    outline, holes = drawing.part(table.drawing_part)
    if not table.drawing_unit:
        drawing.warn_of_scale(outline)
    return replace(blank, outline=outline, holes=holes)


def read_drawing(path: Path, table: PlateTable) -> Strokes:
    try:
        return read_dxf(read_bytes(path, limits.MESH_FILE_BYTES), table.layer)
    except InputError as error:
        raise Refusal(printable(str(error)), "drawing") from None


class _Drawing:
    def __init__(self, plate: str, found: Strokes, table: PlateTable, problems: Problems) -> None:
        self.plate, self.found, self.problems = plate, found, problems
        if not found.strokes:
            others = f", only {listed(list(found.unread))}" if found.unread else ""
            where = "on these layers" if table.layer else "on a visible layer of model space"
            raise Refusal(f"it has no solid lines, arcs or splines {where}{others}", "drawing")
        if not (scale := table.drawing_unit or (found.unit and found.unit[1])):
            low, high = bounds(curve for stroke in found.strokes for curve in stroke)
            raise Refusal(
                f"the file does not say what unit it is in, and it measures {(high - low).real:.6g}"
                f" by {(high - low).imag:.6g}: give {problems.named('drawing_unit')},"
                ' such as "mm" or "in"',
                "drawing",
            )
        self.scale, self.origin = scale, complex(*table.drawing_origin)
        strokes = [[*map(self._placed, stroke)] for stroke in found.strokes]
        self.tolerance = joining_tolerance(strokes)
        loops, self.tangles = chained(strokes, self.tolerance)
        if len(loops) > 2 * limits.HOLES:
            raise self._refusal(f"it has {len(loops):,} closed loops, which is too many")
        self.pitch_circles = pitch_circles(loops)
        self.outermost = nested([loop for loop in loops if loop not in self.pitch_circles])

    def part(self, number: int | None) -> tuple[Loop, tuple[Hole, ...]]:
        parts, key = self._parts(), self.problems.named("drawing_part")
        if not parts:
            self._refuse_open([*self.tangles, *self._loose_lines()])
            raise self._refusal("its lines make no closed outline")
        if number is None:  # What does not close may be the true outline, and the loops its holes.
            loops = [nest.loop for nest in self.outermost]
            hint = f". If that is only a frame, choose the part within it: give {key} as 1"
            self._refuse_open((t for t in self.tangles if any(map(t.reaches_round, loops))), hint)
            self._refuse_open((t for t in self._loose_lines() if t.surrounds(loops[0])), hint)
        if (number is None and len(parts) > 1) or (number or 1) > len(parts):
            described = [f"{k} {self._where(nest.loop)}" for k, nest in enumerate(parts, start=1)]
            count = f"{len(parts)} parts" if len(parts) > 1 else "one part"
            text = f"it has {count}: {'; '.join(described[:8])}{'; ...' * (len(parts) > 8)}"
            raise self._refusal(f"{text}. Choose one: give its number as {key}")
        chosen = parts[(number or 1) - 1]
        self._refuse_open(tangle for tangle in self.tangles if tangle.is_within(chosen.loop))
        outline, step = named_outline(chosen.loop), 1e-4 * chosen.loop.size
        rims = [(nest.inner[0] if nest.is_counterbore else nest).loop for nest in chosen.inner]
        rims.sort(key=lambda rim: reading_order(sum(rim.bounds) / 2 - outline.bounds[0], step))
        holes = tuple(as_hole(f"hole{k}", rim) for k, rim in enumerate(rims, start=1))
        self._refuse_crossings(chosen, outline, holes)
        self._warn_of_liberties(chosen, outline, holes)
        self._warn_of_unread_holes(outline, holes)
        return outline, holes

    def warn(self, text: str) -> None:
        self.problems.warn(f'The drawing of plate "{self.plate}" {text}')

    def warn_of_scale(self, outline: Loop) -> None:
        assert self.found.unit is not None
        name, across = self.found.unit[0], f"is {self.problems.echo(outline.size)} across"
        if factors := sorted(self.found.dimension_factors - {1.0}):
            self.warn(
                f"{across} as drawn, but has dimensions that state {factors[0]:g} times the drawn "
                f'length. Give `drawing_unit` as "{factors[0]:g} {name}" if the view is to that '
                f'scale, or as "{name}" if it is full size.'
            )
        elif not _LIKELY_SIZES[0] <= outline.size <= _LIKELY_SIZES[1]:
            self.warn(
                f"{across}, as the file gives its unit as {name}. Give `drawing_unit`, such as "
                '"mm" or "in", to correct or confirm that.'
            )

    def _placed(self, curve: Curve) -> Curve:
        scale, origin = self.scale, self.origin
        if isinstance(curve, Line):
            return Line(curve.start * scale - origin, curve.end * scale - origin)
        return replace(curve, centre=curve.centre * scale - origin, radius=curve.radius * scale)

    def _loose_lines(self) -> list[Tangle]:
        """All that closes no loop, as one: an outline may be open at every corner."""
        curves = [curve for tangle in self.tangles for curve in tangle.curves]
        ends = [end for tangle in self.tangles for end in tangle.loose_ends]
        return [Tangle(curves, ends)] if ends else []

    def _parts(self) -> list[Nest]:
        """The outermost loops, and any within that has holes itself, as a part within a frame."""
        parts, waiting = [], list(self.outermost)
        while waiting:
            parts.append(waiting.pop())
            waiting += [nest for nest in parts[-1].inner if nest.inner and not nest.is_counterbore]
        return sorted(parts, key=lambda nest: (-len(nest.inner), -round(nest.loop.size, 6)))

    def _refuse_open(self, tangles: Iterable[Tangle], hint: str = "") -> None:
        for tangle in sorted(tangles, key=lambda each: -sum(c.length for c in each.curves)):
            if tangle.is_a_mark:
                continue
            if tangle.forks:
                at = self.problems.point(tangle.forks[0])
                text = f"three or more lines meet at {at}, so the outline is unclear"
                raise self._refusal(text + hint)
            ends = min(
                combinations(tangle.loose_ends[:50], 2),
                key=lambda pair: abs(pair[0] - pair[1]),
                default=tangle.loose_ends,
            )
            gap = f", a gap of {self.problems.echo(abs(ends[0] - ends[1]))}" if ends[1:] else ""
            at = " and ".join(map(self.problems.point, ends))
            raise self._refusal(f"an outline is open at {at}{gap}: close it in the drawing{hint}")

    def _refuse_crossings(self, part: Nest, outline: Loop, holes: Sequence[Hole]) -> None:
        if len(outline.curves) > limits.DRAWING_CURVES or len(holes) > limits.HOLES:
            raise self._refusal(
                f"a part is limited to {limits.DRAWING_CURVES:,} edges and {limits.HOLES:,} holes"
            )
        loops = (outline, *(hole.rim for hole in holes if hole.shape == "other"))
        points = [self_crossing(loop.curves, outline.resolution / 10) for loop in loops]
        # A hole that breaks through the edge would else pass for a part of its own.
        others = (nest.loop for nest in self.outermost if nest is not part)
        points += [loops_meet(other, outline, outline.resolution) for other in others]
        if (point := next((each for each in points if each is not None), None)) is not None:
            raise self._refusal(f"its lines cross or touch at {self.problems.point(point)}")

    def _warn_of_liberties(self, part: Nest, outline: Loop, holes: Sequence[Hole]) -> None:
        point = self.problems.point
        near = (t for t in self.tangles if t.is_within(outline) or t.is_attached_to(outline))
        if marks := [curve for tangle in near for curve in tangle.curves]:
            self.warn(
                f"has lines that close no loop, and are left out: {len(marks)}, as from "
                f"{point(marks[0].start)} to {point(marks[0].end)}."
            )
        if bores := [point(sum(n.loop.bounds) / 2) for n in part.inner if n.is_counterbore]:
            self.warn(
                f"has two circles about {listed(bores, 4)}. The inner is taken as the hole, so a "
                "counterbore or countersink is left out, though it weakens the plate."
            )
        middles = (sum(loop.bounds) / 2 for loop in self.pitch_circles)
        if pitched := [point(middle) for middle in middles if outline.encloses(middle)]:
            self.warn(f"has a pitch circle about {listed(pitched, 4)}, which is left out.")
        pockets = (nest.loop for nest in part.inner if nest.inner and not nest.is_counterbore)
        if places := [*map(self._where, pockets)]:
            self.warn(
                f"has loops within the loop {listed(places, 4)}. That is taken as cut through, and "
                "they are left out. For a pocket or a boss, leave its edge out and give `patches`."
            )
        if self.found.unread:
            self.warn(f"has entities that are not read: {listed(list(self.found.unread))}.")
        corners = (each for loop in (outline, *(h.rim for h in holes)) for each in loop.corners())
        facets = [after.start for _, after, turn in corners if -0.5 < turn < -0.005]
        if len(facets) >= _MANY_FACETS:
            self.warn(
                f"has hollow curves made of short straight lines, as at {point(facets[0])}. FE "
                "takes each corner as drawn, where the stress has no limit: export true arcs."
            )

    def _warn_of_unread_holes(self, outline: Loop, holes: Sequence[Hole]) -> None:
        for reason, strokes in self.found.left_out.items():
            placed = ([*map(self._placed, stroke)] for stroke in strokes)
            within = [stroke for stroke in placed if outline.encloses(stroke[0].start)]
            loops = (x for x in chained(within, self.tolerance)[0] if _has_room(x, outline, holes))
            if places := [self.problems.point(sum(loop.bounds) / 2) for loop in loops]:
                self.warn(
                    f"has loops {printable(reason)} that are not read, at {listed(places, 4)}. If "
                    "they are holes, draw them in solid lines and list their layer in `layer`."
                )

    def _where(self, loop: Loop) -> str:
        return "from {} to {}".format(*map(self.problems.point, loop.bounds))

    def _refusal(self, text: str) -> Refusal:
        layers = [f'"{printable(name)}"' for name, _ in self.found.layers.most_common()]
        key = self.problems.named("layer")
        choice = f". To read only some layers, give {key}: it has {listed(layers, 12)}"
        return Refusal(text + choice * (len(layers) > 1), "drawing")


def _has_room(loop: Loop, outline: Loop, holes: Sequence[Hole]) -> bool:
    """Whether it could be one more hole. A pitch circle or a washer's outline could not."""
    for hole in holes:
        is_nested = loop.encloses(hole.centre) or hole.rim.encloses(loop.curves[0].start)
        if is_nested or loops_meet(loop, hole.rim, outline.resolution) is not None:
            return False
    return loops_meet(loop, outline, outline.resolution) is None
