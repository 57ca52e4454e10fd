"""A program written against the release keeps working: additions pass, and a break is named."""

import pytest

from tools.interface import breaks, differences, served_items, stored_items

DEADRISE = "request POST impact/section .section<wedge>.deadrise_deg"


@pytest.fixture(scope="module")
def served():
    return served_items()


def test_nothing_released_is_broken(served):
    broken = breaks(stored_items(), served)
    assert not broken, "\n".join(["The released interface is broken:", *broken])


@pytest.mark.parametrize(
    "name",
    [
        "route GET /impact/section",
        "route POST /api/v1/sweep",
        "query POST files/hull ?draught",
        DEADRISE,
        "result POST impact/section .summary.peak_force",
        "flag hullforce sweep --vary",
    ],
)
def test_a_loss_is_named(served, name):
    left = [item for item in served if item[0] != name]
    assert f"{name}: it is gone" in breaks([item for item in stored_items() if item[0] == name], left)


def test_a_changed_function_and_a_lost_method_are_named(monkeypatch):
    monkeypatch.setattr("app.core.run.run", lambda name, inputs=None, *, plots=False: None)
    monkeypatch.delattr("app.core.case.Case.link")
    assert breaks([item for item in stored_items() if item[0].startswith("python app.core")], []) == [
        "python app.core.case:Case.link: it is gone",
        "python app.core.run:run: the parameter figures is gone",
    ]


@pytest.mark.parametrize(
    ("old", "wider", "narrower", "said"),
    [
        ({"minimum": 0}, {"exclusiveMinimum": -1}, {"exclusiveMinimum": 0}, "lower bound"),
        ({"maxItems": 9}, {}, {"maxItems": 8}, "upper bound"),
        ({"choices": ["a", "b"]}, {"choices": ["c", "b", "a"]}, {"choices": ["a"]}, "'b' is gone"),
        ({"default": {"a": 1}}, {"default": {"a": 1, "b": 2}}, {"default": {"a": 2}}, "default"),
        ({"type": "number"}, {"type": "number", "nullable": True}, {"type": "integer"}, "type"),
        ({"required": ["a"]}, {}, {"required": ["a", "b"]}, "b is now required"),
        ({"offers": ["a"]}, {"offers": ["a", "b"]}, {"offers": []}, "'a' is gone"),
    ],
)
def test_a_field_may_widen_and_not_narrow(old, wider, narrower, said):
    assert list(differences(old, wider)) == []
    assert said in " ".join(differences(old, narrower))


@pytest.mark.parametrize(
    ("new", "said"),
    [
        ("a= b= d= :e= :c=", []),
        ("a b= c=", []),
        ("a d= b= :c=", ["the parameter b has moved"]),
        ("a :b= :c=", ["the parameter b is of another kind"]),
        ("a b :c=", ["the parameter b has lost its default"]),
        ("a b= :c= :d", ["the new parameter d is required"]),
    ],
)
def test_parameters_keep_their_names_order_and_kind(new, said):
    assert list(differences({"parameters": ["a", "b=", ":c="]}, {"parameters": new.split()})) == said
