"""Excel's XLSX workbooks."""

from app.files.grid import Grid
from app.files.table.upload import Upload
from app.files.workbook import read_workbook


def recognises(upload: Upload) -> bool:
    return bool(upload.members)


def grid(upload: Upload) -> Grid:
    return read_workbook(upload.members, upload.sheet)
