"""The solver by substructures, against scikit-fem's assembly and SciPy's sparse solver."""

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import spsolve

from tests.fe.joints import STEEL, load, plate, solve, values
from workbench.case.model import Case
from workbench.fe.elements import edge_loads
from workbench.fe.elements.forms import plane_stress
from workbench.fe.elements.substructures import Substructures
from workbench.fe.mesh.dissection import Substructure, dissect
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.fe.sparse_solver import NotPositiveDefinite

BOLTS = {"diameter": 10, "at": {"A": [25, 12], "B": [60, 18]}}
SLOPING = [
    {"at": [0, 0], "edge": "bottom"},
    {"at": [100, 0], "edge": "right"},
    {"at": [100, 30], "edge": "top"},
    {"at": [0, 45], "edge": "left"},
]


def meshes_of(*supports):
    case = Case(
        plates={"p": {"outline": SLOPING, **STEEL}},
        bolts=BOLTS,
        loads=[load("right", (900, -400))],
        supports=[{"plate": "p", "edge": edge, "type": kind} for edge, kind in supports],
    )
    return case, plate_meshes(case.joint)["p"]


@pytest.mark.parametrize("level", [LEVELS[0], LEVELS[2]], ids=["order 3", "order 5"])
@pytest.mark.parametrize(
    "supports",
    [[("left", "clamped")], [("top", "roller"), ("left", "roller")]],
    ids=["clamp", "sloping rollers"],
)
def test_displacements_and_compliances_are_those_of_the_weak_form(level, supports):
    case, meshes = meshes_of(*supports)
    model = meshes.model(level)
    free = model.restraint.free
    matrix = free.T @ plane_stress.assemble(model.space.basis(components=2), **STEEL) @ free
    forces = edge_loads.nodal_forces(model.space, case.joint.loads, STEEL["thickness"])
    loads = np.column_stack([forces, model.bolt_loads.toarray()])
    expected = free @ spsolve(sparse.csc_array(matrix), free.T @ loads)
    near = {"abs": 1e-9 * np.abs(expected[:, 0]).max()}
    assert model.stiffness.solve(forces) == pytest.approx(expected[:, 0], **near)
    each = model.stiffness.solve_each(sparse.csc_array(loads), np.eye(loads.shape[1], 3))
    assert np.column_stack(list(each)) == pytest.approx(expected[:, :3], **near)
    compliance = model.bolt_loads.T @ expected[:, 1:]
    assert model.compliance == pytest.approx(compliance, abs=1e-9 * compliance.max())


def test_each_substructure_is_the_union_of_its_parts_and_the_last_is_the_whole():
    mesh = meshes_of()[1].triangulation(LEVELS[0])
    found = dissect(mesh)
    assert sorted(found[-1].elements) == list(range(len(mesh.triangles)))
    for number, each in enumerate(found):
        assert all(part < number for part in each.parts)
        if each.parts:
            together = np.concatenate([found[part].elements for part in each.parts])
            assert sorted(together) == sorted(each.elements)


def test_a_long_strip_is_cut_across():
    case = Case(
        plates={"p": plate([0, 2000], [0, 20])},
        loads=[load("right", (1, 0))],
        supports=[{"plate": "p", "edge": "left"}],
    )
    mesh = plate_meshes(case.joint)["p"].triangulation(LEVELS[0])
    found = dissect(mesh)
    first, second = (set(mesh.triangles[found[k].elements].flat) for k in found[-1].parts[-2:])
    assert len(first & second) <= 4


def springs_in_a_row(first):
    """Three springs between four nodes, each in its own substructure. The first is grounded."""
    matrices = np.array([np.kron([[1.0, -1], [-1, 1]], np.eye(2))] * 3)
    matrices[0, :2, :2] += first * np.eye(2)
    parts = [Substructure(np.array([k])) for k in range(3)]
    whole = Substructure(np.arange(3), (0, 1, 2))
    return Substructures([*parts, whole], np.array([[0, 1], [1, 2], [2, 3]]), matrices)


def test_a_substructure_may_have_no_node_of_its_own():
    pulled = np.array([0, 0, 0, 0, 0, 0, 1.0, 0])
    factors = springs_in_a_row(1.0)
    assert factors.solve(pulled)[::2] == pytest.approx([1, 2, 3, 4])
    assert factors.compliance(sparse.csc_array(pulled[:, None])).item() == pytest.approx(4)


def test_a_matrix_that_is_not_positive_definite_is_an_error():
    with pytest.raises(NotPositiveDefinite):
        springs_in_a_row(-0.5)


def test_round_off_does_not_add_up_along_a_strip_a_thousand_times_as_long_as_it_is_wide():
    """Beam theory's P L^3 / 3 E I, from between the bolts. The holes give about 0.1 % more."""
    found = solve(
        plates={"p": plate([0, 10_000], [-5, 5])},
        bolts={"diameter": 3, "stiffness": "rigid", "at": {"A": [6, 0], "B": [16, 0]}},
        loads=[load("right", (0, 1e-3))],
    )
    rigidity = STEEL["E"] * STEEL["thickness"] * 10**3 / 12
    expected = 1e-3 * (10_000 - 11) ** 3 / (3 * rigidity)
    assert values(found)["joint.displacement"] == pytest.approx(expected, rel=0.01)
