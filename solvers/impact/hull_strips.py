"""A hull as a row of strips, each with the section theory's results tabulated against its immersion.

All is per unit density. A strip's `swept` mass is the integral of its slamming coefficient over immersion:
in Wagner's and von Kármán's models, up to the chine, that is its added mass.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from solvers.common import Array, Refusal
from solvers.geometry.contour import Join, doubts
from solvers.geometry.hull import Hull
from solvers.geometry.section import Spline, knuckles
from solvers.geometry.section_offsets import NARROWEST, read_offsets
from solvers.impact.models import Body, Model, wetting
from solvers.impact.pressure import Instants

STRIPS = 100
"""No strip is longer than the hull over this; each gap between stations has at least one."""
TO_CHINE = 49
"""The nodes of a table up to the chine; the rest lie past it."""
_MOST_KNUCKLES = 16
_GUESSES: tuple[Join, ...] = ("rounder", "sharper", "coarser")
_SHARES = np.sin(np.linspace(0, np.pi / 2, TO_CHINE)) ** 2
_PAST_CHINE = np.r_[np.linspace(0, 0.5, 33)[1:], np.linspace(0.5, 1, 7)[1:]]
"""Shares of the knots of the section's continuation: the force falls fast along the first of them."""
_DEPTH, _WIDTH, _SWEPT, _SLAMMING, _LAG, _GROWTH, _SLOPE, _CREST, _HEIGHT = range(9)


@dataclass(frozen=True)
class Places:
    """Points of the bottom, as [strip, point]."""

    y: Array
    depth: Array
    """The keel's immersion when the spray root passes; NaN outboard of the chine."""
    growth: Array
    """dz/dc then."""
    slope: Array
    crest: Array
    """The section's peak pressure then, over that of the spray root by itself, ½ρċ²."""
    along: Array
    """The lengthwise slope of the level at which this half-breadth is wetted."""


@dataclass(frozen=True, eq=False)
class Strips:
    edges: Array
    keel: Array
    """The keel's height above the hull's waterline, at each edge."""
    edge_tables: Array
    """[quantity, edge, node]."""
    model: Model

    @cached_property
    def x(self) -> Array:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @cached_property
    def lengths(self) -> Array:
        return np.diff(self.edges)

    @cached_property
    def _tables(self) -> Array:
        tables = (self.edge_tables[:, 1:] + self.edge_tables[:, :-1]) / 2
        tables[_SWEPT] **= 2
        return tables

    @property
    def depths(self) -> Array:
        """[strip, node]: the keel's immersion at each node."""
        return np.asarray(self._tables[_DEPTH])

    @property
    def half_widths(self) -> Array:
        return np.asarray(self._tables[_WIDTH])

    @cached_property
    def hardest_depths(self) -> Array:
        """[strip, node]: the immersions at which the force at a given speed has a peak; NaN elsewhere."""
        slamming = self._tables[_SLAMMING]
        peak = (slamming[:, 1:-1] > slamming[:, :-2]) & (slamming[:, 1:-1] >= slamming[:, 2:])
        return np.where(peak, self.depths[:, 1:-1], np.nan)[:, :TO_CHINE]

    @cached_property
    def _pieces(self) -> tuple[Array, Array, Array]:
        """Offsets that put all strips' depths in one sorted row; that row; and a cubic for each interval."""
        depth, width, swept, slamming, lag = self._tables[:5]
        step, rise = np.diff(depth), np.diff(swept)
        # Fritsch and Carlson's (1980) limit keeps the swept mass from ever falling.
        start, end = (np.minimum(ends * step, 3 * rise) for ends in (slamming[:, :-1], slamming[:, 1:]))
        cubic = swept[:, :-1], start, 3 * rise - 2 * start - end, start + end - 2 * rise
        linear = width[:, :-1], np.diff(width), lag[:, :-1], np.diff(lag)
        offsets = np.r_[0.0, np.cumsum(2 * self._deepest)[:-1]]
        keys = np.minimum(depth[:, :-1], 1.5 * self._deepest[:, None]) + offsets[:, None]
        return offsets, keys.ravel(), np.reshape([depth[:, :-1], step, *cubic, *linear], (10, -1))

    @cached_property
    def _deepest(self) -> Array:
        return np.asarray(np.minimum(self.depths[:, -1], 1000 * np.ptp(self.edges)))

    def at(self, immersion: Array) -> tuple[Array, Array, Array]:
        """Swept mass, added mass and wetted half-width at each strip's immersion [..., strip], from 0 up."""
        offsets, keys, pieces = self._pieces
        inside = np.minimum(immersion, self._deepest)
        index = np.searchsorted(keys, inside + offsets, side="right") - 1
        depth, step, a, b, c, d, width, widening, lag, more_lag = (row.take(index) for row in pieces)
        s = np.minimum(np.maximum((inside - depth) / step, 0), 1)
        swept = a + s * (b + s * (c + s * d))
        beyond = (immersion - inside) * self._tables[_SLAMMING, :, -1]
        return swept + beyond, np.maximum(swept - lag - s * more_lag, 0), width + s * widening

    def bottom(self, y: Array) -> tuple[Array, Array, Array]:
        """At each edge and half-breadth: the immersion at which the spray root passes, dz/dc, and the slope.

        The immersion is NaN outboard of the chine.
        """
        depth, growth, slope, _ = self._across(y)
        return depth, growth, slope

    def at_half_breadths(self, y: Array) -> Places:
        """The same half-breadths on every strip."""
        edges = self._across(y)
        depth, growth, slope, crest = ((values[1:] + values[:-1]) / 2 for values in edges)
        along = np.diff(edges[0] + self.keel[:, None], axis=0) / self.lengths[:, None]
        return Places(np.broadcast_to(y, depth.shape), depth, growth, slope, crest, along)

    def at_nodes(self, immersions: Array) -> Places:
        """Each strip's nodes, with its knuckles and chine among them; then the spray root's place at each of
        its `immersions` [strip, point]."""
        tables, change = self._tables[:, :, :TO_CHINE], np.diff(self.edge_tables[:, :, :TO_CHINE], axis=1)
        rise = change[_DEPTH] + np.diff(self.keel)[:, None] - tables[_GROWTH] * change[_WIDTH]
        nodes = np.array([*tables[[_WIDTH, _DEPTH, _GROWTH, _SLOPE, _CREST]], rise / self.lengths[:, None]])
        between = np.stack([_where(tables[_DEPTH], immersion, nodes) for immersion in immersions.T], axis=-1)
        return Places(*np.concatenate([nodes, between], axis=-1))

    def waterline(self, immersion: Array) -> Array:
        """The half-breadth of each strip at the still surface."""
        tables = self._tables[:, :, :TO_CHINE]
        return np.asarray((immersion > 0) * _where(tables[_HEIGHT], immersion, tables[_WIDTH]))

    def _across(self, y: Array) -> tuple[Array, Array, Array, Array]:
        tables = self.edge_tables[:, :, :TO_CHINE]
        span = 2 * max(float(tables[_WIDTH].max()), float(y.max()))
        rows = span * np.arange(len(self.edges))[:, None]
        wanted = np.clip(y, tables[_WIDTH, :, :1], tables[_WIDTH, :, -1:]) + rows
        known = (tables[_WIDTH] + rows).ravel()
        depth, growth, slope, crest = (
            np.interp(wanted, known, tables[k].ravel()) for k in (_DEPTH, _GROWTH, _SLOPE, _CREST)
        )
        flat = y < tables[_WIDTH, :, :1]
        depth[(y > tables[_WIDTH, :, -1:]) | (tables[_WIDTH, :, -1:] == 0)] = np.nan
        return depth, np.where(flat, 0.0, growth), np.where(flat, 0.0, slope), crest


