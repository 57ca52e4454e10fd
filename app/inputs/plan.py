"""The parts of a harbour's plan: land, the bed, decks, tracks, and its place on the earth."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, model_validator

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from solvers.common import Refusal

MAX_CORNERS = 4000
"""In all land and zones together."""
MAX_POLYGONS = 200
MAX_TRACK_POINTS = 2000
MAX_SOUNDINGS = 20_000
MAX_LINE_POINTS = 100
"""Of a channel's axis or cross-section, or of a deck's face."""
FARTHEST = 2e7
"""From the origin, in metres: room for the coordinates of a map grid."""

Coordinates = list[Annotated[float, within(ge=-FARTHEST, le=FARTHEST)]]
Depths = list[Annotated[float, within(ge=-100, le=1000)]]


def _corners(default: list[float], axis: str) -> Any:
    return field(
        default,
        axis,
        "m",
        min_length=3,
        max_length=MAX_CORNERS + 1,
        table="Corners",
        help="In order round the outline, either way. The last corner joins the first.",
    )


def _track_points(default: list[float], axis: str) -> Any:
    return field(
        default,
        axis,
        "m",
        min_length=2,
        max_length=MAX_TRACK_POINTS,
        table="Track points",
        help="The path of midships. Corners are rounded over about a ship's length.",
    )


def _sounding_column(default: list[float], label: str, help: str) -> Any:
    return field(default, label, "m", min_length=3, max_length=MAX_SOUNDINGS, table="Soundings", help=help)


def _line_column(default: list[float], label: str, table: str, help: str) -> Any:
    return field(default, label, "m", min_length=2, max_length=MAX_LINE_POINTS, table=table, help=help)


def depth_field(default: float, help: str) -> Any:
    return number(default, "Depth", "m", ge=0.01, le=1000, slider=(1, 40), help=help)


class Land(Columns):
    """A polygon with vertical walls."""

    model_config = ConfigDict(title="Land")

    x: Coordinates = _corners([-500.0, 500.0, 500.0, -500.0], "x")
    y: Coordinates = _corners([-300.0, -300.0, -100.0, -100.0], "y")


class Zone(Land):
    """A polygon of water with a depth of its own."""

    model_config = ConfigDict(title="Zone")

    x: Coordinates = _corners([-500.0, 500.0, 500.0, -500.0], "x")
    y: Coordinates = _corners([250.0, 250.0, 400.0, 400.0], "y")
    depth: float = number(
        6.0,
        "Depth",
        "m",
        ge=-100,
        le=1000,
        slider=(1, 40),
        help="Below chart datum; a drying height is negative. Where zones overlap, the later one applies.",
    )


class Soundings(Columns):
    """Depths at scattered points, between which the bed is interpolated linearly."""

    x: Coordinates = _sounding_column([-5000.0, 5000.0, 5000.0, -5000.0], "x", "The position on the plan.")
    y: Coordinates = _sounding_column([-25.0, -25.0, 450.0, 450.0], "y", "The position on the plan.")
    depth: Depths = _sounding_column(
        [18.0, 18.0, 16.0, 16.0], "Depth", "Positive below chart datum. A drying height is negative."
    )


class Channel(Columns):
    """One cross-section, with its side slopes and flats, along an axis."""

    x: Coordinates = _line_column(
        [-5000.0, 5000.0], "x", "Axis", "Extend it well past the ends of the tracks."
    )
    y: Coordinates = _line_column([150.0, 150.0], "y", "Axis", "Extend it well past the ends of the tracks.")
    offset: list[Annotated[float, within(ge=-25_000, le=25_000)]] = _line_column(
        [-244.0, -190.0, 190.0, 244.0],
        "Offset",
        "Cross-section",
        "Positive to the left of the axis, looking from its first point. Repeat one for a vertical step.",
    )
    depth: Depths = _line_column(
        [0.0, 18.0, 18.0, 0.0], "Depth", "Cross-section", "Below chart datum. A drying height is negative."
    )
    banks: Literal["both", "right", "left", "none"] = field(
        "both",
        "Land beyond the section",
        labels={"both": "On both sides", "right": "On the right", "left": "On the left", "none": "None"},
        help="The section ends there in a vertical wall. Without land, the harbour's depths continue.",
    )

    @model_validator(mode="after")
    def _is_a_section(self) -> Self:
        for before, after in pairwise(self.offset):
            if after < before:
                raise Refusal(
                    "offset", f"{after:g} m follows {before:g} m: list the offsets in rising order."
                )
        if self.offset[-1] - self.offset[0] < 1e-3:
            raise Refusal("offset", "The cross-section has no width: give at least two different offsets.")
        return self


class Deck(Columns):
    """A deck on piles, over a slope that rises from its face. It replaces any land that it covers."""

    model_config = ConfigDict(title="Deck")

    x: Coordinates = _line_column([-300.0, 300.0], "x", "Berthing face", "The line of the deck's edge.")
    y: Coordinates = _line_column([-25.0, -25.0], "y", "Berthing face", "The line of the deck's edge.")
    side: Literal["right", "left"] = field(
        "right",
        "Side of the deck",
        labels={"right": "Right", "left": "Left"},
        help="Looking along the face from its first point.",
    )
    width: float = number(
        32.0, "Width", "m", ge=0.01, le=500, slider=(5, 80), help="From the face to the back of the deck."
    )
    slope: float = number(
        2.0,
        "Slope, 1 in",
        ge=0.1,
        le=1000,
        slider=(1, 6),
        help="The horizontal run of the bed for a unit rise.",
    )
    toe_depth: float | None = number(
        None,
        "Depth at the face",
        "m",
        ge=-100,
        le=1000,
        slider=(1, 40),
        start=18.0,
        absent="that of the bed in front",
        help="Below chart datum, at the toe of the slope.",
    )


class Track(Columns):
    """Where a ship goes, and how fast."""

    x: Coordinates = _track_points([-900.0, 900.0], "x")
    y: Coordinates = _track_points([150.0, 150.0], "y")
    speed: list[Annotated[float, within(ge=0, le=50)]] = field(
        [4.0, 4.0],
        "Speed",
        "m/s",
        min_length=2,
        max_length=MAX_TRACK_POINTS,
        table="Track points",
        help="The speed at each point. Between two points it changes linearly in time.",
        shown="kn",
    )


class Origin(Model):
    """The place on the globe of the plan's (0, 0), from which x points east and y north."""

    longitude: float = number(0.0, "Longitude", "°", ge=-180, le=180, help="East of Greenwich, on WGS 84.")
    latitude: float = number(0.0, "Latitude", "°", ge=-90, le=90, help="North of the equator.")
