import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.memory import MEMORY
from app.core.progress import reporting_to
from app.core.run import run, validate
from app.files.hull import HullOptions, read_hull
from app.studies.passing.forces import STUDY

TUGS = {
    "own": {"hull": {"shape": "ship", "form": "tug"}},
    "other": {"hull": {"shape": "ship", "form": "tug"}, "speed": 2},
    "separation": 25,
    "resolution": "draft",
}


def forces(inputs, **options):
    return run("passing/forces", inputs, **options)


def test_ship_hulls_get_panels_with_heave_pitch_added_masses_and_pressures():
    result = forces({**TUGS, "depth": 6, "overlays": ["slender", "plane"]}, figures=True)
    tables = result["tables"]
    assert result["inputs"]["method"] == "panel"
    assert min(tables["own"]["heave"]) == pytest.approx(-result["summary"]["peak_heave"])
    assert "pitch" in tables["own"]
    assert "heave" not in tables["other"]
    own, other = tables["added_masses"]["added_sway"]
    assert own == pytest.approx(other)
    assert max(tables["own_slender"]["sway"]) < max(tables["own"]["sway"]) < max(tables["own_plane"]["sway"])
    figures = {figure["key"]: figure for figure in result["figures"]}
    for key in "pressure_own", "pressure_other":
        frames = np.array(figures[key]["frames"]["0"]["intensity"])
        assert frames.shape == (len(result["timeline"]["values"]), len(figures[key]["data"][0]["x"]))
    # The passing tug's bow is near stagnation.
    assert frames.max() == pytest.approx(1025 * 2**2 / 2, rel=0.3)


def test_very_slender_hulls_have_wangs_loads():
    hull = {"shape": "ellipsoid", "length": 200, "beam": 2, "draught": 1}
    result = forces(
        {
            "own": {"hull": hull},
            "other": {"hull": hull},
            "separation": 50,
            "depth": 40,
            "overlays": ["slender"],
        }
    )
    for load in "surge", "sway", "yaw":
        wang = result["tables"]["own_slender"][load]
        assert result["tables"]["own"][load] == pytest.approx(wang, abs=0.005 * max(wang))


def test_kvlcc2_beside_a_wall_agrees_with_the_other_panel_code_and_not_with_the_tank(samples):
    data = (samples / "hulls" / "kvlcc2_offsets_derived.csv").read_bytes()
    hull = read_hull(data, HullOptions(draught=20.8)).sections.model_dump()
    speed = 0.356 * 75**0.5
    rows = np.loadtxt(samples / "passing" / "kvlcc2_quay_wall.csv", delimiter=",", skiprows=1)
    for wall, _, measured, _, other_code in rows:
        ships = {"own": {"hull": hull, "speed": speed}, "other": {"speed": 0}, "separation": 5e4}
        result = forces({**ships, "depth": 1.35 * 20.8, "quay": 75 * wall, "staggers": [0]})
        suction = -result["tables"]["own"]["sway"][0] / (1025 * speed**2 * 320 * 20.8 / 2)
        assert suction == pytest.approx(other_code, rel=0.06)
        assert 1.25 < suction / measured < 1.45
        assert "wall_suction" in {warning["code"] for warning in result["warnings"]}


def test_progress_carries_curves_unless_panels_are_only_an_overlay():
    main, overlay = [], []
    MEMORY.clear()
    with reporting_to(main.append):
        forces(TUGS)
    MEMORY.clear()
    with reporting_to(overlay.append):
        forces({**TUGS, "method": "slender", "overlays": ["panel"]})
    assert any("figures" in report for report in main)
    assert overlay
    assert not any("figures" in report for report in overlay)


@pytest.mark.parametrize(
    ("change", "field"),
    [({"separation": 11.05}, "separation"), ({"depth": 3.9}, "depth"), ({"quay": 5}, "quay")],
)
def test_a_refusal_does_not_wait_for_a_worker(change, field):
    MEMORY.clear()
    assert STUDY.heavy(validate(STUDY.request, TUGS))
    assert not STUDY.heavy(validate(STUDY.request, TUGS | change))
    with pytest.raises(InvalidInput, match=field):
        forces(TUGS | change)


def test_a_number_of_panels_takes_the_place_of_the_resolution_up_to_the_limit():
    result = forces({**TUGS, "panels": 300, "staggers": [0]})
    assert 250 < result["tables"]["added_masses"]["panels"][0] <= 300
    assert "input_not_used" in {warning["code"] for warning in result["warnings"]}
    with pytest.raises(InvalidInput, match="panels"):
        forces({**TUGS, "panels": 4001})


def test_a_tank_model_gives_its_ships_loads_by_froudes_law():
    def sway(scale):
        def barge(length, beam, draught, speed):
            sizes = {"length": length * scale, "beam": beam * scale, "draught": draught * scale}
            return {"hull": {"shape": "ship", "form": "barge", **sizes}, "speed": speed * scale**0.5}

        inputs = {
            "own": barge(200, 32, 12, 1),
            "other": barge(150, 25, 9, -3),
            **{"separation": 60 * scale, "depth": 16 * scale, "quay": 19 * scale},
            "staggers": [50 * scale, -70 * scale],
            "resolution": "draft",
        }
        return [value / scale**3 for value in run("passing/forces", inputs)["tables"]["own"]["sway"]]

    assert sway(1 / 75) == pytest.approx(sway(1), rel=1e-5)
