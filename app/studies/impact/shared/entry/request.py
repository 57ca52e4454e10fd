"""The requests of `impact/section` and `impact/revolution`."""

from typing import Any, ClassVar

from app.core.fields import Model, field, number
from app.studies.impact.shared.motions import BodyDropMotion, BodyMotion, DropMotion, Motion
from app.studies.impact.shared.shapes import ConeShape, Profile, Shape, WedgeShape
from app.studies.water import Water, water_field
from solvers.impact.models import Model as ModelName
from solvers.impact.pressure import Gauge

MODEL_LABELS: dict[ModelName, str] = {"von_karman": "Von Kármán", "wagner": "Wagner", "mlm": "Logvinovich"}
MOST_GAUGES = 12


def model_field() -> Any:
    notes = {
        "von_karman": "Leaves out the water's rise, so its loads are too low on flat bottoms.",
        "wagner": "Exact as the deadrise vanishes, and too high otherwise.",
        "mlm": "The modified Logvinovich model: the closest of the three to measurements.",
    }
    return field("mlm", "Model", labels=MODEL_LABELS, notes=notes, help="The theory of the flow.")


class GaugeInput(Model):
    """A pressure gauge, or a plate of the bottom."""

    position: float = number(
        0.5, "Position", "m", ge=0, le=100, slider=(0, 2), help="The half-breadth of its centre."
    )
    size: float = number(
        0.02, "Size", "m", ge=1e-4, le=200, slider=(0.002, 1), log=True, help="Measured up the bottom."
    )
    round: bool = field(True, "Round", strict=True, help="A circular diaphragm; off for a rectangular plate.")

    def resolve(self) -> Gauge:
        return Gauge(self.position, self.size, self.round)


class SectionRequest(Model):
    revolution: ClassVar[bool] = False

    section: Shape = field(WedgeShape(), "Section", help="The shape of the bottom.")
    motion: Motion = field(DropMotion(), "Motion", help="How the section enters the water.")
    model: ModelName = model_field()
    compare: list[ModelName] = field(
        [], "Overlay", max_length=3, labels=MODEL_LABELS, help="Other models to draw beside it."
    )
    duration: float | None = number(
        None,
        "Duration",
        "s",
        ge=1e-6,
        le=1000,
        slider=(0.005, 1),
        log=True,
        start=0.15,
        absent="until the chine is wet",
        help="Run to this time, going on through flow separation at the chine.",
    )
    gauges: list[GaugeInput] = field(
        [], "Gauges", max_length=MOST_GAUGES, help="Each gives the mean pressure over its own area."
    )
    instant: float | None = number(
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
    water: Water = water_field()


class RevolutionRequest(SectionRequest):
    revolution: ClassVar[bool] = True

    section: Profile = field(ConeShape(), "Profile", help="The section that is turned about its centreline.")
    motion: BodyMotion = field(BodyDropMotion(), "Motion", help="How the body enters the water.")


def is_heavy(request: SectionRequest) -> bool:
    """The work goes as the offsets times the instants, and every offset and row of speeds is an instant."""
    offsets = len(getattr(request.section, "height", ()))
    if getattr(request.section, "join", "straight") != "straight":
        offsets *= 2
    instants = 400 + offsets + 6 * len(getattr(request.motion, "time", ()))
    return (offsets + 50 + 40 * len(request.gauges)) * instants * (1 + len(request.compare)) > 1e6
