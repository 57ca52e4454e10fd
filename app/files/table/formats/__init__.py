"""The formats of tables. A new one is a module with `recognises` and `read`, and a place in `FORMATS`."""

from typing import Protocol

from app.files.table.formats import foreign, text, xlsx
from app.files.table.result import Table
from app.files.table.upload import Upload


class Format(Protocol):
    def recognises(self, upload: Upload) -> bool: ...

    def read(self, upload: Upload) -> Table: ...


FORMATS: tuple[Format, ...] = (xlsx, foreign, text)
"""The first that recognises a file reads it. Binary formats come first, and plain text takes the rest."""
