"""The CPU time of one pin on the general path, over that of the nearest joint on the fast path.

That has a rigid, frictionless pin in the same hole, with any clearance but no interference. The
two are timed in turn, so that a change in the machine's speed affects both.
"""

import time
from statistics import median
from typing import Any

from workbench import Case
from workbench.fe.plane.joint_model import forget_plates
from workbench.fe.plane.solve import analyse

Keys = dict[str, Any]

LOOSE: Keys = {"diameter": 9.9, "clearance": 0.1}
FITS: dict[str, Keys] = {
    "neat": {},
    "clearance": LOOSE,
    "interference": {"diameter": 10.004, "clearance": -0.004},
    "bushing": {"diameter": 8, "bushing": {"outer_diameter": 10, "interference": 0.01, "E": 1.1e5}},
}
PINS: dict[str, Keys] = {
    "friction": {"friction": 0.2},
    "elastic": {"pin": "elastic"},
    "both": {"friction": 0.2, "pin": "elastic"},
}
PAIRS = 7


def seconds(keys: Keys) -> float:
    """From nothing."""
    case = Case(
        plates={"strap": {"x": [-20, 150], "y": [-25, 25], "thickness": 15, "E": 2e5, "nu": 0.3}},
        bolts={"diameter": 10, "at": {"A": [0, 0]}} | keys,
        loads=[{"edge": "right", "force": [6000, 0]}],
    )
    forget_plates()
    start = time.process_time()
    analyse(case)
    return time.process_time() - start


if __name__ == "__main__":
    print(f"| fit | fast path, s | {' | '.join(PINS)} |\n|---|--:|{'--:|' * len(PINS)}")
    for name, fit in FITS.items():
        plain = fit if fit is LOOSE else {}
        pairs = [
            [(seconds(plain), seconds(fit | pin)) for _ in range(PAIRS)] for pin in PINS.values()
        ]
        fast = median(fast for own in pairs for fast, _ in own)
        ratios = (f"{median(general / fast for fast, general in own):.1f}" for own in pairs)
        print(f"| {name} | {fast:.2f} | {' | '.join(ratios)} |")
