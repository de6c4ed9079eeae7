"""The values of a case that have a field in the page. Any other is changed in the case's text."""

from typing import Literal, NamedTuple

from workbench.units.dimensions import Dimension

# In a key, these stand for each name or entry, and for the two parts of a point or a vector.
EACH, XY = "*", "xy"
Slider = Literal["size", "clearance", "signed", "coordinate", "fraction", "count"]
Pattern = tuple[str | int, ...]


class Value(NamedTuple):
    label: str  # Its places take what EACH and XY stood for.
    key: Pattern
    dimension: Dimension | None = None  # None for text.
    slider: Slider | None = None
    is_offered: bool = False  # It has a field, blank, even where the case leaves it out.
    replaces: str = ""  # A key of its table that says the same thing.


class Table(NamedTuple):
    label: str
    key: Pattern
    values: tuple[Value, ...]
    is_open: bool = True  # Whether its fields show at first.
    is_offered: bool = False


_NUMBER, _LENGTH, _FORCE = Dimension.NONE, Dimension.LENGTH, Dimension.FORCE
_MOMENT, _STRESS = Dimension.MOMENT, Dimension.STRESS

_LOAD = (
    Value("Force {}", ("force", XY), _FORCE, "signed"),
    Value("Through {}", ("at", XY), _LENGTH, "coordinate"),
    Value("Moment", ("moment",), _MOMENT, "signed", is_offered=True),
    Value("Pressure", ("pressure",), _STRESS, "signed"),
)
_TENSION = (
    Value("Force", ("force",), _FORCE, "size"),
    Value("Least force", ("min_force",), _FORCE, "signed"),
    Value("Pressure", ("pressure",), _STRESS, "size"),
)
_TIPPING = (
    Value("Standoff", ("standoff",), _LENGTH, "size"),
    Value("Moment {}", ("moment", XY), _MOMENT, "signed"),
)
_BOLTS = (
    Value("Size", ("size",), is_offered=True, replaces="diameter"),
    Value("Or diameter", ("diameter",), _LENGTH, "size", is_offered=True, replaces="size"),
    Value("Count", ("count",), _NUMBER, "count"),
    Value("Grade", ("grade",), is_offered=True),
    Value("Clearance", ("clearance",), _LENGTH, "clearance", is_offered=True),
    Value("Length", ("length",), _LENGTH, "size", is_offered=True),
    Value("Yield strength", ("yield_strength",), _STRESS, "size"),
    Value("Pin friction", ("friction",), _NUMBER, "fraction"),
    Value("Allowable {}", ("allowable", EACH), _STRESS, "size"),
    Value("{}, diameter", ("each", EACH, "diameter"), _LENGTH, "size"),
    Value("Count along {}", ("grid", "count", XY), _NUMBER, "count"),
    Value("Pitch along {}", ("grid", "pitch", XY), _LENGTH, "size"),
    Value("Grid centre {}", ("grid", "centre", XY), _LENGTH, "coordinate"),
    Value("On the circle", ("circle", "count"), _NUMBER, "count"),
    Value("Circle diameter", ("circle", "diameter"), _LENGTH, "size"),
    Value("Circle centre {}", ("circle", "centre", XY), _LENGTH, "coordinate"),
)
_PLATE = (
    Value("Thickness", ("thickness",), _LENGTH, "size"),
    Value("Material", ("material",), is_offered=True),
    Value("Yield strength", ("yield_strength",), _STRESS, "size", is_offered=True),
    Value("Ultimate", ("ultimate_strength",), _STRESS, "size", is_offered=True),
    Value("Modulus E", ("E",), _STRESS, "size"),
    Value("Fibre angle", ("orthotropic", "angle"), Dimension.ANGLE, "signed"),
    Value("Allowable {}", ("allowable", EACH), _STRESS, "size"),
    *(
        Value(f"{axis} {end}", (axis, index), _LENGTH, "coordinate")
        for axis in "xy"
        for index, end in enumerate(("from", "to"))
    ),
)
_HOLE = (
    Value("Diameter", ("diameter",), _LENGTH, "size"),
    Value("Size along {}", ("size", XY), _LENGTH, "size"),
    Value("Centre {}", ("at", XY), _LENGTH, "coordinate"),
)
_SECTION = tuple(Value(f"At {axis}", (axis,), _LENGTH, "coordinate") for axis in "xy")
_PRELOAD = (
    Value("Force", ("force",), _FORCE, "size"),
    Value("Of proof load", ("proof_fraction",), _NUMBER, "fraction"),
    Value("Torque", ("torque",), _MOMENT, "size"),
    Value("Member {}", ("members", EACH, "thickness"), _LENGTH, "size"),
    Value("Material {}", ("members", EACH, "material")),
    Value("Stack diameter", ("outer_diameter",), _LENGTH, "size"),
)
_FACTOR = Value("Design factor", ("design_factor",), _NUMBER, "size", is_offered=True)
_PLANES = Value("Shear planes", ("shear_planes",), _NUMBER, "count")
_WARMING = Value("Change", ("temperature_change",), Dimension.TEMPERATURE_CHANGE, "signed")
_TITLE_BLOCK = tuple(
    Value(key.capitalize(), (key,), is_offered=True)
    for key in ("title", "project", "author", "checker", "revision")
)

TABLES = (
    Table("Load {}", ("loads", EACH), _LOAD),
    Table("{}, load {}", ("load_cases", EACH, "loads", EACH), _LOAD),
    Table("Pull along the bolts", ("tension",), _TENSION),
    Table("Tipping", ("tipping",), _TIPPING),
    Table("Temperature", (), (_WARMING,)),
    Table("Bolts", ("bolts",), _BOLTS),
    Table("Hole {}", ("holes", EACH), _HOLE),
    Table("Plate {}", ("plates", EACH), _PLATE),
    Table("Section {}", ("sections", EACH), _SECTION, is_open=False),
    Table("Preload", ("preload",), _PRELOAD),
    Table("Slip", ("slip",), (Value("Friction", ("friction",), _NUMBER, "fraction"),)),
    Table("Nut", ("nut",), (Value("Height", ("height",), _LENGTH, "size"),)),
    Table("Support {}", ("supports", EACH), (), is_open=False),
    Table("Bolt positions", ("bolts", "at"), (Value("{}, {}", (EACH, XY), _LENGTH),), False),
    Table("Hand method", ("hand",), (_FACTOR, _PLANES), is_offered=True),
    Table("Title block", (), _TITLE_BLOCK, is_open=False),
)
