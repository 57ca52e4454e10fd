"""MATLAB's files up to version 7. Each matrix is a sheet, and so are the vectors of each length."""

import io
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.files.grid import MAX_COLUMNS, check_extent
from app.files.table.described import Reading, listed
from app.files.table.formats.matlab.elements import DAMAGED, is_version_4, plain_file
from app.files.table.result import Table
from app.files.table.upload import Upload
from solvers.common import Refusal

_REAL = "fiub"
_OBJECTS = "Save a table or a timeseries as plain arrays, or with writetable as CSV."


class _Variable(NamedTuple):
    name: str
    values: NDArray[Any]


def recognises(upload: Upload) -> bool:
    return upload.data[124:128] in (b"\0\x01IM", b"\x01\0MI") or is_version_4(upload.data)


def read(upload: Upload) -> Table:
    reading = Reading("a MATLAB file", upload.sheet, [])
    data, others = (upload.data, []) if is_version_4(upload.data) else plain_file(upload.data)
    arrays: list[_Variable] = []
    scalars: list[_Variable] = []
    for name, values in _load(data):
        if values.dtype.kind not in _REAL or values.ndim > 2 or not values.size:
            others.append(name)
        else:
            (arrays if values.size > 1 else scalars).append(_Variable(name, values))
    if not arrays and not scalars:
        raise Refusal("", f"The MATLAB file holds no vector or matrix of real numbers. {_OBJECTS}")
    if others:
        reading.notes.append(f"Left out {listed(others)}: no vector or matrix of real numbers. {_OBJECTS}")
    if arrays and scalars:
        values_of = [f"{name} = {values.item():g}" for name, values in scalars]
        reading.notes.append(f"Left out single numbers: {listed(values_of)}.")

    vectors: dict[int, list[_Variable]] = {}
    for name, values in arrays or scalars:
        if min(values.shape) == 1:
            vectors.setdefault(values.size, []).append(_Variable(name, values.ravel()))
    sheets = _sheets([each for each in arrays if min(each.values.shape) > 1], vectors)
    _, length, matrix = sheets[reading.choose("variable", [name for name, *_ in sheets])]
    columns = list(vectors.get(length, []))
    check_extent(length, len(columns) + (matrix.values.shape[1] if matrix else 0))
    if matrix:
        columns += (_Variable(f"{matrix.name} {at}", each) for at, each in enumerate(matrix.values.T, 1))
    with np.errstate(invalid="ignore"):
        return reading.table_of_arrays(columns, range(1, length + 1))


def _load(data: bytes) -> Iterator[_Variable]:
    from scipy.io import loadmat

    try:
        with warnings.catch_warnings(action="ignore"):
            loaded = loadmat(io.BytesIO(data), chars_as_strings=False)  # type: ignore[arg-type]
    except Exception as error:  # SciPy lets through whatever a damaged file causes.
        raise Refusal("", DAMAGED) from error
    for name, value in loaded.items():
        if not name.startswith("__"):
            yield from _inside(name, value)


def _inside(name: str, value: object) -> Iterator[_Variable]:
    """The arrays in a variable, be it a structure or a cell array."""
    if not isinstance(value, np.ndarray):
        yield _Variable(name, np.empty(0))
    elif value.dtype.names:
        for key in value.dtype.names:
            yield from _inside(f"{name}.{key}", value[key])
    elif value.dtype.kind == "O":
        items = value.flatten("F")
        # A number in each, as in runs(i).speed, makes a vector or a matrix.
        if all(
            isinstance(item, np.ndarray) and item.size == 1 and item.dtype.kind in _REAL for item in items
        ):
            yield _Variable(name, np.array([item.item() for item in items]).reshape(value.shape, order="F"))
            return
        for at, item in enumerate(items, 1):
            yield from _inside(f"{name} #{at}" if value.size > 1 else name, item)
    else:
        yield _Variable(name, value)


def _sheets(
    matrices: list[_Variable], vectors: dict[int, list[_Variable]]
) -> list[tuple[str, int, _Variable | None]]:
    """The name, length and matrix of each sheet, the longest first. Vectors join a matrix as long."""
    sheets: list[tuple[str, int, _Variable | None]] = []
    unlikely: list[tuple[str, int, _Variable | None]] = []
    for name, values in matrices:
        rows, columns = values.shape
        upright = (name, rows, _Variable(name, values))
        turned = (f"{name}, rows as columns", columns, _Variable(name, values.T))
        if columns <= rows:
            sheets.append(upright)
        elif rows not in vectors and (columns in vectors or columns > min(5 * rows, MAX_COLUMNS)):
            sheets.append(turned)
            unlikely.append(upright)
        else:
            sheets.append(upright)
            unlikely.append(turned)
    joined = {length for _, length, _ in sheets}
    for length, alike in vectors.items():
        if length not in joined:
            sheets.append((", ".join(each.name for each in alike[:10]), length, None))
    return sorted(sheets, key=lambda sheet: -sheet[1]) + unlikely
