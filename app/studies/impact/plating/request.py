"""The inputs of `impact/plating`."""

from dataclasses import replace
from typing import Literal, Self

from pydantic import model_validator

from app.core.fields import Model, field, number
from app.studies.impact.shared.motions import DropMotion, Motion
from app.studies.impact.shared.shapes import Shape, WedgeShape
from app.studies.water import Water, water_field
from solvers.common import Refusal
from solvers.impact.plating.sizing import THICKEST, THINNEST
from solvers.impact.plating.strip import Edges, Plate

STEEL = {"modulus": 206e9, "poisson": 0.3, "density": 7850.0, "yield_stress": 235e6}
ALUMINIUM = {"modulus": 70e9, "poisson": 0.33, "density": 2660.0, "yield_stress": 125e6}
GLASS = {"modulus": 12e9, "poisson": 0.25, "density": 1600.0, "yield_stress": 150e6}
MATERIALS = {"Mild steel": STEEL, "Aluminium 5083, welded": ALUMINIUM, "Glass laminate": GLASS}
"""Typical values. A laminate does not yield: its figure is where it breaks."""


class PlateInput(Model):
    """A strip between two stiffeners that run along the hull. Its twin lies on the other side of the keel."""

    start: float = number(
        0.0, "Start", "m", ge=0, le=400, slider=(0, 2), help="Its inner edge, along the bottom from the keel."
    )
    span: float = number(
        0.4, "Span", "m", ge=0.001, le=20, slider=(0.1, 1.2), help="Between the stiffeners, up the bottom."
    )
    thickness: float = number(
        0.008,
        "Thickness",
        "m",
        ge=1e-5,
        le=1,
        slider=(0.002, 0.04),
        step=0.0005,
        help="Of the plate.",
        shown="mm",
    )
    edges: Edges = field(
        "clamped",
        "Edges",
        labels={"clamped": "Clamped", "pinned": "Pinned"},
        help="Plating that runs on over its stiffeners is close to clamped.",
    )
    membrane: bool = field(
        False, "Membrane action", strict=True, help="The edges are held apart, so that the plate stretches."
    )
    modulus: float = number(
        STEEL["modulus"],
        "Modulus",
        "Pa",
        ge=1e6,
        le=1e16,
        slider=(5e9, 2.2e11),
        log=True,
        help="Young's.",
        shown="GPa",
    )
    yield_stress: float = number(
        STEEL["yield_stress"],
        "Yield stress",
        "Pa",
        ge=1e3,
        le=1e12,
        slider=(5e7, 7e8),
        help="Or where a laminate breaks. It changes no result, but is warned of.",
        shown="MPa",
    )
    poisson: float = number(
        STEEL["poisson"], "Poisson's ratio", ge=0, le=0.5, slider=(0, 0.5), rare=True, help="Of the plate."
    )
    density: float = number(
        STEEL["density"],
        "Density",
        "kg/m³",
        ge=1,
        le=3e4,
        slider=(500, 9000),
        rare=True,
        help="Of the plate.",
    )
    damping: float = number(
        0.5,
        "Damping",
        "%",
        ge=0,
        le=20,
        slider=(0, 5),
        rare=True,
        help="Of critical, in the first wet mode; higher modes get more.",
    )
    length: float | None = number(
        None,
        "Length",
        "m",
        ge=0.001,
        le=1000,
        slider=(0.2, 5),
        start=1.5,
        absent="long enough to be a strip",
        help="Between frames. It changes no result, but too short a panel is warned of.",
    )

    @model_validator(mode="after")
    def _is_a_plate(self) -> Self:
        if not THINNEST * self.span <= self.thickness <= 2.5 * THICKEST * self.span:
            raise Refusal(
                "thickness",
                f"A thickness of {1e3 * self.thickness:g} mm is no plate on a span of {self.span:g} m. Give "
                f"{1e3 * THINNEST * self.span:.4g} to {2.5e3 * THICKEST * self.span:.4g} mm.",
            )
        return self

    def resolve(self) -> Plate:
        given = self.model_dump(exclude={"yield_stress", "length"})
        return replace(Plate(**given), damping=self.damping / 100)


class PlatingRequest(Model):
    plate: PlateInput = field(
        PlateInput(), "Plate", widget="samples", samples=MATERIALS, help="The panel and its material."
    )
    allowable_stress: float = number(
        160e6,
        "Allowable stress",
        "Pa",
        ge=1e3,
        le=1e12,
        slider=(2e7, 4e8),
        help="Yours to set, with your own safety factor.",
        shown="MPa",
    )
    section: Shape = field(WedgeShape(), "Section", help="The shape of the bottom.")
    motion: Motion = field(DropMotion(), "Motion", help="How the section enters the water.")
    model: Literal["best", "nonlinear", "mlm", "wagner"] = field(
        "best",
        "Load",
        labels={
            "best": "Best quick model",
            "nonlinear": "Nonlinear",
            "mlm": "Logvinovich",
            "wagner": "Wagner",
        },
        notes={
            "best": "Logvinovich's pressure, corrected all along the bottom by the exact wedge.",
            "nonlinear": "The true free surface, with gravity: for steep or slow entries. "
            "Takes some seconds.",
            "mlm": "The modified Logvinovich model, as in section slamming.",
            "wagner": "The classical coupled theory: exact as the deadrise vanishes, and too high otherwise.",
        },
        help="The pressure that a rigid plate would meet. The plate is coupled to the water in all of them.",
    )
    strain_at: float | None = number(
        None,
        "Strain gauge at",
        "m",
        ge=0,
        le=20,
        slider=(0, 1.2),
        start=0.2,
        absent="mid-span",
        help="From the plate's inner edge, on its dry face.",
    )
    rule_pressure: float | None = number(
        None,
        "Your rule's pressure",
        "Pa",
        ge=1,
        le=1e9,
        slider=(1e4, 1e6),
        log=True,
        start=1e5,
        absent="none",
        help="A uniform design pressure from your class rule, to draw beside ours.",
        shown="kPa",
    )
    girth_steps: int = field(
        7,
        "Places along the girth",
        ge=0,
        le=40,
        slider=(0, 20),
        strict=True,
        rare=True,
        help="How many plates like this one are sized from keel to chine.",
    )
    water: Water = water_field()

    @model_validator(mode="after")
    def _gauge_is_on_the_plate(self) -> Self:
        if self.strain_at is not None and self.strain_at > self.plate.span:
            raise Refusal(
                "strain_at",
                f"A gauge at {self.strain_at:g} m is off the plate. "
                f"Give 0 to its span of {self.plate.span:g} m.",
            )
        return self
