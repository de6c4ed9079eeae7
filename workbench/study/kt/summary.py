"""The families, and a finished Kt study, as lines of text."""

from collections.abc import Iterator

from workbench.study.kt.families import FAMILIES, ORTHOTROPY, REAL_PIN, Ratio
from workbench.study.kt.results import KtResults, Row
from workbench.study.summary import status_lines
from workbench.units.formatting import MISSING, percent

_ROWS_SHOWN = 40


class KtStudy(KtResults):
    """Kt at each point: see `rows`, `fit` and `to_dict`. It prints as the command does."""

    def __repr__(self) -> str:
        return "\n".join(_study_lines(self))


def family_lines() -> Iterator[str]:
    for name, family in FAMILIES.items():
        yield f"{name}: {family.title}{'; takes --bending' * family.bends}"
        yield from map(_ratio_line, family.basic)
    for options in (REAL_PIN, ORTHOTROPY):
        takers = (name for name, family in FAMILIES.items() if options[0] in family.options)
        yield f"\nOptional, for {', '.join(takers)}:"
        yield from map(_ratio_line, options)


def _ratio_line(ratio: Ratio) -> str:
    uses = {"with": ratio.needs, "default": ratio.default, "in place of": ratio.instead_of}
    use = ", ".join(f"{words} {value}" for words, value in uses.items() if value)
    return f"  {ratio.name:7}{ratio.meaning}{f' ({use})' if use else ''}"


def _study_lines(study: KtResults) -> Iterator[str]:
    yield ": ".join(filter(None, (study.solver.title, study.conditions())))
    yield from _one_point(study, study.rows[0]) if len(study.rows) == 1 else _chart(study)
    if all(row.get("c/d", row.get("i/d")) == 0 for row in study.rows):
        yield "A perfect fit holds the hole open, and Kt can be well above this: try c/d=0.01."
    if any(row.get("i/d") for row in study.rows):
        yield "Kt includes the stress of the fit itself, so it holds only at its own p/E."
    if study.solver.is_orthotropic:
        yield "Kt is the peak hoop tension. Strength varies with direction, and is not judged."


def _one_point(study: KtResults, row: Row) -> Iterator[str]:
    for name, formula in study.nominals.items():
        yield f"  Kt on the {name + ' stress':15}{_factor(row, f'Kt_{name}'):18}on {formula}"
    for name in study.sources:
        outside = row[f"{name}.outside_range"]
        caution = f" (outside its range: {outside})" if outside else ""
        yield (
            f"  {name} gives {row[f'{name}.{study.column}']:.3f} on the {study.nominal} stress:"
            f" gap {percent(row[f'{name}.gap'])}{caution}"
        )
    yield from filter(None, (row["reason"], row["warnings"]))


def _chart(study: KtResults) -> Iterator[str]:
    keys = study.varying
    columns = [f"Kt_{name}" for name in study.nominals]
    yield from (f"  Kt_{name} is on {formula}" for name, formula in study.nominals.items())
    if len(study.rows) <= _ROWS_SHOWN:
        formulas = (f"{name} ({study.nominal}), gap" for name in study.sources)
        table = [[*keys, *columns, *formulas, ""]]
        table += [
            [f"{row[key]:g}" for key in keys]
            + [_factor(row, column) for column in columns]
            + [_by_hand(row, name, study.column) for name in study.sources]
            + ["" if row["status"] == "ok" else row["status"]]
            for row in study.rows
        ]
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        yield from ("  ".join(map(str.ljust, line, widths)).rstrip() for line in table)
        if any(row[f"{name}.outside_range"] for row in study.rows for name in study.sources):
            yield "* outside the formula's range"
    yield from study.fit_lines()
    yield from status_lines(study.sweep)


def _factor(row: Row, column: str) -> str:
    """To three decimals, with an error that also covers the rounding."""
    if row[column] is None:
        return MISSING
    error = row[f"{column}.error"] + abs(row[column] - round(row[column], 3))
    return f"{row[column]:.3f} ± {error + 0.0005:.3f}"


def _by_hand(row: Row, name: str, column: str) -> str:
    if row[f"{name}.{column}"] is None:
        return MISSING
    mark = "*" if row[f"{name}.outside_range"] else ""
    return f"{row[f'{name}.{column}']:.3f}{mark}, {percent(row[f'{name}.gap'])}"
