"""Refine a joint's model until every value is within the tolerance."""

from typing import Any

from workbench.case.joint import BoltForces
from workbench.case.model import Case
from workbench.fe.error_estimates import force_errors
from workbench.fe.model import Refinement, Stages, unwatched
from workbench.fe.plane.equilibrium import with_reactions
from workbench.fe.plane.fields import largest_rotation
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.load_cycle import LoadCycle
from workbench.fe.plane.loaded_joint import AnyJoint, Solved, force_rate, shares_by_path
from workbench.fe.plane.model_warnings import cautions, displacement_notes, pressed_peak_note
from workbench.fe.plane.paths import auxiliary_solves, joint_model, meshed_rims
from workbench.fe.plane.size import affordable_levels
from workbench.fe.plane.solution import PlaneSolution
from workbench.fe.refinement import ConvergenceStudy
from workbench.quantities import QuantityId, assumptions, kinds
from workbench.units.dimensions import Dimension

_UNLOADED = 1e-3  # Of the largest bolt force.


def analyse(
    case: Case, tolerance: float = 0.01, progress: Stages = unwatched, spare_gigabytes: float = 0.0
) -> PlaneSolution:
    """The elastic plates in contact with their bolts, each value with its estimated error.

    Refinement leaves `spare_gigabytes` of the budget for a model that is solved beside this one.
    """
    study, forces, sizes = ConvergenceStudy(tolerance), [], []
    meshes, contact, model, solved = plate_meshes(case.joint), None, None, None
    cycle = LoadCycle(case)
    slow = " loose pins with friction, which can take minutes" * shares_by_path(case.joint)
    tell = progress(f"Solving{slow}")
    levels = affordable_levels(meshes, spare_gigabytes, meshed_rims(case.joint))
    for level in study.until_converged(levels):
        model = solved = None  # A large joint has no room for two models at once.
        model = joint_model(case, meshes, level)
        contact = model.contact(contact)
        solved = model.solved(contact)
        study.record(
            solved.recovered.values | model.values_of_fit(contact), _load_scales(model, solved)
        )
        cycle.record(model, solved.recovered.rims)
        forces.append(solved.contact.forces)
        sizes.append(_size(solved))
        tell(1 - 0.6 ** len(sizes))  # How many refinements it will take is not known.
    assert model is not None and solved is not None
    rotation = largest_rotation(solved)
    pressed = solved.recovered.pressed_peaks
    return PlaneSolution(
        values=study.values,
        tolerance=tolerance,
        notes={id_: pressed_peak_note(peak) for id_, peak in pressed.items()}
        | displacement_notes(case.joint),
        sole_causes={
            id_: assumptions.CLEAR_OF_CONTACT
            for id_, peak in pressed.items()
            if peak.is_the_pressure
        },
        omitted=_idle_tear_outs(forces[-1]),
        warnings=tuple(cautions(model, study.values, tolerance, rotation)),
        forces=forces[-1],
        supports=with_reactions(case.joint, solved.states),
        force_errors=force_errors(forces, force_rate(case.joint)),
        rims=solved.recovered.rims,
        sections=solved.recovered.sections,
        refinements=tuple(sizes),
        imbalance=solved.imbalance,
        largest_rotation=rotation,
        auxiliary=auxiliary_solves(model, solved, progress),
        cycles=tuple(cycle.history),
        cycle_failure=cycle.failure,
    )


def _idle_tear_outs(forces: BoltForces) -> dict[QuantityId, str]:
    largest = max(map(abs, forces.values()), default=0.0)
    return {
        kinds.TEAR_OUT(bolt, plate=plate): "In FE this bolt carries next to no load."
        for (plate, bolt), force in forces.items()
        if abs(force) <= _UNLOADED * largest
    }


def _load_scales(model: AnyJoint, solved: Solved[Any, Any]) -> dict[Dimension, float]:
    """The least that the largest value of each dimension is taken to be."""
    plates = [state.model for state in solved.states.values()]
    area = max(each.restraint.motions.size * each.material.thickness for each in plates)
    stiffness = max(each.material.E * each.material.thickness for each in plates)
    force = model.load / (100 + 10 * len(model.joint.bolts))
    return {
        Dimension.FORCE: force,
        Dimension.STRESS: force / area,
        Dimension.LENGTH: force / stiffness,
        Dimension.ANGLE: 1.0,
    }


def _size(solved: Solved[Any, Any]) -> Refinement:
    spaces = [state.model.space for state in solved.states.values()]
    elements, unknowns = sum(len(s.cells) for s in spaces), sum(s.unknowns for s in spaces)
    return Refinement(max(s.order for s in spaces), elements, unknowns)
