import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.helpers import download, open_study, plotted


@pytest.fixture
def dialog(page, server):
    open_study(page, server, "impact/section")
    page.get_by_role("button", name="Sweep").click()
    return page.get_by_role("dialog")


def choose(dialog, row, path, start, stop, steps):
    group = dialog.get_by_role("group", name=row)
    group.locator("select").select_option(path)
    for box, value in zip(group.locator('input[type="text"]').all(), (start, stop, steps), strict=True):
        box.fill(str(value))


def finish(page, dialog, text):
    expect(dialog.get_by_role("status")).to_contain_text(text)
    expect(dialog.get_by_role("button", name="Cancel")).to_be_hidden()
    page.wait_for_selector("dialog .figure:not([aria-busy]) .js-plotly-plot")


@pytest.mark.parametrize("style", ["curves", "contours"])
def test_a_click_on_a_point_opens_its_case(page, dialog, style):
    choose(dialog, "Vary", "section.deadrise_deg", 10, 40, 4)
    choose(dialog, "And", "motion.speed", 4, 8, 3)
    page.keyboard.press("Enter")
    finish(page, dialog, "12 of 12")
    dialog.get_by_label("Kind of plot").select_option(style)
    finish(page, dialog, "12 of 12")
    traces = plotted(page, "sweep")
    assert traces[0]["type"] == {"curves": "scatter", "contours": "contour"}[style]
    plot = dialog.locator(".plot")
    plot.scroll_into_view_if_needed()
    place = "({_fullLayout: l}, at) => [l.xaxis, l.yaxis].map((axis, i) => axis.d2p(at[i]) + axis._offset)"
    x, y = plot.evaluate(place, [30, 6 if style == "contours" else traces[1]["y"][2]])
    box = plot.bounding_box()
    page.mouse.move(box["x"] + x, box["y"] + y)
    expect(plot.locator(".hovertext")).to_be_visible()
    page.mouse.click(box["x"] + x, box["y"] + y)
    expect(page.locator('input[name="section.deadrise_deg"]')).to_have_value("30")
    expect(page.locator('input[name="motion.speed"]')).to_have_value("6")
    page.get_by_role("button", name="Sweep").click()
    expect(dialog.get_by_label("Kind of plot")).to_have_value(style)


def test_cancel_keeps_the_rows_so_far(page, dialog):
    choose(dialog, "Vary", "section.deadrise_deg", 10, 40, 20_000)
    dialog.get_by_role("button", name="Run", exact=True).click()
    expect(dialog.locator(".js-plotly-plot")).to_be_visible()
    dialog.get_by_role("button", name="Cancel").click()
    finish(page, dialog, "Stopped early")
    lines = download(page, dialog.get_by_role("button", name="CSV").click).read_bytes().splitlines()
    assert lines[0].decode().startswith("\N{BYTE ORDER MARK}case,")
    assert dialog.get_by_role("status").inner_text().startswith(f"{len(lines) - 1} of 20000")


def test_a_table_of_cases_keeps_its_labels_as_text_and_its_failures_as_rows(page, dialog):
    label = "<b>bold</b><script>x()</script>"
    with page.expect_file_chooser() as chooser:
        dialog.get_by_role("button", name="Run a table").click()
    content = f"label,deadrise_deg\n{label},20\n=1+1,95\n".encode()
    chooser.value.set_files({"name": "cases.csv", "mimeType": "text/csv", "buffer": content})
    finish(page, dialog, "2 of 2 cases, 1 failed")
    expect(dialog.get_by_role("cell", name=label)).to_be_visible()
    expect(dialog.locator("table")).to_contain_text("95°")
    dialog.locator(".plot .point").first.hover(force=True)
    expect(dialog.locator(".hovertext")).to_contain_text(label)
    with download(page, dialog.get_by_role("button", name="XLSX").click).open("rb") as file:
        cell = openpyxl.load_workbook(file).active["B3"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
