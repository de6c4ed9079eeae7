"""A joint's first yield, its collapse load and mechanism, and the way from one to the other."""

import math
from copy import copy
from dataclasses import replace

import numpy as np

from workbench.case.model import Case, with_joint
from workbench.errors import AnalysisError, InputError
from workbench.fe.arrays import Floats
from workbench.fe.error_estimates import Measurement, Rate
from workbench.fe.model import FeValue, Progress, as_load
from workbench.fe.plane.solution import PlaneSolution
from workbench.fe.plastic import messages
from workbench.fe.plastic.adaptive_mesh import adapted_meshes, first_meshes
from workbench.fe.plastic.first_yield import first_yield
from workbench.fe.plastic.limit_analysis import Limit, LimitAnalysis, limit_load
from workbench.fe.plastic.load_stepping import trace_path
from workbench.fe.plastic.mechanism import mechanism
from workbench.fe.plastic.newton import Equilibrium, Newton
from workbench.fe.plastic.path_results import largest_load, load_steps
from workbench.fe.plastic.rigid_edges import needed_rigid_edges
from workbench.fe.plastic.solution import CollapseSolution
from workbench.fe.plastic.structure import Meshes, Structure
from workbench.fe.refinement import ConvergenceStudy
from workbench.quantities import kinds

MOST_UNKNOWNS = 200_000
# Load steps take ten times the solves of a limit analysis, and so get smaller meshes.
_MOST_STEPPED_UNKNOWNS = 40_000
_SEATINGS = 4
_SAME_REACH = 1e-3  # Of the arc of one node.
_ON_PLATEAU = 0.997  # Of the same mesh's limit load.
_STEP_ERROR = 5e-4  # Of the load, from Newton's tolerance.
_DUCTILITY = 5  # The default deformation limit, over the elastic displacement at the limit load.
_COLLAPSE, _FIRST_YIELD = kinds.COLLAPSE(), kinds.FIRST_YIELD()


def analyse(
    case: Case, elastic: PlaneSolution, progress: Progress | None = None, with_path: bool = True
) -> CollapseSolution:
    """To the tolerance of `elastic`. Without `with_path`, load steps are taken only if needed."""
    tell, tolerance = progress or (lambda _: None), elastic.tolerance
    tell(0.0)
    onset = first_yield(case, len(elastic.refinements), tolerance)
    plateau, limits = limit_loads(case, tolerance, lambda done: tell(0.05 + 0.35 * done))
    coarsest, (finest, limit) = limits[0][0], limits[-1]
    formed = mechanism(finest, limit)
    start = min(max(onset.factor.value, 0.05 * plateau.value), 0.4 * plateau.value)
    deformation, warmed = case.collapse.deformation_limit, _thermal_work(coarsest, start)
    materials = [plate.material for plate in case.joint.plates.values()]
    if deformation is None and any(m.yield_strength and m.tangent_modulus for m in materials):
        deformation = _default_deformation_limit(coarsest, plateau.value, warmed)
    warnings = []
    if deformation is None:
        collapse, path = plateau, []
        stepped, own = _mesh_for_path(limits, plateau.value, tolerance)
        if with_path:
            path = _to_plateau(stepped, start, own.factor, lambda done: tell(0.4 + 0.6 * done))
            if not path or path[-1].factor < _ON_PLATEAU * own.factor:
                warnings.append(messages.INCOMPLETE_CURVE)
    else:
        work = warmed + deformation * largest_load(case.joint)
        collapse, stepped, path = _to_deformation(
            coarsest, start, plateau.value, work, tolerance, lambda d: tell(0.4 + 0.6 * d)
        )
        if collapse.value < onset.factor.value:
            warnings.append(messages.STILL_ELASTIC)
    steps = load_steps(stepped, path, warmed)
    warnings += messages.warnings(case, collapse, formed, steps, tolerance)
    tell(1.0)
    return CollapseSolution(
        values={_FIRST_YIELD: as_load(case, onset.factor), _COLLAPSE: as_load(case, collapse)},
        tolerance=tolerance,
        notes={
            _FIRST_YIELD: messages.first_yield_note(case, onset),
            _COLLAPSE: " ".join(messages.collapse_notes(case, formed, finest.rigid_edges)),
        },
        warnings=tuple(warnings),
        collapse=collapse,
        plateau=plateau,
        deformation_limit=deformation,
        first_yield=onset,
        mechanism=formed,
        path=steps,
    )


def limit_loads(
    case: Case,
    tolerance: float,
    progress: Progress = lambda _: None,
    confined: bool = False,
    meshes: Meshes | None = None,
) -> tuple[FeValue, list[tuple[Structure, Limit]]]:
    """The perfectly plastic limit load as a load factor, and the solution on each mesh.

    `meshes` are the first ones, by default those of the elastic analysis.
    """
    gap = max(tolerance / 30, 2e-5)
    meshes = meshes or first_meshes(case.joint)
    first, on_first = _seated(Structure(case, meshes, confined=confined), gap)
    while not (edges := needed_rigid_edges(case.joint, on_first.factor)) <= first.rigid_edges:
        gripped = Structure(case, meshes, first.rigid_edges | edges, confined=confined)
        first, on_first = _seated(gripped, gap)
    study, solved = ConvergenceStudy(tolerance), []
    analyses: dict[Structure, LimitAnalysis] = {}  # Of the latest mesh alone, as each is large.

    def competing_mechanisms(mesh: Structure) -> Floats:
        return analyses.pop(mesh).competing_mechanisms()

    for mesh in study.until_converged(adapted_meshes(first, competing_mechanisms, MOST_UNKNOWNS)):
        analyses[mesh] = LimitAnalysis(mesh)
        limit = on_first if mesh is first else analyses[mesh].solve(gap)
        excess = mesh.pins.excess_work(limit.contact_forces, limit.velocity)
        _record(study, limit.factor, max(limit.gap, gap * limit.factor) + excess)
        solved.append((mesh, limit))
        progress(1 - math.sqrt(first.size / mesh.size))
    return study.values[_COLLAPSE], solved


