"""The first picture of a joint, against the full analysis that follows it."""

import pytest

from workbench.case.case_file import load_case
from workbench.case.changes import with_changes
from workbench.fe.plane.joint_model import forget_plates, plate_meshes
from workbench.fe.plane.levels import LEVELS
from workbench.fe.plane.preview import preview
from workbench.fe.plane.solve import analyse
from workbench.quantities import kinds


def test_a_preview_is_the_first_refinement_and_its_factors_are_used_again():
    case = load_case("bar-on-channel")
    forget_plates()
    first = preview(case)
    model = plate_meshes(case.joint)["bar"].models[LEVELS[0]]
    full = analyse(case)
    assert plate_meshes(case.joint)["bar"].models[LEVELS[0]] is model
    assert {id_: each.value for id_, each in first.values.items()} == {
        id_: each.history[0] for id_, each in full.values.items()
    }
    for name, field in full.fields().items():
        assert first.fields[name].von_mises.max() == pytest.approx(field.von_mises.max(), rel=0.05)


def test_the_general_path_has_a_preview_too():
    case = with_changes(load_case("bar-on-channel"), {"bolts.pin": "elastic"})
    first = preview(case)
    assert set(first.fields) == {"bar", "channel"}
    # Shigley's 21.0 kN takes the plates as rigid.
    assert first.values[kinds.BOLT_FORCE("A")].value == pytest.approx(21_000, rel=0.1)
