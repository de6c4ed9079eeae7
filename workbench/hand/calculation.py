"""The whole hand calculation of a case."""

from workbench.case.joint import BoltForces
from workbench.case.model import Case
from workbench.case.schema.distributions import Uncertain
from workbench.hand.capacity import add_capacities, add_governing_capacity
from workbench.hand.checks import Gives
from workbench.hand.listed_strengths import strength_warnings
from workbench.hand.shear.bypass import add_bypass
from workbench.hand.shear.coefficients import add_efficiency, add_group_coefficients
from workbench.hand.shear.collapse import add_collapse
from workbench.hand.shear.composite import note_orthotropy
from workbench.hand.shear.hoop import add_hoop_stresses
from workbench.hand.shear.joint_stiffness import add_joint_stiffness
from workbench.hand.shear.layout import layout_warnings, length_warnings
from workbench.hand.shear.plate_fatigue import add_plate_fatigue, note_static_load
from workbench.hand.shear.reversed_loads import add_reversed_loads
from workbench.hand.shear.shear_joint import solve_shear
from workbench.hand.shear.ultimate import add_ultimate
from workbench.hand.solution import HandSolution
from workbench.hand.steady_temperature import hold_temperature
from workbench.hand.tension.tension_joint import add_tension
from workbench.quantities import kinds


def calculate(case: Case, forces: BoltForces | None = None) -> HandSolution:
    """Every hand value. Given `forces`, the formulas run on those and not on rigid plates'.

    A capacity then takes all of those forces to grow with the loads, even a temperature's part.
    """
    solution = _capacities(case, forces)
    add_efficiency(case, solution)
    _add_collapse(case, solution)
    add_hoop_stresses(case, solution)
    add_bypass(case.joint, solution)
    if forces is None:
        add_ultimate(case.joint, solution)
        add_joint_stiffness(case, solution)
    if forces is None or case.fatigue:  # Under a static load, nothing needs it on FE's forces.
        add_plate_fatigue(case, solution)
    note_static_load(case, solution)
    add_group_coefficients(case.joint, solution)
    if case.code:
        from workbench.hand.codes.calculation import add_code_checks

        add_code_checks(case, solution, forces)
    note_orthotropy(case, solution)
    if _has_scatter(case, solution):
        from workbench.hand.reliability.failure_modes import add_reliability

        add_reliability(case, solution, _capacities, forces_given=forces is not None)
    solution.warn(*strength_warnings(case, solution))
    if not case.code or (solution.code and solution.code.bolts_left_out):  # Else it has its own.
        solution.warn(*layout_warnings(case.joint))
    solution.warn(*length_warnings(case), *_unanswered(solution))
    solution.not_checked = list(dict.fromkeys(solution.not_checked))  # Bolts repeat each other.
    return solution


def _add_collapse(case: Case, solution: HandSolution) -> None:
    """Forces that balance each other, as a temperature's do, do not change a limit load."""
    add_collapse(case.joint, solution)
    if solution.thermal_forces:
        solution.loads_alone = alone = solve_shear(case, loads_alone=True)
        add_collapse(case.joint, alone)
        solution.values.pop(collapse := kinds.COLLAPSE(), None)
        if collapse in alone.values:
            solution.values[collapse] = alone.values[collapse]
            solution.add_notes(
                collapse, "Yield relieves the change of temperature: it is left out."
            )
        else:
            solution.omit(collapse, "A change of temperature alone cannot make a plate collapse.")


def _unanswered(solution: HandSolution) -> list[str]:
    """Why there is no value for what the case asked for; such an id has no row to say it in."""
    reasons = {
        why: id_ for id_, why in reversed(solution.omitted.items()) if id_ in solution.asked_for
    }
    return [f"There is no {id_}. {why}" for why, id_ in reasons.items()]


def _has_scatter(case: Case, solution: HandSolution) -> bool:
    numbers = [part for load in case.loads for part in (*load.force, load.moment)]
    numbers += [case.tension.force] if case.tension and case.tension.force else []
    for check in solution.checks_giving(Gives.ALLOWABLE_LOAD):
        numbers += [check.capacity.value, *(strength for _, strength in check.strengths)]
    return any(isinstance(number, Uncertain) for number in numbers)


def _capacities(case: Case, forces: BoltForces | None = None) -> HandSolution:
    solution = _each_mode(case, forces)
    if forces is None:
        hold_temperature(case, solution, _each_mode)
    add_governing_capacity(case, solution)
    return solution


def _each_mode(case: Case, forces: BoltForces | None = None) -> HandSolution:
    solution = solve_shear(case, forces)
    add_tension(case, solution)
    add_reversed_loads(case, solution, forces)
    add_capacities(case, solution)
    return solution
