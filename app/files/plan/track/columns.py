"""Which of a table's columns hold the places, times, speeds and vessels, and the places as numbers."""

import re
from dataclasses import dataclass

import numpy as np

from app.files.decode import is_zip
from app.files.grid import quote
from app.files.numerals import read_numeral
from app.files.plan.options import Findings, TrackOptions, Unit
from app.files.plan.placing import METRES
from app.files.table import Table
from solvers.common import Array, Refusal

_LENGTH = "(?:m|km|ft|metres|meters|pos|position|coord|coordinate)?"
_DEGREES = "(?:deg|degrees|dd|ddd|decimaldegrees|wgs|[ne])?"
_HEADINGS = {
    "longitude": [
        rf"(?:ais|gps|pos|position|ship|vessel)?(?:lon|long|lng|longitude|längengrad|länge){_DEGREES}"
    ],
    "latitude": [rf"(?:ais|gps|pos|position|ship|vessel)?(?:lat|latitude|breitengrad|breite){_DEGREES}"],
    "x": [rf"(?:pos|position|utm|point)?(?:x|east|easting|rechtswert){_LENGTH}", "e"],
    "y": [rf"(?:pos|position|utm|point)?(?:y|north|northing|hochwert){_LENGTH}", "n"],
    "time": [
        r"\w*(?:datetime|timestamp)\w*",
        r"(?:gps|utc|position|msg|elapsed|unix)?(?:time|zeit|uhrzeit|epoch)\w{0,7}",
        r"t(?:s|sec|min)?|utc|dt\w*utc|seconds",
    ],
    "date": [r"(?:date|datum|day)(?:utc)?"],
    "speed": [
        r"(?:sog|speedoverground)\w*",
        r"(?:ship|vessel|ground)?(?:speed|velocity|geschwindigkeit)\w*",
        r"[uv](?:ms|kn|kts)?|knots",
    ],
    "vessel": [r"\w*mmsi\w*|userid", r"imo\w*|(?:ship|vessel|track)id", r"(?:ship|vessel)(?:name)?|callsign"],
    "name": [r"(?:ship|vessel)(?:name)?", "name"],
}
"""For each role, the headings that it goes by, without all but their letters. The surest come first."""

_ANGLE = re.compile(
    r"(?P<before>[NSEW]?) ?(?P<sign>[-+−]?)(?P<degrees>\d{1,3}(?:\.\d+)?)"
    r"(?:[°º:\- ]+(?P<minutes>\d{1,2}(?:\.\d+)?)(?:['′’:\- ]+(?P<seconds>\d{1,2}(?:\.\d+)?))?)?"
    r"""[°º'′’"″” ]*(?P<after>[NSEW]?)"""
)
_LETTERED = re.compile(rb"(?<![^,;\t\"\n])\d{1,3}(?: \d\d?){0,2}(?:\.\d+)? ?[NSEW](?![^,;\t\"\r\n])")
_UNITS: dict[str | None, Unit] = {
    "°": "degrees",
    "m": "m",
    "km": "km",
    "cm": "cm",
    "mm": "mm",
    "ft": "ft",
    "in": "in",
}


@dataclass(frozen=True)
class Columns:
    """The heading for each role."""

    x: str
    y: str
    in_degrees: bool
    time: str | None
    date: str | None
    speed: str | None
    vessel: str | None
    name: str | None


def with_angles_marked(data: bytes) -> bytes:
    """With 9 58 06W spelled 9:58:06'W, so that the table reader neither parts it nor takes W for watts."""
    if is_zip(data) or b"\0" in data[:4096] or not _LETTERED.search(data, 0, 100_000):
        return data
    return _LETTERED.sub(lambda cell: b":".join(cell[0][:-1].split()) + b"'" + cell[0][-1:], data)


def bare(heading: str) -> str:
    return "".join(filter(str.isalpha, re.sub(r"[(\[].*", "", heading).lower()))


def _is(role: str, heading: str) -> bool:
    return any(re.fullmatch(pattern, bare(heading)) for pattern in _HEADINGS[role])


