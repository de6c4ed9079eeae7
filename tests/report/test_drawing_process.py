import operator
import os
import pickle
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest

from tests.processes import PATIENCE, wait_until
from workbench.plotting.canvas import drawing, png
from workbench.report import drawing_process
from workbench.report.drawing_process import DrawingProcess
from workbench.report.figures import pictures
from workbench.report.output_folder import result_files


def test_a_figure_is_the_same_whichever_process_draws_it(solved, child):
    with drawing():
        figures = [each.figure for each in pictures(solved("awkward-names"), child)]
    with DrawingProcess() as other:
        jobs = [other.submit(png, figure) for figure in figures]
        assert [png(figure) for figure in figures] == [job.result() for job in jobs]


def own_pid():
    return str(os.getpid()).encode()


def test_work_is_shared_only_with_a_child_that_has_started_and_has_room():
    process_id = eval, "str(__import__('os').getpid()).encode()"
    with DrawingProcess() as process:
        assert process.share(*process_id)() == own_pid()
        childs = process.submit(*process_id).result()
        assert process.share(*process_id)() == childs != own_pid()
        for _ in range(drawing_process._QUEUE):
            process.submit(time.sleep, PATIENCE)
        assert process.share(*process_id)() == own_pid()


def test_when_the_child_dies_its_figures_are_drawn_here(solved, files_of):
    with DrawingProcess() as dying:
        dying.submit(int).result()
        dying.submit(exec, "import os, time; time.sleep(0.5); os._exit(1)")
        files = result_files(solved("lap-joint", True), child=dying)
        assert dying.submit(int) is None
    assert files == files_of("lap-joint", True)


def test_a_figure_that_will_not_pickle_is_left_to_the_caller():
    with DrawingProcess() as process:
        assert process.submit(print, lambda: None) is None
        assert process.submit(operator.add, 2, 3).result() == 5


def test_a_child_that_hangs_is_ended(monkeypatch):
    monkeypatch.setattr(drawing_process, "_TIME_LIMIT", 0.2)
    with DrawingProcess() as process:
        assert process.submit(time.sleep, 60).result() is None
        assert process.submit(int) is None


def test_with_no_interpreter_to_start_there_is_no_job(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "none"))
    with DrawingProcess() as process:
        assert process.submit(int) is None


def test_an_error_leaves_no_process_and_no_file():
    with pytest.raises(KeyboardInterrupt), DrawingProcess() as process:
        job = process.submit(os.getpid)
        pid = job.result()
        process.submit(time.sleep, 60)
        raise KeyboardInterrupt
    assert not psutil.pid_exists(pid) and not job.answer.parent.exists()


@pytest.mark.skipif(sys.platform == "win32", reason="there is no SIGKILL")
def test_the_child_of_a_killed_parent_clears_up_and_ends():
    script = """
import os, pickle, signal, sys
from workbench.report.drawing_process import DrawingProcess
job = DrawingProcess().submit(os.getpid)
pickle.dump((job.result(), job.answer.parent), sys.stdout.buffer)
sys.stdout.flush()
os.kill(os.getpid(), signal.SIGKILL)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert done.returncode == -signal.SIGKILL
    _, folder = pickle.loads(done.stdout)
    wait_until(lambda: not Path(folder).exists())
