"""What an interference fit does with no load, and the load at which a pin first lifts off."""

import math

import numpy as np

from workbench.errors import AnalysisError
from workbench.fe.contact.solver import ContactSolver, Equilibrium
from workbench.fe.error_estimates import Measurement, Rate
from workbench.quantities import QuantityId, kinds

_TRIALS = 40
_NEAR = 0.97  # Of the load at lift-off: from here on, it is extrapolated.
_AGREED = 1e-3  # Between two estimates. What is left is the same on every mesh, and never shows.
_BETWEEN_POINTS = 1e-3  # The least pressure may lie between two points of contact.


def fit_values(solver: ContactSolver, unloaded: Equilibrium) -> dict[QuantityId, Measurement]:
    pins, joint, values = solver.model.pins, solver.model.joint, {}
    at_rest = unloaded.forces.real
    for (plate, name), bolt, rim, own in zip(
        pins.discs, pins.bolts, pins.rims, pins.slices, strict=True
    ):
        if bolt.keys.has_interference:
            area = rim.perimeter * joint.plates[plate].thickness_at(bolt.centre)
            mean = Measurement(float(at_rest[own].sum()) / area, rate=Rate.SUPERCONVERGENT)
            values[kinds.FIT_PRESSURE(name, plate=plate)] = mean
    if joint.first_load:
        size, dimension = joint.first_load
        factor = lift_off(solver, unloaded)
        if math.isfinite(load := size * factor):
            floor = _BETWEEN_POINTS * load
            values[kinds.LIFT_OFF()] = Measurement(load, error_floor=floor, dimension=dimension)
    return values


def lift_off(solver: ContactSolver, state: Equilibrium) -> float:
    """The load factor at which the force at a point of a fit vanishes; infinite if none falls.

    Each is extrapolated from the last two loads at which all were positive. That is exact while no
    other contact opens or slips, and is repeated from just short of the estimate until two agree.
    Each trial is one load step from the last that was closed, starting with the unloaded `state`.
    """
    pins = solver.model.pins
    fitted = np.flatnonzero(pins.at_points([bolt.keys.has_interference for bolt in pins.bolts]))
    if (before := state.forces.real[fitted]).min() <= 0:
        return 0.0
    closed, opened, trial, estimate = 0.0, math.inf, 0.5, math.inf
    for _ in range(_TRIALS):
        found = solver.solve(trial, state, state)
        if (forces := found.forces.real[fitted]).min() <= 0:
            opened, trial = trial, (closed + trial) / 2
            continue
        if not (falling := forces < before).any():
            return math.inf
        left = float((forces[falling] / (before - forces)[falling]).min())
        last, estimate = estimate, trial + left * (trial - closed)
        agree = trial >= _NEAR * estimate and abs(estimate - last) <= _AGREED * estimate
        if agree or opened - trial <= _AGREED * trial:
            return min(estimate, opened)
        closed, before, state = trial, forces, found
        if estimate >= opened:
            trial = (trial + opened) / 2
        else:
            trial = max((1 + _NEAR) / 2 * estimate, (trial + estimate) / 2)
    raise AnalysisError("no load was found at which a pin just lifts off its hole")
