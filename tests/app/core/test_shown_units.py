"""The field's own units and sensible digits, as a report writes them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.core.errors import InvalidInput
from app.core.formatting import quantity, shown_column, shown_input
from app.core.registry import studies
from app.core.run import outputs, run, table_models
from app.units import UNITS
from tests.readings import READINGS


@pytest.mark.parametrize(("value", "about", "text"), READINGS)
def test_a_result_is_written_as_its_reader_wants_it(value, about, text):
    assert quantity(value, about["unit"], about) == text


@settings(derandomize=True, max_examples=200)
@given(st.floats(1e-5, 10))
def test_a_rounded_limit_lies_close_by_on_its_safe_side(value):
    thickness = float(quantity(value, "m", {"shown": "mm", "rounding": "up"}).split()[0]) / 1000
    assert value * (1 - 1e-7) <= thickness <= 1.1 * value
    knots = float(quantity(100 * value, "m/s", {"shown": "kn", "rounding": "down"}).split()[0])
    assert 90 * value <= knots * 1852 / 3600 <= 100 * value * (1 + 1e-7)


def test_columns_and_inputs_keep_their_gaps_words_and_typed_digits():
    assert shown_column([4e5, None, 1234567.0], "N", {}) == ("MN", ["0.4", "–", "1.235"])
    assert shown_column(["surge", True], "", {}) == ("", ["surge", "yes"])
    assert shown_input([3.5, 6.25 * 1852 / 3600], {"unit": "m/s", "shown": "kn"}) == ("kn", ["6.8", "6.25"])
    assert shown_input(["a"], {"unit": "", "labels": {"a": "Wire"}}) == ("", ["Wire"])


def test_a_refusal_gives_its_bound_in_the_unit_of_the_box_too():
    with pytest.raises(InvalidInput, match=r"is 2 m \(2000 mm\): give a value of at most 1 m \(1000 mm\)"):
        run("impact/plating", {"plate": {"thickness": 2}})


def _nodes(node):
    yield node
    for child in [*node.get("fields", ()), *node.get("variants", ()), *filter(None, [node.get("item")])]:
        yield from _nodes(child)


@pytest.mark.parametrize("study", studies().values(), ids=list(studies()))
def test_each_hint_is_a_unit_of_its_quantity_and_no_box_holds_a_bare_large_load(study):
    results = [study.summary, *table_models(study.tables).values()]
    for about in [*_nodes(study.form), *(each for model in results for each in outputs(model).values())]:
        if about.get("shown", about.get("unit")) != about.get("unit"):
            assert UNITS[about["shown"]].base == about["unit"], about["label"]
        elif about.get("unit") in ("N", "N·m", "N/m", "Pa"):
            assert (about.get("slider") or [0])[-1] < 1e5, about["label"]
