"""PDSTRIP's section file.

Sections, symmetry and draught; then for each section x, the counts of points and gaps, y's and z's.
"""

import re
from dataclasses import replace

import numpy as np

from app.files.hull.source import (
    MAX_FILE_STATIONS,
    MAX_OFFSETS,
    Source,
    Upload,
    check_count,
    numbers_in,
)
from solvers.common import Refusal

_PDSTRIP_HEAD = re.compile(
    r"\s*(\d{1,9})[ \t,]+\.?(t|f|true|false)\.?[ \t,]+([-+.\ded]+)[^\n]*\n", re.IGNORECASE
)
_COMMENTS_ABOVE = re.compile(r"\A(?:[ \t]*(?:[#!][^\n]*)?\n){1,20}")


def recognises(file: Upload) -> bool:
    return bool(_PDSTRIP_HEAD.match(_COMMENTS_ABOVE.sub("", file.text)[:1000]))


def read(file: Upload) -> Source:
    text = _COMMENTS_ABOVE.sub("", file.text)
    head = _PDSTRIP_HEAD.match(text[:1000])
    assert head
    check_count(int(head[1]), MAX_FILE_STATIONS, "stations")
    check_count(len(text), 40 * MAX_OFFSETS, "characters")
    numbers = numbers_in(
        re.sub(r"[!#][^\n]*", "", text[head.end() :]).replace(",", " "), "PDSTRIP's sections"
    )
    sections = [np.empty((0, 3))]
    for section in range(1, int(head[1]) + 1):
        x, points, gaps = np.r_[numbers[:3], np.nan, np.nan, np.nan][:3]
        if not (1 <= points <= len(numbers) and 0 <= gaps <= len(numbers) - 3 - 2 * points) or points % 1:
            raise Refusal(
                "", f"Section {section} of {head[1]} in the PDSTRIP file is cut short or miscounted."
            )
        start, count = 3 + int(gaps), int(points)
        y, z = numbers[start : start + 2 * count].reshape(2, -1)
        sections.append(np.column_stack([np.full(count, x), y, z]))
        numbers = numbers[start + 2 * count :]
    notes = (
        [f"Left out {len(numbers):,} numbers after the {head[1]} sections declared."] if len(numbers) else []
    )
    source = Source("PDSTRIP", np.vstack(sections), notes, along=0, up=2)
    check_count(len(source.points), MAX_OFFSETS, "points")
    # The sections are the wetted part, and the header's draught often differs from their top by a rounding.
    draught, heights = numbers_in(head[3], "The PDSTRIP header")[0], source.points[:, 2]
    inside = heights.min() < draught < heights.max() - 0.02 * np.ptp(heights)
    return replace(source, waterline=float(draught if inside else heights.max()))
