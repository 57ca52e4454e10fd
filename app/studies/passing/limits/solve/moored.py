"""Solving `passing/limits` with a mooring."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

from app.core.progress import report_progress
from app.core.results import Solution
from app.core.study import Onward
from app.studies.passing.limits.curves import Chart
from app.studies.passing.limits.curves.moored import MooredChart, Tide, Track, solve_moored
from app.studies.passing.limits.figures import moored_view, tide_name
from app.studies.passing.limits.request import LimitsRequest, TidalMooring
from app.studies.passing.limits.result import LimitRows, LimitsSummary, LimitsTables, PostedRows
from app.studies.passing.limits.solve.notices import TOO_SHALLOW, chart_notices
from app.studies.passing.shared.mooring.words import (
    failure_at_rest,
    mooring_notices,
    part_name,
    period_notices,
)
from app.studies.passing.shared.vessel import vessel
from solvers.common import KNOT, Notice, Refusal, Remark
from solvers.passing.encounter import COMPONENTS


def solve(request: LimitsRequest, given: TidalMooring) -> Solution[Chart | MooredChart]:
    try:
        chart = solve_moored(
            request,
            given,
            lambda share, text, so_far: report_progress(share, text, partial(moored_view, so_far)),
        )
    except Refusal as refusal:
        if refusal.field.partition(".")[0] in TidalMooring.model_fields:
            raise Refusal(f"mooring.{refusal.field}", refusal.message) from None
        raise
    summary = _summary(chart)
    columns = {f"knots_{number}": tide for number, tide in enumerate(chart.tides, 1)}
    return Solution(
        summary,
        LimitsTables(limits=_rows(chart), posted=_posted(chart, columns)),
        chart,
        _notices(chart, summary),
        units=dict.fromkeys(columns, "kn"),
        labels={name: tide_name(tide) for name, tide in columns.items()},
        resolved={"mooring": given.model_dump(mode="json") | chart.tides[0].berthed.plan.tables()},
    )


def onward(chart: MooredChart) -> list[Onward]:
    tide, track = _lowest(chart)
    given = chart.request.model_dump(mode="json", round_trip=True)
    shared = {name: given[name] for name in ("own", "quay", "bank", "water", "free_surface", "resolution")}
    passage = {
        "other": {"hull": given["other"]["hull"], "speed": math.floor(100 * track.speed) / 100},
        "separation": track.separation,
        "depth": round(tide.depth - tide.height, 9),
        "tide": round(tide.height, 9),
    }
    mooring = {name: value for name, value in given["mooring"].items() if name != "datum_depth"}
    return [
        Onward("See her motions and lines at the lowest limit", "passing/berth", shared | passage | mooring)
    ]


def _lowest(chart: MooredChart) -> tuple[Tide, Track]:
    pairs = [(tide, track) for tide in chart.tides for track in tide.tracks]
    return min(pairs, key=lambda pair: (not pair[1].in_range, pair[1].speed))


def _governs(tide: Tide, track: Track) -> str:
    if tide.too_shallow:
        return TOO_SHALLOW
    if tide.moored is None:
        return "No equilibrium"
    return part_name(track.governs, tide.berthed.plan.names) if track.in_range else "range"


def _summary(chart: MooredChart) -> LimitsSummary:
    tide, track = _lowest(chart)
    shallow = any(each.too_shallow for each in chart.tides)
    speed = track.speed if track.in_range and not shallow else None
    limited = [each.separation for tide in chart.tides for each in tide.tracks if each.in_range]
    clear = [separation for separation in chart.separations if separation > max(limited, default=0.0)]
    return LimitsSummary(
        speed_limit=speed,
        speed_limit_knots=None if speed is None else speed / KNOT,
        governed_by=TOO_SHALLOW if shallow else _governs(tide, track) if track.in_range else None,
        clear_separation=clear[0] if clear and not shallow else None,
        theory_speed=None if shallow else min(each.top_speed for each in chart.tides),
        speed_error=100 * max(each.error for tide in chart.tides for each in tide.tracks),
        swinging="Included",
    )


def _rows(chart: MooredChart) -> LimitRows:
    step = (len(chart.separations) - 1) // (chart.request.distances - 1)
    rows: list[dict[str, Any]] = [
        {
            "depth": tide.depth,
            "separation": track.separation,
            "gap": track.separation - chart.touching,
            "speed": track.speed if track.in_range and not tide.too_shallow else None,
            "governs": _governs(tide, track),
            "theory_speed": None if tide.too_shallow else tide.top_speed,
            **dict(zip(COMPONENTS, track.peaks.tolist(), strict=True)),
            "unproven_speed": track.speed if tide.too_shallow else None,
        }
        for tide in chart.tides
        for track in tide.tracks[::step]
    ]
    columns: dict[str, Any] = {name: [row[name] for row in rows] for name in rows[0]}
    if not any(tide.too_shallow for tide in chart.tides):
        del columns["unproven_speed"]
    return LimitRows(**columns)


def _posted(chart: MooredChart, columns: dict[str, Tide]) -> PostedRows:
    knots = {
        name: [None if tide.too_shallow else math.floor(10 * speed / KNOT) / 10 for speed in tide.posted]
        for name, tide in columns.items()
    }
    gaps = [round(separation - chart.touching, 9) for separation in chart.separations]
    return PostedRows(gap=gaps, separation=chart.separations, **knots)


def _notices(chart: MooredChart, summary: LimitsSummary) -> list[Notice]:
    """Every tide's failure; and of each other kind, that of the shallowest tide and nearest track with it."""
    failures = []
    kinds: dict[str, Notice] = {}
    for tide in sorted(chart.tides, key=lambda tide: tide.depth):
        if failure := failure_at_rest(tide.berthed):
            failures.append(replace(failure.notice, message=f"{tide_name(tide)}: {failure.notice.message}"))
        found = [notice for track in tide.tracks for notice in track.notices if notice.code != "resolution"]
        if tide.moored and tide.added_mass is not None:
            found += period_notices(tide.berthed, tide.moored, tide.added_mass)
        for notice in found + mooring_notices(tide.berthed, with_ship=True):
            kinds.setdefault(notice.code, notice)
    shallow = [tide.depth for tide in chart.tides if tide.too_shallow]
    ended = {
        tide.depth: tide.top_speed
        for tide in chart.tides
        if not (tide.too_shallow or all(track.in_range for track in tide.tracks))
    }
    own = chart.tides[0].berthed.plan.shape
    notices = [*failures, *chart_notices(shallow, ended, summary.speed_error), *kinds.values()]
    return sorted(notices + vessel(own).section_notices("own"), key=lambda notice: isinstance(notice, Remark))
