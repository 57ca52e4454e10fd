"""Formats that are known but not read. Each is refused by name, with what to send instead."""

from app.files.table.result import Table
from app.files.table.upload import Upload
from app.files.workbook import OLD_EXCEL
from solvers.common import Refusal

_MARKUP = ("<?xml", "<!", "<html", "<table", '{"', "{\n", "[{", "[[", "{\\rtf")


def recognises(upload: Upload) -> bool:
    return bool(_reason(upload))


def read(upload: Upload) -> Table:
    raise Refusal("", _reason(upload))


def _reason(upload: Upload) -> str:
    if upload.data.startswith(OLD_EXCEL):
        return "The file is an old XLS workbook, or has a password. Save it as XLSX or CSV."
    if upload.decoded[0][:100].lstrip().startswith(_MARKUP):
        return "The file is HTML, XML, JSON or rich text. Save the table as CSV or XLSX."
    return ""
