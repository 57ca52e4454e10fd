"""How one hull answers her own motion and any flow around her, reduced from her panels to a few numbers.

A flow that comes from beyond a gap is smooth over the hull, so it is a sum of a few flows, whose amplitudes
follow from its potential at a few `points`. By reciprocity, sources at the same points give the hull's own
flow beyond that gap. Unlike the skeleton of a pair of hulls, this one serves all round the ship.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from numpy.polynomial.legendre import legvander
from numpy.typing import NDArray
from scipy.linalg import lapack, lu

from solvers.common import Array, ComplexArray
from solvers.geometry.hull import Hull
from solvers.geometry.panels import Panels
from solvers.geometry.panels_from_hull import choose_grid, mesh_hull
from solvers.passing.harbour.plan import as_pairs, as_places, half_breadths, outline
from solvers.passing.panel.body import Body, rigid_flows

_TOLERANCE = 1e-3
"""The part of a trial source's potential over the hull that the few flows may miss."""
_DEGREES = 6, 4
"""Along the hull, of the long waves' potential and of its slope across her."""


@dataclass(frozen=True, eq=False)
class Footprint:
    """Where a hull meets the long waves. `fit` turns a potential at `places`, in her own axes, into the
    coefficients of smooth shapes; its transpose spreads the moments of her sources over those places.
    """

    places: ComplexArray
    """Station by station, with `across` at each."""
    fit: Array
    across: int


@dataclass(frozen=True, eq=False)
class Response:
    """In the hull's own axes. Sources are strengths of Green's function, one for each of the few flows."""

    depth: float
    points: Array
    fit: Array
    """[point, flow]. It spreads sources over the points; its transpose turns potentials into amplitudes."""
    moving: Array
    """The sources in unit surge, sway and yaw: [flow, mode]."""
    scattering: Array
    """The sources for unit amplitudes."""
    impulses: Array
    """In surge, sway and yaw, for unit amplitudes and density."""
    velocities: Array
    """The amplitudes of u, v and xv − yu, for unit amplitudes of the potential."""
    footprint: Footprint
    shapes: Array
    """The amplitudes of the footprint's shapes: [flow, shape]."""

    def placed(self, place: complex, heading: complex) -> Array:
        """The points on the plan."""
        return np.column_stack([as_pairs(place + heading * as_places(self.points)), self.points[:, 2]])

    def steady_loads(self, amplitudes: Array) -> Array:
        """Lagally's surge, sway and yaw on the hull at rest, for unit density: [load, time]."""
        return np.asarray(np.sum((self.scattering @ amplitudes) * (self.velocities @ amplitudes), axis=1))


def find_response(hull: Hull, depth: float, panels: int, gap: float) -> Response:
    """For flows that come from no nearer than `gap`. The last few are kept, since a plan is edited often."""
    gap = min(max(gap, hull.length / 256), hull.length / 6)
    return _response(hull, round(depth, 6), panels, int(np.ceil(-2 * np.log2(gap / hull.length) - 1e-6)))


@lru_cache(maxsize=16)
def _body(hull: Hull, depth: float, panels: int) -> Body:
    return Body(mesh_hull(hull, choose_grid(hull, panels)), depth, None)


@lru_cache(maxsize=32)
def _response(hull: Hull, depth: float, count: int, narrowness: int) -> Response:
    body = _body(hull, depth, count)
    panels = body.panels
    wanted = hull.length * 2 ** (-narrowness / 2)
    gap = max(wanted, 0.7 * panels.longest)
    trials = _needed(panels, _trial_sources(hull, depth, gap), depth)
    size = hull.length

    def flows(points: Array) -> Array:
        """[potential and its gradient, flow, point]"""
        from solvers.passing.panel.kernels import point_sources

        uniform = np.zeros((4, 3, len(points)))
        uniform[0] = np.ones(len(points)), points[:, 0] / size, points[:, 1] / size
        uniform[1, 1] = uniform[2, 2] = 1 / size
        return np.concatenate([uniform, point_sources(trials, points, depth)], axis=1)

    flux, driven = np.zeros((3 + len(trials), len(panels))), np.zeros((3 + len(trials), 3))
    for points, areas in panels.quadrature():
        field = flows(points)
        flux += np.einsum("afp,pa->fp", field[1:], areas)
        driven += field[0] @ rigid_flows(points, areas).T
    # No water is made inside the hull. Far away, the least net source would outweigh all else.
    flux -= np.outer(flux.sum(axis=1), panels.areas / panels.areas.sum())

    on_panels = flows(panels.centres)
    picked = _independent_rows(on_panels[0].T, rounds=1 if wanted > 3 * panels.longest else 2)
    fit, upper = np.linalg.qr(on_panels[0].T[picked])
    mixing = np.linalg.inv(upper)
    values, flux, driven = on_panels[0].T @ mixing, mixing.T @ flux, mixing.T @ driven
    points = panels.centres[picked]
    u, v = (on_panels[axis].T[picked] @ mixing for axis in (1, 2))
    potentials = body.solve(values)
    scattering = flux @ potentials
    return Response(
        depth,
        points,
        fit,
        moving=flux @ body.modes - driven,
        scattering=(scattering + scattering.T) / 2,
        impulses=(body.flows * panels.areas) @ potentials,
        velocities=fit.T @ np.array([u, v, points[:, :1] * v - points[:, 1:2] * u]),
        footprint=footprint(hull),
        shapes=np.linalg.solve(values.T @ values, values.T @ _shapes(hull, as_places(panels.centres))[:, 1:]),
    )


