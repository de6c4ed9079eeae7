"""The ultimate load of the plates as an `IndependentModel`. It runs with the collapse analysis."""

from collections.abc import Sequence

from workbench.case.model import Case
from workbench.errors import AnalysisError
from workbench.fe.model import FeSolution, Request
from workbench.quantities import kinds

NAME = "ultimate-load"
KINDS = ()  # As for collapse, `compare` says how to ask.


def why_not(case: Case, request: Request) -> str:
    if not request.collapse:
        return "it was not asked for"
    materials = [plate.material for plate in case.joint.plates.values()]
    lacking = any(each.yield_strength and not each.ultimate_strength for each in materials)
    return "a plate that yields has no ultimate_strength" if lacking else ""


def refuse_if_out_of_reach(case: Case) -> None:
    """Its meshes start as those of the collapse analysis, which refuses for both."""


def may_run_alongside(case: Case, request: Request) -> bool:
    """It is the slowest model, and its solver leaves the interpreter free.

    Not in a sweep, which explains nothing and already has a worker on every core.
    """
    # Loaded here, as two threads that import parts of SciPy at once can find them half made.
    import workbench.fe.plastic.ultimate  # noqa: F401
    from workbench.fe.plastic.size import two_fit_at_once

    return request.explain and two_fit_at_once(case.joint)


def solve(case: Case, request: Request, earlier: Sequence[FeSolution]) -> FeSolution:
    from workbench.fe.plastic.ultimate import analyse

    try:
        return analyse(case, request.tolerance, request.progress("Finding the ultimate load"))
    except (AnalysisError, MemoryError) as failure:  # The collapse load still stands.
        reason = f"FE gives no ultimate load: {str(failure) or 'it does not fit in memory'}."
        return FeSolution(
            values={},
            tolerance=request.tolerance,
            omitted={kinds.ULTIMATE(): reason},
            warnings=(reason,),
        )
