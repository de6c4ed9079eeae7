"""The case: everything that a case file says, checked, in N, mm and MPa."""

from collections.abc import Mapping
from contextlib import suppress
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple, Self

from pydantic import BaseModel, PrivateAttr, ValidationError, model_serializer

from workbench.case import load_cases
from workbench.case.build import consistency
from workbench.case.build.input_warnings import warn_of_thousands_points
from workbench.case.build.whole_joint import build_joint
from workbench.case.folder import Folder
from workbench.case.joint import Joint, Support
from workbench.case.parsing.error_messages import input_error, validation_problems
from workbench.case.parsing.given_keys import child, plain_copy, system_of
from workbench.case.parsing.salvage import readable_geometry
from workbench.case.problems import Problem, Problems, suggestion
from workbench.case.schema.field_types import bare_number_system
from workbench.case.schema.load_case_tables import CaseFileKeys
from workbench.case.schema.top_level import FORMAT, CaseKeys
from workbench.errors import InputError
from workbench.spelling import folded, match


class Origin(NamedTuple):
    """Where the keys of a case came from."""

    folder: Folder
    path: Path | None = None
    text: str = ""  # That of the file, for the line numbers of faults. A case does not keep it.


class Case(CaseFileKeys):
    """A joint and its loads. Takes the keys of a case file, with dicts for its tables.

    A number is in the case's `units`, or is text with its own, as "16 kN". Read back as
    attributes, all are in N, mm and MPa. A case is checked as it is built: its keys, its geometry
    and its statics, with all the faults found in one `InputError`. It cannot be changed afterwards.
    """

    _source: dict[str, Any] = PrivateAttr()
    _origin: Origin = PrivateAttr()
    _joint: Joint = PrivateAttr()
    _load_cases: dict[str, "Case"] = PrivateAttr({})

    def __init__(self, /, **keys: Any) -> None:
        self._read(keys, Origin(Folder(Path.cwd())))

    @property
    def source(self) -> dict[str, Any]:
        """A copy of the keys as they were given, in the case's own units."""
        return plain_copy(self._source)

    @property
    def path(self) -> Path | None:
        """The file that the case came from, if any."""
        return self._origin.path

    @property
    def joint(self) -> Joint:
        """The joint with its geometry worked out: what both calculations start from.

        With load cases, it is under the first of them.
        """
        return self._joint

    @classmethod
    def model_validate(cls, obj: Any, *, context: Any = None, **options: Any) -> Self:
        """A case from a dict of keys."""
        if isinstance(obj, cls):
            return obj
        case = cls.__new__(cls)
        case._read(obj, context if isinstance(context, Origin) else Origin(Folder(Path.cwd())))
        return case

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """The case with some top-level keys replaced, checked afresh."""
        changed = {folded(key) for key in update or ()}
        kept = {key: value for key, value in self._source.items() if folded(key) not in changed}
        return self.model_validate({**kept, **(update or {})}, context=self._origin)

    @model_serializer
    def _dump_as_given(self) -> dict[str, Any]:
        # The fields are in N and mm: dumped beside units = "US", they would be converted again.
        return self.source

    def __repr_args__(self) -> list[tuple[str, Any]]:
        return list(self._source.items())

    def _read(self, keys: Mapping[str, Any], origin: Origin) -> None:
        name = str(origin.path or "")
        try:
            source = plain_copy(keys)
        except ValueError as error:
            raise InputError(f"{name}: {error}" if name else str(error)) from None
        problems = Problems(system_of(source))
        warn_of_thousands_points(origin.text, problems)
        token = bare_number_system.set(problems.system)
        try:
            joint = self._build(source, origin, problems)
        finally:
            bare_number_system.reset(token)
        if joint is None:
            raise input_error(problems.errors, source, name, origin.text)
        self._source, self._origin, self._joint = source, Origin(origin.folder, origin.path), joint

    def _build(self, source: dict[str, Any], origin: Origin, problems: Problems) -> Joint | None:
        version = child(source, "format")
        if isinstance(version, int | float | str) and version not in (FORMAT, str(FORMAT)):
            text = f"this version reads format {FORMAT}; for a newer one, upgrade the workbench"
            problems.refuse(("format",), text)
            return None
        try:
            BaseModel.__init__(self, **source)
        except ValidationError as error:
            problems.errors += _with_geometry_faults(error, source, origin.folder, problems)
            return None
        if self.load_cases or self.load_table:
            return self._build_load_cases(source, Origin(origin.folder, origin.path), problems)
        consistency.check_keys(self, problems)
        joint = build_joint(self, origin.folder, problems)
        consistency.check_joint(self, source, joint, problems)
        return None if problems.errors else replace(joint, warnings=tuple(problems.warnings))

    def _build_load_cases(
        self, source: dict[str, Any], origin: Origin, problems: Problems
    ) -> Joint | None:
        """Each becomes an ordinary case, so that no calculation needs to know of load cases."""
        listed = load_cases.listed_load_cases(self, source, origin.folder, problems)
        if problems.errors:
            return None
        cases, joints, faults = {}, {}, []
        for each, keys in zip(
            listed, load_cases.ordinary_sources(self, source, listed), strict=True
        ):
            case, own = (
                Case.__new__(Case),
                replace(problems, errors=[], warnings=[*problems.warnings]),
            )
            if joint := case._build(keys, origin, own):
                case._source, case._origin = keys, origin
                cases[each.name], joints[each.name] = case, joint
            faults.append(own.errors)
        load_cases.report_faults(listed, faults, len(self.loads), problems)
        if len(cases) < len(listed):
            return None
        sections = tuple(dict.fromkeys(cut for joint in joints.values() for cut in joint.sections))
        for name, case in cases.items():
            case._joint = replace(joints[name], meshed_sections=sections)
        self._load_cases = cases
        return cases[listed[0].name].joint


