"""The displacement's derivatives at any point of a curved mesh, and the peak of what is sampled."""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import legendre

from workbench.case.joint import Plate
from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements import shape_functions
from workbench.fe.elements.space import Space
from workbench.geometry.curves import Line

_POINTS_PER_ELEMENT = 11
# The Gauss-Lobatto rule from -1 to 1, and what takes values at its points to 401 even ones.
_LEGENDRE = legendre.Legendre.basis(_POINTS_PER_ELEMENT - 1)
_LOBATTO = np.concatenate([[-1], np.sort(_LEGENDRE.deriv().roots().real), [1]])
_WEIGHTS = 2 / (_POINTS_PER_ELEMENT * (_POINTS_PER_ELEMENT - 1) * _LEGENDRE(_LOBATTO) ** 2)
_CARDINALS = legendre.legfit(_LOBATTO, np.eye(_POINTS_PER_ELEMENT), _POINTS_PER_ELEMENT - 1)
_TO_DENSE = legendre.legval(np.linspace(-1, 1, 401), _CARDINALS)
_BULGE = 0.2  # No curved edge leaves its straight triangle by more than this much of its size.


@dataclass(frozen=True)
class Samples:
    """Points, each with the element that it is read in."""

    points: Points
    cells: Indices


@dataclass(frozen=True)
class LineSamples(Samples):
    fractions: Floats  # Of the way along the line; where elements meet, each gives a point.
    weights: Floats  # Of a mean along the line.

    def peak(self, values: Floats) -> float:
        """The largest magnitude along the line, between the points too."""
        top = int(np.abs(values).argmax())
        if top in (0, len(values) - 1):
            return abs(float(values[top]))
        elements = [k // _POINTS_PER_ELEMENT for k in (top - 1, top + 1)]
        within = values.reshape(-1, _POINTS_PER_ELEMENT)[elements]
        return float(np.abs(within @ _TO_DENSE).max())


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
        return Samples(points, self._best_cells(points, near))

    def along(self, line: Line, splits: Floats) -> LineSamples:
        """Lobatto points within each element that the line crosses, split at these fractions."""
        span = line.end - line.start
        local = (self._centres - line.start) * (abs(span) / span)
        beyond = np.maximum(np.abs(local.real - abs(span) / 2) - abs(span) / 2, 0)
        near = (beyond**2 + local.imag**2 <= self._radii**2).nonzero()[0]
        first = (self._corners[near] - line.start) / span
        second = first[:, [1, 2, 0]]
        crossed = first.imag * second.imag <= 0
        crossed &= np.abs(first.imag - second.imag) > 1e-12
        first, second = first[crossed], second[crossed]
        breaks = (first + (second - first) * first.imag / (first.imag - second.imag)).real
        outlines = (patch.outline for patch in self._plate.patches)
        steps = [at for each in outlines for at in each.crossings(line.start, span / abs(span))]
        breaks = np.concatenate([breaks, splits, np.array(steps) / abs(span)])
        breaks = np.sort(np.concatenate([[0], breaks[(breaks > 0) & (breaks < 1 - 1e-7)], [1]]))
        breaks = np.append(0, breaks[1:][breaks[1:] - breaks[:-1] > 1e-8])
        lengths = breaks[1:] - breaks[:-1]
        cells = self._best_cells(line.point(breaks[:-1] + lengths / 2), near)
        fractions = (breaks[:-1, None] + np.outer(lengths, (_LOBATTO + 1) / 2)).ravel()
        weights, cells = np.outer(lengths, _WEIGHTS / 2).ravel(), cells.repeat(_POINTS_PER_ELEMENT)
        return LineSamples(line.point(fractions), cells, fractions, weights)

    def sizes(self, cells: Indices) -> Floats:
        return np.asarray(2 * self._radii[cells])

    def boundary_layer(self, cells: Indices) -> Floats:
        """The distance from an element's edge over which its polynomials' error falls away."""
        return np.asarray(self.sizes(cells) / self._space.order**2)

    def derivatives(self, samples: Samples, displacement: Points) -> tuple[Points, Points]:
        """By x and by y."""
        _, *slopes = shape_functions.evaluate(self._space.order, *self._located(samples))
        nodes = self._space.cells.T[:, samples.cells]
        origin, *others = self._corners[samples.cells].T
        tangents = [corner - origin for corner in others]
        if len(curved := self._space.is_curved[samples.cells].nonzero()[0]):
            places = self._space.nodes[nodes[:, curved]] - origin[curved]
            for tangent, slope in zip(tangents, slopes, strict=True):
                tangent[curved] = _dots(slope[curved], places)
        values = displacement[nodes]
        return _chain_rule(*tangents, *(_dots(slope, values) for slope in slopes))

    def values(self, samples: Samples, nodal: Points) -> Points:
        return _dots(self.shapes(samples), nodal[self._space.cells.T[:, samples.cells]])

    def shapes(self, samples: Samples) -> Floats:
        """(points, nodes of an element): the weight of each node at each point."""
        return shape_functions.evaluate(self._space.order, *self._located(samples))[0]

    def _located(self, samples: Samples) -> tuple[Floats, Floats]:
        """Each point on the reference triangle. Newton's method inverts a curved element's map."""
        space, (origin, first, second) = self._space, self._corners[samples.cells].T
        x, y = _solve(first - origin, second - origin, samples.points - origin)
        moving = space.is_curved[samples.cells].nonzero()[0]
        for _ in range(8):
            if not len(moving):
                break
            nodes = space.nodes[space.cells.T[:, samples.cells[moving]]] - samples.points[moving]
            shapes = shape_functions.evaluate(space.order, x[moving], y[moving])
            miss, first, second = (_dots(shape, nodes) for shape in shapes)
            step_x, step_y = _solve(first, second, -miss)
            x[moving] += step_x
            y[moving] += step_y
            moving = moving[np.hypot(step_x, step_y) > 1e-5]
        return x, y

    def _best_cells(self, points: Points, candidates: Indices) -> Indices:
        """For each point, the straight triangle that it is deepest inside, or least outside."""
        origin, first, second = self._corners[candidates].T
        x, y = _solve(first - origin, second - origin, points[:, None] - origin)
        depths = np.minimum(np.minimum(x, y), 1 - x - y)
        if self._plate.patches:  # Between a curved step and its chord, that is on the wrong side.
            wanted = np.array([self._plate.thickness_at(point) for point in points.tolist()])
            depths -= wanted[:, None] != self.thicknesses[candidates]
        return np.asarray(candidates[depths.argmax(axis=1)])


def in_every_element(space: Space, nodal: Points, x: Floats, y: Floats) -> tuple[Points, Points]:
    """(elements, points) derivatives by x and y, at the same reference points in every element."""
    _, *slopes = shape_functions.evaluate(space.order, x, y)
    return _chain_rule(*(each[space.cells] @ s.T for each in (space.nodes, nodal) for s in slopes))


def _dots(shapes: Floats, nodal: Points) -> Points:
    """At each point, from (points, nodes) shapes and (nodes, points) values."""
    return np.asarray((shapes.T * nodal).sum(axis=0))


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
