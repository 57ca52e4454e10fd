import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.core.errors import InvalidInput
from app.core.run import run
from app.studies.impact.float.request import METHOD_NAMES


def solve(figures=False, **inputs):
    return run("impact/float", inputs, figures=figures)


@pytest.mark.parametrize("shape", ["cone", "paraboloid"])
@pytest.mark.parametrize("method", METHOD_NAMES)
def test_the_float_and_its_wetted_ellipse_give_the_same_result(shape, method):
    by_ellipse = solve(shape=shape, method=method, wetted_aspect=0.4)
    summary = by_ellipse["summary"]
    by_float = solve(shape=shape, method=method, waterline_aspect=summary["waterline_aspect"])["summary"]
    for name in ("wetted_aspect", "peak_force", "length", "rise_long", "rise_short"):
        assert by_float[name] == pytest.approx(summary[name], rel=1e-7)
    assert solve(**by_ellipse["inputs"])["summary"] == summary


def test_a_round_cone_at_constant_speed_has_wagners_closed_form():
    motion = {"kind": "constant", "speed": 2}
    summary = solve(waterline_aspect=1, beam=2, motion=motion, water={"density": 1000})["summary"]
    growth = math.pi / 4 * math.tan(math.radians(10))
    assert summary["peak_force"] == pytest.approx(4 * 1000 * 2**2 / growth)
    assert summary["chine_time"] == pytest.approx(growth / 2)
    assert summary["peak_pressure"] == pytest.approx(500 * (2 / growth) ** 2)
    assert summary["added_mass_coefficient"] == pytest.approx((4 / math.pi) ** 3 * 2 / math.pi)


@pytest.mark.parametrize(
    ("inputs", "field"),
    [
        ({"waterline_aspect": 0.2, "wetted_aspect": 0.3}, "wetted_aspect"),
        ({"waterline_aspect": None}, "waterline_aspect"),
        ({"waterline_aspect": 5}, "waterline_aspect"),
    ],
)
def test_exactly_one_aspect_up_to_1_is_taken(inputs, field):
    with pytest.raises(InvalidInput, match=field):
        solve(**inputs)


def spread(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda power: min(max(math.exp(power), low), high))


SPEED = spread(0.001, 1000)
MOTIONS = st.one_of(
    st.fixed_dictionaries({"kind": st.just("constant"), "speed": SPEED}),
    st.fixed_dictionaries({"speed": SPEED, "mass": spread(1e-4, 1e9), "gravity": st.booleans()}),
    st.fixed_dictionaries(
        {
            "kind": st.just("table"),
            "time": spread(1e-5, 300).map(lambda step: [0, step, 2 * step, 3 * step]),
            "speed": st.tuples(*[st.just(0) | SPEED] * 3, SPEED).flatmap(st.permutations).map(list),
        }
    ),
)


@settings(max_examples=80)
@given(
    shape=st.sampled_from(["cone", "paraboloid"]),
    method=st.sampled_from(list(METHOD_NAMES)),
    sum_strips=st.booleans(),
    aspect=st.tuples(st.sampled_from(["waterline_aspect", "wetted_aspect"]), spread(0.02, 1)),
    beam=spread(0.001, 200),
    deadrise_deg=spread(0.5, 70),
    motion=MOTIONS,
)
def test_any_float_within_the_bounds_has_a_finite_history_whose_top_is_the_peak(aspect, **inputs):
    result = solve(figures=True, **dict([aspect]), **inputs)
    history = {name: np.array(column, float) for name, column in result["tables"]["history"].items()}
    assert np.isfinite(list(history.values())).all()
    assert (np.diff(history["time"]) >= 0).all()
    assert history["force"].max() == result["summary"]["peak_force"]
    assert history["half_width"].max() <= inputs["beam"] / 2
    assert np.isfinite(np.array(list(result["tables"]["pressure"].values()), float)).all()
