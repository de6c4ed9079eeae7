"""Real worker processes and a real Dask cluster: crashes, kills, Ctrl-C and rival runs."""

import json
import os
import signal
import socket
import subprocess
import sys
from unittest import mock

import psutil
import pytest

import workbench
from tests.processes import PATIENCE, wait_until, wait_until_gone
from workbench import AnalysisError, InputError, Sweep
from workbench.study.plan import Outcome, Plan, Value
from workbench.study.running import cluster
from workbench.study.running.runner import Execution, solve_plan

POINTS = 2000
LONG_SWEEP = f"sweep lap-joint --vary bolts.diameter=5:20:{POINTS} --hand-only --no-plots --jobs 2"
posix = pytest.mark.skipif(os.name != "posix", reason="uses process groups")


@pytest.fixture(scope="module")
def scheduler():
    distributed = pytest.importorskip("distributed")
    import dask

    settings = {
        "distributed.scheduler.allowed-failures": 0,
        # A busy machine may need over the default 15 s to restart the worker, which is then lost.
        "distributed.deploy.lost-worker-timeout": "10m",
    }
    with (
        mock.patch.object(cluster, "CONNECT_SECONDS", PATIENCE),
        dask.config.set(settings),
        distributed.LocalCluster(
            n_workers=1,
            threads_per_worker=2,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
            silence_logs=50,
        ) as local,
    ):
        yield local.scheduler_address


def table_of(solver, values, folder=None, **running):
    plan = Plan("", ("x",), ("",), [(float(value),) for value in values], "test")
    with solve_plan(plan, solver, folder, "sweep", Execution(**running)) as table:
        return table


def troubled():
    """A function defined here is sent to a worker whole."""

    def solver(point):
        if point == (1,):
            os._exit(9)
        if point == (2,):
            raise AnalysisError("contact did not settle")
        if point == (3,):
            raise ZeroDivisionError("oops")
        return Outcome.solved({"twice": Value(2 * point[0], None, None, None)}, ())

    return solver


def check_troubled(table):
    assert table["status"] == ["ok", "crashed", "failed", "failed", "ok"]
    assert table["twice.hand"] == [0, None, None, None, 8]
    assert table["reason"][2] == "contact did not settle"
    assert "ZeroDivisionError: oops" in table["reason"][3]


def test_a_crash_becomes_a_row_and_is_tried_again_on_resuming(tmp_path, request, capfd):
    check_troubled(table_of(troubled(), range(5), tmp_path, jobs=2))
    assert capfd.readouterr() == ("", "")
    again = request.getfixturevalue("solved_here")
    assert set(table_of(lambda _: Outcome("ok"), range(5), tmp_path)["status"]) == {"ok"}
    assert again == [(1,), (2,), (3,)]


def test_a_crash_on_dask_becomes_a_row(scheduler):
    check_troubled(table_of(troubled(), range(5), scheduler=scheduler))


def test_workers_are_processes_with_one_thread_each(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")

    def solver(_point):
        import numpy  # noqa: F401
        from threadpoolctl import threadpool_info

        threads = max((pool["num_threads"] for pool in threadpool_info()), default=1)
        return Outcome.solved({"worker": Value(os.getpid(), threads, None, None)}, ())

    table = table_of(solver, range(2), jobs=2)
    assert table["worker.fe"] == [1, 1]
    assert len({*table["worker.hand"], os.getpid()}) == 3
    assert not any(psutil.pid_exists(int(pid)) for pid in table["worker.hand"])


def test_the_table_is_the_same_serially_in_parallel_and_on_dask(scheduler, tmp_path):
    vary = {"holes.H.diameter": "10:110:6"}
    serial = workbench.sweep("open-hole", vary, jobs=1).to_csv()
    assert workbench.sweep("open-hole", vary, scheduler=scheduler).to_csv() == serial
    # With no `if __name__ == "__main__"`, a worker that imported the script would print too.
    script = tmp_path / "unguarded.py"
    script.write_text(
        f"import workbench\nprint(workbench.sweep('open-hole', {vary}, jobs=2).to_csv(), end='')"
    )
    ran = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True)
    assert (ran.stdout, ran.stderr) == (serial, "")


def test_a_scheduler_that_does_not_answer_is_reported(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(AnalysisError, match=f"no Dask scheduler answered at {address}"):
            workbench.sweep("lap-joint", {"bolts.diameter": [8]}, scheduler=address)


@pytest.mark.parametrize("address", ["", "127.0.0.1", "tcp://127.0.0.1:x", "foo://127.0.0.1:1", 5])
def test_a_malformed_address_is_refused_before_connecting(address):
    pytest.importorskip("distributed")
    with pytest.raises(InputError, match="Give an address such as"):
        Execution(scheduler=address)


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match='"dask" extra'):
        workbench.sweep("lap-joint", {"bolts.diameter": [8]}, scheduler="tcp://127.0.0.1:1")


def test_a_second_run_into_a_busy_folder_is_refused(tmp_path, solved_here):
    plan = Plan("", ("x",), ("",), [(1.0,)], "first")
    with solve_plan(plan, lambda _: Outcome("ok"), tmp_path, "sweep", Execution()):
        before = (tmp_path / "sweep.jsonl").read_bytes()
        with pytest.raises(InputError, match="Another run is writing"):
            workbench.sweep("lap-joint", {"bolts.diameter": [8]}, out=tmp_path)
    assert (tmp_path / "sweep.jsonl").read_bytes() == before


def saved_points(folder):
    path = folder / "sweep.jsonl"
    whole_lines = path.read_text().split("\n")[1:-1] if path.exists() else []
    return [json.loads(line)["at"]["bolts.diameter"] for line in whole_lines]


def under_way(folder):
    """The command, once it has saved a few points, and the processes that it has started."""
    command = [sys.executable, "-m", "workbench", *LONG_SWEEP.split(), "--out", folder]
    process = subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    wait_until(lambda: len(saved_points(folder)) >= 3 or process.poll() is not None)
    assert process.poll() is None
    return process, psutil.Process(process.pid).children(recursive=True)


@posix
def test_ctrl_c_stops_the_workers_too(tmp_path):
    process, children = under_way(tmp_path)
    os.killpg(process.pid, signal.SIGINT)  # As a terminal does.
    message = process.communicate(timeout=PATIENCE)[1]
    assert process.returncode == 130
    assert message.splitlines() == [
        "The finished points are saved: the same command goes on from there.",
        "Interrupted.",
    ]
    wait_until_gone(children)


@posix
def test_a_killed_sweep_leaves_no_workers_and_resumes_where_it_was(tmp_path, solved_here):
    process, children = under_way(tmp_path)
    process.kill()
    process.communicate(timeout=PATIENCE)
    wait_until_gone(children)
    saved = saved_points(tmp_path)
    assert Sweep.load(tmp_path)["status"].count("ok") == len(saved) < POINTS
    fresh = [4, 4.5]
    vary = {"bolts.diameter": saved + fresh}
    table = workbench.sweep("lap-joint", vary, out=tmp_path, hand_only=True, plot=[])
    assert solved_here == [(value,) for value in fresh]
    assert table["strap.A.bearing.hand"] == pytest.approx([400 / d for d in saved + fresh])
