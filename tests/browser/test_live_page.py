"""What a study's page shows first, and how it follows a drag."""

import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

from app.core.run import run
from tests.browser.helpers import open_study, plotted, settle, unfold

API = "**/api/v1/impact/section*"

# Each mark of a plot as it stands, and as Plotly draws the same data and ranges from nothing.
BOTH_DRAWINGS = """async (plot) => {
  const keys = ["d", "transform", "x", "y", "width", "height", "href"];
  const told = (mark) => [...keys.map((key) => mark.getAttribute(key)), mark.textContent];
  const all = ".scatterlayer :is(path, text), .heatmaplayer image, :is(.xtick, .ytick) text";
  const marks = (element) => [...element.querySelectorAll(all)].map(told).map(String).sort();
  const fresh = document.body.appendChild(document.createElement("div"));
  const { data, layout } = JSON.parse(JSON.stringify({ data: plot.data, layout: plot.layout }));
  const { l, r, t, b } = plot._fullLayout._size;
  for (const axis of [layout.xaxis, layout.yaxis])
    Object.assign(axis, { autorange: false, scaleanchor: false });
  for (const key of ["xaxis", "yaxis"]) layout[key].domain = plot._fullLayout[key].domain;
  await Plotly.newPlot(fresh, data, { ...layout, margin: { l, r, t, b, autoexpand: false } });
  const both = [marks(plot), marks(fresh)];
  fresh.remove();
  return both;
}"""


@pytest.fixture
def page(page, server):
    open_study(page, server, "impact/section")
    return page


def hold_at(page, label, share):
    """Move the mouse along a slider, take it if it is not held yet, and return its value."""
    slider = page.get_by_label(f"{label} slider", exact=True).first
    box = slider.bounding_box()
    page.mouse.move(box["x"] + share * box["width"], box["y"] + 10)
    if not slider.evaluate("slider => slider.matches(':active')"):
        page.mouse.down()
    return float(slider.input_value())


def slide(page, share):
    """The same for the deadrise, which returns the case."""
    return {"section": {"deadrise_deg": hold_at(page, "Deadrise", share)}}


def followed(page):
    page.wait_for_selector("#page[data-state=drafted]:not(:has([aria-busy]))")


def test_three_plots_lead_and_a_folded_one_opens_on_the_present_case(page):
    assert page.locator(".figure:visible").count() == page.locator(".js-plotly-plot").count() == 4
    expect(page.locator('[data-code="chine_wetted"]')).to_have_class("remark")
    unfold(page, "deceleration")
    page.get_by_role("button", name="Deceleration").click()
    expect(page.locator('[data-key="deceleration"]')).to_be_hidden()
    case = slide(page, 0.6)
    page.mouse.up()
    settle(page)
    expect(page.locator("#warnings li").first).to_have_class("notice")
    peak = run("impact/section", case)["summary"]["peak_deceleration"]
    assert max(plotted(page, "deceleration")[0]["y"]) == pytest.approx(peak, rel=1e-3)
    page.get_by_role("button", name="Show all").click()
    expect(page.locator(".figure:visible")).to_have_count(page.locator(".figure").count())


def test_a_drag_draws_what_is_in_sight_as_plotly_would_and_completes_on_release(page):
    page.set_viewport_size({"width": 1440, "height": 950})
    settle(page)
    asked = []
    page.on("request", lambda sent: sent.post_data and asked.append(parse_qs(urlsplit(sent.url).query)))
    # A small step leaves the axes as they are, and a large one moves them.
    for share in (0.36, 0.7):
        case = slide(page, share)
        followed(page)
        for key in ("drawing", "pressure", "force"):
            quick, whole = page.eval_on_selector(f'[data-key="{key}"] .plot', BOTH_DRAWINGS)
            assert quick == whole
        peak = run("impact/section", case)["summary"]["peak_force"] / 1e3
        assert max(plotted(page, "force")[0]["y"]) == pytest.approx(peak, rel=1e-3)
        low, high = page.eval_on_selector('[data-key="force"] .plot', "plot => plot._fullLayout.yaxis.range")
        assert low <= 0 < 0.3 * high < peak < high
    assert asked[-1]["glance"] == ["drawing,pressure,force"]
    expect(page.locator('[data-key="peak_pressure"] .plot')).to_have_css("opacity", "0.3")
    expect(page.locator("#tables details[open]:not(.behind):visible")).to_have_count(0)
    page.mouse.up()
    settle(page)
    assert "glance" not in asked[-1]
    expect(page.locator(":is(.figure, details).behind:visible")).to_have_count(0)
    expect(page.get_by_role("button", name="Reset")).to_have_count(0)


