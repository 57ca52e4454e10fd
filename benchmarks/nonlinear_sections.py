"""Seeded ship-like sections and their entries, for the nonlinear model's campaign."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from solvers.common import GRAVITY, Array
from solvers.impact.motion import ConstantSpeed, Drop
from solvers.impact.nonlinear.case import Contour, Side

DENSITY = 1025.0
_SHARE = np.linspace(0, 1, 601)
_Points = tuple[Array, Array]


def _slope(random: np.random.Generator, least: float, most: float) -> float:
    return math.tan(math.radians(random.uniform(least, most)))


def _curved_v(random: np.random.Generator) -> _Points:
    keel, chine = _slope(random, 10, 50), _slope(random, 10, 50)
    return _SHARE, keel * _SHARE + (chine - keel) * _SHARE**2 / 2


def _chine_flat(random: np.random.Generator) -> _Points:
    flat = random.uniform(0.03, 0.15)
    knuckle = (1 - flat) * _slope(random, 12, 35)
    return np.array([0, 1 - flat, 1]), np.array([0, knuckle, knuckle + flat * _slope(random, 0, 8)])


def _double_chine(random: np.random.Generator) -> _Points:
    inner = random.uniform(0.5, 0.85)
    knuckle = inner * _slope(random, 10, 25)
    return np.array([0, inner, 1]), np.array([0, knuckle, knuckle + (1 - inner) * _slope(random, 35, 70)])


def _round_bilge(random: np.random.Generator) -> _Points:
    """A superellipse with a rise of floor."""
    fullness, draught, angle = random.uniform(1.6, 3.2), random.uniform(0.5, 1.3), _SHARE * np.pi / 2
    x = np.sin(angle) ** (2 / fullness)
    return x, draught * (1 - np.abs(np.cos(angle)) ** (2 / fullness)) + x * _slope(random, 0, 12)


def _flared_bow(random: np.random.Generator) -> _Points:
    """A rounded stem, a narrow waist and a hollow flare."""
    height, waist, power = random.uniform(1.2, 2.4), random.uniform(0.1, 0.4), random.uniform(2, 3.5)
    y = _SHARE**2
    return waist * np.tanh(np.sqrt(y / 0.15)) / math.tanh(0.15**-0.5) + (1 - waist) * y**power, height * y


def _bulbous_bow(random: np.random.Generator) -> _Points:
    x, y = _flared_bow(random)
    bulb = np.minimum(y / y[-1] / random.uniform(0.3, 0.5), 1)
    return x + random.uniform(0.03, 0.15) * np.sqrt(bulb) * (1 - bulb**2) ** 2 / 0.535, y


FAMILIES: dict[str, tuple[Callable[[np.random.Generator], _Points], float]] = {
    "curved V": (_curved_v, 0.2),
    "chine flat": (_chine_flat, 0.15),
    "double chine": (_double_chine, 0.15),
    "round bilge": (_round_bilge, 0.2),
    "flared bow": (_flared_bow, 0.2),
    "bulbous bow": (_bulbous_bow, 0.1),
}
"""Each with a unit half-beam, and its share of the campaign."""


@dataclass(frozen=True)
class Trial:
    family: str
    contour: Contour
    motion: ConstantSpeed | Drop


def trial(seed: int) -> Trial:
    """Beams of 0.5 to 20 m, beam Froude numbers of 0.3 to 2.5. A fifth heel; three in four fall freely."""
    random = np.random.default_rng(seed)
    family = str(random.choice(list(FAMILIES), p=[share for _, share in FAMILIES.values()]))
    beam = math.exp(random.uniform(math.log(0.5), math.log(20)))
    x, y = (beam / 2 * part for part in FAMILIES[family][0](random))
    speed = math.sqrt(GRAVITY * beam) * math.exp(random.uniform(math.log(0.3), math.log(2.5)))
    heel = math.radians(random.uniform(1, 5)) if random.random() < 0.2 else 0.0
    mass = DENSITY * 2 * float(np.trapezoid(x, y)) * random.uniform(0.3, 2)
    motion = Drop(speed, mass, GRAVITY) if random.random() < 0.75 else ConstantSpeed(speed)
    return Trial(family, Contour(Side(x, y), None, heel), motion)
