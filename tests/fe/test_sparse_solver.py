"""Both back ends of the sparse solver, and the assembly, against dense NumPy algebra."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

from workbench.fe import sparse_solver
from workbench.fe.elements.assembly import Assembler
from workbench.fe.sparse_solver import Cholesky, NotPositiveDefinite


@pytest.fixture(params=["CHOLMOD", "SuperLU"])
def back_end(request, monkeypatch):
    if request.param == "SuperLU":
        monkeypatch.setattr(sparse_solver, "cvxopt", None)
    else:
        pytest.importorskip("cvxopt")


def membrane(side=12):
    chain = sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    return sparse.csr_array(sparse.kronsum(chain, chain))


@pytest.mark.parametrize("shape", [(144,), (144, 3)])
def test_solves_with_its_own_ordering_or_a_given_one(back_end, shape):
    matrix, forces = membrane(), np.random.default_rng(0).normal(size=shape)
    expected = np.linalg.solve(matrix.toarray(), forces)
    first = Cholesky(matrix)
    assert first.solve(forces) == pytest.approx(expected)
    assert Cholesky(2 * matrix, first.ordering).solve(forces) == pytest.approx(expected / 2)


def test_refactorises_a_lower_triangle_whose_stored_zeros_have_become_entries(back_end):
    lower, forces = sparse.tril(membrane(), format="csc"), np.arange(144.0)
    uncoupled = lower.copy()
    uncoupled.data = uncoupled.data.clip(0)
    factors = Cholesky(uncoupled)
    assert factors.solve(forces) == pytest.approx(forces / 4)
    with pytest.raises(NotPositiveDefinite):
        factors.refactorise(-lower)
    factors.refactorise(lower)
    assert factors.solve(forces) == pytest.approx(np.linalg.solve(membrane().toarray(), forces))


def test_the_ordering_is_the_one_that_keeps_a_star_sparse(back_end):
    star = 30 * np.eye(20)
    star[3] += 1
    assert 3 in Cholesky(sparse.csr_array(star + star.T)).ordering[-2:]


@pytest.mark.parametrize("scale", [1e-12, 1.0, 1e12])
@pytest.mark.parametrize("parts", [1, 2])
def test_compliance_keeps_full_precision_for_loads_of_any_size(back_end, scale, parts):
    matrix = scale * sparse.block_diag([membrane()] * parts, format="csr")
    rng = np.random.default_rng(1)
    loads = rng.random((144 * parts, 7)) * (rng.random((144 * parts, 7)) < 0.02)
    loads *= np.logspace(-6, 6, 7)
    expected = loads.T @ np.linalg.solve(matrix.toarray(), loads)
    found = Cholesky(matrix).compliance(sparse.csc_array(loads))
    assert found == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize("entries", [[[1, 2], [2, 1]], [[1, 1], [1, 1]], [[0, 1], [1, 0]]])
def test_refuses_a_matrix_that_is_not_positive_definite(back_end, entries):
    with pytest.raises(NotPositiveDefinite, match="free to move"):
        Cholesky(sparse.csr_array(np.array(entries, dtype=float)))


def test_threads_do_not_disturb_each_other(back_end):
    def compliance(side):
        return Cholesky(membrane(side)).compliance(sparse.eye_array(side**2, 4, format="csc"))

    sides = list(range(4, 20))
    with ThreadPoolExecutor(4) as pool:
        for side, found in zip(sides, pool.map(compliance, sides), strict=True):
            assert found == pytest.approx(np.linalg.inv(membrane(side).toarray())[:4, :4])


def test_assembles_several_kinds_of_element_under_constraints():
    rng = np.random.default_rng(2)
    unknowns = [rng.integers(9, size=shape) for shape in ((5, 3), (0, 4), (4, 2))]
    matrices = [rng.normal(size=(*own.shape, own.shape[1])) for own in unknowns]
    free = rng.normal(size=(9, 6)) * (rng.random((9, 6)) < 0.3)
    whole = np.zeros((9, 9))
    for own, local in zip(unknowns, matrices, strict=True):
        np.add.at(whole, (own[:, :, None], own[:, None, :]), local)
    found = Assembler(unknowns, sparse.csr_array(free)).matrix(matrices)
    assert found.toarray() == pytest.approx(free.T @ whole @ free)


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's limit on address space")
def test_nine_bolts_solve_in_six_gigabytes_of_address_space(tmp_path):
    """Clusters set such limits, and a solver that reserves more than it uses runs into them."""
    pytest.importorskip("cvxopt")
    case = Path(__file__).with_name("nine-bolt-gusset.toml")
    limited = ["sh", "-c", 'ulimit -v 6000000 && exec "$@"', "sh"]
    plain = {name: value for name, value in os.environ.items() if not name.endswith("_THREADS")}
    command = [*limited, sys.executable, "-m", "workbench", "run", str(case)]
    done = subprocess.run(command, cwd=tmp_path, env=plain, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert len(list(tmp_path.rglob("result.json"))) == 1
