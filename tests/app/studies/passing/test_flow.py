import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.registry import find_study
from app.core.run import run, solve

CASE = {"own": {"speed": 2}, "other": {"speed": -4}, "quay": 15}


@pytest.fixture(scope="module")
def flow():
    return run("passing/flow", {**CASE, "stagger": 37}, figures=True)


def columns(result, table):
    return {name: np.array(values) for name, values in result["tables"][table].items()}


def test_loads_are_those_of_the_forces_study_and_of_the_tabled_pressure(flow):
    forces, summary = run("passing/forces", {**CASE, "staggers": [37]})["tables"], flow["summary"]
    for ship in "own", "other":
        for load in "surge", "sway", "yaw":
            assert summary[f"{ship}_{load}"] == pytest.approx(forces[ship][load][0], rel=2e-4)
    assert summary["own_sway_from_pressure"] == pytest.approx(summary["own_sway"], rel=1e-6)
    hull = columns(flow, "own")
    normals = hull["x"] / 50**2 + 1j * hull["y"] / 6.25**2
    sway = -5 * np.sum(hull["pressure"] * hull["arc"] * (normals / np.abs(normals)).imag)
    assert sway == pytest.approx(summary["own_sway"], rel=1e-4)


def test_sources_add_up_to_zero_and_the_level_follows_the_pressure(flow):
    hull, field = columns(flow, "other"), columns(flow, "field")
    assert abs(hull["source_strength"] @ hull["arc"]) < 1e-9 * np.abs(hull["source_strength"]) @ hull["arc"]
    assert field["drawdown"] == pytest.approx(-field["pressure"] / (1025 * 9.80665), abs=2e-5)
    assert np.all((field["x"] / 50) ** 2 + (field["y"] / 6.25) ** 2 >= 1)
    assert field["y"].min() == -15


def test_a_lone_circle_has_the_classical_pressure():
    circle = {"hull": {"length": 10, "beam": 10}, "speed": 2}
    hull = columns(run("passing/flow", {"own": circle, "other": {"speed": 0}, "separation": 1e4}), "own")
    assert hull["pressure"] == pytest.approx(1025 / 2 * 4 * (1 - 4 * (hull["y"] / 5) ** 2), abs=0.01)


def test_the_page_opens_on_the_chosen_stagger_and_plays_forward_in_time(flow):
    timeline = flow["timeline"]
    assert timeline["values"][timeline["start"]] == 37
    assert np.all(np.diff(timeline["values"]) < 0)


def test_streamlines_change_with_the_observer_and_pressures_do_not(flow):
    field, ashore = (
        columns(flow, "field"),
        columns(run("passing/flow", {**CASE, "stagger": 37, "seen_from": "water"}), "field"),
    )
    assert ashore["pressure"] == pytest.approx(field["pressure"])
    assert ashore["stream_function"] - field["stream_function"] == pytest.approx(2 * field["y"], abs=5e-3)


def test_corners_and_a_deep_drawdown_are_warned_of():
    result = run(
        "passing/flow", {"own": {"hull": {"shape": "waterline"}}, "other": {"speed": 7.5}, "stagger": 0}
    )
    assert [warning["code"] for warning in result["warnings"]] == [
        "waterline_only",
        "corners",
        "large_drawdown",
    ]


@pytest.mark.parametrize("stagger", [400, -1e5])
def test_a_distant_ship_has_the_drawdown_of_a_lone_ellipse(stagger):
    # Abeam of it, y off its track, the water runs aft at u = Ub(1 − y/√(y² + a² − b²))/(a − b).
    a, b, y, speed = 50, 6.25, 15, 5
    back = speed * b / (a - b) * (1 - y / np.sqrt(y**2 + a**2 - b**2))
    drawdown = run("passing/flow", {"stagger": stagger})["summary"]["drawdown"]
    assert drawdown == pytest.approx((speed * back + back**2 / 2) / 9.80665, rel=1e-3)


def test_tabled_streamlines_keep_their_stream_function_round_a_lone_circle():
    circle = {"hull": {"length": 100, "beam": 100}, "speed": 2}
    speck = {"hull": {"length": 1, "beam": 0.1}, "speed": 0}
    result = run("passing/flow", {"own": circle, "other": speck, "separation": 90, "grid_points": 151})
    lines = columns(result, "streamlines")
    stream = lines["y"] * (1 - 50**2 / (lines["x"] ** 2 + lines["y"] ** 2))
    assert len(np.unique(columns(result, "field")["x"])) == 151
    assert lines["line"].max() >= 16
    assert max(np.ptp(stream[lines["line"] == line]) for line in np.unique(lines["line"])) < 0.2


def test_each_frame_shows_the_pressure_and_streamlines_of_its_own_stagger(flow):
    stagger = flow["timeline"]["values"][5]
    there = run("passing/flow", {**CASE, "stagger": stagger}, figures=True)["figures"][0]["data"]
    frames = flow["figures"][0]["frames"]
    assert np.array(frames["0"]["z"][5]) == pytest.approx(np.array(there[0]["z"]), abs=20)
    heights = [np.array(each, float) for each in (frames["1"]["y"][5], there[1]["y"])]
    assert np.isnan(heights[0]).sum() == np.isnan(heights[1]).sum()
    assert np.nanmin(heights[0]) >= -15


def test_the_page_s_first_answer_is_small_enough_for_a_class(client):
    assert len(client.post("/api/v1/passing/flow?figures=true", json={}).content) < 420_000


def test_single_ellipse_gives_whole_ship_values_beside_the_closed_forms():
    summary = run("passing/ellipse", {"draught": 4, "angle_deg": 90, "accelerated": "ellipse"})["summary"]
    assert summary["sway_added_mass"] == pytest.approx(4 * 1025 * np.pi * 50**2)
    assert summary["sway"] == pytest.approx(-0.05 * summary["sway_added_mass_exact"])
    assert summary["munk_moment"] == 0
    with pytest.raises(InvalidInput, match="flat plate"):
        run("passing/ellipse", {"beam": 1})


def test_the_draft_is_as_good_as_it_says():
    study = find_study("passing/flow")
    request = study.request(separation=20)
    full, rough = (solve(study, each, figures=True) for each in (request, study.draft(request).request))
    assert len(rough["timeline"]["values"]) < len(full["timeline"]["values"])
    for name in "drawdown", "own_sway", "own_yaw":
        assert rough["summary"][name] == pytest.approx(full["summary"][name], rel=0.01)
