"""The boundary elements against an analytic function."""

import numpy as np
import pytest

from solvers.impact.nonlinear.cauchy import influence, kinetic_energy, velocity


def half_immersed_circle(count):
    """A unit circle moving down at unit speed under a level surface of zero potential has w = i/z."""
    outward = np.exp(np.pi / count * np.arange(1, round(12 * count / np.pi)))
    circle = -np.exp(1j * np.linspace(0, np.pi, count + 1))
    z = np.concatenate(([-1j * outward[-1]], -outward[::-1], circle, outward, [-1j * outward[-1]]))
    on_hull = np.abs(z) < 1 + 1e-9
    smooth = np.ones(z.size, bool)
    smooth[[0, 1, -2, -1]] = False
    return z, 1j / z, smooth, on_hull


def potential_error(count, mirrored):
    z, w, smooth, on_hull = half_immersed_circle(count)
    rows = slice(z.size // 2 if mirrored else 1, -1)
    unknown, known = influence(z, smooth, on_hull, mirrored)
    wet, w = on_hull[rows], w[rows]
    found = np.linalg.solve(unknown, -known @ np.where(wet, w.imag, w.real))
    return np.abs(found - w.real)[wet].max()


@pytest.mark.parametrize("mirrored", [True, False])
def test_the_potential_on_a_circle_converges_faster_than_the_second_order(mirrored):
    coarse, fine = potential_error(16, mirrored), potential_error(32, mirrored)
    assert fine < 2e-3
    assert coarse / fine > 6


def test_the_velocity_and_the_energy_are_the_dipoles():
    z, w, smooth, on_hull = half_immersed_circle(32)
    assert velocity(z, w, smooth)[on_hull] == pytest.approx((-1j / z[on_hull] ** 2).conj(), abs=2e-3)
    w[0], w[-1] = w[1], w[-2]
    corners = on_hull & (np.abs(z.imag) < 1e-9)
    assert kinetic_energy(w, smooth & ~corners) == pytest.approx(np.pi / 4, rel=1e-3)
