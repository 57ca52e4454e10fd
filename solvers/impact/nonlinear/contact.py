"""Where the water meets the hull: it leaves under suction, wets what it runs into, and loses its thin spray."""

import math
from dataclasses import dataclass, replace

import numpy as np

from solvers.common import Array
from solvers.impact.nonlinear.curves import arc_length, crossing, interpolated, moments, nearest
from solvers.impact.nonlinear.flank import NO_SHEET, Flank, Sheet
from solvers.impact.nonlinear.flow import FlankFlow
from solvers.impact.nonlinear.regrid import parallel
from solvers.impact.nonlinear.result import Reason

_SLENDERNESS = 10.0
"""A jet is cut this many thicknesses from its root: beyond, it no longer acts on the water behind it."""
_LUMP = 0.4
"""The cosine of the angle at which a jet that widens toward its tip counts as a lump."""
_CREEPING = 0.1
_SUCTION = 0.03
"""A clinging jet leaves when its suction passes this share of the highest pressure."""


class Stop(Exception):
    """The theory ends here, at a place in the hull's axes."""

    def __init__(self, reason: Reason, place: complex | None = None) -> None:
        super().__init__(reason)
        self.reason, self.place = reason, place


@dataclass(frozen=True)
class Limits:
    thinnest: float
    """Water thinner than this is spray, and a narrower gap is closed."""
    pocket: float
    """The largest area of air that may be closed in and forgotten."""
    froude: float = math.inf
    """The square of the water's speed along the hull, over gravity times the wetted girth."""

    @property
    def creeping(self) -> bool:
        """Whether the water's weight holds it to the hull round a knuckle."""
        return self.froude < _CREEPING


def release(flank: Flank, flow: FlankFlow, pressure: Array) -> Flank:
    """Let air in from the wetted end, as far as there is suction on a convex wall (Sun and Faltinsen 2006)."""
    girth, last = flow.girth, flow.girth.size - 1
    if flank.lapping or pressure[last - 1] >= 0:
        return flank
    pressed = np.flatnonzero(pressure[:last] >= 0)
    first = max(int(pressed[-1]) + 1 if pressed.size else 0, 3)
    if first >= last or (not flank.inner.size and -pressure[first:last].min() < _SUCTION * pressure.max()):
        return flank
    middles = (girth[first - 1 : last] + girth[first:]) / 2
    convex = np.flatnonzero(flank.wall.turn(middles[:-1], middles[1:]) > 1e-6)
    if not convex.size:
        return flank
    node = first + int(convex[0])
    free = slice(node, flow.z.size - flank.outer.size)
    return replace(flank, end=float(girth[node]), inner=Sheet(flow.z[free], flow.phi[free]))


def follow(flank: Flank, creeping: bool) -> Flank:
    """A clinging jet's foot moved under its tip, but not past a knuckle."""
    if flank.inner.size:
        return flank
    wall = flank.wall
    end = float(wall.nearest(flank.outer.z[:1])[0][0])
    if not (creeping or flank.lapping):
        end = min(end, float(wall.knuckles[wall.knuckles.searchsorted(flank.end)]))
    if end <= 0:
        raise Stop("keel_dry")
    if flank.lapping:
        return replace(flank, end=end, outer=flank.outer[1:].after(wall.at(end), flank.outer.phi[0]))
    return replace(flank, end=end)


def fly_off(flank: Flank, tip_velocity: complex) -> Flank:
    """Start the inner surface, along the tangent, once a jet's tip is an element beyond a knuckle."""
    if flank.inner.size or flank.lapping or flank.end not in flank.wall.knuckles:
        return flank
    outer, knuckle, tangent = flank.outer, flank.wall.at(flank.end), flank.wall.tangent(flank.end)
    beyond = ((outer.z[0] - knuckle) / tangent).real
    if beyond < 0.6 * abs(outer.z[1] - outer.z[0]):
        return flank
    z = np.array([knuckle, knuckle + beyond * tangent])
    nearby = np.abs(outer.z[:4] - z[:, None]).argmin(axis=1)
    phi = outer.phi[nearby] + ((z - outer.z[nearby]) * tip_velocity.conjugate()).real
    return replace(flank, inner=Sheet(z, phi))


