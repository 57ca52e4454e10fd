"""`impact/section`, `impact/revolution` and `impact/design` as a script sees them."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.core.errors import InvalidInput
from app.core.run import run
from app.studies.impact.section.presets import WAGNER_EXAMPLE, ZHAO_DROP

CONSTANT = {"kind": "constant", "speed": 5}
ARC = np.linspace(0, np.pi / 2, 31)
JITTER = np.random.default_rng(1).normal(0, 0.03, ARC.size)
ROUND = {"shape": "offsets", "half_breadth": np.sin(ARC).tolist(), "height": (1 - np.cos(ARC)).tolist()}


def section(**inputs):
    return run("impact/section", inputs)


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def measured(samples, name, **options):
    return np.genfromtxt(samples / "impact" / name, delimiter=",", names=True, **options)


def test_the_first_case_says_only_that_it_ends_at_the_chine():
    result = section()
    history = result["tables"]["history"]
    assert codes(result) == {"chine_wetted"}
    assert (history["time"][-1], history["half_width"][-1]) == (result["summary"]["chine_time"], 1)
    assert max(history["force"]) == pytest.approx(result["summary"]["peak_force"], rel=1e-12)


@pytest.mark.parametrize(
    ("code", "inputs"),
    [
        ("air_cushion", {"section": {"deadrise_deg": 2}}),
        ("steep", {"section": {"deadrise_deg": 50}}),
        ("model_bias", {"section": {"shape": "polynomial"}, "model": "wagner"}),
        ("model_bias", {"section": {"shape": "circle"}, "model": "von_karman"}),
        ("cavitation", {"motion": {"kind": "table", "time": [0, 0.01, 0.011], "speed": [5, 5, 0]}}),
        ("acoustic_limit", {"section": {"deadrise_deg": 3}, "motion": {"speed": 10}}),
        ("gravity", {"motion": {"kind": "constant", "speed": 0.5}}),
        ("far_from_exact", {"model": "wagner"}),
        ("past_chine", {"duration": 0.1}),
        ("chine_dry", {"duration": 0.01}),
        ("depth_limit", {"duration": 1000, "motion": CONSTANT}),
        ("table_ends", {"motion": {"kind": "table", "time": [0, 0.01], "speed": [5, 0]}}),
        (
            "re_entrant",
            {"section": {"shape": "offsets", "half_breadth": [0, 1, 0.6, 2], "height": [0, 1, 2, 3]}},
        ),
        ("faired", {"section": ROUND}),
        ("facets", {"section": {**ROUND, "join": "straight"}, "motion": CONSTANT}),
        (
            "rounded_offsets",
            {
                "section": {**ROUND, "height": np.round(ROUND["height"], 3).tolist(), "join": "fair"},
                "motion": CONSTANT,
            },
        ),
        (
            "noisy_offsets",
            {"section": {**ROUND, "half_breadth": ARC.tolist(), "height": (ARC / 3 + JITTER / 10).tolist()}},
        ),
        (
            "noisy_speed",
            {"motion": {"kind": "table", "time": (ARC / 30).tolist(), "speed": (5 + JITTER).tolist()}},
        ),
        ("unbounded", {"section": {"shape": "circle"}}),
        ("gauge_outside", {"gauges": [{"position": 3}]}),
        ("gauge_at_chine", {"gauges": [{"position": 0.995}]}),
        ("late_instant", {"instant": 1}),
    ],
)
def test_it_warns(code, inputs):
    assert code in codes(section(**inputs))


@pytest.mark.parametrize(
    ("field", "inputs"),
    [
        ("mass", {"motion": {"mass": -1}}),
        ("deadrise_deg", {"section": {"deadrise_deg": 90}}),
        ("speed", {"motion": {"speed": float("nan")}}),
        ("height", {"section": {"shape": "offsets", "half_breadth": [0, 1, 2], "height": [0, 1]}}),
        ("half_breadth", {"section": {"shape": "offsets", "half_breadth": [0.5] * 5000}}),
        ("time", {"motion": {"kind": "table", "time": [0, 2, 1], "speed": [1, 1, 1]}}),
        ("speed", {"motion": {"kind": "table", "time": [0, 1], "speed": [0, 0]}}),
    ],
)
def test_it_refuses_by_field(field, inputs):
    with pytest.raises(InvalidInput, match=field):
        section(**inputs)


def test_flat_keel_is_an_impulse_and_its_later_peak_is_still_given():
    shape = {"shape": "offsets", "half_breadth": [0, 0.01, 1], "height": [0, 0, 0.36]}
    result = section(section=shape, motion=CONSTANT)
    summary = result["summary"]
    assert {"impulse", "unbounded"} <= codes(result)
    assert summary["peak_force"] is None
    assert summary["impulse"] == pytest.approx(np.pi / 2 * 1025 * 1e-4 * 5)
    assert summary["finite_peak_force"] == pytest.approx(
        section(motion=CONSTANT)["summary"]["peak_force"], rel=0.01
    )


def test_pasted_offsets_of_a_circle_give_the_circles_peak():
    result = section(section=ROUND, motion=CONSTANT)
    assert result["summary"]["peak_force"] == pytest.approx(2 * np.pi * 1025 * 25, rel=0.005)


def test_offsets_of_a_sharp_keel_stay_straight_lines():
    assert (
        section(section={"shape": "offsets"})["summary"]
        == section(section={"shape": "offsets", "join": "straight"})["summary"]
    )


def test_wagners_dropped_cone_peaks_at_two_sevenths_of_its_own_mass():
    # F = 4ρc²V₀²/(u(1 + μ)³), with μ = 4ρc³/3m and u = (π/4) tanβ.
    result = run("impact/revolution", {"motion": {"mass": 200, "gravity": False}, "model": "wagner"})
    c, u = (2 / 7 * 3 * 200 / (4 * 1025)) ** (1 / 3), np.pi / 4 * np.tan(np.radians(30))
    assert result["summary"]["peak_force"] == pytest.approx(4 * 1025 * c**2 * 25 / (u * (9 / 7) ** 3))
    assert "model_bias" in codes(result)


@pytest.mark.parametrize("model", ["mlm", "wagner", "von_karman"])
def test_a_circle_meets_no_new_impact_past_its_equator(model):
    result = section(section={"shape": "circle"}, motion=CONSTANT, model=model, duration=0.5)
    time, force = (np.array(result["tables"]["history"][name]) for name in ("time", "force"))
    assert force[time > result["summary"]["chine_time"] * 1.0001] == pytest.approx(force[-1])


def test_tables_at_an_instant_hold_wagners_surface_and_peak():
    tables = section(model="wagner", motion=CONSTANT, instant=0.02)["tables"]
    slope = np.tan(np.radians(20))
    c, x = np.pi / 2 * 0.1 / slope, np.array(tables["surface"]["half_breadth"])
    exact = 2 / np.pi * x * slope * np.arcsin(np.minimum(c / x, 1)) - 0.1
    assert tables["surface"]["elevation"] == pytest.approx(exact, abs=1e-7)
    assert max(tables["pressure"]["pressure"]) == pytest.approx(1025 / 2 * (c / 0.02) ** 2)


def test_overlaid_models_equal_their_own_runs():
    models = section(**{**WAGNER_EXAMPLE, "model": "mlm"}, compare=["wagner"])["tables"]["models"]
    assert models["model"] == ["mlm", "wagner"]
    assert models["peak_force"][1] == pytest.approx(section(**WAGNER_EXAMPLE)["summary"]["peak_force"])


def test_zhaos_speed_up_to_the_chine_and_force_past_it(samples):
    result = section(**ZHAO_DROP, duration=0.025)
    history, chine = result["tables"]["history"], result["summary"]["chine_time"]
    speeds, forces = (measured(samples, f"zhao1996_wedge30_{name}.csv") for name in ("velocity", "force"))
    times = np.append(speeds["t_s"][speeds["t_s"] < chine], chine)
    ours = np.interp(times, history["time"], history["speed"])
    assert ours == pytest.approx(np.interp(times, speeds["t_s"], speeds["V_mps"]), rel=0.05)
    tail = forces[forces["t_s"] > chine]
    ours = 0.2 * np.interp(tail["t_s"], history["time"], history["force"])
    assert ours == pytest.approx(tail["F_measured_N"], rel=0.25)


def test_tveitnes_wedges_past_the_chine_deviate_as_the_manual_says(samples):
    records, ratios = measured(samples, "tveitnes2008_fig16_subset.csv"), []
    for deadrise in np.unique(records["beta_deg"]):
        rows, slope = records[records["beta_deg"] == deadrise], np.tan(np.radians(deadrise))
        shape = {"deadrise_deg": float(deadrise), "beam": 0.6}
        history = section(section=shape, motion={"kind": "constant", "speed": 1}, duration=1)["tables"][
            "history"
        ]
        rows = rows[rows["z_over_d"] > 2 / np.pi]
        force = np.interp(rows["z_over_d"] * 0.3 * slope, history["depth"], history["force"])
        ratios += list(force * slope / (1025 * 0.3) / rows["cfb_tanb"])
    assert np.median(np.abs(np.array(ratios) - 1)) < 0.3


def test_booms_thirty_degree_cones_are_within_a_tenth(samples):
    runs = measured(samples, "boom_cone_peaks.csv", usecols=(1, 2, 4, 7))
    runs = runs[runs["deadrise_deg"] == 30]
    ours = [
        run(
            "impact/revolution",
            {
                "section": {"deadrise_deg": 30, "beam": 0.052},
                "motion": {"speed": float(each["V_nominal_mps"]), "mass": float(each["mass_kg"])},
                "water": {"density": 997},
            },
        )["summary"]["peak_drag_coefficient"]
        for each in runs
    ]
    assert np.mean(ours) == pytest.approx(runs["Cd_peak"].mean(), rel=0.1)


def test_designed_offsets_give_their_force_in_the_section_study():
    design = run("impact/design", {"force": 55_000})
    offsets = design["tables"]["offsets"]
    shape = {"shape": "offsets", "half_breadth": offsets["half_breadth"], "height": offsets["height"]}
    result = section(section=shape, motion={"gravity": False}, model="wagner")
    assert np.array(result["tables"]["history"]["force"][1:]) == pytest.approx(55_000, rel=0.005)
    assert design["summary"]["saving"] > 0
    assert not {"facets", "faired"} & codes(result)


def test_design_warns_of_the_peak_that_the_default_model_finds_on_its_offsets():
    design = run("impact/design", {}, figures=True)
    offsets = design["tables"]["offsets"]
    shape = {"shape": "offsets", "half_breadth": offsets["half_breadth"], "height": offsets["height"]}
    peak = section(section=shape, motion={"gravity": False})["summary"]["peak_force"]
    assert design["summary"]["logvinovich_peak_force"] == pytest.approx(peak, rel=0.01)
    assert "model_bias" in codes(design)
    pressure = next(figure for figure in design["figures"] if figure["key"] == "pressure")
    assert pressure["layout"]["yaxis"]["range"][1] < 2e6


def magnitudes(low, high):
    return st.floats(np.log10(low), np.log10(high)).map(lambda power: float(np.clip(10**power, low, high)))


BEAMS, SPEEDS = magnitudes(1e-3, 200), magnitudes(1e-3, 1000)
SHAPES = st.one_of(
    st.fixed_dictionaries({"deadrise_deg": st.floats(0, 89.9), "beam": BEAMS}),
    st.fixed_dictionaries({"shape": st.just("circle"), "radius": magnitudes(5e-4, 100)}),
    st.fixed_dictionaries(
        {"shape": st.just("parabola"), "keel_radius": magnitudes(1e-3, 1e4), "beam": BEAMS}
    ),
    st.fixed_dictionaries(
        {
            "shape": st.just("polynomial"),
            "coefficients": st.lists(st.floats(-3, 3), min_size=1, max_size=10),
            "beam": BEAMS,
        }
    ),
    st.builds(
        lambda rows, join: {
            "shape": "offsets",
            "half_breadth": [x for x, _ in rows],
            "height": [y for _, y in rows],
            "join": join,
        },
        st.lists(st.tuples(st.floats(0, 100), st.floats(-200, 200)), min_size=2, max_size=6),
        st.sampled_from(["auto", "straight", "fair"]),
    ),
)
MOTIONS = st.one_of(
    st.fixed_dictionaries({"kind": st.just("constant"), "speed": SPEEDS}),
    st.fixed_dictionaries({"speed": SPEEDS, "mass": magnitudes(1e-4, 1e9), "gravity": st.booleans()}),
    st.builds(
        lambda rows: {
            "kind": "table",
            "time": [0, *sorted(t for t, _ in rows[1:])],
            "speed": [v for _, v in rows],
        },
        st.lists(st.tuples(st.floats(0, 1000), st.floats(0, 1000)), min_size=2, max_size=5),
    ),
)
GAUGES = st.fixed_dictionaries(
    {"position": st.floats(0, 100), "size": magnitudes(1e-4, 200), "round": st.booleans()}
)
ENTRIES = st.fixed_dictionaries(
    {"section": SHAPES, "motion": MOTIONS, "model": st.sampled_from(["mlm", "wagner", "von_karman"])},
    optional={
        "duration": magnitudes(1e-6, 1000),
        "instant": st.floats(0, 1),
        "gauges": st.lists(GAUGES, max_size=1),
        "compare": st.just(["wagner"]),
        "water": st.fixed_dictionaries({"density": magnitudes(0.01, 25_000)}),
    },
)


@settings(max_examples=50)
@given(st.sampled_from(["impact/section", "impact/revolution"]), ENTRIES)
def test_any_entry_within_bounds_is_solved_or_refused(study, inputs):
    try:
        result = run(study, inputs, figures=True)
    except InvalidInput:
        return
    history = result["tables"]["history"]
    assert (np.diff(history["time"]) > 0).all()
    assert np.isfinite([history[name] for name in ("depth", "speed", "half_width", "work")]).all()
    assert None not in history["force"] or "unbounded" in codes(result)


@given(magnitudes(0.01, 1e10), magnitudes(1e-4, 1e9), SPEEDS, BEAMS)
def test_any_design_within_bounds_is_solved_or_refused(force, mass, speed, beam):
    try:
        result = run(
            "impact/design", {"force": force, "mass": mass, "speed": speed, "beam": beam}, figures=True
        )
    except InvalidInput:
        return
    assert None not in result["summary"].values()
