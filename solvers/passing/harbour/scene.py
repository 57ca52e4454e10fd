"""A harbour made ready to solve. All that is refused is refused here, before any work."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from solvers.common import Array, ComplexArray, Notice, Refusal
from solvers.geometry.hull import Hull
from solvers.passing.harbour.chart import Chart
from solvers.passing.harbour.plan import Harbour, as_pairs, as_places, outline, place_text
from solvers.passing.harbour.voyage import Poses, Voyage, plan_voyage

WIDEST = 50_000.0
"""The plan, from side to side, in metres."""
WIDEST_IN_SHIPS = 5000
"""The same, in lengths of the shortest ship."""
LONGEST_RECORD = 500
"""In the times that the quickest ship takes to sail her own length."""
_SURVEY = 8
"""Positions checked in each ship length sailed."""
_NEAR, _LEAST_RUN_IN, _LONGEST_RUN_IN = 4.0, 1.5, 12.0
"""In ship lengths: the solution starts before she is this near to what is recorded, within these bounds."""
_STAND_OFF = 0.25
"""What she keeps from an obstacle beyond the ends of her track, in ship lengths."""

Shapes = NDArray[np.object_]


@dataclass(frozen=True, eq=False)
class Scene:
    """The record runs from `start` to `finish`. `times` begin earlier, with the run-in.

    At those times each passing ship has her `poses`, and her `gaps` to every hull, the moored ones first:
    [passing ship, hull, time], infinite to herself. `gauges` are moved off the walls into the water.
    """

    harbour: Harbour
    chart: Chart
    voyages: list[Voyage]
    start: float
    finish: float
    times: Array
    poses: list[Poses]
    berths: list[BaseGeometry]
    gaps: Array
    gauges: ComplexArray
    notices: list[Notice]

    @property
    def watched(self) -> ComplexArray:
        return np.r_[[ship.place for ship in self.harbour.moored], self.gauges]


def set_scene(harbour: Harbour) -> Scene:
    area = _extent(harbour)
    chart = Chart(harbour)
    berths = _berths(harbour, chart, area)
    gauges = np.array([_afloat(harbour, chart, index) for index in range(len(harbour.gauges))], dtype=complex)
    voyages = [_voyage(harbour, index) for index in range(len(harbour.passing))]
    start = min(ship.start for ship in harbour.passing)
    finish = max(voyage.finish for voyage in voyages) + harbour.run_on
    quickest = min(voyage.ship.hull.length / voyage.top_speed for voyage in voyages)
    _check_duration(
        finish - start, quickest, "run_on" if harbour.run_on > (finish - start) / 2 else "passing"
    )

    area = area.buffer(max(voyage.top_speed for voyage in voyages) * (finish - start))
    shoals = [chart.shoals(ship.hull.deepest, area) for ship in harbour.passing]
    obstacles = [shapely.union_all([chart.land, each, *berths]) for each in shoals]
    watched = np.r_[[ship.place for ship in harbour.moored], gauges]
    run_in = min(_run_in(voyages, obstacles, watched, start), LONGEST_RECORD * quickest / 4)
    notices: list[Notice] = []
    for index, each in enumerate(obstacles):
        voyages[index] = _kept_clear(voyages[index], index, each, (start - run_in, finish), notices)

    times = np.linspace(start - run_in, finish, int(_SURVEY * (finish - start + run_in) / quickest) + 4)
    poses = [voyage.at(times) for voyage in voyages]
    shapes = [_shapes(ship.hull, each) for ship, each in zip(harbour.passing, poses, strict=True)]
    for index, each in enumerate(poses):
        _check_lane(harbour, index, each, times, chart, shoals[index], berths)
    gaps = _gaps(berths, shapes)
    first = _first_clear(harbour, gaps, times, poses, start)
    poses = [voyage.at(times[first:]) for voyage in voyages]
    return Scene(
        harbour,
        chart,
        voyages,
        start,
        finish,
        times[first:],
        poses,
        berths,
        gaps[..., first:],
        gauges,
        notices,
    )


def drawn_places(harbour: Harbour) -> ComplexArray:
    """All corners, tracks, moored ships and gauges."""
    outlines = [*harbour.land, *(zone.corners for zone in harbour.zones)]
    single = np.array([*(ship.place for ship in harbour.moored), *harbour.gauges], dtype=complex)
    return np.concatenate([*outlines, *(ship.track for ship in harbour.passing), single])


def _extent(harbour: Harbour) -> BaseGeometry:
    """A shape that holds the whole plan, with room to spare."""
    places = drawn_places(harbour)
    hull = shapely.multipoints(as_pairs(places)).convex_hull
    lengths = [each.length for each in harbour.hulls]
    across, limit = 2 * shapely.minimum_bounding_radius(hull), min(WIDEST, WIDEST_IN_SHIPS * min(lengths))
    if across > limit:
        farthest = places[np.abs(places - harbour.passing[0].track[0]).argmax()]
        raise Refusal(
            "land" if harbour.land else "passing",
            f"The plan is {across / 1e3:.4g} km across, out to {place_text(farthest)}. The limit is "
            f"{WIDEST / 1e3:g} km, or {WIDEST_IN_SHIPS} lengths of the shortest ship: keep within "
            f"{limit / 1e3:.4g} km, and give all places in metres from one origin.",
        )
    return hull.buffer(2 * _LONGEST_RUN_IN * max(lengths), quad_segs=2)


def _check_duration(duration: float, quickest: float, field: str) -> None:
    if duration > LONGEST_RECORD * quickest:
        raise Refusal(
            field,
            f"The record would last {duration:.0f} s. The limit is {LONGEST_RECORD * quickest:.0f} s, in which "
            f"the quickest ship sails {LONGEST_RECORD} of her lengths: shorten the tracks, or bring the starts "
            "together.",
        )


def _voyage(harbour: Harbour, index: int) -> Voyage:
    ship, field = harbour.passing[index], f"passing.{index}.track"
    if (lengths := np.abs(np.diff(ship.track)).sum() / ship.hull.length) > LONGEST_RECORD:
        raise Refusal(field, f"It is {lengths:.0f} ship lengths long: shorten it to {LONGEST_RECORD}.")
    voyage = plan_voyage(ship, field)
    radius, place = voyage.sharpest_turn()
    if radius < ship.hull.length / 20:
        raise Refusal(field, f"The track doubles back at {place_text(place)}: draw the turn as a curve.")
    return voyage


def _shapes(hull: Hull, poses: Poses) -> Shapes:
    return np.asarray(shapely.polygons(as_pairs(poses.carry(outline(hull)))))


def _where(first: BaseGeometry, second: BaseGeometry) -> complex:
    """A place that two shapes share."""
    shared = first.intersection(second)
    point = (first if shared.is_empty else shared).representative_point()
    return complex(point.x, point.y)


def _obstacles(
    harbour: Harbour, hull: Hull, chart: Chart, shoals: BaseGeometry, berths: list[BaseGeometry]
) -> list[tuple[BaseGeometry, str, str]]:
    """Each shape that a hull must keep off, what it is to meet it, and the cure."""
    aground = f"is aground, with a draught of {hull.deepest:.4g} m,"
    return [
        (chart.land, "is in contact with the land", "keep her off it"),
        (shoals, aground, "give deeper water there, or less draught"),
        *(
            (berth, f"is in contact with {other.name}", "keep them apart")
            for berth, other in zip(berths, harbour.moored, strict=False)
        ),
    ]


def _berths(harbour: Harbour, chart: Chart, area: BaseGeometry) -> list[BaseGeometry]:
    berths: list[BaseGeometry] = []
    for index, ship in enumerate(harbour.moored):
        berth = shapely.Polygon(as_pairs(ship.place + ship.heading * outline(ship.hull)))
        shoals = chart.shoals(ship.hull.deepest, area)
        for shape, fault, cure in _obstacles(harbour, ship.hull, chart, shoals, berths):
            if shapely.dwithin(shape, berth, 1e-7 * ship.hull.length):
                place = place_text(_where(berth.buffer(1e-6 * ship.hull.length), shape))
                raise Refusal(f"moored.{index}", f"{ship.name} {fault} at {place}: {cure}.")
        berths.append(berth)
    return berths


def _afloat(harbour: Harbour, chart: Chart, index: int) -> complex:
    """A gauge's place, or one just off the wall that it stands on."""
    place, margin = harbour.gauges[index], 1e-3 * min(hull.length for hull in harbour.hulls)
    point = shapely.Point(place.real, place.imag)
    if not shapely.dwithin(chart.land, point, margin):
        return place
    water = point.buffer(5 * margin).difference(chart.land).buffer(-margin)
    if water.is_empty:
        raise Refusal(
            f"gauges.{index}", f"The gauge at {place_text(place)} is on land: move it to the water."
        )
    return complex(*shapely.shortest_line(water, point).coords[0])


