from playwright.sync_api import expect

from tests.browser.helpers import enter, open_study, plotted, settle


def test_separation_changes_the_sway_and_contact_shows_at_its_field(page, server):
    open_study(page, server, "passing/forces", {})
    near = max(plotted(page, "sway")[0]["y"])
    enter(page, "separation", "40")
    settle(page)
    assert 0.5 * near < max(plotted(page, "sway")[0]["y"]) < 0.8 * near
    enter(page, "separation", "12")
    expect(page.get_by_text("more than 12.5 m").first).to_be_visible()


def test_play_moves_the_pressure_field_with_no_new_request(page, server):
    open_study(page, server, "passing/flow")
    before, asked = plotted(page, "plan")[0]["z"], []
    page.on("request", lambda request: asked.append(request.url))
    page.get_by_role("button", name="Play").click()
    page.wait_for_function(
        "was => document.querySelector('[data-key=plan] .plot').data[0].z[8][40] !== was", arg=before[8][40]
    )
    assert not asked
