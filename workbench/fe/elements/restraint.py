"""What a plate's supports hold still, and which rigid motions they leave."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy import sparse

from workbench.case.joint import Support
from workbench.fe.arrays import Flags, Floats, Points
from workbench.fe.elements.space import Space
from workbench.geometry.curves import cross, unit


@dataclass(frozen=True)
class RigidMotions:
    """Combinations of two translations and a rotation about `centre`, each of about unit size."""

    centre: complex
    size: float
    combinations: Floats  # (3, motions)

    @property
    def count(self) -> int:
        return int(self.combinations.shape[1])

    @property
    def rotations(self) -> Floats:
        """Of each motion, in radians."""
        return np.asarray(self.combinations[2] / self.size)

    def at(self, points: Points) -> Points:
        """(points, motions) displacements."""
        one = np.ones(len(points))
        rotation = 1j * (points - self.centre) / self.size
        return np.asarray(np.column_stack([one, 1j * one, rotation]) @ self.combinations)

    def expansion(self, points: Points) -> Points:
        """The displacements under a free thermal strain of 1, with `centre` still."""
        return points - self.centre

    def on_unknowns(self, nodes: Points) -> Floats:
        """(unknowns, motions) displacements."""
        moved = self.at(nodes)
        return np.stack([moved.real, moved.imag], axis=1).reshape(2 * len(nodes), self.count)


@dataclass(frozen=True)
class Restraint:
    directions: Points  # (nodes, 2): those in which each may move, and zero where there is none.
    motions: RigidMotions

    @cached_property
    def supported(self) -> Flags:
        """By node."""
        return np.asarray(self.directions[:, 1] == 0)

    @cached_property
    def free(self) -> Any:
        """Sparse (unknowns, free unknowns), with orthonormal columns."""
        nodes, which = np.nonzero(self.directions)
        vectors, columns = self.directions[nodes, which], np.arange(len(nodes))
        entries, rows = np.append(vectors.real, vectors.imag), np.append(2 * nodes, 2 * nodes + 1)
        shape = self.directions.size, len(nodes)
        free = sparse.csc_array((entries, (rows, np.tile(columns, 2))), shape=shape)
        free.eliminate_zeros()
        return free


def projectors(directions: Points) -> Floats:
    """(..., 2, 2) for each node: what leaves of a vector only its part along these directions."""
    vectors = np.stack([directions.real, directions.imag], axis=-1)
    return np.asarray(vectors.swapaxes(-1, -2) @ vectors)


def restrain(space: Space, supports: Iterable[Support]) -> Restraint:
    """The directions left free at each node, and the rigid-body modes that lie wholly in them."""
    count = len(space.nodes)
    # The one or two directions in which each node may move; zero where there is none.
    directions = np.tile([1, 1j], (count, 1))
    for support in supports:
        for curve in support.edge:
            nodes = np.unique(space.edge_nodes[curve])
            if support.type == "clamped":
                directions[nodes] = 0
                continue
            tangent = unit(curve.end - curve.start)
            for node in nodes:
                first, second = directions[node]
                slides = second or (first and abs(cross(first, tangent)) < 1e-6)
                directions[node] = (tangent if slides else 0, 0)
    centre = complex(space.nodes.mean())
    size = float(np.abs(space.nodes - centre).max())
    held = directions[:, 1] == 0
    every = RigidMotions(centre, size, np.eye(3)).on_unknowns(space.nodes[held]).reshape(-1, 2, 3)
    resisted = (every - projectors(directions[held]) @ every).reshape(-1, 3)
    _, singular_values, axes = np.linalg.svd(np.vstack([resisted, np.zeros((3, 3))]), False)
    return Restraint(directions, RigidMotions(centre, size, axes[singular_values < 1e-8].T))