def _room(voyage: Voyage, obstacles: BaseGeometry, distance: float, astern: bool) -> float:
    """How much of this distance is clear, straight on from an end of her track."""
    hull = voyage.ship.hull
    poses = voyage.at(np.array([voyage.ship.start if astern else voyage.finish]))
    place, direction = poses.place[0], poses.heading[0] * (-1 if astern else 1)
    tip = np.abs(hull.wetted.x).max()
    needed = tip + _STAND_OFF * hull.length
    side = 0.51j * hull.beam
    lane = np.array([tip - side, distance + needed - side, distance + needed + side, tip + side])
    met = shapely.get_coordinates(obstacles.intersection(shapely.Polygon(as_pairs(place + direction * lane))))
    if not len(met):
        return distance
    return max(float(((as_places(met) - place) / direction).real.min() - needed), 0.0)


def _run_in(
    voyages: list[Voyage], obstacles: list[BaseGeometry], watched: ComplexArray, start: float
) -> float:
    """How long before the record the solution must begin, for the steady flow to be a true start."""
    wanted, allowed = 0.0, np.inf
    for voyage, each in zip(voyages, obstacles, strict=True):
        length, speed, wait = voyage.ship.hull.length, voyage.speeds[0], voyage.ship.start - start
        wanted = max(wanted, _LEAST_RUN_IN * length / voyage.top_speed - wait)
        if speed == 0:
            continue
        behind = length * np.arange(0, _LONGEST_RUN_IN, 0.25)
        places = voyage.at(voyage.ship.start - behind / speed).place
        near = np.abs(places[:, None] - watched).min(axis=1) < _NEAR * length
        distance = behind[near].max(initial=_LEAST_RUN_IN * length)
        wanted = max(wanted, distance / max(speed, voyage.top_speed / 4) - wait)
        room = _room(voyage, each, (_LONGEST_RUN_IN + 1) * length, astern=True)
        if wait * speed <= room < (_LONGEST_RUN_IN + 1) * length:
            allowed = min(allowed, room / speed - wait)
    return float(min(wanted, allowed))


