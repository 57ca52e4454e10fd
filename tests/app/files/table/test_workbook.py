import datetime
import io
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.files.table import read_table
from solvers.common import Refusal

SHEET = "xl/worksheets/sheet1.xml"
RUNS = [["Speed", "Drag"], ["kn", "kgf"], [1.125, 2], [0.1 + 0.2, -1.25e-7]]


def workbook(cells=None, merged="", **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for place, value in (cells or {}).items():
        sheet[place] = value
    for span in merged.split():
        sheet.merge_cells(span)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def test_the_runs_are_found_behind_a_notes_sheet_and_below_a_title():
    rows = [[], [None, "Day 2", datetime.date(2024, 5, 3)], [], *([None, *row] for row in RUNS)]
    table = read_table(workbook(Notes=[["Scale", 25], ["Length", 6]], Runs=rows))
    assert table.columns["Speed"] == pytest.approx([1.125, 0.3], rel=1e-15)
    assert table.columns["Drag"].tolist() == [2, -1.25e-7]
    assert table.units == {"Speed": "kn", "Drag": "kgf"}
    assert (list(table.rows), table.sheets) == ([6, 7], ("Runs", "Notes"))


def test_another_sheet_can_be_asked_for():
    data = workbook(First=RUNS, Second=[["x", "y"], [1, 2]])
    assert list(read_table(data, sheet="Second").columns) == ["x", "y"]
    with pytest.raises(Refusal, match="Choose “First”, “Second”"):
        read_table(data, sheet="Third")


def test_true_numbers_are_never_taken_for_thousands_beside_typed_decimal_commas():
    table = read_table(workbook(Runs=[["a", "b"], [1.125, "0,5"], [2.375, "1,250"]]))
    assert [column.tolist() for column in table.columns.values()] == [[1.125, 2.375], [0.5, 1.25]]


def test_particulars_beside_the_runs_do_not_disturb_them():
    rows = [["Speed", "Drag"], *([speed, speed**2] for speed in range(1, 7))]
    table = read_table(workbook({"D1": "Scale", "E1": 25, "D2": "Length", "E2": 6}, Runs=rows))
    assert table.columns["Drag"].tolist() == [1, 4, 9, 16, 25, 36]


def test_a_formula_that_was_never_calculated_is_a_gap_and_is_named():
    assert read_table(workbook({"A5": 2, "B5": "=A5*2"}, Runs=RUNS)).notes == [
        "Column “Drag” has no value in row 5."
    ]


def test_merged_headings_name_the_columns_below_them():
    rows = [
        ["Resistance test"],
        ["Run", "Model", None, "Ship"],
        [None, "Speed", "Drag", "Speed", "Drag"],
        [None, "m/s", "N", "kn", "kN"],
        [1, 0.5, 2, 5, 32],
        [2, None, 3, 5, 48],
    ]
    table = read_table(workbook(merged="B1:F1 B2:B4 C2:D2 E2:F2 C5:C6", Runs=[[None, *row] for row in rows]))
    assert table.units == {"Model Speed": "m/s", "Model Drag": "N", "Ship Speed": "kn", "Ship Drag": "kN"}
    assert [table.columns[name].tolist() for name in ("Run", "Model Speed")] == [[1, 2], [0.5, 0.5]]


@pytest.mark.parametrize(
    ("head", "merged", "units"),
    [
        ([["y", "z"], ["mm"]], "A2:B2", {"y": "mm", "z": "mm"}),
        ([["Offsets (mm)"], ["y", "z"]], "A1:B1", {"y": "mm", "z": "mm"}),
        ([["Draught 0.3 m"], ["y", "z"]], "A1:B1", {}),
    ],
)
def test_a_merged_unit_serves_each_of_its_columns(head, merged, units):
    assert read_table(workbook(merged=merged, Frame=[*head, [0, 0], [100, 50]])).units == units


def test_a_csv_file_left_in_the_first_column_is_divided():
    table = read_table(workbook(Runs=[["V,R"], [], ["0.5,2.25"], ["1.0,8.5"]]))
    assert (table.columns["R"].tolist(), list(table.rows)) == ([2.25, 8.5], [3, 4])


def with_parts(data, change):
    packed = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as whole, zipfile.ZipFile(packed, "w") as archive:
        for name, content in change({name: whole.read(name) for name in whole.namelist()}).items():
            archive.writestr(name, content)
    return packed.getvalue()


def test_hidden_rows_are_read_and_announced():
    data = with_parts(
        workbook(Runs=RUNS),
        lambda parts: parts | {SHEET: parts[SHEET].replace(b'<row r="3"', b'<row r="3" hidden="1"')},
    )
    table = read_table(data)
    assert len(table.rows) == 2
    assert "hidden" in table.notes[0]


@pytest.mark.parametrize("place", ["ALL900000", "K900000"])
def test_a_stray_cell_far_away_is_refused_before_the_memory_is_taken(place):
    with pytest.raises(Refusal, match=place):
        read_table(workbook({place: 1}, Runs=RUNS))


def test_a_long_shared_text_counts_once_for_each_cell_that_uses_it():
    def using(index):
        rows = b'<row><c t="s"><v>%d</v></c><c><v>1</v></c></row>' % index * 2000
        texts = b"<sst><si><t>ok</t></si><si><t>" + b"a" * 30_000 + b"</t></si></sst>"
        sheet = b"<worksheet><sheetData>" + rows + b"</sheetData></worksheet>"
        return with_parts(
            workbook(Runs=RUNS), lambda old: old | {SHEET: sheet, "xl/sharedStrings.xml": texts}
        )

    assert len(read_table(using(0)).rows) == 2000
    with pytest.raises(Refusal, match="text is larger than the limit"):
        read_table(using(1))


def test_an_empty_workbook_is_refused():
    with pytest.raises(Refusal, match="no rows of data"):
        read_table(workbook(Empty=[]))


@settings(max_examples=60)
@given(st.data())
def test_a_damaged_workbook_is_read_or_refused(data):
    def damage(parts):
        name = data.draw(st.sampled_from(sorted(name for name in parts if name.startswith("xl/w"))))
        at = data.draw(st.integers(0, len(parts[name])))
        return parts | {name: parts[name][:at] + data.draw(st.binary(max_size=3)) + parts[name][at + 3 :]}

    try:
        table = read_table(with_parts(workbook(Runs=RUNS), damage))
    except Refusal:
        return
    assert {len(column) for column in table.columns.values()} == {len(table.rows)}
