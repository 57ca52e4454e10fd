import json
from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.app.files.plan.maps import QUAY, ais_rows, dxf, geojson, in_degrees, polygon, table
from tests.browser.helpers import answer_to, open_study, wait_for_address

HARBOUR = {
    "land": [{"x": [-600, 600, 600, -600], "y": [-300, -300, -100, -100]}],
    "gauges": [{"x": 300, "y": 0}],
}


@pytest.fixture
def sent(page):
    """The harbour's requests, which are refused with a place so that no flow is solved."""
    requests = []

    def refuse(route):
        requests.append(route.request.post_data_json)
        route.fulfill(status=422, json={"detail": [{"loc": ["body", "moored", 0], "msg": "At (300, 0)."}]})

    page.route("**/api/v1/passing/harbour*", refuse)
    return requests


def open_harbour(page, server, inputs=HARBOUR):
    case = json.dumps({"format": 1, "study": "passing/harbour", "inputs": inputs})
    page.goto(f"{server}/passing/harbour#case={quote(case)}")
    page.wait_for_selector(".plan-canvas .faulty")


def box_of(page, selector):
    """Once the plan is drawn, the middle and the size of a part of it in pixels."""
    return page.evaluate(
        """async (selector) => {
            await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
            const part = document.querySelector(`.plan-editor ${selector}`);
            const [box, canvas] = [part.getBBox(), part.ownerSVGElement.getBoundingClientRect()];
            return [canvas.x + box.x + box.width / 2, canvas.y + box.y + box.height / 2, box.width];
        }""",
        selector,
    )


def pixels(page):
    """From the plan to the window, by the gauge at (300, 0) and the length of the moored ship."""
    (x, y, _), scale = box_of(page, '[data-item="gauges.0"]'), box_of(page, '[data-item="moored.0"]')[2] / 250
    return lambda east, north: (x + (east - 300) * scale, y - north * scale)


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def asked(page, action, study="harbour"):
    """The inputs that an action sends to be solved."""
    with page.expect_request(f"**/api/v1/passing/{study}*") as request:
        action()
    return request.value.post_data_json


def keys(page, *names):
    return lambda: [page.keyboard.press(name) for name in names]


def press(page, name):
    return lambda: page.get_by_role("button", name=name, exact=True).first.click()


def test_ships_corners_and_gauges_are_dragged_snapped_and_undone(page, server, sent):
    open_harbour(page, server)
    at = pixels(page)
    assert box_of(page, ".fault")[:2] == pytest.approx(at(300, 0), abs=1)

    ship = asked(page, lambda: drag(page, at(50, 0), at(-152, 3)))["moored"][0]
    assert (ship["x"], ship["y"]) == (-200, 0)
    expect(page.locator('input[type=text][name="moored.0.x"]')).to_have_value("-200")
    ring = box_of(page, ".handle")[:2]
    assert asked(page, lambda: drag(page, ring, at(-202, 200)))["moored"][0]["heading_deg"] == 90
    assert asked(page, press(page, "Undo"))["moored"][0]["heading_deg"] == 0
    assert asked(page, press(page, "Lay alongside"))["moored"][0]["y"] == pytest.approx(-100 + 0.57 * 44)
    assert asked(page, lambda: drag(page, at(300, 0), at(400, -93)))["gauges"][0] == {
        "name": "",
        "x": 400,
        "y": -100,
    }
    land = asked(page, lambda: drag(page, at(600, -100), at(609, -50)))["land"][0]
    assert (land["x"][2], land["y"][2]) == (600, -50)
    track = asked(page, lambda: drag(page, at(500, 150), at(500, 250)))["passing"][0]["track"]
    assert track["y"] == [250, 250]
    bent = asked(page, lambda: drag(page, at(0, 250), at(0, 350)))["passing"][0]["track"]
    assert bent == {"x": [-900, 0, 900], "y": [250, 350, 250], "speed": [4, 4, 4]}
    assert asked(page, keys(page, "Control+z"))["passing"][0]["track"] == track
    last = asked(page, keys(page, "Control+y"))
    assert last["passing"][0]["track"] == bent

    drag(page, at(-400, -200), at(-300, -200))
    assert box_of(page, '[data-item="gauges.0"]')[:2] == pytest.approx(at(500, -100), abs=1)
    assert sent[-1] == last


def test_the_plan_is_edited_by_keys_and_tables_and_says_what_it_did(page, server, sent):
    open_harbour(page, server)
    status = page.locator(".plan-editor [role=status]")
    page.get_by_role("application").focus()
    assert asked(page, keys(page, "n", "p", "a"))["land"][0]["x"] == [-600, 0, 600, 600, -600]
    assert asked(page, keys(page, "Shift+ArrowDown"))["land"][0]["y"][1] == -400
    expect(status).to_have_text("Land 1, corner 2 of 5, x 0 m, y -400 m")
    assert asked(page, keys(page, "Delete"))["land"] == HARBOUR["land"]
    keys(page, "n", "Delete")()
    expect(status).to_contain_text("needs one passing ship")

    page.click(".plan-editor summary")
    assert len(asked(page, press(page, "Depth zone"))["zones"]) == 1
    page.locator(".plan-inspector").get_by_label("Depth").fill("7,5")
    assert asked(page, keys(page, "Enter"))["zones"][0]["depth"] == 7.5

    press(page, "Tables of corners")()
    before = box_of(page, '[data-item="land.0"]')[2]
    asked(page, lambda: page.fill('input[name="land.0.x.1"]', "1200"))
    assert box_of(page, '[data-item="land.0"]')[2] == pytest.approx(1.5 * before, rel=0.01)
    assert asked(page, press(page, "Undo"))["land"] == HARBOUR["land"]


