"""A result in the terminal. Everything is printed as `Text`, so no user's text is ever markup."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import IO

from rich.console import Console, RenderableType
from rich.table import Table
from rich.text import Text

from workbench.compare.after_slip import AFTER_SLIP, comparison_shown
from workbench.compare.pairing import NO_GAP
from workbench.compare.result import SAME_FORMULA, Finding, Quantity, Result, in_detail
from workbench.compare.steps import changes
from workbench.compare.summary import CheckResult
from workbench.compare.working_lines import WorkingLine
from workbench.quantities import kinds
from workbench.report import verdicts
from workbench.report.cells import first_showing, ids_by_remark, own_values, whole_id
from workbench.report.checks import check_name, is_remote, leading, utilisation_text
from workbench.report.terminal.check_table import check_table
from workbench.report.terminal.expected_table import expected_table
from workbench.report.terminal.load_case_table import load_case_table
from workbench.report.terminal.printable import printable
from workbench.report.terminal.table import STYLES, table
from workbench.units.formatting import listed, setting, with_unit

_WIDEST = 110  # Longer lines of prose are hard to follow.
_SCREEN = 23  # Lines. The command adds one, to say where the report is.
_FEWEST_CHECKS, _FEWEST_VALUES = 3, 3  # On that screen.
# A finding about one of these only puts a row of the table in words.
_IN_THE_TABLE = [kinds.BOLT_FORCE, *(kind for kind in kinds.ALL if kind.elastic_peak)]
# Stands for the space before a per cent sign during layout, so that no line breaks there.
_TIE = "\u2800"


def show(result: Result, file: IO[str], *, everything: bool = False, working: bool = False) -> None:
    """The three answers, the checks and the values: on one screen, unless more is asked for."""
    console = Console(file=file, markup=False, emoji=False, highlight=False, force_jupyter=False)
    console.width = min(console.width, _WIDEST)
    with console.capture() as captured:
        for block in _Printout(result, console, everything, working).blocks():
            console.print(block, crop=False)
    lines = captured.get().replace(_TIE, " ").splitlines()
    file.write("".join(line.rstrip() + "\n" for line in lines))


class _Printout:
    def __init__(self, result: Result, console: Console, everything: bool, working: bool) -> None:
        self._result, self._console, self._encoding = result, console, console.encoding
        self._everything, self._with_working = everything, working
        rest = [name for name in result if name not in result.critical] if everything else []
        self._shown = [result[name] for name in (*result.critical, *rest)]

    def blocks(self) -> Iterator[RenderableType]:
        if not (self._everything or self._with_working):
            yield from self._one_screen()
            return
        yield from self._head(self._result.checks)
        if self._result.load_cases:
            yield from ("", load_case_table(self._result, self._text))
        yield from self._values()
        yield from self._assumptions()
        if notes := self._notes():
            yield from self._section("Notes")
            yield self._list(("-", self._text(note)) for note in notes)
        if self._with_working:
            yield from self._section("Working")
            yield from self._working()

    def _one_screen(self) -> list[RenderableType]:
        """Where room is short, checks that are far from governing give way, and then a value."""
        checks = leading(self._result.checks, _FEWEST_CHECKS)
        near = [check for check in checks if not is_remote(check, checks[0])]
        for shown, fewest in ((checks, _FEWEST_VALUES), (near, _FEWEST_VALUES - 1)):
            blocks = self._head(shown)
            blocks += self._values_that_fit(_SCREEN - self._height(blocks), fewest)
            if self._height(blocks) <= _SCREEN:
                break
        return blocks

    def _head(self, checks: Sequence[CheckResult]) -> list[RenderableType]:
        rows: list[RenderableType] = ["", check_table(checks, self._text)] if checks else []
        return [*self._opening(), *rows, *self._expected()]

    def _opening(self) -> Iterator[RenderableType]:
        result, summary = self._result, self._result.summary
        yield self._text(result.title, "bold")
        answers = summary.answers if summary else ()
        if summary:
            banner = f"══ {summary.status.upper()} ".ljust(self._console.width, "═")
            yield self._text(banner, STYLES[summary.status])
            yield self._list((f"{n}.", self._text(text)) for n, text in enumerate(answers, 1))
        further = filter(self._is_wanted, result.findings[len(answers) :])
        rows = [("-", self._text(finding.text)) for finding in further]
        rows += [("!", self._text(warning, "yellow")) for warning in result.warnings]
        if rows:
            yield self._list(rows)

    def _is_wanted(self, finding: Finding) -> bool:
        if self._everything or self._with_working or self._result.summary is None:
            return True
        return not any(kind.matches(finding.quantity or "") for kind in _IN_THE_TABLE)

    def _expected(self) -> Iterator[RenderableType]:
        if any(own_values(self._result)):
            yield ""
            yield from expected_table(self._result, self._text)

    def _values_that_fit(self, room: int, fewest: int) -> list[Text]:
        """First those that the findings name or the case asks for; none from after a slip."""
        result = self._result
        named = [result[finding.quantity] for finding in result.findings if finding.quantity]
        probes = [each for each in self._shown if kinds.PROBE_STRESS.matches(each.id)]
        compared = [each for each in self._shown if each.comparison not in (None, SAME_FORMULA)]
        ranked = list({q.id: q for q in (*named, *probes, *compared, *self._shown)}.values())
        ranked = [q for q in ranked if comparison_shown(q, result) != AFTER_SLIP][:_SCREEN]
        legend = "A verdict is on the hand value, not the joint. " * any(q.verdict for q in ranked)
        more = self._text(f"{legend}--all and --working show more.", "dim")
        del ranked[max(room - 3, fewest) :]  # Three lines are the gap, the heading and `more`.
        while True:
            blocks = [Text(), self._table(ranked), more] if ranked or not result else [more]
            if len(ranked) <= fewest or self._height(blocks) <= room:
                return blocks
            ranked.pop()

    def _values(self) -> Iterator[RenderableType]:
        result = self._result
        yield ""
        yield self._table(self._shown)
        legend = [
            f"{word.capitalize()}: {meaning}."
            for word, meaning in verdicts.meanings(self._shown, result).items()
        ]
        if any(quantity.gap is not None for quantity in self._shown):
            legend.insert(0, f"gap = (FE - hand) / hand; threshold {setting(result.threshold)}.")
        if hidden := len(result) - len(self._shown):
            legend.append(f"These are the critical values; --all shows {hidden} more.")
        if legend:
            yield self._text(" ".join(legend), "dim")

    def _table(self, quantities: list[Quantity]) -> Text:
        return table(quantities, self._result, self._console.width, self._encoding)

    def _height(self, blocks: Iterable[RenderableType]) -> int:
        return sum(len(self._console.render_lines(block)) for block in blocks)

    def _text(self, text: str, style: str = "") -> Text:
        return Text(
            printable(text, self._encoding).replace(" %", f"{_TIE}%"), style, overflow="fold"
        )

    def _section(self, heading: str) -> Iterator[RenderableType]:
        yield ""
        yield self._text(heading, "bold")

    @staticmethod
    def _list(rows: Iterable[tuple[str | Text, Text]]) -> Table:
        grid = Table.grid(padding=(0, 1))
        grid.add_column(no_wrap=True)
        grid.add_column(overflow="fold")
        for mark, text in rows:
            grid.add_row(mark, text)
        return grid

    def _assumptions(self) -> Iterator[RenderableType]:
        rows = [
            (self._text(verdict, STYLES.get(verdict, "")), self._text(f"{assumption}. {text}"))
            for assumption, verdict, text in verdicts.shown_assumptions(in_detail(self._result))
        ]
        if rows:
            name = self._result.summary and self._result.summary.load_case
            under = f' under "{name}"' if name else ""
            yield from self._section(f"Assumptions, and what dropping each one does{under}")
            yield self._list(rows)

    def _notes(self) -> list[str]:
        """Each remark once, after the ids that it is about, unless a finding has made it."""
        said = [NO_GAP, *(finding.text for finding in self._result.findings)]
        if self._result.tolerance is None:  # No value has an FE side, and a finding says so.
            said += {quantity.no_fe_reason for quantity in self._shown}
        remarks: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for remark, ids in ids_by_remark(self._shown).items():
            if not any(remark in text for text in said):
                remarks[tuple(ids)].append(remark)
        return [f"{listed(ids, most=3)}: {' '.join(each)}" for ids, each in remarks.items()]

    def _working(self) -> Iterator[RenderableType]:
        """A line that several results rest on is printed where it is first needed."""
        printed: set[object] = set()
        for quantity in self._shown:
            if quantity.working:
                last = quantity.working[-1]
                lines = [n for n in first_showing(quantity.working, printed) if n is not last]
                yield from self._lines(whole_id(quantity), [*lines, last])
                yield from self._steps(quantity)
        for check in self._result.checks:
            yield from self._lines(
                f"Check of {check_name(check)}", first_showing(check.working, printed)
            )
            sides = " / ".join(with_unit(v, check.unit) for v in (check.demand, check.capacity))
            outcome = f"Utilisation = {sides} = {utilisation_text(check.utilisation)}. {check.note}"
            yield self._list([(" ", self._text(outcome))])

    def _lines(self, heading: str, lines: list[WorkingLine]) -> Iterator[RenderableType]:
        yield ""
        yield self._text(heading, "underline")
        if lines:
            yield self._list((" ", self._line(line)) for line in lines)

    def _line(self, line: WorkingLine) -> Text:
        sides = (line.symbol, line.equation, line.substitution, with_unit(line.value, line.unit))
        remarks = "; ".join(part.rstrip(".") for part in (line.assumption, line.source) if part)
        return Text("\n").join(
            [
                self._text(line.description + (f" ({remarks})" if remarks else ""), "dim"),
                self._text("  " + " = ".join(side for side in sides if side)),
            ]
        )

    def _steps(self, quantity: Quantity) -> Iterator[RenderableType]:
        rows = [
            (" ", self._text(f'Without "{dropped}": {with_unit(after, quantity.unit)}'))
            for dropped, _, after in changes(quantity)
        ]
        if rows:
            yield self._list(rows)
