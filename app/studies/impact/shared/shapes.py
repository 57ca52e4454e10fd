"""The `section` input: the shapes of a hull section, and of the profile of a body of revolution."""

import math
from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import ConfigDict, Field

from app.core.fields import Model, field, number, within
from solvers.common import Array, Notice, Refusal
from solvers.geometry.section import Circle, Section, parabola, wedge
from solvers.geometry.section_offsets import STEEPEST, from_offsets, from_polynomial, traces_round_keel

MOST_OFFSETS = 2500


def beam_field(label: str = "Beam", help: str = "From chine to chine.") -> Any:
    return number(2.0, label, "m", ge=0.001, le=200, slider=(0.1, 10), help=help)


def _diameter_field() -> Any:
    return beam_field("Diameter", "Across the rim, where the flow leaves the body.")


def _deadrise_field(default: float) -> Any:
    help = "The bottom's angle to the horizontal; 0 is a flat plate."
    return number(default, "Deadrise", "°", ge=0, le=89.9, slider=(2, 60), step=0.5, help=help)


class WedgeShape(Model):
    """A straight V."""

    model_config = ConfigDict(title="Wedge")

    shape: Literal["wedge"] = "wedge"
    deadrise_deg: float = _deadrise_field(20.0)
    beam: float = beam_field()

    def build(self) -> Section:
        return wedge(math.radians(self.deadrise_deg), self.beam)


class CircleShape(Model):
    """A pipe or a round bilge. Its widest point counts as the chine."""

    model_config = ConfigDict(title="Circle")

    shape: Literal["circle"] = "circle"
    radius: float = number(1.0, "Radius", "m", ge=0.0005, le=100, slider=(0.05, 5), help="Half the beam.")

    def build(self) -> Section:
        return Circle(self.radius)


class ParabolaShape(Model):
    """A round keel: the height is x²/2R."""

    model_config = ConfigDict(title="Parabola")

    shape: Literal["parabola"] = "parabola"
    keel_radius: float = number(
        1.5,
        "Keel radius",
        "m",
        ge=0.001,
        le=1e4,
        slider=(0.2, 20),
        log=True,
        help="R, the radius of curvature.",
    )
    beam: float = beam_field()

    def build(self) -> Section:
        if self.beam / 2 > STEEPEST * self.keel_radius:
            raise Refusal(
                "section.keel_radius",
                f"A keel radius of {self.keel_radius:g} m makes the sides all but vertical. "
                f"Give at least {self.beam / 2 / STEEPEST:.3g} m, or reduce the beam.",
            )
        return parabola(self.keel_radius, self.beam)


class PolynomialShape(Model):
    """The height is a₁x + a₂x² + a₃x³ + …, with x and the height in metres."""

    model_config = ConfigDict(title="Polynomial")

    shape: Literal["polynomial"] = "polynomial"
    coefficients: list[Annotated[float, within(ge=-1e9, le=1e9)]] = field(
        [0.6, -0.2],
        "Coefficient",
        min_length=1,
        max_length=10,
        table="Coefficients, from a₁",
        help="a₁ is the tangent of the deadrise at the keel; a negative a₂ makes the bottom hollow.",
    )
    beam: float = beam_field()

    def build(self) -> Section:
        return from_polynomial(self.coefficients, self.beam)


class OffsetsShape(Model):
    """Points along one side, from the keel to the chine. Type them, or paste them from a spreadsheet."""

    model_config = ConfigDict(title="Offsets")

    shape: Literal["offsets"] = "offsets"
    half_breadth: list[Annotated[float, within(ge=0, le=100)]] = field(
        [0.0, 0.3, 0.6, 0.85, 1.0],
        "Half-breadth",
        "m",
        min_length=2,
        max_length=MOST_OFFSETS,
        table="Offsets",
        help="From the centreline. The widest point is the chine.",
    )
    height: list[Annotated[float, within(ge=-200, le=200)]] = field(
        [0.0, 0.15, 0.27, 0.35, 0.38],
        "Height",
        "m",
        min_length=2,
        max_length=MOST_OFFSETS,
        table="Offsets",
        help="Upward from any baseline. The lowest point touches the water first.",
    )
    join: Literal["auto", "straight", "fair"] = field(
        "auto",
        "Join the points",
        labels={"auto": "As the keel suggests", "straight": "By straight lines", "fair": "By a fair curve"},
        notes={
            "auto": "By a fair curve if they trace a round keel, and otherwise by straight lines.",
            "straight": "Each point is a knuckle.",
            "fair": "Flats, straight runs and knuckles over 25° stay.",
        },
        help="Straight lines across a round keel overstate the first peak of the force.",
    )

    def build(self) -> Section:
        section = from_offsets(self.half_breadth, self.height, fair=self.join == "fair")
        if self.join != "auto" or not traces_round_keel(section):
            return section
        faired = Notice(
            "faired",
            "The offsets trace a round keel, so they are joined by a fair curve. If the section really has "
            "flat facets, join them by straight lines: the first peak is then higher.",
        )
        section = from_offsets(self.half_breadth, self.height, fair=True)
        return replace(section, warnings=(*section.warnings, faired))

    def as_given(self) -> tuple[Array, Array]:
        """The points from the keel up, with heights above the lowest."""
        x, y = np.array(self.half_breadth), np.array(self.height) - min(self.height)
        return (x[::-1], y[::-1]) if y[0] > y[-1] and x[0] >= x[-1] else (x, y)


class ConeShape(WedgeShape):
    """A wedge, turned about its centreline."""

    model_config = ConfigDict(title="Cone")

    deadrise_deg: float = _deadrise_field(30.0)
    beam: float = _diameter_field()


class SphereShape(CircleShape):
    """A circle, turned about its centreline. Its equator counts as the chine."""

    model_config = ConfigDict(title="Sphere")


class ParaboloidShape(ParabolaShape):
    """A round nose: the height is r²/2R. A shallow one stands for a spherical cap."""

    model_config = ConfigDict(title="Paraboloid")

    beam: float = _diameter_field()


class PolynomialProfile(PolynomialShape):
    """The height is a₁r + a₂r² + a₃r³ + …, with r and the height in metres."""

    model_config = ConfigDict(title="Polynomial")

    beam: float = _diameter_field()


Shape = Annotated[
    WedgeShape | CircleShape | ParabolaShape | PolynomialShape | OffsetsShape, Field(discriminator="shape")
]
Profile = Annotated[
    ConeShape | SphereShape | ParaboloidShape | PolynomialProfile | OffsetsShape, Field(discriminator="shape")
]
