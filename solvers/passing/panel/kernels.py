"""The compiled inner loops: a source under a rigid lid, in deep water or over a flat bottom.

Importing this module imports Numba, so it is imported only where a case is solved. A depth of zero stands
for deep water. G is 1/(4πr) and its images. Over a bottom at depth h the images form two rows of period 2h,

    4πG = g(R, z − ζ) + g(R, z + ζ),    g(R, Z) = Σₙ 1/√(R² + (Z + 2nh)²) − constant,

with the constant such that g → −ln(R/h)/h far off. For 0 ≤ Z ≤ 2h the two nearest terms of a row are taken as
they are, and the rest, which is smooth, from a polynomial.
"""

from math import atan2, ceil, copysign, cos, exp, log, pi, sin, sqrt

import numpy as np

from solvers.common import Array
from solvers.compiled import compiled, inlined

_PLANE = 4.0
"""Beyond this many depths a row of images is its logarithm, to 5e-6/h."""
_NEAR = 6.0
"""Within this many of its own radii a panel is integrated exactly; beyond, it is a point."""
_MOST_REPEATS = 12
"""The images either way, between two walls, that are taken in three dimensions."""
_MIDDLE, _HALF_RANGE = (1 / 12 + 1 / 28) / 2, (1 / 12 - 1 / 28) / 2
"""The range of 1/(12 + R²/h²), the variable in which the smooth rest converges fastest."""


def _fit_rest() -> Array:
    """The row less its two nearest terms, for h = 1, in powers of the mapped radius and of (Z − 1)²."""
    nodes = np.cos(np.pi * (np.arange(16) + 0.5) / 16)
    t, w = (grid.ravel() for grid in np.meshgrid(nodes, (nodes + 1) / 2))
    radius_squared = 1 / (_MIDDLE + _HALF_RANGE * t) - 12
    rest, terms = np.zeros_like(t), 200
    for height in np.sqrt(w), -np.sqrt(w):
        odd = 2.0 * np.arange(1, terms)[:, None] + 1
        rest += np.sum(1 / np.sqrt(radius_squared + (odd + height) ** 2), axis=0)
        edge = 2 * terms + height
        rest -= np.log(edge + np.sqrt(radius_squared + edge**2)) / 2  # The integral of the remaining terms.
    powers = np.polynomial.polynomial.polyvander2d(t, w, [8, 3])
    return np.asarray(np.linalg.lstsq(powers, rest)[0].reshape(9, 4))


_REST = _fit_rest()


@inlined
def _point(radius_squared: float, height: float) -> tuple[float, float]:
    """1/r and 1/r³."""
    inverse = 1.0 / sqrt(radius_squared + height * height + 1e-200)
    return inverse, inverse * inverse * inverse


@inlined
def _rest(radius_squared: float, z: float, zeta: float, depth: float) -> tuple[float, float, float]:
    """The smooth rest of both rows: its value, −(∂/∂R)/R and ∂/∂ζ."""
    scale = 1.0 / depth
    mapped = 1.0 / (12.0 + radius_squared * scale * scale)
    t = (mapped - _MIDDLE) / _HALF_RANGE
    a, b = abs(z - zeta) * scale - 1.0, -(z + zeta) * scale - 1.0
    value = slope = rise_a = rise_b = 0.0
    power_a = power_b = 1.0
    lower_a = lower_b = 0.0
    for k in range(4):
        term = derivative = 0.0
        for m in range(8, -1, -1):
            derivative = derivative * t + term
            term = term * t + _REST[m, k]
        value += term * (power_a + power_b)
        slope += derivative * (power_a + power_b)
        rise_a += 2 * k * term * lower_a
        rise_b += 2 * k * term * lower_b
        lower_a, lower_b = power_a * a, power_b * b
        power_a, power_b = lower_a * a, lower_b * b
    rise = (rise_a if zeta > z else -rise_a) - rise_b
    return value * scale, 2 * slope * mapped * mapped * scale**3 / _HALF_RANGE, rise * scale * scale


@inlined
def _green(radius_squared: float, z: float, zeta: float, depth: float) -> tuple[float, float, float]:
    """4πG, −(∂/∂R)/R of it, and ∂/∂ζ of it."""
    if depth > 0 and radius_squared > (_PLANE * depth) ** 2:
        return -log(radius_squared / (depth * depth)) / depth, 2 / (depth * radius_squared), 0.0
    value = radial = rise = 0.0
    if depth > 0:
        value, radial, rise = _rest(radius_squared, z, zeta, depth)
        for height in (-z - 2 * depth - zeta, z - zeta + (2 * depth if zeta > z else -2 * depth)):
            inverse, cube = _point(radius_squared, height)
            value, radial, rise = value + inverse, radial + cube, rise + height * cube
    for height in (z - zeta, -z - zeta):
        inverse, cube = _point(radius_squared, height)
        value, radial, rise = value + inverse, radial + cube, rise + height * cube
    return value, radial, rise


