"""The compiled inner loops of the walls: plane sources, at points and spread evenly over straight pieces.

A unit source has the potential −ln(r)/2π. Importing this module imports Numba.
"""

import cmath
from math import atan2, log, pi

import numpy as np

from solvers.common import Array, ComplexArray
from solvers.compiled import compiled, inlined


@inlined
def _spread(half: complex, offset: complex) -> complex:
    """The mean of ln(z − ζ) over a piece, less its value at the middle, which is `offset` from z."""
    ratio = half * offset.conjugate() * (1 / (offset.real**2 + offset.imag**2))
    square = ratio * ratio
    if ratio.real**2 + ratio.imag**2 < 0.04:
        return -square * (1 / 6 + square * (1 / 20 + square * (1 / 42)))
    total = 0j
    for sign in (1.0, -1.0):
        end = 1 + sign * ratio
        if end.real**2 + end.imag**2 > 1e-24:
            total += sign * end * cmath.log(end)
    return total / (2 * ratio) - 1


@inlined
def _angle(first: complex, second: complex) -> float:
    turn = second * first.conjugate()
    if abs(turn.imag) < 0.05 * turn.real:
        slope = turn.imag / turn.real
        return slope * (1 - slope * slope * (1 / 3 - slope * slope / 5))
    return atan2(turn.imag, turn.real)


@compiled
def piece_potentials(places: ComplexArray, start: ComplexArray, end: ComplexArray) -> Array:
    """Of a unit source on each piece: [place, piece]."""
    field = np.empty((len(places), len(start)))
    for i in range(len(places)):
        for j in range(len(start)):
            offset = places[i] - (start[j] + end[j]) * 0.5
            mean = log(offset.real**2 + offset.imag**2) / 2 + _spread((end[j] - start[j]) * 0.5, offset).real
            field[i, j] = -mean / (2 * pi)
    return field


@compiled
def point_fluxes(start: ComplexArray, end: ComplexArray, places: ComplexArray) -> Array:
    """Through each piece toward its left, of a unit source at each place: [piece, place]."""
    flux = np.empty((len(start), len(places)))
    for i in range(len(start)):
        for j in range(len(places)):
            flux[i, j] = _angle(start[i] - places[j], end[i] - places[j]) / (2 * pi)
    return flux


@compiled
def piece_fluxes(start: ComplexArray, end: ComplexArray) -> Array:
    """The same just to the right of each piece, of a unit source on each: [piece, source's piece]."""
    flux = np.empty((len(start), len(start)))
    for i in range(len(start)):
        for j in range(len(start)):
            middle, half = (start[j] + end[j]) * 0.5, (end[j] - start[j]) * 0.5
            first, second = start[i] - middle, end[i] - middle
            spread = _spread(half, second).imag - _spread(half, first).imag
            flux[i, j] = (_angle(first, second) + spread) / (2 * pi)
        flux[i, i] = 0.5
    return flux
