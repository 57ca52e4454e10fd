"""The rows of data below a table's header, with a note on every row that is left out."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain

from app.files.grid import Grid, Row, name_rows, quote
from app.files.numerals import is_number
from app.files.table import row_kinds as kinds
from app.files.table.layout import Layout
from solvers.common import Refusal


@dataclass
class LeftOut:
    """Rows that are left out for one reason, for one note."""

    kind: str
    """The reason, with {} for the rows."""
    numbers: list[int] = field(default_factory=list)
    example: str = ""

    def add(self, row: Row) -> None:
        self.numbers.append(row.number)
        self.example = self.example or row.text

    def note(self) -> str:
        more = " and so on" * (len(self.numbers) > 1)
        return f"Left out {self.kind.format(name_rows(self.numbers))}: {quote(self.example)}{more}."


def data_rows(head: list[Row], grid: Grid, layout: Layout, notes: list[str]) -> Iterator[Row]:
    """The rows of data, each of the layout's width. `notes` is complete when they run out."""
    above, remarks = LeftOut("{}, above the table"), LeftOut("{}, as a remark")
    beside, totals = LeftOut("the words beside {}"), LeftOut("{}, as a total")
    headings = [row for row in (layout.header, layout.units) if row]
    for row in head[: layout.start]:
        if all(row.number != heading.number for heading in headings):
            above.add(row)

    numeric, width, spaced = layout.numeric, layout.width, grid.separator == " "
    key = numeric[0] if numeric else 0
    held: list[Row] = []
    last, skipped = head[layout.start - 1].number, 0
    for row in chain(head[layout.start :], grid.rows):
        cells = row.cells
        # Nearly every row passes this cheap test, and is spared the others.
        plain = (
            len(cells) == width > key
            and cells[key][-1:].isdigit()
            and cells[key].lstrip()[0] in "-0123456789"
        )
        if not plain and (
            kinds.is_remark(row, numeric)
            or (spaced and len(cells) != width and kinds.is_sentence(row, numeric))
        ):
            repeated = any(cells == heading.cells for heading in headings)
            if not repeated and len(cells) > 1 and kinds.begins_table(row, row.number > last + skipped + 1):
                notes.append(
                    f"Another table begins in row {row.number}, with {quote(row.text)}. "
                    "It and all below it were left out."
                )
                break
            remarks.add(row)
            skipped += 1
            continue
        last, skipped = row.number, 0
        if (key or not plain) and kinds.is_total(cells[: key + 1]) and len(held) < 10:
            held.append(row)
            continue
        if held:
            # "Max" is a case's label, and no total, when more cases follow.
            yield from (_fitted(each, layout, grid.separator, beside) for each in held)
            held.clear()
        yield row if plain else _fitted(row, layout, grid.separator, beside)
    for row in held:
        totals.add(row)
    notes += [each.note() for each in (above, remarks, beside, totals) if each.numbers]


def _fitted(row: Row, layout: Layout, separator: str, beside: LeftOut) -> Row:
    """The row at the table's width, unless it is unclear to which columns its cells belong."""
    cells, width = row.cells, layout.width
    last_number = max(layout.numeric, default=-1)
    if separator == " " and len(cells) <= last_number:
        raise Refusal(
            "",
            f"Row {row.number} ends at column {len(cells)} of {width}, and blanks do not show which value "
            "is missing. Write NaN in its place, or remove the row.",
        )
    if extra := [cell for cell in cells[width:] if cell.strip()]:
        if separator == " " and last_number < width - 1 and not is_number(cells[width - 1]):
            return Row(row.number, [*cells[: width - 1], " ".join(cells[width - 1 :])])
        if last_number < width - 1 or is_number(extra[0]):
            cure = "If its commas are decimal commas, separate the columns by semicolons. Otherwise name"
            raise Refusal(
                "",
                f"Row {row.number} has {quote(extra[0])} in column {cells.index(extra[0], width) + 1}, but "
                f"the table has {width} columns. {cure if separator == ',' else 'Name'} that column in the "
                "header, or remove the cell.",
            )
        beside.add(Row(row.number, extra))
    return Row(row.number, (cells + [""] * (width - len(cells)))[:width])
