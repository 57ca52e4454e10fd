"""What a workbook would grow to in memory, judged from its XML before calamine opens it."""

import re
from collections import Counter

from app.files.decode import check_size
from app.files.grid import HEAD_ROWS, check_cells, check_extent
from solvers.common import Refusal

_FILLED_CELL = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]{0,9})(\d{1,12})["'][^<>]{0,400}(?<!/)>(?!</)""")
_CELL = re.compile(rb"[<:]c[\s/>]")
_UNPLACED_CELL = re.compile(rb"<(?:\w{1,20}:)?c(?:/?>|\s(?![^<>]{0,400}\br\s*=))")
_SHARED_CELL = re.compile(rb"""t\s*=\s*["']s["'](?:[^<>]{0,400}><(?:\w{1,20}:)?v>(\d{1,9})<)?""")
_TEXT_END = re.compile(rb"</(?:\w{1,20}:)?si\s*>|<(?:\w{1,20}:)?si\s*/>")
_MAX_EMPTY = 2_000_000


class Extent:
    """A book's cells. Calamine fills the rectangle round a sheet's, so a stray one can cost gigabytes."""

    def __init__(self) -> None:
        self._empty = self._filled = 0

    def add_sheet(self, rows: int, columns: int, filled: int, corner: str = "") -> None:
        check_extent(rows - HEAD_ROWS)
        self._empty += max(0, rows * columns - 3 * filled)
        self._filled += filled
        if self._empty > _MAX_EMPTY:
            place = f"cell {corner}" if corner else f"row {rows:,} and column {columns:,}"
            raise Refusal(
                "",
                f"A sheet reaches to {place}, past the limit of {_MAX_EMPTY:,} empty cells. "
                "Delete stray cells far from the table, or save it as CSV.",
            )
        check_extent(1, columns)
        check_cells(self._filled)


def check_text(size: int) -> None:
    check_size(size, "Unpacked, the workbook's text is")


def check_workbook(files: dict[str, bytes]) -> None:
    sheets = [content for content in files.values() if b"sheetData" in content]
    extent = Extent()
    for content in sheets:
        filled = content.count(b"v>") // 2 + content.count(b"is>") // 2
        check_extent(min(content.count(b"</row>"), filled) - HEAD_ROWS)
        rows, columns, corner = _span(content)
        extent.add_sheet(rows, columns, filled, corner)
    for name, content in files.items():
        if name.lower().endswith("sharedstrings.xml"):
            check_text(_shared_text(content, sheets))


def _span(sheet: bytes) -> tuple[int, int, str]:
    """The rows and columns that the sheet's cells reach over, and the name of the far corner."""
    places = _FILLED_CELL.findall(sheet)
    rows = max((int(row) for _, row in places), default=0)
    letters = max({column.upper() for column, _ in places}, key=lambda x: (len(x), x), default=b"")
    columns = sum((letter - 64) * 26**power for power, letter in enumerate(reversed(letters)))
    corner = f"{letters.decode()}{rows}"
    if _UNPLACED_CELL.search(sheet):
        # Each such cell follows the one before it.
        lines = sheet.split(b"row>")
        rows, columns = rows + len(lines), columns + max(len(_CELL.findall(line)) for line in lines)
    return rows, columns, corner


def _shared_text(strings: bytes, sheets: list[bytes]) -> int:
    """The bytes taken once each shared text is copied into every cell that uses it."""
    lengths = [len(text) for text in _TEXT_END.split(strings)]
    longest = max(lengths)
    uses = Counter(index for sheet in sheets for index in _SHARED_CELL.findall(sheet))
    return sum(
        count * (lengths[int(index)] if index and int(index) < len(lengths) else longest)
        for index, count in uses.items()
    )
