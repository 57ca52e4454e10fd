"""What the page is sent: the plots that lead, the part that a drag needs, and its own files."""

import re

import numpy as np
import pytest
from fastapi.testclient import TestClient

from app.resources import STATIC, plotly_script
from app.web.application import create_app
from app.web.assets import ALL_SHEETS, imported_by, static_path

SECTION = "/api/v1/impact/section"


@pytest.fixture(scope="module")
def client():
    return TestClient(create_app())


@pytest.fixture(scope="module")
def whole(client):
    return client.post(f"{SECTION}?figures=true", json={"section": {"deadrise_deg": 40}}).json()


def test_a_glance_is_the_named_part_of_the_whole_result_at_its_instant(client, whole):
    query = "figures=true&glance=drawing,force&tables=models&instant=1"
    glance = client.post(f"{SECTION}?{query}", json=whole["inputs"]).json()
    assert glance["glance"] is True
    assert "glance" not in whole
    assert (glance["summary"], glance["warnings"]) == (whole["summary"], whole["warnings"])
    assert glance["tables"].keys() == whole["tables"].keys() & {"models"}
    assert glance["timeline"]["start"] == len(whole["timeline"]["values"]) - 1
    drawing, force = glance["figures"]
    assert force in whole["figures"]
    assert drawing["frames"] == {}
    assert drawing["reach"] == whole["figures"][0]["reach"]
    for index, moving in whole["figures"][0]["frames"].items():
        for name, frames in moving.items():
            assert drawing["data"][int(index)][name] == frames[-1]


def test_a_moving_trace_reaches_as_far_as_its_frames(whole):
    drawing = whole["figures"][0]
    index = next(index for index, moving in drawing["frames"].items() if "y" in moving)
    heights = np.array(drawing["frames"][index]["y"], float)
    assert drawing["reach"][index]["y"] == pytest.approx([np.nanmin(heights), np.nanmax(heights)])


def test_a_table_for_download_is_never_cut_to_a_glance(client):
    asked = [client.post(SECTION + query, headers={"Accept": "text/csv"}) for query in ("", "?glance=force")]
    assert asked[0].text == asked[1].text


def test_a_remark_is_routine_and_a_warning_is_not(whole):
    routine = {warning["code"]: warning["routine"] for warning in whole["warnings"]}
    assert (routine["chine_wetted"], routine["far_from_exact"]) == (True, False)


@pytest.mark.parametrize("bundle", ["basic", "cartesian"])
def test_a_small_plotly_is_of_the_same_version_as_the_whole(bundle):
    scripts = (STATIC / "vendor" / f"plotly-{bundle}.min.js", plotly_script())
    small, whole = (re.search(rb" v(\d+\.\d+\.\d+)", script.read_bytes())[1] for script in scripts)
    assert small == whole


def test_a_page_asks_at_once_for_what_it_needs_and_for_no_more(client):
    modules = imported_by("js/study.js")
    assert {"js/plot-quick.js", "js/form/cells.js", "js/numbers.js"} <= set(modules)
    assert "js/sweep/dialog.js" not in modules
    sheets = client.get(f"{static_path()}/{ALL_SHEETS}").content
    assert all(sheet.read_bytes() in sheets for sheet in STATIC.glob("css/*.css"))
    assert client.get(f"{static_path()}/js/none.js").status_code == 404
