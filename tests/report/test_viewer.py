import shutil
import subprocess
import sys

import pytest

from tests.processes import PATIENCE
from workbench.errors import AnalysisError, InputError
from workbench.report.fields.viewer import view

# Presses keys in the real window once it is up, and says what is then shown.
SESSION = """
import pyvista, workbench
from workbench.report.fields.viewer import view

def press_keys(plotter):
    show(plotter, interactive=False, auto_close=False)
    for key in (None, "F6", "d"):
        if key:
            plotter.iren.interactor.SetKeySym(key)
            plotter.iren.interactor.KeyPressEvent()
        (title,) = plotter.scalar_bars.keys()
        print(title.strip(), plotter.actors["plate"].bounds[1] > 151)
    plotter.close()

show, pyvista.Plotter.show = pyvista.Plotter.show, press_keys
view(workbench.run("lap-joint"), "stress_xx")
"""


def test_an_unknown_field_is_refused_with_the_choices(solved):
    with pytest.raises(InputError, match=r"'mises'.*von_mises"):
        view(solved("lap-joint"), "mises")


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_no_display_is_a_clear_error(solved, monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    with pytest.raises(AnalysisError, match="no display"):
        view(solved("lap-joint"))


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("xvfb-run"), reason="needs Xvfb")
def test_keys_change_the_field_and_the_shape():
    command = ["xvfb-run", "--auto-servernum", sys.executable, "-c", SESSION]
    done = subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE, check=True)
    assert done.stdout.splitlines() == [
        "strap: Stress xx (MPa) False",
        "strap: Displacement (mm) False",
        "strap: Displacement (mm) True",
    ]
