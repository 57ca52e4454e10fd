"""A real server under strain: a full queue, clients that leave, workers that die, SIGTERM."""

import json
import subprocess
import sys

import httpx
import psutil
import pytest

from tests.servers import ROOT, running_server, wait_until, workers_of

LINES = {"Accept": "application/x-ndjson"}
REPORT = {"Accept": "text/html"}
SECTION = "/api/v1/impact/section"


def sweep_of(count):
    return {"vary": [{"name": "section.deadrise_deg", "start": 10, "stop": 40, "count": count}]}


@pytest.fixture(scope="module")
def small():
    with (
        running_server(workers=1, queue=0) as (address, process),
        httpx.Client(base_url=address, trust_env=False, timeout=120) as client,
    ):
        # The process that warms the caches at start is no worker of the pool.
        wait_until(lambda: not workers_of(process), 300)
        yield client, process


def test_a_full_queue_answers_503_until_the_client_ahead_leaves(small):
    client, _ = small
    with client.stream("POST", "/api/v1/sweep", json=sweep_of(20_000), headers=LINES) as running:
        lines = running.iter_lines()
        assert json.loads(next(lines))["size"] == 20_000
        for refused in (
            client.post(SECTION, json={}, headers=REPORT),
            client.post("/api/v1/sweep", json=sweep_of(2), headers=LINES),
        ):
            assert (refused.status_code, refused.headers["Retry-After"]) == (503, "5")
        assert client.post(SECTION, json={}).status_code == 200
    wait_until(lambda: client.post(SECTION, json={}, headers=REPORT).status_code == 200, 20)


def test_a_client_that_leaves_a_plain_request_frees_its_worker(small):
    client, process = small
    with pytest.raises(httpx.ReadTimeout):
        client.post("/api/v1/sweep", json=sweep_of(20_000), timeout=1)
    wait_until(lambda: client.post(SECTION, json={}, headers=REPORT).status_code == 200, 20)
    wait_until(lambda: all(worker.cpu_percent(0.3) == 0 for worker in workers_of(process)), 20)


def test_a_sweep_outlives_its_worker_with_no_row_lost(small):
    client, process = small
    with client.stream("POST", "/api/v1/sweep", json=sweep_of(150), headers=LINES) as running:
        lines = map(json.loads, running.iter_lines())
        next(lines)
        rows = next(lines)["rows"]
        for worker in workers_of(process):
            worker.kill()
        rows += [row for line in lines for row in line.get("rows", [])]
    assert [row[0] for row in rows] == list(range(1, 151))
    assert not any(row[-1] for row in rows)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no SIGTERM")
def test_sigterm_lets_a_running_request_finish_and_leaves_no_worker():
    with running_server() as (address, process):
        asked = {"json": sweep_of(300), "headers": LINES, "trust_env": False, "timeout": 120}
        with httpx.stream("POST", f"{address}/api/v1/sweep", **asked) as running:
            lines = map(json.loads, running.iter_lines())
            next(lines), next(lines)
            workers = workers_of(process)
            process.terminate()
            *_, last_rows, end = lines
        assert (last_rows["rows"][-1][0], end) == (300, {"done": True})
        process.wait(60)
        assert workers
        assert not psutil.wait_procs(workers, timeout=20)[1]


def test_an_idle_server_loads_no_compiler_and_no_map_library():
    code = "import sys, app.web.application as web; web.create_app(); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True
    )
    assert not {"numba", "shapely", "ezdxf", "pyproj", "meshio"} & set(loaded.stdout.split())
