"""Changes to the text of a case that leave its comments, its order and its units as written."""

import math
import tomllib
from collections.abc import MutableMapping, MutableSequence, Sequence
from contextlib import suppress
from typing import Any

import tomlkit
from pydantic import BaseModel, ConfigDict, Field, JsonValue
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Float, InlineTable, Integer

from workbench.case.parsing.given_keys import child, system_of
from workbench.case.parsing.toml_text import strict_toml
from workbench.case.problems import Key, dotted
from workbench.errors import InputError
from workbench.spelling import folded, match
from workbench.units.dimensions import Dimension, System
from workbench.units.formatting import typed
from workbench.units.parsing import parse_quantity, split_quantity


class Change(BaseModel):
    """What to put at a key. With none of the three, the key is removed."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False)

    key: Key = Field(min_length=1)
    value: JsonValue = None
    typed: str | None = None  # Into a field: a number if it reads as one, and else text.
    vector: tuple[float, float] | None = None  # A dragged `force` or point, in the case's units.


def edited(text: str, changes: Sequence[Change], name: str) -> str:
    document = tomlkit.parse(strict_toml(text, name).rstrip("\n") + "\n")
    for change in changes:
        try:
            _apply(document, change)
            if change is changes[-1]:
                tomllib.loads(document.as_string())  # The user's text must never be spoilt.
        except (TOMLKitError, LookupError, TypeError, ValueError):
            raise InputError(f"{dotted(change.key)}: change this in the case's text") from None
    # It ends as it did, since the user may be typing there.
    return document.as_string().rstrip("\n") + text[len(text.rstrip("\n")) :]


def size_and_unit(written: Any, dimension: Dimension, system: System) -> tuple[float, str] | None:
    """Of a value as written: how large its unit is in the case's own, and that unit if it has one.

    >>> size_and_unit("-8 kN", Dimension.FORCE, "SI"), size_and_unit(3, Dimension.FORCE, "US")
    ((1000.0, 'kN'), (1.0, ''))
    """
    if not isinstance(written, str):
        return (1.0, "") if isinstance(written, int | float) else None
    with suppress(ValueError):
        if not (unit := split_quantity(written)[1]):
            return 1.0, ""
        return dimension.from_internal(parse_quantity(f"1 {unit}", dimension), system), unit
    return None


def in_case_units(written: Any, dimension: Dimension, system: System) -> float | None:
    if known := size_and_unit(written, dimension, system):
        with suppress(OverflowError):
            number = split_quantity(written)[0] if isinstance(written, str) else float(written)
            return number * known[0] if math.isfinite(number) else None
    return None


def plain_number(value: float, digits: int = 10) -> float:
    """Without the digits that are only round-off, and whole if it can be."""
    rounded = float(f"{round(value, 9):.{digits}g}")
    return int(rounded) if rounded.is_integer() and abs(rounded) < 1e15 else rounded


def _apply(document: tomlkit.TOMLDocument, change: Change) -> None:
    removes = change.value is None and change.typed is None and change.vector is None
    node: Any = document
    for part, following in zip(change.key, change.key[1:], strict=False):
        if child(node, part) is None:
            if removes:
                return
            node[part] = _container(node, following)
        node = child(node, part)
    last = change.key[-1]
    if isinstance(node, MutableMapping):
        last = match(last, node) or str(last)
    before = child(node, last)
    if removes:
        if before is not None:
            del node[last]
    elif change.vector is not None:
        dimension = Dimension.FORCE if folded(last) == "force" else Dimension.LENGTH
        _put(node, last, _in_units_of(before, change.vector, dimension, system_of(document)))
    else:
        _put(node, last, change.value if change.typed is None else _number_or_text(change.typed))


def _container(parent: Any, following: str | int) -> Any:
    if isinstance(following, int):
        return tomlkit.aot() if isinstance(parent, tomlkit.TOMLDocument) else tomlkit.array()
    return tomlkit.inline_table() if isinstance(parent, InlineTable) else tomlkit.table()


def _put(node: Any, place: str | int, value: Any) -> None:
    if isinstance(node, MutableSequence) and place == len(node):
        node.append(value)
    else:
        node[place] = value


def _number_or_text(text: str) -> Any:
    """A number keeps its digits, so that "6.000" gets the warning that it gets in a file."""
    with suppress(TOMLKitError):
        item = tomlkit.value(text.strip())
        if isinstance(item, Integer | Float) and item.as_string() == text.strip():
            return item
    return text.strip()


def _in_units_of(
    written: Any, vector: tuple[float, float], dimension: Dimension, system: System
) -> list[float | str]:
    """Both parts take the unit that either was written in."""
    units = (size_and_unit(child(written, index), dimension, system) for index in (0, 1))
    size, unit = next((each for each in units if each and each[1]), (1.0, ""))
    if not all(math.isfinite(part / size) for part in vector):
        raise ValueError("not finite")
    return [f"{typed(p / size)} {unit}" if unit and p else plain_number(p) for p in vector]
