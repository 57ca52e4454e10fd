"""MATLAB's files, and workbooks other than XLSX."""

import io
import struct
import zlib

import numpy as np
import pytest
from scipy.io import savemat

from solvers.common import Refusal
from tests.app.files.table.reading import FILES, named, noted, read, stored, values
from tests.table_files import ods_cell, ods_of, ods_row, saved_by_scipy, xls_of

DROP = [[0, 0.001, 0.002], [0.5, 12.5, 7.5]]
RUNS = [["Speed", "Drag"], ["kn", "kgf"], [1.125, 2], [2.5, -1.25e-7]]


def test_a_matlab_matrix_is_a_table_in_either_version():
    assert values(stored("drop.mat")) == DROP
    old = io.BytesIO()
    savemat(old, {"drop": np.array(DROP).T}, format="4")
    assert values(read(old.getvalue())) == DROP


def test_matlab_vectors_of_one_length_stand_together_and_the_rest_is_noted():
    run = {"t_s": DROP[0], "F": np.array([1, 2, 3], "int16"), "note": "wet", "z": [1j, 2]}
    data = saved_by_scipy({"run": run, "fs": 1000, "gauge": [4.0, np.nan]}, do_compression=True)
    table = read(data)
    assert (named(table), table.units) == ({"run.t_s": DROP[0], "run.F": [1, 2, 3]}, {"run.t_s": "s"})
    assert noted(table, "“run.note”, “run.z”")
    assert noted(table, "fs = 1000")
    assert values(read(data, sheet="gauge")) == [[4, None]]


def test_a_matlab_structure_for_each_run_gives_a_column_for_each_field():
    runs = np.array([(1.0, 5.5), (2.0, 9.5)], [("V", object), ("R", object)])
    assert named(read(saved_by_scipy({"runs": runs}))) == {"runs.V": [1, 2], "runs.R": [5.5, 9.5]}


def test_a_wide_matlab_matrix_is_offered_both_ways():
    data = saved_by_scipy({"t": np.arange(3.0), "F": np.array(DROP)})
    table = read(data)
    assert (values(table), table.sheets) == ([[0, 1, 2], *DROP], ("F, rows as columns", "F"))
    assert len(read(data, sheet="F").rows) == 2


def test_a_matlab_file_that_unpacks_past_the_limit_is_refused():
    packed = zlib.compress(bytes(51_000_000), 1)
    with pytest.raises(Refusal, match=r"Unpacked.*50 MB"):
        read((FILES / "drop.mat").read_bytes()[:128] + struct.pack("<II", 15, len(packed)) + packed)


def test_the_size_that_a_matlab_cell_array_claims_is_not_trusted():
    data = saved_by_scipy({"c": np.array([[1.0], [2.0], [3.0]], object)})
    with pytest.raises(Refusal, match="damaged"):
        read(data.replace(struct.pack("<II", 3, 1), struct.pack("<II", 50_000, 50_000)))


def xls_book(**sheets):
    return xls_of(sheets)


def ods_book(**sheets):
    return ods_of({name: "".join(ods_row(*row) for row in rows) for name, rows in sheets.items()})


@pytest.mark.parametrize("book", [xls_book, ods_book])
def test_old_and_open_workbooks_read_as_xlsx_does(book):
    data = book(Notes=[["Scale", 25]], Runs=[["Day 2"], *RUNS])
    table = read(data)
    assert named(table) == {"Speed": [1.125, 2.5], "Drag": [2, -1.25e-7]}
    assert (table.units, table.sheets) == ({"Speed": "kn", "Drag": "kgf"}, ("Runs", "Notes"))
    assert list(table.rows) == [4, 5]


def test_ods_repeats_merged_cells_and_hidden_rows():
    margin = '<table:table-cell table:number-columns-repeated="16000"/>'
    rows = [
        ods_row(margin, attributes='table:number-rows-repeated="3"'),
        ods_row("y", "z", margin),
        ods_row(ods_cell("mm", 'table:number-columns-spanned="2"'), "<table:covered-table-cell/>"),
        ods_row(
            ods_cell(5, 'table:number-columns-repeated="2"'), attributes='table:number-rows-repeated="2"'
        ),
        ods_row(6, 7, attributes='table:visibility="filter"'),
        ods_row(margin, attributes='table:number-rows-repeated="1048000"'),
    ]
    table = read(ods_of({"Frame": "".join(rows)}))
    assert (values(table), list(table.rows)) == ([[5, 5, 6], [5, 5, 7]], [6, 7, 8])
    assert table.units == {"y": "mm", "z": "mm"}
    assert noted(table, "hidden")


def test_hidden_rows_of_xls_are_announced():
    assert noted(read(xls_of({"Runs": RUNS}, lambda sheet: setattr(sheet.row(2), "hidden", True))), "hidden")


def test_xls_texts_are_measured_across_records():
    rows = [[f"{'run é' if row % 2 else 'заезд'} {row}" * 40, row] for row in range(200)]
    assert len(read(xls_book(Runs=[["name", "x"], *rows])).rows) == 200


MANY = 'table:number-rows-repeated="900000"'
LARGE = {
    "xls stray cell": lambda: xls_of({"Runs": RUNS}, lambda sheet: sheet.write(65000, 250, 1)),
    "xls shared text": lambda: xls_book(Runs=[["a" * 30_000, 1]] * 2000),
    "ods rows": lambda: ods_of({"a": ods_row(1, 2, attributes=MANY) * 2}),
    "ods cells": lambda: ods_of({"a": ods_row(*range(100), attributes=MANY)}),
    "ods text": lambda: ods_of({"a": ods_row("a" * 100, 1, attributes=MANY)}),
    "ods blanks": lambda: ods_of({"a": ods_row('a<text:s text:c="900000000"/>', 1)}),
    "ods stray cell": lambda: ods_of({"a": ods_row(*range(9)) + ods_row(attributes=MANY) + ods_row(1)}),
}


@pytest.mark.parametrize("make", LARGE.values(), ids=list(LARGE))
def test_a_small_workbook_that_would_grow_past_the_limits_is_refused(make):
    with pytest.raises(Refusal, match="limit"):
        read(make())
