"""The hull shapes that a passing study takes. `vessel.py` turns each into what the methods need."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, model_validator

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from app.inputs.hulls import SectionsHull, ShipHull
from solvers.common import Refusal
from solvers.geometry.waterlines.waterline import ship_waterline

MAX_OFFSETS = 400
LENGTHS = (1e-3, 1e4)
ASPECTS = (0.05, 1000.0)
"""The least and greatest length over beam."""


def _length() -> Any:
    return number(
        100.0,
        "Length",
        "m",
        ge=LENGTHS[0],
        le=LENGTHS[1],
        slider=(10, 400),
        help="The length of the waterline.",
    )


def _beam() -> Any:
    return number(
        12.5, "Beam", "m", ge=1e-4, le=1e4, slider=(2, 65), help="The greatest breadth under water."
    )


def _draught() -> Any:
    return number(
        5.0, "Draught", "m", ge=1e-4, le=1e4, slider=(0.5, 25), help="From the waterline to the keel."
    )


def _assumed_beam() -> Any:
    return number(
        None,
        "Beam",
        "m",
        ge=1e-4,
        le=1e4,
        slider=(2, 65),
        start=12.5,
        absent="round sections",
        help="Sets when the ships touch, and the shape of the sections for the plane and panel methods.",
    )


def _stations(table: str) -> Any:
    return field(
        [0.0, 10.0, 25.0, 40.0, 65.0, 80.0, 92.0, 100.0],
        "x",
        "m",
        min_length=2,
        max_length=MAX_OFFSETS,
        table=table,
        help="Increasing from stern to bow, from any origin. The midpoint is halfway between the ends.",
    )


def _smooth() -> Any:
    return field(True, "Fair the curve", help="A smooth curve through the points; otherwise straight lines.")


def _check_aspect(length: float, beam: float, blamed: str) -> None:
    if not ASPECTS[0] <= length / beam <= ASPECTS[1]:
        raise Refusal(
            blamed,
            f"A beam of {beam:.4g} m on a length of {length:.4g} m is outside the range of ships. "
            f"Give a beam from {length / ASPECTS[1]:.4g} to {length / ASPECTS[0]:.4g} m.",
        )


def _check_curve(x: list[float], values: list[float], name: str) -> None:
    length = x[-1] - x[0]
    for index, (aft, fore) in enumerate(pairwise(x), 1):
        if fore - aft <= 1e-7 * abs(length):
            raise Refusal(f"x.{index}", f"{fore:g} m follows {aft:g} m: x must increase toward the bow.")
    if not LENGTHS[0] <= length <= LENGTHS[1]:
        raise Refusal("x", f"The stations span {length:g} m: give {LENGTHS[0]:g} to {LENGTHS[1]:g} m.")
    if max(values) < 1e-9:
        raise Refusal(name, f"The greatest value is {max(values):g}, so there is no hull: give its size.")
    solid = [index for index, value in enumerate(values) if value > 1e-6 * max(values)]
    for index in range(1, len(values) - 1):
        if index not in solid:
            remedy = "pinches the hull in two: give more" if solid[0] < index < solid[-1] else "ends the hull"
            raise Refusal(
                f"{name}.{index}",
                f"{values[index]:g} at x = {x[index]:g} m {remedy}. Only the first and last rows may be 0.",
            )


class _Proportioned(Model):
    length: float = _length()
    beam: float = _beam()
    draught: float = _draught()

    @model_validator(mode="after")
    def _is_a_ship(self) -> Self:
        _check_aspect(self.length, self.beam, "beam")
        return self


class EllipseHull(_Proportioned):
    """An elliptic waterline with vertical sides, as in Collatz's paper."""

    model_config = ConfigDict(title="Ellipse")
    shape: Literal["ellipse"] = "ellipse"


class EllipsoidHull(_Proportioned):
    """Half an ellipsoid: an elliptic waterline and round sections."""

    model_config = ConfigDict(title="Ellipsoid")
    shape: Literal["ellipsoid"] = "ellipsoid"


class WaterlineHull(_Proportioned):
    """A pointed bow, a pointed or transom stern, and vertical sides."""

    model_config = ConfigDict(title="Ship-like waterline")
    shape: Literal["waterline"] = "waterline"
    fullness: float = number(
        0.8, "Fullness", ge=0.5, le=0.98, slider=(0.67, 0.95), help="Waterplane area over length × beam."
    )
    transom: float = number(
        0.0, "Transom", ge=0, le=1, slider=(0, 0.65), help="The stern's breadth over the beam; 0 is pointed."
    )

    @model_validator(mode="after")
    def _can_be_drawn(self) -> Self:
        ship_waterline(self.length, self.beam, self.fullness, self.transom)
        return self


class OffsetsHull(Columns):
    """Your own waterline, with vertical sides. An end with breadth is a transom."""

    model_config = ConfigDict(title="Typed half-breadths")
    shape: Literal["offsets"] = "offsets"
    x: list[Annotated[float, within(ge=-1e4, le=1e4)]] = _stations("Waterline")
    half_breadth: list[Annotated[float, within(ge=0, le=5e3)]] = field(
        [3.5, 5.2, 6.15, 6.25, 6.25, 5.2, 2.7, 0.0],
        "Half-breadth",
        "m",
        min_length=2,
        max_length=MAX_OFFSETS,
        table="Waterline",
        help="From the centreline to the side.",
    )
    smooth: bool = _smooth()
    draught: float = _draught()

    @model_validator(mode="after")
    def _is_a_ship(self) -> Self:
        _check_curve(self.x, self.half_breadth, "half_breadth")
        _check_aspect(self.x[-1] - self.x[0], 2 * max(self.half_breadth), "half_breadth")
        return self


class ParabolicHull(Model):
    """Section areas that fall off as a parabola, as in Wang's slender theory."""

    model_config = ConfigDict(title="Parabolic areas")
    shape: Literal["parabolic"] = "parabolic"
    length: float = _length()
    midship_area: float = number(
        60.0, "Midship area", "m²", ge=1e-9, le=1e6, slider=(10, 1300), help="The immersed section area."
    )
    beam: float | None = _assumed_beam()

    @model_validator(mode="after")
    def _is_a_ship(self) -> Self:
        if self.beam:
            _check_aspect(self.length, self.beam, "beam")
        return self


class AreasHull(Columns):
    """Your own section-area curve. An end with area is a transom."""

    model_config = ConfigDict(title="Typed section areas")
    shape: Literal["areas"] = "areas"
    x: list[Annotated[float, within(ge=-1e4, le=1e4)]] = _stations("Section areas")
    area: list[Annotated[float, within(ge=0, le=1e6)]] = field(
        [0.0, 24.0, 54.0, 60.0, 60.0, 47.0, 21.0, 0.0],
        "Area",
        "m²",
        min_length=2,
        max_length=MAX_OFFSETS,
        table="Section areas",
        help="The immersed section area, both sides together.",
    )
    smooth: bool = _smooth()
    beam: float | None = _assumed_beam()

    @model_validator(mode="after")
    def _is_a_ship(self) -> Self:
        _check_curve(self.x, self.area, "area")
        if self.beam:
            _check_aspect(self.x[-1] - self.x[0], self.beam, "beam")
        return self


Shape = (
    EllipseHull
    | WaterlineHull
    | OffsetsHull
    | ShipHull
    | SectionsHull
    | EllipsoidHull
    | ParabolicHull
    | AreasHull
)
