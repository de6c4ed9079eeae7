from functools import cache
from pathlib import Path

import pytest

import workbench
from workbench.report.drawing_process import DrawingProcess
from workbench.report.output_folder import result_files

DATA = Path(__file__).parent / "data"
JOINTS = Path(__file__).parents[1] / "data" / "joints"


@cache
def _solved(name, hand_only=False):
    paths = (folder / f"{name}.toml" for folder in (DATA, JOINTS))
    return workbench.run(next(filter(Path.exists, paths), name), hand_only=hand_only)


@pytest.fixture(scope="session")
def solved():
    """The result of a shipped case, or of one of the tests' own, solved once."""
    return _solved


@pytest.fixture(scope="session")
def files_of():
    return cache(lambda name, hand_only=False: result_files(_solved(name, hand_only)))


@pytest.fixture(scope="module")
def child():
    with DrawingProcess() as process:
        yield process
