"""The command, and the processes that solve for it."""

import os
import signal
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import urlsplit
from urllib.request import urlopen

import psutil
import pytest

from tests.processes import PATIENCE, wait_until, wait_until_gone
from tests.web.calls import serving
from workbench import AnalysisError
from workbench.cli import main
from workbench.web.solver_process import Cancelled, SolverProcess
from workbench.web.turns import Turn, Turns


@pytest.fixture
def solver():
    with closing(SolverProcess(os.getpid)) as started:
        yield started


def test_a_newer_solve_cancels_an_older_one_and_ends_its_process(solver, tmp_path):
    def endless():
        (tmp_path / "started").touch()
        time.sleep(3600)

    before, turns = solver.solve(os.getpid), Turns()
    with ThreadPoolExecutor() as threads:
        older = threads.submit(solver.solve, endless, is_stale=turns.take(Turn(order=1)))
        wait_until((tmp_path / "started").exists)
        assert solver.solve(os.getpid, is_stale=turns.take(Turn(order=2))) != before
        assert isinstance(older.exception(), Cancelled)
    assert not psutil.pid_exists(before)


def test_a_turn_ends_with_a_later_change_or_another_tab_but_not_with_a_late_call():
    turns = Turns()
    is_stale = turns.take(Turn(tab="a", order=5))
    assert turns.take(Turn(tab="a", order=4))() and not is_stale()
    assert not turns.take(Turn(tab="a", order=5))() and not is_stale()
    assert not turns.take(Turn(tab="b", order=1))() and is_stale()


def test_a_solver_that_dies_is_reported_and_replaced(solver):
    with pytest.raises(AnalysisError, match="process died"):
        solver.solve(os._exit, 1)
    assert solver.solve(abs, -2) == 2


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_it_listens_on_the_loopback_address_and_leaves_nothing_behind(tmp_path, stop):
    with serving("lug", cwd=tmp_path, env=os.environ | {"TMPDIR": str(tmp_path)}) as started:
        address, process = started
        with urlopen(address) as reply:
            assert b"Bolted joint workbench" in reply.read()
        server = psutil.Process(process.pid)
        listening = [each.laddr for each in server.net_connections() if each.status == "LISTEN"]
        assert listening == [("127.0.0.1", urlsplit(address).port)]
        children = server.children(recursive=True)
        process.send_signal(stop)
        assert (process.wait(PATIENCE), process.stderr.read()) == (0, "")
    wait_until_gone(children)
    assert children and not list(tmp_path.iterdir())


def test_a_port_in_use_and_a_missing_case_are_refused(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert main(["serve", "no-such-case", "--port", "0"]) == 2
    assert main(["serve", "--port", "70000"]) == 2
    errors = capsys.readouterr().err
    assert all(cause in errors for cause in ("cannot be used", "no such file", "is not a port"))
