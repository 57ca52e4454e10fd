"""Elliptic floats, beside Meyerhoff's tables and closed forms."""

import math
from typing import Any

from app.validation.check import Check, summary_value

_STUDY = "impact/float"
_AXES = {"rise_long": "ends", "rise_short": "sides"}
_NAMES = {"schmieden": "Schmieden's method", "meyerhoff": "Meyerhoff's method"}


def _tabled(shape: str, method: str, aspect: float, name: str, value: float, disagreement: str = "") -> Check:
    return Check(
        quantity=f"Rise at the {_AXES[name]} of a {shape} of wetted aspect {aspect:g}, {_NAMES[method]}",
        study=_STUDY,
        inputs={"shape": shape, "method": method, "wetted_aspect": aspect},
        read=summary_value(name),
        expected=value,
        unit="",
        source=f"Meyerhoff (1968), Table {1 if shape == 'cone' else 3}, computed",
        tolerance=2e-4 / value,
        disagreement=disagreement,
        kind="computation",
    )


def _round(shape: str, value: float) -> Check:
    return Check(
        quantity=f"Rise round a circular {shape}",
        study=_STUDY,
        inputs={"shape": shape, "waterline_aspect": 1},
        read=summary_value("rise_short"),
        expected=value,
        unit="",
        source="The closed form for a body of revolution, as given by Meyerhoff (1968)",
        tolerance=1e-6,
        kind="closed_form",
    )


def _strip(station: float, value: float) -> Check:
    def read(result: dict[str, Any]) -> float:
        strips = result["tables"]["strips"]
        return float(strips["wetting_factor"][round(station * (len(strips["station"]) - 1))])

    return Check(
        quantity=f"Wetting c/y₀ of a cone's strip at {station:g} of the half-length",
        study=_STUDY,
        inputs={"shape": "cone", "method": "strip_corrected"},
        read=read,
        expected=value,
        unit="",
        source="Meyerhoff (1968), Table 5, computed on polynomial fits",
        tolerance=1e-3 / value,
        kind="computation",
    )


CHECKS = [
    _round("cone", 4 / math.pi),
    _round("paraboloid", 1.5),
    _tabled("cone", "schmieden", 0.2, "rise_long", 1.0205),
    _tabled("cone", "schmieden", 0.2, "rise_short", 1.4972),
    _tabled("cone", "meyerhoff", 0.5, "rise_long", 1.1279),
    _tabled("cone", "meyerhoff", 0.5, "rise_short", 1.3923),
    _tabled("paraboloid", "schmieden", 0.2, "rise_short", 1.8999),
    _tabled("paraboloid", "meyerhoff", 0.5, "rise_long", 1.2419),
    _tabled(
        "cone",
        "meyerhoff",
        0.1,
        "rise_long",
        1.0132,
        "A misprint: the two columns before it, 1.0069 and 0.0053, add up to 1.0122.",
    ),
    _strip(0.25, 1.5436),
    _strip(0.5, 1.5016),
    _strip(0.75, 1.4582),
]
