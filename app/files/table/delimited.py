"""Text into rows of cells: which separator it uses, and splitting by it."""

import csv
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from app.files.grid import COMMENT, HEAD_ROWS, MAX_COLUMNS, MAX_ROWS, Grid, Row, check_extent
from app.files.numerals import Mark, is_number
from app.files.table.fortran import is_run_together, set_apart, spelled_out
from app.files.unit_names import is_unit
from solvers.common import Refusal

MAX_LINE = 100_000
ONE_COLUMN = "\x00"
"""A separator that no decoded text holds."""

_TOKEN = re.compile(r'"([^"]*)"|([^ \t]+)')
_TITLE = re.compile(r"\s*title\s*=", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r"\s*[-+]?\d+(,\d+(?:[eE][-+]?\d+)?)?\s*")
_ONE_COLUMN_NOTE = (
    "The commas were read as decimal commas. If they divide two columns, give the point as the decimal mark."
)
_TWO_COLUMNS_NOTE = (
    "The commas were read as dividing two columns. If there is one, give the comma as the decimal mark."
)


def read_text(text: str, decimal: Mark | None = None) -> Grid:
    """`decimal` settles whether lines like 1,5 are one number or two."""
    text, notes = spelled_out(text)
    lines = split_lines(text)
    declared = re.fullmatch(r'"?sep=(.)"?[,;]*', lines[0].strip(" "), re.IGNORECASE)
    if declared:
        lines[0] = ""
    sample = _sample(lines)
    if is_run_together(_with_numbers(sample)):
        lines, sample = list(map(set_apart, lines)), list(map(set_apart, sample))
        notes.append("Numbers with no blank before their minus sign were set apart, as Fortran's are.")
    separator = declared[1] if declared and declared[1] in ",;\t| :" else _find_separator(sample)
    if separator == "," and not declared and (single := _is_one_column(sample)) is not None:
        if decimal == "," or (single and not decimal):
            separator = ONE_COLUMN
        if not decimal:
            notes.append(_ONE_COLUMN_NOTE if single else _TWO_COLUMNS_NOTE)
    elif separator == "," and decimal != "." and _has_commas_of_both_kinds(sample):
        lines, separator = [line.replace(", ", ";") for line in lines], ";"
        notes.append("A comma was read as a separator before a blank, and otherwise as a decimal comma.")
    if separator == " ":
        data = _with_numbers(sample)
        width = Counter(len(_tokens(line)) for line in data).most_common(1)[0][0]
        pattern = next(line for line in data if len(_tokens(line)) == width)
        return Grid(_spaced_rows(lines, pattern), separator, partial(_fit, width=width), notes)
    if separator == "\t" and _is_aligned_by_tabs(sample):
        lines = [re.sub(r"\t[ \t]*", "\t", line.strip()) for line in lines]
    return Grid(separated_rows(lines, separator), separator, partial(_split, separator=separator), notes)


def split_lines(text: str, longest: int | None = MAX_LINE) -> list[str]:
    """The lines, unless a count shows at once that they are too many."""
    count = text.count("\n")
    if count >= MAX_ROWS:
        # There is room for a blank line after each row, and for what stands above the header.
        check_extent((count - HEAD_ROWS) // 2)
        check_extent(len(re.findall(r"\n *[-+.\d]", "\n" + text)))
    lines = text.split("\n")
    check_extent(len(lines) - lines.count("") - HEAD_ROWS)
    if longest and max(map(len, lines)) > longest:
        number = next(index for index, line in enumerate(lines, 1) if len(line) > longest)
        raise Refusal("", f"Row {number} is longer than the limit of {longest:,} characters. Is it a table?")
    return lines


def _is_comment(line: str) -> bool:
    return bool(COMMENT.match(line) or _TITLE.match(line))


def _sample(lines: list[str]) -> list[str]:
    sample, size = [], 0
    for line in islice((line for line in lines if line.strip(" \t,;") and not _is_comment(line)), 400):
        sample.append(line)
        size += len(line)
        if size > 2 * MAX_LINE:
            break
    return sample


def _with_numbers(sample: list[str]) -> list[str]:
    """The lines most likely to be data: those that begin with a number, or at least hold a digit."""
    leading = [line for line in sample if re.match(r'[\s"|,;]*[-+−]?[.,]?\d', line)]
    anywhere = [line for line in sample if re.search(r"\d", line)]
    chosen = leading if len(leading) > 1 else anywhere or sample
    return chosen[len(chosen) // 4 :] or [""]


def _tokens(line: str) -> list[str]:
    return [quoted or bare for quoted, bare in _TOKEN.findall(line)]


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return _tokens(line)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])


