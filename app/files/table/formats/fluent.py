"""Fluent's report files and monitors, and its XY plots, whose curves are offered as sheets."""

import re
from collections.abc import Iterator

from app.files.grid import Row
from app.files.table.described import Reading, is_data
from app.files.table.result import Table
from app.files.table.upload import Upload

_SIGNATURE = re.compile(
    r'^ *\("[^"\n]*"(?:[ \t]+"[^"\n]*")+ *\)[ \t]*$'
    r'|^ *\(labels +"|^ *\(\(xy/key/label\b'
    r'|^"[^"\n]*" *\n"(?:Iteration|Time Step|Flow.Time)"[ \t]+"',
    re.MULTILINE | re.IGNORECASE,
)
_QUOTED = re.compile(r'"([^"]*)"')
_CURVE = re.compile(r'\s*\(\(xy/key/label\b\s*(?:"([^"]*)")?')


def recognises(upload: Upload) -> bool:
    return upload.line_of(_SIGNATURE) is not None


def read(upload: Upload) -> Table:
    reading = Reading("Fluent's output", upload.sheet, list(upload.decoded[1]))
    lines = upload.lines
    start, end = 0, len(lines)
    if curves := [(at, found[1] or "") for at, line in enumerate(lines) if (found := _CURVE.match(line))]:
        chosen = reading.choose("curve", [name for _, name in curves])
        start, end = curves[chosen][0], curves[chosen + 1][0] if chosen + 1 < len(curves) else end
    first = next((at for at in range(start, end) if (cells := lines[at].split()) and is_data(cells)), end)
    reading.header += range(start + 1, first + 1)

    # A report's second line is only a caption; the names are those in brackets, which come last.
    above = [_QUOTED.findall(line) for line in lines[:first] if not _CURVE.match(line)]
    names: list[str] = next((each for each in reversed(above) if len(each) > 1), [])
    width = max(
        (len(cells) for line in lines[first:end][:3] if (cells := line.split()) and is_data(cells)), default=0
    )
    if len(names) != width:
        reading.notes.append(f"The header has {len(names)} names for {width} columns, so these are numbered.")
        names = [""] * width
    units = ["s" if re.fullmatch("flow.time|delta-time", name.lower()) else "" for name in names]
    rows = reading.spaced(reading.data(_rows(lines, first, end, names, reading)), width)
    return reading.table(*reading.columns(names, units, rows))


def _rows(lines: list[str], first: int, end: int, names: list[str], reading: Reading) -> Iterator[Row]:
    for number, line in enumerate(lines[first:end], first + 1):
        if line.startswith('("') and any(names) and _QUOTED.findall(line) != names:
            reading.notes.append(f"Other columns begin in row {number}. It and all below it were left out.")
            return
        if cells := line.rstrip(") \t").split():
            yield Row(number, cells)
