"""Faults in the words of the case file: its name, the line, the key, the value and the fix."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from workbench.case import limits
from workbench.case.parsing.given_keys import UnknownKey, child
from workbench.case.parsing.hints import advice, meant
from workbench.case.parsing.toml_text import line_of
from workbench.case.problems import Key, Problem, dotted
from workbench.errors import Fault, InputError, Refusal
from workbench.spelling import folded
from workbench.units.formatting import listed

_TOP_LEVEL = ("title", "units", "format", "project", "author", "checker", "revision")
_EXPECTED = {
    "dict_type": "expected a table of names, such as [plates.NAME] or { NAME = [x, y] }",
    "model_type": "expected a table of keys",
    "tuple_type": "expected a list in square brackets",
    "string_type": "expected text in quotes",
    "bool_type": "expected true or false",
    "bool_parsing": "expected true or false",
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), "expected a whole number"),
}


def input_error(
    problems: Sequence[Problem], source: Mapping[str, Any], name: str = "", text: str = ""
) -> InputError:
    """One line for each problem. `name` and `text` are those of the file, if there is one."""
    shown = problems[: limits.PROBLEMS_SHOWN]
    lines = line_of(text, [problem.key for problem in shown])
    worded: list[str] = []
    for line, problem in sorted(zip(lines, shown, strict=True), key=lambda pair: pair[0] or 0):
        place = f"{name}, line {line}" if name and line else name
        parts = (place, _assignment(problem.key, source), problem.text)
        whole = Fault(printable(": ".join(part for part in parts if part)))
        worded.append(whole.at(problem.key, line, printable(problem.text)))
    if len(problems) > len(shown):
        worded.append(f"and {len(problems) - len(shown)} more problems")
    return InputError(*worded)


def printable(text: str) -> str:
    """The text with whatever a terminal would act on written as an escape."""
    return re.sub(r"[\0-\x1f\x7f-\x9f\ud800-\udfff]", lambda match: ascii(match[0])[1:-1], text)


def validation_problems(error: ValidationError, source: Mapping[str, Any]) -> list[Problem]:
    """Pydantic's findings, with one problem for each key."""
    details = error.errors(include_url=False)
    by_key: dict[Key, list[ErrorDetails]] = {}
    for detail in details:
        by_key.setdefault(_key(detail, source), []).append(detail)
    parents = {key[:length] for key in by_key for length in range(len(key))}
    misspelt = {
        (*key[:-1], meant(str(key[-1]), faults[0]["input"].keys))
        for key, faults in by_key.items()
        if isinstance(faults[0]["input"], UnknownKey)
    }
    return [
        Problem(key, _text(key, faults))
        for key, faults in by_key.items()
        if not (faults[0]["type"] == "missing" and key in misspelt)
        and not (key in parents and faults[0]["type"] in ("too_short", *_EXPECTED))
    ]


def _key(detail: ErrorDetails, source: Mapping[str, Any]) -> Key:
    """The fault's key, without the labels that pydantic gives to the members of a union."""
    key: list[str | int] = []
    node: Any = source
    for place, part in enumerate(detail["loc"], start=1):
        last = place == len(detail["loc"])
        named = last and isinstance(node, Mapping) and (detail["type"] == "missing" or part in node)
        if named or child(node, part) is not None:
            key.append(part)
            node = child(node, part)
    cause = detail.get("ctx", {}).get("error")
    return (*key, *cause.key) if isinstance(cause, Refusal) else tuple(key)


def _text(key: Key, faults: list[ErrorDetails]) -> str:
    given = faults[0]["input"]
    if isinstance(given, UnknownKey):
        if given.repeats:
            return f"this repeats the key `{given.repeats}`: remove one"
        if folded(key[-1]) in _TOP_LEVEL:
            return "this key belongs at the top of the file, above the first table"
        choices = f"use one of {listed(given.keys, 30)}"
        return f"unknown key; {advice(str(key[-1]), given.keys) or choices}"
    expected = [fault["ctx"]["expected"] for fault in faults if fault["type"] == "literal_error"]
    words = re.findall("'(.*?)'", " ".join(expected))
    causes = "; or ".join(dict.fromkeys(_cause(key, fault) for fault in reversed(faults)))
    if words and isinstance(given, str):
        if fix := advice(given, words):
            return f"unknown word; {fix}" if meant(given, words) else f"{fix}; {causes}"
        if len(faults) == 1:
            return f"this is not supported; {causes}"
    return causes


def _cause(key: Key, fault: ErrorDetails) -> str:
    kind, given, context = fault["type"], fault["input"], fault.get("ctx", {})
    if kind == "missing":
        return "this key is required" if isinstance(fault["loc"][-1], str) else "too few values"
    if kind == "too_long" and context["max_length"] == 2:
        return "expected two values, [x, y]; a number takes a decimal point and no commas"
    if kind in ("too_long", "string_too_long") and isinstance(given, str):
        return f"the limit is {context['max_length']} characters, and this has {len(given):,}"
    if kind == "too_long":
        return f"the limit is {context['max_length']} entries, and there are more"
    if kind == "tuple_type" and isinstance(given, Mapping) and len(key) == 1:
        return f"write [[{key[0]}]], in double brackets, above each one"
    if kind == "literal_error":
        return "use " + str(context["expected"]).replace("'", '"')
    if kind == "value_error":
        return str(context["error"])
    return _EXPECTED.get(kind) or re.sub(r"^\w+ should", "this must", fault["msg"])


def _assignment(key: Key, source: Mapping[str, Any]) -> str:
    value: Any = source
    for part in key:
        value = child(value, part)
    label = _shortened(dotted(key))
    is_table = isinstance(value, Mapping) or isinstance(child(value, 0), Mapping)
    return label if value is None or is_table else f"{label} = {_shortened(_as_toml(value))}"


def _as_toml(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_as_toml, value[:12]))}]"
    if isinstance(value, int) and abs(value) > 1e300:
        return "a very long number"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def _shortened(text: str) -> str:
    return text if len(text) <= 90 else text[:87] + "..."
