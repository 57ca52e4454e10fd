"""Offsets: a matrix or an x-y-z list in any table."""

import re
import unicodedata
from dataclasses import replace

import numpy as np

from app.files.grid import quote
from app.files.hull.source import MAX_OFFSETS, Source, check_count
from app.files.numerals import is_gap
from app.files.table import Table
from app.units import UNITS
from solvers.common import Array, Refusal

_NAMES = (
    re.compile(r"x(?![a-z])|long|pos|dist|fr[ae]m|sta|st\b|sec|spant"),
    re.compile(r"y(?![a-z])|half|hb\b|breadth|offset|trans|breite"),
    re.compile(r"z(?![a-z])|height|vert|water|wl(?![a-z])|h[oö]e?he|draft|draught"),
)
_AXIS_WORDS = tuple(re.compile(rf"(?<![a-z]){axis}(?![a-z])") for axis in "xyz")
_COUNTER = re.compile(
    r"^(?:fr[ae]m|sta|st\b|sec|spant)|#|(?<![a-z])(?:no|nr|num|number|id|idx|index)(?![a-z])"
)
_NUMBER = re.compile(r"[-−+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?", re.IGNORECASE)
_NOT_A_HULL = (
    "The table is neither an x-y-z list (three columns of numbers) nor an offsets matrix (stations down "
    "the first column, heights across the first row, half-breadths inside)."
)


def offsets(table: Table) -> Source:
    columns = {name: values for name, values in table.columns.items() if isinstance(values, np.ndarray)}
    check_count(len(table.rows) * max(len(columns) - 2, 1), MAX_OFFSETS, "offsets")
    headless = all(name.startswith("column ") for name in table.columns)
    named = [_named(columns, axis) for axis in range(3)]
    levels = {name: level for name in columns if not headless and (level := _level(name)) is not None}
    if len(levels) >= 2 and not (all(named) and len(levels) <= 3 and _repeats(columns[named[0]])):
        return _matrix_with_header(table, columns, levels)
    if all(named) and len(set(named)) == 3:
        # A bare x, y and z do not say which of them points up.
        return _list(table, columns, named, oriented=not named[1].lower().startswith("y"))
    if len(columns) == 4 and np.all(np.diff(first := next(iter(columns.values()))) % 1 == 0):
        if np.all(np.diff(first) == 1) or _repeats(first):
            return _list(table, columns, list(columns)[1:], oriented=False)
    elif len(columns) == 3 and not np.isnan(next(iter(columns.values()))[0]):
        return _list(table, columns, list(columns), oriented=False)
    if headless and len(columns) >= 3 and len(table.rows) >= 3:
        cells = np.column_stack(list(columns.values()))
        return _matrix(cells[1:, 0], cells[0, 1:], cells[1:, 1:], "", table.notes, None)
    raise Refusal("", _NOT_A_HULL)


def _repeats(values: Array) -> bool:
    return 2 * len(np.unique(values)) <= len(values)


def _named(columns: dict[str, Array], axis: int) -> str:
    """The column for one coordinate. "station_x" beats "position", which beats a station's number."""
    lower = {name: name.strip().lower() for name in columns}
    lettered = [name for name in columns if _AXIS_WORDS[axis].search(lower[name])]
    others = [name for name in columns if _NAMES[axis].match(lower[name])]
    return min(lettered or others, key=lambda name: bool(_COUNTER.search(lower[name])), default="")


def _level(name: str) -> float | None:
    """The number in a heading like "0.5", "WL 0.5" or "z=0,5"; "WL2 (0.5)" gives the last."""
    if name.strip().lower() in ("bl", "base", "baseline", "keel"):
        return 0.0
    name = unicodedata.normalize("NFKC", name)
    found = _NUMBER.findall(re.sub(r"(?<=[a-zA-Z])-|, column \d+$", " ", name))
    if not found or name.startswith("column "):
        return None
    return float(found[-1].replace(",", ".").replace("−", "-"))


def _in_one_unit(table: Table, groups: list[list[str]]) -> tuple[list[float], str | None]:
    """For each group of columns, the factor to the first unit that the header names; and that unit."""
    units = [next((table.units[name] for name in group if name in table.units), None) for group in groups]
    for unit in filter(None, units):
        if unit not in UNITS or UNITS[unit].base != "m":
            raise Refusal(
                "", f"The table has a column in {quote(unit)}, and offsets are lengths. {_NOT_A_HULL}"
            )
    first = next(filter(None, units), None)
    return [UNITS[unit].size / UNITS[first].size if unit and first else 1.0 for unit in units], first


def _list(table: Table, columns: dict[str, Array], names: list[str], oriented: bool) -> Source:
    factors, unit = _in_one_unit(table, [[name] for name in names])
    points = np.column_stack([columns[name] for name in names])
    complete = ~np.isnan(points).any(axis=1)
    notes = [*table.notes, f"Read the columns {', '.join(map(quote, names))} as x, y and z."]
    if not complete.all():
        notes.append(f"Left out {np.sum(~complete):,} rows that lack a coordinate.")
    points = Source("x-y-z list", points[complete]).points * factors
    return Source("x-y-z list", points, notes, unit, 0 if oriented else None, 2 if oriented else None)


