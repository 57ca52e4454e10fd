"""The inputs of `impact/hull`."""

from typing import Annotated, Literal

from pydantic import ConfigDict, Field

from app.core.fields import Model, field, number
from app.studies.hulls import SectionsHull, ShipHull
from app.studies.impact.shared.entry.request import model_field
from app.studies.impact.shared.motions import ConstantMotion, speed_field
from app.studies.water import Water, water_field
from solvers.geometry.hull import Hull
from solvers.geometry.hull_shapes import elliptic_float
from solvers.impact.models import Model as ModelName


class _Float(Model):
    length: float = number(5.0, "Length", "m", ge=0.05, le=600, slider=(1, 20), help="On the waterline.")
    beam: float = number(1.0, "Beam", "m", ge=0.01, le=150, slider=(0.2, 5), help="On the waterline.")
    draught: float = number(
        0.15,
        "Draught",
        "m",
        ge=0.001,
        le=50,
        slider=(0.03, 1),
        help="From that waterline to the lowest point.",
    )


class ConeHull(_Float):
    """Meyerhoff's elliptic cone, apex down."""

    model_config = ConfigDict(title="Cone")

    shape: Literal["cone"] = "cone"

    def build(self) -> Hull:
        return elliptic_float(1, self.length, self.beam, self.draught)


class ParaboloidHull(_Float):
    """Meyerhoff's elliptic paraboloid."""

    model_config = ConfigDict(title="Paraboloid")

    shape: Literal["paraboloid"] = "paraboloid"

    def build(self) -> Hull:
        return elliptic_float(2, self.length, self.beam, self.draught)


class HullDrop(Model):
    """The hull falls freely, and the water slows it and turns it."""

    model_config = ConfigDict(title="Free drop")

    kind: Literal["drop"] = "drop"
    speed: float = speed_field(help="Downward, of the middle of the waterline.")
    mass: float | None = number(
        None,
        "Mass",
        "kg",
        ge=1e-3,
        le=1e10,
        slider=(100, 3e8),
        log=True,
        start=500_000.0,
        absent="its displacement",
        help="Of the whole vessel.",
    )
    centre_of_gravity: float | None = number(
        None,
        "Centre of gravity",
        "m",
        ge=-1000,
        le=1000,
        slider=(-10, 10),
        start=0.0,
        absent="over the centre of buoyancy",
        help="Ahead of the middle of the waterline.",
    )
    gyradius: float = number(
        0.25,
        "Pitch gyradius",
        ge=0.05,
        le=10,
        slider=(0.15, 0.4),
        help="About the centre of gravity, as a share of the length.",
    )
    gravity: bool = field(True, "Weight", strict=True, help="Let the hull's weight go on pulling it down.")


AnyHull = Annotated[ShipHull | SectionsHull | ConeHull | ParaboloidHull, Field(discriminator="shape")]


class HullRequest(Model):
    hull: AnyHull = field(
        ShipHull.model_validate({"form": "tug"}),
        "Hull",
        widget="hull",
        help="The shape that meets the water.",
    )
    motion: Annotated[ConstantMotion | HullDrop, Field(discriminator="kind")] = field(
        ConstantMotion(), "Motion", help="Of the middle of the waterline, relative to the water."
    )
    trim_deg: float = number(
        0.0, "Trim", "°", ge=-25, le=25, slider=(-10, 10), help="At the start. Positive is bow up."
    )
    pitch_rate_deg: float = number(
        0.0,
        "Pitch rate",
        "°/s",
        ge=-1000,
        le=1000,
        slider=(-10, 10),
        help="About the middle of the waterline. Positive raises the bow.",
    )
    model: ModelName = model_field()
    end_correction: bool = field(
        True,
        "Meyerhoff's correction",
        strict=True,
        help="Lowers the loads for the water that escapes round the ends of the wetted area.",
    )
    travel: float | None = number(
        None,
        "Travel",
        "m",
        ge=1e-4,
        le=200,
        slider=(0.05, 25),
        log=True,
        start=2.0,
        absent="one draught",
        help="The run ends when the deepest point of the keel has gone this much deeper.",
    )
    immersion: float = number(
        0.0,
        "Immersion at the start",
        "m",
        ge=0,
        le=100,
        slider=(0, 20),
        rare=True,
        help="Of the lowest point. Zero is first contact; the draught starts it afloat.",
    )
    water: Water = water_field()
