"""Curved Lagrange elements on a triangulation. Node n owns the unknowns 2n (x) and 2n + 1 (y)."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import skfem

from workbench.errors import AnalysisError
from workbench.fe.arrays import Floats, Indices, Points
from workbench.fe.elements import shape_functions
from workbench.fe.mesh.triangulation import Triangulation, edge_keys
from workbench.geometry.curves import Arc, Curve
from workbench.units import formatting

_REVERSED = [0, 2, 1, 5, 4, 3]  # A six-node triangle's nodes, the other way round.


@dataclass(frozen=True)
class EdgeQuadrature:
    """Points along a curve, as (edges, points) arrays, for integrals over its parameter."""

    nodes: Indices  # (edges, nodes of an edge)
    shapes: Floats  # (points, nodes of an edge)
    parameters: Floats
    weights: Floats


class _CurvedMapping(skfem.MappingIsoparametric):  # type: ignore[misc]
    """Inverts the Jacobian once; scikit-fem's own mapping does so for each shape function."""

    def __init__(self, mesh: Any, nodes: Points, order: int) -> None:
        super().__init__(mesh, mesh.elem())
        self._nodes, self._order = nodes, order
        self._inverse: tuple[Floats, Floats] | None = None

    def invDF(self, X: Floats, tind: Any = None) -> Floats:
        return self._inverted(X)[0]

    def detDF(self, X: Floats, tind: Any = None, J: Any = None) -> Floats:
        return self._inverted(X)[1]

    def _inverted(self, points: Floats) -> tuple[Floats, Floats]:
        if self._inverse is None:
            _, *slopes = shape_functions.evaluate(self._order, points[0], points[1])
            first, second = ((self._nodes - self._nodes[:, :1]) @ slope.T for slope in slopes)
            areas = (first.conj() * second).imag
            folded = areas.min(axis=1) * areas.max(axis=1) <= 0
            if folded.any():
                where = formatting.point(self._nodes[folded.argmax()].mean(), "SI", digits=4)
                raise AnalysisError(
                    f"an element near {where} folds over when it is curved to the boundary: "
                    "the mesh is too coarse there"
                )
            adjugate = np.array([[second.imag, -second.real], [-first.imag, first.real]])
            self._inverse = adjugate / areas, areas
        return self._inverse


