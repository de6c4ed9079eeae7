"""The example cases that come with the workbench."""

import json
import re
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


def shipped_cases() -> dict[str, Path]:
    """Each shipped case's file by its name: inside an installed package, or beside a clone."""
    installed = _PACKAGE / "shipped" / "cases"
    folder = installed if installed.is_dir() else _PACKAGE.parent / "cases"
    return {path.stem: path for path in sorted(folder.glob("*.toml"), key=lambda path: path.stem)}


def shipped_text(name: str) -> str:
    """Its text, with any file named by its full path so that a copy still finds it."""
    case = shipped_cases()[name]

    def full_path(line: re.Match[str]) -> str:
        path = (case.parent / line[2]).resolve()
        return f"{line[1]} = {json.dumps(path.as_posix(), ensure_ascii=False)}"

    return re.sub(r'(?m)^(mesh|drawing) = "([^"]+)"', full_path, case.read_text(encoding="utf-8"))
