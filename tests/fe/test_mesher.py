"""gmsh's global state, and its absence."""

import builtins
import locale
from concurrent.futures import ThreadPoolExecutor

import gmsh
import pytest

from tests.fe.joints import plate, pulled, solve
from tests.ids import by_text
from workbench.errors import AnalysisError
from workbench.fe.plane.joint_model import forget_plates


def hoop(diameter):
    holes = {"H": {"plate": "p", "at": [0, 0], "diameter": diameter}}
    solution = solve(0.1, plates={"p": plate([-90, 90], [-30, 30])}, holes=holes, loads=pulled(300))
    return by_text(solution.values)["p.H.hoop"].value


def test_threads_give_the_serial_results():
    diameters = [10, 14, 18, 10, 14, 18]
    with ThreadPoolExecutor(6) as threads:
        assert list(threads.map(hoop, diameters)) == pytest.approx(
            list(map(hoop, diameters)), rel=1e-9
        )


@pytest.fixture
def own_session():
    forget_plates()
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    gmsh.option.setNumber("General.Terminal", 0)
    gmsh.model.add("mine")
    yield
    gmsh.finalize()


CALLERS_OPTIONS = {
    "General.AbortOnError": 0,
    "Geometry.Tolerance": 0.1,
    "Mesh.Algorithm": 8,
    "Mesh.ElementOrder": 2,
    "Mesh.FirstNodeTag": 1000,
    "Mesh.LcIntegrationPrecision": 0.5,
    "Mesh.MeshOnlyVisible": 1,
    "Mesh.MeshSizeFactor": 0.25,
    "Mesh.OldInitialDelaunay2D": 1,
    "Mesh.RandomFactor": 1e-3,
    "Mesh.RecombineAll": 1,
    "Mesh.SubdivisionAlgorithm": 1,
    "Mesh.ToleranceEdgeLength": 0.1,
}


def test_the_callers_gmsh_options_neither_count_nor_change(request):
    alone = hoop(12)
    assert alone == pytest.approx(3.153, rel=0.003)  # Howland's strip, d/W 0.2
    request.getfixturevalue("own_session")
    for name, value in CALLERS_OPTIONS.items():
        gmsh.option.setNumber(name, value)
    before = {name: gmsh.option.getNumber(name) for name in CALLERS_OPTIONS}
    assert hoop(12) == pytest.approx(alone, rel=1e-12)
    assert gmsh.model.getCurrent() == "mine"
    assert {name: gmsh.option.getNumber(name) for name in CALLERS_OPTIONS} == before


def test_the_callers_own_model_is_meshed_as_it_was(own_session):
    def nodes():
        gmsh.model.mesh.clear()
        gmsh.model.mesh.generate(2)
        return len(gmsh.model.mesh.getNodes()[0])

    gmsh.model.occ.addRectangle(0, 0, 0, 50, 20)
    gmsh.model.occ.synchronize()
    before = nodes(), gmsh.model.list()
    hoop(12)
    assert (nodes(), gmsh.model.list()) == before


def test_the_callers_locale_is_left_as_it_was(monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    forget_plates()
    original = locale.setlocale(locale.LC_ALL)
    try:
        locale.setlocale(locale.LC_ALL, "C")
        hoop(12)
        assert locale.setlocale(locale.LC_ALL) == "C"
    finally:
        locale.setlocale(locale.LC_ALL, original)


def test_missing_system_libraries_are_named(monkeypatch):
    true_import = builtins.__import__

    def without_gmsh(name, *arguments, **keywords):
        if name == "gmsh":
            raise OSError("libGLU.so.1: cannot open shared object file")
        return true_import(name, *arguments, **keywords)

    forget_plates()
    monkeypatch.setattr(builtins, "__import__", without_gmsh)
    with pytest.raises(
        AnalysisError, match=r"(?s)libGLU\.so\.1.*install libglu1-mesa.*--hand-only"
    ):
        hoop(12)


def test_a_short_thin_ligament_is_refined_only_where_it_is_thin():
    holes = {
        "large": {"plate": "p", "at": [0, 0], "diameter": 100},
        "tiny": {"plate": "p", "at": [0, 50.28], "diameter": 0.5},
    }
    solution = solve(plates={"p": plate([-400, 400], [-200, 200])}, holes=holes, loads=pulled(300))
    assert solution.refinements[0].elements < 2000
    assert by_text(solution.values)["p.tiny.hoop"].converged
