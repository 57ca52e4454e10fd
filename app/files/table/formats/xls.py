"""Excel's old XLS workbooks. Calamine unpacks every sheet at once, so their records are measured first."""

import io
import struct
from collections import Counter
from collections.abc import Iterator

from app.files.grid import Grid
from app.files.table.upload import Upload
from app.files.workbook import DAMAGED, OLD_EXCEL, read_sheet
from app.files.workbook_limits import Extent, check_text
from solvers.common import Refusal

_SHEET, _END, _PASSWORD, _TEXTS, _MORE = 0x85, 0x0A, 0x2F, 0xFC, 0x3C
_DIMENSIONS, _ROW, _SHARED_TEXT, _NUMBERS = 0x200, 0x208, 0xFD, 0xBD
_CELLS = {0x06, 0xD6, 0x203, 0x204, 0x205, 0x27E, _SHARED_TEXT, _NUMBERS}
_LOCKED = "The workbook has a password. Save it without one."


def recognises(upload: Upload) -> bool:
    return upload.data.startswith(OLD_EXCEL)


def grid(upload: Upload) -> Grid:
    try:
        hidden = _survey(_stream(upload.data))
    except (struct.error, IndexError, StopIteration) as error:
        raise Refusal("", DAMAGED) from error
    return read_sheet(upload.data, upload.sheet, hidden)


def _stream(data: bytes) -> bytes:
    import olefile

    try:
        with olefile.OleFileIO(io.BytesIO(data)) as container:
            locked = container.exists("EncryptedPackage")
            names = [name for name in ("Workbook", "Book") if container.exists(name)]
            if names and container.get_size(names[0]) > len(data):
                raise EOFError
            stream: bytes = container.openstream(names[0]).read() if names else b""
    except Exception as error:  # olefile lets through whatever a damaged file causes.
        raise Refusal("", "The file is an old XLS workbook, but damaged. Save it again as XLSX.") from error
    if not stream:
        raise Refusal(
            "", _LOCKED if locked else "The file is an Office document, but no workbook. Send a table."
        )
    return stream


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """The kind and content of each record, up to the end of the sheet."""
    while at + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, at)
        if kind == _END:
            return
        yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _survey(stream: bytes) -> bool:
    """Hold the sheets to the limits. Returns whether any has hidden rows."""
    starts: list[int] = []
    texts: list[bytes] = []
    last = 0
    for kind, content in _records(stream, 0):
        if kind == _PASSWORD:
            raise Refusal("", _LOCKED)
        if kind == _SHEET:
            starts += struct.unpack_from("<I", content)
        last = last if kind == _MORE else kind
        if last == _TEXTS:
            texts.append(content)

    extent, hidden, unread = Extent(), False, len(stream)
    uses: Counter[bytes] = Counter()
    for start in starts:
        rows = columns = filled = 0
        for kind, content in _records(stream, start):
            if (unread := unread - 4 - len(content)) < 0:
                raise Refusal("", DAMAGED)  # The sheets overlap.
            if kind in _CELLS:
                row, column = struct.unpack_from("<HH", content)
                count = (len(content) - 6) // 6 if kind == _NUMBERS else 1
                rows, columns, filled = max(rows, row + 1), max(columns, column + count), filled + count
                if kind == _SHARED_TEXT:
                    uses[content[6:10]] += 1
            elif kind == _ROW:
                hidden |= bool(content[12] & 0x20)
            elif kind == _DIMENSIONS and len(content) == 14:
                top, bottom, left, right = struct.unpack_from("<IIHH", content)
                if not (top <= bottom <= 65536 and left <= right <= 257):
                    raise Refusal("", DAMAGED)
        extent.add_sheet(rows, columns, filled)
    lengths = _text_lengths(texts) if texts else []
    check_text(sum(count * lengths[int.from_bytes(index, "little")] for index, count in uses.items()))
    return hidden


def _text_lengths(records: list[bytes]) -> list[int]:
    """The length of each shared text. One may run on into the next record, and change its width there."""
    following = iter(records)
    record, at = next(following), 8
    lengths: list[int] = []
    # The count at the start is not used: some programs write it wrongly.
    while True:
        while record and at >= len(record):
            record, at = next(following, b""), at - len(record)
        if not record:
            return lengths
        left, flags = struct.unpack_from("<HB", record, at)
        lengths.append(left)
        layout = "<" + "H" * bool(flags & 8) + "I" * bool(flags & 4)
        sizes = struct.unpack_from(layout, record, at + 3)
        formatting = 4 * sizes[0] * bool(flags & 8) + sizes[-1] * bool(flags & 4) if sizes else 0
        at += 3 + struct.calcsize(layout)
        while left > (room := (len(record) - at) >> (flags & 1)):
            record, at, left = next(following), 1, left - room
            flags = record[0]
        at += (left << (flags & 1)) + formatting
