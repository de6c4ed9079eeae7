import sys
from dataclasses import replace

import numpy as np
import pytest
from matplotlib import colormaps

from workbench.compare.result import run_of
from workbench.report.fields.colour_scale import singular_points
from workbench.report.fields.offscreen import Scene, render
from workbench.report.figures import field_drawing, scenes, stress_fields
from workbench.report.output_folder import result_files


def test_pyvista_puts_each_value_in_its_place_and_prints_nothing(child, capfd):
    """A triangle over the lower right half of a view far from the origin, coloured by x."""
    points = np.array([[0.0, 0], [4, 0], [4, 2]]) + 1e7
    low = 1e7 + 1e7j
    scene = Scene(
        points, np.array([[0, 1, 2]]), points[:, 0] - 1e7, np.arange(5.0), low, low + 4 + 2j
    )
    images = child.submit(render, [scene]).result()
    assert capfd.readouterr() == ("", "")
    if images is None:
        pytest.skip("no OpenGL")
    (image,) = images
    width = image.shape[1]
    colours = 255 * colormaps["viridis"](np.linspace(0, 1, 4))[:, :3]
    assert image[-3, [width * eighth // 8 for eighth in (1, 3, 5, 7)]] == pytest.approx(
        colours, abs=3
    )
    assert image[3, 3].tolist() == [255, 255, 255]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets OpenGL be hidden")
def test_without_opengl_matplotlib_draws_the_fields_and_says_so(solved, monkeypatch, capfd):
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setenv("VTK_DEFAULT_OPENGL_WINDOW", "vtkEGLRenderWindow")
    monkeypatch.setenv("__EGL_VENDOR_LIBRARY_FILENAMES", "no-such-driver.json")
    told = []
    files = result_files(solved("lap-joint"), told.append)
    assert len(told) == 1 and "matplotlib" in told[0]
    assert {"field-strap.png", "close-up-bearing.png"} <= files.keys()
    assert field_drawing.WITHOUT_OPENGL in files["report.html"].decode()
    assert capfd.readouterr() == ("", "")


def test_a_singular_corner_is_flagged_and_does_not_set_the_scale(solved):
    result = solved("bar-on-channel")
    joint, field = result.case.joint, run_of(result).fe[0].fields()["channel"]
    plate = joint.plates["channel"]
    spiked = field.von_mises.copy()
    spiked[np.abs(field.points - (125, 400)).sum(axis=1).argmin()] = 1e9

    def top(values):
        corners = singular_points(joint, plate.name)
        return scenes.scene(field, values, plate.outline.bounds, corners, to_peak=True).levels[-1]

    assert top(spiked) == top(field.von_mises)
    (view,) = (v for v in stress_fields.views(result) if v.plate is plate and v.hole is None)
    (picture,) = stress_fields.pictures(
        result, [replace(view, scene=replace(view.scene, values=spiked))], None
    )
    assert "singular" in picture.caption
    assert "The scale stops at" in picture.caption


def test_a_close_up_has_the_peak_on_its_scale(solved):
    result = solved("bar-on-channel")
    (view,) = (view for view in stress_fields.views(result) if view.field == "max_principal")
    hoop = max(quantity.fe for quantity in result.values() if quantity.id.endswith(".hoop"))
    assert 0.98 * hoop <= view.scene.levels[-1] <= 1.2 * hoop


def test_a_long_strip_is_shown_near_its_holes(solved):
    low, high = scenes.plate_window(solved("long-strip", True).case.joint.plates["strip"])
    assert low == pytest.approx(-15 - 15j)
    assert 34 < high.real < 200


def test_a_laminates_bearing_close_up_shows_compression_and_the_characteristic_circle(solved):
    """At the rim the pressure is a principal stress, so the peak is at least the pressure's."""
    result = solved("bushed-laminate")
    (view,) = (view for view in stress_fields.views(result) if view.name == "close-up-bearing")
    pressure = result[f"{view.plate.name}.{view.hole}.bearing"].fe
    assert view.scene.values[view.scene.triangles].max() >= 0.97 * pressure
    (picture,) = stress_fields.pictures(result, [view], None)
    assert picture.caption.startswith("Largest compressive stress")
    hole, distance = view.plate.hole(view.hole), view.plate.material.characteristic_distance
    (circle,) = (line for line in picture.figure.axes[0].lines if line.get_linestyle() == "--")
    radii = np.abs(circle.get_xydata() @ [1, 1j] - hole.centre)
    assert radii == pytest.approx(hole.radius + distance.compression)
