"""The menu that turns a case from SI to US units or back, and leaves the joint as it is."""

from collections.abc import Iterator, Mapping
from typing import Any

from workbench.case.model import Case
from workbench.case.parsing.given_keys import system_of
from workbench.case.problems import Key
from workbench.spelling import folded
from workbench.units.dimensions import Dimension, System
from workbench.units.parsing import split_quantity
from workbench.web.edits import in_case_units, plain_number
from workbench.web.menus import Menu, change, menu, option

_LABELS: dict[System, str] = {"SI": "SI: mm, N, MPa", "US": "US: in, lbf, psi"}
# Keys that have no field with a dimension, and whose numbers are the same in either system.
_WITHOUT_UNIT = {"nu", "angle", "start_angle", "grade", "project", "revision", "format"}
# Strengths and thread lengths step at round sizes, so rounding must not carry one over a step.
_KEPT_EXACT = {"diameter", "thickness", "length"}
_DIGITS = 7


def units_menu(source: Mapping[str, Any], case: Case, known: Mapping[Key, Dimension]) -> list[Menu]:
    """`known` has the dimensions of the values that have fields, by their folded keys.

    There is no menu if any other number would change its meaning with the system.
    """
    if case.load_table or any(plate.mesh and not plate.mesh_unit for plate in case.plates.values()):
        return []
    own = system_of(source)  # `case` may be an earlier one, if this has a fault.
    other: System = "US" if own == "SI" else "SI"
    changes = [change(("units",), other)]
    for key, written in _leaves(source):
        dimension = known.get(tuple(map(folded, key)))
        if dimension is None:
            if _is_bare_number(written) and folded(key[-1]) not in _WITHOUT_UNIT:
                return []
        elif folded(key[-1]) in _KEPT_EXACT:
            if _is_bare_number(written):
                changes.append(change(key, f"{written} {dimension.unit(own)}"))
        elif dimension.unit("SI") != dimension.unit("US"):
            if (value := in_case_units(written, dimension, own)) is None:
                return []
            converted = dimension.from_internal(dimension.to_internal(value, own), other)
            changes.append(change(key, plain_number(converted, _DIGITS)))
    options = [
        option(label, changes if system == other else [], is_chosen=system != other)
        for system, label in _LABELS.items()
    ]
    return [menu("Units", options)]


def _leaves(node: Any, key: Key = ()) -> Iterator[tuple[Key, Any]]:
    if isinstance(node, Mapping | list):
        for part, value in node.items() if isinstance(node, Mapping) else enumerate(node):
            yield from _leaves(value, (*key, part))
    else:
        yield key, node


def _is_bare_number(written: Any) -> bool:
    if isinstance(written, str):
        try:
            return not split_quantity(written)[1]
        except ValueError:
            return False
    return not isinstance(written, bool) and written != 0  # Zero is zero in any unit.
