"""Stress-concentration factors of holes. Each names its nominal stress and knows its range."""

from dataclasses import dataclass
from typing import Literal

from workbench.hand.working import Term, Working, formula, stated
from workbench.units.dimensions import Dimension
from workbench.units.formatting import brief

PETERSON = "Peterson's Stress Concentration Factors"
Nominal = Literal["net", "gross", "remote", "net bending"]


@dataclass(frozen=True)
class Kt:
    working: Working
    nominal: Nominal  # The stress that the factor multiplies.
    outside_range: str = ""  # Which limit of the formula the geometry breaks, if any.

    @property
    def value(self) -> float:
        return self.working.value


def central_hole_peterson(diameter: float, width: float) -> Kt:
    """A central hole in a strip in tension, on the net stress.

    >>> round(central_hole_peterson(20, 100).value, 2)
    2.52
    """
    fit = "2 + 0.284*(1 - x) - 0.6*(1 - x)**2 + 1.32*(1 - x)**3"
    return _central_hole(fit, f"{PETERSON}, Chart 4.1", diameter, width)


def central_hole_heywood(diameter: float, width: float) -> Kt:
    """A central hole in a strip in tension, on the net stress."""
    return _central_hole("2 + (1 - x)**3", "Heywood", diameter, width)


def central_hole_roark(diameter: float, width: float) -> Kt:
    """A central hole in a strip in tension, on the net stress."""
    fit = "3 - 3.13*x + 3.66*x**2 - 1.53*x**3"
    return _central_hole(fit, "Roark's Formulas for Stress and Strain", diameter, width)


def central_hole_bending(diameter: float, width: float) -> Kt:
    """A central hole in a strip bent in its plane, on the net section's stress at the rim.

    That stress is 6 M d / ((W**3 - d**3) t).
    """
    source = "Roark's Formulas for Stress and Strain"
    outside = _outside("d/W", diameter / width, 0, 0.5)
    return _kt("a central hole in a bent strip", "2", "net bending", source, outside)


def width_factor_tan(diameter: float, width: float, wide_kt: float, place: object) -> Working:
    """What a strip's edges multiply the peak by, for an orthotropic plate pulled along an axis.

    `wide_kt` is that beside the same hole in an infinite plate. At 3, this is Heywood's formula:

    >>> round(3 * width_factor_tan(50, 100, 3, "the hole").value * (1 - 0.5), 3)
    2.125
    """
    how = "1 + sqrt(2 (sqrt(E1/E2) - nu12) + E1/G12), if the load is along direction 1."
    magnified = formula(
        "Square of that ratio, magnified to match Heywood's formula",
        "s = (sqrt(9 - 24*(1 - x)/(2 + (1 - x)**3)) - 1) / 2",
        x=_ratio("Diameter over width", "x = d / W", d=diameter, W=width),
    )
    return formula(
        f"Factor for the finite width at {place}",
        "f_w = 2 / (2 - s - s**2 + (K_t - 3) * s**3 * (1 - s))",
        source="Tan, finite-width correction for anisotropic plates (recalled)",
        s=magnified,
        K_t=stated("Kt beside an open hole in a wide plate", "K_t", wide_kt, Dimension.NONE, how),
    )


def eccentric_hole(diameter: float, near: float, far: float) -> Kt:
    """A hole off the middle of a strip in uniform tension, on the gross stress.

    `near` and `far` are the distances from the hole's centre to the strip's two edges.
    """
    fit = (
        "(2.9969 - 0.0090*L + 0.01338*L**2) + (0.1217 + 0.5180*L - 0.5297*L**2)*x"
        " + (0.5565 + 0.7215*L + 0.6153*L**2)*x**2 + (4.082 + 6.0146*L - 3.9815*L**2)*x**3"
    )
    x = _ratio("Radius over the distance to the near edge", "x = r / c", r=diameter / 2, c=near)
    edges = _ratio("Near over far edge distance", "L = c / c_far", c=near, c_far=far)
    outside = _outside("r/c", x.value, 0, 0.5)
    source = f"{PETERSON}, Chart 4.3"
    return _kt("an eccentric hole in a strip", fit, "gross", source, outside, x=x, L=edges)


def two_holes_in_line(diameter: float, spacing: float) -> Kt:
    """Two equal holes in a wide plate loaded along their line, on the remote stress."""
    x = _ratio("Diameter over spacing", "x = d / l", d=diameter, l=spacing)
    fit, outside = "3.000 - 0.712*x + 0.271*x**2", _outside("d/l", x.value, 0, 1)
    return _kt("two holes in line with the load", fit, "remote", PETERSON, outside, x=x)


