"""The reduced basis of a hull: a few ambient flows, a few points that measure them, and the hull's response.

Across a gap the potential of anything on the far side is smooth, so it can be interpolated over the hull
from a skeleton of points (an interpolative decomposition). By reciprocity, point sources on that same
skeleton reproduce the hull's own flow on the far side. A pair of ships and a harbour differ only in where
they put the trial sources: along one side of the hull, or all round it.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack, qr, solve_triangular

from solvers.common import Array
from solvers.geometry.meshes.panels import Panels
from solvers.passing.panel.body import PanelBody, rigid_flows

STATIONS, STATION_WEIGHTS = np.polynomial.legendre.leggauss(24)
"""Along the centreline, in half-lengths from the middle."""


@dataclass(frozen=True, eq=False)
class AmbientFlows:
    """The `harmonics` numbered `degrees`, in coordinates over `size`; then a source at each of `trials`."""

    degrees: Sequence[int]
    size: float
    trials: Array
    depth: float

    def potentials(self, points: Array) -> Array:
        """[point, flow]."""
        from solvers.passing.panel.kernels import potentials

        polynomials = harmonics(points / self.size)[0, self.degrees].T
        return np.column_stack([polynomials, potentials(points, self.trials, self.depth)])

    def with_gradients(self, points: Array) -> Array:
        """[potential and its gradient, flow, point]."""
        from solvers.passing.panel.kernels import point_sources

        polynomials = harmonics(points / self.size)[:, self.degrees]
        polynomials[1:] /= self.size
        return np.concatenate([polynomials, point_sources(self.trials, points, self.depth)], axis=1)


@dataclass(frozen=True, eq=False)
class Skeleton:
    """A potential at `points`, times the orthonormal `fit`, gives the amplitudes of a few ambient flows.
    With as many flows as points, `fit` is the identity.

    Each flow has a column of `values` at the panels' centres, of the `flux` through each panel, of the
    `velocities` u and v at the points, and of its values on the `centreline`; and a row of `driven`, its
    integrals times the normal velocity in surge, sway and yaw.
    """

    points: Array
    fit: Array
    values: Array
    flux: Array
    driven: Array
    velocities: Array = field(default_factory=lambda: np.empty((2, 0, 0)))
    centreline: Array = field(default_factory=lambda: np.empty((0, 0)))


def centreline(panels: Panels) -> Array:
    """The `STATIONS` between the ends of the waterline, at half the hull's depth: [station, xyz]."""
    x, _, z = panels.corners.reshape(-1, 3).T
    ends = x[z >= z.max()]
    along = (ends.max() + ends.min() + STATIONS * np.ptp(ends)) / 2
    return np.column_stack([along, np.zeros_like(along), np.full_like(along, z.min() / 2)])


def skeleton_of(
    panels: Panels, flows: AmbientFlows, candidates: Array, rounds: int, weights: Array | float = 1.0
) -> Skeleton:
    """Picks `rounds` points for each flow from the `candidates`, whose `weights` decide between equals."""
    everywhere = flows.potentials(np.vstack([centreline(panels), panels.centres]))
    inside, at_centres = everywhere[: len(STATIONS)], everywhere[len(STATIONS) :]
    basis = at_centres if np.array_equal(candidates, panels.centres) else flows.potentials(candidates)
    picked = _independent_rows(basis * np.reshape(weights, (-1, 1)), rounds)

    flux, driven = np.zeros(at_centres.T.shape), np.zeros((basis.shape[1], 3))
    for points, areas in panels.quadrature():
        (values, by_x, by_y, by_z), (ax, ay, az) = flows.with_gradients(points), areas.T.copy()
        flux += by_x * ax + by_y * ay + by_z * az
        driven += values @ rigid_flows(points, areas).T
    _, u, v, _ = flows.with_gradients(candidates[picked])

    fit, upper = qr(basis[picked], mode="economic")
    parts = [at_centres.T, flux, driven, u, v, inside.T]
    columns = solve_triangular(upper, np.column_stack(parts), trans=1, check_finite=False).T
    if len(picked) == basis.shape[1]:
        columns, fit = columns @ fit.T, np.eye(len(picked))
    values, flux, driven, u, v, inside = np.split(columns, np.cumsum([part.shape[1] for part in parts[:-1]]))
    return Skeleton(candidates[picked], fit.astype(float), values, flux, driven.T, np.array([u, v]), inside)


