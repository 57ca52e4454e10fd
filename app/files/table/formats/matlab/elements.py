"""A MATLAB file unpacked and checked, since SciPy unpacks without a bound and trusts every count and type."""

import math
import struct
import zlib
from collections.abc import Iterator
from itertools import islice

from app.files.decode import MAX_BYTES, check_size
from app.files.grid import check_cells
from solvers.common import Refusal

DAMAGED = "The MATLAB file is damaged or cut short. Save it again."
MAX_ARRAYS = 100_000

_HEADER = 128
_MATRIX, _COMPRESSED = 14, 15
_CELL, _STRUCT, _OBJECT = 1, 2, 17
_NUMERIC = range(6, 16)
_COMPLEX = 0x800
_BYTES_OF_TYPE = {1: 1, 2: 1, 3: 2, 4: 2, 5: 4, 6: 4, 7: 4, 9: 8, 12: 8, 13: 8}
_BYTES_OF_PRECISION = (8, 4, 4, 2, 2, 1)
_MAX_DEPTH = 12


def is_version_4(data: bytes) -> bool:
    """Whether the file is a run of matrices, each after five counts and a name. It has no mark."""
    order, at = "<" if data[2:4] == b"\0\0" and data[1:2] == b"\0" else ">", 0
    for _ in range(MAX_ARRAYS):
        if at + 20 > len(data):
            break
        code, rows, columns, imaginary, name = struct.unpack_from(f"{order}5I", data, at)
        precision, kind = divmod(code % 1000, 10)
        if (
            code > 1051
            or precision > 5
            or kind > 1
            or imaginary > 1
            or not 1 < name < 99
            or rows + columns > len(data)
        ):
            return False
        at += 20 + name + rows * columns * _BYTES_OF_PRECISION[precision] * (1 + imaginary)
    return at == len(data) > 0


def plain_file(data: bytes) -> tuple[bytes, list[str]]:
    """The file uncompressed, with only real arrays, structures and cells; and the other variables' names."""
    walk = _Walk("<" if data[126:_HEADER] == b"IM" else ">")
    kept, others, size = [data[:_HEADER]], [], 0
    try:
        for kind, content in walk.elements(memoryview(data)[_HEADER:]):
            if kind == _COMPRESSED:
                unpacked = zlib.decompressobj().decompress(content, MAX_BYTES - size + 1)
                check_size(size := size + len(unpacked), "Unpacked, the file is")
                ((kind, content),) = islice(walk.elements(memoryview(unpacked)), 2)
            name, plain = walk.array(kind, content, 0)
            # The variable without a name holds the insides of objects.
            if name and plain:
                kept.append(walk.element(_MATRIX, plain))
            elif name:
                others.append(name)
    except Refusal:
        raise
    except (struct.error, zlib.error, ValueError, KeyError, StopIteration) as error:
        raise Refusal("", DAMAGED) from error
    return b"".join(kept), others


class _Walk:
    def __init__(self, order: str) -> None:
        self._order, self._arrays, self._numbers = order, 0, 0

    def elements(self, data: memoryview) -> Iterator[tuple[int, memoryview]]:
        at = 0
        while at < len(data):
            kind, size = struct.unpack_from(f"{self._order}II", data, at)
            if kind >> 16:  # Up to four bytes stand in the tag itself.
                kind, size, start, end = kind & 0xFFFF, min(4, kind >> 16), at + 4, at + 8
            else:
                start, end = at + 8, at + 8 + size + (0 if kind == _COMPRESSED else -size % 8)
            if start + size > len(data):
                raise ValueError
            yield kind, data[start : start + size]
            at = end

    def element(self, kind: int, content: bytes | memoryview) -> bytes:
        return struct.pack(f"{self._order}II", kind, len(content)) + content + bytes(-len(content) % 8)

    def array(self, kind: int, content: memoryview, depth: int) -> tuple[str, bytes]:
        """An array's name, and its content written anew; none if it is of a kind that holds no table."""
        self._arrays += 1
        if self._arrays > MAX_ARRAYS:
            raise Refusal("", f"The file has more arrays than the limit of {MAX_ARRAYS:,}. Save fewer.")
        if kind != _MATRIX:
            raise ValueError
        if not content:
            return "", b""
        parts = self.elements(content)
        (_, flags), (_, shape), (_, name) = head = list(islice(parts, 3))
        bits, _ = struct.unpack(f"{self._order}II", flags)
        group = bits & 0xFF
        if group == _OBJECT:  # Its name stands where others have their shape.
            return bytes(shape[:80]).decode("latin-1"), b""
        count = math.prod(struct.unpack(f"{self._order}{min(32, len(shape) // 4)}I", shape))
        label = bytes(name[:80]).decode("latin-1")
        if group in _NUMERIC and not bits & _COMPLEX:
            kind, numbers = next(parts)
            if count * _BYTES_OF_TYPE[kind] != len(numbers):
                raise ValueError
            self._numbers += count
            check_cells(self._numbers)
            body = [self.element(kind, numbers)]
        elif group in (_CELL, _STRUCT) and count and depth < _MAX_DEPTH:
            fields = list(islice(parts, 2)) if group == _STRUCT else []
            if fields:
                (_, length), (_, names) = fields
                count *= len(names) // max(1, *struct.unpack(f"{self._order}i", length))
            items = [self.element(_MATRIX, self.array(*part, depth + 1)[1]) for part in parts]
            if len(items) != count:
                raise ValueError
            if not items:
                return label, b""
            body = [self._field_length(*fields[0]), self.element(*fields[1]), *items] if fields else items
        else:
            return label, b""
        return label, b"".join([*(self.element(*part) for part in head), *body])

    def _field_length(self, kind: int, content: memoryview) -> bytes:
        return struct.pack(f"{self._order}I", 4 << 16 | kind) + content
