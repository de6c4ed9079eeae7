"""How large a mesh the collapse analysis can have, and the refusal of a joint that needs more."""

from workbench.case.joint import Joint
from workbench.errors import AnalysisError
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.size import cause_of_size
from workbench.units.formatting import brief

# A limit analysis takes about 10 kB an unknown: see docs/benchmarks.md, "The largest models".
UNKNOWNS_THAT_FIT = 400_000
# An error estimate needs a second mesh, in which every triangle may be split into four of order 2.
_MOST_TRIANGLES = UNKNOWNS_THAT_FIT // (4 * 2**2)


def two_fit_at_once(joint: Joint) -> bool:
    """Whether two limit analyses need no more memory than the largest single one may."""
    return 2 * _triangles(joint) <= _MOST_TRIANGLES


def refuse_if_too_large(joint: Joint) -> None:
    meshes, triangles = plate_meshes(joint), _triangles(joint)
    if triangles > _MOST_TRIANGLES:
        raise AnalysisError(
            f"the FE model is too large for --collapse: it has about {brief(triangles, 3)} "
            f"triangles, and the limit is {_MOST_TRIANGLES:,}. {cause_of_size(meshes)}, leave out "
            "--collapse, or use --hand-only in its place."
        )


def _triangles(joint: Joint) -> float:
    return sum(each.expected_elements for each in plate_meshes(joint).values())
