"""The displacement's derivatives at any point of a curved mesh, and the peak of what is sampled."""

from collections.abc import Sequence

import numpy as np

from workbench.case.joint import Plate
from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements import line_samples, shape_functions
from workbench.fe.elements.line_samples import LineSamples, Samples
from workbench.fe.elements.shape_functions import Interpolants
from workbench.fe.elements.space import Space
from workbench.geometry.curves import Line, unit

_BULGE = 0.2  # No curved edge leaves its straight triangle by more than this much of its size.
_SPARE_POINTS = 3  # On a piece of a line, beyond those that fix a straight element's stress.


class Sampler:
    """Finds the elements that hold points, which scikit-fem cannot do on a curved mesh."""

    def __init__(self, space: Space, plate: Plate) -> None:
        self._space, self._plate = space, plate
        self.thicknesses = space.triangulation.thicknesses(plate)  # By element.
        self._corners = space.nodes[space.cells[:, :3]]
        self._centres = self._corners.mean(axis=1)
        self._radii = np.abs(self._corners - self._centres[:, None]).max(axis=1) * (1 + _BULGE)

    def at(self, point: complex) -> Samples:
        return self.among(np.array([point], dtype=complex))

    def among(self, points: Points) -> Samples:
        """For points that lie close together."""
        middle = points.mean()
        reach = np.abs(points - middle).max()
        near = np.flatnonzero(np.abs(self._centres - middle) <= self._radii + reach)
        return Samples(points, self._best_cells(points, near[None]))

    def along(self, lines: Sequence[Line], splits: Floats) -> tuple[LineSamples, Indices]:
        """Points within each element that the lines cross, and the line of each such piece.

        `splits` has a row of fractions for each line, at which it is cut into more pieces.
        """
        starts, spans = line_samples.starts_and_spans(lines)
        lengths = np.abs(spans)
        local = (self._centres - starts) * (lengths / spans) - lengths / 2
        beyond = np.maximum(np.abs(local.real) - lengths / 2, 0)
        near = line_samples.flagged_columns(beyond**2 + local.imag**2 <= self._radii**2)
        sides = line_samples.crossings((self._corners[near] - starts[:, None]) / spans[:, None])
        owners, firsts, sizes = line_samples.pieces_between(
            np.hstack([sides, splits, self._steps_in_thickness(lines)])
        )
        starts, spans = starts[owners], spans[owners]
        cells = self._best_cells((starts + spans * (firsts + sizes / 2)).ravel(), near[owners])
        positions, weights = line_samples.lobatto_points(self._space.order + _SPARE_POINTS)
        fractions = firsts + sizes * positions
        points = (starts + spans * fractions).ravel()
        return LineSamples(points, cells, fractions.ravel(), (sizes * weights).ravel()), owners

    def sizes(self, cells: Indices) -> Floats:
        return np.asarray(2 * self._radii[cells])

    def boundary_layer(self, cells: Indices) -> Floats:
        """The distance from an element's edge over which its polynomials' error falls away."""
        return np.asarray(self.sizes(cells) / self._space.order**2)

    def derivatives(self, samples: Samples, displacement: Points) -> tuple[Points, Points]:
        """By x and by y."""
        x, y, *tangents = self._located(samples)
        _, *slopes = self._within(samples.cells, displacement).at(x, y)
        by_x, by_y = _chain_rule(*tangents, *slopes)
        return by_x.ravel(), by_y.ravel()

    def values(self, samples: Samples, nodal: Points) -> Points:
        x, y, *_ = self._located(samples)
        return np.ravel(self._within(samples.cells, nodal).at(x, y)[0])

    def shapes(self, samples: Samples) -> Floats:
        """(points, nodes of an element): the weight of each node at each point."""
        x, y, *_ = self._located(samples)
        return shape_functions.evaluate(self._space.order, x.ravel(), y.ravel())[0]

    def _within(self, cells: Indices, nodal: Points) -> Interpolants:
        return Interpolants(self._space.order, nodal[self._space.cells[cells]])

    def _located(self, samples: Samples) -> tuple[Floats, Floats, Points, Points]:
        """(cells, points in each) places on the reference triangle, and the map's two derivatives.

        Newton's method inverts a curved element's map.
        """
        points = samples.points.reshape(len(samples.cells), -1)
        origin, *others = self._corners[samples.cells].T[..., None]
        first, second = ((corner - origin).repeat(points.shape[1], axis=1) for corner in others)
        x, y = _solve(first, second, points - origin)
        if len(curved := self._space.is_curved[samples.cells].nonzero()[0]):
            maps, targets = self._within(samples.cells[curved], self._space.nodes), points[curved]
            r, s = x[curved], y[curved]
            for _ in range(8):
                reached, by_r, by_s = maps.at(r, s)
                step_r, step_s = _solve(by_r, by_s, targets - reached)
                r, s = r + step_r, s + step_s
                if np.abs([step_r, step_s]).max() < 1e-8:
                    break
            x[curved], y[curved], first[curved], second[curved] = r, s, by_r, by_s
        return x, y, first, second

    def _steps_in_thickness(self, lines: Sequence[Line]) -> Floats:
        """A row of fractions for each line, padded with zeros."""
        found = [
            [
                distance / line.length
                for patch in self._plate.patches
                for distance in patch.outline.crossings(line.start, unit(line.end - line.start))
            ]
            for line in lines
        ]
        most = max(map(len, found))
        return np.array([row + [0.0] * (most - len(row)) for row in found])

    def _best_cells(self, points: Points, candidates: Indices) -> Indices:
        """For each point, the straight triangle that it is deepest inside, or least outside.

        `candidates` has a row for each point, or one for them all.
        """
        origin, first, second = (corner[candidates] for corner in self._corners.T)
        x, y = _solve(first - origin, second - origin, points[:, None] - origin)
        depths = np.minimum(np.minimum(x, y), 1 - x - y)
        if self._plate.patches:  # Between a curved step and its chord, that is on the wrong side.
            wanted = np.array([self._plate.thickness_at(point) for point in points.tolist()])
            depths -= wanted[:, None] != self.thicknesses[candidates]
        return np.take_along_axis(candidates, depths.argmax(axis=1)[:, None], axis=1).ravel()


