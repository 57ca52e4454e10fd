"""The harbour at its default settings, held to other solutions and to what must not matter."""

import cmath
import math

import numpy as np
import pytest

from app.core.run import run
from app.validation.checks.harbour import (
    DEPTH,
    DOCK,
    ELLIPSOID,
    TRACKS,
    TUCK,
    TUCK_SPEED,
    bank,
    on_tracks,
    past_ellipsoid,
    tuck_level,
    under_way,
)
from solvers.common import GRAVITY
from tests.harbour_cases import LOADS, curves, deviation, reference, solve

LAND = {"open": [], "quay": [bank(-20, -500)], "channel": [bank(-20, -500), bank(280, 800)]}
DOCK_TIMES = np.arange(-100, 200, 2.5)


@pytest.fixture(scope="module")
def dock():
    return solve(DOCK)


def dock_curves(result, times=DOCK_TIMES):
    return np.vstack([curves(result, times, columns=["surge"]), curves(result, times, "levels", ["level"])])


@pytest.mark.parametrize("case", TRACKS)
def test_rigid_loads_on_any_track_agree_with_a_solution_without_panels(case):
    rows = reference("tracks", case=case)
    result = solve(on_tracks(case))
    assert deviation(curves(result, rows["time"]), [rows[load] for load in LOADS]) < 0.03


@pytest.mark.parametrize(
    ("case", "speed", "prefix", "tolerance"),
    [
        *((case, 3.6, "rigid_", 0.03) for case in LAND),
        *((case, 3.6, "", 0.10) for case in LAND),
        *((case, speed, "", 0.10) for case, speed in (("open", 6), ("quay", 6), ("channel", 4.8))),
    ],
)
def test_loads_agree_with_the_long_wave_reference(case, speed, prefix, tolerance):
    rows = reference("waves", case=case, speed=speed)
    ship = under_way(1j * rows["separation"][0], 0, speed, (-200 / speed, 200 / speed))
    result = solve(past_ellipsoid(ship, land=LAND[case], free_surface=not prefix))
    assert (
        deviation(curves(result, rows["stagger"] / speed), [rows[prefix + load] for load in LOADS])
        < tolerance
    )


def test_the_side_dock_agrees_with_the_reference(dock):
    rows = reference("dock")
    kept = rows["x"] <= 800
    assert (
        deviation(dock_curves(dock, rows["x"][kept] / 4), [rows["surge"][kept], rows["level"][kept]]) < 0.15
    )


def test_thin_hulls_follow_tuck():
    result, times = solve(TUCK), np.linspace(-50, 50, 41)
    x = np.arange(-99.0, 100, 2)
    ahead, volumes = x - TUCK_SPEED * times[:, None], 2 * (math.pi * 2 * 1 / 4) * (1 - (x / 100) ** 2)
    weights = -1025 * GRAVITY * volumes
    surge = weights * (tuck_level(ahead + 0.5, 70) - tuck_level(ahead - 0.5, 70))
    # A half-round section has an added mass equal to its own.
    sway = 2 * weights * (tuck_level(ahead, 69.5) - tuck_level(ahead, 70.5))
    assert deviation(curves(result, times), [surge.sum(axis=1), sway.sum(axis=1), sway @ x]) < 0.03
    assert (
        deviation(curves(result, times, "levels", ["level"]), [tuck_level(-TUCK_SPEED * times, 100)]) < 0.03
    )


@pytest.mark.parametrize("side", [1, -1], ids=["starboard side to", "port side to"])
def test_slow_real_ships_at_a_close_quay_give_the_panel_results(side):
    tanker, other = {"shape": "ship", "form": "tanker"}, {"shape": "ship", "form": "container_ship"}
    staggers = np.linspace(-300, 300, 25)
    pair = {"own": {"hull": tanker}, "other": {"hull": other, "speed": 0.5}, "separation": 120, "quay": 23}
    panels = run("passing/forces", {**pair, "depth": 18, "method": "panel", "staggers": staggers.tolist()})
    ship = {**under_way(120j * side, 0, 0.5, (-600, 600)), "hull": other}
    result = solve(
        past_ellipsoid(ship, depth=18, land=[bank(-23 * side, -500 * side)], moored=[{"hull": tanker}])
    )
    ours = curves(result, staggers / 0.5) * np.array([[1], [side], [side]])
    assert deviation(ours, [panels["tables"]["own"][load] for load in LOADS]) < 0.02


