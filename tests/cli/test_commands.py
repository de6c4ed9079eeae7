import errno
import json
import os
import shutil
import sys
from pathlib import Path

import pytest

import workbench

pytestmark = pytest.mark.usefixtures("command")


def test_run_prints_the_comparison_and_writes_the_files(command):
    done = command("run", "lap-joint-clearance")
    assert (done.status, done.err) == (0, "")
    assert done.out.splitlines()[2].startswith("1. ") and "strap.A.hoop" in done.out
    assert max(map(len, done.out.splitlines())) <= 80
    folder = Path("results/lap-joint-clearance")
    assert {"report.html", "result.json", "strap.vtu"} <= {path.name for path in folder.iterdir()}
    assert list(folder.glob("*.png"))


def test_json_is_alone_on_the_output_and_writes_nothing(command):
    done = command("run", "lap-joint", "--json")
    force = json.loads(done.out)["quantities"]["bolt.A.force"]
    assert force["fe"] == pytest.approx(6000) and force["unit"] == "N"
    assert (done.status, done.err, list(Path().iterdir())) == (0, "", [])


def test_json_with_out_writes_what_it_prints(command, no_figures):
    done = command("run", "lap-joint", "--json", "--hand-only", "--out", "a/b")
    assert Path("a/b/result.json").read_text() == done.out


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_in_another_encoding_is_no_obstacle(command):
    name = os.fsdecode("écrou.toml".encode("cp1252"))
    Path(name).write_bytes(workbench.load_case("double-shear-slip").path.read_bytes())
    assert command("run", name, "--hand-only").status == 0
    assert "?crou.toml" in Path("results/crou/report.html").read_text(encoding="utf-8")


def test_a_users_report_is_not_replaced(command, no_figures):
    Path("report.html").write_text("mine")
    done = command("run", "lap-joint", "--hand-only", "--out", ".")
    assert (done.status, done.out) == (2, "") and "report.html" in done.err
    assert [path.read_text() for path in Path().iterdir()] == ["mine"]


@pytest.mark.parametrize(("limit", "status"), [("0.02", 3), ("10%", 0)])
def test_fail_above_has_its_own_status(command, limit, status):
    """NGSolve puts the peak pressure 6 % above F / (t d)."""
    done = command("run", "lap-joint", "--json", "--fail-above", limit, "--check", "*.A.bearing")
    assert done.status == status and json.loads(done.out)["format"] == 1
    assert ("strap.A.bearing" in done.err) == bool(status)


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("lap-joint", 0),
        ("lap-joint --hand-only --json", 0),
        ("open-hole --hand-only", 3),  # With no strength, it is incomplete.
        ("long-row.toml --json", 3),  # Only FE finds its end bolts overloaded.
        ("long-row.toml --json --hand-only", 0),
        ("long-row.toml --json --fail-above 50% --check bolt.*.force", 3),
        ("lap-joint --json --fail-above 10% --check *.A.bearing", 0),
        ("lap-joint --json --fail-above 2% --check *.A.bearing", 3),
    ],
)
def test_require_pass_has_status_3_unless_all_is_met(command, no_figures, arguments, status):
    shutil.copy(Path(__file__).parents[1] / "data" / "joints" / "long-row.toml", ".")
    done = command("run", *arguments.split(), "--require-pass")
    assert done.status == status
    if "--json" in arguments:
        passes = json.loads(done.out)["summary"]["status"] == "pass"
        assert ("A pass is required. Fails" in done.err) != passes


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "usage"),
        ("run lap-jiont", "lap-joint"),
        ("run lap-joint --tolerance 0", "tolerance"),
        ("run lap-joint --tolerance nan", "nan"),
        ("run lap-joint --tol 0.1", "--tol"),
        ("run lap-joint --check bolt.*", "--fail-above"),
        ("run lap-joint --hand-only --fail-above 0.1", "--hand-only"),
        ("run open-hole --fail-above 0.1 --check bolt.*", "matches no quantity"),
        ("view lap-joint --field mises", "von_mises"),
        ("new ..", "not a file name"),
        ("new absent/joint", "Cannot write"),
        ("new joint --from nothing", "not a shipped case"),
    ],
)
def test_bad_input_has_status_2_and_a_message(command, arguments, message):
    done = command(*arguments.split())
    assert (done.status, done.out) == (2, "") and message in done.err
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("failure", "status", "message"),
    [
        (workbench.AnalysisError("contact did not settle"), 1, "contact did not settle"),
        (MemoryError(), 1, "out of memory"),
        (ZeroDivisionError("oops"), 1, "WORKBENCH_DEBUG"),
        (KeyboardInterrupt(), 130, "Interrupted"),
    ],
)
def test_a_failure_is_one_line_and_leaves_no_files(command, monkeypatch, failure, status, message):
    def fail(*_):
        raise failure

    monkeypatch.setattr("workbench.api.compare", fail)
    done = command("run", "lap-joint")
    assert done.status == status and message in done.err and done.err.count("\n") == 1
    assert not list(Path().iterdir())


def test_new_writes_a_case_that_runs_and_never_over_a_file(command):
    assert command("new", "mine").status == 0
    assert command("run", "mine.toml", "--hand-only", "--json").status == 0
    Path("mine.toml").write_text("edited")
    assert command("new", "mine.toml").status == 2
    assert Path("mine.toml").read_text() == "edited"


@pytest.mark.parametrize("name", ["absent.dxf", "absent.msh", "parts/binary.inp"])
def test_new_names_a_file_that_it_cannot_read_once(command, name):
    Path("parts").mkdir()
    Path("parts/binary.inp").write_bytes(b"\xff\xfe\0")
    done = command("new", "mine", "--from", name)
    assert done.status == 2 and done.err.count(Path(name).name) == 1


def test_every_listed_case_can_be_copied_and_read(command):
    names = [line.split()[0] for line in command("cases").out.split("\n\n")[0].splitlines()]
    assert "bar-on-channel" in names
    for name in names:
        assert command("new", f"my-{name}", "--from", name).status == 0
        assert workbench.load_case(f"my-{name}.toml").title == workbench.load_case(name).title


def test_view_hands_the_result_to_the_window(command, monkeypatch):
    shown = []
    monkeypatch.setattr("workbench.report.fields.viewer.view", lambda *given: shown.extend(given))
    assert command("view", "open-hole", "--field", "stress_xx", "--deformed").status == 0
    assert shown[0]["strip.H.hoop"].fe and shown[1:] == ["stress_xx", True]


def test_schema_and_version(command):
    assert "plates" in json.loads(command("schema").out)["properties"]
    assert command("--version").out == f"workbench {workbench.__version__}\n"


def test_a_pipe_closed_on_windows_is_no_error_and_the_files_are_written(
    command, monkeypatch, no_figures, tmp_path
):
    def closed(text):
        raise OSError(errno.EINVAL, "Invalid argument")

    with (tmp_path / "pipe").open("w") as pipe, monkeypatch.context() as windows:
        windows.setattr(pipe, "write", closed)
        windows.setattr(sys, "stdout", pipe)
        done = command("run", "lap-joint", "--hand-only")
    assert (done.status, done.err) == (141, "")
    assert Path("results/lap-joint/result.json").exists()
