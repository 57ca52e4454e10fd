import pytest

from tests.browser.helpers import answer_to, enter, open_study, plotted, settle


def test_a_new_deadrise_moves_the_exact_pressure_peak(page, server):
    open_study(page, server, "impact/wedge")
    enter(page, "deadrise_deg", "30")
    settle(page)
    assert max(plotted(page, "pressure")[0]["y"]) == pytest.approx(6.895, abs=0.001)


def test_switching_to_the_wetted_aspect_takes_the_place_of_the_waterlines(page, server):
    open_study(page, server, "impact/float")
    answer = answer_to(page, "impact/float", page.get_by_role("checkbox", name="Wetted aspect").check)
    assert answer["summary"]["wetted_aspect"] == 0.4
    assert not page.is_visible('input[name="waterline_aspect"]')
