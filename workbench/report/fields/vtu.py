"""A mesh of six-node triangles as a VTU file."""

import tempfile
from pathlib import Path

from workbench.fe.arrays import Floats, Indices


def vtu(points: Floats, triangles: Indices, arrays: dict[str, Floats]) -> bytes:
    import meshio

    mesh = meshio.Mesh(points, [("triangle6", triangles)], point_data=arrays)
    with tempfile.TemporaryDirectory() as folder:  # meshio writes only to a named file.
        path = Path(folder, "plate.vtu")
        meshio.vtu.write(path, mesh)
        return path.read_bytes()
