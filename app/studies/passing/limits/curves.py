"""The peak loads behind `passing/limits`, by the same methods as `passing/forces`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from hashlib import sha256
from math import sqrt

import numpy as np

from app.studies.passing.limits.request import LimitsRequest
from app.studies.passing.shared.methods.panel.solve import check_panels
from app.studies.passing.shared.methods.plane import WAVE_FROUDE
from app.studies.passing.shared.methods.slender import SLENDER
from app.studies.passing.shared.request import Case, ForcesRequest, Ships, case_of
from solvers.common import GRAVITY, Array, Notice, Refusal
from solvers.passing.encounter import DEPTH_FROUDE, Encounter, check_clearance, whole_passage
from solvers.passing.limits import SpeedLimits, spaced_separations, speed_limits
from solvers.passing.panel.passage import Bodies, panel_passage
from solvers.passing.panel.resolution import RESOLUTIONS
from solvers.passing.peaks import summits

_STAGGERS = 81
_MOST_REMEMBERED = 500


@dataclass(frozen=True, eq=False)
class Curve:
    """One depth's limits, the peaks at 1 m/s that they come from, and each speed's numerical error."""

    depth: float
    limits: SpeedLimits
    unit_peaks: Array
    errors: Array
    notices: tuple[Notice, ...]

    @property
    def too_shallow(self) -> bool:
        """Whether the depth itself is outside the theory's range, so that no speed is known to pass."""
        return any(notice.code == "keel_clearance" for notice in self.notices)


@dataclass(frozen=True, eq=False)
class Chart:
    """`case` is the nearest passage; `touching` is the separation at which the ships' sides would meet."""

    case: Case
    separations: Array
    touching: float
    curves: tuple[Curve, ...] = ()


@dataclass(frozen=True, eq=False)
class _Peaks:
    """Own ship's peak surge, sway and yaw at 1 m/s, and their errors."""

    loads: Array
    errors: Array
    notices: tuple[Notice, ...]


_remembered: dict[tuple[bytes, Encounter], _Peaks] = {}
"""The latest peaks. They do not depend on the allowed loads, so dragging those solves nothing again."""


def nearest_case(request: LimitsRequest) -> Case:
    """The passage on the nearest track, at unit speed. Contact, grounding and too many panels are refused."""
    ships = Ships.model_validate(
        {
            "own": {"hull": request.own.hull},
            "other": {"hull": request.other.hull, "speed": 1.0 if request.other.heading == "same" else -1.0},
            "separation": request.nearest,
            "quay": request.quay,
            "water": request.water,
        }
    )
    case = case_of(ships)
    for index, depth in enumerate(request.depths):
        still = replace(case.encounter, other_speed=0.0, depth=depth)
        with _blamed(index):
            check_clearance(case.own.beam, case.other.beam, still)
            if request.method == "panel":
                check_panels(replace(case, encounter=still), RESOLUTIONS[request.resolution])
    return case


def solve_chart(request: LimitsRequest, progress: Callable[[float, str, Chart], None]) -> Chart:
    """`progress` is given the chart so far after every solution."""
    case = nearest_case(request)
    touching = (case.own.beam + case.other.beam) / 2
    separations = spaced_separations(request.nearest, request.farthest, touching, request.distances)
    chart, bodies = Chart(case, separations, touching), Bodies()
    allowed = np.array([request.allowed.surge, request.allowed.sway, request.allowed.yaw])
    hulls = sha256(
        request.model_dump_json(include={"own", "other", "method", "resolution"}).encode()
    ).digest()
    for index, depth in enumerate(request.depths):
        top_speed = min(DEPTH_FROUDE * sqrt(GRAVITY * depth), WAVE_FROUDE * sqrt(GRAVITY * case.other.length))
        # Any speed inside the theory's range serves, since the loads go as its square.
        speed = case.encounter.other_speed * top_speed / 2
        finished, solved = chart.curves, []
        for separation in separations.tolist():
            encounter = replace(case.encounter, other_speed=speed, separation=separation, depth=depth)
            if (peaks := _remembered.get((hulls, encounter))) is None:
                with _blamed(index):
                    peaks = _peaks(case, encounter, request, bodies)
                if len(_remembered) >= _MOST_REMEMBERED:
                    _remembered.clear()
                _remembered[hulls, encounter] = peaks
            solved.append(peaks)
            curve = _curve(depth, separations[: len(solved)], solved, allowed, top_speed)
            chart = replace(chart, curves=(*finished, curve))
            share = (index + len(solved) / len(separations)) / len(request.depths)
            progress(share, f"Depth {index + 1} of {len(request.depths)}", chart)
    return chart


def _curve(depth: float, separations: Array, solved: list[_Peaks], allowed: Array, top_speed: float) -> Curve:
    unit_peaks = np.column_stack([each.loads for each in solved])
    limits = speed_limits(separations, unit_peaks, allowed, top_speed)
    errors = limits.errors(np.column_stack([each.errors for each in solved]))
    # Of each kind of warning, those of the nearest track that has it will do.
    notices: list[Notice] = []
    for each in solved:
        seen = {notice.code for notice in notices}
        notices += [notice for notice in each.notices if notice.code not in seen]
    return Curve(depth, limits, unit_peaks, errors, tuple(notices))


def _peaks(case: Case, encounter: Encounter, request: LimitsRequest, bodies: Bodies) -> _Peaks:
    staggers = whole_passage(case.own.length, case.other.length, encounter, _STAGGERS)
    if request.method == "slender":
        forces = ForcesRequest.model_validate(
            {"own": {"hull": request.own.hull}, "other": {"hull": request.other.hull}}
        )
        outcome = SLENDER.solve(replace(case, encounter=encounter, staggers=staggers), forces)
        passage, resample, errors = outcome.passage, outcome.resample, np.full(3, outcome.passage.error)
    else:
        panels = RESOLUTIONS[request.resolution]
        solved = panel_passage(case.own.hull, case.other.hull, encounter, staggers, panels, bodies=bodies)
        passage, resample, errors = solved, solved.loads_at, solved.errors[:3]

    def both_ways(rows: Array) -> Array:
        return np.vstack([rows[:3], -rows[:3]])

    again = (lambda staggers: both_ways(resample(staggers))) if resample else None
    tops = summits(staggers, both_ways(passage.own.stacked()), again)[0].reshape(2, 3).max(axis=0)
    # That warning is of all eight loads; here only their effect on the speed matters.
    notices = tuple(notice for notice in passage.notices if notice.code != "resolution")
    return _Peaks(tops / encounter.other_speed**2, errors, notices)


@contextmanager
def _blamed(depth_index: int) -> Iterator[None]:
    """Point a refusal of one passage at the field that this study has for it."""
    try:
        yield
    except Refusal as refusal:
        names = {"separation": "nearest", "depth": f"depths.{depth_index}"}
        raise Refusal(names.get(refusal.field, refusal.field), refusal.message) from None
