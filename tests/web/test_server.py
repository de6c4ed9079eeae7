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

from tests.web.calls import serving
from workbench import AnalysisError
from workbench.cli import main
from workbench.web.solver_process import Cancelled, SolverProcess


@pytest.fixture
def solver():
    with closing(SolverProcess(os.getpid)) as started:
        yield started


def test_a_newer_solve_cancels_an_older_one_and_ends_its_process(solver, tmp_path):
    def endless():
        (tmp_path / "started").touch()
        time.sleep(3600)

    before = solver.solve(os.getpid)
    with ThreadPoolExecutor() as threads:
        older = threads.submit(solver.solve, endless)
        while not (tmp_path / "started").exists():
            time.sleep(0.01)
        assert solver.solve(os.getpid) != before
        assert isinstance(older.exception(), Cancelled)
    assert not psutil.pid_exists(before)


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
        assert (process.wait(60), process.stderr.read()) == (0, "")
    _, alive = psutil.wait_procs(children, 10)
    assert children and all(each.status() == psutil.STATUS_ZOMBIE for each in alive)
    assert not list(tmp_path.iterdir())


def test_a_port_in_use_and_a_missing_case_are_refused(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert main(["serve", "--port", str(taken.getsockname()[1])]) == 2
    assert main(["serve", "no-such-case", "--port", "0"]) == 2
    assert main(["serve", "--port", "70000"]) == 2
    errors = capsys.readouterr().err
    assert all(cause in errors for cause in ("cannot be used", "no such file", "is not a port"))
