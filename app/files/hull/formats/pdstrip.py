"""PDSTRIP's section file.

Sections, symmetry and a reference draught; then for each section x, the counts of points and gaps, the
gaps' places, the y's and the z's. The sections end at the waterline.
"""

import re

import numpy as np

from app.files.hull.numbers import NUMBER, bare, is_count, numbers_in, record, rows_of, with_points
from app.files.hull.source import (
    MAX_FILE_STATIONS,
    MAX_OFFSETS,
    Source,
    Upload,
    check_coordinates,
    check_count,
    left_out,
)
from solvers.common import Array, Refusal

_HEAD = re.compile(
    r"(?:[ \t]*+(?:[^\d\s][^\n]*+)?\n){0,20}+"
    rf"[ \t]*(?P<sections>\d{{1,9}})[ \t,]+\.?(?:t|f|true|false)\.?[ \t,]+"
    rf"(?P<draught>{NUMBER})(?![\w.])[^\n]*\n",
    re.IGNORECASE,
)


def recognises(file: Upload) -> bool:
    return bool(_HEAD.match(file.head))


def read(file: Upload) -> Source:
    check_count(len(file.text), 40 * MAX_OFFSETS, "characters")
    text = with_points(file.text) + "\n"
    head = _HEAD.match(text)
    if not head:
        raise Refusal("", "The PDSTRIP header cannot be read. It needs the sections, T or F, and a draught.")
    count = int(head["sections"])
    check_count(count, MAX_FILE_STATIONS, "stations")
    body = bare(text[head.end() :])
    sections, spare = _sections(numbers_in(body, "PDSTRIP's sections"), count)
    if len(sections) < count or spare:
        # Fortran skips the rest of a line, so a number may follow as a remark.
        by_lines, spare_lines = _sections(_without_numeric_remarks(body, count), count)
        if len(by_lines) == count and not spare_lines:
            sections, spare = by_lines, 0
    if len(sections) < count or not count:
        raise Refusal(
            "", f"Section {len(sections) + 1} of {count} in the PDSTRIP file is cut short or miscounted."
        )
    points = np.vstack(sections)
    check_count(len(points), MAX_OFFSETS, "points")
    check_coordinates(points, "PDSTRIP")
    waterline, other = _waterlines(sections, float(numbers_in(head["draught"], "The PDSTRIP header")[0]))
    doubts = [left_out(f"Left out {spare:,} numbers after the {count} sections declared.")] if spare else []
    return Source(
        "PDSTRIP",
        points,
        along=0,
        up=2,
        waterline=waterline,
        other_waterline=other,
        usual_unit="m",
        doubts=doubts,
    )


def _sections(numbers: Array, count: int) -> tuple[list[Array], int]:
    """The sections that are whole, and how many numbers follow them."""
    sections: list[Array] = []
    while len(sections) < count and len(numbers) >= 3:
        x, points, gaps = numbers[:3].tolist()
        if not (is_count(points) and is_count(gaps, 0) and 3 + gaps + 2 * points <= len(numbers)):
            break
        start, end = 3 + int(gaps), 3 + int(gaps + 2 * points)
        y, z = numbers[start:end].reshape(2, -1)
        sections.append(np.column_stack([np.full(len(y), x), y, z]))
        numbers = numbers[end:]
    return sections, len(numbers)


def _without_numeric_remarks(body: str, count: int) -> Array:
    rows, numbers = rows_of(body), []
    for _ in range(count):
        first = next(rows, [])
        if len(first) < 3 or not (is_count(first[1]) and is_count(first[2], 0)):
            break
        numbers += first[: 3 + int(first[2])] + record(rows, int(first[1])) + record(rows, int(first[1]))
    return np.array(numbers + next(rows, []))


def _waterlines(sections: list[Array], reference: float) -> tuple[float, float | None]:
    """The height of the waterline, and a second one if the header and the sections disagree."""
    tops = np.array([section[:, 2].max() for section in sections])
    keel, top = min(float(section[:, 2].min()) for section in sections), float(tops.max())
    slack = 0.02 * (top - keel)
    # Counted from the base or from the keel, the header's draught may well be the sections' own.
    if min(abs(reference - top), abs(keel + reference - top)) <= slack:
        return top, None
    stated = reference if keel < reference < top else keel + reference
    if not keel < stated < top:
        return top, None
    sheered = np.median(tops) < top - slack
    return (stated, top) if sheered else (top, stated)
