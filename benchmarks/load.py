"""A class all on the dearest light slider, beside a panel sweep, on a loopback server of its own.

First they ask what the page asks during a drag, then for whole answers. `python -m benchmarks.load STUDY…`
looks for the dearest slider in these studies only.
"""

import asyncio
import json
import random
import statistics
import sys
import time
from collections import Counter

import httpx

from app.core.registry import studies
from benchmarks.serving import PANEL_CASE, megabytes
from benchmarks.sliders import Dearest, Slider, cases_of, dearest, drag_query
from tests.servers import running_server, wait_until, workers_of

USERS = 30
REQUESTS_A_SECOND = 2
SECONDS = 30
SECONDS_TO_SETTLE = 6
"""Not counted: the server starts its spare processes when a queue first forms."""
TARGET_MS = 250

PANEL_SWEEP = {
    "study": "passing/forces",
    "inputs": PANEL_CASE,
    "vary": [{"name": "separation", "start": 100, "stop": 250, "count": 2000}],
}


async def _user(
    client: httpx.AsyncClient, slider: Slider, query: str, seconds: int, chance: random.Random
) -> list[tuple[float, int]]:
    """Each request's seconds and status. They leave on the clock, answered or not, and count from then."""

    async def ask(due: float) -> tuple[float, int]:
        address, inputs = f"/api/v1/{slider.study.name}?{query}", slider.moved(chance.random())
        async with client.stream("POST", address, json=inputs) as response:
            # Left packed: a class's browsers do not unpack on the server's cores.
            async for _ in response.aiter_raw():
                pass
        return time.perf_counter() - due, response.status_code

    start, asked = time.perf_counter(), []
    for step in range(seconds * REQUESTS_A_SECOND):
        due = start + (step + chance.random()) / REQUESTS_A_SECOND
        await asyncio.sleep(due - time.perf_counter())
        asked.append(asyncio.create_task(ask(due)))
    return await asyncio.gather(*asked)


async def _class(
    client: httpx.AsyncClient, slider: Slider, query: str, seconds: int
) -> list[tuple[float, int]]:
    users = (
        _user(client, slider, query, seconds, random.Random(f"{query}{seconds}{n}")) for n in range(USERS)
    )
    return [each for user in await asyncio.gather(*users) for each in user]


async def _sweep(client: httpx.AsyncClient, rows: list[list[object]]) -> None:
    headers = {"Accept": "application/x-ndjson"}
    async with client.stream("POST", "/api/v1/sweep", json=PANEL_SWEEP, headers=headers) as response:
        response.raise_for_status()
        async for line in response.aiter_lines():
            rows += json.loads(line).get("rows", [])


async def _load(address: str, pid: int, found: Dearest) -> bool:
    rows: list[list[object]] = []
    all_answered, limits = True, httpx.Limits(max_connections=None, max_keepalive_connections=USERS)
    async with httpx.AsyncClient(base_url=address, trust_env=False, timeout=120, limits=limits) as client:
        sweep = asyncio.create_task(_sweep(client, rows))
        await _class(client, found.slider, "figures=true", SECONDS_TO_SETTLE)
        for title, query in ("dragging", drag_query(found.figures)), ("whole answers", "figures=true"):
            times, statuses = zip(*await _class(client, found.slider, query, SECONDS), strict=True)
            cuts = [1e3 * cut for cut in statistics.quantiles(times, n=100)]
            print(
                f"{title}, ms: median {cuts[49]:.0f}, 95th percentile {cuts[94]:.0f} (target: {TARGET_MS}), "
                f"worst {1e3 * max(times):.0f}; statuses {dict(Counter(statuses))}; "
                f"server {megabytes(pid):.0f} MB"
            )
            all_answered &= set(statuses) == {200}
        swept_throughout = not sweep.done()
        sweep.cancel()
        await asyncio.gather(sweep, return_exceptions=True)
    solved = sum(not row[-1] for row in rows)
    print(f"panel cases solved meanwhile: {solved} of {len(rows)}")
    return all_answered and swept_throughout and solved > 0


def main() -> None:
    among = [study for name, study in studies().items() if name in (sys.argv[1:] or studies())]
    each_case = (
        dearest(study, case, only_light=True) for study in among for case in cases_of(study).values()
    )
    found = max(filter(None, each_case), key=lambda each: each.seconds)
    print(
        f"{USERS} users, {REQUESTS_A_SECOND} requests a second each, on {found.slider.path} of "
        f"{found.slider.study.name}, whose whole answer takes {1e3 * found.seconds:.0f} ms"
    )
    with running_server() as (address, process):
        wait_until(lambda: not workers_of(process), 300)
        if not asyncio.run(_load(address, process.pid, found)):
            sys.exit("A request failed, or the sweep did not run throughout.")


if __name__ == "__main__":
    main()
