"""The inputs that describe fenders."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from app.studies.passing.shared.mooring.tables import Force, Position, curve_column, optional
from solvers.common import Refusal

MAX_FENDERS = 40

_FENDER_TYPES = {"cone": "Cone", "leg": "Leg (MV)", "element": "Leg (unit element)", "pneumatic": "Pneumatic"}
FenderType = Literal["cone", "leg", "element", "pneumatic"]


def _contact_area() -> Any:
    help = "Of one fender's panel on the hull."
    return optional("Contact area", "m²", (0.5, 40), 12.0, "no hull pressure is computed", help)


class Fenders(Model):
    x: list[Position] | None = field(
        None,
        "Fenders at x",
        "m",
        max_length=MAX_FENDERS,
        absent="they are laid out along the flat of side",
        help="Ahead of midships.",
    )
    friction: float = number(
        0.2,
        "Friction",
        ge=0,
        le=1.5,
        slider=(0, 0.6),
        help="0.1 to 0.2 on polyethylene, 0.3 to 0.6 on rubber.",
    )
    type: FenderType = field(
        "cone",
        "Type",
        labels=_FENDER_TYPES,
        when={"/fender_curve": [None]},
        help="With the height and the rated reaction, gives a generic curve. A manufacturer's curve replaces "
        "it.",
    )
    height: float | None = number(
        None,
        "Height",
        "m",
        ge=1e-3,
        le=10,
        slider=(0.3, 3),
        start=1.6,
        absent="to suit the ship",
        when={"/fender_curve": [None]},
        help="From the berth to the fender's face; a pneumatic fender's diameter.",
    )
    rated_reaction: float | None = number(
        None,
        "Rated reaction",
        "N",
        ge=1e-3,
        le=1e9,
        slider=(5e4, 5e6),
        log=True,
        start=2e6,
        absent="to suit the ship",
        when={"/fender_curve": [None]},
        help="Of one fender, from the catalogue.",
        shown="kN",
    )
    contact_area: float | None = _contact_area()


class FenderCurve(Columns):
    rising = ("deflection",)

    deflection: list[Annotated[float, within(ge=0, le=100)]] = curve_column(
        [0.0, 0.2, 0.42, 0.8, 1.0, 1.1],
        "Deflection",
        "m",
        "Curve",
        "Must rise from row to row. The reaction may fall.",
    )
    reaction: list[Force] = curve_column(
        [0.0, 7e5, 1.2e6, 1.05e6, 1.2e6, 2e6], "Reaction", "N", "Curve", "The reaction of one fender."
    )
    rated_deflection: float | None = number(
        None,
        "Rated deflection",
        "m",
        ge=1e-6,
        le=100,
        slider=(0.1, 2.5),
        start=1.0,
        absent="where the curve regains the reaction at which it buckled, or else its end",
        help="The fender's limit.",
    )

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if self.deflection[0] == 0 and self.reaction[0] != 0:
            message = f"The reaction is {self.reaction[0] / 1e3:g} kN before any deflection: start from 0."
            raise Refusal("reaction.0", message)
        if not any(self.reaction):
            raise Refusal("reaction", "Every reaction is 0: give the fender's curve.")
        return self


class FenderGroup(Model):
    x: list[Position] = field(
        [0.0], "Fenders at x", "m", min_length=1, max_length=MAX_FENDERS, help="Ahead of midships."
    )
    type: FenderType = field(
        "pneumatic", "Type", labels=_FENDER_TYPES, when={"curve": [None]}, help="Selects a generic curve."
    )
    height: float = number(
        1.6,
        "Height",
        "m",
        ge=1e-3,
        le=10,
        slider=(0.3, 3),
        when={"curve": [None]},
        help="A pneumatic fender's diameter.",
    )
    rated_reaction: float = number(
        1e6,
        "Rated reaction",
        "N",
        ge=1e-3,
        le=1e9,
        slider=(5e4, 5e6),
        log=True,
        when={"curve": [None]},
        shown="kN",
        help="Of one fender, from the catalogue.",
    )
    curve: FenderCurve | None = field(
        None, "Manufacturer's fender curve", absent="a generic curve", help="Reaction against deflection."
    )
    contact_area: float | None = _contact_area()
