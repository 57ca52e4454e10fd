"""One run at one fineness, from first contact to its ending."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from solvers.impact.motion import ConstantSpeed, Drop, SpeedTable
from solvers.impact.nonlinear.contact import Limits, Stop, trim
from solvers.impact.nonlinear.flank import Flank
from solvers.impact.nonlinear.hull import Hull
from solvers.impact.nonlinear.record import Balance, Row, balance, row_of
from solvers.impact.nonlinear.regrid import regrid
from solvers.impact.nonlinear.result import Frame, Reason
from solvers.impact.nonlinear.start import Bottom, Wetting, first_flanks, first_wetting
from solvers.impact.nonlinear.stepping import (
    THICKEST_SPRAY,
    Instant,
    Problem,
    State,
    advance,
    longest_step,
    solve,
)

MOST_VOLUME_DRIFT, MOST_ENERGY_DRIFT = 0.03, 0.1
_SETTLING_STRAIN = 50.0
"""The jet has formed when the steps' strains add up to this, or the depth has grown by `_SETTLING_GROWTH`."""
_SETTLING_GROWTH = 4.0
_RUN_ON = 1.04
"""Without a duration a run lasts this many times as long as the wetting, so that it holds the peak."""
_MOST_STRAIN = 5000.0
_MOST_NODES = 90.0
"""On one side's surface, times the growth of the elements."""
_BALANCE_EVERY = 8
_AT_REST = 1e-3
"""Of the greatest speed."""


@dataclass(eq=False)
class Run:
    wetting: Wetting
    """At the start."""
    sharp: bool
    """Whether the keel is a wedge as far as the start."""
    rows: list[Row] = field(default_factory=list)
    reason: Reason = "duration"
    place: complex | None = None
    """Where the theory ended: x from the keel, y from the still level."""
    separation_time: float | None = None


def march(
    problem: Problem,
    hull: Hull,
    duration: float | None,
    progress: Callable[[float, Frame], None] | None = None,
) -> Run:
    motion, strain = problem.motion, problem.resolution.step
    last_time = min(duration or math.inf, motion.time[-1] if isinstance(motion, SpeedTable) else math.inf)
    run, state = _begin(problem, hull, last_time)
    first_depth, fastest, wetted = state.depth, state.speed, False
    account = Balance(0.0, 0.0, 0.0)
    try:
        for count in range(int(_MOST_STRAIN / strain)):
            now = solve(problem, state)
            if count == 0:
                now = _opened(problem, now)
            fastest = max(fastest, state.speed)
            at_rest = isinstance(motion, Drop) and state.speed <= _AT_REST * fastest
            if count % _BALANCE_EVERY == 0:
                account = balance(problem, now)
            if duration is None and not wetted and all(_wetted(flank, state) for flank in state.flanks):
                wetted, last_time = True, min(last_time, _RUN_ON * state.time)
            over = at_rest or state.time >= last_time * (1 - 1e-12)
            if over or count * strain >= _SETTLING_STRAIN or state.depth >= _SETTLING_GROWTH * first_depth:
                _check(problem, state, account)
                run.rows.append(row_of(problem, hull, now, account))
                if run.separation_time is None and any(_separated(flank) for flank in state.flanks):
                    run.separation_time = state.time
                if progress and len(run.rows) % 25 == 1:
                    progress(_done(state, last_time, duration, first_depth), run.rows[-1].frame)
            if over:
                run.reason = "at_rest" if at_rest else "wetted" if wetted else "duration"
                return run
            state = advance(problem, now, _step(problem, now, last_time))
        raise Stop("breakdown")
    except Stop as stop:
        run.reason = stop.reason
        if stop.place is not None:
            run.place = stop.place - hull.keel.real - 1j * state.depth
        return run


def _begin(problem: Problem, hull: Hull, last_time: float) -> tuple[Run, State]:
    """Early enough that a dropped body has hardly slowed, and that most of the run is still to come."""
    motion, bottom = problem.motion, Bottom(hull)
    widest = math.inf
    if isinstance(motion, SpeedTable):
        travel = float(motion.at(np.array(last_time))[0])
    else:
        travel = motion.speed * last_time
    if isinstance(motion, Drop):
        widest = math.sqrt(1e-3 * motion.mass / problem.density)
    wetting = first_wetting(bottom, widest, travel)
    depth = wetting.depth
    if isinstance(motion, SpeedTable):
        time = float(motion.time_at(np.array(depth)))
        speed = float(motion.at(np.array(time))[1])
    elif isinstance(motion, ConstantSpeed):
        time, speed = depth / motion.speed, motion.speed
    else:
        # Momentum is shared with Wagner's added mass, whose mean over the depth sets the time.
        share = problem.density * wetting.added_mass / motion.mass
        way = depth * (1 + problem.density * bottom.mean_added_mass(wetting) / motion.mass)
        free_speed = math.sqrt(motion.speed**2 + 2 * motion.gravity * way)
        time, speed = 2 * way / (motion.speed + free_speed), free_speed / (1 + share)

    flanks = first_flanks(hull, bottom, wetting, travel if math.isfinite(travel) else 0.0)
    share = min(max(0.3 * bottom.steepness(wetting) ** 2, problem.resolution.thinnest), THICKEST_SPRAY)
    thinnest = tuple(share * flank.end for flank in flanks)
    flanks = tuple(
        regrid(trim(flank, Limits(least, math.inf)), least, problem.resolution)
        for flank, least in zip(flanks, thinnest, strict=True)
    )
    state = State(time, depth, speed, flanks, (share,) * len(flanks))
    return Run(wetting, bottom.is_sharp(wetting)), state


def _opened(problem: Problem, now: Instant) -> Instant:
    """The accounts opened with the work that the first instant's flow has taken."""
    work = now.flow.kinetic_energy + balance(problem, now).potential_energy
    return replace(now, state=replace(now.state, work=work))


def _wetted(flank: Flank, state: State) -> bool:
    wall = flank.wall
    if flank.end > 0.999 * wall.top:
        return flank.root >= wall.top or state.depth >= wall.at(wall.top).imag
    return bool(state.depth >= wall.at(wall.top).imag)


def _separated(flank: Flank) -> bool:
    return bool(flank.inner.size) and flank.root >= flank.end


def _check(problem: Problem, state: State, account: Balance) -> None:
    if abs(account.volume_drift) > MOST_VOLUME_DRIFT or abs(account.energy_drift) > MOST_ENERGY_DRIFT:
        raise Stop("drift")
    if max(flank.surface.size for flank in state.flanks) * problem.resolution.growth > _MOST_NODES:
        raise Stop("breakdown")


def _step(problem: Problem, now: Instant, last_time: float) -> float:
    step, left = longest_step(problem, now), last_time - now.state.time
    if isinstance(problem.motion, Drop) and now.acceleration < 0:
        step = min(step, -now.state.speed / now.acceleration)
    return left if left <= step else min(step, left / 2)


def _done(state: State, last_time: float, duration: float | None, first_depth: float) -> float:
    """The share of the work that is done. Each doubling of the depth costs about the same."""
    wetted = min(
        max(flank.root / flank.wall.top, state.depth / flank.wall.at(flank.wall.top).imag)
        for flank in state.flanks
    )
    share = min(max(state.time / last_time, wetted if duration is None else 0.0, 1e-9), 1.0)
    gone = math.log(state.depth / first_depth)
    return gone / (gone - math.log(share) + 1e-9)
