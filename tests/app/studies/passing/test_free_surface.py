import math

import numpy as np
import pytest

from app.core.errors import InvalidInput
from app.core.run import run

LOADS = "surge", "sway", "yaw"
HULL = {"hull": {"shape": "ellipsoid", "length": 200, "beam": 32, "draught": 12}}
BERTH = {"depths": [20], "distances": 2, "nearest": 110, "farthest": 160, "quay": 24, "resolution": "draft"}


def warnings(result):
    return {warning["code"]: warning["message"] for warning in result["warnings"]}


@pytest.mark.parametrize("setting", range(6))
def test_reference_loads_with_long_waves_and_under_a_rigid_lid(reference, setting):
    rows = np.genfromtxt(reference / "harbour_waves.csv", delimiter=",", skip_header=3, names=True).reshape(
        6, -1
    )[setting]
    inputs = {
        "own": HULL,
        "other": {**HULL, "speed": rows["speed"][0]},
        **{name: rows[name][0] for name in ("separation", "quay", "bank") if np.isfinite(rows[name][0])},
        "depth": 15,
        "staggers": rows["stagger"].tolist(),
        "free_surface": True,
        "overlays": ["rigid"],
    }
    tables = run("passing/forces", inputs)["tables"]
    for load in LOADS:
        waves, rigid = rows[load], rows[f"rigid_{load}"]
        assert tables["own"][load] == pytest.approx(waves, abs=0.10 * np.abs(waves).max())
        assert tables["own_rigid"][load] == pytest.approx(rigid, abs=0.03 * np.abs(rigid).max())


@pytest.mark.parametrize(
    "more", [{}, {"bank": 330, "other": {"heading": "opposite"}}], ids=["quay", "channel"]
)
def test_the_limit_found_by_search_gives_the_allowed_load(more):
    result = run(
        "passing/limits",
        {**BERTH, "free_surface": True, "allowed": {"surge": 1.2e6, "sway": 2e6, "yaw": 1e8}, **more},
    )
    given, table = result["inputs"], result["tables"]["limits"]
    assert table["speed"][-1] > 0.3 * math.sqrt(9.80665 * 20)
    assert table["speed"][-1] < table["rigid_speed"][-1]
    assert "rigid_lid" not in warnings(result)
    passage = {
        **{name: given[name] for name in ("own", "quay", "bank", "resolution", "free_surface")},
        "other": {"hull": given["other"]["hull"], "speed": table["speed"][-1] * (-1 if more else 1)},
        "separation": 160,
        "depth": 20,
    }
    back = run("passing/forces", passage)["summary"]
    shares = {load: back[f"peak_{load}"] / given["allowed"][load] for load in LOADS}
    assert shares[table["governs"][-1]] == max(shares.values()) == pytest.approx(1, abs=0.002)
    assert [table[load][-1] for load in LOADS] == pytest.approx(
        [back[f"peak_{load}"] for load in LOADS], rel=0.005
    )


def test_the_chart_goes_on_to_a_depth_froude_number_of_six_tenths():
    result = run("passing/limits", {**BERTH, "free_surface": True, "allowed": dict.fromkeys(LOADS, 1e12)})
    assert result["summary"]["theory_speed"] == pytest.approx(0.6 * math.sqrt(9.80665 * 20))
    assert "keel_resonance" in warnings(result)


@pytest.mark.parametrize("method", ["panel", "slender"])
def test_limits_under_a_rigid_lid_are_warned_of_unless_they_are_slow(method):
    inputs = {**BERTH, "method": method}
    assert "too high" in warnings(run("passing/limits", inputs))["rigid_lid"]
    assert "rigid_lid" not in warnings(run("passing/limits", {**inputs, "allowed": {"surge": 2e4}}))


@pytest.mark.parametrize(
    ("study", "inputs", "words"),
    [
        ("forces", {"free_surface": True}, r"free_surface.*Give a water depth"),
        ("forces", {"bank": 100, "method": "slender"}, r"bank.*Only the panel method"),
        ("forces", {"bank": 33}, r"bank.*touch"),
        ("limits", {"bank": 260}, r"farthest.*less than 240 m"),
        ("limits", {"bank": 400, "method": "slender"}, r"bank.*Only the panel method"),
    ],
)
def test_refusals(study, inputs, words):
    with pytest.raises(InvalidInput, match=words):
        run(f"passing/{study}", inputs)