class Space:
    """Isoparametric triangles of one order. `cells` has each one's nodes, in `lattice` order."""

    def __init__(self, triangulation: Triangulation, order: int) -> None:
        self.triangulation = triangulation
        self.order = order
        element = shape_functions.element(order)
        points = triangulation.points
        # scikit-fem sorts each triangle's corners, which makes neighbours agree on edge nodes.
        straight = triangulation.straight
        self._dofs = skfem.assembly.Dofs(straight, element())
        self.cells: Indices = np.ascontiguousarray(self._dofs.element_dofs.T, dtype=np.int64)
        self.nodes: Points = np.zeros(self._dofs.N, dtype=complex)
        self.nodes[self.cells] = points[straight.t.T] @ shape_functions.barycentric_nodes(order).T
        self.edge_nodes: dict[Curve, Indices] = {}  # (edges, order + 1), along the curve
        self.is_curved = np.zeros(len(self.cells), dtype=bool)  # By element.
        self._follow_boundary(straight)
        locations = np.array([self.nodes.real, self.nodes.imag])
        self._mesh = replace(straight, doflocs=locations, elem=element, affine=False)

    @property
    def unknowns(self) -> int:
        return 2 * len(self.nodes)

    @property
    def cell_unknowns(self) -> Indices:
        """(elements, unknowns of one)"""
        return unknowns_of(self.cells)

    @property
    def outer_unknowns(self) -> int:
        """Those on the elements' sides. They come first, here and within each element."""
        return self.unknowns - 2 * self.cells[:, 3 * self.order :].size

    def basis(self, cells: slice | Indices = slice(None), components: int = 1) -> Any:
        """A scikit-fem basis on some elements, on which any form assembles.

        Component c at node n is unknown number `components` * n + c. The quadrature is exact for
        twice the order. A basis is large, so it is not kept.
        """
        element, dofs = self._mesh.elem(), self._dofs
        if components > 1:
            element, dofs = skfem.ElementVector(element, components), None
        mapping = _CurvedMapping(self._mesh, self.nodes[self.cells[cells]], self.order)
        is_whole = isinstance(cells, slice) and cells == slice(None)
        chosen = None if is_whole else np.arange(len(self.cells))[cells]
        return skfem.Basis(
            self._mesh, element, mapping, 2 * self.order, chosen, dofs=dofs, disable_doflocs=True
        )

    def quadrature(self, curve: Curve, count: int = 10) -> EdgeQuadrature:
        """`count` Gauss points on each mesh edge along a curve of the boundary."""
        edges, nodes = self.triangulation.boundary[curve], self.edge_nodes[curve]
        fractions, weights = shape_functions.gauss_points(count)
        shapes = shape_functions.at_gauss_points(self.order, count)
        parameters = edges.parameters(fractions)
        return EdgeQuadrature(nodes, shapes, parameters, np.diff(edges.spans) * weights)

    def _follow_boundary(self, straight: Any) -> None:
        count = len(self.triangulation.points)
        keys = edge_keys(straight.facets.T, count)
        for curve, edges in self.triangulation.boundary.items():
            facets = np.searchsorted(keys, edge_keys(edges.ends, count))
            inner = self._dofs.facet_dofs[:, facets].T
            forward = edges.ends[:, :1] < edges.ends[:, 1:]
            inner = np.where(forward, inner, inner[:, ::-1])
            self.edge_nodes[curve] = np.column_stack([edges.ends[:, 0], inner, edges.ends[:, 1]])
            if isinstance(curve, Arc):
                one_side, other_side = straight.f2t[:, facets]
                self.is_curved[one_side] = True
                self._bend(curve, self.cells[one_side])
                if other_side[0] >= 0:  # The outline of a patch.
                    self.is_curved[other_side] = True
                    self._bend(curve, self.cells[other_side], edges_too=False)

    def _bend(self, arc: Arc, cells: Indices, edges_too: bool = True) -> None:
        """Move the edges' nodes onto the arc, and the inner ones by transfinite blending.

        A node with barycentric weights a, b of the edge's ends moves by a b / (t (1 - t)) of the
        arc's offset from its chord at t = (1 + b - a) / 2. So smooth a map keeps the full order.
        """
        edges = self.triangulation.boundary[arc]
        weights = shape_functions.barycentric_nodes(self.order)
        first, second = (
            (cells[:, :3] == edges.ends[:, [end]]).astype(float) @ weights.T for end in (0, 1)
        )
        moved = (first * second > 1e-9) & (edges_too | (first + second < 1 - 1e-9))
        t = np.where(moved, (1 + second - first) / 2, 0.5)
        start, end = arc.point(edges.spans[:, :1]), arc.point(edges.spans[:, 1:])
        bulge = arc.point(edges.parameters(t)) - (start + t * (end - start))
        np.add.at(self.nodes, cells[moved], (bulge * first * second / (t * (1 - t)))[moved])


def unknowns_of(nodes: Indices) -> Indices:
    """Each node along the last axis gives way to its x and y."""
    unknowns = (2 * nodes).repeat(2, axis=-1)
    unknowns[..., 1::2] += 1
    return unknowns


def six_node_triangles(space: Space) -> Indices:
    """Each element, which has an even order, cut into smaller ones."""
    order = space.order
    node = {(i, j): k for k, (i, j) in enumerate(shape_functions.lattice(order).tolist())}
    steps = shape_functions.lattice(2).tolist()
    pieces = [
        [node[i + way * across, j + way * up] for across, up in steps]
        for way in (1, -1)  # Upright triangles, then inverted ones.
        for i, j in node
        if i % 2 == j % 2 == 0 and (i + j < order if way == 1 else i and j)
    ]
    triangles = space.cells[:, pieces].reshape(-1, 6)
    first, second, third = space.nodes[triangles[:, :3]].T
    clockwise = ((second - first).conj() * (third - first)).imag < 0
    return np.where(clockwise[:, None], triangles[:, _REVERSED], triangles)
