"""The inputs that describe wind and current."""

import math
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import model_validator

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from app.studies.passing.shared.mooring.tables import curve_column, optional
from solvers.common import Array, Refusal
from solvers.passing.berth.weather import WINDAGES, TabulatedLoad

_Coefficients = list[Annotated[float, within(ge=-100, le=100)]]


class CoefficientTable(Columns):
    rising = ("angle_deg",)

    angles_from: Literal["stern", "bow"] = field(
        "stern",
        "0° is a flow from",
        labels={"stern": "Astern (as OCIMF)", "bow": "Ahead"},
        help="The table is mirrored for the ship's other side.",
    )
    angle_deg: list[Annotated[float, within(ge=0, le=180)]] = curve_column(
        [0.0, 45.0, 90.0, 135.0, 180.0], "Angle", "°", "Coefficients", "From 0° to 180°."
    )
    surge: _Coefficients = curve_column(
        [0.7, 0.5, 0.0, -0.5, -0.9], "Cx", "", "Coefficients", "Positive the way that a flow from 0° pushes."
    )
    sway: _Coefficients = curve_column(
        [0.0, 0.7, 1.0, 0.7, 0.0], "Cy", "", "Coefficients", "Positive the way that a flow from 90° pushes."
    )
    yaw: _Coefficients = curve_column(
        [0.0, -0.1, 0.0, 0.1, 0.0],
        "Cn",
        "",
        "Coefficients",
        "About midships; positive turns the bow toward positive Cy.",
    )

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        first, last = self.angle_deg[0], self.angle_deg[-1]
        if (first, last) != (0, 180):
            raise Refusal("angle_deg", f"The angles run from {first:g}° to {last:g}°: give 0° to 180°.")
        for name, column, angle in ("surge", self.surge, 0), ("sway", self.sway, 90):
            if (value := np.interp(angle, self.angle_deg, column)) <= 0:
                message = (
                    f"The coefficient at {angle}° is {value:g}, but must be positive there: check the signs."
                )
                raise Refusal(name, message)
        near, far = np.interp([45, 135], self.angle_deg, self.yaw)
        if near != far and (near > far) != (self.angles_from == "bow"):
            message = (
                f"Cn is {near:.2g} at 45° and {far:.2g} at 135°, which would turn the ship into the flow. "
                "Check its sign, and the end from which the angles are measured."
            )
            raise Refusal("yaw", message)
        return self

    def tabulated(self, unit_loads: Array) -> TabulatedLoad:
        """`unit_loads` are the surge, sway and yaw at 1 m/s for coefficients of 1."""
        angles, loads = np.radians(self.angle_deg), unit_loads[:, None] * [self.surge, self.sway, self.yaw]
        if self.angles_from == "stern":
            return TabulatedLoad(angles, loads)
        return TabulatedLoad(np.pi - angles[::-1], loads[:, ::-1] * [[-1.0], [1.0], [1.0]])


def direction(default: float | None, label: str, **options: Any) -> Any:
    return number(
        default,
        label,
        "°",
        ge=-360,
        le=360,
        slider=(0, 360),
        step=5,
        help="0° is from ahead, 90° from the fairway onto the berth, 270° from the land.",
        **options,
    )


class Wind(Model):
    speed: float = number(
        0.0,
        "Wind speed",
        "m/s",
        ge=0,
        le=100,
        slider=(0, 35),
        help="The mean speed, taken as steady.",
        shown="kn",
    )
    from_deg: float = direction(270.0, "Wind from")
    gust_factor: float = number(
        1.0,
        "Gust factor",
        ge=1,
        le=3,
        slider=(1, 1.6),
        help="Multiplies the speed, so the load grows with its square.",
    )
    ship: Literal[tuple(WINDAGES)] | None = field(  # type: ignore[valid-type]
        None,
        "Ship type",
        labels={name: each.title for name, each in WINDAGES.items()},
        absent="From the hull form",
        rare=True,
        help="Chooses Blendermann's coefficients.",
    )
    side_area: float | None = optional(
        "Lateral windage area",
        "m²",
        (50, 2e4),
        3000.0,
        "estimated from the main dimensions",
        "Above the water, with deck cargo.",
    )
    frontal_area: float | None = optional(
        "Frontal windage area",
        "m²",
        (20, 4000),
        900.0,
        "estimated from the main dimensions",
        "Above the water.",
    )
    centre: float = number(
        0.0,
        "Centre of the lateral area",
        "m",
        ge=-1000,
        le=1000,
        slider=(-40, 40),
        rare=True,
        help="Ahead of midships.",
    )
    coefficients: CoefficientTable | None = field(
        None,
        "Wind coefficients",
        absent="Blendermann's for the ship type",
        rare=True,
        help="Cx is on the frontal area, Cy on the lateral area, and Cn on the lateral area times the "
        "length.",
    )


class Current(Model):
    speed: float = number(
        0.0, "Current speed", "m/s", ge=0, le=10, slider=(0, 2), help="Steady, at the berth.", shown="kn"
    )
    from_deg: float = direction(0.0, "Current from")
    coefficients: CoefficientTable | None = field(
        None,
        "Current coefficients",
        absent="by UFC 4-159-03",
        rare=True,
        help="For this depth and draught. Cx and Cy are on length times draught, and Cn on that times the "
        "length.",
    )

    @property
    def along(self) -> float:
        """The water's velocity toward +x, m/s."""
        return round(-self.speed * math.cos(math.radians(self.from_deg)), 9) + 0.0
