"""The `plate` input and its allowable stress, which the plating of one panel and of a whole hull share."""

from typing import Any, Self

import numpy as np
from pydantic import ConfigDict, model_validator

from app.core.fields import Model, field, number
from solvers.common import Array, Notice, Refusal
from solvers.impact.plating.sizing import THICKEST, THINNEST
from solvers.impact.plating.strip import Edges, Plate
from solvers.impact.plating.validity import stress_text, thickness_text

STEEL = {"modulus": 206e9, "poisson": 0.3, "density": 7850.0, "yield_stress": 235e6}
ALUMINIUM = {"modulus": 70e9, "poisson": 0.33, "density": 2660.0, "yield_stress": 125e6}
GLASS = {"modulus": 12e9, "poisson": 0.25, "density": 1600.0, "yield_stress": 150e6}
_STEEL_ALLOWABLE = 160e6
MATERIALS = {
    "Mild steel": (STEEL, _STEEL_ALLOWABLE),
    "Aluminium 5083, welded": (ALUMINIUM, 100e6),
    "Glass laminate": (GLASS, 50e6),
}
"""Typical properties and allowable stresses. A laminate does not yield: its figure is its breaking stress."""
VERDICTS = {"holds": "Pass", "does not hold": "Fail", "stays dry": "Not wetted"}
_STOCK_STEPS = 2000
"""In a metre: plate is rolled in steps of 0.5 mm."""


class PlateInput(Model):
    """A strip between two stiffeners that run along the hull. Its twin lies on the other side of the keel."""

    start: float | None = number(
        0.0,
        "Girth from keel",
        "m",
        ge=0,
        le=400,
        slider=(0, 2),
        start=0.0,
        absent="the governing panel is found",
        help="Measured along the bottom to the panel's inner edge.",
    )
    span: float = number(
        0.4,
        "Stiffener spacing",
        "m",
        ge=0.001,
        le=20,
        slider=(0.1, 1.2),
        help="The distance between longitudinals, measured along the girth.",
    )
    thickness: float = number(
        0.008,
        "Thickness",
        "m",
        ge=1e-5,
        le=1,
        slider=(0.002, 0.04),
        step=0.0005,
        help="The plate that is checked. The required thickness does not depend on it.",
        shown="mm",
    )
    edges: Edges = field(
        "clamped",
        "Edges",
        labels={"clamped": "Clamped", "pinned": "Pinned"},
        help="Plating that is continuous over its stiffeners is close to clamped.",
    )
    membrane: bool = field(
        False,
        "Membrane action",
        strict=True,
        help="The edges are restrained in plane, so the plate also carries load in tension.",
    )
    modulus: float = number(
        STEEL["modulus"],
        "Young's modulus",
        "Pa",
        ge=1e6,
        le=1e16,
        slider=(5e9, 2.2e11),
        log=True,
        help="About 206 GPa for steel and 70 GPa for aluminium.",
        shown="GPa",
    )
    yield_stress: float = number(
        STEEL["yield_stress"],
        "Yield stress",
        "Pa",
        ge=1e3,
        le=1e12,
        slider=(5e7, 7e8),
        help="For a laminate, give its breaking stress.",
        shown="MPa",
    )
    poisson: float = number(
        STEEL["poisson"],
        "Poisson's ratio",
        ge=0,
        le=0.5,
        slider=(0, 0.5),
        rare=True,
        help="About 0.3 for metals.",
    )
    density: float = number(
        STEEL["density"],
        "Density",
        "kg/m³",
        ge=1,
        le=3e4,
        slider=(500, 9000),
        rare=True,
        help="Sets the plate's own mass and its natural period.",
    )
    damping: float = number(
        0.5,
        "Damping",
        "%",
        ge=0,
        le=20,
        slider=(0, 5),
        rare=True,
        help="Percentage of critical damping in the first wet mode. Higher modes are damped more.",
    )
    length: float | None = number(
        None,
        "Frame spacing",
        "m",
        ge=0.001,
        le=1000,
        slider=(0.2, 5),
        start=1.5,
        absent="a long panel",
        help="Used only to check that the panel is long enough for strip theory.",
    )

    @model_validator(mode="after")
    def _is_a_plate(self) -> Self:
        if not THINNEST * self.span <= self.thickness <= 2.5 * THICKEST * self.span:
            raise Refusal(
                "thickness",
                f"A thickness of {1e3 * self.thickness:g} mm is out of range for a stiffener spacing of "
                f"{self.span:g} m. Give "
                f"{thickness_text(THINNEST * self.span)} to {2.5e3 * THICKEST * self.span:.4g} mm.",
            )
        return self

    def resolve(self) -> Plate:
        given = self.model_dump(exclude={"yield_stress", "length"})
        given.update(start=self.start or 0.0, damping=self.damping / 100)
        return Plate(**given)

    @property
    def material(self) -> str:
        """Its name if it is one of the typical ones, and its properties."""
        names = (
            name
            for name, (values, _) in MATERIALS.items()
            if all(getattr(self, key) == value for key, value in values.items())
        )
        return (
            f"{next(names, 'As given')}: Young's modulus {self.modulus / 1e9:.3g} GPa, yield stress "
            f"{stress_text(self.yield_stress)}, density {self.density:g} kg/m³"
        )


