"""The inputs of `planing/wide`: a wetted planform, or a trailing edge."""

from itertools import pairwise
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, model_validator

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from app.studies.planing.shared.loads import length_field, speed_field, trim_field
from app.studies.water import Water, water_field
from solvers.common import Refusal

MAX_ROWS = 200
Fractions = list[Annotated[float, within(ge=0, le=1)]]
Solution = Literal["longer", "shorter"]


def _centre_length() -> Any:
    return length_field(0.25, "Wetted length", (0.03, 1), "Measured on the centreline.")


def _column(default: list[float], label: str, unit: str, table: str, help: str) -> Any:
    return field(default, label, unit, min_length=2, max_length=MAX_ROWS, table=table, help=help)


def _fractions(table: str) -> Any:
    return _column([0.0, 0.5, 1.0], "Span fraction", "", table, "From 0 at the centre to 1 at the tip.")


def _solution() -> Any:
    return field(
        "longer",
        "Choice of solution",
        labels={"longer": "The longer", "shorter": "The shorter"},
        help="An edge above still water can be wetted in two ways. The shorter is unstable.",
    )


def _check_fractions(fractions: list[float]) -> None:
    if (fractions[0], fractions[-1]) != (0, 1):
        raise Refusal(
            "span_fraction",
            f"The fractions run from {fractions[0]:g} to {fractions[-1]:g}: start at 0 and end at 1.",
        )
    for before, after in pairwise(fractions):
        if after - before < 1e-9:
            raise Refusal(
                "span_fraction", f"{after:g} follows {before:g}: put the fractions in rising order."
            )


class EllipticPlanform(Model):
    """Finds the height. The planform of least induced drag."""

    model_config = ConfigDict(title="Wetted length: elliptic")

    kind: Literal["elliptic"] = "elliptic"
    wetted_length: float = _centre_length()


class TaperedPlanform(Model):
    """Finds the height. The wetted length changes linearly from centre to tip."""

    model_config = ConfigDict(title="Wetted length: rectangular or tapered")

    kind: Literal["tapered"] = "tapered"
    wetted_length: float = _centre_length()
    taper: float = number(
        1.0, "Taper", ge=0, le=5, slider=(0, 1.5), help="Wetted length at the tip over that at the centre."
    )


class PlanformTable(Columns):
    """Finds the height. The wetted length is straight between the rows."""

    model_config = ConfigDict(title="Wetted length: table")

    kind: Literal["length_table"] = "length_table"
    span_fraction: Fractions = _fractions("Wetted planform")
    wetted_length: list[Annotated[float, within(ge=0, le=1000)]] = _column(
        [0.3, 0.27, 0.15], "Wetted length", "m", "Wetted planform", "It may be zero only at the tip."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        _check_fractions(self.span_fraction)
        if (least := min(self.wetted_length[:-1])) < 1e-6:
            message = (
                f"A wetted length of {least:g} m inboard of the tip splits the surface: give 1e-6 m or more."
            )
            raise Refusal("wetted_length", message)
        return self


class StraightEdge(Model):
    """Finds the wetted length. The trailing edge is level, or a shallow V."""

    model_config = ConfigDict(title="Trailing edge: level or V")

    kind: Literal["edge"] = "edge"
    height: float = number(
        0.004,
        "Height of the edge",
        "m",
        ge=-100,
        le=100,
        slider=(-0.02, 0.01),
        step=0.0001,
        help="At the centre, above still water: negative when immersed.",
    )
    deadrise_deg: float = number(
        0.0,
        "Deadrise",
        "°",
        ge=0,
        le=30,
        slider=(0, 2),
        step=0.01,
        help="How the edge rises toward the tips.",
    )
    solution: Solution = _solution()


class EdgeTable(Columns):
    """Finds the wetted length. The trailing edge is straight between the rows."""

    model_config = ConfigDict(title="Trailing edge: table")

    kind: Literal["edge_table"] = "edge_table"
    span_fraction: Fractions = _fractions("Trailing edge")
    height: list[Annotated[float, within(ge=-100, le=100)]] = _column(
        [0.002, 0.003, 0.007], "Height of the edge", "m", "Trailing edge", "Above still water."
    )
    solution: Solution = _solution()

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        _check_fractions(self.span_fraction)
        return self


class WideRequest(Model):
    given: EllipticPlanform | TaperedPlanform | PlanformTable | StraightEdge | EdgeTable = field(
        EllipticPlanform(),
        "Given",
        discriminator="kind",
        help="Give the wetted length to find the height, or the reverse.",
    )
    span: float = length_field(2.0, "Span", (0.5, 6), "From tip to tip.")
    trim_deg: float = trim_field(4.0, (0.5, 10), "The trim on the centreline, bow up.")
    twist_deg: float = number(
        0.0,
        "Twist",
        "°",
        ge=-30,
        le=30,
        slider=(-3, 3),
        rare=True,
        help="Trim at the tips less that at the centre.",
    )
    speed: float = speed_field(15.0)
    water: Water = water_field()
