"""The load steps, against the elastic layer and the limit analysis: both are separate solvers."""

import signal
import threading
import tomllib
from itertools import pairwise

import clarabel
import numpy as np
import pytest
import skfem
from pytest import approx
from skfem.helpers import ddot, sym_grad, trace

from tests.processes import wait_until
from workbench import AnalysisError, Case, InputError
from workbench.case.shipped import shipped_cases
from workbench.fe import cone_program
from workbench.fe.plane.joint_model import plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.fe.plane.solve import analyse as analyse_elastic
from workbench.fe.plastic import newton
from workbench.fe.plastic.collapse import analyse
from workbench.fe.plastic.limit_analysis import limit_load
from workbench.fe.plastic.load_stepping import trace_path
from workbench.fe.plastic.newton import Newton
from workbench.fe.plastic.structure import Structure


def structure(case, order=2):
    meshes = {n: each.triangulation(LEVELS[0]) for n, each in plate_meshes(case.joint).items()}
    return Structure(case, meshes, order=order)


def under_load(solver, factor):
    rest = solver.at_rest()
    return solver.solve(rest, rest.state.displacement, factor, load_is_fixed=True)


def collapse(case, **options):
    return analyse(case, analyse_elastic(case), **options)


@pytest.mark.parametrize(
    ("name", "bolts"),
    [
        ("bar-on-channel", {}),
        ("bar-on-channel", {"clearance": 0.05, "stiffness": 200_000}),
        ("bar-on-rigid-base", {}),
        ("bar-on-rigid-base", {"stiffness": "elastic"}),
        ("naca-tn-1051", {}),
    ],
)
def test_below_yield_the_bolt_forces_are_those_of_the_elastic_layer(name, bolts):
    keys = tomllib.loads(shipped_cases()[name].read_text(encoding="utf-8"))
    case = Case(**keys | {"bolts": keys["bolts"] | bolts})
    model, expected = structure(case, order=4), analyse_elastic(case).forces
    model.material.strength[:] = np.inf
    forces = model.pins.resultants(under_load(Newton(model), 1.0).state.contact_forces)
    assert forces == approx(expected, abs=0.005 * max(map(abs, expected.values())))


def test_the_operators_are_the_forms_of_elasticity_and_of_plastic_dissipation(cantilever):
    """Against scikit-fem's own quadratic elements, on a field that they hold exactly."""
    model = structure(cantilever(force=[1, 0]))
    points, triangles = model.meshes["strip"].points, model.meshes["strip"].triangles
    mesh = skfem.MeshTri1(np.array([points.real, points.imag]), np.ascontiguousarray(triangles.T))
    basis = skfem.Basis(mesh, skfem.ElementVector(skfem.ElementTriP2()), intorder=2)

    def field(x):
        return np.array([x[0] * x[1] - 3 * x[1] ** 2, x[0] ** 2 / 5 + 2 * x[0] * x[1]])

    @skfem.BilinearForm
    def elasticity(u, v, _):
        of_u, of_v = sym_grad(u), sym_grad(v)
        return 200_000 / 1.3 * (ddot(of_u, of_v) + 0.3 / 0.7 * trace(of_u) * trace(of_v))

    @skfem.Functional
    def dissipation(w):
        rate = sym_grad(w.u)  # The plate thins by the trace, since plastic flow keeps its volume.
        return 250 * np.sqrt(2 / 3 * (ddot(rate, rate) + trace(rate) ** 2))

    theirs = np.where(np.arange(basis.N) % 2, *field(basis.doflocs)[::-1])
    nodes = model.spaces["strip"].nodes
    ours = field([nodes.real, nodes.imag]).T.ravel()
    local = ours[model.strains.unknowns]
    matrices = model.strains.element_matrices(model.material.elastic * model.volumes)
    energy = np.einsum("ei,eij,ej", local, matrices, local)
    assert energy == approx(theirs @ elasticity.assemble(basis) @ theirs, rel=1e-9)
    assert model.dissipation(ours).sum() == approx(dissipation.assemble(basis, u=theirs), rel=1e-9)


@pytest.mark.skipif(not hasattr(signal, "pthread_kill"), reason="sends a POSIX signal")
def test_ctrl_c_stops_the_limit_analysis_at_its_next_iteration(pinned, monkeypatch):
    real_solver, statuses = clarabel.DefaultSolver, []
    is_heard = threading.Event()

    def interrupt_once(*_):
        if not is_heard.is_set():
            is_heard.set()
            raise KeyboardInterrupt

    class InterruptedSolver:
        def __init__(self, *problem):
            self.solver = real_solver(*problem)
            self.update = self.solver.update

        def set_termination_callback(self, should_stop):
            def press_ctrl_c(info):
                if info.iterations == 2:
                    while not is_heard.wait(0.1):  # Python misses one just as it starts to wait.
                        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)
                    wait_until(lambda: should_stop(info))  # An iteration on a fine mesh is long.
                return should_stop(info)

            self.solver.set_termination_callback(press_ctrl_c)

        def solve(self):
            statuses.append(self.solver.solve().status)

    monkeypatch.setattr(clarabel, "DefaultSolver", InterruptedSolver)
    handler = signal.signal(signal.SIGINT, interrupt_once)
    try:
        with pytest.raises(KeyboardInterrupt):
            limit_load(structure(pinned()), gap=1e-4)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert statuses == [clarabel.SolverStatus.CallbackTerminated]


