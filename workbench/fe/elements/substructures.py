"""K u = f by static condensation, level upon level: the multifrontal Cholesky method.

Each substructure sums the matrices of its parts, eliminates the nodes that lie wholly inside it,
and hands what is left on its boundary to the next larger one:

    K_ii  K_ib       L   0       L'  W
    K_bi  K_bb   =   W'  I   @   0   S          S = K_bb - W' W

All the work is on small dense matrices, and K is never assembled. See docs/theory.md, "Solving the
plates".
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

from workbench.fe.arrays import Floats, Indices
from workbench.fe.elements.space import unknowns_of
from workbench.fe.mesh.dissection import Substructure
from workbench.fe.sparse_solver import NotPositiveDefinite


@dataclass(frozen=True)
class _Front:
    """One substructure's factors. Unknowns are numbered in their order of elimination."""

    inner: slice
    boundary: Indices
    factor: Floats  # L
    coupling: Floats  # W
    parts: tuple[int, ...]


class Substructures:
    """The factors of the sum of element `matrices`, on the x and y of each element's `nodes`."""

    def __init__(self, dissection: Sequence[Substructure], nodes: Indices, matrices: Floats):
        owners = _owners(dissection, nodes)
        order = np.argsort(owners, kind="stable")
        self._order, nodes = unknowns_of(order), np.argsort(order)[nodes]
        self._places = np.argsort(self._order)
        self._fronts: list[_Front] = []
        condensed: dict[int, tuple[Indices, Floats]] = {}
        first = 0
        for each, count in zip(
            dissection, np.bincount(owners, minlength=len(dissection)).tolist(), strict=True
        ):
            parts = [condensed.pop(part) for part in each.parts]
            own, matrix = _summed(parts or [(nodes[each.elements], matrices[each.elements])])
            factor, coupling, left = _condensed(matrix, 2 * count)
            condensed[len(self._fronts)] = own[count:], left
            inner = slice(first, first := first + 2 * count)
            self._fronts.append(
                _Front(inner, unknowns_of(own[count:]), factor, coupling, each.parts)
            )

    def solve(self, forces: Floats) -> Floats:
        """inverse(K) @ forces, for one vector or for columns."""
        x = forces[self._order]
        for front in self._fronts:
            if (own := x[front.inner]).any():
                own[:] = _divided(front.factor, own)
                x[front.boundary] -= front.coupling.T @ own
        for front in reversed(self._fronts):
            own = x[front.inner] - front.coupling @ x[front.boundary]
            x[front.inner] = _divided(front.factor, own, transposed=True)
        return np.asarray(x[self._places])

    def compliance(self, loads: Any) -> Floats:
        """The dense matrix B' inverse(K) B, for sparse loads B in columns.

        That is Y' Y, where Y is the first half of a solve. A load adds to Y only in the
        substructures that hold it, so each carries just its own few columns.
        """
        loads = sparse.csr_array(loads)[self._order]
        rows = np.repeat(np.arange(loads.shape[0]), np.diff(loads.indptr))
        total = np.zeros((loads.shape[1],) * 2)
        carried: dict[int, tuple[Indices, Indices, Floats]] = {}
        for number, front in enumerate(self._fronts):
            entries = slice(loads.indptr[front.inner.start], loads.indptr[front.inner.stop])
            parts = [carried.pop(part) for part in front.parts if part in carried]
            if not parts and entries.start == entries.stop:
                continue
            count = len(front.factor)
            unknowns = np.append(np.arange(front.inner.start, front.inner.stop), front.boundary)
            columns = _union([loads.indices[entries], *(part[1] for part in parts)])
            forces = np.zeros((len(unknowns), len(columns)))
            at = rows[entries] - front.inner.start, columns.searchsorted(loads.indices[entries])
            forces[at] = loads.data[entries]
            for its_rows, its_columns, values in parts:
                _add(
                    forces,
                    unknowns.searchsorted(its_rows),
                    columns.searchsorted(its_columns),
                    values,
                )
            own = _divided(front.factor, forces[:count])
            _add(total, columns, columns, own.T @ own)
            carried[number] = front.boundary, columns, forces[count:] - front.coupling.T @ own
        return total


def _union(sets: Sequence[Indices]) -> Indices:
    """In rising order. For so few, sorting is much quicker than `np.unique`."""
    every = np.sort(np.concatenate(sets, axis=None))
    return np.concatenate([every[:1], every[1:][every[1:] != every[:-1]]])


def _owners(dissection: Sequence[Substructure], nodes: Indices) -> Indices:
    """By node, the smallest substructure that has all of its elements."""
    parents, leaves = np.arange(len(dissection)), np.zeros(len(nodes), dtype=int)
    for number, each in enumerate(dissection):
        parents[list(each.parts)] = number
        if not each.parts:
            leaves[each.elements] = number
    at_nodes = nodes.ravel(), leaves.repeat(nodes.shape[1])
    owners, last = np.full(nodes.max() + 1, len(dissection)), np.zeros(nodes.max() + 1, dtype=int)
    np.minimum.at(owners, *at_nodes)
    np.maximum.at(last, *at_nodes)
    while (short := owners < last).any():  # A substructure is listed just after all that is in it.
        owners[short] = parents[owners[short]]
    return owners


def _add(total: Any, rows: Indices, columns: Indices, values: Any) -> None:
    """total[rows, columns] += values, for one block or a stack of them."""
    places = (rows * total.shape[1])[..., None] + columns[..., None, :]
    np.add.at(total.reshape(-1), places.ravel(), values.ravel())


def _summed(parts: Sequence[tuple[Indices, Floats]]) -> tuple[Indices, Floats]:
    """The parts' nodes in rising order, and the sum of their matrices."""
    own = _union([nodes for nodes, _ in parts])
    total = np.zeros((2 * len(own), len(own)), dtype=complex)  # A node's x and y move as one entry.
    for nodes, matrix in parts:
        places = own.searchsorted(nodes)
        _add(total, unknowns_of(places), places, matrix.view(complex))
    return own, total.view(float)


def _condensed(matrix: Floats, count: int) -> tuple[Floats, Floats, Floats]:
    """L, W and S. Only the upper triangles of `matrix` and of S count."""
    if not count:
        return matrix[:0, :0], matrix[:0], matrix
    lower = matrix.T  # As LAPACK stores it.
    factor, failed = lapack.dpotrf(lower[:count, :count], lower=True)
    if failed:
        raise NotPositiveDefinite
    if count == len(matrix):
        return factor, matrix[:, :0].copy(), np.zeros((0, 0))
    coupling = blas.dtrsm(1.0, factor, lower[count:, :count], side=1, lower=True, trans_a=True)
    left = blas.dsyrk(-1.0, coupling, 1.0, lower[count:, count:], lower=True)
    return factor, coupling.T, left.T


def _divided(factor: Floats, values: Floats, transposed: bool = False) -> Floats:
    """inverse(L) @ values, or the same with L'."""
    if not values.size:
        return values
    if values.ndim == 1:
        return np.asarray(blas.dtrsv(factor, values, lower=True, trans=transposed))
    return np.asarray(
        blas.dtrsm(1.0, factor, values.T, side=1, lower=True, trans_a=not transposed).T
    )