@compiled
def point_sources(targets: Array, sources: Array, depth: float) -> Array:
    """G and its derivatives by the source's x, y and z: [4, target, source]."""
    field = np.empty((4, len(targets), len(sources)))
    for i in range(len(targets)):
        x, y, z = targets[i, 0], targets[i, 1], targets[i, 2]
        for j in range(len(sources)):
            dx, dy = x - sources[j, 0], y - sources[j, 1]
            value, radial, rise = _green(dx * dx + dy * dy, z, sources[j, 2], depth)
            field[0, i, j], field[3, i, j] = value / (4 * pi), rise / (4 * pi)
            field[1, i, j], field[2, i, j] = dx * radial / (4 * pi), dy * radial / (4 * pi)
    return field


@compiled
def potentials(targets: Array, sources: Array, depth: float) -> Array:
    """G alone: [target, source]."""
    field = np.empty((len(targets), len(sources)))
    for i in range(len(targets)):
        for j in range(len(sources)):
            dx, dy = targets[i, 0] - sources[j, 0], targets[i, 1] - sources[j, 1]
            field[i, j] = _green(dx * dx + dy * dy, targets[i, 2], sources[j, 2], depth)[0] / (4 * pi)
    return field


@compiled
def _exact(x: float, y: float, z: float, corners: Array, edges: Array, j: int) -> tuple[float, float]:
    """The solid angle of panel j (Van Oosterom and Strackee 1983) and its edges' part of ∫dS/r
    (Hess and Smith 1964). `edges[j, k]` is an edge's outward normal in the panel's plane, and its length.
    """
    ax, ay, az = corners[j, 0, 0] - x, corners[j, 0, 1] - y, corners[j, 0, 2] - z
    bx, by, bz = corners[j, 1, 0] - x, corners[j, 1, 1] - y, corners[j, 1, 2] - z
    cx, cy, cz = corners[j, 2, 0] - x, corners[j, 2, 1] - y, corners[j, 2, 2] - z
    dx, dy, dz = corners[j, 3, 0] - x, corners[j, 3, 1] - y, corners[j, 3, 2] - z
    a, b = sqrt(ax * ax + ay * ay + az * az), sqrt(bx * bx + by * by + bz * bz)
    c, d = sqrt(cx * cx + cy * cy + cz * cz), sqrt(dx * dx + dy * dy + dz * dz)
    px, py, pz = ay * cz - az * cy, az * cx - ax * cz, ax * cy - ay * cx
    shared = a * c + ax * cx + ay * cy + az * cz
    sine_b, sine_d = bx * px + by * py + bz * pz, -(dx * px + dy * py + dz * pz)
    cosine_b = shared * b + (ax * bx + ay * by + az * bz) * c + (bx * cx + by * cy + bz * cz) * a
    cosine_d = shared * d + (ax * dx + ay * dy + az * dz) * c + (dx * cx + dy * cy + dz * cz) * a
    if cosine_b > 0 and cosine_d > 0:  # The half angles add up to less than π, so one arctangent does.
        angle = 2 * atan2(sine_b * cosine_d + cosine_b * sine_d, cosine_b * cosine_d - sine_b * sine_d)
    else:
        angle = 2 * (atan2(sine_b, cosine_b) + atan2(sine_d, cosine_d))
    logarithms = 0.0
    for k, (ex, ey, ez, reach) in enumerate(
        ((ax, ay, az, a + b), (bx, by, bz, b + c), (cx, cy, cz, c + d), (dx, dy, dz, d + a))
    ):
        offset = ex * edges[j, k, 0] + ey * edges[j, k, 1] + ez * edges[j, k, 2]
        logarithms += offset * log((reach + edges[j, k, 3]) / max(reach - edges[j, k, 3], 1e-15 * reach))
    return angle, logarithms


