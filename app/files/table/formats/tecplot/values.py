"""A zone's numbers, dealt out to its variables."""

import re
from array import array
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from app.files.grid import check_cells, check_extent, name_rows
from app.files.numerals import read_numeral
from app.files.table.formats.tecplot.zones import Zone
from app.files.table.fortran import set_apart
from solvers.common import Array, Refusal

_REMARK = re.compile(r"[#!].*")


class Values(NamedTuple):
    names: list[str]
    columns: dict[int, Array]
    """By the variable's index, for those that the zone gives at its points."""
    rows: Sequence[int]


def read_values(zone: Zone, lines: list[str], notes: list[str]) -> Values:
    numbers, widths = _numbers(zone, lines)
    if not len(numbers):
        return Values(zone.names, {}, [])
    ends = np.cumsum(widths)
    names, written = zone.names, zone.written
    if zone.packing != "BLOCK" and _defies_names(zone, widths):
        notes.append(f"The file names {len(names)} variables for {widths[0]} columns, so these are numbered.")
        names, written = [""] * widths[0], list(range(widths[0]))
    if not written:
        raise Refusal("", f"The zone in row {zone.row} has values but no variables. Add a VARIABLES line.")

    count = zone.points
    if _is_in_blocks(zone, ends, len(written), notes):
        if count is None and len(numbers) % len(written) == 0:
            count = len(numbers) // len(written)
        sizes = [zone.cells if at in zone.centred else count or 0 for at in written]
        used = sum(sizes)
        if not count or used > len(numbers) or (used < len(numbers) and not zone.is_mesh):
            raise Refusal(
                "",
                f"The zone in row {zone.row} has {len(numbers)} values, which do not fill its blocks as its "
                "header gives them. Correct its counts, or export it by points.",
            )
        blocks = np.split(numbers[:used], np.cumsum(sizes)[:-1])
        columns = {at: block for at, block in zip(written, blocks, strict=True) if at not in zone.centred}
        firsts = np.arange(min(count, used))
    else:
        count = _whole_points(zone, widths, len(written), notes)
        used = count * len(written)
        columns = dict(zip(written, numbers[:used].reshape(count, len(written)).T, strict=True))
        firsts = np.arange(count) * len(written)
    check_extent(count, len(names))
    if zone.is_mesh and used < len(numbers):
        notes.append("The lists of the elements' corners were left out.")
    rows = np.asarray(zone.lines)[np.searchsorted(ends, firsts, side="right")] + 1
    return Values(names, columns, array("l", rows.tolist()))


def _numbers(zone: Zone, lines: list[str]) -> tuple[Array, NDArray[np.int64]]:
    """All the zone's numbers in the file's order, with NaN for what is none, and how many each line has."""
    start = [lines[index] for index in zone.lines[:20]]
    # A program that wrote decimal commas has parted its values by blanks.
    commas = len(zone.names) > 1 and all(
        "." not in line and ", " not in line and len(line.replace(";", " ").split()) == len(zone.names)
        for line in start
    )
    numbers, widths = array("d"), array("q")
    for index in zone.lines:
        line = lines[index].replace(",", "." if commas else " ").replace(";", " ")
        # A block may be one line of any length, so it is split a piece at a time.
        before = len(numbers)
        for piece in re.findall(r".{1,50000}\S*", _REMARK.sub("", line)) if len(line) > 50_000 else (line,):
            try:
                numbers.extend(list(map(float, piece.split())))
            except ValueError:
                numerals = map(read_numeral, set_apart(_REMARK.sub("", piece)).split())
                numbers.extend(each.value if each and not each.unit else np.nan for each in numerals)
        widths.append(len(numbers) - before)
    check_cells(len(numbers))
    return np.asarray(numbers), np.asarray(widths)


def _defies_names(zone: Zone, widths: NDArray[np.int64]) -> bool:
    """Whether each line is plainly one point, of another number of values than there are variables."""
    if not zone.names:
        return True
    named, width = len(zone.written), int(widths[0])
    if width in (0, named) or (widths != width).any():
        return False
    return zone.points == len(widths) if zone.points else named % width > 0


def _is_in_blocks(zone: Zone, ends: NDArray[np.int64], width: int, notes: list[str]) -> bool:
    """What the header says; or else what the line ends show, with a note unless each line is a point."""
    if zone.packing or not zone.points or width == 1:
        return zone.packing == "BLOCK"
    total = zone.points * width
    if total > ends[-1] or (ends[: zone.points] == width * np.arange(1, len(ends) + 1)[: zone.points]).all():
        return False
    by_points, by_blocks = (
        np.isin(np.arange(step, total + 1, step), ends).all() for step in (width, zone.points)
    )
    blocks = bool(by_blocks and not by_points)
    taken, other = ("in blocks", "POINT") if blocks else ("by points", "BLOCK")
    notes.append(f"The zone names no packing, and was read {taken}. If wrong, add DATAPACKING={other}.")
    return blocks


def _whole_points(zone: Zone, widths: NDArray[np.int64], width: int, notes: list[str]) -> int:
    """How many points there are. A value too few or too many would shift all that follow, and is refused."""
    total = int(widths.sum())
    if zone.points and zone.is_mesh and zone.points * width <= total:
        return zone.points
    ends = np.cumsum(widths)
    # Whole points may share a line, and one may take several, but no line ends one and begins another.
    astray = ((ends - widths) // width != (ends - 1) // width) & ((ends % width > 0) | (widths % width > 0))
    if 2 * np.count_nonzero(widths == width) >= len(widths):
        astray = widths != width
        astray[-1] = widths[-1] > width
    elif zone.points and zone.points * width == total:
        return zone.points
    if astray.any():
        at = int(np.argmax(astray))
        raise Refusal(
            "",
            f"Row {zone.lines[at] + 1} has {widths[at]} values, where a point has {width}. "
            "Write NaN for a missing value, or remove the row.",
        )
    if total % width:
        notes.append(f"Left out {name_rows([zone.lines[-1] + 1])}, whose point is cut short.")
    if zone.points and zone.points != total // width:
        notes.append(f"The zone announces {zone.points} points, but there are {total // width}.")
    return total // width
