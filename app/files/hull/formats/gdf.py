"""WAMIT's GDF: a title; ULEN and GRAV; ISX and ISY; the number of panels; then four corners for each."""

import re

import numpy as np

from app.files.hull.source import (
    MAX_TRIANGLES,
    Source,
    Upload,
    check_count,
    numbers_in,
)
from solvers.common import GRAVITY, Array, Refusal

_GDF_HEAD = re.compile(
    r"(?:[^\n]*\n){1,6}?\s*([-+.\deEdD]+)[ \t,]+([-+.\deEdD]+)(?:[ \t,]+[^-+.\d\s,][^\n]*|[ \t,]*)\n"
    r"\s*([01])[ \t,]+([01])(?![\d.,])[^\n]*\n"
    r"\s*(\d{1,9})(?![\d.])(?:[ \t,]+(-?\d{1,9})\b)?[^\n]*\n"
)
_GRAVITY_IN = {"m": GRAVITY, "ft": 32.174, "in": 386.09, "cm": 100 * GRAVITY, "mm": 1000 * GRAVITY}


def recognises(file: Upload) -> bool:
    return bool(_GDF_HEAD.match(file.text[:2000] + "\n"))


def read(file: Upload) -> Source:
    text = file.text
    head = _GDF_HEAD.match(text[:2000] + "\n")
    assert head
    count = int(head[5])
    if head[6] not in (None, "0"):
        raise Refusal(
            "", "The GDF file is of WAMIT's higher-order kind. Export flat panels (low order) instead."
        )
    check_count(
        4 * count << int(head[3]) + int(head[4]), MAX_TRIANGLES, "triangles once its panels are divided"
    )
    body = re.sub(r"[!#][^\n]*", "", text[head.end() :]).replace(",", " ")
    numbers = numbers_in(body, "The GDF's panels")
    if len(numbers) < 12 * count:
        raise Refusal(
            "", f"The GDF file promises {count:,} panels and holds {len(numbers) // 12:,}: it is cut short."
        )
    notes = []
    if len(numbers) > 12 * count:
        notes.append(f"Left out {len(numbers) - 12 * count:,} numbers after the {count:,} panels declared.")
    quads = Source("WAMIT GDF", numbers[: 12 * count].reshape(-1, 4, 3)).points
    extents = np.ptp(quads, axis=(0, 1)) * [1 + int(head[3]), 1 + int(head[4]), 0]
    along = int(extents[1] > 1.05 * extents[0])
    for axis, symmetric in enumerate((head[3], head[4])):
        if symmetric == "1":
            quads = np.concatenate([quads, quads * np.where(np.arange(3) == axis, -1, 1)])
            notes.append(f"Mirrored about {'xy'[axis]} = 0, as the file says.")
    gravity = numbers_in(head[2], "ULEN and GRAV")[0]
    unit = next((unit for unit, value in _GRAVITY_IN.items() if abs(gravity / value - 1) < 0.03), None)
    return Source("WAMIT GDF", _fanned(quads), notes, unit, along, up=2, waterline=0.0)


def _fanned(quads: Array) -> Array:
    """Four triangles about each quad's centre, which bound the same volume as the warped quad does."""
    centres = np.broadcast_to(quads.mean(axis=1, keepdims=True), quads.shape)
    return np.stack([quads, np.roll(quads, -1, axis=1), centres], axis=2).reshape(-1, 3, 3)
