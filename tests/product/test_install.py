"""The package as users get it. Its dependencies are borrowed from the tests' own environment."""

import json
import shutil
import site
import sys
import venv
from pathlib import Path

import pytest

from tests.product import manual
from tests.product.manual import ROOT, succeed
from tests.web.calls import serving

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(sys.platform == "win32", reason="the paths are those of POSIX"),
]


def lend_dependencies(home):
    """A folder named in a .pth file has its packages seen, but not its editable installs."""
    (packages,) = home.glob("lib/python*/site-packages")
    (packages / "borrowed.pth").write_text("\n".join(site.getsitepackages()))


def installed(requirement, home):
    venv.create(home, symlinks=True)
    pip = [sys.executable, "-m", "pip", "--python", home / "bin/python"]
    succeed([*pip, "install", "--no-deps", requirement], home)
    lend_dependencies(home)
    return home


def check_runs_quietly(home, folder):
    folder.mkdir()
    source = succeed(
        [home / "bin/python", "-c", "import workbench as w; print(w.__file__)"], folder
    )
    assert Path(source.stdout.strip()).is_relative_to(home)

    done = succeed([home / "bin/workbench", "run", "bar-on-channel"], folder)
    lines = done.stdout.splitlines()
    assert done.stderr == ""
    assert lines[0].startswith("Bar cantilevered") and lines[-1].startswith("Wrote")
    written = {path.name for path in (folder / "results/bar-on-channel").iterdir()}
    assert {"report.html", "result.json", "bar.vtu", "channel.vtu", "field-bar.png"} <= written

    done = succeed([home / "bin/workbench", "run", "nafems-le1", "--json"], folder)
    stress = json.loads(done.stdout)["quantities"]["membrane.D.stress"]
    assert stress["fe"] == pytest.approx(92.7, rel=0.01)  # NAFEMS LE1's target.
    assert done.stderr == ""
    succeed([home / "bin/workbench", "new", "mine"], folder)


def check_serves(home, folder, tab):
    folder.mkdir()
    with serving(command=[home / "bin/workbench"], cwd=folder, env=manual.environment()) as started:
        tab.page.goto(started[0])
        tab.page.click("#cases [data-case=lug-mesh]")
        tab.await_stage("final")
        assert "PASS" in tab.page.inner_text("#answers")
        assert tab.download("#download-report").startswith(b"<!DOCTYPE html>")
    assert (tab.console, list(folder.iterdir())) == ([], [])


def test_the_wheel_runs_from_an_empty_folder(tmp_path, tab):
    succeed([sys.executable, "-m", "build", "--wheel", "--outdir", tmp_path, ROOT], tmp_path)
    (wheel,) = tmp_path.glob("bolted_joint_workbench-*.whl")
    home = installed(wheel, tmp_path / "venv")
    check_runs_quietly(home, tmp_path / "empty")
    check_serves(home, tmp_path / "also-empty", tab)


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="this tree is no git checkout")
def test_an_install_from_a_git_url_runs_from_an_empty_folder(tmp_path, tab):
    home = installed(f"git+{ROOT.as_uri()}", tmp_path / "venv")
    check_runs_quietly(home, tmp_path / "empty")
    check_serves(home, tmp_path / "also-empty", tab)


def test_the_readmes_pip_route(tmp_path):
    clone = tmp_path / "clone"
    shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".*", "results", "__pycache__"))
    *setup, run = manual.block_starting("README.md", "python3 -m venv").splitlines()
    succeed("\n".join(setup).replace("pip install", "pip install --no-deps"), clone)
    lend_dependencies(clone / ".venv")
    assert "Passes at a utilisation" in succeed(run, clone).stdout


@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
def test_the_readmes_make_targets_install_and_then_run():
    """A dry run: the real one would download every dependency, and run these tests again."""
    demo, test = manual.block_starting("README.md", "make demo").splitlines()
    for line, last in ((demo, "workbench run bar-on-channel"), (test, "pytest")):
        dry = line.replace("make", "make --dry-run --always-make --no-print-directory", 1)
        *setup, final = succeed(dry, ROOT).stdout.splitlines()
        assert any("pip install" in step for step in setup) and last in final
