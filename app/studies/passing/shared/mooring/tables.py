"""The inputs that describe lines. Each table's columns are sibling lists."""

from typing import Annotated, Any, Literal, Self

from pydantic import model_validator

from app.core.columns import Columns
from app.core.fields import field, number, within
from app.units import for_ships
from solvers.common import Refusal

MAX_LINES, MAX_CURVE_POINTS = 40, 200

Material = Literal["wire", "hmpe", "polyester", "polypropylene", "nylon"]
MATERIAL_LABELS = {
    "wire": "Steel wire",
    "hmpe": "HMPE",
    "polyester": "Polyester",
    "polypropylene": "Polypropylene",
    "nylon": "Nylon",
}

Position = Annotated[float, within(ge=-1e4, le=1e4)]
_Length = Annotated[float, within(ge=0, le=1e4)]
Force = Annotated[float, within(ge=0, le=1e13)]
_Strength = Annotated[float, within(ge=1e-3, le=1e13)]
_Name = Annotated[str, field(..., "Name", max_length=40, help="A label.")]


def optional(label: str, unit: str, slider: tuple[float, float], start: float, absent: str, help: str) -> Any:
    """A positive number that may be left out. Its bounds reach from a tank's model to beyond any ship."""
    low, high = 1e-6 * slider[0], 100 * slider[1]
    return number(
        None,
        label,
        unit,
        ge=low,
        le=high,
        slider=slider,
        log=True,
        start=start,
        absent=absent,
        help=help,
        shown=for_ships(unit),
    )


def _line_column(label: str, unit: str, help: str, **options: Any) -> Any:
    return field(None, label, unit, max_length=MAX_LINES, table="Lines, one a row", help=help, **options)


_PLACES = ("fairlead_x", "fairlead_y", "fairlead_z", "bollard_x", "bollard_y", "bollard_z")


