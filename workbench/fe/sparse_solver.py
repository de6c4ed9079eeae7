"""The Cholesky solver of any sparse matrix. An elastic plate has `elements/substructures.py`.

It is CHOLMOD, from the cvxopt wheel. Where that has no wheel, SciPy's SuperLU stands in: it is
slower, and reserves far more address space than it uses.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from workbench.errors import AnalysisError
from workbench.fe.arrays import Floats, Indices

try:
    import cvxopt.cholmod
except ImportError:
    cvxopt = None

_BORDER_PIVOT = 2.0**200  # Beside this, any compliance is lost in rounding.
_cholmod_lock = threading.Lock()


class NotPositiveDefinite(AnalysisError):
    def __str__(self) -> str:
        return (
            "a stiffness matrix is not positive definite: a part is free to move, or is so "
            "slender that rounding hides its stiffness"
        )


class Cholesky:
    """The factors of a sparse symmetric matrix K. Threads may share them; they do not pickle.

    Only its lower triangle is read.
    `ordering` is the order of elimination. Pass that of an earlier matrix with much the same
    pattern to save the search for one. Raises NotPositiveDefinite, or MemoryError.
    """

    def __init__(self, matrix: Any, ordering: Indices | None = None) -> None:
        self._factors = _Cholmod(matrix, ordering) if cvxopt else _SuperLU(matrix, ordering)
        self.ordering = self._factors.ordering

    def refactorise(self, lower: Any) -> None:
        """In place, for new values: the lower triangle as sorted CSC, with the same pattern."""
        if isinstance(self._factors, _Cholmod):
            self._factors.refactorise(lower.data)
        else:
            self._factors = _SuperLU(lower, self.ordering)

    def solve(self, forces: Floats) -> Floats:
        """inverse(K) @ forces, for one vector or for columns."""
        return self._factors.solve(forces)

    def compliance(self, loads: Any) -> Floats:
        """The dense matrix C = B' inverse(K) B, for sparse loads B in columns.

        One solve for each load would cost the square of the number of holes. Instead, K is
        bordered with the loads and with p times the identity, and factorised with the border last:

            K   B        L   0       L'  W'
            B'  p I  =   W   S   @   0   S'

        Then C = W W', and the Schur complement S S' is p I - C. As p is vast, S is -C / sqrt(p)
        below its diagonal, to full precision. The diagonal of C comes from the rows of W.
        """
        size, count = loads.shape
        if not count:
            return np.zeros((0, 0))
        pivots = _BORDER_PIVOT * sparse.eye_array(count)
        border_last = np.append(self.ordering, size + np.arange(count))
        last_rows = self._factors.bordered_lower_factor(loads, pivots, border_last)[size:]
        below = -np.sqrt(_BORDER_PIVOT) * np.tril(last_rows[:, size:].toarray(), -1)
        return np.asarray(below + below.T + np.diag(last_rows[:, :size].power(2).sum(axis=1)))


class _Cholmod:
    def __init__(self, matrix: Any, ordering: Indices | None) -> None:
        self._lower = _to_cvxopt(sparse.tril(matrix, format="csc"))
        self._factors = _cholmod_factors(self._lower, ordering)
        # CHOLMOD's system 7 only permutes.
        self.ordering = self.solve(np.arange(matrix.shape[0]), system=7).astype(np.int64)

    def refactorise(self, entries: Floats) -> None:
        self._lower.V = cvxopt.matrix(entries)
        with _cholmod_options():
            _cholmod_numeric(self._lower, self._factors)

    def solve(self, forces: Any, system: int = 0) -> Floats:
        solution = cvxopt.matrix(np.asarray(forces, dtype=float))
        with _cholmod_options():
            cvxopt.cholmod.solve(self._factors, solution, sys=system)
        return np.array(solution).reshape(forces.shape)

    def bordered_lower_factor(self, loads: Any, pivots: Any, ordering: Indices) -> Any:
        border = _to_cvxopt(loads)
        lower = cvxopt.sparse([[self._lower, border.T], [border, _to_cvxopt(pivots)]])
        factors = _cholmod_factors(lower, ordering)
        with _cholmod_options():
            parts = cvxopt.cholmod.getfactor(factors).CCS
        return sparse.csc_array(tuple(np.asarray(part).ravel() for part in reversed(parts)))


def _to_cvxopt(matrix: Any) -> Any:
    entries = matrix.tocoo()
    places = (cvxopt.matrix(each.astype(np.int64)) for each in entries.coords)
    return cvxopt.spmatrix(cvxopt.matrix(entries.data), *places, entries.shape)


def _cholmod_factors(lower: Any, ordering: Indices | None) -> Any:
    given = {} if ordering is None else {"p": cvxopt.matrix(ordering)}
    with _cholmod_options(**({"nmethods": 1, "postorder": False} if given else {})):
        factors = cvxopt.cholmod.symbolic(lower, **given)
        _cholmod_numeric(lower, factors)
    return factors


def _cholmod_numeric(lower: Any, factors: Any) -> None:
    try:
        cvxopt.cholmod.numeric(lower, factors)
    except ArithmeticError as error:
        raise NotPositiveDefinite from error


@contextmanager
def _cholmod_options(**options: int) -> Iterator[None]:
    """cvxopt keeps one set for the whole process, which other threads and the caller may use."""
    with _cholmod_lock:
        before, cvxopt.cholmod.options = cvxopt.cholmod.options, options
        try:
            yield
        finally:
            cvxopt.cholmod.options = before


class _SuperLU:
    """Without pivoting, the LU factors of a symmetric matrix are L and D L'."""

    def __init__(self, matrix: Any, ordering: Indices | None) -> None:
        self._matrix = sparse.csc_array(sparse.tril(matrix) + sparse.tril(matrix, -1).T)
        self._given = given = np.arange(matrix.shape[0]) if ordering is None else ordering
        method = "MMD_AT_PLUS_A" if ordering is None else "NATURAL"
        try:
            self._lu = splu(
                self._matrix[given][:, given], method, 0, options={"SymmetricMode": True}
            )
        except RuntimeError as error:
            raise (NotPositiveDefinite if "singular" in str(error) else MemoryError) from error
        if (self._lu.U.diagonal() <= 0).any() or (self._lu.perm_r != self._lu.perm_c).any():
            raise NotPositiveDefinite
        self.ordering: Indices = given[np.argsort(self._lu.perm_c)]

    def solve(self, forces: Floats) -> Floats:
        return np.asarray(self._lu.solve(forces[self._given])[np.argsort(self._given)])

    def bordered_lower_factor(self, loads: Any, pivots: Any, ordering: Indices) -> Any:
        lu = _SuperLU(sparse.block_array([[self._matrix, loads], [loads.T, pivots]]), ordering)._lu
        # Older SciPy gives L as a matrix, whose sums have another shape than an array's.
        return sparse.csc_array(lu.L) @ sparse.diags_array(np.sqrt(lu.U.diagonal()))
