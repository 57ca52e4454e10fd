"""The inputs of `friction/boundary-layer`."""

from typing import Annotated, Literal

from pydantic import ConfigDict, Field

from app.core.columns import Columns
from app.core.fields import Model, field, number, within
from app.studies.friction.shared.plate import PlateRequest
from solvers.friction.wake import CosineWake, HamaWake, Wake, coles_wake
from solvers.friction.wall_wake import WallWake


class WinterGaudet(Model):
    """A cosine that starts some way out from the wall."""

    model_config = ConfigDict(title="Winter–Gaudet")

    kind: Literal["winter_gaudet"] = "winter_gaudet"
    amplitude: float = number(
        0.8908, "Amplitude β", ge=0, le=3, slider=(0.5, 1.5), help="Half the crest's height."
    )
    width: float = number(
        0.707, "Width γ", ge=0.6, le=1.2, slider=(0.65, 1), help="From start to crest, over δ."
    )
    start: float = number(
        0.1295, "Start η₁", ge=0, le=0.4, slider=(0, 0.3), help="Where the wake begins, over δ."
    )

    def build(self, kappa: float) -> Wake:
        return CosineWake(self.amplitude, self.width, self.start)


class Hama(Model):
    """A power of the distance to the edge, tangent to the log law."""

    model_config = ConfigDict(title="Hama")

    kind: Literal["hama"] = "hama"
    strength: float = number(
        2.0, "Strength α", ge=0, le=5, slider=(1, 3), help="How far the edge lies above the log law, in u_τ."
    )
    exponent: float = number(
        1.8, "Exponent m", ge=1.2, le=3, slider=(1.5, 2.5), help="Hama took 2, Wieghardt 1.8."
    )

    def build(self, kappa: float) -> Wake:
        return HamaWake(kappa, self.strength, self.exponent)


class Coles(Model):
    """A half cosine from the wall to the edge."""

    model_config = ConfigDict(title="Coles")

    kind: Literal["coles"] = "coles"
    parameter: float = number(
        0.55,
        "Wake parameter Π",
        ge=0,
        le=1.2,
        slider=(0.2, 0.8),
        help="Coles's value for a flat plate is 0.55.",
    )

    def build(self, kappa: float) -> Wake:
        return coles_wake(kappa, self.parameter)


class MeasuredProfile(Columns):
    y: list[Annotated[float, within(ge=0, le=100)]] = field(
        [],
        "Distance from the wall",
        "m",
        max_length=2000,
        table="Measured points",
        help="The wall-normal distance of each measured point.",
    )
    speed_ratio: list[Annotated[float, within(ge=0, le=2)]] = field(
        [],
        "u/U",
        max_length=2000,
        table="Measured points",
        help="The measured velocity divided by the free-stream velocity.",
    )


class LayerRequest(PlateRequest):
    position: float = number(
        1.0,
        "Station",
        ge=1e-4,
        le=1,
        slider=(0.02, 1),
        help="Where the profile is taken, as a fraction of the length.",
    )
    y_plus: float = number(
        1.0,
        "Target y⁺",
        ge=0.01,
        le=1e4,
        slider=(0.1, 300),
        log=True,
        help="For a CFD mesh: about 1 to resolve the sublayer, 30 to 300 with wall functions.",
    )
    kappa: float = number(
        0.3803,
        "Kármán's constant κ",
        ge=0.33,
        le=0.45,
        slider=(0.36, 0.43),
        help="The log law's slope is 1/κ.",
    )
    intercept: float = number(
        4.04, "Intercept C", ge=3, le=6.5, slider=(3.5, 6), help="The log law at y⁺ = 1."
    )
    wake: Annotated[WinterGaudet | Hama | Coles, Field(discriminator="kind")] = field(
        WinterGaudet(), "Wake", help="How the outer profile rises above the log law."
    )
    sublayer: bool = field(
        True,
        "Include the viscous sublayer",
        rare=True,
        help="If this is off, the integrals use the log law down to the wall.",
    )
    measured: MeasuredProfile = field(
        MeasuredProfile(),
        "Measured profile",
        rare=True,
        help="Points taken at the station, to set beside the theory.",
    )

    @property
    def law(self) -> WallWake:
        return WallWake(self.kappa, self.intercept, self.wake.build(self.kappa), self.sublayer)
