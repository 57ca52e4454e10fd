"""One step in time: the surface moves with the water by the midpoint rule, and is then put in order."""

import math
from dataclasses import dataclass, replace

import numpy as np

from solvers.common import Array, ComplexArray
from solvers.impact.motion import ConstantSpeed, Drop, Motion
from solvers.impact.nonlinear.contact import Limits, Stop, check_clear, fly_off, follow, release, trim, wet
from solvers.impact.nonlinear.curves import smoothed
from solvers.impact.nonlinear.flank import Flank, Resolution, Sheet
from solvers.impact.nonlinear.flow import FlankFlow, Flow, solve_flow
from solvers.impact.nonlinear.lapping import begin_or_end, lap
from solvers.impact.nonlinear.regrid import regrid

_POCKET = 0.01
"""Air that is closed in is forgotten if it is less than this share of the wetted girth's square."""
THICKEST_SPRAY, _LAPPING = 0.004, 0.01
"""Over the wetted girth."""


@dataclass(frozen=True)
class Problem:
    motion: Motion
    density: float
    gravity: float
    resolution: Resolution


@dataclass(frozen=True, eq=False)
class State:
    """Energies are over the density."""

    time: float
    depth: float
    speed: float
    flanks: tuple[Flank, ...]
    thinnest: tuple[float, ...]
    """Of the water that is followed, on each flank, over the wetted girth."""
    work: float = 0.0
    lost_area: float = 0.0
    spray_energy: float = 0.0


@dataclass(frozen=True, eq=False)
class Instant:
    """A state with its flow."""

    state: State
    flow: Flow
    acceleration: float

    @property
    def force(self) -> float:
        return self.flow.steady_force + self.flow.added_mass * self.acceleration


@dataclass(frozen=True)
class _Spray:
    area: float
    energy: float


def solve(problem: Problem, state: State) -> Instant:
    """The added mass stands on the left of Newton's law, so that the lightest body is stable (Wu et al. 2004)."""
    motion = problem.motion
    flow = solve_flow(state.flanks, state.depth, state.speed, problem.gravity, problem.resolution)
    if isinstance(motion, Drop):
        mass = motion.mass / problem.density
        acceleration = (mass * motion.gravity - flow.steady_force) / (mass + flow.added_mass)
    elif isinstance(motion, ConstantSpeed):
        acceleration = 0.0
    else:
        acceleration = float(motion.at(np.array(state.time))[2])
    if not math.isfinite(flow.steady_force):
        raise Stop("breakdown")
    return Instant(state, flow, acceleration)


def longest_step(problem: Problem, now: Instant) -> float:
    """The step in which no element is strained much, no short wave turns far, and the hull moves little."""
    state, strain = now.state, problem.resolution.step
    rate = 0.0
    for flank, flow in zip(state.flanks, now.flow.flanks, strict=True):
        free = slice(flow.girth.size - 1, None)
        z, velocity = flow.z[free], flow.velocity[free]
        lengths = np.abs(z[1:] - z[:-1])
        cut = max(flank.inner.size - 1, 0)
        lengths[cut] = max(lengths[cut], lengths[cut + 1])
        rate = max(
            rate,
            float((np.abs(velocity[1:] - velocity[:-1]) / lengths).max()) / strain,
            math.sqrt(problem.gravity / lengths.min()) / (2 * strain),
            abs(velocity[0]) / lengths[0] / (4 * strain if flank.inner.size else 8 * strain),
            abs(state.speed) / min(state.depth, flank.end) / (0.1 * strain),
            math.sqrt(abs(now.acceleration) / state.depth) / (0.1 * strain),
        )
    return 1 / max(rate, 1e-12)


def advance(problem: Problem, now: Instant, step: float) -> State:
    flanks = tuple(
        release(flank, flow, flow.pressure(now.acceleration))
        for flank, flow in zip(now.state.flanks, now.flow.flanks, strict=True)
    )
    start = replace(now.state, flanks=flanks)
    limits = [_limits(problem, now, side) for side in range(len(flanks))]
    middle = solve(problem, _moved(problem, start, now, step / 2, limits))
    state = _moved(problem, start, middle, step, limits)

    flanks, area, energy = (), 0.0, 0.0
    for side, flow in enumerate(middle.flow.flanks):
        flank = _smoothed(state.flanks[side], flow, problem.gravity, step)
        velocity = flow.velocity[-flank.outer.size :] - 1j * middle.state.speed
        try:
            if flank.lapping:
                flank = lap(flank, problem.gravity, step, limits[side])
            flank = begin_or_end(flank, limits[side], state.speed) if flank.lapping else flank
            spray = _Spray(0.0, 0.0)
            if not flank.lapping:
                flank, spray = _cut(problem, flank, velocity, state.depth, limits[side])
                flank = begin_or_end(flank, limits[side], state.speed)
            flank = regrid(flank, limits[side].thinnest, problem.resolution)
            check_clear(flank)
        except Stop as stop:
            raise Stop(stop.reason, -stop.place.conjugate() if side and stop.place else stop.place) from None
        flanks, area, energy = (*flanks, flank), area + spray.area, energy + spray.energy
    both = 2 / len(flanks)
    return replace(
        state,
        flanks=flanks,
        thinnest=tuple(
            limit.thinnest / flank.end for limit, flank in zip(limits, now.state.flanks, strict=True)
        ),
        work=state.work + step * middle.force * middle.state.speed,
        lost_area=state.lost_area + both * area + step * middle.flow.outflow,
        spray_energy=state.spray_energy + both * energy,
    )


