"""Warnings of how far the analytical models lie from the full problem.

The ranges quoted are those of `python -m benchmarks section_bias`, against the nonlinear model.
"""

import math
from collections.abc import Callable, Sequence

import numpy as np

from solvers.common import Array, Notice
from solvers.geometry.sections.section import knuckles, wedge_deadrise
from solvers.impact.section.best_estimate import (
    best_estimate,
    edge_deadrise,
    force_excess,
    pressure_correction,
    pressure_excess,
    solvable,
)
from solvers.impact.section.entry import Entry
from solvers.impact.section.models import Model, wedge_force_coefficient

__all__ = ["MODEL_NAMES", "bias_warnings", "pressure_correction", "pressure_excess", "wedge_bias"]

MODEL_NAMES: dict[Model, str] = {"von_karman": "Von Kármán", "wagner": "Wagner", "mlm": "Logvinovich"}
FAR = 0.1
"""A bias beyond this fraction is warned of."""
_MAYBE_FAR = 0.07
"""The threshold for an estimated bias, lower because the estimate has an error of its own."""
_FAR_ON_A_WEDGE = 0.2
"""The limit for the peak pressure of an upright wedge, whose every result states its bias."""
_ROUNDS_OFF, _ROUNDS_OFF_A_SPHERE = math.radians(70), math.radians(48)
"""Once the edge of the wet part is this steep on a convex bottom, the force falls too soon."""
_CONVEX = math.radians(3)
"""A bottom is convex if its edge is this much steeper than the wedge that is wetted as fast."""
_HOLLOW_KNUCKLE, _STEEP_FLARE = math.radians(10), math.radians(15)


def _high_or_low(excess: float) -> str:
    if excess >= 2:
        return f"{1 + excess:.1f} times too high"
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
        if deadrise is not None and abs(fraction := excess(model, solvable(deadrise))) > FAR:
            clauses.append(
                f"At the peak {name} the effective deadrise is {math.degrees(deadrise):.0f}°. On such a "
                f"wedge the {MODEL_NAMES[model]} model's peak {name} is {_high_or_low(fraction)} against "
                "the exact solution."
            )
    return Notice("far_from_exact", " ".join(clauses)) if clauses else None


def bias_warnings(
    sides: Sequence[Entry], by_logvinovich: Callable[[], Sequence[Entry]], gauge_sides: Sequence[int] = ()
) -> list[Notice]:
    """For an upright entry, or for the two sides of a heeled one.

    `by_logvinovich` solves the same case by that model, by which the two older ones are judged.
    """
    entry = sides[0]
    body, deadrise = entry.body, wedge_deadrise(entry.body.section)
    if body.revolution:
        found = [_beside_logvinovich(sides), _beside_wagners_root(entry), _rounding_off(entry)]
    elif deadrise and len(sides) == 1:
        found = [_on_a_wedge(body.model, round(deadrise, 12))]
    else:
        judge = sides if body.model == "mlm" else by_logvinovich()
        shapes = (_rounding_off, _steep_flare, _hollow_knuckle)
        found = [
            _on_any_section(sides, judge),
            _beside_logvinovich(sides, judge),
            *(next(filter(None, map(check, sides)), None) for check in shapes),
            _on_gauges(sides, gauge_sides),
        ]
    return list(filter(None, found))


def _on_a_wedge(model: Model, deadrise: float) -> Notice | None:
    force, pressure = force_excess(model, deadrise), pressure_excess(model, deadrise)
    if abs(force) <= FAR and abs(pressure) <= _FAR_ON_A_WEDGE:
        return None
    return Notice(
        "far_from_exact",
        f"Against the exact wedge at constant speed, the {MODEL_NAMES[model]} model's force is "
        f"{_high_or_low(force)} at this deadrise, and its peak pressure {_high_or_low(pressure)}.",
    )


def _excess(ours: float, better: float) -> float:
    """Zero where either is unbounded, or there is no load."""
    return ours / better - 1 if 0 < better < math.inf and math.isfinite(ours) else 0.0


def _finite_top(entry: Entry, force: Array) -> float:
    """The peak of a force on the entry's rows; where that is unbounded, its later peak."""
    if np.isfinite(force).all():
        return float(force.max())
    return float(force[entry.peak_row]) if entry.finite_peak else math.inf


def _on_any_section(sides: Sequence[Entry], judge: Sequence[Entry]) -> Notice | None:
    model, best = sides[0].body.model, best_estimate(judge)
    pressure = float(np.max(best.peak_pressure))
    excesses = {
        "peak force": _excess(_finite_top(sides[0], sides[0].force), _finite_top(judge[0], best.force)),
        "uncorrected peak pressure": _excess(max(side.peak_pressure.max() for side in sides), pressure),
    }
    if model != "mlm":
        excesses["corrected peak pressure"] = _excess(
            float(np.max(best_estimate(sides).peak_pressure)), pressure
        )
    far = [
        f"{name} is about {_high_or_low(each)}" for name, each in excesses.items() if abs(each) > _MAYBE_FAR
    ]
    if not far:
        return None
    cure = "Use the corrected peak pressure, or" if model == "mlm" else "Choose the Logvinovich or"
    return Notice(
        "far_from_exact",
        f"Compared with the exact wedge of the same effective deadrise, the {MODEL_NAMES[model]} model's "
        f"{', and its '.join(far)}. {cure} the nonlinear model.",
    )


