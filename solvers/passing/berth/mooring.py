"""A mooring as the solver takes it.

The axes are those of the passing ships, with the berth at −y. A position is (x, y, ψ), and is zero where her
side just touches the fenders.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from solvers.common import Array
from solvers.passing.berth.materials import Curve, in_series

Point = tuple[float, float, float]


@dataclass(frozen=True, eq=False)
class Line:
    """Straight and weightless, from `fairlead` in her axes to the fixed `bollard`; z is up from the water.

    `rope` and `tail` are tension against strain. `length` is unstretched, from fairlead to bollard with the
    tail; where it is None, the line is set to `pretension`. `limit` is its working load.
    """

    fairlead: Point
    bollard: Point
    rope: Curve
    breaking_load: float
    limit: float
    length: float | None = None
    pretension: float = 0.0
    deck_length: float = 0.0
    tail_length: float = 0.0
    tail: Curve | None = None
    brake: float | None = None
    parted: bool = False

    @cached_property
    def span(self) -> float:
        """At the zero position."""
        return math.dist(self.bollard, self.fairlead)

    @property
    def allowed(self) -> float:
        """A brake that slips first sets the limit."""
        return min(self.limit, self.brake or self.limit)

    def spring(self, length: float) -> Curve:
        """Tension against stretch, with this length out."""
        main = max(length - self.tail_length, 0.0) + self.deck_length
        return in_series([(main, self.rope), (min(self.tail_length, length), self.tail or self.rope)])

    def length_for(self, tension: float, span: float) -> float:
        """The length that has this tension over this span."""
        strain, tail_strain = (
            float(self.rope.give_at(tension)),
            float((self.tail or self.rope).give_at(tension)),
        )
        free = span - self.deck_length * strain
        length = (free - self.tail_length * (tail_strain - strain)) / (1 + strain)
        return max(length if length >= self.tail_length else free / (1 + tail_strain), 1e-3 * span)


@dataclass(frozen=True, eq=False)
class Fenders:
    """All alike. `curve` is reaction against deflection, and `limit` the deflection allowed."""

    x: Array
    curve: Curve
    limit: float
    friction: float = 0.0


@dataclass(frozen=True)
class Allowances:
    """The motions from rest, and the pull on one bollard, that the user allows. None is no limit."""

    surge: float | None = None
    sway: float | None = None
    yaw: float | None = None
    bollard: float | None = None


@dataclass(frozen=True, eq=False)
class Mooring:
    """`length` and `beam` are the ship's."""

    length: float
    beam: float
    lines: tuple[Line, ...]
    fenders: Fenders
    allowances: Allowances = Allowances()

    @property
    def bollards(self) -> list[Point]:
        """Lines that end at one point share a bollard."""
        return list(dict.fromkeys(line.bollard for line in self.lines))

    @property
    def lines_by_bollard(self) -> list[list[int]]:
        return [[row for row, line in enumerate(self.lines) if line.bollard == at] for at in self.bollards]


@dataclass(frozen=True, eq=False)
class Ship:
    """`inertia` is 3 × 3 about her middle, with the added mass; `damping` is linear, in surge, sway and yaw.

    `cross_drag` is the side force at 1 m/s of cross-flow, and `cross_current` the water's speed toward +y.
    """

    inertia: Array
    damping: Array = field(default_factory=lambda: np.zeros(3))
    cross_drag: float = 0.0
    cross_current: float = 0.0


@dataclass(frozen=True, eq=False)
class History:
    """`loads` has rows of surge, sway and yaw, and is linear between the times."""

    time: Array
    loads: Array


def rigid_inertia(mass: float, length: float, centre: float) -> Array:
    """About her middle, with the centre of gravity `centre` ahead. The gyradius is a quarter length."""
    moment = mass * centre
    return np.array([[mass, 0, 0], [0, mass, moment], [0, moment, mass * (length**2 / 16 + centre**2)]])
