"""The tangent of fixed pattern, against dense NumPy algebra."""

import numpy as np
from pytest import approx
from scipy import sparse

from workbench.fe.plastic.tangent import Tangent


def test_each_new_set_of_stiffnesses_is_solved_under_constraints():
    rng = np.random.default_rng(0)
    unknowns = np.array([rng.permutation(12)[:4] for _ in range(15)])
    links = rng.normal(size=(3, 12)) * (rng.random((3, 12)) < 0.3)
    free = np.eye(12, 9, -1) + rng.normal(size=(12, 9)) * (rng.random((12, 9)) < 0.1)
    tangent = Tangent(unknowns, sparse.csr_array(links), sparse.csr_array(free))
    for springs in (np.zeros(3), rng.random(3)):
        roots, forces = rng.normal(size=(15, 4, 4)), rng.normal(size=(12, 2))
        elements = roots @ roots.swapaxes(1, 2)
        whole = links.T * springs @ links
        np.add.at(whole, (unknowns[:, :, None], unknowns[:, None, :]), elements)
        tangent.factorise(elements, springs)
        expected = free @ np.linalg.solve(free.T @ whole @ free, free.T @ forces)
        assert tangent.solve(forces) == approx(expected)
