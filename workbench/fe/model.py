"""What every FE model is asked and gives back, in N, mm and MPa. It loads no numerical library."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Protocol, TypeVar, runtime_checkable

from workbench.case.joint import BoltForces, Support
from workbench.case.model import Case
from workbench.quantities import Kind, QuantityId
from workbench.units.dimensions import Dimension

if TYPE_CHECKING:
    from workbench.fe.arrays import Floats, Indices

Progress = Callable[[float], None]  # Told the fraction that is done.
Stages = Callable[[str], Progress]  # Told what work is starting, and gives that work's `Progress`.

# Four flat triangles through the nodes of a six-node one.
QUARTERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]


def unwatched(activity: str) -> Progress:
    return lambda _: None


@dataclass(frozen=True, kw_only=True)
class Request:
    tolerance: float = 0.01  # For the estimated error of each value.
    collapse: bool = False
    explain: bool = True  # Whether to do the work that only explains or draws the values.
    progress: Stages = unwatched


@dataclass(frozen=True)
class FeValue:
    value: float
    error: float  # Estimated discretisation error.
    dimension: Dimension
    label: str
    history: tuple[float, ...]  # The value at each of the solution's refinements.
    converged: bool  # The error is within the tolerance. Never true of a singular value.
    singular: bool = False  # Taken at a sharp corner, where elastic stress has no limit.


@dataclass(frozen=True)
class Field:
    """One part's nodal results on six-node triangles, numbered as VTK's `triangle6`."""

    points: Floats  # (nodes, 2)
    triangles: Indices  # (cells, 6)
    displacement: Floats  # (nodes, 2), or 3 for a plate that bends
    stress: Floats  # (nodes, 3): xx, yy, xy
    von_mises: Floats
    max_principal: Floats
    more: dict[str, tuple[Floats, Dimension]] = field(default_factory=dict)  # Further VTU arrays.


@dataclass(frozen=True)
class Refinement:
    """The size of one solve."""

    order: int
    elements: int
    unknowns: int


@dataclass(frozen=True)
class RimCycle:
    """The extremes of the hoop stress at each point of a rim, through a cycle of the loads."""

    angle: Floats
    largest: Floats
    least: Floats
    error_floor: Floats | float = 0.0  # Of either, where the stress has a cusp.

    @property
    def alternating(self) -> Floats:
        return (self.largest - self.least) / 2

    @property
    def mean(self) -> Floats:
        return (self.largest + self.least) / 2


@dataclass(frozen=True)
class SimplerModel:
    """The same joint, solved with one of the hand method's assumptions still in force."""

    values: dict[QuantityId, float]
    forces: BoltForces
    cycles: dict[tuple[str, str], RimCycle] = field(default_factory=dict)  # By (plate, hole).


@dataclass(frozen=True, kw_only=True)
class FeSolution:
    """One model's answer. A model's own subclass adds whatever its figures need.

    The methods may cost further solves, so they are called only for what is shown.
    """

    values: dict[QuantityId, FeValue]
    tolerance: float
    name: str = ""  # Its model's NAME.
    refinements: tuple[Refinement, ...] = ()  # For the chapter on convergence.
    limits: tuple[str, ...] = ()  # What the model leaves out, for the report's last chapter.
    notes: dict[QuantityId, str] = field(default_factory=dict)  # What a reader must know of one.
    omitted: dict[QuantityId, str] = field(default_factory=dict)  # Why an id has no value.
    # For a value of another nature than its hand value: the one assumption that lies between.
    sole_causes: dict[QuantityId, str] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()
    # From the model that shares the load among the bolts: the hand formulas are run on these too.
    forces: BoltForces = field(default_factory=dict)
    supports: tuple[Support, ...] = ()  # The joint's own, with their reactions.
    force_errors: dict[tuple[str, str], float] = field(default_factory=dict)

    def fields(self) -> dict[str, Field]:
        """By the name of the part."""
        return {}

    def simpler_models(self) -> dict[str, SimplerModel]:
        """By the assumption that each still makes, and that the next one drops."""
        return {}

    def forces_at(self, load_factor: float) -> BoltForces:
        """With every load scaled. A model that is not linear solves again."""
        return {at: force * load_factor for at, force in self.forces.items()}

    def rigid_bolt_forces(self) -> BoltForces:
        """With rigid, perfectly fitted bolts."""
        return {}


class FeModel(Protocol):
    """A module with these two constants and three functions, listed in `models.MODELS`."""

    @property
    def NAME(self) -> str:
        """As in "the plane-stress model"."""

    @property
    def KINDS(self) -> tuple[Kind | QuantityId, ...]:
        """Those that get their FE side from it. Where it does not apply, their rows say why."""

    def why_not(self, case: Case, request: Request) -> str:
        """Why the model does not apply, or "" if it does. It is asked before any model is solved.

        Raises `InputError` if the model was asked for by name and the case cannot have it.
        """

    def refuse_if_out_of_reach(self, case: Case) -> None:
        """Raise at once if `solve` would run out of memory or fail late, naming the cause.

        It is asked before any slow work, of each model that is to be solved.
        """

    def solve(self, case: Case, request: Request, earlier: Sequence[FeSolution]) -> FeSolution:
        """`earlier` has the solutions of the models that are listed before this one."""


@runtime_checkable
class IndependentModel(FeModel, Protocol):
    """One that needs no other model's solution, and whose own solution nothing else needs."""

    def may_run_alongside(self, case: Case, request: Request) -> bool:
        """Whether to solve it on a thread while the others are solved, or else after them."""


_Solution = TypeVar("_Solution", bound=FeSolution)


def as_load(case: Case, factor: FeValue) -> FeValue:
    """A load factor as a size of the case's first load."""
    assert case.joint.first_load
    load, dimension = case.joint.first_load
    value, error, *history = (load * x for x in (factor.value, factor.error, *factor.history))
    return replace(factor, value=value, error=error, history=tuple(history), dimension=dimension)


def find(solutions: Sequence[FeSolution], of_type: type[_Solution]) -> _Solution | None:
    """One model's own solution, if that model ran."""
    return next((each for each in solutions if isinstance(each, of_type)), None)