def in_every_element(space: Space, nodal: Points, x: Floats, y: Floats) -> tuple[Points, Points]:
    """(elements, points) derivatives by x and y, at the same reference points in every element."""
    _, *slopes = shape_functions.evaluate(space.order, x, y)
    return _chain_rule(*(each[space.cells] @ s.T for each in (space.nodes, nodal) for s in slopes))


def _chain_rule(z_r: Points, z_s: Points, u_r: Points, u_s: Points) -> tuple[Points, Points]:
    """u by x and by y, from the derivatives of z = x + iy and of u by the reference axes r, s."""
    area = (z_r.conj() * z_s).imag
    return (u_r * z_s.imag - u_s * z_r.imag) / area, (u_s * z_r.real - u_r * z_s.real) / area


def _solve(first: Points, second: Points, target: Points) -> tuple[Floats, Floats]:
    """Real x, y with x first + y second = target. Cramer's rule is 9 times faster than NumPy."""
    area = (first.conj() * second).imag
    return (target.conj() * second).imag / area, (first.conj() * target).imag / area


def interpolated_peak(positions: Floats, values: Floats) -> float:
    """The top of the parabola through the highest sample and its neighbours, where it has both."""
    top = int(values.argmax())
    if top in (0, len(values) - 1):
        return float(values[top])
    before, after = positions[top] - positions[top - 1], positions[top + 1] - positions[top]
    if min(before, after) <= 0.2 * max(before, after):  # Too uneven to trust a parabola.
        return float(values[top])
    rise, fall = (values[top] - values[top - 1]) / before, (values[top + 1] - values[top]) / after
    bend = (fall - rise) / (before + after)
    slope = rise + bend * before
    return float(values[top] - slope**2 / (4 * bend)) if bend < 0 else float(values[top])
