"""`impact/seaway`: its references, its decision, the user's own RAOs and its warnings."""

import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.run import run
from app.studies.impact.hull.request import HullRequest
from app.studies.impact.hull.solve import run_hull
from app.studies.impact.seaway import STUDY, voyage
from app.validation.checks.seaway import wigley
from app.validation.data_set import data_sets
from solvers.seaway import StripShip

NAME = "impact/seaway"
STORM = {"freeboard": 14, "criteria": {"service_speed": 12.0}}


def codes(inputs):
    return {each["code"] for each in run(NAME, inputs)["warnings"] if not each["routine"]}


def columns(result, table):
    return {name: np.array(values) for name, values in result["tables"][table].items()}


@pytest.fixture(scope="module")
def storm():
    return run(NAME, STORM)


@pytest.mark.parametrize(("key", "tolerance"), [("pdstrip", 0.2), ("veres", 0.05)])
def test_raos_are_those_of_two_other_programs(samples, key, tolerance):
    runs = next(each for each in data_sets() if each.key == key).load(samples)
    for heave, pitch in zip(runs[::2], runs[1::2], strict=True):
        result = run(NAME, heave.inputs)
        for each in heave, pitch:
            assert np.interp(each.x, *each.read(result)) == pytest.approx(each.reference, abs=tolerance)
    assert len(runs) >= 8


def test_the_stations_follow_ochis_formulas(storm):
    rows = columns(storm, "stations")
    m0, m2, threshold = (
        rows["relative_motion"] ** 2,
        rows["relative_velocity"] ** 2,
        0.093 * (9.80665 * 290) ** 0.5,
    )
    probability = np.exp(-(rows["draught"] ** 2) / (2 * m0) - threshold**2 / (2 * m2))
    assert rows["slam_probability"] == pytest.approx(probability)
    slams = 10_800 * probability * np.sqrt(m2 / m0) / (2 * np.pi)
    assert 3 * rows["slams_per_hour"] == pytest.approx(slams)
    many = slams > 1
    expected = np.sqrt(threshold**2 - 2 * m2[many] * np.log(1 - 0.99 ** (1 / slams[many])))
    assert many.sum() > 3
    assert rows["design_velocity"][many] == pytest.approx(expected, rel=1e-3)
    assert rows["design_velocity"][20] == 0


@pytest.mark.parametrize(
    ("criteria", "governs"),
    [
        ({}, "acceleration"),
        ({"wetness_probability": 0.01}, "wetness"),
        ({"slam_probability": 3e-4}, "slamming"),
    ],
)
def test_at_the_limiting_speed_the_worst_period_just_meets_the_governing_criterion(criteria, governs):
    case = {**STORM, "criteria": STORM["criteria"] | criteria}
    limits = columns(run(NAME, case), "limits")
    row = limits["significant_height"].tolist().index(8.0)
    assert limits["governs"][row] == governs
    assert (np.diff(limits["speed"]) <= 0).all()

    def at_limit(period):
        return run(NAME, {**case, "speed": limits["speed"][row], "sea": {"peak_period": period}})["summary"]

    worst = at_limit(limits["peak_period"][row])
    assert (worst["limiting_height"], worst["governed_by"]) == (pytest.approx(8, rel=0.005), governs)
    assert min(at_limit(period)["limiting_height"] for period in (9.1, 11.7, 13.3, 15.2, 19)) > 7.96


def test_a_pass_in_a_mild_period_names_the_period_that_fails():
    case = {**STORM, "speed": 11, "sea": {"peak_period": 9.5}}
    summary = run(NAME, case)["summary"]
    assert (summary["seakeeping"], summary["limiting_speed"] < 11) == ("Pass", True)
    assert "other_period" in codes(case)
    narrow = case | {"criteria": {"service_speed": 12.0, "shortest_period": 9, "longest_period": 10}}
    assert run(NAME, narrow)["summary"]["limited_by"] == "none"


def test_a_new_sea_speed_or_heading_solves_no_section_again(storm, monkeypatch):
    monkeypatch.setattr(voyage, "solve_sections", lambda _: pytest.fail("solved again"))
    other = {"speed": 3, "heading_deg": 140, "gyradius": 70, "sea": {"significant_height": 3}}
    assert run(NAME, other)["summary"]["heave_rms"] < storm["summary"]["heave_rms"]
    assert not STUDY.heavy(STUDY.request.model_validate(other))


@pytest.fixture(scope="module")
def table():
    waves = np.geomspace(40, 3000, 90).tolist()
    speeds = (0.0, 4.0, 8.0, 12.0)
    curves = [run(NAME, {"speed": speed, "wavelengths": waves})["tables"]["raos"] for speed in speeds]
    names = "wavelength", "heave", "pitch", "heave_phase_deg", "pitch_phase_deg"
    rows = {name: [value for curve in curves for value in curve[name]] for name in names}
    return {"speed": np.repeat(speeds, len(waves)).tolist(), **rows}