def test_fingers_drag_and_pinch_on_a_phone(page, server, sent):
    page.set_viewport_size({"width": 390, "height": 800})
    open_harbour(page, server)
    screen, at = page.context.new_cdp_session(page), pixels(page)

    def touch(*steps):
        for kind, fingers in zip(("touchStart", "touchMove", "touchEnd"), (*steps, []), strict=True):
            points = [{"x": x, "y": y, "id": index} for index, (x, y) in enumerate(fingers)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    assert asked(page, lambda: touch([at(0, 0)], [at(-400, 0)]))["moored"][0]["x"] == -400
    length = box_of(page, '[data-item="moored.0"]')[2]
    touch([at(-300, 500), at(300, 500)], [at(-600, 500), at(600, 500)])
    assert box_of(page, '[data-item="moored.0"]')[2] == pytest.approx(2 * length, rel=0.03)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_one_of_two_thousand_corners_is_reached_and_moved_alone(page, server, sent):
    shore = {"x": [*range(-4995, 4995, 5), 4995, -4995], "y": [*[-100, -101] * 999, -900, -900]}
    open_harbour(page, server, {**HARBOUR, "land": [shore]})
    inspector = page.locator(".plan-inspector")
    inspector.get_by_role("combobox").select_option("land.0")
    inspector.get_by_role("spinbutton").fill("1001")
    page.keyboard.press("Enter")
    x, y, _ = box_of(page, ".current")
    land = asked(page, lambda: drag(page, (x, y), (x, y + 40)))["land"][0]
    assert [at for at, (new, old) in enumerate(zip(land["y"], shore["y"], strict=True)) if new != old] == [
        1000
    ]
    assert page.locator(".plan-canvas *").count() < 100


def read(page, button, name, data):
    with page.expect_file_chooser() as chooser:
        press(page, button)()
    chooser.value.set_files({"name": name, "mimeType": "text/plain", "buffer": data})


def test_a_coast_and_tracks_in_degrees_line_up_after_the_case_is_reopened(page, server, sent):
    open_harbour(page, server)
    read(page, "Read a coastline", "port.geojson", geojson(polygon([in_degrees(*each) for each in QUAY])))
    expect(page.locator("dialog")).to_contain_text("They may hold water")
    expect(page.get_by_text("with x to the east")).to_be_visible()
    quay = max(asked(page, press(page, "Replace the land and zones"))["land"][0]["y"])
    wait_for_address(page, lambda case: max(case["inputs"]["land"][0]["y"]) == quay)
    page.reload()

    traffic = table([*ais_rows(), *ais_rows(211000002, "<b>TUG", 3.0, y=400, start=40)])
    read(page, "Read a track", "ais.csv", traffic)
    asked(page, press(page, "Give it to Container ship"))
    read(page, "Read a track", "ais.csv", traffic)
    press(page, "Vessel: 211000002")()
    expect(page.locator("dialog")).to_contain_text("at 3.0 knots")
    ships = asked(page, press(page, "Add a ship on it"))["passing"]
    assert [(ship["name"], ship["start"]) for ship in ships] == [("ANNA", 0), ("<b>TUG", 40)]
    assert [ship["track"]["y"][0] - quay for ship in ships] == pytest.approx([150, 400], abs=0.1)


def test_a_drawing_on_a_far_grid_brings_the_ships_along_and_a_bad_file_changes_nothing(page, server, sent):
    open_harbour(page, server)
    read(page, "Read a coastline", "port.dxf", b"not a map")
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("neither GeoJSON nor DXF")
    expect(page.get_by_role("button", name="Replace the land and zones")).to_be_disabled()
    page.keyboard.press("Escape")
    far = [(5e5 + x, 59e5 + y) for x, y in QUAY]
    read(page, "Read a coastline", "port.dxf", dxf(lambda space: space.add_lwpolyline(far, close=True)))
    ship = asked(page, press(page, "Replace the land and zones"))["moored"][0]
    assert (ship["x"], ship["y"]) == (5e5, 59e5 - 150)
    assert asked(page, press(page, "Undo"))["land"] == HARBOUR["land"]


def test_bollards_and_fenders_are_dragged_and_a_click_parts_a_line(page, server):
    open_study(page, server, "passing/berth", {"resolution": "draft"})

    def solved(action):
        return answer_to(page, "passing/berth", action)

    def ask_again():
        page.locator('input[type=text][name="separation"]').dispatch_event("input")

    def shift(item, right):
        x, y, _ = box_of(page, f'[data-item="{item}"]')
        return lambda: drag(page, (x, y), (x + right, y))

    def click_line():
        page.mouse.click(*box_of(page, '[data-item="line.0"]')[:2])

    laid_out = solved(ask_again)["inputs"]
    lines = solved(shift("bollard.0", 30))["inputs"]["lines"]
    shared = [x == laid_out["lines"]["bollard_x"][0] for x in laid_out["lines"]["bollard_x"]]
    assert [
        new > old for new, old in zip(lines["bollard_x"], laid_out["lines"]["bollard_x"], strict=True)
    ] == shared
    assert lines["bollard_y"] == laid_out["lines"]["bollard_y"]
    assert solved(shift("fender.0", -15))["inputs"]["fenders"]["x"][0] < laid_out["fenders"]["x"][0]
    assert solved(click_line)["tables"]["lines"]["peak_tension"][0] == 0
    assert solved(click_line)["tables"]["lines"]["peak_tension"][0] > 0

    page.click(".plan-editor summary")
    assert len(solved(press(page, "Line and bollard"))["tables"]["lines"]["line"]) == len(shared) + 1
    assert solved(keys(page, *["Control+z"] * 5))["inputs"] == laid_out
