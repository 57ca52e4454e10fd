"""A harbour as it is given. A place on the plan is the complex number x + iy, and a heading a unit one."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.common import Array, ComplexArray
from solvers.geometry.hulls.hull import Hull


@dataclass(frozen=True, eq=False)
class Zone:
    """A polygon of water with its own depth, bounded by vertical steps.

    Parameters
    ----------
    corners : complex array
        The outline in order, either way round, as x + iy. [m]
    depth : float
        The depth below chart datum inside it. A drying height is negative. [m]
    """

    corners: ComplexArray
    depth: float


@dataclass(frozen=True, eq=False)
class Soundings:
    """Depths at scattered points, between which the bed is linear on their Delaunay triangles.

    Parameters
    ----------
    places : complex array
        The positions, as x + iy. Where one is repeated, its least depth applies. [m]
    depths : array
        The depths below chart datum. A drying height is negative. [m]
    """

    places: ComplexArray
    depths: Array


@dataclass(frozen=True, eq=False)
class Channel:
    """One cross-section along an axis.

    Parameters
    ----------
    axis : complex array
        The points of the axis, as x + iy. [m]
    offsets : array
        Distances to the left of the axis, rising. [m]
    depths : array
        The depth below chart datum at each offset. A drying height is negative. [m]
    right_bank, left_bank : bool, default True
        Whether there is land beyond the first and the last offset.
    """

    axis: ComplexArray
    offsets: Array
    depths: Array
    right_bank: bool = True
    left_bank: bool = True


@dataclass(frozen=True, eq=False)
class Deck:
    """A deck on piles over a slope. Water passes under it freely, and it replaces any land that it covers.

    Parameters
    ----------
    face : complex array
        The points of the berthing face, as x + iy, with the deck to the right of them. [m]
    width : float
        From the face to the back of the deck. [m]
    slope : float
        The run of the bed for a unit rise toward the back.
    toe_depth : float, optional
        The depth below chart datum at the face. By default it is that of the bed in front. [m]
    """

    face: ComplexArray
    width: float
    slope: float
    toe_depth: float | None = None


@dataclass(frozen=True, eq=False)
class Moored:
    """A ship that is held in place and floats with the water level.

    Parameters
    ----------
    name : str
        Used in warnings and refusals.
    hull : Hull
        The hull at its draught.
    place : complex
        The position of midships, as x + iy. [m]
    heading : complex
        The unit vector toward the bow.
    """

    name: str
    hull: Hull
    place: complex
    heading: complex


@dataclass(frozen=True, eq=False)
class Passing:
    """A ship under way, with its bow along its track.

    Parameters
    ----------
    name : str
        Used in warnings and refusals.
    hull : Hull
        The hull at its draught.
    track : complex array
        The path of midships, as x + iy. Corners are rounded over about a ship length. [m]
    speeds : array
        The speed at each point of the track. It changes linearly in time between them. [m/s]
    start : float, default 0
        The time at the first point. Before it, the ship holds its first course and speed. [s]
    """

    name: str
    hull: Hull
    track: ComplexArray
    speeds: Array
    start: float = 0.0


@dataclass(frozen=True, eq=False)
class Harbour:
    """A plan of land and water, with the ships in it.

    Parameters
    ----------
    depth : float
        The depth below chart datum wherever nothing else gives one. [m]
    passing : sequence of Passing
        At least one ship under way.
    moored : sequence of Moored
        The ships whose loads are computed.
    land : sequence of complex arrays
        Polygons with vertical, fully reflecting walls. All else is water, out to the open sea. [m]
    zones : sequence of Zone
        Where zones overlap, the later one applies.
    gauges : sequence of complex
        Where the water level is recorded. [m]
    free_surface : bool, default True
        Whether long waves are included. If not, the surface is a rigid lid.
    density : float, default 1025
        The density of the water. [kg/m³]
    run_on : float, default 0
        How long the record continues after the last ship has ended its track. [s]
    open_boundary : float, default 10
        The distance of the open boundary beyond the plan, in lengths of the longest ship.
    tide : float, default 0
        The water level above chart datum. [m]
    soundings : Soundings, optional
    channel : Channel, optional
    decks : sequence of Deck
        The bed is that of the soundings, the channel, the zones and the decks. Each replaces those before it.
    """

    depth: float
    passing: Sequence[Passing]
    moored: Sequence[Moored] = ()
    land: Sequence[ComplexArray] = ()
    zones: Sequence[Zone] = ()
    gauges: Sequence[complex] = ()
    free_surface: bool = True
    density: float = 1025.0
    run_on: float = 0.0
    open_boundary: float = 10.0
    tide: float = 0.0
    soundings: Soundings | None = None
    channel: Channel | None = None
    decks: Sequence[Deck] = ()

    @property
    def hulls(self) -> list[Hull]:
        return [ship.hull for ship in self.moored] + [ship.hull for ship in self.passing]


def half_breadths(hull: Hull, x: Array) -> Array:
    """The greatest submerged half-breadth at each x."""
    return np.asarray(np.interp(x, hull.wetted.x, hull.wetted.y.max(axis=1)))


def outline(hull: Hull) -> ComplexArray:
    """The submerged hull's outline in plan, anticlockwise in the ship's axes."""
    stern, bow = hull.wetted.x[[0, -1]]
    x = stern + (bow - stern) * (1 - np.cos(np.linspace(0, np.pi, 25))) / 2
    breadths = np.maximum(half_breadths(hull, x), 1e-3 * hull.beam)
    side = x + 1j * breadths * (hull.beam / 2 / breadths.max())
    return np.concatenate([side.conj(), side[::-1]])


def as_pairs(places: ComplexArray) -> Array:
    return np.stack([places.real, places.imag], axis=-1)


def as_places(pairs: Array) -> ComplexArray:
    return np.asarray(pairs[..., 0] + 1j * pairs[..., 1])


def place_text(place: complex) -> str:
    return f"({round(place.real, 1) + 0.0:.10g}, {round(place.imag, 1) + 0.0:.10g})"