@compiled
def panel_influence(
    targets: Array, panels: Array, corners: Array, edges: Array, flows: Array, depth: float
) -> tuple[Array, Array]:
    """∫∂G/∂n dS over each panel, [target, panel], and ∫G dS times `flows[mode, panel]`, [target, mode].

    The rows of `panels` are the centres' x, y, z, the normals' x, y, z, the areas and the radii. A panel's
    dipole gives nothing at its own centre.
    """
    centre_x, centre_y, centre_z, normal_x, normal_y, normal_z, areas, radii = panels
    count = len(areas)
    dipoles, driven = np.empty((len(targets), count)), np.empty((len(targets), len(flows)))
    sources = np.empty(count)
    for i in range(len(targets)):
        x, y, z = targets[i, 0], targets[i, 1], targets[i, 2]
        for j in range(count):
            dx, dy, zeta = x - centre_x[j], y - centre_y[j], centre_z[j]
            radius_squared, reach = dx * dx + dy * dy, _NEAR * radii[j]
            area, nz, level = areas[j], normal_z[j], dx * normal_x[j] + dy * normal_y[j]
            own = radius_squared == 0 and z == zeta
            # The panel's own point source is singular: take it from a little way off, and out again below.
            shifted = 1e-6 * area if own else radius_squared
            value, radial, rise = _green(shifted, z, zeta, depth)
            source, dipole = area * value, area * (level * radial + nz * rise)
            if radius_squared < reach * reach:
                # Images of the target stand in for those of the panel. Each near one is made exact.
                rows = min(ceil(reach / (2 * depth)), 40) if depth > 0 else 0
                for n in range(-rows - (depth > 0), rows + 1):
                    for image in (z + 2 * n * depth, -z + 2 * n * depth):
                        height = image - zeta
                        if radius_squared + height * height < reach * reach:
                            inverse, cube = _point(shifted, height)
                            angle, logarithms = _exact(x, y, image, corners, edges, j)
                            above = level + nz * height
                            source += logarithms - above * angle - area * inverse
                            if not (own and height == 0):
                                dipole += angle - area * above * cube
            sources[j], dipoles[i, j] = source, dipole / (4 * pi)
        for mode in range(len(flows)):
            total = 0.0
            for j in range(count):
                total += sources[j] * flows[mode, j]
            driven[i, mode] = total / (4 * pi)
    return dipoles, driven


@compiled
def repeated_sources(targets: Array, sources: Array, depth: float, period: float) -> Array:
    """G and its derivatives by the source's x and y, [3, target, source], of each source's repeats every
    `period` along y, without the source itself. Target and source are less than a period apart in y.

    Over a bottom the whole row is summed as in plane flow, and its near members are then put right.
    """
    field = np.empty((3, len(targets), len(sources)))
    near = min(ceil(_PLANE * depth / period), _MOST_REPEATS) if depth > 0 else _MOST_REPEATS
    for i in range(len(targets)):
        for j in range(len(sources)):
            dx, dy = targets[i, 0] - sources[j, 0], targets[i, 1] - sources[j, 1]
            value = by_x = by_y = 0.0
            if depth > 0:
                value, by_x, by_y = _plane_row(2 * pi * dx / period, 2 * pi * dy / period)
                value, by_x, by_y = (
                    -value / depth,
                    2 * pi * by_x / (period * depth),
                    2 * pi * by_y / (period * depth),
                )
            for n in range(-near, near + 1):
                across = dy + n * period
                radius_squared = dx * dx + across * across
                if n == 0 or (depth > 0 and radius_squared > (_PLANE * depth) ** 2):
                    continue
                member, radial, _ = _green(radius_squared, targets[i, 2], sources[j, 2], depth)
                if depth > 0:
                    member += log(radius_squared / (depth * depth)) / depth
                    radial -= 2 / (depth * radius_squared)
                value, by_x, by_y = value + member, by_x + dx * radial, by_y + across * radial
            field[0, i, j], field[1, i, j], field[2, i, j] = (
                value / (4 * pi),
                by_x / (4 * pi),
                by_y / (4 * pi),
            )
    return field


@inlined
def _plane_row(a: float, b: float) -> tuple[float, float, float]:
    """ln(2 (cosh a − cos b)/(a² + b²)), and its derivatives by a and b."""
    squared = a * a + b * b
    if squared < 1e-4:
        return (a * a - b * b) / 12, a / 6, -b / 6
    fall = exp(-abs(a))
    scaled = 1 + fall * (fall - 2 * cos(b))
    by_a = copysign(1 - fall * fall, a) / scaled - 2 * a / squared
    return abs(a) + log(scaled / squared), by_a, 2 * fall * sin(b) / scaled - 2 * b / squared
