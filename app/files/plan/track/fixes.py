"""One vessel's fixes: put in order, rid of repeats and wild ones, and parted into passages."""

from dataclasses import dataclass, fields
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from app.files.grid import name_rows
from app.files.plan.options import Findings
from solvers.common import Array

Indices: TypeAlias = NDArray[np.intp]

STILL = 0.25
"""Half a knot, in m/s: a ship at her berth seems to move that fast."""

_STOP = 120.0
"""Seconds of lying still that end a passage."""
_GAP, _GAP_STEPS = 600.0, 5
"""A silence ends a passage if it lasts this many seconds, and this many of the usual steps."""
_WILD, _WILD_METRES = 4.0, 30.0
"""A fix is wild if the way by it is this many times the way past it, and this much longer."""


@dataclass(frozen=True, eq=False)
class Fixes:
    rows: Indices
    """In the file."""
    places: Array
    """[fix, axis]"""
    times: Array
    """All NaN if the file has none."""
    speeds: Array
    """NaN where the file has none."""

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, which: Any) -> "Fixes":
        return Fixes(*(getattr(self, each.name)[which] for each in fields(self)))

    @property
    def timed(self) -> bool:
        return not np.isnan(self.times).all()

    @property
    def legs(self) -> Array:
        return np.asarray(np.hypot(*np.diff(self.places, axis=0).T))

    @property
    def distances(self) -> Array:
        return np.concatenate([[0.0], np.cumsum(self.legs)])

    def named(self, which: Any) -> str:
        return name_rows(sorted(self.rows[which].tolist()))


def in_order(fixes: Fixes, findings: Findings) -> Fixes:
    """By time, with one fix at each."""
    if not fixes.timed:
        return fixes
    if (np.diff(fixes.times) < 0).any():
        findings.notes.append("The rows were put in order of time.")
        fixes = fixes[np.argsort(fixes.times, kind="stable")]
    repeats = np.r_[False, np.diff(fixes.times) == 0]
    moved = repeats & np.r_[False, fixes.legs > _WILD_METRES]
    if moved.any():
        findings.warn(
            "repeated_times",
            f"Left out {fixes.named(moved)}, with the time of another row but a place up to "
            f"{fixes.legs[moved[1:]].max():,.0f} m from it. The times may "
            "lack their seconds, or the file may "
            "hold several vessels with no column headed MMSI.",
        )
    if (repeats & ~moved).any():
        findings.notes.append(f"Left out {fixes.named(repeats & ~moved)}, with the time of another row.")
    return fixes[~repeats]


def without_wild(fixes: Fixes, findings: Findings) -> Fixes:
    """Without lone fixes far off the track, which no ship could have reached in the time."""
    if len(fixes) < 5 or not fixes.timed:
        return fixes
    legs, steps = fixes.legs, np.diff(fixes.times)
    usual = max(float(np.percentile(legs / steps, 50)), STILL)
    by, past = legs[:-1] + legs[1:], np.hypot(*(fixes.places[2:] - fixes.places[:-2]).T)
    too_fast = (legs / steps > _WILD * usual) & (legs > _WILD_METRES)
    spikes = too_fast[:-1] & too_fast[1:] & (by > _WILD * past)
    # An end has one neighbour, so it is held to a speed that no ship makes.
    flying = too_fast & (legs / steps > 50)
    wild = np.r_[flying[0] and not too_fast[1], spikes, flying[-1] and not too_fast[-2]]
    if wild.any():
        findings.warn(
            "wild_fixes", f"Left out {fixes.named(wild)}, too far off the track to be reached in the time."
        )
    return fixes[~wild]


def passages_in(fixes: Fixes, inside: NDArray[np.bool_]) -> list[Fixes]:
    """The runs of fixes `inside` the radius, between stops and silences. Speeds are in m/s."""
    # With no speed at either end of a leg, she would never finish it.
    sailed = inside[:-1] & inside[1:] & (fixes.speeds[:-1] + fixes.speeds[1:] != 0)
    if fixes.timed:
        steps = np.diff(fixes.times)
        sailed &= steps <= max(_GAP, _GAP_STEPS * float(np.median(steps)))
        reported = np.maximum(fixes.speeds[:-1], fixes.speeds[1:])
        speeds = np.where(np.isnan(reported), _made_good(fixes), reported)
        # A model in a tank never does better than a full-size ship's drift.
        still = speeds < min(STILL, 0.2 * speeds.max()) + 1e-9
        for start, end in _runs(still):
            if fixes.times[end] - fixes.times[start] >= _STOP or start == 0 or end == len(still):
                sailed[start:end] = False
    passages = [fixes[start : end + 1] for start, end in _runs(sailed)]
    return [each for each in passages if each.legs.any()]


def _made_good(fixes: Fixes) -> Array:
    """The speed on each leg, taken over half a minute or more so that the scatter of fixes does not count."""
    count = len(fixes) - 1
    first = np.minimum(np.searchsorted(fixes.times, fixes.times[1:] - 30), np.arange(count))
    last = np.maximum(np.searchsorted(fixes.times, fixes.times[:-1] + 30, "right") - 1, np.arange(count) + 1)
    return np.asarray(
        np.hypot(*(fixes.places[last] - fixes.places[first]).T) / (fixes.times[last] - fixes.times[first])
    )


def _runs(flags: NDArray[np.bool_]) -> list[list[int]]:
    """The first index of each run of true values, and the index after its last."""
    return list(np.flatnonzero(np.diff(np.r_[False, flags, False])).reshape(-1, 2).tolist())
