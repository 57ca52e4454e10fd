"""Panels along the wetted half-width, and the integration of a free drop over them."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.polynomial import legendre

from solvers.common import Array
from solvers.geometry.sections.section import Circle, Spline, flats, sharpest_knuckles
from solvers.impact.motion import Drop
from solvers.impact.section.models import EnteringBody, Wetting

_EVEN_PANELS = 24
_GRADED, _GRADING = 5.5, 0.8
"""Where the speed changes early, the first panels give way to ones that shrink by this ratio."""
_MAX_KNUCKLES = 40
"""The sharpest knuckles each start a panel; the rest lie within one."""

# Radau's five points: collocation on them is of order nine, and stable however light the body is.
_NODES = (1 + np.sort(legendre.legroots([0, 0, 0, 0, -1, 1]).real)) / 2
_NODES[-1] = 1 - 1e-11
_POWERS = np.arange(1, 6)
_INTEGRATE = (_NODES[:, None] ** _POWERS / _POWERS) @ np.linalg.inv(_NODES[:, None] ** (_POWERS - 1))
_DIFFERENTIATE = np.linalg.inv(_INTEGRATE)
_TO_POWERS = np.linalg.inv(_NODES[:, None] ** _POWERS)


class Entering(Protocol):
    """What the motion needs of a body, upright or heeled: its depth against the wetted half-width."""

    @property
    def revolution(self) -> bool: ...
    @property
    def first_width(self) -> float: ...
    @property
    def chine_width(self) -> float: ...
    @property
    def chine_depth(self) -> float: ...
    def depth(self, half_width: Array) -> tuple[Array, Array]: ...
    def half_width(self, depth: Array) -> Array: ...
    def plate_mass(self, half_width: Array) -> Array: ...


@dataclass(frozen=True)
class WidthPanels:
    """Stretches of c. One that starts at a corner is `squared`: c − c₀ goes as s², to smooth u's root."""

    edges: Array
    squared: np.ndarray

    def points(self, s: Array) -> Array:
        """The half-widths [panel, point] at the fractions 0 < s ≤ 1 of every panel."""
        fraction = np.where(self.squared[:, None], s**2, s)
        return np.asarray(self.edges[1:, None] - np.diff(self.edges)[:, None] * (1 - fraction))

    def locate(self, reach: Array) -> tuple[np.ndarray, Array]:
        panel = np.searchsorted(self.edges[1:-1], reach)
        fraction = np.clip((reach - self.edges[panel]) / np.diff(self.edges)[panel], 0, 1)
        return panel, np.where(self.squared[panel], np.sqrt(fraction), fraction)


def edges_between(corners: Array, first: float, last: float, finest: float) -> list[Array]:
    """The corners, and even edges from `first` to `last` that are graded down to `finest` at the start."""
    step = (last - first) / _EVEN_PANELS
    even = first + step * np.arange(1, _EVEN_PANELS)
    even = even[np.abs(even[:, None] - corners).min(axis=1) > 0.4 * step]
    finest = max(finest, 1e-13 * last, 1e-11 * first)
    if step <= finest:
        return [corners, even]
    graded = step * _GRADED * _GRADING ** np.arange(np.log(finest / (step * _GRADED)) / np.log(_GRADING))
    return [corners, even[even > first + graded[0]], first + graded]


def lay_panels(body: EnteringBody, finest: float, furthest: float) -> WidthPanels:
    """Panels from first contact to the half-width `furthest`, graded down to `finest` at the start.

    Those up to the chine do not depend on how far beyond it the run goes.
    """
    section, first, half_beam = body.section, body.first_width, body.section.half_beam
    sharpest = sharpest_knuckles(section, _MAX_KNUCKLES)
    level = np.ravel(flats(section)) if body.model == "von_karman" else np.empty(0)
    corners = np.unique(np.concatenate((sharpest, level, [first, half_beam])))
    corners = corners[corners >= first]
    step = (half_beam - first) / _EVEN_PANELS
    edges = edges_between(corners, first, half_beam, finest)
    # Outboard of a step, u falls as the inverse root of the distance from it.
    steps = sharpest[section.slope(sharpest) > 20]
    edges.append(np.minimum(steps[:, None] + step * 0.25 ** np.arange(1, 6), half_beam).ravel())
    if isinstance(section, Circle):
        edges.append(half_beam - step * 0.3 ** np.arange(1, 9))
    if isinstance(section, Spline) and section.knots.size <= 2 * _MAX_KNUCKLES:
        edges.append(section.knots[section.knots > first])
    if furthest > half_beam:
        beyond = body.continuation.knots
        edges.append(beyond[: np.searchsorted(beyond, furthest) + 1])
        # Far past the chine the knots lie too far apart for a light body's fall in speed.
        far = edges[-1][10:]
        edges += [far[:-1] + np.diff(far) * fraction for fraction in np.arange(1, 6) / 6]
        if first == half_beam:
            edges.append(half_beam + (beyond[1] - half_beam) * 0.4 ** np.arange(1, 12))
    joined = np.unique(np.concatenate(edges))
    return WidthPanels(joined, np.isin(joined[:-1], corners[corners > 0]))


