"""One vessel's fixes: put in order, rid of repeats and wild ones, and parted into passages."""

from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.ndimage import median_filter

from app.files.grid import name_rows
from app.files.plan.options import Findings
from solvers.common import Array

Indices: TypeAlias = NDArray[np.intp]

STILL = 0.25
"""Half a knot, in m/s: a ship at its berth seems to move that fast."""

_STOP = 120.0
"""Seconds of lying still that end a passage."""
_GAP, _GAP_STEPS = 600.0, 5
"""A silence ends a passage if it lasts this many seconds, and this many of the usual steps."""
_SCATTER, _ACCELERATION, _MAX_SPEED = 30.0, 0.05, 25.0
"""The most that a fix is off, and that a ship speeds up and makes, in m, m/s² and m/s."""
_LOOK_BACK = 6
"""The most wild fixes in a row. A longer run is a jump in the record, and is kept."""
_REVERSAL = np.radians(120)
"""A sharper change of course ends a passage: the ship goes astern, or turns on the spot."""


@dataclass(frozen=True, eq=False)
class Fixes:
    rows: Indices
    """In the file."""
    places: Array
    """[fix, axis]"""
    times: Array
    """All NaN if the file has none."""
    speeds: Array
    headings: Array
    """In degrees from north. These and the speeds are NaN where the file has none."""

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

    def between(self, start: float, end: float) -> "Fixes":
        """The part between two distances along it, with new fixes at its ends."""
        distances = self.distances
        inner = np.flatnonzero((distances > start + 0.01) & (distances < end - 0.01))
        at = np.r_[
            np.interp(start, distances, np.arange(len(self))),
            inner,
            np.interp(end, distances, np.arange(len(self))),
        ]
        x, y, times, speeds = (
            np.interp(at, np.arange(len(self)), each) for each in (*self.places.T, self.times, self.speeds)
        )
        nearest = self[at.round().astype(int)]
        return Fixes(
            nearest.rows, np.column_stack([x, y]), np.asarray(times), np.asarray(speeds), nearest.headings
        )

    def named(self, which: Any) -> str:
        return name_rows(np.unique(self.rows[which]).tolist())


def in_order(fixes: Fixes, findings: Findings) -> Fixes:
    """By time, with one fix at each."""
    if not fixes.timed:
        return fixes
    if (np.diff(fixes.times) < 0).any():
        findings.notes.append("The rows were put in order of time.")
        fixes = fixes[np.argsort(fixes.times, kind="stable")]
    repeats = np.r_[False, np.diff(fixes.times) == 0]
    moved = repeats & np.r_[False, fixes.legs > _SCATTER]
    if moved.any():
        findings.warn(
            "repeated_times",
            f"Left out {fixes.named(moved)}, with the time of another row but a place up to "
            f"{fixes.legs[moved[1:]].max():,.0f} m from it. The times may lack their seconds, or the file "
            "may hold several vessels: name the column that tells them apart (vessel_column).",
        )
    if (repeats & ~moved).any():
        findings.notes.append(f"Left out {fixes.named(repeats & ~moved)}, with the time of another row.")
    return fixes[~repeats]


