"""Solving `impact/hull`."""

import math

import numpy as np

from app.core.results import Solution
from app.studies.impact.hull.request import HullRequest
from app.studies.impact.hull.result import History, HullSummary, HullTables, LoadTable, PressureTable
from app.studies.impact.hull.view import pooled_pressures
from solvers.common import GRAVITY, Notice, Refusal
from solvers.geometry.hull import Hull
from solvers.impact.hull import HullSlam, hull_slam
from solvers.impact.hull_limits import hull_warnings
from solvers.impact.hull_motion import Entry, RigidBody

LIGHT_STATIONS = 130


def _body(request: HullRequest, hull: Hull) -> RigidBody | None:
    drop = request.motion
    if drop.kind != "drop":
        return None
    centre = hull.centre_of_buoyancy if drop.centre_of_gravity is None else drop.centre_of_gravity
    stern, bow = hull.lines.x[[0, -1]]
    if not stern <= centre <= bow:
        raise Refusal(
            "motion.centre_of_gravity",
            f"{centre:g} m is outside the hull. Give a value from {stern:.4g} to {bow:.4g} m.",
        )
    mass = drop.mass or request.water.density * hull.volume
    return RigidBody(mass, centre, drop.gyradius * hull.length, GRAVITY if drop.gravity else 0.0)


def _summary(slam: HullSlam, hull: Hull) -> HullSummary:
    strips, entry, peak = slam.impact.strips, slam.impact.entry, slam.peak
    force, moment, envelope = slam.force, slam.moment, slam.peak_load
    turning = int(np.argmax(np.abs(moment)))
    pressures = slam.pressures.pressure[np.isfinite(slam.pressures.pressure)]
    start = slam.impact.immersion(slam.position[0])
    touching = strips.edges[start > start.max() - 1e-9 * hull.length]
    return HullSummary(
        peak_force=force[peak],
        peak_force_time=slam.time[peak],
        peak_moment=moment[turning],
        peak_load=envelope.max(),
        peak_pressure=pressures.max() if pressures.size else None,
        impulse=np.trapezoid(force, slam.time),
        peak_moment_time=slam.time[turning],
        peak_load_position=slam.x[np.argmax(envelope)],
        centre_of_force=moment[peak] / force[peak] if force[peak] > 0 else None,
        first_contact=None if entry.immersion else touching[[0, -1]].mean(),
        end_flow_factor=slam.flow.end_flow[peak, 0] if entry.corrected else None,
        peak_deceleration=max(0.0, (slam.acceleration @ [-1, entry.body.centre]).max())
        if entry.body
        else None,
        mass=entry.body.mass if entry.body else None,
        volume=hull.volume,
    )


def _tables(slam: HullSlam) -> HullTables:
    x, y, pressure = pooled_pressures(slam)
    along, across = np.nonzero(np.isfinite(pressure))
    return HullTables(
        history=History(
            time=slam.time,
            depth=slam.depth,
            speed=slam.rate[:, 0],
            trim_deg=np.degrees(slam.position[:, 1]),
            pitch_rate_deg=np.degrees(slam.rate[:, 1]),
            force=slam.force,
            moment=slam.moment,
            wetted_length=slam.wetted_length,
            wetted_breadth=slam.wetted_breadth,
        ),
        loads=LoadTable(x=slam.x, load=slam.load[slam.peak], peak_load=slam.peak_load),
        pressure_map=PressureTable(
            x=x[along].round(5), y=y[across].round(5), peak_pressure=pressure[along, across].round(2)
        ),
    )


def _topsides(slam: HullSlam, hull: Hull) -> list[Notice]:
    """A warning if the water rises past the top of the hull as it is known."""
    lines = hull.lines
    level = slam.position[:, :1] - slam.position[:, 1:] * lines.x
    over = (level - lines.z.max(axis=1))[:, lines.y[:, -1] > 0].max(initial=0)
    if over <= 0.05 * hull.deepest:
        return []
    message = (
        f"The still water rises up to {over:.3g} m above the top of the hull as given. Flare higher up, and "
        "water on deck, are left out. Shorten the travel, or give the topsides."
    )
    return [Notice("above_hull", message)]


def solve(request: HullRequest) -> Solution[HullSlam]:
    hull = request.hull.build()
    entry = Entry(
        speed=request.motion.speed,
        travel=request.travel or hull.deepest,
        trim=math.radians(request.trim_deg),
        pitch_rate=math.radians(request.pitch_rate_deg),
        immersion=request.immersion,
        body=_body(request, hull),
        corrected=request.end_correction,
        density=request.water.density,
        sound_speed=request.water.sound_speed,
    )
    slam = hull_slam(hull, entry, request.model)
    return Solution(_summary(slam, hull), _tables(slam), slam, [*hull_warnings(slam), *_topsides(slam, hull)])
