"""The inputs of `passing/berth`."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from app.inputs.hulls import ShipHull
from app.studies.passing.shared.mooring.request import Mooring
from app.studies.passing.shared.request import Resolution, bank_field, hull_field, quay_field
from app.studies.passing.shared.shapes import Shape
from app.studies.water import Water, water_field
from app.units import for_ships
from solvers.common import Refusal, speed_text
from solvers.passing.panel.resolution import RESOLUTIONS

MAX_LOAD_ROWS = 20_000
SLOWEST_PASSAGE = 0.01

_WITH_A_SHIP = {"loads": [None]}


class MooredShip(Model):
    hull: Shape = hull_field(ShipHull())


class PassingShip(Model):
    speed: float = number(
        3.5,
        "Speed",
        "m/s",
        ge=-50,
        le=50,
        slider=(-8, 8),
        help="Through the water. Negative is against the moored ship's heading; 0 is no passage.",
        shown="kn",
    )
    hull: Shape = hull_field(ShipHull.model_validate({"form": "container_ship"}))

    @model_validator(mode="after")
    def _passes_or_not(self) -> Self:
        if 0 < abs(self.speed) < SLOWEST_PASSAGE:
            least = speed_text(SLOWEST_PASSAGE)
            message = f"{speed_text(self.speed)} is too slow to follow: give at least {least}, or 0."
            raise Refusal("speed", message)
        return self


def _dynamic(default: float, label: str, unit: str, least: float, help: str) -> Any:
    return number(default, label, unit, ge=least, le=1e18, shown=for_ships(unit), help=help)


class Inertia(Model):
    surge: float = _dynamic(1.6e8, "Surge", "kg", 1e-6, "Includes the added mass.")
    sway: float = _dynamic(4.2e8, "Sway", "kg", 1e-6, "Includes the added mass.")
    yaw: float = _dynamic(1.3e12, "Yaw", "kg·m²", 1e-6, "About midships, with the added inertia.")

    @model_validator(mode="before")
    @classmethod
    def _all_three(cls, data: Any) -> Any:
        if isinstance(data, dict) and (missing := [name for name in cls.model_fields if name not in data]):
            raise Refusal(missing[0], "Give all of surge, sway and yaw, or leave the inertia out.")
        return data


class Damping(Model):
    surge: float = _dynamic(0.0, "Surge", "N·s/m", 0, "Force over speed.")
    sway: float = _dynamic(0.0, "Sway", "N·s/m", 0, "Force over speed.")
    yaw: float = _dynamic(0.0, "Yaw", "N·m·s", 0, "Moment over the rate of turn in rad/s.")


_Loads = list[Annotated[float, within(ge=-1e15, le=1e15)]]


def _load_column(label: str, unit: str, help: str) -> Any:
    return field(
        None,
        label,
        unit,
        max_length=MAX_LOAD_ROWS,
        table="Loads on the moored ship",
        help=help,
        shown=for_ships(unit),
    )


class HistoryConditions(Model):
    depth: float | None = number(
        20.0,
        "Water depth with the tide",
        "m",
        ge=1e-4,
        le=1e5,
        absent="deep water",
        help="At the moored ship.",
    )
    quay: float | None = quay_field()
    length: float = number(250.0, "Length", "m", gt=0, le=1e5, help="Of the moored ship.")
    beam: float = number(44.0, "Beam", "m", gt=0, le=1e5, help="Of the moored ship.")
    draught: float = number(15.0, "Draught", "m", gt=0, le=1e5, help="Of the moored ship.")


class LoadHistory(Columns):
    rising = ("time",)

    time: list[Annotated[float, within(ge=-1e10, le=1e10)]] = field(
        [0.0, 30.0, 60.0, 300.0],
        "Time",
        "s",
        min_length=2,
        max_length=MAX_LOAD_ROWS,
        table="Loads on the moored ship",
        help="Loads are linear between rows. The ship starts at rest, and the run ends at the last row.",
    )
    surge: _Loads | None = _load_column("Surge", "N", "Positive ahead.")
    sway: _Loads | None = _load_column("Sway", "N", "Positive to port.")
    yaw: _Loads | None = _load_column("Yaw", "N·m", "Positive bow to port, about midships.")
    berth_side: Literal["starboard", "port"] = field(
        "starboard",
        "Side alongside",
        labels={"starboard": "Starboard", "port": "Port"},
        help="For port, sway and yaw are mirrored: lines and results always have the berth at −y.",
    )
    computed_for: HistoryConditions | None = field(
        None,
        "Conditions of these loads",
        absent="not stated",
        help="The loads do not follow the tide or the hull. A case that departs from these conditions is "
        "warned of.",
    )

    @model_validator(mode="after")
    def _is_a_history(self) -> Self:
        if not (self.surge or self.sway or self.yaw):
            raise Refusal("surge", "There are times but no loads: give surge, sway or yaw.")
        return self


class _Passage(Model):
    """A base of its own, so that these come first in the form."""

    separation: float = number(
        110.0,
        "Centreline distance",
        "m",
        gt=0,
        le=1e5,
        slider=(30, 500),
        log=True,
        when=_WITH_A_SHIP,
        help="Between the ships' centrelines, not their sides.",
    )
    depth: float | None = number(
        20.0,
        "Water depth",
        "m",
        ge=1e-4,
        le=1e5,
        slider=(3, 60),
        log=True,
        absent="deep water",
        help="At chart datum.",
    )
    tide: float = number(
        0.0,
        "Tide",
        "m",
        ge=-30,
        le=30,
        slider=(-3, 6),
        help="Height above chart datum. It adds to the depth and raises the fairleads.",
    )
    quay: float | None = quay_field()
    bank: float | None = bank_field()
    other: PassingShip = field(
        PassingShip(), "Passing ship", when=_WITH_A_SHIP, help="It passes on the port side, at +y."
    )
    own: MooredShip = field(MooredShip(), "Moored ship", help="Bow toward +x, with the berth at −y.")


class BerthRequest(Mooring, _Passage):
    loads: LoadHistory | None = field(
        None,
        "Load history",
        start={"surge": [0.0, 5e5, 0.0, 0.0]},
        absent="those of the passing ship",
        help="From a file, a model test or a harbour's plan, in place of the passing ship.",
    )
    free_surface: bool = field(
        True, "Free surface", rare=True, when=_WITH_A_SHIP, help="With long waves; else a rigid lid."
    )
    resolution: Resolution = field(
        "normal",
        "Panel resolution",
        rare=True,
        labels={name: name.title() for name in RESOLUTIONS},
        help="Finer meshes are more accurate and slower.",
    )
    inertia: Inertia | None = field(
        None, "Inertia", rare=True, absent="from the hull and its panels", help="In place of the hull's own."
    )
    damping: Damping | None = field(
        None,
        "Damping",
        rare=True,
        absent="cross-flow drag and the linear damping above",
        help="Linear, in place of all other damping.",
    )
    time_step: float | None = number(
        None,
        "Time step",
        "s",
        ge=1e-6,
        le=100,
        slider=(0.01, 1),
        log=True,
        start=0.1,
        rare=True,
        absent="halved until the peaks settle",
        help="For a convergence study. The scan of speeds keeps its own.",
    )
    water: Water = water_field()

    @property
    def water_depth(self) -> float | None:
        return None if self.depth is None else self.depth + self.tide

    @model_validator(mode="after")
    def _has_water(self) -> Self:
        if self.water_depth is not None and self.water_depth <= 0:
            message = f"A tide of {self.tide:g} m leaves the berth, {self.depth:g} m deep, dry: raise it."
            raise Refusal("tide", message)
        return self


class BerthSketch(BerthRequest):
    """The same inputs as a draft: one coarse mesh, at this speed and in this direction of travel only."""
