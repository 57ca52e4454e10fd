"""The compiled inner loops of the walls: plane sources, and vortices spread evenly over straight pieces.

Each gives the real or the imaginary part of a complex logarithm. Importing this module imports Numba.
"""

import cmath
from math import atan2, log

import numpy as np
from numpy.typing import NDArray

from solvers.common import Array, ComplexArray
from solvers.compiled import compiled, inlined


@inlined
def _spread(half: complex, offset: complex) -> complex:
    """The mean of ln(z − ζ) over a piece, less its value at the middle, which is `offset` from z."""
    ratio = half * offset.conjugate() * (1 / (offset.real**2 + offset.imag**2))
    square = ratio * ratio
    if ratio.real**2 + ratio.imag**2 < 0.04:
        return -square * (1 / 6 + square * (1 / 20 + square * (1 / 42)))
    return ((1 + ratio) * cmath.log(1 + ratio) - (1 - ratio) * cmath.log(1 - ratio)) / (2 * ratio) - 1


@inlined
def _angle(first: complex, second: complex) -> float:
    turn = second * first.conjugate()
    if abs(turn.imag) < 0.1 * turn.real:
        slope = turn.imag / turn.real
        square = slope * slope
        return slope * (1 - square * (1 / 3 - square * (1 / 5 - square * (1 / 7 - square / 9))))
    return atan2(turn.imag, turn.real)


@compiled
def piece_logarithms(start: ComplexArray, end: ComplexArray) -> Array:
    """The mean of ln r over each piece, from the middle of each: [middle, piece]."""
    field = np.empty((len(start), len(start)))
    for i in range(len(start)):
        for j in range(len(start)):
            offset, half = (start[i] + end[i] - start[j] - end[j]) * 0.5, (end[j] - start[j]) * 0.5
            if i == j:
                field[i, j] = log(abs(half)) - 1
            else:
                field[i, j] = log(offset.real**2 + offset.imag**2) / 2 + _spread(half, offset).real
    return field


@compiled
def piece_bearings(
    places: ComplexArray, start: ComplexArray, end: ComplexArray, ring: NDArray[np.intp]
) -> Array:
    """The mean bearing of each piece, [place, piece], counted on without a jump from its ring's start."""
    field = np.empty((len(places), len(start)))
    for i in range(len(places)):
        bearing = 0.0
        for j in range(len(start)):
            if j and ring[j] != ring[j - 1]:
                bearing = 0.0
            first, last = places[i] - start[j], places[i] - end[j]
            middle = (first + last) * 0.5
            bearing += _angle(first, middle)
            field[i, j] = bearing + _spread((end[j] - start[j]) * 0.5, middle).imag
            bearing += _angle(middle, last)
    return field


@compiled
def point_bearings(targets: ComplexArray, places: ComplexArray, centre: complex) -> Array:
    """Of each target from each place, less that from the places' centre: [target, place]."""
    field = np.empty((len(targets), len(places)))
    for i in range(len(targets)):
        for j in range(len(places)):
            field[i, j] = _angle(targets[i] - centre, targets[i] - places[j])
    return field
