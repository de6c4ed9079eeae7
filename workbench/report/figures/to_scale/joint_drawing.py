"""A dimensioned drawing of the joint, or of a part of it."""

from collections import Counter
from collections.abc import Iterator
from itertools import cycle

from matplotlib.colors import to_rgba
from matplotlib.patches import Circle

from workbench.case.joint import Bolt, Joint, Plate
from workbench.geometry.curves import dot
from workbench.plotting.canvas import FONT_SIZE, INK, SERIES, measure, short, tick_text
from workbench.report.figures.to_scale import dimension_chains
from workbench.report.figures.to_scale.plan import Plan, Window, pair
from workbench.units.dimensions import Dimension, System

_BOLT_COLOUR = "#bbbbbb"
_BUSHING_COLOUR = "#d9b36c"


def shaped_plates(joint: Joint) -> list[Plate]:
    return [plate for plate in joint.plates.values() if plate.outline]


def features(joint: Joint) -> Iterator[complex]:
    for plate in shaped_plates(joint):
        yield from plate.loops[0].bounds
    yield from (bolt.centre for bolt in joint.bolts.values())
    yield from (load.at for load in joint.loads)


class Drawing:
    """Plates, bolts, sections and dimensions. `is_cut` leaves out all beyond the window."""

    def __init__(
        self,
        joint: Joint,
        system: System,
        title: str,
        window: Window,
        margin: complex,
        is_cut: bool = False,
    ) -> None:
        self.joint, self.system = joint, system
        self.window = Plan.box(*window).padded(1e-9 * abs(window[1] - window[0]))
        self.colours = dict(zip((plate.name for plate in shaped_plates(joint)), cycle(SERIES)))
        self.bolts = {name: bolt for name, bolt in joint.bolts.items() if not bolt.is_notional}
        self.bushings = {n: b.keys.bushing for n, b in self.bolts.items() if b.keys.bushing}
        patches = sum(len(plate.patches) for plate in joint.plates.values())
        legends = len(self.colours) + patches + bool(self.bolts) + bool(self.bushings)
        across, upward = self._chains(1), self._chains(1j)
        self.plan = plan = Plan(
            title,
            window,
            system,
            padding=(margin, margin + dimension_chains.ROW * complex(len(upward), len(across))),
            tallest=5.4 if self.colours and not is_cut else 4.2,
            footer=0 if is_cut else 13 * legends,
        )
        self._draw_plates()
        self._draw_bolts()
        self._draw_sections()
        if is_cut:
            for artist in (*plan.axes.patches, *plan.axes.lines):
                artist.set_clip_box(self.window.transformed(plan.axes.transData))
        else:
            plan.figure.legend(loc="lower left", fontsize=FONT_SIZE, frameon=False, borderpad=0)
        first = window[1] + (margin + 10 + 10j) * plan.point
        for chains, along, level in ((across, 1 + 0j, first.imag), (upward, 1j, first.real)):
            for row, (links, colour) in enumerate(chains.items()):
                offset = row * dimension_chains.ROW * plan.point
                dimension_chains.draw_chain(plan, links, level + offset, along, colour, system)

    def draw_names(self) -> None:
        plan = self.plan
        holes = (hole for plate in self.joint.plates.values() for hole in plate.holes)
        sized = {hole.name for hole in holes if hole.radius and hole.name not in self.bolts}
        for name, (centre, radius) in self._holes().items():
            text = f"{short(name)}, Ø{self._length(2 * radius)}" if name in sized else short(name)
            plan.label(text, centre, gap=radius / plan.point + 1, optional=True)
        # Stacked plates often share a cut, which is named once.
        for (name, start), (along, colour) in {
            (name, ends[0]): (ends[1] - ends[0], colour) for name, ends, colour in self._sections()
        }.items():
            plan.label(short(name), start, -along, colour=colour, optional=True, may_turn=False)
        for probe in self.joint.probes:
            if self.window.contains(*pair(probe.at)):
                plan.line([probe.at], marker="D", markersize=4)
                plan.label(short(probe.name), probe.at, optional=True)

    def _chains(self, along: complex) -> dict[tuple[dimension_chains.Link, ...], str]:
        """Each different chain of dimensions in one direction, with its colour."""
        groups = [
            (self.colours[plate.name], _stations(plate)) for plate in shaped_plates(self.joint)
        ]
        start, end = self.window.intervalx if along == 1 else self.window.intervaly
        chains: dict[tuple[dimension_chains.Link, ...], str] = {}
        for colour, points in groups or [(INK, list(features(self.joint)))]:
            positions = (dot(along, point) for point in points)
            if links := dimension_chains.chain(at for at in positions if start <= at <= end):
                chains[links] = INK if links in chains else colour
        return chains

    def _draw_plates(self) -> None:
        for depth, plate in enumerate(shaped_plates(self.joint)):
            colour, law = self.colours[plate.name], plate.material.orthotropic
            fibres = f", direction 1 at {tick_text(law.angle)}°" if law else ""
            self.plan.shape(
                plate.loops,
                label=f"Plate {short(plate.name)}, {self._length(plate.thickness)} thick{fibres}",
                facecolor=to_rgba(colour, 0.16),
                edgecolor=colour,
                linewidth=1.1,
                zorder=1 - depth / 100,
            )
            for patch in plate.patches:
                self.plan.shape(
                    [patch.outline],
                    label=f"Patch {short(patch.name)}, {self._length(patch.thickness)} thick",
                    facecolor=to_rgba(colour, 0.2),
                    edgecolor=colour,
                    linewidth=0.7,
                )

    def _draw_bolts(self) -> None:
        plan = self.plan
        for name, (centre, radius) in self._holes().items():
            plan.reserve(centre, (1.4 + 1.4j) * radius / plan.point)
            if name in self.bolts:
                for own, colour in self._rings(self.bolts[name], radius):
                    plan.axes.add_patch(Circle(pair(centre), own, fc=colour, ec=INK))
        if sizes := Counter((bolt.diameter, bolt.keys.bore) for bolt in self.bolts.values()):
            listed = [
                f"{count} × Ø{self._length(size)}" + f", bore {self._length(bore)}" * bool(bore)
                if size
                else f"{count}, size not given"
                for (size, bore), count in sizes.items()
            ]
            # A clearance is too small to see.
            if any(fits := [bolt.keys.clearance for bolt in self.bolts.values()]):
                listed.append(f"clearance {self._range(fits)}")
            label = short(f"Bolts: {', '.join(listed)}", 56)
            plan.line([], linestyle="", marker="o", markerfacecolor=_BOLT_COLOUR, label=label)
        if outer := sorted({bushing.outer_diameter for bushing in self.bushings.values()}):
            listed = [f"Ø{self._length(size)}" for size in outer]
            if any(fits := [bushing.interference for bushing in self.bushings.values()]):
                listed.append(f"interference {self._range(fits)}")
            label = short(f"Bushings: {', '.join(listed)}", 56)
            plan.line([], linestyle="", marker="o", markerfacecolor=_BUSHING_COLOUR, label=label)

    @staticmethod
    def _rings(bolt: Bolt, radius: float) -> Iterator[tuple[float, str]]:
        """The radius and colour of its bushing, itself and its bore, from the drawn radius in."""
        if bolt.keys.bushing and bolt.diameter:
            yield radius, _BUSHING_COLOUR
            radius = bolt.diameter / 2
        yield radius, _BOLT_COLOUR
        if bolt.keys.bore:
            yield bolt.keys.bore / 2, "white"

    def _draw_sections(self) -> None:
        for _, ends, colour in self._sections():
            self.plan.line(ends, colour, linestyle=(0, (5, 2)))

    def _holes(self) -> dict[str, tuple[complex, float]]:
        """The centre and drawn radius of every bolt and open hole, by name."""
        holes = {
            hole.name: (hole.centre, hole.radius or hole.rim.distance(hole.centre))
            for plate in self.joint.plates.values()
            for hole in plate.holes
        }
        for bolt in self.joint.bolts.values():
            least = (1.2 if bolt.diameter else 4) * self.plan.point
            holes[bolt.name] = (bolt.centre, max(bolt.bearing_diameter / 2, least))
        return holes

    def _sections(self) -> Iterator[tuple[str, list[complex], str]]:
        """The name, ends and colour of each cut, as far as it lies in the window."""
        for cut in self.joint.sections:
            if cut.ligaments:
                reach = [dot(cut.along, complex(*at) - cut.origin) for at in self.window.corners()]
                start = max(cut.ligaments[0][0], min(reach)) - 4 * self.plan.point
                end = min(cut.ligaments[-1][1], max(reach)) + 4 * self.plan.point
                ends = [cut.origin + cut.along * position for position in (start, end)]
                if self.window.contains(*pair(sum(ends) / 2)):
                    yield cut.name, ends, self.colours[cut.plate]

    def _length(self, value: float) -> str:
        return measure(value, Dimension.LENGTH, self.system)

    def _range(self, lengths: list[float]) -> str:
        return " to ".join(map(self._length, dict.fromkeys((min(lengths), max(lengths)))))


def _stations(plate: Plate) -> list[complex]:
    """What is dimensioned: the plate's extent, its sharp corners and the centres of its holes."""
    outline = plate.loops[0]
    corners = [after.start for _, after, turn in outline.corners() if abs(turn) > 0.2]
    return [*outline.bounds, *corners, *(hole.centre for hole in plate.holes)]
