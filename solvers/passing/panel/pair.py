"""Two hulls coupled through their skeletons: the flow and the loads at any stagger.

With s the sources on a hull's skeleton and v the velocity there of all that is outside the hull, the loads
are Lagally's and the rate of change of the impulse, as in Collatz (1960), (15) and (16):

    force  = −ρ Σ s v + ρ d/dt ∮ φ n dS
    moment = −ρ Σ s r × v + ρ d/dt ∮ φ r × n dS + ρ U × ∮ φ n dS

Everything here is for unit density.
"""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import lu_factor, lu_solve

from solvers.common import Array
from solvers.passing.panel.body import Body, reflected
from solvers.passing.panel.skeleton import find_skeleton


@dataclass(frozen=True, eq=False)
class Flow:
    """The other hull's flow as amplitudes on a hull's skeleton, [amplitude, stagger]: of its `potential`, of
    that potential's `rate` of change as the hull sees it, and of the velocities u, v and xv − yu.
    """

    potential: Array
    rate: Array
    u: Array
    v: Array
    turn: Array


class Scatterer:
    """How a hull answers its own speed (column 0) and the ambient potential of each amplitude."""

    def __init__(self, body: Body, quay: float | None, gap: float, side: int) -> None:
        """The other hull lies `gap` off the side toward y of the sign of `side`. A wall that is not in the
        body's own equations is far enough off for the hull's image in it to be seen through the skeleton.
        """
        panels, depth, close = body.panels, body.depth, body.quay is not None
        gaps = {side: gap}
        if quay is not None:
            gaps.setdefault(-1, gap + 2 * quay if close else 2 * (quay - panels.half_beam))
        skeleton = find_skeleton(panels, depth, gaps)
        self.panels, self.points, self.fit = panels, skeleton.points, skeleton.fit

        # Three columns of unit motion, then one for each amplitude. Sinks are strengths of G.
        potentials = np.column_stack([body.modes, body.solve(skeleton.values)])
        sinks = skeleton.flux.T @ potentials
        sinks[:, :3] -= skeleton.driven
        kept = np.r_[0, 3 : sinks.shape[1]]
        self._wall = body.wall_loads(potentials[:, kept], skeleton.flux) if close else None
        if quay is not None and not close:
            from solvers.passing.panel.kernels import point_sources

            green, by_x, by_y, _ = point_sources(self.points, reflected(self.points, quay), depth)
            green = self.fit.T @ green @ self.fit
            echo = np.linalg.solve(np.eye(len(green)) - green @ sinks[:, 3:], green @ sinks)
            potentials, sinks = potentials + potentials[:, 3:] @ echo, sinks + sinks[:, 3:] @ echo
            image = self.fit @ sinks[:, kept]
            self._wall = sinks[:, kept].T @ self.velocities(-by_x @ image, -by_y @ image)[1:]

        self.added_masses = body.added_masses(potentials[:, :3])
        self.potentials = potentials[:, kept]
        self.moving, self.scattering = sinks[:, 0], np.ascontiguousarray(sinks[:, 3:])
        self._impulses = (body.flows * panels.areas) @ self.potentials

    def velocities(self, u: Array, v: Array) -> Array:
        """The amplitudes of u, v and xv − yu, from the velocities at the skeleton's points."""
        return np.asarray(self.fit.T @ np.array([u, v, self.points[:, :1] * v - self.points[:, 1:2] * u]))

    def loads(self, speed: float, flow: Flow) -> Array:
        """Surge, sway and yaw, and then their steady parts: [load, stagger]."""
        state = _with_speed(speed, flow.potential)
        sinks = speed * self.moving[:, None] + self.scattering @ flow.potential
        surge, sway, yaw = np.sum(sinks * np.array([flow.u, flow.v, flow.turn]), axis=1)
        _, sway_impulse, _ = self._impulses
        yaw += speed * sway_impulse @ state
        if self._wall is not None:
            wall_sway, wall_yaw = np.sum(state * (self._wall @ state), axis=1)
            sway, yaw = sway + wall_sway, yaw + wall_yaw
        steady = np.array([surge, sway, yaw])
        return np.vstack([steady + self._impulses[:, 1:] @ flow.rate, steady])

    def pressure(self, speed: float, flow: Flow) -> Array:
        """Bernoulli's pressure without the hydrostatic part: [panel, stagger]."""
        along = self.panels.gradient(self.potentials @ _with_speed(speed, flow.potential))
        through = speed * self.panels.normals[:, :1]
        steady = speed * along[:, 0] + (through**2 - np.sum(along**2, axis=1)) / 2
        return np.asarray(steady - self.potentials[:, 1:] @ flow.rate)

    def heave_and_pitch(self, pressure: Array) -> Array:
        """The upward force, and the moment about y (bow down) at the midpoint of the waterline."""
        (x, _, z), (ax, _, az) = self.panels.centres.T, self.panels.vector_areas.T
        return np.asarray(-np.array([az, z * ax - x * az]) @ pressure)


