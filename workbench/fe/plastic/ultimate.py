"""The load at which the plates break: a limit analysis at their ultimate strength.

The metal round each pin is confined, so that it is not crushed before the ligaments give way.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from workbench.case.joint import Plate
from workbench.case.model import Case, with_joint
from workbench.fe.model import Progress, as_load
from workbench.fe.plastic import messages
from workbench.fe.plastic.adaptive_mesh import first_meshes
from workbench.fe.plastic.collapse import limit_loads
from workbench.fe.plastic.limit_analysis import Limit
from workbench.fe.plastic.material import lengths
from workbench.fe.plastic.mechanism import mechanism
from workbench.fe.plastic.path_results import plastic_zone
from workbench.fe.plastic.solution import Mechanism, PlasticZone, UltimateSolution
from workbench.fe.plastic.structure import Structure
from workbench.quantities import kinds
from workbench.units.formatting import listed

_ULTIMATE = kinds.ULTIMATE()
_NOTABLE = 0.05  # Of the work: a plate that does less is not drawn.
_BULK = 0.7  # Of the work. The strain rates above it are in bands that narrow with the mesh.


def analyse(case: Case, tolerance: float, progress: Progress = lambda _: None) -> UltimateSolution:
    plates = {name: _at_ultimate(plate) for name, plate in case.joint.plates.items()}
    progress(0.0)
    # Plates of another strength would be meshed again, and would evict the elastic models.
    meshes = first_meshes(case.joint)
    factor, limits = limit_loads(
        with_joint(case, plates=plates), tolerance, progress, confined=True, meshes=meshes
    )
    progress(1.0)
    factor, formed = replace(factor, label=_ULTIMATE.label), mechanism(*limits[-1])
    return UltimateSolution(
        values={_ULTIMATE: as_load(case, factor)},
        tolerance=tolerance,
        notes={_ULTIMATE: " ".join(_notes(case, formed))},
        warnings=tuple(messages.missed_tolerance("ultimate", factor, tolerance)),
        factor=factor,
        mechanism=formed,
        zones=_zones(*limits[-1]),
    )


def _at_ultimate(plate: Plate) -> Plate:
    strength = {"yield_strength": plate.material.ultimate_strength, "tangent_modulus": None}
    return replace(plate, material=plate.material.model_copy(update=strength))


def _notes(case: Case, formed: Mechanism) -> Iterator[str]:
    yield f"By FE the mechanism is {formed.mode} {formed.place}."
    if "bearing" in (formed.mode, formed.second_mode):
        yield "In bearing, FE takes the same code's cap as by hand, and cannot check it."
    if formed.mode in ("bending", "shear", "gross section"):
        yield "This mechanism needs large strains, and the plate may buckle or tear sooner."
    yield "The FE error is the mesh's alone: tests have been from 9 % below FE to 16 % above."
    if bare := [name for name, p in case.joint.plates.items() if not p.material.ultimate_strength]:
        yield f"With no strength given, these plates do not break: {listed(bare)}."


def _zones(structure: Structure, limit: Limit) -> dict[str, PlasticZone]:
    """Each level is a strain rate, over that below which most of the work is done."""
    rates = structure.by_element(lengths(structure.strains.of(limit.velocity)))
    work = structure.dissipation(limit.velocity)
    scale = np.quantile(rates, _BULK, weights=work, method="inverted_cdf")
    return {
        name: plastic_zone(structure, name, rates[own] / scale, float(rates[own].max() / scale))
        for name, own in structure.plate_elements.items()
        if work[own].sum() > _NOTABLE * work.sum()
    }
