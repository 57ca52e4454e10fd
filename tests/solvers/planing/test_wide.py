from dataclasses import replace

import numpy as np
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from solvers.common import Refusal
from solvers.planing.lifting_line import circulation_matrix, lifting_line, quarter_chord_height
from solvers.planing.plate import CamberedPlate, solve_cambered_plate
from solvers.planing.trailing_edge import solve_trailing_edge
from solvers.planing.wide import Elliptic, Spanwise, WideSurface, centreline_surface, solve_wide

TRIM = 0.07
SURFACE = WideSurface(20, TRIM, 2.0, 1000)


def straight(centre, tip):
    return Spanwise((0, 1), (centre, tip))


def edge_of(flow):
    return Spanwise(tuple(2 * flow.offset / flow.wetted_span), tuple(flow.trailing_edge_height))


def vortex_lattice(length, along=12, across=61):
    """Lift/(ρV²β) and the trailing edge's central height/β of a rectangle of span 2."""
    angle = np.linspace(np.pi, 0, across + 1)
    left, right = np.tile(np.cos(angle[:-1]), along), np.tile(np.cos(angle[1:]), along)
    y = np.tile(np.cos((angle[1:] + angle[:-1]) / 2), along)[:, None]
    bound = np.repeat((np.arange(along) + 0.25) * length / along, across)
    x = bound[:, None] + length / along / 2 - bound

    def downwash(side):
        return (1 + np.hypot(x, side) / x) / side

    def sinkage(side):
        return (x[-1] + np.hypot(x[-1], side)) / side - np.arcsinh(side / x[-1])

    strength = np.linalg.solve(downwash(y - left) - downwash(y - right), np.ones(along * across))
    height = (sinkage(-right) - sinkage(-left)) @ strength - length / along / 4
    return 2 * np.pi * strength @ (right - left), height


@given(st.floats(1, 100))
def test_elliptic_surface_has_prandtls_loads_and_the_closed_form_height(aspect):
    c = 4 / (np.pi * aspect)
    flow, effective = solve_wide(SURFACE, Elliptic(2 * c)), TRIM / (1 + 2 / aspect)
    lift = np.pi / 2 * 1000 * 20**2 * 4 / aspect * effective
    assert flow.loads.lift == pytest.approx(lift)
    assert flow.loads.induced_drag == pytest.approx(lift * (TRIM - effective))
    assert flow.loads.spray_drag == pytest.approx(lift * effective)
    assert flow.aspect_ratio == pytest.approx(aspect, rel=1e-4)
    assert flow.quarter_chord_height[0] == pytest.approx(c * effective * (np.log(8 / c) - 1.5))
    assert flow.quarter_chord_height[-1] == pytest.approx(np.pi / 2 * c * effective)


@pytest.mark.parametrize(("aspect", "lift_excess", "height_excess"), [(8, 0.055, 0.045), (32, 0.012, 0.011)])
def test_lift_and_height_approach_a_vortex_lattice_as_the_aspect_grows(aspect, lift_excess, height_excess):
    length = 2 / aspect
    flow, (lift, height) = solve_wide(SURFACE, straight(length, length)), vortex_lattice(length)
    assert flow.loads.lift / (1000 * 20**2 * TRIM * lift) - 1 == pytest.approx(lift_excess, abs=0.002)
    assert (flow.trailing_edge_height[0] / TRIM - height) / length == pytest.approx(height_excess, abs=0.002)


def test_very_wide_surface_is_the_plate():
    flow = solve_wide(SURFACE, straight(0.002, 0.002))
    plate = solve_cambered_plate(CamberedPlate(20, TRIM, 0.002, 1000))
    assert flow.loads.lift / 2 == pytest.approx(plate.loads.lift, rel=0.01)
    assert flow.spray_thickness[0] == pytest.approx(plate.spray_thickness, rel=0.01)


def test_stations_are_enough():
    def height(stations):
        line = lifting_line(stations)
        c = 0.15 - 0.08 * line.fraction[:-1]
        strength = np.linalg.solve(circulation_matrix(line, 2, c), c * TRIM)
        return quarter_chord_height(line, 2, c, strength)[0]

    assert solve_wide(SURFACE, straight(0.3, 0.14)).quarter_chord_height[0] == pytest.approx(
        height(96), rel=2e-3
    )


