"""What a joint can start from: a template, a lesson, a shipped case, or the user's files."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from workbench.case import limits
from workbench.case.case_file import build_case, load_case
from workbench.case.folder import SHAPE_FILES
from workbench.case.from_drawing import first_case, overall_size
from workbench.case.model import Case, input_files
from workbench.case.parsing.text_files import decode, read_bytes
from workbench.case.shipped import shipped_cases, shipped_text
from workbench.errors import InputError
from workbench.web.given_files import GivenFiles

_BOXES = {  # Beside the file's name, by the key that each gives.
    "drawing_unit": "the Unit above",
    "mesh_unit": "the Unit above",
    "layer": "the Layer above",
    "drawing_part": "the Part above",
}
_TEMPLATE = "template-"
_GUESSES = (
    "Your plate is {size}: if not, open its file again and give its unit first. The thickness, the"
    " material, the bolts and the load are guesses: set each of them before you read the results."
)


@dataclass(frozen=True)
class Opened:
    name: str
    text: str
    files: dict[str, str] = field(default_factory=dict)  # Tokens, by name.
    note: str = ""


def menu() -> dict[str, list[dict[str, Any]]]:
    cases = [
        {"case": name, "title": tomllib.loads(path.read_text(encoding="utf-8"))["title"]}
        for name, path in shipped_cases().items()
    ]
    lessons = tomllib.loads(Path(__file__).with_name("lessons.toml").read_text(encoding="utf-8"))
    return {
        "templates": [each for each in cases if each["case"].startswith(_TEMPLATE)],
        "lessons": lessons["lessons"],
        "cases": [each for each in cases if not each["case"].startswith(_TEMPLATE)],
    }


def open_shipped(name: str, given: GivenFiles) -> Opened:
    if name not in shipped_cases():
        raise InputError(f"no shipped case is named {name!r}")
    text = shipped_text(name)
    files = _admitted(build_case(tomllib.loads(text)), given)
    return Opened(f"{name.removeprefix(_TEMPLATE)}.toml", text, files)


def open_named(source: str, given: GivenFiles) -> Opened:
    """The case of the command line. It gives the files that it names, as it does to a run."""
    case = load_case(source)
    assert case.path is not None
    if case.path in shipped_cases().values():
        return open_shipped(case.path.stem, given)
    return Opened(case.path.name, _text(case.path, case.path.name), _admitted(case, given))


def open_uploaded(tokens: dict[str, str], keys: dict[str, Any], given: GivenFiles) -> Opened:
    """A case with its files, or else a first case for one drawing or mesh.

    `keys` choose a drawing's layer and part, and either's `unit`.
    """
    paths = given.paths(tokens)
    cases = [name for name, path in paths.items() if path.suffix.lower() == ".toml"]
    shapes = [name for name, path in paths.items() if path.suffix.lower() in SHAPE_FILES]
    if len(cases or shapes) != 1:
        raise InputError(
            "give one case file (.toml) with the files that it names, or else one drawing (.dxf)"
            " or one mesh (.msh, .inp)"
        )
    (name,) = cases or shapes
    if cases:
        others = {each: token for each, token in tokens.items() if each != name}
        return Opened(name, _text(paths[name], name), others)
    shape_key = SHAPE_FILES[paths[name].suffix.lower()]
    keys = {f"{shape_key}_unit" if key == "unit" else key: value for key, value in keys.items()}
    if shape_key == "mesh" and keys.keys() - {"mesh_unit"}:
        raise InputError("a mesh has no layers or parts: leave those blank")
    text, plate, problems = first_case(paths[name], {shape_key: name, **keys}, name, _BOXES)
    note = _GUESSES.format(size=overall_size(plate, problems))
    return Opened(f"{PureWindowsPath(name).stem}.toml", text, {name: tokens[name]}, note)


def _text(path: Path, name: str) -> str:
    if path.stat().st_size > limits.CASE_FILE_BYTES:
        raise InputError(f"{name}: a case file has at most {limits.CASE_FILE_BYTES // 10**6} MB")
    return decode(read_bytes(path, limits.CASE_FILE_BYTES), name)


def _admitted(case: Case, given: GivenFiles) -> dict[str, str]:
    return {name: given.admit(path) for name, path in input_files(case).values()}
