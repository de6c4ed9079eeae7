"""Friction remembers its path, so the loads rise in steps unless every step would be alike."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from workbench.fe.contact.active_set import Undecided
from workbench.fe.contact.solver import ContactSolver, Equilibrium, Guess
from workbench.fe.plane.levels import Level

# So that the load steps grow in number as the contact is refined. A tight pin's zones of slip
# mostly just spread, and then one step gives the same as many.
_CELLS_PER_LOOSE_STEP, _CELLS_PER_TIGHT_STEP = 3, 20


def loaded(
    solver: ContactSolver, level: Level, load_factor: float, guess: Guess | None = None
) -> Equilibrium:
    """The loads and the temperature rise together.

    A loose pin's arc grows as the root of the load, and its steps are finest at the first and
    last, which set the stresses in its middle and at its ends.
    """
    joint, is_loose = solver.model.joint, solver.model.pins.have_play
    if not (len(solver.model.rubbing) and (is_loose or joint.has_interference)):
        return solver.solve(load_factor, guess)
    earlier, last = None, solver.assembled if joint.has_interference else None
    if last and not (load_factor or joint.temperature_change):
        return last
    count = level.contact_cells // (_CELLS_PER_LOOSE_STEP if is_loose else _CELLS_PER_TIGHT_STEP)
    even = np.arange(1, count + 1) / count
    shares = np.sin(np.pi / 2 * even) ** 4 if is_loose else even
    longest, reached, step = np.diff(shares, prepend=0.0).max(), 0.0, 0.0
    for share, following in zip(shares, [*shares[1:], np.inf], strict=True):
        before = last
        if earlier and last:
            before = _as_they_meet(solver, earlier, last, (share - reached) / step)
        # A pin that touches at a point or two can baffle the quick method. A longer step follows.
        with suppress(Undecided):
            insist = following - reached > 2.001 * longest
            found = solver.solve(
                share * load_factor,
                last if reached else guess or last,
                before,
                share,
                insist=insist,
            )
            earlier, last, reached, step = last, found, share, share - reached
    assert last is not None
    return last


def _as_they_meet(
    solver: ContactSolver, earlier: Equilibrium, last: Equilibrium, next_step: float
) -> Equilibrium:
    """`last`, with the slip that each open point will have when it touches.

    Friction resists only the slip after that. To count all of a step's slip would lock a sawtooth
    of shear into a growing zone of stick. Each point is taken to keep its direction of approach,
    for no longer than the `next_step`, which is a multiple of the last one.
    """
    gaps, closed, adrift = (
        last.gaps.clip(0),
        earlier.gaps - last.gaps,
        solver.model.interfaces.adrift,
    )
    is_nearing = (closed > 0) & (last.forces.real <= 0)
    is_nearing &= ~(adrift(earlier.forces) | adrift(last.forces))
    ahead = np.divide(gaps, closed, out=np.zeros(len(gaps)), where=is_nearing).clip(0, next_step)
    return replace(last, slips=last.slips + ahead * (last.slips - earlier.slips))
