import math

import numpy as np
import pytest

from solvers.impact.plating.strip import MID_SPAN, Plate, Strip, beam_modes


def strip(edges, thickness=0.01, membrane=False):
    return Strip(Plate(0, 0.5, thickness, 2e11, 0.3, 7850, edges, membrane), beam_modes(edges, 16))


def under(strip, pressure):
    return strip.at_rest(pressure * strip.plate.span * strip.modes.means[None])


@pytest.mark.parametrize("edges", ["clamped", "pinned"])
def test_modes_are_orthonormal(edges):
    shapes = beam_modes(edges, 30).at((np.arange(20_000) + 0.5) / 20_000)
    assert shapes.T @ shapes / 20_000 == pytest.approx(np.eye(30), abs=1e-6)


@pytest.mark.parametrize(
    ("edges", "roots"), [("clamped", [4.730041, 7.853205]), ("pinned", [math.pi, 2 * math.pi])]
)
def test_dry_frequencies_equal_the_closed_forms(edges, roots):
    own = strip(edges)
    expected = (np.array(roots) / 0.5) ** 2 * math.sqrt(2e11 * 0.01**2 / (12 * 0.91 * 7850))
    assert np.sqrt(own.stiffness[:2] / own.plate.mass) == pytest.approx(expected, rel=1e-6)
    assert own.period() == pytest.approx(2 * math.pi / expected[0], rel=1e-6)


@pytest.mark.parametrize(
    ("edges", "sag", "moment"), [("clamped", 1 / 384, 1 / 12), ("pinned", 5 / 384, 1 / 8)]
)
def test_a_uniform_pressure_gives_the_beam_formulas(edges, sag, moment):
    own, stress = strip(edges), 6 * moment * 1e4 * 0.5**2 / 0.01**2
    amplitudes = under(own, 1e4)
    assert own.deflection(amplitudes)[0, MID_SPAN] == pytest.approx(
        sag * 1e4 * 0.5**4 / own.plate.rigidity, rel=1e-4
    )
    assert own.stress(amplitudes).max() == pytest.approx(stress, rel=0.003)
    assert own.pressure_for(stress) == pytest.approx(1e4)


def test_membrane_action_tends_to_the_string():
    own = strip("pinned", 0.0003, membrane=True)
    sag = 0.5 * (3 * 1e5 * 0.5 / (64 * own.plate.strip_modulus * 0.0003)) ** (1 / 3)
    amplitudes = under(own, 1e5)
    assert own.deflection(amplitudes)[0, MID_SPAN] == pytest.approx(sag, rel=0.002)
    assert own.tension(amplitudes)[0] == pytest.approx(1e5 * 0.5**2 / (8 * sag), rel=0.002)


@pytest.mark.parametrize("edges", ["clamped", "pinned"])
def test_the_design_pressure_of_a_membrane_runs_back(edges):
    own = strip(edges, 0.003, membrane=True)
    assert own.pressure_for(own.stress_under(8e4)) == pytest.approx(8e4, rel=1e-4)
