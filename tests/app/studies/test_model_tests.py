"""A model test carried between its studies stays the same test."""

import pytest

from app.core.run import run

TEST = {
    "model": {"water": {"kind": "fresh", "temperature": 19.0}},
    "scale": 30.0,
    "design_speed": 8.0,
    "water": {"density": 1020.0, "viscosity": 1.3e-6},
}


def steps(study, inputs):
    return run(study, inputs, figures=True)["onward"]


def follow(step):
    return run(step["study"], step["inputs"], figures=True)


def test_the_laws_and_the_friction_lines_get_the_towed_model_and_its_ship():
    laws, ship, model = map(follow, steps("scaling/resistance", TEST))
    assert laws["summary"]["model_length"] == 6
    assert laws["summary"]["force_scale"] == pytest.approx(30**3 * 1020 / 998.41, rel=1e-4)
    assert ship["summary"]["reynolds"] == pytest.approx(8 * 180 / 1.3e-6)
    assert ship["inputs"]["wetted_area"] == 7.2 * 30**2
    assert model["inputs"]["speed"] == pytest.approx(laws["summary"]["model_speed"], rel=1e-5)
    assert model["inputs"]["water"]["temperature"] == 19

    strips = [follow(step)["summary"]["reynolds"] for step in laws["onward"][1:]]
    assert strips == pytest.approx([model["summary"]["reynolds"], ship["summary"]["reynolds"]], rel=1e-5)


@pytest.mark.parametrize("scale", [12.0, 25.0, 80.0])
def test_from_the_laws_the_towing_runs_are_said_to_be_stand_ins(scale):
    towed = follow(steps("scaling/laws", {"scale": scale})[0])
    assert (towed["summary"]["ship_length"], towed["summary"]["speed"]) == pytest.approx((120, 8))
    assert "example_runs" in {warning["code"] for warning in towed["warnings"]}


def test_a_plate_keeps_its_reynolds_number_through_the_friction_studies():
    plate = {"length": 40.0, "speed": 6.0, "water": {"kind": "sea", "temperature": 4.0}}
    lines = run("friction/lines", plate, figures=True)
    layer = follow(lines["onward"][0])
    laws = follow(layer["onward"][1])
    for again in follow(layer["onward"][0]), follow(laws["onward"][-1]):
        assert again["summary"]["reynolds"] == pytest.approx(lines["summary"]["reynolds"])


def test_a_solid_and_a_speed_outside_the_runs_lead_nowhere():
    assert steps("scaling/laws", {"full": {"kind": "steel"}, "model": {"kind": "steel"}}) == []
    assert steps("scaling/resistance", {"design_speed": 40}) == []