def plate_field(default: PlateInput) -> Any:
    samples = {
        name: {**values, "../allowable_stress": stress} for name, (values, stress) in MATERIALS.items()
    }
    return field(default, "Plate", widget="samples", samples=samples, help="The panel and its material.")


def rule_pressure_field() -> Any:
    return number(
        None,
        "Rule pressure",
        "Pa",
        ge=1,
        le=1e9,
        slider=(1e4, 1e6),
        log=True,
        start=1e5,
        absent="none",
        help="A uniform design pressure from your class rules, drawn for comparison.",
        shown="kPa",
    )


class PanelInput(Model):
    """A plate and the stress that it may carry."""

    model_config = ConfigDict(title="Panel")

    plate: PlateInput = plate_field(PlateInput())
    allowable_stress: float = number(
        _STEEL_ALLOWABLE,
        "Allowable stress",
        "Pa",
        ge=1e3,
        le=1e12,
        slider=(2e7, 4e8),
        help="Include your own safety factor. If left out it follows the material. It never counts above "
        "yield.",
        shown="MPa",
    )

    @model_validator(mode="before")
    @classmethod
    def _allowable_of_the_material(cls, data: Any) -> Any:
        """A weaker material than mild steel brings its own allowable stress, unless one is given."""
        if not isinstance(data, dict) or "allowable_stress" in data:
            return data
        plate = data.get("plate")
        strength = (
            plate.get("yield_stress") if isinstance(plate, dict) else getattr(plate, "yield_stress", None)
        )
        if not isinstance(strength, int | float) or not 0 < strength < STEEL["yield_stress"]:
            return data
        typical = {values["yield_stress"]: stress for values, stress in MATERIALS.values()}
        in_proportion = max(_STEEL_ALLOWABLE * strength / STEEL["yield_stress"], 1e3)
        return {**data, "allowable_stress": typical.get(strength, in_proportion)}

    @property
    def allowable(self) -> float:
        """The stress to which plates are sized: nothing passes beyond yield."""
        return min(self.allowable_stress, self.plate.yield_stress)

    def material_warnings(self) -> list[Notice]:
        plate = self.plate
        if self.allowable_stress > plate.yield_stress:
            message = (
                f"The allowable stress of {stress_text(self.allowable_stress)} exceeds the yield "
                "stress, so the plate is checked against the yield stress of "
                f"{stress_text(plate.yield_stress)}, with no safety factor. Check both values."
            )
            return [Notice("past_yield", message)]
        has_steels_strength = (plate.yield_stress, self.allowable) == (
            STEEL["yield_stress"],
            _STEEL_ALLOWABLE,
        )
        if has_steels_strength and plate.modulus < 0.7 * STEEL["modulus"]:
            message = (
                f"A Young's modulus of {plate.modulus / 1e9:.3g} GPa is not that of steel, but the yield and "
                "allowable stresses are still those of mild steel. Give this material's own: welded "
                "aluminium 5083, for example, yields at 125 MPa."
            )
            return [Notice("steel_strength", message)]
        return []


def stock_thickness(thickness: Array | float) -> Array:
    """The next thickness in which plate is rolled."""
    return np.asarray(np.ceil(np.round(thickness * _STOCK_STEPS, 7)) / _STOCK_STEPS)


def plating_model(model: str) -> tuple[str, dict[str, str]]:
    """The pressure model of `impact/plating` for a model of the entry, and the reason if it is another."""
    if model in ("nonlinear", "wagner"):
        return model, {}
    return "best", {"model": "Plating is sized by the Logvinovich model corrected to the exact wedge."}


def trial_panel(girth: float) -> dict[str, Any]:
    """The inputs that a next step offers where no plate was given: a usual spacing that fits the bottom."""
    span = float(f"{max(0.4 * min(1.0, girth), 0.001):.2g}")
    return {"plate": {"start": None, "span": span, "thickness": span / 50}}
