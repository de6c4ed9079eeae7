"""The ultimate load on a second thread: the same answer, and no thread left behind."""

import threading

import pytest

import workbench
from tests.processes import wait_until
from workbench.compare.comparison import compare
from workbench.compare.options import Options
from workbench.fe.background import in_background, is_abandoned
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plastic import collapse, ultimate, ultimate_model

OPTIONS = Options(collapse=True, tolerance=0.05)


@pytest.fixture
def case(pinned):
    return pinned(width=16, plate={"ultimate_strength": 400})


def until_abandoned(*_):
    wait_until(is_abandoned)
    return is_abandoned()


def test_one_thread_and_two_give_the_same_result(case, monkeypatch):
    together = compare(case, OPTIONS)
    monkeypatch.setattr(ultimate_model, "may_run_alongside", lambda *_: False)
    in_turn = compare(case, OPTIONS)
    assert together.collapse == in_turn.collapse
    assert together.quantities["capacity.ultimate"] == in_turn.quantities["capacity.ultimate"]
    assert together.quantities["capacity.ultimate"].fe


def test_its_progress_comes_last_and_on_the_callers_thread(case):
    told = []

    def begin(activity):
        return lambda fraction: told.append((activity, fraction, threading.current_thread()))

    compare(case, OPTIONS, begin)
    assert told[-1][:2] == ("Finding the ultimate load", 1.0)
    assert {thread for _, _, thread in told} == {threading.current_thread()}


@pytest.mark.parametrize("failure", [KeyboardInterrupt, workbench.AnalysisError])
def test_a_failure_elsewhere_stops_it(case, monkeypatch, failure):
    def fail(*_, **__):
        raise failure

    stopped, before = [], set(threading.enumerate())
    monkeypatch.setattr(collapse, "analyse", fail)
    monkeypatch.setattr(ultimate, "analyse", lambda *_: stopped.append(until_abandoned()))
    with pytest.raises(failure):
        compare(case, OPTIONS)
    assert stopped == [True]
    assert set(threading.enumerate()) <= before


def test_it_keeps_the_elastic_models(case):
    before = plate_meshes(case.joint)["strap"]
    ultimate.analyse(case, 0.05)
    assert plate_meshes(case.joint)["strap"] is before


def test_abandoning_a_job_abandons_those_that_it_started():
    def outer():
        with in_background(until_abandoned) as inner:
            return inner.result()

    with in_background(outer) as job:
        assert not is_abandoned()
    assert job.result() is True
