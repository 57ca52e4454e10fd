"""An edit of a mooring over HTTP, scan and figures included, as a multiple of a section request."""

import random
import statistics
import time
from collections.abc import Callable
from typing import Any

import httpx

from app.core.registry import studies
from tests.servers import running_server, wait_until, workers_of

ROUNDS = 9
AS_THE_PAGE_ASKS = {"Accept": "application/x-ndjson, application/json"}

Inputs = dict[str, Any]


def _line(case: Inputs, share: float) -> Inputs:
    first, *others = case["lines"]["bollard_x"]
    return case | {"lines": case["lines"] | {"bollard_x": [first + 5 * share, *others]}}


def _fender(case: Inputs, share: float) -> Inputs:
    first, *others = case["fenders"]["x"]
    return case | {"fenders": case["fenders"] | {"x": [first + 3 * share, *others]}}


EDITS: dict[str, Callable[[Inputs, float], Inputs]] = {
    "line": _line,
    "fender": _fender,
    "wind": lambda case, share: case | {"wind": case["wind"] | {"speed": case["wind"]["speed"] + 3 * share}},
    "speed": lambda case, share: case | {"other": case["other"] | {"speed": 3 + share}},
}
DEAR = {
    "24 wires, slack, lightly damped": {
        "layout": {"count": 24, "material": "wire", "pretension": 0},
        "fenders": {"friction": 0},
        "damping_ratio": 0.5,
    },
    "A tug at a quay": {"own": {"hull": {"form": "tug"}}, "quay": 6.5},
}


def _moved_section(share: float) -> Inputs:
    """A little off the usual case, so that no cache holds the answer."""
    return {"section": {"deadrise_deg": 20 + share}}


def main() -> None:
    shares, section = random.Random(1), studies()["impact/section"]
    cases = {preset.title: preset.inputs for preset in studies()["passing/berth"].presets} | DEAR
    with (
        running_server() as (address, process),
        httpx.Client(base_url=address, trust_env=False, timeout=300, headers=AS_THE_PAGE_ASKS) as client,
    ):

        def timed(study: str, inputs: Any) -> tuple[float, bool]:
            """The seconds, and whether a worker answered."""
            started = time.perf_counter()
            response = client.post(f"/api/v1/{study}?figures=true", json=inputs).raise_for_status()
            return time.perf_counter() - started, "ndjson" in response.headers["content-type"]

        wait_until(lambda: not workers_of(process), 300)
        print(
            f"{'× section (target: 10)':34}{'first, s':>9}",
            *(f"{name:>7}" for name in EDITS),
            "     ms  by workers",
        )
        for title, inputs in cases.items():
            first, _ = timed("passing/berth", inputs)
            case = client.post("/api/v1/passing/berth", json=inputs, headers={"Accept": "application/json"})
            ratios, medians, by_workers = [], [], 0
            for edit in EDITS.values():
                edits, sections = [], []
                for _ in range(ROUNDS):
                    took, by_worker = timed("passing/berth", edit(case.json()["inputs"], shares.random()))
                    edits.append(took)
                    by_workers += by_worker
                    sections.append(timed(section.name, _moved_section(shares.random()))[0])
                medians.append(statistics.median(edits))
                ratios.append(f"{medians[-1] / statistics.median(sections):7.1f}")
            print(f"{title:34}{first:9.1f}", *ratios, f"{1e3 * max(medians):7.0f}{by_workers:12}")


if __name__ == "__main__":
    main()
