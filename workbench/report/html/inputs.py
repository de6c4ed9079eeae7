"""The rows of the report's tables of inputs and versions."""

import cmath
import math
import platform
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from importlib import metadata
from typing import Any

from workbench.case.bolt_keys import real_bolts
from workbench.case.joint import Bolt, Plate
from workbench.case.parsing.given_keys import child
from workbench.case.schema.orthotropic_keys import Orthotropic
from workbench.compare.result import Result, run_of
from workbench.units.dimensions import Dimension
from workbench.units.formatting import MISSING, amount, listed, typographic

_FE_LIBRARIES = ("scikit-fem", "gmsh", "numpy", "scipy")


def plates(result: Result) -> Iterator[list[str]]:
    """Each plate's name, thickness, E, Poisson's ratio, yield strength and all else, as read."""
    for plate in result.case.joint.plates.values():
        material = plate.material
        yield [
            plate.name,
            _cell(result, plate.thickness, Dimension.LENGTH),
            _cell(result, material.E, Dimension.STRESS),
            _cell(result, material.nu, Dimension.NONE),
            _cell(result, material.yield_strength, Dimension.STRESS),
            "; ".join(_of_plate(result, plate)) or MISSING,
        ]


def _orthotropy(result: Result, keys: Orthotropic) -> Iterator[str]:
    """As given, and then as the constants of the whole plate if those differ."""
    from workbench.case.schema.elastic_law import compliance  # It loads numpy.

    def constants(names: str, moduli: Iterable[float], nu: float, digits: int) -> str:
        sizes = (amount(modulus, Dimension.STRESS, result.units, digits) for modulus in moduli)
        values = (*sizes, f"{nu:.{digits}g}")
        return typographic(", ".join(map(" ".join, zip(names.split(), values, strict=True))))

    given = constants("E1 E2 G12 ν12", (keys.E1, keys.E2, keys.G12), keys.nu12, 6)
    plies = "/".join(f"{angle:g}" for angle in keys.plies)
    yield f"orthotropic: {given}, at {keys.angle:g}°" + f", in plies [{plies}]" * any(keys.plies)
    if keys.angle or any(keys.plies):
        law = compliance(keys)
        nu = round(-law[0, 1] / law[0, 0], 9) or 0.0  # Neither round-off nor a minus zero.
        whole = constants("Ex Ey Gxy νxy", 1 / law.diagonal(), nu, 4)
        yield f"so the plate has {whole}"


