"""workbench new"""

import shlex
from argparse import ArgumentParser, Namespace
from os.path import relpath
from pathlib import Path
from typing import Any

from workbench.case.folder import SHAPE_FILES
from workbench.case.shipped import shipped_cases, shipped_text
from workbench.cli.commands.common import Status, say
from workbench.errors import InputError
from workbench.files import write_new

HELP = "write a commented case file to edit"
_OPTIONS = {"layer": "--layer", "drawing_unit": "--drawing-unit", "drawing_part": "--drawing-part"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("name", metavar="NAME", help="the file to write; .toml is added")
    parser.add_argument(
        "--from",
        dest="source",
        metavar="SOURCE",
        help="a shipped case to copy, a DXF drawing or a mesh",
    )
    parser.add_argument("--layer", action="append", help="read only this layer; may be repeated")
    parser.add_argument("--drawing-unit", metavar="UNIT", help="such as mm or in")
    parser.add_argument("--drawing-part", metavar="N", type=int, help="if it shows several parts")


def execute(arguments: Namespace) -> int:
    name = arguments.name
    if not Path(name).name.strip(". ") or name.endswith(("/", "\\")):
        raise InputError(f"{name!r} is not a file name. Try `workbench new my-joint`.")
    path = Path(name if name.lower().endswith(".toml") else f"{name}.toml")
    keys = {key: getattr(arguments, key) for key in _OPTIONS}
    keys = {key: value for key, value in keys.items() if value is not None}
    source = arguments.source or "template-bracket"
    shape_key = SHAPE_FILES.get(Path(source).suffix.lower())
    if keys and shape_key != "drawing":
        raise InputError("--layer, --drawing-unit and --drawing-part need --from FILE.dxf.")
    if shape_key:
        _from_shape(path, Path(source), shape_key, keys)
    elif source in shipped_cases():
        write_new(path, shipped_text(source).encode())
    else:
        raise InputError(f"--from {source!r} is not a shipped case. `workbench cases` lists them.")
    say(f"Wrote {path}. Edit it, then: workbench run {shlex.quote(str(path))}")
    return Status.DONE


def _from_shape(path: Path, drawing: Path, shape_key: str, keys: dict[str, Any]) -> None:
    from workbench.case.from_drawing import first_case, overall_size
    from workbench.report.figures.edge_names import edge_names_picture

    try:
        link = Path(relpath(drawing.resolve(), path.resolve().parent))
    except ValueError:  # It is on another drive.
        link = drawing.resolve()
    keys = {shape_key: link.as_posix(), **keys}
    text, plate, problems = first_case(drawing, keys, str(drawing), _OPTIONS)
    picture = path.with_name(f"{path.stem}-edges.png")
    if picture.exists() and not path.exists():
        raise InputError(f"{picture} already exists, so it is left alone.")
    content = edge_names_picture(plate, problems.system)
    write_new(path, text.encode())
    write_new(picture, content)
    for warning in problems.warnings:
        say(f"warning: {warning}")
    size = overall_size(plate, problems)
    holes = f"{len(plate.holes)} hole{'s' * (len(plate.holes) != 1)}"
    say(f"The plate is {size}, with {holes}. {picture} shows their names, and the edges'.")