def ellipse_inglis(across: float, along: float) -> Kt:
    """An ellipse in a wide plate, by its semi-axes across and along the load; on remote stress.

    >>> ellipse_inglis(2, 1).value
    5.0
    """
    a, b = Term(across, Dimension.LENGTH), Term(along, Dimension.LENGTH)
    source = "Kirsch, 1898" if across == along else "Inglis, 1913"
    return _kt("a hole in a wide plate", "1 + 2*a/b", "remote", source, "", a=a, b=b)


def equivalent_ellipse(reach: float, root_radius: float) -> Kt:
    """Any rounded hole, as the ellipse with its reach and its sharpest radius, across the load."""
    a, rho = Term.length(reach), Term.length(root_radius)
    return _kt("a rounded hole", "1 + 2*sqrt(a/rho)", "net", "Inglis, 1913", "", a=a, rho=rho)


def hole_bent_out_of_plane(diameter: float, width: float, thickness: float) -> Kt:
    """A central hole in a strip bent out of its plane, on the net stress 6 M / ((W - d) t**2)."""
    fit = "(1.79 + 0.25/(0.39 + y) + 0.81/(1 + y**2) - 0.26/(1 + y**3)) * (1 - 1.04*x + 1.22*x**2)"
    x = _diameter_over_width(diameter, width)
    y = _ratio("Diameter over thickness", "y = d / t", d=diameter, t=thickness)
    source, outside = "Roark's Formulas for Stress and Strain", _outside("d/W", x.value, 0, 0.3)
    return _kt("a hole in a strip bent out of its plane", fit, "net", source, outside, x=x, y=y)


def pin(diameter: float, width: float, end_distance: float) -> Kt:
    """Peterson's formula within its range, and else Hart-Smith's."""
    factor = pin_peterson(diameter, width, end_distance)
    return pin_hart_smith(diameter, width, end_distance) if factor.outside_range else factor


def pin_peterson(diameter: float, width: float, end_distance: float) -> Kt:
    """A strip pulled through a close-fitting pin, on the net stress."""
    x = _diameter_over_width(diameter, width)
    fit = "12.882 - 52.714*x + 89.762*x**2 - 51.667*x**3"
    outside = _outside("d/W", x.value, 0.15, 0.75) or _outside("e/W", end_distance / width, 1)
    return _kt("a close-fitting pin", fit, "net", PETERSON, outside, x=x)


def pin_hart_smith(diameter: float, width: float, end_distance: float) -> Kt:
    """A strip pulled through a close-fitting pin, with any end distance; on the net stress."""
    w = _ratio("Width over diameter", "w = W / d", W=width, d=diameter)
    end = _ratio("End-distance factor", "T = min(1, 1.5 - 0.5*W/e)", W=width, e=end_distance)
    fit = "2 + (w - 1) - 1.5*T*(w - 1)/(w + 1)"
    # Below this the end-distance factor changes sign and grows without bound.
    outside = _outside("e/W", end_distance / width, 1 / 3)
    return _kt("a close-fitting pin", fit, "net", "Hart-Smith", outside, w=w, T=end)


def _central_hole(fit: str, source: str, diameter: float, width: float) -> Kt:
    x = _diameter_over_width(diameter, width)
    outside = _outside("d/W", x.value, 0, 0.9)
    return _kt("a central hole in a strip", fit, "net", source, outside, x=x)


def _diameter_over_width(diameter: float, width: float) -> Working:
    return _ratio("Diameter over width", "x = d / W", d=diameter, W=width)


def _ratio(label: str, equation: str, **lengths: float) -> Working:
    inputs = {name: Term(value, Dimension.LENGTH) for name, value in lengths.items()}
    return formula(label, equation, assumption="", source="", **inputs)


def _outside(name: str, value: float, low: float, high: float | None = None) -> str:
    if value < low * (1 - 1e-9):
        return f"{name} = {brief(value, 3)} is below {brief(low, 3)}"
    if high is not None and value > high * (1 + 1e-9):
        return f"{name} = {brief(value, 3)} is above {brief(high, 3)}"
    return ""


def _kt(case: str, fit: str, nominal: Nominal, source: str, outside: str, **inputs: Term) -> Kt:
    working = formula(
        f"Kt of {case}, on the {nominal} stress",
        f"K_t = {fit}",
        assumption=f"Used outside its range: {outside}." if outside else "",
        source=f"{source} (second-hand)",
        **inputs,
    )
    return Kt(working, nominal, outside)
