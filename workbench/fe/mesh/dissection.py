"""Nested dissection: a mesh cut into substructures, and those into smaller ones, by short cuts."""

from dataclasses import dataclass

import numpy as np

from workbench.fe.arrays import Flags, Floats, Indices
from workbench.fe.mesh.triangulation import Triangulation

_SMALLEST = 12  # Triangles. A substructure of no more is not cut again.
_DIRECTIONS = np.exp(-1j * np.pi * np.arange(4) / 4)[:, None]  # Across which a cut is tried.


@dataclass(frozen=True)
class Substructure:
    """Either some `elements`, or a union of `parts`, which are places in the dissection's list."""

    elements: Indices
    parts: tuple[int, ...] = ()


def dissect(mesh: Triangulation) -> list[Substructure]:
    """Each substructure comes after its parts, of which it has up to four. The whole is last."""
    heights = (mesh.points[mesh.triangles].mean(axis=1) * _DIRECTIONS).real
    neighbours = _neighbours(mesh)
    places = np.full(len(neighbours) + 1, -1)  # Within the substructure that is being cut.
    found: list[Substructure] = []

    def halves(elements: Indices) -> list[Indices]:
        if len(elements) <= _SMALLEST:
            return [elements]
        places[elements] = np.arange(len(elements))
        beside = places[neighbours[elements]]
        places[elements] = -1
        below = _below_shortest_cut(heights[:, elements], beside)
        return [elements[below], elements[~below]]

    def add(elements: Indices) -> int:
        quarters = [quarter for half in halves(elements) for quarter in halves(half)]
        parts = tuple(map(add, quarters)) if len(quarters) > 1 else ()
        found.append(Substructure(elements, parts))
        return len(found) - 1

    add(np.arange(len(mesh.triangles)))
    return found


def _neighbours(mesh: Triangulation) -> Indices:
    """(triangles, 3): the one across each side, or -1."""
    sides = mesh.straight.f2t[:, mesh.straight.t2f.T]
    return np.asarray(sides.sum(axis=0) - np.arange(len(mesh.triangles))[:, None])


def _below_shortest_cut(heights: Floats, neighbours: Indices) -> Flags:
    """Of all straight cuts, that which parts the fewest neighbours for the size of its two sides.

    `heights` is (directions, triangles). Each side gets at least a quarter of the triangles. As a
    cut passes a triangle, it parts it from its higher neighbours and joins it to its lower ones.
    """
    count, order = heights.shape[1], heights.argsort(axis=1, kind="stable")
    ranks = order.argsort(axis=1)
    changes = (np.sign(ranks[:, neighbours] - ranks[..., None]) * (neighbours >= 0)).sum(axis=2)
    parted = changes[np.arange(len(order))[:, None], order].cumsum(axis=1)
    sizes = np.arange(count // 4, count - count // 4)
    costs = parted[:, sizes - 1] / (sizes * (count - sizes))
    direction, size = divmod(int(costs.argmin()), len(sizes))
    return np.asarray(ranks[direction] < sizes[size])
