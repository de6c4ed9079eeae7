"""Finding and reading case files."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from workbench.case import limits
from workbench.case.folder import Folder
from workbench.case.model import Case, Origin
from workbench.case.parsing.text_files import decode, read_bytes
from workbench.case.parsing.toml_text import parse_toml
from workbench.case.shipped import shipped_cases
from workbench.errors import InputError
from workbench.spelling import nearest


def load_case(source: str | os.PathLike[str] | Case) -> Case:
    """A checked `Case` from the path of a TOML file, or from the name of a shipped case.

    A `Case` is returned as it is. Raises `InputError`, with the line and key of each fault.
    """
    if isinstance(source, Case):
        return source
    if not isinstance(source, str | os.PathLike):
        kind = type(source).__name__
        raise InputError(f"a case is a name, a path or a Case, not a {kind}; try Case(**keys)")
    path = _find(os.fspath(source))
    text = decode(read_bytes(path, limits.CASE_FILE_BYTES), str(path))
    return build_case(parse_toml(text, str(path)), path, text)


def build_case(
    data: Mapping[str, Any],
    path: Path | None = None,
    text: str = "",
    only: Mapping[str, Path] | None = None,
) -> Case:
    """A checked case from the keys of a case file. Its files are beside `path`, or are `only`."""
    folder = Folder(path.absolute().parent if path else Path.cwd(), only)
    return Case.model_validate(data, context=Origin(folder, path, text))


def _find(name: str) -> Path:
    """A file of this name, else the shipped case, else the file with ".toml" added.

    A shipped name means the same in every folder, unless a file has exactly that name.
    """
    # Unlike Path's, these tests do not raise for a name that the system cannot take.
    is_file, is_folder = os.path.isfile, os.path.isdir
    given, shipped = os.path.expanduser(name), shipped_cases()  # noqa: PTH111
    for candidate in (given, shipped.get(name.lower(), ""), f"{given}.toml"):
        if is_file(candidate):
            return Path(candidate)
    if is_folder(given):
        raise InputError(f"{name}: this is a folder; give the case file in it")
    match = nearest(Path(name).stem, shipped)
    fix = f'did you mean the shipped case "{match}"?' if match else "`workbench cases` lists those"
    raise InputError(f"{name}: no such file, and no shipped case has this name; {fix}")
