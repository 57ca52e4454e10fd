"""Solving `impact/plating`."""

import numpy as np

from app.core.progress import report_progress
from app.core.results import Solution
from app.core.study import Draft
from app.studies.impact.plating.curves import gauge_strain, telling_rows
from app.studies.impact.plating.request import PlatingRequest
from app.studies.impact.plating.result import (
    AlongGirth,
    ByThickness,
    PlateHistory,
    PlatingSummary,
    PlatingTables,
    StaticHistory,
)
from solvers.impact.plating.assessment import Assessment, assess
from solvers.impact.plating.limits import plating_warnings
from solvers.impact.plating.response import Panel
from solvers.impact.plating.sizing import static_thickness
from solvers.impact.plating.slam import QuickSlam, Slam
from solvers.impact.plating.strip import MID_SPAN

_DRAFT_STEPS = 2


def solve(request: PlatingRequest) -> Solution[Assessment]:
    plate = request.plate
    found = assess(
        Panel(_slam(request), plate.resolve()),
        request.allowable_stress,
        request.girth_steps,
        lambda share: report_progress(share, "Sizing the plates along the girth"),
    )
    warnings = plating_warnings(found, plate.yield_stress, plate.length, request.water.sound_speed)
    return Solution(_summary(request, found), _tables(request, found), found, warnings)


def heavy(request: PlatingRequest) -> bool:
    rows = len(getattr(request.section, "height", ())) + 6 * len(getattr(request.motion, "time", ()))
    return request.girth_steps > _DRAFT_STEPS or rows > 300


def draft(request: PlatingRequest) -> Draft | None:
    if request.girth_steps <= _DRAFT_STEPS:
        return None
    label = "Along the girth only the plates at the keel and at the chine are sized, until you let go."
    return Draft(request.model_copy(update={"girth_steps": _DRAFT_STEPS}), label)


def _slam(request: PlatingRequest) -> Slam:
    return QuickSlam(request.section.build(), request.motion.resolve(), request.model, request.water.density)


def _summary(request: PlatingRequest, found: Assessment) -> PlatingSummary:
    response, rule = found.response, request.rule_pressure
    strip, strain = response.strip, gauge_strain(request, response)
    static_stress = None if found.static_stress is None else found.static_stress.max()
    wet_period = found.panel.wet_period(strip)
    verdict = "holds" if response.peak_stress <= found.allowable else "does not hold"
    return PlatingSummary(
        verdict=verdict if found.is_wetted else "stays dry",
        peak_stress=response.peak_stress,
        utilisation=100 * response.peak_stress / found.allowable,
        least_thickness=found.least_thickness,
        design_pressure=found.design_pressure,
        peak_deflection=np.abs(response.deflection).max(),
        peak_stress_time=response.time[response.peak_row],
        peak_stress_position=response.peak_place,
        peak_strain=strain[np.abs(strain).argmax()],
        static_stress=static_stress,
        static_deflection=None if found.static is None else np.abs(strip.deflection(found.static)).max(),
        dynamic_factor=response.peak_stress / static_stress if static_stress else None,
        wet_period=wet_period,
        dry_period=strip.period(),
        wetting_time=found.wetting_time,
        wetting_ratio=found.wetting_time / wet_period,
        rule_stress=rule and strip.stress_under(rule),
        rule_thickness=rule and static_thickness(strip, rule, found.allowable),
        error_estimate=100 * found.error,
    )


def _tables(request: PlatingRequest, found: Assessment) -> PlatingTables:
    response = found.response
    rows, (thickness, stress) = telling_rows(response, 800), found.trials.curve()
    history = PlateHistory(
        time=response.time[rows],
        half_width=response.reach[rows],
        speed=response.speed[rows],
        deflection=response.deflection[rows, MID_SPAN],
        stress=response.stress[rows].max(axis=1),
        strain=gauge_strain(request, response)[rows],
    )
    needed = [None if np.isnan(each) else each for each in found.girth_thickness.tolist()]
    return PlatingTables(
        history=history,
        static=_static(found),
        thicknesses=ByThickness(thickness=thickness, stress=stress),
        girth=AlongGirth(start=found.girth_starts, least_thickness=needed) if needed else None,
    )


def _static(found: Assessment) -> StaticHistory | None:
    if found.static is None or found.static_stress is None:
        return None
    time = found.panel.load.time
    deflection = found.response.strip.deflection(found.static)[:, MID_SPAN]
    during = time <= found.response.time[-1]
    return StaticHistory(time=time[during], deflection=deflection[during], stress=found.static_stress[during])
