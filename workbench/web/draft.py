"""What the page holds: the text of a case file, the files given with it, and the run's options."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from workbench import api
from workbench.case import limits
from workbench.case.case_file import build_case
from workbench.case.model import Case, input_files
from workbench.case.parsing.text_files import decode
from workbench.case.parsing.toml_text import parse_toml
from workbench.errors import InputError


@dataclass(frozen=True)
class Draft:
    name: str  # Of its file, once downloaded.
    text: str
    files: tuple[tuple[str, Path], ...] = ()  # All that it may read, by name.
    collapse: bool = False
    load_case: str | None = None
    # When each file was last written, so that no result outlives a change to one on the disk.
    written: tuple[int, ...] = ()


@lru_cache(maxsize=8)
def case_of(draft: Draft) -> Case:
    """The case that `workbench run` would read from this text, saved as UTF-8."""
    content = draft.text.encode(errors="replace")
    if len(content) > limits.CASE_FILE_BYTES:
        raise InputError(f"the case is larger than the limit of {limits.CASE_FILE_BYTES / 1e6} MB")
    text = decode(content, draft.name)
    case = build_case(parse_toml(text, draft.name), Path(draft.name), text, dict(draft.files))
    names: dict[Path, str] = {}
    for name, path in input_files(case).values():
        if names.setdefault(path, name) != name and name not in dict(draft.files):
            raise InputError(f'"{names[path]}" and "{name}" are one file to the page: rename one')
    return case


@lru_cache(maxsize=4)
def by_hand(draft: Draft) -> api.Result:
    return api.run(case_of(draft), hand_only=True, load_case=draft.load_case)


@lru_cache(maxsize=1)
def in_full(draft: Draft) -> api.Result:
    """Kept, so that its report needs no second solve."""
    case = case_of(draft)
    return api.run(case, collapse=draft.collapse, load_case=draft.load_case, progress=False)
