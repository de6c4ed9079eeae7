"""Straight triangles that remember which true curve each boundary edge stands for."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import skfem

from workbench.case.joint import Plate
from workbench.errors import InputError
from workbench.fe.arrays import Floats, Indices, Points
from workbench.geometry.curves import Arc, Curve


@dataclass(frozen=True)
class BoundaryEdges:
    """The mesh edges along one curve, each running the way that the curve does."""

    ends: Indices  # (edges, 2) nodes
    spans: Floats  # (edges, 2) parameters on the curve

    def parameters(self, fractions: Floats) -> Floats:
        """(edges, fractions): the curve's parameter at fractions of the way along each edge."""
        return self.spans[:, :1] + np.diff(self.spans) * fractions


class _Mesh(skfem.MeshTri1):  # type: ignore[misc]
    """The same table of edges as scikit-fem's, from a sort of integers and not of pairs."""

    @staticmethod
    def build_entities(t: Indices, indices: Any, sort: bool = True) -> tuple[Indices, Indices]:
        ends = np.sort(np.hstack([t[side] for side in indices]), axis=0)
        keys = ends[0].astype(np.int64) * (t.max() + 1) + ends[1]
        _, firsts, numbers = np.unique(keys, return_index=True, return_inverse=True)
        return ends.take(firsts, axis=1), numbers.reshape(len(indices), -1)


@dataclass(frozen=True)
class Triangulation:
    points: Points
    triangles: Indices
    boundary: dict[Curve, BoundaryEdges]  # With the outlines of patches, which lie inside.

    @cached_property
    def straight(self) -> Any:
        """As a scikit-fem mesh, which keeps its table of edges for every order of element."""
        corners = np.array([self.points.real, self.points.imag])
        return _Mesh(corners, np.ascontiguousarray(self.triangles.T))

    def thicknesses(self, plate: Plate) -> Floats:
        """Of each triangle. A patch has those within the polygon of its own mesh edges."""
        centres = self.points[self.triangles].mean(axis=1)[:, None]
        found = np.full(len(centres), float(plate.thickness))
        for patch in reversed(plate.patches):
            ends = np.concatenate([self.boundary[curve].ends for curve in patch.outline.curves])
            first, second = self.points[ends].T
            winding = np.angle((second - centres) / (first - centres)).sum(axis=1)
            found[np.abs(winding) > np.pi] = patch.thickness
        return found

    def split(self, marked: Indices) -> "Triangulation":
        """The marked triangles in four, and their neighbours as need be, with true curves kept."""
        if not len(marked):
            return self
        finer = self.straight.refined(marked)
        points = finer.p[0] + 1j * finer.p[1]
        order, boundary = np.argsort(points), {}
        in_order = points[order]
        for curve, edges in self.boundary.items():
            midway = self.points[edges.ends].sum(axis=1) / 2  # Halving is exact, however written.
            places = in_order.searchsorted(midway).clip(max=len(order) - 1)
            middles, halved = order[places], in_order[places] == midway
            if not halved.any():
                boundary[curve] = edges
                continue
            halfway = edges.spans.mean(axis=1)
            points[middles[halved]] = curve.point(halfway[halved])
            kept = np.column_stack([np.ones_like(halved), halved]).ravel()
            ends, spans = (
                np.column_stack([pairs[:, 0], middle, middle, pairs[:, 1]]).reshape(-1, 2)[kept]
                for pairs, middle in (
                    (edges.ends, np.where(halved, middles, edges.ends[:, 1])),
                    (edges.spans, np.where(halved, halfway, edges.spans[:, 1])),
                )
            )
            boundary[curve] = BoundaryEdges(ends, spans)
        return Triangulation(points, finer.t.T.astype(np.int64), boundary)


def edge_keys(ends: Indices, node_count: int) -> Indices:
    """One integer for each pair of nodes, whichever way round."""
    return np.asarray(ends.min(axis=-1).astype(np.int64) * node_count + ends.max(axis=-1))


def from_given_mesh(plate: Plate) -> Triangulation:
    """A user's mesh, with its boundary edges laid on the curves of the plate's loops."""
    assert plate.mesh is not None
    if plate.patches:
        raise InputError(
            f'plate "{plate.name}": a mesh from a file does not follow the outline of a patch. '
            "Give the plate an outline, or use --hand-only."
        )
    curves = [curve for loop in plate.loops for curve in loop.curves]
    middles = np.array([curve.point(0.5) for curve in curves])
    radii = np.array([curve.length for curve in curves]) * 0.6
    points = np.array(plate.mesh.points, dtype=complex)
    found: dict[Curve, list[tuple[tuple[int, int], list[float]]]] = {}
    for start, end, piece in plate.mesh.boundary:
        middle = piece.point(0.5)
        near = [curves[k] for k in np.flatnonzero(np.abs(middles - middle) <= radii)]
        curve = min(near or curves, key=lambda c: abs(c.point(c.nearest(middle)) - middle))
        span = [_parameter(curve, points[node], curve.nearest(middle)) for node in (start, end)]
        found.setdefault(curve, []).append(((start, end), span))
    boundary = {}
    for curve, edges in found.items():
        ends, spans = map(np.array, zip(*sorted(edges, key=lambda edge: edge[1]), strict=True))
        points[ends] = curve.point(spans)
        boundary[curve] = BoundaryEdges(ends, spans)
    return Triangulation(points, np.array(plate.mesh.triangles), boundary)


def _parameter(curve: Curve, point: complex, near: float) -> float:
    """On a closed curve, an edge may run past the point where the parameter starts again."""
    t = curve.nearest(point)
    closed = isinstance(curve, Arc) and abs(curve.end - curve.start) < 1e-9 * curve.radius
    return t + round(near - t) if closed else t
