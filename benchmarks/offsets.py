"""How often offsets give a load over 5 % from their shape's with no warning, and how often one is needless.

`python -m benchmarks.offsets [SEED [CASES [STUDY]]]`
"""

import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any
from unittest.mock import patch

import numpy as np

from app.core.run import run
from app.studies.impact.shared.shapes import OffsetsShape
from tests.real_sections import KINDS, WAYS, RealSection

_DOUBTS = {"uncertain_shape", "rounded_offsets", "noisy_offsets"}


@dataclass(frozen=True)
class Case:
    name: str
    kind: str
    shape: Any
    half_breadth: list[float]
    height: list[float]


def cases(seed: int, count: int) -> Iterator[Case]:
    for number in range(count):
        rng = np.random.default_rng([seed, number])
        kind, way = KINDS[number % len(KINDS)], WAYS[number % len(WAYS)]
        beam, points = np.exp(rng.uniform(np.log([0.3, 6]), np.log([40, 200])))
        digits = int(rng.choice([3, 12]))
        shape = RealSection.of(kind, beam / 2, rng)
        x, y = np.round(shape.offsets(way, int(points), rng), digits).tolist()
        name = f"{number}: {kind}, {beam:.2g} m, {len(x)} points by {way}{', to 1 mm' * (digits == 3)}"
        yield Case(name, kind, shape, x, y)


def peaks(study: str, case: Case, join: str = "auto") -> tuple[Any, set[str]]:
    """A drop's peak force and the peaks on two gauges, or a plate's stress; and the codes of its doubts."""
    b = case.shape.points[-1].real
    section = {"shape": "offsets", "half_breadth": case.half_breadth, "height": case.height, "join": join}
    inputs = {"section": section, "motion": {"mass": 750 * b ** (3 if "revolution" in study else 2)}}
    if study == "impact/plating":
        result = run(study, inputs | {"plate": {"span": 0.3 * b, "thickness": 0.008 * b}, "girth_steps": 2})
        values = [result["summary"]["peak_stress"]]
    else:
        gauges = [{"position": 0, "size": 0.3 * b, "round": False}, {"position": b / 2, "size": 0.1 * b}]
        result = run(study, inputs | {"gauges": gauges})
        values = [result["summary"]["peak_force"], *result["tables"]["gauge_peaks"]["peak_pressure"]]
    return np.array(values, dtype=float), {warning["code"] for warning in result["warnings"]} & _DOUBTS


def errors(study: str, case: Case) -> tuple[Any, set[str]]:
    with patch.object(OffsetsShape, "build", lambda _: case.shape.exact()):
        truth, _ = peaks(study, case, "straight")
    values, doubts = peaks(study, case)
    return np.nan_to_num(values / truth - 1, nan=0, posinf=1), doubts


def main(seed: str = "2026", count: str = "600", study: str = "impact/section") -> None:
    tally: Counter[str] = Counter()
    for case in cases(int(seed), int(count)):
        error, doubts = errors(study, case)
        worst = np.abs(error).max()
        if doubts:
            verdict = "warned, within 2 %" if worst < 0.02 else "warned, over 2 % off"
        else:
            verdict = "silent, over 5 % off" if worst > 0.05 else "silent, within 5 %"
        tally[verdict] += 1
        if verdict in ("warned, within 2 %", "silent, over 5 % off"):
            print(case.name, np.round(100 * error).astype(int), *sorted(doubts))
    for verdict, number in sorted(tally.items()):
        print(f"{verdict}: {number} of {count}")


if __name__ == "__main__":
    main(*sys.argv[1:])
