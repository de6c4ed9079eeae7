"""Where the drawings, meshes and load tables that a case names are found."""

import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

from workbench.errors import Refusal

# The key of a plate that names a file of each kind. A DWG file is told to become a DXF one.
SHAPE_FILES = {".dxf": "drawing", ".dwg": "drawing", ".msh": "mesh", ".inp": "mesh"}


@dataclass(frozen=True)
class Folder:
    """That of the case file. With `only`, the case can read those files and no others."""

    path: Path
    only: Mapping[str, Path] | None = None  # By the name that the case gives, or by its last part.

    def file(self, name: str, key: str) -> Path:
        """The file that `key` names. The case may have been written on Windows."""
        if self.only is None:
            return self.path / os.path.expanduser(name.replace("\\", "/"))  # noqa: PTH111
        last = PureWindowsPath(name).name
        if found := self.only.get(name) or self.only.get(last):
            return found
        raise Refusal(f'the page reads only files that you give it: add "{last}"', key)
