"""The elastic plate, beside a separate solution of the same coupled theory."""

from typing import Any, NamedTuple

from app.validation.check import Check, summary_value

_SOURCE = "A separate program for Wagner's flow coupled to 20 beam modes, undamped and run to chine wetting"
_STEEL = {"modulus": 2.06e11, "poisson": 0.3, "density": 7850}


class _Case(NamedTuple):
    title: str
    deadrise_deg: float
    speed: float
    beam: float
    plate: dict[str, Any]
    deflection: float
    stress: float


def _plate(start: float, span: float, thickness: float, **more: Any) -> dict[str, Any]:
    return {"start": start, "span": span, "thickness": thickness, **_STEEL, **more}


_CASES = [
    _Case(
        "an aluminium wedge of 10° at 30 m/s",
        10,
        30,
        1.2,
        _plate(0, 0.6, 0.04, modulus=6.75e10, poisson=0.34, density=2700),
        0.01133,
        1.799e9,
    ),
    _Case("a stiff steel plate at 10°", 10, 1, 2, _plate(0.3, 0.3, 0.02), 2.723e-6, 2.299e6),
    _Case(
        "an aluminium plate at 10°",
        10,
        3,
        2,
        _plate(0.3, 0.35, 0.01, modulus=7e10, poisson=0.33, density=2700),
        0.001037,
        1.171e8,
    ),
    _Case("a clamped steel plate at 4°", 4, 3, 3, _plate(0.2, 0.6, 0.016), 0.00167, 3.175e8),
    _Case("a pinned steel plate at 4°", 4, 3, 3, _plate(0.2, 0.6, 0.016, edges="pinned"), 0.008586, 4.231e8),
]


def _inputs(case: _Case) -> dict[str, Any]:
    return {
        "section": {"shape": "wedge", "deadrise_deg": case.deadrise_deg, "beam": case.beam},
        "motion": {"kind": "constant", "speed": case.speed},
        "plate": case.plate,
        "model": "wagner",
        "girth_steps": 0,
        "water": {"density": 1000},
    }


def _check(case: _Case, name: str, expected: float, unit: str) -> Check:
    return Check(
        quantity=f"Peak {name} of {case.title}",
        study="impact/plating",
        inputs=_inputs(case),
        read=summary_value(f"peak_{name}"),
        expected=expected,
        unit=unit,
        source=_SOURCE,
        tolerance=0.05,
        kind="computation",
    )


ELASTIC_WEDGE = _inputs(_CASES[0])

CHECKS = [
    *(_check(case, "deflection", case.deflection, "m") for case in _CASES),
    *(_check(case, "stress", case.stress, "Pa") for case in _CASES),
]
