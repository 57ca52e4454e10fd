"""Where the table begins among a file's first rows, and which of them hold its names and units."""

import re
from collections import Counter
from dataclasses import dataclass

from app.files.grid import Grid, Row
from app.files.numerals import is_number, is_word
from app.files.table import row_kinds as kinds
from app.files.table.row_kinds import Places
from app.files.unit_names import is_unit
from solvers.common import Refusal

NO_DATA = "The file has no rows of data. It needs rows of numbers, with or without a header above them."

_HEADER_LEAD = re.compile(r"[\s#%/!]*(?:(?:columns?|variables|fields)\s*[:=])?\s*", re.IGNORECASE)
_HEADER_DEPTH = 6


@dataclass(frozen=True)
class Layout:
    start: int
    """The index of the first row of data."""
    numeric: Places
    """The columns in which a typical row has numbers."""
    width: int
    header: Row | None = None
    units: Row | None = None


def find_layout(head: list[Row], grid: Grid) -> Layout:
    patterns = [tuple(at for at, cell in enumerate(row.cells) if is_number(cell)) for row in head]
    if not any(patterns):
        return _layout_of_words(head)
    numeric = _typical(head, patterns)
    full = _past_particulars(
        head, [i for i, each in enumerate(patterns) if set(each) >= set(numeric)], numeric
    )
    spaced = grid.separator == " "
    if spaced and len(full) == 1 and kinds.is_sentence(head[full[0]], (0,)):
        raise Refusal("", NO_DATA)
    widths = Counter(len(head[index].cells) for index in full)
    width = widths.most_common(1)[0][0]

    start = _below_names(head, full[0], numeric, width)
    above = head[:start][-_HEADER_DEPTH:]
    # Blanks cannot show a missing name, so words that do not match the columns one for one are a title.
    header, units = _header_and_units(
        [row for row in above if not spaced or len(row.cells) in widths], numeric
    )
    if header is None:
        start = full[0]
        while start and len(head[start - 1].cells) == width and not kinds.is_remark(head[start - 1], numeric):
            start -= 1
        if start < full[-1] and kinds.is_numbered_header(head[start], numeric):
            header, start = head[start], start + 1
        elif start and not spaced and _is_partial_header(head[start - 1], head[start]):
            header = head[start - 1]
        else:
            # A comment has lost the separators at its end, which the rows may have.
            filled = max(at for index in full for at, cell in enumerate(head[index].cells, 1) if cell.strip())
            divided = _redivided(head[:start], grid, width) or _redivided(head[:start], grid, filled)
            header, units = _header_and_units(divided, numeric)
    if header:
        width = len(header.cells)
    if header and not units:
        commented = _redivided(head[start : start + 1], grid, width)
        if kinds.is_dashes(head[start]) or (commented and kinds.is_units(commented[0])):
            units, start = (commented or [head[start]])[0], start + 1
        elif kinds.is_units(header) and all(map(is_unit, filter(None, header.cells))):
            header, units = None, header
    return Layout(start, numeric, width, header, units)


def _layout_of_words(head: list[Row]) -> Layout:
    """A table without numbers, such as a list of cases: only a header tells it from prose."""
    rows = [row for row in head if not row.is_comment]
    width = len(rows[-1].cells) if rows else 0
    rows = [row for row in rows if len(row.cells) == width and all(map(str.strip, row.cells))]
    if len(rows) < 3 or any(" " in cell.strip() for cell in rows[0].cells) or kinds.is_units(rows[1]):
        raise Refusal("", NO_DATA)
    return Layout(head.index(rows[0]) + 1, (), width, rows[0])


def _typical(head: list[Row], patterns: list[Places]) -> Places:
    """The commonest places of numbers in a row. Lines like "Length, 5.72" and lone rows count less."""
    counts = Counter(patterns)
    weights: Counter[Places] = Counter()
    for row, pattern in zip(head, patterns, strict=True):
        if pattern:
            labelled = any(map(is_word, row.cells[: pattern[0]]))
            weight = (1 if len(pattern) == 1 else 8 * len(pattern)) if labelled else 16 * len(pattern)
            weights[pattern] += weight * (4 if counts[pattern] > 1 else 1)
    return weights.most_common(1)[0][0]


