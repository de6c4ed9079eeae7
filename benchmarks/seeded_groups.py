"""Groups of 4 to 15 bolts for `error_estimates.py`: joints with many values of each kind."""

import math
import random
from typing import Any

from benchmarks import seeded_plane
from benchmarks.random_joints import MATERIALS
from workbench.case.model import Case
from workbench.fe.plane.levels import Level
from workbench.quantities.ids import QuantityId

CASES = 20
MUCH_FINER = Level(8, 2.0, 5, 260, size=0.8)

values = seeded_plane.values


def random_case(seed: int) -> dict[str, Any]:
    """An arm on a base or a clamped post, under an oblique load. Some groups are irregular."""
    rng = random.Random(seed)
    diameter, (columns, rows) = rng.uniform(8, 24), (rng.randint(2, 5), rng.randint(2, 3))
    pitch = [diameter * rng.uniform(2.5, 5) for _ in "xy"]
    scatter = rng.choice([0, 0, 0.2 * diameter])
    at = {
        f"B{i + 1}{j + 1}": [
            k * p + rng.uniform(-scatter, scatter) for k, p in zip((i, j), pitch, strict=True)
        ]
        for i in range(columns)
        for j in range(rows)
    }
    edge = diameter * rng.uniform(1.1, 2.5)
    right, top = pitch[0] * (columns - 1) + edge, pitch[1] * (rows - 1) + edge

    def plate(right: float, top: float) -> dict[str, Any]:
        modulus, poisson = rng.choice(MATERIALS)
        shape = {"x": [-edge, right], "y": [-edge, top], "thickness": rng.uniform(4, 15)}
        return shape | {"E": modulus, "nu": poisson}

    plates = {"arm": plate(right * rng.uniform(1.3, 2.5), top)}
    size = len(at) * diameter * plates["arm"]["thickness"] * plates["arm"]["E"] * 1e-4
    angle = rng.choice([0, math.pi / 2, rng.uniform(0, math.tau)])
    force = [size * math.cos(angle), size * math.sin(angle)]
    bolts = {
        "diameter": diameter,
        "at": at,
        "clearance": rng.choice([0, 0, diameter * 10 ** rng.uniform(-3, -1.3)]),
        "stiffness": rng.choice(["rigid", "elastic", "elastic"]),
    }
    loads = [{"plate": "arm", "edge": "right", "force": force}]
    if rng.random() < 0.5:
        return {"plates": plates, "bolts": bolts, "loads": loads}
    plates["post"] = plate(right, top * rng.uniform(1.5, 2.5))
    supports = [{"plate": "post", "edge": "top"}]
    return {"plates": plates, "bolts": bolts, "loads": loads, "supports": supports}


def finer_values(case: Case) -> dict[QuantityId, float]:
    return seeded_plane.finer_values(case, MUCH_FINER)
