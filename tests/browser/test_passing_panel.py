import pytest
from playwright.sync_api import expect

from tests.browser.helpers import enter, open_study, plotted, settle

SHIPS = {
    "own": {"hull": {"shape": "ship", "form": "tanker"}},
    "other": {"hull": {"shape": "ship", "form": "container_ship"}, "speed": 3},
    "separation": 120,
    "depth": 18,
}


def test_a_panel_run_shows_progress_and_curves_can_be_cancelled_and_ends_in_3d(page, server):
    open_study(page, server, "passing/forces", {**SHIPS, "resolution": "draft"})
    hull = plotted(page, "pressure_own")[0]
    assert hull["type"] == "mesh3d"
    page.locator("#timeline input[type=range]").press("Home")
    page.wait_for_function(
        """was => document.querySelector('[data-key="pressure_own"] .plot').data[0].intensity[0] !== was""",
        arg=hull["intensity"][0],
    )

    # So narrow a gap takes thousands of panels, and several seconds.
    before = plotted(page, "sway")[0]["y"]
    page.fill('input[name="separation"]', "43.9")
    page.wait_for_function(
        """count => document.querySelector('#page').dataset.state === 'working'
            && document.querySelector('[data-key="sway"] .plot').data[0].y.length < count""",
        arg=len(before),
        timeout=60_000,
    )
    page.get_by_role("button", name="Cancel").click()
    page.wait_for_selector("#page[data-state=cancelled]")

    enter(page, "separation", "120")
    settle(page)
    assert plotted(page, "sway")[0]["y"] == pytest.approx(before)


def test_a_stronger_berth_raises_the_speed_limit(page, server):
    inputs = {"depths": [18], "distances": 3, "resolution": "draft", "allowed": {"sway": 1e5}}
    open_study(page, server, "passing/limits", inputs)

    def curves():
        return {trace.get("name"): trace for trace in plotted(page, "limits")}

    before = curves()
    assert "Sway governs" in before
    enter(page, "allowed.sway", "400")
    settle(page)
    assert curves()["Depth 18 m"]["y"][0] == pytest.approx(2 * before["Depth 18 m"]["y"][0], rel=1e-4)


def test_a_typed_beam_that_would_touch_the_quay_is_offered_room(page, server):
    open_study(page, server, "passing/berth", {"quay": 24})
    offer = page.get_by_role("button", name="Move the quay out")
    beam = page.locator('input[name="own.hull.beam"][type=text]')
    beam.select_text()
    # On the way, the beam is 5 m.
    beam.press_sequentially("50")
    expect(page.locator("#failure")).to_contain_text("would touch it")
    offer.click()
    expect(page.locator('input[name="quay"][type=text]')).to_have_value("27")
    expect(page.get_by_text("keeps the clear distance of 2")).to_be_visible()
    settle(page)
    expect(beam).to_have_value("50")
    expect(offer).to_be_hidden()
    beam.fill("60")
    expect(offer).to_be_visible()
    page.locator('input[name="quay"][type=text]').fill("31")
    expect(offer).to_be_hidden()


def test_a_wider_hull_moves_the_quay_and_a_ship_alone_hides_the_other(page, server):
    barge = {"hull": {"shape": "ship", "form": "barge"}, "speed": 2}
    open_study(page, server, "passing/forces", {**SHIPS, "own": barge, "quay": 13, "panels": 200})
    page.locator(".hull-presets").first.get_by_role("button", name="Tanker").click()
    expect(page.locator('input[name="quay"][type=text]')).to_have_value("24")
    expect(page.get_by_text("keeps the clear distance of 2")).to_be_visible()
    settle(page)

    page.get_by_label("Set Other ship").uncheck()
    expect(page.locator('input[name="separation"]')).to_be_hidden()
    expect(page.get_by_text("Bank suction").first).to_be_visible()