def _past_particulars(head: list[Row], full: list[int], numeric: Places) -> list[int]:
    """The full rows of the table itself, without a shorter block above it such as the model's sizes."""
    first = 0
    names = [index for index, row in enumerate(head) if kinds.names_columns(row, numeric)]
    for count in range(1, len(full)):
        before, after = full[count - 1], full[count]
        titles = [head[index] for index in names if before < index < after] if after > before + 1 else []
        if not titles or count - first >= len(full) - count:
            continue
        above = [head[index].cells for index in names if index < full[first]][-3:]
        if any(title.cells in above for title in titles):
            break
        after_blank = head[after].number - head[before].number > after - before
        if kinds.begins_table(titles[0], after_blank) or (count - first <= 2 and (after_blank or not above)):
            first = count
    return full[first:]


def _below_names(head: list[Row], first: int, numeric: Places, width: int) -> int:
    """The index below the nearest row of names above the first full row, or 0. Rows with holes may follow."""
    for index in reversed(range(first)):
        row = head[index]
        if kinds.names_columns(row, numeric):
            return index + 1
        cells = kinds.cells_at(row, numeric)
        if len(row.cells) != width and any(map(is_number, cells)) and any(map(is_word, cells)):
            break  # A line like "Scale, 50" belongs to what stands above a table.
    return 0


def _is_partial_header(row: Row, first: Row) -> bool:
    return row.number + 1 == first.number and kinds.names_some_columns(row)


def _header_and_units(above: list[Row], numeric: Places) -> tuple[Row | None, Row | None]:
    rows = [row for row in above if not row.is_comment and not kinds.is_rule(row)]
    while rows and not kinds.names_columns(rows[-1], numeric):
        rows.pop()
    if len(rows) > 1 and kinds.names_columns(rows[-2], numeric):
        # Below a whole header, "aborted, no reading" or a logger's "Avg, Avg" names nothing.
        whole = kinds.is_units(rows[-2]) or kinds.known_names(rows[-2], numeric) == len(numeric) > 1
        named_above = not kinds.is_units(rows[-2]) or (len(rows) > 2 and kinds.known_names(rows[-3], numeric))
        if whole and named_above and not (kinds.known_names(rows[-1], numeric) or kinds.is_units(rows[-1])):
            return _header_and_units(rows[:-1], numeric)
        if kinds.is_units(rows[-1]):
            return rows[-2], rows[-1]
        if kinds.is_units(rows[-2]):
            return rows[-1], rows[-2]
    return (rows[-1] if rows else None), None


def _redivided(above: list[Row], grid: Grid, width: int) -> list[Row]:
    """The undivided rows that hold one name for each column.

    They are comments, as NumPy and Tecplot write a header, or have another separator than the numbers.
    """
    rows = []
    for row in above[-_HEADER_DEPTH:]:
        lead = _HEADER_LEAD.match(row.cells[0])
        if len(row.cells) == 1 and lead:
            text = row.cells[0][lead.end() :]
            quoted, spaced = re.findall(r'"([^"]*)"', text), re.split(r"\s+(?![\s(\[])", text.strip())
            for cells in (quoted, grid.split(text), re.split("[,;\t]", text), spaced):
                if len(cells) != width or any(re.search(r":\s*$|: |=", cell) for cell in cells):
                    continue
                divided = Row(row.number, cells)
                # Only where its words are known can "Day two" be told from a header.
                marked = lead[0].strip() and cells is not spaced
                if (
                    marked
                    or kinds.known_names(divided, tuple(range(width))) == width
                    or kinds.is_units(divided)
                ):
                    rows.append(divided)
                    break
    return rows
