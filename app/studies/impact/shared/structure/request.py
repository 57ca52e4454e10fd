"""The `structure` input."""

from typing import Any, Protocol, Self

import numpy as np
from pydantic import ConfigDict, model_validator

from app.core.fields import field, number
from app.studies.impact.shared.plate import PanelInput, PlateInput, plate_field, rule_pressure_field
from app.studies.water import Water
from solvers.common import Array, Refusal


class ShellPlate(PlateInput):
    """The plating of the whole bottom, between stiffeners that run along the hull."""

    model_config = ConfigDict(title="Plate")

    start: float | None = number(
        0.0, "Girth from keel", "m", ge=0, le=400, widget="none", help="Not used: every girth is searched."
    )
    length: float | None = number(
        None, "Panel length", "m", ge=0.001, le=1000, widget="none", help="Not used: see the frame spacing."
    )


class StructureInput(PanelInput):
    """Sizes the plating, the stiffeners and the frames of the whole bottom and flare."""

    model_config = ConfigDict(title="Structure")

    plate: ShellPlate = plate_field(ShellPlate())
    frame_spacing: float = number(
        1.2,
        "Frame spacing",
        "m",
        ge=0.001,
        le=100,
        slider=(0.4, 5),
        help="The unsupported length of a stiffener.",
    )
    corrosion_addition: float = number(
        0.0,
        "Corrosion addition",
        "m",
        ge=0,
        le=0.1,
        slider=(0, 0.005),
        step=0.0005,
        shown="mm",
        help="Added to the required net thickness.",
    )
    minimum_thickness: float = number(
        0.0,
        "Minimum thickness",
        "m",
        ge=0,
        le=1,
        slider=(0, 0.02),
        step=0.0005,
        shown="mm",
        help="No plate is made thinner than this, corrosion addition included.",
    )
    rule_pressure: float | None = rule_pressure_field()
    frame_span: float | None = number(
        None,
        "Frame span",
        "m",
        ge=0.001,
        le=400,
        slider=(0.5, 10),
        start=2.0,
        absent="from keel to chine",
        rare=True,
        help="The unsupported length of a frame, between girders.",
    )
    stations: int = field(
        10,
        "Stations",
        ge=3,
        le=60,
        slider=(5, 30),
        strict=True,
        rare=True,
        help="The number that the search starts from. It adds more around each peak.",
    )

    @model_validator(mode="after")
    def _corrosion_leaves_a_plate(self) -> Self:
        if self.corrosion_addition >= self.plate.thickness:
            raise Refusal(
                "corrosion_addition",
                f"A corrosion addition of {1e3 * self.corrosion_addition:g} mm leaves nothing of a plate of "
                f"{1e3 * self.plate.thickness:g} mm. Give the plate's thickness as built, with the addition.",
            )
        return self

    def gross(self, net: Array | float) -> Array:
        """The required thickness as built, from the net one."""
        return np.asarray(np.maximum(net + self.corrosion_addition, self.minimum_thickness))


def structure_field() -> Any:
    return field(
        None,
        "Structure",
        absent="not sized",
        help="Finds the plate thickness, stiffeners and frames that the bottom needs.",
    )


class StructureRequest(Protocol):
    """What a study's request must have."""

    @property
    def structure(self) -> StructureInput | None: ...

    @property
    def water(self) -> Water: ...

    def model_dump(self, *, exclude: Any = None) -> dict[str, Any]: ...
