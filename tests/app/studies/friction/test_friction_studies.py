import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.run import run
from app.studies.friction.boundary_layer.presets import WIND_TUNNEL_1944


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def test_lines_table_has_a_column_for_each_line_asked_for():
    result = run("friction/lines", {"reynolds": [1e7, 1e9], "lines": ["ittc57", "wieghardt"]})
    assert list(result["tables"]["lines"]) == ["reynolds", "ittc57", "wieghardt"]
    assert result["tables"]["lines"]["ittc57"] == pytest.approx([0.003, 0.075 / 49])
    assert result["tables"]["departure"]["wieghardt_departure"] == pytest.approx([0.91, 0.28], abs=0.005)
    assert codes(result) == []


def test_plate_drag_by_hand():
    water = {"density": 1000, "viscosity": 1e-6}
    inputs = {"length": 5, "speed": 2, "wetted_area": 3, "water": water, "line": "ittc57"}
    summary = run("friction/lines", inputs)["summary"]
    assert (summary["drag"], summary["power"], summary["drag_per_breadth"]) == pytest.approx((18, 36, 30))


def test_a_line_at_its_pole_is_null_with_a_warning():
    result = run("friction/lines", {"reynolds": [100, 1e7], "lines": ["ittc57"]}, figures=True)
    assert result["tables"]["lines"]["ittc57"] == [None, pytest.approx(0.003)]
    assert codes(result) == ["reynolds_range", "unbounded"]


@pytest.mark.parametrize("study", ["friction/lines", "friction/boundary-layer"])
def test_a_slow_short_plate_is_warned_of_as_laminar(study):
    assert "laminar" in codes(run(study, {"length": 0.5, "speed": 0.5}))


def test_wall_distance_gives_the_wanted_y_plus():
    result = run("friction/boundary-layer", {"y_plus": 50, "position": 0.4})
    summary, water = result["summary"], result["inputs"]["water"]
    friction_speed = np.sqrt(summary["shear"] / water["density"])
    assert summary["wall_distance"] * friction_speed / water["viscosity"] == pytest.approx(50)
    assert "beyond_log_layer" in codes(run("friction/boundary-layer", {**WIND_TUNNEL_1944, "y_plus": 5000}))


def test_measured_points_must_be_paired():
    with pytest.raises(InvalidInput, match=r"measured\.speed_ratio: There are 1 values for 2 rows of y"):
        run("friction/boundary-layer", {"measured": {"y": [0.1, 0.2], "speed_ratio": [0.5]}})


def test_profiles_against_wieghardts_measurements_of_1944(samples):
    """Every station within the theory's range. Nothing is fitted: only x, U and ν go in."""
    stations, points = (
        np.genfromtxt(samples / f"friction/wieghardt1944_{name}_decoded.csv", delimiter=",", names=True)
        for name in ("stations", "profiles")
    )
    stations = stations[stations["x_m"] * stations["Ue_m_s"] / 1.51e-5 > 6e5]
    summaries, counts = [], []
    for station in stations:
        profile = points[points["x_m"] == station["x_m"]]
        measured = {"y": profile["y_m"].tolist(), "speed_ratio": profile["u_over_Ue"].tolist()}
        plate = {"length": float(station["x_m"]), "speed": float(station["Ue_m_s"])}
        summaries.append(
            run("friction/boundary-layer", WIND_TUNNEL_1944 | plate | {"measured": measured})["summary"]
        )
        counts.append(np.count_nonzero(profile["y_m"]))
    ours = {name: np.array([summary[name] for summary in summaries]) for name in summaries[0]}
    assert (len(stations), sum(counts)) == (21, 251)
    assert np.sqrt(np.average(ours["rms_deviation"] ** 2, weights=counts)) < 1.05
    assert ours["largest_deviation"].max() < 3.7
    assert ours["local_coefficient"] == pytest.approx(stations["cf"], rel=0.035)
    assert ours["momentum_thickness"] == pytest.approx(stations["theta_m"], rel=0.04)
    assert ours["shape_factor"] == pytest.approx(stations["H"], rel=0.072)


def test_sensitivity_column_is_the_shift_for_one_per_cent():
    inputs = {"errors": dict.fromkeys(("friction_speed", "speed", "viscosity", "distance"), 1.0)}
    inputs["changes"] = {"kappa": 0.0038, "intercept": 0.04, "strength": 0.015}
    causes = run("friction/sensitivity", inputs)["tables"]["causes"]
    assert causes["shift"] == pytest.approx(causes["sensitivity"])
    assert list(np.sign(causes["shift"])) == [1, -1, -1, 1, 1, -1, -1]


def test_a_textbook_kappa_with_the_other_constants_left_is_warned_of():
    result = run("friction/boundary-layer", {"kappa": 0.41})
    schoenherr = run("friction/lines", {})["summary"]["total_coefficient"]
    off = 100 * (result["summary"]["total_coefficient"] / schoenherr - 1)
    assert (result["summary"]["departure"], codes(result)) == (pytest.approx(off), ["off_schoenherr"])


def test_stations_ahead_of_the_theorys_range_are_flagged():
    plate = run("friction/boundary-layer", WIND_TUNNEL_1944)["tables"]["plate"]
    assert list(plate["in_range"]) == [reynolds >= 6e5 for reynolds in plate["reynolds"]]
    assert not plate["in_range"][0]


def test_changes_on_top_of_the_default_errors_are_told_apart():
    changes = {"changes": {"kappa": 0.03}}
    mixed, alone = (run("friction/sensitivity", changes | errors) for errors in ({}, {"errors": {}}))
    assert f"{alone['summary']['shift']:+.2f} %" in mixed["warnings"][0]["message"]
    assert codes(alone) == []


def test_constants_that_leave_no_line_are_not_blamed_on_the_reynolds_number():
    constants = {"kappa": 0.44, "intercept": 6.2, "strength": 4}
    changes = {"kappa": 0.04, "intercept": 1, "strength": 1}
    with pytest.raises(InvalidInput, match="changes: "):
        run(
            "friction/sensitivity",
            {"reynolds": 1e10, **constants, "changes": changes, "errors": {"viscosity": 10}},
        )


def test_a_model_left_with_the_ships_wetted_area_is_warned_of():
    assert codes(run("friction/lines", {"length": 6, "speed": 2})) == ["example_area"]
