"""The naval architect's and the boatbuilder's tables, each written in several ways."""

import io

import numpy as np
import openpyxl
import pytest

from app.files.hull.offsets.cells import feet, station_numbers
from solvers.common import Refusal
from tests import hull_files as files
from tests.app.files.hull.helpers import assert_is_the_test_hull, assumed, example, read, warned

GRID = files.grid(11, 6)
X, BREADTHS = GRID[:, 0, 0], GRID[..., 1].T
WATERLINES = [f"WL {z:g}" for z in GRID[0, :, 2]]
LABELS = ["AP", *range(1, 10), "FP"]


def text(rows, separator=","):
    return "\n".join(
        separator.join(f"{cell:.4f}" if isinstance(cell, float) else str(cell) for cell in row)
        for row in rows
    )


def across(stations=X, corner="x", names=WATERLINES, values=BREADTHS):
    return [[corner, *stations], *([name, *row] for name, row in zip(names, values, strict=True))]


def down(rows):
    return list(zip(*rows, strict=True))


def workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append([None, *row])
    book.save(data)
    return data.getvalue()


def buttock(y):
    """Its heights on the test hull; empty where the hull is narrower."""
    widest = files.half_breadth(X, files.DRAUGHT)
    return [float(files.DRAUGHT * (1 - np.sqrt(1 - y / b))) if b > y else "" for b in widest]


BUTTOCKS = [[f"Butt {y}", *buttock(y)] for y in (2, 4, 6)]
DIAGONAL = ["Diag 1", *BREADTHS[3] * 1.2]
BLOCKS = [["Heights"], *down([["x", *X], *BUTTOCKS]), ["Half-breadths"], *down(across())]
GROUPED = [
    ["", "Half-breadths", *[""] * 5, "Heights", "", ""],
    *down([*across(names=GRID[0, :, 2]), *([row[0][-1], *row[1:]] for row in BUTTOCKS)]),
]
TABLES = {
    "stations across": text(across()),
    "stations across, between blanks": text(across(), " "),
    "stations down, between blanks": text(down(across()), " "),
    "buttocks and a diagonal": text(down([*across(), *BUTTOCKS, DIAGONAL])),
    "across, in groups": text(
        [["Table of offsets"], ["x", *X], ["Heights"], *BUTTOCKS, ["Half-breadths"], *across()[1:], DIAGONAL]
    ),
    "in two blocks": text(BLOCKS),
    "in a workbook": workbook(BLOCKS),
    "groups over numbers": text(GROUPED),
    "aft and fore bodies apart": text(
        [*across(X[:6], values=BREADTHS[:, :6]), *across(X[6:], values=BREADTHS[:, 6:])]
    ),
    "numbers beside positions": text(down([["Station", *LABELS], *across()])),
    "positions under numbers": text([["Station", *LABELS], *across(corner="Distance from AP")]),
    "stations in the last column": text(down(across()[::-1])),
    "exponents": "\n".join(
        [",".join(["x", *WATERLINES]), *(",".join(f"{v:.4E}" for v in row) for row in down([X, *BREADTHS]))]
    ),
    "decimal commas": text(down(across()), ";").replace(".", ","),
    "half-breadths in millimetres": text([["Half-breadths (mm)"], *down(across(values=BREADTHS * 1000))]),
    "heights below the waterline": text(
        down(across(names=[*(f"{6 - z:g} below DWL" for z in GRID[0, :-1, 2]), "DWL"]))
    ),
    "a column of remarks": text(down([*across(), ["Remarks", *["faired"] * 11]])),
}


@pytest.mark.parametrize("name", TABLES)
def test_table_has_the_analytic_volume_however_it_is_laid_out(name):
    file = read(TABLES[name], draught=6)
    assert_is_the_test_hull(file.hull, tolerance=0.005)
    assert not file.warnings


@pytest.mark.parametrize("turn", [list, down])
@pytest.mark.parametrize("names", [WATERLINES, GRID[0, :, 2]], ids=["named", "bare"])
def test_stations_numbered_from_the_bow_put_the_bow_at_station_zero(turn, names):
    labels = ["FP", *(f"St {number}" for number in range(1, 10)), "AP"]
    table = text(turn(across(labels, "Station", names, BREADTHS[:, ::-1])))
    file = read(table, station_spacing=10, draught=6)
    assert_is_the_test_hull(file.hull)
    assert (assumed(file)["bow"], file.warnings) == ("negative", [])
    assert "station_spacing" in warned(read(table))


def test_twenty_numbered_stations_are_doubted_though_the_hull_is_not_stubby():
    narrow = files.grid(21, 6) / [5, 4, 4]
    assert "station_spacing" in warned(read(files.matrix(narrow, "Station")))


def test_buttocks_give_the_bottom_that_the_waterlines_miss():
    upper = across(names=WATERLINES[2:], values=BREADTHS[2:])
    file = read(text(down([*upper, ["Keel height", *[0.0] * 11], *BUTTOCKS])), draught=6)
    assert_is_the_test_hull(file.hull, tolerance=0.01)


def test_waterline_spacing_leaves_the_heights_of_other_lines_alone():
    rows = [
        *across(names=[f"WL {number}" for number in range(6)]),
        ["Deck height", *[9.0] * 11],
        ["Deck half-breadth", *BREADTHS[-1]],
    ]
    hull = read(text(down(rows)), waterline_spacing=1.2, draught=6).hull
    assert_is_the_test_hull(hull)
    assert hull.lines.z.max() == pytest.approx(3)


