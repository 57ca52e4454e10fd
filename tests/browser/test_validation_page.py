"""The validation page. tests/app/test_validation.py solves every case; these solve only the first few."""

import pytest
from playwright.sync_api import expect

from app.core.jsonio import dumps
from app.validation.check import KINDS, checks
from app.validation.data_set import data_sets
from tests.browser.helpers import settle


def made_up_lines():
    """Every comparison as the server would send it, with values made to agree or differ as listed."""
    for each in data_sets():
        runs = each.load(None)
        yield {"data_set": each.outcome(runs, [(run.x, run.reference) for run in runs])}
    for index, check in enumerate(checks()):
        value = check.expected * (3 if check.disagreement else 1)
        yield {"check": {**check.outcome(value), "index": index}}


@pytest.fixture
def filled(page, server):
    body = b"".join(dumps(line) + b"\n" for line in made_up_lines())
    page.route("**/api/v1/validation/all", lambda route: route.fulfill(body=body))
    page.goto(f"{server}/validation")
    expect(page.locator("#tally")).to_have_text("All computed")
    return page


def test_the_server_draws_a_first_picture_before_the_slow_cases(page, server):
    page.goto(f"{server}/validation")
    expect(page.locator(".picture .scatterlayer .point").first).to_be_attached(timeout=120_000)
    expect(page.locator("#set-dock .statistics")).to_be_empty()


def test_it_counts_each_kind_apart_and_opens_a_checks_case(filled):
    for kind in KINDS:
        listed = [check for check in checks() if check.kind == kind]
        agreeing = sum(not check.disagreement for check in listed)
        expect(filled.locator(f"#kind-{kind} .count")).to_contain_text(f"{agreeing} of {len(listed)} agree")
    expect(filled.locator("#check-0")).to_be_hidden()
    filled.locator("#mark-0").click()
    expect(filled.locator("#check-0")).to_be_visible()
    filled.set_viewport_size({"width": 390, "height": 800})
    filled.wait_for_function("() => document.documentElement.scrollWidth <= 390")
    filled.locator("#check-0 a").click()
    settle(filled)
    assert f"/{checks()[0].study}#case=" in filled.url


def test_a_picture_has_every_points_deviation_whichever_quantity_it_shows(filled):
    card = filled.locator("#set-ellipsoids")
    card.scroll_into_view_if_needed()
    card.get_by_label("Quantity").select_option("Yaw (MN·m)")
    expect(card.locator(".ytitle")).to_have_text("Yaw (MN·m)")
    expect(card.locator(".subplot.xy2 .point")).to_have_count(36)
    expect(card.locator(".statistics")).to_contain_text("36 of 36 points within 2 % of the peak")


def test_the_filters_leave_the_measurements_that_differ(filled):
    filled.locator("#kind").select_option("measurement")
    filled.get_by_label("Only the disagreements").check()
    differing = sum(check.kind == "measurement" and bool(check.disagreement) for check in checks())
    expect(filled.locator("tbody tr:not([hidden])")).to_have_count(differing)
    expect(filled.locator("#set-tveitnes")).to_be_visible()
    expect(filled.locator("#set-plane")).to_be_hidden()
