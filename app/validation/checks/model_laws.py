"""The model laws against the worked numbers of Weber (1918)."""

from app.studies.scaling.laws.presets import APPLICATIONS
from app.validation.check import Check, summary_value
from solvers.common import GRAVITY


def _check(
    application: int, quantity: str, name: str, expected: float, unit: str, tolerance: float, **inputs: object
) -> Check:
    return Check(
        f"{APPLICATIONS[application].title.partition(' ')[2]}: {quantity}",
        "scaling/laws",
        {**APPLICATIONS[application].inputs, **inputs},
        summary_value(name),
        expected,
        unit,
        f"Weber (1918), application {application}",
        tolerance,
        kind="computation",
    )


CHECKS = [
    _check(1, "model speed", "model_speed", 2.5, "m/s", 1e-9),
    _check(1, "force scale", "force_scale", 65.6, "", 1e-9),
    _check(1, "full-size resistance, 1837.5 kgf", "full_value", 1837.5 * GRAVITY, "N", 3e-5),
    _check(
        1, "1 Pa on the model", "full_value", 4.1, "Pa", 1e-9, convert={"quantity": "pressure", "value": 1.0}
    ),
    _check(1, "V²/(gL)", "froude_squared", 3.19, "", 0.0016),
    _check(1, "Newton's coefficient", "newton_coefficient", 1.10, "", 0.0046),
    _check(4, "speed scale of the upper layer, 1/145", "upper_speed_scale", 1 / 145, "", 0.0035),
    _check(4, "speed scale of the lower layer, 1/5.3", "speed_scale", 1 / 5.3, "", 0.0095),
    _check(5, "time scale at 1:100", "time_scale", 10, "", 1e-9),
    _check(18, "the scale that iron and aluminium demand, which he rounds", "demanded_scale", 1, "", 0.025),
    _check(22, "time scale, so that N = 10n", "time_scale", 0.1, "", 1e-9),
    _check(24, "speed of the model engine", "model_speed", 5.6, "m/s", 0.009),
    _check(24, "mass of the model engine", "model_value", 0.56, "kg", 1e-9),
    _check(24, "force scale, which he rounds from 35,714", "force_scale", 35_750, "", 0.0014),
    _check(24, "stiffness scale, rounded likewise", "stiffness_scale", 3_575_000, "", 0.0014),
    _check(26, "thrust scale for twice the pitch", "force_scale", 4, "", 1e-9),
]
