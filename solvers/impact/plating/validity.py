"""Where a plate's assessment leaves the range of its theory."""

import math
from dataclasses import replace

import numpy as np

from solvers.common import Notice, Remark
from solvers.geometry.sections.section import keel_order, wedge_deadrise
from solvers.impact.motion import ConstantSpeed
from solvers.impact.plating.assessment import Assessment
from solvers.impact.plating.nonlinear_slam import NonlinearSlam
from solvers.impact.plating.response import COARSE, Panel
from solvers.impact.plating.slam import CREEPING, QuickSlam
from solvers.impact.plating.strip import Plate
from solvers.impact.section.validity import AIR_CUSHION

_STRIP_ASPECT = 2.0
"""From this length over span, a clamped panel's edge moment is within 1 % of the strip's."""
_PINNED_STRIP_ASPECT = 3.0
"""From this, a pinned panel's greatest moment is within 5 %."""
_STEEP = math.radians(20)
_FLARE = math.radians(5)
"""A bottom is a flare where its deadrise is this much less than the effective one."""
_HYDROSTATIC = 0.25
"""From this fraction of the equivalent static pressure on, an assumed depth matters."""


def plating_warnings(
    found: Assessment, yield_stress: float, length: float | None, sound_speed: float
) -> list[Notice]:
    """`length` is the panel's, along the stiffeners; None for a long one."""
    notices = [*found.panel.slam.warnings, _run_ends(found)]
    if found.is_wetted:
        notices += [
            _overstressed(found),
            _yields(found, yield_stress),
            _no_thickness(found),
            _large_deflection(found),
            short_panel(found.panel.plate, length),
            _thick(found),
            _curved(found),
            _air_cushion(found),
            _acoustic(found, sound_speed),
            _unresolved(found),
            _flat(found),
        ]
        if isinstance(slam := found.panel.slam, QuickSlam):
            notices += [_model_bias(found, slam), _estimated_load(found), _assumed_depth(found, slam)]
        elif isinstance(slam, NonlinearSlam):
            notices.append(_blunt_start(found, slam))
    direct = "This is a direct calculation for one slam, without a safety factor. It is not class approval."
    return [
        *filter(None, [_worse_panel(found), *notices, _girth_gaps(found)]),
        Remark("not_class_approval", direct),
    ]


def stress_text(stress: float) -> str:
    return f"{stress / 1e6:.3g} MPa" if stress < 1e9 else f"{stress / 1e6:.0f} MPa"


def _mm(length: float) -> str:
    return f"{1e3 * length:.3g} mm"


def thickness_text(thickness: float) -> str:
    """In millimetres, rounded up to three digits, so that a plate of the thickness shown is enough."""
    step = 10.0 ** (math.floor(math.log10(1e3 * thickness)) - 2)
    return f"{step * math.ceil(round(1e3 * thickness / step, 9)):g} mm"


def _worse_panel(found: Assessment) -> Notice | None:
    governing, thickness = found.governing, found.panel.plate.thickness
    if governing is None or governing.start == found.start or governing.demand <= thickness:
        return None
    need = "has no thickness that passes"
    if governing.thickness:
        need = f"requires {thickness_text(governing.thickness)}"
    return Notice(
        "worse_panel",
        f"This panel does not govern. The panel at {governing.start:.3g} m of girth from the keel {need}, "
        f"so a plate of {1e3 * thickness:g} mm fails there.",
    )


def _run_ends(found: Assessment) -> Notice | None:
    response, outer = found.response, float(found.panel.seat.half_breadths[-1])
    cure = "Extend the motion, or move the panel inboard."
    if not found.is_wetted:
        message = (
            f"The water reaches {response.reach[-1]:.3g} m from the centreline and does not wet the panel."
        )
        return Notice("plate_dry", f"{message} {cure}")
    if response.reach[-1] < outer * (1 - 1e-9):
        state = f"the water at {response.reach[-1]:.3g} m of the {outer:.3g} m to the plate's outer edge"
    elif response.time[response.peak_row] > 0.99 * response.time[-1]:
        state = "the stress still rising"
    else:
        return None
    return Notice(
        "ends_early",
        f"The motion ends after {1e3 * response.time[-1]:.3g} ms with {state}, so the stress and the "
        f"required thickness may be too low. {cure}",
    )


def _overstressed(found: Assessment) -> Notice | None:
    stress = found.response.peak_stress
    if stress <= found.allowable:
        return None
    least = found.least_thickness
    cure = (
        f" Use a thickness of at least {thickness_text(least)}, or reduce the stiffener spacing."
        if least
        else ""
    )
    return Notice(
        "overstressed",
        f"The plate fails: its peak stress of {stress_text(stress)} exceeds the allowable "
        f"{stress_text(found.allowable)}.{cure}",
    )


