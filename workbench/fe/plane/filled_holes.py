"""A plate with its other round holes filled in, without meshing it again.

A disc of the plate's own material is welded into each hole. With D the discs' stiffness and S the
plate's compliance, both by harmonics, rims that moved by u when open move by inverse(I + S D) u.
docs/theory.md derives this and D, under "Filled holes".
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from weakref import WeakKeyDictionary

import numpy as np
from scipy import linalg, sparse

from workbench.fe.arrays import Floats
from workbench.fe.elements.elasticity import PlaneStress
from workbench.fe.plane import harmonics
from workbench.fe.plane.plate_model import PlateModel
from workbench.fe.plane.plate_state import PlateState

_WELD_FRACTION = 0.7  # Of a rim's harmonics; a disc far from the hole under study needs fewer.


def weld_harmonics(highest: int) -> int:
    return max(2, round(_WELD_FRACTION * highest))


class _Welds:
    """The part that does not depend on the load, with every round hole filled."""

    def __init__(self, model: PlateModel) -> None:
        self.slots: dict[str, slice] = {}  # Of each hole's harmonics.
        columns, blocks, count = [], [], 0
        for hole in model.round_holes:
            highest = weld_harmonics(model.highest[hole.name])
            radial = harmonics.rim_loads(model.space, hole, highest)
            columns += [radial, radial.turned()]
            blocks.append(disc_stiffness(PlaneStress.of(model.plate, hole.centre), highest))
            self.slots[hole.name] = slice(count, count := count + len(blocks[-1]))
        self.loads = harmonics.load_matrix(model.space, columns)
        self.discs = sparse.block_diag(blocks, format="csr")
        when_open = model.stiffness.compliance_of(self.loads)
        self.factors = linalg.lu_factor(np.eye(count) + when_open @ self.discs, overwrite_a=True)
        self.compliance = linalg.lu_solve(self.factors, when_open)


_welds: WeakKeyDictionary[PlateModel, _Welds] = WeakKeyDictionary()


class FilledPlate:
    """A bolt in a filled hole still loads the plate, along the weld."""

    def __init__(self, state: PlateState) -> None:
        if state.model not in _welds:
            _welds[state.model] = _Welds(state.model)
        self._state, self._welds = state, _welds[state.model]
        self._moved = linalg.lu_solve(self._welds.factors, state.displacement @ self._welds.loads)

    def with_open(self, choices: Sequence[Collection[str]]) -> Iterator[PlateState]:
        """The plate with only some of its round holes open, for each such choice in turn."""
        state, welds = self._state, self._welds
        pulls = np.column_stack([self._pulls(names) for names in choices])
        moves = state.model.stiffness.solve_each(welds.loads, pulls)
        for names, pulled, moved in zip(choices, pulls.T, moves, strict=True):
            yield replace(
                state,
                forces=state.forces + welds.loads @ pulled,
                displacement=state.displacement + moved,
                pressures={name: found for name, found in state.pressures.items() if name in names},
                filled=frozenset(welds.slots).difference(names),
            )

    def _pulls(self, names: Collection[str]) -> Floats:
        """Of the discs on the plate, once a low-rank update has taken those of these holes out."""
        welds = self._welds
        slots = [slot for name, slot in welds.slots.items() if name in names]
        opened = np.array([k for slot in slots for k in range(slot.start, slot.stop)], dtype=int)
        released = welds.compliance[:, opened] @ welds.discs[opened][:, opened].toarray()
        at_opened = np.linalg.solve(np.eye(len(opened)) - released[opened], self._moved[opened])
        pulls = -(welds.discs @ (self._moved + released @ at_opened))
        pulls[opened] = 0
        return np.asarray(pulls)


def disc_stiffness(material: PlaneStress, highest: int) -> Floats:
    """Rim loads per rim displacement of a solid disc: the radial harmonics, then the tangential.

    A wave u_r + i u_theta = exp(i n angle) takes a traction of 2G / radius times (n + 1) / kolosov,
    and the opposite wave n - 1. A cosine or a sine is half of each.
    """
    size, kolosov = 2 * highest + 1, material.kolosov
    stiffness = np.zeros((2 * size, 2 * size))
    stiffness[0, 0] = 4 / (kolosov - 1)
    for n in range(1, highest + 1):
        forward, backward = (n + 1) / kolosov, n - 1
        direct, coupled = (forward + backward) / 2, (forward - backward) / 2
        cosine, sine = 2 * n - 1, 2 * n
        for pair, sign in (([cosine, size + sine], 1), ([sine, size + cosine], -1)):
            stiffness[np.ix_(pair, pair)] = [[direct, sign * coupled], [sign * coupled, direct]]
    return stiffness * math.tau * material.shear_modulus * material.thickness