def test_newton_converges_quadratically(pinned):
    solver = Newton(structure(pinned(width=20)), tolerance=1e-11)
    found = under_load(solver, 11.0)
    assert found.state.response.history.accumulated.max() > 250 / 200_000
    close = [(a, b) for a, b in pairwise(found.residuals) if a < 1e-2 and b > 1e-12]
    assert close
    assert all(after < 30 * before**2 for before, after in close[-2:])


@pytest.mark.parametrize("keys", [{"end": 8}, {"width": 16}, {"bolts": {"clearance": 0.2}}])
def test_the_steps_level_off_at_the_limit_load_and_stay_there(pinned, keys):
    model = structure(pinned(**keys))
    bound = limit_load(model, gap=1e-5).factor
    path = list(trace_path(Newton(model), 0.3 * bound, bound, last_work=5 * 1000))
    assert path[-1].work == approx(5 * 1000)
    assert [step.factor for step in path[-2:]] == approx([bound, bound], rel=1e-3)
    assert all(b.factor > 0.999 * a.factor for a, b in pairwise(path))


def test_a_hardening_bar_carries_the_stress_of_its_bilinear_curve():
    bar = {"x": [0, 100], "y": [0, 10], "thickness": 2, "E": 200_000, "nu": 0.3}
    keys = {
        "plates": {"bar": bar | {"yield_strength": 250, "tangent_modulus": 2000}},
        "supports": [{"plate": "bar", "edge": "left", "type": "roller"}],
        "loads": [{"plate": "bar", "edge": "right", "force": [20, 0]}],
    }
    for given, reach in ((2.0, 2.0), (0.01, 0.01), (None, 5 * 0.125)):
        found = collapse(Case(**keys, collapse={"deformation_limit": given} if given else {}))
        assert found.deformation_limit == approx(reach, rel=0.01)
        stretch = found.deformation_limit / 100
        stress = min(200_000 * stretch, 250 + 2000 * (stretch - 0.00125))
        assert found.collapse.value == approx(stress, rel=1e-3)
        assert found.plateau.value == approx(250, rel=1e-3)
        assert found.first_yield.factor.value == approx(250, rel=1e-3)


def test_hardening_past_the_ultimate_strength_is_warned_of(pinned):
    plate = {"tangent_modulus": 20_000, "ultimate_strength": 300}
    found = collapse(pinned(width=16, plate=plate))
    assert found.collapse.value > found.plateau.value
    assert any("past its ultimate strength" in warning for warning in found.warnings)


def test_a_deformation_limit_within_the_clearance_is_refused(pinned):
    case = pinned(width=16, bolts={"clearance": 1}, collapse={"deformation_limit": 0.3})
    with pytest.raises(InputError, match=r"collapse\.deformation_limit"):
        collapse(case)


def test_a_failure_to_converge_is_never_reported_as_collapse(pinned, monkeypatch):
    case = pinned(width=16)
    true_load = collapse(case, with_path=False).collapse.value
    monkeypatch.setattr(newton, "_ITERATIONS", 1)
    stalled = collapse(case)
    assert stalled.collapse.value == true_load
    assert any("stopped short of the plateau" in warning for warning in stalled.warnings)
    with pytest.raises(AnalysisError, match="no collapse load"):
        collapse(pinned(width=16, collapse={"deformation_limit": 1}))
    monkeypatch.setattr(cone_program, "_ITERATIONS", 2)
    with pytest.raises(AnalysisError, match="gives no load"):
        collapse(case)


def test_splitting_elements_keeps_the_plate_and_its_round_hole(pinned):
    case = pinned()
    mesh = structure(case).meshes["strap"]
    for _ in range(3):
        centres = mesh.points[mesh.triangles].mean(axis=1)
        mesh = mesh.split(np.flatnonzero(np.abs(centres + 5) < 4))
    model = Structure(case, {"strap": mesh})
    assert model.volumes.sum() / 5 == approx(125 * 50 - np.pi * 25, rel=1e-5)
    rim = model.spaces["strap"].edge_nodes[case.joint.plates["strap"].hole("A").rim.curves[0]]
    assert np.abs(model.spaces["strap"].nodes[rim]) == approx(5)


def test_the_displacement_does_not_depend_on_the_order_of_the_loads(pinned):
    def load_at_the_limit(*forces):
        loads = [{"plate": "strap", "edge": "right", "force": [force, 0]} for force in forces]
        case = Case(**pinned().source | {"loads": loads, "collapse": {"deformation_limit": 0.05}})
        return analyse(case, analyse_elastic(case, 0.05)).collapse.value

    assert load_at_the_limit(1, 999) == approx(load_at_the_limit(1000), rel=0.005)
