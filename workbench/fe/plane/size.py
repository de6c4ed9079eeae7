"""How large a joint's model is, found before it is built, and which refinements therefore fit.

The bytes per unknown and per entry are measured: see docs/benchmarks.md, "The largest models".
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from workbench.case.schema.bolt_tables import BoltKeys
from workbench.errors import AnalysisError
from workbench.fe.plane.filled_holes import weld_harmonics
from workbench.fe.plane.levels import FEWEST_LEVELS, LEVELS, MOST_GIGABYTES, MOST_UNKNOWNS, Level
from workbench.fe.plane.plate_model import PlateMeshes
from workbench.units.formatting import brief

_LIBRARY_BYTES = 1e9  # With those of the process that renders the pictures, and a margin.
_BYTES_PER_UNKNOWN = 4200
_BYTES_UNCONDENSED = 12_000  # On the general path.
_ADDED_BY_CONTACT = 50  # Triangles on a rim, over the root of the level's `contact_cells`.
_EDGES_OF_A_RIM = 6  # Over that root too.
_COPIES_OF_A_RING = 3  # Its matrix is held in sparse form, and takes so many dense ones' room.
_BYTES_PER_DENSE_ENTRY = 60  # At most seven matrices of that size are held at once.
_TRIANGLES_PER_HOLE = 100  # About the fewest: see `element_sizes`.

Meshes = Mapping[str, PlateMeshes]  # By plate.
Rims = Sequence[BoltKeys] | None  # The bolt in each hole, on the general path only.


@dataclass(frozen=True)
class ModelSize:
    unknowns: float
    dense_entries: int  # Of the matrices that couple every rim with every other.
    bytes_per_unknown: float = _BYTES_PER_UNKNOWN

    @property
    def gigabytes(self) -> float:
        """The peak of a whole run, with its report."""
        sparse, dense = (
            self.bytes_per_unknown * self.unknowns,
            _BYTES_PER_DENSE_ENTRY * self.dense_entries,
        )
        return (_LIBRARY_BYTES + sparse + dense) / 1e9

    def fits(self, spare_gigabytes: float = 0.0) -> bool:
        return self.unknowns <= MOST_UNKNOWNS and self.gigabytes + spare_gigabytes <= MOST_GIGABYTES


def model_size(elements: Mapping[PlateMeshes, float], level: Level, rims: Rims = None) -> ModelSize:
    """From each plate's count of elements, of which one of order p adds p² unknowns.

    Contact couples the harmonics of all the bolt holes of the joint. Filling in holes couples the
    radial and tangential harmonics of all the round holes of one plate. On the general path
    there are no harmonics, but each of the `rims` adds elements, and each ring couples its points.
    """
    if rims is not None:
        root = math.sqrt(level.contact_cells)
        triangles = sum(elements.values()) + len(rims) * _ADDED_BY_CONTACT * root
        entries = sum(map(_ring_blocks, rims)) * round(_EDGES_OF_A_RIM * root * level.order) ** 2
        dense = _COPIES_OF_A_RING * entries
        return ModelSize(triangles * level.order**2, dense, _BYTES_UNCONDENSED)
    unknowns, contact, filled = 0.0, 0, 0
    for meshes, count in elements.items():
        unknowns += count * level.order_on(meshes.plate) ** 2
        highest = {name: level.harmonics(needed) for name, needed in meshes.harmonics.items()}
        contact += sum(2 * highest[hole.name] + 1 for hole in meshes.plate.holes if hole.bolted)
        filled += sum(2 * (2 * weld_harmonics(each) + 1) for each in highest.values()) ** 2
    return ModelSize(unknowns, contact**2 + filled)


def _ring_blocks(keys: BoltKeys) -> int:
    """A pin has one face and a bushing two. Friction doubles the unknowns of each."""
    return ((keys.pin == "elastic") + 4 * bool(keys.bushing)) * (4 if keys.friction else 1)


def refuse_if_too_large(meshes: Meshes, rims: Rims = None) -> None:
    """Unless the fewest refinements that give an error estimate will fit. Nothing is meshed."""
    elements = {each: each.expected_elements for each in meshes.values()}
    size = model_size(elements, LEVELS[FEWEST_LEVELS - 1], rims)
    if not size.fits():
        raise AnalysisError(
            f"the FE model is too large: it needs about {brief(size.unknowns, 3)} unknowns and "
            f"{brief(size.gigabytes, 3)} GB, and the limits are {MOST_UNKNOWNS:,} and "
            f"{MOST_GIGABYTES} GB. {cause_of_size(meshes)}, or use --hand-only."
        )


def cause_of_size(meshes: Meshes) -> str:
    """What most of the elements are for, and how to have fewer."""
    largest = max(meshes.values(), key=lambda each: each.expected_elements)
    plate = largest.plate
    assert plate.outline is not None
    if plate.mesh and len(plate.mesh.triangles) > _TRIANGLES_PER_HOLE * len(plate.holes):
        count = len(plate.mesh.triangles)
        return f"The mesh of plate {plate.name} has {count:,} triangles. Give a coarser one"
    if not plate.mesh and 2 * largest.plain_elements > largest.expected_elements:
        return f"Plate {plate.name} is very slender. Model a shorter length of it"
    if len(plate.outline.curves) > 10 * len(plate.holes):
        return f"The outline of plate {plate.name} has much fine detail. Simplify it"
    holes = [hole for each in meshes.values() for hole in each.plate.holes]
    bolts = len({hole.name for hole in holes if hole.bolted})
    open_holes = sum(not hole.bolted for hole in holes)
    if 2 * open_holes > len(holes):
        return f"There are {open_holes:,} open holes. Leave out those far from the bolts"
    through = f" through {len(meshes)} plates" * (len(meshes) > 1)
    return f"There are {bolts:,} bolts{through}. Model a part of the joint"


def affordable_levels(
    meshes: Meshes, spare_gigabytes: float = 0.0, rims: Rims = None
) -> Iterator[Level]:
    """A later level's size is predicted from the mesh before it, so that no vast mesh is made."""
    refuse_if_too_large(meshes, rims)
    yield from LEVELS[:FEWEST_LEVELS]
    for known, level in pairwise(LEVELS[FEWEST_LEVELS - 1 :]):
        elements = {}
        for each in meshes.values():
            growth: float = 4 ** (level.subdivisions - known.subdivisions)
            if each.plate.mesh is None:
                growth = (known.size / level.size) ** 2
            elements[each] = len(each.triangulation(known).triangles) * growth
        if not model_size(elements, level, rims).fits(spare_gigabytes):
            return
        yield level
