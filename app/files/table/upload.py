"""A user's file, unpacked, with what the user said about it: what each format is shown."""

import re
from dataclasses import dataclass
from functools import cached_property

from app.files.decode import decode_text, is_zip, only_file, unpack, unzip
from app.files.numerals import Mark
from app.files.table.delimited import split_lines
from app.files.workbook import is_workbook

_START = 30_000


@dataclass(frozen=True)
class Upload:
    data: bytes
    members: dict[str, bytes]
    """The files inside a workbook. Any other file has none."""
    sheet: str | None
    decimal: Mark | None
    encoding: str | None

    @classmethod
    def unpacked(
        cls, data: bytes, sheet: str | None, decimal: Mark | None, encoding: str | None = None
    ) -> "Upload":
        if not is_zip(data):
            data = unpack(data)
        elif is_workbook(files := unzip(data)):
            return cls(data, files, sheet, decimal, encoding)
        else:
            data = only_file(files)
        if is_zip(data) and is_workbook(files := unzip(data)):
            return cls(data, files, sheet, decimal, encoding)
        return cls(data, {}, sheet, decimal, encoding)

    @cached_property
    def decoded(self) -> tuple[str, list[str]]:
        """The text, and the notes on its encoding. Raises Refusal if the file is not text."""
        text, notes = decode_text(self.data, self.encoding)
        return text, [f"{note} If names look garbled, give the encoding." for note in notes]

    @cached_property
    def start(self) -> str:
        """Enough of the text to recognise a format by."""
        return self.decoded[0][:_START]

    @cached_property
    def lines(self) -> list[str]:
        return split_lines(self.decoded[0])

    def line_of(self, pattern: re.Pattern[str]) -> int | None:
        """The index of the line in which the pattern is first found, near the start."""
        found = pattern.search(self.start)
        return self.start.count("\n", 0, found.start()) if found else None