def _kept_clear(
    voyage: Voyage, index: int, obstacles: BaseGeometry, span: tuple[float, float], notices: list[Notice]
) -> Voyage:
    """The voyage, with a start from rest or a stop where holding her course would run her into something."""
    ship = voyage.ship
    behind, ahead = voyage.speeds[0] * (ship.start - span[0]), voyage.speeds[-1] * (span[1] - voyage.finish)
    for astern, distance in (True, behind), (False, ahead):
        room = _room(voyage, obstacles, distance, astern)
        if room >= distance - 1e-6 * ship.hull.length:
            continue
        end, place = ("first", ship.track[0]) if astern else ("last", ship.track[-1])
        fault = (
            f"While the record runs, {ship.name} cannot hold her course {'before' if astern else 'past'} her "
            f"{end} point, {place_text(place)}: only {room:.0f} m are clear"
        )
        cure = f"Draw her track farther, or give a speed of 0 at its {end} point."
        if room < ship.hull.length:
            raise Refusal(f"passing.{index}.track", f"{fault}. {cure}")
        voyage = voyage.from_rest(room) if astern else voyage.to_rest(room)
        action = "starts from rest" if astern else "comes to rest"
        notices.append(Notice("track_ends", f"{fault}, so she {action} there, which makes waves. {cure}"))
    return voyage


def _check_lane(
    harbour: Harbour,
    index: int,
    poses: Poses,
    times: Array,
    chart: Chart,
    shoals: BaseGeometry,
    berths: list[BaseGeometry],
) -> None:
    ship = harbour.passing[index]
    corners = as_pairs(poses.carry(outline(ship.hull)))
    swept = shapely.convex_hull(shapely.linestrings(np.concatenate([corners[:-1], corners[1:]], axis=1)))
    met = []
    for shape, fault, cure in _obstacles(harbour, ship.hull, chart, shoals, berths):
        shapely.prepare(shape)
        if (hits := shapely.dwithin(shape, swept, 1e-7 * ship.hull.length)).any():
            step = int(hits.argmax())
            place = place_text(_where(swept[step], shape))
            met.append((step, f"{ship.name} {fault} at {place}, at about {times[step + 1]:.0f} s: {cure}."))
    if met:
        raise Refusal(f"passing.{index}.track", min(met)[1])


def _gaps(berths: list[BaseGeometry], shapes: list[Shapes]) -> Array:
    gaps = np.full((len(shapes), len(berths) + len(shapes), len(shapes[0])), np.inf)
    for index, each in enumerate(shapes):
        for number, berth in enumerate(berths):
            gaps[index, number] = _distances(each, np.full(len(each), berth))
    for first, second in combinations(range(len(shapes)), 2):
        gap = _distances(shapes[first], shapes[second])
        gaps[first, len(berths) + second] = gaps[second, len(berths) + first] = gap
    return gaps


def _distances(first: Shapes, second: Shapes) -> Array:
    """Exact where the shapes are near; far apart, that of circles round them will do."""
    radii = (shapely.length(first[0]) + shapely.length(second[0])) / 4
    gaps = np.asarray(shapely.distance(shapely.centroid(first), shapely.centroid(second)) - radii)
    near = gaps < 2 * radii
    gaps[near] = shapely.distance(first[near], second[near])
    return gaps


def _first_clear(harbour: Harbour, gaps: Array, times: Array, poses: list[Poses], start: float) -> int:
    """The first of the times from which the ships under way keep apart. In the record they must."""
    touching = gaps[:, len(harbour.moored) :] <= 0
    if (recorded := touching & (times >= start - (times[1] - times[0]))).any():
        step, first, second = np.argwhere(recorded.transpose(2, 0, 1))[0]
        one, other = (_shapes(harbour.passing[each].hull, poses[each])[step] for each in (first, second))
        raise Refusal(
            f"passing.{second}.track",
            f"{harbour.passing[second].name} is in contact with {harbour.passing[first].name} at "
            f"{place_text(_where(one, other))}, at about {times[step]:.0f} s: move a track, or change a start.",
        )
    return int(np.flatnonzero(touching.any(axis=(0, 1))).max(initial=-1)) + 1
