"""Whole processes of this checkout over those of an earlier version, on the same case files.

    python -m benchmarks.against_release [ROW...] [--release COMMIT_OR_FOLDER] [--repeats N]

The two versions take turns, so that a change in the machine's load falls on both, and the quickest
run of each counts. Both use the libraries of the interpreter that runs this script.
"""

import argparse
import compileall
import io
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
RELEASE = "e38f397"
# Left to each version to choose, as they are for most users.
THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


@dataclass(frozen=True)
class Row:
    case: str  # The text of the case file.
    flags: tuple[str, ...]
    target: float | None = None


@dataclass(frozen=True, order=True)
class Timing:
    wall: float
    cpu: float  # With that of the children, where the system counts it.


def grid_case(columns: int, rows: int) -> str:
    """A bracket on a clamped post, with 16 mm bolts at 60 mm and an eccentric load."""
    half_x, half_y = 30 * columns + 10, 30 * rows + 10
    steel = "thickness = 12, E = 200000, nu = 0.3"
    return f"""
        plates.bracket = {{ x = [{-half_x}, {3 * half_x}], y = [{-half_y}, {half_y}], {steel} }}
        plates.post = {{ x = [{-half_x}, {half_x}], y = [{-half_y}, {3 * half_y}], {steel} }}
        bolts = {{ diameter = 16, grid = {{ count = [{columns}, {rows}], pitch = [60, 60] }} }}
        loads = [{{ plate = "bracket", edge = "right", force = [0, {-2000 * columns * rows}] }}]
        supports = [{{ plate = "post", edge = "top" }}]
    """


def read(path: str) -> str:
    return (CHECKOUT / path).read_text(encoding="utf-8")


ROWS = {
    "report": Row(read("cases/bar-on-channel.toml"), (), 0.5),
    "16-bolts": Row(grid_case(4, 4), ("--json",), 0.5),
    "40-bolts": Row(grid_case(8, 5), ("--json",), 0.33),
    "collapse": Row(read("tests/data/faults/loose-bracket.toml"), ("--collapse", "--json"), 0.5),
    "collapse-report": Row(read("tests/data/faults/loose-bracket.toml"), ("--collapse",), 0.5),
    "json": Row(read("cases/bar-on-channel.toml"), ("--json",)),
    "hand-only": Row(read("cases/bar-on-channel.toml"), ("--hand-only", "--json")),
}


def checked_out(release: str, scratch: Path) -> Path:
    """The folder that `release` names, or else one with the files of that commit."""
    if Path(release, "workbench").is_dir():
        return Path(release).resolve()
    archive = subprocess.check_output(["git", "archive", "--format=zip", release], cwd=CHECKOUT)
    zipfile.ZipFile(io.BytesIO(archive)).extractall(scratch)
    return scratch


def timed(version: Path, row: Row) -> Timing:
    """One `workbench run` in an empty folder, which keeps any other version off the path."""
    environment = {name: text for name, text in os.environ.items() if name not in THREAD_SETTINGS}
    environment["PYTHONPATH"] = str(version)
    command = [sys.executable, "-m", "workbench", "run", "case.toml", *row.flags]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "case.toml").write_text(row.case, encoding="utf-8")
        before, start = os.times(), time.perf_counter()
        subprocess.run(command, cwd=folder, env=environment, stdout=subprocess.DEVNULL, check=True)
        wall, after = time.perf_counter() - start, os.times()
    user = after.children_user - before.children_user
    return Timing(wall, user + after.children_system - before.children_system)


def compare(name: str, release: Path, repeats: int) -> None:
    row = ROWS[name]
    turns = [(timed(release, row), timed(CHECKOUT, row)) for _ in range(repeats)]
    then, now = map(min, zip(*turns, strict=True))
    target = f" (target {row.target})" if row.target else ""
    wall = f"{now.wall:.2f} s over {then.wall:.2f} s, ratio {now.wall / then.wall:.2f}{target}"
    print(f"{name}: {wall}; CPU {now.cpu:.2f} s over {then.cpu:.2f} s", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"of {', '.join(ROWS)}; default all")
    parser.add_argument("--release", default=RELEASE, help="a commit or a folder (%(default)s)")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each (%(default)s)")
    arguments = parser.parse_args()
    if unknown := [name for name in arguments.rows if name not in ROWS]:
        parser.error(f"no row is named {unknown[0]!r}; choose from {', '.join(ROWS)}")
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    with tempfile.TemporaryDirectory() as scratch:
        release = checked_out(arguments.release, Path(scratch))
        for version in (release, CHECKOUT):
            compileall.compile_dir(version / "workbench", quiet=1)
        for name in arguments.rows or ROWS:
            compare(name, release, arguments.repeats)


if __name__ == "__main__":
    main()
