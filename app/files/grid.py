"""Rows of cells, as text files and workbooks both yield them, and the limits on their number."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solvers.common import Refusal

MAX_ROWS = 1_000_000
MAX_COLUMNS = 2000
MAX_CELLS = 25_000_000
HEAD_ROWS = 2000
"""How many rows are studied to find the separator and the header."""

COMMENT = re.compile(r"\s*(?:#(?![,;\t]|[A-Z/0]+[!?]|N/?[AV]\b)|%(?![,;\t])|//|!|```|~~~)")


class Row(NamedTuple):
    number: int
    """As an editor or the spreadsheet shows it."""
    cells: list[str]

    @property
    def text(self) -> str:
        return " ".join(filter(None, map(str.strip, self.cells)))

    @property
    def is_comment(self) -> bool:
        return bool(COMMENT.match(self.cells[0])) and not any(map(str.strip, self.cells[1:]))


@dataclass(frozen=True)
class Grid:
    rows: Iterator[Row]
    """Without the blank ones. A comment is a row of one cell."""
    separator: str = ""
    """A space stands for any run of blanks; a workbook has none."""
    split: Callable[[str], list[str]] = str.split
    """Cuts a comment into cells, since it may hold the header."""
    notes: list[str] = field(default_factory=list)
    sheets: tuple[str, ...] = ()
    """A workbook's sheets, beginning with the one that is read."""


def check_extent(rows: int, columns: int = 1) -> None:
    if rows > MAX_ROWS:
        raise Refusal("", f"The table has more rows than the limit of {MAX_ROWS:,}. Thin it out or split it.")
    if columns > MAX_COLUMNS:
        raise Refusal("", f"The table has more columns than the limit of {MAX_COLUMNS:,}. Remove some.")
    check_cells(rows * columns)


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise Refusal("", f"The table has more cells than the limit of {MAX_CELLS:,}. Remove some columns.")


def quote(text: str) -> str:
    """A user's text, cut to fit in a message."""
    text = " ".join(text[:200].split())
    return f"“{text if len(text) <= 50 else text[:49] + '…'}”"


def name_rows(numbers: Sequence[int]) -> str:
    """Like "row 3" or "rows 1–4, 9"; a long list ends with a count of the rest."""
    spans: list[list[int]] = []
    rest = ""
    for index, number in enumerate(numbers):
        if spans and number == spans[-1][1] + 1:
            spans[-1][1] = number
        elif len(spans) == 10:
            rest = f" and {len(numbers) - index:,} more"
            break
        else:
            spans.append([number, number])
    listed = ", ".join(str(first) if first == last else f"{first}–{last}" for first, last in spans)
    return f"row{'s' * (len(numbers) > 1)} {listed}{rest}"
