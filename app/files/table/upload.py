"""A user's file, unpacked, with what the user said about it: what each format is shown."""

from dataclasses import dataclass
from functools import cached_property

from app.files.decode import decode_text, is_zip, only_file, unpack, unzip
from app.files.numerals import Mark
from app.files.workbook import is_workbook


@dataclass(frozen=True)
class Upload:
    data: bytes
    members: dict[str, bytes]
    """The files inside a workbook. Any other file has none."""
    sheet: str | None
    decimal: Mark | None

    @classmethod
    def unpacked(cls, data: bytes, sheet: str | None, decimal: Mark | None) -> "Upload":
        if not is_zip(data):
            data = unpack(data)
        elif is_workbook(files := unzip(data)):
            return cls(data, files, sheet, decimal)
        else:
            data = only_file(files)
        if is_zip(data) and is_workbook(files := unzip(data)):
            return cls(data, files, sheet, decimal)
        return cls(data, {}, sheet, decimal)

    @cached_property
    def decoded(self) -> tuple[str, list[str]]:
        """The text, and the notes on its encoding. Raises Refusal if the file is not text."""
        return decode_text(self.data)