def test_our_own_raos_given_as_a_table_give_the_same_results_in_either_convention(storm, table):
    flipped = {
        "heave_phase_deg": [-phase for phase in table["heave_phase_deg"]],
        "pitch_phase_deg": [180 - phase for phase in table["pitch_phase_deg"]],
    }
    for raos in table, table | flipped | {"phase_sign": "lag", "pitch_sign": "bow_up"}:
        result = run(NAME, {**STORM, "raos": raos})
        for name in "design_velocity", "acceleration", "limiting_speed", "flare_entry_velocity":
            assert result["summary"][name] == pytest.approx(storm["summary"][name], rel=0.02), name
        assert not {"raos_convention", "raos_incomplete"} & {each["code"] for each in result["warnings"]}


@pytest.mark.parametrize("wrong", [{"pitch_sign": "bow_up"}, {"phase_sign": "lag"}])
def test_a_wrong_convention_is_warned_of(table, wrong):
    assert "raos_convention" in codes({"raos": table | wrong})


def test_a_table_of_one_speed_and_few_waves_gives_no_limit_and_says_what_it_lacks(table):
    short = {name: values[:36] for name, values in table.items()}
    assert run(NAME, {"speed": 0, "raos": short})["summary"]["limiting_speed"] is None
    assert "raos_incomplete" in codes({"speed": 0, "raos": short})


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        ({"raos": {}, "speed": 13}, "Your RAOs are for"),
        ({"raos": {}, "heading_deg": 150}, "heading of 180°"),
        ({"raos": {"heave": [1, 1]}}, "2 values for 8 rows of speed"),
        ({"raos": {"speed": [0.0] * 8}, "speed": 0}, "listed 2 times"),
        ({"station": 200}, "outside the hull"),
        ({"vcg": 900}, "no stability"),
        ({"criteria": {"shortest_period": 12, "longest_period": 8}}, "under the shortest"),
    ],
)
def test_impossible_input_is_refused_with_its_cause(inputs, words):
    with pytest.raises(InvalidInput, match=words):
        run(NAME, inputs)


MILD = {"sea": {"significant_height": 1.5}}


@pytest.mark.parametrize(
    ("inputs", "expected"),
    [
        (MILD, set()),
        (MILD | {"heading_deg": 135}, {"roll"}),
        (MILD | {"speed": 22}, {"froude_number"}),
        (MILD | {"gyradius": 0.25}, {"gyradius"}),
        ({"hull": {"form": "tug"}, "speed": 2, "sea": {"significant_height": 0.05}}, {"not_slender"}),
        (wigley(0) | {"speed": 1}, {"no_freeboard"}),
        (STORM, {"bow_emergence", "air_cushion", "whipping"}),
    ],
)
def test_a_warning_is_given_only_where_it_matters(inputs, expected):
    assert codes(inputs) == expected


def test_every_result_says_that_no_measurement_validates_the_design_slam(storm):
    assert [each["code"] for each in storm["warnings"] if each["routine"]] == ["design_slam_unvalidated"]


@pytest.fixture(scope="module")
def steps():
    result = run(NAME, {**STORM, "station": 116, "water": {"density": 1010}}, figures=True)
    return result, {step["title"]: step["inputs"] for step in result["onward"]}


def test_the_design_slam_opens_in_its_section_with_the_forward_speeds_share(steps):
    result, offered = steps
    rows = columns(result, "stations")
    row = np.abs(rows["x"] - 116).argmin()
    assert rows["flare_entry_velocity"][row] > 1.05 * rows["flare_velocity"][row]
    for part, column in ("bottom", "entry_velocity"), ("flare", "flare_entry_velocity"):
        section = offered[f"Open the {part} slam in its section"]
        assert section["motion"]["speed"] == pytest.approx(rows[column][row], rel=1e-4)
        assert section["water"]["density"] == 1010
    panel = offered["Size the plating under the flare slam only"]
    assert panel["motion"]["speed"] == pytest.approx(rows["flare_entry_velocity"][row], rel=1e-4)
    assert panel["max_immersion"] == pytest.approx(
        rows["design_motion"][row] + rows["draught"][row], rel=0.01
    )


def test_on_the_whole_hull_the_stations_keel_touches_at_its_design_speed(steps):
    result, offered = steps
    request = HullRequest.model_validate(offered["Open the bottom slam on the whole hull"])
    slam = run_hull(request, request.hull.build())
    assert slam.entry_speed(116, 0)[0] == pytest.approx(result["summary"]["entry_velocity"], rel=0.02)
    assert slam.position[0] @ [1, -116] == pytest.approx(-13, rel=0.02)


def test_a_panel_of_the_map_opens_with_its_thickness_and_a_new_material_solves_no_motions(monkeypatch):
    case = dict(next(preset.inputs for preset in STUDY.presets if "structure" in preset.inputs))
    result = run(NAME, case, figures=True)
    is_aft = "stern_governs" in [each["code"] for each in result["warnings"]]
    assert is_aft == (result["summary"]["governing_x"] < 0)
    opened = run("impact/plating", result["onward"][0]["inputs"] | {"girth_steps": 0})["summary"]
    assert opened["least_thickness"] == pytest.approx(result["summary"]["required_thickness"], rel=0.03)

    monkeypatch.setattr(StripShip, "raos", lambda *_: pytest.fail("solved again"))
    other = {**case["structure"], "allowable_stress": 160e6, "stations": 3}
    weaker = run(NAME, case | {"structure": other})["summary"]
    assert weaker["required_thickness"] > 1.2 * result["summary"]["required_thickness"]
