import pytest

from app.core.errors import InvalidInput
from app.core.run import run
from app.studies.scaling.laws.presets import APPLICATIONS


def laws(**inputs):
    return run("scaling/laws", inputs)


def test_every_application_is_a_preset_that_cites_its_section():
    sections = [*range(33, 53), *range(54, 60)]
    assert [preset.note[-6:] for preset in APPLICATIONS.values()] == [f"(§{number})." for number in sections]


@pytest.mark.parametrize("preset", APPLICATIONS.values(), ids=lambda preset: preset.title)
def test_a_value_converts_there_and_back(preset):
    first = laws(**preset.inputs)["summary"]
    for side in ("model", "full"):
        convert = {**preset.inputs["convert"], "value": first[f"{side}_value"], "of": side}
        again = laws(**{**preset.inputs, "convert": convert})["summary"]
        assert (again["model_value"], again["full_value"]) == pytest.approx(
            (first["model_value"], first["full_value"])
        )


def test_under_froude_the_other_numbers_are_off_by_powers_of_the_scale():
    table = laws(scale=16, model={"kind": "sea"})["tables"]["numbers"]
    expected = {"Froude": 1, "Thomson": 16, "Reynolds": 64, "Cauchy": 16, "Weber": 256}
    assert dict(zip(table["number"], table["ratio"], strict=True)) == pytest.approx(expected)


def test_a_centrifuge_at_the_scale_keeps_the_stresses():
    law, convert = {"kind": "froude", "model_gravity": 50}, {"quantity": "pressure", "value": 3}
    result = laws(law=law, scale=50, model={"kind": "sea"}, convert=convert)
    assert (result["summary"]["full_value"], result["units"]["full_value"]) == (pytest.approx(3), "Pa")


def test_a_quantity_without_a_scale_is_null_with_a_warning():
    result = laws(**{**APPLICATIONS[23].inputs, "convert": {"quantity": "pressure"}})
    assert result["summary"]["full_value"] is None
    assert [warning["code"] for warning in result["warnings"]] == ["no_single_scale"]


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"law": {"kind": "shaft"}}, "full: .*shear modulus"),
        ({"law": {"kind": "two_laws", "second": "froude"}}, "law.second: "),
        ({"model": {"kind": "steel", "temperature": 30}}, "model.temperature: 30"),
        ({"law": {"kind": "cauchy", "deformation": "shear"}}, "full: .*shear modulus"),
        (
            {"law": {"kind": "cauchy", "deformation": "compression"}, "model": {"shear_modulus": 1}},
            "model.shear_modulus: .*Poisson",
        ),
        ({"model": {"salinity": 10}}, "model.salinity: "),
    ],
)
def test_impossible_input_names_its_field(inputs, message):
    with pytest.raises(InvalidInput, match=message):
        laws(**inputs)


def test_compressed_air_keeps_its_dynamic_viscosity_and_speed_of_sound():
    air = {"kind": "air"}
    result = laws(law={"kind": "reynolds"}, scale=10, speed=50, full=air, model={**air, "density": 24.5})
    numbers = dict(zip(*(result["tables"]["numbers"][name] for name in ("number", "ratio")), strict=True))
    assert (result["summary"]["model_speed"], numbers["Cauchy"]) == pytest.approx((25, 4), rel=1e-4)
    assert result["warnings"] == []


def test_a_solid_given_one_modulus_keeps_its_poissons_ratio():
    steel = {"kind": "steel"}
    stiff, usual = (
        laws(law={"kind": "shaft"}, full=steel, model=model)["summary"]["time_scale"]
        for model in ({**steel, "modulus": 4 * 2.06e11}, steel)
    )
    assert stiff == pytest.approx(2 * usual)


STEEL = {"full": {"kind": "steel"}, "model": {"kind": "steel"}}


@pytest.mark.parametrize(
    ("inputs", "codes"),
    [
        ({"law": {"kind": "beam"}}, ["not_a_solid"]),
        ({"law": {"kind": "beam"}, "full": {"modulus": 2e11}, "model": {"modulus": 7e10}}, []),
        ({"law": {"kind": "reynolds"}}, ["cavitating_model"]),
        ({"speed": 30, "scale": 2}, []),
        ({**STEEL, "convert": {"quantity": "strain"}}, ["property_not_scaled"]),
        ({**STEEL, "convert": {"quantity": "strain"}, "law": {"kind": "cauchy"}}, []),
        ({**STEEL, "model": {"kind": "acrylic"}, "law": {"kind": "cauchy"}}, ["poisson_ratio"]),
    ],
)
def test_what_the_scales_do_not_cover_is_warned_of(inputs, codes):
    assert [warning["code"] for warning in laws(**inputs)["warnings"]] == codes