class _Trial(NamedTuple):
    separator: str
    digits: int
    """How many digits end up in cells that are numbers."""
    undivided: bool
    """Whether some cell still looks like several numbers."""


def _try(lines: list[str], separator: str) -> _Trial | None:
    rows = [_split(line, separator) for line in lines]
    if 2 * sum(len(row) > 1 for row in rows) < len(rows):
        return None
    digits, undivided = 0, False
    for cell in (cell.strip() for row in rows for cell in row):
        # Between commas, "500 100" is the end of one number and the start of the next.
        if is_number(cell) and not (separator == "," and re.search(r"\d \d", cell)):
            digits += sum(map(str.isdigit, cell))
        elif re.search(r"[ \t,;]", cell) and re.fullmatch(r"[-+.\deEdD \t,;]+", cell):
            undivided = True
    return _Trial(separator, digits, undivided)


def _find_separator(sample: list[str]) -> str:
    """The rarest character that divides the rows, unless a commoner one plainly frees more numbers.

    Judging by the numbers tells a decimal comma from a separator, which counting commas cannot.
    """
    lines = _with_numbers(sample)
    best = None
    for trial in filter(None, (_try(lines, separator) for separator in "\t;|, ")):
        if best is None or (trial.digits > best.digits and (best.undivided or not best.digits)):
            best = trial
    if best is None:
        # Most rows may lack their last cells, while the header has them all.
        return next((mark for mark in "\t;," if sample and mark in sample[0]), ONE_COLUMN)
    if best.separator == " " and (
        not best.digits or all(re.search("[a-zA-Z]$", x) and is_number(x) for x in lines)
    ):
        return ONE_COLUMN
    return best.separator


def _is_one_column(sample: list[str]) -> bool | None:
    """Whether lines like 0,25 are likelier single numbers than pairs; None if they cannot be single."""
    matches = [_DECIMAL_COMMA.fullmatch(line) for line in sample]
    start = next((index for index, match in enumerate(matches) if match), len(sample))
    if start == len(sample) or not all(matches[start:]) or (start and "," in sample[start - 1]):
        return None
    decimals = {match[1] or "" for match in matches if match}
    if start and is_number(sample[start - 1]):
        return False  # A count of the pairs that follow.
    if any(re.match(r"$|,0\d", each) for each in decimals):
        return True
    # Decimals end in a zero only where they are padded to one length.
    return bool(start) and (len(set(map(len, decimals))) == 1 or not any(x[-1] == "0" for x in decimals))


def _has_commas_of_both_kinds(sample: list[str]) -> bool:
    """Whether the rows are like "0,5, 2,25"."""
    rows = [line.split(", ") for line in _with_numbers(sample)]
    cells = [cell for row in rows for cell in row]
    return (
        min(map(len, rows)) == max(map(len, rows)) > 1
        and all(map(_DECIMAL_COMMA.fullmatch, cells))
        and 2 * sum("," in cell for cell in cells) > len(cells)
    )


def _is_aligned_by_tabs(sample: list[str]) -> bool:
    """Whether runs of tabs only line the columns up, and stand for no empty cells."""
    rows = [line.rstrip().split("\t") for line in sample if "\t" in line.strip()]
    filled = {sum(bool(cell.strip()) for cell in row) for row in rows}
    tabs = {line.count("\t") for line in sample if "\t" in line.strip()}
    return len(filled) == 1 and len(set(map(len, rows))) > 1 and len(tabs) > 1


