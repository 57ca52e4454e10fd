import csv
import io

import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.run import run

LOADS = ("surge", "sway", "yaw")
TRANSOM = {"shape": "waterline", "transom": 0.6}


def forces(**inputs):
    return run("passing/forces", inputs)


def loads(result, table="own"):
    return np.array([result["tables"][table][name] for name in LOADS])


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def deviation(values, expected):
    return (np.abs(values - expected) / np.abs(expected).max(axis=-1, keepdims=True)).max()


def test_loads_are_those_per_metre_times_the_draught_in_the_order_asked_for():
    ship = {"hull": {"shape": "ellipse", "length": 100, "beam": 12.5, "draught": 7}}
    result = forces(
        own=ship, other={**ship, "speed": 5}, separation=30, staggers=[45, -60, 0], method="plane"
    )
    own = result["tables"]["own"]
    assert own["time"] == [9, -12, 0]
    assert own["sway"] == pytest.approx(
        7 * np.array([23711.84, -71178.89, 381749.5]), abs=1e-4 * 7 * 381749.5
    )
    assert np.add(own["sway_steady"], own["sway_unsteady"]) == pytest.approx(own["sway"])
    assert own["yaw_coefficient"] == pytest.approx(np.array(own["yaw"]) / (1025 / 2 * 25 * 100**2 * 7))
    assert not result["warnings"]


def test_peaks_lie_between_the_staggers_where_a_fine_table_has_them():
    summary = forces()["summary"]
    close = np.linspace(-33.5, -31.5, 201)
    yaw = loads(forces(staggers=close.tolist()))[2]
    assert summary["peak_yaw"] == pytest.approx(-yaw.min(), rel=2e-5)
    assert summary["peak_yaw_stagger"] == pytest.approx(close[yaw.argmin()], abs=0.05)
    assert summary["peak_yaw_time"] == pytest.approx(summary["peak_yaw_stagger"] / 5)
    assert summary["unsteady_share"] == pytest.approx(97.07, abs=0.01)


def test_a_meeting_runs_forward_in_time_with_the_others_bow_toward_minus_x():
    result = forces(own={"hull": TRANSOM, "speed": 4}, other={"hull": TRANSOM, "speed": -4})
    own = result["tables"]["own"]
    assert np.all(np.diff(own["time"]) > 0)
    assert own["stagger"][0] > 0
    assert deviation(loads(result, "other") * [[-1], [-1], [1]], loads(result)) < 1e-3


def test_keeping_station_has_loads_but_no_times():
    result = forces(method="plane", own={"speed": 5}, staggers=[45])
    assert result["tables"]["own"]["time"] == [None]
    assert result["tables"]["own"]["yaw"] == pytest.approx([5 * 8_349_603], rel=1e-4)
    assert "mooring" not in result["tables"]
    assert codes(result) == ["no_time_axis"]


def test_ships_at_rest_feel_nothing_and_can_still_be_drawn():
    result = run("passing/forces", {"method": "plane", "other": {"speed": 0}}, figures=True)
    assert not loads(result).any()
    assert codes(result) == ["at_rest"]


@pytest.mark.parametrize("method", ["plane", "slender"])
def test_typed_offsets_and_areas_give_the_loads_of_the_shapes_they_describe(method):
    x = -50 * np.cos(np.linspace(0, np.pi, 81))
    root = np.sqrt(np.maximum(1 - (x / 50) ** 2, 0))
    pairs = [
        (
            {"shape": "ellipse"},
            {"shape": "offsets", "x": (x + 7).tolist(), "half_breadth": (6.25 * root).tolist()},
        ),
        ({"shape": "parabolic"}, {"shape": "areas", "x": x.tolist(), "area": (60 * root**2).tolist()}),
    ]
    for shapes in pairs:
        exact, typed = (forces(own={"hull": h}, other={"hull": h}, method=method) for h in shapes)
        assert deviation(loads(typed), loads(exact)) < 1e-3


@pytest.mark.parametrize("method", ["plane", "slender"])
@pytest.mark.parametrize(
    "shape", ["ellipse", "waterline", "offsets", "ship", "sections", "ellipsoid", "areas"]
)
def test_every_hull_serves_both_methods_and_is_drawn_in_abeam(shape, method):
    result = forces(own={"hull": {"shape": shape}}, separation=60, method=method, staggers=[0])
    assert result["summary"]["peak_attraction"] > 0
    assert result["summary"]["error_estimate"] < 1e-3


