"""Where a force on a round end stops, on the smooth flanks of a lug."""

import math

import pytest

from workbench import Case, run

FORCE, RADIUS, THICKNESS = 1000, 35, 6
END = {"at": [0, -35], "through": [35, 0], "edge": "end"}
LUG = {
    "outline": [[-100, -35], END, [0, 35], [-100, 35]],
    "thickness": THICKNESS,
    "E": 2e5,
    "nu": 0.3,
}


def lug(probes=(0,), **load):
    return run(
        Case(
            plates={"lug": LUG},
            holes={"H": {"plate": "lug", "at": [0, 0], "diameter": 24}},
            loads=[{"edge": "end", **load}],
            supports=[{"edge": "left"}],
            sections={"net": {"plate": "lug", "x": 0}},
            probes={
                f"P{k}": {"plate": "lug", "at": [-r, 35], "stress": "xx"}
                for k, r in enumerate(probes)
            },
        )
    )


def test_a_value_at_the_end_of_a_shear_traction_is_singular_and_is_not_refined_for():
    result = lug(force=[FORCE, 0])
    assert result["lug.net.edge"].singular and result["lug.P0.stress"].singular
    assert result["lug.net.peak"].converged  # It is at the hole.
    assert not any("tolerance" in warning for warning in result.warnings)


@pytest.mark.parametrize("load", [{"pressure": 5}, {"force": [0, FORCE], "at": [70 / math.pi, 0]}])
def test_a_step_in_normal_traction_is_not(load):
    """The force passes through the arc's centroid, and so is normal to the arc at both ends."""
    result = lug(**load)
    assert not result["lug.net.edge"].singular and not result["lug.P0.stress"].singular


def test_the_stress_there_grows_as_on_a_half_plane():
    """Flamant's tangential line load, integrated along the surface, gives (2 tau / pi) ln r."""
    result = lug(probes=(0.5, 2), force=[FORCE, 0])
    tau = FORCE / (math.pi * RADIUS * THICKNESS)
    near, far = result["lug.P0.stress"], result["lug.P1.stress"]
    rise = 2 * tau / math.pi * math.log(4)
    assert abs(near.fe - far.fe - rise) < near.fe_error + far.fe_error < rise / 5
