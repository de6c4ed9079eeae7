"""The hand layer's formulas for each family, by the name that a chart gives them."""

from dataclasses import replace

import numpy as np

from workbench.case.characteristic import OUTWARDS, normal_stress
from workbench.case.schema.elastic_law import compliance
from workbench.case.schema.orthotropic_keys import Orthotropic
from workbench.hand import kt, lekhnitskii
from workbench.hand.working import Term, formula
from workbench.study.kt import models
from workbench.study.kt.models import DIAMETER, Model, Ratios
from workbench.units.formatting import brief

Formulas = dict[str, kt.Kt]

_NOMINALS = {"net": "net", "gross": "gross", "remote": "gross", "net bending": "rim"}
_WIDE = 0.1  # The d/W up to which a strip counts as an infinite plate.
_RIGID = 100  # The Ep/E from which a pin counts as rigid.


def on_nominal(factor: kt.Kt, model: Model, nominal: str) -> float:
    """A formula's factor, carried over from its own nominal stress to another."""
    peak = factor.value * model.nominals[_NOMINALS[factor.nominal]].stress
    return peak / model.nominals[nominal].stress


def central_hole(ratios: Ratios, bending: bool) -> Formulas:
    sizes = DIAMETER, DIAMETER / ratios["d/W"]
    if bending:
        return {"Roark": kt.central_hole_bending(*sizes)}
    return {
        "Peterson": kt.central_hole_peterson(*sizes),
        "Heywood": kt.central_hole_heywood(*sizes),
        "Roark": kt.central_hole_roark(*sizes),
    }


def orthotropic_central_hole(ratios: Ratios, bending: bool) -> Formulas:
    """Lekhnitskii's peak anywhere on the rim, with Tan's factor for the width, as a run has it."""
    if bending:
        return {}
    plate = lekhnitskii.InfinitePlate(compliance(Orthotropic(**models.material(ratios))))
    peak = normal_stress(plate.stress(OUTWARDS, np.array([1.0, 0, 0])), 1j * OUTWARDS).max()
    width = kt.width_factor_tan(DIAMETER, DIAMETER / ratios["d/W"], plate.open_hole_kt, "the hole")
    working = formula(
        "Kt of a central hole in an orthotropic strip, on the gross stress",
        "K_t = f_w * K_wide",
        source=f"{lekhnitskii.SOURCE}; {width.source}",
        f_w=width,
        K_wide=Term(float(peak)),
    )
    is_off_axis = ratios["theta"] % 90 and ratios["d/W"] > _WIDE
    outside = f"d/W is above {_WIDE}, off the material's axes" if is_off_axis else ""
    return {"Lekhnitskii": kt.Kt(working, "gross", outside)}


def eccentric_hole(ratios: Ratios, bending: bool) -> Formulas:
    distances = models.edge_distances(ratios)
    return {} if bending else {"Peterson": kt.eccentric_hole(DIAMETER, *distances)}


def elliptical_hole(ratios: Ratios, bending: bool) -> Formulas:
    if bending:
        return {}
    factor = kt.ellipse_inglis(ratios["a/b"], 1)
    if ratios["d/W"] > _WIDE:
        factor = replace(factor, outside_range=f"d/W = {brief(ratios['d/W'], 3)} is above {_WIDE}")
    return {"Inglis": factor}


def two_holes(ratios: Ratios, _bending: bool) -> Formulas:
    in_line = ratios["angle"] == 0
    return {"Peterson": kt.two_holes_in_line(DIAMETER, DIAMETER / ratios["d/l"])} if in_line else {}


def pin_strip(ratios: Ratios, _bending: bool) -> Formulas:
    sizes = DIAMETER, DIAMETER / ratios["d/W"], models.end_distance(ratios)
    formulas = {"Peterson": kt.pin_peterson(*sizes), "Hart-Smith": kt.pin_hart_smith(*sizes)}
    unlike = [f"{name} is above 0" for name in ("c/d", "i/d", "mu") if ratios.get(name)]
    if ratios.get("Ep/E", _RIGID) < _RIGID:
        unlike.append(f"Ep/E is below {_RIGID}")
    if outside := " and ".join(unlike):
        return {name: replace(each, outside_range=outside) for name, each in formulas.items()}
    return formulas


def none(_ratios: Ratios, _bending: bool) -> Formulas:
    return {}
