"""The inputs of `impact/seaway`."""

from collections import Counter
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from app.inputs.hulls import SectionsHull, ShipHull
from app.studies.impact.shared.structure import StructureInput, structure_field
from app.studies.sea import IrregularSea, Sea
from app.studies.water import Water, water_field
from solvers.common import GRAVITY, KNOT, Refusal, speed_text
from solvers.seaway import TabulatedShip

MAX_ROWS = 2000
MAX_TABLE_SPEEDS = 30
_SPEED_TOLERANCE = 0.03
"""In m/s: a table's speed may have been rounded to a tenth of a knot."""

_Wavelength = Annotated[float, within(ge=1e-3, le=1e6)]
_Amplitude = Annotated[float, within(ge=0, le=100)]
_Phase = Annotated[float, within(ge=-720, le=720)]


def _heading(help: str) -> Any:
    return number(180.0, "Wave heading", "°", ge=90, le=270, slider=(90, 180), step=5, help=help)


def _column(default: list[float], label: str, unit: str, help: str) -> Any:
    return field(default, label, unit, min_length=2, max_length=MAX_ROWS, table="RAOs", help=help)


class RaoTable(Columns):
    """Heave and pitch from another program or a model test. A limiting speed needs several speeds."""

    speed: list[Annotated[float, within(ge=0, le=60)]] = field(
        [0.0] * 4 + [12.0] * 4,
        "Speed",
        "m/s",
        min_length=2,
        max_length=MAX_ROWS,
        table="RAOs",
        shown="kn",
        help="Rows with the same speed form one curve.",
    )
    wavelength: list[_Wavelength] = _column(
        [150.0, 290.0, 400.0, 900.0] * 2,
        "Wavelength",
        "m",
        "In deep water: 1.561 m/s² × the wave period squared.",
    )
    heave: list[_Amplitude] = _column(
        [0.2, 0.25, 0.55, 0.9, 0.05, 0.7, 1.1, 0.95], "Heave", "", "Over the wave amplitude."
    )
    heave_phase_deg: list[_Phase] = _column(
        [30.0, 10.0, 0.0, 0.0, -60.0, -80.0, -15.0, 0.0], "Heave phase", "°", "Heave is positive upward."
    )
    pitch: list[_Amplitude] = _column(
        [0.05, 0.55, 0.8, 0.97, 0.02, 0.6, 1.0, 1.05], "Pitch", "", "Over the wave slope, ka."
    )
    pitch_phase_deg: list[_Phase] = _column(
        [0.0, -105.0, -100.0, -92.0, 30.0, -170.0, -135.0, -100.0],
        "Pitch phase",
        "°",
        "Phases are relative to the wave crest at the reference point.",
    )
    heading_deg: float = _heading("The heading for which the table was computed.")
    pitch_sign: Literal["bow_down", "bow_up"] = field(
        "bow_down",
        "Positive pitch",
        labels={"bow_down": "Bow down", "bow_up": "Bow up"},
        help="The table's convention.",
    )
    phase_sign: Literal["lead", "lag"] = field(
        "lead",
        "Positive phase",
        labels={"lead": "Lead", "lag": "Lag"},
        help="With a lead, the response is cos(ωt + phase) when the wave is cos ωt.",
    )
    reference: float | None = number(
        None,
        "Reference point",
        "m",
        ge=-1000,
        le=1000,
        slider=(-20, 20),
        start=0.0,
        absent="over the centre of buoyancy",
        help="The place that heave and the phases refer to, ahead of the middle of the waterline.",
    )

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        (speed, wavelength), count = Counter(zip(self.speed, self.wavelength, strict=True)).most_common(1)[0]
        if count > 1:
            where = f"{wavelength:g} m is listed {count} times at {speed_text(speed)}"
            raise Refusal("wavelength", f"{where}. Give one heading only, and each wavelength once.")
        rows = Counter(self.speed)
        if len(rows) > MAX_TABLE_SPEEDS or min(rows.values()) < 2:
            raise Refusal(
                "speed",
                f"The table has {len(rows)} speeds, one with {min(rows.values())} of the rows. Give at most "
                f"{MAX_TABLE_SPEEDS} speeds, each with two or more wavelengths.",
            )
        return self

    def build(self, centre_of_buoyancy: float) -> TabulatedShip:
        turn = 1j if self.phase_sign == "lead" else -1j
        heave = np.array(self.heave) * np.exp(turn * np.radians(self.heave_phase_deg))
        pitch = np.array(self.pitch) * np.exp(turn * np.radians(self.pitch_phase_deg))
        return TabulatedShip(
            np.array(self.speed),
            np.sqrt(2 * np.pi * GRAVITY / np.array(self.wavelength)),
            heave,
            pitch if self.pitch_sign == "bow_down" else -pitch,
            np.radians(self.heading_deg),
            centre_of_buoyancy if self.reference is None else self.reference,
        )


def _probability(default: float, label: str, help: str) -> Any:
    return number(default, label, ge=1e-6, le=0.9, slider=(0.002, 0.2), log=True, help=help)


def _period(label: str, start: float, absent: str) -> Any:
    help = "Bounds the peak periods over which the limiting speed is sought. The sea's own always counts."
    return number(
        None,
        label,
        "s",
        ge=0.2,
        le=40,
        slider=(4, 20),
        start=start,
        absent=absent,
        shown="s",
        rare=True,
        help=help,
    )


