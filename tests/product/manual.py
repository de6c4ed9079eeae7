"""The examples of the README and the manual, as a reader meets them."""

import os
import re
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
PAGES = ["README.md", *sorted(str(p.relative_to(ROOT)) for p in (ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
# A command in running text, unless it has a placeholder or only names a command that needs one.
_INLINE = re.compile(r"`(workbench (?!(?:run|new|view|sweep)`|serve)(?![^`]*\b[A-Z]{3,})[^`]+)`")
_FILE_NAME = re.compile(r"`([\w-]+\.toml)`:\s*\Z")
# These need the clone or other terminals, and have tests of their own.
_ELSEWHERE = ("make ", "python3 -m venv", "dask ", "workbench serve")
_BENCHMARK = re.compile(r"\S*python -m (benchmarks\.\w+)")


class Example(NamedTuple):
    language: str  # "sh", "python" or "toml".
    code: str
    file_name: str = ""


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def block_starting(page, start):
    (code,) = (code for _, code in BLOCK.findall(text_of(page)) if code.startswith(start))
    return code


def examples(page):
    """In the page's order, each once."""
    text, found, end = text_of(page), [], 0
    for block in BLOCK.finditer(text):
        before, (language, code), end = text[end : block.start()], block.groups(), block.end()
        found += _inline(before)
        if language == "toml":
            named = _FILE_NAME.search(before)
            found.append(Example("toml", code, named[1] if named else ""))
        elif language == "console":
            found += [Example("sh", line) for line in re.findall(r"(?m)^\$ (.*)", code)]
        elif language != "text" and not (code.startswith(_ELSEWHERE) or _BENCHMARK.search(code)):
            assert language in ("sh", "python"), f"{page} has a block of {language!r}"
            found.append(Example(language, code.strip()))
    return list(dict.fromkeys(found + _inline(text[end:])))


def _inline(prose):
    commands = (" ".join(command.split()) for command in _INLINE.findall(prose))
    return [Example("sh", command) for command in commands if "workbench run --" not in command]


def environment():
    """That of a reader who has activated the virtual environment."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    unwanted = ("PYTHONPATH", "WORKBENCH_DEBUG", "FORCE_COLOR")
    return {k: v for k, v in os.environ.items() if k not in unwanted} | {"PATH": path}


def succeed(command, folder):
    """Run a shell script, or a list of words."""
    words = ["sh", "-ec", command] if isinstance(command, str) else command
    done = subprocess.run(
        words,
        cwd=folder,
        env=environment(),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=1800,
    )
    assert done.returncode == 0, f"{command}\n{done.stdout[-2000:]}\n{done.stderr[-2000:]}"
    return done
