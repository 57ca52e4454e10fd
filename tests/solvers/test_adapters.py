"""Released functions that only `solvers.compat` still has, called by their released names."""

import numpy as np
import pytest
from solvers.geometry.hull_shapes import half_ellipsoid
from solvers.geometry.section import wedge
from solvers.impact.models import Body
from solvers.impact.motion_drop import integrate_drop, lay_panels

from solvers.impact.motion import Drop
from solvers.passing.encounter import Encounter
from solvers.passing.panel.passage import pair_loads, panel_passage


@pytest.mark.parametrize("free_surface", [False, True])
def test_a_pairs_loads_are_those_of_its_passage(free_surface):
    hull, staggers = half_ellipsoid(100.0, 16.0, 6.0, stations=17, points=9), np.linspace(-90, 110, 5)
    encounter = Encounter(0.0, 3.0, 40.0, depth=9.0, free_surface=free_surface)
    passage = panel_passage(hull, hull, encounter, staggers, panels=200)
    expected = np.vstack([passage.own.stacked(), passage.other.stacked()])
    assert pair_loads(passage.pair, encounter, staggers)[:6] == pytest.approx(expected, rel=1e-6)


def test_a_weightless_drop_shares_its_momentum_with_the_added_mass():
    body, reach = Body(wedge(0.3, 2.0), "wagner", 1000.0), np.array([0.2, 0.5, 0.9])
    fall = integrate_drop(body, Drop(5.0, 500.0, 0.0), lay_panels(body, 1e-4, 1.0))
    _, speed = fall.at(reach, body.depth(reach)[0])
    assert speed * (500 + 1000 * np.pi / 2 * reach**2) == pytest.approx(500 * 5, rel=1e-4)