def _seated(structure: Structure, gap: float) -> tuple[Structure, Limit]:
    """With each loose pin seated towards its force at collapse, starting from a perfect fit.

    A pin that is off its true seat carries less. So a later turn that does not raise the load only
    follows the mesh's error in the forces, and would drift further with each repeat.
    """
    limit = limit_load(structure, gap)
    for turn in range(_SEATINGS):
        forces = structure.pins.resultants(limit.contact_forces)
        moved = structure.rebuilt(structure.meshes, forces)
        if np.allclose(moved.pins.reach, structure.pins.reach, rtol=0, atol=_SAME_REACH):
            break
        found = limit_load(moved, gap)
        if turn and found.factor <= (1 + gap) * limit.factor:
            break
        structure, limit = moved, found
    return structure, limit


def _record(study: ConvergenceStudy, factor: float, solver_error: float) -> None:
    study.record({_COLLAPSE: Measurement(factor, rate=Rate.FIRST_ORDER, error_floor=solver_error)})


def _mesh_for_path(
    limits: list[tuple[Structure, Limit]], plateau: float, tolerance: float
) -> tuple[Structure, Limit]:
    """The coarsest refined one whose plateau is within half the tolerance of the finest's."""
    affordable = [pair for pair in limits[1:] if pair[0].size <= _MOST_STEPPED_UNKNOWNS]
    for structure, limit in affordable:
        if abs(limit.factor / plateau - 1) <= tolerance / 2:
            return structure, limit
    return affordable[-1] if affordable else limits[0]


def _to_plateau(
    structure: Structure, start: float, limit: float, progress: Progress
) -> list[Equilibrium]:
    """Until two steps have reached the mesh's own limit load, which a pause cannot mimic."""
    path = []
    for step in trace_path(Newton(structure), start, limit):
        path.append(step)
        progress(min(step.factor / limit, 1) ** 6)
        if len(path) > 1 and path[-2].factor >= _ON_PLATEAU * limit:
            break
    return path


def _to_deformation(
    first: Structure,
    start: float,
    plateau: float,
    work: float,
    tolerance: float,
    progress: Progress,
) -> tuple[FeValue, Structure, list[Equilibrium]]:
    """The load factor at the deformation limit's work, with the finest mesh and its path."""
    if first.pins.have_play and _elastic_work(first, start) >= work:
        raise InputError(
            "collapse.deformation_limit: the load moves this far in taking up the clearance, "
            "while it is still small. Give a larger limit."
        )
    study, path = ConvergenceStudy(tolerance), list[Equilibrium]()

    def last_step(_: Structure) -> Floats:
        return path[-1].state.displacement - (path[-2].state.displacement if len(path) > 1 else 0)

    for mesh in study.until_converged(adapted_meshes(first, last_step, _MOST_STEPPED_UNKNOWNS)):
        path = list(trace_path(Newton(mesh), start, plateau, work))
        if not path or not math.isclose(path[-1].work, work, rel_tol=1e-6):
            raise AnalysisError(
                "the load steps did not converge before the deformation limit, so no collapse "
                "load is given"
            )
        _record(study, path[-1].factor, _STEP_ERROR * path[-1].factor)
        progress(1 - math.sqrt(first.size / mesh.size))
    return study.values[_COLLAPSE], mesh, path


def _default_deformation_limit(structure: Structure, limit: float, thermal_work: float) -> float:
    """Clearance is counted once. Two digits, so that it does not shift with the mesh."""
    half, whole = (_elastic_work(structure, share * limit) for share in (0.5, 1.0))
    work = whole - thermal_work + (_DUCTILITY - 1) * 2 * (whole - half)
    return float(f"{work / largest_load(structure.joint):.2g}")


def _thermal_work(structure: Structure, factor: float) -> float:
    """What the change of temperature adds to the loads' work, under loads that seat the pins."""
    if not structure.joint.temperature_change:
        return 0.0
    case = with_joint(structure.case, temperature_change=0.0)
    cold = Structure(case, structure.meshes, structure.rigid_edges, structure.pins.seating)
    return _elastic_work(structure, factor) - _elastic_work(cold, factor)


def _elastic_work(structure: Structure, factor: float) -> float:
    elastic = copy(structure)
    unyielding = np.full_like(structure.material.strength, np.inf)
    elastic.material = replace(structure.material, strength=unyielding)
    newton = Newton(elastic)
    rest = newton.at_rest()
    found = newton.solve(rest, rest.state.displacement, factor, load_is_fixed=True)
    if found is None:
        raise AnalysisError("the contact did not settle in the collapse analysis")
    return found.work