def _with_speed(speed: float, potential: Array) -> Array:
    return np.vstack([np.full(potential.shape[1], speed), potential])


class Pair:
    """Own hull at the origin and the other `separation` off, with a wall at y = −`quay`."""

    def __init__(self, own: Body, other: Body, separation: float, quay: float | None) -> None:
        gap = separation - own.panels.half_beam - other.panels.half_beam
        self.separation, self.depth, self.quay = separation, own.depth, quay
        self.own = Scatterer(own, quay, gap, 1)
        self.other = Scatterer(other, None if quay is None else quay + separation, gap, -1)

    def flows(self, own_speed: float, other_speed: float, staggers: Array) -> tuple[Flow, Flow]:
        """What each hull feels of the other at these staggers."""
        solved = [self._solve(own_speed, other_speed, float(stagger)) for stagger in staggers]
        own, other = (Flow(*np.stack(part, axis=-1)) for part in zip(*solved, strict=True))
        return own, other

    def _solve(self, own_speed: float, other_speed: float, stagger: float) -> tuple[Array, Array]:
        from solvers.passing.panel.kernels import point_sources

        own, other = self.own, self.other
        sources = other.points + np.array([stagger, self.separation, 0.0])
        green, by_x, by_other_y, _ = point_sources(own.points, sources, self.depth)
        by_own_y = -by_other_y
        if self.quay is not None:
            image, image_by_x, image_by_y, _ = point_sources(
                reflected(own.points, self.quay), sources, self.depth
            )
            green, by_x = green + image, by_x + image_by_x
            by_own_y, by_other_y = by_own_y + image_by_y, by_other_y + image_by_y

        green = own.fit.T @ green @ other.fit
        to_own, to_other = green @ other.scattering, green.T @ own.scattering
        factors = lu_factor((np.eye(len(green)) - to_own @ to_other).T, overwrite_a=True, check_finite=False)

        def echoed(at_own: Array, at_other: Array) -> tuple[Array, Array]:
            """The ambient potentials when these have been reflected between the hulls without end."""
            first = lu_solve(factors, at_own + to_own @ at_other, trans=1, check_finite=False)
            return first, at_other + to_other @ first

        own_sinks, other_sinks = own_speed * own.moving, other_speed * other.moving
        at_own, at_other = echoed(green @ other_sinks, own_sinks @ green)
        on_own = own.fit @ (own_sinks + own.scattering @ at_own)[:, None]
        on_other = other.fit @ (other_sinks + other.scattering @ at_other)[:, None]
        past_own = own.velocities(-(by_x @ on_other), by_own_y @ on_other)[..., 0]
        past_other = other.velocities(by_x.T @ on_own, by_other_y.T @ on_own)[..., 0]
        # The derivative by stagger solves the same equations, so no differences are taken.
        own_slope, other_slope = echoed(-past_own[0], past_other[0])
        closing = other_speed - own_speed
        return (
            np.array([at_own, closing * own_slope, *past_own]),
            np.array([at_other, closing * other_slope, *past_other]),
        )
