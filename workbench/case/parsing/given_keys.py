"""The keys of a case as they were given: plain dicts, lists, numbers and strings."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import PurePath
from typing import Any, Literal, get_args, get_origin

from pydantic import BaseModel

from workbench.case import limits
from workbench.spelling import folded, match
from workbench.units.dimensions import System


@dataclass(frozen=True)
class UnknownKey:
    """Stands for the value of a key that its table does not take, until that is reported."""

    keys: tuple[str, ...]  # Those that the table does take.
    repeats: str | None = None  # The key of which this one is a second spelling.


def plain_copy(keys: Mapping[str, Any]) -> dict[str, Any]:
    """A deep copy of bounded size, with NumPy values, pint quantities and paths made plain."""
    if not isinstance(keys, Mapping):
        raise ValueError(f"a case is a table of keys, not a {type(keys).__name__}")
    budget = iter(range(limits.VALUES))

    def copy(value: Any, depth: int) -> Any:
        if next(budget, None) is None or depth > limits.NESTING:
            raise ValueError(
                f"a case is limited to {limits.VALUES:,} values, nested {limits.NESTING} deep"
            )
        if isinstance(value, Mapping):
            return {str(key): copy(each, depth + 1) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [copy(each, depth + 1) for each in value]
        if isinstance(value, BaseModel):  # A table of another case: frozen, and converted already.
            return value
        if hasattr(value, "magnitude") and hasattr(value, "units"):
            if getattr(value.magnitude, "ndim", 0):
                return copy(list(value), depth + 1)
            return f"{value.magnitude} {value.units:~D}".strip()
        if hasattr(value, "tolist"):
            return copy(value.tolist(), depth + 1)
        return str(value) if isinstance(value, PurePath) else value

    return dict(copy(keys, 0))


def child(node: Any, part: str | int) -> Any:
    """What lies under one key or index of a case's source; None if nothing does."""
    if isinstance(node, Mapping):
        name = match(part, node)
        return None if name is None else node[name]
    if isinstance(node, list | tuple) and isinstance(part, int) and part < len(node):
        return node[part]
    return None


def system_of(source: Any) -> System:
    """That of a case's bare numbers, even where its other keys are at fault."""
    return "US" if folded(child(source, "units")) == "us" else "SI"


def _fixed_words(annotation: Any) -> list[str]:
    if get_origin(annotation) is Literal:
        return [word for word in get_args(annotation) if isinstance(word, str)]
    return [word for part in get_args(annotation) for word in _fixed_words(part)]


def respelt(given: Mapping[Any, Any], annotations: Mapping[str, Any]) -> dict[str, Any]:
    """One table's keys and fixed words in their own spelling."""
    table: dict[str, Any] = {}
    for spelling, value in given.items():
        key = match(spelling, annotations)
        if key is None or (key != spelling and (key in given or key in table)):
            table[str(spelling)] = UnknownKey(tuple(annotations), repeats=key)
        elif isinstance(value, str):
            table[key] = match(value, _fixed_words(annotations[key])) or value
        elif isinstance(value, list | tuple) and (words := _fixed_words(annotations[key])):
            table[key] = [match(each, words) or each for each in value]
        else:
            table[key] = value
    return table
