import re
from itertools import combinations

import pytest
from matplotlib.text import Text

from workbench.plotting.canvas import drawing, png
from workbench.report.figures import bolt_forces, pictures, profiles, waterfall
from workbench.report.figures.to_scale.dimension_chains import chain

CASES = [
    ("bar-on-channel", False),
    ("awkward-names", False),
    ("24-bolts", True),
    ("long-strip", True),
    ("bolt-row", True),
    ("bushed-laminate", True),
    ("preloaded-fatigue", True),
    ("reliability-joint", True),
    ("three-bolt-bracket", True),
]


def drawn_labels(picture, monkeypatch):
    """Each label that reaches the image, with its box."""
    labels, draw = {}, Text.draw

    def record(label, renderer):
        draw(label, renderer)
        if label.get_visible() and label.get_text():
            labels[label] = label.get_window_extent(renderer).padded(-1)

    with monkeypatch.context() as patch:
        patch.setattr(Text, "draw", record)
        png(picture.figure)
    return labels


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("case", "hand_only"), CASES)
def test_labels_are_whole_and_apart_and_axes_have_units(
    solved, child, monkeypatch, case, hand_only
):
    with drawing():
        drawn = list(pictures(solved(case, hand_only), child))
    assert drawn
    for picture in drawn:
        labels = drawn_labels(picture, monkeypatch)
        frame = picture.figure.bbox
        for label, box in labels.items():
            assert frame.contains(*box.min) and frame.contains(*box.max), (picture.name, label)
        for one, other in combinations(labels, 2):
            assert not labels[one].overlaps(labels[other]), (picture.name, one, other)
        for axes in picture.figure.axes:
            names = {axes.get_xlabel(), axes.get_ylabel()} - {""}
            assert names, picture.name
            assert all(re.search(r"\(.+\)$|^Bolt$|^Unknowns", name) for name in names), names


@pytest.mark.parametrize(
    ("case", "names"),
    [("nafems-le1", {"outer", "AB", "DC"}), ("bar-on-channel", {"right", "top", "bottom"})],
)
def test_the_sketch_names_each_loaded_and_held_edge(solved, child, case, names):
    sketch = next(each for each in pictures(solved(case, True), child) if each.name == "sketch")
    assert names <= {text.get_text() for text in sketch.figure.axes[0].texts}


def test_the_sketch_gives_the_direction_of_the_fibres_and_the_fit_of_a_bushing(solved, child):
    sketch = next(pictures(solved("bushed-laminate", True), child))
    plate, _, bushing = (text.get_text() for text in sketch.figure.legends[0].texts)
    assert plate.endswith("direction 1 at −30°") and bushing.endswith("interference 0.01 mm")


def curves(picture):
    return {line.get_label(): line.get_xydata() for line in picture.figure.axes[0].lines}


def test_the_rim_plot_shows_the_reported_values_in_the_units_of_the_case(solved):
    """By hand 1,000 lbf on 0.25 x 0.5 in is 8,000 psi."""
    result = solved("awkward-names")
    rim = next(p for p in profiles.pictures(result) if p.name == "rim-a/b $x_$-<i>板")
    lines = curves(rim)
    angle, peak = max(lines["Pressure, FE"], key=lambda point: point[1])
    assert peak == pytest.approx(result["a/b $x_$.<i>板.bearing"].fe, rel=0.01)
    assert angle % 360 == pytest.approx(180, abs=45)  # The plate is pulled to the right.
    assert lines["Pressure, hand"][:, 1].max() == pytest.approx(8000)


def test_the_hand_line_of_a_section_is_beam_bending(solved):
    """Shigley, Example 8-7 (second-hand): 67.78 MPa, compressive along the bottom edge."""
    section = next(p for p in profiles.pictures(solved("bar-on-channel")) if "AB" in p.name)
    assert curves(section)["Hand"][0] == pytest.approx([-100, -67.78], rel=1e-3)


def test_a_waterfall_joins_the_hand_value_to_the_fe_value(solved):
    quantity = solved("bar-on-channel")["channel.A.bearing"]
    hand, *steps, fe = (
        bar.get_width() for bar in waterfall.waterfall(quantity).figure.axes[0].patches
    )
    assert (hand, hand + sum(steps), fe) == pytest.approx((quantity.hand, quantity.fe, quantity.fe))


def test_spring_models_stand_beside_equal_sharing(solved):
    result = solved("bolt-row", True)
    (picture,) = bolt_forces.pictures(result)
    huth = [result[f"bolt.B{number}.force_huth"].hand for number in range(1, 6)]
    assert curves(picture)["Springs, Huth"][:, 1] == pytest.approx(huth)


def test_equal_pitches_are_dimensioned_together():
    assert chain([0, 50, 100, 150, -30, 400, 50 + 1e-9]) == (
        (-30, 0, 1),
        (0, 150, 3),
        (150, 400, 1),
    )