def separated_rows(lines: Iterable[str], separator: str, first: int = 1) -> Iterator[Row]:
    """The rows that are not blank. `first` is the number of the first line."""
    blank = f" \t\u00a0{separator}"
    remaining = enumerate(lines, first)
    for number, line in remaining:
        if not line.strip(blank):
            continue
        if not line[0].isdigit() and _is_comment(line):
            yield Row(number, [line.rstrip(blank)])
        elif '"' not in line:
            yield Row(number, line.split(separator, MAX_COLUMNS))
        elif any(cells := _quoted_cells(number, line, remaining, separator)):
            yield Row(number, cells)


def _quoted_cells(number: int, line: str, remaining: Iterator[tuple[int, str]], separator: str) -> list[str]:
    """The cells of a row with quotes, between which a cell may run over a few lines."""

    def continued() -> Iterator[str]:
        yield line + "\n"
        for _, following in islice(remaining, 20):
            first, divided, _ = following.partition(separator)
            if divided and is_number(first):
                break
            yield following + "\n"
        raise csv.Error

    try:
        cells = next(csv.reader(continued(), delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise Refusal("", f"Row {number} opens a quotation mark that is not closed. Remove it.") from error
    return [cell.replace("\n", " ") for cell in cells]


def _spaced_rows(lines: list[str], pattern: str) -> Iterator[Row]:
    """`pattern` is a typical line of data."""
    columns = [token.span() for token in _TOKEN.finditer(pattern)]
    width = len(columns)
    for number, whole in enumerate(lines, 1):
        if not (line := whole.strip()):
            continue
        if not line[0].isdigit() and _is_comment(line):
            yield Row(number, [line])
            continue
        cells = line.split()
        plain = len(cells) == width and line[0] in "-0123456789" and '"' not in line and line.isascii()
        if not plain and len(cells := _fit(line, width)) < width:
            cells = _by_position(whole, columns) or cells
        yield Row(number, cells)


def _by_position(line: str, columns: list[tuple[int, int]]) -> list[str] | None:
    """A row of names or units with some left blank, if each stands over a column of its own."""
    cells = [""] * len(columns)
    for word in re.finditer(r"\S+(?: [(\[]\S+)?", line):
        below = [at for at, (start, end) in enumerate(columns) if start < word.end() and word.start() < end]
        if len(below) != 1 or cells[below[0]] or is_number(word[0]):
            return None
        cells[below[0]] = word[0]
    return cells if "  " in line.rstrip() else None


def _fit(line: str, width: int) -> list[str]:
    """Split at blanks, keeping "Model speed (m/s)" whole if that gives the table's number of columns."""
    tokens = _tokens(re.split(r"\s[#!%]\s*[^\W\d]", line)[0])
    bracketed = _join(tokens, [token[:1] in ("(", "[") and not is_number(token) for token in tokens])
    if len(tokens) == width and (len(bracketed) in (1, width)):
        return tokens
    readings = (
        [cell.strip('" ') for cell in re.split(r"\t| {2}", line) if cell.strip()],
        bracketed,
        _join(tokens, [is_unit(token) for token in tokens]),
        [cell.strip() for cell in re.split(r"(?<=[)\]])\s", line)],
        # Fortran's fixed formats leave no blank before a minus sign.
        set_apart(line).split(),
        [] if any(map(is_number, tokens)) else [cell.strip('" ') for cell in line.split(",")],
    )
    return next((cells for cells in readings if len(cells) == width), tokens)


def _join(tokens: list[str], belongs_to_last: list[bool]) -> list[str]:
    cells: list[str] = []
    for token, belongs in zip(tokens, belongs_to_last, strict=True):
        if cells and belongs:
            cells[-1] += " " + token
        else:
            cells.append(token)
    return cells
