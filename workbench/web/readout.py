"""A result as the page shows it, in the report's own words and with its templates."""

from dataclasses import replace
from functools import cache
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader

from workbench.case.model import Case
from workbench.compare.result import Quantity, Result, in_detail, run_of
from workbench.quantities import kinds
from workbench.report import verdicts
from workbench.report.cells import error_text
from workbench.report.html import page
from workbench.units.formatting import MISSING, typographic
from workbench.web.drawing import bolt_forces, drawing

_AWAITED = "FE has not answered for these values. Until it does, the hand values stand unconfirmed."


def readout(case: Case, result: Result, load_case: str | None, *, is_final: bool) -> dict[str, Any]:
    """`load_case` is the one that was run alone, if any. Unless `is_final`, FE is still to come."""
    assert result.summary is not None
    drawn = load_case or result.summary.load_case
    if not is_final:
        passes, _, not_checked = result.summary.answers
        summary = replace(result.summary, answers=(passes, _AWAITED, not_checked))
        result = replace(result, summary=summary)
    return {
        "title": result.title,
        "html": _environment().get_template("answers.html").render(result=result),
        "rows": [_row(quantity, result) for quantity in _telling_first(result)],
        "checks": [check.id for check in result.checks],
        "critical": result.critical,
        "drawing": drawing(case, drawn),
        "hand_forces": bolt_forces(case, run_of(in_detail(result)).hand.forces),
    }


def detail(result: Result, quantity_id: str | None, check_id: str | None, is_final: bool) -> str:
    """The working and the steps of one quantity, or the working of one check."""
    template = _environment().get_template("detail.html")
    return template.render(
        result=result,
        quantity=result.get(quantity_id or ""),
        check=next((each for each in result.checks if each.id == check_id), None),
        is_final=is_final,
    )


def rough_text(value: float) -> str:
    """To three figures, even where that rounds whole units away."""
    return f"≈ {page.number_text(float(f'{value:.2e}'), 3)}"


def _telling_first(result: Result) -> list[Quantity]:
    """The bolts' forces and what the answers speak of, then whatever else FE puts to the test."""
    named = {finding.quantity for finding in result.findings}

    def rank(quantity: Quantity) -> int:
        if not (quantity.hand and quantity.fe and verdicts.shown(quantity, result).gap != MISSING):
            return 2
        return 0 if quantity.id in named or kinds.BOLT_FORCE.matches(quantity.id) else 1

    return sorted(result.values(), key=rank)


def _row(quantity: Quantity, result: Result) -> dict[str, Any]:
    shown, error = verdicts.shown(quantity, result), error_text(quantity)
    return {
        "id": quantity.id,
        "label": quantity.label,
        "load_case": quantity.load_case,
        "unit": typographic(quantity.unit),
        "hand": quantity.hand,
        "fe": quantity.fe,
        "hand_text": page.number_text(quantity.hand),
        "fe_text": page.number_text(quantity.fe),
        "error_text": "" if error == MISSING else error if quantity.singular else f"± {error}",
        "gap_text": "" if shown.gap == MISSING else typographic(shown.gap),
        "verdict": shown.verdict,
        "meaning": verdicts.meanings([quantity], result).get(shown.verdict, ""),
    }


@cache
def _environment() -> Environment:
    report = page.environment()
    assert report.loader is not None
    return report.overlay(loader=ChoiceLoader([PackageLoader("workbench.web"), report.loader]))
