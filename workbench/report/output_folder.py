"""The folder that a run writes: result.json, the report, its figures, and a mesh for each part."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING

from workbench import files
from workbench.case.model import Case
from workbench.compare.result import Result, in_detail, run_of
from workbench.report.drawing_process import DrawingProcess
from workbench.report.json_file import to_json

if TYPE_CHECKING:
    from workbench.report.figures.picture import Picture

REPORT = "report.html"
JSON = "result.json"
_OWNER = "run"


def default_folder(case: Case) -> Path:
    return Path("results", files.safe_name(case.path.stem if case.path else case.title))


def check_folder(folder: Path) -> None:
    """Refuse a folder before the solve, as far as can be known by then."""
    files.check_folder(folder, (REPORT, JSON), _OWNER)


def save(
    result: Result,
    folder: Path,
    tell: Callable[[str], None] | None = None,
    child: DrawingProcess | None = None,
) -> list[Path]:
    check_folder(folder)
    contents = result_files(result, tell, child) | {JSON: to_json(result).encode()}
    return files.write_files(folder, contents, _OWNER)


def result_files(
    result: Result, tell: Callable[[str], None] | None = None, child: DrawingProcess | None = None
) -> dict[str, bytes]:
    """All but result.json, by file name.

    `tell` hears of a figure not made the usual way. `child` is one that was started earlier.
    """
    if child is None:
        with DrawingProcess() as child:
            if run_of(in_detail(result)).fe:
                child.warm_up()
            return result_files(result, tell, child)
    meshes = _meshes(result, child)  # First, to occupy the child while matplotlib is imported.
    drawn = _figures(result, tell, child)
    from workbench.report.html.page import Illustration, compile_templates, report_html

    compile_templates()
    contents: dict[str, bytes] = {}

    def add(stem: str, suffix: str, content: bytes) -> str:
        name = _unused_name(files.safe_name(stem), suffix, contents)
        contents[name] = content
        return name

    illustrations = []
    for each, pixels in drawn:
        name = add(each.name, ".png", image := pixels())
        illustrations.append(Illustration(name, each.chapter, each.caption, image, each.is_wide))
    for part, mesh in meshes.items():
        add(part, ".vtu", mesh())
    # The page names the case file, and a file's name need not be valid Unicode.
    return {REPORT: report_html(result, illustrations).encode(errors="replace"), **contents}


def _meshes(result: Result, child: DrawingProcess) -> dict[str, Callable[[], bytes]]:
    from workbench.report.fields.meshes import in_units, part_fields
    from workbench.report.fields.vtu import vtu

    fields = part_fields(result)
    return {part: child.share(vtu, *in_units(each, result.units)) for part, each in fields.items()}


def _figures(
    result: Result, tell: Callable[[str], None] | None, child: DrawingProcess
) -> list[tuple[Picture, Callable[[], bytes]]]:
    """Each is put together here, and turned into pixels by whichever process is free."""
    from workbench.plotting.canvas import drawing, png
    from workbench.report.figures import pictures

    with drawing():
        return [(each, child.share(png, each.figure)) for each in pictures(result, child, tell)]


def _unused_name(stem: str, suffix: str, contents: dict[str, bytes]) -> str:
    """Two names can have one safe form, and some file systems ignore letter case."""
    taken = {name.casefold() for name in contents}
    names = (f"{stem}{f'-{n}' if n > 1 else ''}{suffix}" for n in count(1))
    return next(name for name in names if name.casefold() not in taken)