@dataclass(frozen=True, eq=False)
class ReducedHull:
    """A hull's `potentials` on its panels and `sinks` on its skeleton, as strengths of Green's function.

    The columns are unit surge, sway and yaw, then one for each ambient flow. `wall` holds the sway and yaw
    from a wall in the hull's own equations, as quadratic forms in the surge and the ambient amplitudes.
    """

    skeleton: Skeleton
    potentials: Array
    sinks: Array
    wall: Array | None

    def mirrored(self) -> "ReducedHull":
        """For the mirror image of each ambient flow, on a hull without a wall."""
        skeleton, signs = self.skeleton, np.ones(self.sinks.shape[1])
        signs[1:3] = -1

        def swapped(on_panels: Array) -> Array:
            return np.roll(on_panels, len(on_panels) // 2, axis=0)

        skeleton = replace(
            skeleton,
            points=skeleton.points * [1.0, -1.0, 1.0],
            values=swapped(skeleton.values),
            flux=swapped(skeleton.flux),
            driven=skeleton.driven * signs[:3],
            velocities=skeleton.velocities * [[[1.0]], [[-1.0]]],
        )
        return ReducedHull(skeleton, swapped(self.potentials) * signs, self.sinks * signs, None)


def reduce_hull(body: PanelBody, skeleton: Skeleton) -> ReducedHull:
    potentials = np.column_stack([body.modes, body.solve(skeleton.values)])
    sinks = skeleton.flux.T @ potentials
    sinks[:, :3] -= skeleton.driven
    if body.quay is None:
        return ReducedHull(skeleton, potentials, sinks, None)
    wall = body.wall_loads(np.delete(potentials, [1, 2], axis=1), skeleton.flux)
    return ReducedHull(skeleton, potentials, sinks, wall)


def independent_columns(fields: Array, tolerance: float, limit: int) -> NDArray[np.intp]:
    """At most `limit` columns that give all the others to the `tolerance`, by a pivoted Cholesky factor."""
    _, order, rank, _ = lapack.dpstrf((fields.T @ fields).T, tol=tolerance**2, overwrite_a=True)
    return np.asarray(order[: min(rank, limit)] - 1)


def _independent_rows(basis: Array, rounds: int) -> NDArray[np.intp]:
    """The pivot rows of an LU factorisation, and those of the remaining rows in each further round."""
    left, rank = np.ones(len(basis), bool), basis.shape[1]
    for _ in range(rounds):
        rows = np.flatnonzero(left)
        if len(rows) <= rank:
            return np.arange(len(basis))
        _, swaps, _ = lapack.dgetrf(basis[rows])
        for row, other in enumerate(swaps):
            rows[row], rows[other] = rows[other], rows[row]
        left[rows[:rank]] = False
    return np.flatnonzero(~left)


def harmonics(points: Array) -> Array:
    """The harmonic polynomials even in z up to the third degree: [value and gradient, polynomial, point]."""
    x, y, z = points.T.copy()
    one, zero = np.ones_like(x), np.zeros_like(x)
    table = [
        (one, zero, zero, zero),
        (x, one, zero, zero),
        (y, zero, one, zero),
        (x * y, y, x, zero),
        (x * x - y * y, 2 * x, -2 * y, zero),
        (y * y - z * z, zero, 2 * y, -2 * z),
        (x * (x * x - 3 * y * y), 3 * (x * x - y * y), -6 * x * y, zero),
        (y * (x * x - z * z), 2 * x * y, x * x - z * z, -2 * y * z),
        (x * (y * y - z * z), y * y - z * z, 2 * x * y, -2 * x * z),
        (y * (y * y - 3 * z * z), zero, 3 * (y * y - z * z), -6 * y * z),
    ]
    return np.array(table).swapaxes(0, 1)