def _yields(found: Assessment, yield_stress: float) -> Notice | None:
    stress = found.response.peak_stress
    if max(stress, found.allowable) <= yield_stress:
        return None
    what = f"peak stress of {stress_text(stress)}"
    if stress <= yield_stress:
        what = f"allowable stress of {stress_text(found.allowable)}"
    return Notice(
        "past_yield",
        f"The {what} exceeds the yield stress of {stress_text(yield_stress)}. The plate is modelled as "
        "elastic; a "
        "real one would deform permanently or break. Check the yield stress, or increase the thickness.",
    )


def _no_thickness(found: Assessment) -> Notice | None:
    trials = found.trials
    if found.least_thickness is None:
        return Notice(
            "no_least_thickness",
            f"No plate up to {thickness_text(trials.thickest)} thick stays within "
            f"{stress_text(found.allowable)}, so no required thickness can be given. Reduce the stiffener "
            "spacing or the entry speed, or increase the deadrise.",
        )
    if found.least_thickness <= trials.thinnest:
        return Remark(
            "thinnest_holds", f"Even the thinnest plate tried, {thickness_text(trials.thinnest)}, passes."
        )
    return None


def _large_deflection(found: Assessment) -> Notice | None:
    plate = found.panel.plate
    cases = [(found.response, "The plate")]
    if found.least_thickness:
        cases.append((found.panel.respond(found.least_thickness), "A plate of the required thickness"))
    for response, which in cases:
        deflection, thickness = float(np.abs(response.deflection).max()), response.strip.plate.thickness
        if deflection > plate.span / 20:
            return Notice(
                "large_deflection",
                f"{which} deflects {_mm(deflection)}, more than 5 % of the stiffener spacing, which is "
                "outside small-slope theory. Increase the thickness, or reduce the spacing.",
            )
        if not plate.membrane and deflection > thickness / 2:
            return Notice(
                "large_deflection",
                f"{which} deflects {_mm(deflection)}, more than half its thickness of "
                f"{thickness_text(thickness)}. If its edges are restrained in plane it also carries load as "
                "a membrane: turn on membrane action.",
            )
    return None


def short_panel(plate: Plate, length: float | None) -> Notice | None:
    least = _STRIP_ASPECT if plate.edges == "clamped" else _PINNED_STRIP_ASPECT
    if length is None or length >= least * plate.span:
        return None
    return Notice(
        "short_panel",
        f"The panel's aspect ratio is {length / plate.span:.2g}, and strip theory applies from {least:g}. "
        "The frames also carry load, so the stress and the required thickness are conservative.",
    )


def _thick(found: Assessment) -> Notice | None:
    plate = found.panel.plate
    thickness = max(plate.thickness, found.least_thickness or 0)
    if thickness <= plate.span / 10:
        return None
    return Notice(
        "thick_plate",
        f"A thickness of {thickness_text(thickness)} exceeds 10 % of the stiffener spacing. Shear "
        "deformation is then significant, and is not modelled.",
    )


def _curved(found: Assessment) -> Notice | None:
    x = found.panel.seat.half_breadths
    y = found.panel.slam.body.section.height(x)
    run, rise = x[-1] - x[0], y[-1] - y[0]
    camber = float(np.abs((x - x[0]) * rise - (y - y[0]) * run).max() / math.hypot(run, rise))
    if camber <= found.panel.plate.thickness / 2:
        return None
    return Notice(
        "curved_plate",
        f"The panel camber is {_mm(camber)}, more than half the thickness, but the panel is modelled as "
        "flat. Curvature or a knuckle lowers the bending stress and may cause buckling; neither is modelled.",
    )


def _wetted_deadrise(found: Assessment, half_width: float) -> float:
    """Of the wedge that is wetted as fast as the section is there."""
    growth = found.panel.slam.body.depth(np.array([half_width]))[1][0]
    return math.atan(math.pi / 2 * growth)


