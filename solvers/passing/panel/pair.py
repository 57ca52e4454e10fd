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
from solvers.passing.panel.body import Body
from solvers.passing.panel.skeleton import find_skeleton
from solvers.passing.panel.walls import Field, Walls

_MOTIONS, _AMPLITUDES = slice(0, 3), slice(3, None)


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

    def __init__(
        self, body: Body, quay: float | None, gap: float, side: int, bank: float | None = None
    ) -> None:
        """The other hull lies `gap` off the side toward y of the sign of `side`. A wall that is not in the
        body's own equations is far enough off for the hull's images in it to be seen through the skeleton.
        """
        panels, walls, gaps = body.panels, Walls(quay, bank), {side: gap}
        for mirror in walls.mirrors:
            clear = gap + 2 * abs(mirror) if mirror == body.quay else 2 * (abs(mirror) - panels.half_beam)
            gaps.setdefault(-1 if mirror > 0 else 1, clear)
        skeleton = find_skeleton(panels, body.depth, gaps)
        self.panels, self.points, self.fit = panels, skeleton.points, skeleton.fit
        self._body, self._flux = body, skeleton.flux

        # Three columns of unit motion, then one for each amplitude. Sinks are strengths of G.
        potentials = np.column_stack([body.modes, body.solve(skeleton.values)])
        sinks = skeleton.flux.T @ potentials
        sinks[:, _MOTIONS] -= skeleton.driven
        kept = np.r_[0, _AMPLITUDES.start : sinks.shape[1]]
        self._wall = None if body.quay is None else body.wall_loads(potentials[:, kept], skeleton.flux)
        images = walls.images(self.points, self.points, body.depth, without=body.quay)
        self._images = None if images is None else self.fit.T @ images.green @ self.fit
        if images is not None and self._images is not None:
            loop = self._images @ sinks
            echo: Array = np.linalg.solve(np.eye(len(loop)) - loop[:, _AMPLITUDES], loop).astype(float)
            potentials = potentials + potentials[:, _AMPLITUDES] @ echo
            sinks = sinks + sinks[:, _AMPLITUDES] @ echo
            self._wall = self._with_images(images, sinks[:, kept], echo[:, kept])

        self.mass_matrix = body.mass_matrix(potentials[:, _MOTIONS])
        self.added_masses = body.added_masses(potentials[:, _MOTIONS])
        self.potentials = potentials[:, kept]
        self.moving, self.scattering = sinks[:, 0], np.ascontiguousarray(sinks[:, _AMPLITUDES])
        self._impulses = (body.flows * panels.areas) @ self.potentials

    def _with_images(self, images: Field, sinks: Array, echo: Array) -> Array:
        """The quadratic forms of the walls' sway and yaw, with the images that the skeleton sees."""
        strengths = self.fit @ sinks
        _, *across = self.velocities(-images.by_x @ strengths, images.by_target_y @ strengths)
        forms = sinks.T @ np.array(across)
        if self._wall is None:
            return np.asarray(forms)
        # The close wall's own image feels the echo as one more ambient flow.
        felt = np.eye(echo.shape[1])
        felt[1:] += echo
        return np.asarray(forms + felt.T @ self._wall @ felt)

    def answer(self, ambient: Array) -> Array:
        """The potential on the hull at rest beside the walls, in each column's ambient potential."""
        alone = self._body.solve(ambient)
        if self._images is None:
            return alone
        return np.asarray(alone + self.potentials[:, 1:] @ (self._images @ (self._flux.T @ alone)))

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

    def slip(self, speed: float, flow: Flow) -> Array:
        """The potential's gradient along the hull: [panel, xyz, stagger]."""
        return self.panels.gradient(self.potentials @ _with_speed(speed, flow.potential))

    def pressure(self, speed: float, flow: Flow) -> Array:
        """Bernoulli's pressure without the hydrostatic part: [panel, stagger]."""
        along = self.slip(speed, flow)
        through = speed * self.panels.normals[:, :1]
        steady = speed * along[:, 0] + (through**2 - np.sum(along**2, axis=1)) / 2
        return np.asarray(steady - self.potentials[:, 1:] @ flow.rate)

    def horizontal_loads(self, pressure: Array) -> Array:
        """Surge, sway and yaw, as integrals of the pressure."""
        return np.asarray(-(self._body.flows * self.panels.areas) @ pressure)

    def heave_and_pitch(self, pressure: Array) -> Array:
        """The upward force, and the moment about y (bow down) at the midpoint of the waterline."""
        (x, _, z), (ax, _, az) = self.panels.centres.T, self.panels.vector_areas.T
        return np.asarray(-np.array([az, z * ax - x * az]) @ pressure)


def _with_speed(speed: float, potential: Array) -> Array:
    return np.vstack([np.full(potential.shape[1], speed), potential])


class Pair:
    """Own hull at the origin and the other `separation` off, with walls at y = −`quay` and y = +`bank`."""

    def __init__(
        self, own: Body, other: Body, separation: float, quay: float | None, bank: float | None = None
    ) -> None:
        gap = separation - own.panels.half_beam - other.panels.half_beam
        self.separation, self.depth, self.quay = separation, own.depth, quay
        self.walls = Walls(quay, bank)
        beside_other = self.walls.seen_from(separation)
        self.own = Scatterer(own, quay, gap, 1, bank)
        self.other = Scatterer(other, beside_other.quay, gap, -1, beside_other.bank)

    def flows(self, own_speed: float, other_speed: float, staggers: Array) -> tuple[Flow, Flow]:
        """What each hull feels of the other at these staggers."""
        solved = [self._solve(own_speed, other_speed, float(stagger)) for stagger in staggers]
        own, other = (Flow(*np.stack(part, axis=-1)) for part in zip(*solved, strict=True))
        return own, other

    def _solve(self, own_speed: float, other_speed: float, stagger: float) -> tuple[Array, Array]:
        own, other = self.own, self.other
        sources = other.points + np.array([stagger, self.separation, 0.0])
        green, by_x, by_other_y, by_own_y = self.walls.field(own.points, sources, self.depth)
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
