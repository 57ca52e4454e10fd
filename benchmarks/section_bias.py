"""The quick models against the nonlinear one, on curved, knuckled and heeled sections in weightless water.

It gives the ranges that docs/theory/impact-bias.md and the warnings quote, and lists unwarned errors.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from app.core.errors import InvalidInput
from app.core.run import Result, run

Inputs = dict[str, Any]
STEADY, DROP = {"kind": "constant", "speed": 5}, {"kind": "drop", "speed": 5, "mass": 1500}
GAUGES = [{"position": position, "size": 0.02} for position in (0.25, 0.5, 0.75)]


def polynomial(*coefficients: float) -> Inputs:
    return {"shape": "polynomial", "coefficients": list(coefficients)}


def offsets(half_breadth: list[float], height: list[float], join: str = "straight") -> Inputs:
    return {"shape": "offsets", "half_breadth": half_breadth, "height": height, "join": join}


SECTIONS: dict[str, list[Inputs]] = {
    "round": [{"shape": "circle"}, *({"shape": "parabola", "keel_radius": radius} for radius in (0.7, 2))],
    "convex": [
        polynomial(0.25, 0.2),
        polynomial(0.2, 0.6),
        polynomial(0.5, 0, 0.5),
        polynomial(0.3, 0, 0, 0, 0.4),
        polynomial(0.2, 0.9, -0.55),
        offsets([0, 0.6, 1], [0, 0.16, 0.44]),
        offsets([0, 0.5, 1], [0, 0.18, 0.78]),
    ],
    "hollow": [
        polynomial(0.4, -0.1),
        polynomial(0.6, -0.2),
        polynomial(1, -0.35),
        polynomial(1.6, -0.6),
        offsets(
            [0, 0.1, 0.2, 0.32, 0.46, 0.62, 0.8, 1], [0, 0.18, 0.34, 0.5, 0.64, 0.75, 0.83, 0.88], "fair"
        ),
        offsets([0, 0.5, 1], [0, 0.35, 0.46]),
        offsets([0, 0.85, 1], [0, 0.31, 0.325]),
    ],
}


def cases() -> Iterator[tuple[str, Inputs]]:
    for family, sections in SECTIONS.items():
        for section in sections:
            for motion in (STEADY, DROP):
                yield family, {"section": section, "motion": motion, "gauges": GAUGES}
    for deadrise, heel in ((20, 2), (20, 5), (20, 10), (30, 5), (30, 10), (40, 5)):
        yield "heeled", {"section": {"deadrise_deg": deadrise}, "heel_deg": heel, "motion": STEADY}
    for section, duration in (
        ({"deadrise_deg": 10}, 0.12),
        ({"deadrise_deg": 20}, 0.3),
        ({"deadrise_deg": 30}, 0.6),
        ({"deadrise_deg": 45}, 1.0),
        ({"shape": "circle"}, 0.4),
    ):
        for motion in (STEADY, DROP):
            family = "past a round side" if "shape" in section else "past a chine"
            yield family, {"section": section, "motion": motion, "duration": duration}


def excesses(quick: Result, full: Result) -> dict[str, list[float]]:
    """Per cent above the nonlinear model."""
    ours, theirs = quick["summary"], full["summary"]
    names = ("peak_force", "peak_pressure", "best_peak_pressure", "peak_roll_moment", "peak_side_force")
    pairs = {name: [(ours[name], theirs[name])] for name in names if ours[name] and theirs[name]}
    if "gauge_peaks" in quick["tables"]:
        peaks = (result["tables"]["gauge_peaks"]["peak_pressure"] for result in (quick, full))
        pairs["gauges"] = [pair for pair in zip(*peaks, strict=True) if all(pair)]

    def history(name: str, times: np.ndarray) -> list[tuple[float, float]]:
        tables = (result["tables"]["history"] for result in (quick, full))
        curves = (np.interp(times, table["time"], np.array(table[name], float)) for table in tables)
        return list(zip(*curves, strict=True))

    if quick["inputs"]["duration"]:
        end = full["tables"]["history"]["time"][-1]
        pairs = {"force after it": history("force", np.linspace(ours["chine_time"] or end, end, 40))}
    elif ours["best_peak_pressure"] is None:
        early = ours["chine_time"] * np.linspace(0.05, 0.3, 11)
        pairs["best peak pressure, early on"] = history("best_peak_pressure", early)
    return {name: [100 * (a / b - 1) for a, b in each] for name, each in pairs.items()}


def unwarned(quick: Result, found: dict[str, list[float]]) -> list[str]:
    codes = {warning["code"] for warning in quick["warnings"]}
    needed = {"peak_force": "far_from_exact", "peak_pressure": "far_from_exact", "gauges": "gauge_bias"}
    far = [name for name in needed if max(map(abs, found.get(name, [])), default=0) > 10]
    return [
        f"{name} {np.round(found[name])}"
        for name in far
        if needed[name] not in codes and not (name == "peak_force" and "hollow_knuckle" in codes)
    ]


def main() -> None:
    spread: dict[tuple[str, str, str], list[float]] = defaultdict(list)
    for family, inputs in cases():
        try:
            full = run("impact/section", {**inputs, "model": "nonlinear", "water_gravity": False})
        except InvalidInput as refusal:
            print("left out:", inputs["section"], refusal)
            continue
        if full["summary"]["ending"] != "chine" and "duration" not in inputs:
            print("left out:", inputs["section"], inputs["motion"]["kind"], full["summary"]["ending"])
            continue
        for model in ("mlm", "wagner", "von_karman"):
            quick = run("impact/section", {**inputs, "model": model})
            found = excesses(quick, full)
            for name, values in found.items():
                spread[model, family, name] += values
            for miss in unwarned(quick, found):
                print("unwarned:", model, inputs["section"], inputs["motion"]["kind"], miss)
    for (model, family, name), values in sorted(spread.items()):
        low, middle, high = np.percentile(values, [0, 50, 100])
        span = f"{low:+6.0f} to {high:+5.0f} %, median {middle:+4.0f}, of {len(values)}"
        print(f"{model:11}{family:19}{name:30}{span}")


if __name__ == "__main__":
    main()