def _where(rising: Array, wanted: Array, values: Array) -> Array:
    """`values` [..., strip, node] at the place where each strip's `rising` row has its `wanted` value."""
    strip = np.arange(len(rising))
    node = np.clip((rising < wanted[:, None]).sum(axis=1) - 1, 0, rising.shape[1] - 2)
    low, high = rising[strip, node], rising[strip, node + 1]
    share = np.clip((wanted - low) / np.maximum(high - low, 1e-300), 0, 1)
    return np.asarray(values[..., strip, node] * (1 - share) + values[..., strip, node + 1] * share)


@lru_cache(maxsize=8)
def cut_strips(hull: Hull, model: Model) -> Strips:
    """The hull's strips. The tables are computed at its stations, and blended node by node between them."""
    lines = hull.lines
    present = np.flatnonzero(lines.y.max(axis=1) >= 2 * NARROWEST)
    stations = np.arange(max(present[0] - 1, 0), min(present[-1] + 2, len(lines.x)))
    nearest = present[np.abs(lines.x[stations, None] - lines.x[present]).argmin(axis=1)]
    tables = []
    for station, source in zip(stations, nearest, strict=True):
        try:
            offsets = _offsets(hull, source)
            certain = hull.join in _GUESSES and hull.join not in _doubts(offsets)
            table = _table_of(offsets, "auto" if certain else hull.join, model)
        except Refusal as refusal:
            where = f"The section at x = {lines.x[source] + hull.midpoint:.4g} m"
            raise Refusal("hull", f"{where}: {refusal.message}") from refusal
        # A station without breadth is the knife edge to which its neighbour closes.
        if station != source:
            table = table.copy()
            table[[_WIDTH, _SWEPT, _SLAMMING, _LAG]] = 0
        tables.append(table)
    x, keel = lines.x[stations], lines.z[nearest].min(axis=1)
    point = (stations != nearest) & (np.ptp(lines.z[stations], axis=1) == 0)
    keel[point] = lines.z[stations[point], 0]

    parts = np.ceil(np.diff(x) / np.ptp(x) * STRIPS - 1e-9).astype(int).clip(1)
    gap = np.r_[np.repeat(np.arange(len(parts)), parts), len(parts) - 1]
    share = np.r_[np.concatenate([np.arange(count) / count for count in parts]), 1.0]
    table = np.stack(tables, axis=1)
    blended = table[:, gap] + share[:, None] * np.diff(table, axis=1)[:, gap]
    return Strips(x[gap] + share * np.diff(x)[gap], keel[gap] + share * np.diff(keel)[gap], blended, model)


