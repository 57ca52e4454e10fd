"""How far the quick models lie from the full problem: the corrected peak pressure, and warnings."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from solvers.common import Array, Notice
from solvers.geometry.section import wedge_deadrise
from solvers.impact.models import Model, wedge_force_coefficient
from solvers.impact.pressure import wedge_peak_coefficient
from solvers.impact.section import Entry
from solvers.impact.similarity.wedge import exact_wedge

MODEL_NAMES: dict[Model, str] = {"von_karman": "Von Kármán", "wagner": "Wagner", "mlm": "Logvinovich"}
FAR = 0.1
"""A bias beyond this share is warned of."""
_FAR_ON_A_WEDGE = 0.2
"""The same for the peak pressure of an upright wedge, whose every result states its bias."""
_DEADRISE = np.radians(np.concatenate(([0.01], np.arange(1.0, 90), [89.9])))


def _within_table(deadrise: float) -> float:
    return float(np.clip(deadrise, _DEADRISE[0], _DEADRISE[-1]))


def force_excess(model: Model, deadrise: float) -> float:
    """The share by which a model's force on a wedge at constant speed lies above the exact one."""
    return wedge_force_coefficient(model, deadrise) / exact_wedge(deadrise).force_coefficient - 1


def pressure_excess(model: Model, deadrise: float) -> float:
    """The same for its peak pressure."""
    return wedge_peak_coefficient(model, deadrise) / exact_wedge(deadrise).cp_max - 1


@cache
def _corrections(model: Model) -> Array:
    return 1 / (1 + np.array([pressure_excess(model, deadrise) for deadrise in _DEADRISE]))


def pressure_correction(model: Model, deadrise: Array) -> Array:
    """The exact wedge's peak pressure over the model's, at each deadrise."""
    return np.interp(deadrise, _DEADRISE, _corrections(model))


def best_peak_pressure(entry: Entry) -> Array:
    """The history of the peak pressure, corrected by the exact wedge that is wetted as fast."""
    model, deadrise = entry.body.model, np.arctan(entry.history.wetted_slope)
    correction = pressure_correction(model, deadrise)
    top = int(np.argmax(entry.peak_pressure * correction))
    # The greatest is freed of the table's small error, so that a wedge gets its exact value.
    exact = 1 / (1 + pressure_excess(model, _within_table(deadrise[top])))
    return np.asarray(entry.peak_pressure * correction * (exact / correction[top]))


def _high_or_low(excess: float) -> str:
    return f"{100 * abs(excess):.0f} % {'high' if excess > 0 else 'low'}"


def wedge_bias(model: Model, force_deadrise: float | None, pressure_deadrise: float | None) -> Notice | None:
    """A warning for any body that is wetted like these wedges at its peaks of force and of pressure.

    None stands for a peak that has no finite value.
    """
    clauses = []
    for name, deadrise, excess in (
        ("force", force_deadrise, force_excess),
        ("pressure", pressure_deadrise, pressure_excess),
    ):
        if deadrise is not None and abs(share := excess(model, _within_table(deadrise))) > FAR:
            clauses.append(
                f"At its peak {name} the bottom is wetted like a wedge of {math.degrees(deadrise):.0f}°, on "
                f"which the {MODEL_NAMES[model]} model's peak {name} is {_high_or_low(share)} against the "
                "exact solution."
            )
    return Notice("far_from_exact", " ".join(clauses)) if clauses else None


def bias_warnings(sides: Sequence[Entry]) -> list[Notice]:
    """The warnings of bias for an upright entry, or for the two sides of a heeled one."""
    body = sides[0].body
    deadrise = wedge_deadrise(body.section)
    if deadrise and len(sides) == 1 and not body.revolution:
        return _on_a_wedge(body.model, deadrise)
    at_force, at_pressure = _deadrise_at_peak_force(sides), _deadrise_at_peak_pressure(sides)
    found = [_beside_logvinovich(sides[0], at_force), wedge_bias(body.model, at_force, at_pressure)]
    return list(filter(None, found))


def _on_a_wedge(model: Model, deadrise: float) -> list[Notice]:
    force, pressure = force_excess(model, deadrise), pressure_excess(model, deadrise)
    if abs(force) <= FAR and abs(pressure) <= _FAR_ON_A_WEDGE:
        return []
    message = (
        f"Against the exact wedge at constant speed, the {MODEL_NAMES[model]} model's force is "
        f"{_high_or_low(force)} at this deadrise, and its peak pressure {_high_or_low(pressure)}."
    )
    return [Notice("far_from_exact", message)]


def _deadrise_at(entry: Entry, row: int) -> float:
    deadrise = entry.wetted_deadrise[1]
    return float(deadrise[min(row, deadrise.size - 1)])


def _deadrise_at_peak_force(sides: Sequence[Entry]) -> float:
    """Of two sides, each counts by the force on its wedge, which goes as its width over its slope."""
    row = sides[0].peak_row
    deadrise = np.array([_deadrise_at(side, row) for side in sides])
    widths = np.array([side.history.flow.half_width[row] for side in sides])
    return float(np.average(deadrise, weights=np.maximum(widths, 1e-30) / np.tan(np.maximum(deadrise, 1e-9))))


def _deadrise_at_peak_pressure(sides: Sequence[Entry]) -> float | None:
    """Where the start is unbounded, the peaks that a plate or a gauge meets later are judged instead."""
    side = max(sides, key=lambda each: each.peak_pressure.max())
    if np.isfinite(side.peak_pressure).all():
        return _deadrise_at(side, int(side.peak_pressure.argmax()))
    return None


def _beside_logvinovich(entry: Entry, deadrise: float) -> Notice | None:
    """For the two older models."""
    body = entry.body
    angle = float(np.clip(deadrise, 1e-3, math.radians(89)))
    own, better = (wedge_force_coefficient(model, angle, body.revolution) for model in (body.model, "mlm"))
    if abs(own / better - 1) <= FAR:
        return None
    return Notice(
        "model_bias",
        f"At the peak force the bottom is wetted like a {'cone' if body.revolution else 'wedge'} of "
        f"{math.degrees(angle):.0f}°. On that, this model's force is {abs(100 * (own / better - 1)):.0f} % "
        f"{'above' if own > better else 'below'} the Logvinovich model's, which is closer to measurements.",
    )