def bolts(result: Result) -> Iterator[list[str]]:
    """Each set of bolts that are alike: their names, size, grade, clearance, and all else."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for bolt in real_bolts(result.case.joint).values():
        thread, strength = bolt.keys.thread_of(), bolt.keys.strengths_of().yield_strength
        cells = (
            thread.designation if thread else _cell(result, bolt.diameter, Dimension.LENGTH),
            bolt.keys.grade or bolt.keys.material or MISSING,
            _cell(result, strength, Dimension.STRESS),
            _cell(result, bolt.keys.clearance, Dimension.LENGTH),
            "; ".join(_of_bolt(result, bolt)) or MISSING,
        )
        alike.setdefault(cells, []).append(bolt.name)
    return ([listed(names, 6), *cells] for cells, names in alike.items())


def _of_plate(result: Result, plate: Plate) -> Iterator[str]:
    if plate.material.orthotropic:
        yield from _orthotropy(result, plate.material.orthotropic)
    if distance := plate.material.characteristic_distance:
        tension = _cell(result, distance.tension, Dimension.LENGTH)
        compression = _cell(result, distance.compression, Dimension.LENGTH)
        yield f"characteristic distance {tension} in tension, {compression} in compression"
    if plate.gap:
        yield f"a gap of {_cell(result, plate.gap, Dimension.LENGTH)} before it"
    if result.case.joint.temperature_change:
        yield f"expansion {_cell(result, plate.material.expansion, Dimension.EXPANSION)}"
    for patch in plate.patches:
        text = f"patch {patch.name}, {_cell(result, patch.thickness, Dimension.LENGTH)} thick"
        if isinstance(patch.weld, float):
            text += f", on fillets of {_cell(result, patch.weld, Dimension.LENGTH)}"
        yield text + ", integral" * (patch.weld == "integral")


def _of_bolt(result: Result, bolt: Bolt) -> Iterator[str]:
    if bolt.role != "joining":
        yield bolt.role
    if bolt.keys.pin == "elastic":
        yield f"elastic pin of {_elasticity(result, bolt.keys.E, bolt.keys.nu)}"
    if bolt.keys.friction:
        yield f"friction {bolt.keys.friction:g} in its hole"
    if bushing := bolt.keys.bushing:
        fit = _cell(result, bushing.interference, Dimension.LENGTH)
        yield f"bushing of {_elasticity(result, bushing.E, bushing.nu)}, interference {fit}"
    for slot in bolt.slots:
        angle = round(math.degrees(cmath.phase(slot.axis)), 3) % 180
        where = f" in {slot.plate}" * (len(result.case.joint.plates) > 1)
        yield f"slot {_cell(result, slot.length, Dimension.LENGTH)} long at {angle:g}°{where}"
    if isinstance(stiffness := bolt.keys.stiffness, float):
        yield f"stiffness {_cell(result, stiffness, Dimension.STIFFNESS)}"
    elif stiffness == "rigid":
        yield stiffness
    if result.case.joint.temperature_change:
        yield f"expansion {_cell(result, bolt.keys.expansion, Dimension.EXPANSION)}"


def _elasticity(result: Result, modulus: float, nu: float) -> str:
    return f"E {_cell(result, modulus, Dimension.STRESS)}, ν {_cell(result, nu, Dimension.NONE)}"


def holes(result: Result) -> Iterator[list[str]]:
    """The name, x, y, size and plates of each bolt and of each open hole."""

    def length(value: float | None) -> str:
        return _cell(result, value and round(value, 9), Dimension.LENGTH)

    def sizes(bolt: Bolt) -> Iterator[str]:
        yield length(bolt.diameter)
        if bolt.keys.bore:
            yield f"bore {length(bolt.keys.bore)}"
        if bushing := bolt.keys.bushing:
            yield f"bushing {length(bushing.outer_diameter)}"

    joint = result.case.joint
    for bolt in joint.bolts.values():
        place = [length(bolt.centre.real), length(bolt.centre.imag)]
        place = place if bolt.is_placed else [MISSING, MISSING]
        yield [
            f"{'Hole' if bolt.is_notional else 'Bolt'} {bolt.name}",
            *place,
            ", ".join(sizes(bolt)),
            ", ".join(bolt.plates),
        ]
    for plate in joint.plates.values():
        for hole in (hole for hole in plate.holes if not hole.bolted):
            span = hole.rim.bounds[1] - hole.rim.bounds[0]
            extent = f"{length(span.real)} by {length(span.imag)}"
            size = length(2 * hole.radius) if hole.radius else extent
            place = [length(hole.centre.real), length(hole.centre.imag)]
            yield [f"Hole {hole.name}", *place, size, plate.name]


def given(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    """Every key of the case by its dotted name, with its value as it was written."""
    for key, value in table.items():
        if isinstance(value, Mapping):
            yield from given(value, f"{prefix}{key}.")
        elif isinstance(value, list | tuple) and any(isinstance(v, Mapping) for v in value):
            yield from given({f"{key}[{index}]": v for index, v in enumerate(value)}, prefix)
        else:
            yield f"{prefix}{key}", _as_written(value)


def loads(result: Result) -> Iterator[str]:
    """What acts in one load case, as it was given or as it was read from the load table."""
    inputs = result.inputs
    for load in inputs.get("loads", ()):
        yield ", ".join(f"{key} {value}" for key, value in given(load) if value != "0")
    others: dict[str, Any] = {
        key: inputs[key] for key in ("tension", "temperature_change") if key in inputs
    }
    if moment := child(inputs.get("tipping"), "moment"):
        others["tipping moment"] = moment
    yield from (f"{key} {value}" for key, value in given(others))


def versions(result: Result) -> dict[str, str]:
    found = {"workbench": result.version, "Python": platform.python_version()}
    for library in _FE_LIBRARIES if run_of(result).fe else ():
        with suppress(metadata.PackageNotFoundError):
            found[library] = metadata.version(library)
    return found


def _cell(result: Result, value: float | None, dimension: Dimension) -> str:
    return MISSING if value is None else typographic(amount(value, dimension, result.units, 6))


def _as_written(value: Any) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_as_written, value))}]"
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return str(value).lower() if isinstance(value, bool) else str(value)
