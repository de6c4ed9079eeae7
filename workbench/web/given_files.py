"""The files that the user has given. The page knows them by tokens, and never sends a path."""

import hashlib
import os
import secrets
import threading
from pathlib import Path, PureWindowsPath

from workbench.case import limits
from workbench.errors import InputError
from workbench.files import safe_name

MOST_BYTES = 10 * limits.MESH_FILE_BYTES  # Of all uploads together.


class GivenFiles:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._paths: dict[str, Path] = {}
        self._bytes = 0
        self._lock = threading.Lock()

    def upload(self, name: str, content: bytes) -> tuple[str, str]:
        """Keep a copy. Returns the last part of its name, and its token."""
        given = PureWindowsPath(name)
        with self._lock:
            if self._bytes + len(content) > MOST_BYTES:
                raise InputError(
                    f"the uploads would pass {MOST_BYTES // 10**6} MB in all: download your case,"
                    " and start `workbench serve` again"
                )
            self._bytes += len(content)
        folder = self._folder / secrets.token_hex(8)
        folder.mkdir()
        # The reader is chosen by the suffix.
        path = folder / f"{safe_name(given.stem)}.{safe_name(given.suffix[1:])}"
        path.write_bytes(content)
        return given.name, self.admit(path)

    def admit(self, path: Path) -> str:
        """Let the page read a file where it lies. Returns its token.

        A later server that admits the same file gives the same token, so an open page carries on.
        """
        token = hashlib.sha256(os.fsencode(path.absolute())).hexdigest()
        self._paths[token] = path
        return token

    def paths(self, tokens: dict[str, str]) -> dict[str, Path]:
        """By name. A token from an earlier server is left out, so the case asks for its file."""
        return {name: self._paths[token] for name, token in tokens.items() if token in self._paths}
