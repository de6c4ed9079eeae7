"""A case with load cases, taken apart into one ordinary case for each of them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import BaseModel

from workbench.case.folder import Folder
from workbench.case.importers.load_table import read_load_table
from workbench.case.parsing.given_keys import child
from workbench.case.problems import Key, Problem, Problems
from workbench.case.schema.load_case_tables import CaseFileKeys
from workbench.errors import InputError, Refusal
from workbench.quantities.ids import in_load_case
from workbench.spelling import folded
from workbench.units.formatting import listed

_NOT_PASSED_ON = ("load_cases", "load_table", "loads", "expected")
# Where an ordinary case has what a load case gives beside its loads.
_HOMES = {
    "temperature_change": ("temperature_change",),
    "tension": ("tension",),
    "tipping_moment": ("tipping", "moment"),
}


@dataclass(frozen=True)
class LoadCase:
    name: str
    keys: Mapping[str, Any]  # As in [load_cases.NAME], and as they were given.
    line: int | None = None  # In the load table.

    def given(self, key: str) -> Any:
        return _given(self.keys, key)

    @property
    def loads(self) -> list[Any]:
        return list(self.given("loads") or ())

    def located(self, problem: Problem) -> Problem | None:
        """A fault of its ordinary case, at the key that the user wrote; None if not its own."""
        key, text, own = problem.key, problem.text, None
        if key[:1] == ("loads",) and (len(key) == 1 or int(key[1]) < len(self.loads)):
            own = key
        for name, home in _HOMES.items():
            if key[: len(home)] == home and self.given(name) is not None:
                own = (name, *key[len(home) :])
        if own is None:
            return None
        if self.line is None:
            return Problem(("load_cases", self.name, *own), text)
        if own[-1] in ("plate", "edge", "bolt", "hole", "at"):
            return Problem(("load_table", own[-1]), text)
        return Problem(("load_table", "file"), text)


def listed_load_cases(
    case: CaseFileKeys, source: Mapping[str, Any], folder: Folder, problems: Problems
) -> list[LoadCase]:
    """Those of the case file, and then those of its table."""
    found = [LoadCase(name, keys) for name, keys in (child(source, "load_cases") or {}).items()]
    for each in found:
        if not (case.loads or any(each.given(key) not in (None, []) for key in ("loads", *_HOMES))):
            problems.refuse(("load_cases", each.name), "nothing acts here: give its `loads`")
    if case.load_table:
        at = _given(child(source, "load_table"), "at")
        try:
            rows = read_load_table(case, folder.file(case.load_table.file, "file"), at)
        except Refusal as refusal:
            problems.refuse(("load_table", *refusal.key), str(refusal))
        except InputError as error:
            for text in error.problems:
                problems.refuse(("load_table",), text.replace(f"{folder.path}/", "", 1))
        else:
            found += [LoadCase(name, each.keys, each.line) for name, each in rows.items()]
    _refuse_clashes(case, source, found, problems)
    return found


def _refuse_clashes(
    case: CaseFileKeys, source: Mapping[str, Any], found: list[LoadCase], problems: Problems
) -> None:
    seen: dict[str, LoadCase] = {}
    for each in found:
        where: Key = ("load_table",) if each.line else ("load_cases", each.name)
        if (first := seen.setdefault(each.name.casefold(), each)) is not each:
            problems.refuse(where, f'"{first.name}" and "{each.name}" are one name: change one')
        if each.given("tipping_moment") is not None and not case.tipping:
            problems.refuse((*where, "tipping_moment"), "this needs [tipping]")
        for name, (table, *key) in _HOMES.items():
            outside = _given(child(source, table), *key) if key else child(source, table)
            if each.given(name) is not None and outside is not None:
                text = "the load cases give this too, and the two are not added: give it only there"
                problems.refuse((table, *key), text)


def ordinary_sources(
    case: CaseFileKeys, source: Mapping[str, Any], load_cases: list[LoadCase]
) -> Iterator[dict[str, Any]]:
    """The keys of a case for each: its own loads first, and then those that act in all."""
    shared = {folded(k): value for k, value in source.items() if folded(k) not in _NOT_PASSED_ON}
    pins = _pins([load for each in load_cases for load in each.loads])
    for each in load_cases:
        loads = [*each.loads, *(child(source, "loads") or ())]
        # A pin that is loaded in any load case is free in the rest, and not a part of the base.
        loaded = _pins(loads)
        loads += [dict(pin) | {"force": [0, 0]} for pin in pins if pin not in loaded]
        keys = shared | ({"loads": loads} if loads else {})
        for name, (table, *key) in _HOMES.items():
            if (value := each.given(name)) is not None:
                keys[table] = {**dict(keys[table]), key[0]: value} if key else value
        ending = in_load_case("", each.name)
        own = {
            id_.removesuffix(ending): v for id_, v in case.expected.items() if id_.endswith(ending)
        }
        yield keys | ({"expected": own} if own else {})


def report_faults(
    load_cases: list[LoadCase], faults: list[list[Problem]], shared_loads: int, problems: Problems
) -> None:
    """Each once, with the load cases that have it, unless all do."""
    having: dict[Problem, list[LoadCase]] = defaultdict(list)
    for each, found in zip(load_cases, faults, strict=True):
        for problem in found:
            key, located = problem.key, each.located(problem)
            if not located and key[:1] == ("loads",):
                number = int(key[1]) - len(each.loads)
                if number >= shared_loads:  # On a pin, and reported by the load case that names it.
                    continue
                key = ("loads", number, *key[2:])
            having[located or Problem(key, problem.text)].append(each)
    for problem, those in having.items():
        names = listed(f'"{x.name}"' + f" on line {x.line}" * bool(x.line) for x in those)
        is_plain = problem.key[:1] == ("load_cases",) or len(those) == len(load_cases)
        problems.refuse(problem.key, problem.text if is_plain else f"under {names}: {problem.text}")


def _pins(loads: list[Any]) -> list[tuple[tuple[str, str], ...]]:
    """The keys that name each loaded pin."""
    keys = ("bolt", "hole", "plate")
    named = (tuple((k, _given(load, k)) for k in keys if _given(load, k)) for load in loads)
    return [pin for pin in dict.fromkeys(named) if pin and pin[0][0] != "plate"]


def _given(table: Any, key: str) -> Any:
    """A case that is built in Python may hold the tables of another."""
    if isinstance(table, BaseModel):
        return getattr(table, key) if key in table.model_fields_set else None
    return child(table, key)