CHINES = [row.split(",") for row in example("chine_table.csv").decode().split("\n") if row]
X_ROW, KEEL, CHINE_Y, CHINE_Z, SHEER_Y, SHEER_Z = ([*row[1:]] for row in down(CHINES))
CHINE_TABLES = {
    "across": down(CHINES),
    "a line of another name": [[cell.replace("chine", "plank 1") for cell in CHINES[0]], *CHINES[1:]],
    "letters": [["x", "z_keel", "y_chine", "z_chine", "y_sheer", "z_sheer"], *CHINES[1:]],
    "lines over coordinates": [
        ["", "Keel", "Chine", "", "Sheer", ""],
        ["x", "Ht", "HB", "Ht", "HB", "Ht"],
        *CHINES[1:],
    ],
    "groups beside lines": [
        ["", "x", *X_ROW],
        ["Heights above base", "Sheer", *SHEER_Z],
        ["", "Chine", *CHINE_Z],
        ["", "Profile", *KEEL],
        ["Half-breadths", "Sheer", *SHEER_Y],
        ["", "Chine", *CHINE_Y],
    ],
}


@pytest.mark.parametrize("name", CHINE_TABLES)
def test_chine_table_is_the_same_boat_however_it_is_laid_out(name):
    file = read(text(CHINE_TABLES[name]), draught=1)
    assert file.hull.volume == pytest.approx(47.1, rel=0.005)
    assert not file.warnings


def test_double_chine_keeps_its_corners():
    header = [
        "x",
        "keel z",
        *(f"{line} {axis}" for line in ("chine 1", "chine 2", "knuckle", "sheer") for axis in "yz"),
    ]
    rows = [[x, 0, 1, 0.1, 1.8, 0.5, 2.2, 1.1, 2.3, 2] for x in (0, 5, 10, 15, 20)]
    area = np.trapezoid([0, 1, 1.8, 2.2, 2.3], [0, 0.1, 0.5, 1.1, 2])
    assert read(text([header, *rows]), draught=2).hull.volume == pytest.approx(40 * area, rel=1e-3)


@pytest.mark.parametrize(
    ("cell", "inches"),
    [
        ("2-10-4", 34.5),
        ("2-10-4+", 34.5625),
        ("0-0-1-", 0.0625),
        ("2.10.4", 34.5),
        ("2' 10 1/2\"", 34.5),
        ("2′-10½″", 34.5),
        ('9"', 9),
        ("3'", 36),
    ],
)
def test_feet_and_inches_are_read_as_they_are_written(cell, inches):
    assert feet(cell) == pytest.approx(inches / 12)


@pytest.mark.parametrize("cell", ["2-12-4", "2-10-8", "2004-01-04", "2.5", "2-10", "'"])
def test_other_text_is_not_feet(cell):
    assert feet(cell) is None


@pytest.mark.parametrize(
    ("labels", "numbers", "bow", "sure"),
    [
        (["AP", "¼", "1/2", "1", "9", "9½", "9 3/4", "F.P."], [0, 0.25, 0.5, 1, 9, 9.5, 9.75, 10], 1, True),
        (
            ["-1/2", "AP", "1/2", "4", "Midship", "6", "9 1/2", "FP", "10 1/2"],
            [-0.5, 0, 0.5, 4, 5, 6, 9.5, 10, 10.5],
            1,
            True,
        ),
        (["20 (AP)", "19", "1", "FP"], [20, 19, 1, 0], -1, True),
        (["0", "30", "55", "FP"], [0, 30, 55, 80], 1, False),
    ],
)
def test_perpendiculars_take_their_numbers_from_their_neighbours(labels, numbers, bow, sure):
    found, way, doubts = station_numbers(labels)
    assert (list(found.values()), way, not doubts) == (numbers, bow, sure)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (text(down(across(["Transom", *X[1:]]))), "“Transom” in row 2"),
        (text(down(across())).replace("5.1200", "5.12O0", 1), "5.12O0"),
        (files.matrix(GRID).decode().replace("5.12", "5.l2", 1), "5.l2"),
        (files.matrix(GRID).decode().replace("\n100,", "\nstem,"), "row 12"),
        (text(down(across(names=[*WATERLINES[:-1], "DWL"]))), "DWL"),
        (text([row[:3] + row[4:] for row in CHINES]), "chine"),
        (text(down(across())).replace("5.1200", "#DIV/0!", 1), "#DIV/0!"),
        (text([CHINES[0], ["0", "", *CHINES[1][2:]], *CHINES[2:]]), "missing at station 0"),
        (files.xyz(GRID).decode().replace("10,8,6", "10,,6"), "row 13"),
    ],
    ids=lambda value: value if len(value) < 30 else "",
)
def test_nothing_is_dropped_in_silence(table, words):
    assert words in " ".join(doubt.message for doubt in read(table).doubts)


def test_heights_and_half_breadths_under_the_same_names_are_asked_about():
    with pytest.raises(Refusal, match="stands twice"):
        read(text([["x", "keel", "chine", "chine", "sheer", "sheer"], *CHINES[1:]]))