def find_columns(table: Table, options: TrackOptions, findings: Findings) -> Columns:
    headings = list(table.columns)
    offered = ", ".join(map(quote, headings[:20]))

    def find(role: str, option: str | None = None) -> str | None:
        if option and (given := getattr(options, option)):
            if given not in headings:
                raise Refusal(option, f"There is no column {quote(given)}. Choose among {offered}.")
            return str(given)
        for pattern in _HEADINGS[role]:
            if found := [each for each in headings if re.fullmatch(pattern, bare(each))]:
                if option and len(found) > 1:
                    message = f"Column {quote(found[0])} was read as the {role}, and not {quote(found[1])}."
                    findings.warn("column", message, **{option: found[1]})
                return found[0]
        return None

    for option in "x", "y", "time", "speed":
        findings.choices[option] = dict.fromkeys(headings, "")
    x, y = find("longitude", "x"), find("latitude", "y")
    if not (x and y):
        x, y = find("x", "x"), find("y", "y")
    speed = find("speed", "speed")
    if not (x and y) and headings[:2] == ["column 1", "column 2"] and len(headings) <= 3:
        x, y, speed = (
            headings[0],
            headings[1],
            speed or (headings[2] if headings[2:] and not options.time else None),
        )
        message = f"The columns have no headings, and were read as x, y{' and speed' * bool(speed)}."
        findings.warn("column", f"{message} Latitude may come first.", swap=not options.swap)
    if not (x and y):
        message = "No columns are headed longitude and latitude, or x and y."
        raise Refusal("x", f"{message} Say which they are (x and y), among {offered}.")
    time, date = find("time", "time"), find("date")
    if time in (None, date):
        time, date = date, None
    findings.chosen |= {"x": x, "y": y, "time": time, "speed": speed}
    in_degrees = _is("longitude", x) or _is("latitude", y)
    return Columns(x, y, in_degrees, time, date, speed, find("vessel"), find("name"))


def numbers_in(table: Table, heading: str) -> Array:
    """NaN where a cell holds none."""
    column = table.columns[heading]
    if not isinstance(column, list):
        return column
    return np.array([numeral.value if (numeral := read_numeral(cell)) else np.nan for cell in column])


def labels_in(table: Table, heading: str) -> list[str]:
    column = table.columns[heading]
    return (
        column if isinstance(column, list) else ["" if np.isnan(each) else f"{each:.15g}" for each in column]
    )


def places_in(table: Table, columns: Columns) -> tuple[Array, Unit | None]:
    """[row, axis] with NaN for a gap, and the unit that the table gives them."""
    places = np.column_stack([_coordinates(table, columns.x), _coordinates(table, columns.y)])
    first, second = (_UNITS.get(table.units.get(each)) for each in (columns.x, columns.y))
    if columns.in_degrees or "degrees" in (first, second):
        return places, "degrees"
    if first and second:
        places[:, 1] *= METRES[second] / METRES[first]
    return places, first or second


def _coordinates(table: Table, heading: str) -> Array:
    column = table.columns[heading]
    if isinstance(column, list):
        return np.array([_angle(cell) for cell in column])
    # In a workbook, the table reader takes the W of 9.9W for a unit.
    west_or_south = table.units.get(heading) in ("W", "S", "s") or re.search(r"[(\[° ][WS][)\]]?$", heading)
    factor = 180 / np.pi if table.units.get(heading) == "rad" else 1.0
    return -np.abs(column) if west_or_south else factor * column


def _angle(cell: str) -> float:
    """Degrees from 53° 32.5' N, W 9 58 06 or -9.968."""
    found = _ANGLE.fullmatch(cell.strip().upper().replace(",", "."))
    if not found or max(float(found[part] or 0) for part in ("minutes", "seconds")) >= 60:
        return np.nan
    size = float(found["degrees"]) + float(found["minutes"] or 0) / 60 + float(found["seconds"] or 0) / 3600
    return -size if {found["before"], found["after"], found["sign"]} & {"S", "W", "-", "−"} else size