def _beside_logvinovich(sides: Sequence[Entry], judge: Sequence[Entry] = ()) -> Notice | None:
    """Compare the Wagner or von Kármán force with Logvinovich's on a wedge, unless `judge` contradicts it."""
    body, row = sides[0].body, sides[0].peak_row
    deadrise = min(
        angles[min(row, angles.size - 1)] for angles in (side.wetted_deadrise[1] for side in sides)
    )
    angle = float(np.clip(deadrise, 1e-3, math.radians(89)))
    own, better = (wedge_force_coefficient(model, angle, body.revolution) for model in (body.model, "mlm"))
    found = _excess(*(_finite_top(each[0], each[0].force) for each in (sides, judge))) if judge else 0.0
    if abs(own / better - 1) <= FAR or np.sign(own - better) * found < -FAR:
        return None
    return Notice(
        "model_bias",
        f"At the peak force the effective deadrise is {math.degrees(angle):.0f}°. On such a "
        f"{'cone' if body.revolution else 'wedge'}, this model's force is "
        f"{abs(100 * (own / better - 1)):.0f} % "
        f"{'above' if own > better else 'below'} the Logvinovich model's, which is closer to measurements.",
    )


def _convex(entry: Entry) -> np.ndarray:
    return np.asarray(edge_deadrise(entry) > np.arctan(entry.history.wetted_slope) + _CONVEX)


def _rounding_off(entry: Entry) -> Notice | None:
    body, steepest = entry.body, edge_deadrise(entry)[_convex(entry)].max(initial=0)
    if body.model != "mlm":
        return None
    if body.revolution:
        message = (
            f"The spray root reaches a convex side with {math.degrees(steepest):.0f}° of deadrise. Beyond "
            "about 48° the force falls too soon: on a sphere it is 21 % below Shiffman and Spencer's at a "
            "depth of 0.3 radii, and 51 % at 0.4."
        )
        return Notice("convex_side", message) if steepest > _ROUNDS_OFF_A_SPHERE else None
    if force_excess("mlm", solvable(min(steepest, math.radians(60)))) <= FAR:
        return None
    late = " Beyond 70° it falls too soon, and on a cylinder is 65 % low by the widest point."
    return Notice(
        "convex_side",
        f"The spray root reaches a convex side with {math.degrees(steepest):.0f}° of deadrise. Beyond about "
        f"32° the force is 10 to 35 % high.{late if steepest > _ROUNDS_OFF else ''} For the loads there, "
        "choose the nonlinear model.",
    )


def _steep_flare(entry: Entry) -> Notice | None:
    row = int(best_estimate([entry]).peak_pressure[0].argmax())
    edge, wetted = edge_deadrise(entry)[row], math.atan(entry.history.wetted_slope[row])
    if not _STEEP_FLARE < edge < wetted - _CONVEX:
        return None
    return Notice(
        "steep_flare",
        f"The pressure peaks under a flare of {math.degrees(edge):.0f}° that follows a steeper keel. There "
        "even the corrected peak pressure may be up to 21 % low. For design, choose the nonlinear model.",
    )


def _hollow_knuckle(entry: Entry) -> Notice | None:
    where, turn = knuckles(entry.body.section)
    turn = turn[where < entry.history.flow.half_width[-1]]
    if turn.min(initial=0) > -_HOLLOW_KNUCKLE:
        return None
    return Notice(
        "hollow_knuckle",
        f"The bottom flattens by {-math.degrees(turn.min()):.0f}° at a knuckle, where the jet strikes ahead "
        "of the spray root. The analytical models leave that out: the pressure in the knuckle may be 33 % "
        "too low, and the peak force 10 %. The nonlinear model includes it.",
    )


def _on_gauges(sides: Sequence[Entry], gauge_sides: Sequence[int]) -> Notice | None:
    """Each gauge is judged by the wedge of its own deadrise, which is the edge's as the gauge is wetted."""
    model, far, convex = sides[0].body.model, [], False
    for index, reading in enumerate(sides[0].gauges):
        if reading is None or not 0 < reading.max() < np.inf:
            continue
        side, row = sides[gauge_sides[index] if gauge_sides else 0], int(np.argmax(reading > 0))
        deadrise = solvable(edge_deadrise(side)[row])
        if abs(excess := pressure_excess(model, deadrise)) > _MAYBE_FAR or model != "mlm":
            far.append(f"{_high_or_low(excess)} for gauge {index + 1}, at {math.degrees(deadrise):.0f}°")
            convex |= bool(_convex(side)[row]) and deadrise > math.radians(32)
    if not far:
        return None
    message = f"On a wedge of the same deadrise the model's peak would be {'; '.join(far)}."
    if model != "mlm":
        message += (
            " On a curved bottom, or in a drop, the error at a gauge may differ from that by 30 % or more."
        )
    if convex:
        message += " On a convex side steeper than 32° a gauge may read several times too high."
    return Notice("gauge_bias", message)


def _beside_wagners_root(entry: Entry) -> Notice | None:
    """A body of revolution has no exact solution here, but its spray root is a section's."""
    if entry.body.model != "mlm":
        return None
    histories = (entry.peak_pressure, *(reading for reading in entry.gauges if reading is not None))
    rows = [int(history.argmax()) for history in histories if 0 < history.max() < np.inf]
    root = entry.body.density / 2 * (entry.history.speed / entry.history.flow.growth) ** 2
    shallow = [row for row in rows if entry.history.wetted_slope[row] <= 1]
    excess = max((_excess(entry.peak_pressure[row], root[row]) for row in shallow), default=0.0)
    if excess <= _MAYBE_FAR:
        return None
    return Notice(
        "far_from_exact",
        f"The Logvinovich model's peak pressure is up to {100 * excess:.0f} % above that of Wagner's spray "
        "root, which on a wedge is 1 to 7 % above the exact one. It is likely high by that much: for "
        "pressures, choose Wagner's model.",
    )
