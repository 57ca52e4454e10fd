"""FreeShip's and DELFTship's offsets: each station, buttock, waterline and curve as a named list of x y z.

The names are in the user's language, so a station is told by its points, which all have the x in its name.
"""

import re
from collections.abc import Iterator

import numpy as np

from app.files.hull.numbers import NUMBER, rows_of, with_points
from app.files.hull.source import MAX_OFFSETS, Source, Upload, check_coordinates, check_count, left_out
from solvers.common import Array, Refusal

_NAME = re.compile(r"^[ \t]*+(?!SEGMENT\b)([^\W\d][^\n]*+)", re.MULTILINE)
_SEGMENT = re.compile(r"^[ \t]*+(?:SEGMENT \d+|\d+ segments\.)", re.MULTILINE)
_FIRST_LINE = re.compile(
    rf"^[ \t]*+[^\W\d]++\.?[ \t]++(?P<at>{NUMBER})[ \t]*+\n\s*+(?:\d+ segments\.\s++SEGMENT 1\s++)?"
    rf"(?P<x>{NUMBER})[ \t]++(?P<y>{NUMBER})[ \t]++(?P<z>{NUMBER})[ \t]*+(?:KNUCKLE[ \t]*+)?$",
    re.MULTILINE,
)
_ROUNDING = 2e-3


def recognises(file: Upload) -> bool:
    line = _FIRST_LINE.search(with_points(file.head))
    if not line:
        return False
    at, *point = next(rows_of(" ".join(line.groups())))
    return any(abs(value - at) < _ROUNDING for value in point)


def read(file: Upload) -> Source:
    check_count(len(file.text), 100 * MAX_OFFSETS, "characters")
    stations, others = [], []
    for name, segments in _lines(with_points(file.text)):
        x = np.concatenate(segments)[:, 0]
        at = next(rows_of(name.split()[-1]), [np.inf])[0]
        if np.abs(x - at).max() < _ROUNDING:
            rising = [part if part[0, 2] <= part[-1, 2] else part[::-1] for part in segments]
            station = np.vstack(sorted(rising, key=lambda part: (part[0, 2], part[0, 1])))
            station[:, 0] = np.median(x)
            stations.append(station)
        else:
            others.append(x)
    if len(stations) < 2:
        raise Refusal(
            "", "The offsets hold fewer than two stations. Add stations in FreeShip, and export again."
        )
    points = np.vstack(stations)
    check_count(len(points), MAX_OFFSETS, "points")
    notes, doubts = [], []
    if others:
        notes.append(f"Read the stations, and left out {len(others)} buttocks, waterlines and other curves.")
        reach, x = np.concatenate(others), points[:, 0]
        if (beyond := max(reach.max() - x.max(), x.min() - reach.min())) > 0.01 * np.ptp(x):
            doubts.append(
                left_out(
                    f"The hull reaches {beyond:.3g} beyond its last station, and was cut off there. "
                    "Add stations at its ends."
                )
            )
    return Source("FreeShip offsets", points, notes, along=0, up=2, in_order=True, doubts=doubts)


def _lines(text: str) -> Iterator[tuple[str, list[Array]]]:
    """Each line's name, and the points of each of its segments."""
    pieces = _NAME.split(text)
    check_count(len(pieces) // 2 + text.count("SEGMENT"), 20_000, "lines")
    for name, body in zip(pieces[1::2], pieces[2::2], strict=True):
        segments = [rows for part in _SEGMENT.split(body) if (rows := list(rows_of(part)))]
        if any(len(row) != 3 for rows in segments for row in rows):
            raise Refusal(
                "", "A point of the offsets does not have x, y and z: the file is cut short or damaged."
            )
        if parts := [np.array(rows) for rows in segments]:
            check_coordinates(np.concatenate(parts), "FreeShip")
            yield name, parts
