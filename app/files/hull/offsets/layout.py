"""Finding the stations and the lines in a naval architect's or a boatbuilder's table.

Stations run down or across. Headings may stand in several rows, with "Heights" or "Half-breadths" over a
group of them, and the table may come in several blocks.
"""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest

from app.files.grid import Row, quote
from app.files.hull.offsets import headings
from app.files.hull.offsets.cells import feet, station_label
from app.files.numerals import is_gap, is_number, read_numeral
from app.files.unit_names import is_unit
from solvers.common import Refusal

NO_STATIONS = "The table has no column of stations. Put each station's x in a first column."

_Key = tuple[str, int]
"""A station's label, and how many before it in its block have the same."""


@dataclass
class Offsets:
    corner: str = ""
    """The heading of the stations' labels."""
    stations: dict[_Key, int] = field(default_factory=dict)
    """The row of the file in which each is first met."""
    lines: dict[str, dict[_Key, str]] = field(default_factory=dict)
    """The cells under each heading."""
    spare: list[int] = field(default_factory=list)
    """The rows that are no part of the table."""

    def keys(self, labels: list[str], rows: list[int]) -> list[_Key]:
        seen: Counter[str] = Counter()
        keys = []
        for label, row in zip(labels, rows, strict=True):
            keys.append((label, seen[label]))
            seen[label] += 1
            self.stations.setdefault(keys[-1], row)
        return keys

    def add(self, heading: str, keys: list[_Key], cells: list[str]) -> None:
        line = self.lines.setdefault(heading, {})
        for key, cell in zip(keys, cells, strict=False):
            if line.setdefault(key, cell) != cell:
                raise Refusal(
                    "",
                    f"{quote(heading)} stands twice. Remove one, or head them “height” and “half-breadth”.",
                )


def find_offsets(rows: list[Row], spaced: bool) -> Offsets | None:
    """None for a table with nothing of the lines plan in it, which the general table reader reads."""
    rows = [Row(row.number, [cell.strip() for cell in row.cells]) for row in rows if not row.is_comment]
    margin = min((next((at for at, cell in enumerate(row.cells) if cell), 99) for row in rows), default=0)
    rows = [Row(row.number, row.cells[margin:]) for row in rows if any(row.cells)]
    if not rows:
        return None
    filled = [row for row in rows if sum(map(_is_value, row.cells)) >= 2]
    names_down = sum(any(map(headings.names_line, row.cells[:2])) for row in filled)
    names_across = max(sum(map(headings.names_line, row.cells)) for row in rows[:30])
    labels_down = sum(_is_label(row.cells[0]) for row in filled)
    labels_across = max(sum(map(_is_label, row.cells[1:])) for row in rows[:30])
    in_feet = any(feet(cell) is not None for row in filled[:30] for cell in row.cells[1:])
    grouped = any(_has_both_groups(row.cells) for row in rows[:30])
    if not (max(names_down, names_across, labels_across) >= 2 or labels_down or in_feet or grouped):
        return None
    heights_down = bool(filled) and headings.names_coordinate(filled[0].cells[0], 2) and names_across < 2
    across = names_down > max(names_across, 1) or labels_across > max(labels_down, 1) or heights_down
    offsets = _stations_across(rows, spaced) if across else _stations_down(_stations_first(rows), spaced)
    return offsets if len(offsets.lines) >= 2 and len(offsets.stations) >= 2 else None


def _is_value(cell: str) -> bool:
    return is_number(cell) or feet(cell) is not None


def _has_both_groups(cells: list[str]) -> bool:
    """Whether "Heights" and "Half-breadths" each stand over several columns."""
    filled = set(filter(None, cells[1:]))
    return len(filled) < len(cells) - 2 and {"y", "z"} <= set(map(headings.coordinate_of, filled))


def _is_label(cell: str) -> bool:
    """Whether it is a station's, and more than a number."""
    return not _is_value(cell) and station_label(cell) is not None


def _is_group(text: str) -> bool:
    """Whether it heads several lines, as "Half-breadths" and "Buttocks" do."""
    return bool(headings.coordinate_of(text)) or any(
        word in text.lower() for word in ("waterlines", "buttocks", "diagonals")
    )


def _stations_across(rows: list[Row], spaced: bool) -> Offsets:
    offsets, group, start = Offsets(), "", 0
    keys: list[_Key] = []
    for row in rows:
        first = next((at for at, cell in enumerate(row.cells) if at and station_label(cell)), len(row.cells))
        if keys:
            first = max(len(row.cells) - len(keys), 1) if spaced else start
        label, cells = " ".join(filter(None, row.cells[:first])), row.cells[first:]
        if _heads_stations(label, cells, keys, offsets.corner):
            keys, start = offsets.keys(cells, [row.number] * len(cells)), first
            offsets.corner = offsets.corner or ("station" if _is_group(label) else label)
            group = label if headings.coordinate_of(label) and "station" not in label.lower() else group
        elif not keys or not any(map(_is_value, cells)):
            if _is_group(row.text) and len(set(filter(None, row.cells))) <= 3:
                group = " ".join(dict.fromkeys(filter(None, row.cells)))
            elif not headings.names_line(label):
                offsets.spare.append(row.number)
        elif headings.is_position(label):
            offsets.add(f"x {label}", keys, cells)
        else:
            if first > 1 and not spaced and row.cells[0] and any(row.cells[1:first]):
                group, label = row.cells[0], " ".join(filter(None, row.cells[1:first]))
            own = headings.coordinate_of(label)
            offsets.add(label if own else f"{group} {label}".strip(), keys, cells)
    return offsets