def load_cases_of(case: Case) -> Mapping[str, Case]:
    """An ordinary case for each load case, by name; none if the case has only plain loads."""
    return case._load_cases


def under_load_case(case: Case, name: str | None) -> Case:
    """The ordinary case of one load case, headed with its name. For None, the case itself."""
    if name is None:
        return case
    if (known := match(name, case._load_cases)) is None:
        raise InputError(f'no load case is named "{name}"; {suggestion(name, case._load_cases)}')
    alone = copy(case._load_cases[known])
    vars(alone)["title"] = f"{title_of(case)}, under {known}"
    return alone


def title_of(case: Case) -> str:
    return case.title or (case.path.stem if case.path else "Untitled joint")


def with_joint(case: Case, **changes: Any) -> Case:
    """The same case, with these fields of its joint replaced and not checked again."""
    changed = copy(case)
    changed._joint = replace(case.joint, **changes)
    return changed


def with_supports(case: Case, supports: tuple[Support, ...]) -> Case:
    """The same case, with supports whose reactions are known."""
    return with_joint(case, supports=supports)


def with_loads_times(case: Case, factor: float) -> Case:
    """The same case, with the joint's loads and any known reactions multiplied."""
    supports = tuple(
        replace(each, reactions=tuple((at, factor * force) for at, force in each.reactions))
        for each in case.joint.supports
    )
    loads = tuple(load.times(factor) for load in case.joint.loads)
    return with_joint(case, supports=supports, loads=loads)


def in_plane_load_ratio(case: Case) -> float | None:
    """The least of the loads in the plane over their largest; None if nothing cycles."""
    if case.tension and case.tension.least is not None:
        return 1.0  # The case gives a cycle of the pull alone.
    return (case.fatigue.load_ratio or 0.0) if case.fatigue else None


def input_files(case: Case) -> dict[str, tuple[str, Path]]:
    """Each file that the case reads, as it was named and where it lies, by its dotted key."""
    folder = case._origin.folder
    found = {
        f"plates.{name}.{key}": (file, folder.file(file, key))
        for name, each in case.plates.items()
        for key, file in (("mesh", each.mesh), ("drawing", each.drawing))
        if file
    }
    if case.load_table:
        found["load_table.file"] = case.load_table.file, folder.file(case.load_table.file, "file")
    return found


def _with_geometry_faults(
    error: ValidationError, source: dict[str, Any], folder: Folder, problems: Problems
) -> list[Problem]:
    """The faults of single keys, and those of whatever geometry they leave readable."""
    faults, geometric = validation_problems(error, source), Problems(problems.system)
    if keys := readable_geometry(source, [fault.key for fault in faults]):
        with suppress(ValidationError):
            build_joint(CaseKeys.model_validate(keys), folder, geometric)
    return faults + geometric.errors
