"""Solving `impact/section` and `impact/revolution`, which differ only in the body and its units."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from app.core.results import Solution
from app.studies.impact.shared.entry import result as results
from app.studies.impact.shared.entry.request import MODEL_LABELS, SectionRequest
from app.studies.impact.shared.shapes import OffsetsShape
from solvers.common import Array, Notice
from solvers.geometry.section import wedge_deadrise
from solvers.geometry.section_offsets import rounding_step
from solvers.impact.models import MODELS, Body, wedge_force_coefficient
from solvers.impact.motion import ConstantSpeed, Drop
from solvers.impact.pressure import gauge_span, wedge_peak_coefficient
from solvers.impact.section import Entry, enter
from solvers.impact.section_limits import acoustic_pressure, entry_warnings
from solvers.impact.section_surface import elevation
from solvers.impact.similarity.wedge import exact_wedge


@dataclass(frozen=True)
class Entries:
    """The chosen model's entry, and those of the models drawn beside it."""

    main: Entry
    others: tuple[Entry, ...]
    envelope: tuple[Array, Array]


def solve(request: SectionRequest) -> Solution[Entries]:
    whole = request.revolution
    body = Body(request.section.build(), request.model, request.water.density, whole)
    motion = request.motion.resolve()
    entry = enter(body, motion, request.duration, [gauge.resolve() for gauge in request.gauges])
    beside = [model for model in MODELS if model in request.compare and model != request.model]
    others = tuple(enter(replace(body, model=model), motion, request.duration) for model in beside)
    entries = Entries(entry, others, entry.envelope())

    summary = _summary(entry, request.water.sound_speed)
    rounding = rounding_step(request.section.height) if isinstance(request.section, OffsetsShape) else 0.0
    warnings = [
        *entry_warnings(entry, request.water.sound_speed, rounding),
        *_far_from_exact(request, summary["force_above_exact"], summary["pressure_above_exact"]),
        *_gauge_warnings(request, entry),
        *_late_instant(request, entry),
    ]
    tables = {
        "history": (results.RevolutionHistory if whole else results.SectionHistory)(**_history(entry)),
        "envelope": results.BottomPressure(half_breadth=entries.envelope[0], pressure=entries.envelope[1]),
        "models": _models(entries, whole) if request.compare else None,
        **_gauge_tables(request, entry),
        **_instant_tables(request, entry),
    }
    names = [f"gauge_{number}" for number in range(1, len(request.gauges) + 1)]
    return Solution(
        summary=(results.RevolutionSummary if whole else results.SectionSummary)(**summary),
        tables=(results.RevolutionTables if whole else results.SectionTables).model_validate(tables),
        detail=entries,
        warnings=warnings,
        units=dict.fromkeys(names, "Pa"),
        labels={name: name.replace("gauge_", "Gauge ") for name in names},
    )


def deceleration(entry: Entry) -> Array:
    slowing = 0.0 - entry.history.acceleration
    return np.where(np.isinf(entry.force), np.inf, slowing) if isinstance(entry.motion, Drop) else slowing


def spray_thickness(entry: Entry) -> Array:
    """On a bottom too steep for the theory, the formula would make the spray thicker than the body."""
    flow = entry.history.flow
    thickness = np.minimum(entry.history.spray_thickness, flow.half_width)
    return np.where(flow.reach > entry.body.section.half_beam, 0.0, thickness)


def _summary(entry: Entry, sound_speed: float) -> dict[str, Any]:
    body, history, energy = entry.body, entry.history, entry.energy
    force, pressure = entry.peak(entry.force), entry.peak(entry.peak_pressure)
    summary = {
        "peak_force": force.value,
        "peak_force_time": force.time if math.isfinite(force.value) else None,
        "finite_peak_force": entry.finite_peak and entry.finite_peak.value,
        "finite_peak_time": entry.finite_peak and entry.finite_peak.time,
        "impulse": entry.impulse or None,
        "peak_pressure": pressure.value,
        "peak_pressure_time": pressure.time,
        "peak_pressure_position": np.interp(pressure.time, history.time, entry.peak_position),
        "acoustic_pressure": acoustic_pressure(entry, sound_speed),
        "peak_deceleration": None if isinstance(entry.motion, ConstantSpeed) else deceleration(entry).max(),
        "chine_time": entry.chine_time,
        "ending": entry.path.ending,
        "final_speed": history.speed[-1],
        "final_depth": history.flow.depth[-1],
        "work": energy.work[-1],
        "spray_share": 100 * energy.spray[-1] / energy.work[-1] if energy.work[-1] > 0 else None,
        "force_above_exact": None,
        "pressure_above_exact": None,
    }
    if body.revolution:
        speed = np.ravel(entry.motion.speed)[0]
        head = body.density / 2 * math.pi * (body.section.half_beam * speed) ** 2
        summary["peak_drag_coefficient"] = force.value / head if head > 1e-30 else None
    elif deadrise := wedge_deadrise(body.section):
        exact = exact_wedge(deadrise)
        force_ratio = wedge_force_coefficient(body.model, deadrise) / exact.force_coefficient
        summary["force_above_exact"] = 100 * (force_ratio - 1)
        summary["pressure_above_exact"] = 100 * (
            wedge_peak_coefficient(body.model, deadrise) / exact.cp_max - 1
        )
    return summary


