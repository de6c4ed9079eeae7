"""The one module that touches gmsh: it fills a plate's boundary with graded triangles."""

import locale
import threading
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import numpy as np

from workbench import interrupts
from workbench.case.joint import Plate
from workbench.errors import AnalysisError
from workbench.fe.arrays import Indices, Points
from workbench.fe.mesh.element_sizes import SizeField, meshed_loops
from workbench.fe.mesh.triangulation import BoundaryEdges, Triangulation
from workbench.geometry.curves import Line
from workbench.geometry.loop import RESOLUTION

_ONE_AT_A_TIME = threading.Lock()  # gmsh has one global state.
_RING_DEPTH = 0.45  # Of an edge. No edge is longer than the ligament beside it is wide.
# All that bear on the mesh or on how a failure is told, since the caller's own session may have set
# any of them. Those after the first group have gmsh's defaults.
_OPTIONS = {
    "General.Terminal": 0,
    "General.AbortOnError": 2,
    "General.ExpertMode": 1,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.Smoothing": 3,
} | {
    "General.NumThreads": 1,
    "Geometry.AutoCoherence": 1,
    "Geometry.FirstEntityTag": 1,
    "Geometry.ScalingFactor": 1,
    "Geometry.Tolerance": 1e-8,
    "Mesh.Algorithm": 6,
    "Mesh.AlgorithmSwitchOnFailure": 1,
    "Mesh.AllowSwapAngle": 10,
    "Mesh.ElementOrder": 1,
    "Mesh.FirstElementTag": 1,
    "Mesh.FirstNodeTag": 1,
    "Mesh.FlexibleTransfinite": 0,
    "Mesh.HighOrderOptimize": 0,
    "Mesh.LcIntegrationPrecision": 1e-9,
    "Mesh.MaxNumThreads1D": 0,
    "Mesh.MaxNumThreads2D": 0,
    "Mesh.MaxRetries": 10,
    "Mesh.MeshOnlyEmpty": 0,
    "Mesh.MeshOnlyVisible": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.MeshSizeFromCurvature": 0,
    "Mesh.MeshSizeFromParametricPoints": 0,
    "Mesh.MeshSizeMax": 1e22,
    "Mesh.MeshSizeMin": 0,
    "Mesh.OldInitialDelaunay2D": 0,
    "Mesh.RandomFactor": 1e-9,
    "Mesh.RandomSeed": 1,
    "Mesh.RecombineAll": 0,
    "Mesh.Renumber": 1,
    "Mesh.SmoothRatio": 1.8,
    "Mesh.SubdivisionAlgorithm": 0,
    "Mesh.ToleranceEdgeLength": 0,
    "Mesh.ToleranceInitialDelaunay": 1e-12,
}
_MISSING_LIBRARIES = (
    "gmsh could not be loaded ({error}). On Debian or Ubuntu, install its libraries with\n"
    "  sudo apt-get install libglu1-mesa libgl1 libxrender1 libxcursor1 libxft2 libxinerama1 "
    "libgomp1\n"
    "and on Fedora with\n"
    "  sudo dnf install mesa-libGLU mesa-libGL libXrender libXcursor libXft libXinerama libgomp\n"
    "--hand-only works without gmsh."
)


def triangulate(plate: Plate, sizes: SizeField, seams: Sequence[Line] = ()) -> Triangulation:
    """Graded triangles by gmsh's frontal Delaunay method, and a structured ring at round holes.

    The boundary is divided here, so gmsh sees polygons and the curves stay exact. So are the
    outlines of patches, which no triangle crosses. Nor does any cross the `seams`: lines in the
    material, which may end where two of the plate's curves meet.
    """
    centres = {hole.rim: hole.centre for hole in plate.holes if hole.radius is not None}
    loops = meshed_loops(plate)
    divisions = {curve: sizes.divide(curve) for loop in loops for curve in loop.curves}
    rims = [np.concatenate([c.point(divisions[c][:-1]) for c in loop.curves]) for loop in loops]
    polygons = [
        _ring(rim, centres[loop]) if loop in centres else rim
        for loop, rim in zip(loops, rims, strict=True)
    ]
    chains = [seam.point(sizes.divide(seam)) for seam in seams]
    points, triangles = _fill_in_thread(plate, polygons, chains, sizes)
    boundary, first = {}, 0
    for loop, rim in zip(loops, rims, strict=True):
        nodes = first + np.arange(len(rim))
        first += len(rim)
        if loop in centres:
            ring, nodes = nodes, len(points) + np.arange(len(rim))
            following = np.roll(nodes, -1)
            points = np.concatenate([points, rim])
            on_edges = np.column_stack([nodes, following, ring])
            between = np.column_stack([following, np.roll(ring, -1), ring])
            triangles = np.concatenate([triangles, on_edges, between])
        ends = np.column_stack([nodes, np.roll(nodes, -1)])
        for curve in loop.curves:
            t = divisions[curve]
            own, ends = np.split(ends, [len(t) - 1])
            boundary[curve] = BoundaryEdges(own, np.column_stack([t[:-1], t[1:]]))
    return Triangulation(points, triangles, boundary)


def _ring(rim: Points, centre: complex) -> Points:
    """A point just outside each edge of a round hole: stress falls fastest in that thin layer."""
    edges = np.roll(rim, -1) - rim
    outward = rim + edges / 2 - centre
    radii = abs(rim[0] - centre) + _RING_DEPTH * np.abs(edges)
    return np.asarray(centre + radii * outward / np.abs(outward))