def _air_cushion(found: Assessment) -> Notice | None:
    if found.panel.slam.motion == CREEPING:
        return None
    x, section = found.panel.seat.half_breadths, found.panel.slam.body.section
    # Every round keel has a level spot, which matters only if it is a fair part of the plate.
    first = x[x.size // 4] if keel_order(section) == 2 else x[1]
    deadrise = min(_wetted_deadrise(found, first), float(np.arctan(section.slope(x[x >= first]).min())))
    if deadrise >= AIR_CUSHION * (1 - 1e-9):
        return None
    return Notice(
        "air_cushion",
        f"The deadrise under the plate is down to {round(math.degrees(deadrise), 1):g}°. Below about 3° "
        "trapped air cushions the impact. It is not modelled, so the stress is probably conservative.",
    )


def _acoustic(found: Assessment, sound_speed: float) -> Notice | None:
    speed = float(found.response.speed.max())
    limit = found.panel.seat.water_density * sound_speed * speed
    if found.design_pressure <= limit / 2:
        return None
    return Notice(
        "acoustic_limit",
        f"The equivalent static pressure of {stress_text(found.design_pressure)} exceeds half the acoustic "
        f"limit, ρc₀V = {stress_text(limit)}. Compressibility is not modelled, so the stress is probably "
        "conservative.",
    )


def _unresolved(found: Assessment) -> Notice | None:
    if found.error <= 0.05:
        return None
    return Notice(
        "unresolved",
        f"A run with fewer modes and longer steps differs by {100 * found.error:.0f} % in peak stress, "
        "against a limit of 5 %. The true stress may be higher by as much.",
    )


def _flat(found: Assessment) -> Notice | None:
    if found.static is not None:
        return None
    return Remark(
        "flat_keel", "On a flat keel the rigid pressure is unbounded, so there is no static answer."
    )


def _model_bias(found: Assessment, slam: QuickSlam) -> Notice | None:
    if slam.model == "best":
        return None
    best = Panel(replace(slam, model="best"), found.panel.plate, COARSE).respond().peak_stress
    excess = found.response.peak_stress / best - 1 if best else 0.0
    if abs(excess) <= 0.1:
        return None
    return Notice(
        "model_bias",
        f"This model's stress is {abs(100 * excess):.0f} % {'above' if excess > 0 else 'below'} the "
        f"{stress_text(best)} that the exact wedge's pressure gives. Use the corrected MLM for design.",
    )


def _estimated_load(found: Assessment) -> Notice | None:
    response, slam = found.response, found.panel.slam
    if wedge_deadrise(slam.body.section) is not None or slam.motion == CREEPING:
        return None
    reach = float(response.reach[response.peak_row])
    effective, own = _wetted_deadrise(found, reach), math.atan(slam.body.section.slope(np.array(reach)))
    if own < effective - _FLARE:
        return Notice(
            "steep",
            f"The stress peaks as the water reaches a flare or a flat of {math.degrees(own):.0f}° beyond a "
            "steeper bottom. The jet strikes there first, which the analytical models omit. On the flares "
            "tested their stress is from 32 % above to 27 % below the nonlinear model's, and it may be "
            "further off on others. Check the panel with the nonlinear model.",
        )
    if effective <= _STEEP:
        return None
    return Notice(
        "steep",
        f"At the peak stress the effective deadrise is {math.degrees(effective):.0f}°. Above 20° the "
        "analytical models are approximate on a curved section: on round bilges their stress is 4 to 12 % "
        "high up to 26°, and 40 % or more on a steep side. Check it with the nonlinear model.",
    )


def _blunt_start(found: Assessment, slam: NonlinearSlam) -> Notice | None:
    first, plate = slam.entry.blunt_start, found.panel.plate
    if first is None or first.girth[-1] <= plate.start + plate.span / 5:
        return None
    return Notice(
        "blunt_start",
        f"The nonlinear run starts with {first.girth[-1]:.3g} m of the blunt keel already wet, which is more "
        "than 20 % of this panel, so its stress may be too low. Use the corrected MLM, which is exact there.",
    )


def _assumed_depth(found: Assessment, slam: QuickSlam) -> Notice | None:
    """A constant speed does not say how deep the section goes."""
    if slam.depth is not None or not slam.gravity or not isinstance(slam.motion, ConstantSpeed):
        return None
    head = float(np.maximum(slam.deepest - slam.section.height(found.panel.seat.half_breadths), 0).mean())
    pressure = slam.density * slam.gravity * head
    if pressure <= _HYDROSTATIC * found.design_pressure:
        return None
    return Notice(
        "gravity",
        f"The hydrostatic pressure on the panel reaches {pressure / 1e3:.3g} kPa, beside an equivalent "
        f"static pressure of {found.design_pressure / 1e3:.3g} kPa. It is included until the still water "
        f"level is at the chine, {slam.deepest:.3g} m above the keel. If the section goes deeper the "
        "stress is higher: set the greatest immersion.",
    )


def _girth_gaps(found: Assessment) -> Notice | None:
    gaps = found.girth_starts[np.isnan(found.girth_thickness)]
    if not gaps.size:
        return None
    return Notice(
        "girth_gaps",
        f"Panels at {', '.join(f'{start:.3g}' for start in gaps)} m of girth have no required thickness: "
        "no plate is thick enough, or the water does not reach them.",
    )
