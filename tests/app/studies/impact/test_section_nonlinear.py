"""The nonlinear model as `impact/section` serves it."""

import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.progress import reporting_to
from app.core.run import run
from tests.app.studies.impact.test_section import CONSTANT, codes, section
from tests.app.studies.impact.test_section_heel import column

FULL = {"model": "nonlinear", "motion": CONSTANT, "water_gravity": False, "fineness": 0.7}
GAUGES = [{"size": 0.001}, {"position": -0.5, "size": 0.001}, {"position": 0, "size": 3, "round": False}]


@pytest.fixture(scope="module")
def wedge():
    reports = []
    inputs = {**FULL, "section": {"deadrise_deg": 30}, "gauges": GAUGES, "instant": 0.05, "compare": ["mlm"]}
    with reporting_to(reports.append):
        return run("impact/section", inputs, figures=True), reports


@pytest.fixture(scope="module")
def exact():
    return run("impact/wedge", {"deadrise_deg": 30})["summary"]


def test_a_small_gauge_on_either_side_reads_the_exact_wedges_peak(wedge, exact):
    peak = exact["cp_max"] * 1025 / 2 * 25
    assert column(wedge[0], "peak_pressure", "gauge_peaks")[:2] == pytest.approx(peak, rel=0.03)
    assert wedge[0]["summary"]["best_peak_pressure"] == pytest.approx(peak, rel=0.03)
    assert column(wedge[0], "pressure", "envelope")[5:80] == pytest.approx(peak, rel=0.03)


def test_a_plate_over_the_whole_bottom_reads_the_force(wedge):
    assert 2 * column(wedge[0], "gauge_3", "gauges") == pytest.approx(
        column(wedge[0], "force"), rel=0.01, abs=100
    )


def test_the_tables_at_an_instant_hold_the_exact_force_and_the_displaced_water(wedge, exact):
    x, pressure = (column(wedge[0], name, "pressure") for name in ("half_breadth", "pressure"))
    assert 2 * np.trapezoid(pressure, x) == pytest.approx(
        exact["force_coefficient"] * 1025 * 125 * 0.05, rel=0.02
    )
    x, y = (column(wedge[0], name, "surface") for name in ("half_breadth", "elevation"))
    under_hull = x[0] * (y[0] - 0.25) / 2
    assert np.trapezoid(y, x) + under_hull == pytest.approx(0, abs=0.1 * 0.25**2 / 2 / np.tan(np.pi / 6))


def test_it_states_its_error_and_drifts_and_draws_the_quick_model_beside(wedge):
    result = wedge[0]
    assert 0 < result["summary"]["force_error"] < 5
    assert 0 < abs(result["summary"]["energy_drift"]) < 2
    assert result["tables"]["models"]["model"] == ["nonlinear", "mlm"]
    assert "Logvinovich" in {trace.get("name") for trace in result["figures"][0]["data"]}
    assert not {"far_from_exact", "gravity"} & codes(result)


def test_it_reports_its_progress_with_the_surface_so_far(wedge):
    shares = [report["progress"] for report in wedge[1]]
    assert shares == sorted(shares)
    assert wedge[1][0]["figures"][0]["key"] == "drawing"


def test_a_round_keel_starts_with_wagners_force_and_goes_on_without_a_jump():
    result = section(**FULL, section={"shape": "circle"}, duration=0.02, gauges=[{"position": 0.02}])
    time, force = column(result, "time"), column(result, "force")
    assert result["summary"]["peak_force"] == pytest.approx(2 * np.pi * 1025 * 25, rel=0.01)
    assert result["summary"]["best_peak_pressure"] is None
    assert np.abs(np.diff(force)).max() < 0.05 * force[0]
    assert (np.diff(time) > 0).all()
    assert column(result, "peak_pressure", "gauge_peaks")[0] > 1e6


def test_a_bulb_reaches_the_solver_whole():
    bulb = {
        "shape": "offsets",
        "half_breadth": [0, 0.6, 1, 0.95, 0.55, 0.7, 2],
        "height": [0, 0.45, 1.3, 1.9, 3.1, 3.8, 5.4],
        "join": "straight",
    }
    slow = {**FULL, "water_gravity": True, "motion": {"kind": "constant", "speed": 0.5}}
    result = section(**slow, section=bulb, duration=5.6, instant=5.6)
    x, girth = (column(result, name, "pressure") for name in ("half_breadth", "girth"))
    assert x[girth.argmax()] < 0.8 < x.max()
    assert "re_entrant" not in codes(result)


def test_gravity_in_the_water_adds_the_buoyancy():
    slow = {
        **FULL,
        "section": {"deadrise_deg": 45},
        "motion": {"kind": "constant", "speed": 3},
        "duration": 0.15,
    }
    with_it, without = (column(section(**slow | {"water_gravity": on}), "force")[-1] for on in (True, False))
    assert with_it - without == pytest.approx(1025 * 9.81 * 0.45**2, rel=0.3)


def test_with_heel_it_has_the_quick_models_signs():
    inputs = {"section": {"deadrise_deg": 30}, "heel_deg": 5, "duration": 0.04}
    full, quick = section(**FULL, **inputs), section(**inputs, motion=CONSTANT)
    for name in ("right_root", "left_root", "roll_moment", "best_peak_pressure"):
        assert column(full, name)[-1] == pytest.approx(column(quick, name)[-1], rel=0.25), name


@pytest.mark.parametrize("study", ["impact/revolution", "impact/hull"])
def test_the_other_studies_do_not_offer_it(study):
    with pytest.raises(InvalidInput, match="model"):
        run(study, {"model": "nonlinear"})