def _cut(
    problem: Problem, flank: Flank, velocity: ComplexArray, depth: float, limits: Limits
) -> tuple[Flank, _Spray]:
    """The flank ready for the next step, and what was cut from it. `velocity` is the outer surface's."""
    flank = wet(fly_off(flank, complex(velocity[0])), limits)
    trimmed = trim(flank, limits)
    before, after = flank.moments(depth, False), trimmed.moments(depth, False)
    lost = before[0] - after[0]
    if -lost > limits.pocket:
        raise Stop("air_trapped", complex(trimmed.outer.z[0]))
    gone = int(np.abs(flank.outer.z - trimmed.outer.z[0]).argmin()) + 1
    along, thickness = flank.across.along[: gone + 1], flank.across.distance[:gone]
    weight = np.abs(thickness * (along[1:] - along[:-1])) + 1e-300
    head = float(weight @ np.abs(velocity[:gone]) ** 2 / weight.sum()) / 2
    return trimmed, _Spray(lost, max(lost, 0.0) * head + problem.gravity * (before[1] - after[1]))


def _limits(problem: Problem, now: Instant, side: int) -> Limits:
    flank, flow = now.state.flanks[side], now.flow.flanks[side]
    velocity = flow.velocity[-flank.outer.size :]
    share = now.state.thinnest[side]
    fastest = max(float(np.abs(velocity[: flank.jet_nodes + 3]).mean()), 1e-100)
    # A tenth of the thickness of Wagner's jet; more, where the water is too slow to throw one against its weight.
    wanted = min(0.15 * (now.state.speed / fastest) ** 2, THICKEST_SPRAY) if flank.jet_nodes > 5 else share
    froude = fastest**2 / (problem.gravity * flank.end) if problem.gravity else math.inf
    wanted = max(wanted, problem.resolution.thinnest, _LAPPING / max(froude, 1))
    change = 1 + 0.1 * problem.resolution.step
    share = min(max(wanted, share / change), share * change)
    return Limits(share * flank.end, _POCKET * flank.end**2, froude)


def _moved(problem: Problem, start: State, rates: Instant, step: float, limits: list[Limits]) -> State:
    motion, speed, time = problem.motion, rates.state.speed, start.time + step
    depth, new_speed = start.depth + step * speed, start.speed + step * rates.acceleration
    if not isinstance(motion, Drop | ConstantSpeed):
        depth, new_speed, _ = (float(value) for value in motion.at(np.array(time)))
    flanks = []
    for flank, flow, limit in zip(start.flanks, rates.flow.flanks, limits, strict=True):
        inner, outer = flank.inner, flank.outer
        free = slice(-inner.size - outer.size, None)
        velocity = flow.velocity[free]
        weight = problem.gravity * (flow.z[free].imag - rates.state.depth)
        rise = np.abs(velocity - 1j * speed) ** 2 / 2 - weight
        shift = step * velocity
        if inner.size:
            # The point of separation stays on the hull, while water streams through it.
            shift[0], rise[0] = 0, (speed**2 - abs(velocity[0]) ** 2) / 2 - weight[0]
            phi = inner.phi + step * rise[: inner.size]
            phi[0] = flow.phi[free][0] + (time - rates.state.time) * rise[0]
            inner = Sheet(inner.z + shift[: inner.size], phi)
        outer = Sheet(outer.z + shift[inner.size :], outer.phi + step * rise[inner.size :])
        flanks.append(follow(replace(flank, inner=inner, outer=outer), limit.creeping))
    return replace(start, time=time, depth=depth, speed=new_speed, flanks=tuple(flanks))


def _smoothed(flank: Flank, flow: FlankFlow, gravity: float, step: float) -> Flank:
    free = slice(-flank.inner.size - flank.outer.size, None)
    share = _smoothing(flow.z[free], flow.velocity[free], gravity, step)
    inner, outer = flank.inner, flank.outer
    if inner.size:
        inner = Sheet(*smoothed(inner.z, inner.phi, share[: inner.size]))
    return replace(flank, inner=inner, outer=Sheet(*smoothed(outer.z, outer.phi, share[inner.size :])))


def _smoothing(z: ComplexArray, velocity: ComplexArray, gravity: float, step: float) -> Array:
    """In step with how fast each node's neighbourhood changes, so that calm water is left alone."""
    lengths = np.abs(z[1:] - z[:-1])
    rate = np.abs(velocity[1:] - velocity[:-1]) / lengths + 0.1 * np.sqrt(gravity / lengths)
    return np.minimum(step * np.concatenate(([0.0], (rate[1:] + rate[:-1]) / 2, [0.0])), 0.3)
