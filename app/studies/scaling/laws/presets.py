"""The 26 applications of Weber (1918), as presets. Where he gives no figures, those here are examples."""

from typing import Any

from app.core.study import Preset
from solvers.common import GRAVITY

_FRESH, _SEA, _AIR, _STEEL = ({"kind": kind} for kind in ("fresh", "sea", "air", "steel"))
_IRON = {"kind": "steel", "density": 7850.0, "modulus": 2050e7 * GRAVITY}
_ALUMINIUM = {"kind": "aluminium", "density": 2560.0, "modulus": 683e7 * GRAVITY}

Size = tuple[float, float, float]
"""The scale, and the full-size length and speed."""


def _case(
    law: str | dict[str, Any],
    size: Size,
    materials: tuple[dict[str, Any], dict[str, Any]],
    convert: tuple[str, float, str],
) -> dict[str, Any]:
    return {
        "law": {"kind": law} if isinstance(law, str) else law,
        **dict(zip(("scale", "length", "speed"), size, strict=True)),
        **dict(zip(("full", "model"), materials, strict=True)),
        "convert": dict(zip(("quantity", "value", "of"), convert, strict=True)),
    }


_TITLED = [
    (
        "Plate across the stream",
        "Engels and Gebers's 28.01 kgf at 2.5 m/s is 1837.5 kgf at full size (§33).",
        _case(
            "froude",
            (4, 0.8, 5),
            ({**_SEA, "density": 1025.0}, {**_FRESH, "density": 1000.0}),
            ("force", 274.684, "model"),
        ),
    ),
    (
        "Pendulums",
        "Four times the length swings twice as slowly, whatever it is made of (§34).",
        _case("froude", (4, 4, 1), (_STEEL, {"kind": "aluminium"}), ("time", 2.006, "model")),
    ),
    (
        "Trochoidal waves",
        "All swells are models of one another: period and speed go as the root of the length (§35).",
        _case("froude", (50, 156, 15.6), (_SEA, _FRESH), ("time", 10, "full")),
    ),
    (
        "Waves in air and water",
        "Cloud billows match wind waves at 1/145 of the speed above and 1/5.3 below (§36).",
        _case(
            {"kind": "two_layers", "full_ratio": 273 / 283, "model_ratio": 1 / 773.4},
            (1, 100, 2),
            ({**_AIR, "temperature": 0.0}, _FRESH),
            ("time", 8, "model"),
        ),
    ),
    (
        "Seiches",
        "At 1:100 a basin sloshes ten times as fast; Lake Geneva's 73 minutes would be 7.3 (§37).",
        _case("froude", (100, 72_000, 0.3), (_FRESH, _FRESH), ("time", 4380, "full")),
    ),
    (
        "Ship resistance",
        "Only the waves scale. For friction to follow, the model would have to be "
        "smoother than the ship (§38).",
        _case("coating", (16, 52.6, 5), (_SEA, _FRESH), ("force", 8, "model")),
    ),
    (
        "Rolling",
        "Periods go as √λ, if the model's weight is scaled by λ³ and its inertia by λ⁵ (§39).",
        _case("froude", (36, 150, 8), (_SEA, _FRESH), ("moment_of_inertia", 9e8, "full")),
    ),
    (
        "Paddle wheels",
        "The blades break the surface, so the revolutions must follow Froude's law (§40).",
        _case("froude", (6, 5, 6), (_FRESH, _FRESH), ("frequency", 0.6, "full")),
    ),
    (
        "Ship and screw",
        "Behind a hull the screw must obey Froude too: the model's turns √λ times as fast (§41).",
        _case("froude", (25, 120, 8), (_SEA, _FRESH), ("frequency", 2, "full")),
    ),
    (
        "Water turbines",
        "Combes's series: with the head scaled too, power grows as λ^3.5 and flow as λ^2.5 (§42).",
        _case("froude", (5, 2, 10), (_FRESH, _FRESH), ("power", 5000, "model")),
    ),
    (
        "Flying models",
        "Flight paths need Froude and air friction Reynolds. In the same air, one must be given up (§43).",
        _case("two_laws", (8, 8, 40), (_AIR, _AIR), ("mass", 1000, "full")),
    ),
    (
        "Heavenly bodies",
        "A liquid Earth wobbles in 94.4 minutes, and so does any globe of its density (§44).",
        _case("thomson", (1000, 1.274e7, 1), ({**_FRESH, "density": 5500.0},) * 2, ("time", 5664, "full")),
    ),
    (
        "Plate friction",
        "At equal Reynolds numbers in one fluid, the smaller plate runs faster and feels "
        "the same force (§45).",
        _case("reynolds", (4, 6, 1), (_FRESH, _FRESH), ("force", 20, "model")),
    ),
    (
        "Pipes",
        "Air and water fall on one curve: a water pipe measures an air duct's loss (§46).",
        _case("pipe", (10, 0.2, 4), (_AIR, _FRESH), ("flow_rate", 0.1257, "full")),
    ),
    (
        "Airships and submarines",
        "Reynolds's law asks for a model speed beyond reach, even in water (§47).",
        _case("reynolds", (50, 150, 25), (_AIR, _FRESH), ("force", 15_000, "full")),
    ),
    (
        "Turbine wheels",
        "Similar wheels at the same rim speed have the same stresses (§48).",
        _case("cauchy", (4, 1.2, 190), (_STEEL, _STEEL), ("frequency", 50, "full")),
    ),
    (
        "Steam engines",
        "Normand's series: power grows as λ² but weight as λ³, so small engines are lighter for it (§49).",
        _case("cauchy", (2, 0.8, 4), (_STEEL, _STEEL), ("power", 2e5, "model")),
    ),
    (
        "Bridge, strictly similar",
        "Gravity and elasticity at once: an aluminium model would be as large as the iron bridge (§50).",
        _case(
            {"kind": "two_laws", "second": "cauchy"},
            (0.9788, 15, 17.78),
            (_IRON, _ALUMINIUM),
            ("mass", 20_000, "full"),
        ),
    ),
    (
        "Ideal flow",
        "With no force but inertia the speed is free, and pressures go as ρV² (§51).",
        _case(
            {"kind": "newton", "time_scale": 40.0}, (10, 10, 5), (_FRESH, _AIR), ("pressure", 245, "model")
        ),
    ),
    (
        "Similar propellers",
        "Deeply submerged, only the advance ratio must be kept: thrust goes as ρD⁴N² (§52).",
        _case({"kind": "newton", "time_scale": 10.0}, (20, 5, 7), (_SEA, _FRESH), ("force", 300, "model")),
    ),
    (
        "Strings",
        "Only length, mass and tension count, so a thin wire can model a cable (§54).",
        _case(
            {"kind": "string", "diameter_scale": 40.0, "tension_scale": 6400.0},
            (50, 100, 200),
            (_STEEL, _STEEL),
            ("frequency", 25, "model"),
        ),
    ),
    (
        "Shafts in torsion",
        "A thin wire with small discs finds the critical speeds: the engine's are ten times its own (§55).",
        _case("shaft", (10, 20, 2), (_STEEL, _STEEL), ("frequency", 0.5, "model")),
    ),
    (
        "Hull girder",
        "Any bar with mass and stiffness spread alike gives the ship's bending frequencies (§56).",
        _case(
            {"kind": "beam", "mass_scale": 1e6, "second_moment_scale": 1e8},
            (50, 150, 1),
            (_STEEL, {"kind": "aluminium"}),
            ("frequency", 27, "model"),
        ),
    ),
    (
        "Routh's bridge",
        "Give up the shape and both laws can be met: a 0.56 kg engine at 5.6 m/s (§57).",
        _case(
            {"kind": "bridge", "mass_scale": 1e5 / 2.8},
            (10, 15, 64 / 3.6),
            (_STEEL, _STEEL),
            ("mass", 20_000, "full"),
        ),
    ),
    (
        "Stretched discs",
        "At the same rim speed, neither diameter nor thickness changes the stress (§58).",
        _case("disc", (2, 1.2, 190), (_STEEL, _STEEL), ("pressure", 1.2e8, "model")),
    ),
    (
        "Stretched propellers",
        "Twice the pitch at the same revolutions gives four times the thrust and eight "
        "times the power (§59).",
        _case(
            {"kind": "propeller", "pitch_scale": 2.0, "rate_scale": 1.0},
            (1, 2, 8),
            (_FRESH, _FRESH),
            ("force", 10_000, "model"),
        ),
    ),
]

APPLICATIONS = {
    number: Preset(f"{number}. {title}", note, inputs)
    for number, (title, note, inputs) in enumerate(_TITLED, 1)
}

PRESETS = [
    Preset(
        "A ship model at 1:25", "Froude's law is met, and the Reynolds number is 120 times too small.", {}
    ),
    *APPLICATIONS.values(),
    Preset(
        "Ripples",
        "Under surface tension the shorter wave is the faster (§29).",
        _case("capillary", (4, 0.004, 0.34), (_FRESH, _FRESH), ("speed", 0.34, "full")),
    ),
    Preset(
        "A tunnel of compressed air",
        "At twenty atmospheres ν is a twentieth, so a 1:10 wing meets Reynolds at half the speed (§26).",
        _case("reynolds", (10, 2, 50), (_AIR, {**_AIR, "density": 24.5}), ("force", 500, "model")),
    ),
    Preset(
        "A tank of mercury",
        "A thinner liquid lets Froude and Reynolds be met together, but only at 1:4.75 (§31).",
        _case("two_laws", (4.747, 10, 3), (_SEA, {"kind": "mercury"}), ("force", 100, "model")),
    ),
]
