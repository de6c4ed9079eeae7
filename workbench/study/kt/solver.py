"""A family under one kind of load, and its solve at one point."""

from collections.abc import Sequence
from dataclasses import dataclass

from workbench.case.case_file import build_case
from workbench.case.problems import suggestion
from workbench.errors import InputError
from workbench.quantities import kinds
from workbench.spelling import match
from workbench.study.kt import models
from workbench.study.kt.families import FAMILIES, Family, Ratio
from workbench.study.kt.handbook import Formulas
from workbench.study.kt.models import Model
from workbench.study.plan import Outcome, Point, Value, doubt
from workbench.study.points.combine import Points, combined, varied
from workbench.study.points.value_reader import ValueReader


@dataclass(frozen=True)
class KtSolver:
    name: str
    bending: bool
    keys: tuple[str, ...]
    tolerance: float
    reach: float = 1.0  # Scales the distance to the ends, to show that they have no effect.

    @property
    def family(self) -> Family:
        return FAMILIES[self.name]

    @property
    def title(self) -> str:
        load = (", in bending" if self.bending else ", in tension") if self.family.bends else ""
        pin = "an elastic pin" if "Ep/E" in self.keys else "a rigid pin"
        return self.family.title.replace("a rigid pin", pin) + load

    @property
    def is_orthotropic(self) -> bool:
        return "E1/E2" in self.keys

    @property
    def ratios(self) -> list[Ratio]:
        return [self.family.ratios[key] for key in self.keys]

    def model(self, point: Point) -> Model:
        """Raises `InputError` if the family has no such member."""
        outside = [
            f"{ratio.name} = {value:g} is not between {ratio.least:g} and {ratio.most:g}"
            for ratio, value in zip(self.ratios, point, strict=True)
            if not ratio.least <= value <= ratio.most
        ]
        if outside:
            raise InputError(*outside)
        ratios = dict(zip(self.keys, point, strict=True))
        if not self.is_orthotropic:
            return self.family.model(ratios, self.bending, self.reach)
        reach = self.reach * models.orthotropic_reach(ratios)
        return models.orthotropic(self.family.model(ratios, self.bending, reach), ratios)

    def formulas(self, point: Point) -> Formulas:
        family = self.family
        formulas = family.orthotropic_formulas if self.is_orthotropic else family.formulas
        return formulas(dict(zip(self.keys, point, strict=True)), self.bending)

    def __call__(self, point: Point) -> Outcome:
        from workbench.fe.plane.solve import analyse

        model = self.model(point)
        solution = analyse(build_case(model.keys), self.tolerance)
        peak = solution.values[kinds.HOOP("H", plate="P")]
        flag = doubt(peak.converged, peak.singular)
        values = {
            f"Kt_{name}": Value(None, peak.value / stress, peak.error / stress, None, "", flag)
            for name, (stress, _) in model.nominals.items()
        }
        return Outcome.solved(values, solution.warnings)


def find_family(name: str, bending: bool) -> str:
    found = match(name, FAMILIES)
    if found is None:
        raise InputError(f'There is no family "{name}"; {suggestion(name, FAMILIES)}')
    if bending and not FAMILIES[found].bends:
        bent = ", ".join(name for name, family in FAMILIES.items() if family.bends)
        raise InputError(f"{found} has no bending load; these have: {bent}.")
    return found


def family_points(family: Family, given: Sequence[tuple[str, object]]) -> Points:
    """The ratios that were given, in their order, and then the others at their defaults."""
    ratios = family.ratios
    values: dict[str, object] = {}
    problems = []
    for typed, value in given:
        name = match(typed, ratios)
        if name is None:
            problems.append(f'There is no ratio "{typed}" here; use {", ".join(ratios)}.')
        elif name in values:
            problems.append(f"{name} is given twice.")
        else:
            values[name] = value
    replaced = {ratios[name].instead_of: name for name in values}
    problems += [f"Give {old} or {replaced[old]}, not both." for old in values if old in replaced]
    idle = {name for name, ratio in ratios.items() if ratio.needs and ratio.needs not in values}
    problems += [f"{name} needs {ratios[name].needs} too." for name in values if name in idle]
    if problems:
        raise InputError(*problems)
    for name, ratio in ratios.items():
        if ratio.default and name not in replaced and name not in idle:
            values.setdefault(name, ratio.default)
    reader = ValueReader()
    points = combined(varied(values.items(), reader))
    for name, dimension in reader.dimensions.items():
        if dimension.unit("SI") != (unit := ratios[name].unit):
            raise InputError(f"{name}={values[name]}: give {unit or 'a plain number'}.")
    return points
