import math

import pytest

from solvers.common import GRAVITY
from solvers.passing.schijf import drawdown, limiting_speed, nonlinear_excess

DEPTH = 15.0


@pytest.mark.parametrize("blockage", [0.001, 0.07, 0.3, 0.8])
def test_the_limit_solves_schijfs_equation_and_nothing_lies_past_it(blockage):
    limit = limiting_speed(blockage, DEPTH)
    froude = limit / math.sqrt(GRAVITY * DEPTH)
    assert froude < 1
    assert 1 - blockage + froude**2 / 2 == pytest.approx(1.5 * froude ** (2 / 3))
    with pytest.raises(ValueError, match="past Schijf's limit"):
        drawdown(1.001 * limit, blockage, DEPTH)


@pytest.mark.parametrize("share", [0.01, 0.5, 1.0])
def test_the_drawdown_conserves_water_and_stays_subcritical(share):
    speed = share * limiting_speed(0.2, DEPTH)
    fall = drawdown(speed, 0.2, DEPTH)
    past, section = math.sqrt(speed**2 + 2 * GRAVITY * fall), 0.8 - fall / DEPTH
    assert past * section == pytest.approx(speed)
    assert past**2 <= GRAVITY * DEPTH * section * (1 + 1e-6)


def test_the_linear_drawdown_is_the_limit_of_a_wide_channel():
    assert nonlinear_excess(6.0, 1e-5, DEPTH) == pytest.approx(0, abs=1e-4)
    assert nonlinear_excess(6.0, 0.1, DEPTH) > 0.1
    assert nonlinear_excess(0.0, 0.1, DEPTH) == 0
