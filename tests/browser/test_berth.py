import pytest
from playwright.sync_api import expect

from tests.browser.helpers import enter, open_study, settle
from tests.solvers.passing.berth.reference import INPUTS

GIVEN_LOADS = {name: INPUTS[name] for name in ("inertia", "loads")}


@pytest.fixture
def berth(page, server):
    open_study(page, server, "passing/berth", GIVEN_LOADS)
    return page


def cell(page, column, row):
    return page.locator(f'[name="lines.{column}.{row}"]')


def click_and_settle(page, name):
    with page.expect_response("**/api/v1/passing/berth*"):
        page.get_by_role("button", name=name).click()
    settle(page)


def test_one_click_makes_tables_of_the_automatic_mooring_and_laying_out_afresh_can_be_undone(berth):
    margin = berth.locator('.headlines [data-name="margin"]')
    before = margin.text_content()
    click_and_settle(berth, "Edit as tables")
    expect(margin).to_have_text(before)
    expect(cell(berth, "name", 0)).to_have_value("Head 1")
    expect(berth.locator('[name="layout.material"]')).to_be_hidden()

    enter(berth, "lines.mbl.6", "200000")
    expect(berth.locator('[data-name="verdict"] dd')).to_have_text("Does not hold")
    click_and_settle(berth, "Lay out afresh")
    expect(margin).to_have_text(before)
    berth.locator("#inputs").get_by_role("button", name="Undo").click()
    expect(cell(berth, "mbl", 6)).to_have_value("200000")
