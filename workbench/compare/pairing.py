"""Pairing each hand value with its FE value, in the case's own units."""

import math
from collections import defaultdict
from dataclasses import replace

from workbench.case.model import Case
from workbench.compare import derived
from workbench.compare.fe_side import FeSide
from workbench.compare.result import (
    LIKE_FOR_LIKE,
    PEAK_OVER_NOMINAL,
    SAME_FORMULA,
    Fairness,
    Quantity,
    Step,
    Verdict,
)
from workbench.compare.wording import sentence
from workbench.compare.working_lines import working_lines
from workbench.fe.model import FeValue
from workbench.hand.solution import HandSolution
from workbench.quantities import Comparison, QuantityId, Unsafe, assumptions, kinds, mode_in_words
from workbench.units.dimensions import Dimension

_ROUND_OFF = 1e-9  # Of the largest value of its dimension: anything less is zero.
_SOLVER_NOISE = 1e-6  # Of a value: a smaller gap is not significant, whatever the mesh error.
_MAINLY_BENT = 0.1  # A cut's mean stress over its edge stress, below which it counts as none.
_SLIGHT = 0.5  # Of the hand values beside it: where by hand there is none, less raises no alarm.
_NO_FORMULA = "No hand formula gives this value."
_NO_COUNTERPART = "The FE model has no counterpart of this value."
_SLIGHT_NOTE = "Too small beside the joint's other values to get a verdict."
NO_GAP = "The hand value is zero, so there is no relative gap."
# These add up what other values give, and would dwarf a gap that is worth a verdict.
_NO_YARDSTICK = (kinds.BYPASS, kinds.BYPASS_HOOP)

_Scales = dict[Dimension, float]  # The largest hand value at any one place.


def pair(
    case: Case, hand: HandSolution, fe: FeSide, threshold: float
) -> dict[QuantityId, Quantity]:
    """Every quantity of either side: the bolts, then each plate, then the joint as a whole."""
    scales: _Scales = defaultdict(float)
    for id_, each in hand.values.items():
        if id_.is_local and id_.kind not in _NO_YARDSTICK and math.isfinite(each.value):
            scales[each.working.dimension] = max(scales[each.working.dimension], abs(each.value))
    ids = _in_reading_order([*(hand.values | fe.values | _omitted_but_listed(case, hand))], case)
    return {id_: _Pair(id_, case, hand, fe, scales).quantity(threshold) for id_ in ids}


def _omitted_but_listed(case: Case, hand: HandSolution) -> dict[QuantityId, str]:
    """The omitted ids that keep their row, with the reason in it, even if FE has no value either.

    They are the sections that the case names, and the capacities that a push leaves unstressed.
    """
    unstressed = (kinds.CAPACITY(mode="tension"), kinds.CAPACITY(mode="tear_out"))
    return {
        id_: reason
        for id_, reason in hand.omitted.items()
        if id_ in unstressed or (id_.in_plate and id_.place in case.sections)
    }


