"""The page's fields and sliders. They are of the keys as written, so a bad value has one too."""

import math
from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from workbench.case.catalogue.data import read_data
from workbench.case.catalogue.grades import grades, stainless_grades
from workbench.case.catalogue.threads import standard_threads
from workbench.case.model import Case
from workbench.case.parsing.given_keys import child, system_of
from workbench.case.problems import Key
from workbench.spelling import folded
from workbench.units.dimensions import Dimension, System
from workbench.units.formatting import typographic
from workbench.web import menus
from workbench.web.edits import in_case_units, plain_number, size_and_unit
from workbench.web.main_values import EACH, TABLES, XY, Pattern, Value
from workbench.web.units_menu import units_menu

_MOST_OF_A_KIND = 100
_WIDEST_CLEARANCE = 2.0  # Of its slider, in mm.


def form(source: Mapping[str, Any], last_good: Case | None) -> list[dict[str, Any]]:
    """A group for each table that has fields. Its menus offer the places of `last_good`."""
    groups = []
    dimensions: dict[Key, Dimension] = {}
    for table in TABLES:
        found = [each for each in _found(source, table.key) if isinstance(each[2], Mapping)]
        for key, names, keys in found or [(table.key, (), {})] * table.is_offered:
            fields = []
            for value in table.values:
                for own, words, _ in _places(keys, value):
                    label = value.label.format(*words)
                    fields.append(_field(source, (*key, *own), label, value, last_good))
                    if value.dimension is not None:
                        dimensions[tuple(fields[-1]["id"])] = value.dimension
            offered = menus.of_table(key, keys, last_good) if last_good else []
            if fields or offered:
                groups.append(_group(table.label.format(*names), fields, offered, table.is_open))
    if last_good and (additions := menus.additions(last_good, source)):
        groups.append(_group("Add", [], additions))
    if last_good and (units := units_menu(source, last_good, dimensions)):
        groups.append(_group("System of units", [], units))
    return groups


def suggestions() -> dict[str, list[str]]:
    """What the catalogue offers for a field of text, by the field's key."""
    threads = (*standard_threads("metric", "coarse"), *standard_threads("unified", "coarse"))
    known = (*grades("metric"), *stainless_grades(), *grades("unified"))
    return {
        "material": list(read_data("materials")),
        "grade": [grade.name.removeprefix("class ") for grade in known],
        "size": [thread.designation for thread in threads],
    }


def _group(
    label: str, fields: list[dict[str, Any]], offered: list[menus.Menu], is_open: bool = True
) -> dict[str, Any]:
    return {"label": label, "is_open": is_open, "fields": fields, "menus": offered}


_Found = tuple[Key, tuple[str, ...], Any]  # The key, what its EACH and XY stood for, and the value.


def _found(node: Any, pattern: Pattern) -> Iterator[_Found]:
    if not pattern:
        yield (), (), node
        return
    part, named = pattern[0], dict[str | int, tuple[str, ...]]()
    if part == XY:
        named = {0: ("x",), 1: ("y",)}
    elif part != EACH:
        named = {part: ()}
    elif isinstance(node, Mapping):
        named = {name: (name,) for name in node}
    elif isinstance(node, list):
        named = {index: (str(index + 1),) for index in range(len(node))}
    for own, word in islice(named.items(), _MOST_OF_A_KIND):
        if (value := child(node, own)) is not None:
            for key, words, leaf in _found(value, pattern[1:]):
                yield (own, *key), (*word, *words), leaf


def _places(table: Mapping[str, Any], value: Value) -> list[_Found]:
    """A distribution, or anything else that is no single value, is left to the text."""
    found = list(_found(table, value.key)) or [(value.key, (), "")] * value.is_offered
    return [each for each in found if isinstance(each[2], str | int | float)]


def _field(source: Any, key: Key, label: str, value: Value, case: Case | None) -> dict[str, Any]:
    parent = source
    for part in key[:-1]:
        parent = child(parent, part)
    written, system = child(parent, key[-1]), system_of(source)
    field = {
        "key": key,
        "id": [folded(part) for part in key],
        "label": label,
        "text": "" if written is None else str(written),
        "is_text": value.dimension is None,
        "is_optional": value.is_offered,
        "replaced": [{"key": (*key[:-1], value.replaces)}] * bool(value.replaces),
    }
    if value.dimension is not None:
        has_unit = isinstance(written, str) and any(map(str.isalpha, written))
        field["unit"] = "" if has_unit else typographic(value.dimension.unit(system))
        if written is None and value.slider == "clearance":
            written = 0
        if value.slider and in_case_units(written, value.dimension, system) is not None:
            beside = parent if isinstance(parent, list) else [written]
            field["slider"] = _slider(written, beside, value, system, case)
    return field


def _slider(
    written: Any, beside: list[Any], value: Value, system: System, case: Case | None
) -> dict[str, Any] | None:
    """In the unit that the value is written in. `beside` has the parts of its vector."""
    assert value.dimension is not None
    size, unit = size_and_unit(written, value.dimension, system) or (1.0, "")
    now = in_case_units(written, value.dimension, system) or 0.0
    largest = max(abs(in_case_units(each, value.dimension, system) or 0.0) for each in beside)
    low, high = {
        "size": (now / 5, 2.5 * now),
        "clearance": (0.0, max(2 * now, Dimension.LENGTH.from_internal(_WIDEST_CLEARANCE, system))),
        "signed": (-2 * largest, 2 * largest),
        "coordinate": (now - _reach(case, system), now + _reach(case, system)),
        "fraction": (0.0, 1.0),
        "count": (1.0, max(2 * now, 8.0)),
    }[value.slider or "size"]
    low, high = min(low, now) / size, max(high, now) / size
    if not 1e-9 < high - low < 1e18:
        return None
    step = 1.0 if value.slider == "count" else 10.0 ** math.floor(math.log10((high - low) / 20))
    ends = {"min": math.floor(low / step) * step, "max": math.ceil(high / step) * step}
    numbers = ends | {"step": step, "value": now / size}
    return {name: plain_number(number) for name, number in numbers.items()} | {"unit": unit}


def _reach(case: Case | None, system: System) -> float:
    """How far a coordinate's slider goes either way."""
    outlines = [plate.outline for plate in case.joint.plates.values()] if case else []
    size = min((outline.size for outline in outlines if outline), default=300.0)
    return Dimension.LENGTH.from_internal(size / 3, system)
