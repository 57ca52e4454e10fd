"""`import hullforce` gives what the API gives, and is a good guest in the user's process."""

import asyncio
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import numpy as np
import pytest
from fastapi.testclient import TestClient
from plotly.graph_objects import Figure
from threadpoolctl import threadpool_info, threadpool_limits

import hullforce
from app.core.blas import one_blas_thread
from app.settings import Settings
from app.web.application import create_app
from tests.hull_files import binary_stl, closed, grid, whole
from tests.servers import ROOT

STUDY = "impact/section"
VARY = [{"name": "section.deadrise_deg", "values": [10, 20, 95]}]


@pytest.fixture(scope="module")
def api():
    with TestClient(create_app(Settings(workers=1))) as client:
        yield lambda path, method="POST", **sent: client.request(method, f"/api/v1/{path}", **sent).json()


def python(folder, *arguments):
    environment = {name: value for name, value in os.environ.items() if not name.endswith("_NUM_THREADS")}
    environment["PYTHONPATH"] = str(ROOT)
    return subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True, timeout=120
    )


def test_results_and_refusals_are_the_apis(api):
    assert hullforce.studies() == api("studies", "GET")
    sent = {"section": {"deadrise_deg": 25}, "compare": ["mlm"]}
    typed = {"section": {"deadrise_deg": np.int64(25)}, "compare": ("mlm",)}
    assert hullforce.run(STUDY, typed, figures=True) == api(f"{STUDY}?figures=true", json=sent)
    with pytest.raises(hullforce.InvalidInput) as refused:
        hullforce.run(STUDY, {"section": {"beam": -1}})
    assert refused.value.problems == api(STUDY, json={"section": {"beam": -1}})["detail"]


def test_files_are_read_as_the_api_reads_them(api, tmp_path):
    stl = binary_stl(whole(closed(grid(topsides=True))))
    case = json.dumps({"format": 1, "study": STUDY, "inputs": {"model": "mlm"}}).encode()
    for read, route, data, options in (
        (hullforce.read_hull, "files/hull", stl, {"draught": 5}),
        (hullforce.read_table, "files/table", b"t [s];F\n1,250;\n2,500;3\n", {"decimal": "comma"}),
        (hullforce.load_case, "files/case", case, {}),
    ):
        (path := tmp_path / "file").write_bytes(data)
        assert read(path, **options) == api(route, content=data, params=options)
        path.write_bytes(b"")
        with pytest.raises(hullforce.InvalidInput):
            read(path)


def test_a_sweep_is_the_apis_however_it_is_asked_for_also_in_a_notebooks_loop(api):
    async def cell(**asked):
        return hullforce.sweep(STUDY, **asked)

    expected = api("sweep", json={"study": STUDY, "vary": VARY})
    assert [bool(error) for error in expected["tables"]["rows"]["error"]] == [False, False, True]
    columns = {"section.deadrise_deg": np.array([10, 20, 95])}
    for asked in ({"vary": VARY}, {"vary": columns}, {"cases": columns}, {"vary": VARY, "workers": 2}):
        assert asyncio.run(cell(**asked)) == expected


def test_a_figure_has_the_apis_curves_and_tells_the_warnings(caplog):
    steep = {"section": {"deadrise_deg": 60}}
    result = hullforce.run(STUDY, steep, figures=True)
    for drawn in result["figures"]:
        figure = hullforce.figure(STUDY, steep, drawn["key"])
        assert isinstance(figure, Figure)
        assert [list(trace.y) for trace in figure.data] == [trace["y"] for trace in drawn["data"]]
    assert result["warnings"][0]["message"] in caplog.text


@pytest.mark.parametrize(
    ("call", "said"),
    [
        (lambda: hullforce.run("impact/sectoin"), "Did you mean impact/section"),
        (lambda: hullforce.run(STUDY, {"section": {"beam": np.nan}}), "section.beam"),
        (lambda: hullforce.figure(STUDY, key="none"), "choose one of .*force"),
        (lambda: hullforce.sweep(STUDY), "one or two inputs"),
        (lambda: hullforce.sweep(STUDY, vary=VARY, workers=0), "workers"),
        (lambda: hullforce.read_hull("hull.stl", draft=5), "draft"),
        (lambda: hullforce.read_table("table.csv", decimal=","), "'point' or 'comma'"),
    ],
)
def test_bad_arguments_are_named(call, said):
    with pytest.raises(hullforce.InvalidInput, match=said):
        call()


def test_the_callers_threads_and_environment_are_left_as_found(tmp_path):
    script = f"""
import os, scipy.linalg, threadpoolctl
threadpoolctl.threadpool_limits(3)
state = lambda: ([each["num_threads"] for each in threadpoolctl.threadpool_info()], dict(os.environ))
before = state()
import hullforce
hullforce.run({STUDY!r}, figures=True)
hullforce.sweep({STUDY!r}, vary={VARY!r})
assert state() == before and 3 in before[0], state()[0]
"""
    ended = python(tmp_path, "-c", script)
    assert ended.returncode == 0, ended.stderr


def test_solves_that_overlap_keep_one_thread_until_the_last_ends():
    def threads():
        return {each["num_threads"] for each in threadpool_info() if each["user_api"] == "blas"}

    def later():
        with one_blas_thread():
            begun.set()
            first_ended.wait(60)
            return threads()

    begun, first_ended = Event(), Event()
    hullforce.run(STUDY)
    with threadpool_limits(2), ThreadPoolExecutor(1) as pool:
        with one_blas_thread():
            seen = pool.submit(later)
            begun.wait(60)
        first_ended.set()
        assert seen.result() == {1}
        assert threads() == {2}


@pytest.mark.parametrize("name", ["app.py", "solvers.py", "app/__init__.py"])
@pytest.mark.parametrize("start", [("-c", "import hullforce"), ("-m", "hullforce", "studies")])
def test_a_module_that_hides_ours_is_named_and_not_run(tmp_path, name, start):
    (own := tmp_path / name).parent.mkdir(exist_ok=True)
    own.write_text("print('ran')")
    ended = python(tmp_path, *start)
    assert (ended.returncode, ended.stdout) == (1, "")
    assert f"{own} hides Hullforce's own package" in ended.stderr
    assert ("Traceback" in ended.stderr) == (start[0] == "-c")


def test_a_mere_folder_named_app_hides_nothing(tmp_path):
    (tmp_path / "app").mkdir()
    assert python(tmp_path, "-m", "hullforce", "--version").stdout == f"hullforce {hullforce.__version__}\n"
