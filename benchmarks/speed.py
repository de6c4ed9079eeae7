"""Speed as ratios within one run, on one thread.

python -m benchmarks.speed [start-up] [another-load] [bolt-count] [hundred-bolts]
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"
REFERENCE_JOINT = Path(__file__).parents[1] / "tests/data/reference/bar-on-channel.toml"


def start_up() -> None:
    heavy = _quickest(lambda: _python("-c", "import skfem, gmsh, pyvista"), 9)
    print(f"importing scikit-fem, gmsh and pyvista: {heavy:.2f} s")
    for command in (
        "--help",
        "run bar-on-channel --hand-only --json",
        "run bar-on-channel --hand-only",
    ):
        seconds = _quickest(lambda words=command: _python("-m", "workbench", *words.split()), 9)
        print(f"workbench {command}: {seconds:.2f} s, ratio {seconds / heavy:.2f}")


def another_load() -> None:
    from workbench.case.case_file import load_case
    from workbench.case.changes import with_changes
    from workbench.fe.plane.joint_model import JointModel, forget_plates, plate_meshes
    from workbench.fe.plane.levels import LEVELS
    from workbench.fe.plane.solve import analyse

    case = load_case(REFERENCE_JOINT)
    resized = with_changes(case, {"loads.0.force.1": -9000})
    turned = with_changes(case, {"loads.0.force.0": 9000})

    def finest_alone() -> None:
        model = JointModel(turned, plate_meshes(turned.joint), LEVELS[2])
        model.solved(model.contact())

    jobs: dict[str, Callable[[], object]] = {
        "first solve": lambda: (forget_plates(), analyse(case)),
        "a load of another size": lambda: analyse(resized),
        "a load in another direction": lambda: analyse(turned),
        "the same on the finest refinement alone, with no error estimate": finest_alone,
    }
    # In turn, so that a drift in the machine's speed is shared.
    rounds = [{name: _quickest(job, 1) for name, job in jobs.items()} for _ in range(9)]
    for name in jobs:
        ratio = median(times[name] / times["first solve"] for times in rounds)
        print(f"{name}: {median(times[name] for times in rounds):.3f} s, ratio {ratio:.2f}")


def bolt_count() -> None:
    rounds = [(_in_own_process(2, 2), _in_own_process(8, 5)) for _ in range(3)]
    for key, unit in (
        ("seconds", "s"),
        ("megabytes", "MB in all"),
        ("solve_megabytes", "MB past imports"),
        ("unknowns", "unknowns"),
    ):
        few, many = (median(each[side][key] for each in rounds) for side in (0, 1))
        print(f"4 and 40 bolts: {few:.6g} and {many:.6g} {unit}, ratio {many / few:.1f}")


def hundred_bolts() -> None:
    print(f"100 bolts through two plates: {_in_own_process(10, 10)}")


def _grid_joint(columns: int, rows: int) -> dict[str, Any]:
    """A bracket on a clamped post, with 16 mm bolts at 60 mm and an eccentric load."""
    half_x, half_y = 30 * columns + 10, 30 * rows + 10
    steel = {"thickness": 12, "E": 200_000, "nu": 0.3}
    return {
        "plates": {
            "bracket": {"x": [-half_x, 3 * half_x], "y": [-half_y, half_y], **steel},
            "post": {"x": [-half_x, half_x], "y": [-half_y, 3 * half_y], **steel},
        },
        "bolts": {"diameter": 16, "grid": {"count": [columns, rows], "pitch": [60, 60]}},
        "loads": [{"plate": "bracket", "edge": "right", "force": [0, -2000 * columns * rows]}],
        "supports": [{"plate": "post", "edge": "top"}],
    }


def measure_grid(columns: int, rows: int) -> None:
    """One FE analysis to the default tolerance. Memory is the process's peak, as Linux gives it."""
    from workbench.case.model import Case
    from workbench.fe.plane.solve import analyse

    def peak() -> float:
        status = Path("/proc/self/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024

    import gmsh  # noqa: F401  (Imported ahead, so that it is not timed.)

    case, before, start = Case(**_grid_joint(columns, rows)), peak(), time.perf_counter()
    solution = analyse(case)
    figures = {
        "seconds": round(time.perf_counter() - start, 2),
        "megabytes": round(peak()),
        "solve_megabytes": round(peak() - before),
        "unknowns": solution.refinements[-1].unknowns,
        "converged": all(value.converged for value in solution.values.values()),
    }
    print(json.dumps(figures))


def _in_own_process(columns: int, rows: int) -> dict[str, Any]:
    code = f"from benchmarks.speed import measure_grid; measure_grid({columns}, {rows})"
    return json.loads(subprocess.check_output([sys.executable, "-c", code]))


def _python(*arguments: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, check=True)


def _quickest(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


if __name__ == "__main__":
    for benchmark in (start_up, another_load, bolt_count, hundred_bolts):
        if benchmark.__name__.replace("_", "-") in sys.argv[1:] or not sys.argv[1:]:
            benchmark()
