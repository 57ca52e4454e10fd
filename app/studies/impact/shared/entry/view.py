"""The plots of an entry."""

from collections.abc import Callable, Sequence

import numpy as np

from app.core.figures import Axis, Figure, Timeline, View, figure
from app.core.palette import BLUE, GREEN, INK, MUTED, ORANGE, PURPLE, RED, WATER
from app.core.traces import Trace, line, moving, points
from app.studies.impact.shared.entry.drawing import drawing, gauge_color
from app.studies.impact.shared.entry.request import MODEL_LABELS, SectionRequest
from app.studies.impact.shared.entry.solve import Entries, deceleration, spray_thickness
from app.studies.impact.shared.shapes import OffsetsShape
from solvers.common import Array
from solvers.geometry.section import wedge_deadrise
from solvers.impact.motion import ConstantSpeed
from solvers.impact.pressure import Instants
from solvers.impact.section import Entry
from solvers.impact.similarity.wedge import exact_wedge

FRAMES = 40
TIME = Axis("Time", "s")
_COLORS = {"mlm": BLUE, "wagner": ORANGE, "von_karman": GREEN}


def view(request: SectionRequest, entries: Entries) -> View:
    entry = entries.main
    now, start = frames(entry, request.instant)
    shape = request.section
    bridged = any(notice.code == "re_entrant" for notice in entry.body.section.warnings)
    given = shape.as_given() if isinstance(shape, OffsetsShape) and bridged else None
    drawn = drawing(now, [gauge.resolve() for gauge in request.gauges], given)
    if entry.history.time.size == 1:
        caption = "The whole bottom is wet at once, so there is no history. Give a duration to go on."
        return View([drawn | {"caption": caption}], Timeline("Time", "s", now.time))
    figures = [
        drawn,
        pressure_figure(entries, now),
        _force(entries),
        _pressure_history(entries),
        *_gauges(entry),
        *_motion(entries),
        _width(entries),
        _spray(entries),
    ]
    figures.append(_energy(entry) | {"wide": len(figures) % 2 == 1})
    return View(figures, Timeline("Time", "s", now.time, start))


def frames(entry: Entry, instant: float | None = None) -> tuple[Instants, int]:
    """The instants of the time slider, and the one to show first: `instant`, or else a telling one.

    That is the peak force if it comes with the water well up the bottom, and otherwise a like instant.
    """
    time, width = entry.history.time, entry.history.flow.half_width
    if time.size == 1:
        return entry.history, 0
    # Even steps in time alone would skip a light body's whole impact.
    done = np.maximum.accumulate(entry.energy.work)
    progress = 2 * time / time[-1] + sum(
        (each - each[0]) / max(np.ptp(each), 1e-300) for each in (width, done)
    )
    times = np.interp(np.linspace(0, progress[-1], FRAMES + 1)[1:], progress, time)
    shown = (entry.finite_peak or entry.peak(entry.force)).time
    early, usual, late = np.interp(width[0] + np.ptp(width) * np.array([0.6, 0.75, 0.9]), width, time)
    if instant is not None:
        shown = instant
    elif not early < shown < late:
        shown = usual if np.ptp(width) else time[-1] / 4
    shown = min(shown, time[-1]) or times[0]
    start = int(np.abs(times - shown).argmin())
    times[start] = shown
    return entry.at(times, passes=1), start


def _finite(values: Array) -> Array:
    return np.where(np.isfinite(values), values, np.nan)


def _each(entries: Entries, read: Callable[[Entry], Array]) -> list[Trace]:
    """One curve for each model, the chosen one boldest."""
    return [
        line(
            run.history.time,
            _finite(read(run)),
            MODEL_LABELS[run.body.model],
            _COLORS[run.body.model],
            width=2.5 if run is entries.main else 1.5,
        )
        for run in (entries.main, *entries.others)
    ]


def _history(key: str, title: str, traces: Sequence[Trace], y: Axis, caption: str = "") -> Figure:
    return figure(key, title, traces, TIME, y, cursor=True, caption=caption)


def _clipped(
    entries: Entries, read: Callable[[Entry], Array], lowest: float = 0.0
) -> tuple[float, float] | None:
    """An axis range that leaves out the spike of an unbounded start, which would flatten all else."""
    if np.isfinite(read(entries.main)).all():
        return None
    tops = []
    for run in (entries.main, *entries.others):
        values, time = read(run), run.history.time
        later = values[np.isfinite(values) & (time > 0.1 * (run.chine_time or time[-1]))]
        tops.append(later.max(initial=0))
        lowest = min(lowest, later.min(initial=0))
    top = 1.3 * max(tops)
    return (min(1.1 * lowest, -0.02 * top), top) if top > 0 else None


