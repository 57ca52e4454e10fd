"""The requests of `impact/section` and `impact/revolution`."""

from typing import Any, ClassVar, Literal, TypeAlias

from pydantic import ConfigDict, model_validator

from app.core.fields import Model, field, number
from app.core.study import Draft
from app.studies.impact.shared.motions import BodyDropMotion, BodyMotion, DropMotion, Motion
from app.studies.impact.shared.plate import PanelInput
from app.studies.impact.shared.shapes import ConeShape, Profile, Shape, WedgeShape
from app.studies.impact.shared.sides import heel_field, left_side_field, with_left_shape
from app.studies.water import Water, water_field
from solvers.impact.section.bias import MODEL_NAMES
from solvers.impact.section.models import Model as ModelName
from solvers.impact.section.pressure import Gauge

SectionModel: TypeAlias = Literal["von_karman", "wagner", "mlm", "nonlinear"]

SECTION_LABELS: dict[SectionModel, str] = {**MODEL_NAMES, "nonlinear": "Nonlinear"}  # type: ignore[dict-item]
MAX_GAUGES = 12
_NOTES = {
    "von_karman": "Neglects the pile-up of the water, so its loads are too low on flat bottoms.",
    "wagner": "Exact as the deadrise vanishes, and too high otherwise.",
    "mlm": "The modified Logvinovich model: the closest of the three analytical models to measurements.",
}
_NONLINEAR_NOTE = (
    "The nonlinear free surface on the exact contour, with jet, cavity and buoyancy. Takes some seconds."
)


def model_field() -> Any:
    return field(
        "mlm", "Model", labels=MODEL_NAMES, notes=_NOTES, help="The theory used to compute the flow."
    )


def _compare_field() -> Any:
    return field(
        [], "Overlay", max_length=3, labels=MODEL_NAMES, help="Analytical models to plot for comparison."
    )


def _duration_field() -> Any:
    return number(
        None,
        "Duration",
        "s",
        ge=1e-6,
        le=1000,
        slider=(0.005, 1),
        log=True,
        start=0.15,
        absent="until the chine is wet",
        help="Run to this time, continuing through flow separation at the chine.",
    )


def _gauges_field() -> Any:
    return field(
        [],
        "Gauges",
        max_length=MAX_GAUGES,
        widget="gauges",
        help="Each gives the mean pressure over its own area.",
    )


def _instant_field() -> Any:
    return number(
        None,
        "Tabulate at",
        "s",
        ge=0,
        le=1000,
        slider=(0, 0.1),
        start=0.02,
        absent="no tables of pressure and surface",
        rare=True,
        help="Adds tables of the pressure along the bottom and of the free surface at this time.",
    )


class GaugeInput(Model):
    """A pressure gauge, or a plate of the bottom."""

    position: float = number(
        0.5, "Position", "m", ge=0, le=100, slider=(0, 2), help="The half-breadth of its centre."
    )
    size: float = number(
        0.02,
        "Size",
        "m",
        ge=1e-4,
        le=200,
        slider=(0.002, 1),
        log=True,
        help="Its diameter or width, measured along the girth.",
    )
    round: bool = field(True, "Round", strict=True, help="A circular diaphragm; off for a rectangular plate.")

    def resolve(self) -> Gauge:
        return Gauge(self.position, self.size, self.round)


class SideGaugeInput(GaugeInput):
    """A pressure gauge, or a plate of the bottom."""

    model_config = ConfigDict(title="Gauge")

    position: float = number(
        0.5,
        "Position",
        "m",
        ge=-100,
        le=100,
        slider=(-2, 2),
        help="The half-breadth of its centre, in the section's own axes; negative on the left.",
    )


class SectionRequest(Model):
    revolution: ClassVar[bool] = False

    section: Shape = field(WedgeShape(), "Section", help="The shape of the bottom.")
    left_side: Shape | None = left_side_field()
    heel_deg: float = heel_field(
        "Positive lowers the right side. The section keeps its heel, and moves straight down."
    )
    motion: Motion = field(DropMotion(), "Motion", help="How the section enters the water.")
    model: SectionModel = field(
        "mlm",
        "Model",
        labels=SECTION_LABELS,
        notes={**_NOTES, "nonlinear": _NONLINEAR_NOTE},
        help="The theory used to compute the flow.",
    )
    water_gravity: bool = field(
        True,
        "Gravity in the water",
        strict=True,
        when={"model": ["nonlinear"]},
        help="Buoyancy and waves, in the nonlinear model. The analytical models have neither.",
    )
    compare: list[ModelName] = _compare_field()
    duration: float | None = _duration_field()
    gauges: list[SideGaugeInput] = _gauges_field()
    instant: float | None = _instant_field()
    fineness: float = number(
        1.0,
        "Mesh refinement",
        ge=0.7,
        le=3,
        slider=(0.7, 3),
        step=0.1,
        rare=True,
        when={"model": ["nonlinear"]},
        help="Elements and time steps shrink in this ratio. At 2 a run takes several times as long.",
    )
    panel: PanelInput | None = field(
        None,
        "Plate for the next step",
        absent="a trial plate of mild steel",
        rare=True,
        help="It changes no result here, and is passed on when the plating is sized.",
    )
    water: Water = water_field()

    _left_shape = model_validator(mode="before")(with_left_shape)

    @property
    def two_sided(self) -> bool:
        return bool(self.heel_deg) or self.left_side not in (None, self.section)


class RevolutionRequest(Model):
    revolution: ClassVar[bool] = True
    two_sided: ClassVar[bool] = False
    left_side: ClassVar[None] = None

    section: Profile = field(ConeShape(), "Profile", help="The section that is turned about its centreline.")
    motion: BodyMotion = field(BodyDropMotion(), "Motion", help="How the body enters the water.")
    model: ModelName = model_field()
    compare: list[ModelName] = _compare_field()
    duration: float | None = _duration_field()
    gauges: list[GaugeInput] = _gauges_field()
    instant: float | None = _instant_field()
    water: Water = water_field()


EntryRequest: TypeAlias = SectionRequest | RevolutionRequest


def is_heavy(request: EntryRequest) -> bool:
    """The work goes as the offsets times the instants, and every offset and row of speeds is an instant."""
    if request.model == "nonlinear" or request.two_sided:
        return True
    offsets = max(
        len(getattr(shape, "height", ())) * (1 if getattr(shape, "join", "") == "straight" else 2)
        for shape in (request.section, request.left_side)
    )
    instants = 400 + offsets + 6 * len(getattr(request.motion, "time", ()))
    work = (offsets + 50 + 40 * len(request.gauges)) * instants * (1 + len(request.compare))
    return work > 1e6


def quick_draft(request: SectionRequest) -> Draft | None:
    if request.model != "nonlinear":
        return None
    return Draft(
        request.model_copy(update={"model": "mlm"}),
        "Preview by the Logvinovich model. The nonlinear model is solved when you release the slider.",
    )
