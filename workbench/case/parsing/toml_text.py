"""The text of a case file: parsing it, and finding the line of a key in it."""

import re
import tomllib
from collections import Counter
from collections.abc import Sequence
from typing import Any

from workbench.case.problems import Key
from workbench.errors import Fault, InputError
from workbench.spelling import folded

# What word processors and web pages put in place of plain spaces, minus signs and quotes.
_TYPOGRAPHY = str.maketrans("\xa0\u2009\u202f−–“”„‘’", '   --"""\'\'', "\u200b\ufeff")
_MOST_REPAIRS = 200
# tomllib takes a time that grows with the square of the number of parts in a key.
_ENDLESS_KEY = re.compile(r"""\.(?:[ \t]*+(?:[\w-]++|"[^"\n]*+"|'[^'\n]*+')[ \t]*+\.){40}""")
_PART = r"""[\w-]++|"[^"]*+"|'[^']*+'"""
_DOTTED = rf"(?:{_PART})(?:\s*+\.\s*+(?:{_PART}))*+"
_HEADER = re.compile(rf"\s*+(\[\[?)\s*+({_DOTTED})\s*+\]\]?\s*+(?:#|$)")
_ASSIGNMENT = re.compile(rf"\s*+({_DOTTED})\s*+=")


def parse_toml(text: str, name: str) -> dict[str, Any]:
    """The keys of a TOML file, or one error for each line that is not TOML."""
    return _parsed(text, name)[0]


def strict_toml(text: str, name: str) -> str:
    """The text with the typographic quotes, spaces and signs that `parse_toml` forgives mended."""
    return _parsed(text, name)[1]


def _parsed(text: str, name: str) -> tuple[dict[str, Any], str]:
    if _ENDLESS_KEY.search(text):
        raise InputError(f"{name}: a key has too many parts")
    lines, faults = text.split("\n"), list[str]()
    for _ in range(min(_MOST_REPAIRS, 2 + 2_000_000 // (len(text) + 1))):
        try:
            keys = tomllib.loads("\n".join(lines))
        except tomllib.TOMLDecodeError as error:
            if not _go_on_after(error, lines, faults, name):
                break
        except (RecursionError, ValueError):
            raise InputError(f"{name}: a value is nested too deeply, or is too long") from None
        else:
            if not faults:
                return keys, "\n".join(lines)
            break
    raise InputError(*faults or [f"{name}: use plain quotes, spaces and minus signs"])


def line_of(text: str, keys: Sequence[Key]) -> list[int | None]:
    """For each key, its line, or that of the nearest table or key that holds it."""
    lines: dict[tuple[str, ...], int] = {}
    counts: Counter[tuple[str, ...]] = Counter()
    table: tuple[str, ...] = ()
    for number, line in enumerate(text.split("\n"), start=1):
        if header := _HEADER.match(line):
            table = ()
            *parents, last = _parts(header[2])
            for part in parents:
                table += (part, str(counts[*table, part] - 1)) if counts[*table, part] else (part,)
            table += (last,)
            if header[1] == "[[":
                counts[table] += 1
                table += (str(counts[table] - 1),)
            path = table
        elif assignment := _ASSIGNMENT.match(line):
            path = table + _parts(assignment[1])
        else:
            continue
        for length in range(1, len(path) + 1):
            lines.setdefault(path[:length], number)
    paths = (tuple(map(folded, key)) for key in keys)
    return [
        next((lines[path[:end]] for end in range(len(path), 0, -1) if path[:end] in lines), None)
        for path in paths
    ]


def _parts(key: str) -> tuple[str, ...]:
    return tuple(folded(part.strip("\"'")) for part in re.findall(_PART, key))


def _go_on_after(error: Exception, lines: list[str], faults: list[str], name: str) -> bool:
    """Mend or note the faulty line. True if the rest of the file can be read without it."""
    cause, _, place = str(error).rpartition(" (at ")
    number = int(found[0]) if (found := re.search(r"\d+", place)) else len(lines)
    line = lines[number - 1]
    if line.translate(_TYPOGRAPHY) != line:
        lines[number - 1] = line.translate(_TYPOGRAPHY)
        return True
    quoted = "".join(letter if letter.isprintable() else " " for letter in line.strip()[:90])
    parts = (f"{name}, line {number}", quoted, f"not valid TOML ({cause[:100]})")
    fix = _fix(line[:500], cause)
    faults.append(Fault(": ".join(filter(None, parts)) + fix).at((), number, parts[-1] + fix))
    lines[number - 1] = ""
    balanced = line.count("[") == line.count("]") and line.count("{") == line.count("}")
    return bool(_ASSIGNMENT.match(line)) and balanced and "Unclosed" not in cause


def _fix(line: str, cause: str) -> str:
    value = line.partition("=")[2].partition("#")[0].strip()
    if re.search("overwrite|twice|Duplicate|immutable", cause):
        return "; this key or name is given twice"
    if "\\" in value:
        return "; write a path with / between its folders, or put it in 'single quotes'"
    if re.search(r"\d,0\d|^[^[{]*\d,\d", value):
        return "; a number takes a decimal point and no commas"
    if re.search(r"(?<!\d)\.\d|\d\.(?!\d)", value) and '"' not in value:
        return "; a decimal point needs a digit on each side, as in 0.3"
    if _ASSIGNMENT.match(line) and re.fullmatch(r"""[^][{}"'=]+""", value):
        return f'; put text, fractions and units in quotes: "{value[:60]}"'
    if re.search(r"(?<![\w.])[\d.]+(?: ?(?![eE]-?\d)[^\W\d]|/\d)", re.sub('".*?"', "", value)):
        return '; put each value that has a unit in quotes, as in "16 kN"'
    return "; look for a missing bracket or comma here or above" if "Unclosed" in cause else ""
