"""WebPlotDigitizer's export of all data: sets side by side, each under its name, over a row X,Y,X,Y."""

import re

from app.files.grid import Row
from app.files.table.delimited import separated_rows
from app.files.table.described import Reading, cell_at, separator_in
from app.files.table.result import Table
from app.files.table.upload import Upload

_AXES = re.compile(r'^(?: *"?X"? *[,;\t|] *"?Y"? *(?:[,;\t|]|$)){2,}+[^\d\n]*$', re.MULTILINE | re.IGNORECASE)
"""A column of remarks may have been added beside the sets."""


def recognises(upload: Upload) -> bool:
    return bool(upload.line_of(_AXES))


def read(upload: Upload) -> Table:
    reading = Reading("WebPlotDigitizer's sets", upload.sheet, list(upload.decoded[1]))
    lines, at = upload.lines, upload.line_of(_AXES) or 0
    separator = separator_in(lines[at])
    *above, axes = separated_rows(lines[: at + 1], separator)
    reading.header += range(1, at + 2)
    width = 2 * sum(cell.strip().upper() == "X" for cell in axes.cells)
    titles = [cell_at(above[-1].cells if above else [], left) for left in range(0, width, 2)]
    left = 2 * reading.choose("set", titles)

    rows = reading.separated(separated_rows(lines[at + 1 :], separator, at + 2), width)
    pairs = (Row(row.number, row.cells[left : left + 2]) for row in rows)
    points = reading.data(pair for pair in pairs if any(map(str.strip, pair.cells)))
    names = [f"{reading.sheets[0]} {axis}" for axis in "XY"]
    return reading.table(*reading.columns(names, [], points))