@dataclass(frozen=True)
class Fall:
    """Speed and time of a free drop, from three quantities: V² = V₁² exp(−2I) + y, and the time.

    On each panel a quantity is its start, plus a rate times the depth gained, plus a polynomial. Depth is
    known exactly everywhere, so this stays right where a panel holds many small knuckles.
    """

    body: Entering
    panels: WidthPanels
    first_speed: float
    start_depth: Array
    start: Array
    """[quantity, panel]."""
    rate: Array
    change: Array
    """[quantity, panel, power]: the coefficients of s to s⁵."""

    def at(self, reach: Array, depth: Array) -> tuple[Array, Array]:
        """Time and speed when the spray root is at each half-width, and the keel at its depth."""
        if self.panels.edges.size < 2:
            return np.zeros_like(reach), np.full_like(reach, self.first_speed)
        panel, s = self.panels.locate(reach)
        decay, gain, time = (
            self.start[:, panel]
            + self.rate[:, panel] * (depth - self.start_depth[panel])
            + (self.change[:, panel] * s[:, None] ** _POWERS).sum(axis=2)
        )
        return np.maximum(time, 0), _speed(self.first_speed, decay, gain)

    def reach_at(self, time: float) -> float:
        """The half-width at a time, or the end of the last panel if that comes first."""
        panel = max(int(np.searchsorted(np.maximum.accumulate(self.start[2]), time)) - 1, 0)
        low, high = self.panels.edges[panel : panel + 2]
        for _ in range(6):
            reach = np.linspace(low, high, 129)
            times = np.maximum.accumulate(self.at(reach, self.body.depth(reach)[0])[0])
            above = int(np.clip(np.searchsorted(times, time), 1, 128))
            low, high = reach[above - 1], reach[above]
        return float(high)


def _speed(first_speed: float, decay: Array, gain: Array) -> Array:
    return np.sqrt(first_speed**2 * np.exp(-2 * np.clip(decay, 0, 100)) + np.maximum(gain, 0))


def fall_through(
    body: Entering, flow_at: Callable[[Array], Wetting], drop: Drop, panels: WidthPanels
) -> Fall:
    """Solve (m + m_a) V̇ = mg − G V², which is linear in V² as a function of depth.

    The body's flow is given at each half-width. A flat keel first shares the body's momentum with its added
    mass.
    """
    first_speed = drop.speed / (1 + float(body.plate_mass(np.array(body.first_width))) / drop.mass)
    reach = panels.points(_NODES)
    flow = flow_at(reach.ravel())
    stretch = np.diff(panels.edges)[:, None] * np.where(panels.squared[:, None], 2 * _NODES, 1.0)
    growth = flow.growth.reshape(reach.shape)
    inertia = (drop.mass + flow.added_mass).reshape(reach.shape)
    drag = flow.slamming.reshape(reach.shape) * growth * stretch / inertia
    depth = flow.depth.reshape(reach.shape)
    start_depth = np.append(0.0, depth[:, -1])[:-1]
    sunk = depth - start_depth[:, None]
    # dz/ds from the depths themselves: u has spikes, at a step or a circle's equator, that they do not.
    sink = sunk @ _DIFFERENTIATE.T

    def over_depth(integrand: Array) -> tuple[Array, Array]:
        middle = integrand[:, 2:3]
        return middle, (sink * (integrand - middle)) @ _INTEGRATE.T

    decay = drag @ _INTEGRATE.T
    decay_start = _starts(decay)
    gain, gain_start, gain_rate = (
        np.zeros_like(decay),
        np.zeros_like(decay_start),
        np.zeros_like(decay[:, :1]),
    )
    if drop.gravity:
        pull, rest = over_depth(2 * drop.gravity * drop.mass / inertia)
        matrix = np.eye(5) + 2 * _INTEGRATE * drag[:, None, :]
        sides = np.stack((np.ones_like(sunk), pull * sunk + rest), axis=-1)
        free, forced = np.moveaxis(np.linalg.solve(matrix, sides), -1, 0)
        for panel in range(1, gain_start.size):
            gain_start[panel] = free[panel - 1, -1] * gain_start[panel - 1] + forced[panel - 1, -1]
        gain, gain_rate = (free - 1) * gain_start[:, None] + forced, pull
    speed = _speed(first_speed, decay_start[:, None] + decay, gain_start[:, None] + gain)
    slowness, delay = over_depth(1 / speed)
    return Fall(
        body,
        panels,
        first_speed,
        start_depth,
        start=np.stack((decay_start, gain_start, _starts(slowness * sunk + delay))),
        rate=np.stack((np.zeros_like(slowness), gain_rate, slowness))[:, :, 0],
        change=np.stack((decay, gain - gain_rate * sunk, delay)) @ _TO_POWERS.T,
    )


def _starts(change: Array) -> Array:
    return np.append(0.0, np.cumsum(change[:, -1]))[:-1]
