"""Counted sections: the number of stations, then for each its x, the number of its points, and the points.

The points are rows of y and z, perhaps with a knuckle flag (Archimedes); or all the y's and then all the z's
(KRISO's tables); or rows of x, y and z, with no x above them.
"""

import re
from collections.abc import Callable, Iterator
from itertools import islice

import numpy as np

from app.files.hull.numbers import is_count, rows_of, with_points
from app.files.hull.source import MAX_FILE_STATIONS, MAX_OFFSETS, Source, Upload, check_count, left_out
from solvers.common import Array, Refusal

_Rows = Iterator[list[float]]
_Layout = Callable[[_Rows], Array | None]
_COUNT = re.compile(r"(?:[^\n]*+\n){0,10}?[ \t]*+([1-9]\d{0,8})(?:[ \t]++[^-+.\d\s][^\n]*+|[ \t]*+)\n")
_SAMPLE = 200_000


def recognises(file: Upload) -> bool:
    return _layout(with_points(file.text[:_SAMPLE]) + "\n") is not None


def read(file: Upload) -> Source:
    check_count(len(file.text), 60 * MAX_OFFSETS, "characters")
    text = with_points(file.text) + "\n"
    found = _layout(text[:_SAMPLE])
    if not found:
        raise Refusal("", "The sections have both decimal points and decimal commas. Export them again.")
    head, layout = found
    count = int(head[1])
    check_count(count, MAX_FILE_STATIONS, "stations")
    rows = rows_of(text[head.end() :])
    sections = list(islice(_sections(rows, layout), count))
    if len(sections) < count:
        raise Refusal("", f"Section {len(sections) + 1} of the {count} counted is cut short or miscounted.")
    points = np.vstack(sections)
    check_count(len(points), MAX_OFFSETS, "points")
    spare = sum(map(len, rows))
    doubts = [left_out(f"Left out {spare:,} numbers after the {count} sections declared.")] if spare else []
    return Source("counted sections", points, along=0, straight=True, doubts=doubts)


def _layout(text: str) -> tuple[re.Match[str], _Layout] | None:
    """The line with the count, and the layout that the most sections fit: two at least."""
    head = _COUNT.match(text)
    if not head:
        return None
    fits = {
        layout: len(list(islice(_sections(rows_of(text[head.end() :]), layout), min(int(head[1]), 20))))
        for layout in (_pairs, _triples, _runs)
    }
    best = max(fits, key=fits.__getitem__)
    return (head, best) if fits[best] >= 2 else None


def _sections(rows: _Rows, layout: _Layout) -> Iterator[Array]:
    while (section := layout(rows)) is not None:
        yield section


def _heading(rows: _Rows) -> tuple[float, int] | None:
    """A section's x and its count of points, on one line or on two."""
    numbers = next(rows, [])
    numbers = numbers + next(rows, []) if len(numbers) == 1 else numbers
    if len(numbers) != 2 or not is_count(numbers[1]) or numbers[1] > MAX_OFFSETS:
        return None
    return numbers[0], int(numbers[1])


def _pairs(rows: _Rows) -> Array | None:
    if not (heading := _heading(rows)):
        return None
    x, count = heading
    points = list(islice(rows, count))
    flagged = (len(row) == 2 or (len(row) == 3 and is_count(row[2], 0)) for row in points)
    return np.array([[x, *row[:2]] for row in points]) if sum(flagged) == count else None


def _runs(rows: _Rows) -> Array | None:
    if not (heading := _heading(rows)):
        return None
    x, count = heading
    numbers: list[float] = []
    while len(numbers) < 2 * count and (row := next(rows, None)):
        numbers += row
    return (
        np.column_stack([np.full(count, x), numbers[:count], numbers[count:]])
        if len(numbers) == 2 * count
        else None
    )


def _triples(rows: _Rows) -> Array | None:
    heading = next(rows, [])
    if len(heading) != 1 or not is_count(heading[0]) or heading[0] > MAX_OFFSETS:
        return None
    points = [row[:3] for row in islice(rows, int(heading[0])) if len(row) > 2]
    on_one_station = len({row[0] for row in points}) == 1
    return np.array(points) if len(points) == heading[0] and on_one_station else None
