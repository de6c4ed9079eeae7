"""The joint in the terms of its case's text: points in its units, and the keys of its loads."""

from collections.abc import Iterator
from typing import Any

from workbench.case.model import Case
from workbench.case.parsing.given_keys import child
from workbench.case.problems import Key
from workbench.units.dimensions import Dimension
from workbench.web.edits import plain_number


def point_in(case: Case, point: complex, dimension: Dimension = Dimension.LENGTH) -> list[float]:
    """A point or a vector as [x, y], in the case's units."""
    parts = (point.real, point.imag)
    return [plain_number(dimension.from_internal(part, case.units)) for part in parts]


def load_keys(whole: Case, load_case: str | None) -> Iterator[Key | None]:
    """That of each of the joint's loads in turn; None for one that cannot be dragged.

    A load case's own come first. One of a load table is not in the text, so none after it is known.
    """
    if load_case and load_case not in whole.load_cases:
        return
    tables: list[Key] = [("load_cases", load_case, "loads")] if load_case else []
    for key in (*tables, ("loads",)):
        loads: Any = whole.source
        for part in key:
            loads = child(loads, part)
        for number, load in enumerate(loads or ()):
            is_random = any(isinstance(part, dict) for part in child(load, "force") or ())
            yield None if is_random else (*key, number)
