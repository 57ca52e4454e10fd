"""Sections and bodies of revolution against closed forms and drop tests."""

import math
from typing import Any

from app.core.run import run
from app.studies.impact.section.presets import WAGNER_EXAMPLE, ZHAO_DROP
from app.validation.check import Check, Reader, summary_value, value_at

ZHAO = "Zhao, Faltinsen and Aarsnes (1996), measured; read from their plot by a third party"
TVEITNES = "Tveitnes, Fairlie-Clarke and Varyani (2008), measured; as cited in the rowbot_sim project"
BOOM = "Boom, Truscott, Fish and Habtour (2024), the mean of peaks taken from their records"
SHIFFMAN = "Shiffman and Spencer's (1945) theory, as digitised by the Harris Lab"
UNIT_SPEED = {"motion": {"kind": "constant", "speed": 1}, "water": {"density": 1000}}


def _history(name: str, at: float, factor: float = 1.0, along: str = "time") -> Reader:
    return value_at("history", name, along, at, factor)


def _dropped_design(result: dict[str, Any]) -> float:
    """The force furthest from the one asked for, when the returned offsets are dropped."""
    inputs, offsets = result["inputs"], result["tables"]["offsets"]
    drop = {
        "section": {"shape": "offsets", "half_breadth": offsets["half_breadth"], "height": offsets["height"]},
        "motion": {"kind": "drop", "speed": inputs["speed"], "mass": inputs["mass"], "gravity": False},
        "model": "wagner",
    }
    forces = run("impact/section", drop)["tables"]["history"]["force"][1:]
    return float(max(forces, key=lambda force: abs(force - inputs["force"])))


def driven_wedge(deadrise: int) -> dict[str, Any]:
    return {"section": {"deadrise_deg": deadrise, "beam": 0.6}, "duration": 1, **UNIT_SPEED}


def dropped_cone(deadrise: int, mass: float, speed: float) -> dict[str, Any]:
    return {
        "section": {"deadrise_deg": deadrise, "beam": 0.052},
        "motion": {"kind": "drop", "speed": speed, "mass": mass},
        "water": {"density": 997},
    }


def _tveitnes(deadrise: int, fraction: float, measured: float, disagreement: str = "") -> Check:
    slope = math.tan(math.radians(deadrise))
    return Check(
        f"F tanβ/(½ρBV²) of a {deadrise}° wedge, with the keel {fraction:.1f} chine heights deep",
        "impact/section",
        driven_wedge(deadrise),
        _history("force", fraction * 0.3 * slope, slope / 300, along="depth"),
        measured,
        "",
        TVEITNES,
        0.25,
        disagreement=disagreement,
        kind="measurement",
    )


def _cone(deadrise: int, mass: float, measured: float, disagreement: str = "") -> Check:
    return Check(
        f"Peak drag coefficient of a dropped {deadrise}° cone",
        "impact/revolution",
        dropped_cone(deadrise, mass, 4.429),
        summary_value("peak_drag_coefficient"),
        measured,
        "",
        BOOM,
        0.1,
        disagreement=disagreement,
        kind="measurement",
    )


_SECTION, SPHERE = "impact/section", {"section": {"shape": "circle", "radius": 1}, **UNIT_SPEED}
_FEW_SAMPLES = "The 4 kHz record has only a few samples in the rise, and may miss the peak."

CHECKS = [
    Check(
        "Peak force of a 20° wedge dropped without weight, Wagner's model",
        _SECTION,
        WAGNER_EXAMPLE,
        summary_value("peak_force"),
        73_409.38,
        "N/m",
        "Wagner (1932), eq. 43a in closed form",
        1e-6,
        kind="closed_form",
    ),
    Check(
        "Force on a parabola at constant speed, Wagner's model",
        _SECTION,
        {"section": {"shape": "parabola", "keel_radius": 1}, "model": "wagner", **UNIT_SPEED},
        _history("force", 0.1),
        2000 * math.pi,
        "N/m",
        "Wagner (1932), eq. 40 in closed form: 2πρRV²",
        1e-6,
        kind="closed_form",
    ),
    Check(
        "Peak force on 0.2 m of a dropped 30° wedge: close partly by luck, since flow round the ends cost "
        "the test about a fifth of its force",
        _SECTION,
        ZHAO_DROP,
        summary_value("peak_force", 0.2),
        5150,
        "N",
        ZHAO,
        0.1,
        kind="measurement",
    ),
    Check(
        "The same by Wagner's model",
        _SECTION,
        {**ZHAO_DROP, "model": "wagner"},
        summary_value("peak_force", 0.2),
        5150,
        "N",
        ZHAO,
        0.1,
        disagreement="Wagner's model is exact only as the deadrise vanishes; 30° is too steep for it.",
        kind="measurement",
    ),
    Check(
        "Speed of that wedge at 15 ms, just before chine wetting",
        _SECTION,
        ZHAO_DROP,
        _history("speed", 0.015),
        5.35,
        "m/s",
        ZHAO,
        0.05,
        kind="measurement",
    ),
    Check(
        "Force on that wedge at 25 ms, past the chine",
        _SECTION,
        {**ZHAO_DROP, "duration": 0.025},
        _history("force", 0.025, 0.2),
        1900,
        "N",
        ZHAO,
        0.25,
        kind="measurement",
    ),
    _tveitnes(15, 1.0026, 1.0466),
    _tveitnes(
        30,
        2.4968,
        0.2883,
        "The model ends at the cavity drag of an endless wedge. The measured drag is lower, as is the "
        "measured force before chine wetting: 26 % below the exact wedge's.",
    ),
    Check(
        "Force furthest from the 40 kN/m asked for, when the designed bottom is dropped",
        "impact/design",
        {},
        _dropped_design,
        40_000,
        "N/m",
        "Wagner (1932), eq. 44, through the section solver",
        0.005,
        kind="own_solver",
    ),
    _cone(30, 0.58958, 2.94),
    _cone(20, 0.58758, 4.251, _FEW_SAMPLES),
    _cone(10, 0.58528, 8.212, _FEW_SAMPLES),
    Check(
        "Peak drag coefficient of a sphere",
        "impact/revolution",
        SPHERE,
        summary_value("peak_drag_coefficient"),
        1.061,
        "",
        SHIFFMAN,
        0.1,
        kind="computation",
    ),
    Check(
        "Drag coefficient of a sphere 0.4 radii deep",
        "impact/revolution",
        SPHERE,
        _history("force", 0.4, 1 / (500 * math.pi), along="depth"),
        0.713,
        "",
        SHIFFMAN,
        0.25,
        disagreement="A flat disc no longer stands for the wetted sphere: the force falls too soon.",
        kind="computation",
    ),
]