@pytest.mark.parametrize("shape", ["ellipse", "waterline", "offsets", "ship"])
def test_plane_flow_says_that_it_runs_high_on_all_but_collatz_s_ellipses(shape):
    inputs = {"other": {"hull": {"shape": shape}}, "separation": 200}
    for result in forces(**inputs, method="plane"), run("passing/flow", inputs):
        assert ("waterline_only" in codes(result)) == (shape != "ellipse")


def test_plane_flow_on_an_area_curve_says_what_it_assumes():
    result = forces(method="plane", own={"hull": {"shape": "parabolic", "beam": 15.3}})
    assert codes(result) == ["sections_assumed", "waterline_only"]


def test_the_method_follows_the_hulls_unless_one_is_named():
    result = forces(own={"hull": {"shape": "parabolic"}})
    assert result["inputs"]["method"] == "slender"
    assert result["tables"]["other"]["sway"] == []
    assert result["summary"]["other_peak_sway"] is None
    assert forces()["inputs"]["method"] == "plane"


def test_an_overlay_is_that_methods_own_answer_or_says_why_it_is_missing():
    assert forces(overlays=["slender"])["tables"]["own_slender"] == forces(method="slender")["tables"]["own"]
    assert codes(forces(method="plane", overlays=["slender"], own={"speed": 2})) == ["overlay_left_out"]


@pytest.mark.parametrize(
    ("inputs", "code"),
    [
        ({"depth": 20}, "depth_not_used"),
        ({"method": "auto"}, "waterline_only"),
        ({"method": "plane", "own": {"hull": {"shape": "ellipsoid"}}}, "waterline_only"),
        ({"images": 10}, "input_not_used"),
        ({"resolution": "fine"}, "input_not_used"),
        ({"method": "slender", "tolerance": 1e-6}, "input_not_used"),
        ({"method": "slender", "images": 10}, "input_not_used"),
        ({"method": "slender", "quay": 10}, "slender_quay"),
        ({"method": "slender", "depth": 6, "other": {"speed": 2}}, "shallow_water"),
        ({"method": "slender", "depth": 12}, "depth_froude"),
        ({"method": "slender", "depth": 40}, "rigid_lid"),
        ({"free_surface": True}, "input_not_used"),
        ({"overlays": ["rigid"]}, "overlay_left_out"),
        ({"other": {"hull": {"draught": 9}}}, "unequal_draughts"),
        ({"other": {"speed": 10}}, "waves"),
    ],
)
def test_what_a_method_cannot_honour_is_warned_of(inputs, code):
    beside = {"rigid_lid", "slender_error"} - {code}
    assert [each for each in codes(forces(**{"method": "plane", **inputs})) if each not in beside] == [code]


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"separation": 12}, r"separation.*more than 12\.5 m"),
        ({"separation": 12, "method": "slender", "staggers": [900]}, r"separation.*more than 12\.5 m"),
        ({"quay": 6.25}, r"quay.*6\.25 m"),
        ({"depth": 4}, "depth.*aground"),
        ({"depth": 4, "method": "slender"}, "depth.*aground"),
        ({"depth": 6, "method": "slender", "other": {"speed": 8}}, r"other\.speed.*Froude"),
        ({"method": "slender", "own": {"speed": 1}}, r"own\.speed.*moored"),
        ({"own": {"hull": {"shape": "offsets", "x": [0, 1, 2]}}}, "half_breadth.*8 values for 3"),
        ({"own": {"hull": {"shape": "offsets", "x": [0, 9, 5], "half_breadth": [0, 1, 0]}}}, "must increase"),
        ({"own": {"hull": {"shape": "areas", "x": [0, 5, 9], "area": [1, 0, 1]}}}, "pinches"),
        (
            {"own": {"hull": {"shape": "waterline", "fullness": 0.6, "transom": 1}}},
            r"fullness.*at least 0\.75",
        ),
    ],
)
def test_impossible_cases_are_refused_at_their_field_with_the_cure(inputs, words):
    with pytest.raises(InvalidInput, match=words):
        forces(**inputs)


def test_mooring_csv_is_in_kilonewtons_in_order_of_time(client):
    inputs = {"other": {"speed": -5}, "staggers": [0, 60, -30]}
    answer = client.post("/api/v1/passing/forces?table=mooring", json=inputs, headers={"Accept": "text/csv"})
    heading, *rows = csv.reader(io.StringIO(answer.text.lstrip("\ufeff")))
    assert heading == ["time", "surge_kN", "sway_kN", "yaw_kNm", "elapsed"]
    table = np.array(rows, float).T
    assert table[0].tolist() == [-12, 0, 6]
    assert table[4].tolist() == [0, 12, 18]
    assert table[1:4] == pytest.approx(loads(forces(**inputs))[:, [1, 0, 2]] / 1000)
