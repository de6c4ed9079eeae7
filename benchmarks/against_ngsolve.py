"""The workbench beside NGSolve on bar-on-channel, at equal accuracy on every force and stress.

    python benchmarks/against_ngsolve.py [--threads N] [--runs N] [--cpu]
    python benchmarks/against_ngsolve.py --search plain|tuned

"Solve" is from the case file to the values, without imports, and with nothing kept from an earlier
solve. "Process" is `workbench run CASE --json`, or the whole NGSolve script, which reads the case
with the workbench's reader. Each time is the least of the runs. Errors are against the converged
NGSolve values in tests/data/independent.

NGSolve (see ngsolve_joint.py) has curved elements, static condensation, its own sparse Cholesky
solver with the ordering kept between contact steps, and a warm start at second order. The hoop
stress decides its cost, because the peak is a cusp where contact ends:

- "plain" reads the stresses as the elements give them, as most scripts would;
- "tuned" finds the ends of contact between quadrature points, and fits the stress there.

Its settings are the quickest that were found to be within 1 % or 3 %, chosen knowing the answer:
its error does not fall steadily, so finer settings are often worse, and it makes no estimate of
its error. The workbench runs at its defaults, and its time includes its estimate.

--search tries 144 tuned settings (orders 3 to 6, 16 to 40 edges a hole, two gradings, three
penalties) or 18 plain ones (orders 3 to 8, 48 to 256 edges, two penalties). Tried one at a time,
and no quicker: UMFPACK, no condensation, a cold start, a warm start at another order, and a
second mesh that is refined where contact ends.
"""

import argparse
import json
import os
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import asdict, replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import ngsolve_joint
from ngsolve_model import Settings
from threadpoolctl import threadpool_limits

from workbench.case.case_file import load_case
from workbench.fe.plane.joint_model import forget_plates
from workbench.fe.plane.solve import analyse

DATA = Path(__file__).parents[1] / "tests" / "data"
CASE = DATA / "reference" / "bar-on-channel.toml"
CONVERGED = DATA / "independent" / "bar-on-channel.ngsolve.json"

QUICK = Settings(grading=0.8, smoothing=1, residual=1e-3)
PLAIN = replace(QUICK, recover=False)
RIVALS = {
    "NGSolve plain, 1 %": replace(PLAIN, order=6, edges=128, penalty=2000),
    "NGSolve plain, 3 %": replace(PLAIN, order=4, edges=64, penalty=4000),
    "NGSolve tuned, 1 %": replace(QUICK, order=5, edges=24, grading=0.9, penalty=200),
    "NGSolve tuned, 3 %": replace(QUICK, order=4, edges=16, grading=0.9, penalty=50),
}
OURS = "workbench, 1 %"

Values = dict[str, float]


def worst_error(values: Values) -> float:
    """Over every force and stress."""
    converged = json.loads(CONVERGED.read_text())["values"]
    wanted = [name for name in converged if not name.endswith("contact_arc")]
    return max(abs(values[name] / converged[name] - 1) for name in wanted)


def workbench_solve(threads: int) -> Values:
    forget_plates()
    with threadpool_limits(threads):
        return {str(name): fe.value for name, fe in analyse(load_case(CASE), 0.01).values.items()}


def ngsolve_solve(settings: Settings, threads: int) -> Values:
    with threadpool_limits(1):  # NGSolve has threads of its own, which BLAS's would fight.
        return ngsolve_joint.solve(load_case(CASE), settings, threads)


def process(arguments: list[str], blas_threads: int) -> None:
    limits = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), str(blas_threads))
    command = [sys.executable, *arguments]
    subprocess.run(command, check=True, capture_output=True, env=os.environ | limits)


def cpu_time() -> float:
    return time.process_time() + sum(os.times()[2:4])


def timed(job: Callable[[], Any], clock: Callable[[], float]) -> tuple[float, Any]:
    start = clock()
    result = job()
    return clock() - start, result


def compare(threads: int, runs: int, clock: Callable[[], float]) -> None:
    whole = partial(process, ["-m", "workbench", "run", str(CASE), "--json"], threads)
    jobs = {OURS: (partial(workbench_solve, threads), whole)}
    for name, settings in RIVALS.items():
        script = [ngsolve_joint.__file__, str(CASE), json.dumps(asdict(settings)), str(threads)]
        jobs[name] = (partial(ngsolve_solve, settings, threads), partial(process, script, 1))
    solves, processes, errors = {name: [] for name in jobs}, {name: [] for name in jobs}, {}
    for _, (name, (solve, whole)) in product(range(runs), jobs.items()):
        seconds, values = timed(solve, clock)
        solves[name].append(seconds)
        processes[name].append(timed(whole, clock)[0])
        errors[name] = worst_error(values)
    print(f"{'':20}{'worst error':>12}{'solve':>10}{'ratio':>7}{'process':>10}{'ratio':>7}")
    for name in jobs:
        row = f"{name:20}{100 * errors[name]:10.2f} %"
        for times in (solves, processes):
            row += f"{min(times[name]):8.2f} s{min(times[name]) / min(times[OURS]):7.2f}"
        print(row)
    print("Ratios are over the workbench. The target is 2, for the tuned solve to 1 %.")


def search(family: str) -> None:
    """Print the settings that nothing quicker beats for accuracy."""
    if family == "tuned":
        grid = product((3, 4, 5, 6), (16, 20, 24, 28, 32, 40), (0.6, 0.9), (50, 100, 200))
        base = QUICK
    else:
        sizes = [
            (3, 128),
            (3, 256),
            (4, 64),
            (4, 96),
            (4, 192),
            (6, 48),
            (6, 96),
            (6, 128),
            (8, 64),
        ]
        grid = ((*size, 0.8, penalty) for size, penalty in product(sizes, (1000, 4000)))
        base = PLAIN
    trials = []
    for order, edges, grading, penalty in grid:
        settings = replace(base, order=order, edges=edges, grading=grading, penalty=penalty)
        seconds, values = timed(partial(ngsolve_solve, settings, 1), cpu_time)
        trials.append((seconds, worst_error(values), f"{order=} {edges=} {grading=} {penalty=}"))
    best = float("inf")
    for seconds, error, text in sorted(trials):
        if error < best:
            best = error
            print(f"{seconds:6.2f} s {100 * error:6.2f} %  {text}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Time the workbench beside NGSolve.")
    parser.add_argument("--threads", type=int, default=1, help="on both sides")
    parser.add_argument("--runs", type=int, default=3, help="the least time counts")
    parser.add_argument("--cpu", action="store_true", help="CPU time, for a busy machine")
    parser.add_argument("--search", choices=("plain", "tuned"), help="try NGSolve's settings")
    options = parser.parse_args()
    if options.search:
        search(options.search)
    else:
        compare(options.threads, options.runs, cpu_time if options.cpu else time.perf_counter)