def wet(flank: Flank, limits: Limits) -> Flank:
    """Return to the hull the inner surface that has run into it."""
    inner = flank.inner
    if not inner.size:
        return flank
    girth, _, gap = flank.wall.nearest(inner.z)
    touching = np.flatnonzero(gap[1:] <= 0)
    if not touching.size:
        return flank
    node = int(touching[-1]) + 1
    end = float(girth[node])
    if end > flank.end:
        pocket = moments(flank.wall.between(flank.end, end), 0.0, False)[0]
        pocket -= moments(np.append(inner.z[: node + 1], flank.wall.at(end)), 0.0, False)[0]
        if pocket > limits.pocket:
            raise Stop("jet_strikes", complex(inner.z[node]))
    if end <= 0:
        raise Stop("keel_dry")
    rest = inner[node + 1 :]
    return replace(
        flank, end=end, inner=rest.after(flank.wall.at(end), inner.phi[node]) if rest.size else NO_SHEET
    )


def trim(flank: Flank, limits: Limits) -> Flank:
    """Cut the jet square where it has grown too slender or too thin."""
    outer, across = flank.outer, flank.across
    arc = arc_length(outer.z)
    distance = across.distance
    slender = parallel(across.facing) / np.maximum(distance, limits.thinnest)
    from_root = np.cumsum(((slender[1:] + slender[:-1]) / 2 * (arc[1:] - arc[:-1]))[::-1])
    cut = float(np.interp(_SLENDERNESS, from_root, arc[-2::-1]))

    # Beyond a neck lies a lump of spray, which would soon fall back on the water.
    lump = np.flatnonzero(across.facing[: flank.jet_nodes] < _LUMP)
    if lump.size:
        neck = lump[-1] + distance[lump[-1] : flank.jet_nodes].argmin()
        cut = max(cut, arc[neck])

    # A node that the air parts from the hull is left alone until it touches.
    least = np.where(across.facing > 0, limits.thinnest, 0.3 * limits.thinnest)
    thin = np.flatnonzero((distance < least) & (distance > -0.2 * flank.end))
    if thin.size:
        node = int(thin[-1])
        share = (least[node] - distance[node]) / max(distance[node + 1] - distance[node], 1e-300)
        cut = max(cut, arc[node] + min(share, 1.0) * (arc[node + 1] - arc[node]))
    if flank.inner.size:
        cut = max(cut, min(float(nearest(flank.inner.z[-1:], outer.z, arc)[0][0]), arc[2]))
    if cut > 0:
        z, phi = interpolated(arc, outer.z, outer.phi, np.array([cut]))
        kept = int(arc.searchsorted(cut))
        kept += arc[kept] - cut < 0.3 * (arc[kept] - arc[kept - 1])
        outer = outer[kept:].after(z[0], phi[0])
    return _squared(replace(flank, outer=outer), limits)


def _squared(flank: Flank, limits: Limits) -> Flank:
    """The inner side ended opposite the outer surface's tip."""
    inner, outer = flank.inner, flank.outer
    if not inner.size:
        return follow(flank, limits.creeping)
    arc = arc_length(inner.z)
    cut = float(nearest(outer.z[:1], inner.z, arc)[0][0])
    if cut < 0.3 * abs(outer.z[1] - outer.z[0]):
        return follow(replace(flank, inner=NO_SHEET), limits.creeping)
    if cut >= arc[-1]:
        return flank
    kept = int(arc.searchsorted(cut))
    kept -= kept > 1 and cut - arc[kept - 1] < 0.3 * (arc[kept] - arc[kept - 1])
    z, phi = interpolated(arc, inner.z, inner.phi, np.array([cut]))
    return replace(flank, inner=Sheet(np.append(inner.z[:kept], z), np.append(inner.phi[:kept], phi)))


def check_clear(flank: Flank) -> None:
    """Stop if the surface has run into itself."""
    first, _ = crossing(flank.surface)
    if first >= 0:
        raise Stop("cavity_closes", complex(flank.surface[first]))
