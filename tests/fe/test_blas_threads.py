"""The threads of NumPy and SciPy, as a script or a notebook has them."""

from contextlib import ExitStack

import pytest
import scipy.linalg  # noqa: F401
from threadpoolctl import threadpool_info, threadpool_limits

import workbench
from workbench.fe import blas_threads, models


def threads():
    return max(pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas")


@pytest.fixture(autouse=True)
def two_by_default(monkeypatch):
    for name in blas_threads.SETTINGS:
        monkeypatch.delenv(name, raising=False)
    with threadpool_limits(2, "blas"):
        if not any(pool["num_threads"] == 2 for pool in threadpool_info()):
            pytest.skip("this BLAS has no threads to set")
        yield


@pytest.mark.parametrize(("chosen", "expected"), [(False, 1), (True, 2)])
def test_a_run_has_one_unless_they_are_chosen_and_gives_them_back(monkeypatch, chosen, expected):
    def solve(*_):
        raise workbench.AnalysisError(f"with {threads()} threads")

    monkeypatch.setattr(models, "solve", solve)
    if chosen:
        monkeypatch.setenv("OMP_NUM_THREADS", "2")
    with pytest.raises(workbench.AnalysisError, match=f"with {expected} threads"):
        workbench.run("open-hole")
    assert threads() == 2


def test_solves_that_overlap_keep_the_limit_until_the_last_ends():
    with ExitStack() as first, ExitStack() as second:
        first.enter_context(blas_threads.only_one())
        second.enter_context(blas_threads.only_one())
        first.close()
        assert threads() == 1
    assert threads() == 2