def pressure_figure(entries: Entries, now: Instants) -> Figure:
    x, greatest = entries.envelope
    traces = [line(x, _finite(greatest), "Envelope of the peaks", MUTED, dash="dash", width=1.5)]
    lowest = 0.0
    for run in (*entries.others, entries.main):
        chosen = run is entries.main
        then = now if chosen else run.at(now.time, passes=1)
        x = then.along(30)
        pressure = then.pressure(x)
        pressure[(now.time > run.history.time[-1] * (1 + 1e-3)) | (now.time == 0)] = np.nan
        lowest = min(lowest, float(np.nan_to_num(pressure[FRAMES // 8 :]).min(initial=0)))
        fill = {"fill": "tozeroy", "fillcolor": WATER} if chosen else {}
        model = run.body.model
        curve = line([], [], MODEL_LABELS[model], _COLORS[model], width=2.5 if chosen else 1.5) | fill
        traces.append(moving(curve, x=x, y=pressure))
    body = entries.main.body
    return figure(
        "pressure",
        "Pressure along the bottom",
        traces,
        Axis("Radius" if body.revolution else "Half-breadth", "m", range=(0, 1.01 * body.section.half_beam)),
        Axis("Pressure", "Pa", range=_clipped(entries, lambda run: run.peak_pressure, lowest)),
        caption="Above the air's pressure. It can go negative under a slowing keel.",
    )


def _force(entries: Entries) -> Figure:
    entry = entries.main
    body, time = entry.body, entry.history.time
    traces = _each(entries, lambda run: run.force)
    deadrise = None if body.revolution else wedge_deadrise(body.section)
    if deadrise and isinstance(entry.motion, ConstantSpeed):
        ends = np.array([0, entry.chine_time or time[-1]])
        exact = exact_wedge(deadrise).force_coefficient * body.density * entry.motion.speed**3 * ends
        traces.append(line(ends, exact, "Exact wedge", INK, dash="dot", width=1.5))
    if entry.chine_time is not None and entry.chine_time < time[-1]:
        past = time >= entry.chine_time
        area = body.area(np.array(body.section.half_beam))
        drag = body.cavity_drag[1][-1] * body.density / 2 * area * entry.history.speed[past] ** 2
        traces.append(line(time[past], drag, "Cavity drag", MUTED, dash="dash", width=1.5))
    if entry.chine_time is not None:
        row = np.flatnonzero(time >= entry.chine_time)[:1]
        traces.append(
            points(time[row], _finite(entry.force[row]), "Chine", INK, symbol="diamond-open", size=10)
        )
    peak = entry.finite_peak or entry.peak(entry.force)
    if np.isfinite(peak.value):
        traces.append(points([peak.time], [peak.value], "Peak", RED))
    axis = Axis(
        "Force, upward", "N" if body.revolution else "N/m", range=_clipped(entries, lambda run: run.force)
    )
    caption = (
        "The force has no bound where a flat meets the water; the plot cuts that spike off."
        if axis.range
        else ""
    )
    return _history("force", "Force", traces, axis, caption)


def _pressure_history(entries: Entries) -> Figure:
    span = _clipped(entries, lambda run: run.peak_pressure)
    if span is None:
        span = (0, 1.08 * max(run.peak_pressure.max() for run in (entries.main, *entries.others)))
    axis = Axis("Greatest on the bottom", "Pa", range=span if 0 < span[1] < np.inf else None)
    return _history("peak_pressure", "Peak pressure", _each(entries, lambda run: run.peak_pressure), axis)


def _gauges(entry: Entry) -> list[Figure]:
    traces = [
        line(entry.history.time, _finite(reading), f"Gauge {index + 1}", gauge_color(index))
        for index, reading in enumerate(entry.gauges)
        if reading is not None
    ]
    caption = "The mean over each gauge: a larger one sees less of the peak."
    return (
        [_history("gauges", "Pressure at the gauges", traces, Axis("Pressure", "Pa"), caption)]
        if traces
        else []
    )


def _motion(entries: Entries) -> list[Figure]:
    if isinstance(entries.main.motion, ConstantSpeed):
        return []
    slowing = Axis("Deceleration", "m/s²", range=_clipped(entries, deceleration))
    return [
        _history(
            "speed", "Speed", _each(entries, lambda run: run.history.speed), Axis("Speed, downward", "m/s")
        ),
        _history("deceleration", "Deceleration", _each(entries, deceleration), slowing),
    ]


def _width(entries: Entries) -> Figure:
    entry = entries.main
    name = "Wetted radius" if entry.body.revolution else "Wetted half-width"
    traces = _each(entries, lambda run: run.history.flow.half_width)
    traces.append(
        line(entry.history.time, entry.history.flow.depth, "Keel depth", MUTED, dash="dash", width=1.5)
    )
    return _history("width", f"{name} and depth", traces, Axis(name, "m"))


def _spray(entries: Entries) -> Figure:
    def within_theory(run: Entry) -> Array:
        thickness = spray_thickness(run)
        return np.where(np.isclose(thickness, run.history.spray_thickness), thickness, np.nan)

    return _history(
        "spray", "Spray thickness", _each(entries, within_theory), Axis("At the spray's root", "m")
    )


def _energy(entry: Entry) -> Figure:
    time, energy = entry.history.time, entry.energy
    past = entry.history.flow.reach[-1] > entry.body.section.half_beam
    rest = "Spray" + (" and cavity" if past else "") + (", impact loss" if entry.impulse else "")
    traces = [
        line(time, energy.work, "Work done", INK),
        line(time, energy.spray, rest, PURPLE),
        line(time, energy.water, "Moving water", BLUE),
    ]
    axis = Axis("Energy", "J" if entry.body.revolution else "J/m")
    return _history("energy", "Where the energy goes", traces, axis)