def without_wild(fixes: Fixes, findings: Findings) -> Fixes:
    """Without wild and late fixes: the longest chain is kept in which each can be reached from the last."""
    if len(fixes) < 5 or not fixes.timed:
        return fixes
    made_good = median_filter(fixes.legs / np.diff(fixes.times), 2 * _LOOK_BACK + 1, mode="mirror")
    speeds = np.fmax(np.r_[made_good, made_good[-1]], np.where(fixes.speeds < _MAX_SPEED, fixes.speeds, 0))

    def reach(back: int) -> tuple[Array, NDArray[np.bool_]]:
        """The distance to each fix from the one so many before it, and whether a ship can cover it."""
        distance = np.hypot(*(fixes.places[back:] - fixes.places[:-back]).T)
        time, speed = fixes.times[back:] - fixes.times[:-back], np.maximum(speeds[back:], speeds[:-back])
        faster = np.minimum(_ACCELERATION * time / 4, _MAX_SPEED)
        return distance, distance <= _SCATTER + (1.5 * speed + faster) * time

    if reach(1)[1].all():
        return fixes
    # Each fix in the chain scores 1. Of equal chains, the shortest wins: a late fix makes a detour.
    gains = np.full((len(fixes), _LOOK_BACK + 1), -np.inf)
    for back in range(1, min(_LOOK_BACK + 2, len(fixes))):
        distance, possible = reach(back)
        gains[back:, back - 1] = np.where(possible, 1, -_LOOK_BACK) - 1e-3 * np.tanh(distance / 1e5)
    scores: list[float] = []
    before = []
    for index, row in enumerate(gains.tolist()):
        options = [(scores[index - back] + gain, index - back) for back, gain in enumerate(row[:index], 1)]
        score, previous = max([*options, (1.0, -1)] if index <= _LOOK_BACK else options)
        scores.append(score)
        before.append(previous)
    wild = np.ones(len(fixes), dtype=bool)
    index = max(range(len(fixes))[-_LOOK_BACK - 1 :], key=scores.__getitem__)
    while index >= 0:
        wild[index], index = False, before[index]
    if wild.any():
        message = (
            f"Left out {fixes.named(wild)}, as wild or late: too far from the others to be reached in the "
            "time."
        )
        findings.warn("wild_fixes", message)
    return fixes[~wild]


def passages_in(fixes: Fixes, inside: NDArray[np.bool_]) -> list[Fixes]:
    """The runs of fixes `inside` the radius, between stops, silences and reversals. Speeds are in m/s."""
    if len(fixes) < 2:
        return []
    # With no speed at either end of a leg, the ship would never finish it.
    sailed = inside[:-1] & inside[1:] & (fixes.speeds[:-1] + fixes.speeds[1:] != 0)
    if fixes.timed:
        steps = np.diff(fixes.times)
        sailed &= steps <= max(_GAP, _GAP_STEPS * float(np.median(steps)))
        reported = np.maximum(fixes.speeds[:-1], fixes.speeds[1:])
        speeds = np.where(np.isnan(reported), _made_good(fixes), reported)
        # A model in a tank never does better than a full-size ship's drift.
        still = speeds < min(STILL, 0.2 * speeds.max()) + 1e-9
        for start, end in runs_of(still):
            if fixes.times[end] - fixes.times[start] >= _STOP or start == 0 or end == len(still):
                sailed[start:end] = False
    passages = [fixes[start : end + 1] for start, end in runs_of(sailed)]
    return [part for each in passages if each.legs.any() for part in _between_reversals(each)]


def _between_reversals(passage: Fixes) -> list[Fixes]:
    if not passage.timed:
        return [passage]
    numbered = shapely.LineString(np.column_stack([passage.places, np.arange(len(passage))]))
    corners = shapely.get_coordinates(
        shapely.simplify(numbered, _SCATTER * 2 / 3, preserve_topology=False), include_z=True
    )
    legs = np.diff(corners[:, :2] @ [1, 1j])
    turns = corners[1:-1, 2][np.abs(np.angle(legs[1:] * legs[:-1].conj())) > _REVERSAL].astype(int)
    return [passage[start : end + 1] for start, end in pairwise([0, *turns, len(passage) - 1])]


def _made_good(fixes: Fixes) -> Array:
    """The speed on each leg, taken over half a minute or more so that the scatter of fixes does not count."""
    count = len(fixes) - 1
    first = np.minimum(np.searchsorted(fixes.times, fixes.times[1:] - 30), np.arange(count))
    last = np.maximum(np.searchsorted(fixes.times, fixes.times[:-1] + 30, "right") - 1, np.arange(count) + 1)
    return np.asarray(
        np.hypot(*(fixes.places[last] - fixes.places[first]).T) / (fixes.times[last] - fixes.times[first])
    )


def runs_of(flags: NDArray[np.bool_]) -> list[list[int]]:
    """The first index of each run of true values, and the index after its last."""
    return list(np.flatnonzero(np.diff(np.r_[False, flags, False])).reshape(-1, 2).tolist())
