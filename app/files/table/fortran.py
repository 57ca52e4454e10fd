"""What Fortran writes that splitting at blanks would misread. Its other forms are in `numerals`."""

import re

from app.files.decode import check_size
from app.files.grid import check_cells, quote

_BLANK_EXPONENT = re.compile(r"(\.\d{0,30}[ED]) (\d\d)(?![\d.])")
_MINUS_AFTER_EXPONENT = re.compile(r"([EeDd][-+]\d{2,3})-(?=\d{0,9}\.\d)")
_MINUS_AFTER_DIGIT = re.compile(r"(?<=\d)-(?=\d*\.)")
_STARS = re.compile(r"\*{3,}")
_REPEAT = re.compile(r"(?<![^\s,])(\d{1,9})\*([-+]?\.?\d[-+.\dEeDd]{0,40})(?![^\s,])")
_LINE_WITH_REPEAT = re.compile(r"^(?=[-+.\dEeDd* ]+$)(?:.* )?\d{1,9}\*[-+]?\d*\.\d* ?", re.MULTILINE)
_ONLY_NUMBERS = re.compile(r"[-+.\dEeDd* ]+")


def spelled_out(text: str) -> tuple[str, list[str]]:
    """The text with 0.1E 01 as 0.1E+01, a blank in 0.1E+01-0.2E+01 and 2*0.5 twice; and notes on it."""
    notes = []
    if ("E " in text or "D " in text) and (found := _BLANK_EXPONENT.search(text)):
        text = _BLANK_EXPONENT.sub(r"\1+\2", text)
        notes.append(f"The blank in {quote(found[0])} was read as the plus sign of a Fortran exponent.")
    if _MINUS_AFTER_EXPONENT.search(text, 0, 100_000):
        text = _MINUS_AFTER_EXPONENT.sub(r"\1 -", text)
    if "*" in text and _LINE_WITH_REPEAT.search(text, 0, 100_000):
        text = without_repeats(text)
        notes.append("Values like 3*0.5 were read as Fortran's repeats: three times the value 0.5.")
    return text, notes


def is_run_together(lines: list[str]) -> bool:
    """Whether the lines are numbers in fields of fixed width, some so full that they touch."""
    return (
        len({len(line.rstrip()) for line in lines}) == 1
        and all(map(_ONLY_NUMBERS.fullmatch, lines))
        # Fields are padded, where a range like 0.1-0.2 stands alone.
        and any(line.startswith(" ") for line in lines)
        and any(map(_MINUS_AFTER_DIGIT.search, lines))
    )


def set_apart(line: str) -> str:
    """Blanks before a minus sign that touches a digit, and round the stars of a number that overflowed."""
    return _STARS.sub(r" \g<0> ", _MINUS_AFTER_DIGIT.sub(" -", line))


def without_repeats(text: str) -> str:
    """The text with each 3*0.5 written out, if that stays within the limits."""
    if "*" not in text:
        return text
    count = size = 0
    for found in _REPEAT.finditer(text):
        count += int(found[1])
        size += int(found[1]) * (len(found[2]) + 1)
    check_cells(count)
    check_size(size, "With its repeated values written out, the file is")
    return _REPEAT.sub(lambda found: f"{found[2]} " * int(found[1]), text)
