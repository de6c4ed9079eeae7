"""What the README and the manual tell a reader to type must work, and print what they show."""

import re
import shlex
import socket
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

import workbench
from docs import make_outputs
from tests.processes import wait_until
from tests.product import manual
from tests.product.manual import PAGES, ROOT, examples, succeed, text_of

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="the examples are for sh")
NUMBER = re.compile(r"(?<![\w.])\d[\d,]*(?:\.\d+)?")


@posix_only
@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if examples(page)])
def test_every_example_runs_in_an_empty_folder(page, tmp_path):
    for index, example in enumerate(examples(page)):
        if example.language == "toml":
            name = example.file_name or f"example-{index}.toml"
            (tmp_path / name).write_text(example.code, encoding="utf-8")
            command = f"workbench run {name} --json"
        elif example.language == "python":
            (tmp_path / "example.py").write_text(example.code, encoding="utf-8")
            command = [sys.executable, "example.py"]
        else:
            command = example.code
        errors = succeed(command, tmp_path).stderr
        assert not re.search(r"Traceback|Warning|WARN|error:", errors), example.code


@posix_only
@pytest.mark.slow
def test_the_dask_example_runs_on_a_cluster_of_its_own(tmp_path):
    pytest.importorskip("distributed")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = str(probe.getsockname()[1])
    lines = manual.block_starting("docs/sweeps.md", "dask ").replace("8786", port).splitlines()
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    servers = []

    def is_listening():
        assert servers[0].poll() is None
        return any(each.laddr.port == int(port) for each in servers[0].net_connections())

    try:
        for words in map(shlex.split, lines[:-1]):
            servers.append(psutil.Popen(words, cwd=tmp_path, env=manual.environment(), **quiet))
            wait_until(is_listening)  # As a reader would, before typing the next command.
        succeed(lines[-1], tmp_path)
    finally:
        for process in [child for s in servers for child in (s, *s.children(recursive=True))]:
            with suppress(psutil.NoSuchProcess):  # It may follow its parent unasked.
                process.kill()
        psutil.wait_procs(servers)
    (table,) = tmp_path.rglob("sweep.csv")
    assert "strip.H.hoop.fe" in table.read_text(encoding="utf-8")


def test_the_examples_are_found():
    kinds = [example.language for example in examples("docs/getting-started.md")]
    assert kinds[0] == "toml" and kinds.count("sh") >= 3
    assert examples("docs/getting-started.md")[0].file_name == "splice.toml"


SHOWN = [output for page in make_outputs.PAGES for output in make_outputs.outputs(text_of(page))]


@pytest.mark.parametrize(("case", "shown"), SHOWN, ids=[case for case, _ in SHOWN])
def test_a_page_shows_what_its_command_prints(monkeypatch, case, shown):
    """The words exactly, and each number to the tolerance, since meshers differ."""
    monkeypatch.setenv("COLUMNS", make_outputs.COLUMNS)
    printed = " ".join(str(workbench.run(case)).split())
    prose, _, table = shown.partition("\nquantity ")
    for part in (prose, *table.splitlines()):
        words = NUMBER.split(" ".join(part.split()))
        found = re.search(f"({NUMBER.pattern})".join(map(re.escape, words)), printed)
        assert found, f"Run docs/make_outputs.py, since this is no longer printed:\n{part}"
        given, real = _numbers(NUMBER.findall(part)), _numbers(found.groups())
        if part in table and given:  # The error estimate moves with the mesh.
            del given[2], real[2]
        assert given == pytest.approx(real, rel=0.01, abs=0.11), part


def test_the_readme_shows_the_demo():
    assert [case for case, _ in make_outputs.outputs(text_of("README.md"))] == ["bar-on-channel"]


def _numbers(texts):
    return [float(text.replace(",", "")) for text in texts]


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    prose = manual.BLOCK.sub("", text_of(page))
    broken = [
        link
        for link in re.findall(r"\]\(([^)\s]+)\)", prose)
        if "://" not in link and not _exists(ROOT / page, link)
    ]
    assert not broken


def _exists(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    if not (target.exists() and anchor):
        return target.exists()
    headings = re.findall(r"(?m)^#+ (.*)", target.read_text(encoding="utf-8"))
    return anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    pages = {str(Path(page).as_posix()) for page in PAGES if Path(page).parent.name == "docs"}
    assert pages <= set(re.findall(r"\((docs/[\w-]+\.md)\)", text_of("README.md")))


def test_each_benchmark_that_the_manual_names_exists():
    """They take minutes and some need NGSolve, so they are not run here."""
    named = {name for page in PAGES for name in re.findall(r"benchmarks[./](\w+)", text_of(page))}
    assert named - {"md"} <= {path.stem for path in (ROOT / "benchmarks").glob("*.py")}
