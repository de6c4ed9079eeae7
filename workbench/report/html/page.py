"""report.html, one file with no script and nothing to fetch, and the summary for Jupyter."""

import base64
import re
import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from workbench.compare.after_slip import holds_by_friction
from workbench.compare.result import Result, in_detail, run_of
from workbench.compare.working_lines import WorkingLine
from workbench.fe.model import find
from workbench.fe.plane.solution import PlaneSolution
from workbench.quantities import assumptions, kinds
from workbench.report import cells, checks, load_cases, verdicts
from workbench.report.cells import Footnotes, first_showing
from workbench.report.html import inputs, mathml
from workbench.units.formatting import MISSING, number, percent, setting, typographic

_KEY = re.compile(r"`([\w.=/ -]+)`")


@dataclass(frozen=True)
class Illustration:
    file_name: str
    chapter: str
    caption: str
    png: bytes
    is_wide: bool

    @property
    def address(self) -> str:
        return f"data:image/png;base64,{base64.b64encode(self.png).decode()}"

    @property
    def pixels(self) -> tuple[int, int]:
        """The width and height in the PNG's header."""
        return struct.unpack(">II", self.png[16:24])


def report_html(whole: Result, illustrations: Sequence[Illustration]) -> str:
    """With load cases, `whole` is their envelope, and most chapters are of the governing one."""
    result = in_detail(whole)
    run = run_of(result)
    shown: set[object] = set()
    check_working = {c.id: first_showing(c.working, shown) for c in whole.checks}
    others = [id_ for id_ in result if id_ not in result.critical]
    template = environment().get_template("report.html")
    return template.render(
        whole=whole,
        result=result,
        quantities=run.quantities,
        fe=run.fe,
        refined=[solution for solution in run.fe if solution.refinements],
        plane=find(run.fe, PlaneSolution),
        illustrations=illustrations,
        holds_by_friction=holds_by_friction(result),
        today=date.today().isoformat(),
        check_working=check_working,
        critical_working=_working(result, result.critical, shown),
        other_working=_working(result, others, shown),
    )


def compile_templates() -> None:
    """Most of the work of `report_html`, for a caller that has to wait for its figures anyway."""
    for name in environment().list_templates():
        environment().get_template(name)


def html_summary(result: Result) -> str:
    """The answers, the checks and the comparison, as a fragment that styles only itself."""
    return environment().get_template("summary.html").render(result=result)


def number_text(value: float | None, digits: int = 4) -> str:
    return "–" if value is None else typographic(number(value, digits))


def _working(
    result: Result, ids: Iterable[str], shown: set[object]
) -> dict[str, list[WorkingLine]]:
    """The lines that lead to each value and are not yet `shown`, in the order of calculation."""
    in_order = filter(set(ids).__contains__, map(str, run_of(result).hand.values))
    return {id_: lines for id_ in in_order if (lines := first_showing(result[id_].working, shown))}


def _prose(text: str) -> Markup:
    """A sentence with each `key` in it as code. It is escaped first, since it may quote a user."""
    return Markup(_KEY.sub(r"<code>\1</code>", str(escape(text))))


def _css_string(text: str) -> str:
    """With every mark escaped, so that a user's text can end neither the string nor the style."""
    return "".join(each if each.isalnum() else f"\\{ord(each):06x} " for each in text)


@cache
def environment() -> Environment:
    """All text is escaped, since names and titles are the user's."""
    jinja = Environment(
        loader=PackageLoader("workbench.report.html"),
        autoescape=True,
        extensions=["jinja2.ext.do"],
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    jinja.globals.update(
        assumptions=assumptions,
        kinds=kinds,
        inputs=inputs,
        checks=checks,
        verdicts=verdicts,
        cells=cells,
        load_cases=load_cases,
    )
    jinja.filters.update(
        number=number_text,
        gap=lambda text: "–" if text == MISSING else typographic(text),
        percent=lambda value: "–" if value is None else typographic(percent(value)),
        prose=_prose,
        css_string=_css_string,
        setting=setting,
        unit=typographic,
        error_text=cells.error_text,
        other_side=checks.other_side,
        typeset=mathml.typeset,
        symbol=mathml.typeset_symbol,
        notes=Footnotes,
        from_result=lambda id_, result: result[id_],
    )
    return jinja
