"""The one table reader. Each format that it knows is a module of `formats`."""

from app.files.grid import Grid
from app.files.numerals import Mark
from app.files.table import formats
from app.files.table.result import Table
from app.files.table.upload import Upload

__all__ = ["Mark", "Table", "read_grid", "read_table"]


def read_table(
    data: bytes, sheet: str | None = None, decimal: Mark | None = None, encoding: str | None = None
) -> Table:
    """The table in a file. `sheet`, `decimal` and `encoding` replace the reader's own choice.

    Raises Refusal, naming the row, the column and the cause, where the file can be read in two ways.
    """
    return formats.read(Upload.unpacked(data, sheet, decimal, encoding))


def read_grid(data: bytes, sheet: str | None = None) -> Grid:
    """The cells of a workbook or of plain text as written, for a reader with a layout of its own."""
    return formats.grid(Upload.unpacked(data, sheet, None, None))