def doubtful_stations(hull: Hull) -> dict[Join, Array]:
    """For each other reading of the hull's sections, the x of the stations that allow it."""
    present = np.flatnonzero(hull.lines.y.max(axis=1) >= 2 * NARROWEST) if hull.join == "auto" else []
    found = {station: _doubts(_offsets(hull, station)) for station in present}
    places = {join: [station for station in found if join in found[station]] for join in _GUESSES}
    return {join: hull.lines.x[stations] for join, stations in places.items() if stations}


@lru_cache(maxsize=1000)
def _doubts(offsets: bytes) -> frozenset[Join]:
    return frozenset(doubts(*np.frombuffer(offsets).reshape(2, -1)))


def _offsets(hull: Hull, station: int) -> bytes:
    """A station's half-breadths and heights above its keel, as a key to what is kept about it."""
    y, z = hull.lines.section(station)
    return np.round([y, z - z.min()], 10).tobytes()


@lru_cache(maxsize=2000)
def _table_of(offsets: bytes, join: Join, model: Model) -> Array:
    """Kept, because a hull comes anew with each request while its sections stay the same."""
    y, z = np.frombuffer(offsets).reshape(2, -1)
    return _table(read_offsets(y, z, join), model)


def _nodes(section: Spline) -> Array:
    """Half-breadths that follow the girth from the centreline, so that like-numbered ones can be blended
    whether a bottom is flat or only nearly so. Loads peak at knuckles, so each takes the nearest node."""
    steps = np.diff(section.knots) * np.hypot(1, np.minimum(section.inner_slope, 4))
    girth = np.r_[0.0, np.cumsum(steps)]
    widths = np.interp(_SHARES * girth[-1], girth, section.knots)
    where, turn = knuckles(section)
    sharp = (np.abs(turn) > 0.05) & (np.minimum(section.slope(where), section.slope(where * (1 + 1e-9))) < 2)
    taken = {0, TO_CHINE - 1}
    for knuckle in where[sharp][np.argsort(-np.abs(turn[sharp]), kind="stable")[:_MOST_KNUCKLES]]:
        nearest = np.argsort(np.abs(widths - knuckle), kind="stable")
        node = next(int(node) for node in nearest if node not in taken)
        widths[node] = knuckle
        taken.add(node)
    return np.sort(widths)


def _table(section: Spline, model: Model) -> Array:
    """[quantity, node]. It holds the swept mass's root, which blends as a length does."""
    body = Body(section, model, density=1.0)
    first, chine = body.first_width, section.half_beam
    widths = np.maximum(_nodes(section), first)  # Those on a flat all stand at its edge.
    beyond = body.continuation.knots
    reach = np.r_[widths, np.interp(_PAST_CHINE * (len(beyond) - 1), np.arange(len(beyond)), beyond)]
    flow = wetting(body, np.maximum(reach, 1e-9 * chine))
    depth = np.maximum.accumulate(flow.depth - flow.depth[0]) + 1e-9 * chine * np.arange(len(reach))
    slamming = np.minimum(flow.slamming, 1e12 * chine)

    # Up to the chine the force is a smooth multiple of that of Wagner's plate, whose integral is exact.
    plate = np.pi / 2 * widths**2
    multiple = (flow.slamming * flow.growth / (np.pi * flow.reach))[:TO_CHINE]
    multiple[0] = multiple[1]
    ends = np.stack([slamming[:-1], slamming[1:]]) * np.diff(depth)
    rise = ends.mean(axis=0)
    rise[: TO_CHINE - 1] = np.diff(plate) * (multiple[1:] + multiple[:-1]) / 2
    if model == "mlm":  # On steep sides it is the cavity drag instead.
        rise = np.minimum(rise, ends.max(axis=0) + np.r_[np.diff(plate), 0 * rise[TO_CHINE - 1 :]])
    # Past the edge of a plate the force falls from infinity.
    rise[TO_CHINE - 1] = min(rise[TO_CHINE - 1], 2 * ends[1, TO_CHINE - 1])
    mean = rise / np.diff(depth)
    slamming = np.minimum(slamming, 3 * np.maximum(np.r_[0, mean], np.r_[mean, 0]))
    swept = plate[0] + np.r_[0.0, np.cumsum(rise)]
    real = np.minimum(reach, chine)
    lag = swept - flow.added_mass
    still = np.zeros_like(reach)
    crest = 2 * flow.growth**2 * Instants(body, flow, still, still + 1, still).peak()[0]
    crest[flow.growth < 1e-5] = 1.0
    slope, height = section.slope(real), section.height(real)
    return np.array([depth, real, np.sqrt(swept), slamming, lag, flow.growth, slope, crest, height])
