"""What only a process of its own can show."""

import os
import signal
import subprocess
import sys

import psutil
import pytest

HEAVY = {"numpy", "scipy", "skfem", "gmsh", "pyvista", "vtkmodules", "matplotlib", "meshio"}
HEAVY |= {"pint", "jinja2", "rich"}


def after_main(arguments, expression, environment=None):
    script = (
        f"import os, sys; from workbench.cli import main; status = main({arguments!r});"
        f"print({expression}, file=sys.stderr); sys.exit(status)"
    )
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, capture_output=True, text=True, check=True, env=environment)
    return done.stderr.split()


@pytest.mark.parametrize(
    ("arguments", "unwanted"),
    [
        (["--help"], HEAVY | {"pydantic"}),
        (["run", "bar-on-channel", "--hand-only", "--json"], HEAVY - {"numpy"}),
        (["run", "thread-shares", "--hand-only", "--json"], HEAVY),
        (["run", "open-hole", "--json"], {"matplotlib", "rich", "jinja2", "numpy.f2py.f2py2e"}),
    ],
)
def test_quick_commands_import_nothing_heavy(arguments, unwanted):
    modules = after_main(arguments, "*sys.modules")
    assert "workbench.cli" in modules and not unwanted & set(modules)


@pytest.mark.parametrize(("given", "expected"), [({}, "1"), ({"OMP_NUM_THREADS": "4"}, "None")])
def test_blas_has_one_thread_unless_the_user_chose(given, expected):
    environment = {k: v for k, v in os.environ.items() if not k.endswith("_NUM_THREADS")} | given
    assert after_main(["--version"], "os.getenv('OPENBLAS_NUM_THREADS')", environment) == [expected]


def test_threads_may_all_make_the_first_call_of_a_process():
    """Validators are built, and modules imported, on first use."""
    script = (
        "import sys, workbench; from concurrent.futures import ThreadPoolExecutor;"
        "sys.setswitchinterval(1e-5);"
        "names = 2 * ['preloaded-fatigue', 'three-bolt-bracket', 'gusset', 'reliability-joint'];"
        "run = lambda name: workbench.run(name, hand_only=True).to_json();"
        "assert list(ThreadPoolExecutor(8).map(run, names)) == list(map(run, names))"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl-C is no signal there")
def test_ctrl_c_while_drawing_leaves_no_file_and_no_process(tmp_path):
    """The command waits for its child's first picture until it is interrupted."""
    script = """
import sys, time
from workbench.cli import main
from workbench.report.drawing_process import Job

def wait(_):
    print("waiting", flush=True)
    while True:
        time.sleep(0.01)

Job.result = wait
sys.exit(main(["run", "lap-joint"]))
"""
    with psutil.Popen(
        [sys.executable, "-c", script],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert b"waiting\n" in process.stdout
        (renderer,) = process.children()
        process.send_signal(signal.SIGINT)
        errors = process.communicate()[1]
    assert (process.returncode, errors) == (130, b"Interrupted.\n")
    assert not list(tmp_path.iterdir()) and not renderer.is_running()


def test_a_closed_pipe_is_no_error_message():
    reader, writer = os.pipe()
    os.close(reader)
    command = [sys.executable, "-m", "workbench", "run", "lap-joint", "--hand-only", "--json"]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.skipif(sys.platform == "win32", reason="it has none of these signals")
def test_meshing_leaves_the_handling_of_signals_as_it_was():
    """gmsh resets them all as it starts, and each of these would then end the process."""
    script = """
import signal, workbench
from concurrent.futures import ThreadPoolExecutor
signal.signal(signal.SIGTERM, lambda *_: print("handled"))
signal.signal(signal.SIGHUP, signal.SIG_IGN)
ThreadPoolExecutor().submit(workbench.run, "open-hole").result()
for number in (signal.SIGPIPE, signal.SIGHUP, signal.SIGTERM):
    signal.raise_signal(number)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "handled\n")
