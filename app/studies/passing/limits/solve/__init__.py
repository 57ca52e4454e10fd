"""Solving `passing/limits`."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from app.core.progress import report_progress
from app.core.results import Solution
from app.studies.passing.limits.curves import Chart, Curve, nearest_case, solve_chart
from app.studies.passing.limits.curves.moored import MooredChart
from app.studies.passing.limits.request import LimitsRequest
from app.studies.passing.limits.result import LimitRows, LimitsSummary, LimitsTables
from app.studies.passing.limits.solve import moored
from app.studies.passing.limits.solve.notices import TOO_SHALLOW, chart_notices
from app.studies.passing.limits.view import limits_view
from solvers.common import Notice, Refusal
from solvers.passing.encounter import COMPONENTS
from solvers.passing.free_surface import likely_gain, rigid_lid_notices, surface_notices


def solve(request: LimitsRequest) -> Solution[Chart | MooredChart]:
    if request.mooring:
        return moored.solve(request, request.mooring)
    chart = solve_chart(
        request, lambda share, text, so_far: report_progress(share, text, partial(limits_view, so_far))
    )
    rows, shallow = _rows(chart, request.distances), any(curve.too_shallow for curve in chart.curves)
    known = [(speed, load) for speed, load in zip(rows.speed, rows.governs, strict=True) if speed is not None]
    # The other depths' lowest limit must not stand in for that of a depth which has none.
    speed, load = (None, TOO_SHALLOW) if shallow else min(known, default=(None, None))
    clear = [curve.limits.smoothed(chart.touching).clear_from() for curve in chart.curves]
    summary = LimitsSummary(
        speed_limit=speed,
        governed_by=load,
        clear_separation=None if shallow or None in clear else max(filter(None, clear)),
        theory_speed=None if shallow else min(curve.limits.top_speed for curve in chart.curves),
        speed_error=100 * max(float(curve.errors.max()) for curve in chart.curves),
    )
    return Solution(summary, LimitsTables(limits=rows), chart, _notices(request, chart, summary))


def heavy(request: LimitsRequest) -> bool:
    """Always, unless the case is refused: that answer need not wait for a worker."""
    try:
        nearest_case(request)
    except Refusal:
        return False
    return True


def _rows(chart: Chart, count: int) -> LimitRows:
    """`count` rows for each depth, of the separations solved."""
    step = (len(chart.separations) - 1) // (count - 1)
    parts = [_columns(chart, curve) for curve in chart.curves]
    columns = {name: [value for part in parts for value in part[name][::step]] for name in parts[0]}
    if not any(curve.too_shallow for curve in chart.curves):
        del columns["unproven_speed"]
    if not chart.case.encounter.free_surface:
        del columns["rigid_speed"]
    return LimitRows(**columns)


def _columns(chart: Chart, curve: Curve) -> dict[str, Any]:
    limits, count = curve.limits, len(chart.separations)
    speeds, empty = curve.speeds, [None] * count
    columns = {
        "depth": [curve.depth] * count,
        "separation": chart.separations.tolist(),
        "gap": (chart.separations - chart.touching).tolist(),
        "speed": [speed if speed <= limits.top_speed else None for speed in limits.lowest.tolist()],
        "governs": np.where(limits.in_range, np.take(COMPONENTS, limits.governing), "range").tolist(),
        "theory_speed": [limits.top_speed] * count,
        **dict(zip(COMPONENTS, curve.peaks.tolist(), strict=True)),
        "rigid_speed": [
            speed if speed <= limits.top_speed else None for speed in curve.rigid.lowest.tolist()
        ],
        "unproven_speed": empty,
    }
    if curve.too_shallow:
        columns |= {
            "speed": empty,
            "rigid_speed": empty,
            "theory_speed": empty,
            "governs": [TOO_SHALLOW] * count,
        }
        columns["unproven_speed"] = speeds.tolist()
    return columns


def _speed_notices(request: LimitsRequest, chart: Chart) -> list[Notice]:
    """The warnings that hold at the speeds found: of each kind, that of the row where it is strongest."""
    own, other = chart.case.own, chart.case.other
    kept: dict[str, Notice] = {}
    rows = [
        (replace(chart.case.encounter, other_speed=speed, separation=separation, depth=curve.depth), gains)
        for curve in chart.curves
        for separation, speed, gains in zip(
            chart.separations.tolist(), curve.speeds.tolist(), curve.gains, strict=True
        )
    ]
    if request.method == "panel":
        for encounter, _ in sorted(rows, key=lambda row: likely_gain(row[0])):
            kept |= {notice.code: notice for notice in surface_notices(own.hull, other.hull, encounter)}
    if not chart.case.encounter.free_surface:
        encounter, gains = max(rows, key=lambda row: likely_gain(row[0]) if row[1] is None else row[1].max())
        for notice in rigid_lid_notices(encounter, gains):
            kept[notice.code] = Notice(notice.code, f"The limits may be too high. {notice.message}")
    return list(kept.values())


def _notices(request: LimitsRequest, chart: Chart, summary: LimitsSummary) -> list[Notice]:
    shallow = [curve.depth for curve in chart.curves if curve.too_shallow]
    ended = {
        curve.depth: curve.limits.top_speed
        for curve in chart.curves
        if not (curve.too_shallow or curve.limits.in_range.all())
    }
    notices = chart_notices(shallow, ended, summary.speed_error)
    notices += dict.fromkeys(notice for curve in chart.curves for notice in curve.notices)
    notices += _speed_notices(request, chart)
    if request.method == "panel":
        notices += [*chart.case.own.section_notices("own"), *chart.case.other.section_notices("other")]
    elif request.free_surface:
        message = "free_surface is on, but only the panel method has it. Turn it off, or choose that method."
        notices.append(Notice("input_not_used", message))
    if request.method != "panel" and request.resolution != "normal":
        message = f"resolution is {request.resolution}, but only the panel method uses it. Leave it out."
        notices.append(Notice("input_not_used", message))
    return notices
