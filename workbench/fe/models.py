"""The list of FE models, and the run of those that apply to a case."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from queue import SimpleQueue

from workbench.case.model import Case
from workbench.fe.axisymmetric.stack import model as stack
from workbench.fe.axisymmetric.thread import model as thread
from workbench.fe.background import in_background
from workbench.fe.bending import model as bending
from workbench.fe.clamp import model as clamp
from workbench.fe.model import FeModel, FeSolution, IndependentModel, Progress, Request, unwatched
from workbench.fe.plane import model as plane_stress
from workbench.fe.plastic import model as plastic_collapse
from workbench.fe.plastic import ultimate_model as ultimate
from workbench.quantities import Kind, QuantityId

MODELS: tuple[FeModel, ...] = (
    plane_stress,
    plastic_collapse,
    ultimate,
    stack,
    thread,
    bending,
    clamp,
)


def why_not(case: Case, request: Request) -> list[str]:
    """For each model, why it does not apply; "" if it does."""
    return [model.why_not(case, request) for model in MODELS]


def left_out(case: Case, request: Request) -> dict[Kind | QuantityId, tuple[str, str]]:
    """For each kind or id that no model measures in this case, its model's name and `why_not`."""
    reasons = list(zip(MODELS, why_not(case, request), strict=True))
    measured = {kind for model, why in reasons if not why for kind in model.KINDS}
    return {
        kind: (model.NAME, why)
        for model, why in reasons
        for kind in model.KINDS
        if kind not in measured
    }


def refuse_if_out_of_reach(case: Case, request: Request) -> None:
    for model in _applicable(case, request):
        model.refuse_if_out_of_reach(case)


def solve(case: Case, request: Request) -> tuple[FeSolution, ...]:
    """All but the independent models, each given the solutions before it."""
    solutions: list[FeSolution] = []
    for model in _applicable(case, request):
        if not isinstance(model, IndependentModel):
            solutions.append(model.solve(case, request, solutions))
    return tuple(solutions)


@contextmanager
def solving_independent(case: Case, request: Request) -> Iterator[list[Callable[[], FeSolution]]]:
    """For each independent model, the function that finishes it. Those that may, start at once."""
    with ExitStack() as threads:
        yield [
            threads.enter_context(_started(model, case, request))
            if model.may_run_alongside(case, request)
            else partial(model.solve, case, request, ())
            for model in _applicable(case, request)
            if isinstance(model, IndependentModel)
        ]


def _applicable(case: Case, request: Request) -> list[FeModel]:
    return [model for model in MODELS if not model.why_not(case, request)]


@contextmanager
def _started(model: FeModel, case: Case, request: Request) -> Iterator[Callable[[], FeSolution]]:
    """Solve on another thread, and give the function that waits. Progress is shown only then."""
    news: SimpleQueue[str | float | None] = SimpleQueue()  # Activities, fractions, and the end.

    def begin(activity: str) -> Progress:
        news.put(activity)
        return news.put

    def wait() -> FeSolution:
        tell = unwatched("")
        for item in iter(news.get, None):
            if isinstance(item, str):
                tell = request.progress(item)
            elif item is not None:
                tell(item)
        return solving.result()

    with in_background(partial(model.solve, case, replace(request, progress=begin), ())) as solving:
        solving.add_done_callback(lambda _: news.put(None))
        yield wait
