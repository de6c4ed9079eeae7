"""Collecting what is wrong with a case, so that it can all be reported at once."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field

from workbench.errors import Refusal
from workbench.spelling import nearest
from workbench.units.dimensions import Dimension, System
from workbench.units.formatting import echo, listed, point

Key = tuple[str | int, ...]


@dataclass(frozen=True)
class Problem:
    key: Key
    text: str


@dataclass
class Problems:
    """The errors and warnings found so far. Values are worded in the case's own units."""

    system: System = "SI"
    errors: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    maybe_thousands: set[str] = field(default_factory=set)  # Numbers such as 6.000, once warned of.
    # What the user knows a key as, where it was given by an option or a box and not in a case.
    key_names: Mapping[str, str] = field(default_factory=dict)

    def refuse(self, key: Key, text: str) -> None:
        if Problem(key, text) not in self.errors:
            self.errors.append(Problem(key, text))

    def warn(self, text: str) -> None:
        self.warnings.append(text)

    @contextmanager
    def reading(self, *key: str | int) -> Iterator[None]:
        """Note a refusal of the table at `key`, and go on to the next table."""
        try:
            yield
        except Refusal as refusal:
            self.refuse((*key, *refusal.key), str(refusal))

    def named(self, key: str) -> str:
        return self.key_names.get(key, f"`{key}`")

    def echo(self, value: float, dimension: Dimension = Dimension.LENGTH) -> str:
        return echo(value, dimension, self.system)

    def point(self, value: complex, dimension: Dimension = Dimension.LENGTH) -> str:
        return point(value, self.system, dimension)


def dotted(key: Key) -> str:
    return ".".join(map(str, key))


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The likely fix for a word that is not among `choices`."""
    choices = list(dict.fromkeys(choices))
    if match := nearest(word, choices):
        return f'did you mean "{match}"?'
    return f"use one of {listed(choices, 20)}" if choices else "the case defines none"