def assert_alike_to_a_tenth_of_a_pixel(marks, others):
    mine, theirs = (re.split(r"(-?\d+\.\d+)", " ".join(each)) for each in (marks, others))
    assert mine[::2] == theirs[::2]
    assert list(map(float, mine[1::2])) == pytest.approx(list(map(float, theirs[1::2])), abs=0.1)


MAP_STATE = """({ _fullData: [map], _fullLayout: { xaxis, yaxis } }) => ({
  colours: [map.zmin, map.zmax],
  top: Math.max(...map.z.flat()),
  bar: [...document.querySelectorAll(`.cb${map.uid} .cbaxis text`)].map((tick) => tick.__data__.x),
  stretch: Math.abs(yaxis._m / xaxis._m),
})"""


@pytest.mark.parametrize(
    ("study", "key", "label", "shares"),
    [
        ("planing/wide", "drawing", "Speed", (0.2, 0.21, 0.8, 0.1)),
        ("planing/wide", "drawing", "Wetted length", (0.3, 0.31, 0.9)),
        ("passing/flow", "plan", "Centreline distance", (0.9, 0.88, 0.3)),
    ],
)
def test_a_dragged_map_is_drawn_as_plotly_would_to_scale_and_under_a_true_colour_bar(
    page, server, study, key, label, shares
):
    open_study(page, server, study)
    plot, scales = page.locator(f'[data-key="{key}"] .plot'), set()
    for share in shares:
        hold_at(page, label, share)
        followed(page)
        quick, whole = plot.evaluate(BOTH_DRAWINGS)
        assert_alike_to_a_tenth_of_a_pixel(quick, whole)
        assert any("data:image/png" in mark for mark in quick)
        state = plot.evaluate(MAP_STATE)
        low, high = state["colours"]
        assert state["stretch"] == pytest.approx(1, rel=1e-3)
        assert low - 1e-9 <= min(state["bar"]) < (low + high) / 2 < max(state["bar"]) <= high + 1e-9
        if study == "planing/wide":
            assert 0.35 * high < state["top"] <= 1.002 * high
        scales.add((low, high))
    assert len(scales) > 1 or label == "Wetted length"


def test_slow_answers_are_seen_through_while_the_hand_keeps_moving(page):
    held, dropped = [], []
    page.route(API, lambda route: held.append(route), times=1)
    page.on("requestfailed", lambda request: dropped.append(request.url))
    first = slide(page, 0.5)
    # From within the page, whose clock a busy machine delays together with the solver's.
    page.get_by_label("Deadrise slider").evaluate(
        """slider => window.hand = setInterval(() => {
          slider.value = 40 + Math.round(10 * Math.random());
          slider.dispatchEvent(new Event("input"));
        }, 50)"""
    )
    page.wait_for_timeout(2000)
    page.route(API, lambda route: held.append(route))
    held[0].continue_()
    peak = run("impact/section", first)["summary"]["peak_force"] / 1e3
    page.wait_for_function(
        "([plot, peak]) => Math.abs(Math.max(...plot.data[0].y) / peak - 1) < 1e-3",
        arg=[page.query_selector('[data-key="force"] .plot'), peak],
    )
    assert not dropped


def test_on_a_phone_the_drawing_stays_in_view_and_the_slider_under_the_hand(page):
    page.set_viewport_size({"width": 390, "height": 844})
    drawing = page.locator('[data-key="drawing"] .plot')
    expect(drawing).to_be_in_viewport(ratio=1)
    slider = page.get_by_label("Deadrise slider")
    slider.evaluate("slider => scrollBy(0, slider.getBoundingClientRect().top - 600)")
    before, top = plotted(page, "drawing"), slider.bounding_box()["y"]
    slide(page, 0.04)
    expect(page.locator("#warnings")).to_contain_text("acoustic limit")
    followed(page)
    expect(drawing).to_be_in_viewport(ratio=1)
    assert plotted(page, "drawing") != before
    assert slider.bounding_box()["y"] == pytest.approx(top, abs=1.5)