def _fill_in_thread(
    plate: Plate, polygons: list[Points], chains: list[Points], sizes: SizeField
) -> tuple[Points, Indices]:
    # Ctrl-C would be swallowed inside gmsh's size callback, but only reaches the main thread.
    with ThreadPoolExecutor(1) as thread:
        try:
            return thread.submit(_fill, polygons, len(plate.loops), chains, sizes).result()
        except AnalysisError:
            raise
        except Exception as error:  # gmsh raises nothing more specific.
            raise AnalysisError(f"gmsh could not mesh plate {plate.name}: {error}") from error


def _fill(
    polygons: list[Points], bounding: int, chains: list[Points], sizes: SizeField
) -> tuple[Points, Indices]:
    """Nodes, starting with the polygons' own in their order, and triangles.

    The first `bounding` polygons are the outline and the holes. The rest lie in the material, as
    do the open `chains`.
    """
    rim = np.concatenate(polygons)
    # gmsh's tolerances are absolute, so it works on a copy of unit size.
    origin = polygons[0].mean()
    scale = np.abs(polygons[0] - origin).max()
    with _ONE_AT_A_TIME, _fresh_model() as gmsh:
        geometry, mesh = gmsh.model.geo, gmsh.model.mesh
        sides = []
        for polygon in polygons:
            corners = [geometry.addPoint(z.real, z.imag, 0) for z in (polygon - origin) / scale]
            sides.append([geometry.addLine(a, b) for a, b in pairwise([*corners, corners[0]])])
        for chain in chains:
            rim, nodes = _joined(rim, chain, RESOLUTION * scale)
            for z in (rim[geometry.getMaxTag(0) :] - origin) / scale:
                geometry.addPoint(z.real, z.imag, 0)
            sides.append([geometry.addLine(a + 1, b + 1) for a, b in pairwise(nodes)])
        for line in (line for lines in sides for line in lines):
            geometry.mesh.setTransfiniteCurve(line, 2)
        surface = geometry.addPlaneSurface(list(map(geometry.addCurveLoop, sides[:bounding])))
        geometry.synchronize()
        for lines in sides[bounding:]:
            mesh.embed(1, lines, 2, surface)
        mesh.setSizeCallback(
            lambda dimension, _tag, x, y, _z, size: (
                float(sizes.at(np.array(origin + scale * complex(x, y))) / scale)
                if dimension == 2
                else size
            )
        )
        mesh.generate(2)
        rim_tags = mesh.getNodes(0)[0]
        inner_tags, coordinates, _ = mesh.getNodes(2, surface)
        corner_tags = mesh.getElementsByType(2)[1]
    if len(rim_tags) != len(rim) or not len(corner_tags):
        raise ValueError("its boundary could not be filled")
    tags = np.concatenate([rim_tags, inner_tags])
    index = np.full(int(max(tags.max(), corner_tags.max())) + 1, -1)
    index[tags] = np.arange(len(tags))
    if (index[corner_tags] < 0).any():
        raise ValueError("two of its edges are too close together")
    inner = origin + scale * (coordinates[0::3] + 1j * coordinates[1::3])
    return np.concatenate([rim, inner]), index[corner_tags].reshape(-1, 3)


def _joined(points: Points, chain: Points, tolerance: float) -> tuple[Points, list[int]]:
    """The points with those of the chain that are new, and the number of each of the chain's."""
    nodes = []
    for point in chain:
        gaps = np.abs(points - point)
        if gaps.min() <= tolerance:
            nodes.append(int(gaps.argmin()))
        else:
            nodes.append(len(points))
            points = np.append(points, point)
    return points, nodes


@contextmanager
def _fresh_model() -> Iterator[Any]:
    """An empty gmsh model. A session that the caller's own program has open is left as it was."""
    try:
        import gmsh
    except (ImportError, OSError) as error:
        raise AnalysisError(_MISSING_LIBRARIES.format(error=error)) from error
    borrowed = gmsh.isInitialized()
    if not borrowed:
        callers_locale = locale.setlocale(locale.LC_ALL)
        try:
            with interrupts.handlers_kept():
                gmsh.initialize(readConfigFiles=False, interruptible=False)
        finally:  # gmsh takes the environment's locale, for the whole process.
            locale.setlocale(locale.LC_ALL, callers_locale)
    options = {name: gmsh.option.getNumber(name) for name in _OPTIONS}
    model, extent = gmsh.model.getCurrent(), gmsh.option.getNumber("General.BoundingBoxSize")
    try:
        for name, value in _OPTIONS.items():
            gmsh.option.setNumber(name, value)
        gmsh.model.add("bolted-joint-workbench")
        yield gmsh
    finally:
        if borrowed:
            gmsh.model.remove()
            _restore_extent(gmsh, extent)
            gmsh.model.setCurrent(model)
            for name, previous in options.items():
                gmsh.option.setNumber(name, previous)
        else:
            gmsh.finalize()


def _restore_extent(gmsh: Any, diagonal: float) -> None:
    """gmsh's default element size follows the last model that was synchronised, whichever it is."""
    gmsh.model.add("bolted-joint-workbench")
    for corner in (0.0, diagonal / 3**0.5):
        gmsh.model.geo.addPoint(corner, corner, corner)
    gmsh.model.geo.synchronize()
    gmsh.model.remove()