class CriteriaInput(Model):
    """The defaults are usual figures for merchant ships. Set your own for the ship and its cargo."""

    slam_probability: float = _probability(0.03, "Slamming probability", "Slams per wave encountered.")
    wetness_probability: float = _probability(
        0.05, "Deck wetness probability", "The fraction of waves that rise over the foredeck."
    )
    acceleration: float = number(
        1.5,
        "Vertical acceleration, RMS",
        "m/s²",
        ge=0.01,
        le=100,
        slider=(0.3, 4),
        shown="g",
        help="At the worst place along the hull, which is usually the bow.",
    )
    service_speed: float | None = number(
        None,
        "Service speed",
        "m/s",
        ge=0.01,
        le=60,
        slider=(2, 20),
        start=24 * KNOT,
        absent="a Froude number of 0.3",
        shown="kn",
        help="The highest speed tried, unless the ship's own is higher.",
    )
    bottom_end: float = number(
        15.0,
        "Slamming checked up to",
        "%",
        ge=0,
        le=50,
        slider=(0, 30),
        step=2.5,
        rare=True,
        help="The bottom is checked from amidships to this fraction of the length aft of the stem.",
    )
    shortest_period: float | None = _period("Shortest peak period", 7.0, "that of the steepest possible sea")
    longest_period: float | None = _period("Longest peak period", 18.0, "no limit")

    @model_validator(mode="after")
    def _periods_rise(self) -> Self:
        if (self.shortest_period or 0) > (self.longest_period or np.inf):
            raise Refusal(
                "longest_period",
                f"{self.longest_period:g} s is under the shortest period, {self.shortest_period:g} s. Swap "
                "them.",
            )
        return self


class SeawayRequest(Model):
    hull: Annotated[ShipHull | SectionsHull, Field(discriminator="shape")] = field(
        ShipHull.model_validate({"form": "container_ship"}),
        "Hull",
        widget="hull",
        help="It floats on an even keel at its draught, which sets its mass.",
    )
    speed: float = number(
        15 * KNOT, "Speed", "m/s", ge=0, le=60, slider=(0, 16), shown="kn", help="Through the water."
    )
    heading_deg: float = _heading("180° is head seas, and 90° beam seas.")
    sea: Sea = field(IrregularSea(), "Sea", help="Long-crested waves in deep water.")
    risk: float = number(
        0.01,
        "Risk of exceedance",
        ge=1e-9,
        le=0.99,
        slider=(0.001, 0.63),
        log=True,
        help="The probability that the design slam is exceeded within the duration of an irregular sea. "
        "0.63 gives the most probable largest slam.",
    )
    criteria: CriteriaInput = field(CriteriaInput(), "Criteria", help="The limits in an irregular sea.")
    structure: StructureInput | None = structure_field()
    gyradius: float | None = number(
        None,
        "Pitch radius of gyration",
        "m",
        ge=1e-4,
        le=2000,
        slider=(0.5, 110),
        log=True,
        start=72.5,
        absent="a quarter of the length",
        help="About the centre of gravity.",
    )
    vcg: float | None = number(
        None,
        "Height of the centre of gravity",
        "m",
        ge=0,
        le=1000,
        slider=(0, 25),
        start=13.0,
        absent="at the waterline",
        help="KG, above the keel amidships. It has little effect on heave and pitch.",
    )
    freeboard: float | None = number(
        None,
        "Freeboard forward",
        "m",
        ge=1e-3,
        le=200,
        slider=(0.5, 25),
        start=12.0,
        absent="to the top of the hull",
        help="From the waterline to the edge of the foredeck or its bulwark, for deck wetness.",
    )
    station: float | None = number(
        None,
        "Station of the design slam",
        "m",
        ge=-2000,
        le=2000,
        slider=(-150, 150),
        start=100.0,
        absent="where the checked bottom slams most often",
        help="Ahead of the middle of the waterline. The next steps open the slam at this station.",
    )
    flare_height: float | None = number(
        None,
        "Height of the flare point",
        "m",
        ge=0,
        le=200,
        slider=(0, 20),
        start=5.0,
        absent="half the height of the topsides",
        rare=True,
        help="Above the waterline. The flare's design velocity is that of the water passing this height.",
    )
    wavelengths: list[_Wavelength] | None = field(
        None,
        "Wavelengths of the RAO table",
        "m",
        min_length=1,
        max_length=400,
        start=[145.0, 290.0, 435.0, 580.0],
        absent="from a quarter of the ship's length to four times it",
        rare=True,
        help="They change no other result.",
    )
    raos: RaoTable | None = field(
        None,
        "Your own RAOs",
        absent="computed by strip theory",
        rare=True,
        help="They replace the strip theory. The hull still gives the draughts, the freeboard and the "
        "sections.",
    )
    water: Water = water_field()

    @model_validator(mode="after")
    def _table_covers_the_case(self) -> Self:
        if self.raos is None:
            return self
        low, high = min(self.raos.speed), max(self.raos.speed)
        if not low - _SPEED_TOLERANCE <= self.speed <= high + _SPEED_TOLERANCE:
            listed = speed_text(low) + (f" to {speed_text(high)}" if high > low else " only")
            raise Refusal(
                "speed",
                f"Your RAOs are for {listed}, not {speed_text(self.speed)}. Change the speed, or add rows "
                "for it.",
            )
        if abs(abs(self.heading_deg - 180) - abs(self.raos.heading_deg - 180)) > 0.5:
            raise Refusal(
                "heading_deg",
                f"Your RAOs are for a heading of {self.raos.heading_deg:g}°, not {self.heading_deg:g}°. "
                "Change the heading, or give RAOs for it.",
            )
        return self
