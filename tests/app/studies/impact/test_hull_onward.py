"""From the whole hull: its hard-chine shapes, the steps to other studies, and the pressure on patches."""

import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.run import run
from app.studies.impact.hull import STUDY

CRAFT = STUDY.opening_preset.inputs
V_PRISM = {"shape": "sections", "x": [0, 30], "half_breadth": [[0, 2, 2]] * 2, "height": [[0, 0.7, 2]] * 2}


def steps(**inputs):
    return {step["study"]: step["inputs"] for step in run("impact/hull", inputs, figures=True)["onward"]}


def columns(result):
    instants = len(result["tables"]["history"]["time"])
    return {name: np.reshape(values, (instants, -1)) for name, values in result["tables"]["patches"].items()}


def test_the_page_opens_on_a_planing_craft_without_a_warning():
    result = run("impact/hull", dict(CRAFT))
    assert (result["inputs"]["hull"]["shape"], result["warnings"]) == ("craft", [])


@pytest.mark.parametrize(
    ("shape", "x", "deadrise"), [("craft", -4, 20), ("float", 0.3, 25), ("float", -1, 25)]
)
def test_the_hard_chine_hulls_have_the_deadrise_that_was_given(shape, x, deadrise):
    section = steps(hull={"shape": shape}, spot={"x": x})["impact/section"]["section"]
    slope = section["height"][1] / section["half_breadth"][1]
    assert np.degrees(np.arctan(slope)) == pytest.approx(deadrise)


def test_a_float_trimmed_under_its_afterbody_angle_lands_on_its_step():
    inputs = {"hull": {"shape": "float"}, "travel": 0.01}
    step, stern = (
        run("impact/hull", {**inputs, "trim_deg": trim})["summary"]["first_contact"] for trim in (4, 12)
    )
    assert step - stern == pytest.approx(0.45 * 5.5, rel=0.01)


def test_a_chine_flat_takes_the_peak_pressure():
    summary = run("impact/hull", {"hull": {"shape": "craft", "chine_flat": 6}, "trim_deg": 2})["summary"]
    assert summary["peak_pressure_y"] > 0.94 * 1.7


def test_the_marked_section_has_its_local_speed():
    motion = steps(pitch_rate_deg=-10, spot={"x": 8})["impact/section"]["motion"]
    assert motion == {"kind": "constant", "speed": pytest.approx(5 + 8 * np.radians(10), rel=0.02)}
    assert not steps(pitch_rate_deg=40, spot={"x": 12})


def test_the_section_of_a_dropped_prism_carries_its_share_of_the_force():
    inputs = {"hull": V_PRISM, "motion": {"kind": "drop", "mass": 90_000}, "end_correction": False}
    section = run("impact/section", steps(**inputs, spot={"x": 3})["impact/section"])["summary"]
    assert 30 * section["peak_force"] == pytest.approx(
        run("impact/hull", inputs)["summary"]["peak_force"], rel=0.04
    )


def test_the_plate_is_centred_on_the_marked_place_and_fits_the_bottom():
    middle, edge = (steps(hull=V_PRISM, spot={"y": y})["impact/plating"] for y in (-1, 5))
    assert middle["plate"]["start"] + middle["plate"]["span"] / 2 == pytest.approx(
        np.hypot(1, 0.35), rel=1e-3
    )
    assert run("impact/plating", {**edge, "girth_steps": 0})["summary"]["peak_stress"] > 0


@pytest.mark.parametrize("preset", STUDY.presets, ids=lambda preset: preset.title)
def test_the_patches_sum_to_the_force_and_the_moment_at_every_instant(preset):
    result = run("impact/hull", {**preset.inputs, "patches": {"along": 50, "across": 3}})
    table, history = columns(result), result["tables"]["history"]
    force, scale = table["pressure"] * table["area"], result["summary"]["peak_force"]
    assert force.sum(axis=1) == pytest.approx(history["force"], abs=1e-9 * scale)
    assert (force * table["x"]).sum(axis=1) == pytest.approx(
        history["moment"], abs=0.01 * scale * np.ptp(table["x"])
    )


@pytest.mark.parametrize(("model", "tolerance"), [("mlm", 0.05), ("wagner", 0.07)])
def test_a_patch_of_a_prism_reads_as_a_plate_of_the_section_study(model, tolerance):
    """Wagner's force is that of the outer pressure, which lies above the matched one that a gauge reads."""
    inputs = {"motion": {"kind": "constant"}, "model": model}
    hull = run(
        "impact/hull",
        {**inputs, "hull": V_PRISM, "end_correction": False, "patches": {"along": 1, "across": 4}},
    )
    plate = {"position": 0.75, "size": np.hypot(0.5, 0.175), "round": False}
    wedge = {"deadrise_deg": np.degrees(np.arctan(0.35)), "beam": 4}
    gauge = run("impact/section", {**inputs, "section": wedge, "gauges": [plate]})["tables"]["gauges"]
    table = columns(hull)
    assert (table["y"][0, 5], table["z"][0, 5], table["area"][0, 5]) == pytest.approx((0.75, 0.2625 - 1, 15))
    time = table["time"][:, 5]
    wet = (time > 0.055) & (time < gauge["time"][-1])
    assert table["pressure"][wet, 5] == pytest.approx(
        np.interp(time[wet], gauge["time"], gauge["gauge_1"]), rel=tolerance
    )


def test_too_many_patches_are_refused():
    with pytest.raises(InvalidInput, match="more than 600"):
        run("impact/hull", {"patches": {"along": 100, "across": 7}})


def test_a_missing_peak_pressure_is_explained():
    result = run("impact/hull", {"hull": V_PRISM, "immersion": 1, "travel": 0.2})
    assert result["summary"]["peak_pressure"] is None
    assert "no_peak_pressure" in {warning["code"] for warning in result["warnings"]}


@pytest.mark.parametrize("trim", [1, 2, 3, 5, 7])
def test_the_section_that_touches_first_opens_although_rounding_may_wet_it_early(trim):
    inputs = {"hull": V_PRISM, "motion": {"kind": "drop"}, "trim_deg": trim, "spot": {"x": -15}}
    assert run("impact/section", steps(**inputs)["impact/section"])["summary"]["peak_force"] > 0
