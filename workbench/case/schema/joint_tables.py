"""The tables of a case file that describe the joint."""

from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from workbench.case import limits
from workbench.case.schema.distributions import UncertainForce, UncertainMoment
from workbench.case.schema.field_types import (
    Angle,
    Coordinate,
    Count,
    Gap,
    Length,
    Name,
    Number,
    Position,
    Stress,
    Table,
    Text,
)
from workbench.case.schema.material_keys import MaterialKeys
from workbench.errors import Refusal

Side = Literal["left", "right", "top", "bottom"]
SHAPE_KEYS = ("x", "y", "outline", "mesh", "drawing")
DRAWING_KEYS = ("layer", "drawing_unit", "drawing_part", "drawing_origin")
StressComponent = Literal["xx", "yy", "xy", "von_mises"]


class Vertex(Table):
    """A corner of an outline. `edge` and `through` describe the edge that leaves it."""

    at: Position = Field(description="The corner, before any fillet rounds it.")
    fillet: Length | None = Field(None, description="The radius that rounds this corner.")
    edge: Name | None = Field(None, description="The name of the edge to the next vertex.")
    through: Position | None = Field(None, description="A point that makes that edge an arc.")

    @model_validator(mode="before")
    @classmethod
    def _accept_bare_position(cls, value: Any) -> Any:
        return {"at": value} if isinstance(value, list | tuple) else value


class PatchTable(Table):
    """A region of another thickness: a circle, a rectangle or an outline."""

    thickness: Length = Field(description="In all: the plate's with that of its cheek plates.")
    weld: Literal["integral"] | Length | None = Field(
        None, description='The leg of the fillet round each cheek plate; "integral" for a boss.'
    )
    at: Position | None = Field(None, description="The centre of a round patch.")
    diameter: Length | None = Field(None, description="Of a round patch.")
    x: Position | None = Field(None, description="A rectangle's extent, [from, to].")
    y: Position | None = Field(None, description="A rectangle's extent, [from, to].")
    outline: tuple[Vertex, ...] | None = Field(
        None, max_length=limits.OUTLINE_VERTICES, description="Vertices in order, either way round."
    )


class PlateTable(MaterialKeys):
    """Shaped by `x` and `y`, `outline`, `drawing` or `mesh`; with none, it is for hand values."""

    thickness: Length = Field(description="The plate's thickness.")
    x: Position | None = Field(None, description="A rectangle's extent, [from, to].")
    y: Position | None = Field(None, description="A rectangle's extent, [from, to].")
    round_ends: tuple[Side, ...] = Field((), description="Sides that become semicircles.")
    outline: tuple[Vertex, ...] | None = Field(
        None, max_length=limits.OUTLINE_VERTICES, description="Vertices in order, either way round."
    )
    mesh: Text | None = Field(None, description="A .msh or .inp file, relative to the case file.")
    mesh_unit: Length | None = Field(None, description='The unit of its coordinates, as "1 m".')
    drawing: Text | None = Field(None, description="A DXF file, relative to the case file.")
    layer: tuple[Text, ...] = Field((), description="Read only this layer, or these layers.")
    drawing_unit: Length | None = Field(None, description='In place of its own, as "mm" or "in".')
    drawing_part: Count | None = Field(None, description="Which part, if it shows several.")
    drawing_origin: Position = Field((0.0, 0.0), description="Its point at the case's origin.")
    gap: Gap = Field(0.0, description="Along the bolts, from the plate before this one.")
    patches: dict[Name, PatchTable] = Field(
        {}, max_length=limits.ENTRIES, description="Regions of another thickness, by name."
    )

    @property
    def has_shape(self) -> bool:
        return any(getattr(self, way) is not None for way in SHAPE_KEYS)

    @field_validator("round_ends", "layer", mode="before")
    @classmethod
    def _accept_one_alone(cls, value: Any) -> Any:
        return [str(value)] if type(value) in (str, int) else value

    @field_validator("mesh_unit", "drawing_unit", mode="before")
    @classmethod
    def _accept_bare_unit(cls, value: Any) -> Any:
        return f"1 {value}" if isinstance(value, str) and value[:1].isalpha() else value


class HoleTable(Table):
    """An open hole: round by `diameter`, or another `shape` by its overall `size`."""

    plate: Name = Field(description="The plate that has the hole.")
    at: Position = Field(description="The hole's centre.")
    shape: Literal["circle", "ellipse", "slot", "rectangle"] = "circle"
    diameter: Length | None = Field(None, description="Of a round hole.")
    size: tuple[Length, Length] | None = Field(
        None, description="Overall, along x and y before it is turned by `angle`."
    )
    corner_radius: Gap = Field(0.0, description="Of a rectangle's corners.")
    angle: Angle = Field(0.0, description="Degrees counter-clockwise.")


class _Attachment(Table):
    """Where a load or a support meets the joint: at an edge, a pin or an open hole."""

    plate: Name | None = Field(None, description="The plate with the edge, if there are several.")
    edge: Text | None = Field(None, description="left, right, top, bottom, or an edge's own name.")
    bolt: Name | None = Field(None, description="In place of an edge: a pin.")
    hole: Name | None = Field(None, description="In place of an edge: a round, open hole.")

    @property
    def pin(self) -> str:
        return self.bolt or self.hole or ""

    @model_validator(mode="after")
    def _check_one_place(self) -> Self:
        if len(given := [key for key in ("edge", "bolt", "hole") if getattr(self, key)]) > 1:
            raise ValueError(f"give only one of `{'` and `'.join(given)}`")
        return self


class LoadTable(_Attachment):
    """A force, couple or pressure. Without plate geometry it acts on the bolt group."""

    force: tuple[UncertainForce, UncertainForce] = Field((0.0, 0.0), description="[Fx, Fy].")
    moment: UncertainMoment = Field(0.0, description="A couple; counter-clockwise is positive.")
    at: Position | None = Field(None, description="On the force's line; the edge's middle if not.")
    pressure: Stress = Field(0.0, description="Uniform and normal to the edge; positive pushes.")


class SupportTable(_Attachment):
    """A pin or an edge that is held. An edge that is not clamped is held only across itself."""

    type: Literal["clamped", "roller", "symmetry"] = "clamped"

    @model_validator(mode="after")
    def _check_type(self) -> Self:
        if not (self.edge or self.pin):
            raise ValueError("say which `edge` or `bolt` is held")
        if self.pin and self.type != "clamped":
            text = "a held pin cannot move at all; to let its plate slide, give the bolt a `slot`"
            raise Refusal(text, "type")
        return self


class SectionTable(Table):
    """A cut across a plate: at `x`, at `y`, or through `at` with the given `normal`."""

    plate: Name = Field(description="The plate that is cut.")
    x: Coordinate | None = Field(None, description="Cut along y, at this x.")
    y: Coordinate | None = Field(None, description="Cut along x, at this y.")
    at: Position | None = Field(None, description="A point on an oblique cut.")
    normal: tuple[Number, Number] | None = Field(None, description="The direction across it.")
    between: tuple[Coordinate, Coordinate] | None = Field(
        None, description="Only this part: y for a cut at `x`, x for one at `y`, else from `at`."
    )


class ProbeTable(Table):
    """One stress component at one point."""

    plate: Name = Field(description="The plate that is probed.")
    at: Position = Field(description="A point in its material or on its edge.")
    stress: StressComponent = "von_mises"
