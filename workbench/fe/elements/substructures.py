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
    """The unknowns of one substructure, which are numbered in their order of elimination."""

    inner: slice
    count: int  # Of the inner unknowns. They come first in its own matrix.
    boundary: Indices
    in_parent: Indices  # The boundary's rows in the matrix of the next larger substructure.
    parts: tuple[int, ...]


class Substructures:
    """The factors of the sum of element `matrices`, on the x and y of each element's `nodes`."""

    def __init__(self, dissection: Sequence[Substructure], nodes: Indices, matrices: Floats):
        self._order, self._fronts, in_leaves = _planned(dissection, nodes)
        self._places = _inverse(self._order)
        self._factors: list[tuple[Floats, Floats]] = []  # L and W of each.
        handed_on: dict[int, tuple[Indices, Floats]] = {}
        for number, (each, front) in enumerate(zip(dissection, self._fronts, strict=True)):
            parts = [handed_on.pop(part) for part in front.parts]
            matrix = np.zeros((front.count + len(front.boundary),) * 2)
            for rows, part in parts or [(in_leaves[each.elements], matrices[each.elements])]:
                # As complex numbers, a node's two columns are added as one, in half the time.
                _add(matrix.view(complex), rows, rows[..., ::2] // 2, part.view(complex))
            factor, coupling, left = _condensed(matrix, front.count)
            self._factors.append((factor, coupling))
            handed_on[number] = front.in_parent, left

    def solve(self, forces: Floats) -> Floats:
        """inverse(K) @ forces, for one vector or for columns."""
        x = forces[self._order]
        steps = [each for each in zip(self._fronts, self._factors, strict=True) if each[0].count]
        for front, (factor, coupling) in steps:
            if np.count_nonzero(own := x[front.inner]):
                own[:] = _divided(factor, own)
                x[front.boundary] -= coupling.T.dot(own)
        for front, (factor, coupling) in reversed(steps):
            own = x[front.inner]
            own -= coupling.dot(x[front.boundary])
            own[:] = _divided(factor, own, transposed=True)
        return np.asarray(x[self._places])

    def compliance(self, loads: Any) -> Floats:
        """The dense matrix B' inverse(K) B, for sparse loads B in columns.

        That is Y' Y, where Y is the first half of a solve. A load adds to Y only in the
        substructures that hold it, so each carries just its own few columns.
        """
        loads = sparse.csr_array(loads)[self._order]
        rows = np.repeat(np.arange(loads.shape[0]), np.diff(loads.indptr))
        total = np.zeros((loads.shape[1],) * 2)
        handed_on: dict[int, tuple[Indices, Indices, Floats]] = {}
        for number, front in enumerate(self._fronts):
            own = slice(loads.indptr[front.inner.start], loads.indptr[front.inner.stop])
            parts = [handed_on.pop(part) for part in front.parts if part in handed_on]
            if not parts and own.start == own.stop:
                continue
            is_held = np.zeros(len(total), dtype=bool)
            for some in (loads.indices[own], *(columns for _, columns, _ in parts)):
                is_held[some] = True
            held, places = is_held.nonzero()[0], is_held.cumsum() - 1
            forces = np.zeros((front.count + len(front.boundary), len(held)))
            forces[rows[own] - front.inner.start, places[loads.indices[own]]] = loads.data[own]
            for in_parent, columns, part in parts:
                _add(forces, in_parent, places[columns], part)
            factor, coupling = self._factors[number]
            Y = _divided(factor, forces[: front.count])
            _add(total, held, held, Y.T @ Y)
            handed_on[number] = front.in_parent, held, forces[front.count :] - coupling.T @ Y
        return total


def _planned(
    dissection: Sequence[Substructure], nodes: Indices
) -> tuple[Indices, list[_Front], Indices]:
    """The unknowns in their order of elimination, the fronts, and each element's rows in its own.

    A node is in the substructures from those of its elements up to the one that eliminates it. All
    such pairs are listed at once, sorted by substructure and then by node, as single integers.
    """
    parents, leaves = np.arange(len(dissection)), np.zeros((len(nodes), 1), dtype=int)
    for number, each in enumerate(dissection):
        if each.parts:
            parents[list(each.parts)] = number
        else:
            leaves[each.elements] = number
    owners = _owners(parents, leaves, nodes)
    order, size = np.argsort(owners, kind="stable"), len(owners)
    owners, of_elements = owners[order], leaves * size + _inverse(order)[nodes]
    found = [_distinct(of_elements)]
    while len(found[-1]):
        holder, node = np.divmod(found[-1], size)
        found.append(_distinct((parents[holder] * size + node)[owners[node] != holder]))
    pairs = _distinct(np.concatenate(found))
    holder, node = np.divmod(pairs, size)
    starts = holder.searchsorted(np.arange(len(dissection) + 1))

    def rows(of: Indices) -> Indices:
        return unknowns_of(pairs.searchsorted(of) - starts[of // size])

    unknowns, in_parent = unknowns_of(node), rows(parents[holder] * size + node)
    firsts = (2 * owners.searchsorted(np.arange(len(dissection) + 1))).tolist()
    fronts = []
    for k, each in enumerate(dissection):
        inner, count = slice(firsts[k], firsts[k + 1]), firsts[k + 1] - firsts[k]
        boundary = slice(2 * starts[k] + count, 2 * starts[k + 1])
        fronts.append(_Front(inner, count, unknowns[boundary], in_parent[boundary], each.parts))
    return unknowns_of(order), fronts, rows(of_elements)


def _owners(parents: Indices, leaves: Indices, nodes: Indices) -> Indices:
    """By node, the smallest substructure that has all of its elements, which are in `leaves`."""
    at_nodes = nodes.ravel(), leaves.repeat(nodes.shape[1])
    owners, last = np.full(nodes.max() + 1, len(parents)), np.zeros(nodes.max() + 1, dtype=int)
    np.minimum.at(owners, *at_nodes)
    np.maximum.at(last, *at_nodes)
    while (short := owners < last).any():  # A substructure is listed just after all that is in it.
        owners[short] = parents[owners[short]]
    return owners


def _inverse(permutation: Indices) -> Indices:
    places = np.empty_like(permutation)
    places[permutation] = np.arange(len(permutation))
    return places


def _distinct(keys: Indices) -> Indices:
    """In rising order. `np.unique` takes several times as long."""
    every = np.sort(keys, axis=None)
    return np.append(every[:1], every[1:][every[1:] != every[:-1]])


def _add(total: Any, rows: Indices, columns: Indices, values: Any) -> None:
    """total[rows, columns] += values, for one block or a stack of them."""
    places = (rows * total.shape[1])[..., None] + columns[..., None, :]
    np.add.at(total.reshape(-1), places.ravel(), values.ravel())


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
