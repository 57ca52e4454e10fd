"""STL, binary and text. Normals are not used."""

import re

import numpy as np

from app.files.hull.numbers import numbers_in
from app.files.hull.source import (
    MAX_TRIANGLES,
    Source,
    Upload,
    check_count,
)
from solvers.common import Refusal

_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_STL_VERTEX = re.compile(r"\svertex\s+(\S+\s+\S+\s+\S+)")
_NAME = re.compile(r"solid\b(?:(?!facet\s+normal|endsolid).){0,500}")


def is_binary(file: Upload) -> bool:
    """Told by its size and its zero bytes, since its header may begin with "solid" like the text form."""
    data = file.data
    if len(data) < 134:
        return False
    count, room = _counts(data)
    exact = len(data) == 84 + 50 * room and count in (room, 0)
    # Text has no zero in the count's last byte, unless it is UTF-16 or UTF-32, where every other byte is.
    odd = data[85:4096:2]
    return exact or not (not count or data[83] or odd.count(0) > 0.9 * len(odd))


def _counts(data: bytes) -> tuple[int, int]:
    """The triangles promised, and those there is room for."""
    return int.from_bytes(data[80:84], "little"), (len(data) - 84) // 50


def read_binary(file: Upload) -> Source:
    data = file.data
    count, room = _counts(data)
    if count > room:
        raise Refusal("", f"The binary STL promises {count:,} triangles and holds {room:,}: it is cut short.")
    check_count(count or room, MAX_TRIANGLES, "triangles")
    with np.errstate(invalid="ignore"):
        return Source("binary STL", np.frombuffer(data, _FACET, count or room, 84)["corners"].astype(float))


def is_text(file: Upload) -> bool:
    return bool(re.search(r"\bfacet\s+normal\b|\bouter\s+loop\b", file.head, re.IGNORECASE))


def read_text(file: Upload) -> Source:
    text = _NAME.sub("solid ", file.text.lower())
    check_count(text.count("vertex") // 3, MAX_TRIANGLES, "triangles")
    corners = numbers_in(" ".join(_STL_VERTEX.findall(text)).replace(",", "."), "The STL's vertex lines")
    if not re.search(r"end ?solid", text[text.rfind("endloop") :]):
        raise Refusal("", "The STL does not end with “endsolid”: it is cut short. Export it again.")
    if len(corners) != 9 * text.count("endloop"):
        raise Refusal("", "A facet of the STL does not have three vertices. Export it again.")
    return Source("ASCII STL", corners.reshape(-1, 3, 3))
