"""The formats of tables. A new one is a module with `recognises` and `read`, and a place in `FORMATS`."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain, islice
from typing import Protocol

from app.files.grid import Grid, Row, check_extent
from app.files.table.formats import (
    catman,
    digitizer,
    fluent,
    foreign,
    labview,
    matlab,
    ods,
    openfoam,
    oscilloscope,
    tecplot,
    text,
    xls,
    xlsx,
)
from app.files.table.general import find_table
from app.files.table.result import Table
from app.files.table.upload import Upload
from solvers.common import Refusal


class Format(Protocol):
    def recognises(self, upload: Upload) -> bool: ...

    def read(self, upload: Upload) -> Table: ...


class Workbook(Protocol):
    def recognises(self, upload: Upload) -> bool: ...

    def grid(self, upload: Upload) -> Grid: ...


WORKBOOKS: tuple[Workbook, ...] = (ods, xlsx, xls)
IN_CELLS: tuple[Format, ...] = (labview, catman, oscilloscope, digitizer)
"""Those that people also open in a spreadsheet and save as a workbook."""
FORMATS: tuple[Format, ...] = (matlab, foreign, *IN_CELLS, tecplot, openfoam, fluent, text)
"""The first that recognises a file reads it. Binary formats come first, and plain text takes the rest."""

_SIGNED_ROWS = 40


def read(upload: Upload) -> Table:
    for book in WORKBOOKS:
        if book.recognises(upload):
            return _read_workbook(book, upload)
    return next(each for each in FORMATS if each.recognises(upload)).read(upload)


def grid(upload: Upload) -> Grid:
    for book in WORKBOOKS:
        if book.recognises(upload):
            return book.grid(upload)
    if foreign.recognises(upload):
        foreign.read(upload)
    return text.grid(upload)


def _read_workbook(book: Workbook, upload: Upload) -> Table:
    try:
        cells, no_such_sheet = book.grid(upload), None
    except Refusal as refusal:
        if refusal.field != "sheet":
            raise
        # The name may be that of a segment or a set within the sheet.
        cells, no_such_sheet = book.grid(replace(upload, sheet=None)), refusal
    head = list(islice(cells.rows, _SIGNED_ROWS))
    rows, start = chain(head, cells.rows), _as_text(head, None)
    if found := next((each for each in IN_CELLS if each.recognises(start)), None):
        table = found.read(_as_text(rows, upload.sheet if no_such_sheet else None))
        sheets = table.sheets + cells.sheets[1:] if len(table.sheets) > 1 else cells.sheets
        return replace(table, notes=cells.notes + table.notes, sheets=sheets)
    if no_such_sheet:
        raise no_such_sheet
    return find_table(replace(cells, rows=rows), upload.decimal)


def _as_text(rows: Iterable[Row], part: str | None) -> Upload:
    lines: list[str] = []
    for row in rows:
        check_extent(len(lines), len(row.cells))
        lines += [""] * (row.number - 1 - len(lines))
        lines.append("\t".join(" ".join(filter(str.isprintable, cell.split())) for cell in row.cells))
    return Upload("\n".join(lines).encode(), {}, part, None, None)
