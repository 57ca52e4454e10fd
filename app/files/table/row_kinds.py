"""What one row of a file is: names, units, a rule, a remark or a total.

`numeric` is always the columns in which the table's typical row has numbers.
"""

import re
from typing import TypeAlias

from app.files.grid import Row
from app.files.numerals import is_gap, is_number, is_word, read_numeral
from app.files.unit_names import is_unit, quantity, read_heading

Places: TypeAlias = tuple[int, ...]

_TOTAL = re.compile(
    r"(?:(?:grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|mittel(?:wert)?|median|min|max"
    r"|minimum|maximum|std\.? ?(?:dev)?|stdev)(?: values?)?[\s.:]*",
    re.IGNORECASE,
)


def cells_at(row: Row, columns: Places) -> list[str]:
    return [row.cells[at].strip() if at < len(row.cells) else "" for at in columns]


def names_columns(row: Row, numeric: Places) -> bool:
    """Whether the row has words or units, and no numbers, over most of the columns of numbers."""
    cells = cells_at(row, numeric)
    words = sum(map(is_word, cells))
    # Among units, 1 marks a pure number.
    if row.is_comment or not words or any(is_number(cell) and cell != "1" for cell in cells):
        return False
    return is_units(row) or (2 * words > len(cells) and "1" not in cells)


def names_some_columns(row: Row) -> bool:
    """Whether a row just above the data is a header with names missing, and not a title."""
    words = [at for at, cell in enumerate(row.cells) if is_word(cell)]
    return words not in ([], [0]) and not any(map(is_number, row.cells))


def is_numbered_header(row: Row, numeric: Places) -> bool:
    """Whether a top row like "x, 0, 0.5, 1" or "t, F, 1, 2" names the columns below it."""
    cells = cells_at(row, numeric)
    values = [numeral.value for numeral in map(read_numeral, cells) if numeral]
    if len(values) == len(cells) - 1 > 2 and values == sorted(set(values)) and not is_number(cells[0]):
        return True
    if is_number(cells[0]):
        return False
    return any(map(is_word, cells)) and (quantity(cells[0]) is not None or 2 * len(values) <= len(cells))


def known_names(row: Row, numeric: Places) -> int:
    """How many columns of numbers the row gives a unit or the name of a quantity."""
    return sum(quantity(cell) is not None or bool(read_heading(cell).unit) for cell in cells_at(row, numeric))


def is_units(row: Row) -> bool:
    cells = [cell.strip() for cell in row.cells if cell.strip()]
    # V is a speed as often as it is volts, so it counts for neither, unless it is repeated.
    others = [cell for cell in cells if not is_unit(cell) and cell not in ("1", "V")]
    # "t" and "g" are names as often as units, so they prove nothing.
    known = [cell for cell in cells if is_unit(cell) and cell.lower() not in ("t", "g")]
    named = any(quantity(cell) is not None for cell in others)
    return (bool(known) or cells.count("V") > 1) and len(known) >= len(others) and not named


def is_dashes(row: Row) -> bool:
    """Whether the row says, below a header, that its columns are pure numbers."""
    return all(cell.strip() in ("", "-", "–", "—") for cell in row.cells)


def is_rule(row: Row) -> bool:
    return re.fullmatch(r"[-=_:+ ]*", row.text) is not None


def is_remark(row: Row, numeric: Places) -> bool:
    """Whether the row holds no data. One that says "n/a" where numbers belong does."""
    if row.is_comment or (is_rule(row) and len(row.text) > 2 * sum(map(bool, row.cells))):
        return True
    if not numeric or any(map(is_number, row.cells)):
        return False
    cells = cells_at(row, numeric)
    return not all(map(is_gap, cells)) or (not any(cells) and sum(map(is_word, row.cells)) < 2)


def is_sentence(row: Row, numeric: Places) -> bool:
    """Whether the row is prose with a number in it, which splitting at blanks has taken apart."""
    numbers = sum(map(is_number, row.cells))
    wordy = is_word(row.cells[0]) and 2 * numbers <= len(row.cells)
    return wordy and (0 in numeric or numbers < len(numeric))


def is_total(labels: list[str]) -> bool:
    return any(_TOTAL.fullmatch(cell.strip()) for cell in labels)


def begins_table(row: Row, after_blank: bool) -> bool:
    """Whether a row of words amid the data is the header of another table, and not a remark."""
    cells = [cell.strip() for cell in row.cells if is_word(cell)]
    with_unit = sum(bool(read_heading(cell).unit) or is_unit(cell) for cell in cells)
    named = any(quantity(cell) is not None and len(cell.split()) < 3 for cell in cells)
    return len(cells) > 1 and (with_unit > 1 or (after_blank and (named or with_unit > 0)))
