"""Everyday cases in which a method is far off, or was refused."""

import pytest

from app.core.run import run


def tanker(length, beam, draught, block):
    sizes = {"length": length, "beam": beam, "draught": draught, "block_coefficient": block}
    return {"hull": {"shape": "ship", "form": "tanker", **sizes}}


SMALL, DEEP = tanker(120, 20, 8, 0.78), tanker(320, 58, 20.8, 0.81)


def codes(result):
    return {warning["code"] for warning in result["warnings"]}


def test_slender_theory_beside_a_deep_ship_is_warned_of():
    inputs = {
        "own": SMALL,
        "other": {**DEEP, "speed": 3},
        "separation": 59,
        "depth": 25,
        "resolution": "draft",
    }
    slender, panel = (run("passing/forces", {**inputs, "method": method}) for method in ("slender", "panel"))
    assert slender["summary"]["peak_sway"] == pytest.approx(270e3, rel=0.02)
    assert panel["summary"]["peak_sway"] == pytest.approx(424e3, rel=0.02)
    assert "slender_error" in codes(slender)


def test_its_speed_limit_is_warned_of():
    inputs = {"own": SMALL, "other": DEEP, "depths": [25], "nearest": 59, "farthest": 80, "distances": 2}
    assert "slender_error" in codes(run("passing/limits", {**inputs, "method": "slender"}))


def test_a_tug_a_metre_off_a_tanker_is_solved():
    tug, ship = ({"hull": {"shape": "ship", "form": form}, "speed": 3} for form in ("tug", "tanker"))
    inputs = {"own": tug, "other": ship, "separation": 28.5, "resolution": "draft", "staggers": [0]}
    assert run("passing/forces", inputs)["tables"]["own"]["sway"][0] > 0
