"""What the person at the slider sees, in Chromium: this tree against the released commit, turn by turn.

    python -m benchmarks.browser [ROUNDS] [CASE …]

Each turn opens a page with an empty cache and times its first painted plot. It then drags a slider with the
mouse, and counts the paints at which the drawing and a plot both show new curves. The delay is from the input
event to the paint of its answer. CPU time, of the browser and the server together, depends least on the load.
"""

import json
import sys
import time
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from pathlib import Path
from statistics import median
from typing import Any
from urllib.parse import quote

import psutil
from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.released import RELEASED, released_tree
from benchmarks.serving import PANEL_CASE
from tests.browser.helpers import CHROMIUM_FLAGS, find_chromium, unfold
from tests.servers import running_server

SECONDS_A_DRAG = 4.0
SECONDS_A_STROKE = 1.0


@dataclass(frozen=True)
class Case:
    study: str
    inputs: dict[str, Any] | None
    """None for the case that the page opens on."""
    slider: str
    """The path of its input."""
    stroke: tuple[float, float]
    """Where the hand turns, as fractions of the slider's length."""
    plots: tuple[str, ...]
    depth: float | None = None
    """Made a centimetre deeper in each round, so that the server remembers none of the drag's flows."""
    slowdown: float = 1.0
    """Of the page's own thread during the drag. On a slower machine the screen is not the limit."""

    def in_round(self, number: int) -> "Case":
        if self.depth is None:
            return self
        return replace(self, inputs={**(self.inputs or {}), "depth": self.depth + number / 100})


CASES = {
    "section": Case("impact/section", None, "section.deadrise_deg", (0.2, 0.7), ("drawing", "force")),
    "slowed": Case(
        "impact/section", None, "section.deadrise_deg", (0.2, 0.7), ("drawing", "force"), slowdown=2.5
    ),
    "ellipses": Case("passing/forces", {}, "separation", (0.3, 0.8), ("plan", "sway")),
    "panels": Case("passing/forces", PANEL_CASE, "separation", (0.5, 0.8), ("plan", "sway")),
    "berth": Case("passing/berth", None, "separation", (0.4, 0.7), ("motions",), depth=20),
    "flow": Case("passing/flow", None, "stagger", (0.3, 0.7), ("plan",)),
    "float": Case("impact/float", None, "deadrise_deg", (0.2, 0.7), ("force",)),
    "wide": Case("planing/wide", None, "trim_deg", (0.2, 0.7), ("heights",)),
}


@dataclass(frozen=True)
class Turn:
    redraws_a_second: float
    delay_ms: float
    cpu_ms_a_redraw: float
    first_plot_ms: float
    cpu_ms_to_first_plot: float


def cpu_seconds() -> dict[int, float]:
    """Of the browser's and the servers' processes, without Playwright's own and the servers' workers."""
    used = {}
    for child in psutil.Process().children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            if not {"run-driver", "--multiprocessing-fork"} & set(child.cmdline()):
                used[child.pid] = sum(child.cpu_times()[:2])
    return used


def cpu_ms_since(before: dict[int, float]) -> float:
    return 1e3 * sum(seconds - before.get(pid, 0.0) for pid, seconds in cpu_seconds().items())


def drag(page: Page, case: Case) -> tuple[list[float], float]:
    """The delay of each redraw, and the seconds that the drag took."""
    slider = page.locator(f'.field:has(> .typed > [name="{case.slider}"]) > [type=range]')
    unfold(page, case.plots[-1])
    page.locator(f'[data-key="{case.plots[-1]}"]').scroll_into_view_if_needed()
    slider.evaluate("slider => slider.closest('form').scrollBy(0, slider.getBoundingClientRect().top - 500)")
    box = slider.bounding_box()
    assert box
    low, high = case.stroke

    def place(seconds: float) -> dict[str, float]:
        fraction = high - (high - low) * abs(seconds / SECONDS_A_STROKE % 2 - 1)
        return {"x": box["x"] + fraction * box["width"], "y": box["y"] + box["height"] / 2}

    # Playwright's own move, with a button down, runs scripts in the page and misses every fourth frame.
    browser = page.context.new_cdp_session(page)
    browser.send("Emulation.setCPUThrottlingRate", {"rate": case.slowdown})
    page.mouse.move(place(0)["x"], place(0)["y"])
    start = page.evaluate("keys => (watch.follow(keys), performance.now())", list(case.plots))
    page.mouse.down()
    began = time.monotonic()
    while (seconds := time.monotonic() - began) < SECONDS_A_DRAG:
        # This returns when the page has taken the move, which it does once a frame.
        browser.send("Input.dispatchMouseEvent", {"type": "mouseMoved", "button": "left", **place(seconds)})
    delays, end = page.evaluate("[watch.redraws.map(each => each.delay), performance.now()]")
    return delays, (end - start) / 1e3


def take_turn(browser: Browser, server: str, case: Case) -> Turn:
    held = json.dumps({"format": 1, "study": case.study, "inputs": case.inputs})
    with browser.new_context(viewport={"width": 1440, "height": 900}) as context:
        page = context.new_page()
        page.set_default_timeout(180_000)
        page.add_init_script(path=Path(__file__).with_suffix(".js"))
        address = f"{server}/{case.study}" + ("" if case.inputs is None else f"#case={quote(held)}")
        before = cpu_seconds()
        page.goto(address, wait_until="commit")
        first_plot = page.wait_for_function("() => window.watch?.firstPlot").json_value()
        cpu_to_first_plot = cpu_ms_since(before)
        page.wait_for_selector("#page[data-state=solved]:not(:has([aria-busy]))")
        before = cpu_seconds()
        delays, seconds = drag(page, case)
        cpu = cpu_ms_since(before)
    if not delays:
        return Turn(0.0, float("nan"), float("nan"), first_plot, cpu_to_first_plot)
    return Turn(len(delays) / seconds, median(delays), cpu / len(delays), first_plot, cpu_to_first_plot)


def compare(browser: Browser, servers: tuple[str, str], name: str, rounds: int) -> None:
    # The first round only warms the servers.
    cases = map(CASES[name].in_round, range(rounds + 1))
    turns = [[take_turn(browser, server, case) for server in servers] for case in cases][1:]
    print(f"\n{name:24}{RELEASED:>10}{'now':>10}{'ratio':>8}   (medians of {rounds})")
    for measure in fields(Turn):
        then, now = (
            median(getattr(turn, measure.name) for turn in side) for side in zip(*turns, strict=True)
        )
        ratio = f"{now / then:8.2f}" if then > 0 else ""
        print(f"{measure.name.replace('_', ' '):24}{then:10.1f}{now:10.1f}{ratio}", flush=True)


def main() -> None:
    rounds = next((int(word) for word in sys.argv[1:] if word.isdecimal()), 5)
    names = [word for word in sys.argv[1:] if not word.isdecimal()] or list(CASES)
    if unknown := set(names) - set(CASES):
        sys.exit(f"There is no case {', '.join(unknown)}: choose from {', '.join(CASES)}.")
    if not (chromium := find_chromium()):
        sys.exit("This benchmark needs Chromium on PATH.")
    with (
        released_tree() as tree,
        running_server(tree=tree) as (released, _),
        running_server() as (present, _),
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS) as browser,
    ):
        for name in names:
            compare(browser, (released, present), name, rounds)


if __name__ == "__main__":
    main()