def test_turning_and_shifting_the_plan_changes_nothing(dock):
    def moved(item):
        places = (np.array(item.get("x", 0)) + 1j * np.array(item["y"])) * cmath.rect(1, math.radians(37))
        return {**item, "x": (places.real + 512_345).tolist(), "y": (places.imag + 5_912_345).tolist()}

    result = solve(
        DOCK,
        land=[moved(each) for each in DOCK["land"]],
        gauges=[moved(each) for each in DOCK["gauges"]],
        moored=[{**moved(DOCK["moored"][0]), "heading_deg": 127}],
        passing=[{**each, "track": moved(each["track"])} for each in DOCK["passing"]],
    )
    assert deviation(dock_curves(result), dock_curves(dock)) < 0.005


def test_an_earlier_start_changes_nothing(dock):
    result = solve(DOCK, passing=[under_way(120j, 0, 4, (-450, 200))])
    assert deviation(dock_curves(result), dock_curves(dock)) < 0.01


def test_moving_the_open_boundary_out_changes_nothing():
    inputs, times = past_ellipsoid(under_way(70j, 0, 6, (-60, 60)), land=[]), np.linspace(-60, 60, 49)
    near, far = (curves(solve(inputs, open_boundary=lengths), times) for lengths in (10, 40))
    assert deviation(near, far) < 0.005


def test_the_error_estimate_covers_the_difference_from_a_finer_solution(dock):
    draft = solve(DOCK, resolution="draft")
    ours, finer = dock_curves(draft), dock_curves(dock)
    assert 100 * deviation(ours[:1], finer[:1]) < draft["tables"]["ships"]["surge_error"][0] < 25
    assert 100 * deviation(ours[1:], finer[1:]) < draft["tables"]["gauges"]["level_error"][0] < 25


def test_an_empty_dock_rings_at_a_little_over_its_quarter_wave_period():
    levels = solve(DOCK, moored=[], run_on=400, resolution="draft")["tables"]["levels"]
    times, level = np.array(levels["time"]), np.array(levels["level"])
    periods, free = np.arange(150.0, 300.0), times > 80
    strengths = np.abs(
        np.exp(2j * np.pi * times[free] / periods[:, None]) @ (level[free] * np.hanning(free.sum()))
    )
    assert 1 < periods[strengths.argmax()] / (4 * 600 / math.sqrt(GRAVITY * DEPTH)) < 1.25


def test_a_zone_is_as_its_depth_and_a_dry_flat_as_a_wall():
    ship, times = under_way(70j, 0, 4, (-60, 60)), np.linspace(-60, 60, 49)
    quay = curves(solve(past_ellipsoid(ship, land=[bank(-40, -1500)])), times)
    zones = [{**bank(-1500, 2500), "depth": DEPTH}, {**bank(-40, -1500), "depth": 0.01}]
    assert deviation(curves(solve(past_ellipsoid(ship, depth=25, zones=zones)), times), quay) < 0.03


def test_a_thin_pier_shelters_as_a_thick_one_does():
    ship, times = under_way(140j, 0, 3, (-150, 150)), np.linspace(-150, 150, 61)
    thin, thicker = (
        curves(
            solve(past_ellipsoid(ship, land=[{"x": [-200, 150, 150, -200], "y": [60, 60, far, far]}])), times
        )
        for far in (60.2, 61)
    )
    assert deviation(thin, thicker) < 0.03


def test_a_ship_that_gathers_way_far_off_pushes_by_her_acceleration():
    # Both are hemispheres in deep water: a dipole's flow, and the force (1 + ½) ρ V du/dt.
    ball = {**ELLIPSOID, "length": 20, "beam": 20, "draught": 10}
    ship = {"hull": ball, "track": {"x": [-300, -260], "y": [0, 0], "speed": [0, 1]}}
    result = solve(past_ellipsoid(ship, depth=1000, moored=[{"hull": ball}], free_surface=False))
    times = np.array([20.0, 40.0, 60.0])
    distances, speeds = 300 - times**2 / 160, times / 80
    rates = 10**3 * (1 / 80 / distances**3 + 3 * speeds**2 / distances**4)
    expected = 1.5 * 1025 * 2 / 3 * math.pi * 10**3 * rates
    assert deviation(curves(result, times, columns=["surge"]), [expected]) < 0.03
