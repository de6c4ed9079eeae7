"""Changes of a joint's make-up: where a load acts, what is held, and which bolts there are.

Each option carries the changes that it makes, so that the page needs to know nothing of the keys.
"""

import math
from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from workbench.case.joint import Joint, Plate
from workbench.case.model import Case, load_cases_of, under_load_case
from workbench.case.parsing.given_keys import child
from workbench.case.problems import Key
from workbench.spelling import folded, match
from workbench.units.dimensions import Dimension
from workbench.web.case_terms import load_keys, point_in
from workbench.web.edits import plain_number

Menu = dict[str, Any]
_PLACE_KEYS = ("plate", "edge", "bolt", "hole")
_BY_BOLT = ("at", "each", "sizes", "diameters")
_MOST_PLACES = 200
_MOST_SPELT_OUT = 70  # Each option repeats the list, so the menu grows as its square.
_NEW_BOLT_PITCH = 3.0  # In diameters.


def of_table(key: Key, table: Mapping[str, Any], case: Case) -> list[Menu]:
    if key == ("bolts",):
        return _bolt_removal(case)
    if key[:-1] == ("holes",):
        return [_button("Remove this hole", [change(key)])]
    if len(key) < 2 or key[-2] not in ("loads", "supports") or not isinstance(key[-1], int):
        return []
    is_load = key[-2] == "loads"
    places = [
        option(label, _moved(key, keys), _is_at(table, keys)) for label, keys in _places(case.joint)
    ]
    menus = [menu("Acts on" if is_load else "Holds", places)] if places else []
    if is_load and child(table, "at") is None:
        menus += _line_of_action(key, case)
    if not is_load and child(table, "edge"):
        held = folded(child(table, "type") or "clamped")
        types = [
            option(word, [change((*key, "type"), word)], word == held)
            for word in ("clamped", "roller", "symmetry")
        ]
        menus.append(menu("As", types))
    return [*menus, _button(f"Remove this {'load' if is_load else 'support'}", [change(key)])]


def additions(case: Case, source: Mapping[str, Any]) -> list[Menu]:
    joint, menus = case.joint, []
    places = _places(joint)
    on_group = not places and any(bolt.is_placed for bolt in joint.bolts.values())
    for table, label, keys, offered in (
        ("loads", "A load on", {"force": [0, -1000]}, [("the bolts", {})] if on_group else places),
        ("supports", "A support at", {}, places),
    ):
        given = child(source, table)
        end = (table, len(given) if isinstance(given, list) else 0)
        options = [option(name, [change(end, at | keys)]) for name, at in offered]
        menus += [menu(label, options)] if options else []
    if case.bolts and (options := list(_new_bolts(case))):
        menus.append(menu("A bolt", options))
    if options := list(_new_holes(case)):
        menus.append(menu("A hole in", options))
    return menus


def patterns_spelt_out(case: Case) -> list[dict[str, Any]]:
    """The changes that list the bolts of each grid and circle, under the names that they have."""
    if not (case.bolts and (case.bolts.grids or case.bolts.circles)):
        return []
    listed = [
        change(("bolts", "at", name), point_in(case, bolt.centre))
        for name, bolt in case.joint.bolts.items()
        if not (bolt.is_notional or name in case.bolts.at)
    ]
    return [change(("bolts", "grid")), change(("bolts", "circle")), *listed]


def _places(joint: Joint) -> list[tuple[str, dict[str, Any]]]:
    """Each edge, pin and round open hole, with the keys that name it."""
    places: list[tuple[str, dict[str, Any]]] = []
    for name, plate in joint.plates.items():
        owner = f" of {name}" * (len(joint.plates) > 1)
        edges = dict.fromkeys(curve.name for loop in plate.loops[:1] for curve in loop.curves)
        places += [(_named("edge", edge) + owner, {"plate": name, "edge": edge}) for edge in edges]
        places += [
            (_named("hole", hole.name) + owner, {"plate": name, "hole": hole.name})
            for hole in plate.holes
            if hole.radius and (not hole.bolted or joint.bolts[hole.name].is_notional)
        ]
    real = (name for name, bolt in joint.bolts.items() if bolt.is_placed and not bolt.is_notional)
    pins = [(f"bolt {name}", {"bolt": name}) for name in real] if joint.has_geometry else []
    return [*places, *pins][:_MOST_PLACES]


def _named(kind: str, name: str) -> str:
    return name if name.startswith(kind) else f"{kind} {name}"


def _is_at(table: Mapping[str, Any], keys: dict[str, Any]) -> bool:
    return all(
        match(child(table, key) or (name if key == "plate" else ""), [name])
        for key, name in keys.items()
    )