def _history(entry: Entry) -> dict[str, Array]:
    history, flow = entry.history, entry.history.flow
    return {
        "time": history.time,
        "depth": flow.depth,
        "speed": history.speed,
        "half_width": flow.half_width,
        "force": entry.force,
        "deceleration": deceleration(entry),
        "added_mass": np.where(flow.half_width > 0, flow.added_mass, 0.0),
        "peak_pressure": entry.peak_pressure,
        "peak_position": entry.peak_position,
        "spray_thickness": spray_thickness(entry),
        "work": entry.energy.work,
        "water_energy": entry.energy.water,
        "spray_energy": entry.energy.spray,
    }


def _models(entries: Entries, whole: bool) -> results.SectionModels:
    runs = (entries.main, *entries.others)
    return (results.RevolutionModels if whole else results.SectionModels)(
        model=[run.body.model for run in runs],
        peak_force=np.array([run.force.max() for run in runs]),
        peak_force_time=np.array([run.peak(run.force).time for run in runs]),
        peak_pressure=np.array([run.peak_pressure.max() for run in runs]),
        chine_time=[run.chine_time for run in runs],
    )


def _gauge_tables(request: SectionRequest, entry: Entry) -> dict[str, Any]:
    if not request.gauges:
        return {"gauge_peaks": None, "gauges": None}
    peaks = [None if reading is None else entry.peak(reading) for reading in entry.gauges]
    columns = {f"gauge_{number}": reading for number, reading in enumerate(entry.gauges, 1)}
    return {
        "gauge_peaks": results.GaugePeaks(
            position=[gauge.position for gauge in request.gauges],
            size=[gauge.size for gauge in request.gauges],
            peak_pressure=[peak and peak.value for peak in peaks],
            time=[peak and peak.time for peak in peaks],
        ),
        "gauges": results.GaugeHistories(time=entry.history.time, **columns),
    }


def _instant_tables(request: SectionRequest, entry: Entry) -> dict[str, Any]:
    if request.instant is None or request.instant > entry.history.time[-1] * (1 + 1e-9):
        return {"pressure": None, "surface": None}
    now = entry.at(np.array([request.instant]))
    x = np.unique(now.along(120))
    unbounded = request.instant == 0 and np.isinf(entry.peak_pressure[0])
    pressure = np.full_like(x, np.inf) if unbounded else now.pressure(x[None])[0]
    outboard = now.flow.reach * (1 + 9 * np.linspace(0, 1, 101) ** 3)
    rise = elevation(entry.body, now.flow.reach, outboard[None], steps=400)[0]
    return {
        "pressure": results.BottomPressure(half_breadth=x, pressure=pressure),
        "surface": results.FreeSurface(half_breadth=outboard, elevation=rise),
    }


def _far_from_exact(request: SectionRequest, force: float | None, pressure: float | None) -> list[Notice]:
    if force is None or pressure is None or (abs(force) <= 10 and abs(pressure) <= 20):
        return []
    words = [f"{abs(excess):.0f} % {'high' if excess > 0 else 'low'}" for excess in (force, pressure)]
    message = (
        f"Against the exact wedge at constant speed, the {MODEL_LABELS[request.model]} model's force is "
        f"{words[0]} at this deadrise, and its peak pressure {words[1]}."
    )
    return [Notice("far_from_exact", message)]


def _gauge_warnings(request: SectionRequest, entry: Entry) -> list[Notice]:
    half_beam, notices = entry.body.section.half_beam, []
    for number, gauge in enumerate(request.gauges, 1):
        where = f"Gauge {number}, at {gauge.position:g} m,"
        if gauge.position > half_beam:
            message = (
                f"{where} is outboard of the chine at {half_beam:.4g} m and reads nothing. Move it inboard."
            )
            notices.append(Notice("gauge_outside", message))
        elif gauge_span(entry.body, gauge.resolve())[1] == half_beam:
            message = (
                f"{where} reaches the chine at {half_beam:.4g} m. Only its part on the bottom is averaged."
            )
            notices.append(Notice("gauge_at_chine", message))
    return notices


def _late_instant(request: SectionRequest, entry: Entry) -> list[Notice]:
    end = entry.history.time[-1]
    if request.instant is None or request.instant <= end * (1 + 1e-9):
        return []
    message = (
        f"The instant {request.instant:g} s is after the run's end at {end:.4g} s, so it has no tables. "
        "Choose an earlier one, or lengthen the duration."
    )
    return [Notice("late_instant", message)]
