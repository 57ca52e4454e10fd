"""The one table reader. Each format that it knows is a module of `formats`."""

from app.files.numerals import Mark
from app.files.table.formats import FORMATS
from app.files.table.result import Table
from app.files.table.upload import Upload

__all__ = ["Mark", "Table", "read_table"]


def read_table(data: bytes, sheet: str | None = None, decimal: Mark | None = None) -> Table:
    """The table in a file. `sheet` and `decimal` replace the reader's own choice.

    Raises Refusal, naming the row, the column and the cause, where the file can be read in two ways.
    """
    upload = Upload.unpacked(data, sheet, decimal)
    return next(each for each in FORMATS if each.recognises(upload)).read(upload)
