"""A verdict as a reader is shown it. Only a comparison of like with like gets one.

A result's own `verdict` calls any FE value above the hand stress unsafe. But an elastic peak is
always above a nominal stress, a repeated formula proves nothing, and the bolts of a joint that
holds by friction do not bear.
"""

from collections.abc import Iterator
from typing import NamedTuple

from workbench.compare.after_slip import AFTER_SLIP, comparison_shown, holds_by_friction
from workbench.compare.result import (
    LIKE_FOR_LIKE,
    PEAK_OVER_NOMINAL,
    SAME_FORMULA,
    AssumptionVerdict,
    Quantity,
    Result,
)
from workbench.compare.steps import changes, factors
from workbench.quantities import assumptions
from workbench.units.formatting import MISSING, factor, percent, with_unit

CONCENTRATION = "concentration"
_MEANINGS = {
    "unsafe": "the hand value errs on the dangerous side by more than the threshold",
    "conservative": "it errs on the safe side by more than the threshold",
    "holds": "it is within the threshold",
    "within error": "the gap is smaller than the FE error",
    CONCENTRATION: "the elastic peak over the nominal stress, which is no fault of the hand value",
    SAME_FORMULA: "FE only repeats the hand side, which is no evidence",
    AFTER_SLIP: "the value if the joint had slipped, which under this load it has not",
}


class Shown(NamedTuple):
    gap: str
    verdict: str


def shown(quantity: Quantity, result: Result) -> Shown:
    """A doubt about the FE value comes before any verdict."""
    comparison = comparison_shown(quantity, result)
    if comparison == AFTER_SLIP:
        return Shown(MISSING, AFTER_SLIP)
    gap, verdict = percent(quantity.gap), str(quantity.verdict or "")
    if comparison == SAME_FORMULA:
        gap, verdict = MISSING, SAME_FORMULA
    elif comparison == PEAK_OVER_NOMINAL:
        gap = MISSING if quantity.gap is None else f"×{factor(1 + quantity.gap)}"
        verdict = "" if quantity.gap is None else CONCENTRATION
    elif quantity.significant is False and abs(quantity.gap or 0.0) > result.threshold:
        verdict = "within error"
    if quantity.singular:
        return Shown(gap, "singular")
    return Shown(gap, "not converged" if quantity.converged is False else verdict)


def meanings(quantities: list[Quantity], result: Result) -> dict[str, str]:
    """Of the words that a table of these quantities has."""
    used = {shown(quantity, result).verdict for quantity in quantities}
    return {word: meaning for word, meaning in _MEANINGS.items() if word in used}


def concentration_steps(quantity: Quantity, result: Result) -> str:
    """The factors whose product is a concentration factor, if there are several."""
    steps = [
        f"{assumptions.WORDING[assumption].name} ×{factor(ratio)}"
        for assumption, ratio in factors(quantity).items()
        if factor(ratio) != factor(1)
    ]
    return ", ".join(steps) * (len(steps) > 1 and shown(quantity, result).verdict == CONCENTRATION)


class ShownAssumption(NamedTuple):
    assumption: str
    verdict: str
    text: str


def shown_assumptions(result: Result) -> Iterator[ShownAssumption]:
    """None is put to the test by a joint that holds by friction."""
    for each in () if holds_by_friction(result) else result.assumptions:
        verdict, text, comparison = str(each.verdict), each.text, result[each.quantity].comparison
        if comparison == SAME_FORMULA:
            verdict = SAME_FORMULA
        elif comparison == PEAK_OVER_NOMINAL and (harm := _fair_harm(each, result)):
            verdict, text = "unsafe", f"{harm} {text}"
        elif comparison == PEAK_OVER_NOMINAL and each.verdict != "holds":
            verdict = CONCENTRATION
        yield ShownAssumption(each.assumption[0].upper() + each.assumption[1:], verdict, text)


def _fair_harm(assumption: AssumptionVerdict, result: Result) -> str:
    """An assumption that moves a peak most may also move a value that a finding calls unsafe."""
    for quantity in (result[finding.quantity] for finding in result.findings if finding.quantity):
        ratio = factors(quantity).get(assumption.assumption, 1.0)
        is_unsafe = (quantity.comparison, quantity.verdict) == (LIKE_FOR_LIKE, "unsafe")
        if is_unsafe and quantity.unsafe_sign * (ratio - 1) > result.threshold:
            after = {name: value for name, _, value in changes(quantity)}[assumption.assumption]
            size = with_unit(after, quantity.unit)
            return f"Dropping it multiplies {quantity.id} by {factor(ratio)}, to {size}."
    return ""


def own_gap_to_fe(quantity: Quantity, result: Result) -> str:
    """FE beside the user's own value, which is judged as the hand value is."""
    own, comparison = quantity.expected, comparison_shown(quantity, result)
    if own is None or not own.value or comparison in (AFTER_SLIP, SAME_FORMULA):
        return MISSING
    if comparison == PEAK_OVER_NOMINAL:
        return f"peak ×{factor((quantity.fe or 0.0) / own.value)}"
    return percent(own.gap_to_fe)
