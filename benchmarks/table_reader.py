"""The table reader's CPU time and memory for ten times the rows, and how soon it refuses too many."""

import gzip
import io
from collections.abc import Callable

import xlsxwriter

from app.files.table import read_table
from benchmarks.reading import compare, seconds
from tests import table_files


def clean_text(rows: int) -> bytes:
    lines = (f"{row / 1000},{row % 977 / 7:.5f},{-row % 131 / 3:.4f}\n" for row in range(rows))
    return ("time (s),force (N),speed (m/s)\n" + "".join(lines)).encode()


def untidy_text(rows: int) -> bytes:
    """A title, a units row, labels, decimal commas, Fortran exponents and gaps, in UTF-16."""
    lines = (f"R{row};{row},5;{f'{row % 9},{row}D-3' if row % 50 else 'n/a'}\r\n" for row in range(rows))
    return ("Day 2\r\nrun;time;force\r\n;s;N\r\n" + "".join(lines)).encode("utf-16")


def workbook(rows: int) -> bytes:
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["time (s)", "force (N)"])
        for row in range(rows):
            sheet.write_row(row + 1, 0, [row / 1000, row % 977 / 7])
    return saved.getvalue()


def samples(rows: int) -> table_files.Rows:
    return [(row / 1000, row % 977 / 7, -row % 131 / 3) for row in range(rows)]


def short_segments(rows: int) -> bytes:
    return table_files.labview(samples(rows), segment=1)


def short_zones(rows: int) -> bytes:
    return b"VARIABLES = x, y\n" + b"".join(b"ZONE I=1\n%d 2.5\n" % row for row in range(rows))


def main() -> None:
    kinds: list[tuple[str, Callable[[int], bytes], int]] = [
        ("Clean CSV", clean_text, 100_000),
        ("Untidy text", untidy_text, 20_000),
        ("XLSX", workbook, 10_000),
        ("LabVIEW, a segment a row", short_segments, 2000),
        ("Tecplot, a zone a row", short_zones, 2000),
    ]
    print("Table reader, CPU time and peak memory (target: about 10 times for ten times the rows)")
    for name, make, rows in kinds:
        compare(name, read_table, make(rows), make(10 * rows))
    rows = 6000  # An XLS sheet ends at row 65,536.
    for write in table_files.WRITERS:
        small = write(samples(rows))
        assert len(read_table(small).rows) == rows
        compare(write.__name__, read_table, small, write(samples(10 * rows)))
    print(f"  A million and one rows, refused in {seconds(read_table, clean_text(1_000_001)):.2f} s")
    print(f"  200 MB gzipped, refused in {seconds(read_table, gzip.compress(b'1' * 200_000_000, 1)):.2f} s")


if __name__ == "__main__":
    main()