def _matrix_with_header(table: Table, columns: dict[str, Array], levels: dict[str, float]) -> Source:
    others = {name: values for name, values in columns.items() if name not in levels}
    corner = _named(others, 0) or _named(others, 2) or next(iter(others), "")
    if corner:
        down = columns[corner]
    else:  # The stations are labels such as "St 5", or the corner holds a number.
        corner, labels = next(iter(table.columns.items()))
        levels.pop(corner, None)
        down = labels if isinstance(labels, np.ndarray) else np.array([*map(_level, labels)], dtype=float)
    names = list(columns)
    last = max(map(names.index, levels), default=0)
    for name in others:
        among = names.index(name) > min(map(names.index, levels), default=0) or name.startswith("column ")
        if name != corner and names.index(name) < last and (among or is_gap(name)):
            raise Refusal(
                "", f"The column {quote(name)} lies among the offsets, and has no height. Give it one."
            )
    notes = [*table.notes, *(f"Left out the column {quote(name)}." for name in others if name != corner)]
    factors, unit = _in_one_unit(table, [[corner], list(levels)])
    cells = np.column_stack([columns[name] for name in levels])
    across = np.array(list(levels.values()))
    numbered = any(name.lower().startswith("w") for name in levels) and bool(
        np.all(np.abs(np.diff(across)) == 1)
    )
    if numbered and np.isnan(down[0]) and not np.isnan(cells[0]).any():
        across, numbered = cells[0], False
        notes.append("Took the heights from the row below the waterlines' names.")
    with np.errstate(over="ignore"):
        down, across, scaled = down * factors[0], across * factors[1], cells * factors[1]
        # In "1200 mm" the unit may be that of the height alone.
        cells = scaled if np.nan_to_num(scaled).max() > np.ptp(np.nan_to_num(down)) / 200 else cells
    return replace(_matrix(down, across, cells, corner, notes, unit), numbered_waterlines=numbered)


def _matrix(
    down: Array, across: Array, cells: Array, corner: str, notes: list[str], unit: str | None
) -> Source:
    rows = ~np.isnan(down)
    down, cells, notes = down[rows], cells[rows], list(notes)
    if min(cells.shape) < 2 or np.isnan(cells).all() or np.isnan(across).any():
        raise Refusal("", _NOT_A_HULL)
    Source("offsets", np.r_[down, across, cells[~np.isnan(cells)]])
    says = [bool(pattern.match(corner.lower())) and not re.search(r"[/\\]", corner) for pattern in _NAMES]
    if says[2] or (not says[0] and np.ptp(across) > np.ptp(down)):
        down, across, cells = across, down, cells.T
        notes.append("Read the columns as stations and the rows as heights.")
    for values, what in (down, "station"), (across, "height"):
        distinct, counts = np.unique(values, return_counts=True)
        if counts.max() > 1:
            raise Refusal(
                "", f"The {what} {distinct[counts.argmax()]:g} stands twice. Remove one. {_NOT_A_HULL}"
            )
    if np.nanmin(cells) < -0.01 * np.nanmax(cells) < 0:
        raise Refusal("", f"A half-breadth is {np.nanmin(cells):g}, among positive ones. Correct it.")
    # Yards give positions in metres and offsets in millimetres.
    longest = max(np.ptp(down), 300)
    if np.nanmax(np.abs(cells)) > longest:
        cells = cells / 1000
        notes.append("Took the half-breadths for millimetres, and x for metres.")
    if np.ptp(across) > longest:
        across = across / 1000
        notes.append("Took the heights for millimetres, and x for metres.")
    order = np.argsort(across)
    sections = [_section(x, across[order], np.abs(row[order])) for x, row in zip(down, cells, strict=True)]
    if np.isnan(cells).any():
        notes = [note for note in notes if " has no value in " not in note]
        notes.append("Empty cells mean no hull there; one between two wide half-breadths is interpolated.")
    return Source("offsets matrix", np.vstack(sections), notes, unit, along=0, up=2)


def _section(x: float, heights: Array, breadths: Array) -> Array:
    given = ~np.isnan(breadths)
    if not given.any():
        return np.column_stack([np.full(len(heights), x), np.zeros(len(heights)), heights])
    top = np.flatnonzero(given)[-1] + 1
    filled = np.interp(heights, heights[given], breadths[given], left=0.0)
    # A run of empty cells is the gap above a bulb; a lone one on a wide section is an omission.
    lone = np.r_[False, given[:-2] & given[2:], False] & (filled > 0.5 * filled.max())
    y = np.where(given | lone, filled, 0.0)
    return np.column_stack([np.full(top, x), y[:top], heights[:top]])
