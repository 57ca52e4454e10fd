"""The table in rows of cells that nothing describes, as people lay them out."""

import re
from dataclasses import replace
from itertools import chain, islice, takewhile

from app.files.grid import HEAD_ROWS, Grid, Row, check_extent, name_rows, quote
from app.files.numerals import Mark, is_number, is_word
from app.files.table.assembly import assemble, gather, read_columns
from app.files.table.body import data_rows
from app.files.table.columns import Column, settle
from app.files.table.delimited import read_text
from app.files.table.layout import NO_DATA, find_layout
from app.files.table.result import Table
from app.files.unit_names import is_unit, quantity, read_heading
from solvers.common import Refusal

_HEAD_CELLS = 200_000
_NUMBERS = re.compile(r"[-+.\deEdD]*\d(?:[,;\t ]+[-+.]*\d[-+.\deEdD]*)+[,;]*")


def find_table(grid: Grid, decimal: Mark | None) -> Table:
    """The table among the rows, wherever it begins and however it is headed."""
    head = _head(grid)
    if _is_undivided(head):
        grid = _divided(head, grid, decimal)
        head = _head(grid)
    notes = list(grid.notes)
    titles = list(takewhile(lambda row: sum(map(bool, row.cells)) == 1, head))
    if _runs_across(across := head[len(titles) :]):
        notes.append("The table runs across the page, so each row was read as a column.")
        if titles:
            notes.append(f"Left out {name_rows([row.number for row in titles])}, above the table.")
        columns_as_rows = zip(*(row.cells for row in across), strict=True)
        head = [Row(number, list(cells)) for number, cells in enumerate(columns_as_rows, 1)]
    layout = find_layout(head, grid)
    rows, texts = gather(data_rows(head, grid, layout, notes), layout.width)
    if not rows:
        raise Refusal("", NO_DATA)
    if layout.header is None:
        notes.append("No header was found, so the columns are numbered.")
    elif 0 < sum(map(is_number, layout.header.cells)) < 3:
        header = layout.header
        notes.append(f"Row {header.number}, {quote(header.text)}, was taken as the header, and not as data.")

    padding = [""] * layout.width
    names, units = ((row.cells if row else []) + padding for row in (layout.header, layout.units))
    read = read_columns(names, units, texts, rows, notes)
    settle([column for column in read.values() if isinstance(column, Column)], rows, grid.separator, decimal)
    return assemble(read, rows, notes, grid.sheets)


def _head(grid: Grid) -> list[Row]:
    """The first rows: enough to find the layout by, however long the comments above them."""
    head, count, cells = [], 0, 0
    for row in islice(grid.rows, 10 * HEAD_ROWS):
        check_extent(1, len(row.cells))
        head.append(row)
        count += not row.is_comment
        cells += len(row.cells)
        if count == HEAD_ROWS or cells > _HEAD_CELLS:
            break
    return head


def _is_undivided(head: list[Row]) -> bool:
    """Whether each row is one cell like "0.5,2.25", as a spreadsheet leaves a CSV file of another country."""
    if any(sum(map(bool, row.cells)) > 1 for row in head):
        return False
    return 2 * sum(bool(_NUMBERS.fullmatch(row.text)) and not is_number(row.text) for row in head) > len(head)


def _divided(head: list[Row], grid: Grid, decimal: Mark | None) -> Grid:
    lines: list[str] = []
    for row in chain(head, grid.rows):
        lines += [""] * (row.number - 1 - len(lines)) + [row.text]
    inner = read_text("\n".join(lines), decimal)
    notes = [*grid.notes, "Each row stood in a single cell, and was divided into columns.", *inner.notes]
    return replace(inner, notes=notes, sheets=grid.sheets)


def _runs_across(head: list[Row]) -> bool:
    """Whether the file is a few rows like "Speed (m/s), 0.5, 0.6, 0.7", one for each quantity."""
    return (
        1 < len(head) < min(10, len(head[0].cells))
        and all(len(row.cells) == len(head[0].cells) and is_word(row.cells[0]) for row in head)
        and all(is_number(cell) for row in head for cell in row.cells[2:])
        and any(all(fits(row.cells[1]) for row in head) for fits in (is_number, is_unit))
        and any(quantity(row.cells[0]) is not None or read_heading(row.cells[0]).unit for row in head)
    )
