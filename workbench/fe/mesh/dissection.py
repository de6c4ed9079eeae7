"""Nested dissection: a mesh cut into substructures, and those into smaller ones, by short cuts."""

from dataclasses import dataclass

import numpy as np

from workbench.fe.arrays import Flags, Floats, Indices
from workbench.fe.mesh.triangulation import Triangulation, edge_keys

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
    found: list[Substructure] = []

    def halves(elements: Indices, pairs: Indices) -> list[tuple[Indices, Indices]]:
        if len(elements) <= _SMALLEST:
            return [(elements, pairs)]
        below = _below_shortest_cut(heights[:, elements], pairs)
        return [
            (elements[side], (side.cumsum() - 1)[pairs[:, side[pairs].all(axis=0)]])
            for side in (below, ~below)
        ]

    def add(elements: Indices, pairs: Indices) -> int:
        is_cut = len(elements) > _SMALLEST
        quarters = [each for half in halves(elements, pairs) for each in halves(*half) if is_cut]
        found.append(Substructure(elements, tuple(add(*quarter) for quarter in quarters)))
        return len(found) - 1

    add(np.arange(len(mesh.triangles)), _neighbours(mesh))
    return found


def _neighbours(mesh: Triangulation) -> Indices:
    """(2, inner edges): the triangles on the two sides of each."""
    keys = edge_keys(mesh.triangles[:, [[0, 1], [1, 2], [2, 0]]], len(mesh.points)).ravel()
    order = np.argsort(keys, kind="stable")
    shared = np.flatnonzero(np.diff(keys[order]) == 0)
    return np.array([order[shared], order[shared + 1]]) // 3


def _below_shortest_cut(heights: Floats, pairs: Indices) -> Flags:
    """Of all straight cuts, that which parts the fewest neighbours for the size of its two sides.

    `heights` is (directions, triangles). Each side gets at least a quarter of the triangles.
    """
    count = heights.shape[1]
    ranks = heights.argsort(axis=1, kind="stable").argsort(axis=1)
    first, second = (ranks + count * np.arange(len(ranks))[:, None]).T[pairs]
    opened, closed = (
        np.bincount(end(first, second).ravel(), minlength=ranks.size)
        for end in (np.minimum, np.maximum)
    )
    parted = (opened - closed).cumsum().reshape(ranks.shape)  # By a cut just after each rank.
    sizes = np.arange(count // 4, count - count // 4)
    costs = parted[:, sizes - 1] / (sizes * (count - sizes))
    direction, size = divmod(int(costs.argmin()), len(sizes))
    return np.asarray(ranks[direction] < sizes[size])
