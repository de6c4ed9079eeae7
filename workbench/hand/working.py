"""A formula and its working, as data. One expression gives both the value and what is printed."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from types import CodeType

from workbench.units.dimensions import Dimension, System
from workbench.units.formatting import amount

FUNCTIONS = {
    "abs": abs,
    "min": min,
    "max": max,
    "tanh": math.tanh,
    **{name: getattr(math, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "pi")},
}
# The sources that most lines of working cite.
SHIGLEY = "Shigley, Mechanical Engineering Design, chapter 8 (second-hand)"
JUVINALL = "Juvinall and Marshek, Machine Component Design, chapter 10 (second-hand)"
MACHINERY = "Machinery's Handbook, strength of screw threads (second-hand)"
VDI = "VDI 2230, part 1 (second-hand)"
EUROCODE = "EN 1993-1-8, table 3.4 (second-hand)"
_GLOBALS = {"__builtins__": {}, **FUNCTIONS}
_IDENTIFIER = re.compile(r"\b[A-Za-z_]\w*")


@dataclass(frozen=True)
class Term:
    """A number that goes into a formula, in the internal system."""

    value: float
    dimension: Dimension = Dimension.NONE

    def in_units(self, system: System) -> str:
        """With its unit, for a sentence."""
        return amount(self.value, self.dimension, system)

    @staticmethod
    def length(value: float) -> "Term":
        return Term(value, Dimension.LENGTH)

    @staticmethod
    def area(value: float) -> "Term":
        return Term(value, Dimension.AREA)

    @staticmethod
    def force(value: float) -> "Term":
        return Term(value, Dimension.FORCE)

    @staticmethod
    def moment(value: float) -> "Term":
        return Term(value, Dimension.MOMENT)

    @staticmethod
    def stress(value: float) -> "Term":
        return Term(value, Dimension.STRESS)


@dataclass(frozen=True)
class Working(Term):
    """One line of a calculation. It can be put into a later formula as a term.

    `equation` is a Python expression in `inputs` and FUNCTIONS, or empty for a value that was
    looked up or found by iteration; `assumption` then says how.
    """

    symbol: str = ""
    description: str = ""
    equation: str = ""
    inputs: tuple[tuple[str, Term], ...] = ()
    assumption: str = ""
    source: str = ""

    def substitution(self, system: System, digits: int = 6) -> str:
        """The equation with the numbers put in, in the given system."""
        numbers = {}
        for name, term in self.inputs:
            text = f"{term.dimension.from_internal(term.value, system):.{digits}g}"
            numbers[name] = f"({text})" if term.value < 0 else text
        return _IDENTIFIER.sub(lambda word: numbers.get(word[0], word[0]), self.equation)

    def redone(self, change: Callable[["Working", dict[str, float]], dict[str, float]]) -> float:
        """The value worked out again, with the inputs that `change` gives for each line."""
        values: dict[int, float] = {}
        for line in self.lines():
            inputs = {name: values.get(id(term), term.value) for name, term in line.inputs}
            if line.equation:
                values[id(line)] = _evaluated(line.equation, inputs | change(line, inputs))
        return values.get(id(self), self.value)

    def lines(self) -> list["Working"]:
        """Every line that leads to this one, each once, with this one last."""
        found: dict[int, Working] = {}

        def visit(line: Working) -> None:
            if id(line) not in found:
                for _, term in line.inputs:
                    if isinstance(term, Working):
                        visit(term)
                found[id(line)] = line

        visit(self)
        return list(found.values())


def formula(
    description: str,
    equation: str,
    dimension: Dimension = Dimension.NONE,
    /,
    *,
    assumption: str = "",
    source: str = "",
    **inputs: Term,
) -> Working:
    """Evaluate `"symbol = expression"`. The equation is the program's own text, never a user's.

    >>> force, area = Term(6000, Dimension.FORCE), Term(150, Dimension.AREA)
    >>> formula("Bearing stress", "sigma_b = F / A", Dimension.STRESS, F=force, A=area).value
    40.0
    """
    symbol, expression = _sides(equation)
    value = _evaluated(expression, {name: term.value for name, term in inputs.items()})
    given = tuple(inputs.items())
    return Working(value, dimension, symbol, description, expression, given, assumption, source)


def stated(
    description: str,
    symbol: str,
    value: float,
    dimension: Dimension,
    how: str = "",
    source: str = "",
    **inputs: Term,
) -> Working:
    """A line whose value was measured, summed or found by iteration, as `how` says."""
    return Working(value, dimension, symbol, description, "", tuple(inputs.items()), how, source)


@cache
def _sides(equation: str) -> tuple[str, str]:
    symbol, _, expression = equation.partition("=")
    return symbol.strip(), expression.strip()


def _evaluated(expression: str, values: dict[str, float]) -> float:
    return float(eval(_compiled(expression), _GLOBALS, values))


@cache
def _compiled(expression: str) -> CodeType:
    return compile(expression, "<formula>", "eval")
