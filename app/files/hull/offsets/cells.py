"""Lengths and station labels as they are written in a table of offsets."""

import math
import re
import unicodedata
from typing import NamedTuple

from app.files.grid import quote
from app.files.numerals import read_numeral
from solvers.common import Notice

_EIGHTHS = re.compile(r"'?(-?)(\d{1,3}) ?([-. ]) ?(0?\d|1[01]) ?\3 ?([0-7]) ?([-+]?)")
_FEET_INCHES = re.compile(
    r"""(-?)(?:(\d{1,4}) ?'[- ]*)?(?:(\d{1,3}(?:\.\d+)?)?[- ]*(?:(\d\d?)/([1-9]\d?))? ?(?:"|''))?"""
)
_FRACTION = re.compile(r"(-?) ?(?:(\d{1,4})[- +]+)?(\d\d?)/([2348]|10|16)")
_PREFIX = re.compile(r"(?:station|stat|stn|sta|st|frame|fr|section|sec|spant|spt|ord|no|#)[.:# ]*(?![a-z])")
_PLACES = {
    "aft": re.compile(r"(?<![a-z])(?:a\.? ?p\.?p?|aft perp\w*)\.?(?![a-z])"),
    "fore": re.compile(r"(?<![a-z])(?:f\.? ?p\.?p?|(?:fore|forward|fwd) perp\w*)\.?(?![a-z])"),
    "middle": re.compile(r"(?<![a-z])(?:a?mid(?:ships?)?|ms)(?![a-z])|[⊗⨂]"),
}
_MARKS = str.maketrans({"’": "'", "′": "'", "”": '"', "″": '"', "−": "-", "–": "-", "⁄": "/"})


class Label(NamedTuple):
    number: float
    """NaN for a perpendicular that has only its name."""
    place: str = ""
    """ "aft", "fore" or "middle", if it names one."""


def plain(cell: str) -> str:
    """In lower case, with ½ as " 1/2" and with plain quotation marks and dashes."""
    cell = re.sub(r"(?=[¼-¾⅐-⅞])", " ", cell[:200].translate(_MARKS))
    return " ".join(unicodedata.normalize("NFKC", cell).translate(_MARKS).lower().split())


def feet(cell: str) -> float | None:
    """The feet in "2-10-4" (feet, inches, eighths, and + or − for a sixteenth), or in 2' 10 1/2"."""
    text = plain(cell)
    if match := _EIGHTHS.fullmatch(text):
        sign, whole, _, inches, eighths, nudge = match.groups()
        size = int(whole) + (int(inches) + (int(eighths) + {"+": 0.5, "-": -0.5, "": 0}[nudge]) / 8) / 12
    elif (match := _FEET_INCHES.fullmatch(text)) and any(match.groups()[1:]):
        sign, whole, inches, above, below = match.groups("")
        size = int(whole or 0) + (float(inches or 0) + int(above or 0) / int(below or 1)) / 12
    else:
        return None
    return -size if sign else size


def fraction(text: str) -> float | None:
    match = _FRACTION.fullmatch(text)
    if not match:
        return None
    return (-1 if match[1] else 1) * (int(match[2] or 0) + int(match[3]) / int(match[4]))


def station_label(cell: str) -> Label | None:
    """What "3", "St 9 1/2", "AP" or "10 (FP)" says; None for any other text."""
    text = plain(cell)
    place = next((place for place, pattern in _PLACES.items() if pattern.search(text)), "")
    if place:
        text = _PLACES[place].sub("", text).strip("()=/,: ").removesuffix("-").strip()
    if prefix := _PREFIX.match(text):
        text = text[prefix.end() :]
    if place and not text:
        return Label(math.nan, place)
    if (number := fraction(text)) is not None or (number := feet(text)) is not None:
        return Label(number, place)
    numeral = read_numeral(text)
    return Label(numeral.value, place) if numeral else None


def station_numbers(cells: list[str]) -> tuple[dict[str, float], int | None, list[Notice]]:
    """The number of each label that has one; the sign of the way to the bow; and the numbers in doubt."""
    labels = {cell: label for cell in cells if (label := station_label(cell))}
    given = [label.number for label in labels.values()]
    numbers, doubts = {}, []
    for at, (cell, label) in enumerate(labels.items()):
        numbers[cell] = label.number
        if math.isnan(label.number):
            before, after = (
                [n for n in side if not math.isnan(n)] for side in (given[:at][::-1], given[at:])
            )
            numbers[cell], sure = _number_beside(before, after)
            if not sure and not math.isnan(numbers[cell]):
                message = f"{quote(cell)} was put at {numbers[cell]:g}. If not, write its number."
                doubts.append(Notice("stations", message))
    known = [number for number in numbers.values() if not math.isnan(number)]
    middle = (min(known, default=0) + max(known, default=0)) / 2
    ahead = {"fore": 1, "aft": -1}
    votes = sum(
        ahead.get(label.place, 0) * (1 if numbers[cell] > middle else -1) for cell, label in labels.items()
    )
    return numbers, (1 if votes > 0 else -1) if votes else None, doubts


def _number_beside(before: list[float], after: list[float]) -> tuple[float, bool]:
    """The number of an unnumbered station from the others, nearest first; and whether it is sure."""
    if before and after:
        low, high = sorted((before[0], after[0]))
        whole = range(math.floor(low) + 1, math.ceil(high))
        if low < 0 < high:
            return 0.0, True
        return (float(whole[0]), True) if len(whole) == 1 else ((low + high) / 2, False)
    others = before or after
    if len(others) < 2:
        return math.nan, False
    step = others[0] - others[1]
    if step < 0 <= others[0] <= max(-1.01 * step, 1) and others[0]:
        return 0.0, True
    number = others[0] + step
    if abs(step) <= 1 and others[0] % 1 and others[0] * 8 % 1 == 0:
        number = math.ceil(others[0]) if step > 0 else math.floor(others[0])
    even = len(others) > 2 and math.isclose(others[1] - others[2], step, rel_tol=0.01)
    return float(number), number in (10, 20) or (
        even and math.isclose(number, others[0] + step) and abs(step) != 1
    )
