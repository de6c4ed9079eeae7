"""The tangent stiffness of one mesh. Its values change at every iteration, but not its pattern."""

from typing import Any

import numpy as np
from scipy import sparse

from workbench.fe.arrays import Floats, Indices
from workbench.fe.sparse_solver import Cholesky

# Of the diagonal, added to it so that a floating part can be solved. It enters no residual.
_REGULARISATION = 1e-12


class Tangent:
    """The sum of element matrices and of springs, on the free unknowns: u = free @ u_free.

    `unknowns` is (elements, unknowns of one), and `links` is sparse (springs, unknowns). Where each
    stiffness goes in the matrix, and the symbolic factorisation, are worked out only once.
    """

    def __init__(self, unknowns: Indices, links: Any, free: Any) -> None:
        self._free, self._size = free, free.shape[1]
        width = unknowns.shape[1]
        own = np.arange(unknowns.size).reshape(-1, width)
        springs = unknowns.size + np.arange(links.shape[0])
        keys, sources, weights = _outer_products(
            sparse.vstack([free[unknowns.ravel()], links @ free], format="csr"),
            np.append(own.repeat(width, axis=1), springs),
            np.append(np.tile(own, width), springs),
        )
        diagonal = np.arange(self._size) * (self._size + 1)
        filled, places = np.unique(np.append(keys, diagonal), return_inverse=True)
        shape = len(filled), own.size * width + len(springs)
        self._scatter = sparse.csr_array((weights, (places[: len(keys)], sources)), shape)
        self._rows = filled % self._size
        self._starts = np.append(places[len(keys) :], len(filled))  # Columns start at the diagonal.
        self._factors: Cholesky | None = None

    def factorise(self, element_matrices: Floats, spring_stiffness: Floats) -> None:
        """Raises NotPositiveDefinite."""
        entries = self._scatter @ np.append(element_matrices, spring_stiffness)
        diagonal = entries[self._starts[:-1]]
        diagonal[diagonal <= 0] = np.median(diagonal)
        entries[self._starts[:-1]] += _REGULARISATION * diagonal
        lower = sparse.csc_array((entries, self._rows, self._starts), (self._size, self._size))
        if self._factors is None:
            self._factors = Cholesky(lower)
        else:
            self._factors.refactorise(lower)

    def solve(self, forces: Floats) -> Floats:
        """The displacements under one vector of forces, or under columns."""
        assert self._factors
        return np.asarray(self._free @ self._factors.solve(self._free.T @ forces))


def _outer_products(
    matrix: Any, first: Indices, second: Indices
) -> tuple[Indices, Indices, Floats]:
    """The lower triangle of outer(matrix[first[k]], matrix[second[k]]), for every k.

    For each entry, gives its place (column * size + row), its k and its value.
    """
    left = matrix[first].tocoo()
    right = matrix[second[left.row]].tocoo()
    below = left.col[right.row] >= right.col
    of_left, columns = right.row[below], right.col[below].astype(np.int64)
    places = columns * matrix.shape[1] + left.col[of_left]
    return places, left.row[of_left], left.data[of_left] * right.data[below]