def _heads_stations(label: str, cells: list[str], so_far: list[_Key], corner: str) -> bool:
    if sum(station_label(cell) is not None for cell in cells) < 2:
        return False
    if not so_far:
        return not (headings.names_line(label) and headings.line_of(label))
    return (
        label == corner
        or cells == [cell for cell, _ in so_far]
        or (headings.counts(label) and not headings.names_line(label))
    )


def _stations_first(rows: list[Row]) -> list[Row]:
    """The rows with the stations' column moved to the front, if a line stands there."""
    header = next((row.cells for row in rows if sum(map(headings.names_line, row.cells)) > 1), [""])
    if not (headings.line_of(header[0]) and headings.names_line(header[0])):
        return rows
    stations = headings.column_for([cell for cell in header if not headings.names_line(cell)], 0)
    if not stations:
        raise Refusal("", NO_STATIONS)
    at = header.index(stations)
    return [Row(number, cells[at : at + 1] + cells[:at] + cells[at + 1 :]) for number, cells in rows]


def _stations_down(rows: list[Row], spaced: bool) -> Offsets:
    offsets, title = Offsets(), ""
    header: list[list[str]] = []
    body: list[Row] = []
    for row in rows:
        is_title = (
            len(set(filter(None, row.cells))) == 1 and bool(row.cells[0]) and not station_label(row.cells[0])
        )
        if not is_title and _is_data(row.cells, header, bool(body)):
            body.append(row)
            continue
        heads = _is_group(row.text) if is_title else _is_header(row.cells, bool(header) and not body)
        if not heads:
            offsets.spare.append(row.number)
            continue
        if body:
            _add_block(offsets, title, header, body)
            header, body = [], []
        if is_title:
            title = row.cells[0]
        else:
            if any(map(headings.names_line, row.cells)):  # Numbers above the lines' names are particulars.
                header = [cells for cells in header if not any(map(is_number, cells))]
            header.append(_rejoined(row.cells) if spaced else row.cells)
    _add_block(offsets, title, header, body)
    return offsets


def _is_header(cells: list[str], follows_one: bool) -> bool:
    filled = list(filter(None, cells[1:]))
    if follows_one:
        return bool(filled)
    named = any(headings.names_line(cell) or _is_group(cell) for cell in filled)
    return (named and (len(filled) > 1 or not cells[0] or headings.names_coordinate(cells[0], 0))) or sum(
        map(_is_value, filled)
    ) > 1


def _is_data(cells: list[str], header: list[list[str]], in_body: bool) -> bool:
    filled = [cell for cell in cells[1:] if not is_gap(cell)]
    if not header or 2 * sum(map(_is_value, filled)) < len(filled):
        return False
    if station_label(cells[0]):
        return True
    if not filled or any(headings.names_coordinate(cells[0], axis) for axis in range(3)):
        return False
    # Under the waterlines' names may stand their heights, or a station that has lost its label.
    if in_body or (cells[0] and not is_unit(cells[0])):
        return True
    return not is_regular([numeral.value for cell in filled if (numeral := read_numeral(cell))])


def is_regular(values: list[float]) -> bool:
    """Whether they go by multiples of half their smallest step, and open out as waterlines do."""
    steps = [after - before for before, after in pairwise(values)]
    if not steps or not (min(steps) > 0 or max(steps) < 0):
        return False
    rising = steps if steps[0] > 0 else [-step for step in reversed(steps)]
    if sum(after < 0.99 * before for before, after in pairwise(rising)) > 1:
        return False
    unit = min(map(abs, steps)) / 2
    return all(abs(step) < 100 * unit and abs(step / unit - round(step / unit)) < 0.03 for step in steps)


def _rejoined(words: list[str]) -> list[str]:
    """Headings that blanks have cut in two, as "WL 1" and "chine height"."""
    cells: list[str] = []
    for word in words:
        line = headings.line_of(cells[-1]) if cells else None
        open_ended = (
            cells and headings.names_line(cells[-1]) and (not line or (line.level is None and not line.gives))
        )
        if open_ended and (
            is_number(word) or (headings.coordinate_of(word) and not headings.names_line(word))
        ):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def _add_block(offsets: Offsets, title: str, header: list[list[str]], body: list[Row]) -> None:
    if not body:
        return
    keys = offsets.keys([row.cells[0] for row in body], [row.number for row in body])
    columns = list(zip_longest(*header, *(row.cells for row in body), fillvalue=""))
    depth = len(header)
    offsets.corner = offsets.corner or next(filter(None, reversed(columns[0][:depth])), "")
    above = [""] * depth
    for place, column in enumerate(columns[1:], 2):
        parts, cells = list(column[:depth]), list(column[depth:])
        if not any(column):
            continue
        # A heading reaches over the empty cells to its right, as long as something stands below them.
        lowest = max((at for at, part in enumerate(parts) if part), default=0)
        parts = above = [part or (above[at] if at < lowest else "") for at, part in enumerate(parts)]
        heading = " ".join(dict.fromkeys(filter(None, parts)))
        if heading and title and not headings.coordinate_of(heading) and not headings.is_position(heading):
            heading = f"{title} {heading}"
        offsets.add(heading or f"column {place}", keys, cells)
