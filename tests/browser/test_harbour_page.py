from tests.browser.helpers import open_study, plotted, settle


def test_the_water_plays_in_step_with_the_histories_and_a_ship_opens_in_the_berth(page, server):
    open_study(page, server, "passing/harbour", {"resolution": "draft"})
    level = plotted(page, "water")[0]
    assert level["type"] == "heatmap"
    cursor = page.locator('[data-key="surge"] .cursor')
    before = cursor.evaluate("cursor => cursor.style.left")
    page.locator("#timeline input[type=range]").press("End")
    page.wait_for_function(
        """was => JSON.stringify(document.querySelector('[data-key="water"] .plot').data[0].z)
            !== JSON.stringify(was)""",
        arg=level["z"],
    )
    assert cursor.evaluate("cursor => cursor.style.left") != before

    page.get_by_text("Mooring of Tanker").click()
    page.wait_for_url("**/passing/berth*")
    settle(page)
