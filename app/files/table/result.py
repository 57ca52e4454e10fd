"""What the table reader returns."""

from collections.abc import Sequence
from dataclasses import dataclass

from solvers.common import Array


@dataclass(frozen=True)
class Table:
    columns: dict[str, Array | list[str]]
    """Numbers as they were written, with NaN for a gap; or text. All are of one length."""
    units: dict[str, str]
    """For the columns that name one."""
    notes: list[str]
    """Every row left out and every guess made."""
    rows: Sequence[int]
    """The number in the file of each row, for messages."""
    sheets: tuple[str, ...] = ()
    """A workbook's sheets, or a file's zones, segments or sets, beginning with the one that was read."""