class Lines(Columns):
    name: list[_Name] | None = _line_column(
        "Name", "", "Only the six coordinates are needed. While the table is empty, a mooring is laid out."
    )
    fairlead_x: list[Position] | None = _line_column("Fairlead x", "m", "Ahead of midships.")
    fairlead_y: list[Position] | None = _line_column("Fairlead y", "m", "To port; the berth is at −y.")
    fairlead_z: list[Position] | None = _line_column("Fairlead z", "m", "Above the ship's waterline.")
    bollard_x: list[Position] | None = _line_column(
        "Bollard x", "m", "Ahead of midships, with the ship at rest."
    )
    bollard_y: list[Position] | None = _line_column(
        "Bollard y", "m", "Negative: from the centreline of the ship as it touches the fenders."
    )
    bollard_z: list[Position] | None = _line_column("Bollard z", "m", "Above chart datum.")
    mbl: list[_Strength | None] | None = _line_column(
        "MBL",
        "N",
        "The minimum breaking load. Empty: typical of a ship of this length.",
        shown="kN",
    )
    material: list[Material | None] | None = _line_column(
        "Material", "", "Sets the stretch and the working load. Empty: polyester.", labels=MATERIAL_LABELS
    )
    pretension: list[Force | None] | None = _line_column(
        "Pretension",
        "N",
        "The tension at rest in calm conditions, as nearly as equilibrium allows. Empty: 10 % of the MBL.",
        shown="kN",
    )
    length: list[Annotated[float, within(ge=1e-3, le=1e5)] | None] | None = _line_column(
        "Length", "m", "Unstretched, from fairlead to bollard with the tail: in place of the pretension."
    )
    axial_stiffness: list[Annotated[float, within(ge=1e-3, le=1e15)] | None] | None = _line_column(
        "Stiffness EA", "N", "Tension over strain, in place of the material's.", shown="MN"
    )
    deck_length: list[_Length | None] | None = _line_column(
        "Length on deck", "m", "From the winch to the fairlead, which stretches too."
    )
    tail_length: list[_Length | None] | None = _line_column("Tail", "m", "A softer end. Empty: none.")
    tail_material: list[Material | None] | None = _line_column(
        "Tail material", "", "Empty: nylon.", labels=MATERIAL_LABELS
    )
    brake: list[_Strength | None] | None = _line_column(
        "Brake holding load",
        "N",
        "Usually 60 % of the MBL. Empty: made fast, with no winch.",
        shown="kN",
    )
    wll: list[_Strength | None] | None = _line_column(
        "WLL",
        "N",
        "The line's own working load limit. Empty: the percentage of MBL in the criteria.",
        shown="kN",
    )
    tail_mbl: list[_Strength | None] | None = _line_column(
        "Tail MBL", "N", "The weaker of line and tail governs. Empty: 125 % of the line's MBL.", shown="kN"
    )
    parted: list[bool] | None = _line_column("Parted", "", "Lost after the others were set.")
    draught: float | None = number(
        None,
        "Heights taken at a draught of",
        "m",
        gt=0,
        le=1000,
        slider=(1, 25),
        start=15.0,
        absent="the present draught",
        help="The draught at which the fairlead heights were measured. At a lighter one they stand higher.",
    )

    @model_validator(mode="before")
    @classmethod
    def _one_value_for_all(cls, data: Any) -> Any:
        """A script may give a single value for a whole column."""
        if not isinstance(data, dict) or not isinstance(data.get("fairlead_x"), list):
            return data
        single = {name for name, value in data.items() if isinstance(value, int | float | str)} - {"draught"}
        return data | {name: [data[name]] * len(data["fairlead_x"]) for name in single}

    @model_validator(mode="after")
    def _whole_rows(self) -> Self:
        if any(column for name, column in self if name != "draught"):
            for name in _PLACES:
                if getattr(self, name) is None:
                    message = (
                        f"{name} is missing: give all six coordinates of each line, or empty the table to "
                        "have a mooring laid out."
                    )
                    raise Refusal(name, message)
        for row, (length, pull) in enumerate(zip(self.length or (), self.pretension or (), strict=False)):
            if length is not None and pull is not None:
                message = (
                    f"Line {row + 1} has both a length of {length:g} m and a pretension of {pull / 1e3:g} "
                    "kN. Each fixes the other: leave one empty."
                )
                raise Refusal(f"length.{row}", message)
        return self

    @model_validator(mode="after")
    def _possible_ropes(self) -> Self:
        for row, (mbl, stiffness) in enumerate(zip(self.mbl or (), self.axial_stiffness or (), strict=False)):
            if mbl and stiffness and stiffness < mbl:
                message = (
                    f"Line {row + 1} has a stiffness EA of {stiffness / 1e3:g} kN, below its MBL of "
                    f"{mbl / 1e3:g} kN, so it would more than double in length before breaking. EA is 5 to "
                    "100 times the MBL: check the column, or leave it empty to use the material's."
                )
                raise Refusal(f"axial_stiffness.{row}", message)
        return self


def curve_column(default: list[float], label: str, unit: str, table: str, help: str) -> Any:
    return field(
        default,
        label,
        unit,
        min_length=1,
        max_length=MAX_CURVE_POINTS,
        table=table,
        help=help,
        shown=for_ships(unit),
    )


class Certificate(Columns):
    rising = ("load", "strain")

    material: Material = field(
        "hmpe", "Material", labels=MATERIAL_LABELS, help="All lines and tails of it follow this curve."
    )
    load: list[Annotated[float, within(ge=0, le=100)]] = curve_column(
        [10.0, 20.0, 30.0, 40.0, 50.0], "Load", "%", "Strain curve", "Per cent of the MBL."
    )
    strain: list[Annotated[float, within(ge=0, le=100)]] = curve_column(
        [0.3, 0.55, 0.75, 0.93, 1.1], "Strain", "%", "Strain curve", "Per cent of the length."
    )

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if (self.load[0] < 1e-6) != (self.strain[0] < 1e-6) or self.load[-1] < 1e-6:
            message = (
                f"The curve starts with {self.strain[0]:g} % of strain at {self.load[0]:g} % of load. "
                "It passes through zero by itself: give points at which both are above zero."
            )
            raise Refusal("strain.0", message)
        return self
