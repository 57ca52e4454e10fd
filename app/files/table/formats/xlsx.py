"""Excel's XLSX workbooks."""

from app.files.table.general import find_table
from app.files.table.result import Table
from app.files.table.upload import Upload
from app.files.workbook import read_workbook


def recognises(upload: Upload) -> bool:
    return bool(upload.members)


def read(upload: Upload) -> Table:
    return find_table(read_workbook(upload.members, upload.sheet), upload.decimal)
