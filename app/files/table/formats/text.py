"""CSV, TSV and spaced text that does not say what wrote it."""

from dataclasses import replace

from app.files.grid import Grid, quote
from app.files.table.delimited import read_text
from app.files.table.general import find_table
from app.files.table.result import Table
from app.files.table.upload import Upload
from solvers.common import Refusal


def recognises(upload: Upload) -> bool:
    return True


def read(upload: Upload) -> Table:
    return find_table(grid(upload), upload.decimal)


def grid(upload: Upload) -> Grid:
    text, notes = upload.decoded
    if not text or text.isspace():
        raise Refusal("", "The file is empty.")
    if upload.sheet is not None:
        notes = [*notes, f"The file is text, so it has no sheet {quote(upload.sheet)}."]
    found = read_text(text, upload.decimal)
    return replace(found, notes=notes + found.notes)
