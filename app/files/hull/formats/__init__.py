"""The formats of hull files. A new one is a module here, and a line in `FORMATS`."""

from collections.abc import Callable
from dataclasses import dataclass

from app.files.decode import is_zip, only_file, unpack, unzip
from app.files.hull.formats import gdf, obj, offsets, pdstrip, stl, unread
from app.files.hull.source import Source, Upload
from app.files.table import read_table
from app.files.workbook import OLD_EXCEL, is_workbook
from solvers.common import Refusal


@dataclass(frozen=True)
class Format:
    recognises: Callable[[Upload], bool]
    read: Callable[[Upload], Source]


# The first that recognises a file reads it. What none recognises is tried as a table of offsets.
FORMATS = (
    Format(stl.is_binary, stl.read_binary),
    Format(stl.is_text, stl.read_text),
    Format(pdstrip.recognises, pdstrip.read),
    Format(gdf.recognises, gdf.read),
    Format(obj.recognises, obj.read),
)


def parse(data: bytes) -> Source:
    if is_zip(data):
        files = unzip(data)
        if is_workbook(files):
            return offsets.offsets(read_table(data))
        data = only_file({name: part for name, part in files.items() if not name.lower().endswith(".mtl")})
    if not is_zip(data):
        data = unpack(data)
    if is_zip(data) or data.startswith(OLD_EXCEL):
        return offsets.offsets(read_table(data))
    file = Upload(data)
    unread.refuse_if_known(file)
    for each in FORMATS:
        if each.recognises(file):
            return each.read(file)
    del file
    try:
        table = read_table(data)
    except Refusal as refusal:
        raise Refusal(
            "", f"Not STL, OBJ, GDF or PDSTRIP; and as a table of offsets: {refusal.message}"
        ) from None
    return offsets.offsets(table)
