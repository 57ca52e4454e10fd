"""What a hull file holds, before anything is assumed about it."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from app.files.decode import decode_text
from solvers.common import Array, Refusal

MAX_TRIANGLES = 1_100_000
MAX_OFFSETS = 200_000
MAX_FILE_STATIONS = 2000
_LARGEST = 1e9


@dataclass(frozen=True)
class Upload:
    """A file's bytes, unpacked."""

    data: bytes

    @cached_property
    def text(self) -> str:
        return decode_text(self.data)[0]


@dataclass(frozen=True, eq=False)
class Source:
    format: str
    points: Array
    """Triangles as (n, 3, xyz), or offsets as (n, xyz) in the file's order."""
    notes: list[str] = field(default_factory=list)
    unit: str | None = None
    """The rest is None unless the file, or its format, says."""
    along: int | None = None
    up: int | None = None
    waterline: float | None = None
    numbered_waterlines: bool = False

    def __post_init__(self) -> None:
        if not len(self.points):
            raise Refusal("", f"The {self.format} file holds no surface. Export the hull again.")
        if not np.abs(self.points).max() < _LARGEST:
            raise Refusal(
                "",
                f"The {self.format} file has a coordinate that is NaN or over {_LARGEST:g}. Export it again.",
            )

    @property
    def is_mesh(self) -> bool:
        return self.points.ndim == 3


def check_count(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise Refusal(
            "", f"The file has {count:,} {what}, and the limit is {limit:,}. Export it more coarsely."
        )


def numbers_in(text: str, where: str) -> Array:
    """Numbers separated by blanks, with Fortran's D exponents and the typographic minus."""
    text = text.lower().replace("d", "e").replace("−", "-").replace("\xa0", " ")
    try:
        return np.fromstring(text, sep=" ") if text.strip() else np.empty(0)
    except ValueError:
        raise Refusal("", f"{where} hold something that is not a number. Export the file again.") from None
