"""The table in rows of cells that nothing describes, as people lay them out."""

import re
from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice, takewhile

from app.files.grid import HEAD_ROWS, Grid, Row, check_extent, name_rows, quote
from app.files.numerals import Mark, is_number, is_word
from app.files.table.body import data_rows
from app.files.table.columns import Column, read_column, settle, why_text
from app.files.table.delimited import read_text
from app.files.table.layout import NO_DATA, Layout, find_layout
from app.files.table.result import Table
from app.files.unit_names import Heading, is_unit, quantity, read_heading
from solvers.common import Refusal

_BATCH_CELLS = 2000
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
    rows, texts = _gather(data_rows(head, grid, layout, notes), layout.width)
    if not rows:
        raise Refusal("", NO_DATA)
    if layout.header is None:
        notes.append("No header was found, so the columns are numbered.")
    elif 0 < sum(map(is_number, layout.header.cells)) < 3:
        header = layout.header
        notes.append(f"Row {header.number}, {quote(header.text)}, was taken as the header, and not as data.")

    read: dict[str, Column | list[str]] = {}
    for heading, text in _name_columns(layout, texts):
        column = read[heading.name] = read_column(heading.name, heading.unit, text, rows)
        if heading.doubt and isinstance(column, Column):
            notes.append(f"Column {quote(heading.name)}: {heading.doubt}.")
        if isinstance(column, list) and (note := why_text(heading.name, column, rows)):
            notes.append(note)
    numeric = [column for column in read.values() if isinstance(column, Column)]
    settle(numeric, rows, grid.separator, decimal)
    return Table(
        columns={name: each.values if isinstance(each, Column) else each for name, each in read.items()},
        units={column.name: column.unit for column in numeric if column.unit},
        notes=notes + [note for column in numeric for note in column.notes],
        rows=rows,
        sheets=grid.sheets,
    )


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


def _gather(rows: Iterator[Row], width: int) -> tuple[Sequence[int], list[str]]:
    """The rows' numbers, and each column as one text: a tenth of the memory of its separate cells."""
    numbers = array("l")
    parts: list[list[str]] = [[] for _ in range(width)]
    while batch := list(islice(rows, max(100, _BATCH_CELLS // width))):
        numbers.extend(row.number for row in batch)
        check_extent(len(numbers), width)
        for part, cells in zip(parts, zip(*(row.cells for row in batch), strict=True), strict=True):
            part.append("\n".join(cells))
    return numbers, ["\n".join(part) for part in parts]


def _name_columns(layout: Layout, texts: list[str]) -> Iterator[tuple[Heading, str]]:
    """Each column under a name of its own, without those that have neither a name nor a value."""
    padding = [""] * layout.width
    names = (layout.header.cells if layout.header else []) + padding
    units = (layout.units.cells if layout.units else []) + padding
    kept = [
        (name, unit, text)
        for name, unit, text in zip(names, units, texts, strict=False)
        if (name + text).strip()
    ]
    headings = [read_heading(name, unit) for name, unit, _ in kept]
    counts = Counter(heading.name for heading in headings)
    taken: set[str] = set()
    for place, (heading, (*_, text)) in enumerate(zip(headings, kept, strict=True), 1):
        name = heading.name or f"column {place}"
        if heading.name and counts[name] > 1 and heading.unit:
            name = f"{name} ({heading.unit})"
        while name in taken:
            name = f"{name}, column {place}"
        taken.add(name)
        yield heading._replace(name=name), text
