"""`impact/section` with heel and uneven sides, and what it says of the quick models' bias."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.core.errors import InvalidInput
from app.core.run import run
from tests.app.studies.impact.test_section import CONSTANT, ENTRIES, SHAPES, codes, section

HEIGHTS = [0.0, 0.058, 0.115, 0.173, 0.231, 0.289, 0.346, 0.404, 0.462, 0.52, 0.577]
WEDGE_AS_OFFSETS = {"shape": "offsets", "half_breadth": np.linspace(0, 1, 11).tolist(), "height": HEIGHTS}
CHINE_FLAT = {"shape": "offsets", "half_breadth": [0, 0.85, 1], "height": [0, 0.31, 0.32]}


def column(result, name, table="history"):
    return np.array(result["tables"][table][name], float)


def message(result, code):
    return next(warning["message"] for warning in result["warnings"] if warning["code"] == code)


def test_wagners_heeled_wedge_has_the_roots_and_force_of_its_closed_form():
    result = section(heel_deg=10, model="wagner", motion=CONSTANT, water={"density": 1000})
    depth = column(result, "depth")[1:]
    assert column(result, "right_root")[1:] / depth == pytest.approx(8.1318, rel=1e-4)
    assert column(result, "left_root")[1:] / depth == pytest.approx(-3.2277, rel=1e-4)
    assert column(result, "force")[1:] / depth == pytest.approx(101.347 * 25_000, rel=1e-4)
    assert result["summary"]["peak_roll_moment"] < 0
    assert "other_chine_dry" in codes(result)


def test_upright_there_is_no_side_load_and_a_left_gauge_reads_as_a_right_one():
    result = section(gauges=[{"position": 0.5}, {"position": -0.5}], left_side={})
    assert not column(result, "side_force").any()
    assert not column(result, "roll_moment").any()
    assert result["tables"]["gauges"]["gauge_1"] == result["tables"]["gauges"]["gauge_2"]


def test_the_opposite_heel_mirrors_every_table():
    one, other = (
        section(heel_deg=6 * sign, gauges=[{"position": -0.3 * sign}], instant=0.02) for sign in (1, -1)
    )
    for name, sign in (("peak_force", 1), ("best_peak_pressure", 1), ("peak_side_force", -1)):
        assert one["summary"][name] == pytest.approx(sign * other["summary"][name], rel=1e-6)
    assert column(one, "peak_pressure", "gauge_peaks") == pytest.approx(
        column(other, "peak_pressure", "gauge_peaks")
    )
    for table, name in (("pressure", "pressure"), ("surface", "elevation")):
        assert column(one, name, table) == pytest.approx(column(other, name, table)[::-1], rel=1e-5, abs=1e-6)


def test_a_fault_in_the_left_side_is_laid_at_its_own_field():
    with pytest.raises(InvalidInput, match=r"left_side\.height"):
        section(left_side={"shape": "offsets", "half_breadth": [0, 1, 2], "height": [0, 1]})


def test_a_warning_on_one_side_names_it():
    assert message(section(heel_deg=-18), "air_cushion").startswith("On the left side")


@settings(max_examples=12)
@given(ENTRIES, st.floats(-60, 60), st.none() | SHAPES)
def test_any_heeled_entry_within_bounds_is_solved_or_refused(inputs, heel, left):
    try:
        result = run("impact/section", {**inputs, "heel_deg": heel, "left_side": left}, figures=True)
    except InvalidInput:
        return
    assert (np.diff(column(result, "time")) > 0).all()
    assert np.isfinite([column(result, name) for name in ("depth", "speed", "half_width", "work")]).all()


@pytest.mark.parametrize("model", ["mlm", "wagner", "von_karman"])
@pytest.mark.parametrize("deadrise", [7.3, 20, 44.6, 60])
def test_the_best_peak_pressure_of_a_wedge_is_the_exact_one(model, deadrise):
    summary = section(section={"deadrise_deg": deadrise}, motion=CONSTANT, model=model)["summary"]
    exact = run("impact/wedge", {"deadrise_deg": deadrise})["summary"]["cp_max"] * 1025 / 2 * 25
    assert next(iter(summary)) == "best_peak_pressure"
    assert summary["best_peak_pressure"] == pytest.approx(exact, rel=2e-3)


def test_a_wedge_given_as_rounded_offsets_is_corrected_and_warned_of_as_the_wedge_is():
    result = section(section=WEDGE_AS_OFFSETS, motion=CONSTANT)
    assert result["summary"]["best_peak_pressure"] == pytest.approx(88e3, rel=0.03)
    assert "far_from_exact" in codes(result)


@pytest.mark.parametrize(
    ("study", "code", "inputs"),
    [
        ("section", "convex_side", {"section": {"shape": "circle"}}),
        ("section", "gauge_bias", {"section": {"shape": "circle"}, "gauges": [{"position": 0.7}]}),
        ("section", "far_from_exact", {"section": {"deadrise_deg": 35}, "heel_deg": 3}),
        ("section", "far_from_exact", {"section": {"shape": "polynomial"}, "model": "von_karman"}),
        ("section", "hollow_knuckle", {"section": CHINE_FLAT}),
        ("section", "steep_flare", {"section": {"shape": "polynomial", "coefficients": [1.6, -0.6]}}),
        ("section", "side_loads", {"heel_deg": 5}),
        ("revolution", "far_from_exact", {}),
        ("revolution", "convex_side", {"section": {"shape": "circle"}}),
    ],
)
def test_it_warns_of_bias(study, code, inputs):
    assert code in codes(run(f"impact/{study}", inputs))


def test_a_shallow_curve_is_not_warned_of():
    shallow = {"shape": "polynomial", "coefficients": [0.12, 0.02]}
    assert codes(section(section=shallow, gauges=[{}])) == {"chine_wetted"}