def test_surface_returns_to_the_still_level_ahead_and_sinks_at_twice_the_downwash_behind():
    flow = solve_wide(SURFACE, Elliptic(0.25))
    ahead, wake = centreline_surface(flow, reach=40)
    assert abs(ahead.y[-1]) < 0.005 * ahead.y[0]
    assert wake.y[0] == pytest.approx(flow.trailing_edge_height[0])
    slope = (wake.y[-1] - wake.y[-2]) / (wake.x[-1] - wake.x[-2])
    assert slope == pytest.approx(2 * (TRIM - flow.effective_trim[0]), rel=0.002)


@settings(max_examples=15)
@given(st.floats(0.3, 2), st.floats(0.5, 1.2), st.floats(-0.3, 0.3))
def test_inverse_recovers_the_wetted_length(length, taper, twist):
    surface = WideSurface(20, TRIM, 2.0, 1000, twist * TRIM)
    direct = solve_wide(surface, straight(length, taper * length))
    found = [
        solve_trailing_edge(surface, edge_of(direct), shorter).wetted_length for shorter in (False, True)
    ]
    assert min(np.abs(each / direct.wetted_length - 1).max() for each in found) < 1e-5


@pytest.mark.parametrize("planform", [straight(0.1, 0.1), Elliptic(0.1)])
def test_a_very_wide_surface_is_the_shorter_of_two_that_fit_its_edge(planform):
    direct = solve_wide(SURFACE, planform)
    longer, shorter = (solve_trailing_edge(SURFACE, edge_of(direct), choice) for choice in (False, True))
    assert shorter.loads.lift == pytest.approx(direct.loads.lift, rel=1e-5)
    assert longer.trailing_edge_height == pytest.approx(direct.trailing_edge_height, abs=1e-8)
    assert longer.loads.lift > 2 * shorter.loads.lift
    assert "two_solutions" in [notice.code for notice in longer.notices]


def test_a_strongly_tapered_surface_is_not_lost_where_its_tips_are_about_to_dry():
    direct = solve_wide(SURFACE, straight(0.5, 0.05))
    found = solve_trailing_edge(SURFACE, edge_of(direct))
    assert found.loads.lift == pytest.approx(direct.loads.lift, rel=1e-5)
    assert "two_solutions" in [notice.code for notice in found.notices]


@settings(max_examples=20)
@given(st.floats(0.2, 1.5), st.floats(0, 0.3))
@example(0.578125, 0.0)
def test_inverse_recovers_a_pointed_planform_or_says_that_it_is_not_unique(length, taper):
    direct = solve_wide(SURFACE, straight(length, taper * length))
    edge = edge_of(direct)
    try:
        found = solve_trailing_edge(SURFACE, edge)
    except Refusal:
        # At the fold, where the two solutions meet, the edge's own sampling decides whether any fits.
        lower = replace(edge, value=edge.value - 0.01 * abs(edge.value[0]))
        found = solve_trailing_edge(SURFACE, lower)
    warned = {"two_solutions", "above_still_level"} & {notice.code for notice in found.notices}
    assert warned or found.loads.lift == pytest.approx(direct.loads.lift, rel=1e-3)


def test_v_edge_with_dry_tips_is_self_similar_and_meets_the_water_at_its_ends():
    deep, shallow = (solve_trailing_edge(SURFACE, straight(h, h + 0.03)) for h in (-0.004, -0.002))
    assert deep.wetted_span == pytest.approx(2 * shallow.wetted_span, rel=1e-5)
    assert deep.loads.lift == pytest.approx(4 * shallow.loads.lift, rel=1e-5)
    assert deep.wetted_span < 2
    assert deep.trailing_edge_height == pytest.approx(-0.004 + 0.03 * deep.offset, abs=1e-8)


def test_refusal_of_an_edge_too_high_names_the_highest_that_is_wetted():
    with pytest.raises(Refusal, match=r"up to 0\.00689"):
        solve_trailing_edge(SURFACE, straight(0.02, 0.02))
    flow = solve_trailing_edge(SURFACE, straight(0.00689, 0.00689))
    assert flow.trailing_edge_height == pytest.approx(0.00689)