def _moved(key: Key, keys: dict[str, Any]) -> list[dict[str, Any]]:
    """Its line of action went with its old place, and only an edge can be on rollers."""
    dropped = ("at",) if "edge" in keys else ("at", "type")
    return [change((*key, part), keys.get(part)) for part in (*_PLACE_KEYS, *dropped)]


def _line_of_action(key: Key, case: Case) -> list[Menu]:
    """A button that writes the point through which a force now acts, which gives it fields."""
    name = str(key[1]) if key[0] == "load_cases" else next(iter(load_cases_of(case)), None)
    if name is not None and name not in load_cases_of(case):
        return []
    loads = zip(load_keys(case, name), under_load_case(case, name).joint.loads, strict=False)
    return [
        _button("Set its line of action", [change((*key, "at"), point_in(case, load.at))])
        for own, load in loads
        if own == key and load.force and not (load.bolt or load.pressure)
    ]


def _bolt_removal(case: Case) -> list[Menu]:
    """Before one of a grid or a circle can go, the others must be listed."""
    listed, spelt_out = getattr(case.bolts, "at", ()), patterns_spelt_out(case)
    options = []
    for name, bolt in case.joint.bolts.items():
        is_offered = name in listed or len(spelt_out) <= _MOST_SPELT_OUT
        if is_offered and bolt.is_placed and not bolt.is_notional:
            removals = [change(("bolts", table, name)) for table in _BY_BOLT]
            options.append(option(name, removals if name in listed else [*spelt_out, *removals]))
    return [menu("Remove bolt", options)] if options else []


def _new_bolts(case: Case) -> Iterator[dict[str, Any]]:
    """One in each round hole of a drawing or a mesh that is open, and one where there is room."""
    joint = case.joint
    for plate in joint.plates.values():
        for hole in plate.holes:
            if hole.radius and not (hole.bolted or hole.name in case.holes):
                at = change(("bolts", "at", hole.name), point_in(case, hole.centre))
                yield option(f"in {_named('hole', hole.name)} of {plate.name}", [at])
    if spot := next(_free_spots(joint), None):
        name = next(name for n in count(1) if (name := f"N{n}") not in joint.bolts)
        at = change(("bolts", "at", name), point_in(case, spot[1]))
        yield option(f"beside bolt {spot[0]}", [at])


def _free_spots(joint: Joint) -> Iterator[tuple[str, complex]]:
    for bolt in list(joint.bolts.values())[:-_MOST_PLACES:-1]:
        plates = [joint.plates[name] for name in bolt.plates if name in joint.plates]
        if not bolt.is_placed or bolt.is_notional or any(plate.mesh for plate in plates):
            continue
        diameter = bolt.diameter or 10.0
        for way in (1, -1, 1j, -1j):
            spot = bolt.centre + way * _NEW_BOLT_PITCH * diameter
            shaped = [plate for plate in plates if plate.outline]
            has_room = all(
                plate.contains(spot) and all(loop.distance(spot) > diameter for loop in plate.loops)
                for plate in shaped
            )
            if has_room and all(abs(b.centre - spot) > diameter for b in joint.bolts.values()):
                yield bolt.name, spot


def _new_holes(case: Case) -> Iterator[dict[str, Any]]:
    """A round one in each plate, where there is most room."""
    name = next(name for n in count(1) if (name := f"H{n}") not in {*case.holes, *case.joint.bolts})
    for plate in case.joint.plates.values():
        if plate.outline and not plate.mesh and (spot := _roomiest(plate)):
            room = Dimension.LENGTH.from_internal(spot[1], case.units)
            decimals = 1 - math.floor(math.log10(room))
            at = [plain_number(round(part, decimals)) for part in point_in(case, spot[0])]
            keys = {"plate": plate.name, "at": at, "diameter": plain_number(room / 2, digits=1)}
            yield option(plate.name, [change(("holes", name), keys)])


def _roomiest(plate: Plate) -> tuple[complex, float] | None:
    """Of a few points across the plate, that farthest from any edge or hole, and how far."""
    low, high = plate.loops[0].bounds
    spots = [low + (high - low).real * step / 6 + (high - low).imag * 0.5j for step in range(1, 6)]
    rooms = [
        (spot, min(loop.distance(spot) for loop in plate.loops))
        for spot in spots
        if plate.contains(spot)
    ]
    return max((each for each in rooms if each[1] > 0), key=lambda each: each[1], default=None)


def menu(label: str, options: list[dict[str, Any]]) -> Menu:
    return {"label": label, "options": options}


def _button(label: str, changes: list[dict[str, Any]]) -> Menu:
    return {"label": label, "changes": changes}


def option(label: str, changes: list[dict[str, Any]], is_chosen: bool = False) -> dict[str, Any]:
    return {"label": label, "changes": changes, "is_chosen": is_chosen}


def change(key: Key, value: Any = None) -> dict[str, Any]:
    """With no value, the key is removed."""
    return {"key": key, "value": value}
