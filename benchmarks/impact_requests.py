"""Plating and the nonlinear entry over HTTP, as multiples of a section request by `mlm`."""

import statistics
import time
from typing import Any

import httpx

from app.core.registry import studies
from tests.servers import running_server, wait_until, workers_of

SECTION, PLATING = "impact/section", "impact/plating"


def main() -> None:
    with (
        running_server() as (address, process),
        httpx.Client(base_url=address, trust_env=False, timeout=300) as client,
    ):

        def seconds(study: str, inputs: Any, query: str, rounds: int) -> float:
            """The median. Each round's water is a little denser, so that no cache holds the answer."""
            times = []
            for step in range(rounds + 1):
                case = {**inputs, "water": {"density": 1025 + step + len(query) / 100}}
                started = time.perf_counter()
                client.post(f"/api/v1/{study}?{query}", json=case).raise_for_status()
                times.append(time.perf_counter() - started)
            return statistics.median(times[1:])

        def compare(title: str, study: str, inputs: Any, section: Any, rounds: int, target: int) -> None:
            for words, query in ("with figures", "figures=true"), ("without", ""):
                own, unit = seconds(study, inputs, query, rounds), seconds(SECTION, section, query, 15)
                print(
                    f"{title:30}{words:14}{1e3 * own:7.0f} ms{own / unit:7.1f} × section (target: {target})"
                )

        wait_until(lambda: not workers_of(process), 300)
        for preset in studies()[PLATING].presets:
            compare(preset.title, PLATING, preset.inputs, {}, 5, 15)
        compare("One plate, no girth", PLATING, {"girth_steps": 0}, {}, 5, 15)
        drop = {"duration": 2 * client.post(f"/api/v1/{SECTION}", json={}).json()["summary"]["chine_time"]}
        compare("Nonlinear, twice chine wetting", SECTION, {**drop, "model": "nonlinear"}, drop, 2, 150)


if __name__ == "__main__":
    main()