class _Pair:
    """The two sides of one quantity, in internal units."""

    def __init__(
        self, id_: QuantityId, case: Case, hand: HandSolution, fe: FeSide, scales: _Scales
    ) -> None:
        self._id, self._case, self._solution, self._side = id_, case, hand, fe
        self._by_hand, by_fe = hand.values.get(id_), fe.values.get(id_)
        if self._by_hand:
            self._label = self._by_hand.working.description
            self._dimension = self._by_hand.working.dimension
        elif by_fe:
            self._label, self._dimension = by_fe.label, by_fe.dimension
        else:
            self._label, self._dimension = id_.label, dimension_of(id_, case)
        self._scale = scales[self._dimension]
        self._fe = by_fe if by_fe and math.isfinite(by_fe.value + by_fe.error) else None
        self._hand: float | None = None
        if self._by_hand and math.isfinite(value := self._by_hand.value):
            self._hand = 0.0 if id_.is_local and abs(value) <= _ROUND_OFF * self._scale else value

    def quantity(self, threshold: float) -> Quantity:
        hand, fe, units, notes = self._hand, self._fe, self._case.units, self._notes()
        unsafe = Unsafe.NEITHER if self._id in self._side.unjudged else self._id.kind.unsafe
        quantity = Quantity(
            str(self._id),
            self._label,
            self._dimension.unit(units),
            hand=None if hand is None else self._shown(hand),
            fe=self._shown(fe.value) if fe else None,
            fe_error=self._shown(fe.error) if fe else None,
            gap=_gap(hand, fe.value) if hand and fe else None,
            converged=bool(fe.converged) if fe else None,
            singular=bool(fe and fe.singular),
            no_fe_reason="" if fe else sentence(self._no_fe_reason()),
            working=working_lines([self._by_hand.working], units)
            if self._by_hand and hand is not None
            else (),
            history=tuple(map(self._shown, filter(math.isfinite, fe.history if fe else ()))),
            unsafe_sign=int(unsafe),
        )
        if hand is not None and fe:
            quantity = self._compared(quantity, hand, fe, threshold)
            if quantity.verdict == "unsafe" and self._is_slight(hand, fe.value):
                quantity, notes = replace(quantity, verdict=None), (*notes, _SLIGHT_NOTE)
        return replace(quantity, note=" ".join(notes), notes=notes)

    def _compared(self, quantity: Quantity, hand: float, fe: FeValue, threshold: float) -> Quantity:
        size = abs(hand) or self._scale  # Zero is judged against its kind.
        difference, sign = fe.value - hand, quantity.unsafe_sign
        significant = bool(abs(difference) > fe.error + _SOLVER_NOISE * size)
        matters = significant and abs(difference) > threshold * size
        explanation, rigid = (
            self._side.explanations.get(self._id),
            self._side.rigid_bolts.get(self._id),
        )
        rigid_plates = self._solution.rigid_plate_forces.get(self._id.place, hand)
        steps = explanation.steps(self._id, hand, fe.value) if explanation else ()
        return replace(
            quantity,
            significant=significant,
            comparison=self._fairness(
                hand, matters if self._id in self._side.derived else significant
            ),
            verdict=_verdict(sign * difference, matters, fe) if sign else None,
            steps=tuple(Step(step.assumption, self._shown(step.value)) for step in steps),
            limits=None if rigid is None else (self._shown(rigid_plates), self._shown(rigid)),
        )

    def _fairness(self, hand: float, differs: bool) -> Fairness:
        if not differs and (hand == 0 or self._id in self._side.statical):
            return SAME_FORMULA
        is_peak = self._id.kind.comparison is Comparison.PEAK_OVER_NOMINAL
        return PEAK_OVER_NOMINAL if is_peak else LIKE_FOR_LIKE

    def _is_slight(self, hand: float, fe: float) -> bool:
        """Whether the hand value is as good as zero, and the FE value too small to design for."""
        is_mean = self._id.kind is kinds.SECTION_MEAN
        edge = self._solution.values.get(self._id.sibling(kinds.SECTION_EDGE)) if is_mean else None
        if edge and edge.value > 0:
            return hand <= _MAINLY_BENT * edge.value and fe < _SLIGHT * edge.value
        return self._id.is_local and hand == 0 and fe < _SLIGHT * self._scale

    def _notes(self) -> tuple[str, ...]:
        id_, by_hand, fe, side = self._id, self._by_hand, self._fe, self._side
        notes = [*by_hand.notes] if by_hand else [self._solution.omitted.get(id_, _NO_FORMULA)]
        if by_hand and self._hand is None:
            notes.append("The formula has no finite value for this joint.")
        notes.append(side.unjudged.get(id_, ""))
        if fe and fe.value and id_.kind is kinds.BEARING and has_loose_pins(self._case):
            keys = self._case.joint.bolts[id_.place].keys
            notes += [assumptions.RIGID_PIN] * (keys.pin == "rigid" and not keys.bushing)
        if fe is None:
            notes.append(self._no_fe_reason())
        elif fe.singular:
            notes.append("Taken at a sharp corner or a load's end, where stress has no limit.")
        elif not fe.converged:
            notes.append("The FE error is above the tolerance.")
        notes.append(side.notes.get(id_, ""))
        if fe and id_ in side.derived:
            notes += [self._other_mode(), derived.NOTE]
        if fe and self._hand == 0:
            notes.append(NO_GAP)
        return tuple(sentence(note) for note in notes if note)

    def _other_mode(self) -> str:
        """For the least of several modes, which the FE forces may change."""
        if not (self._by_hand and self._by_hand.mode):
            return ""
        mode = derived.governing_mode(self._id, {i: v.value for i, v in self._side.values.items()})
        if mode is None or mode == self._by_hand.mode:
            return ""
        return f"With the FE bolt forces, {mode_in_words(mode)} governs."

    def _no_fe_reason(self) -> str:
        own = self._by_hand.no_fe_reason if self._by_hand else ""
        side = self._side
        usual = _NO_COUNTERPART if side.has_run else side.absent
        # A model knows better than the table of kinds.
        if own in (self._id.kind.no_fe_reason, kinds.NO_FRICTION):
            return side.omitted.get(self._id, own or usual)
        return own

    def _shown(self, value: float) -> float:
        return self._dimension.from_internal(float(value), self._case.units)


def dimension_of(id_: QuantityId, case: Case) -> Dimension:
    """Its kind's, or for a size of the first load, that load's."""
    load = case.joint.first_load
    return id_.kind.dimension or (load[1] if load else Dimension.FORCE)


def has_loose_pins(case: Case) -> bool:
    bolts = case.joint.bolts.values()
    return any((b.keys.clearance > 0 or b.slots) and b.keys.pressure != "cosine" for b in bolts)


def _gap(hand: float, fe: float) -> float | None:
    gap = float(fe - hand) / hand
    return gap if math.isfinite(gap) else None


def _verdict(towards_unsafe: float, matters: bool, by_fe: FeValue) -> Verdict | None:
    """An unconverged FE value can show that a hand value is unsafe, but cannot clear it."""
    if by_fe.singular:
        return None
    if matters and towards_unsafe > 0:
        return "unsafe"
    if not by_fe.converged:
        return None
    return "conservative" if matters else "holds"


def _in_reading_order(ids: list[QuantityId], case: Case) -> list[QuantityId]:
    parts = ["", *case.joint.plates]  # A bolt's id has no plate.
    first_seen: dict[tuple[str, str], int] = {}

    def position(id_: QuantityId) -> tuple[int, int, int]:
        if not id_.is_local:
            return len(parts), 0, 0
        place = first_seen.setdefault((id_.plate, id_.place), len(first_seen))
        return parts.index(id_.plate), place, kinds.ALL.index(id_.kind) if id_.in_plate else 0

    return sorted(ids, key=position)
