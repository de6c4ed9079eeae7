"""A verdict on each assumption, from what dropping it does to the quantities that matter."""

from typing import NamedTuple

from workbench.compare import critical
from workbench.compare.result import AssumptionVerdict, Quantities, Quantity
from workbench.compare.steps import NEXT_TO_NOTHING, changes
from workbench.quantities import QuantityId, assumptions, kinds
from workbench.units.formatting import factor, percent, setting, with_unit


class _Effect(NamedTuple):
    """What dropping one assumption does to one quantity."""

    id: QuantityId
    quantity: Quantity
    before: float
    after: float

    @property
    def factor(self) -> float:
        return self.after / self.before

    @property
    def towards_unsafe(self) -> float:
        """The relative change, or zero if it could be mesh error."""
        if abs(self.after - self.before) <= (self.quantity.fe_error or 0.0):
            return 0.0
        return round(self.quantity.unsafe_sign * (self.factor - 1), 9)


def judge(quantities: Quantities, threshold: float) -> tuple[AssumptionVerdict, ...]:
    """In the order of the steps. An assumption that this joint does not rest on has no verdict."""
    high, governing = critical.high(quantities), critical.governing(quantities)
    forces = critical.of_kind(high, kinds.BOLT_FORCE)
    verdicts = []
    for assumption in assumptions.ORDER:
        pools = (forces, high) if assumption == assumptions.SHARING else (high, governing)
        if effects := _effects(assumption, pools[0]) or _effects(assumption, pools[1]):
            verdicts.append(_verdict(assumption, effects, high, threshold))
    return tuple(verdicts)


def _effects(assumption: str, quantities: Quantities) -> list[_Effect]:
    return [
        _Effect(id_, quantity, before, after)
        for id_, quantity in quantities.items()
        if quantity.verdict
        for dropped, before, after in changes(quantity)
        if dropped == assumption and before > NEXT_TO_NOTHING * abs(after)
    ]


def _verdict(
    assumption: str, effects: list[_Effect], high: Quantities, threshold: float
) -> AssumptionVerdict:
    worst = max(effects, key=lambda effect: (effect.towards_unsafe, effect.after))
    best = min(effects, key=lambda effect: effect.towards_unsafe)
    reality = assumptions.WORDING[assumption].reality
    if worst.towards_unsafe > threshold:
        consequence = _consequence(worst.id, is_high=worst.id in high)
        if assumption in kinds.STACK_STEPS and worst.quantity.verdict != "unsafe":
            consequence = "Here the other assumptions make up for it."
        text = f"In fact {reality}: {_change(worst)}. {consequence}"
        return AssumptionVerdict(assumption, "unsafe", text, worst.quantity.id, worst.factor)
    if best.towards_unsafe < -threshold:
        text = f"In fact {reality}: {_change(best)}."
        return AssumptionVerdict(assumption, "conservative", text, best.quantity.id, best.factor)
    most = max(effects, key=lambda effect: abs(effect.factor - 1))
    within = f"the {setting(threshold)} threshold"
    text = (
        f"Dropping it changes {most.quantity.id} by {percent(most.factor - 1)}, within"
        f" {within if abs(most.factor - 1) <= threshold else 'the FE error'}."
    )
    return AssumptionVerdict(assumption, "holds", text, most.quantity.id, most.factor)


def _change(effect: _Effect) -> str:
    quantity = effect.quantity
    before, after = with_unit(effect.before, ""), with_unit(effect.after, quantity.unit)
    return f"{quantity.id} goes from {before} to {after} (×{factor(effect.factor)})"


def _consequence(id_: QuantityId, is_high: bool) -> str:
    if id_.kind is kinds.COLLAPSE:
        return "Ductility does not make up for this."
    if id_.kind in (kinds.ALTERNATING_STRESS, kinds.HOLE_ALTERNATING, kinds.PLATE_FATIGUE):
        return "This matters for fatigue."
    if id_.kind is kinds.LIFT_OFF:
        return "Beyond that load, the fit does less to cut the range of stress."
    if id_.in_plate and not is_high:
        return "That is less than half the highest stress in the joint."
    if id_.kind.elastic_peak:
        return "This elastic peak matters for fatigue and brittle parts."
    return "This counts for static strength too, unless the joint yields before it fails."
