"""Points along straight lines through a mesh, so placed that they give a mean and a peak."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial import legendre

from workbench.fe.arrays import Flags, Floats, Indices, Points
from workbench.geometry.curves import Line

_END = 1e-7  # Of a line. A break so near to its end is the end.
_SLIVER = 1e-8  # Of a line. Breaks so close together are one.


@dataclass(frozen=True)
class Samples:
    """Points, and the elements that they are read in: each has as many of them in turn."""

    points: Points
    cells: Indices


@dataclass(frozen=True)
class LineSamples(Samples):
    """Gauss-Lobatto points on each piece of some lines. A piece lies within one element."""

    fractions: Floats  # Of the way along its line; where pieces meet, each gives a point.
    weights: Floats  # Of a mean along its line.

    @property
    def per_piece(self) -> int:
        return len(self.points) // len(self.cells)

    def pieces(self, first: int, stop: int) -> "LineSamples":
        own = slice(first * self.per_piece, stop * self.per_piece)
        cells = self.cells[first:stop]
        return LineSamples(self.points[own], cells, self.fractions[own], self.weights[own])

    def peak(self, values: Floats) -> float:
        """The largest magnitude along one line, between the points too."""
        top, count = int(np.abs(values).argmax()), self.per_piece
        if top in (0, len(values) - 1):
            return abs(float(values[top]))
        within = values.reshape(-1, count)[(top - 1) // count : (top + 1) // count + 1]
        return float(np.abs(within @ _to_dense(count)).max())


def starts_and_spans(lines: Sequence[Line]) -> tuple[Points, Points]:
    """As columns."""
    starts, ends = np.array([(line.start, line.end) for line in lines], dtype=complex).T[..., None]
    return starts, ends - starts


def crossings(corners: Points) -> Floats:
    """(lines, sides): where the sides of (lines, triangles, 3) cross the real axis, or else 0."""
    following = corners[..., [1, 2, 0]]
    rise = corners.imag - following.imag
    is_crossed = (corners.imag * following.imag <= 0) & (np.abs(rise) > 1e-12)
    along = corners.real + (following - corners).real * corners.imag / np.where(is_crossed, rise, 1)
    return np.asarray(along * is_crossed).reshape(len(corners), -1)


def pieces_between(breaks: Floats) -> tuple[Indices, Floats, Floats]:
    """Each piece's line and, as columns, its start and length; from rows of unsorted fractions."""
    breaks = np.hstack([np.zeros((len(breaks), 1)), breaks, np.ones((len(breaks), 1))])
    breaks[breaks < _END] = 0
    breaks[breaks > 1 - _END] = 1
    breaks.sort()
    lengths = np.diff(breaks)
    lines, places = (lengths > _SLIVER).nonzero()
    return lines, breaks[lines, places, None], lengths[lines, places, None]


def flagged_columns(flags: Flags) -> Indices:
    """For each row, its flagged columns, with the first repeated to fill the row."""
    counts = flags.sum(axis=1, keepdims=True)
    columns = np.argsort(~flags, kind="stable")[:, : counts.max()]
    return np.where(np.arange(columns.shape[1]) < counts, columns, columns[:, :1])


@cache
def lobatto_points(count: int) -> tuple[Floats, Floats]:
    """Positions and weights on the interval from 0 to 1."""
    polynomial = legendre.Legendre.basis(count - 1)
    positions = np.concatenate([[-1], np.sort(polynomial.deriv().roots().real), [1]])
    return (positions + 1) / 2, 1 / (count * (count - 1) * polynomial(positions) ** 2)


@cache
def _to_dense(count: int) -> Floats:
    """Takes values at so many Lobatto points to 401 even ones."""
    cardinals = legendre.legfit(2 * lobatto_points(count)[0] - 1, np.eye(count), count - 1)
    return np.asarray(legendre.legval(np.linspace(-1, 1, 401), cardinals))