def footprint(hull: Hull) -> Footprint:
    """The fit is by least squares over her planform, weighted toward the centreline."""
    along, across = (np.arange(40) + 0.5) / 20 - 1, (np.arange(5) + 0.5) / 2.5 - 1
    stern, bow = hull.wetted.x[[0, -1]]
    x = stern + (bow - stern) * (along + 1) / 2
    breadths = np.maximum(half_breadths(hull, x), 1e-3 * hull.beam)
    places = (x[:, None] + 1j * np.outer(breadths, across)).ravel()
    weights = np.outer(breadths, 1 - across**2).ravel()
    shapes = _shapes(hull, places)
    # The constant is fitted and then dropped: a hull that floats with the water does not feel it.
    return Footprint(
        places, np.linalg.solve((shapes.T * weights) @ shapes, shapes.T * weights)[1:], len(across)
    )


def _shapes(hull: Hull, places: ComplexArray) -> Array:
    stern, bow = hull.wetted.x[[0, -1]]
    along, across = (2 * places.real - stern - bow) / (bow - stern), 2 * places.imag / hull.beam
    even, odd = (legvander(along, degree) for degree in _DEGREES)
    return np.hstack([even, odd * across[:, None]])


def _trial_sources(hull: Hull, depth: float, gap: float) -> Array:
    """On curtains round the hull, the first at the gap and each twice as far as the last."""
    planform, curtains, distance = shapely.Polygon(as_pairs(outline(hull))).convex_hull, [], gap
    while distance < 4 * max(hull.length, hull.beam, hull.deepest):
        ring, step = planform.buffer(distance).exterior, 0.8 * distance
        shares = np.linspace(0, 1, int(ring.length / step) + 3, endpoint=False)
        pairs = shapely.get_coordinates(shapely.line_interpolate_point(ring, shares, normalized=True))
        lowest = min(depth, hull.deepest + distance)
        for z in np.linspace(0, -lowest, int(lowest / step) + 2):
            curtains.append(np.column_stack([pairs, np.full(len(pairs), z)]))
        distance *= 2
    return np.concatenate(curtains)


def _needed(panels: Panels, trials: Array, depth: float) -> Array:
    """The trial sources whose potentials on the hull, with a uniform flow's, give those of all the rest."""
    from solvers.passing.panel.kernels import potentials

    uniform, _ = np.linalg.qr(np.column_stack([np.ones(len(panels)), panels.centres[:, :2]]))
    fields = potentials(panels.centres, trials, depth)
    fields -= fields.mean(axis=0)
    fields /= np.linalg.norm(fields, axis=0)
    fields -= uniform @ (uniform.T @ fields)
    _, order, rank, _ = lapack.dpstrf(fields.T @ fields, tol=_TOLERANCE**2)
    return np.asarray(trials[order[: min(rank, len(panels) // 2)] - 1])


def _independent_rows(basis: Array, rounds: int) -> NDArray[np.intp]:
    """The rows that pivoting picks first. Across a narrow gap twice as many make the fit a smooth one."""
    rank = basis.shape[1]
    if rounds * rank >= len(basis):
        return np.arange(len(basis))
    free = np.ones(len(basis), dtype=bool)
    for _ in range(rounds):
        free[free] = lu(basis[free], p_indices=True)[0] >= rank
    return np.flatnonzero(~free)
